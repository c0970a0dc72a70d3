"""All that a project holds, as an immutable value. Each of its files has been read once."""

from collections.abc import Sequence
from typing import NamedTuple

from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.expansion import expand
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.network import Scenery
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.route_files import read_route_files
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Listener, Options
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


def read_scenario(
    scenery: Scenery,
    graphs: Graphs,
    route_files: Sequence[str],
    options: Options,
    listener: Listener,
) -> Scenario:
    places, faults = Places(scenery.roads, options), Faults(listener, options.ignore_errors)
    files = read_route_files(
        scenery, places, route_files, faults, lambda *read: listener.report("Reading", *read)
    )
    return Scenario(scenery, graphs, expand(files, places, options, faults), options)
