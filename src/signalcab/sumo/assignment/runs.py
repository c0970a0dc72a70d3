"""The vehicles with their present paths, ready to be driven again and again."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from functools import cache

from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Report
from signalcab.sumo.model.trips import Path, Vehicle
from signalcab.sumo.model.vehicle_types import Profile
from signalcab.sumo.routing.graph import Graph
from signalcab.sumo.simulation.step import Simulation
from signalcab.sumo.simulation.tables import FleetTables, LaneTables, RouteTables

_SLICE = 1 << 18  # Ctrl-C is noticed between slices of a simulation.
# Drawn drivers keep this much more time to the one ahead, so that routes leave some capacity
# spare. Signals are likewise designed for at most 95% of theirs.
_RESERVE = 1.05


class Runs:
    """`vehicles` are in order of departure."""

    def __init__(
        self, roads: Roads, vehicles: Sequence[Vehicle], paths: list[Path], report: Report
    ) -> None:
        self.vehicles = vehicles
        self.paths = paths
        self.fleet = FleetTables(vehicles)
        self.lanes = LaneTables(roads, self.fleet.classes)
        self._roads = roads
        self._report = report
        self._edges = [array("i")] * len(paths)
        self._ends = (array("d", [0]) * len(paths), array("d", [0]) * len(paths))
        for index, path in enumerate(paths):
            self.take(index, path)

    def take(self, index: int, path: Path) -> None:
        edges, before = array("i", path.edges), self._edges[index]
        if not before or before[0] != edges[0] or before[-1] != edges[-1]:
            trip = self.vehicles[index].trip
            self._ends[0][index] = trip.start_on(edges[0], self._roads).position
            self._ends[1][index] = trip.end_on(edges[-1], self._roads).position
        self._edges[index] = edges
        self.paths[index] = Path(edges, path.stop_steps)

    def go_back(self, paths: list[Path]) -> None:
        for index, path in enumerate(paths):
            if path != self.paths[index]:
                self.take(index, path)

    def start(self, seed: int) -> Simulation:
        self.routes = RouteTables(self._edges, [path.stop_steps for path in self.paths], self._ends)
        return Simulation(self.lanes, self.fleet, self.routes, seed, _RESERVE if seed else 1)

    def drive(self, seed: int, stage: str) -> Simulation:
        run = self.start(seed)
        while not run.advance(_SLICE):
            self._report(stage, run.recorder.arrived, run.vehicles.count)
        self._report(stage, run.vehicles.count, run.vehicles.count)
        return run

    def enter(
        self, run: Simulation, costs: LinkCosts, graph_of: Callable[[Profile], Graph]
    ) -> None:
        """The last run, into the costs."""
        firsts = self.routes.first_steps
        map_of = cache(lambda kind: graph_of(kind.traffic_profile._replace(train_length=0)).map)
        costs.open(
            self.routes.edges, run.recorder.leaves, run.recorder.restarts, run.recorder.held_up
        )
        for vehicle, first, end, began, pace in zip(
            self.vehicles, firsts, firsts[1:], run.recorder.enters, run.vehicles.paces, strict=False
        ):
            costs.enter(map_of(vehicle.trip.kind), first, end, began, pace)
