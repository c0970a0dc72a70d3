"""The grid's traffic rules, as a map for the search. A tick is half a unit.

Crossings are numbered row by row from 0. Link `4 * crossing + heading` leaves that crossing;
headings are 0 north, 1 east, 2 south and 3 west, so adding 1 turns right.
"""

from __future__ import annotations

from array import array

from signalcab.engine.labels import Labels
from signalcab.engine.map import Map

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython


def next_green(
    north_south_green: cython.uint,
    east_west_green: cython.uint,
    heading: cython.int,
    time: cython.ulonglong,
) -> cython.ulonglong:
    change: cython.uint = 2 * north_south_green
    cycle: cython.uint = change + 2 * east_west_green
    # A 32-bit division is several times faster on many processors.
    low_time: cython.uint = time & 0x7FFFFFFF
    phase: cython.uint = low_time % cycle if low_time == time else time % cycle
    north_south_has_green: cython.bint = phase < change
    is_red: cython.bint = north_south_has_green == (heading & 1)
    return time + is_red * ((change if north_south_has_green else cycle) - phase)


class GridMap(Map):
    """Computes exits from the offsets (with their leading 0) and the lights; builds no graph."""

    def __init__(
        self,
        row_offsets: array[int],
        column_offsets: array[int],
        north_south_green: array[int],
        east_west_green: array[int],
    ) -> None:
        Map.__init__(self, 4 * len(north_south_green), 4)
        self._row_offsets = row_offsets
        self._column_offsets = column_offsets
        self._north_south_green = north_south_green
        self._east_west_green = east_west_green
        self._rows = len(row_offsets)
        self._columns = len(column_offsets)
        self._steps = array("i", [-self._columns, 1, self._columns, -1])
        precision = len(north_south_green).bit_length() + len(column_offsets).bit_length()
        self._precision = precision
        self._reciprocal: int = pow(2, precision) // len(column_offsets) + 1
        # For each crossing, a time from which the taxi is known to be free to leave by any exit.
        self._open = Labels(len(north_south_green))

    def aim(self, goal: cython.int, time: cython.ulonglong) -> None:
        # Every route enters the goal link where it begins, so the bound aims there.
        self._goal = goal
        row: cython.int = self._row_of(goal >> 2)
        column: cython.int = (goal >> 2) - row * self._columns
        self._goal_y = self._row_offsets[row]
        self._goal_x = self._column_offsets[column]
        end: cython.int = (goal >> 2) + self._steps[goal & 3]
        row = self._row_of(end)
        self._goal_length = abs(self._row_offsets[row] - self._goal_y) + abs(
            self._column_offsets[end - row * self._columns] - self._goal_x
        )
        self._open.forget(time)

    def exits(self, link: cython.int, time: cython.ulonglong) -> cython.int:
        heading: cython.int = link & 3
        here: cython.int = (link >> 2) + self._steps[heading]
        if self._open.slots[here] <= time + self._open.shift:
            return 0
        green: cython.ulonglong = next_green(
            self._north_south_green[here], self._east_west_green[here], heading, time
        )
        self._open.slots[here] = min(self._open.slots[here], green + self._open.shift)
        # Straight and left wait for green: of two opposite exits, always exactly one.
        north: cython.ulonglong = green if heading < 2 else time
        south: cython.ulonglong = time + green - north
        east: cython.ulonglong = green if 1 <= heading <= 2 else time
        west: cython.ulonglong = time + green - east

        row: cython.int = self._row_of(here)
        column: cython.int = here - row * self._columns
        y: cython.longlong = self._row_offsets[row]
        x: cython.longlong = self._column_offsets[column]
        down: cython.longlong = abs(y - self._goal_y) + self._goal_length
        across: cython.longlong = abs(x - self._goal_x) + self._goal_length
        # An exit to a crossing that is open by its arrival is dominated, unless it is the goal.
        # The test against `now` is cheap and predictable; the exact one is added, not branched on.
        is_last: cython.bint = here == self._goal >> 2
        now: cython.ulonglong = 0 if is_last else time + self._open.shift
        columns: cython.int = self._columns
        to: cython.longlong
        count: cython.int = 0
        if row > 0 and now < self._open.slots[here - columns]:
            to = self._row_offsets[row - 1]
            self._put(count, 4 * here, north + 2 * (y - to), abs(to - self._goal_y) + across)
            count += is_last | self._is_early(count, here - columns)
        if column + 1 < columns and now < self._open.slots[here + 1]:
            to = self._column_offsets[column + 1]
            self._put(count, 4 * here + 1, east + 2 * (to - x), abs(to - self._goal_x) + down)
            count += is_last | self._is_early(count, here + 1)
        if row + 1 < self._rows and now < self._open.slots[here + columns]:
            to = self._row_offsets[row + 1]
            self._put(count, 4 * here + 2, south + 2 * (to - y), abs(to - self._goal_y) + across)
            count += is_last | self._is_early(count, here + columns)
        if column > 0 and now < self._open.slots[here - 1]:
            to = self._column_offsets[column - 1]
            self._put(count, 4 * here + 3, west + 2 * (x - to), abs(to - self._goal_x) + down)
            count += is_last | self._is_early(count, here - 1)
        k: cython.int
        for k in range(count if is_last else 0):
            if self.exit_links[k] == self._goal:
                self.exit_bounds[k] = 0
        return count

    def _put(
        self, k: cython.int, link: cython.int, arrival: cython.ulonglong, distance: cython.longlong
    ) -> None:
        self.exit_links[k] = link
        self.exit_times[k] = arrival
        self.exit_bounds[k] = 2 * distance

    def _is_early(self, k: cython.int, crossing: cython.int) -> cython.bint:
        return self.exit_times[k] + self._open.shift < self._open.slots[crossing]

    def _row_of(self, crossing: cython.int) -> cython.int:
        """`crossing // columns` by a multiplication; `_precision` bits make it exact."""
        return (crossing * self._reciprocal) >> self._precision


class GridSweep(GridMap):
    """Has no goal, and notes when each link can first be entered."""

    def __init__(self, *city: array[int]) -> None:
        GridMap.__init__(self, *city)
        self._entered = Labels(self.link_count)

    def aim(self, goal: cython.int, time: cython.ulonglong) -> None:
        self._goal = -1
        self._goal_x = self._goal_y = self._goal_length = 0
        self._open.forget(time)
        self._entered.forget(time)

    def exits(self, link: cython.int, time: cython.ulonglong) -> cython.int:
        here: cython.int = (link >> 2) + self._steps[link & 3]
        green: cython.ulonglong = next_green(
            self._north_south_green[here], self._east_west_green[here], link & 3, time
        )
        k: cython.int
        for k in range(4):  # Straight on, right, U-turn, left.
            onward: cython.int = 4 * here + ((link + k) & 3)
            label: cython.ulonglong = (time if k % 3 else green) + self._entered.shift
            self._entered.slots[onward] = min(self._entered.slots[onward], label)
        count: cython.int = GridMap.exits(self, link, time)
        for k in range(count):
            self.exit_bounds[k] = 0
        return count

    def entered(self, link: cython.int) -> int:
        if not 0 <= link < self.link_count:
            raise IndexError("no such link")
        return self._entered.slots[link] - self._entered.shift
