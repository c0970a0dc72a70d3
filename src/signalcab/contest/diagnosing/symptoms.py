"""What can be shown about a mistake that is in no catalogue. Each line states what runs did."""

import re
from collections.abc import Iterator
from decimal import Decimal

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import controls
from signalcab.contest.diagnosing.mistakes import Clue
from signalcab.contest.running.judge import Verdict
from signalcab.contest.running.trials import Trials
from signalcab.language import N_, _

_LEAST_INFINITY = 10**5  # And a thousand times the answer.
_LEAST_RUNS = 5  # For a statement about "every" run.
_SIZES = (
    (N_("It failed only on inputs of at least {least} rows, and passed {count} with fewer."),
     lambda case: case.rows),
    (N_("It failed only on inputs of at least {least} columns, and passed {count} with fewer."),
     lambda case: case.columns),
    (N_("It failed only with at least {least} rows or columns, and passed {count} smaller inputs."),
     lambda case: max(case.rows, case.columns)),
    (N_("It failed only on inputs of at least {least} orders, and passed {count} with fewer."),
     lambda case: case.order_count),
)  # fmt: skip
_SHAPES = (
    (N_("It failed only where there are more rows than columns, and passed {count} other inputs."),
     lambda case: case.rows > case.columns),
    (N_("It failed only where there are more columns than rows, and passed {count} other inputs."),
     lambda case: case.rows < case.columns),
    (N_("It failed only on cities that are not square, and passed {count} square ones."),
     lambda case: case.rows != case.columns),
    (N_("It failed only where a block has an odd length, and passed {count} other inputs."),
     lambda case: any(block % 2 for block in case.row_blocks + case.column_blocks)),
)  # fmt: skip


def symptoms(trials: Trials, may_probe: bool) -> list[Clue]:
    """With `may_probe`, the solution fails on small inputs, and more of those are tried."""
    lines = [_when_green(trials)] if may_probe else []
    if may_probe:
        trials.survey(controls.even_probes())
    wrong = {c: v for c, v in trials.verdicts.items() if v.fault in ("wrong-answer", "crash")}
    if not wrong:
        return []
    lines = [*_about_values(wrong, len(trials.verdicts)), *lines, _about_sizes(wrong, trials)]
    return [Clue("", line, "") for line in lines if line]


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


def _about_sizes(wrong: dict[Case, Verdict], trials: Trials) -> str:
    """The kind of input that it always gets right, if chance cannot well account for that."""
    tried = [case for case in trials.verdicts if case.order_count]
    failed = [case for case in wrong if case.order_count]
    best, line = 0.0, ""
    if len(failed) < _LEAST_RUNS:
        return line
    for words, measure in (*_SIZES, *_SHAPES):
        least = min(map(measure, failed))
        below = [case for case in tried if measure(case) < least]
        # So many would have failed, were they like the rest.
        expected = len(below) * len(failed) / (len(tried) - len(below))
        if expected > max(best, _LEAST_RUNS) and not any(trials.verdicts[c].fault for c in below):
            best, line = expected, _(words, least=least, count=len(below))
    return line


def _when_green(trials: Trials) -> str:
    cases = controls.green_probes()
    if not trials.survey(cases):
        return ""
    failures = sum(trials.verdicts[case].value != case.answer() for case in cases)
    if not failures:
        return _(
            "It is right on all {count} inputs in which every light on the best route is green, "
            "so the mistake shows only where the lights matter.",
            count=len(cases),
        )
    if 4 * failures < len(cases):
        return ""
    return _(
        "It also fails on {failures} of {count} inputs in which every light on the best route "
        "is green.",
        failures=failures, count=len(cases),
    )  # fmt: skip
