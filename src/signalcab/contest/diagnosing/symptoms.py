"""What can be shown about a mistake that is in no catalogue. Each line states what runs did."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import controls, probes
from signalcab.contest.diagnosing.clues import Clue, named, observed
from signalcab.contest.running.judge import Verdict
from signalcab.contest.running.trials import Trials
from signalcab.language import N_, _

_LEAST_INFINITY = 10**5  # And a thousand times the answer.
_LEAST_RUNS = 5  # For a statement about "every" run.
_CONTROLS, _TWINS = 40, 20
# What failing inputs may have in common: a size that they reach, or a shape, which counts as 1.
_TRAITS: tuple[tuple[str, Callable[[Case], int]], ...] = (
    (N_("Every input that failed has at least {least} rows or columns."),
     lambda case: max(case.rows, case.columns)),
    (N_("Every input that failed has at least {least} rows."), lambda case: case.rows),
    (N_("Every input that failed has at least {least} columns."), lambda case: case.columns),
    (N_("Every input that failed has at least {least} orders."), lambda case: case.order_count),
    (N_("Every input that failed has more rows than columns."),
     lambda case: case.rows > case.columns),
    (N_("Every input that failed has more columns than rows."),
     lambda case: case.rows < case.columns),
    (N_("Every input that failed is a city that is not square."),
     lambda case: case.rows != case.columns),
    (N_("Every input that failed has a block of odd length."),
     lambda case: any(block % 2 for block in case.row_blocks + case.column_blocks)),
)  # fmt: skip


def symptoms(trials: Trials, may_probe: bool) -> list[Clue]:
    """With `may_probe`, the solution fails on small inputs, and more of those are tried."""
    lines = [_when_green(trials) if may_probe else "", _common_trait(trials)]
    wrong = {c: v for c, v in trials.verdicts.items() if v.fault in ("wrong-answer", "crash")}
    return [
        observed(line) for line in (*_about_values(wrong, len(trials.verdicts)), *lines) if line
    ]


def stale_state_clue(trials: Trials) -> Clue | None:
    """A shift ends at home, so a round trip is the least that can be driven alone.

    These meet every light at the same time in its cycle, so only memory can make one of them
    come out differently after another.
    """
    shown = (
        not trials.is_right(both) and all(map(trials.is_right, (first, second, longer)))
        for first, second, both, longer in controls.round_trips()
    )
    if len(list(islice(filter(None, shown), 2))) < 2:
        return None
    evidence = _("A round trip that it gets right alone is wrong after another, lights aside.")
    return named("state-not-reset", evidence)


def looks_infinite(case: Case, verdict: Verdict) -> bool:
    if verdict.value is None:
        return bool(re.fullmatch(r"(?i)\+?inf(inity)?", verdict.output.strip()))
    return verdict.value >= _LEAST_INFINITY and verdict.value >= 1000 * case.answer()


def _about_values(wrong: dict[Case, Verdict], tried: int) -> Iterator[str]:
    if endless := [verdict for case, verdict in wrong.items() if looks_infinite(case, verdict)]:
        yield _(
            'On {count} of {tried} inputs it prints what looks like an "infinity", such as '
            "{output}: as if a stop had never been reached.",
            count=len(endless), tried=tried, output=endless[0].output.split()[-1][:40],
        )  # fmt: skip
    pairs = [
        (verdict.value, case.answer())
        for case, verdict in wrong.items()
        if verdict.value is not None and not looks_infinite(case, verdict)
    ]
    if not pairs:
        return
    early, count = sum(given < right for given, right in pairs), len(pairs)
    if len({right for _given, right in pairs}) >= _LEAST_RUNS and (pattern := _pattern(pairs)):
        yield pattern
    elif early == count:
        yield _(
            "Each wrong time is too early ({count} seen). No legal route is that fast, "
            "so a rule is broken or some time is not counted.",
            count=count,
        )
    elif not early:
        yield _(
            "Each wrong time is too late ({count} seen), "
            "so a faster route is missed or some time is counted in excess.",
            count=count,
        )
    else:
        yield _(
            "{early} wrong times are too early and {late} too late, "
            "so it does more than miss a route: it gets times wrong.",
            early=early, late=count - early,
        )  # fmt: skip


def _pattern(pairs: list[tuple[Decimal, Decimal]]) -> str:
    if len({given for given, _right in pairs}) == 1:
        return _("Each wrong answer is {value}, whatever the input.", value=pairs[0][0])
    if len(errors := {given - right for given, right in pairs}) == 1:
        return _("Each wrong answer is off by exactly {error:+}.", error=errors.pop())
    if all(given == 2 * right for given, right in pairs):
        return _("Each wrong answer is exactly twice the right one.")
    if all(abs(2 * given - right) < 1 for given, right in pairs):
        return _("Each wrong answer is half the right one.")
    return ""


def _common_trait(trials: Trials) -> str:
    """A rare mistake shows more often on large inputs, and needs none. So a trait counts only at
    a sharp edge: new inputs just short of it all pass, and a third of those that have it fail."""
    for words, measure in _TRAITS:
        failed = [c for c, v in trials.verdicts.items() if v.fault and c.order_count]
        least = min(map(measure, failed), default=0)
        if not least or not probes.is_small(smallest := min(failed, key=probes.work)):
            continue
        near = controls.neighbours(smallest)
        having = [case for case in near if measure(case) == least][:_TWINS]
        lacking = [case for case in near if measure(case) == least - 1][:_CONTROLS]
        if (
            len(having) < _TWINS
            or len(lacking) < _CONTROLS
            or not all(map(trials.is_right, lacking))
        ):
            continue
        if 3 * (count := sum(not trials.is_right(case) for case in having)) > _TWINS:
            proof = _(
                "Of new inputs at that edge, {count} of {tried} fail; just short of it, all "
                "{others} pass.",
                count=count, tried=_TWINS, others=_CONTROLS,
            )  # fmt: skip
            return _("{sentence} {next}", sentence=_(words, least=least), next=proof)
    return ""


def _when_green(trials: Trials) -> str:
    usual = [trials.verdicts[case] for case in probes.rule_probes()]
    failures, cases = sum(bool(verdict.fault) for verdict in usual), controls.green_probes()
    # If it seldom fails, it would pass these by chance.
    if failures * len(cases) < _LEAST_RUNS * len(usual) or not all(map(trials.is_right, cases)):
        return ""
    return _(
        "It is right on all {count} inputs in which every light on the best route is green, "
        "so look at where the lights matter.",
        count=len(cases),
    )
