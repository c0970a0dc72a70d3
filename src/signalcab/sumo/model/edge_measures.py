"""What SUMO's edge data measures on each edge, worked out from the vehicles' times."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.trips import RoutedTrip, Vehicle


@dataclass(slots=True)
class EdgeMeasures:
    """Totals over all vehicles. As in SUMO, time inside a junction belongs to no edge."""

    departed: int = 0
    arrived: int = 0
    entered: int = 0  # From the edge before.
    left: int = 0
    front_seconds: float = 0  # With the vehicle's front on the edge,
    sampled_seconds: float = 0  # and with any part of it.
    metres: float = 0
    lost_seconds: float = 0  # Against driving at the speed that the driver wants.


def edge_measures(
    trips: Iterable[tuple[Vehicle, RoutedTrip]], roads: Roads
) -> dict[int, EdgeMeasures]:
    found: defaultdict[int, EdgeMeasures] = defaultdict(EdgeMeasures)
    limits = [max(lane.speed for lane in edge.lanes) or 1 for edge in roads.edges]
    crossing = {
        turn: sum(lane.length / (lane.speed or 1) for lane in ways[0].inside)
        for turn, ways in roads.turns.items()
    }
    for vehicle, (path, arrive, times) in trips:
        if times is None:
            continue
        trip, edges = vehicle.trip, path.edges
        began, start = times.enters / TICKS_PER_SECOND, trip.start_on(edges[0], roads).position
        stopped: defaultdict[int, float] = defaultdict(float)
        for index, (reached, left) in zip(path.stop_indices, times.stops, strict=True):
            stopped[index] += (left - reached) / TICKS_PER_SECOND
        for index, edge in enumerate(edges):
            measures, is_last = found[edge], index + 1 == len(edges)
            ended = (arrive if is_last else times.leaves[index]) / TICKS_PER_SECOND
            end = trip.end_on(edge, roads).position if is_last else roads.edges[edge].length
            speed = min(limits[edge] * trip.kind.speed_factor, trip.kind.top_speed)
            metres = max(end - start, 0)
            seconds = max(ended - began, 0)
            measures.departed += not index
            measures.entered += index > 0
            measures.arrived += is_last
            measures.left += not is_last
            measures.front_seconds += seconds
            measures.sampled_seconds += seconds + (not is_last) * trip.kind.length / speed
            measures.metres += metres
            measures.lost_seconds += max(seconds - stopped.get(index, 0) - metres / speed, 0)
            if not is_last:
                began, start = ended + crossing[edge, edges[index + 1]], 0
    return found
