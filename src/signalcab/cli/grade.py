"""`signalcab grade`."""

import sys
from argparse import Namespace
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from signalcab.cli import EXIT_DONE
from signalcab.cli.terminal import Progress, complain, is_terminal, printable
from signalcab.contest.grading import (
    ACCEPTED,
    COMPILE_ERROR,
    Mark,
    Test,
    find_solutions,
    find_tests,
    mark,
)
from signalcab.contest.marksheet import marksheet
from signalcab.contest.process import Caps
from signalcab.cores import core_count
from signalcab.files import check_output, write_whole
from signalcab.language import N_, Speaking, _, current

_MOST_AT_ONCE = 4  # Each may take all the memory allowed.


def run_grade(options: Namespace) -> int:
    tests = find_tests(options.tests, lambda message: complain("warning", message))
    paths = find_solutions(options.solutions)
    if options.csv:
        check_output(options.csv, [*paths, *(path for test in tests for path in test.paths)])
    marks: dict[str, Mark] = {}
    try:
        _mark_all(paths, tests, Caps(options.timeout, options.memory, Event()), marks)
    finally:  # After Ctrl-C the table still shows those that are done.
        done = [marks[path] for path in paths if path in marks]
        if options.csv and len(done) == len(paths):
            write_whole(options.csv, [marksheet(done, tests)])
        _print_table(done, len(tests))
    for unjudged in (found for found in done if not found.codes):
        complain("warning", _("not marked: {reason}", reason=unjudged.remark))
    return EXIT_DONE


def _mark_all(paths: list[str], tests: list[Test], caps: Caps, marks: dict[str, Mark]) -> None:
    language, tests_run = current(), dict.fromkeys(paths, 0)

    def mark_one(path: str) -> None:
        def on_test() -> None:
            tests_run[path] += 1

        with Speaking(language):
            marks[path] = mark(path, tests, caps, on_test)
        tests_run[path] = len(tests)
        if sys.stderr and not is_terminal(sys.stderr):  # A log has no bar.
            sys.stderr.write(
                printable(f"[{len(marks)}/{len(paths)}] {path}: {marks[path].verdict}") + "\n"
            )

    pool = ThreadPoolExecutor(min(core_count(), _MOST_AT_ONCE))
    try:
        jobs = [pool.submit(mark_one, path) for path in paths]
        with Progress(N_("Marking"), quiet_seconds=0.5) as progress:
            while wait(jobs, timeout=0.2).not_done:
                progress.update(sum(tests_run.values()), len(paths) * len(tests))
        for job in jobs:
            job.result()
    finally:
        assert caps.cancel
        caps.cancel.set()
        pool.shutdown(cancel_futures=True)


def _print_table(marks: list[Mark], test_count: int) -> None:
    table = Table(
        Column(_("Solution"), overflow="fold"),
        Column(_("Score"), justify="right", no_wrap=True),
        Column(_("Verdict"), no_wrap=True),
        Column(_("Tests")),
        Column(_("Slowest"), justify="right", no_wrap=True),
        Column(_("Likely mistake"), overflow="fold"),
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
    )
    for found in marks:
        has_run = bool(found.codes) and found.verdict != COMPILE_ERROR
        counts = ", ".join(f"{count} {code}" for code, count in Counter(found.codes).most_common())
        table.add_row(
            Text(printable(found.solution)),
            "" if found.score is None else str(found.score),
            Text(found.verdict, "green" if found.verdict == ACCEPTED else "red"),
            counts * has_run,
            f"{found.slowest:.2f} s" * has_run,
            Text(printable(found.mistakes or found.remark[:80])),
        )
    console = Console(width=None if is_terminal(sys.stdout) else 10_000, highlight=False)
    with console.capture() as capture:
        console.print(table)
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
