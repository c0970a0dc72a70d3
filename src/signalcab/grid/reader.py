"""Reads the contest format. Clean, valid input imports nothing beyond this module's head."""

from __future__ import annotations

import os

from signalcab.errors import InputError
from signalcab.files import open_input, reason
from signalcab.grid import checks
from signalcab.grid.limits import CONTEST, GENERAL, MAX_FILE_BYTES
from signalcab.grid.scanner import scan
from signalcab.grid.streets import Streets

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable
    from typing import BinaryIO

    from signalcab.grid.limits import Limits

    Warn = Callable[[str], None]
    # The city, and the links of home, each pickup and drop-off, and home again.
    Parsed = tuple[Streets, array[int]]

_HEAD_BYTES = 1 << 18


def read_path(path: str, strict: bool, warn: Warn) -> Parsed:
    with open_input(path) as stream:
        return read_stream(stream, path, strict, warn)


def read_stream(stream: BinaryIO, file: str, strict: bool, warn: Warn) -> Parsed:
    try:
        data = stream.read(_HEAD_BYTES)
        if len(data) == _HEAD_BYTES:
            _check_length(os.fstat(stream.fileno()).st_size, file)
            _check_head(data, file, strict)
            chunks = [data]
            while chunks[-1]:
                chunks.append(stream.read(1 << 22))
                _check_length(sum(map(len, chunks)), file)
            data = b"".join(chunks)
            del chunks
    except OSError as error:
        raise InputError(f"cannot read it: {reason(error)}", file) from None
    return read_bytes(data, file, strict, warn)


def read_bytes(data: bytes, file: str, strict: bool, warn: Warn) -> Parsed:
    _check_length(len(data), file)
    words = Words(data, file)
    try:
        streets, stops = _assemble(words, CONTEST if strict else GENERAL)
    except checks.BadValueError as bad:
        from signalcab.grid.blame import blame

        raise blame(bad, words) from None
    if words.taken < len(words.values):
        from signalcab.grid.blame import pasted_answer_note

        note = pasted_answer_note(words, len(stops) // 2 - 1)
        if not strict:
            warn(note)
    if strict:
        from signalcab.grid.strict import check_layout

        check_layout(data, file, streets, stops)
    return streets, stops


class Words:
    """An input as a row of values, with what is needed to point back into it."""

    def __init__(self, data: bytes, file: str) -> None:
        self.file = file
        self.text = data
        self.last_title_line = 0
        has_lone_returns = b"\r" in data and data.count(b"\r") != data.count(b"\r\n")
        if has_lone_returns or data.translate(None, b"0123456789 \t\r\n"):
            from signalcab.grid.tidy import tidy

            self.text, self.last_title_line = tidy(data, file)
        self.values, self.line_ends = scan(self.text)
        self.start = 0  # Of the values last taken.
        self.taken = 0

    def take(self, count: int) -> array[int]:
        """The next values; fewer than `count` where the input ends."""
        self.start = self.taken
        self.taken += count
        return self.values[self.start : self.taken]

    def require(self, field: str) -> None:
        """Refuse an input that ended within the values last taken."""
        if self.taken > len(self.values):
            count, found = self.taken - self.start, len(self.values) - self.start
            raise checks.BadValueError(found, field, f"{count} value{'s' * (count != 1)}")


def _assemble(words: Words, limits: Limits) -> Parsed:
    size = words.take(2)
    checks.check_size(size, limits)
    words.require("n and m")
    rows, columns = size
    city = []
    for axis, count in (("row", rows), ("column", columns)):
        city.append(words.take(count - 1))
        checks.check_offsets(city[-1], axis, limits)
        words.require(f"the {axis} offsets")
    for name in (checks.NORTH_SOUTH_GREEN, checks.EAST_WEST_GREEN):
        city.append(words.take(rows * columns))
        checks.check_lights(city[-1], name, columns, limits)
        words.require(f"{name} ({rows} rows of {columns})")
    home = checks.checked_links(words.take(4), rows, columns, lambda _: "the home spot")
    words.require("the home spot")
    order_count = words.take(1)
    words.require("q, the number of orders")
    checks.check_order_count(order_count[0], limits)
    spots = words.take(8 * order_count[0])
    orders = checks.checked_links(spots, rows, columns, checks.order_spot_name)
    words.require(f"the orders (q = {order_count[0]}, so order {len(orders) // 2 + 1} is missing)")
    return Streets(*city), home + orders + home


def _check_length(length: int, file: str) -> None:
    if length > MAX_FILE_BYTES:
        message = f"expected at most {MAX_FILE_BYTES} bytes ({GENERAL.name}), found more"
        raise InputError(message, file)


def _check_head(head: bytes, file: str, strict: bool) -> None:
    """Refuse a binary file or a hopeless header before the rest of a long input is read."""
    words = Words(head, file)
    if len(words.values) > 2:
        try:
            checks.check_size(words.take(2), CONTEST if strict else GENERAL)
        except checks.BadValueError as bad:
            from signalcab.grid.blame import blame

            raise blame(bad, words) from None
