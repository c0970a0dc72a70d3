# cython: infer_types=True
"""A street network as a map for the search.

Link `k` is edge `k`. Link `edge_count + k` is the same edge as the start of a leg, so that a leg
can leave an edge and come back to it. Every leg runs from the `hub`, which leads to its starts, to
the `sink`, which follows each of its goals.
"""

from __future__ import annotations

from array import array

from signalcab.engine.map import CACHE_PADDING, Map

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    import cython

    from signalcab.sumo.routing.tables import ExitTables

# For each edge; they fill one cache line. The loops spell the number out, so that the C compiler
# can take several at a time.
POTENTIALS = 16
_LEG_TICKS = 1 << 44
_UNREACHED = (1 << 64) - 1


class RoadMap(Map):
    """Every potential falls by at most the free-flow ticks along an exit, so the most by which one
    has yet to fall is a consistent bound.

    A link's label is its best time so far plus `_shift`. Each leg takes the next lower band of
    labels, so whatever an earlier leg left reads as later. `_settled` is below all of this leg's.
    """

    def __init__(self, tables: ExitTables) -> None:
        self._edge_count = len(tables.first_exits) - 1
        self.hub = 2 * self._edge_count
        self.sink = self.hub + 1
        Map.__init__(self, self.sink + 1, tables.most_exits)
        self.first_exits = tables.first_exits
        self.targets = tables.targets
        self.ticks = tables.ticks
        self.start_losses = tables.start_losses
        self.lights = tables.lights
        self.schedules = tables.schedules
        self.turns = tables.turns
        self._potentials = tables.potentials
        self._first_entries, self._sources, self._entry_ticks, _ = tables.entries
        self._goal_potentials = array("i", [0]) * (POTENTIALS + CACHE_PADDING)
        self._starts = array("i", [0]) * (tables.most_exits + CACHE_PADDING)
        self._start_times = array("q", [0]) * (tables.most_exits + CACHE_PADDING)
        self._goal_legs = array("i", [0]) * self._edge_count
        self._start_count = self._leg = 0
        self._labels = array("Q", [_UNREACHED]) * self.link_count
        self._settled = _UNREACHED
        self._has_deadlines = False

    def set_deadlines(self, deadlines: array[int] | None) -> None:
        """For each turn, the tick at which it closes. Its target must be left before then."""
        self._has_deadlines = deadlines is not None
        if deadlines is not None:
            self._deadlines = deadlines

    def set_ends(self, starts: Sequence[tuple[int, int]], goals: Sequence[int]) -> None:
        """`starts` are edges, each with the tick at its end."""
        edge: cython.int
        k: cython.int
        if not (0 < len(starts) <= self.most_exits and goals):
            raise IndexError("no such leg")
        self._leg += 1
        self._start_count = 0
        for edge, time in starts:
            self._check(edge)
            self._starts[self._start_count], self._start_times[self._start_count] = edge, time
            self._start_count += 1
        for k in range(16):  # No lower, or a difference could overflow.
            self._goal_potentials[k] = -0x7FFFFFFF if k & 1 else 0
        for edge in goals:
            self._check(edge)
            self._goal_legs[edge] = self._leg
            self._add_goal(edge)

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        band: cython.ulonglong = _LEG_TICKS
        if self._settled < band:
            self._labels = array("Q", [_UNREACHED]) * self.link_count
            self._settled = _UNREACHED
        self._settled -= band
        # Negative in Python where it wraps in C; adding a time gives the same label in both.
        self._shift = self._settled + 1 - time
        self._horizon = time + band // 2
        self._labels[start] = time + self._shift
        return time

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        time = self._settle(link)
        if time < 0:
            return 0
        if link == self.hub or self._is_goal(link):
            return self._ends(link, time)
        count: cython.int = 0
        edge: cython.int = link if link < self._edge_count else link - self._edge_count
        for index in range(self.first_exits[edge], self.first_exits[edge + 1]):
            target = self.targets[index]
            if self._improves(target, time + self.ticks[index]):  # Else no light can help.
                arrival = self._leave(index, time) + self.ticks[index]
                if self._is_in_time(index, arrival) and self._improves(target, arrival):
                    bound = 0 if self._is_goal(target) else self._bound(target)
                    self._offer(count, target, arrival, bound)
                    count += 1
        return count

    def reached(self, label: int) -> int:
        """The tick at the end of the goal, given the search's label for the sink."""
        return label

    def passage(
        self, edge: cython.int, onward: cython.int, time: cython.longlong
    ) -> tuple[int, int, int]:
        """The best exit between two edges (or -1), when it can be left, and when it ends."""
        self._check(edge)
        index = self._best_exit(edge, onward, time)
        if index < 0:
            return index, time, time
        leave = self._leave(index, time)
        return index, leave, leave + self.ticks[index]

    def _check(self, edge: cython.int) -> None:
        if not 0 <= edge < self._edge_count:
            raise IndexError("no such edge")

    def _settle(self, link: cython.int) -> cython.longlong:
        """Its time, or -1 if it was settled before."""
        label = self._labels[link]
        if label == self._settled:
            return -1
        self._labels[link] = self._settled
        return label - self._shift

    def _improves(self, link: cython.int, time: cython.longlong) -> cython.bint:
        return time + self._shift < self._labels[link]

    def _offer(
        self, k: cython.int, link: cython.int, time: cython.longlong, bound: cython.longlong
    ) -> None:
        self._labels[link] = time + self._shift
        self.exit_links[k], self.exit_keys[k] = link, time + bound

    def _is_in_time(self, index: cython.int, time: cython.longlong) -> cython.bint:
        return time < self._horizon and not (
            self._has_deadlines and time >= self._deadlines[self.turns[index]]
        )

    def _is_goal(self, link: cython.int) -> cython.bint:
        return link < self._edge_count and self._goal_legs[link] == self._leg

    def _ends(self, link: cython.int, time: cython.longlong) -> cython.int:
        """The exits of the hub or of a goal."""
        count: cython.int = 0
        if link == self.hub:
            for k in range(self._start_count):
                edge, start = self._starts[k], self._start_times[k]
                if self._improves(self._edge_count + edge, start):
                    self._offer(count, self._edge_count + edge, start, self._bound(edge))
                    count += 1
        elif self._improves(self.sink, time):
            self._offer(0, self.sink, time, 0)
            count = 1
        return count

    def _add_goal(self, edge: cython.int) -> None:
        """Aim at the ways into it: its own potentials would hide a detour to get on it."""
        for index in range(self._first_entries[edge], self._first_entries[edge + 1]):
            self._aim_at(self._sources[index], self._entry_ticks[index])

    def _aim_at(self, edge: cython.int, ticks_left: cython.longlong) -> None:
        k: cython.int
        for k in range(16):
            potential = self._potentials[16 * edge + k] - ticks_left
            self._goal_potentials[k] = max(self._goal_potentials[k], potential)

    def _bound(self, edge: cython.Py_ssize_t) -> cython.int:
        bound: cython.int = 0
        k: cython.Py_ssize_t
        for k in range(16):
            bound = max(bound, self._potentials[16 * edge + k] - self._goal_potentials[k])
        return bound

    def _time_in_cycle(self, at: cython.int, time: cython.longlong) -> cython.longlong:
        """The same moment in the first lap of the schedule at `at`."""
        steady = self.schedules[at]
        return time if time < steady else steady + (time - steady) % self.schedules[at + 1]

    def _window(self, at: cython.int, in_cycle: cython.longlong) -> cython.int:
        """The place of the first green that is not over."""
        at += 4 if self.schedules[at + 3] <= in_cycle else 2  # With one green a cycle, that is all.
        while self.schedules[at + 1] <= in_cycle:
            at += 2
        return at

    def _leave(self, index: cython.int, time: cython.longlong) -> cython.longlong:
        at = self.lights[index]
        if not at:
            return time
        in_cycle = self._time_in_cycle(at, time)
        start = self.schedules[self._window(at, in_cycle)] + self.start_losses[index]
        return time + max(start, in_cycle) - in_cycle

    def _best_exit(self, edge: cython.int, onward: cython.int, time: cython.longlong) -> cython.int:
        best: cython.int = -1
        earliest: cython.longlong = 0
        for index in range(self.first_exits[edge], self.first_exits[edge + 1]):
            if self.targets[index] == onward:
                end = self._leave(index, time) + self.ticks[index]
                if end - time < 1e13 and (best < 0 or end < earliest):
                    best, earliest = index, end
        return best


class RoadSweep(RoadMap):
    """Has no goal, and notes the time at the end of each edge. Its potentials must be 0."""

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        self._leg = -1  # No edge is a goal of this one.
        self._times = array("q", [-1]) * self.link_count
        return RoadMap.aim(self, start, time, goal)

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        if self._times[link] < 0:
            self._times[link] = key
        return RoadMap.exits(self, link, key)

    def time_at(self, edge: cython.int) -> int | None:
        self._check(edge)
        return self._times[edge] if self._times[edge] >= 0 else None


class Survey(Map):
    """A map without lights or a goal, which notes the time of every edge that is settled.

    Its last link has no way in, so a search for it visits all that can be reached.
    """

    def __init__(
        self,
        first_exits: array[int],
        targets: array[int],
        ticks: array[int],
        most_exits: int,
        times: array[int],
    ) -> None:
        Map.__init__(self, len(first_exits), most_exits)
        self._first_exits = first_exits
        self._targets = targets
        self._ticks = ticks
        self._times = times

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        self._times[start] = time
        return time

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        """`times` starts out filled with a cap, and what lies beyond the cap is left at it."""
        count: cython.int = 0
        if key > self._times[link]:
            return 0
        for index in range(self._first_exits[link], self._first_exits[link + 1]):
            target, time = self._targets[index], key + self._ticks[index]
            if time < self._times[target]:
                self._times[target] = time
                self.exit_links[count], self.exit_keys[count] = target, time
                count += 1
        return count
