"""Turns the words of a command line into values."""

import os
import re
import shlex
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import NoReturn

from signalcab.errors import SignalcabError, excerpt
from signalcab.language import LOCALES, N_, _, language_of
from signalcab.sumo.model.settings import FALSE_WORDS, MAX_WEIGHT, TRUE_WORDS


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SignalcabError(_("{text} (see '{command} --help')", text=message, command=self.prog))


def _unexpected(expected: str, text: str) -> ArgumentTypeError:
    return ArgumentTypeError(
        _("expected {expected}, found {found}", expected=expected, found=excerpt(text))
    )


def language(text: str) -> str:
    if code := language_of(text):
        return code
    raise ArgumentTypeError(f"expected {' or '.join(LOCALES)}, found {excerpt(text)}")


def whole(least: int, most: int = 2**63) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if text.isdecimal() and len(text) < 20 and least <= int(text) <= most:
            return int(text)
        if most < 2**63:
            raise _unexpected(
                _("a whole number from {least} to {most}", least=least, most=most), text
            )
        raise _unexpected(_("a whole number from {least}", least=least), text)

    return parse


def seconds(least: float, most: float) -> Callable[[str], float]:
    return number(least, most, N_("seconds from {least} to {most}"))


def number(
    least: float, most: float, expected: str = N_("a number from {least} to {most}")
) -> Callable[[str], float]:
    def parse(text: str) -> float:
        with suppress(ValueError):
            if least <= float(text) <= most:
                return float(text)
        raise _unexpected(_(expected, least=least, most=most), text)

    return parse


def time(text: str) -> Decimal:
    """Its range and its steps depend on the map, which checks them."""
    try:
        return Decimal(text)
    except InvalidOperation:
        raise _unexpected(_("a time"), text) from None


def problem(text: str) -> str:
    if not re.fullmatch(r"\w[\w-]{0,59}", text):
        raise _unexpected(_("a name without a suffix, such as taxi"), text)
    return text


def flags(text: str) -> list[str]:
    try:
        return shlex.split(text.replace("\\", "/") if os.name == "nt" else text)
    except ValueError:
        raise _unexpected(_("flags whose quotes are closed"), text) from None


def file_list(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def weights(text: str) -> list[tuple[str, float]]:
    pairs = [part.partition("=") for part in file_list(text)]
    if not pairs or not all(name and equals for name, equals, _weight in pairs):
        raise ArgumentTypeError(f"expected CLASS=N, such as bus=20, found {excerpt(text)}")
    return [(name.strip(), number(0, MAX_WEIGHT)(weight)) for name, _equals, weight in pairs]


def truth(text: str) -> bool:
    if text.lower() not in (*TRUE_WORDS, *FALSE_WORDS):
        raise _unexpected(_("true or false"), text)
    return text.lower() in TRUE_WORDS
