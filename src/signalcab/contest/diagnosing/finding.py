"""What can be found out about a failure, and that as lines for the student."""

from collections.abc import Callable
from contextlib import suppress

from signalcab.contest.case import Case, Recipe, rule_case, sample
from signalcab.contest.diagnosing import legs, probes
from signalcab.contest.diagnosing.clues import Clue, is_rule, observed
from signalcab.contest.diagnosing.diagnosis import diagnose, diagnose_excess
from signalcab.contest.diagnosing.errors import error_on
from signalcab.contest.diagnosing.passing import size_of
from signalcab.contest.diagnosing.shrink import shrink
from signalcab.contest.diagnosing.streams import unused_files_clue
from signalcab.contest.diagnosing.symptoms import looks_infinite
from signalcab.contest.running.inspection import compiler_warnings
from signalcab.contest.running.judge import text_of
from signalcab.contest.running.program import MAX_OUTPUT_BYTES, Program
from signalcab.contest.running.trials import Trials
from signalcab.errors import printable
from signalcab.language import N_, _

_SHRINK_SECONDS = 20
_MOST_INPUT_LINES = 18
_WIDEST = 100
_MOST_WARNINGS = 4
_OF_THE_LANGUAGE = {
    "arrays-too-small", "division-by-zero", "format-specifier", "missing-return",
    "narrow-integers", "out-of-bounds", "undefined-behaviour", "uninitialised",
}  # fmt: skip


class Finding:
    """Its lines are true at any time, also if `examine` was interrupted."""

    def __init__(self, trials: Trials, found: Case) -> None:
        self._trials, self._caps, self._found = trials, trials.caps, found
        self.case = found  # The smallest failing input so far.
        self._is_fully_shrunk = False
        self._error = ""
        self._clues: list[Clue] | None = None
        self._remarks: list[Clue] = []
        self.leg: list[str] = []

    @property
    def clues(self) -> list[Clue]:
        """The error in its source, the diagnosis, and then what else may help."""
        is_traced = self._trials.solution.language not in ("C", "C++")
        heading = (
            _("It stops with an error in your code:")
            if is_traced
            else _("The sanitizers find an error on this input:")
        )
        error = [observed(heading, self._error)] * bool(self._error)
        return error + (self._clues or []) + self._remarks

    def headline(self, source: Case | Recipe | str) -> list[str]:
        """`source` is a built-in case, a recipe, or the path of the student's own input."""
        verdict = self._trials.verdict(self._found)
        fault = {
            "wrong-answer": _("Wrong answer"),
            "format": _("Format mistake"),
            "crash": _("Crash ({ending})", ending=verdict.ending),
            "time-out": _("Time-out (over {seconds:g} s)", seconds=self._caps.seconds),
            "too-much-memory": _("Too much memory (over {most} MB)", most=self._caps.megabytes),
            "too-much-output": _("Too much output (over {most} bytes)", most=MAX_OUTPUT_BYTES),
        }[str(verdict.fault)]
        if isinstance(source, str):
            return [printable(_("{fault} on {file}.", fault=fault, file=source))]
        if source == sample():
            return [_("{fault}: the sample fails.", fault=fault)]
        if isinstance(source, Recipe):
            words = _("{fault}, though the sample passes. It fails on:", fault=fault)
            return [words, f"    {source.command()}"]
        # A case's name is left unsaid: it may well fail for another rule than its own.
        return [_("{fault} on a built-in case, though the sample passes.", fault=fault)]

    def examine(self, on_stage: Callable[[str], None]) -> None:
        trials = self._trials
        if clue := unused_files_clue(trials):
            self._clues = [clue]
            return
        # Each further run would take a whole time-out, or all the memory allowed.
        is_costly = trials.verdict(self.case).fault in ("time-out", "too-much-memory")
        if self.case.order_count and not is_costly:
            on_stage(N_("Shrinking"))
            self._shrink()
        on_stage(N_("Diagnosing"))
        if self.case.order_count:
            self._clues = (diagnose_excess if is_costly else diagnose)(trials, self.case)
        # Each of these takes a run of the compiler, and beside other names they only distract.
        names = {clue.name for clue in self._clues or [] if clue.name}
        if not names or names & _OF_THE_LANGUAGE or trials.verdict(self.case).fault == "crash":
            self._error = error_on(trials, self.case)
            self._remarks = warning_clues(trials.solution)
        self._remarks += self._remarks_on_case(is_costly)

    def find_wrong_leg(self) -> None:
        """For a wrong time that has no name, the student needs a place to start from."""
        verdict = self._trials.verdict(self.case)
        if verdict.fault == "wrong-answer" and verdict.output and not self._is_named:
            self.leg = legs.wrong_leg_lines(self._trials, self.case)

    def lines(self) -> list[str]:
        diagnosis = clue_lines(self.clues)
        leg = ["", *self.leg, ""] * bool(self.leg)
        return ["", *diagnosis] * bool(diagnosis) + self._details() + leg

    @property
    def is_explained_by_route(self) -> bool:
        """Only a time that some route could have taken is worth comparing with the right route."""
        verdict = self._trials.verdict(self.case)
        return (
            not self._error
            and verdict.fault == "wrong-answer"
            and verdict.value is not None
            and not looks_infinite(self.case, verdict)
            and _is_short(self.case)
            and all(is_rule(clue.name) for clue in self._clues or [] if clue.name)
        )

    @property
    def _is_named(self) -> bool:
        return any(clue.name for clue in self._clues or [])

    def _shrink(self) -> None:
        first, is_over = self._trials.verdict(self.case), self._trials.timer(_SHRINK_SECONDS)

        def still_fails(case: Case) -> bool:
            if is_over():
                raise TimeoutError
            # Shrinking must not lead from a plain fault to a case that only we decided.
            if case.repeats_a_stop and not self.case.repeats_a_stop:
                return False
            verdict = self._trials.quick_verdict(case)
            if verdict is None or not verdict.fails_like(first):
                return False
            self.case = case
            return True

        with suppress(TimeoutError):
            still_fails(self.case.without_repeats())
            shrink(self.case, still_fails)
            self._is_fully_shrunk = True

    def _remarks_on_case(self, is_costly: bool) -> list[Clue]:
        verdict, lines = self._trials.verdict(self.case), []
        if not self.case.order_count:
            lines = [
                _("The contest never sends q = 0."),
                _("That the answer is then 0.0 is signalcab's decision."),
            ]
        elif verdict.fault == "time-out" and verdict.run.seconds <= self._caps.seconds:
            seconds = self._caps.clock_seconds
            lines = [_("It slept or waited for {seconds:g} s, and was stopped.", seconds=seconds)]
        elif verdict.fault == "time-out" and not probes.is_modest(self.case):
            lines = [_("--timeout gives it longer.")] * (self.case != sample())
        elif not (is_costly or self._is_named):
            count = len(self._trials.verdicts)
            unknown = _(
                "No known mistake fits its answers on the {count} inputs tried.", count=count
            )
            lines = self._our_decision(self.case) or [unknown] * (verdict.fault == "wrong-answer")
        return list(map(observed, lines))

    def _our_decision(self, case: Case) -> list[str]:
        if not case.repeats_a_stop:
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

    def _details(self) -> list[str]:
        case, verdict = self.case, self._trials.verdict(self.case)
        size = size_of(case)
        if case == self._found:
            lines = ["", _("The input is {size}.", size=size)]
        elif self._is_fully_shrunk:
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
        if not self._error and (verdict.run.exit_code > 0 or verdict.fault == "crash"):
            errors = text_of(verdict.run.errors).expandtabs(4).splitlines()[-6:]
            lines += [_("The end of its standard error:")] * bool(errors)
            lines += [f"    {_clipped(line)}" for line in errors]
        return lines


def warning_clues(solution: Program) -> list[Clue]:
    warnings = first_lines(compiler_warnings(solution), _MOST_WARNINGS)
    return [observed(_("The compiler warns:"), *warnings)] * bool(warnings)


def clue_lines(clues: list[Clue]) -> list[str]:
    lines = []
    for clue in clues:
        lines += [clue.evidence] * bool(clue.evidence)
        lines += [f"    {_clipped(line, 2)}" for line in clue.quoted]
        words = (
            N_("Rule ({name}): {advice}") if is_rule(clue.name) else N_("Fix ({name}): {advice}")
        )
        lines += [_(words, name=clue.name, advice=clue.advice)] * bool(clue.name)
    return list(map(printable, lines))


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
