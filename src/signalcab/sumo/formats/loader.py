"""Reads a network and its additional files."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element, Progress, read_elements
from signalcab.sumo.model.roads import (
    STOPPING_PLACE_KINDS,
    Connection,
    Edge,
    Lane,
    Roads,
    Signal,
    StoppingPlace,
)
from signalcab.sumo.model.signals import Programs
from signalcab.sumo.model.vehicles import TYPE_TAGS, Permission
from signalcab.sumo.settings import MAX_EDGES

_NO_SIGNAL = Signal(None)
_EVERYONE = ("", "")
# These only observe or decorate, so leaving them out changes no route.
_NO_BEARING = {
    *(
        "location",
        "roundabout",
        "prohibition",
        "param",
        "poly",
        "poi",
        "route",
        "routeDistribution",
    ),
    *("e1Detector", "e2Detector", "e3Detector", "inductionLoop", "instantInductionLoop"),
    *("laneAreaDetector", "entryExitDetector", "edgeData", "laneData", "routeProbe", "timedEvent"),
}


class _Pending(NamedTuple):
    """A connection whose internal lanes and light may be defined further on."""

    source: int
    target: int
    from_lane: Lane
    to_lane: Lane
    via: str | None
    permission: Permission
    light: str | None
    link_index: int
    direction: str
    line: int | None


def load_roads(
    net_file: str,
    additional_files: Iterable[str],
    lost_time: int,
    green_margin: int,
    warn: Callable[[str], None],
    progress: Progress | None = None,
) -> Roads:
    loader = _Loader(lost_time, green_margin)
    read_elements(net_file, loader.check_net_root, loader.read_net_element, progress)
    if not loader.roads.edges:
        raise InputError("expected a network with edges, found none", net_file)
    loader.report_unsupported(net_file, warn)
    for path in additional_files:
        read_elements(path, loader.read_additional_root, loader.read_additional_element, progress)
        loader.report_unsupported(path, warn)
    loader.connect(net_file, warn)
    return loader.roads


class _Loader:
    def __init__(self, lost_time: int, green_margin: int) -> None:
        self.roads = Roads()
        self._trim = (lost_time, green_margin)
        self._programs = Programs()
        self._pending: list[_Pending] = []
        self._internal_lanes: dict[str, Lane] = {}
        self._next_internal_lane: dict[str, str] = {}
        self._footways: set[str] = set()
        self._rail_signals: set[str] = set()
        self._unsupported: Counter[str] = Counter()
        # Most lanes and lights repeat another's values, so each distinct one is made once.
        self._lanes: dict[tuple[str | None, ...], Lane] = {}
        self._signals: dict[tuple[str, str], Signal | None] = {}

    def check_net_root(self, root: Element) -> None:
        if root.tag != "net":
            message = f"expected a SUMO network, <net>, found {excerpt(root.tag)}"
            raise InputError(message, root.file, root.line)
        self.roads.keeps_left = root.attributes.get("lefthand", "").lower() in ("true", "1")

    def read_net_element(self, element: Element) -> None:
        attributes = element.attributes
        if element.tag == "connection":
            self._read_connection(attributes, element.line)
        elif element.tag == "edge":
            self._read_edge(element)
        elif element.tag == "junction":
            self._read_junction(attributes)
        elif element.tag == "tlLogic":
            self._programs.load(element)
        elif element.tag == "type":
            for limit in element.find_all("restriction"):
                key = values.text(attributes, "id"), values.text(limit.attributes, "vClass")
                self.roads.speed_limits[key] = values.number(limit.attributes, "speed")
        elif element.tag not in _NO_BEARING:
            self._unsupported[f"<{element.tag}>"] += 1

    def read_additional_root(self, root: Element) -> None:
        if root.tag in ("net", "tlLogic", "vType", *STOPPING_PLACE_KINDS):
            message = f"expected <additional> as the root, found <{root.tag}>"
            raise InputError(message, root.file, root.line)

    def read_additional_element(self, element: Element) -> None:
        attributes = element.attributes
        if element.tag == "tlLogic":
            light = values.text(attributes, "id")
            if light not in self._programs.running and light not in self._rail_signals:
                raise InputError("the network has no traffic light with this id")
            self._programs.load(element)
        elif element.tag in TYPE_TAGS:
            self.roads.types.load(element)
        elif element.tag in STOPPING_PLACE_KINDS:
            edge, lane = self.roads.lane(values.text(attributes, "lane"))
            place = StoppingPlace(edge, lane, values.position(attributes, "endPos", lane.length))
            key = STOPPING_PLACE_KINDS[element.tag], values.text(attributes, "id")
            self.roads.stopping_places[key] = place
        elif element.tag not in _NO_BEARING:
            self._unsupported[f"<{element.tag}>"] += 1

    def report_unsupported(self, path: str, warn: Callable[[str], None]) -> None:
        if self._unsupported:
            names = ", ".join(f"{name} ({count})" for name, count in self._unsupported.items())
            warn(locate(f"not supported here, so ignored: {names}", path))
        self._unsupported.clear()

    def connect(self, net_file: str, warn: Callable[[str], None]) -> None:
        for way in self._pending:
            try:
                inside = self._internal_chain(way.via)
                signal = (
                    _NO_SIGNAL if way.light is None else self._signal(way.light, way.link_index)
                )
            except InputError as error:
                if error.file:
                    raise
                raise InputError(f"connection: {error.message}", net_file, way.line) from None
            if signal:
                ends = (way.source, way.target, way.from_lane, way.to_lane)
                connection = Connection(*ends, inside, way.permission, signal, way.direction)
                self.roads.connections.append(connection)
        running = self._programs.running.values()
        if count := sum(program.is_adaptive for program in running):
            warn(
                f"{count} of {len(running)} signal programs are actuated or otherwise adaptive "
                "and cannot be predicted; each of their lights costs a constant"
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
            name, start, end, kind = (
                attributes.get(key, "") for key in ("name", "from", "to", "type")
            )
            shape = lanes[len(lanes) // 2].attributes.get("shape", "")
            read = tuple(self._lane(lane, kind) for lane in lanes)
            roads.edges.append(Edge(edge_id, name, start, end, read, shape))

    def _lane(self, element: Element, edge_type: str) -> Lane:
        get = element.attributes.get
        if get("changeLeft") or get("changeRight"):
            self._unsupported["limits on lane changes"] += 1
        key = (get("length"), get("speed"), get("allow"), get("disallow"), edge_type)
        if key not in self._lanes:
            try:
                length = values.number(element.attributes, "length")
                speed = values.number(element.attributes, "speed")
            except InputError as error:
                raise element.blame(error) from None
            self._lanes[key] = Lane(length, speed, _permission(element.attributes), edge_type)
        return self._lanes[key]

    def _read_junction(self, attributes: Attributes) -> None:
        kind = attributes.get("type")
        if kind in ("rail_signal", "rail_crossing"):
            self._rail_signals.add(values.text(attributes, "id"))
            self._unsupported["rail signals and level crossings"] += 1
        if kind != "internal":
            x, y = (values.number(attributes, axis, 0, least=-1e9) for axis in "xy")
            self.roads.junctions[values.text(attributes, "id")] = (x, y)

    def _read_connection(self, attributes: Attributes, line: int | None) -> None:
        from_id, to_id = values.text(attributes, "from"), values.text(attributes, "to")
        via, light = attributes.get("via") or None, attributes.get("tl") or None
        if from_id in self._footways or to_id in self._footways:
            return
        if from_id[0] == ":":
            if via:
                self._next_internal_lane[f"{from_id}_{values.text(attributes, 'fromLane')}"] = via
            if light:
                self._unsupported["second signals inside a junction"] += 1
            return
        roads = self.roads
        source, target = roads.edge_index(from_id, "from"), roads.edge_index(to_id, "to")
        from_lanes, to_lanes = roads.edges[source].lanes, roads.edges[target].lanes
        self._pending.append(
            _Pending(
                source,
                target,
                from_lanes[values.whole(attributes, "fromLane", 0, len(from_lanes) - 1)],
                to_lanes[values.whole(attributes, "toLane", 0, len(to_lanes) - 1)],
                via,
                _permission(attributes),
                light,
                values.whole(attributes, "linkIndex", -1) if light else -1,
                attributes.get("dir", "s"),
                line,
            )
        )

    def _internal_chain(self, via: str | None) -> tuple[Lane, ...]:
        chain: list[Lane] = []
        while via:
            if via not in self._internal_lanes:
                raise InputError(f"via: unknown internal lane {excerpt(via)}")
            if len(chain) > 100:
                raise InputError(f"via: the internal lanes at {excerpt(via)} form a loop")
            chain.append(self._internal_lanes[via])
            via = self._next_internal_lane.get(via)
        return tuple(chain)

    def _signal(self, light: str, link_index: int) -> Signal | None:
        """None for a link that is never green."""
        program = self._programs.running.get(light)
        if program is None and light not in self._rail_signals:
            raise InputError(f"tl: unknown traffic light {excerpt(light)}")
        if program is None or link_index < 0 or not program.phases:
            return _NO_SIGNAL
        openness = program.openness(link_index)
        key = (light, openness)
        if key not in self._signals:
            if "1" not in openness:
                self._signals[key] = None
            elif program.is_adaptive:
                self._signals[key] = Signal(None, program.mean_wait(openness))
            else:
                self._signals[key] = Signal(program.schedule(openness, *self._trim))
        return self._signals[key]


def _permission(attributes: Attributes) -> Permission:
    if "allow" in attributes or "disallow" in attributes:
        return attributes.get("allow", ""), attributes.get("disallow", "")
    return _EVERYONE
