"""Finds the mistakes of the catalogue that reproduce a solution's answers."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations, islice, product

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.mistakes import ALL_MISTAKES, MISTAKES, Mistake, answers_under
from signalcab.contest.diagnosing.wrong_taxi import Rules
from signalcab.contest.running.judge import Verdict
from signalcab.contest.running.trials import Trials

Theory = tuple[tuple[Mistake, ...], Rules]

_LEAST_WRONG_MATCHES = 2
_PREDICTIONS = 6


def best_theory(trials: Trials, verdicts: dict[Case, Verdict]) -> Theory | None:
    """The fewest mistakes, two at most, that give every answer and then predict new ones.

    Those new verdicts are added to `verdicts`.
    """
    if all(verdict.value == case.answer() for case, verdict in verdicts.items()):
        return (), Rules()
    # Failures first, and small ones first, as they rule out most theories at once.
    cases = sorted(verdicts, key=lambda c: (verdicts[c].value == c.answer(), probes.work(c)))
    for size in (1, 2):
        holding = [theory for theory in _theories(size) if _holds(theory[1], cases, verdicts)]
        while holding:
            telling = _telling([rules for _mistakes, rules in holding[:2]], verdicts)
            fresh = {case: trials.quick_verdict(case) for case in islice(telling, _PREDICTIONS)}
            verdicts |= {case: verdict for case, verdict in fresh.items() if verdict}
            left = [
                theory
                for theory in holding
                if all(v and fits(theory[1], case, v) for case, v in fresh.items())
            ]
            if left == holding:  # If there are several, no input at hand tells them apart.
                return left[0]
            holding = left
    return None


def fits(rules: Rules, case: Case, verdict: Verdict) -> bool:
    """A taxi that never arrives may print anything but the right answer, or crash."""
    return any(
        verdict.value != case.answer() if answer is None else verdict.value == answer
        for answer in answers_under(rules, case)
    )


@cache
def _theories(size: int) -> list[Theory]:
    if size == 1:
        return [((mistake,), rules) for mistake in ALL_MISTAKES for rules in mistake.variants]
    # Pairs of rarer mistakes are too many to try, and those that depend on ties too slow.
    return [
        (pair, rules)
        for pair in combinations(ALL_MISTAKES, 2)
        if pair[0] in MISTAKES and pair[0].name != pair[1].name
        for one, other in product(*(mistake.variants for mistake in pair))
        if (rules := one.along_with(other))
        and (pair[1] in MISTAKES or not (rules.depends_on_ties or rules.sorts_by == "entry"))
    ]


def _holds(rules: Rules, cases: list[Case], verdicts: Mapping[Case, Verdict]) -> bool:
    exact = (
        verdict.value in answers_under(rules, case)
        for case, verdict in verdicts.items()
        if verdict.value not in (None, case.answer())
    )
    return all(fits(rules, c, verdicts[c]) for c in cases) and sum(exact) >= _LEAST_WRONG_MATCHES


def _telling(rivals: list[Rules], known: Mapping[Case, Verdict]) -> Iterator[Case]:
    """New inputs on which the rivals differ; then those on which the first must go wrong."""
    cases = [c for c in probes.spare_probes() if c not in known and min(c.rows, c.columns) > 1]
    if len(rivals) > 1:
        yield from (c for c in cases if len({next(answers_under(r, c)) for r in rivals}) > 1)
    yield from (case for case in cases if case.answer() not in answers_under(rivals[0], case))
