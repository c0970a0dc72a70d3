"""Our simulator, set up for given routes."""

from signalcab.sumo.api.project import open_project
from signalcab.sumo.formats.sumo_run import SumoFiles
from signalcab.sumo.model.settings import QUIET
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.external import ExternalSimulator
from signalcab.sumo.simulation.fleet import Fleet, Routes


def scenario_of(net, routes_file, *additional, **options):
    files = {"net-file": [net], "route-files": [routes_file], "additional-files": additional}
    scenario = open_project(None, {}, {k: [*map(str, v)] for k, v in files.items()}, QUIET)[0]
    return scenario.with_options(scenario.options._replace(**options))


def loaded(net, routes_file, *additional, in_sumo=False):
    """The simulator, the routes and the roads."""
    scenery, _, demand, options = scenario_of(net, routes_file, *additional)
    fleet, roads = Fleet([demand.vehicles[k] for k in demand.order]), scenery.roads
    routes = Routes(fleet, [vehicle.trip.given for vehicle in fleet.vehicles], roads)
    if in_sumo:
        return ExternalSimulator(roads, fleet, options, SumoFiles(scenery, demand)), routes, roads
    return BuiltinSimulator(roads, fleet, options), routes, roads
