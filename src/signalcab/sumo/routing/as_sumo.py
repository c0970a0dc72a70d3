"""Routes a vehicle as sumo does: by the travel times of the moment, blind to lights."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cache

from signalcab.sumo.model.closures import closing_times
from signalcab.sumo.model.requests import Request
from signalcab.sumo.model.roads import PRIORITY, Connection, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.trips import Path, Place
from signalcab.sumo.model.vehicle_types import VehicleType
from signalcab.sumo.routing.cheapest import CostGraph

_MINOR_PENALTY, _TURNAROUND_PENALTY = 1500, 5000  # Ticks; the defaults of sumo's --weights.*.
_AVOIDED = 10**10  # Ticks: more than any detour.


class SumoRouter:
    """A `Router`. Threads may share it."""

    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._graph_of = cache(self._graph)
        self._floors_of = cache(self._floors)

    def __call__(self, request: Request, ticks: Sequence[int]) -> Path | None:
        trip, path = request.vehicle.trip, request.path
        costs, floors = self._with_closures(request, ticks), self._floors_of(trip.kind)
        graph = self._graph_of(trip.kind.vehicle_class)
        edges = array("i", path.edges[: request.route_index + 1])
        stop_indices, position = [*path.stop_indices[: request.stops_made]], request.position
        for goals, is_stop in self._waypoints(request):
            here = edges[-1]
            if not any(goal.edge == here and goal.position >= position for goal in goals):
                # It must leave its edge, also to come round to a place behind it.
                starts = [
                    (
                        way.target,
                        costs[turn] + _penalty(way) + max(costs[way.target], floors[way.target]),
                    )
                    for way in self._roads.exits[here]
                    for turn in [len(floors) + self._roads.turn_numbers[here, way.target]]
                    if costs[turn] >= 0
                    and self._roads.joins(here, way.target, trip.kind.vehicle_class)
                ]
                found = graph.cheapest(starts, [(goal.edge, 0) for goal in goals], costs, floors)
                if not found:
                    return None
                edges.extend(found[0])
                position = 0
            if is_stop:
                stop_indices.append(len(edges) - 1)
                position = goals[0].position
        return Path(edges, (*stop_indices,))

    def _waypoints(self, request: Request) -> list[tuple[list[Place], bool]]:
        """Its stops and via edges in the order of its present route, and then its end."""
        trip, path = request.vehicle.trip, request.path
        ahead = [*zip(path.stop_indices, trip.stops, strict=True)][request.stops_made :]
        points = [(index, 1, stop.place) for index, stop in ahead]
        points += [
            (k + 1, 0, Place(stop.onward, 0)) for k, stop in ahead if stop.onward is not None
        ]
        index = 0
        for via in trip.via:
            choices = (via,) if isinstance(via, int) else via
            index = next(
                (k for k in range(index, len(path.edges)) if path.edges[k] in choices), index
            )
            if index > request.route_index:
                points.append((index, 0, Place(path.edges[index], float("inf"))))
        points.sort(key=lambda point: point[:2])
        end = trip.end_on(path.edges[-1], self._roads)
        return [*(([place], bool(is_stop)) for _, is_stop, place in points), ([end], False)]

    def _with_closures(self, request: Request, ticks: Sequence[int]) -> Sequence[int]:
        roads = self._roads
        if not (roads.closures or request.avoided):
            return ticks
        costs = array("q", ticks)
        for edge in request.avoided:
            costs[edge] += _AVOIDED
        vehicle_class = request.vehicle.trip.kind.vehicle_class
        for turn, time in closing_times(roads, vehicle_class, request.time).items():
            if not time:
                costs[len(roads.edges) + roads.turn_numbers[turn]] = -1
        return costs

    def _graph(self, vehicle_class: str) -> CostGraph:
        roads = self._roads
        exits = (
            (*turn, slot, _penalty(ways[0]))
            for slot, (turn, ways) in enumerate(roads.turns.items(), len(roads.edges))
            if roads.joins(*turn, vehicle_class)
        )
        return CostGraph(len(roads.edges), exits)

    def _floors(self, kind: VehicleType) -> array[int]:
        limits, floors = self._roads.speed_limits, array("q")
        for edge in self._roads.edges:
            limit = max(limits.get((x.edge_type, kind.vehicle_class), x.speed) for x in edge.lanes)
            speed = max(min(limit * kind.speed_factor, kind.top_speed), 0.001)
            floors.append(round(TICKS_PER_SECOND * edge.length / speed))
        return floors


def _penalty(way: Connection) -> int:
    if way.light or way.rule == PRIORITY:
        return 0
    return _TURNAROUND_PENALTY if way.direction in "tT" else _MINOR_PENALTY
