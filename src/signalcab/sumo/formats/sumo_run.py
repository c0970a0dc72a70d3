"""The files for one run of the real sumo, and what it writes."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableSequence, Sequence
from dataclasses import replace
from heapq import merge
from operator import itemgetter
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.programs import write_programs
from signalcab.sumo.formats.scenery import Scenery
from signalcab.sumo.formats.xmlstream import Element, read_elements
from signalcab.sumo.formats.xmltext import write_document, xml
from signalcab.sumo.model.measures import Measures
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.signals import Program
from signalcab.sumo.model.trips import Path, Vehicle

# These only write outputs or decorate, and nothing refers to them.
_DROPPED = ("edgeData", "laneData", "poly", "poi", "timedEvent", *VEHICLE_TAGS)
_READS_ITS_FILE = ("rerouter", "variableSpeedSign", "calibrator")


class Driven(NamedTuple):
    """What sumo says of one vehicle. Times are ticks, and -1 where it never got that far."""

    enters: int
    arrives: int
    speed_factor: float
    edges: list[str]  # Those in junctions too,
    exits: list[int]  # and when each was left.
    stops: list[tuple[int, int]]


class SumoFiles:
    """Copies of the user's files that name no output, with each vehicle written out singly."""

    def __init__(self, scenery: Scenery, demand: Demand) -> None:
        self.net_file = os.path.abspath(scenery.files[0])
        self._additional, self._demand = scenery.additional, demand

    def write_additional(self, folder: str, programs: Mapping[str, Program]) -> list[str]:
        """The names of the files written, in the order in which sumo is to load them."""
        texts = (xml(_without_outputs(e)) for e in self._additional if e.tag not in _DROPPED)
        write_document(os.path.join(folder, "given.add.xml"), Element("additional", {}), texts)
        write_programs(os.path.join(folder, "retimed.add.xml"), programs.values())
        return ["given.add.xml", "retimed.add.xml"]

    def write_routes(
        self, path: str, vehicles: Sequence[Vehicle], paths: Sequence[Path | None]
    ) -> None:
        """A vehicle without a path is written as a trip, for sumo to route."""
        demand, edges = self._demand, self._demand.places.roads.edges

        def texts() -> Iterator[tuple[int, Element]]:
            for vehicle, path in zip(vehicles, paths, strict=True):
                if not path:
                    yield vehicle.depart, demand.as_trip(vehicle)
                    continue
                element = demand.as_driven(vehicle)
                route = Element("route", {"edges": " ".join(edges[k].id for k in path.edges)})
                yield vehicle.depart, replace(element, children=[route, *element.children])

        persons = [(e.time, e.element) for e in demand.entries if e.element.tag in PERSON_TAGS]
        persons.sort(key=itemgetter(0))
        timed = (element for _, element in merge(texts(), persons, key=itemgetter(0)))
        elements: Iterable[Element] = (*demand.files.definitions, *timed)
        root = Element("routes", demand.files.namespaces)
        write_document(path, root, (xml(_without_outputs(element)) for element in elements))


def named_outputs(elements: Iterable[Element]) -> Iterator[str]:
    """The files that those elements of additional files make sumo write."""
    for element in elements:
        for name in sorted(element.attributes.keys() & {"file", "output", "dest"}):
            if not _is_input(element, name) and element.attributes[name].upper() != "NUL":
                yield element.attributes[name]


def read_driven(path: str) -> dict[str, Driven]:
    """From sumo's vehroute output."""
    found = {}

    def read(element: Element) -> None:
        if element.tag != "vehicle" or not (routes := element.find_all("route")):
            return
        given, route = element.attributes, routes[0].attributes
        times = (round(1000 * float(time)) for time in route.get("exitTimes", "").split())
        found[given["id"]] = Driven(
            _time(element, "depart"),
            _time(element, "arrival"),
            values.number(given, "speedFactor", 0),
            route["edges"].split(),
            [*times],
            [(_time(stop, "started"), _time(stop, "ended")) for stop in element.find_all("stop")],
        )

    _read_output(path, read)
    return found


def read_trip_measures(
    path: str, indices: Mapping[str, int], halts: MutableSequence[int], measures: Measures
) -> None:
    """From sumo's trip information. `indices` are the vehicles' places in the arrays."""
    columns = {
        "timeLoss": measures.time_losses,
        "waitingTime": measures.waiting_times,
        "routeLength": measures.route_lengths,
        "departPos": measures.depart_positions,
        "departSpeed": measures.depart_speeds,
        "arrivalPos": measures.arrival_positions,
        "arrivalSpeed": measures.arrival_speeds,
    }
    lanes = {"departLane": measures.depart_lanes, "arrivalLane": measures.arrival_lanes}

    def read(element: Element) -> None:
        given = element.attributes
        if element.tag == "tripinfo" and (index := indices.get(given["id"])) is not None:
            halts[index] = int(given["waitingCount"])
            if measures.time_losses:
                for name, column in columns.items():
                    column[index] = float(given[name])
                for name, numbers in lanes.items():
                    numbers[index] = int(given[name].rpartition("_")[2] or 0)

    _read_output(path, read)


def read_edge_measures(path: str, roads: Roads, measures: Measures) -> None:
    def read(interval: Element) -> None:
        for element in interval.find_all("edge"):
            if (edge := roads.edge_indices.get(element.attributes["id"])) is not None:
                given = {k: float(v) for k, v in element.attributes.items() if k != "id"}
                sampled, length = given["sampledSeconds"], roads.edges[edge].length
                metres = given.get("distance", given.get("speed", 0) * sampled)
                seconds = given.get("traveltime", 0) * metres / length if metres else sampled
                measures.edge_seconds[edge], measures.edge_metres[edge] = seconds, metres
                measures.edge_overlaps[edge] = sampled - seconds
                measures.edge_losses[edge] = given.get("timeLoss", 0)
                measures.edge_waits[edge] = given.get("waitingTime", 0)
                measures.edges_entered[edge] = int(given["entered"])
                measures.edges_left[edge] = int(given["left"])

    _read_output(path, read)


def read_timeline(path: str, measures: Measures) -> None:
    """From sumo's summary."""

    def read(step: Element) -> None:
        time, halting, running, stopped, speed = (
            float(step.attributes[name])
            for name in ("time", "halting", "running", "stopped", "meanSpeed")
        )
        measures.timeline.extend(
            (time, halting, running - stopped, max(speed, 0) * (running - stopped))
        )

    _read_output(path, read)


def _read_output(path: str, read: Callable[[Element], None]) -> None:
    """Of a file that was cut short, as much as there is."""
    try:
        read_elements(path, lambda root: None, read)
    except InputError as error:
        if "not valid XML" not in error.message and "empty file" not in error.message:
            raise


def _is_input(element: Element, name: str) -> bool:
    return name == "href" or (name == "file" and element.tag in _READS_ITS_FILE)


def _time(element: Element, name: str) -> int:
    text = element.attributes.get(name, "")
    return round(1000 * float(text)) if text[:1].isdigit() else -1


def _without_outputs(element: Element) -> Element:
    """Inputs that it names get absolute paths, since the copy lies elsewhere."""
    attributes = dict(element.attributes)
    for name in attributes.keys() & {"file", "href", "output", "dest"}:
        beside = os.path.join(os.path.dirname(element.file or ""), attributes[name])
        attributes[name] = os.path.abspath(beside) if _is_input(element, name) else "NUL"
    if element.tag == "param" and attributes.get("key", "").rpartition(".")[2] == "file":
        attributes["value"] = "NUL"
    children = [
        _without_outputs(child) for child in element.children if child.tag not in _DROPPED[:5]
    ]
    return replace(element, attributes=attributes, children=children)
