"""Turns the words of a command line into values."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from typing import NoReturn

from signalcab.errors import SignalcabError, excerpt
from signalcab.language import LOCALES, language_of
from signalcab.sumo.model.settings import FALSE_WORDS, TRUE_WORDS


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SignalcabError(f"{message} (see '{self.prog} --help')")


def language(text: str) -> str:
    if code := language_of(text):
        return code
    raise ArgumentTypeError(f"expected {' or '.join(LOCALES)}, found {excerpt(text)}")


def whole(least: int, most: int = 2**63) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if text.isdecimal() and len(text) < 20 and least <= int(text) <= most:
            return int(text)
        upto = f" to {most}" if most < 2**63 else ""
        raise ArgumentTypeError(
            f"expected a whole number from {least}{upto}, found {excerpt(text)}"
        )

    return parse


def seconds(least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if least <= float(text) <= most:
                return float(text)
        except ValueError:
            pass
        raise ArgumentTypeError(f"expected seconds from {least} to {most}, found {excerpt(text)}")

    return parse


def time(text: str) -> Decimal:
    """Its range and its steps depend on the map, which checks them."""
    try:
        return Decimal(text)
    except InvalidOperation:
        raise ArgumentTypeError(f"expected a time, found {excerpt(text)}") from None


def file_list(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def truth(text: str) -> bool:
    if text.lower() not in (*TRUE_WORDS, *FALSE_WORDS):
        raise ArgumentTypeError(f"expected true or false, found {excerpt(text)}")
    return text.lower() in TRUE_WORDS
