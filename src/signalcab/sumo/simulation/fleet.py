"""The vehicles and their routes as plain arrays: what a simulator is asked to drive."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from operator import attrgetter, itemgetter
from typing import TypeVar

from signalcab.sumo.model.persons import Person
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Path, Vehicle
from signalcab.sumo.model.vehicle_types import VehicleType

_Number = TypeVar("_Number", int, float)
# A vehicle's `departLane` is a lane's number, or one of these.
LIKELY_LANE, BEST_LANE, FREE_LANE, FIRST_LANE, RANDOM_LANE = range(-5, 0)
_LANE_WORDS = {"free": FREE_LANE, "allowed": FREE_LANE, "first": FIRST_LANE, "random": RANDOM_LANE}
_LANE_WORDS["best_prob"] = LIKELY_LANE


class Fleet:
    """`vehicles` are in order of departure. `VehicleType` and `Trip` describe the values."""

    def __init__(self, vehicles: Sequence[Vehicle], persons: Sequence[Person] = ()) -> None:
        self.vehicles, self.persons = vehicles, persons
        trips = [vehicle.trip for vehicle in vehicles]
        kinds = [trip.kind for trip in trips]
        self.classes = sorted({kind.vehicle_class for kind in kinds})
        self.class_numbers = array("i", [self.classes.index(kind.vehicle_class) for kind in kinds])

        def column(name: str) -> array[float]:
            return array("d", [*map(itemgetter(VehicleType._fields.index(name)), kinds)])

        self.lengths, self.min_gaps = column("length"), column("min_gap")  # Metres.
        self.accels, self.decels = column("accel"), column("decel")  # Metres a second squared.
        self.max_speeds, self.desired_speeds = column("max_speed"), column("desired_speed")
        self.speed_factors, self.deviations = column("speed_factor"), column("speed_deviation")
        self.sigmas, self.taus = column("sigma"), column("tau")
        self.impatiences = column("impatience")
        self.cooperations = column("cooperation")
        self.route_eagerness = column("route_eagerness")
        self.speed_eagerness = column("speed_eagerness")
        self.right_eagerness = column("right_eagerness")
        self.adapts_depart_speed = array("b", map(attrgetter("adapts_depart_speed"), trips))
        self.random_starts = array("b", [trip.random_ends[0] for trip in trips])
        self.random_ends = array("b", [trip.random_ends[1] for trip in trips])
        self.departs = array("q", [vehicle.depart for vehicle in vehicles])  # Ticks.
        self.depart_speeds = array("d", [trip.depart_speed for trip in trips])
        lanes = (trip.depart_lane for trip in trips)
        self.depart_lanes = array(
            "i", [_LANE_WORDS.get(k, BEST_LANE) if isinstance(k, str) else k for k in lanes]
        )
        stops = [(vehicle, stop) for vehicle in vehicles for stop in vehicle.trip.stops]
        self.first_stops = array("i", accumulate((len(trip.stops) for trip in trips), initial=0))
        self.stop_positions = array("d", [stop.place.position for _, stop in stops])
        # As in sumo, it fits into a stopping place if half of it does.
        self.stop_starts = array("d", [s.start + v.trip.kind.length / 2 for v, s in stops])
        self.stop_lanes = array("i", [-1 if s.lane is None else s.lane for _, s in stops])
        self.stop_durations = array("q", [stop.duration for _, stop in stops])
        self.stop_untils = array("q", [v.leaves(stop, -stop.duration) for v, stop in stops])
        self.stop_parks = array("b", [stop.is_parking for _, stop in stops])

    def matching(self, filters: Sequence[str]) -> array[int]:
        """For each vehicle, a bit for each of those lists of types that names its type."""
        names = [set(types.split()) for types in filters]

        @cache
        def bits(kind: VehicleType) -> int:
            own = (kind.name, *kind.distributions)
            return sum((not types.isdisjoint(own)) << k for k, types in enumerate(names))

        return array("q", [bits(vehicle.trip.kind) for vehicle in self.vehicles if filters])


def grown(values: array[_Number], size: int) -> array[_Number]:
    """A copy with room for at least that many, so that growing often costs little."""
    view = memoryview(values)
    more = max(size - len(view), len(view) // 2) * view.itemsize
    return array(view.format, view.tobytes() + bytes(more))


class Routes:
    """All routes end to end. A *route index* is a place in `edges`; vehicle `k` has
    `first_indices[k]` up to `first_indices[k + 1]`."""

    def __init__(
        self, fleet: Fleet, paths: Sequence[Path], roads: Roads, similar: Routes | None = None
    ) -> None:
        """Positions are taken over from `similar` where a route has the same ends."""
        self.paths = paths = [
            path
            if isinstance(path.edges, array)
            else Path(array("i", path.edges), path.stop_indices)
            for path in paths
        ]
        self.first_indices = array("i", accumulate((len(path.edges) for path in paths), initial=0))
        self.edges = array("i", b"".join([path.edges for path in paths]))  # type: ignore[misc]
        firsts = zip(self.first_indices, paths, strict=False) if fleet.stop_positions else ()
        self.stop_indices = array(
            "i", [first + k for first, path in firsts for k in path.stop_indices]
        )
        # Metres along the first and the last edge.
        self.start_positions: array[float] = array("d", [0]) * len(paths)
        self.end_positions: array[float] = array("d", [0]) * len(paths)
        changed: Sequence[int] = range(len(paths))
        if similar:
            self.start_positions[:] = similar.start_positions
            self.end_positions[:] = similar.end_positions
            changed = [
                k
                for k, (new, old) in enumerate(zip(paths, similar.paths, strict=True))
                if new is not old and (new[0][0], new[0][-1]) != (old[0][0], old[0][-1])
            ]
        for k in changed:
            trip, edges = fleet.vehicles[k].trip, paths[k].edges
            self.start_positions[k] = trip.start_on(edges[0], roads).position
            self.end_positions[k] = trip.end_on(edges[-1], roads).position
