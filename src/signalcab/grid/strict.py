"""The contest's exact layout, for problem setters."""

from collections.abc import Sequence
from itertools import zip_longest

from signalcab.errors import InputError, excerpt
from signalcab.grid import writer
from signalcab.grid.checks import mismatch
from signalcab.grid.streets import Streets
from signalcab.language import _


def check_layout(data: bytes, file: str, streets: Streets, stops: Sequence[int]) -> None:
    """The bytes must be those that we would write, but an empty line of offsets may be absent."""
    wanted = list(writer.lines(streets, stops))
    found = [line.decode("latin-1") for line in data[:1_000_000].splitlines(keepends=True)]
    if "\n" in wanted and found[wanted.index("\n") :][:1] != ["\n"]:
        wanted.remove("\n")
    for line, (want, have) in enumerate(zip_longest(wanted, found, fillvalue=""), 1):
        if want != have:
            column = next(k for k, (a, b) in enumerate(zip_longest(want, have)) if a != b)
            field = _("layout, column {column}", column=column + 1)
            hint = _("--strict wants ASCII digits, single spaces and a line feed after each line")
            message = mismatch(field, _describe(want[column:]), _describe(have[column:]), hint)
            raise InputError(message, file, line)


def _describe(rest: str) -> str:
    names = {
        "": _("the end of the input"),
        "\n": _("the end of the line"),
        "\r": _("a carriage return"),
    }
    if not rest[:1].isascii():
        return _("the byte 0x{byte:02X}", byte=ord(rest[0]))
    return names.get(rest[:1]) or excerpt(rest[:12].rstrip("\r\n"))
