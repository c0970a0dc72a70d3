"""Our own simulator."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import partial
from operator import truediv

from signalcab.sumo.model.requests import Router
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import NEVER, Options
from signalcab.sumo.model.signals import Program
from signalcab.sumo.simulation.events import events
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.navigation import Navigation
from signalcab.sumo.simulation.results import OnArrivals, Results
from signalcab.sumo.simulation.setup import RunSetup
from signalcab.sumo.simulation.step import Simulation

_SLICE = 1 << 20  # Vehicle steps between looks at Ctrl-C: some hundredths of a second.
# With fewer vehicles on the road, waking a thread takes longer than its share of a step.
_LEAST_SHARED = 3000


class BuiltinSimulator:
    def __init__(self, roads: Roads, fleet: Fleet, options: Options) -> None:
        self._setup, self._options = RunSetup.of(roads, fleet, options), options
        self._is_as_in_sumo, self._end = False, NEVER
        self._router: Router | None = None

    @property
    def fleet(self) -> Fleet:
        return self._setup.fleet

    def as_in_sumo(self, router: Router | None) -> BuiltinSimulator:
        other = copy(self)
        other._is_as_in_sumo, other._router, other._end = True, router, self._options.end_of_run
        return other

    def with_fleet(self, fleet: Fleet) -> BuiltinSimulator:
        setup = self._setup
        if fleet.classes == self.fleet.classes:
            return self._with(setup.with_fleet(fleet))
        return self._with(RunSetup.of(setup.layout.roads, fleet, self._options))

    def with_headways(self, factor: float) -> BuiltinSimulator:
        """For the same vehicles, whose drivers keep that many times their usual time apart."""
        fleet = copy(self.fleet)
        fleet.taus = array("d", [factor * tau for tau in fleet.taus])
        return self._with(self._setup._replace(fleet=fleet))

    def delayed(self, ticks: int, end: int) -> BuiltinSimulator:
        """For the same travellers, whose departures and timetables are that much later. Its runs
        stop at `end`."""
        fleet, crowd = copy(self.fleet), copy(self._setup.crowd)
        fleet.departs = array("q", [time + ticks for time in fleet.departs])
        fleet.stop_untils = array("q", [time and time + ticks for time in fleet.stop_untils])
        crowd.departs = array("q", [time + ticks for time in crowd.departs])
        other = self._with(self._setup._replace(fleet=fleet, crowd=crowd))
        other._end = end
        return other

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: OnArrivals | None = None,
        threads: int = 1,
    ) -> Results:
        """The results are the same for any number of threads."""
        simulation, results = self.start(routes, seed, programs)
        setup, step = self._setup, self._setup.settings.step_length
        end = self._end
        navigation = self._router and Navigation(setup, simulation, results, self._router, seed)
        coming = events(setup, simulation)
        time, happen = next(coming)
        with ThreadPoolExecutor(max(threads - 1, 1)) as pool:
            while (now := simulation.vehicles.now * step) < end and not simulation.is_over():
                while time <= now:
                    happen()
                    time, happen = next(coming)
                if navigation:
                    navigation.serve(now)
                until = -(-min(time, end, navigation.next_time if navigation else NEVER) // step)
                is_shared = threads > 1 and simulation.lanes.vehicle_count >= _LEAST_SHARED
                share_out = partial(_share_out, pool, threads) if is_shared else None
                simulation.advance(_SLICE, until, share_out)
                if progress:
                    progress(simulation.recorder.arrived)
        simulation.finish()
        results.end = now if end == NEVER else end
        if navigation:
            navigation.finish()
        if self._is_as_in_sumo:
            results.phase_times = simulation.lights.phase_times()
        return results

    def start(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
    ) -> tuple[Simulation, Results]:
        """A run before its first step, and the results that it will fill in."""
        setup = self._setup
        replacements = [*(programs or {}).values()]
        results = Results.blank(self.fleet, routes, setup.layout.roads, self._is_as_in_sumo)
        simulation = Simulation(setup, replacements, results, seed, bool(self._router))
        factors = memoryview(simulation.vehicles.factors)
        results.paces = array("d", map(truediv, factors, self.fleet.speed_factors))
        return simulation, results

    def _with(self, setup: RunSetup) -> BuiltinSimulator:
        other = copy(self)
        other._setup = setup
        return other


def _share_out(
    pool: ThreadPoolExecutor, threads: int, work: Callable[[int, int], None], count: int
) -> None:
    """Each thread does `work` for a range of the `count` items."""
    others = [
        pool.submit(work, count * k // threads, count * (k + 1) // threads)
        for k in range(1, threads)
    ]
    work(0, count // threads)
    for other in others:
        other.result()
