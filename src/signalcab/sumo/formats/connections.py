"""Reads a network's connections, and joins them to their internal lanes and lights."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import netconvert, values
from signalcab.sumo.formats.programs import ProgramsReader
from signalcab.sumo.formats.xmlstream import Attributes
from signalcab.sumo.model.roads import (
    PRIORITY,
    RULES,
    SIGHT,
    ZIPPER_SIGHT,
    Connection,
    Lane,
    Roads,
    signal_of,
)
from signalcab.sumo.model.signals import Signal
from signalcab.sumo.model.vehicle_types import CLASSES, Permission

_MOST_INTERNAL_LANES = 100


class _Manner(NamedTuple):
    permission: Permission
    direction: str
    state: str
    sight: float
    keeps_clear: bool


# Its edges and lanes, first internal lane, light, link index, manner and line.
_Pending = tuple[int, int, int, int, str, str, int, _Manner, int | None]


class ConnectionsReader:
    """Internal lanes and lights may be defined further on, so `connect` comes last."""

    def __init__(
        self,
        roads: Roads,
        permission: Callable[[Attributes], Permission],
        unsupported: Counter[str],
    ) -> None:
        self.internal_lanes: dict[str, tuple[Lane, str]] = {}  # Each with its shape.
        self.footways: set[str] = set()
        self._roads = roads
        self._permission = permission
        self._unsupported = unsupported
        self._pending: list[_Pending] = []
        self._next_internal_lane: dict[str, str] = {}
        self._minor_exits: set[str] = set()  # Last internal lanes.

    def read(self, attributes: Attributes, line: int | None) -> None:
        from_id, to_id = values.text(attributes, "from"), values.text(attributes, "to")
        via, light = attributes.get("via", ""), attributes.get("tl", "")
        roads = self._roads
        if from_id in self.footways or to_id in self.footways:
            roads.footway_joins.append((from_id, to_id))
            if to_id in roads.crossings:
                link = values.whole(attributes, "linkIndex", -1) if light else -1
                roads.crossings[to_id] = roads.crossings[to_id]._replace(
                    light=light, link=link, has_priority=attributes.get("state") in ("M", "O")
                )
        elif from_id[0] == ":":
            if via or attributes.get("state") == "m":
                self._link_inside(f"{from_id}_{values.text(attributes, 'fromLane')}", via)
            if light:
                self._unsupported["second signals inside a junction"] += 1
        else:
            source, target = roads.edge_index(from_id, "from"), roads.edge_index(to_id, "to")
            from_lane = values.whole(attributes, "fromLane", 0, len(roads.edges[source].lanes) - 1)
            to_lane = values.whole(attributes, "toLane", 0, len(roads.edges[target].lanes) - 1)
            link = values.whole(attributes, "linkIndex", -1) if light else -1
            manner = self._manner(attributes)
            self._pending.append(
                (source, target, from_lane, to_lane, via, light, link, manner, line)
            )

    def read_block(self, text: str, first_line: int) -> None:
        """The two usual cases are taken at once; `read` has the rules, and the messages."""
        edges, indices, footways = self._roads.edges, self._roads.edge_indices, self.footways
        manner = cache(lambda direction, state: self._manner({"dir": direction, "state": state}))
        names = netconvert.CONNECTION_ATTRIBUTES.split()
        for line, row in enumerate(netconvert.connections(text), first_line):
            from_id, to_id, from_lane, to_lane, via, light, link, direction, state = row
            if from_id in footways or to_id in footways:
                pass
            elif from_id[0] == ":":
                if via or state == "m":
                    self._link_inside(f"{from_id}_{from_lane}", via)
                if not light:
                    continue
            elif from_id in indices and to_id in indices:
                source, target = indices[from_id], indices[to_id]
                start, end = int(from_lane), int(to_lane)
                if start < len(edges[source].lanes) and end < len(edges[target].lanes):
                    how = manner(direction, state)
                    self._pending.append(
                        (source, target, start, end, via, light, int(link or -1), how, line)
                    )
                    continue
            try:
                self.read(dict(zip(names, row, strict=True)), line)
            except InputError as error:
                raise InputError(f"connection: {error.message}", None, line) from None

    def connect(self, programs: ProgramsReader, level_crossings: set[str], net_file: str) -> None:
        roads = self._roads
        links = dict.fromkeys(level_crossings, 0)
        for *_, light, link, _manner, _line in self._pending if links else ():
            if light in links:
                links[light] = min(max(links[light], link + 1), len(self._pending))
        for crossing in roads.crossings.values():
            if crossing.light in links:
                most = len(self._pending) + len(roads.crossings)
                links[crossing.light] = min(max(links[crossing.light], crossing.link + 1), most)
        for light, count in sorted(links.items()):
            programs.add_level_crossing(light, count)
        for source, target, from_lane, to_lane, via, light, link, manner, line in self._pending:
            permission, direction, state, sight, keeps_clear = manner
            signal: Signal | None = None
            try:
                inside, shapes, last = self._internal_chain(via, (source, target))
                if light in roads.running:
                    program = roads.running[light]
                    if link >= len(program.signals):
                        programs.check_links(light, link)
                    signal, state = signal_of(program, link) or (None, state)
                elif light and light not in roads.rail_signals:
                    raise InputError(f"tl: unknown traffic light {excerpt(light)}")
            except InputError as error:
                if error.file:
                    raise
                raise InputError(f"connection: {error.message}", net_file, line) from None
            roads.connections.append(
                Connection(
                    source,
                    target,
                    from_lane,
                    to_lane,
                    inside,
                    permission,
                    signal,
                    direction,
                    RULES.get(state, PRIORITY),
                    sight,
                    keeps_clear,
                    state,
                    shapes,
                    light,
                    link,
                    manner.state,
                    last in self._minor_exits,
                )
            )

    def _link_inside(self, lane: str, via: str) -> None:
        if via:
            self._next_internal_lane[lane] = via
        else:
            self._minor_exits.add(lane)

    def _manner(self, attributes: Attributes) -> _Manner:
        if values.is_true(attributes, "pass"):
            self._unsupported["connections that pass"] += 1
        sight = ZIPPER_SIGHT if attributes.get("state") == "Z" else SIGHT
        return _Manner(
            self._permission(attributes),
            attributes.get("dir", "s"),
            attributes.get("state", "M"),
            abs(values.number(attributes, "visibility", sight, least=-1)),
            attributes.get("keepClear") not in ("0", "false"),
        )

    def _internal_chain(
        self, via: str, ends: tuple[int, int]
    ) -> tuple[tuple[Lane, ...], tuple[str, ...], str]:
        """The lanes, their shapes and the id of the last."""
        chain: tuple[Lane, ...] = ()
        shapes: tuple[str, ...] = ()
        last = ""
        while via:
            if via not in self.internal_lanes:
                raise InputError(f"via: unknown internal lane {excerpt(via)}")
            if len(chain) > _MOST_INTERNAL_LANES:
                raise InputError(f"via: the internal lanes at {excerpt(via)} form a loop")
            lane, shape = self.internal_lanes[via]
            chain += (lane,)
            shapes += (shape,)
            self._roads.inside_lanes[via] = ends
            last, via = via, self._next_internal_lane.get(via, "")
        return chain, shapes, last


def with_class_limits(way: Connection, roads: Roads) -> Connection:
    """Its internal lanes get the edge type whose speed limits hold on them."""
    edge_type = _type_between(roads, way.source, way.target)
    return way._replace(inside=tuple(lane._replace(edge_type=edge_type) for lane in way.inside))


def _type_between(roads: Roads, source: int, target: int) -> str:
    """As in sumo, a class that is limited on both sides of a junction gets the mean limit in it."""
    before, after = (roads.edges[edge].lanes[0].edge_type for edge in (source, target))
    if before == after:
        return before
    limits, between = roads.speed_limits, f"{before}|{after}"
    for name in CLASSES:
        if (before, name) in limits and (after, name) in limits:
            limits[between, name] = (limits[before, name] + limits[after, name]) / 2
    return between
