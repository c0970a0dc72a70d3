"""Finds the line and the cause of a bad input."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import chain, islice, pairwise, repeat
from typing import NamedTuple

from signalcab.errors import InputError, excerpt, locate
from signalcab.grid import checks
from signalcab.grid.checks import with_hint
from signalcab.grid.limits import GENERAL, MAX_CROSSINGS
from signalcab.grid.scanner import INVALID
from signalcab.grid.words import Words
from signalcab.language import N_, _, ngettext

_MOST_LINES_COMPARED = 300_000


class _Line(NamedTuple):
    number: int
    start: int  # The index of its first value.
    size: int


class _Field(NamedTuple):
    """A line of the contest's layout."""

    name: str
    size: int
    table: str = ""
    ordinal: int = 0

    def __str__(self) -> str:
        return _(self.name, table=self.table and _(self.table), k=self.ordinal)


def blame(bad: checks.BadValueError, words: Words) -> InputError:
    """The error for a fault in the values last taken from `words`."""
    index = words.start + bad.index
    if not words.values:
        return InputError(_("expected n and m, found an empty input"), words.file)
    line = _line_of(words, min(index, len(words.values) - 1))
    if index >= len(words.values):
        message = _(
            "{field}: expected {expected}, found the end of the input after {count}",
            field=bad.field, expected=bad.expected, count=bad.index,
        )  # fmt: skip
        message = with_hint(message, bad.hint)
    else:
        spelled = " ".join(_spelling(words, k) for k in range(index, index + bad.width))
        message = bad.message(
            spelled if re.fullmatch(r"[-\d. ]{1,50}", spelled) else excerpt(spelled)
        )
    error = InputError(message, words.file, line)
    # A word that is no number is at fault wherever it stands; a number may only have been shifted.
    if INVALID not in words.values[index : index + 1]:
        error = _wrong_head(words) or _ragged_line(words, line) or error
    if words.last_title_line:
        skipped = _(
            "{text}; line {line} was skipped as a title",
            text=error.message,
            line=words.last_title_line,
        )
        return InputError(skipped, error.file, error.line)
    return error


def pasted_answer_note(words: Words, order_count: int) -> str:
    """Judge what follows the last order: a lone answer earns a note, anything else an error."""
    index = words.taken
    line, last_order_line = _line_of(words, index), _line_of(words, index - 1)
    spelled, extra = _spelling(words, index), len(words.values) - index
    if extra == 1 and last_order_line < line and re.fullmatch(r"\d{1,30}(\.\d{1,30})?", spelled):
        return locate(_("ignored this last line, which looks like the answer"), words.file, line)
    if words.values[index : 2 * index] == words.values[:index]:
        found = _("the same input again")
    elif extra % 8 == 0 and words.line_ends[line - 1] - index in (8, extra):
        found = ngettext(
            "{count} more order (is q too small?)",
            "{count} more orders (is q too small?)",
            extra // 8,
        )
    else:
        found = ngettext(
            "{count} more value, starting with {word}",
            "{count} more values, starting with {word}",
            extra,
            word=excerpt(spelled),
        )
    message = _(
        "the orders: expected the input to end after q = {q}, found {found}",
        q=order_count, found=found,
    )  # fmt: skip
    error = InputError(message, words.file, line)
    raise _wrong_head(words) or _ragged_line(words, last_order_line) or error


def _line_of(words: Words, index: int) -> int:
    return bisect_right(words.line_ends, index) + 1


def _spelling(words: Words, index: int) -> str:
    """Word `index` as it was written. Counts by chunks, as one line may hold millions."""
    start = 0
    while True:
        gap = re.compile(rb"[\0- ]|\Z").search(words.text, start + (1 << 16))
        end = gap.end() if gap else len(words.text)
        chunk = words.text[start:end].split()
        if index < len(chunk):
            return chunk[index][:100].decode(errors="replace")
        index -= len(chunk)
        start = end


def _filled_lines(words: Words) -> list[_Line]:
    spans = islice(pairwise(chain([0], words.line_ends)), _MOST_LINES_COMPARED)
    return [_Line(k, start, end - start) for k, (start, end) in enumerate(spans, 1) if end > start]


def _wrong_head(words: Words) -> InputError | None:
    """Blame the first lines if the rest has the contest's layout once they are read another way."""
    values, lines = words.values, _filled_lines(words)
    if len(lines) < 5:
        return None
    first, second = lines[:2]
    sizes = [line.size for line in lines]

    def has_layout(sizes: list[int], rows: int, columns: int) -> bool:
        city = list(islice(_layout(rows, columns), min(len(sizes), 2 * rows + 4)))
        return len(city) > 3 and [field.size for field in city] == sizes[: len(city)]

    if first.size == 2 and has_layout(sizes, *values[:2]):
        return None
    if first.size == 2 and has_layout(sizes, values[1], values[0]):
        hint = _("n = {n}; are n and m swapped?", n=values[0])
        axis = int(values[0] == 1)
        return _miscount(words, second, _Field(checks.OFFSETS[axis], values[axis] - 1), hint)
    if second.size == 2 and has_layout(sizes[1:], *values[second.start : second.start + 2]):
        hint = _("the input begins with n and m, not with a count of tests")
    elif first.size == 3 and has_layout([size - 1 for size in sizes if size > 1], *values[1:3]):
        hint = _("remove the line numbers")
    else:
        return None
    return _miscount(words, first, _Field(checks.SIZE, 2), hint)


def _ragged_line(words: Words, last_line: int) -> InputError | None:
    """Blame a line with too few or too many values, which shifts all that follows it.

    Any wrapping is allowed, so this applies only where the values don't add up and most lines
    follow the contest's layout.
    """
    values = words.values
    if len(values) < 3 or not 2 <= values[0] * values[1] <= MAX_CROSSINGS:
        return None
    rows, columns = values[:2]
    before_orders = rows + columns + 2 * rows * columns + 5
    if (
        len(values) >= before_orders
        and len(values) - before_orders == 8 * values[before_orders - 1]
    ):
        return None
    compared = list(zip(_filled_lines(words), _layout(rows, columns), strict=False))
    ragged = [(line, field) for line, field in compared if line.size != field.size]
    if not ragged or 2 * len(ragged) > len(compared):
        return None
    line, field = ragged[0]
    is_cut_short = line.start + line.size == len(values) and line.size < field.size
    return None if line.number > last_line or is_cut_short else _miscount(words, line, field)


def _miscount(words: Words, line: _Line, field: _Field, hint: str = "") -> InputError:
    message = ngettext(
        "{field}: expected {count} value on this line, found {found}",
        "{field}: expected {count} values on this line, found {found}",
        field.size, field=field, found=line.size,
    )  # fmt: skip
    return InputError(with_hint(message, hint), words.file, line.number)


def _layout(rows: int, columns: int) -> Iterator[_Field]:
    """The lines that are not empty."""
    yield _Field(checks.SIZE, 2)
    for name, count in zip(checks.OFFSETS, (rows, columns), strict=True):
        yield from repeat(_Field(name, count - 1), count > 1)
    for table in checks.LIGHTS:
        for row in range(1, rows + 1):
            yield _Field(N_("row {k} of {table}"), columns, table, row)
    yield _Field(checks.HOME, 4)
    yield _Field(checks.ORDER_COUNT, 1)
    for order in range(1, GENERAL.orders + 1):
        yield _Field(N_("order {k}"), 8, ordinal=order)
