"""What `stress` has found out about a failure, as lines for the student."""

from collections.abc import Callable

from signalcab.contest.case import Case, Recipe, rule_case, sample
from signalcab.contest.diagnosing.diagnosis import diagnose
from signalcab.contest.diagnosing.mistakes import Clue, is_rule
from signalcab.contest.diagnosing.stress import Stress
from signalcab.contest.diagnosing.symptoms import looks_infinite
from signalcab.contest.running.inspection import compiler_warnings, sanitizer_fault, traceback_fault
from signalcab.contest.running.judge import Verdict, text_of
from signalcab.contest.running.process import MAX_OUTPUT_BYTES
from signalcab.errors import printable
from signalcab.language import N_, _, ngettext

_MOST_INPUT_LINES = 18
_WIDEST = 100
_MOST_WARNINGS = 4


class Finding:
    """Its lines are true at any time, also if `examine` was interrupted."""

    def __init__(self, stress: Stress, found: Case) -> None:
        self._stress, self._trials, self._caps = stress, stress.trials, stress.trials.caps
        self._found = found
        self._clues: list[Clue] | None = None
        self._faults: list[str] = []
        self._remarks: list[str] = []

    @property
    def case(self) -> Case:
        """The smallest failing input so far."""
        return self._stress.failure or self._found

    def headline(self) -> list[str]:
        case = self._found
        verdict, source = self._trials.verdict(case), self._stress.source
        fault = {
            "wrong-answer": _("Wrong answer"),
            "format": _("Format mistake"),
            "crash": _("Crash ({ending})", ending=verdict.ending),
            "time-out": _("Time-out (over {seconds:g} s)", seconds=self._caps.seconds),
            "too-much-memory": _("Too much memory (over {most} MB)", most=self._caps.megabytes),
            "too-much-output": _("Too much output (over {most} bytes)", most=MAX_OUTPUT_BYTES),
        }[str(verdict.fault)]
        if case == sample():
            return [_("{fault}: the sample fails.", fault=fault)]
        if isinstance(source, Recipe):
            words = _("{fault}, though the sample passes. It fails on:", fault=fault)
            return [words, f"    {source.command()}"]
        # A case's name is left unsaid: it may well fail for another rule than its own.
        return [_("{fault} on a built-in case, though the sample passes.", fault=fault)]

    def examine(self, on_stage: Callable[[str], None]) -> None:
        # Each further run would take a whole time-out, or all the memory allowed.
        is_costly = self._trials.verdict(self._found).fault in ("time-out", "too-much-memory")
        if self._found.order_count and not is_costly:
            on_stage(N_("Shrinking"))
            self._stress.shrink()
            on_stage(N_("Diagnosing"))
            self._clues = diagnose(self._trials)
        self._faults = self._faults_in_source(self.case)
        self._remarks = self._warnings() + self._our_decision(self.case, self._clues)

    def lines(self) -> list[str]:
        case, verdict = self.case, self._trials.verdict(self.case)
        diagnosis = [*self._faults, *self._diagnosis(case, verdict, self._clues), *self._remarks]
        details = self._details(case, verdict, case != self._found, has_cause=bool(self._faults))
        return ["", *map(printable, diagnosis)] * bool(diagnosis) + details

    @property
    def is_explained_by_route(self) -> bool:
        """Only a time that some route could have taken is worth comparing with the right route."""
        verdict = self._trials.verdict(self.case)
        return (
            not self._faults
            and verdict.fault == "wrong-answer"
            and verdict.value is not None
            and not looks_infinite(self.case, verdict)
            and _is_short(self.case)
            and all(is_rule(clue.name) for clue in self._clues or [] if clue.name)
        )

    def _faults_in_source(self, case: Case) -> list[str]:
        solution, verdict = self._trials.solution, self._trials.verdict(case)
        if verdict.fault == "crash" and (fault := traceback_fault(solution, verdict.run)):
            return [_("It stops with an error in your code:"), f"    {_clipped(fault, 2)}"]
        if fault := sanitizer_fault(solution, case.text().encode(), self._caps):
            return [_("The sanitizers find an error on this input:"), f"    {_clipped(fault, 2)}"]
        return []

    def _warnings(self) -> list[str]:
        warnings = first_lines(compiler_warnings(self._trials.solution), _MOST_WARNINGS)
        heading = [_("The compiler warns:")] * bool(warnings)
        return heading + [f"    {_clipped(warning, 2)}" for warning in warnings]

    def _our_decision(self, case: Case, clues: list[Clue] | None) -> list[str]:
        if clues is None or any(clue.name for clue in clues) or not case.repeats_a_stop:
            return []
        own, without = map(
            self._trials.quick_verdict,
            (rule_case("stop-where-the-taxi-stands"), case.without_repeats()),
        )
        if not (own and own.fault and without and not without.fault):
            return []
        return [
            _(
                "Here a stop is where the taxi stands, and it is right once that stop is moved. "
                "That such a stop takes no time is signalcab's decision."
            )
        ]

    def _details(self, case: Case, verdict: Verdict, is_shrunk: bool, has_cause: bool) -> list[str]:
        size = ngettext(
            "{n}x{m} with {count} order",
            "{n}x{m} with {count} orders",
            case.order_count,
            n=case.rows,
            m=case.columns,
        )
        if not is_shrunk:
            lines = ["", _("The input is {size}.", size=size)]
        elif self._stress.is_fully_shrunk:
            lines = ["", _("Shrunk to {size}.", size=size)]
        else:
            lines = ["", _("Shrunk to {size} so far.", size=size)]
        if _is_short(case):
            lines += [f"    {line}".rstrip() for line in case.text().splitlines()]
        first, *more = first_lines(verdict.output.splitlines(), 4) or [_("(nothing)")]
        lines += [
            _("Expected: {answer}", answer=case.answer()),
            _("Yours:    {output}", output=_clipped(first)),
        ]
        lines += [" " * 10 + _clipped(line) for line in more]
        if not has_cause and (verdict.run.exit_code > 0 or verdict.fault == "crash"):
            errors = text_of(verdict.run.errors).expandtabs(4).splitlines()[-6:]
            lines += [_("The end of its standard error:")] * bool(errors)
            lines += [f"    {_clipped(line)}" for line in errors]
        return lines

    def _diagnosis(self, case: Case, verdict: Verdict, clues: list[Clue] | None) -> list[str]:
        if not case.order_count:
            return [
                _("The contest never sends q = 0, and all the other inputs agreed."),
                _("That the answer is then 0.0 is signalcab's decision."),
            ]
        lines = []
        for clue in clues or []:
            lines += [clue.evidence] * bool(clue.evidence)
            words = (
                N_("Rule ({name}): {advice}")
                if is_rule(clue.name)
                else N_("Fix ({name}): {advice}")
            )
            lines += [_(words, name=clue.name, advice=clue.advice)] * bool(clue.name)
        is_named = any(clue.name for clue in clues or [])
        if verdict.fault == "time-out" and verdict.run.seconds <= self._caps.seconds:
            lines.append(
                _(
                    "It slept or waited for {seconds:g} s, and was stopped.",
                    seconds=self._caps.clock_seconds,
                )
            )
        elif verdict.fault == "time-out" and self._stress.passed:
            lines.append(
                _(
                    "It answered the {count} inputs before this one rightly; "
                    "--timeout gives it longer.",
                    count=self._stress.passed,
                )
            )
        elif clues is not None and not is_named and verdict.fault == "wrong-answer":
            count = len(self._trials.verdicts)
            lines.append(
                _(
                    "No classic mistake reproduces your answers on the {count} inputs tried.",
                    count=count,
                )
            )
        return lines


def _is_short(case: Case) -> bool:
    lines = case.text().splitlines()
    return len(lines) <= _MOST_INPUT_LINES and max(map(len, lines)) <= _WIDEST


def first_lines(lines: list[str], most: int) -> list[str]:
    if len(lines) <= most:
        return lines
    return [*lines[: most - 1], _("... and {count} more lines", count=len(lines) - most + 1)]


def _clipped(line: str, rows: int = 1) -> str:
    most = rows * _WIDEST
    text = printable(line[: most + 1])
    return text if len(text) <= most else f"{text[: most - 3]}..."
