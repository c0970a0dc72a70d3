"""Reads route files: what is to be routed, and what passes through."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import flows, values
from signalcab.sumo.formats.additional import DEFINITION_TAGS, PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.definitions import Choices, Definitions
from signalcab.sumo.formats.network import Scenery
from signalcab.sumo.formats.persons import Plans, first_lines
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.trips import Route, keeping, read_trip
from signalcab.sumo.formats.xmlstream import Attributes, Element, Progress, read_with_includes
from signalcab.sumo.model.settings import MAX_VEHICLES, Options
from signalcab.sumo.model.trips import Trip, Vehicle

_AWAITED = ("triggered", "containerTriggered", "split")


@dataclass(slots=True, eq=False)
class Entry:
    """An element that departs. It is the opaque `source` of its vehicles."""

    element: Element
    time: int
    is_copied: bool
    vehicles: range = range(0)  # Their places in `Demand.vehicles`.
    is_awaited: bool = False  # It departs on an event.
    aboard: list["Entry"] = field(default_factory=list)  # Persons who start in it.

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
        self.places = Places(scenery.roads, options)
        self._options = options
        self._known = Definitions(scenery.roads)
        self._plans = Plans(self.places, lambda name: self._known.named(name)[0][0].edges)
        self._warn = warn
        self._on_error = on_error
        self._failed: set[Entry] = set()
        self._noted: set[str] = set()
        self._ids: defaultdict[str, set[str]] = defaultdict(set)  # By kind.
        self._random = Random(options.seed)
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
        if element.tag == "route":
            self.places.stops(element.find_all("stop"), "ignoring", lambda _: None)
        self.definitions.append(element)

    def _add_background(self, element: Element) -> None:
        if element.tag in VEHICLE_TAGS and (choices := self._known.routes_of(element)):
            self._add_vehicles(self._entry(element, is_copied=True), choices)
        else:
            self._claim(element, [values.identifier(element.attributes)])

    def _add(self, element: Element) -> None:
        if element.tag in PERSON_TAGS:
            entry = self._entry(element, is_copied=True)
            self._known.types.members(element.attributes.get("type", "DEFAULT_PEDTYPE"))
            self._plans.check(element, partial(self._note, element))
            if element.tag.endswith("Flow"):
                flows.check(element.attributes)
            self._claim(element, [element.attributes["id"]])
            is_kept = (
                element.tag.endswith("Flow") or entry.is_awaited or self._is_in_time(entry.time)
            )
        else:
            if defaults := self._options.defaults:
                own = {} if self._options.defaults_override else element.attributes
                element = replace(element, attributes=element.attributes | dict(defaults) | own)
            choices = self._known.routes_of(element)
            is_copied = bool(choices) and (_is_bound(element, choices) or not self._options.reroute)
            entry = self._entry(element, is_copied)
            is_kept = self._add_vehicles(entry, choices)
        if is_kept:
            self.entries.append(entry)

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
        name, type_name = (
            element.attributes["id"],
            element.attributes.get("type", "DEFAULT_VEHTYPE"),
        )
        is_drawn = types.is_distribution(type_name)
        if not (choices or is_drawn or element.tag == "flow"):
            return self._add_trip(entry, name, type_name)
        trips: dict[tuple[str, int], Trip] = {}
        if entry.is_copied:  # sumo will draw, so every pair that it can draw must be valid.
            try:
                for member in types.members(type_name):
                    for index, (route, _) in enumerate(choices):
                        trips[member, index] = self._kept_trip(element, member, route)
            except InputError:
                if not self._options.repair:
                    raise
                entry.is_copied = False
                trips.clear()
        departures = self._departures(entry)
        if is_drawn and not entry.is_copied:
            self._note(element, "types are drawn from their distribution here, with a fixed seed")
        sources: dict[tuple[str, int], Entry] = {}
        vehicles: list[Vehicle] = []
        varies, begin = is_drawn or len(choices) > 1, entry.time
        for vehicle_id, time in departures:
            if varies or not vehicles:
                member = types.draw(type_name, self._random) if is_drawn else type_name
                key = member, self._drawn_route(choices)
                if not entry.is_copied and key not in sources:
                    given = choices[key[1]][0] if choices else None
                    trips[key], sources[key] = self._new_trip(entry, member, is_drawn, given)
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
        if element.tag != "flow":
            return [(name, entry.time)] * (entry.is_awaited or self._is_in_time(entry.time))
        is_whole = entry.is_copied or self._options.keep_flows
        if entry.is_awaited or (entry.is_copied and self._options.alone):
            flows.check(element.attributes)
            return []
        note = (lambda _: None) if is_whole else partial(self._note, element)
        room = MAX_VEHICLES - len(self.vehicles)
        times = flows.departures(element.attributes, entry.time, room, self._random, note)
        kept = [(f"{name}.{k}", time) for k, time in enumerate(times) if self._is_in_time(time)]
        # A flow that is kept needs a route even if our draw gave it no vehicle.
        return kept or [(f"{name}.0", entry.time)] * (is_whole and not entry.is_copied)

    def _kept_trip(self, element: Element, type_name: str, route: Route) -> Trip:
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
            read_trip(element, kind, self.places, lambda _: None, route)[0], route, roads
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
            trip = trip._replace(
                via=tuple(e for e in route.edges if roads.is_open(e, kind.vehicle_class))
            )
        if is_drawn:
            written = replace(written, attributes=written.attributes | {"type": type_name})
        return trip, entry if written is element else replace(entry, element=written)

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

    def _note(self, element: Element, message: str) -> None:
        """Each kind of note is given once, at its first place."""
        if message not in self._noted:
            self._noted.add(message)
            self._warn(locate(message, element.file, element.line))


def _is_bound(element: Element, choices: Choices) -> bool:
    """Whether it counts edges of its given route, which would mean something else on another."""
    return any(route.is_repeated for route, _ in choices) or bool(
        {"departEdge", "arrivalEdge"} & element.attributes.keys()
    )
