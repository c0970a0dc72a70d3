"""A lone vehicle's times between all pairs of some edges."""

from array import array
from collections.abc import Sequence
from decimal import Decimal

from signalcab.dispatch import matrices
from signalcab.dispatch.departures import Progress
from signalcab.engine.router import Router
from signalcab.sumo.model.trips import Trip
from signalcab.sumo.model.vehicle_types import VehicleType
from signalcab.sumo.routing.graph import Graph
from signalcab.sumo.routing.map import RoadSweep
from signalcab.sumo.routing.tracing import seconds


def matrix(
    graph: Graph, kind: VehicleType, edges: Sequence[int], depart: int, progress: Progress | None
) -> list[list[Decimal | None]]:
    """From the start of one edge to the end of another; None where there is no way."""
    # With nothing to aim at, no bound may hasten the search.
    tables = graph.tables._replace(potentials=array("i", [0]) * len(graph.tables.potentials))

    def new_sweep() -> RoadSweep:
        sweep = RoadSweep(tables)
        sweep.set_deadlines(graph.deadlines(depart, with_later=True))
        return sweep

    router, trip = Router(new_sweep), Trip(kind, (), ())

    def row(index: int) -> list[Decimal | None]:
        start = edges[index]
        times: list[int | None] = [None] * len(edges)
        if graph.speeds[start]:
            time = depart + graph.ticks_to_end(trip.start_on(start, graph.roads))
            with router.swept(len(graph.speeds) + start, time, graph.map.sink) as sweep:
                assert isinstance(sweep, RoadSweep)
                times = list(map(sweep.time_at, edges))
        return [
            seconds(0) if edge == start else None if time is None else seconds(time - depart)
            for edge, time in zip(edges, times, strict=True)
        ]

    return matrices.rows(row, len(edges), progress)
