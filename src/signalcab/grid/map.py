"""The grid's traffic rules, as a map for the search. A tick is half a unit.

Crossings are numbered row by row from 0. Link `4 * crossing + heading` leaves that crossing;
headings are 0 north, 1 east, 2 south and 3 west, so adding 1 turns right. After those links comes
one for each crossing, which stands for waiting there until the light changes.
"""

from __future__ import annotations

from array import array

from signalcab.engine.map import Map

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_ALL_EXITS = 0b11110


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
    """Computes exits from the offsets (with their leading 0) and the lights; builds no graph.

    The taxi's visits to a crossing come in order of time, so each exit is taken once, on the first
    visit that allows it. Five marks then say all that a leg has reached there: 1 once the taxi
    waits, and `2 << heading` for each exit taken. They are stored on top of the leg's stamp, which
    is above all that earlier legs left.
    """

    def __init__(
        self,
        row_offsets: array[int],
        column_offsets: array[int],
        north_south_green: array[int],
        east_west_green: array[int],
    ) -> None:
        Map.__init__(self, 5 * len(north_south_green), 4)
        self._row_offsets = row_offsets
        self._column_offsets = column_offsets
        self._north_south_green = north_south_green
        self._east_west_green = east_west_green
        self._rows = len(row_offsets)
        self._columns = len(column_offsets)
        self._first_wait = 4 * len(north_south_green)
        self._steps = array("i", [-self._columns, 1, self._columns, -1])
        precision = len(north_south_green).bit_length() + len(column_offsets).bit_length()
        self._precision = precision
        self._reciprocal: int = pow(2, precision) // len(column_offsets) + 1
        self._marks = array("H", [0]) * len(north_south_green)
        self._stamp = 0
        self._pull = 2  # The bound's ticks for each unit of distance.

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        self._stamp = (self._stamp + 32) & 0xFFFF
        if not self._stamp:
            self._marks = array("H", [0]) * len(self._marks)
        # Every route enters the goal link where it begins, so the bound aims there.
        self._goal = goal
        self._goal_row = self._row_of(goal >> 2)
        self._goal_column = (goal >> 2) - self._goal_row * self._columns
        self._goal_y = self._row_offsets[self._goal_row]
        self._goal_x = self._column_offsets[self._goal_column]
        self._goal_length = self._way_from(self._end_of(goal))
        if start == goal:
            return time
        return time + self._way_from(self._end_of(start)) + self._goal_length

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        here: cython.int = self._end_of(link)
        marks: cython.int = self._marks_of(here)
        if marks >= _ALL_EXITS:
            return 0
        columns: cython.int = self._columns
        row: cython.int = self._row_of(here)
        column: cython.int = here - row * columns
        count: cython.int = 0
        allowed: cython.int = _ALL_EXITS
        if link < self._first_wait:
            time: cython.ulonglong = key - self._way(row, column) - self._goal_length
            green: cython.ulonglong = next_green(
                self._north_south_green[here], self._east_west_green[here], link & 3, time
            )
            if green > time:
                allowed = 1 | 2 << ((link + 1) & 3) | 2 << ((link + 2) & 3)  # Right and U-turn.
                self.exit_links[0], self.exit_keys[0] = self._first_wait + here, key + green - time
                count = not marks & 1
        self._marks[here] = self._stamp + (marks | allowed)
        fresh: cython.int = (allowed & ~marks) >> 1
        if here == self._goal >> 2 and fresh >> (self._goal & 3) & 1:
            self.exit_links[0], self.exit_keys[0] = self._goal, key
            return 1

        # Of two exits towards the goal the search dives into the later. That should be the one
        # to the right: reds let the taxi turn right, so routes without a wait lie to its left.
        is_north_last: cython.bint = column > self._goal_column
        y: cython.longlong = self._row_offsets[row]
        x: cython.longlong = self._column_offsets[column]
        length: cython.longlong
        if fresh & 1 and row > 0 and not is_north_last:
            length = y - self._row_offsets[row - 1]
            count = self._drive(count, 4 * here, here - columns, key, length, row > self._goal_row)
        if fresh & 2 and column + 1 < columns:
            length = self._column_offsets[column + 1] - x
            count = self._drive(
                count, 4 * here + 1, here + 1, key, length, column < self._goal_column
            )
        if fresh & 4 and row + 1 < self._rows:
            length = self._row_offsets[row + 1] - y
            count = self._drive(
                count, 4 * here + 2, here + columns, key, length, row < self._goal_row
            )
        if fresh & 8 and column > 0:
            length = x - self._column_offsets[column - 1]
            count = self._drive(
                count, 4 * here + 3, here - 1, key, length, column > self._goal_column
            )
        if fresh & 1 and row > 0 and is_north_last:
            length = y - self._row_offsets[row - 1]
            count = self._drive(count, 4 * here, here - columns, key, length, row > self._goal_row)
        return count

    def _drive(
        self,
        count: cython.int,
        link: cython.int,
        end: cython.int,
        key: cython.ulonglong,
        length: cython.longlong,
        is_nearer: cython.bint,
    ) -> cython.int:
        """Add an exit, unless nothing is left to take at its end. Returns the new count."""
        if self._marks[end] >= self._stamp + _ALL_EXITS:
            return count
        self.exit_links[count] = link
        self.exit_keys[count] = key + length * (2 - self._pull if is_nearer else 2 + self._pull)
        return count + 1

    def _end_of(self, link: cython.int) -> cython.int:
        if link >= self._first_wait:
            return link - self._first_wait
        return (link >> 2) + self._steps[link & 3]

    def _marks_of(self, crossing: cython.int) -> cython.int:
        return max(self._marks[crossing] - self._stamp, 0)

    def _way_from(self, crossing: cython.int) -> cython.longlong:
        row: cython.int = self._row_of(crossing)
        return self._way(row, crossing - row * self._columns)

    def _way(self, row: cython.int, column: cython.int) -> cython.longlong:
        """The bound on the ticks to where the goal link begins."""
        down: cython.longlong = self._row_offsets[row] - self._goal_y
        across: cython.longlong = self._column_offsets[column] - self._goal_x
        return self._pull * (abs(down) + abs(across))

    def _row_of(self, crossing: cython.int) -> cython.int:
        """`crossing // columns` by a multiplication; `_precision` bits make it exact."""
        return (crossing * self._reciprocal) >> self._precision


class GridSweep(GridMap):
    """Has no goal, and notes when each link can first be entered."""

    def __init__(self, *city: array[int]) -> None:
        GridMap.__init__(self, *city)
        self._pull = 0
        self._entered = array("Q", [0]) * self._first_wait

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        GridMap.aim(self, start, time, start)
        self._goal = -1
        return time

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        here: cython.int = self._end_of(link)
        before: cython.int = self._marks_of(here)
        count: cython.int = GridMap.exits(self, link, key)
        heading: cython.int
        for heading in range(4):
            if (self._marks_of(here) ^ before) & 2 << heading:
                self._entered[4 * here + heading] = key
        return count

    def entered(self, link: cython.int) -> int:
        if not 0 <= link < self._first_wait:
            raise IndexError("no such link")
        return self._entered[link]
