"""Reads additional files."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import values
from signalcab.sumo.formats.programs import ProgramsReader
from signalcab.sumo.formats.rerouters import read_rerouter, read_speed_sign
from signalcab.sumo.formats.xmlstream import Element, OnBytesRead, read_with_includes
from signalcab.sumo.model.roads import Detector, District, Roads, StoppingPlace
from signalcab.sumo.model.trips import Position
from signalcab.sumo.model.vehicle_types import OLD_CLASS_NAMES, Preference

# The attribute of a stop, and the kind of place that it names. sumo has one kind for two names.
STOPPING_PLACE_KINDS = {
    "busStop": "busStop",
    "trainStop": "busStop",
    "containerStop": "containerStop",
    "chargingStation": "chargingStation",
    "parkingArea": "parkingArea",
}
DEFINITION_TAGS = ("vType", "vTypeDistribution", "route", "routeDistribution")
VEHICLE_TAGS = ("trip", "vehicle", "flow")
PERSON_TAGS = ("person", "personFlow", "container", "containerFlow")
# These only observe or decorate, so leaving them out changes no route.
NO_BEARING = {
    *("location", "roundabout", "prohibition", "param", "poly", "poi", "timedEvent"),
    *("e1Detector", "e2Detector", "e3Detector", "inductionLoop", "instantInductionLoop"),
    *("laneAreaDetector", "entryExitDetector", "edgeData", "laneData", "routeProbe"),
}
_LEAST_PRIORITY = 1e-6
_IGNORED_WHOLE = ("calibrator", "vaporizer")
_DETECTOR_TAGS = ("e1Detector", "inductionLoop", "e2Detector", "laneAreaDetector")


class AdditionalReader:
    def __init__(self, roads: Roads, begin: int | None, warn: Callable[[str], None]) -> None:
        self.elements: list[Element] = []
        self.demand: list[Element] = []
        self.programs = ProgramsReader(roads, begin, warn)
        self._roads, self._warn = roads, warn
        self._unsupported: Counter[str] = Counter()

    def read_file(self, path: str, progress: OnBytesRead | None) -> None:
        read_with_includes(path, _check_root, self.read, progress)
        report_unsupported(self._unsupported, self._roads, path, self._warn)

    def read(self, element: Element) -> None:
        if element.tag not in ("poly", "poi"):
            self.elements.append(element)
        self._read(element)

    def _read(self, element: Element) -> None:
        tag, attributes = element.tag, element.attributes
        if tag == "tlLogic":
            light = values.text(attributes, "id")
            if light not in self._roads.running and light not in self._roads.rail_signals:
                raise InputError("the network has no traffic light with this id")
            self.programs.read_logic(element)
        elif tag == "WAUT":
            self.programs.read_waut(element)
        elif tag == "wautJunction":
            self.programs.read_waut_junction(element)
        elif tag in _DETECTOR_TAGS:
            with suppress(InputError):  # It matters only if a signal program names it.
                self._read_detector(element)
        elif tag == "variableSpeedSign":
            read_speed_sign(element, self._roads)
        elif tag == "type":
            read_class_limits(element, self._roads)
        elif tag in (*DEFINITION_TAGS, *VEHICLE_TAGS, *PERSON_TAGS):
            self.demand.append(element)
        elif tag in STOPPING_PLACE_KINDS:
            self._read_stopping_place(element)
        elif tag == "rerouter":
            read_rerouter(element, self._roads, self._unsupported)
        elif tag == "preference":
            self._roads.preferences.append(read_preference(element))
        elif tag == "taz":
            self._read_district(element)
        elif element.children and tag not in (*NO_BEARING, *_IGNORED_WHOLE):
            element.each_child(self._read)  # sumo looks through any wrapper.
        elif tag not in NO_BEARING:
            self._unsupported[f"<{tag}>"] += 1

    def _read_stopping_place(self, element: Element) -> None:
        attributes, roads = element.attributes, self._roads
        edge, lane = roads.lane(values.text(attributes, "lane"))
        length = roads.edges[edge].length
        end = values.position(attributes, "endPos").on(length)
        start = (
            values.position(attributes, "startPos").on(length) if "startPos" in attributes else 0
        )
        accesses = []
        for access in element.find_all("access"):
            other = roads.lane(values.text(access.attributes, "lane"))[0]
            is_number = access.attributes.get("pos", "")[-1:].isdigit()
            at = values.position(access.attributes, "pos") if is_number else Position(0.5)
            accesses.append((other, at.on(roads.edges[other].length)))
        key = STOPPING_PLACE_KINDS[element.tag], values.text(attributes, "id")
        roads.stopping_places[key] = StoppingPlace(edge, lane, end, start, (*accesses,))

    def _read_detector(self, element: Element) -> None:
        attributes, roads = element.attributes, self._roads
        lanes = [
            *map(roads.lane, (attributes.get("lanes") or values.text(attributes, "lane")).split())
        ]
        if not lanes:
            return
        first, last = (roads.edges[edge].length for edge, _ in (lanes[0], lanes[-1]))
        length = values.number(attributes, "length", 0)
        start = values.position(attributes, "pos").on(first)
        end = start + length
        if "endPos" in attributes:
            end = values.position(attributes, "endPos").on(last)
            start = start if "pos" in attributes else max(end - length, 0)
        roads.detectors[values.text(attributes, "id")] = Detector((*lanes,), start, min(end, last))

    def _read_district(self, element: Element) -> None:
        both = element.attributes.get("edges", "").split()

        def edges(tag: str) -> tuple[int, ...]:
            names = both + [values.text(end.attributes, "id") for end in element.find_all(tag)]
            return tuple(self._roads.edge_index(name, "edges") for name in dict.fromkeys(names))

        name = values.text(element.attributes, "id")
        self._roads.districts[name] = District(edges("tazSource"), edges("tazSink"))


def report_unsupported(
    unsupported: Counter[str], roads: Roads, path: str, warn: Callable[[str], None]
) -> None:
    if unsupported:
        names = ", ".join(f"{name} ({count})" for name, count in unsupported.items())
        warn(locate(f"not supported here, so ignored: {names}", path))
    roads.unmodelled.update(unsupported)
    unsupported.clear()


def read_class_limits(edge_type: Element, roads: Roads) -> None:
    for limit in edge_type.find_all("restriction"):
        key = values.text(edge_type.attributes, "id"), values.text(limit.attributes, "vClass")
        roads.speed_limits[key] = values.number(limit.attributes, "speed")


def read_preference(element: Element) -> Preference:
    attributes = element.attributes
    priority = values.number(attributes, "priority")
    if not _LEAST_PRIORITY <= priority <= 1 / _LEAST_PRIORITY:
        bounds = f"{_LEAST_PRIORITY:f} to {1 / _LEAST_PRIORITY:.0f}"
        raise InputError(f"priority: expected {bounds}, found {excerpt(attributes['priority'])}")
    types, classes = (attributes.get(name, "").split() for name in ("vTypes", "vClasses"))
    classes = [OLD_CLASS_NAMES.get(name, name) for name in classes]
    return Preference(values.text(attributes, "routingType"), priority, (*types,), (*classes,))


def _check_root(root: Element) -> None:
    if root.tag == "net":
        raise InputError(
            f"expected <additional> as the root, found <{root.tag}>", root.file, root.line
        )
