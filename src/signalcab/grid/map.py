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
        to: cython.longlong
        count: cython.int = 0
        if row > 0:
            to = self._row_offsets[row - 1]
            north += 2 * (y - to)
            count = self._offer(count, here, 0, north, abs(to - self._goal_y) + across)
        if column + 1 < self._columns:
            to = self._column_offsets[column + 1]
            east += 2 * (to - x)
            count = self._offer(count, here, 1, east, abs(to - self._goal_x) + down)
        if row + 1 < self._rows:
            to = self._row_offsets[row + 1]
            south += 2 * (to - y)
            count = self._offer(count, here, 2, south, abs(to - self._goal_y) + across)
        if column > 0:
            to = self._column_offsets[column - 1]
            west += 2 * (x - to)
            count = self._offer(count, here, 3, west, abs(to - self._goal_x) + down)
        return count

    def _offer(
        self,
        count: cython.int,
        crossing: cython.int,
        heading: cython.int,
        arrival: cython.ulonglong,
        distance: cython.longlong,
    ) -> cython.int:
        """Add an exit, unless the crossing it leads to is already open by then."""
        is_goal: cython.bint = 4 * crossing + heading == self._goal
        is_early: cython.bint = (
            arrival + self._open.shift < self._open.slots[crossing + self._steps[heading]]
        )
        self.exit_links[count] = 4 * crossing + heading
        self.exit_times[count] = arrival
        self.exit_bounds[count] = 0 if is_goal else 2 * distance
        return count + (is_goal | is_early)  # No branch: it would be mispredicted half the time.

    def _row_of(self, crossing: cython.int) -> cython.int:
        """`crossing // columns` by a multiplication; `_precision` bits make it exact."""
        return (crossing * self._reciprocal) >> self._precision
