"""Cuts loops out of a path, as duarouter's --remove-loops does."""

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Path, Trip


def without_loops(path: Path, trip: Trip, roads: Roads) -> Path:
    """The path passes each junction once where it can, and may begin or end on another edge.

    A trip with stops or via edges has its reasons, and is left alone.
    """
    if trip.stops or trip.via or trip.given:
        return path
    edges, kind = list(path.edges), trip.kind.vehicle_class
    # Of a loop at either end, duarouter keeps the edge that joins the rest.
    first = roads.edges[edges[0]].start
    again = max(k for k, edge in enumerate(edges) if roads.edges[edge].start == first)
    edges = edges[max(again - 1, 0) :]
    last = roads.edges[edges[-1]].end
    edges = edges[: 2 + min(k for k, edge in enumerate(edges) if roads.edges[edge].end == last)]
    kept, step = [], 0
    while step < len(edges):
        kept.append(edge := edges[step])
        shortcuts = (
            k for k in range(len(edges) - 1, step + 1, -1) if roads.joins(edge, edges[k], kind)
        )
        step = next(shortcuts, step + 1)
    return Path(kept)
