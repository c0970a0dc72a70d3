"""The arguments of the commands that run or print a solution."""

from argparse import ArgumentParser
from collections.abc import Callable

from signalcab.cli import values
from signalcab.language import N_, _


def add_commands(command: Callable[..., ArgumentParser]) -> None:
    stress = command(
        "stress", "stress", N_("find and name the bug in your own solution"),
        "stress taxi.cpp", "stress --input failed.in taxi.cpp", "stress -- ./a.out",
        "stress --timeout 30 --out found -- python3 taxi.py",
    )  # fmt: skip
    _add_stress(stress)

    grade = command(
        "grade", "grade", N_("mark source files on a folder of tests (this is no sandbox)"),
        "grade --tests test class/", "grade --tests test --timeout 2 --csv marks.csv a.cpp b.py",
        "grade --tests data.zip --problem taxi --csv marks.csv class.zip",
    )  # fmt: skip
    _add_grade(grade)


def _add_stress(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "command", nargs="+", metavar="SOLUTION",
        help=_("a C, C++, Python or Java file; or, after --, a command to run without a shell"),
    )  # fmt: skip
    add("--seed", type=values.whole(0), default=1, metavar="S", help=_("default: {value}", value=1))
    inputs = parser.add_mutually_exclusive_group()
    inputs.add_argument(
        "--input", metavar="FILE", help=_("start from this input, on which the solution fails")
    )
    inputs.add_argument(
        "--cases", type=values.whole(0, 10**6), metavar="N",
        help=_("random inputs (default: 100, or as many of them as fit in 40 s)"),
    )  # fmt: skip
    _add_contest(parser, _("the solution may use the files NAME.in and NAME.out"))
    add("--out", default=".", metavar="DIR", help=_("where to save a finding (default: here)"))


def _add_grade(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "solutions",
        nargs="+",
        metavar="SOLUTION",
        help=_("a source file, or a folder or zip of them"),
    )
    add(
        "--tests",
        required=True,
        metavar="DIR",
        help=_("a folder or zip of tests: .in files, and .out, .ans or .a files"),
    )
    _add_contest(parser, _("mark STUDENT/NAME.cpp, which may use NAME.in and NAME.out"))
    add("--csv", metavar="FILE", help=_("also write the marks for a spreadsheet"))


def _add_contest(parser: ArgumentParser, problem_help: str) -> None:
    add = parser.add_argument
    add("--problem", type=values.problem, metavar="NAME", help=problem_help)
    add(
        "--require-files", action="store_true",
        help=_("with --problem: standard input is empty, and only NAME.out counts"),
    )  # fmt: skip
    add(
        "--compile-flags", type=values.flags, action="extend", default=[], metavar="FLAGS",
        help=_("more flags for C and C++, such as -std=c++14"),
    )  # fmt: skip
    add(
        "--timeout",
        type=values.seconds(0.001, 86_400),
        default=10,
        metavar="SECONDS",
        help=_("processor time for each run (default: 10)"),
    )
    add(
        "--memory",
        type=values.whole(1, 2**20),
        default=1024,
        metavar="MB",
        help=_("memory for each run (default: 1024)"),
    )
