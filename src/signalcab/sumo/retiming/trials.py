"""Simulates timings, on threads or on any executor's workers."""

from __future__ import annotations

import pickle
from array import array
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import cached_property
from hashlib import sha256
from random import Random
from threading import Lock
from typing import NamedTuple

from signalcab.cores import on_threads
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.retiming.constraints import Light, Timing
from signalcab.sumo.retiming.passages import Passages
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.fleet import Fleet, Routes

_LONGEST_SHIFT = 360  # Seconds: some cycles of any light.

# A timing for each light, or None for the given programs; and a seed.
Trial = tuple[Sequence[Timing] | None, int]


class Outcome(NamedTuple):
    """`Passages` describes the arrays."""

    mean_trip: float
    around: array[float]
    counts: array[int]
    approaching: array[float]


class Study:
    """All that a trial needs."""

    def __init__(
        self,
        roads: Roads,
        fleet: Fleet,
        routes: Routes,
        lights: Sequence[Light],
        edge_lights: array[int],
    ) -> None:
        self.lights, self.edge_lights, self.size = lights, edge_lights, len(fleet.departs)
        self._routes, self._simulator = routes, BuiltinSimulator(roads, fleet)
        self._arguments = roads, fleet, routes, lights, edge_lights

    def __reduce__(self) -> tuple[object, ...]:
        return Study, self._arguments

    def outcome(self, trial: Trial) -> Outcome:
        """Each seed also delays the whole demand by some time, so that no timing can be fitted to
        the seconds at which these very vehicles come."""
        timings, seed = trial
        simulator = self._simulator.delayed(
            TICKS_PER_SECOND * Random(seed).randrange(_LONGEST_SHIFT)
        )
        pairs = zip(self.lights, timings or (), strict=False)
        programs = {light.program.light: light.program_of(timing) for light, timing in pairs}
        results = simulator.run(self._routes, seed, programs)
        sums = Passages(self.edge_lights, len(self.lights))
        sums.enter(results, simulator.fleet.departs)
        return Outcome(
            results.mean_trip(simulator.fleet), sums.around, sums.counts, sums.approaching
        )


class Trials:
    """The outcomes do not depend on where they are worked out. `on_run` is called after each."""

    def __init__(
        self, study: Study, threads: int, executor: Executor | None, on_run: Callable[[], None]
    ) -> None:
        self.study = study
        self._threads, self._executor, self._on_run = threads, executor, on_run

    def run(self, trials: Sequence[Trial]) -> list[Outcome]:
        outcomes = []
        for outcome in self._outcomes(trials):
            outcomes.append(outcome)
            self._on_run()
        return outcomes

    def _outcomes(self, trials: Sequence[Trial]) -> Iterable[Outcome]:
        if not self._executor:
            return on_threads(self.study.outcome, trials, self._threads)
        submit, (key, packed) = self._executor.submit, self._packed
        # The study is large, so it is sent only to a worker that turns out to lack it.
        found = [f.result() for f in [submit(_on_worker, key, None, trial) for trial in trials]]
        again = {
            k: submit(_on_worker, key, packed, trial)
            for k, trial in enumerate(trials)
            if not found[k]
        }
        return [outcome for k, first in enumerate(found) if (outcome := first or again[k].result())]

    @cached_property
    def _packed(self) -> tuple[bytes, bytes]:
        packed = pickle.dumps(self.study)
        return sha256(packed).digest(), packed


_studies: dict[bytes, Study] = {}  # In a worker, the last one.
_lock = Lock()


def _on_worker(key: bytes, packed: bytes | None, trial: Trial) -> Outcome | None:
    with _lock:
        if key not in _studies and packed:
            _studies.clear()
            _studies[key] = pickle.loads(packed)
        study = _studies.get(key)
    return study.outcome(trial) if study else None
