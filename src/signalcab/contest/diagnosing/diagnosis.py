"""Names a solution's mistakes from its answers. No name is better than a wrong one."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import partial
from itertools import combinations, product

from signalcab.contest.case import Case, sample
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.capacity import Answer, capacity_clue, capacity_probes
from signalcab.contest.diagnosing.mistakes import (
    BLIND_SPOTS,
    MISTAKES,
    BlindSpot,
    Clue,
    Mistake,
    answers_under,
)
from signalcab.contest.diagnosing.stale_state import stale_state_clue
from signalcab.contest.diagnosing.symptoms import symptoms
from signalcab.contest.diagnosing.wrong_taxi import Rules
from signalcab.contest.running.inspection import is_out_of_range, sanitizer_fault, traceback_fault
from signalcab.contest.running.judge import Verdict, to_six_digits
from signalcab.contest.running.trials import Trials
from signalcab.language import _

_Verdicts = Mapping[Case, Verdict]
_Theory = tuple[tuple[Mistake, ...], Rules]

_MOST_SLOW_WORK = 4000  # Crossings times stops, for the solver with bent rules.
_LEAST_WRONG_MATCHES = 2
_MISSING_FILE = re.compile(rb"FileNotFound|NoSuchFile")


def diagnose(trials: Trials) -> list[Clue]:
    """Runs the solution on more small inputs, and explains all that it has answered."""
    if not trials.survey(probes.rule_probes()):
        return _unexplained(trials, may_probe=False)
    if clue := _files_clue(trials):
        return [clue]
    clues = list(_format_clues(trials.verdicts))
    for blind_spot in (None, *BLIND_SPOTS):
        found = _explained(trials, blind_spot)
        if found is not None:
            is_named = any(clue.name for clue in found)
            return clues + found + ([] if is_named else symptoms(trials, may_probe=False))
    return clues + _unexplained(trials, may_probe=True)


def _unexplained(trials: Trials, may_probe: bool) -> list[Clue]:
    clue = stale_state_clue(trials, may_probe)
    return [clue] if clue else symptoms(trials, may_probe)


def _files_clue(trials: Trials) -> Clue | None:
    verdicts, solution = trials.verdicts.values(), trials.solution
    if solution.problem:
        advice = _(
            "Read {name}.in and write {name}.out, or use standard input and output.",
            name=solution.problem,
        )
    else:
        advice = _("Use standard input and output. If your contest uses files, add --problem NAME.")
    if all(verdict.fault == "wrong-answer" and not verdict.output for verdict in verdicts):
        if written := solution.files_written():
            evidence = _(
                "It printed nothing even on the sample, but wrote {file}.", file=written[0]
            )
            return Clue("output-to-file", evidence, advice)
        evidence = _("It printed nothing, even on the sample.")
        return Clue(
            "no-output", evidence, advice if solution.opens_files else _("Print the answer.")
        )
    first = trials.verdicts.get(sample())
    if first is None or any(v.run.has_read_input or v.output != first.output for v in verdicts):
        return None
    missed_file = _MISSING_FILE.search(first.run.errors)
    # We cannot see whether NAME.in was read, and any crash at start-up leaves the input unread.
    if not missed_file and (solution.problem or first.run.exit_code):
        # C crashes when fopen has failed.
        is_unopened = first.was_killed and solution.opens_files and not solution.problem
        if not is_unopened:
            return None
    return Clue(
        "input-not-read", _("It never read its standard input, even on the sample."), advice
    )


def _overruns(trials: Trials, case: Case) -> bool:
    """Without a source to look into, a crash by the system's hand is the only sign."""
    solution, verdict = trials.solution, trials.verdicts.get(case)
    if verdict is None:
        return False
    if solution.native and solution.native.sanitized:
        return is_out_of_range(sanitizer_fault(solution, case.text().encode(), trials.caps))
    return verdict.fault == "crash" and (
        verdict.was_killed or is_out_of_range(traceback_fault(solution, verdict.run))
    )


def _format_clues(verdicts: _Verdicts) -> Iterator[Clue]:
    printed = [verdict for verdict in verdicts.values() if verdict.value is not None]
    if any(verdict.prints_more_than_a_number for verdict in printed):
        yield Clue(
            "extra-output",
            _("It prints more than the answer."),
            _("Remove prompts and debugging output, or send them to standard error."),
        )
    # What cout does to large answers has a name of its own.
    elif bad := [c for c, v in verdicts.items() if v.fault == "format" and v.value == c.answer()]:
        case = min(bad, key=Case.answer)
        if "e" not in verdicts[case].output:
            yield Clue(
                "one-decimal",
                _("It prints the right value in another form."),
                _(
                    'Print exactly one decimal: printf("%.1f"), fixed << setprecision(1), '
                    'or f"{{t:.1f}}".'
                ),
            )


def _explained(trials: Trials, blind_spot: BlindSpot | None) -> list[Clue] | None:
    """None if the modest inputs outside the blind spot fit no one theory."""

    def outside(verdicts: _Verdicts) -> dict[Case, Verdict]:
        return {c: v for c, v in verdicts.items() if not (blind_spot and blind_spot.covers(c))}

    verdicts = outside(trials.verdicts)
    modest = {case: verdict for case, verdict in verdicts.items() if probes.is_modest(case)}
    theory = _theory(modest)
    if theory is None:
        return None
    mistakes, rules = theory
    clues = _mistake_clues(mistakes, len(modest))
    if blind_spot:
        covered = [c for c in probes.rule_probes() if blind_spot.covers(c) and c in trials.verdicts]
        if 2 * sum(not _fits(rules, case, trials.verdicts[case]) for case in covered) <= len(
            covered
        ):
            return None
        evidence = _("It fails on most {inputs}.", inputs=_(blind_spot.inputs))
        clues.append(Clue(blind_spot.name, evidence, _(blind_spot.rule)))
    if any(answer.is_wrong for answer in _answers(verdicts, rules).values()):
        trials.survey(capacity_probes())
        answers = _answers(outside(trials.verdicts), rules)
        if clue := capacity_clue(answers, partial(_overruns, trials)):
            clues.append(clue)
        elif clues:
            clues.append(Clue("", _("That does not explain all its answers on larger inputs."), ""))
    return clues


def _theory(verdicts: _Verdicts) -> _Theory | None:
    """The fewest mistakes, two at most, that give every answer; None unless they alone do."""
    wrong = [case for case, verdict in verdicts.items() if verdict.value != case.answer()]
    if not wrong:
        return (), Rules()
    # Failures first, and small ones first, as they rule out most theories at once.
    cases = sorted(verdicts, key=lambda case: (verdicts[case].value == case.answer(), _work(case)))

    def holds(rules: Rules) -> bool:
        exact = (
            verdicts[case].value in answers_under(rules, case)
            for case in wrong
            if verdicts[case].value is not None
        )
        return (
            all(_fits(rules, c, verdicts[c]) for c in cases) and sum(exact) >= _LEAST_WRONG_MATCHES
        )

    for size in (1, 2):
        theories = {
            mistakes: rules
            for mistakes in combinations(MISTAKES, size)
            for variants in product(*(mistake.variants for mistake in mistakes))
            if (rules := variants[0].along_with(variants[1]) if size > 1 else variants[0])
            and holds(rules)
        }
        if theories:
            # Two pairs may amount to the same rules, and then either will do.
            return next(iter(theories.items())) if len(set(theories.values())) == 1 else None
    return None


def _fits(rules: Rules, case: Case, verdict: Verdict) -> bool:
    """A taxi that never arrives may print anything but the right answer, or crash."""
    return any(
        verdict.value != case.answer() if answer is None else verdict.value == answer
        for answer in answers_under(rules, case)
    )


def _mistake_clues(mistakes: tuple[Mistake, ...], count: int) -> list[Clue]:
    if not mistakes:
        return []
    taxi = _(", and ").join(_(mistake.taxi) for mistake in mistakes)
    evidence = _(
        "On all {count} small inputs tried, your answers match a taxi that {taxi}.",
        count=count,
        taxi=taxi,
    )
    return [Clue(m.name, evidence if m is mistakes[0] else "", _(m.rule)) for m in mistakes]


def _answers(verdicts: _Verdicts, rules: Rules) -> dict[Case, Answer]:
    answers = {}
    for case, verdict in verdicts.items():
        if verdict.fault != "time-out" and (rules == Rules() or _work(case) <= _MOST_SLOW_WORK):
            right = _nearest(verdict.value, rules, case)
            if right is not None:
                answers[case] = Answer(verdict.value, right)
    return answers


def _nearest(value: Decimal | None, rules: Rules, case: Case) -> Decimal | None:
    """The answer under these rules that the solution gave, if it gave one of them."""
    answer = None
    for answer in answers_under(rules, case):
        if answer is None or value in (answer, to_six_digits(answer)):
            break
    return answer


def _work(case: Case) -> int:
    return case.rows * case.columns * len(case.stops)
