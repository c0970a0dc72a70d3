"""Cuts loops out of a path, as duarouter's --remove-loops does."""

from array import array
from collections import defaultdict

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Path, Trip, given_path


def without_loops(path: Path, trip: Trip, roads: Roads) -> Path:
    """The path passes each junction once where it can, and may begin or end on another edge.

    No edge is cut that the trip needs: for a stop, as a via edge, or for a lane, a position or a
    speed that is given at either end.
    """
    edges, needed = list(path.edges), _needed(trip)
    ends = zip((edges[0], edges[-1]), trip.fixed_ends, strict=True)
    needed.update(edge for edge, is_fixed in ends if is_fixed)
    # Of a loop at either end, duarouter keeps the edge that joins the rest.
    first = roads.edges[edges[0]].start
    start = max(max(k for k, edge in enumerate(edges) if roads.edges[edge].start == first) - 1, 0)
    if needed.isdisjoint(edges[:start]):
        del edges[:start]
    last = roads.edges[edges[-1]].end
    end = 2 + min(k for k, edge in enumerate(edges) if roads.edges[edge].end == last)
    if needed.isdisjoint(edges[end:]):
        del edges[end:]
    return _shortened(path, edges, needed, trip, roads)


def with_direct_turns(path: Path, trip: Trip, roads: Roads) -> Path:
    """Between the same two edges. It is `path` itself if that has no loop to spare."""
    if len({*map(roads.edge_ends.__getitem__, path.edges)}) == len(path.edges):
        return path
    return _shortened(path, list(path.edges), _needed(trip), trip, roads)


def _needed(trip: Trip) -> set[int | None]:
    needed = {stop.place.edge for stop in trip.stops} | {stop.onward for stop in trip.stops}
    for via in trip.via:
        needed.update((via,) if isinstance(via, int) else via)
    return needed


def _shortened(
    path: Path, edges: list[int], needed: set[int | None], trip: Trip, roads: Roads
) -> Path:
    kept, index, kind = array("i"), 0, trip.kind.vehicle_class
    leaving = defaultdict(list)  # For each junction, the indices that start there.
    for k, edge in enumerate(edges):
        leaving[roads.edges[edge].start].append(k)
    while index < len(edges):
        kept.append(edge := edges[index])
        shortcuts = (
            k
            for k in reversed(leaving[roads.edges[edge].end])
            if k > index + 1
            and roads.joins(edge, edges[k], kind)
            and needed.isdisjoint(edges[index + 1 : k])
        )
        index = next(shortcuts, index + 1)
    return path if len(kept) == len(path.edges) else given_path(trip, kept, roads)
