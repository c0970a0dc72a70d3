"""Our own simulator."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from operator import truediv

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import NEVER, TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.layout import Layout
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.results import Progress, Results
from signalcab.sumo.simulation.step import Simulation
from signalcab.sumo.simulation.timings import Timings

_SLICE = 1 << 20  # Vehicle steps between looks at Ctrl-C: some hundredths of a second.
# With fewer vehicles on the road, waking a thread takes longer than its share of a step.
_LEAST_SHARED = 3000


class BuiltinSimulator:
    def __init__(self, roads: Roads, fleet: Fleet) -> None:
        layout = Layout(roads, fleet.classes)
        self.fleet = fleet
        self.network = Network(layout)
        self.timings = Timings(layout)
        self._edge_count = len(roads.edges)
        self._closures = [
            (lane, layout.admitted(closure.permission), closure.begin, closure.end)
            for closure in roads.closures
            for number, lane in enumerate(range(*layout.first_lanes[closure.edge :][:2]))
            if closure.lane in (None, number)
        ]

    def with_headways(self, factor: float) -> BuiltinSimulator:
        """For the same vehicles, whose drivers keep that many times their usual time apart."""
        other = copy(self)
        other.fleet = copy(self.fleet)
        other.fleet.taus = array("d", [factor * tau for tau in self.fleet.taus])
        return other

    def delayed(self, ticks: int) -> BuiltinSimulator:
        """For the same vehicles, whose departures and timetables are that much later."""
        other = copy(self)
        other.fleet = fleet = copy(self.fleet)
        fleet.departs = array("q", [time + ticks for time in fleet.departs])
        fleet.stop_untils = array("q", [time and time + ticks for time in fleet.stop_untils])
        return other

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: Progress | None = None,
        threads: int = 1,
    ) -> Results:
        """The results are the same for any number of threads."""
        simulation, results = self.start(routes, seed, programs, threads)
        changes = {time for *_, begin, end in self._closures for time in (begin, end)}
        with ThreadPoolExecutor(max(threads - 1, 1)) as pool:
            for time in sorted({*changes, NEVER}):
                until = -(-time // TICKS_PER_SECOND)
                while (
                    simulation.vehicles.now < until
                    and simulation.recorder.arrived < simulation.vehicles.count
                ):
                    if threads > 1 and simulation.lanes.vehicle_count >= _LEAST_SHARED:
                        _shared_steps(simulation, until, pool, threads)
                    else:
                        simulation.advance(_SLICE, until)
                    if progress:
                        progress(simulation.recorder.arrived)
                self._close_lanes(simulation, time)
        return results

    def start(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        threads: int = 1,
    ) -> tuple[Simulation, Results]:
        """A run before its first step, and the results that it will fill in."""
        timings = self.timings.retimed(programs) if programs else self.timings
        results = Results.blank(self.fleet, routes, self._edge_count)
        simulation = Simulation(self.network, timings, self.fleet, results, seed, threads)
        factors = memoryview(simulation.vehicles.factors)
        results.paces = array("d", map(truediv, factors, self.fleet.speed_factors))
        return simulation, results

    def _close_lanes(self, simulation: Simulation, time: int) -> None:
        """Those who depart from now on keep off the lanes that are closed now."""
        classes = simulation.choice.open_classes
        for lane, *_ in self._closures:
            classes[lane] = self.network.lane_classes[lane]
        for lane, admitted, begin, end in self._closures:
            if begin <= time < end:
                classes[lane] &= admitted


def _shared_steps(
    simulation: Simulation, until: int, pool: ThreadPoolExecutor, threads: int
) -> None:
    for _ in range(_SLICE // simulation.lanes.vehicle_count + 1):
        if not simulation.begin_step(until):
            return
        others = [pool.submit(simulation.choose_speeds, share) for share in range(1, threads)]
        simulation.choose_speeds(0)
        for other in others:
            other.result()
        simulation.finish_step()
