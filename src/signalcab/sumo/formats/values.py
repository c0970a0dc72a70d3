"""Reads the values of attributes. Each error names the attribute; the caller adds the place."""

import re
from math import inf, nan

from signalcab.errors import InputError, excerpt
from signalcab.geometry import Point
from signalcab.sumo.formats.xmlstream import Attributes
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND, TRUE_WORDS
from signalcab.sumo.model.trips import Position

_LARGEST = 1e9
_DECIMALS = [f".{ticks:03}".removesuffix("0") for ticks in range(TICKS_PER_SECOND)]
_NOT_IN_ID = re.compile(r"""[ \t\n\r|\\'";,<>&]""").search
_COLOUR = re.compile(
    r"red|green|blue|yellow|cyan|magenta|orange|white|black|gr[ae]y|invisible|random"
    r"|#[0-9a-f]{6}([0-9a-f]{2})?|[-+\d.e ]+(,[-+\d.e ]+){2,3}",
    re.IGNORECASE,
).fullmatch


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
    given = attributes.get(name, "")
    try:
        if ":" in given:
            units = {2: (3600, 60, 1), 3: (86400, 3600, 60, 1)}[given.count(":")]
            seconds = sum(
                unit * float(part) for unit, part in zip(units, given.split(":"), strict=True)
            )
        else:
            seconds = float(given)
    except (KeyError, ValueError):
        seconds = inf
    if not least <= seconds <= MAX_SECONDS:
        raise unexpected(attributes, name, f"seconds from {least} to {MAX_SECONDS}, or H:M:S")
    return round(seconds * TICKS_PER_SECOND)


def position(attributes: Attributes, name: str) -> Position:
    """By default the end of an edge. As in sumo, a negative one counts back from there."""
    if name not in attributes:
        return Position(1)
    metres = number(attributes, name, least=-_LARGEST)
    return Position(metres < 0, metres)


def point(given: str, name: str) -> Point:
    """`x,y`, and perhaps a height."""
    parts = given.split(",")
    if len(parts) not in (2, 3):
        raise unexpected({name: given}, name, "two numbers and a comma")
    x, y = (number({name: part}, name, least=-_LARGEST) for part in parts[:2])
    return x, y


def is_true(attributes: Attributes, name: str) -> bool:
    return attributes.get(name, "").lower() in TRUE_WORDS


def identifier(attributes: Attributes) -> str:
    if _NOT_IN_ID(text(attributes, "id")):
        raise unexpected(attributes, "id", "no blank and none of | \\ ' \" ; , < > &")
    return attributes["id"]


def check_colour(attributes: Attributes) -> None:
    if "color" in attributes and not _COLOUR(attributes["color"].strip()):
        raise unexpected(attributes, "color", "a colour's name, #RRGGBB or three or four numbers")


def format_ticks(time: int) -> str:
    """Seconds, exactly, with the two decimals that SUMO writes or a third if it is needed."""
    return f"{time // TICKS_PER_SECOND}{_DECIMALS[time % TICKS_PER_SECOND]}"
