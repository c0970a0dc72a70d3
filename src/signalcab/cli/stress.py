"""`signalcab stress`."""

import sys
from argparse import Namespace

from signalcab.cli import EXIT_DONE, EXIT_FINDING
from signalcab.cli.show import print_directions
from signalcab.cli.terminal import ProgressBar
from signalcab.contest import saving
from signalcab.contest.case import Case
from signalcab.contest.diagnosing.finding import Finding, first_lines
from signalcab.contest.diagnosing.stress import DEFAULT_CASES, SEARCH_SECONDS, Stress
from signalcab.contest.folders import File, readable
from signalcab.contest.running.process import Caps
from signalcab.contest.running.solution import (
    CompileError,
    Setup,
    Solution,
    built,
    is_source,
    ready_made,
)
from signalcab.contest.running.trials import Trials
from signalcab.errors import printable
from signalcab.language import N_, _
from signalcab.views.directions import Directions

_SCREEN_LINES = 50
_HEAD_LINES = 2  # Printed the moment that a failure is found.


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
        for line in first_lines(lines, _SCREEN_LINES - 5):
            print(printable(line[:1000]), file=sys.stderr)
        raise


class _Session:
    def __init__(self, solution: Solution, caps: Caps, options: Namespace) -> None:
        self._folder = options.out
        self._progress = ProgressBar(N_("Testing"), quiet_seconds=0.5)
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
        self._examine(Finding(stress, stress.failure), stem)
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

    def _examine(self, finding: Finding, stem: str) -> None:
        """Ctrl-C ends this early, but the smallest input so far is still saved and shown."""
        found, headline = finding.case, finding.headline()
        print(*headline, sep="\n", flush=True)
        try:
            with self._progress:
                finding.examine(self._progress.stage)
        finally:
            if finding.case != found:
                saving.save(stem, finding.case)
            saved = printable(_("Saved as {stem}.in and {stem}.out.", stem=stem))
            lines = [*finding.lines(), saved]
            print(*lines, sep="\n")
            if finding.is_explained_by_route:
                _show_route(finding.case, stem, _SCREEN_LINES - _HEAD_LINES - len(lines))


def _show_route(case: Case, stem: str, room: int) -> None:
    itinerary = case.shift().itinerary()
    if len(list(Directions(itinerary).lines())) < room:
        print()
        print_directions(itinerary)
    else:
        print(printable(_("'signalcab explain {stem}.in' shows the right route.", stem=stem)))
