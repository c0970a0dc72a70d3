"""`signalcab solve`. Every import here is paid for on each run."""

from __future__ import annotations

import os
import sys

from signalcab.cli import EXIT_BAD_INPUT, EXIT_DONE
from signalcab.cli.terminal import ProgressBar, complain, note
from signalcab.errors import InputError, printable
from signalcab.grid import reader
from signalcab.grid.streets import format_ticks
from signalcab.language import N_, _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import Namespace

STANDARD_INPUT = "<stdin>"


def read_shift(file: str | None, strict: bool = False) -> reader.Parsed:
    if file is not None and file != "-":
        try:
            return reader.read_path(file, strict, note)
        except InputError:
            _refuse_a_source(file)
            raise
    if sys.stdin is None:
        raise InputError("cannot read it: it is closed", STANDARD_INPUT)
    return reader.read_stream(sys.stdin.buffer, STANDARD_INPUT, strict, note)


def _refuse_a_source(file: str) -> None:
    from signalcab.contest.running.program import language_of_source

    if language_of_source(file) and os.path.isfile(file):
        message = _(
            "expected an input, found a program; to test it, run 'signalcab stress {file}'",
            file=file,
        )
        raise InputError(message, file) from None


def solve(files: list[str], strict: bool, depart: int = 0) -> int:
    """Of several files, each answer follows its name, and a bad one does not stop the rest."""
    if len(files) <= 1:
        print(_answer(files[0] if files else None, strict, depart))
        return EXIT_DONE
    code = EXIT_DONE
    for file in files:
        try:
            print(f"{printable(file)}: {_answer(file, strict, depart)}", flush=True)
        except InputError as error:
            complain("error", str(error))
            code = EXIT_BAD_INPUT
    return code


def run_solve(options: Namespace) -> int:
    from signalcab.grid.dispatching import ticks

    return solve(options.files, options.strict, ticks(options.depart or 0, "--depart"))


def _answer(file: str | None, strict: bool, depart: int) -> str:
    with ProgressBar(N_("Solving")) as progress:
        streets, stops = read_shift(file, strict)
        return format_ticks(streets.tour(stops, progress.update, depart))
