"""Which turns a vehicle may not take because a rerouter closes a road."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from signalcab.errors import NoRouteError, excerpt
from signalcab.sumo.model.roads import Closure, Roads
from signalcab.sumo.model.vehicle_types import permits

Turn = tuple[int, int]  # From one edge into the next.


def closing_times(roads: Roads, vehicle_class: str, depart: int) -> dict[Turn, int]:
    """When each turn closes to a vehicle that departs then; 0 if it is closed already.

    sumo refuses a route that is closed at departure, even if it would be open by the time that the
    vehicle gets there.
    """
    barring = [
        closure
        for closure in roads.closures
        if closure.end > depart and not permits(closure.permission, vehicle_class)
    ]
    key = vehicle_class, tuple((closure, closure.begin <= depart) for closure in barring)
    if key not in roads.closed_turns:
        roads.closed_turns[key] = _closing_times(roads, vehicle_class, depart, barring)
    return roads.closed_turns[key]


def closed_edges(roads: Roads, vehicle_class: str, time: int) -> set[int]:
    return {
        target for (_, target), at in closing_times(roads, vehicle_class, time).items() if not at
    } & {closure.edge for closure in roads.closures}


def check_open(roads: Roads, vehicle_class: str, depart: int, edges: Sequence[int]) -> None:
    closed = closing_times(roads, vehicle_class, depart)
    for turn in pairwise(edges):
        if closed.get(turn) == 0:
            source, target = (excerpt(roads.edges[edge].id) for edge in turn)
            raise NoRouteError(
                f"when it departs, a rerouter has closed the way from edge {source} to edge "
                f"{target} (--reroute finds another route)"
            )


def _closing_times(
    roads: Roads, vehicle_class: str, depart: int, closures: Iterable[Closure]
) -> dict[Turn, int]:
    begins: defaultdict[tuple[int, int], list[int]] = defaultdict(list)  # By edge and lane.
    for edge, lane, _permission, begin, _end in closures:
        for number in range(len(roads.edges[edge].lanes)) if lane is None else (lane,):
            begins[edge, number].append(begin if begin > depart else 0)
    edges, times = {edge for edge, _lane in begins}, {}
    for turn, ways in roads.turns.items():
        if not edges.isdisjoint(turn):
            of_ways = [
                begins[way.source, way.from_lane] + begins[way.target, way.to_lane]
                for way in ways
                if roads.permits(way, vehicle_class)
            ]
            if of_ways and all(of_ways):  # A turn closes with the last of its connections.
                times[turn] = max(map(min, of_ways))
    return times
