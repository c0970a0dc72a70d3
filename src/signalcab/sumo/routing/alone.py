"""Routes each vehicle as if it were the only one."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from signalcab.dispatch.journey import Journey, Time
from signalcab.errors import InputError
from signalcab.sumo.model.loops import without_loops
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND, Options
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.batches import route_each
from signalcab.sumo.routing.graph import Graph, Graphs
from signalcab.sumo.routing.legs import find_route
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import seconds
from signalcab.times import to_ticks


def route_alone(
    graphs: Graphs,
    vehicles: Sequence[Vehicle],
    indices: Sequence[int],
    options: Options,
    progress: Callable[[int], None] = lambda done: None,
) -> Iterator[tuple[int, RoutedTrip | InputError]]:
    def route(graph: Graph, index: int) -> RoutedTrip:
        vehicle = vehicles[index]
        found = find_route(graphs, graph, vehicle)
        if options.remove_loops:
            path = without_loops(found.path, vehicle.trip, graphs.roads)
            return timed_alone(graphs, vehicle, path)
        return timed_alone(graphs, vehicle, found.path) if options.exit_times else found

    twins = _twins(vehicles, indices, graphs.roads)
    for first, found in route_each(
        twins,
        lambda k: vehicles[k].trip.kind.profile,
        graphs.__getitem__,
        route,
        options.threads,
        lambda done: progress(done * len(indices) // len(twins)),
    ):
        yield first, found
        if isinstance(found, InputError):
            yield from ((k, found) for k in twins[first])
        elif found.timetable:
            yield from ((k, timed_alone(graphs, vehicles[k], found.path)) for k in twins[first])
        else:
            path, duration = found.path, found.arrive - vehicles[first].depart
            yield from [(k, RoutedTrip(path, vehicles[k].depart + duration)) for k in twins[first]]


def _twins(
    vehicles: Sequence[Vehicle], indices: Iterable[int], roads: Roads
) -> dict[int, list[int]]:
    """The vehicles to search for, each with those that set out on the same trip at the same point
    of all cycles, and so meet the same lights."""
    twins: dict[int, list[int]] = {}
    known: dict[tuple[int, int], list[int]] = {}
    for index in indices:
        _, depart, trip, _, lateness = vehicles[index]
        if not (lateness and roads.period) or (trip.stops and any(s.until for s in trip.stops)):
            twins[index] = []
        elif (key := (id(trip), depart % roads.period)) in known:
            known[key].append(index)
        else:
            known[key] = twins[index] = []
    return twins


def lone_journey(graphs: Graphs, vehicle: Vehicle) -> Journey:
    """sumo lets vehicles depart once a second, so a window's starts are that far apart."""
    graph = graphs[vehicle.trip.kind.profile]

    def arrival(start: int) -> int:
        moved = vehicle._replace(depart=start)
        if vehicle.trip.given:
            return timed_alone(graphs, moved, vehicle.trip.given).arrive
        return find_route(graphs, graph, moved).arrive

    return Journey(arrival, time_ticks, seconds, TICKS_PER_SECOND, vehicle.depart)


def time_ticks(time: Time, name: str) -> int:
    return to_ticks(time, name, TICKS_PER_SECOND, MAX_SECONDS, exact=False)
