"""What vehicles have to do, and how they do it."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple, Protocol

from signalcab.errors import InputError, excerpt
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.vehicle_types import Profile, VehicleType

_NOSE_GAP = 0.1  # sumo's "base" puts the vehicle's tail this far into the edge.


class Position(NamedTuple):
    """On an edge that may not be chosen yet: a share of its length, and then some metres."""

    share: float
    metres: float = 0

    def on(self, length: float) -> float:
        return min(max(self.share * length + self.metres, 0), length)


class Place(NamedTuple):
    edge: int
    position: float


class Stop(NamedTuple):
    place: Place
    duration: int
    until: int  # 0 if it has none.
    lane: int | None = None
    is_parking: bool = False
    onward: int | None = None  # A stop inside a junction lies on the way to this edge.
    start: float = inf  # From here on a vehicle has reached it, if others stand further on.


class Trip(NamedTuple):
    """From the best of `origins` to the best of `destinations`. A flow's vehicles share one."""

    kind: VehicleType
    origins: tuple[int, ...]
    destinations: tuple[int, ...]
    via: tuple[int | tuple[int, ...], ...] = ()  # Each an edge, or edges of which any will do.
    stops: tuple[Stop, ...] = ()
    depart_position: Position | None = None  # By default, as soon as the vehicle fits.
    arrival_position: Position = Position(1)
    depart_speed: float = inf  # By default, that of the traffic.
    given: "Path | None" = None  # A route to keep.
    depart_lane: int | str = "best_prob"  # A number, or one of sumo's words.
    fixed_ends: tuple[bool, bool] = (
        False,
        False,
    )  # Whether it names a lane, position or speed there.
    line: str = ""
    adapts_depart_speed: bool = False  # It departs more slowly rather than wait for a gap.
    random_ends: tuple[bool, bool] = (False, False)  # Whether sumo draws the position there.

    def start_on(self, edge: int, roads: Roads) -> Place:
        length = roads.edges[edge].length
        if self.depart_position:
            return Place(edge, self.depart_position.on(length))
        ahead = length
        if self.stops and self.stops[0].place.edge == edge:
            ahead = self.stops[0].place.position
        elif not self.stops and edge in self.destinations:
            ahead = self.arrival_position.on(length)
        return Place(edge, min(self.kind.length + _NOSE_GAP, ahead))

    def end_on(self, edge: int, roads: Roads) -> Place:
        return Place(edge, self.arrival_position.on(roads.edges[edge].length))


class Source(Protocol):
    """Where a vehicle was read, with all that we only pass on."""

    def blame(self, error: InputError) -> InputError: ...


class Vehicle(NamedTuple):
    id: str
    depart: int
    trip: Trip
    source: Source | None = None
    lateness: int = 0  # As in sumo, the timetable of a flow's stops moves with each departure.

    def leaves(self, stop: Stop, arrive: int) -> int:
        return max(arrive + stop.duration, stop.until and stop.until + self.lateness)


class Path(NamedTuple):
    edges: Sequence[int]
    stop_indices: tuple[int, ...] = ()  # For each stop, its place in `edges`.


class Timetable(NamedTuple):
    """Ticks along a path. A stop line is passed when a vehicle at full speed would pass it."""

    profile: Profile  # Whose free driving the times are set against.
    enters: int
    leaves: Sequence[int]  # For each edge; for the last, as if it went on to the end.
    # For an edge with the start or a stop: when free driving from there reaches its end. Else 0.
    restarts: Sequence[int]
    stops: Sequence[tuple[int, int]]
    red_waits: Sequence[int] = ()  # For each edge, the seconds at an adaptive light's red.

    def __reduce__(self) -> tuple[object, ...]:
        """Its sequences may be views of a whole run's arrays, which cannot be pickled."""
        return Timetable, (self.profile, self.enters, *([*values] for values in self[2:]))


class RoutedTrip(NamedTuple):
    path: Path
    arrive: int
    timetable: Timetable | None = None  # None for a lone vehicle, whose times follow from its path.


def given_path(trip: Trip, edges: Sequence[int], roads: Roads) -> Path:
    """Refuses what sumo would: a gap, a closed edge, or a stop that the route does not reach."""
    vehicle_class = trip.kind.vehicle_class
    if not roads.is_open(edges[0], vehicle_class):
        raise InputError(
            f"edge {excerpt(roads.edges[edges[0]].id)} is closed to vClass {vehicle_class}"
        )
    for index in range(1, len(edges)):
        if not roads.joins(edges[index - 1], edges[index], vehicle_class):
            source, target = (
                excerpt(roads.edges[edge].id) for edge in edges[index - 1 : index + 1]
            )
            raise InputError(
                f"its route has a gap from edge {source} to edge {target} for vClass "
                f"{vehicle_class}"
            )
    indices, index, position = [], 0, trip.start_on(edges[0], roads).position
    for number, stop in enumerate(trip.stops, 1):
        index += edges[index] == stop.place.edge and stop.place.position < position
        while index < len(edges) and not (
            edges[index] == stop.place.edge and stop.onward in (None, *edges[index + 1 : index + 2])
        ):
            index += 1
        if index == len(edges):
            name = excerpt(roads.edges[stop.place.edge].id)
            raise InputError(f"stop {number}, on edge {name}, does not lie ahead on its route")
        indices.append(index)
        position = stop.place.position
    return Path(edges, tuple(indices))
