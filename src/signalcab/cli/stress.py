"""`signalcab stress`."""

import sys
from argparse import Namespace

from signalcab.cli import EXIT_DONE, EXIT_FINDING
from signalcab.cli.show import print_directions
from signalcab.cli.terminal import Progress, printable
from signalcab.contest import saving
from signalcab.contest.case import Case, Recipe, rule_case, sample
from signalcab.contest.diagnosis import diagnose
from signalcab.contest.folders import File, readable
from signalcab.contest.inspection import compiler_warnings, sanitizer_fault, traceback_fault
from signalcab.contest.judge import Verdict, text_of
from signalcab.contest.mistakes import Clue, is_rule
from signalcab.contest.process import MAX_OUTPUT_BYTES, Caps
from signalcab.contest.solution import CompileError, Setup, Solution, built, is_source, ready_made
from signalcab.contest.stress import DEFAULT_CASES, SEARCH_SECONDS, Stress
from signalcab.contest.symptoms import looks_infinite
from signalcab.contest.trials import Trials
from signalcab.language import N_, _, ngettext
from signalcab.views.directions import Directions

_SCREEN_LINES = 50
_HEAD_LINES = 2  # Printed the moment that a failure is found.
_MOST_INPUT_LINES = 18
_WIDEST = 100
_MOST_WARNINGS = 4


def run_stress(options: Namespace) -> int:
    saving.check_directory(options.out)
    caps, command = Caps(options.timeout, options.memory), options.command
    try:
        source, setup = (
            File(readable(command[0]), command[0]),
            Setup(options.problem, options.compile_flags),
        )
        with (
            built(source, setup, caps) if is_source(command) else ready_made(command, setup.problem)
        ) as solution:
            return _Session(solution, caps, options).run()
    except CompileError as error:
        lines = error.details.expandtabs().splitlines()
        for line in _first(lines, _SCREEN_LINES - 5):
            print(printable(line[:1000]), file=sys.stderr)
        raise


class _Session:
    def __init__(self, solution: Solution, caps: Caps, options: Namespace) -> None:
        self._caps = caps
        self._folder = options.out
        self._progress = Progress(N_("Testing"), quiet_seconds=0.5)
        self._trials = Trials(solution, caps, self._show_progress)
        self._stress = Stress(self._trials, options.seed, options.cases)

    def run(self) -> int:
        stress = self._stress
        try:
            with self._progress:
                stress.search()
        except KeyboardInterrupt:
            print(_("Interrupted."), self._agreement())
            raise
        if stress.failure is None:
            print(self._agreement())
            if stress.passed < len(stress.inputs):
                advice = _(
                    "It is slow, so testing stopped after {seconds} s; "
                    "--cases {count} runs them all.",
                    seconds=SEARCH_SECONDS,
                    count=DEFAULT_CASES,
                )
                print(advice)
            return EXIT_DONE
        fault = str(self._trials.verdict(stress.failure).fault)
        stem = saving.save_under_free_name(self._folder, fault, stress.failure)
        self._announce(stress.failure)
        self._examine(stress.failure, stem)
        return EXIT_FINDING

    def _show_progress(self) -> None:
        stress = self._stress
        self._progress.update(stress.passed, 0 if stress.failure else len(stress.inputs))

    def _agreement(self) -> str:
        passed, total = self._stress.passed, len(self._stress.inputs)
        if passed == total:
            return _("Your solution agrees with signalcab on all {count} inputs.", count=total)
        return _(
            "Your solution agrees with signalcab on the first {passed} of {count} inputs.",
            passed=passed,
            count=total,
        )

    def _announce(self, case: Case) -> None:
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
            print(_("{fault}: the sample fails.", fault=fault))
        elif isinstance(source, Recipe):
            print(_("{fault}, though the sample passes. It fails on:", fault=fault))
            print(f"    {source.command()}")
        else:  # A case's name is left unsaid: it may well fail for another rule than its own.
            print(_("{fault} on a built-in case, though the sample passes.", fault=fault))
        sys.stdout.flush()

    def _examine(self, found: Case, stem: str) -> None:
        """Ctrl-C ends this early, but the smallest input so far is still saved and shown."""
        stress, clues = self._stress, None
        faults: list[str] = []
        remarks: list[str] = []
        try:
            with self._progress:
                # Each further run would take a whole time-out, or all the memory allowed.
                is_costly = self._trials.verdict(found).fault in ("time-out", "too-much-memory")
                if found.order_count and not is_costly:
                    self._progress.stage(N_("Shrinking"))
                    stress.shrink()
                    self._progress.stage(N_("Diagnosing"))
                    clues = diagnose(self._trials)
                faults = self._faults_in_source(stress.failure or found)
                remarks = self._warnings() + self._our_decision(stress.failure or found, clues)
        finally:
            case = stress.failure or found
            if case != found:
                saving.save(stem, case)
            verdict = self._trials.verdict(case)
            diagnosis = [*faults, *self._diagnosis(case, verdict, clues), *remarks]
            lines = ["", *map(printable, diagnosis)] * bool(diagnosis)
            lines += self._details(case, verdict, case != found, has_cause=bool(faults))
            lines.append(printable(_("Saved as {stem}.in and {stem}.out.", stem=stem)))
            print(*lines, sep="\n")
            if not faults and _route_explains(case, verdict, clues or []):
                itinerary = case.shift().itinerary()
                if len(list(Directions(itinerary).lines())) < _SCREEN_LINES - _HEAD_LINES - len(
                    lines
                ):
                    print()
                    print_directions(itinerary)
                else:
                    advice = _("'signalcab explain {stem}.in' shows the right route.", stem=stem)
                    print(printable(advice))

    def _faults_in_source(self, case: Case) -> list[str]:
        solution, verdict = self._trials.solution, self._trials.verdict(case)
        if verdict.fault == "crash" and (fault := traceback_fault(solution, verdict.run)):
            return [_("It stops with an error in your code:"), f"    {_clipped(fault, 2)}"]
        if fault := sanitizer_fault(solution, case.text().encode(), self._caps):
            return [_("The sanitizers find an error on this input:"), f"    {_clipped(fault, 2)}"]
        return []

    def _warnings(self) -> list[str]:
        warnings = _first(compiler_warnings(self._trials.solution), _MOST_WARNINGS)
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
        first, *more = _first(verdict.output.splitlines(), 4) or [_("(nothing)")]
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


def _route_explains(case: Case, verdict: Verdict, clues: list[Clue]) -> bool:
    """Only a time that some route could have taken is worth comparing with the right route."""
    return (
        verdict.fault == "wrong-answer"
        and verdict.value is not None
        and not looks_infinite(case, verdict)
        and _is_short(case)
        and all(is_rule(clue.name) for clue in clues if clue.name)
    )


def _is_short(case: Case) -> bool:
    lines = case.text().splitlines()
    return len(lines) <= _MOST_INPUT_LINES and max(map(len, lines)) <= _WIDEST


def _first(lines: list[str], most: int) -> list[str]:
    if len(lines) <= most:
        return lines
    return [*lines[: most - 1], _("... and {count} more lines", count=len(lines) - most + 1)]


def _clipped(line: str, rows: int = 1) -> str:
    most = rows * _WIDEST
    text = printable(line[: most + 1])
    return text if len(text) <= most else f"{text[: most - 3]}..."
