"""Turns a driven trip into an itinerary."""

from signalcab.errors import InputError
from signalcab.itinerary import Crossing, Itinerary, Leg, Stretch, Turn
from signalcab.sumo.formats.demand import Departure
from signalcab.sumo.formats.values import seconds
from signalcab.sumo.model.trips import Trip
from signalcab.sumo.routing.atlas import RoadAtlas
from signalcab.sumo.routing.driving import Run, drive, passages
from signalcab.sumo.routing.graph import Graph, Graphs, Passage

_TURNS: dict[str, Turn] = {"l": "left", "r": "right", "t": "u-turn"}


def trace_departure(graphs: Graphs, departure: Departure) -> Itinerary:
    try:
        if departure.trip is None:
            raise InputError("it is not routed: it is no vehicle, or it has a route already")
        return trace_trip(graphs, departure.trip)
    except InputError as error:
        raise departure.element.blame(error) from None


def trace_trip(graphs: Graphs, trip: Trip) -> Itinerary:
    graph = graphs[trip.profile]
    runs = drive(graph, trip)
    legs = (
        _leg(graph, run, number, f"stop {number}" if number < len(runs) else "destination")
        for number, run in enumerate(runs, 1)
    )
    return Itinerary("start", tuple(legs), RoadAtlas(graph))


def _leg(graph: Graph, run: Run, number: int, to: str) -> Leg:
    ways = list(passages(graph, run))
    enters = [run.depart, *(passage.enter for _, passage in ways)]
    leaves = [*(time for time, _ in ways), run.arrive]
    stretches = []
    for index, (edge_index, enter, leave) in enumerate(zip(run.edges, enters, leaves, strict=True)):
        edge = graph.roads.edges[edge_index]
        start = run.start.position if index == 0 else 0
        end = run.end.position if index == len(ways) else edge.length
        span = (start / (edge.length or 1), end / (edge.length or 1))
        street = edge.name or f"edge {edge.id}"
        stretches.append(
            Stretch(edge.id, street, seconds(enter), seconds(leave), end - start, span)
        )
    crossings = tuple(_crossing(graph, time, passage) for time, passage in ways)
    return Leg(number, to, seconds(run.depart), seconds(run.arrive), crossings, tuple(stretches))


def _crossing(graph: Graph, time: int, passage: Passage) -> Crossing:
    connection, is_red = passage.connection, passage.leave > time
    return Crossing(
        at=graph.roads.edges[connection.source].end,
        arrive=seconds(time),
        light="red" if is_red else "green" if connection.signal.schedule else "none",
        green_at=seconds(passage.leave) if is_red else None,
        wait=seconds(passage.leave - time),
        turn=_TURNS.get(connection.direction.lower(), "straight"),
    )
