# cython: infer_types=True
"""Sets each vehicle's times against those that it would have had alone.

The difference is booked by turn, period and part of the light's cycle. Its running mean over the
iterations is the delay that the next search expects.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.routing.tables import Delays
from signalcab.sumo.routing.traffic_map import PARTS_OF_CYCLE, TrafficMap

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.assignment.objectives import Goal
    from signalcab.sumo.assignment.parameters import Parameters
    from signalcab.sumo.assignment.turns import TurnTables

_PARTS = PARTS_OF_CYCLE
_ROUNDING = 3000  # Ticks by which a simulation in whole seconds may seem early.


class LinkCosts:
    """`edge_ticks` holds three totals for each edge: driving, at red lights, and in queues.

    For a system optimum, delays depend on the time in the cycle, and there are marginal costs.
    """

    def __init__(
        self,
        turns: TurnTables,
        begin: int,
        period: int,
        periods: int,
        goal: Goal,
        parameters: Parameters,
    ) -> None:
        self._arguments = turns, begin, period, periods, goal, parameters
        self._is_marginal = is_marginal = goal.is_marginal
        self._prior, self._most_held = parameters.prior, parameters.most_held
        self._longest_delay = 1000.0 * parameters.longest_delay
        first_flow = parameters.first_flow / 3_600_000  # Vehicles a tick.
        self._first_turns, self._targets = turns.first_turns, turns.targets
        self._kinds, self._blocking_times = turns.kinds, turns.blocking_times
        self._edge_count = len(turns.first_turns) - 1
        self._turn_count = len(turns.kinds)
        self._begin, self._period, self._periods = begin, period, periods
        self._memory = goal.memory
        self._iterations = 0.0  # Each counted by what is left of it.
        self._flows = array("d", [0]) * self._edge_count  # Vehicles a tick.
        for_kinds = array("d", [0]) * (max(turns.kinds) + 1)
        self._usual, self._usual_weights, self._usual_held = (
            for_kinds * _PARTS,
            for_kinds * _PARTS,
            for_kinds,
        )
        zeros = array("f", [0]) * (periods * self._turn_count)
        self._sums, self._weights, self._held = zeros * _PARTS, zeros * _PARTS, zeros
        marginal_costs = (
            array(
                "f",
                [is_marginal * first_flow * ticks * ticks / 2 for ticks in turns.blocking_times],
            )
            * periods
        )
        first = array("f", [ticks for ticks in turns.adaptive_waits for _ in range(_PARTS)])
        self.delays = Delays(first * periods, marginal_costs, begin, period, periods, is_marginal)
        self._is_corrected = False
        self._run: object = None
        self._delays, self._marginal_costs = self.delays.delays, self.delays.marginal_costs

    def blank(self) -> LinkCosts:
        """For the same turns and periods."""
        return LinkCosts(*self._arguments)

    def correct_towards(self, other: LinkCosts) -> None:
        """Take the other's delays, and keep the difference from our own when those change."""
        cell: cython.Py_ssize_t
        if not self._is_corrected:
            self._corrections, self._is_corrected = array("d", [0]) * len(self._delays), True
        for cell in range(len(self._delays)):
            theirs: cython.double = other._delays[cell]
            self._corrections[cell] += theirs - self._delays[cell]
            self._delays[cell] = theirs

    def open(
        self,
        edges: array[int],
        leaves: array[int],
        restarts: array[int],
        red_waits: array[int],
        held_up: array[float],
    ) -> None:
        """Begin on one run. `Results` describes the arrays."""
        self._edges, self._leaves, self._restarts = edges, leaves, restarts
        self._red_waits, self._held_up, self._run = red_waits, held_up, leaves
        self.edge_counts = array("i", [0]) * self._edge_count
        self.edge_ticks = array("d", [0]) * (3 * self._edge_count)
        self._edge_counts, self._edge_ticks = self.edge_counts, self.edge_ticks

    def is_open_on(self, leaves: array[int]) -> bool:
        """Whether the edges' totals are those of the run with these times."""
        return leaves is self._run

    def enter(
        self,
        road_map: TrafficMap,
        first: cython.int,
        end: cython.int,
        began: cython.longlong,
        pace: cython.double,
    ) -> None:
        """One vehicle, whose route has the indices `first` to `end`."""
        if not 0 <= first < end <= len(self._edges):
            raise IndexError("no such route")
        free: cython.longlong = 0
        for route_index in range(first, end):
            edge = self._edges[route_index]
            leave = self._leaves[route_index]
            free = self._restarts[route_index] or free
            green = free
            index: cython.int = -1
            if route_index + 1 < end:
                index = road_map._best_exit(edge, self._edges[route_index + 1], free)
            if index >= 0:
                green = road_map._leave(index, free)
                # One that caught a green which the model misses tells nothing of the traffic.
                delay: cython.double = leave - (green if green - leave < _ROUNDING else free)
                part = road_map._part_of_cycle(index, free)
                if not self._is_marginal:
                    delay, part = leave - free - road_map._mean_wait(index, free, 1e18), 0
                held: cython.double = 1000 * self._held_up[route_index]
                delay, held = (
                    min(delay, self._longest_delay),
                    min(held, self._longest_delay * self._most_held),
                )
                self._book(road_map.turns[index], part, free, delay, held)
            green += 1000 * self._red_waits[route_index]
            self._edge_counts[edge] += 1
            self._edge_ticks[3 * edge] += max(min(free, leave) - began, 0)
            self._edge_ticks[3 * edge + 1] += max(min(green, leave) - free, 0)
            self._edge_ticks[3 * edge + 2] += max(leave - green, 0)
            ticks: cython.longlong = int(road_map.ticks[index] / pace) if index >= 0 else 0
            began, free = leave, leave + ticks

    def settle(self) -> None:
        """Turn what was entered into `delays`, and let it fade."""
        period: cython.int
        edge: cython.int
        self._iterations = self._memory * self._iterations + 1
        for period in range(self._periods):
            base = period * self._turn_count
            self._pool(base)
            for edge in range(self._edge_count):
                weight = 0.0
                for cell in range(
                    _PARTS * (base + self._first_turns[edge]),
                    _PARTS * (base + self._first_turns[edge + 1]),
                ):
                    weight += self._weights[cell]
                self._flows[edge] = weight / self._iterations / self._period
            for edge in range(self._edge_count):
                self._settle_edge(base, self._first_turns[edge], self._first_turns[edge + 1])

    def _book(
        self,
        turn: cython.int,
        part: cython.int,
        time: cython.longlong,
        delay: cython.double,
        held: cython.double,
    ) -> None:
        """Shared between the two nearest periods, so that delays change smoothly."""
        place = min(
            max((time - self._begin) / (1.0 * self._period) - 0.5, 0.0), self._periods - 1.0
        )
        period: cython.int = int(place)
        share = 1 - (place - period)
        for _ in range(2):
            slot = period * self._turn_count + turn
            self._sums[_PARTS * slot + part] += share * delay
            self._weights[_PARTS * slot + part] += share
            self._held[slot] += share * held
            period, share = min(period + 1, self._periods - 1), 1 - share

    def _pool(self, base: cython.int) -> None:
        """The means of one period for each kind of turn, over the whole network."""
        for kind in range(len(self._usual_held)):
            self._usual_held[kind] = 0.0
        for cell in range(len(self._usual)):
            self._usual[cell] = self._usual_weights[cell] = 0.0
        for turn in range(self._turn_count):
            kind = self._kinds[turn]
            self._usual_held[kind] += self._held[base + turn]
            for part in range(_PARTS):
                self._usual[_PARTS * kind + part] += self._sums[_PARTS * (base + turn) + part]
                self._usual_weights[_PARTS * kind + part] += self._weights[
                    _PARTS * (base + turn) + part
                ]
        for kind in range(len(self._usual_held)):
            weight = 0.0
            for cell in range(_PARTS * kind, _PARTS * (kind + 1)):
                weight += self._usual_weights[cell]
                self._usual[cell] /= self._usual_weights[cell] + self._prior
            self._usual_held[kind] /= weight + self._prior

    def _excess(
        self, base: cython.int, first: cython.int, last: cython.int, guess: cython.double
    ) -> cython.double:
        """How much more than is usual for their kinds these turns delay a vehicle."""
        total = self._prior * guess
        weight = self._prior
        for turn in range(first, last):
            for part in range(_PARTS):
                cell = _PARTS * (base + turn) + part
                total += (
                    self._sums[cell]
                    - self._weights[cell] * self._usual[_PARTS * self._kinds[turn] + part]
                )
                weight += self._weights[cell]
        return total / weight

    def _settle_edge(self, base: cython.int, first: cython.int, last: cython.int) -> None:
        """A part's mean is shrunk towards its turn's, and that towards its edge's and kind's."""
        of_edge = self._excess(base, first, last, 0.0)
        for turn in range(first, last):
            of_turn = self._excess(base, turn, turn + 1, of_edge)
            kind = self._kinds[turn]
            weight = total = 0.0
            for part in range(_PARTS):
                cell = _PARTS * (base + turn) + part
                total += self._sums[cell]
                guess = max(self._usual[_PARTS * kind + part] + of_turn, 0.0)
                self._delays[cell] = (self._sums[cell] + self._prior * guess) / (
                    self._weights[cell] + self._prior
                )
                if self._is_corrected:
                    self._delays[cell] += self._corrections[cell]
                weight += self._weights[cell]
                self._sums[cell] *= self._memory
                self._weights[cell] *= self._memory
            held = (self._held[base + turn] + self._prior * self._usual_held[kind]) / (
                weight + self._prior
            )
            # In any queue, one more vehicle delays those behind by about as much as it is delayed.
            held = max(held, total / (weight + self._prior))
            self._held[base + turn] *= self._memory
            # Standing across a stream delays everyone who comes meanwhile, by half that time.
            risk = (
                self._flows[self._targets[turn]]
                * self._blocking_times[turn]
                * self._blocking_times[turn]
                / 2
            )
            self._marginal_costs[base + turn] = held + risk if self._is_marginal else 0.0
