"""Reads the places that a demand names: ends, via points and stops."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.additional import STOPPING_PLACE_KINDS
from signalcab.sumo.formats.projection import Projection
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.roads import District, Roads, StoppingPlace
from signalcab.sumo.model.settings import Options
from signalcab.sumo.model.shapes import Locator
from signalcab.sumo.model.trips import Place, Stop
from signalcab.sumo.model.vehicle_types import permits

_UNTIMED = ("triggered", "containerTriggered", "expected", "speed", "onDemand")
_COORDINATES = ("x", "y", "lon", "lat")
_LEAST_STOP = 0.1  # Metres; sumo wants a stop to be this long.


class Places:
    def __init__(self, roads: Roads, options: Options) -> None:
        self.roads = roads
        self._options = options

    def ends(self, attributes: Attributes, end: str, vehicle_class: str) -> tuple[int, ...]:
        """The edges that a trip may go "from" or "to"; none if it does not say."""
        district = attributes.get(f"{end}Taz")
        if end in attributes and not (district and self._options.with_taz):
            return (self.roads.edge_index(attributes[end].strip(), end),)
        for kind in ("XY", "LonLat"):
            if (name := end + kind) in attributes:
                return (self._nearest(attributes[name], name, vehicle_class).edge,)
        if f"{end}Junction" in attributes:
            name, found = (
                f"{end}Junction",
                self._junction(attributes[f"{end}Junction"], f"{end}Junction"),
            )
        elif district is not None:
            name, found = f"{end}Taz", self._district(district, f"{end}Taz")
        else:
            return ()
        edges = tuple(e for e in found[end == "to"] if self.roads.is_open(e, vehicle_class))
        if not edges:
            raise InputError(
                f"{name}: "
                f"{excerpt(attributes[name])} has no edge to go {end} for vClass {vehicle_class}"
            )
        return edges

    def via(self, attributes: Attributes, vehicle_class: str) -> tuple[int | tuple[int, ...], ...]:
        """Edges, or for a junction the edges that lead into it."""
        for name in ("viaXY", "viaLonLat"):
            if name in attributes:
                return tuple(
                    self._nearest(word, name, vehicle_class).edge
                    for word in attributes[name].split()
                )
        if "viaJunctions" in attributes:
            return tuple(
                self._junction(word, "viaJunctions").destinations
                for word in attributes["viaJunctions"].split()
            )
        return tuple(
            self.roads.edge_index(edge, "via") for edge in attributes.get("via", "").split()
        )

    def stops(
        self, elements: list[Element], vehicle_class: str, note: Callable[[str], None]
    ) -> list[tuple[Stop, Element]]:
        """In the order of their indices, each with an element that names its lane or edge."""
        stops: list[tuple[Stop, Element]] = []
        for element in elements:
            try:
                attributes = self._located(element.attributes, vehicle_class)
                is_last = attributes.get("index", "end") in ("end", "fit", "repeat")
                index = len(stops) if is_last else values.whole(attributes, "index")
                kept = {name: value for name, value in attributes.items() if name != "index"}
                stop = self._stop(attributes, vehicle_class, note)
                stops.insert(index, (stop, replace(element, attributes=kept)))
            except InputError as error:
                raise element.blame(error) from None
        return stops

    def stopping_place(self, attributes: Attributes) -> StoppingPlace | None:
        for name, kind in STOPPING_PLACE_KINDS.items():
            if name in attributes:
                known = self.roads.stopping_places.get((kind, attributes[name]))
                if known is None:
                    raise InputError(
                        f"unknown {name} {excerpt(attributes[name])} (is an additional file "
                        "missing?)"
                    )
                return known
        return None

    @cached_property
    def projection(self) -> Projection:
        return Projection(self.roads)

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self.roads, self._options.mapmatch_distance)

    def _nearest(self, text: str, name: str, vehicle_class: str) -> Place:
        point = values.point(text, name)
        if name.endswith("LonLat"):
            point = self.projection.to_network(point)
        return self._locator.nearest(point, vehicle_class)

    def _junction(self, junction: str, name: str) -> District:
        if junction not in self.roads.junction_districts:
            raise InputError(f"{name}: unknown junction {excerpt(junction)}")
        return self.roads.junction_districts[junction]

    def _district(self, district: str, name: str) -> District:
        if district in self.roads.districts:
            return self.roads.districts[district]
        if self._options.junction_taz:
            return self._junction(district, name)
        raise InputError(
            f"{name}: unknown district {excerpt(district)} (is an additional file missing?)"
        )

    def _located(self, stop: Attributes, vehicle_class: str) -> Attributes:
        for name, first, second in (("XY", "x", "y"), ("LonLat", "lon", "lat")):
            if first in stop and not {"lane", "edge", *STOPPING_PLACE_KINDS} & stop.keys():
                edge, position = self._nearest(
                    f"{stop[first]},{stop.get(second)}", f"stop's {name}", vehicle_class
                )
                found = {
                    "edge": self.roads.edges[edge].id,
                    "endPos": f"{max(position - 0.005, 2 * _LEAST_STOP):.2f}",
                }
                return found | {
                    key: value for key, value in stop.items() if key not in _COORDINATES
                }
        return stop

    def _stop(
        self, attributes: Attributes, vehicle_class: str, note: Callable[[str], None]
    ) -> Stop:
        if "jump" in attributes or "jumpUntil" in attributes:
            raise InputError("jump is not supported")
        for name in _UNTIMED:
            if attributes.get(name, "false").lower() not in ("false", "0"):
                note(f"a stop's {name} is kept, but the times count only duration and until")
        if not {"duration", "until", "ended", *_UNTIMED} & attributes.keys():
            note("a stop without duration or until waits for a trigger; the times assume no wait")
        duration, until = (
            max(0, values.ticks(attributes, name, 0, -1)) for name in ("duration", "until")
        )
        is_parking = values.is_true(attributes, "parking") or "parkingArea" in attributes
        roads = self.roads
        lane: int | None = None
        if inside := roads.inside_lanes.get(
            attributes.get("lane") or f"{attributes.get('edge')}_0"
        ):
            place = Place(inside[0], roads.edges[inside[0]].length)
            return Stop(place, duration, until, None, is_parking, inside[1])
        if known := self.stopping_place(attributes):
            edge, lane, position, start, _accesses = known
        else:
            if "lane" in attributes:
                edge, lane = roads.lane(attributes["lane"])
            elif "edge" in attributes:
                edge = roads.edge_index(attributes["edge"], "edge")
            else:
                raise InputError(
                    "expected an edge, a lane or a stopping place such as busStop, found none"
                )
            position = _stop_position(attributes, roads.edges[edge].length)
            start = position
            if "startPos" in attributes:
                start = values.position(attributes, "startPos").on(roads.edges[edge].length)
        if lane is not None and not permits(
            roads.edges[edge].lanes[lane].permission, vehicle_class
        ):
            name = excerpt(roads.edges[edge].id)
            raise NoRouteError(
                f"the stop's lane on edge {name} is closed to vClass {vehicle_class}"
            )
        return Stop(Place(edge, position), duration, until, lane, is_parking, None, start)


def _stop_position(attributes: Attributes, length: float) -> float:
    end = values.position(attributes, "endPos")
    if not values.is_true(attributes, "friendlyPos"):
        metres = end.share * length + end.metres
        if not _LEAST_STOP <= metres <= length + _LEAST_STOP and "endPos" in attributes:
            raise values.unexpected(
                attributes, "endPos", f"a position from {_LEAST_STOP} to {length:g}"
            )
        if (
            "startPos" in attributes
            and values.position(attributes, "startPos").on(length) > metres - _LEAST_STOP + 1e-9
        ):
            raise values.unexpected(attributes, "startPos", "a position before endPos")
    return end.on(length)
