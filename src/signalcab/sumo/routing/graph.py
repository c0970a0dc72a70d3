"""The network as one profile of vehicle can drive it."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from math import inf
from threading import Lock
from typing import NamedTuple

from signalcab.engine.router import Router
from signalcab.sumo.model.closures import closing_times
from signalcab.sumo.model.motion import change_loss, junction_losses, line_speed
from signalcab.sumo.model.roads import Connection, Lane, Roads
from signalcab.sumo.model.settings import GREEN_MARGIN, MAX_SECONDS, NEVER, TICKS_PER_SECOND
from signalcab.sumo.model.signals import Schedule, Signal
from signalcab.sumo.model.trips import Place
from signalcab.sumo.model.vehicle_types import Profile, permits
from signalcab.sumo.routing import landmarks, reversals
from signalcab.sumo.routing.map import RoadMap
from signalcab.sumo.routing.tables import Delays, ExitTables, packed
from signalcab.sumo.routing.traffic_map import TrafficMap

_CACHED_GRAPHS = 16
# OpenStreetMap's names. One must save more than the fifth by which its time may be off.
_SIDE_STREETS = {"residential", "living_street", "service", "track"}
_SIDE_STREET_PRIORITY = 1 / 1.2
_GREATEST_AVERSION = 10**9  # Ticks, so that no sum overflows.
_TOWN_SPEED = 50 / 3.6  # The lost time stands for starting up to this.

Trim = tuple[int, int]  # The ticks that a green loses at its start and at its end.
# Its ticks, start loss, turn, connection and schedule.
_Exit = tuple[int, int, int, Connection, Schedule | None]
_Light = tuple[Schedule | None, int, float]  # With the wait that it does not foresee.


class Outlook(NamedTuple):
    """The traffic that a driver expects, and how far that driver's own times may be off."""

    delays: Delays
    spread: float
    heuristic_weight: (
        float  # The search takes the rest of the way to cost this many times its bound.
    )
    tally: list[int] | None = None  # Gets the number of links that each successful search expands.


class Graph:
    def __init__(self, roads: Roads, profile: Profile, trim: Trim) -> None:
        self.roads = roads
        self.profile = profile
        self.trim = trim
        self._deadlines: dict[tuple[int, bool], array[int]] = {}
        self._speed = cache(self._lane_speed)
        # A vehicle takes the fastest lane that it may use. 0 and None stand for a closed edge.
        speeds_of = cache(lambda lanes: [*map(self._speed, lanes)])
        lane_speeds = [speeds_of(edge.lanes) for edge in roads.edges]
        self.speeds: list[float] = [*map(max, lane_speeds)]
        self.edge_ticks = [
            _ticks(edge.length / speed) if speed else None
            for edge, speed in zip(roads.edges, self.speeds, strict=True)
        ]
        exits = list(self._exits(self._own_trim(trim), lane_speeds))
        ticks, start_losses, turns, ways, schedules = (
            zip(*exits, strict=True) if exits else [()] * 5
        )
        self.connections: Sequence[Connection] = ways
        self.schedules: Sequence[Schedule | None] = schedules
        sources = [connection.source for connection in self.connections]
        targets = array("i", [connection.target for connection in self.connections])
        self.first_exits, most_exits = landmarks.first_exits(sources, len(roads.edges))
        districts = (*roads.districts.values(), *roads.junction_districts.values())
        tables = ExitTables(
            self.first_exits,
            targets,
            array("q", ticks),
            array("q", start_losses),
            *packed(self.schedules),
            array("i", turns),
            array("q", map(self._aversions().__getitem__, targets)),
            landmarks.entries(len(roads.edges), sources, targets, ticks),
            array("i"),
            max(most_exits, *(len(district.origins) for district in districts)),
        )
        self.tables = tables = tables._replace(potentials=landmarks.potentials(tables, sources))
        self.map = TrafficMap(tables)  # Only looked up in, so threads may share it.
        kind = RoadMap if profile.dawdle is None else TrafficMap
        self._router = Router(lambda: kind(tables))

    def __reduce__(self) -> tuple[object, ...]:
        return Graph, (self.roads, self.profile, self.trim)

    @cached_property
    def wait_share(self) -> float:
        """The mean wait at fixed-time lights over the time spent driving, for the whole network."""
        distinct = {id(schedule): schedule for schedule in self.schedules}
        means = {key: schedule.mean_wait if schedule else 0 for key, schedule in distinct.items()}
        waits = sum(means[id(schedule)] for schedule in self.schedules)
        return waits / (sum(self.tables.ticks) or 1)

    def search(
        self,
        starts: Sequence[tuple[int, int]],
        goals: Sequence[int],
        outlook: Outlook | None,
        deadlines: array[int] | None,
    ) -> tuple[list[int], int] | None:
        """The edges from one of `starts` to one of `goals`, by at least one junction, and the tick
        at the end of the last. Each start is an edge and the tick at its end."""
        search = self._router.borrow()
        road_map = search.map
        assert isinstance(road_map, RoadMap)
        assert isinstance(road_map, TrafficMap) == (outlook is not None)
        if outlook and isinstance(road_map, TrafficMap):
            road_map.expect(outlook.delays, outlook.spread, outlook.heuristic_weight)
        road_map.set_deadlines(deadlines)
        road_map.set_ends(starts, goals)
        first = starts[0][1] if len(starts) == 1 else min([time for _, time in starts])
        search.begin(road_map.hub, first, road_map.sink, True)
        while not search.advance():
            pass
        found = None
        if search.found:
            edges = search.route()[1:-1]
            edges[0] -= len(self.speeds)
            found = edges, road_map.reached(search.arrival)
            if outlook and outlook.tally is not None and isinstance(road_map, TrafficMap):
                outlook.tally.append(road_map.expanded)
        self._router.give_back(search)
        return found

    def cost_along(
        self, edges: Sequence[int], time: int, outlook: Outlook, deadlines: array[int] | None
    ) -> float:
        """In ticks, from the end of the first edge at `time`; infinite if a turn is closed."""
        search = self._router.borrow()
        assert isinstance(search.map, TrafficMap)
        search.map.expect(outlook.delays, outlook.spread, outlook.heuristic_weight)
        search.map.set_deadlines(deadlines)
        cost = search.map.cost_along(edges if isinstance(edges, array) else array("i", edges), time)
        self._router.give_back(search)
        return cost if cost >= 0 else inf

    def deadlines(self, depart: int, with_later: bool) -> array[int] | None:
        """When each turn closes to a vehicle that departs then; None if none does."""
        if not self.roads.closures:
            return None
        times = closing_times(self.roads, self.profile.vehicle_class, depart)
        if (key := (id(times), with_later)) not in self._deadlines:
            table = array("q", [NEVER]) * (len(self.roads.turns) or 1)
            for turn, time in times.items():
                if with_later or not time:
                    table[self.roads.turn_numbers[turn]] = time
            self._deadlines[key] = table
        return self._deadlines[key]

    def ticks_to_end(self, place: Place) -> int:
        length = self.roads.edges[place.edge].length
        return round((self.edge_ticks[place.edge] or 0) * (1 - place.position / (length or 1)))

    def start_loss(self, edge: int, speed: float) -> int:
        """For getting up to the edge's speed."""
        return (
            _ticks(change_loss(self.speeds[edge], speed, self.profile.accel)) if speed < inf else 0
        )

    def stop_loss(self, edge: int) -> int:
        return _ticks(change_loss(self.speeds[edge], 0, self.profile.decel))

    def _aversions(self) -> list[int]:
        """For each edge. The best liked cost just their time, so that bounds on time still hold."""
        given = dict(self.profile.priorities)
        best = max([1, *given.values()])

        @cache
        def factor(routing_type: str) -> float:
            is_side_street = not _SIDE_STREETS.isdisjoint(re.split("[.|]", routing_type))
            return (
                best / given.get(routing_type, _SIDE_STREET_PRIORITY if is_side_street else 1) - 1
            )

        return [
            min(round((ticks or 0) * factor(edge.routing_type)), _GREATEST_AVERSION)
            for edge, ticks in zip(self.roads.edges, self.edge_ticks, strict=True)
        ]

    def _lane_speed(self, lane: Lane) -> float:
        profile = self.profile
        limit = self.roads.speed_limits.get((lane.edge_type, profile.vehicle_class), lane.speed)
        speed = min(limit * profile.speed_factor, profile.top_speed)
        speed -= min(profile.dawdle or 0, speed / 4)
        is_open = (
            permits(lane.permission, profile.vehicle_class) and lane.length < speed * MAX_SECONDS
        )
        return speed if is_open else 0

    def _own_trim(self, trim: Trim) -> Trim:
        """What the vehicle's own starting and braking, or its uncertainty, do not cover."""
        profile, (lost_time, margin) = self.profile, trim
        lost_time -= _ticks(change_loss(_TOWN_SPEED, 0, profile.accel))
        if profile.dawdle is not None:
            margin -= _ticks(GREEN_MARGIN)
        elif profile.is_steady:  # It is on time, and too near to stop for about this long.
            margin -= _ticks(2 * change_loss(_TOWN_SPEED, 0, profile.decel))
        return max(0, lost_time), max(0, margin)

    def _exits(self, trim: Trim, lane_speeds: list[list[float]]) -> Iterator[_Exit]:
        """By source. Of the connections for one turn under one light, only the quickest counts."""
        roads, profile, speeds, edge_ticks = self.roads, self.profile, self.speeds, self.edge_ticks

        @cache
        def through(
            before: float, inside: tuple[Lane, ...], after: float, rule: int, sight: float
        ) -> tuple[int, int] | None:
            within = [self._speed(lane) for lane in inside]
            if 0 in within:
                return None
            slowest = min(within, default=min(before, after))
            at_line = line_speed(rule, sight, profile.decel)
            rolling, start = junction_losses(
                (before, slowest, after), at_line, profile.accel, profile.decel
            )
            driving = sum(
                _ticks(lane.length / speed) for lane, speed in zip(inside, within, strict=True)
            )
            return driving + _ticks(rolling), _ticks(start)

        # Shared, the schedules of a large network fit the cache.
        shared: dict[object, _Light | None] = {}

        @cache
        def light(signal: Signal | None) -> _Light | None:
            if signal is None:
                return None, 0, 0
            if (key := (signal.letters, signal.program.timing)) not in shared:
                is_open = signal.is_ever_open
                # In traffic, the wait at an adaptive light is measured like any other delay.
                wait, red_share = signal.unforeseen_wait() if profile.dawdle is None else (0, 0)
                shared[key] = (signal.schedule(*trim), wait, red_share) if is_open else None
            return shared[key]

        for turn, ((source, target), ways) in enumerate(roads.turns.items()):
            if profile.train_length and not reversals.always_fits(
                roads, source, target, profile.train_length
            ):
                continue
            best: dict[Signal | None, _Exit] = {}
            before, after = lane_speeds[source], lane_speeds[target]
            for way in ways:
                if not (before[way.from_lane] and after[way.to_lane]):
                    continue
                times = through(speeds[source], way.inside, speeds[target], way.rule, way.sight)
                found = light(way.signal)
                if times and found and permits(way.permission, profile.vehicle_class):
                    (driving, start_loss), (schedule, mean_wait, red_share) = times, found
                    waiting = mean_wait + round(red_share * start_loss)
                    ticks = driving + waiting + (edge_ticks[target] or 0)
                    if way.signal not in best or ticks < best[way.signal][0]:
                        best[way.signal] = ticks, start_loss, turn, way, schedule
            yield from best.values()


def _ticks(seconds: float) -> int:
    return round(TICKS_PER_SECOND * seconds)


class Graphs:
    """Builds the graph of each profile on first use. Threads may share it."""

    def __init__(self, roads: Roads, trim: Trim) -> None:
        self.roads = roads
        self.trim = trim
        self._lock = Lock()
        self._build = lru_cache(_CACHED_GRAPHS)(lambda profile: Graph(roads, profile, trim))

    def __getitem__(self, profile: Profile) -> Graph:
        with self._lock:
            return self._build(profile)

    def __reduce__(self) -> tuple[object, ...]:
        return Graphs, (self.roads, self.trim)
