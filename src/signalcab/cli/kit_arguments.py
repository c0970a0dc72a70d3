"""The arguments of the commands that write a coach's material."""

from argparse import ArgumentParser
from collections.abc import Callable
from typing import get_args

from signalcab.cli import values
from signalcab.contest import packaging
from signalcab.grid.families import FAMILIES
from signalcab.language import N_, _


def add_commands(command: Callable[..., ArgumentParser]) -> None:
    generate = command(
        "generate", "contest", N_("print a seeded input, or write a whole test set"),
        "generate --family dense --rows 100 --cols 100 --orders 30 --seed 1",
        "generate --suite test", "generate --suite tests.zip",
    )  # fmt: skip
    _add_generate(generate)

    package = command(
        "package", "package", N_("write the problem as an online judge imports it"),
        "package --judge luogu -o taxi.zip", "package --judge hustoj --lang zh -o taxi.xml",
        "package --judge kattis --pass-fail --timeout 3 -o taxi.zip",
    )  # fmt: skip
    _add_package(package)


def _add_generate(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--family", choices=FAMILIES, help=_("default: {value}", value="random"))
    add("--rows", type=values.whole(1), metavar="N", help=_("default: {value}", value=10))
    add("--cols", type=values.whole(1), metavar="M", help=_("default: {value}", value=10))
    add("--orders", type=values.whole(0), metavar="Q", help=_("default: {value}", value=5))
    _add_seed(parser)
    add(
        "--suite", metavar="DIR|ZIP",
        help=_("write .in and .out pairs over the contest's three tiers"),
    )  # fmt: skip


def _add_package(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--judge", required=True, choices=get_args(packaging.JudgeName),
        help=_("kattis also serves DOMjudge"),
    )  # fmt: skip
    add(
        "-o", "--output-file", required=True, metavar="FILE",
        help=_("a name that ends in .zip, or for hustoj in .xml"),
    )  # fmt: skip
    _add_seed(parser)
    add(
        "--timeout", type=values.seconds(0.1, 60), metavar="SECONDS",
        help=_(
            "the time limit (default: {value}, or the most that Hydro allows)",
            value=packaging.USUAL_SECONDS,
        ),
    )  # fmt: skip
    add(
        "--memory", type=values.whole(16, 4096), default=packaging.USUAL_MEGABYTES, metavar="MB",
        help=_("the memory limit (default: {value})", value=packaging.USUAL_MEGABYTES),
    )  # fmt: skip
    add("--pass-fail", action="store_true", help=_("for kattis: no points, as in ICPC contests"))


def _add_seed(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--seed", type=values.whole(0), default=1, metavar="S", help=_("default: {value}", value=1)
    )


def add_submission(command: Callable[..., ArgumentParser]) -> None:
    submission = command(
        "submission", "contest", N_("print a standalone solution for a judge"),
        "submission > taxi.py", "submission --language cpp > taxi.cpp",
    )  # fmt: skip
    submission.add_argument(
        "--language",
        choices=("python", "cpp"),
        default="python",
        help=_("default: {value}", value="python"),
    )
    add = submission.add_argument
    add("-o", "--output-file", metavar="OUT", help=_("default: standard output"))
    add(
        "--encoding", choices=("utf-8", "gbk"), default="utf-8", type=str.lower,
        help=_("Dev-C++ 5 shows Chinese comments only in gbk (default: utf-8)"),
    )  # fmt: skip
