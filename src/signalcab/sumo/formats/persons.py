"""Checks the plans of persons and containers, which sumo routes itself."""

from collections.abc import Callable
from functools import cached_property

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.demand import Entry
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.footways import Footways
from signalcab.sumo.model.trips import Vehicle

_STAGES = ("walk", "personTrip", "ride", "stop", "transport", "tranship")
_RIDES = ("ride", "transport")


class PersonPlans:
    """`route_edges` gives the edges of a named route."""

    def __init__(self, places: Places, route_edges: Callable[[str], tuple[int, ...]]) -> None:
        self._places = places
        self._roads = places.roads
        self._route_edges = route_edges

    def check(self, person: Element, note: Callable[[str], None]) -> None:
        stages = [child for child in person.children if child.tag in _STAGES]
        if not stages:
            raise InputError("expected a plan, such as a <walk> or a <ride>, found none")
        values.check_colour(person.attributes)
        here: tuple[int, ...] = ()
        is_triggered = "triggered" in (
            person.attributes.get("depart"),
            person.attributes.get("begin"),
        )
        for stage in stages:
            try:
                here = self._check_stage(stage, here, is_triggered and stage is stages[0], note)
            except InputError as error:
                raise stage.blame(error) from None

    @cached_property
    def _footways(self) -> Footways:
        return Footways(self._roads)

    def _check_stage(
        self, stage: Element, here: tuple[int, ...], is_aboard: bool, note: Callable[[str], None]
    ) -> tuple[int, ...]:
        """The edges on which it may end."""
        attributes, roads = stage.attributes, self._roads
        edges = tuple(
            roads.edge_index(name, "edges") for name in attributes.get("edges", "").split()
        )
        edges = self._route_edges(attributes["route"]) if "route" in attributes else edges
        goals = edges[-1:] or self._goals(attributes)
        starts = (
            goals if stage.tag == "stop" else edges[:1] or self._ends(attributes, "from") or here
        )
        if not goals or not (starts or is_aboard):
            raise values.unexpected(attributes, "from" if goals else "to", "an edge")
        if len(here) == len(starts) == 1 and not self._touch(here[0], starts[0], stage.tag):
            previous, first = (excerpt(roads.edges[edge].id) for edge in (*here, *starts))
            raise InputError(f"it begins on edge {first}, but the stage before ends on {previous}")
        if stage.tag == "personTrip" or (stage.tag == "walk" and not edges):
            note("person trips and walks are left to sumo, which routes them as they begin")
            has_wheels = attributes.get("modes") or attributes.get("vTypes")
            if not has_wheels and not any(self._footways.join(a, b) for a in starts for b in goals):
                first, last = (excerpt(roads.edges[ends[0]].id) for ends in (starts, goals))
                raise NoRouteError(f"no way on foot from edge {first} to edge {last}")
        return goals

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
            return (known.edge, *(to for edge, to in self._roads.accesses if edge == known.edge))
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
