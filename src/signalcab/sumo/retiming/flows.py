"""How many vehicles pass each light and each pair of lights, by their routes alone."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from operator import ge
from typing import NamedTuple

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.retiming.constraints import AdjustableLight
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.simulation.fleet import Fleet, Routes

_SHORTEST_SPAN = 300  # Seconds. Vehicles that all depart at once still arrive spread out.
_RANKS = {"g": 1, "G": 2}


class SignalGroup(NamedTuple):
    light: int
    letters: str


class Platoon(NamedTuple):
    """Vehicles that go from one light straight to the next."""

    before: SignalGroup
    after: SignalGroup
    vehicles: int
    seconds: float  # Of free driving.


class Flows:
    def __init__(
        self, roads: Roads, lights: Sequence[AdjustableLight], fleet: Fleet, routes: Routes
    ) -> None:
        self._has_persons = bool(fleet.persons)
        numbers = {light.program: number for number, light in enumerate(lights)}
        movements = {
            turn: SignalGroup(numbers[signal.program], signal.letters)
            for turn, ways in roads.turns.items()
            if (signal := ways[0].signal) and signal.program in numbers
        }
        seconds = {turn: _free_seconds(roads, turn) for turn in roads.turns}
        self.turns: Counter[tuple[int, int]] = Counter()
        counts: Counter[tuple[SignalGroup, SignalGroup]] = Counter()
        times: defaultdict[tuple[SignalGroup, SignalGroup], float] = defaultdict(float)
        self.longest_trip = self.free_seconds = 0.0  # Of free driving: one trip's, and all trips'.
        for edges, count in Counter(tuple(path.edges) for path in routes.paths).items():
            free = sum(map(seconds.__getitem__, pairwise(edges)))
            self.longest_trip = max(self.longest_trip, free)
            self.free_seconds += count * free
            before, driven = None, 0.0
            for turn in pairwise(edges):
                self.turns[turn] += count
                if after := movements.get(turn):
                    if (
                        before
                        and before.light != after.light
                        and driven < PARAMETERS.longest_platoon
                    ):
                        counts[before, after] += count
                        times[before, after] += count * driven
                    before, driven = after, 0.0
                driven += seconds[turn]
        self.platoons = [Platoon(*pair, n, times[pair] / n) for pair, n in counts.items()]

        self.approaching: Counter[int] = Counter()  # Vehicles that leave each edge.
        for (edge, _), count in self.turns.items():
            self.approaching[edge] += count
        # For each edge, the light at its end, or -1.
        self.edge_lights = array("i", [-1]) * len(roads.edges)
        # For each light and each of its lanes: the vehicles a second under each signal.
        self.lanes: list[defaultdict[tuple[int, int], dict[str, float]]] = [
            defaultdict(lambda: defaultdict(float)) for _ in lights
        ]
        span = _busy_seconds(fleet.departs)
        for turn, ways in roads.turns.items():
            for way in ways:
                if way.signal and way.signal.program in numbers:
                    self.edge_lights[way.source] = light = numbers[way.signal.program]
                    if flow := self.turns[turn] / len(ways) / span:
                        self.lanes[light][way.source, way.from_lane][way.signal.letters] += flow

    def useful_greens(self, number: int, light: AdjustableLight) -> list[int]:
        """Of that light's greens, those worth more time, with the one that most can use first. Any
        other only leads to the next, and serves nobody better than one of these does."""
        flows = [pair for lane in self.lanes[number].values() for pair in lane.items()]
        flows += [(letters, 0.0) for letters in light.crossing_signals if self._has_persons]
        ranks = [[_RANKS.get(letters[k], 0) for letters, _ in flows] for k in light.green_phases]

        def worth(green: int) -> tuple[float, int, int]:
            served = sum(flow for (_, flow), rank in zip(flows, ranks[green], strict=True) if rank)
            return served, sum(ranks[green]), light.given.greens[green]

        useful: list[int] = []
        for green in sorted(range(len(ranks)), key=worth, reverse=True):
            if not any(all(map(ge, ranks[other], ranks[green])) for other in useful):
                useful.append(green)
        return useful


def _free_seconds(roads: Roads, turn: tuple[int, int]) -> float:
    """From one stop line to the next."""
    edge = roads.edges[turn[1]]
    inside = sum(lane.length / (lane.speed or 1) for lane in roads.turns[turn][0].inside)
    return inside + edge.length / (max(lane.speed for lane in edge.lanes) or 1)


def _busy_seconds(departs: Sequence[int]) -> float:
    """The time in which all would depart at the rate of the busiest quarter of them."""
    quarter = len(departs) // 4
    shortest = min(late - early for early, late in zip(departs, departs[quarter:], strict=False))
    return max(4 * shortest / TICKS_PER_SECOND, _SHORTEST_SPAN)
