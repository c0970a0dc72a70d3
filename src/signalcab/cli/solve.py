"""`signalcab solve`. Every import here is paid for on each run."""

from __future__ import annotations

import sys

from signalcab.cli import EXIT_DONE
from signalcab.cli.terminal import Progress, note
from signalcab.errors import InputError
from signalcab.grid import reader
from signalcab.grid.streets import format_ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import Namespace

STANDARD_INPUT = "<stdin>"


def read_shift(file: str | None, strict: bool = False) -> reader.Parsed:
    if file is not None and file != "-":
        return reader.read_path(file, strict, note)
    if sys.stdin is None:
        raise InputError("cannot read it: it is closed", STANDARD_INPUT)
    return reader.read_stream(sys.stdin.buffer, STANDARD_INPUT, strict, note)


def solve(file: str | None, strict: bool) -> int:
    with Progress("Solving") as progress:
        streets, stops = read_shift(file, strict)
        finish = streets.tour(stops, progress.update)
    print(format_ticks(finish))
    return EXIT_DONE


def run_solve(options: Namespace) -> int:
    return solve(options.file, options.strict)
