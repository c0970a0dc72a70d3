"""A dispatcher's questions, put to a grid."""

from array import array
from collections.abc import Sequence
from decimal import Decimal

from signalcab.dispatch import matrices, sequences
from signalcab.dispatch.departures import Progress
from signalcab.dispatch.journey import Journey, Time
from signalcab.engine.router import Router
from signalcab.errors import InputError
from signalcab.grid.limits import MAX_DEPARTURE
from signalcab.grid.map import GridSweep
from signalcab.grid.streets import TICKS_PER_UNIT, Streets
from signalcab.grid.tracing import units
from signalcab.language import _
from signalcab.times import to_ticks


def ticks(time: Time, name: str) -> int:
    return to_ticks(time, name, TICKS_PER_UNIT, MAX_DEPARTURE, exact=True)


def journey(streets: Streets, stops: Sequence[int]) -> Journey:
    return Journey(lambda start: streets.tour(stops, None, start), ticks, units, step=1)


def reordered(
    streets: Streets, stops: Sequence[int], depart: int, progress: Progress | None = None
) -> tuple["array[int]", sequences.Ordering]:
    """The stops in the best sequence found, and what is known of that."""
    count = len(stops) // 2 - 1
    if count > sequences.MAX_ORDERS:
        raise InputError(
            _(
                "expected at most {most} orders to reorder, found {count}",
                most=sequences.MAX_ORDERS,
                count=count,
            )
        )
    ys, xs = streets.row_offsets, streets.column_offsets
    spots, lengths = list(map(streets.spot, stops)), list(map(streets.length, stops))

    def without_lights(start: int, goal: int) -> int:
        (row, column), (to_row, to_column) = spots[start][2:], spots[goal][:2]
        between = abs(ys[row - 1] - ys[to_row - 1]) + abs(xs[column - 1] - xs[to_column - 1])
        return (stops[start] != stops[goal]) * (
            lengths[start] + TICKS_PER_UNIT * between + lengths[goal]
        )

    def drive(start: int, time: int, goal: int) -> int:
        return streets.drive(stops[start], time, stops[goal])

    found = sequences.best_sequence(count, depart, drive, without_lights, progress)
    middle = [stops[2 * order + end] for order in found.orders for end in (1, 2)]
    return array("i", [stops[0], *middle, stops[0]]), found


def matrix(
    streets: Streets, links: Sequence[int], depart: int, progress: Progress | None = None
) -> list[list[Decimal]]:
    lights = streets.north_south_green, streets.east_west_green
    router = Router(lambda: GridSweep(streets.row_offsets, streets.column_offsets, *lights))
    halves = list(map(streets.length, links))

    def row(index: int) -> list[Decimal]:
        with router.swept(
            links[index], depart + halves[index], 0
        ) as sweep:  # Link 0 leads off the grid.
            assert isinstance(sweep, GridSweep)
            times = [sweep.entered(link) + half for link, half in zip(links, halves, strict=True)]
        return [
            units((link != links[index]) * (time - depart))
            for link, time in zip(links, times, strict=True)
        ]

    return matrices.rows(row, len(links), progress)
