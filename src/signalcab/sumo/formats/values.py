"""Reads the values of attributes. Each error names the attribute; the caller adds the place."""

from decimal import Decimal
from math import inf, nan

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats.xmlstream import Attributes
from signalcab.sumo.settings import MAX_SECONDS, TICKS_PER_SECOND

_LARGEST = 1e9


def unexpected(attributes: Attributes, name: str, expected: str) -> InputError:
    found = excerpt(attributes[name]) if name in attributes else "no such attribute"
    return InputError(f"{name}: expected {expected}, found {found}")


def text(attributes: Attributes, name: str) -> str:
    if not attributes.get(name):
        raise unexpected(attributes, name, "a value")
    return attributes[name]


def number(
    attributes: Attributes,
    name: str,
    default: float | None = None,
    least: float = 0,
    most: float = _LARGEST,
) -> float:
    try:
        value = float(attributes[name])
    except KeyError:
        if default is not None:
            return default
        value = nan
    except ValueError:
        value = nan
    if not least <= value <= most:
        raise unexpected(attributes, name, f"a number from {least:g} to {most:g}")
    return value


def whole(attributes: Attributes, name: str, least: int = 0, most: int = int(_LARGEST)) -> int:
    try:
        value = int(attributes[name])
    except (KeyError, ValueError):
        value = least - 1
    if not least <= value <= most:
        raise unexpected(attributes, name, f"a whole number from {least} to {most}")
    return value


def ticks(attributes: Attributes, name: str, default: int | None = None, least: int = 0) -> int:
    """A time in seconds, `H:M:S` or `D:H:M:S`. `least` is in seconds."""
    if name not in attributes and default is not None:
        return default
    parts = attributes.get(name, "").split(":")
    try:
        units = {1: (1,), 3: (3600, 60, 1), 4: (86400, 3600, 60, 1)}[len(parts)]
        seconds = sum(unit * float(part) for unit, part in zip(units, parts, strict=True))
    except (KeyError, ValueError):
        seconds = inf
    if not least <= seconds <= MAX_SECONDS:
        raise unexpected(attributes, name, f"seconds from {least} to {MAX_SECONDS}, or H:M:S")
    return round(seconds * TICKS_PER_SECOND)


def position(attributes: Attributes, name: str, length: float) -> float:
    """Metres from the start of an edge, by default its end. As in sumo, a negative position
    counts back from the end, and one past an end means that end."""
    metres = number(attributes, name, length, least=-_LARGEST)
    return min(max(metres + length if metres < 0 else metres, 0), length)


def format_ticks(time: int) -> str:
    """Seconds, exactly, with the two decimals that SUMO writes or a third if it is needed."""
    return f"{time // TICKS_PER_SECOND}.{time % TICKS_PER_SECOND:03}".removesuffix("0")


def seconds(time: int) -> Decimal:
    return Decimal(format_ticks(time))
