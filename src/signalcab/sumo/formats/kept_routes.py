"""Checks the routes that a demand gives, and makes the trips that keep them."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from signalcab.sumo.formats import values
from signalcab.sumo.formats.definitions import Choices
from signalcab.sumo.formats.demand import AWAITED
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.trips import Route, keeping, read_trip
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.closures import check_open
from signalcab.sumo.model.loops import without_loops
from signalcab.sumo.model.trips import Trip
from signalcab.sumo.model.vehicle_types import VehicleTypes


class KeptRoutes:
    def __init__(self, places: Places, types: VehicleTypes, faults: Faults) -> None:
        self._places, self._types, self._faults = places, types, faults
        self._trips: dict[object, Trip] = {}

    def check(
        self,
        element: Element,
        type_name: str,
        choices: Choices,
        departures: Iterable[tuple[str, int]],
    ) -> None:
        """sumo will draw a type and a route, so every pair that it can draw must be valid."""
        types, roads = self._types, self._places.roads
        members = types.members(type_name)
        if "departSpeed" not in element.attributes:  # Then only the class can be at fault.
            members = types.one_of_each_class(type_name)
        for member in members:
            for route, weight in choices:
                # sumo's own output keeps the routes that it replaced, with a probability of 0.
                if not weight and len(choices) > 1:
                    continue
                trip = self.trip(element, member, route)
                for _name, time in departures if roads.closures and trip.given else ():
                    check_open(roads, trip.kind.vehicle_class, time, route.edges)

    def without_loops(self, trip: Trip) -> Trip:
        assert trip.given
        return trip._replace(given=without_loops(trip.given, trip, self._places.roads))

    def trip(self, element: Element, type_name: str, route: Route) -> Trip:
        """Many vehicles differ only in their ids and times."""
        if route.stops or any(child.tag != "route" for child in element.children):
            return self._read(element, type_name, route)
        manner = element.attributes | {"id": "", "depart": ""}
        key = type_name, route.edges, *manner.items()
        if key not in self._trips:
            self._trips[key] = self._read(element, type_name, route)
        return self._trips[key]

    def _read(self, element: Element, type_name: str, route: Route) -> Trip:
        kind, roads = self._types[type_name], self._places.roads
        if "departEdge" in element.attributes and element.attributes["departEdge"] != "random":
            route = route._replace(
                edges=route.edges[
                    values.whole(element.attributes, "departEdge", 0, len(route.edges) - 1) :
                ]
            )
        if route.is_repeated:  # Its stops may lie on any lap. One lap is traffic enough.
            element, route = replace(element, children=[]), route._replace(stops=[])
        return keeping(
            read_trip(element, kind, self._places, partial(self._faults.note, element), route)[0],
            route,
            roads,
        )


def is_bound(element: Element, choices: Choices) -> bool:
    """Whether it counts edges of its given route, which would mean something else on another."""
    has_timetable = any(route.is_named and route.stops for route, _ in choices)
    if has_timetable and element.attributes.get("depart") in AWAITED:
        return True  # Its times count from a departure that only sumo knows.
    return any(route.is_repeated for route, _ in choices) or bool(
        {"departEdge", "arrivalEdge"} & element.attributes.keys()
    )
