"""Simulates timings, on threads or on any executor's workers."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from functools import lru_cache
from random import Random
from typing import NamedTuple

from signalcab.cores import on_threads
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND, Options
from signalcab.sumo.retiming.constraints import AdjustableLight
from signalcab.sumo.retiming.passages import Passages
from signalcab.sumo.retiming.timing import Timing
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.workers import Workers

_LONGEST_SHIFT = 360  # Seconds: some cycles of any light.
_KEPT_PROGRAMS = 16  # For each light, so that what the simulation works out for one is reused.

# A timing for each light, or None for the given programs; and a seed.
Trial = tuple[Sequence[Timing] | None, int]


class Outcome(NamedTuple):
    """`Passages` describes the arrays."""

    mean_trip: float
    cost: float  # Likewise with each class's weight, and with the persons' waits at crossings.
    around: array[float]
    counts: array[int]
    approaching: array[float]


class Study:
    """All that a trial needs. `weights` say how much a class's time counts, if not once. A run
    stops at `end`."""

    def __init__(
        self,
        roads: Roads,
        fleet: Fleet,
        routes: Routes,
        options: Options,
        lights: Sequence[AdjustableLight],
        edge_lights: array[int],
        weights: Mapping[str, float],
        end: int,
    ) -> None:
        self._arguments = roads, fleet, routes, options, lights, edge_lights, weights, end
        self._end = end
        self.lights, self.edge_lights, self.size = lights, edge_lights, len(fleet.departs)
        self._routes, self._simulator = routes, BuiltinSimulator(roads, fleet, options)
        self._weights = array("d", [weights.get(fleet.classes[k], 1) for k in fleet.class_numbers])
        self._person_weight = weights.get("pedestrian", 1)
        numbers = {light.program.light: number for number, light in enumerate(lights)}
        self._crossing_lights = [numbers.get(own.light, -1) for own in roads.crossings.values()]
        self._program_of = lru_cache(_KEPT_PROGRAMS * len(lights))(AdjustableLight.program_of)

    def __reduce__(self) -> tuple[object, ...]:
        return Study, self._arguments

    def __call__(self, trial: Trial) -> Outcome:
        """Each seed also delays the whole demand by some time, so that no timing can be fitted to
        the seconds at which these very vehicles come."""
        timings, seed = trial
        shift = TICKS_PER_SECOND * Random(seed).randrange(_LONGEST_SHIFT)
        simulator = self._simulator.delayed(shift, self._end + shift)
        pairs = zip(self.lights, timings or (), strict=False)
        programs = {light.program.light: self._program_of(light, timing) for light, timing in pairs}
        results = simulator.run(self._routes, seed, programs)
        sums = Passages(self.edge_lights, len(self.lights))
        sums.enter(results, simulator.fleet.departs, self._weights)
        for light, seconds in zip(self._crossing_lights, results.crossing_waits, strict=True):
            if light >= 0:
                sums.around[light] += self._person_weight * seconds
        cost = (sums.total + self._person_weight * sum(results.crossing_waits)) / self.size
        return Outcome(
            results.mean_trip(simulator.fleet), cost, sums.around, sums.counts, sums.approaching
        )


class Evaluator:
    """The outcomes do not depend on where they are worked out. `on_run` is called after each."""

    def __init__(
        self, study: Study, threads: int, executor: Executor | None, on_run: Callable[[], None]
    ) -> None:
        self.study, self._threads, self._on_run = study, threads, on_run
        self._workers = Workers[Trial, Outcome](study, executor) if executor else None

    def run(self, trials: Sequence[Trial]) -> list[Outcome]:
        outcomes = []
        for outcome in (
            self._workers.outcomes(trials)
            if self._workers
            else on_threads(self.study, trials, self._threads)
        ):
            outcomes.append(outcome)
            self._on_run()
        return outcomes
