"""A checked city in the engine's terms: links and ticks. `City` is its public face."""

from __future__ import annotations

from array import array

from signalcab.engine.router import Router
from signalcab.grid.map import GridMap, next_green

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

Spot = tuple[int, int, int, int]

TICKS_PER_UNIT = 2
STEPS = ((-1, 0), (0, 1), (1, 0), (0, -1))


class Streets:
    """The arguments must have passed `checks`: compiled loops read them without bounds checks."""

    def __init__(
        self,
        row_offsets: array[int],
        column_offsets: array[int],
        north_south_green: array[int],
        east_west_green: array[int],
    ) -> None:
        self.given = (row_offsets, column_offsets, north_south_green, east_west_green)
        self.row_offsets = ys = array("I", [0]) + row_offsets
        self.column_offsets = xs = array("I", [0]) + column_offsets
        self.north_south_green = north_south_green
        self.east_west_green = east_west_green
        self.rows = len(ys)
        self.columns = len(xs)
        self._router = Router(lambda: GridMap(ys, xs, north_south_green, east_west_green))

    def __reduce__(self) -> tuple[object, ...]:
        return Streets, self.given

    def spot(self, link: int) -> Spot:
        row, column = divmod(link >> 2, self.columns)
        down, across = STEPS[link & 3]
        return row + 1, column + 1, row + 1 + down, column + 1 + across

    def length(self, link: int) -> int:
        """In units, which is also the ticks from the link's spot to either end."""
        x1, y1, x2, y2 = self.spot(link)
        if link & 1:
            return abs(self.column_offsets[y2 - 1] - self.column_offsets[y1 - 1])
        return abs(self.row_offsets[x2 - 1] - self.row_offsets[x1 - 1])

    def next_green(self, link: int, time: int) -> int:
        """The first tick from `time` on at which the light at the end of `link` is green."""
        _, _, row, column = self.spot(link)
        crossing = (row - 1) * self.columns + column - 1
        lights = self.north_south_green[crossing], self.east_west_green[crossing]
        return next_green(*lights, link & 3, time)

    def drive(self, start: int, time: int, goal: int, route: list[int] | None = None) -> int:
        """The earliest tick at the spot of link `goal`, from the spot of `start` at `time`."""
        end = self._router.earliest(start, time + self.length(start), goal, route)
        if route:
            first_wait = 4 * self.rows * self.columns
            route[:] = [link for link in route if link < first_wait]
        assert end is not None, "U-turns join every link to every other"
        return end - self.length(goal)

    def tour(
        self,
        stops: Sequence[int],
        progress: Callable[[int, int], None] | None = None,
        time: int = 0,
    ) -> int:
        """The earliest tick at the last stop. No route is kept."""
        legs = len(stops) - 1
        for leg in range(legs):
            time = self.drive(stops[leg], time, stops[leg + 1])
            if progress:
                progress(leg + 1, legs)
        return time


def format_ticks(ticks: int) -> str:
    """The contest's output, exact at any size."""
    return f"{ticks // TICKS_PER_UNIT}.{ticks % TICKS_PER_UNIT * 5}"
