"""Reads a network."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache
from sys import intern

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import netconvert, values
from signalcab.sumo.formats.additional import (
    NO_BEARING,
    read_class_limits,
    read_preference,
    report_unsupported,
)
from signalcab.sumo.formats.connections import ConnectionsReader
from signalcab.sumo.formats.programs import ProgramsReader
from signalcab.sumo.formats.xmlstream import Attributes, Element, OnBytesRead, read_elements
from signalcab.sumo.model.roads import Crosswalk, Edge, Junction, Lane, Roads
from signalcab.sumo.model.settings import MAX_EDGES
from signalcab.sumo.model.vehicle_types import Permission, permits

_EVERYONE = ("", "")
_UNSUPPORTED_CHILDREN = {"stopOffset": "<stopOffset>", "neigh": "overtaking on the opposite lane"}


def read_network(
    net_file: str,
    begin: int | None,
    warn: Callable[[str], None],
    progress: OnBytesRead | None = None,
) -> Roads:
    reader = _NetworkReader(begin, warn)
    blocks = {
        netconvert.INTERNAL_EDGES: reader.read_internal_edges,
        netconvert.JUNCTIONS: reader.read_junctions,
        netconvert.CONNECTIONS: reader.connections.read_block,
    }
    read_elements(net_file, reader.read_root, reader.read_element, progress, blocks)
    roads = reader.roads
    if not roads.edges:
        raise InputError("expected a network with edges, found none", net_file)
    report_unsupported(reader.unsupported, roads, net_file, warn)
    reader.connections.connect(reader.programs, reader.level_crossings, net_file)
    return roads


class _NetworkReader:
    def __init__(self, begin: int | None, warn: Callable[[str], None]) -> None:
        self.roads = Roads()
        self.programs = ProgramsReader(self.roads, begin, warn)
        self.level_crossings: set[str] = set()
        self.unsupported: Counter[str] = Counter()
        self.connections = ConnectionsReader(self.roads, _as_written, self.unsupported)
        self._version = (1, 20)
        # Most lanes repeat another's values, so each distinct one is made once.
        self._lanes: dict[tuple[str | None, ...], Lane] = {}

    def read_root(self, root: Element) -> None:
        if root.tag != "net":
            message = f"expected a SUMO network, <net>, found {excerpt(root.tag)}"
            raise InputError(message, root.file, root.line)
        self.roads.keeps_left = values.is_true(root.attributes, "lefthand")
        if version := re.match(r"(\d{1,9})\.?(\d{0,9})", root.attributes.get("version", "")):
            self._version = int(version[1]), int(version[2] or 0)

    def read_element(self, element: Element) -> None:
        attributes = element.attributes
        if element.tag == "connection":
            self.connections.read(attributes, element.line)
        elif element.tag == "edge":
            self._read_edge(element)
        elif element.tag == "junction":
            self._read_junction(element)
        elif element.tag == "tlLogic":
            self.programs.read_logic(element)
        elif element.tag == "type":
            read_class_limits(element, self.roads)
        elif element.tag == "preference":
            self.roads.preferences.append(read_preference(element))
        elif element.tag == "roundabout":
            self.roads.roundabout_edges.update(attributes.get("edges", "").split())
        elif element.tag == "location":
            self.roads.projection = attributes.get("projParameter", "").strip("!")
            if "netOffset" in attributes:
                self.roads.offset = values.point(attributes["netOffset"], "netOffset")
        elif element.tag not in NO_BEARING:
            self.unsupported[f"<{element.tag}>"] += 1

    def read_internal_edges(self, block: str, _: int) -> None:
        @cache
        def lane(text: str) -> Lane:
            return self._lane(Element("lane", dict(netconvert.attributes(text))), "")

        self.connections.internal_lanes |= {
            name: (lane(text), shape) for name, text, shape in netconvert.lanes(block)
        }

    def read_junctions(self, block: str, _: int) -> None:
        @cache
        def rows(text: str, column: str) -> tuple[str, ...]:
            return tuple(intern(row) for key, row in netconvert.attributes(text) if key == column)

        for name, kind, x, y, incoming, requests in netconvert.junctions(block):
            conflicts = rows(requests, _column(kind)), rows(requests, "foes")
            self._add_junction(name, kind, Junction(float(x), float(y), incoming, *conflicts))

    def _read_edge(self, element: Element) -> None:
        attributes, roads = element.attributes, self.roads
        edge_id, function = values.text(attributes, "id"), attributes.get("function")
        lanes = element.find_all("lane")
        for child in (*element.children, *(part for lane in lanes for part in lane.children)):
            if child.tag in _UNSUPPORTED_CHILDREN:
                self.unsupported[_UNSUPPORTED_CHILDREN[child.tag]] += 1
        if function in ("crossing", "walkingarea"):
            self.connections.footways.add(edge_id)
            given = lanes[0].attributes if lanes else {"length": "0"}
            length, width = values.number(given, "length"), values.number(given, "width", 4)
            if function == "crossing":
                roads.crossings[edge_id] = Crosswalk(length, width, given.get("shape", ""))
            else:
                roads.walking_areas[edge_id] = length
        elif function == "internal":
            for lane in lanes:
                read = self._lane(lane, ""), lane.attributes.get("shape", "")
                self.connections.internal_lanes[values.text(lane.attributes, "id")] = read
        elif edge_id in roads.edge_indices:
            raise InputError("this id is defined twice")
        elif not lanes:
            raise InputError("expected a <lane>, found none")
        elif len(roads.edges) == MAX_EDGES:
            raise InputError(f"expected at most {MAX_EDGES} edges, found more")
        else:
            roads.edge_indices[edge_id] = len(roads.edges)
            get = attributes.get
            roads.edges.append(
                Edge(
                    edge_id,
                    get("name", ""),
                    get("from", ""),
                    get("to", ""),
                    tuple([self._lane(lane, get("type", "")) for lane in lanes]),
                    lanes[len(lanes) // 2].attributes.get("shape", ""),
                    get("bidi", ""),
                    get("routingType") or get("type", ""),
                    _priority(get("priority", "")),
                )
            )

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
        """A lane's. An old network cannot have barred the classes that came after it; sumo does
        that for it, though not on connections."""
        allowed, barred = _as_written(attributes)
        if barred and self._version < (1, 20) and not permits(("", barred), "rail_urban"):
            barred += " subway cable_car"
        if barred and self._version < (1, 3):
            barred += " rail_fast"
        return allowed, barred

    def _read_junction(self, element: Element) -> None:
        attributes = element.attributes
        kind = attributes.get("type", "")
        if kind != "internal":
            x, y = (values.number(attributes, axis, 0, least=-1e9) for axis in "xy")
            requests = element.find_all("request")
            gives_way, foes = (
                tuple(intern(row.attributes.get(column, "")) for row in requests)
                for column in (_column(kind), "foes")
            )
            junction = Junction(x, y, attributes.get("incLanes", ""), gives_way, foes)
            self._add_junction(values.text(attributes, "id"), kind, junction)

    def _add_junction(self, name: str, kind: str, junction: Junction) -> None:
        self.roads.junctions[name] = junction
        if kind == "rail_crossing":
            self.level_crossings.add(name)
        elif kind == "rail_signal":
            self.roads.rail_signals.add(name)


def _as_written(attributes: Attributes) -> Permission:
    if "allow" not in attributes and "disallow" not in attributes:
        return _EVERYONE
    return attributes.get("allow", ""), attributes.get("disallow", "")


@cache
def _priority(text: str) -> int:
    return int(text) if re.fullmatch(r"-?[0-9]{1,9}", text) else 0


def _column(junction_type: str) -> str:
    """The attribute of a request that says to whom a connection gives way."""
    return "foes" if junction_type == "allway_stop" else "response"
