"""A street network as a map for the search.

Link `k` is edge `k`. Link `edge_count + k` is the same edge as the start of a leg, so that a leg
can leave an edge and come back to it.
"""

from __future__ import annotations

from array import array

from signalcab.engine.labels import LEG_TICKS
from signalcab.engine.map import CACHE_PADDING, Map

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

POTENTIALS = 16  # For each edge; they fill one cache line.


class RoadMap(Map):
    """The exits of edge `k` are `first_exits[k]` up to `first_exits[k + 1]`.

    An exit has a target edge, the ticks from the stop line to the target's end, and the place of
    its light in `schedules`, or 0. There, a schedule is its steady time, its cycle, and the start
    and end of each green, closed by a green that never comes.

    Every potential falls by at most the free-flow ticks along an exit, so the largest difference
    to the goal's is a consistent bound.
    """

    def __init__(
        self,
        first_exits: array[int],
        targets: array[int],
        ticks: array[int],
        lights: array[int],
        schedules: array[int],
        potentials: array[int],
        most_exits: int,
    ) -> None:
        Map.__init__(self, 2 * (len(first_exits) - 1), most_exits)
        self._edge_count = len(first_exits) - 1
        self._first_exits = first_exits
        self._targets = targets
        self._ticks = ticks
        self._lights = lights
        self._schedules = schedules
        self._potentials = potentials
        self._potential_count = POTENTIALS
        self._chosen = array("i", [0]) * (POTENTIALS + CACHE_PADDING)

    def aim(self, goal: cython.int, time: cython.ulonglong) -> None:
        self._goal = goal
        self._horizon = time + LEG_TICKS // 2

    def exits(self, link: cython.int, time: cython.ulonglong) -> cython.int:
        edge: cython.int = link
        if link >= self._edge_count:
            edge -= self._edge_count
            self._choose_potentials(edge)
        count: cython.int = 0
        index: cython.int
        for index in range(self._first_exits[edge], self._first_exits[edge + 1]):
            arrival: cython.ulonglong = self._leave(index, time) + self._ticks[index]
            if arrival < self._horizon:
                self.exit_links[count] = self._targets[index]
                self.exit_times[count] = arrival
                self.exit_bounds[count] = self._bound(self._targets[index])
                count += 1
        return count

    def leave(self, index: cython.int, time: cython.ulonglong) -> int:
        """The first tick from `time` on at which an exit is green."""
        if not 0 <= index < len(self._targets):
            raise IndexError("no such exit")
        return self._leave(index, time)

    def _leave(self, index: cython.int, time: cython.ulonglong) -> cython.ulonglong:
        at: cython.int = self._lights[index]
        if not at:
            return time
        steady: cython.ulonglong = self._schedules[at]
        phase: cython.ulonglong = time
        if time >= steady:
            phase = steady + (time - steady) % self._schedules[at + 1]
        at += 2
        while self._schedules[at + 1] <= phase:
            at += 2
        return time + max(self._schedules[at], phase) - phase

    def _choose_potentials(self, start: cython.int) -> None:
        """Put first those that promise most from the start; the bound reads only four."""
        k: cython.int
        for k in range(self._potential_count):
            at: cython.int = k
            while at and self._gap(start, self._chosen[at - 1]) < self._gap(start, k):
                self._chosen[at] = self._chosen[at - 1]
                at -= 1
            self._chosen[at] = k

    def _bound(self, edge: cython.int) -> cython.int:
        bound: cython.int = 0
        k: cython.int
        for k in range(4):
            bound = max(bound, self._gap(edge, self._chosen[k]))
        return bound

    def _gap(self, edge: cython.int, k: cython.int) -> cython.int:
        count: cython.int = self._potential_count
        return self._potentials[count * edge + k] - self._potentials[count * self._goal + k]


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

    def aim(self, goal: cython.int, time: cython.ulonglong) -> None:
        pass

    def exits(self, link: cython.int, time: cython.ulonglong) -> cython.int:
        """`times` starts out filled with a cap, and what lies beyond the cap is left at it."""
        if time >= self._times[link]:
            return 0
        self._times[link] = time
        first: cython.int = self._first_exits[link]
        count: cython.int = self._first_exits[link + 1] - first
        k: cython.int
        for k in range(count):
            self.exit_links[k] = self._targets[first + k]
            self.exit_times[k] = time + self._ticks[first + k]
        return count
