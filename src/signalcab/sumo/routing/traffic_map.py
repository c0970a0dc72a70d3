# cython: infer_types=True
"""A street network with other vehicles on it, as a map for the search.

The search's label is a cost: the expected time, plus the time that the vehicle takes from others.
Beside it the map keeps, for the cheapest way to each link, the most likely time on the clock and
the uncertainty about it. A cheaper way may meet later lights worse, so this search is not exact.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.routing.map import RoadMap

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.routing.tables import Delays, ExitTables

PARTS_OF_CYCLE = 4  # Early and late in the red, early and late in the green.
_PARTS = PARTS_OF_CYCLE
_LEAST_UNCERTAINTY = 1000.0  # Ticks either way: sumo's step.
_UNCERTAINTY_PER_DELAY = 1.0  # A queue's delay is anything from none to twice its mean.
# A delay ahead is foreseen only to about a fifth, so a detour round it must save that much more.
_TRUST = 1 / 1.2
_MOST_MARGIN = 120_000.0  # Ticks by which one plans to be past a road before it closes.
_ENDLESS = 1 << 61


class TrafficMap(RoadMap):
    def __init__(self, tables: ExitTables) -> None:
        RoadMap.__init__(self, tables)
        self._clocks = array("q", [0]) * self.link_count
        self._uncertainties = array("d", [0]) * self.link_count
        self._aversions = tables.aversions
        self._periods = 0

    def expect(
        self, delays: Delays, spread: cython.double, heuristic_weight: cython.double
    ) -> None:
        """`spread` is the share of a driving time by which this driver may be off, either way."""
        self._delays, self._marginal_costs = delays.delays, delays.marginal_costs
        self._begin, self._period, self._periods = delays.begin, delays.period, delays.periods
        self._turn_count = len(delays.marginal_costs) // delays.periods
        self._spread, self._heuristic_weight = spread, heuristic_weight
        self._by_phase, self.expanded = delays.by_phase, 0

    def reached(self, label: int) -> int:
        return self._clocks[self.sink]

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        """The weight applies to the four potentials that promise most from the start."""
        heeded: cython.int = 0
        k: cython.int
        for _ in range(4):
            best: cython.int = -1
            for k in range(16):
                if not heeded >> k & 1 and (best < 0 or self._promise(k) > self._promise(best)):
                    best = k
            heeded |= 1 << best
        for k in range(16):
            if not heeded >> k & 1:
                self._goal_potentials[k] = 0 if k & 1 else 0x7FFFFFFF  # No edge's is higher.
        return RoadMap.aim(self, start, time, goal)

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        cost = self._settle(link)
        if cost < 0:
            return 0
        self.expanded += 1
        count: cython.int = 0
        clock = self._clocks[link]
        uncertainty = self._uncertainties[link]
        if link == self.hub:
            count = self._ends(link, cost)
            for k in range(count):
                start: cython.longlong = self._labels[self.exit_links[k]] - self._shift
                self._note(k, key, start, _LEAST_UNCERTAINTY + self._spread * (start - cost))
            return count
        if self._is_goal(link):
            count = self._ends(link, cost)
            if count:
                self._note(0, key, clock, uncertainty)
            return count
        edge: cython.int = link if link < self._edge_count else link - self._edge_count
        for index in range(self.first_exits[edge], self.first_exits[edge + 1]):
            target = self.targets[index]
            least = cost + self.ticks[index] + self._aversions[index]
            if self._improves(target, least):  # Else no light can make it better.
                extra = self._cross(index, clock, uncertainty)
                if extra >= 0 and self._improves(target, least + extra):
                    self._offer(count, target, least + extra, self._bound(target))
                    self._note(count, key, self._clock, self._uncertainty)
                    count += 1
        return count

    def cost_along(self, edges: array[int], time: cython.longlong) -> int:
        """From the end of the first edge at `time`; -1 if a turn is missing or closed."""
        route_index: cython.int
        total: cython.longlong = 0
        self._edges = edges
        self._clock, self._uncertainty = time, _LEAST_UNCERTAINTY
        self._horizon = _ENDLESS
        for route_index in range(len(self._edges) - 1):
            self._check(self._edges[route_index])
            index = self._best_exit(
                self._edges[route_index], self._edges[route_index + 1], self._clock
            )
            extra = self._cross(index, self._clock, self._uncertainty) if index >= 0 else -1
            if extra < 0:
                return -1
            total += self.ticks[index] + self._aversions[index] + extra
        return total

    def _cross(
        self, index: cython.int, clock: cython.longlong, uncertainty: cython.double
    ) -> cython.longlong:
        """What lights and traffic add to the exit's cost, or -1 if it is closed by then. `_clock`
        and `_uncertainty` are set for the end of its target."""
        ticks = self.ticks[index]
        wait: cython.double = self._leave(index, clock) - clock
        latest: cython.longlong = int(clock + wait + ticks + min(uncertainty, _MOST_MARGIN))
        if not self._is_in_time(index, latest):
            return -1
        period: cython.longlong = min(
            max(clock - self._begin, 0) // self._period, self._periods - 1
        )
        turn = period * self._turn_count + self.turns[index]
        part = self._part_of_cycle(index, clock) if self._by_phase else 0
        delay: cython.double = self._delays[_PARTS * turn + part]
        mean_wait = self._mean_wait(index, clock, uncertainty if self._by_phase else _ENDLESS)
        wait = wait if self._by_phase else mean_wait
        likely: cython.longlong = int(max(wait + delay, 0.0))
        self._clock = clock + ticks + likely
        # Whoever waits at a red leaves on its green, however early or late they came.
        left = max(uncertainty - wait / 2, _LEAST_UNCERTAINTY)
        self._uncertainty = left + _UNCERTAINTY_PER_DELAY * abs(delay) + self._spread * ticks
        extra: cython.longlong = int(
            _TRUST * (max(mean_wait + delay, 0.0) + self._marginal_costs[turn])
        )
        return extra

    def _add_goal(self, edge: cython.int) -> None:
        self._aim_at(edge, 0)

    def _promise(self, k: cython.int) -> cython.int:
        return self._potentials[16 * self._starts[0] + k] - self._goal_potentials[k]

    def _note(
        self,
        k: cython.int,
        least: cython.ulonglong,
        clock: cython.longlong,
        uncertainty: cython.double,
    ) -> None:
        """For exit `k`. Its bound is weighted, and raised so far that keys never fall."""
        link = self.exit_links[k]
        cost: cython.ulonglong = self._labels[link] - self._shift
        bound: cython.ulonglong = int((self.exit_keys[k] - cost) * self._heuristic_weight)
        self.exit_keys[k] = max(cost + bound, least)
        self._clocks[link], self._uncertainties[link] = clock, uncertainty

    def _part_of_cycle(self, index: cython.int, time: cython.longlong) -> cython.int:
        at = self.lights[index]
        if not at:
            return 0
        in_cycle = self._time_in_cycle(at, time)
        window = self._window(at, in_cycle)
        start = self.schedules[window]
        end = self.schedules[window + 1]
        if in_cycle < start:
            return 1 if start - in_cycle < (self.schedules[at + 1] - (end - start)) // 2 else 0
        return 2 if in_cycle - start < end - in_cycle else 3

    def _mean_wait(
        self, index: cython.int, time: cython.longlong, uncertainty: cython.double
    ) -> cython.double:
        """Over arrivals within `uncertainty` of `time`, or over a whole cycle."""
        at = self.lights[index]
        if not at:
            return 0.0
        cycle = self.schedules[at + 1]
        width: cython.longlong = int(min(2 * uncertainty, cycle))
        now = self._time_in_cycle(at, max(time - width // 2, 0))
        last = now + width
        window = self._window(at, now)
        area = 0.0
        while now < last:
            start = min(self.schedules[window] + self.start_losses[index], last + 4 * cycle)
            if now < start:  # Within a red, the wait falls evenly to 0.
                until = min(start, last)
                area += (until - now) * (start - (now + until) / 2.0)
            now = self.schedules[window + 1]
            window += 2
        return area / width
