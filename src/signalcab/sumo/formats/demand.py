"""A demand as values: the vehicles that will drive, and the elements that they came from."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from random import Random

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import flows
from signalcab.sumo.formats.additional import VEHICLE_TAGS
from signalcab.sumo.formats.definitions import ROUTE_TAGS
from signalcab.sumo.formats.faults import Rejected
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.route_files import RouteFiles
from signalcab.sumo.formats.trips import read_trip
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.persons import Person, Plan
from signalcab.sumo.model.settings import MAX_VEHICLES, Options
from signalcab.sumo.model.trips import Trip, Vehicle

AWAITED = ("triggered", "containerTriggered", "split")
_NAMES_EDGES = re.compile(
    "route|departEdge|arrivalEdge|(from|to|via)(|Taz|Junctions?|XY|LonLat)"
).fullmatch

# A vehicle's place, the distribution of its type, and its trip for each member of that.
DrawnType = tuple[int, str, dict[str, Trip]]


@dataclass(slots=True, eq=False)
class Entry:
    """An element that departs. It is the opaque `source` of its vehicles."""

    element: Element
    time: int
    is_copied: bool
    vehicles: range = range(0)  # Their places in `Demand.vehicles`.
    is_awaited: bool = False  # It departs on an event.
    aboard: list["Entry"] = field(default_factory=list)  # Persons who start in it.
    route_colour: str | None = None
    plan: Plan | None = None  # A person's.

    @property
    def name(self) -> str:
        return self.element.attributes["id"]

    @property
    def is_flow(self) -> bool:
        return self.element.tag.lower().endswith("flow")

    @property
    def has_route(self) -> bool:
        return self.element.tag in VEHICLE_TAGS and self.is_copied

    def is_whole(self, options: Options) -> bool:
        """Whether it is written as one element, and not vehicle by vehicle."""
        return self.is_copied or (self.is_flow and options.keep_flows)

    def blame(self, error: InputError) -> InputError:
        return self.element.blame(error)


class Ids:
    """Those that are taken. Vehicles, persons and containers each have their own."""

    def __init__(self) -> None:
        self._ids: defaultdict[str, set[str]] = defaultdict(set)

    def claim(self, element: Element, names: Collection[str]) -> None:
        kind = "vehicle" if element.tag in VEHICLE_TAGS else element.tag.removesuffix("Flow")
        ids = self._ids[kind]
        if not ids.isdisjoint(names):
            raise InputError(f"the {kind} id {excerpt(min(ids.intersection(names)))} is used twice")
        ids.update(names)


@dataclass(frozen=True, eq=False)
class Demand:
    files: RouteFiles
    places: Places
    options: Options
    entries: list[Entry]  # What is to be written,
    vehicles: list[Vehicle]  # and all that will drive, in file order.
    rejected: list[Rejected]
    unmodelled: frozenset[str]  # What it asks of sumo that our simulation ignores.
    is_random: bool  # Another seed would give other vehicles.
    drawn_types: list[DrawnType] | None  # None unless these are all that was drawn.

    @cached_property
    def order(self) -> list[int]:
        """The vehicles' places by departure, and by their order in the files among equals."""
        departs = [vehicle.depart for vehicle in self.vehicles]
        return sorted(range(len(departs)), key=departs.__getitem__)

    @cached_property
    def persons(self) -> list[Person]:
        """By departure. Their flows are drawn apart, so that they change no vehicle."""
        random, persons = Random(f"persons {self.options.seed}"), list[Person]()
        for entry in self.entries:
            if entry.plan:
                times, attributes = [entry.time], entry.element.attributes
                if entry.is_flow:
                    room = MAX_VEHICLES - len(persons)
                    fits = flows.check(attributes) <= room
                    times = (
                        flows.departures(attributes, entry.time, room, random, lambda _: None)
                        if fits
                        else []
                    )
                persons += [Person(time, entry.plan) for time in times]
        return sorted(persons, key=attrgetter("depart"))

    @property
    def has_trips(self) -> bool:
        return not all(vehicle.trip.given for vehicle in self.vehicles)

    def as_trip(self, vehicle: Vehicle) -> Element:
        """One vehicle that has no route, as an element of its own."""
        assert isinstance(vehicle.source, Entry)
        element = flows.member(vehicle.source.element, vehicle.id, vehicle.depart, vehicle.lateness)
        return replace(element, tag="trip")

    def as_driven(self, vehicle: Vehicle) -> Element:
        """One vehicle as an element of its own, with its time and stops but without its route."""
        source = vehicle.source
        assert isinstance(source, Entry)
        element = source.element
        if source.is_copied:
            given = vehicle.trip.given
            routes = [route for route, _ in self.files.known.routes_of(element)]
            own = (
                r for r in routes if given and r.edges[-len(given.edges) :] == tuple(given.edges)
            )
            route = next(own, routes[0]).departing_at(source.time)
            kind = vehicle.trip.kind
            element = read_trip(element, kind, self.places, lambda _: None, route)[1]
        element = flows.member(element, vehicle.id, vehicle.depart, vehicle.lateness)
        attributes = {k: v for k, v in element.attributes.items() if not _NAMES_EDGES(k)}
        children = [
            child
            for child in element.children
            if child.tag not in ROUTE_TAGS and (child.tag != "stop" or vehicle.trip.stops)
        ]
        return replace(element, tag="vehicle", attributes=attributes, children=children)
