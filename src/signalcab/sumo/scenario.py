"""All that a project holds, as an immutable value. Each of its files has been read once."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.expansion import expand, redrawn
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.route_files import RouteFiles, read_route_files
from signalcab.sumo.formats.scenery import Scenery, with_programs
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import QUIET, Listener, Options
from signalcab.sumo.model.signals import Program
from signalcab.sumo.routing.graph import Graphs


class Scenario(NamedTuple):
    scenery: Scenery
    graphs: Graphs
    demand: Demand
    options: Options

    @property
    def roads(self) -> Roads:
        return self.graphs.roads

    @property
    def input_files(self) -> list[str]:
        return [*self.scenery.files, *self.demand.files.paths]

    @property
    def reroutes(self) -> bool:
        """Whether a vehicle that has a route may get another while it drives."""
        device = self.options.sumo.rerouting
        return bool(device.probability or device.explicit or self.roads.diversions) or any(
            vehicle.trip.kind.has_rerouting for vehicle in self.demand.vehicles
        )

    def with_options(self, options: Options, listener: Listener = QUIET) -> "Scenario":
        """With the demand drawn anew."""
        files = self.demand.files
        demand = expand(
            files,
            self.demand.places,
            options,
            Faults(listener, options.ignore_errors, files.rejected),
        )
        return self._replace(demand=demand, options=options)

    def with_seed(self, seed: int) -> "Scenario":
        demand = redrawn(self.demand, seed) if self.demand.is_random else self.demand
        return self._replace(demand=demand, options=self.options._replace(seed=seed))

    def with_scenery(self, scenery: Scenery) -> "Scenario":
        """For one that differs only in its lights, so that the demand still holds."""
        return self._replace(scenery=scenery, graphs=Graphs(scenery.roads, self.graphs.trim))

    def with_programs(self, programs: Iterable[Program]) -> "Scenario":
        return self.with_scenery(with_programs(self.scenery, programs))


def read_scenario(
    scenery: Scenery,
    graphs: Graphs,
    route_files: Sequence[str],
    options: Options,
    listener: Listener,
    before: RouteFiles | None = None,
) -> Scenario:
    places, faults = Places(scenery.roads, options), Faults(listener, options.ignore_errors)
    files = read_route_files(
        scenery,
        places,
        route_files,
        faults,
        lambda *read: listener.report("Reading", *read),
        before,
    )
    return Scenario(scenery, graphs, expand(files, places, options, faults), options)
