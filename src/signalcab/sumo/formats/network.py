"""Reads a network."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from sys import intern
from typing import NamedTuple

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import NO_BEARING, AdditionalReader
from signalcab.sumo.formats.programs import Programs
from signalcab.sumo.formats.xmlstream import Attributes, Element, Progress, read_elements
from signalcab.sumo.model.roads import (
    FULL_STOP,
    GIVE_WAY,
    PRIORITY,
    Connection,
    Edge,
    Junction,
    Lane,
    Roads,
)
from signalcab.sumo.model.settings import MAX_EDGES
from signalcab.sumo.model.signals import Signal
from signalcab.sumo.model.vehicle_types import Permission, permits

_EVERYONE = ("", "")
_RULES = dict.fromkeys("m=go", GIVE_WAY) | dict.fromkeys("sw", FULL_STOP)
_SIGHT = 4.5  # Metres; sumo's default visibility.


class Scenery(NamedTuple):
    """All that sumo loads before the route files."""

    roads: Roads
    demand: list[Element]  # Types, routes and travellers of the additional files.


class _Pending(NamedTuple):
    """A connection whose internal lanes and light may be defined further on."""

    ends: tuple[int, int, int, int]
    via: str | None
    permission: Permission
    light: str | None
    link_index: int
    direction: str
    state: str
    sight: float
    keeps_clear: bool
    line: int | None


def read_scenery(
    net_file: str,
    additional_files: Iterable[str],
    begin: int | None,
    warn: Callable[[str], None],
    progress: Progress | None = None,
) -> Scenery:
    reader = _NetworkReader(Programs(begin, warn))
    read_elements(net_file, reader.read_root, reader.read_element, progress)
    if not reader.roads.edges:
        raise InputError("expected a network with edges, found none", net_file)
    _report(reader.unsupported, net_file, warn)
    additional = AdditionalReader(reader.roads, reader.programs, reader.rail_signals)
    for path in additional_files:
        additional.read_file(path, progress)
        _report(additional.unsupported, path, warn)
    reader.connect(net_file)
    running = reader.programs.running.values()
    if count := sum(program.is_adaptive for program in running):
        warn(
            f"{count} of {len(running)} signal programs are actuated or otherwise adaptive; "
            "their phases cannot be foreseen, so each of their lights costs its mean delay"
        )
    return Scenery(reader.roads, additional.demand)


def _report(unsupported: Counter[str], path: str, warn: Callable[[str], None]) -> None:
    if unsupported:
        names = ", ".join(f"{name} ({count})" for name, count in unsupported.items())
        warn(locate(f"not supported here, so ignored: {names}", path))
    unsupported.clear()


class _NetworkReader:
    def __init__(self, programs: Programs) -> None:
        self.roads = Roads()
        self.programs = programs
        self.rail_signals: set[str] = set()
        self.unsupported: Counter[str] = Counter()
        self._version = (1, 20)
        self._pending: list[_Pending] = []
        self._internal_lanes: dict[str, Lane] = {}
        self._next_internal_lane: dict[str, str] = {}
        self._footways: set[str] = set()
        # Most lanes repeat another's values, so each distinct one is made once.
        self._lanes: dict[tuple[str | None, ...], Lane] = {}

    def read_root(self, root: Element) -> None:
        if root.tag != "net":
            message = f"expected a SUMO network, <net>, found {excerpt(root.tag)}"
            raise InputError(message, root.file, root.line)
        self.roads.keeps_left = values.is_true(root.attributes, "lefthand")
        if version := re.match(r"(\d{1,9})\.(\d{1,9})", root.attributes.get("version", "")):
            self._version = int(version[1]), int(version[2])

    def read_element(self, element: Element) -> None:
        attributes = element.attributes
        if element.tag == "connection":
            self._read_connection(attributes, element.line)
        elif element.tag == "edge":
            self._read_edge(element)
        elif element.tag == "junction":
            self._read_junction(element)
        elif element.tag == "tlLogic":
            self.programs.read_logic(element)
        elif element.tag == "type":
            for limit in element.find_all("restriction"):
                key = values.text(attributes, "id"), values.text(limit.attributes, "vClass")
                self.roads.speed_limits[key] = values.number(limit.attributes, "speed")
        elif element.tag == "location":
            self.roads.projection = attributes.get("projParameter", "").strip("!")
            if "netOffset" in attributes:
                self.roads.offset = values.point(attributes["netOffset"], "netOffset")
        elif element.tag not in NO_BEARING:
            self.unsupported[f"<{element.tag}>"] += 1

    def connect(self, net_file: str) -> None:
        known: dict[Signal, tuple[Signal, str]] = {}
        for way in self._pending:
            try:
                inside = self._internal_chain(way)
                signal, state = self._signal(way), way.state
            except InputError as error:
                if error.file:
                    raise
                raise InputError(f"connection: {error.message}", net_file, way.line) from None
            if signal:
                if signal not in known:
                    known[signal] = signal, signal.usual_letter
                signal, state = known[signal]
            self.roads.connections.append(
                Connection(
                    *way.ends,
                    inside,
                    way.permission,
                    signal,
                    way.direction,
                    _RULES.get(state, PRIORITY),
                    way.sight,
                    way.keeps_clear,
                    state in ("=", "w"),
                )
            )

    def _read_edge(self, element: Element) -> None:
        attributes, roads = element.attributes, self.roads
        edge_id, function = values.text(attributes, "id"), attributes.get("function")
        lanes = element.find_all("lane")
        if function in ("crossing", "walkingarea"):
            self._footways.add(edge_id)
        elif function == "internal":
            for lane in lanes:
                self._internal_lanes[values.text(lane.attributes, "id")] = self._lane(lane, "")
        elif edge_id in roads.edge_indices:
            raise InputError("this id is defined twice")
        elif not lanes:
            raise InputError("expected a <lane>, found none")
        elif len(roads.edges) == MAX_EDGES:
            raise InputError(f"expected at most {MAX_EDGES} edges, found more")
        else:
            roads.edge_indices[edge_id] = len(roads.edges)
            name, start, end, kind, reverse = (
                attributes.get(key, "") for key in ("name", "from", "to", "type", "bidi")
            )
            shape = lanes[len(lanes) // 2].attributes.get("shape", "")
            read = tuple(self._lane(lane, kind) for lane in lanes)
            roads.edges.append(Edge(edge_id, name, start, end, read, shape, reverse))

    def _lane(self, element: Element, edge_type: str) -> Lane:
        get = element.attributes.get
        if get("changeLeft") or get("changeRight"):
            self.unsupported["limits on lane changes"] += 1
        key = (get("length"), get("speed"), get("allow"), get("disallow"), edge_type)
        if key not in self._lanes:
            try:
                length = values.number(element.attributes, "length")
                speed = values.number(element.attributes, "speed")
            except InputError as error:
                raise element.blame(error) from None
            self._lanes[key] = Lane(length, speed, self._permission(element.attributes), edge_type)
        return self._lanes[key]

    def _permission(self, attributes: Attributes) -> Permission:
        """A network cannot have barred the classes that came after it; sumo does that for it."""
        if "allow" not in attributes and "disallow" not in attributes:
            return _EVERYONE
        barred = attributes.get("disallow", "")
        if barred and self._version < (1, 3):
            barred += " rail_fast"
        if self._version < (1, 20) and not permits(("", barred), "rail_urban"):
            barred += " subway cable_car"
        return attributes.get("allow", ""), barred

    def _read_junction(self, element: Element) -> None:
        attributes = element.attributes
        kind = attributes.get("type")
        if kind in ("rail_signal", "rail_crossing"):
            self.rail_signals.add(values.text(attributes, "id"))
            self.unsupported["rail signals and level crossings"] += 1
        if kind != "internal":
            x, y = (values.number(attributes, axis, 0, least=-1e9) for axis in "xy")
            column = "foes" if kind == "allway_stop" else "response"
            rows = tuple(
                intern(row.attributes.get(column, "")) for row in element.find_all("request")
            )
            junction = Junction(x, y, attributes.get("incLanes", ""), rows)
            self.roads.junctions[values.text(attributes, "id")] = junction

    def _read_connection(self, attributes: Attributes, line: int | None) -> None:
        from_id, to_id = values.text(attributes, "from"), values.text(attributes, "to")
        via, light = attributes.get("via") or None, attributes.get("tl") or None
        roads = self.roads
        if from_id in self._footways or to_id in self._footways:
            roads.footway_joins.append((from_id, to_id))
            return
        if from_id[0] == ":":
            if via:
                self._next_internal_lane[f"{from_id}_{values.text(attributes, 'fromLane')}"] = via
            if light:
                self.unsupported["second signals inside a junction"] += 1
            return
        source, target = roads.edge_index(from_id, "from"), roads.edge_index(to_id, "to")
        from_lane = values.whole(attributes, "fromLane", 0, len(roads.edges[source].lanes) - 1)
        to_lane = values.whole(attributes, "toLane", 0, len(roads.edges[target].lanes) - 1)
        self._pending.append(
            _Pending(
                (source, target, from_lane, to_lane),
                via,
                self._permission(attributes),
                light,
                values.whole(attributes, "linkIndex", -1) if light else -1,
                attributes.get("dir", "s"),
                attributes.get("state", "M"),
                abs(values.number(attributes, "visibility", least=-1))
                if "visibility" in attributes
                else _SIGHT,
                attributes.get("keepClear") not in ("0", "false"),
                line,
            )
        )

    def _internal_chain(self, way: _Pending) -> tuple[Lane, ...]:
        chain: list[Lane] = []
        via = way.via
        while via:
            if via not in self._internal_lanes:
                raise InputError(f"via: unknown internal lane {excerpt(via)}")
            if len(chain) > 100:
                raise InputError(f"via: the internal lanes at {excerpt(via)} form a loop")
            chain.append(self._internal_lanes[via])
            self.roads.inside_lanes[via] = way.ends[:2]
            via = self._next_internal_lane.get(via)
        return tuple(chain)

    def _signal(self, way: _Pending) -> Signal | None:
        if way.light in self.programs.running:
            return self.programs.signal(way.light, way.link_index)
        if way.light and way.light not in self.rail_signals:
            raise InputError(f"tl: unknown traffic light {excerpt(way.light)}")
        return None
