"""Reads what one vehicle, or each vehicle of a flow, has to do."""

from collections.abc import Callable
from dataclasses import replace
from math import inf
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import flows, values
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.vehicle_types import read_type, with_devices, with_own_factor
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Options
from signalcab.sumo.model.trips import Position, Trip, given_path
from signalcab.sumo.model.vehicle_types import VehicleType, permits

Note = Callable[[str], None]

_NAMING, _ENDS = {"id", "type", "depart"}, {"from", "to"}
_ROUNDING = 0.005  # Speed factors are kept to two decimals.
_CHOSEN_POSITIONS = ("random", "random_free", "random_location", "free", "last", "splitFront")
# What sumo takes for each attribute, besides a number.
_WORDS = {
    "departLane": ("random", "free", "allowed", "best", "best_prob", "first"),
    "arrivalLane": ("current", "random", "first"),
    "departSpeed": ("random", "max", "desired", "speedLimit", "last", "avg"),
    "arrivalSpeed": ("current",),
}


class Route(NamedTuple):
    """One that a file gives."""

    edges: tuple[int, ...]
    stops: list[Element]
    is_repeated: bool = False
    is_named: bool = False  # The times of its stops then count from each vehicle's departure.
    colour: str | None = None

    def departing_at(self, time: int) -> "Route":
        if not (self.is_named and self.stops):
            return self
        return self._replace(stops=[flows.delayed(stop, time) for stop in self.stops])


def read_route(element: Element, roads: Roads, is_named: bool) -> Route:
    names = values.text(element.attributes, "edges").split()
    if not names:
        raise values.unexpected(element.attributes, "edges", "an edge")
    values.check_colour(element.attributes)
    try:
        edges = tuple(map(roads.edge_indices.__getitem__, names))
    except KeyError:
        # sumo can write a route with the edges inside junctions, but cannot drive one.
        names = [name for name in names if f"{name}_0" not in roads.inside_lanes] or names
        element.attributes["edges"] = " ".join(names)
        edges = tuple(roads.edge_index(name, "edges") for name in names)
    is_repeated = values.number(element.attributes, "repeat", 0) > 0
    return Route(
        edges, element.find_all("stop"), is_repeated, is_named, element.attributes.get("color")
    )


def read_trip(
    element: Element, kind: VehicleType, places: Places, note: Note, route: Route | None = None
) -> tuple[Trip, Element]:
    """The trip, and the element with its stops as they are to be written.

    With a `route`, the trip has that route's ends and stops.
    """
    attributes, vehicle_class = element.attributes, kind.vehicle_class
    given = attributes.keys() - _NAMING
    if given == _ENDS and not (element.children or route):  # As most are.
        origin = places.roads.edge_index(attributes["from"].strip(), "from")
        destination = places.roads.edge_index(attributes["to"].strip(), "to")
        return Trip(kind, (origin,), (destination,)), element
    stops = []
    if element.children or (route and route.stops):
        kind = with_devices(kind, element)
        stops = places.stops(
            [*(route.stops if route else ()), *element.find_all("stop")], vehicle_class, note
        )
        others = [
            c for c in element.children if c.tag not in ("stop", "route", "routeDistribution")
        ]
        element = replace(element, children=others + [written for _, written in stops])
    via = places.via(attributes, vehicle_class)
    implied = [(point,) if isinstance(point, int) else point for point in via]
    implied = implied or [(stop.place.edge,) for stop, _ in stops]
    if route:
        origins, destinations = route.edges[:1], route.edges[-1:]
    else:
        for name in ("departEdge", "arrivalEdge"):
            if name in attributes:
                raise InputError(f"{name} is not supported; name edges with from, to and via")
        origins = places.ends(attributes, "from", vehicle_class) or next(iter(implied), ())
        if not origins:
            raise values.unexpected(attributes, "from", "an edge")
        destinations = places.ends(attributes, "to", vehicle_class) or (implied or [origins])[-1]
        if stops and stops[-1][0].onward is not None and "to" not in attributes and not via:
            destinations = (stops[-1][0].onward,)
    trip = Trip(
        with_own_factor(kind, attributes),
        origins,
        destinations,
        via,
        tuple(stop for stop, _ in stops),
    )
    if given - _ENDS:
        trip = _with_manner(trip, kind, attributes, places.roads, note)
    return trip, element


def trip_of(attributes: Attributes, roads: Roads, note: Note) -> Trip:
    """From the attributes of a trip and of its type, taken together."""
    return read_trip(
        Element("trip", attributes), read_type(attributes), Places(roads, Options()), note
    )[0]


def keeping(trip: Trip, route: Route, roads: Roads) -> Trip:
    """The trip on its given route, which must be one that sumo can drive."""
    return trip._replace(given=given_path(trip, route.edges, roads))


def _with_manner(
    trip: Trip, kind: VehicleType, attributes: Attributes, roads: Roads, note: Note
) -> Trip:
    """How it departs and arrives, checked as sumo does."""
    values.check_colour(attributes)
    numbers = {
        name: values.number(attributes, name)
        for name, words in _WORDS.items()
        if attributes.get(name, words[0]) not in words
    }
    origins = trip.origins
    if "departLane" in numbers:
        lane = values.whole(attributes, "departLane")
        origins = tuple(
            edge
            for edge in origins
            for found in roads.edges[edge].lanes[lane : lane + 1]
            if permits(found.permission, trip.kind.vehicle_class)
        )
        if not origins:
            raise values.unexpected(
                attributes, "departLane", "a lane of the first edge that it may use"
            )
    if "arrivalLane" in numbers:
        values.whole(attributes, "arrivalLane")
    speed = numbers.get("departSpeed", inf)
    if "departSpeed" in numbers and speed > (most := _fastest_start(trip, kind, roads)):
        raise values.unexpected(attributes, "departSpeed", f"at most {most:.2f}")
    return trip._replace(
        origins=origins,
        depart_position=_depart_position(trip, attributes, note),
        arrival_position=_arrival_position(attributes, note),
        depart_speed=speed,
        depart_lane=lane
        if "departLane" in numbers
        else attributes.get("departLane", trip.depart_lane),
        fixed_ends=(_is_fixed("depart", attributes), _is_fixed("arrival", attributes)),
        line=attributes.get("line", ""),
        adapts_depart_speed=attributes.get("departSpeed") in ("max", "random"),
        random_ends=(
            attributes.get("departPos", "").startswith("random"),
            attributes.get("arrivalPos") == "random",
        ),
    )


def _is_fixed(end: str, attributes: Attributes) -> bool:
    """Whether a number is given that holds for this edge only."""
    lane, position, speed = (attributes.get(end + what, "") for what in ("Lane", "Pos", "Speed"))
    return any(value[-1:].isdigit() for value in (lane, position, speed.strip("0.")))


def _fastest_start(trip: Trip, kind: VehicleType, roads: Roads) -> float:
    """sumo raises the speed factor of a driver who starts too fast, if a type's drivers differ."""
    limit = max(lane.speed for edge in trip.origins for lane in roads.edges[edge].lanes)
    factor = trip.kind.speed_factor + _ROUNDING
    return min(kind.max_speed, inf if kind.speed_deviation else limit * factor) + 0.01


def _depart_position(trip: Trip, attributes: Attributes, note: Note) -> Position | None:
    given = attributes.get("departPos", "base")
    if given in _CHOSEN_POSITIONS:
        note(f"departPos={excerpt(given)} is chosen by sumo; routes assume the start of the edge")
    if given == "stop" and trip.stops and trip.origins == (trip.stops[0].place.edge,):
        return Position(0, trip.stops[0].place.position)
    if given in ("base", "stop", *_CHOSEN_POSITIONS):
        return None
    return values.position(attributes, "departPos")


def _arrival_position(attributes: Attributes, note: Note) -> Position:
    given = attributes.get("arrivalPos")
    if given == "random":
        note("arrivalPos='random' is chosen by sumo; routes assume the end of the edge")
    if given in ("max", "random", "center"):
        return Position(0.5 if given == "center" else 1)
    return values.position(attributes, "arrivalPos")
