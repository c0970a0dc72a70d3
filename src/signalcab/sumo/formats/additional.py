"""Reads additional files."""

from collections import Counter

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.programs import Programs
from signalcab.sumo.formats.rerouters import read_rerouter
from signalcab.sumo.formats.xmlstream import Element, Progress, read_with_includes
from signalcab.sumo.model.roads import District, Roads, StoppingPlace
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
_IGNORED_WHOLE = ("calibrator", "variableSpeedSign", "vaporizer")


class AdditionalReader:
    def __init__(self, roads: Roads, programs: Programs, rail_signals: set[str]) -> None:
        self.demand: list[Element] = []
        self.unsupported: Counter[str] = Counter()
        self._roads = roads
        self._programs = programs
        self._rail_signals = rail_signals

    def read_file(self, path: str, progress: Progress | None) -> None:
        read_with_includes(path, _check_root, self._read, progress)

    def _read(self, element: Element) -> None:
        tag, attributes = element.tag, element.attributes
        if tag == "tlLogic":
            light = values.text(attributes, "id")
            if light not in self._programs.running and light not in self._rail_signals:
                raise InputError("the network has no traffic light with this id")
            self._programs.read_logic(element)
        elif tag == "WAUT":
            self._programs.read_waut(element)
        elif tag == "wautJunction":
            self._programs.read_waut_junction(element)
        elif tag in (*DEFINITION_TAGS, *VEHICLE_TAGS, *PERSON_TAGS):
            self.demand.append(element)
        elif tag in STOPPING_PLACE_KINDS:
            self._read_stopping_place(element)
        elif tag == "rerouter":
            read_rerouter(element, self._roads, self.unsupported)
        elif tag == "preference":
            self._roads.preferences.append(read_preference(element))
        elif tag == "taz":
            self._read_district(element)
        elif element.children and tag not in (*NO_BEARING, *_IGNORED_WHOLE):
            element.each_child(self._read)  # sumo looks through any wrapper.
        elif tag not in NO_BEARING:
            self.unsupported[f"<{tag}>"] += 1

    def _read_stopping_place(self, element: Element) -> None:
        attributes, roads = element.attributes, self._roads
        edge, lane = roads.lane(values.text(attributes, "lane"))
        position = values.position(attributes, "endPos").on(roads.edges[edge].length)
        key = STOPPING_PLACE_KINDS[element.tag], values.text(attributes, "id")
        roads.stopping_places[key] = StoppingPlace(edge, lane, position)
        for access in element.find_all("access"):
            roads.accesses.append((edge, roads.lane(values.text(access.attributes, "lane"))[0]))

    def _read_district(self, element: Element) -> None:
        both = element.attributes.get("edges", "").split()

        def edges(tag: str) -> tuple[int, ...]:
            names = both + [values.text(end.attributes, "id") for end in element.find_all(tag)]
            return tuple(self._roads.edge_index(name, "edges") for name in dict.fromkeys(names))

        name = values.text(element.attributes, "id")
        self._roads.districts[name] = District(edges("tazSource"), edges("tazSink"))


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
    if root.tag in ("net", "tlLogic", "vType", *STOPPING_PLACE_KINDS):
        raise InputError(
            f"expected <additional> as the root, found <{root.tag}>", root.file, root.line
        )
