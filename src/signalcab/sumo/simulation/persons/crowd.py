"""The persons, their plans and the crossings as arrays, which no run changes."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from signalcab.sumo.model.persons import Cross, Pause, Ride
from signalcab.sumo.model.vehicle_types import CAPACITIES
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.persons.parameters import WALKING
from signalcab.sumo.simulation.persons.zones import Zones
from signalcab.sumo.simulation.state.layout import LaneLayout, firsts

WALK, PAUSE, RIDE, DONE = range(4)
_USUAL_CAPACITY = 4
_NARROWEST = 0.5  # Metres: on any crossing one person fits.


class Crowd:
    """Where items have several of something, item `k` has `first_x[k]` up to `first_x[k + 1]`."""

    def __init__(self, layout: LaneLayout, fleet: Fleet) -> None:
        persons, crossings = fleet.persons, layout.roads.crossings if fleet.persons else {}
        numbers = {name: number for number, name in enumerate(crossings)}
        plans = {id(person.plan): person.plan for person in persons}
        lengths = (len(plan.stages) + 1 for plan in plans.values())
        starts = dict(zip(plans, accumulate(lengths, initial=0), strict=False))
        self.departs = array("q", [person.depart for person in persons])
        self.first_stages = array("i", [starts[id(person.plan)] for person in persons])
        self.top_speeds = array("d", [person.plan.kind.top_speed for person in persons])
        self.deviations = array("d", [person.plan.kind.speed_deviation for person in persons])
        # For each stage: its kind; the metres to walk, or ticks to pause; when the pause may end;
        # and the crossing that follows the walk, or the number of the ride, or -1.
        self.kinds, self.amounts, self.untils = array("b"), array("d"), array("q")
        self.targets, self.is_backward = array("i"), array("b")
        rides: dict[Ride, int] = {}
        for stage in (stage for plan in plans.values() for stage in (*plan.stages, None)):
            if isinstance(stage, Cross):
                self._add(WALK, stage.metres, 0, numbers.get(stage.crossing, -1), stage.is_backward)
            elif isinstance(stage, Pause):
                self._add(PAUSE, stage.duration, stage.until)
            elif isinstance(stage, Ride):
                self._add(RIDE, target=rides.setdefault(stage, len(rides)))
            else:
                self._add(DONE)
        self.ride_count = len(rides)
        # For each stop of each vehicle: the rides that begin there, and the stops where they end.
        served = [*_rides_served(fleet, rides)]
        self.first_rides = firsts(served)
        self.rides = array("i", [ride for own in served for ride, _ in own])
        self.ride_ends = array("i", [end for own in served for _, end in own])
        kinds = [vehicle.trip.kind for vehicle in fleet.vehicles if rides]
        self.boarding_ticks = array("q", [round(1000 * kind.boarding_duration) for kind in kinds])
        self.capacities = array(
            "i",
            [
                CAPACITIES.get(kind.vehicle_class, _USUAL_CAPACITY)
                if kind.person_capacity is None
                else kind.person_capacity
                for kind in kinds
            ],
        )
        self.first_link = len(layout.entries)  # The crossings' place among the connections.
        self.crossing_lengths = array("d", [own.length for own in crossings.values()])
        self.crossing_widths = array("d", [max(c.width, _NARROWEST) for c in crossings.values()])
        # For each end of each crossing, the metres across the walking area there.
        self.kerb_depths = array("d", [0]) * (2 * len(crossings))
        for one, other in layout.roads.footway_joins if crossings else ():
            for end, (area, crossing) in enumerate(((one, other), (other, one))):
                if crossing in numbers:
                    depth = layout.roads.walking_areas.get(area, 0)
                    self.kerb_depths[2 * numbers[crossing] + end] = depth
        targets = zip(self.kinds, self.targets, strict=True)
        self.zones = Zones(layout, {target for kind, target in targets if kind == WALK} - {-1})

    def _add(
        self,
        kind: int,
        amount: float = 0,
        until: int = 0,
        target: int = -1,
        is_backward: bool = False,
    ) -> None:
        self.kinds.append(kind)
        self.amounts.append(amount)
        self.untils.append(until)
        self.targets.append(target)
        self.is_backward.append(is_backward)


def _rides_served(fleet: Fleet, rides: dict[Ride, int]) -> Iterator[list[tuple[int, int]]]:
    by_edge, reach = defaultdict(list), WALKING.boarding_reach
    for ride in rides:
        by_edge[ride.start.edge].append(ride)
    for index, vehicle in enumerate(fleet.vehicles if rides else ()):
        trip, first = vehicle.trip, fleet.first_stops[index]
        for number, stop in enumerate(trip.stops):
            own = []
            for ride in by_edge.get(stop.place.edge, ()):
                low, high = min(stop.start, stop.place.position), stop.place.position
                is_near = low - reach <= ride.start.position <= high + reach
                if not is_near or ride.lines.isdisjoint(("ANY", trip.line, vehicle.id)):
                    continue
                later = range(number + 1, len(trip.stops))
                end = next(
                    (first + k for k in later if trip.stops[k].place.edge == ride.goal.edge), -1
                )
                if end >= 0 or "ANY" not in ride.lines:  # It then rides to the end of the route.
                    own.append((rides[ride], end))
            yield own
