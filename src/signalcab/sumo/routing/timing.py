"""The times of a lone vehicle along a path."""

from array import array
from itertools import pairwise

from signalcab.errors import NoRouteError, excerpt
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Path, RoutedTrip, Timetable, Vehicle
from signalcab.sumo.routing.graph import Graph, Graphs


def timed_alone(graphs: Graphs, vehicle: Vehicle, path: Path) -> RoutedTrip:
    trip, edges = vehicle.trip, path.edges
    graph = passable(graphs, graphs[trip.kind.profile])
    start = trip.start_on(edges[0], graph.roads)
    time = (
        vehicle.depart + graph.start_loss(start.edge, trip.depart_speed) + graph.ticks_to_end(start)
    )
    leaves, restarts = array("q"), array("q", [time] + [0] * (len(edges) - 1))
    stops: list[tuple[int, int]] = []
    for route_index, edge in enumerate(edges):
        while len(stops) < len(trip.stops) and path.stop_indices[len(stops)] == route_index:
            stop = trip.stops[len(stops)]
            rest = graph.ticks_to_end(stop.place)
            arrive = time - rest + graph.stop_loss(edge)
            stops.append((arrive, vehicle.leaves(stop, arrive)))
            time = restarts[route_index] = stops[-1][1] + graph.start_loss(edge, 0) + rest
        leave = time
        if route_index + 1 < len(edges):
            index, leave, time = graph.map.passage(edge, edges[route_index + 1], time)
            if index < 0:
                raise NoRouteError(
                    f"the light at the end of edge {excerpt(graph.roads.edges[edge].id)} stays red"
                )
        leaves.append(leave)
    arrive = time - graph.ticks_to_end(trip.end_on(edges[-1], graph.roads))
    return RoutedTrip(
        path, arrive, Timetable(graph.profile, vehicle.depart, leaves, restarts, stops)
    )


def is_too_fast(roads: Roads, vehicle: Vehicle, path: Path) -> bool:
    """Whether it departs at a speed from which it cannot slow down for a lane ahead."""
    trip = vehicle.trip
    speed, decel = trip.depart_speed, trip.kind.decel
    distance = -trip.start_on(path.edges[0], roads).position
    # sumo lets a driver who starts above the limit keep to that excess.
    factor = max(trip.kind.speed_factor, speed / (roads.edges[path.edges[0]].lanes[-1].speed or 1))
    for source, target in pairwise(path.edges):
        distance += roads.edges[source].length
        if distance > speed * speed / (2 * decel):
            break
        way = roads.turns[source, target][0]
        for lane in (*way.inside, roads.edges[target].lanes[way.to_lane]):
            if speed * speed - (factor * lane.speed) ** 2 > 2 * decel * (distance + speed / 2):
                return True
            distance += lane.length
        distance -= roads.edges[target].length
    return False


def passable(graphs: Graphs, graph: Graph) -> Graph:
    """The same graph with every reversal, for a path that is already chosen."""
    return graphs[graph.profile._replace(train_length=0)] if graph.profile.train_length else graph
