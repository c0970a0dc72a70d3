"""The load that timed trips put on each edge."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import sub

from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.assignment.objectives import Goal, goal_of
from signalcab.sumo.assignment.parameters import PARAMETERS, Parameters
from signalcab.sumo.assignment.turns import TurnTables
from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.model.vehicle_types import Profile
from signalcab.sumo.routing.graph import Graph, Graphs
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results


def new_link_costs(
    roads: Roads, vehicles: Sequence[Vehicle], goal: Goal, parameters: Parameters
) -> LinkCosts:
    """`vehicles` are in order of departure."""
    begin, last = (vehicles[0].depart, vehicles[-1].depart) if vehicles else (0, 0)
    period = parameters.period * TICKS_PER_SECOND
    span = last - begin + 3 * period
    slots = min(parameters.most_slots, parameters.slots_per_vehicle * len(vehicles))
    periods = max(1, min(span // period, slots // (len(roads.turns) or 1)))
    return LinkCosts(
        TurnTables(roads, parameters), begin, span // periods, periods, goal, parameters
    )


def enter_run(
    costs: LinkCosts, results: Results, fleet: Fleet, graph_of: Callable[[Profile], Graph]
) -> None:
    edges, firsts = results.routes.edges, results.routes.first_indices
    map_of = cache(lambda kind: graph_of(kind.traffic_profile._replace(train_length=0)).map)
    costs.open(edges, results.leaves, results.restarts, results.red_waits, results.held_up)
    for vehicle, first, end, began, pace in zip(
        fleet.vehicles, firsts, firsts[1:], results.enters, results.paces, strict=False
    ):
        costs.enter(map_of(vehicle.trip.kind), first, end, began, pace)


def entry_waits(results: Results, fleet: Fleet) -> Iterable[tuple[int, int]]:
    first_edges = (path.edges[0] for path in results.routes.paths)
    return zip(first_edges, map(sub, results.enters, fleet.departs), strict=True)


def edge_loads(
    costs: LinkCosts, entries: Iterable[tuple[int, int]], teleports: Sequence[int]
) -> list[EdgeLoad]:
    """`entries` are each vehicle's first edge, and the ticks that it waited to enter that."""
    waited: Counter[int] = Counter()
    for edge, ticks in entries:
        waited[edge] += ticks
    return [
        EdgeLoad(edge, count, driving, red, queue, waited[edge] / TICKS_PER_SECOND, teleports[edge])
        for edge, count in enumerate(costs.edge_counts)
        if count
        for driving, red, queue in [
            [ticks / TICKS_PER_SECOND for ticks in costs.edge_ticks[3 * edge : 3 * edge + 3]]
        ]
    ]


def lone_loads(graphs: Graphs, timed: Iterable[RoutedTrip]) -> list[EdgeLoad]:
    tables = sorted(
        ((trip.timetable, trip.path.edges) for trip in timed if trip.timetable),
        key=lambda pair: pair[0].profile[:-1],
    )
    edges = array("i", [edge for _, path in tables for edge in path])
    leaves = array("q", [time for times, _ in tables for time in times.leaves])
    restarts = array("q", [time for times, _ in tables for time in times.restarts])
    costs, first = new_link_costs(graphs.roads, [], goal_of("system", PARAMETERS), PARAMETERS), 0
    costs.open(edges, leaves, restarts, array("H", [0]) * len(edges), array("f", [0]) * len(edges))
    for times, path in tables:
        costs.enter(graphs[times.profile].map, first, first + len(path), times.enters, 1)
        first += len(path)
    return edge_loads(costs, [], [0] * len(graphs.roads.edges))
