"""The files for one run of the real sumo, and what it writes."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from heapq import merge
from operator import itemgetter
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.programs import write_programs
from signalcab.sumo.formats.xmlstream import Element, read_elements, read_with_includes
from signalcab.sumo.formats.xmltext import write_document, xml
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
    exits: list[tuple[str, int]]  # Each edge, those in junctions too, with when it was left.
    stops: list[tuple[int, int]]


class SumoFiles:
    """Copies of the user's files that name no output, with each vehicle written out singly."""

    def __init__(self, net_file: str, additional_files: Sequence[str], demand: Demand) -> None:
        self.net_file = os.path.abspath(net_file)
        self._additional_files = additional_files
        self._demand = demand

    def write_additional(self, folder: str, programs: Mapping[str, Program]) -> list[str]:
        """The names of the files written, in the order in which sumo is to load them."""
        elements: list[Element] = []
        for path in self._additional_files:
            read_with_includes(path, lambda root: None, elements.append)
        texts = (xml(_without_outputs(e)) for e in elements if e.tag not in _DROPPED)
        write_document(os.path.join(folder, "given.add.xml"), Element("additional", {}), texts)
        write_programs(os.path.join(folder, "retimed.add.xml"), programs.values())
        return ["given.add.xml", "retimed.add.xml"]

    def write_routes(self, path: str, vehicles: Sequence[Vehicle], paths: Sequence[Path]) -> None:
        demand, edges = self._demand, self._demand.places.roads.edges

        def texts() -> Iterator[tuple[int, Element]]:
            for vehicle, path in zip(vehicles, paths, strict=True):
                element = demand.as_driven(vehicle)
                route = Element("route", {"edges": " ".join(edges[k].id for k in path.edges)})
                yield vehicle.depart, replace(element, children=[route, *element.children])

        persons = sorted(
            (
                (entry.time, entry.element)
                for entry in demand.entries
                if entry.element.tag in PERSON_TAGS
            ),
            key=itemgetter(0),
        )
        timed = (element for _, element in merge(texts(), persons, key=itemgetter(0)))
        elements: Iterable[Element] = (*demand.files.definitions, *timed)
        root = Element("routes", demand.files.namespaces)
        write_document(path, root, (xml(_without_outputs(element)) for element in elements))


def read_driven(path: str) -> dict[str, Driven]:
    """From sumo's vehroute output. Of a file that was cut short, as much as there is."""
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
            list(zip(route["edges"].split(), times, strict=False)),
            [(_time(stop, "started"), _time(stop, "ended")) for stop in element.find_all("stop")],
        )

    try:
        read_elements(path, lambda root: None, read)
    except InputError as error:
        if "not valid XML" not in error.message:
            raise
    return found


def read_halts(path: str) -> dict[str, int]:
    """From sumo's trip information: how often each vehicle came to a stand."""
    with open(path, encoding="utf-8", errors="replace") as stream:
        pattern = r'<tripinfo id="([^"]*)"[^>]* waitingCount="(\d+)"'
        return {name: int(count) for name, count in re.findall(pattern, stream.read())}


def _time(element: Element, name: str) -> int:
    text = element.attributes.get(name, "")
    return round(1000 * float(text)) if text[:1].isdigit() else -1


def _without_outputs(element: Element) -> Element:
    """Inputs that it names get absolute paths, since the copy lies elsewhere."""
    attributes = dict(element.attributes)
    for name in attributes.keys() & {"file", "href", "output", "dest"}:
        is_input = name == "href" or (name == "file" and element.tag in _READS_ITS_FILE)
        beside = os.path.join(os.path.dirname(element.file or ""), attributes[name])
        attributes[name] = os.path.abspath(beside) if is_input else "NUL"
    if element.tag == "param" and attributes.get("key", "").rpartition(".")[2] == "file":
        attributes["value"] = "NUL"
    children = [
        _without_outputs(child) for child in element.children if child.tag not in _DROPPED[:5]
    ]
    return replace(element, attributes=attributes, children=children)
