"""Turns a timed trip into an itinerary."""

from decimal import Decimal
from itertools import pairwise

from signalcab.itinerary import Crossing, Itinerary, Leg, Stretch, Turn
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.trips import RoutedTrip, Timetable, Vehicle
from signalcab.sumo.routing.atlas import RoadAtlas
from signalcab.sumo.routing.graph import Graph, Graphs
from signalcab.sumo.routing.timing import passable

_TURNS: dict[str, Turn] = {"l": "left", "r": "right", "t": "u-turn"}


def trace_trip(graphs: Graphs, vehicle: Vehicle, routed: RoutedTrip) -> Itinerary:
    times, edges = routed.timetable, routed.path.edges
    assert times
    graph, trip = passable(graphs, graphs[times.profile]), vehicle.trip
    places = [trip.start_on(edges[0], graph.roads), *(stop.place for stop in trip.stops)]
    places.append(trip.end_on(edges[-1], graph.roads))
    steps = [0, *routed.path.stop_indices, len(edges) - 1]
    departs = [times.enters, *(leave for _, leave in times.stops)]
    arrives = [*(arrive for arrive, _ in times.stops), routed.arrive]
    legs = []
    for index, (first, last) in enumerate(pairwise(steps)):
        start, end = places[index : index + 2]
        stretches, crossings = [], []
        enter, free = departs[index], times.restarts[first]
        for route_index in range(first, last + 1):
            edge = graph.roads.edges[edges[route_index]]
            span = (
                start.position if route_index == first else 0,
                end.position if route_index == last else edge.length,
            )
            at_line = max(
                enter,
                min(free, times.leaves[route_index]) if route_index < last else arrives[index],
            )
            shares = (span[0] / (edge.length or 1), span[1] / (edge.length or 1))
            street = edge.name or f"edge {edge.id}"
            stretches.append(
                Stretch(
                    edge.id, street, seconds(enter), seconds(at_line), span[1] - span[0], shares
                )
            )
            if route_index < last:
                crossing, free = _crossing(
                    graph, (edges[route_index], edges[route_index + 1]), at_line, times, route_index
                )
                crossings.append(crossing)
                enter = max(
                    times.leaves[route_index],
                    free - (graph.edge_ticks[edges[route_index + 1]] or 0),
                )
                enter = min(
                    enter,
                    times.leaves[route_index + 1] if route_index + 1 < last else arrives[index],
                )
        is_final = index == len(trip.stops)
        depart = departs[index] if index else vehicle.depart
        held = departs[index] - depart + max(0, times.leaves[last] - free) * is_final
        queueing = seconds(min(held, arrives[index] - depart)) + sum(c.queue for c in crossings)
        to = "destination" if is_final else f"stop {index + 1}"
        legs.append(
            Leg(
                index + 1,
                to,
                seconds(depart),
                seconds(arrives[index]),
                tuple(crossings),
                tuple(stretches),
                queueing,
            )
        )
    return Itinerary("start", tuple(legs), RoadAtlas(graph))


def _crossing(
    graph: Graph, turn: tuple[int, int], arrive: int, times: Timetable, route_index: int
) -> tuple[Crossing, int]:
    """The visit, and when free driving from it reaches the end of the next edge.

    The wait is the one that the vehicle would have had alone. All beyond that is a queue.
    """
    index, green, end = graph.map.passage(*turn, arrive)
    leave = max(times.leaves[route_index], arrive)
    adaptive_wait = TICKS_PER_SECOND * times.red_waits[route_index] if times.red_waits else 0
    wait = min(green + adaptive_wait, leave) - arrive
    crossing = Crossing(
        at=graph.roads.edges[turn[0]].end,
        arrive=seconds(arrive),
        light="red" if wait else "green" if index >= 0 and graph.schedules[index] else "none",
        green_at=seconds(arrive + wait) if wait else None,
        wait=seconds(wait),
        turn=_TURNS.get(graph.roads.turns[turn][0].direction.lower(), "straight"),
        queue=seconds(leave - arrive - wait),
    )
    return crossing, leave + end - green


def seconds(ticks: int) -> Decimal:
    return Decimal(f"{ticks // TICKS_PER_SECOND}.{ticks % TICKS_PER_SECOND:03}".removesuffix("0"))
