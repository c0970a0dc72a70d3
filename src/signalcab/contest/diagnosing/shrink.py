"""Makes a failing input small. Nothing grows, so it stays within the contest's limits."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from signalcab.contest.case import Case, Table
from signalcab.grid.streets import Spot

_Item = TypeVar("_Item")
_MOST_VALUES_TRIED_SINGLY = 60


def shrink(case: Case, still_fails: Callable[[Case], bool]) -> Case:
    """Take any smaller input that still fails, until there is none."""
    while True:
        before = case
        for smaller in (_fewer_orders, _fewer_rows, _fewer_columns, _scaled, _lower_values):
            while found := next(filter(still_fails, smaller(case)), None):
                case = found
        if case == before:
            return case


def _cuts(count: int) -> Iterator[tuple[int, int]]:
    """Ranges to remove from `count` things, the longest first. One thing always stays."""
    if count > 2:
        yield from ((1, count), (0, count - 1))
    size = count // 2
    while size:
        yield from ((start, min(start + size, count)) for start in range(0, count, size))
        size //= 2


def _without(items: tuple[_Item, ...], start: int, end: int) -> tuple[_Item, ...]:
    return items[:start] + items[end:]


def _fewer_orders(case: Case) -> Iterator[Case]:
    # Cutting from the very start makes a later stop the home.
    for skew in (1, 0):
        for start, end in _cuts(case.order_count):
            yield case._replace(stops=_without(case.stops, 2 * start + skew, 2 * end + skew))


def _fewer_rows(case: Case) -> Iterator[Case]:
    for start, end in _cuts(case.rows):
        rows = case.rows - (end - start)
        if rows * case.columns > 1:
            first_block = max(0, start - 1) if end == case.rows else start
            yield Case(
                _without(case.row_blocks, first_block, first_block + end - start),
                case.column_blocks,
                _without(case.north_south_green, start, end),
                _without(case.east_west_green, start, end),
                tuple(_moved(spot, start, end, rows, case.columns) for spot in case.stops),
            )


def _moved(spot: Spot, start: int, end: int, rows: int, columns: int) -> Spot:
    """The nearest like spot once rows `start` to `end`, from 0, are gone and `rows` are left."""
    x1, y1, x2, y2 = spot
    top = min(x1, x2)
    top -= max(0, min(top - 1, end) - start)
    if x1 == x2:
        return min(top, rows), y1, min(top, rows), y2
    if rows == 1:
        return 1, y1, 1, y1 + 1 if y1 < columns else y1 - 1
    top = min(top, rows - 1)
    return (top, y1, top + 1, y2) if x1 < x2 else (top + 1, y1, top, y2)


def _fewer_columns(case: Case) -> Iterator[Case]:
    return map(Case.transposed, _fewer_rows(case.transposed()))


def _scaled(case: Case) -> Iterator[Case]:
    """Lengths, lights or both, divided at once."""

    def divided(table: Table, divisor: int) -> Table:
        return tuple(tuple(max(1, value // divisor) for value in line) for line in table)

    for divisor in (100_000, 100, 10, 2):
        for for_blocks, for_lights in ((divisor, divisor), (divisor, 1), (1, divisor)):
            row_blocks, column_blocks = divided((case.row_blocks, case.column_blocks), for_blocks)
            lights = (
                divided(case.north_south_green, for_lights),
                divided(case.east_west_green, for_lights),
            )
            smaller = Case(row_blocks, column_blocks, *lights, case.stops)
            if smaller != case:
                yield smaller


def _lower_values(case: Case) -> Iterator[Case]:
    lines = (case.row_blocks, case.column_blocks, *case.north_south_green, *case.east_west_green)
    if sum(map(len, lines)) > _MOST_VALUES_TRIED_SINGLY:
        return
    for k, line in enumerate(lines):
        for at, value in enumerate(line):
            for lower in sorted({1, value // 2, value - (value // 8 or 1)} - {0, value}):
                new = (*lines[:k], (*line[:at], lower, *line[at + 1 :]), *lines[k + 1 :])
                yield Case(new[0], new[1], new[2 : 2 + case.rows], new[2 + case.rows :], case.stops)
