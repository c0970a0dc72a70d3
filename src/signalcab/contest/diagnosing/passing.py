"""For a solution that passes: whether it does so by luck, and how near it is to the limits."""

from signalcab.contest.attacks import FULL_SIZE
from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue
from signalcab.contest.diagnosing.editing import remedies
from signalcab.contest.diagnosing.editing.source import Source
from signalcab.contest.diagnosing.mistakes import is_usual
from signalcab.contest.diagnosing.repairs import uninitialised_clue
from signalcab.contest.running.program import Instrument, Program
from signalcab.contest.running.trials import Trials
from signalcab.language import _, ngettext

_JUNK = "77"


def right_by_luck(trials: Trials) -> tuple[Case, Clue] | None:
    """An input whose answer depends on what was in memory."""
    junk = _filled(trials.solution, "junk", _JUNK)
    if junk is None:
        return None
    cases = [case for case in probes.rule_probes() if is_usual(case)]
    others = trials.of(junk)
    for case in cases:
        verdict = others.quick_verdict(case)
        if verdict is None or verdict.fault:
            zeros = _filled(trials.solution, "zeros", "0")
            is_shown = zeros and trials.of(zeros).is_right(case) and trials.is_right(case)
            return (case, uninitialised_clue()) if is_shown else None
    return None


def _filled(solution: Program, instrument: Instrument, value: str) -> Program | None:
    """An old compiler cannot fill variables, but an edit can fill the plain ones."""
    if program := solution.instrumented(instrument):
        return program
    edits = remedies.first_values(Source(solution.text, solution.language), value)
    return next((solution.edited(edit.text) for edit in edits), None)


def passing_lines(trials: Trials) -> list[str]:
    runs, caps = {case: verdict.run for case, verdict in trials.verdicts.items()}, trials.caps
    if not runs:
        return []
    largest = max(runs, key=probes.work)
    slowest = max(runs, key=lambda case: (runs[case].seconds, probes.work(case)))
    lines = [
        _(
            "Slowest run: {seconds:.2f} s, on {size} (--timeout is {most:g} s).",
            seconds=runs[slowest].seconds, size=size_of(slowest), most=caps.seconds,
        )
    ]  # fmt: skip
    if megabytes := max(run.megabytes for run in runs.values()):
        words = _(
            "Most memory: about {megabytes:.0f} MB (--memory is {most} MB).",
            megabytes=max(megabytes, 1), most=caps.megabytes,
        )  # fmt: skip
        lines.append(words)
    if (largest.rows, largest.columns, largest.order_count) != FULL_SIZE:
        words = _(
            "The largest input was {size}; the contest allows 100x100 with 30.",
            size=size_of(largest),
        )
        lines.append(words)
    return lines


def size_of(case: Case) -> str:
    return ngettext(
        "{n}x{m} with {count} order",
        "{n}x{m} with {count} orders",
        case.order_count,
        n=case.rows,
        m=case.columns,
    )
