"""What one vehicle has to do, read from its element."""

from collections.abc import Callable
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.roads import STOPPING_PLACE_KINDS, Lane, Roads
from signalcab.sumo.model.vehicles import Profile, VehicleType

_UNSUPPORTED = (
    *(end + kind for end in ("from", "to") for kind in ("Junction", "XY", "LonLat")),
    *("viaJunctions", "viaXY", "viaLonLat", "departEdge", "arrivalEdge"),
)
_UNKNOWN_DEPART_POSITIONS = (
    "random",
    "random_free",
    "random_location",
    "free",
    "last",
    "splitFront",
)
_NOSE_GAP = 0.1  # sumo's "base" puts the vehicle's tail this far into the edge.


class Place(NamedTuple):
    edge: int
    position: float


class Stop(NamedTuple):
    place: Place
    lane: Lane | None
    duration: int
    until: int


class Trip(NamedTuple):
    profile: Profile
    depart: int
    start: Place
    via: tuple[int, ...]
    stops: tuple[Stop, ...]
    end: Place


def read_trip(
    element: Element, depart: int, kind: VehicleType, roads: Roads, note: Callable[[str], None]
) -> Trip:
    attributes = element.attributes
    for name in _UNSUPPORTED:
        if name in attributes:
            raise InputError(f"{name} is not supported; name edges with from, to and via")
    stops = tuple(_read_stop(stop, roads, note) for stop in element.find_all("stop"))
    via = tuple(roads.edge_index(edge, "via") for edge in attributes.get("via", "").split())
    implied = via or tuple(stop.place.edge for stop in stops)
    first, last = (
        _end_edge(attributes, "from", implied[:1], roads),
        _end_edge(attributes, "to", implied[-1:], roads),
    )
    end = Place(last, _arrival_position(attributes, roads.edges[last].length, note))

    length, given = roads.edges[first].length, attributes.get("departPos", "base")
    ahead = stops[0].place if stops else end
    if given in _UNKNOWN_DEPART_POSITIONS:
        note(
            f"departPos={excerpt(given)} is chosen by sumo; the times assume the start of the edge"
        )
    if given == "stop" and ahead.edge == first:
        position = ahead.position
    elif given in ("base", "stop", *_UNKNOWN_DEPART_POSITIONS):
        position = min(kind.length + _NOSE_GAP, ahead.position if ahead.edge == first else length)
    else:
        position = values.position(attributes, "departPos", length)
    return Trip(kind.profile(attributes), depart, Place(first, position), via, stops, end)


def _end_edge(attributes: Attributes, name: str, implied: tuple[int, ...], roads: Roads) -> int:
    if name in attributes:
        return roads.edge_index(attributes[name].strip(), name)
    if f"{name}Taz" in attributes:
        raise InputError(f"{name}Taz is not supported; name an edge with {name}")
    if not implied:
        raise values.unexpected(attributes, name, "an edge")
    return implied[0]


def _arrival_position(attributes: Attributes, length: float, note: Callable[[str], None]) -> float:
    given = attributes.get("arrivalPos")
    if given == "random":
        note("arrivalPos='random' is chosen by sumo; the times assume the end of the edge")
    if given in ("max", "random", "center"):
        return length / 2 if given == "center" else length
    return values.position(attributes, "arrivalPos", length)


def _read_stop(element: Element, roads: Roads, note: Callable[[str], None]) -> Stop:
    attributes = element.attributes
    try:
        if "jump" in attributes or "jumpUntil" in attributes:
            raise InputError("jump is not supported")
        for name in ("triggered", "containerTriggered", "expected", "speed", "onDemand", "index"):
            if attributes.get(name, "false").lower() not in ("false", "0", "end"):
                note(f"a stop's {name} is kept, but the times count only duration and until")
        place, lane = _stop_place(attributes, roads)
        duration, until = (
            values.ticks(attributes, name, 0, least=-1) for name in ("duration", "until")
        )
        return Stop(place, lane, max(0, duration), until)
    except InputError as error:
        raise element.blame(error) from None


def _stop_place(attributes: Attributes, roads: Roads) -> tuple[Place, Lane | None]:
    for name, kind in STOPPING_PLACE_KINDS.items():
        if name in attributes:
            known = roads.stopping_places.get((kind, attributes[name]))
            if known is None:
                raise InputError(
                    f"unknown {name} {excerpt(attributes[name])} (is an additional file missing?)"
                )
            return Place(known.edge, known.position), known.lane
    lane: Lane | None = None
    if "lane" in attributes:
        edge, lane = roads.lane(attributes["lane"])
    elif "edge" in attributes:
        edge = roads.edge_index(attributes["edge"], "edge")
    else:
        raise InputError("expected an edge, a lane or a stopping place such as busStop, found none")
    return Place(edge, values.position(attributes, "endPos", roads.edges[edge].length)), lane
