"""`signalcab stress`."""

import sys
from argparse import Namespace

from signalcab.cli import EXIT_DONE, EXIT_FINDING
from signalcab.cli.show import print_directions
from signalcab.cli.solve import STANDARD_INPUT, read_shift
from signalcab.cli.terminal import ProgressBar
from signalcab.contest import saving
from signalcab.contest.case import Case, contest_case
from signalcab.contest.diagnosing.errors import compile_error_clue
from signalcab.contest.diagnosing.finding import Finding, clue_lines, first_lines, warning_clues
from signalcab.contest.diagnosing.passing import passing_lines, right_by_luck
from signalcab.contest.diagnosing.stress import DEFAULT_CASES, SEARCH_SECONDS, Stress
from signalcab.contest.folders import File, readable
from signalcab.contest.running.building import CompileError
from signalcab.contest.running.program import Caps, Program, language_of_source
from signalcab.contest.running.solution import (
    Setup,
    is_source,
    ready_made,
    uncompiled,
)
from signalcab.contest.running.trials import Trials
from signalcab.errors import SignalcabError, printable
from signalcab.grid.shift import Shift
from signalcab.language import N_, _
from signalcab.views.directions import Directions

_SCREEN_LINES = 50
_HEAD_LINES = 2  # Printed the moment that a failure is found.


def run_stress(options: Namespace) -> int:
    saving.check_directory(options.out)
    caps, command = Caps(options.timeout, options.memory), options.command
    setup = Setup(options.problem, options.compile_flags, options.require_files)
    if len(command) > 1 and is_source(command[:1]):
        raise SignalcabError(
            _("stress takes one solution, and knows the answers itself; 'grade' marks several")
            if language_of_source(command[1])
            else _("a source file takes no arguments; give an input of your own with --input")
        )
    given = None if options.input is None else _own_input(options.input)
    if not is_source(command):
        with ready_made(command, setup) as solution:
            return _Session(solution, caps, options, given).run()
    with uncompiled(File(readable(command[0]), command[0]), setup, caps) as solution:
        try:
            solution.compile()
        except CompileError as error:
            clue = compile_error_clue(solution, error.details)
            lines = first_lines(error.details.expandtabs().splitlines(), 4 if clue else 45)
            for line in lines + (["", *clue_lines([clue])] if clue else []):
                print(printable(line[:1000]), file=sys.stderr)
            raise
        return _Session(solution, caps, options, given).run()


def _own_input(path: str) -> Case:
    return contest_case(Shift._of(*read_shift(path)), _shown(path))


def _shown(path: str) -> str:
    return STANDARD_INPUT if path == "-" else readable(path)


class _Session:
    def __init__(
        self, solution: Program, caps: Caps, options: Namespace, given: Case | None
    ) -> None:
        self._folder, self._path = options.out, _shown(options.input or "")
        self._progress = ProgressBar(N_("Testing"), quiet_seconds=0.5)
        self._trials = Trials(solution, caps, self._show_progress)
        self._stress = Stress(self._trials, options.seed, options.cases, given)

    def run(self) -> int:
        stress = self._stress
        try:
            with self._progress:
                stress.search()
        except KeyboardInterrupt:
            print(_("Interrupted."), self._agreement())
            raise
        if stress.failure is None:
            return self._report_a_pass()
        fault = str(self._trials.verdict(stress.failure).fault)
        stem = saving.save_under_free_name(self._folder, fault, stress.failure)
        self._examine(Finding(self._trials, stress.failure), stem)
        return EXIT_FINDING

    def _show_progress(self) -> None:
        stress = self._stress
        self._progress.update(stress.passed, 0 if stress.failure else len(stress.inputs))

    def _report_a_pass(self) -> int:
        if luck := right_by_luck(self._trials):
            case, clue = luck
            stem = saving.save_under_free_name(self._folder, "right-by-luck", case)
            clues = [clue, *warning_clues(self._trials.solution)]
            print(_("Right by luck: its answers agree here, but need not on a judge."), end="\n\n")
            print(*clue_lines(clues), "", _saved(stem), sep="\n")
            return EXIT_FINDING
        print(self._agreement(), flush=True)
        if self._stress.passed < len(self._stress.inputs):
            advice = _(
                "It is slow, so testing stopped after {seconds} s; --cases {count} runs them all.",
                seconds=SEARCH_SECONDS,
                count=DEFAULT_CASES,
            )
            print(advice)
        print(*passing_lines(self._trials), sep="\n")
        return EXIT_DONE

    def _agreement(self) -> str:
        passed, total = self._stress.passed, len(self._stress.inputs)
        if self._path and passed:
            words = _("Your solution agrees with signalcab on {file}.", file=self._path)
            return printable(words)
        if passed == total:
            return _("Your solution agrees with signalcab on all {count} inputs.", count=total)
        return _(
            "Your solution agrees with signalcab on the first {passed} of {count} inputs.",
            passed=passed,
            count=total,
        )

    def _examine(self, finding: Finding, stem: str) -> None:
        """Ctrl-C ends this early, but the smallest input so far is still saved and shown."""
        found = finding.case
        print(*finding.headline(self._path or self._stress.source or found), sep="\n", flush=True)
        try:
            with self._progress:
                finding.examine(self._progress.stage)
                finding.find_wrong_leg()
        finally:
            if finding.case != found:
                saving.save(stem, finding.case)
            lines = [*finding.lines(), _saved(stem)]
            print(*lines, sep="\n")
            if finding.is_explained_by_route:
                _show_route(finding.case, stem, _SCREEN_LINES - _HEAD_LINES - len(lines))


def _saved(stem: str) -> str:
    return printable(_("Saved as {stem}.in and {stem}.out.", stem=stem))


def _show_route(case: Case, stem: str, room: int) -> None:
    itinerary = case.shift().itinerary()
    if len(list(Directions(itinerary).lines())) < room:
        print()
        print_directions(itinerary)
    else:
        print(printable(_("'signalcab explain {stem}.in' shows the right route.", stem=stem)))
