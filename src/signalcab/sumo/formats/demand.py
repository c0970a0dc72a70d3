"""Reads route files: what is to be routed, and what passes through."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from random import Random
from typing import NamedTuple

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import flows, values
from signalcab.sumo.formats.xmlstream import Attributes, Element, Progress, read_elements
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Trip, read_trip
from signalcab.sumo.model.vehicles import TYPE_TAGS, VehicleTypes
from signalcab.sumo.settings import MAX_VEHICLES

_VEHICLES = ("trip", "vehicle", "flow")
_OTHER_TRAVELLERS = ("person", "personFlow", "container", "containerFlow")
_EVENT_DEPARTURES = ("triggered", "containerTriggered", "split", "now")


class Departure(NamedTuple):
    time: int
    element: Element
    trip: Trip | None  # None for what passes through.


class Demand:
    """`departures` are sorted by time, and by their order in the files among equals.

    `on_error` gets the error of each trip that cannot be read; it may raise it.
    """

    def __init__(
        self,
        roads: Roads,
        paths: Iterable[str],
        warn: Callable[[str], None],
        on_error: Callable[[InputError], None],
        progress: Progress | None = None,
    ) -> None:
        self.namespaces: Attributes = {}
        self.definitions: list[Element] = []
        self.departures: list[Departure] = []
        self.rejected: list[tuple[str | None, InputError]] = []  # Each with its element's id.
        self._roads = roads
        self._types = VehicleTypes(roads.types)
        self._warn = warn
        self._noted: set[str] = set()
        self._ids: set[str] = set()
        self._random = Random(0)
        travellers: list[Element] = []
        for path in paths:
            read_elements(path, self._read_root, lambda e: self._sort(e, travellers), progress)
        # Types may be defined in any of the files, so trips are read once all are in.
        for element in travellers:
            try:
                self._add(element)
            except InputError as error:
                blamed = element.blame(error)
                self.rejected.append((element.attributes.get("id"), blamed))
                on_error(blamed)
        self.departures.sort(key=lambda departure: departure.time)

    def _read_root(self, root: Element) -> None:
        if root.tag in ("net", *_VEHICLES):
            message = f"expected <routes> as the root, found <{root.tag}>"
            raise InputError(message, root.file, root.line)
        self.namespaces |= {k: v for k, v in root.attributes.items() if k.startswith("xmlns:")}

    def _sort(self, element: Element, travellers: list[Element]) -> None:
        if len(travellers) + len(self.definitions) > MAX_VEHICLES:
            raise InputError(f"expected at most {MAX_VEHICLES} elements, found more")
        if element.tag in _VEHICLES or element.tag in _OTHER_TRAVELLERS:
            travellers.append(element)
        elif element.tag == "interval":
            span = {k: v for k, v in element.attributes.items() if k in ("begin", "end")}
            for child in element.children:
                inherited = dict(span) if child.tag.lower().endswith("flow") else {}
                if "number" in child.attributes and flows.rate_names(child.attributes):
                    inherited.pop("end", None)
                self._sort(replace(child, attributes=inherited | child.attributes), travellers)
        elif element.tag == "include":
            raise InputError("not supported; list the file among the route files instead")
        else:
            if element.tag in TYPE_TAGS:
                self._types.load(element)
            elif element.tag not in ("route", "routeDistribution"):
                self._note(f"<{element.tag}> is not interpreted, only copied", element)
            self.definitions.append(element)

    def _add(self, element: Element) -> None:
        attributes = element.attributes
        has_route = "route" in attributes or any(
            c.tag.startswith("route") for c in element.children
        )
        if element.tag in _OTHER_TRAVELLERS or has_route:
            if element.tag == "vehicle":
                self._claim(values.text(attributes, "id"))
            self.departures.append(Departure(self._passing_time(element), element, None))
        elif element.tag == "flow":
            values.text(attributes, "id")
            room = MAX_VEHICLES - len(self.departures)
            times = flows.departures(
                attributes, room, self._random, lambda m: self._note(m, element)
            )
            self.departures += [
                self._to_route(flows.member(element, index, time), time)
                for index, time in enumerate(times)
            ]
        elif attributes.get("depart") in _EVENT_DEPARTURES:
            raise InputError(
                f"depart={excerpt(attributes['depart'])} is not supported: a route needs a time"
            )
        else:
            time = 0 if attributes.get("depart") == "begin" else values.ticks(attributes, "depart")
            self.departures.append(self._to_route(element, time))

    def _passing_time(self, element: Element) -> int:
        """What departs on an event stays right after what preceded it in the file."""
        name = "begin" if element.tag.lower().endswith("flow") else "depart"
        given = element.attributes.get(name)
        if given in _EVENT_DEPARTURES:
            return self.departures[-1].time if self.departures else 0
        return 0 if given == "begin" else values.ticks(element.attributes, name, 0)

    def _to_route(self, element: Element, time: int) -> Departure:
        name = element.attributes.get("type", "DEFAULT_VEHTYPE")
        if self._types.is_distribution(name):
            self._note("types are drawn from their distribution here, with a fixed seed", element)
            name = self._types.draw(name, self._random)
            element = replace(element, attributes=element.attributes | {"type": name})
        trip = read_trip(
            element, time, self._types[name], self._roads, lambda m: self._note(m, element)
        )
        self._claim(values.text(element.attributes, "id"))
        return Departure(time, element, trip)

    def _claim(self, vehicle_id: str) -> None:
        if vehicle_id in self._ids:
            raise InputError(f"the vehicle id {excerpt(vehicle_id)} is used twice")
        self._ids.add(vehicle_id)

    def _note(self, message: str, element: Element) -> None:
        """Each kind of note is given once, at its first place."""
        if message not in self._noted:
            self._noted.add(message)
            self._warn(locate(message, element.file, element.line))
