"""Reads and checks the plans of persons and containers."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.definitions import Definitions
from signalcab.sumo.formats.demand import Entry
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.footways import Footways
from signalcab.sumo.model.persons import Pause, Plan, Ride, Stage, Walk
from signalcab.sumo.model.trips import Place, Position, Vehicle

_STAGES = ("walk", "personTrip", "ride", "stop", "transport", "tranship")
_RIDES = ("ride", "transport")


class _Whereabouts(NamedTuple):
    edges: tuple[int, ...] = ()  # On any of which the next stage may begin.
    place: Place | None = None  # The likeliest.


class PersonPlans:
    def __init__(self, places: Places, known: Definitions) -> None:
        self._places = places
        self._roads = places.roads
        self._known = known

    def read(self, person: Element, note: Callable[[str], None]) -> Plan | None:
        """None for a container."""
        attributes, types = person.attributes, self._known.types
        kind = types[types.members(attributes.get("type", "DEFAULT_PEDTYPE"))[0]]
        elements = [child for child in person.children if child.tag in _STAGES]
        if not elements:
            raise InputError("expected a plan, such as a <walk> or a <ride>, found none")
        values.check_colour(attributes)
        here, stages = _Whereabouts(), []
        is_triggered = "triggered" in (attributes.get("depart"), attributes.get("begin"))
        for element in elements:
            try:
                is_aboard = is_triggered and element is elements[0]
                way, goals = self._checked(element, here.edges, is_aboard, note)
                start = here.place or self._place(way[0], attributes, "departPos", 0)
                if start.edge != way[0] and way[0] in here.edges[1:]:
                    start = Place(way[0], self._roads.edges[way[0]].length / 2)
                here = _Whereabouts(goals, self._goal(element.attributes, goals, way[-1]))
                stages.append(self._stage(element, start, way[1:-1], here.place or start))
            except InputError as error:
                raise element.blame(error) from None
        return Plan(kind, (*stages,)) if person.tag.startswith("person") else None

    @cached_property
    def _footways(self) -> Footways:
        return Footways(self._roads)

    def _checked(
        self, stage: Element, here: tuple[int, ...], is_aboard: bool, note: Callable[[str], None]
    ) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The edges that it passes as far as they are given, and all on which it may end."""
        attributes, roads = stage.attributes, self._roads
        edges = tuple(
            roads.edge_index(name, "edges") for name in attributes.get("edges", "").split()
        )
        if "route" in attributes:
            edges = self._known.named(attributes["route"])[0][0].edges
        # From a stopping place, one may go on along any edge that has access to it.
        is_to_place = self._places.stopping_place(attributes) is not None
        goals = (() if is_to_place else edges[-1:]) or self._goals(attributes)
        starts = (
            goals if stage.tag == "stop" else edges[:1] or self._ends(attributes, "from") or here
        )
        if not goals or not (starts or is_aboard):
            raise values.unexpected(attributes, "from" if goals else "to", "an edge")
        if len(here) == len(starts) == 1 and not self._touch(here[0], starts[0], stage.tag):
            previous, first = (excerpt(roads.edges[edge].id) for edge in (*here, *starts))
            raise InputError(f"it begins on edge {first}, but the stage before ends on {previous}")
        if stage.tag == "personTrip" or (stage.tag == "walk" and not edges):
            if attributes.get("modes") or attributes.get("vTypes"):
                note("person trips are left to sumo; in our simulation they go on foot")
            elif not any(self._footways.join(a, b) for a in starts for b in goals):
                first, last = (excerpt(roads.edges[ends[0]].id) for ends in (starts, goals))
                raise NoRouteError(f"no way on foot from edge {first} to edge {last}")
        return edges or ((starts or goals)[0], goals[0]), goals

    def _stage(self, element: Element, start: Place, via: tuple[int, ...], goal: Place) -> Stage:
        attributes = element.attributes
        if element.tag == "stop":
            return Pause(
                *(max(values.ticks(attributes, k, 0, -1), 0) for k in ("duration", "until"))
            )
        if element.tag in _RIDES:
            return Ride(start, goal, frozenset(attributes.get("lines", "ANY").split()))
        middles = (Place(edge, self._roads.edges[edge].length / 2) for edge in via)
        return Walk((start, *middles, goal))

    def _goal(self, attributes: Attributes, goals: tuple[int, ...], last: int) -> Place:
        if known := self._places.stopping_place(attributes):
            positions = dict(known.accesses) | {known.edge: (known.start + known.position) / 2}
            edge = last if last in positions else known.edge
            return Place(edge, positions[edge])
        return self._place(goals[0], attributes, "arrivalPos", 0.5)

    def _place(self, edge: int, attributes: Attributes, name: str, usual_share: float) -> Place:
        word = attributes.get(name, "")
        position = Position({"max": 1, "random": 0.5, "center": 0.5}.get(word, usual_share))
        if word[-1:].isdigit():
            position = values.position(attributes, name)
        return Place(edge, position.on(self._roads.edges[edge].length))

    def _ends(self, attributes: Attributes, end: str) -> tuple[int, ...]:
        if f"{end}Junction" in attributes:  # People walk an edge either way.
            attributes = {
                f"{side}Junction": attributes[f"{end}Junction"] for side in ("from", "to")
            }
            return tuple(
                e
                for side in ("from", "to")
                for e in self._places.ends(attributes, side, "ignoring")
            )
        return self._places.ends(attributes, end, "pedestrian")

    def _goals(self, attributes: Attributes) -> tuple[int, ...]:
        if known := self._places.stopping_place(attributes):
            return (known.edge, *(edge for edge, _position in known.accesses))
        if "lane" in attributes:
            return self._roads.lane(attributes["lane"])[:1]
        if "edge" in attributes:
            return (self._roads.edge_index(attributes["edge"], "edge"),)
        return self._ends(attributes, "to")

    def _touch(self, one: int, other: int, tag: str) -> bool:
        first, second = self._roads.edges[one], self._roads.edges[other]
        is_on_foot = tag not in (*_RIDES, "stop")
        return one == other or (
            is_on_foot and bool({first.start, first.end} & {second.start, second.end})
        )


def with_passengers(
    entries: list[Entry], vehicles: list[Vehicle], faults: Faults
) -> tuple[list[Entry], list[Vehicle]]:
    """A person who starts in a vehicle is written right after it. A vehicle that waits for a
    person is routed for the time at which the first one sets out."""
    persons = [entry for entry in entries if entry.element.tag in PERSON_TAGS]
    if not persons:
        return entries, vehicles
    carriers = {e.element.attributes["id"]: e for e in entries if e.element.tag in VEHICLE_TAGS}
    carriers |= {vehicles[k].id: e for e in list(carriers.values()) for k in e.vehicles}
    awaited = {e.element.attributes.get("line"): e for e in carriers.values() if e.is_awaited}
    for person in sorted(persons, key=lambda entry: -entry.time):
        lines = first_lines(person.element)
        if person.is_awaited and len(lines) == 1 and lines[0] in carriers:
            carriers[lines[0]].aboard.append(person)
        elif person.is_awaited:
            found = excerpt(" ".join(lines))
            faults.leave_out(
                person.element,
                InputError(f"it starts in a vehicle, but there is no vehicle {found}"),
            )
        else:
            for carrier in filter(
                None, (carriers.get(line) or awaited.get(line) for line in lines)
            ):
                for k in carrier.vehicles if carrier.is_awaited else ():
                    vehicles[k] = vehicles[k]._replace(depart=person.time)
    return [e for e in entries if not (e.is_awaited and e.element.tag in PERSON_TAGS)], vehicles


def first_lines(person: Element) -> list[str]:
    """The vehicles that it may take first."""
    ride = next((child for child in person.children if child.tag in _RIDES), None)
    return ride.attributes.get("lines", "").split() if ride else []
