"""The loops that touch every byte or every value of an input."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

# Stands for a word that is no whole number or is too large. It is above every limit.
INVALID = (1 << 32) - 1


def scan(text: bytes) -> tuple[array[int], array[int]]:
    """The value of each word, and for each line how many words lie on it or above it.

    Words are split at bytes up to the space, and lines at line feeds.
    """
    data = text
    size: cython.Py_ssize_t = len(text)
    at: cython.Py_ssize_t
    count: cython.Py_ssize_t = 0
    for at in range(1, size):
        count += (data[at - 1] > 32) & (data[at] <= 32)
    values = array("I", [0]) * (count + (size > 0 and data[size - 1] > 32))
    line_ends = array("I", [0]) * (text.count(b"\n") + 1)
    value_slots = values
    line_slots = line_ends
    invalid: cython.ulonglong = INVALID
    line: cython.Py_ssize_t = 0
    at = count = 0
    while at < size:
        if data[at] <= 32:
            if data[at] == 10:
                line_slots[line] = count
                line += 1
            at += 1
            continue
        value: cython.ulonglong = 0
        while at < size and data[at] > 32:
            value = min(10 * value + data[at] - 48, invalid) if 48 <= data[at] <= 57 else invalid
            at += 1
        value_slots[count] = value
        count += 1
    line_slots[line] = count
    return values, line_ends


def first_outside(values: array[int], most: cython.uint, rising: cython.bint) -> int:
    """The index of the first value outside `1..most` or, if `rising`, not above the last; or -1."""
    slots = values
    least: cython.uint = 1
    at: cython.Py_ssize_t
    for at in range(len(values)):
        if not least <= slots[at] <= most:
            return at
        if rising:
            least = slots[at] + 1
    return -1


def spot_links(values: array[int], rows: cython.uint, columns: cython.uint) -> array[int]:
    """The link of each spot (four values), as `GridMap` numbers them, up to the first bad one."""
    slots = values
    links = array("i", [0]) * (len(values) // 4)
    link_slots = links
    at: cython.Py_ssize_t
    for at in range(len(links)):
        x1: cython.longlong = slots[4 * at]
        y1: cython.longlong = slots[4 * at + 1]
        x2: cython.longlong = slots[4 * at + 2]
        y2: cython.longlong = slots[4 * at + 3]
        if not (1 <= x1 <= rows and 1 <= x2 <= rows and 1 <= y1 <= columns and 1 <= y2 <= columns):
            return links[:at]
        if abs(x2 - x1) + abs(y2 - y1) != 1:
            return links[:at]
        heading: cython.int = 0 if x2 < x1 else 1 if y2 > y1 else 2 if x2 > x1 else 3
        link_slots[at] = 4 * ((x1 - 1) * columns + y1 - 1) + heading
    return links
