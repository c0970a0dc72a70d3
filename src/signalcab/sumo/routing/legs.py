"""Finds one vehicle's path, leg by leg."""

from array import array
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement, islice, pairwise

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.model.closures import closing_times
from signalcab.sumo.model.trips import Path, Place, RoutedTrip, Stop, Trip, Vehicle
from signalcab.sumo.routing import reversals
from signalcab.sumo.routing.graph import Graph, Graphs, Outlook

_MOST_ORDERINGS = 200

_Via = int | tuple[int, ...]
_Waypoint = _Via | Stop
_Search = Callable[[Sequence[tuple[int, int]], Sequence[int]], tuple[list[int], int] | None]


def find_route(
    graphs: Graphs, graph: Graph, vehicle: Vehicle, outlook: Outlook | None = None
) -> RoutedTrip:
    """Without an `outlook`, the earliest arrival of a lone vehicle."""
    try:
        return _past_closures(graph, vehicle, outlook)
    except NoRouteError:
        length = graph.profile.train_length
        if length:  # It may yet reverse over a switch, if it leaves the way that it came.
            found = _past_closures(graphs[graph.profile._replace(train_length=0)], vehicle, outlook)
            if reversals.all_fit(graph.roads, found.path.edges, length):
                return found
        raise


def cost_along(graph: Graph, vehicle: Vehicle, path: Path, outlook: Outlook) -> float:
    """As the search counts it, in ticks. The time at its stops is left out."""
    edges = path.edges
    _, time = _start(graph, vehicle, edges[0])
    rest = graph.ticks_to_end(vehicle.trip.end_on(edges[-1], graph.roads))
    cost = graph.cost_along(edges, time, outlook, graph.deadlines(vehicle.depart, True))
    return time - vehicle.depart + cost - rest


def _past_closures(graph: Graph, vehicle: Vehicle, outlook: Outlook | None) -> RoutedTrip:
    """With no way round a road that closes after the departure, the vehicle will wait there."""

    def within(deadlines: "array[int] | None") -> RoutedTrip:
        return _best_ordering(
            graph, vehicle, lambda starts, goals: graph.search(starts, goals, outlook, deadlines)
        )

    if not graph.roads.closures:
        return within(None)
    for with_later in (True, False):
        with suppress(NoRouteError):
            return within(graph.deadlines(vehicle.depart, with_later))
    edges = within(None).path.edges
    closed = closing_times(graph.roads, graph.profile.vehicle_class, vehicle.depart)
    turn = next(turn for turn in pairwise(edges) if closed.get(turn) == 0)
    source, target = (excerpt(graph.roads.edges[edge].id) for edge in turn)
    raise NoRouteError(
        f"when it departs, a rerouter has closed every route, such as that from edge {source} to "
        f"edge {target}"
    )


def _best_ordering(graph: Graph, vehicle: Vehicle, search: _Search) -> RoutedTrip:
    trip = vehicle.trip
    if not (trip.via or trip.stops) and (found := _drive_direct(graph, vehicle, search)):
        return found
    if not trip.via or not trip.stops:
        return _drive_past(graph, vehicle, [*trip.via, *trip.stops], search)
    journeys, failures = [], []
    for waypoints in _orderings(trip):
        try:
            journeys.append(_drive_past(graph, vehicle, waypoints, search))
        except NoRouteError as error:
            failures.append(error)
    if not journeys:
        raise failures[-1]
    return min(journeys, key=lambda journey: journey.arrive)


def _drive_direct(graph: Graph, vehicle: Vehicle, search: _Search) -> RoutedTrip | None:
    """The usual trip, from one open edge to another; None for any other."""
    trip = vehicle.trip
    origin, goal, *others = trip.origins + trip.destinations
    if others or origin == goal or not (graph.speeds[origin] and graph.speeds[goal]):
        return None
    _, time = _start(graph, vehicle, origin)
    found = search([(origin, time)], [goal])
    if not found:
        raise _no_route(graph, origin, goal)
    rest = graph.ticks_to_end(trip.end_on(goal, graph.roads))
    return RoutedTrip(Path(array("i", found[0])), found[1] - rest)


def _start(graph: Graph, vehicle: Vehicle, edge: int) -> tuple[Place, int]:
    """Where the vehicle sets out, and the tick at the end of that edge."""
    place = vehicle.trip.start_on(edge, graph.roads)
    loss = graph.start_loss(edge, vehicle.trip.depart_speed)
    return place, vehicle.depart + loss + graph.ticks_to_end(place)


def _drive_past(
    graph: Graph, vehicle: Vehicle, waypoints: list[_Waypoint], search: _Search
) -> RoutedTrip:
    trip, roads = vehicle.trip, graph.roads
    starts = [_start(graph, vehicle, edge) for edge in trip.origins]
    edges: list[int] = []
    stop_indices = []
    for waypoint in waypoints:
        if not isinstance(waypoint, Stop):  # Any part of a via edge will do.
            standing = {place.edge: place for place, _ in starts}
            choices = (waypoint,) if isinstance(waypoint, int) else waypoint
            starts = [
                _leg(graph, starts, [standing.get(e, Place(e, 0)) for e in choices], edges, search)
            ]
            continue
        place, end = _leg(graph, starts, [waypoint.place], edges, search)
        stop_indices.append(len(edges) - 1)
        rest = graph.ticks_to_end(place)
        leave = vehicle.leaves(waypoint, end - rest + graph.stop_loss(place.edge))
        starts = [(place, leave + graph.start_loss(place.edge, 0) + rest)]
        if waypoint.onward is not None:
            index, _, end = graph.map.passage(place.edge, waypoint.onward, starts[0][1])
            if index < 0:
                raise _no_route(graph, place.edge, waypoint.onward)
            edges.append(waypoint.onward)
            starts = [(Place(waypoint.onward, 0), end)]
    place, end = _leg(
        graph, starts, [trip.end_on(edge, roads) for edge in trip.destinations], edges, search
    )
    return RoutedTrip(Path(array("i", edges), tuple(stop_indices)), end - graph.ticks_to_end(place))


def _leg(
    graph: Graph,
    starts: list[tuple[Place, int]],
    goals: list[Place],
    edges: list[int],
    search: _Search,
) -> tuple[Place, int]:
    """The goal reached and the tick at the end of its edge. The way there extends `edges`."""
    speeds = graph.speeds
    targets = {goal.edge: goal for goal in goals if speeds[goal.edge]}
    sources = [(place.edge, time) for place, time in starts if speeds[place.edge]]
    if not sources or not targets:
        name = excerpt(graph.roads.edges[goals[0].edge if sources else starts[0][0].edge].id)
        raise NoRouteError(f"edge {name} is closed to vClass {graph.profile.vehicle_class}")
    ways = [
        ([place.edge], time)
        for place, time in starts
        if place.edge in targets and targets[place.edge].position >= place.position
    ]
    if len(ways) < len(starts) and (found := search(sources, list(targets))):
        ways.append(found)
    if not ways:
        raise _no_route(graph, sources[0][0], goals[0].edge)
    way, end = ways[0] if len(ways) == 1 else min(ways, key=lambda way: way[1])
    edges += way[1:] if edges else way
    return targets[way[-1]], end


def _no_route(graph: Graph, source: int, target: int) -> NoRouteError:
    first, last = (excerpt(graph.roads.edges[edge].id) for edge in (source, target))
    message = f"no route from edge {first} to edge {last} for vClass {graph.profile.vehicle_class}"
    if dead := graph.roads.never_green:  # duarouter would pass them, so the refusal may surprise.
        example = excerpt(graph.roads.edges[dead[0].source].id)
        message += f" (a link that is never green is closed, such as one from edge {example})"
    return NoRouteError(message)


def _orderings(trip: Trip) -> list[list[_Waypoint]]:
    """The ways to merge the via edges with the stops; a stop on a via edge takes its turn there."""
    via, stops = trip.via, trip.stops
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
    via: tuple[_Via, ...], stops: tuple[Stop, ...], slots: tuple[int, ...]
) -> list[_Waypoint]:
    waypoints: list[_Waypoint] = []
    passed = 0
    for stop, slot in zip(stops, slots, strict=False):
        waypoints += [*via[passed:slot], stop]
        passed = slot
    return [*waypoints, *via[passed:]]
