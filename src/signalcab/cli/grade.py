"""`signalcab grade`."""

import sys
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from tempfile import TemporaryDirectory
from threading import Event

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from signalcab.cli import EXIT_DONE
from signalcab.cli.terminal import ProgressBar, complain, is_terminal
from signalcab.contest.diagnosing.clues import summary
from signalcab.contest.marking.entrants import Entrant, find_entrants
from signalcab.contest.marking.grading import ACCEPTED, COMPILE_ERROR, NO_SOURCE, Mark, mark
from signalcab.contest.marking.marksheet import marksheet
from signalcab.contest.marking.testset import Test, find_tests
from signalcab.contest.running.program import Caps
from signalcab.contest.running.solution import Setup
from signalcab.cores import core_count
from signalcab.errors import locate, printable
from signalcab.files import check_output, write_whole
from signalcab.language import N_, Speaking, _, current

_MOST_AT_ONCE = 4  # Each may take all the memory allowed.
_WIDTH = 80
_LONGEST_REMARK = 150  # The CSV has it whole.


def run_grade(options: Namespace) -> int:
    warn = partial(complain, "warning")
    setup = Setup(options.problem, options.compile_flags, options.require_files)
    with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as scratch:
        tests = find_tests(options.tests, options.problem, scratch, warn)
        entrants = find_entrants(options.solutions, options.problem, scratch, warn)
        if options.csv:
            inputs = [entrant.source.path for entrant in entrants if entrant.source]
            inputs += [path for test in tests for path in test.paths]
            check_output(options.csv, [options.tests, *options.solutions, *inputs])
        marks: dict[int, Mark] = {}
        try:
            _mark_all(entrants, tests, setup, options, marks)
        finally:  # After Ctrl-C the table still shows those that are done.
            done = [marks[index] for index in sorted(marks)]
            try:
                if options.csv and len(done) == len(entrants):
                    write_whole(options.csv, [marksheet(done, tests)])
            finally:  # Someone may have opened the file meanwhile.
                _print_table(done, len(tests), bool(options.problem))
    for unjudged in (found for found in done if not found.codes):
        reason = locate(unjudged.remark, unjudged.entrant.student or None)
        warn(_("not marked: {reason}", reason=reason))
    if not options.problem and any("output-to-file" in found.mistakes for found in done):
        warn(_("some solutions write to a file; --problem NAME allows NAME.in and NAME.out"))
    return EXIT_DONE


def _mark_all(
    entrants: list[Entrant],
    tests: list[Test],
    setup: Setup,
    options: Namespace,
    marks: dict[int, Mark],
) -> None:
    language, tests_run = current(), [0] * len(entrants)
    caps = Caps(options.timeout, options.memory, Event())

    def mark_one(index: int) -> None:
        def on_test() -> None:
            tests_run[index] += 1

        with Speaking(language):
            marks[index] = found = mark(entrants[index], tests, setup, caps, on_test)
        tests_run[index] = len(tests)
        if sys.stderr and not is_terminal(sys.stderr):  # A log has no bar.
            line = f"[{len(marks)}/{len(entrants)}] {found.entrant.name}: {found.verdict or '-'}"
            sys.stderr.write(printable(line) + "\n")

    pool = ThreadPoolExecutor(min(core_count(), _MOST_AT_ONCE))
    try:
        jobs = [pool.submit(mark_one, index) for index in range(len(entrants))]
        with ProgressBar(N_("Marking"), quiet_seconds=0.5) as progress:
            while wait(jobs, timeout=0.2).not_done:
                progress.update(sum(tests_run), len(entrants) * len(tests))
        for job in jobs:
            job.result()
    finally:
        assert caps.cancel
        caps.cancel.set()
        pool.shutdown(cancel_futures=True)


def _brief(remark: str) -> str:
    return remark if len(remark) <= _LONGEST_REMARK else f"{remark[: _LONGEST_REMARK - 1]}…"


def _print_table(marks: list[Mark], test_count: int, is_contest: bool) -> None:
    table = Table(
        Column(_("Student") if is_contest else _("Solution"), overflow="fold"),
        Column(_("Score"), justify="right", no_wrap=True),
        Column(_("Verdict"), no_wrap=True),
        Column(_("Passed"), justify="right", no_wrap=True),
        Column(_("Slowest"), justify="right", no_wrap=True),
        Column(_("Likely mistake"), overflow="fold"),
        box=None,
        pad_edge=False,
    )
    for found in marks:
        has_run = bool(found.codes) and found.verdict not in (COMPILE_ERROR, NO_SOURCE)
        table.add_row(
            Text(printable(found.entrant.name)),
            "" if found.score is None else str(found.score),
            Text(found.verdict, "green" if found.verdict == ACCEPTED else "red"),
            f"{found.passed}/{test_count}" * has_run,
            f"{found.slowest:.2f} s" * has_run,
            Text(_(", ").join(map(summary, found.mistakes))),
        )
    # Sentences would make the table too wide, so they stand below it.
    remarks = [
        Text(printable(locate(_brief(found.remark), found.entrant.name)))
        for found in marks
        if found.remark and (found.entrant.remark or not found.mistakes)
    ]
    console = Console(highlight=False)
    console.width = min(console.width, _WIDTH) if is_terminal(sys.stdout) else _WIDTH
    with console.capture() as capture:
        console.print(table, *[""] * bool(remarks), *remarks, sep="\n")
    print(*(line.rstrip() for line in capture.get().splitlines()), sep="\n")
    accepted = sum(found.verdict == ACCEPTED for found in marks)
    print()
    print(
        _(
            "{accepted} of {count} solutions pass all {tests} tests.",
            accepted=accepted,
            count=len(marks),
            tests=test_count,
        )
    )
