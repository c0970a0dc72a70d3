"""Reads route files: what is to be routed, and what passes through."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import flows, scaling, values
from signalcab.sumo.formats.additional import DEFINITION_TAGS, PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.definitions import ROUTE_TAGS, Choices, Definitions
from signalcab.sumo.formats.network import Scenery
from signalcab.sumo.formats.persons import PersonPlans, first_lines
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.trips import Route, keeping, read_trip
from signalcab.sumo.formats.vehicle_types import unmodelled
from signalcab.sumo.formats.xmlstream import Attributes, Element, Progress, read_with_includes
from signalcab.sumo.model.closures import check_open, closed_edges
from signalcab.sumo.model.loops import without_loops
from signalcab.sumo.model.settings import MAX_VEHICLES, Options
from signalcab.sumo.model.trips import Trip, Vehicle

_AWAITED = ("triggered", "containerTriggered", "split")
_NAMES_EDGES = re.compile(
    "route|departEdge|arrivalEdge|(from|to|via)(|Taz|Junctions?|XY|LonLat)"
).fullmatch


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

    @property
    def name(self) -> str:
        return self.element.attributes["id"]

    @property
    def is_flow(self) -> bool:
        return self.element.tag.lower().endswith("flow")

    @property
    def has_route(self) -> bool:
        return self.element.tag in VEHICLE_TAGS and self.is_copied

    def blame(self, error: InputError) -> InputError:
        return self.element.blame(error)


class Demand:
    """`entries` are what is to be written, and `vehicles` all that will drive, in file order.

    `on_error` gets the error of each element that is left out; it may raise it.
    """

    def __init__(
        self,
        scenery: Scenery,
        paths: Iterable[str],
        options: Options,
        warn: Callable[[str], None],
        on_error: Callable[[InputError], None],
        progress: Progress | None = None,
    ) -> None:
        self.namespaces: Attributes = {}
        self.definitions: list[Element] = []
        self.entries: list[Entry] = []
        self.vehicles: list[Vehicle] = []
        self.rejected: list[tuple[str | None, InputError]] = []  # Each with its element's id.
        self.unmodelled: set[str] = set()  # What it asks of sumo that our simulation ignores.
        self.places = Places(scenery.roads, options)
        self._options = options
        self._known = Definitions(scenery.roads)
        self._plans = PersonPlans(self.places, lambda name: self._known.named(name)[0][0].edges)
        self._warn = warn
        self._on_error = on_error
        self._failed: set[Entry] = set()
        self._noted: set[str] = set()
        self._ids: defaultdict[str, set[str]] = defaultdict(set)  # By kind.
        self._random = Random(options.seed)
        self._kept_trips: dict[object, Trip] = {}
        self._travellers: list[Element] = []
        for element in scenery.demand:
            self._attempt(self._sort, element)
        # sumo loads these itself, so they are traffic but no part of the output.
        self.definitions.clear()
        loaded_elsewhere = len(self._travellers)
        for path in paths:
            read_with_includes(path, self._read_root, self._sort, progress)
        # Types may be defined in any of the files, so trips are read once all are in.
        for element in self._travellers[:loaded_elsewhere]:
            self._attempt(self._add_background, element)
        for element in self._travellers[loaded_elsewhere:]:
            self._attempt(self._add, element)
        self._travellers.clear()
        if options.scale != 1:
            self._scale()
        self._join_passengers()

    def leave_out(self, element: Element, error: InputError) -> None:
        blamed = element.blame(error)
        self.rejected.append((element.attributes.get("id"), blamed))
        self._on_error(blamed)

    def leave_out_vehicle(self, index: int, error: InputError) -> None:
        """A flow is named once, however many of its vehicles fail."""
        source = self.vehicles[index].source
        if isinstance(source, Entry) and source not in self._failed:
            self._failed.add(source)
            self.leave_out(source.element, error)

    def as_driven(self, vehicle: Vehicle) -> Element:
        """One vehicle as an element of its own, with its time and stops but without its route."""
        source = vehicle.source
        assert isinstance(source, Entry)
        element = source.element
        if source.is_copied:
            given = vehicle.trip.given
            routes = [route for route, _ in self._known.routes_of(element)]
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

    def _attempt(self, read: Callable[[Element], None], element: Element) -> None:
        try:
            read(element)
        except InputError as error:
            self.leave_out(element, error)

    def _read_root(self, root: Element) -> None:
        if root.tag in ("net", *VEHICLE_TAGS):
            message = f"expected <routes> as the root, found <{root.tag}>"
            raise InputError(message, root.file, root.line)
        self.namespaces |= {k: v for k, v in root.attributes.items() if k.startswith("xmlns:")}

    def _sort(self, element: Element) -> None:
        if len(self._travellers) + len(self.definitions) > MAX_VEHICLES:
            raise InputError(f"expected at most {MAX_VEHICLES} elements, found more")
        if element.tag in VEHICLE_TAGS or element.tag in PERSON_TAGS:
            self._travellers.append(element)
        elif element.tag == "interval":
            element.each_child(lambda child: self._sort(flows.within(element, child)))
        elif element.tag in DEFINITION_TAGS:
            try:
                self._define(element)
            except InputError as error:
                if not self._options.ignore_errors:
                    raise
                self.leave_out(element, error)
        elif element.holds((*VEHICLE_TAGS, *PERSON_TAGS, *DEFINITION_TAGS)):
            element.each_child(self._sort)  # sumo looks through any wrapper.
        else:
            self._note(element, f"<{element.tag}> is not interpreted, only copied")
            self.definitions.append(element)

    def _define(self, element: Element) -> None:
        self._known.add(element)
        self._note_unmodelled(element)
        if element.tag == "route":
            self.places.stops(element.find_all("stop"), "ignoring", lambda _: None)
        self.definitions.append(element)

    def _add_background(self, element: Element) -> None:
        if element.tag in VEHICLE_TAGS and (choices := self._known.routes_of(element)):
            self._add_vehicles(self._entry(element, is_copied=True), choices)
        else:
            self._claim(element, [values.identifier(element.attributes)])

    def _add(self, element: Element) -> None:
        options, choices = self._options, []
        if element.tag in PERSON_TAGS:
            is_copied = True
            self._known.types.members(element.attributes.get("type", "DEFAULT_PEDTYPE"))
            self._plans.check(element, partial(self._note, element))
        else:
            if options.defaults:
                own = {} if options.defaults_override else element.attributes
                attributes = element.attributes | dict(options.defaults) | own
                element = replace(element, attributes=attributes)
            choices = self._known.routes_of(element)
            is_copied = bool(choices) and (_is_bound(element, choices) or not options.reroute)
            if len(element.children) > bool(choices):
                self._note_unmodelled(element)
        entry = self._entry(element, is_copied)
        if entry.is_flow and not entry.is_awaited:
            entry.element = flows.ending(element, options.end, entry.time)
            if is_copied and self._must_split(entry):
                for name, time in self._departures(entry):
                    self._add(flows.member(element, name, time, time - entry.time))
                return
        if element.tag in PERSON_TAGS:
            if entry.is_flow:
                flows.check(element.attributes)
            self._claim(element, [entry.name])
            is_kept = entry.is_flow or entry.is_awaited or self._is_in_time(entry.time)
        else:
            is_kept = self._add_vehicles(entry, choices)
        if is_kept:
            self.entries.append(entry)

    def _must_split(self, flow: Entry) -> bool:
        """Whether the options change which members a flow has, so that a copy would be wrong."""
        options, attributes = self._options, flow.element.attributes
        if options.keep_flows:
            return False
        if options.scale != 1 or (options.begin and attributes.get("begin", "begin") == "begin"):
            return True
        if not options.begin and options.end is None:
            return False
        return not flows.lies_within(attributes, flow.time, options.begin, options.end)

    def _entry(self, element: Element, is_copied: bool) -> Entry:
        attributes, is_flow = element.attributes, element.tag.lower().endswith("flow")
        values.identifier(attributes)
        name = "begin" if is_flow else "depart"
        given = attributes.get(name, "begin" if is_flow else "")
        if given in _AWAITED or given in ("begin", "now"):
            if is_flow and given in _AWAITED and not is_copied:
                raise InputError(f"begin={excerpt(given)} is not supported: a flow needs a time")
            return Entry(element, self._options.begin, is_copied, is_awaited=given in _AWAITED)
        return Entry(element, values.ticks(attributes, name), is_copied)

    def _add_vehicles(self, entry: Entry, choices: Choices) -> bool:
        """False if nothing of it is to be written."""
        element, types = entry.element, self._known.types
        choices = [(route.departing_at(entry.time), weight) for route, weight in choices]
        name, type_name = (
            element.attributes["id"],
            element.attributes.get("type", "DEFAULT_VEHTYPE"),
        )
        is_drawn = types.is_distribution(type_name)
        if not (choices or is_drawn or element.tag == "flow"):
            return self._add_trip(entry, name, type_name)
        trips: dict[tuple[str, int], Trip] = {}
        departures = self._departures(entry)
        is_kept = entry.is_copied
        if is_kept:
            try:
                self._check_given(element, type_name, choices, departures)
            except InputError:
                if not self._options.repair:
                    raise
                is_kept = entry.is_copied = False
        if is_kept and self._options.remove_loops and not _is_bound(element, choices):
            kept = (self._kept_trip(element, types.members(type_name)[0], r) for r, _ in choices)
            entry.is_copied = all(self._without_loops(trip) == trip for trip in kept)
        if is_drawn and not entry.is_copied:
            self._note(element, "types are drawn from their distribution here, with a fixed seed")
        sources: dict[tuple[str, int], Entry] = {}
        vehicles: list[Vehicle] = []
        varies, begin = is_drawn or len(choices) > 1, entry.time
        for vehicle_id, time in departures:
            if varies or not vehicles:
                member = types.draw(type_name, self._random) if is_drawn else type_name
                key = member, self._drawn_route(choices)
                if key not in trips:
                    given = choices[key[1]][0] if choices else None
                    if not entry.is_copied:
                        trips[key], sources[key] = self._new_trip(entry, member, is_drawn, given)
                    if is_kept and given:
                        kept_trip = self._kept_trip(element, member, given)
                        trips[key] = (
                            kept_trip if entry.is_copied else self._without_loops(kept_trip)
                        )
                trip, source = trips[key], sources.get(key, entry)
            vehicles.append(Vehicle(vehicle_id, time, trip, source, time - begin))
        is_whole_flow = element.tag == "flow" and (entry.is_copied or self._options.keep_flows)
        self._claim(
            element,
            {name, *(v.id for v in vehicles)} if is_whole_flow else [v.id for v in vehicles],
        )
        entry.vehicles = range(len(self.vehicles), len(self.vehicles) + len(vehicles))
        self.vehicles += vehicles
        return bool(vehicles) or (is_whole_flow and entry.is_copied)

    def _add_trip(self, entry: Entry, name: str, type_name: str) -> bool:
        """One vehicle, with nothing to be drawn."""
        if not self._departures(entry):
            return False
        trip, source = self._new_trip(entry, type_name, False, None)
        self._claim(entry.element, (name,))
        entry.vehicles = range(len(self.vehicles), len(self.vehicles) + 1)
        self.vehicles.append(Vehicle(name, entry.time, trip, source))
        return True

    def _departures(self, entry: Entry) -> list[tuple[str, int]]:
        element, name = entry.element, entry.element.attributes["id"]
        if not entry.is_flow:
            return [(name, entry.time)] * (entry.is_awaited or self._is_in_time(entry.time))
        is_split = entry.is_copied and not entry.is_awaited and self._must_split(entry)
        is_whole = self._options.keep_flows or (entry.is_copied and not is_split)
        room = MAX_VEHICLES - len(self.vehicles)
        # Lone vehicles don't meet, so a flow that is only copied may be of any size.
        is_spare = entry.is_copied and is_whole and self._options.alone
        if entry.is_awaited or (is_spare and flows.check(element.attributes) > room):
            flows.check(element.attributes)
            return []
        note = (lambda _: None) if is_whole else partial(self._note, element)
        times = flows.departures(element.attributes, entry.time, room, self._random, note)
        kept = [(f"{name}.{k}", time) for k, time in enumerate(times) if self._is_in_time(time)]
        # A flow that is kept needs a route even if our draw gave it no vehicle.
        return kept or [(f"{name}.0", entry.time)] * (is_whole and not entry.is_copied)

    def _check_given(
        self, element: Element, type_name: str, choices: Choices, departures: list[tuple[str, int]]
    ) -> None:
        """sumo will draw a type and a route, so every pair that it can draw must be valid."""
        types, roads = self._known.types, self.places.roads
        members = types.members(type_name)
        if "departSpeed" not in element.attributes:  # Then only the class can be at fault.
            members = types.one_of_each_class(type_name)
        for member in members:
            for route, weight in choices:
                # sumo's own output keeps the routes that it replaced, with a probability of 0.
                if not weight and len(choices) > 1:
                    continue
                trip = self._kept_trip(element, member, route)
                for _name, time in departures if roads.closures and trip.given else ():
                    check_open(roads, trip.kind.vehicle_class, time, route.edges)

    def _without_loops(self, trip: Trip) -> Trip:
        assert trip.given
        return trip._replace(given=without_loops(trip.given, trip, self.places.roads))

    def _kept_trip(self, element: Element, type_name: str, route: Route) -> Trip:
        """Many vehicles differ only in their ids and times."""
        if route.stops or element.find_all("stop"):
            return self._read_kept_trip(element, type_name, route)
        manner = element.attributes | {"id": "", "depart": ""}
        key = type_name, route.edges, *manner.items()
        if key not in self._kept_trips:
            self._kept_trips[key] = self._read_kept_trip(element, type_name, route)
        return self._kept_trips[key]

    def _read_kept_trip(self, element: Element, type_name: str, route: Route) -> Trip:
        kind, roads = self._known.types[type_name], self.places.roads
        if "departEdge" in element.attributes and element.attributes["departEdge"] != "random":
            route = route._replace(
                edges=route.edges[
                    values.whole(element.attributes, "departEdge", 0, len(route.edges) - 1) :
                ]
            )
        if route.is_repeated:  # Its stops may lie on any lap. One lap is traffic enough.
            element, route = replace(element, children=[]), route._replace(stops=[])
        return keeping(
            read_trip(element, kind, self.places, partial(self._note, element), route)[0],
            route,
            roads,
        )

    def _drawn_route(self, choices: Choices) -> int:
        if len(choices) < 2:
            return 0
        return self._random.choices(range(len(choices)), [weight for _, weight in choices])[0]

    def _new_trip(
        self, entry: Entry, type_name: str, is_drawn: bool, route: Route | None
    ) -> tuple[Trip, Entry]:
        """The trip, and its entry as that is to be written."""
        element = entry.element
        kind = self._known.types[type_name]
        trip, written = read_trip(element, kind, self.places, partial(self._note, element), route)
        if route and not self._options.reroute:  # To be repaired: only its gaps are routed.
            roads = self.places.roads
            shut = closed_edges(roads, kind.vehicle_class, entry.time)
            usable = (e for e in route.edges if roads.is_open(e, kind.vehicle_class))
            trip = trip._replace(via=tuple(edge for edge in usable if edge not in shut))
        if is_drawn:
            written = replace(written, attributes=written.attributes | {"type": type_name})
        colour = route.colour if route else None
        if written is element and not colour:
            return trip, entry
        return trip, replace(entry, element=written, route_colour=colour)

    def _scale(self) -> None:
        """Each vehicle, or each flow that stays a flow, is left out or gets copies."""
        options, units = self._options, []
        for entry in self.entries:
            if entry.is_copied or (entry.is_flow and options.keep_flows):
                units.append(entry)
            else:
                departs = ((k, self.vehicles[k].depart) for k in entry.vehicles)
                units += [replace(entry, time=t, vehicles=range(k, k + 1)) for k, t in departs]
        if len(units) * options.scale > MAX_VEHICLES:
            raise InputError(f"--scale: expected at most {MAX_VEHICLES} vehicles, found more")
        own = {k for entry in self.entries for k in entry.vehicles}
        given, self.entries = self.vehicles, []
        self.vehicles = [vehicle for k, vehicle in enumerate(given) if k not in own]
        timed = sorted((unit for unit in units if not unit.is_awaited), key=lambda unit: unit.time)
        counts = {unit: scaling.copies(options.scale, k) for k, unit in enumerate(timed)}
        for unit in (*(unit for unit in units if unit.is_awaited), *timed):
            for copy in range(counts.get(unit, 1)):
                suffix = f"{options.scale_suffix}{copy}" if copy else ""
                self._add_copy(unit, [given[k] for k in unit.vehicles], suffix)

    def _add_copy(self, entry: Entry, vehicles: list[Vehicle], suffix: str) -> None:
        first, element = len(self.vehicles), entry.element
        is_whole = entry.is_copied or (entry.is_flow and self._options.keep_flows)
        if suffix and is_whole:
            element = replace(element, attributes=element.attributes | {"id": entry.name + suffix})
            names = [entry.name + suffix + v.id.removeprefix(entry.name) for v in vehicles]
        else:
            names = [vehicle.id + suffix for vehicle in vehicles]
        if suffix:
            try:
                self._claim(element, names if entry.is_flow or names else [entry.name + suffix])
            except InputError as error:
                advice = InputError(f"{error.message} once it is scaled; try --scale-suffix")
                raise element.blame(advice) from None
        self.vehicles += [v._replace(id=name) for v, name in zip(vehicles, names, strict=True)]
        span = range(first, len(self.vehicles))
        self.entries.append(replace(entry, element=element, vehicles=span, aboard=[]))

    def _join_passengers(self) -> None:
        """A person who starts in a vehicle is written right after it. A vehicle that waits for a
        person is routed for the time at which the first one sets out."""
        persons = [entry for entry in self.entries if entry.element.tag in PERSON_TAGS]
        if not persons:
            return
        carriers = {
            e.element.attributes["id"]: e for e in self.entries if e.element.tag in VEHICLE_TAGS
        }
        carriers |= {self.vehicles[k].id: e for e in list(carriers.values()) for k in e.vehicles}
        awaited = {e.element.attributes.get("line"): e for e in carriers.values() if e.is_awaited}
        for person in sorted(persons, key=lambda entry: -entry.time):
            lines = first_lines(person.element)
            if person.is_awaited and len(lines) == 1 and lines[0] in carriers:
                carriers[lines[0]].aboard.append(person)
            elif person.is_awaited:
                found = excerpt(" ".join(lines))
                self.leave_out(
                    person.element,
                    InputError(f"it starts in a vehicle, but there is no vehicle {found}"),
                )
            else:
                for carrier in filter(
                    None, (carriers.get(line) or awaited.get(line) for line in lines)
                ):
                    for k in carrier.vehicles if carrier.is_awaited else ():
                        self.vehicles[k] = self.vehicles[k]._replace(depart=person.time)
        self.entries = [
            e for e in self.entries if not (e.is_awaited and e.element.tag in PERSON_TAGS)
        ]

    def _is_in_time(self, time: int) -> bool:
        return self._options.begin <= time and (
            self._options.end is None or time < self._options.end
        )

    def _claim(self, element: Element, names: Collection[str]) -> None:
        kind = "vehicle" if element.tag in VEHICLE_TAGS else element.tag.removesuffix("Flow")
        ids = self._ids[kind]
        if not ids.isdisjoint(names):
            raise InputError(f"the {kind} id {excerpt(min(ids.intersection(names)))} is used twice")
        ids.update(names)

    def _note_unmodelled(self, element: Element) -> None:
        for name in unmodelled(element):
            self.unmodelled.add(name)
            self._note(element, f"{name} is passed on to sumo, but our times do not allow for it")

    def _note(self, element: Element, message: str) -> None:
        """Each kind of note is given once, at its first place."""
        if message not in self._noted:
            self._noted.add(message)
            self._warn(locate(message, element.file, element.line))


def _is_bound(element: Element, choices: Choices) -> bool:
    """Whether it counts edges of its given route, which would mean something else on another."""
    has_timetable = any(route.is_named and route.stops for route, _ in choices)
    if has_timetable and element.attributes.get("depart") in _AWAITED:
        return True  # Its times count from a departure that only sumo knows.
    return any(route.is_repeated for route, _ in choices) or bool(
        {"departEdge", "arrivalEdge"} & element.attributes.keys()
    )
