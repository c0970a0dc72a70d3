"""Finds the line and the cause of a bad input."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import chain, islice, pairwise, repeat
from typing import TYPE_CHECKING

from signalcab.errors import InputError, excerpt, locate
from signalcab.grid import checks
from signalcab.grid.limits import GENERAL, MAX_CROSSINGS
from signalcab.grid.scanner import INVALID

if TYPE_CHECKING:
    from signalcab.grid.reader import Words

_MOST_LINES_COMPARED = 300_000


def blame(bad: checks.BadValueError, words: Words) -> InputError:
    """The error for a fault in the values last taken from `words`."""
    index = words.start + bad.index
    if not words.values:
        return InputError("expected n and m, found an empty input", words.file)
    line = _line_of(words, min(index, len(words.values) - 1))
    if index >= len(words.values):
        message = bad.message(f"the end of the input after {bad.index}")
    else:
        spelled = " ".join(_spelling(words, k) for k in range(index, index + bad.width))
        message = bad.message(
            spelled if re.fullmatch(r"[-\d. ]{1,50}", spelled) else excerpt(spelled)
        )
    # A word that is no number is at fault wherever it stands; a number may only have been shifted.
    is_word = INVALID in words.values[index : index + 1]
    error = (None if is_word else _ragged_line(words, line)) or InputError(
        message, words.file, line
    )
    if words.last_title_line:
        message = f"{error.message}; line {words.last_title_line} was skipped as a title"
        return InputError(message, error.file, error.line)
    return error


def pasted_answer_note(words: Words, order_count: int) -> str:
    """Judge what follows the last order: a lone answer earns a note, anything else an error."""
    index = words.taken
    line = _line_of(words, index)
    spelled = _spelling(words, index)
    alone = index + 1 == len(words.values) and _line_of(words, index - 1) < line
    if alone and re.fullmatch(r"\d{1,30}(\.\d{1,30})?", spelled):
        return locate("ignored this last line, which looks like the answer", words.file, line)
    extra = len(words.values) - index
    found = (
        f"{extra // 8} more order{'s' * (extra > 8)} (is q too small?)"
        if extra % 8 == 0
        else f"{extra} more value{'s' * (extra > 1)}, starting with {excerpt(spelled)}"
    )
    message = f"the orders: expected the input to end after q = {order_count}, found {found}"
    raise _ragged_line(words, line) or InputError(message, words.file, line)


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
    counts = enumerate((end - start for start, end in pairwise(chain([0], words.line_ends))), 1)
    filled = ((line, count) for line, count in islice(counts, _MOST_LINES_COMPARED) if count)
    compared = list(zip(filled, _layout(rows, columns), strict=False))
    ragged = [(found, wanted) for found, wanted in compared if found[1] != wanted[1]]
    if not ragged or 2 * len(ragged) > len(compared):
        return None
    (line, count), (field, expected) = ragged[0]
    is_cut_short = words.line_ends[line - 1] == len(values) and count < expected
    if line > last_line or is_cut_short:
        return None
    message = (
        f"{field}: expected {expected} value{'s' * (expected > 1)} on this line, found {count}"
    )
    return InputError(message, words.file, line)


def _layout(rows: int, columns: int) -> Iterator[tuple[str, int]]:
    """The name and the number of values of each line that is not empty."""
    yield "n and m", 2
    for axis, count in (("row", rows), ("column", columns)):
        yield from repeat((f"the {axis} offsets", count - 1), count > 1)
    for name in (checks.NORTH_SOUTH_GREEN, checks.EAST_WEST_GREEN):
        for row in range(1, rows + 1):
            yield f"row {row} of {name}", columns
    yield "the home spot", 4
    yield "q, the number of orders", 1
    for order in range(1, GENERAL.orders + 1):
        yield f"order {order}", 8
