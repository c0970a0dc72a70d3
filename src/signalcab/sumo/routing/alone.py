"""Routes each vehicle as if it were the only one."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from signalcab.dispatch.journey import Journey, Time
from signalcab.errors import InputError
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND, Options
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.batches import route_each
from signalcab.sumo.routing.graph import Graph, Graphs
from signalcab.sumo.routing.legs import find_route
from signalcab.sumo.routing.loops import without_loops
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import seconds
from signalcab.times import to_ticks


def route_alone(
    graphs: Graphs,
    vehicles: Sequence[Vehicle],
    indices: Iterable[int],
    options: Options,
    progress: Callable[[int], None] = lambda done: None,
) -> Iterator[tuple[int, RoutedTrip | InputError]]:
    known: dict[tuple[int, int], RoutedTrip] = {}

    def find(graph: Graph, vehicle: Vehicle) -> RoutedTrip:
        """A flow's vehicles that set out at the same point of all cycles meet the same lights."""
        if not (vehicle.lateness and graph.period) or any(s.until for s in vehicle.trip.stops):
            return find_route(graphs, graph, vehicle)
        phase = vehicle.depart % graph.period
        key = (id(vehicle.trip), phase)
        if key not in known:
            known[key] = find_route(graphs, graph, vehicle._replace(depart=phase))
        return RoutedTrip(known[key].path, known[key].arrive + vehicle.depart - phase)

    def route(graph: Graph, index: int) -> RoutedTrip:
        vehicle = vehicles[index]
        found = find(graph, vehicle)
        if options.remove_loops:
            return timed_alone(
                graphs, vehicle, without_loops(found.path, vehicle.trip, graphs.roads)
            )
        return timed_alone(graphs, vehicle, found.path) if options.exit_times else found

    return route_each(
        indices,
        lambda k: vehicles[k].trip.kind.profile,
        graphs.__getitem__,
        route,
        options.threads,
        progress,
    )


def lone_journey(graphs: Graphs, vehicle: Vehicle) -> Journey:
    """sumo lets vehicles depart once a second, so a window's starts are that far apart."""
    graph = graphs[vehicle.trip.kind.profile]

    def arrival(start: int) -> int:
        return find_route(graphs, graph, vehicle._replace(depart=start)).arrive

    return Journey(arrival, time_ticks, seconds, TICKS_PER_SECOND, vehicle.depart)


def time_ticks(time: Time, name: str) -> int:
    return to_ticks(time, name, TICKS_PER_SECOND, MAX_SECONDS, exact=False)
