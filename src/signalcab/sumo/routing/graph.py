"""The network as one profile of vehicle can drive it."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from functools import cache, lru_cache
from threading import Lock
from typing import NamedTuple

from signalcab.engine.router import Router
from signalcab.sumo.model.roads import Connection, Lane, Roads
from signalcab.sumo.model.signals import Schedule
from signalcab.sumo.model.vehicles import Permission, Profile, permits
from signalcab.sumo.routing import landmarks
from signalcab.sumo.routing.map import RoadMap
from signalcab.sumo.settings import MAX_SECONDS, TICKS_PER_SECOND

_NEVER = 1 << 62
_CACHED_GRAPHS = 16


class Passage(NamedTuple):
    """Through a junction: from the stop line, to the start of the next edge, to its end."""

    connection: Connection
    leave: int
    enter: int
    end: int


class Graph:
    def __init__(self, roads: Roads, profile: Profile) -> None:
        self.roads = roads
        self.profile = profile
        self.lane_ticks = cache(self._lane_ticks)
        # The fastest lane that the vehicle may use; None if there is none.
        self.edge_ticks = [
            min((t for t in map(self.lane_ticks, edge.lanes) if t is not None), default=None)
            for edge in roads.edges
        ]
        exits = sorted(self._exits(), key=lambda exit: exit[0].source)
        self.connections = [connection for connection, _ in exits]
        sources = [connection.source for connection in self.connections]
        targets = array("i", [connection.target for connection in self.connections])
        self._ticks = ticks = array("Q", [ticks for _, ticks in exits])
        self.first_exits, most_exits = landmarks.first_exits(sources, len(roads.edges))
        lights, schedules = _pack([connection.signal.schedule for connection in self.connections])
        potentials = landmarks.potentials(len(roads.edges), sources, targets, ticks)
        tables = (self.first_exits, targets, ticks, lights, schedules, potentials, most_exits)
        self._lights = RoadMap(*tables)
        self._router = Router(lambda: RoadMap(*tables))

    def earliest(self, start: int, time: int, goal: int, route: list[int]) -> int | None:
        """From the end of `start` to the end of `goal`, by at least one junction.

        The edges after `start` are appended to `route`.
        """
        links: list[int] = []
        arrival = self._router.earliest(len(self.roads.edges) + start, time, goal, links)
        route += links[1:]
        return arrival

    def passage(self, edge: int, time: int, onward: int) -> Passage:
        """The best connection between two edges of a route, for a vehicle at the stop line."""
        end, leave, index = min(
            (leave + self._ticks[index], leave, index)
            for index in range(self.first_exits[edge], self.first_exits[edge + 1])
            if self.connections[index].target == onward
            for leave in [self._lights.leave(index, time)]
        )
        return Passage(self.connections[index], leave, end - (self.edge_ticks[onward] or 0), end)

    def _lane_ticks(self, lane: Lane) -> int | None:
        vehicle_class, top_speed, speed_factor = self.profile
        limit = self.roads.speed_limits.get((lane.edge_type, vehicle_class), lane.speed)
        speed = min(limit * speed_factor, top_speed)
        if not permits(lane.permission, vehicle_class) or lane.length >= speed * MAX_SECONDS:
            return None
        return round(TICKS_PER_SECOND * lane.length / speed)

    def _exits(self) -> Iterator[tuple[Connection, int]]:
        """Each usable connection, with the ticks from its stop line to the end of its target."""

        @cache
        def is_permitted(permission: Permission) -> bool:
            return permits(permission, self.profile.vehicle_class)

        @cache
        def junction_ticks(from_lane: Lane, to_lane: Lane, inside: tuple[Lane, ...]) -> int | None:
            times = [self.lane_ticks(lane) for lane in (from_lane, to_lane, *inside)]
            return None if None in times else sum(filter(None, times[2:]))

        for way in self.roads.connections:
            ticks = junction_ticks(way.from_lane, way.to_lane, way.internal_lanes)
            if ticks is not None and is_permitted(way.permission):
                yield way, way.signal.mean_wait + ticks + (self.edge_ticks[way.target] or 0)


def _pack(lights: list[Schedule | None]) -> tuple[array[int], array[int]]:
    """The `lights` and `schedules` of a `RoadMap`."""
    schedules = array("Q", [0])
    places: dict[Schedule | None, int] = {None: 0}
    for schedule in lights:
        if schedule is not None and schedule not in places:
            places[schedule] = len(schedules)
            schedules.extend((schedule.steady, schedule.cycle))
            for window in (*schedule.windows, (_NEVER, _NEVER)):
                schedules.extend(window)
    return array("i", [places[schedule] for schedule in lights]), schedules


class Graphs:
    """Builds the graph of each profile on first use. Threads may share it."""

    def __init__(self, roads: Roads) -> None:
        self.roads = roads
        self._lock = Lock()
        self._build = lru_cache(_CACHED_GRAPHS)(lambda profile: Graph(roads, profile))

    def __getitem__(self, profile: Profile) -> Graph:
        with self._lock:
            return self._build(profile)
