"""Expands route files into vehicles: draws flows, types and routes, and decides what is copied."""

from dataclasses import replace
from functools import partial
from random import Random

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import flows, values
from signalcab.sumo.formats.additional import PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.definitions import Choices
from signalcab.sumo.formats.demand import AWAITED, Demand, DrawnType, Entry, Ids
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.kept_routes import KeptRoutes, is_bound
from signalcab.sumo.formats.persons import PersonPlans, with_passengers
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.route_files import RouteFiles
from signalcab.sumo.formats.scaling import scaled
from signalcab.sumo.formats.trips import Route, read_trip
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.closures import closed_edges
from signalcab.sumo.model.settings import MAX_VEHICLES, NEVER, QUIET, Options
from signalcab.sumo.model.trips import Trip, Vehicle

_USUAL = frozenset(
    [
        "id",
        "type",
        "depart",
        "from",
        "to",
        "route",
        "departLane",
        "departPos",
        "departSpeed",
        "arrivalPos",
    ]
)


def expand(files: RouteFiles, places: Places, options: Options, faults: Faults) -> Demand:
    expansion = _Expansion(files, places, options, faults)
    for element in files.background:
        faults.attempt(expansion.add_background, element)
    for element in files.travellers:
        faults.attempt(expansion.add, element)
    entries, vehicles = expansion.entries, expansion.vehicles
    if options.scale != 1:
        entries, vehicles = scaled(entries, vehicles, options, expansion.ids)
    entries, vehicles = with_passengers(entries, vehicles, faults)
    random = Random(options.seed)
    for _ in range(len(expansion.drawn_types) * (options.scale == 1)):
        random.random()
    # Then another seed changes nothing else, and the files need not be expanded again.
    only_types = random.getstate() == expansion.random.getstate() and vehicles is expansion.vehicles
    drawn_types = expansion.drawn_types if only_types else None
    is_random = bool(expansion.drawn_types) or random.getstate() != expansion.random.getstate()
    is_random |= any(e.plan and flows.is_random(e.element.attributes) for e in entries)
    unmodelled = files.unmodelled | faults.unmodelled
    return Demand(
        files,
        places,
        options,
        entries,
        vehicles,
        faults.rejected,
        unmodelled,
        is_random,
        drawn_types,
    )


def redrawn(demand: Demand, seed: int) -> Demand:
    """As `expand` gives it for that seed."""
    files, options = demand.files, demand.options._replace(seed=seed)
    if demand.drawn_types is None:
        return expand(
            files, demand.places, options, Faults(QUIET, options.ignore_errors, files.rejected)
        )
    random, vehicles = Random(seed), demand.vehicles[:]
    for index, distribution, trips in demand.drawn_types:
        name, depart, _, source, lateness = vehicles[index]
        vehicles[index] = Vehicle(
            name, depart, trips[files.known.types.draw(distribution, random)], source, lateness
        )
    return replace(demand, options=options, vehicles=vehicles)


class _Expansion:
    def __init__(self, files: RouteFiles, places: Places, options: Options, faults: Faults) -> None:
        self.entries: list[Entry] = []
        self.vehicles: list[Vehicle] = []
        self.drawn_types: list[DrawnType] = []
        self.ids = Ids()
        self.random = Random(options.seed)
        self._known, self._places, self._options, self._faults = (
            files.known,
            places,
            options,
            faults,
        )
        self._span = range(options.begin, NEVER if options.end is None else options.end)
        self._kept = KeptRoutes(places, files.known.types, faults)
        # For vehicles that differ only in their ids and times: the trip of each type they may have.
        self._alike: dict[object, dict[str, Trip]] = {}
        self._plans = PersonPlans(places, files.known)

    def add_background(self, element: Element) -> None:
        if element.tag in VEHICLE_TAGS and (choices := self._known.routes_of(element)):
            self._add_vehicles(self._entry(element, is_copied=True), choices)
        else:
            self.ids.claim(element, [values.identifier(element.attributes)])

    def add(self, element: Element) -> None:
        options, choices, plan = self._options, [], None
        likeness = _likeness(element)
        if self._alike.get(likeness):
            return self._add_alike(element, self._alike[likeness])
        if element.tag in PERSON_TAGS:
            is_copied = True
            plan = self._plans.read(element, partial(self._faults.note, element))
            if any(
                s.tag in ("walk", "personTrip") and not {"edges", "route"} & s.attributes.keys()
                for s in element.children
            ):
                message = "person trips and walks are left to sumo, which routes them as they begin"
                self._faults.note_for_routes(element, message)
        else:
            if options.defaults:
                own = {} if options.defaults_override else element.attributes
                attributes = element.attributes | dict(options.defaults) | own
                element = replace(element, attributes=attributes)
            choices = self._known.routes_of(element)
            is_copied = bool(choices) and (is_bound(element, choices) or not options.reroute)
            if len(element.children) > bool(choices) or not _USUAL.issuperset(element.attributes):
                self._faults.note_unmodelled(element)
        entry = self._entry(element, is_copied)
        if entry.is_flow and not entry.is_awaited:
            entry.element = flows.ending(element, options.end, entry.time)
            if is_copied and self._must_split(entry):
                for name, time in self._departures(entry):
                    self.add(flows.member(element, name, time, time - entry.time))
                return
        if element.tag in PERSON_TAGS:
            entry.plan = plan
            if entry.is_flow:
                flows.check(element.attributes)
            self.ids.claim(element, [entry.name])
            is_kept = entry.is_flow or entry.is_awaited or entry.time in self._span
        else:
            is_kept = self._add_vehicles(entry, choices)
        if is_kept:
            self.entries.append(entry)
        is_plain = (
            entry.is_copied
            and len(choices) == 1
            and not (choices[0][0].stops or options.defaults or self._places.roads.closures)
        )
        if likeness and is_plain and is_kept:
            self._note_alike(entry, likeness, choices[0][0])

    def _note_alike(self, entry: Entry, likeness: object, route: Route) -> None:
        types, name = self._known.types, entry.element.attributes.get("type", "DEFAULT_VEHTYPE")
        first = self.vehicles[-1].trip
        trips = {first.kind.name: first}
        for member in types.members(name):  # A route that suits one type suits all of its class.
            is_same_class = types[member].vehicle_class == first.kind.vehicle_class
            has_own = not is_same_class or "departSpeed" in entry.element.attributes
            own = (
                self._kept.trip(entry.element, member, route)
                if has_own
                else first._replace(kind=types[member])
            )
            trips.setdefault(member, own)
        self._alike[likeness] = trips
        if types.is_distribution(name):
            self.drawn_types.append((entry.vehicles[0], name, trips))

    def _add_alike(self, element: Element, trips: dict[str, Trip]) -> None:
        entry, types = self._entry(element, is_copied=True), self._known.types
        if not (entry.is_awaited or entry.time in self._span):
            return
        name, index = element.attributes.get("type", "DEFAULT_VEHTYPE"), len(self.vehicles)
        if types.is_distribution(name):
            self.drawn_types.append((index, name, trips))
            name = types.draw(name, self.random)
        self.ids.claim(element, (entry.name,))
        entry.vehicles = range(index, index + 1)
        self.vehicles.append(Vehicle(entry.name, entry.time, trips[name], entry))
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
        if given in AWAITED or given in ("begin", "now"):
            if is_flow and given in AWAITED and not is_copied:
                raise InputError(f"begin={excerpt(given)} is not supported: a flow needs a time")
            return Entry(element, self._options.begin, is_copied, is_awaited=given in AWAITED)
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
                self._kept.check(element, type_name, choices, departures)
            except InputError:
                if not self._options.repair:
                    raise
                is_kept = entry.is_copied = False
        if is_kept and self._options.remove_loops and not is_bound(element, choices):
            kept = (self._kept.trip(element, types.members(type_name)[0], r) for r, _ in choices)
            entry.is_copied = all(self._kept.without_loops(trip) == trip for trip in kept)
        if is_drawn and not entry.is_copied:
            self._faults.note_for_routes(
                element, "types are drawn from their distribution here, with a fixed seed"
            )
        sources: dict[tuple[str, int], Entry] = {}
        vehicles: list[Vehicle] = []
        varies, begin = is_drawn or len(choices) > 1, entry.time
        for vehicle_id, time in departures:
            if varies or not vehicles:
                member = types.draw(type_name, self.random) if is_drawn else type_name
                key = member, self._drawn_route(choices)
                if key not in trips:
                    given = choices[key[1]][0] if choices else None
                    if not entry.is_copied:
                        trips[key], sources[key] = self._new_trip(entry, member, is_drawn, given)
                    if is_kept and given:
                        kept_trip = self._kept.trip(element, member, given)
                        trips[key] = (
                            kept_trip if entry.is_copied else self._kept.without_loops(kept_trip)
                        )
                trip, source = trips[key], sources.get(key, entry)
            vehicles.append(Vehicle(vehicle_id, time, trip, source, time - begin))
        is_whole_flow = element.tag == "flow" and (entry.is_copied or self._options.keep_flows)
        self.ids.claim(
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
        self.ids.claim(entry.element, (name,))
        entry.vehicles = range(len(self.vehicles), len(self.vehicles) + 1)
        self.vehicles.append(Vehicle(name, entry.time, trip, source))
        return True

    def _departures(self, entry: Entry) -> list[tuple[str, int]]:
        element, name = entry.element, entry.element.attributes["id"]
        if not entry.is_flow:
            return [(name, entry.time)] * (entry.is_awaited or entry.time in self._span)
        is_split = entry.is_copied and not entry.is_awaited and self._must_split(entry)
        is_whole = self._options.keep_flows or (entry.is_copied and not is_split)
        room = MAX_VEHICLES - len(self.vehicles)
        # Lone vehicles don't meet, so a flow that is only copied may be of any size.
        is_spare = entry.is_copied and is_whole and self._options.alone
        if entry.is_awaited or (is_spare and flows.check(element.attributes) > room):
            flows.check(element.attributes)
            return []
        note = (lambda _: None) if is_whole else partial(self._faults.note_for_routes, element)
        times = flows.departures(element.attributes, entry.time, room, self.random, note)
        kept = [(f"{name}.{k}", time) for k, time in enumerate(times) if time in self._span]
        # A flow that is kept needs a route even if our draw gave it no vehicle.
        return kept or [(f"{name}.0", entry.time)] * (is_whole and not entry.is_copied)

    def _drawn_route(self, choices: Choices) -> int:
        if len(choices) < 2:
            return 0
        return self.random.choices(range(len(choices)), [weight for _, weight in choices])[0]

    def _new_trip(
        self, entry: Entry, type_name: str, is_drawn: bool, route: Route | None
    ) -> tuple[Trip, Entry]:
        """The trip, and its entry as that is to be written."""
        element = entry.element
        kind = self._known.types[type_name]
        trip, written = read_trip(
            element, kind, self._places, partial(self._faults.note, element), route
        )
        if route and not self._options.reroute:  # To be repaired: only its gaps are routed.
            roads = self._places.roads
            shut = closed_edges(roads, kind.vehicle_class, entry.time)
            usable = (e for e in route.edges if roads.is_open(e, kind.vehicle_class))
            trip = trip._replace(via=tuple(edge for edge in usable if edge not in shut))
        if is_drawn:
            written = replace(written, attributes=written.attributes | {"type": type_name})
        colour = route.colour if route else None
        if written is element and not colour:
            return trip, entry
        return trip, replace(entry, element=written, route_colour=colour)


def _likeness(element: Element) -> object:
    """The same for plain vehicles that differ only in their ids and times; None for any other."""
    attributes, children = element.attributes, element.children
    if element.tag != "vehicle" or not _USUAL.issuperset(attributes) or len(children) > 1:
        return None
    if children and (children[0].tag != "route" or children[0].children):
        return None
    route = children[0].attributes if children else {}
    return *(attributes | {"id": "", "depart": ""}).items(), *route.items()
