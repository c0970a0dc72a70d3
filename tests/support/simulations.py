"""Our simulator, set up for given routes."""

from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.network import read_scenery
from signalcab.sumo.formats.sumo_run import SumoFiles
from signalcab.sumo.model.settings import Options
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.external import ExternalSimulator
from signalcab.sumo.simulation.fleet import Fleet, Routes


def _fail(error):
    raise error


def loaded(net, routes_file, *additional, in_sumo=False):
    """The simulator, the routes and the roads."""
    names = [*map(str, additional)]
    scenery = read_scenery(str(net), names, None, lambda note: None)
    demand = Demand(scenery, [str(routes_file)], Options(), lambda note: None, _fail)
    fleet, roads = Fleet(sorted(demand.vehicles, key=lambda v: v.depart)), scenery.roads
    routes = Routes(fleet, [vehicle.trip.given for vehicle in fleet.vehicles], roads)
    if in_sumo:
        return ExternalSimulator(roads, fleet, SumoFiles(str(net), names, demand), 0), routes, roads
    return BuiltinSimulator(roads, fleet), routes, roads
