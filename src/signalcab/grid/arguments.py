"""Turns what a caller of the API passes into checked arrays."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Set
from itertools import islice
from typing import Any, TypeVar

from signalcab.errors import InputError, excerpt
from signalcab.grid import checks
from signalcab.grid.limits import GENERAL, MAX_CROSSINGS
from signalcab.grid.scanner import INVALID

_Result = TypeVar("_Result")


def check_size(rows: int, columns: int) -> None:
    _checked([rows, columns], lambda size: checks.check_size(size, GENERAL))


def check_order_count(count: int) -> None:
    _checked([count], lambda values: checks.check_order_count(values[0], GENERAL))


def city_arrays(
    row_offsets: object, column_offsets: object, north_south_green: object, east_west_green: object
) -> tuple[array[int], array[int], array[int], array[int]]:
    heights = listed(row_offsets, "row_offsets", GENERAL.side)
    widths = listed(column_offsets, "column_offsets", GENERAL.side)
    rows, columns = len(heights) + 1, len(widths) + 1
    check_size(rows, columns)

    def offsets(items: list[Any], axis: int) -> array[int]:
        return _checked(items, lambda values: checks.check_offsets(values, axis, GENERAL))[0]

    def lights(table: object, argument: str, axis: int) -> array[int]:
        items: list[Any] = []
        for number, row in enumerate(_exactly(table, argument, rows, "rows"), 1):
            items += _exactly(row, f"row {number} of {argument}", columns, "values")
        return _checked(items, lambda found: checks.check_lights(found, axis, columns, GENERAL))[0]

    return (
        offsets(heights, 0),
        offsets(widths, 1),
        lights(north_south_green, "north_south_green", 0),
        lights(east_west_green, "east_west_green", 1),
    )


def spot_links(
    spots: Iterable[object], rows: int, columns: int, name: Callable[[int], str]
) -> array[int]:
    items: list[Any] = []
    for index, spot in enumerate(spots):
        items += _exactly(spot, name(index), 4, "values (x1, y1, x2, y2)")
    return _checked(items, lambda values: checks.checked_links(values, rows, columns, name))[1]


def order_links(orders: object, rows: int, columns: int) -> array[int]:
    spots: list[object] = []
    for number, order in enumerate(listed(orders, "orders", GENERAL.orders), 1):
        spots += _exactly(order, f"order {number}", 2, "spots (pickup, drop-off)")
    return spot_links(spots, rows, columns, checks.order_spot_name)


def listed(given: Any, name: str, most: int) -> list[Any]:
    try:
        if isinstance(given, str | bytes | Set | Mapping):
            raise TypeError
        iterator = iter(given)
    except TypeError:
        raise InputError(f"{name}: expected a list, found {excerpt(given)}") from None
    items = list(islice(iterator, most + 1))
    if len(items) > most:
        raise InputError(f"{name}: expected at most {most} items ({GENERAL.name}), found more")
    return items


def _exactly(given: object, name: str, count: int, what: str) -> list[Any]:
    items = listed(given, name, MAX_CROSSINGS)
    if len(items) != count:
        raise InputError(f"{name}: expected {count} {what}, found {len(items)}")
    return items


def _checked(
    items: list[Any], check: Callable[[array[int]], _Result]
) -> tuple[array[int], _Result]:
    try:
        values = array("I", items)
    except (TypeError, OverflowError):
        values = array("I", map(_whole, items))
    try:
        return values, check(values)
    except checks.BadValueError as bad:
        found = " ".join(map(excerpt, items[bad.index : bad.index + bad.width]))
        raise InputError(bad.message(found)) from None


def _whole(item: Any) -> int:
    """As in a file, 200.0 is 200."""
    try:
        return int(item) if 0 <= item < INVALID and item == int(item) else INVALID
    except (TypeError, ValueError, ArithmeticError):
        return INVALID
