"""The arguments of the commands that write a coach's material."""

from argparse import ArgumentParser
from collections.abc import Callable

from signalcab.cli import values
from signalcab.grid.families import FAMILIES
from signalcab.language import N_, _


def add_commands(command: Callable[..., ArgumentParser]) -> None:
    generate = command(
        "generate", "contest", N_("print a seeded input, or write a whole test set"),
        "generate --family dense --rows 100 --cols 100 --orders 30 --seed 1",
        "generate --suite test",
    )  # fmt: skip
    _add_generate(generate)


def _add_generate(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--family", choices=FAMILIES, help=_("default: {value}", value="random"))
    add("--rows", type=values.whole(1), metavar="N", help=_("default: {value}", value=10))
    add("--cols", type=values.whole(1), metavar="M", help=_("default: {value}", value=10))
    add("--orders", type=values.whole(0), metavar="Q", help=_("default: {value}", value=5))
    add("--seed", type=values.whole(0), default=1, metavar="S", help=_("default: {value}", value=1))
    add("--suite", metavar="DIR", help=_("write .in and .out pairs over the contest's three tiers"))
