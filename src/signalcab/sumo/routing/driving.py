"""Drives one trip, leg by leg."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, islice, pairwise
from typing import NamedTuple

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.model.trips import Place, Stop, Trip
from signalcab.sumo.routing.graph import Graph, Passage

_MOST_ORDERINGS = 200


class Run(NamedTuple):
    """One leg in the engine's terms: from the start or a stop, to a stop or the end."""

    start: Place
    depart: int
    edges: list[int]
    end: Place
    arrive: int


def drive(graph: Graph, trip: Trip) -> list[Run]:
    """A run to each stop, and one to the end."""
    _check_permissions(graph, trip)
    journeys, failures = [], []
    for waypoints in _orderings(trip):
        try:
            journeys.append(_drive_past(graph, trip, waypoints))
        except NoRouteError as error:
            failures.append(error)
    if not journeys:
        raise failures[-1]
    return min(journeys, key=lambda runs: runs[-1].arrive)


def passages(graph: Graph, run: Run) -> Iterator[tuple[int, Passage]]:
    """For each junction of a run, the tick at its stop line and the way through."""
    time = run.depart + _ticks_to_end(graph, run.start)
    for edge, onward in pairwise(run.edges):
        passage = graph.passage(edge, time, onward)
        yield time, passage
        time = passage.end


def _ticks_to_end(graph: Graph, place: Place) -> int:
    length = graph.roads.edges[place.edge].length
    return round((graph.edge_ticks[place.edge] or 0) * (1 - place.position / (length or 1)))


def _drive_past(graph: Graph, trip: Trip, waypoints: list[int | Stop]) -> list[Run]:
    runs = []
    start = here = trip.start
    depart = time = trip.depart
    edges = [here.edge]
    for waypoint in [*waypoints, Stop(trip.end, None, 0, 0)]:
        if isinstance(waypoint, Stop):
            goal = waypoint.place
        else:  # Any part of a via edge will do.
            goal = here if waypoint == here.edge else Place(waypoint, 0)
        time += _ticks_to_end(graph, here)
        is_ahead = goal.edge == here.edge and goal.position >= here.position
        end = time if is_ahead else graph.earliest(here.edge, time, goal.edge, edges)
        if end is None:
            source, target = (excerpt(graph.roads.edges[place.edge].id) for place in (here, goal))
            kind = graph.profile.vehicle_class
            raise NoRouteError(f"no route from edge {source} to edge {target} for vClass {kind}")
        here, time = goal, end - _ticks_to_end(graph, goal)
        if isinstance(waypoint, Stop):
            runs.append(Run(start, depart, edges, here, time))
            depart = time = max(time + waypoint.duration, waypoint.until)
            start, edges = here, [here.edge]
    return runs


def _orderings(trip: Trip) -> list[list[int | Stop]]:
    """The ways to merge the via edges with the stops; a stop on a via edge takes its turn there."""
    via, stops = trip.via, trip.stops
    if not via or not stops:
        return [[*via, *stops]]
    # A stop's slot is the number of via edges before it. Runs of free stops lie between fixed ones.
    choices: list[tuple[int, ...]] = [()]
    slot = free = 0
    for stop in [*stops, None]:
        if stop and stop.place.edge not in via[max(0, slot - 1) :]:
            free += 1
            continue
        fixed = via.index(stop.place.edge, max(0, slot - 1)) + 1 if stop else len(via) + 1
        gaps = range(slot, max(fixed, slot + 1))
        longer = (
            (*before, *between, fixed)
            for before in choices
            for between in combinations_with_replacement(gaps, free)
        )
        choices, slot, free = list(islice(longer, _MOST_ORDERINGS + 1)), fixed, 0
        if len(choices) > _MOST_ORDERINGS:
            raise InputError(
                "too many ways to order the stops and via; list the stops' edges in via"
            )
    return [_merged(via, stops, slots) for slots in choices]


def _merged(
    via: tuple[int, ...], stops: tuple[Stop, ...], slots: tuple[int, ...]
) -> list[int | Stop]:
    waypoints: list[int | Stop] = []
    passed = 0
    for stop, slot in zip(stops, slots, strict=False):
        waypoints += [*via[passed:slot], stop]
        passed = slot
    return [*waypoints, *via[passed:]]


def _check_permissions(graph: Graph, trip: Trip) -> None:
    stops = [stop.place.edge for stop in trip.stops]
    closed = [
        e
        for e in (trip.start.edge, *trip.via, *stops, trip.end.edge)
        if graph.edge_ticks[e] is None
    ]
    closed_lanes = [s.place.edge for s in trip.stops if s.lane and graph.lane_ticks(s.lane) is None]
    for edges, what in ((closed, "edge"), (closed_lanes, "the stop's lane on edge")):
        if edges:
            name = excerpt(graph.roads.edges[edges[0]].id)
            raise NoRouteError(f"{what} {name} is closed to vClass {graph.profile.vehicle_class}")
