"""Reads the contest format. Clean, valid input imports nothing beyond this module's head."""

from __future__ import annotations

import os

from signalcab.errors import InputError
from signalcab.files import open_input, unreadable
from signalcab.grid import checks
from signalcab.grid.limits import CONTEST, GENERAL, MAX_FILE_BYTES
from signalcab.grid.streets import Streets
from signalcab.grid.words import Words
from signalcab.language import _, ngettext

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
        raise unreadable(error, file) from None
    return read_bytes(data, file, strict, warn)


def read_bytes(data: bytes, file: str, strict: bool, warn: Warn) -> Parsed:
    _check_length(len(data), file)
    words, limits = Words(data, file), CONTEST if strict else GENERAL
    try:
        streets, stops = _read_words(words, limits, None if strict else warn)
    except InputError as error:
        if words.text is data:  # Only digits, so no title.
            raise
        try:  # As in "Input: 2 3".
            words = Words(data, file, title_holds_data=True)
            streets, stops = _read_words(words, limits, None if strict else warn)
        except InputError:
            raise error from None
    if strict:
        from signalcab.grid.strict import check_layout

        check_layout(data, file, streets, stops)
    return streets, stops


def _read_words(words: Words, limits: Limits, warn: Warn | None) -> Parsed:
    try:
        streets, stops = _assemble(words, limits)
    except checks.BadValueError as bad:
        from signalcab.grid.blame import blame

        raise blame(bad, words) from None
    if words.taken < len(words.values):
        from signalcab.grid.blame import pasted_answer_note

        note = pasted_answer_note(words, len(stops) // 2 - 1)
        if warn:
            warn(note)
    return streets, stops


def _assemble(words: Words, limits: Limits) -> Parsed:
    def require(field: Callable[[], str]) -> None:
        """Refuse an input that ended within the values last taken."""
        if words.ran_out:
            expected = ngettext("{count} value", "{count} values", words.taken - words.start)
            raise checks.BadValueError(len(words.values) - words.start, field(), expected)

    size = words.take(2)
    checks.check_size(size, limits)
    require(lambda: _(checks.SIZE))
    rows, columns = size
    city: list[array[int]] = []
    for axis in range(2):
        city.append(words.take(size[axis] - 1))
        checks.check_offsets(city[-1], axis, limits)
        require(lambda: _(checks.OFFSETS[len(city) - 1]))
    for axis in range(2):
        city.append(words.take(rows * columns))
        checks.check_lights(city[-1], axis, columns, limits)
        require(
            lambda: _(
                "{table} ({n} rows of {m})",
                table=_(checks.LIGHTS[len(city) - 3]),
                n=rows,
                m=columns,
            )
        )
    home = checks.checked_links(words.take(4), rows, columns, checks.home_name)
    require(lambda: _(checks.HOME))
    order_count = words.take(1)
    require(lambda: _(checks.ORDER_COUNT))
    [q] = order_count
    checks.check_order_count(q, limits)
    orders = checks.checked_links(words.take(8 * q), rows, columns, checks.order_spot_name)
    require(lambda: _("the orders (q = {q}, so order {k} is missing)", q=q, k=len(orders) // 2 + 1))
    return Streets(*city), home + orders + home


def _check_length(length: int, file: str) -> None:
    if length > MAX_FILE_BYTES:
        message = _(
            "expected at most {most} bytes ({limit}), found more",
            most=MAX_FILE_BYTES,
            limit=_(GENERAL.name),
        )
        raise InputError(message, file)


def _check_head(head: bytes, file: str, strict: bool) -> None:
    """Refuse a binary file or a hopeless header before the rest of a long input is read."""
    words = Words(head, file)
    if len(words.values) > 2 and not words.last_title_line:
        try:
            checks.check_size(words.take(2), CONTEST if strict else GENERAL)
        except checks.BadValueError as bad:
            from signalcab.grid.blame import blame

            raise blame(bad, words) from None
