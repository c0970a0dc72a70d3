# cython: infer_types=True
"""A driver's desire for the next lane: to follow the route, to gain speed and to keep right."""

from __future__ import annotations

from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet


class Incentives:
    def __init__(
        self,
        fleet: Fleet,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        neighbours: Neighbours,
    ) -> None:
        self.vehicles, self.lanes = vehicles, lanes
        self.route_lanes, self.neighbours = route_lanes, neighbours
        self.route_eagerness = fleet.route_eagerness
        self.speed_eagerness, self.right_eagerness = fleet.speed_eagerness, fleet.right_eagerness
        model, step = LANE_CHANGING, vehicles.step_length
        self.free_desire, self.sync_desire = model.free_desire, model.sync_desire
        self.cooperation_desire = model.cooperation_desire
        self.route_distance, self.route_time = model.route_distance, model.route_time / step
        self.anticipation, self.speed_gain = model.anticipation / step, model.speed_gain
        self.right_anticipation = model.right_anticipation / step
        self.right_chance = model.look_interval / model.right_delay
        self.passing_room = model.passing_room

    def desire(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.double:
        route = self.for_route(vehicle, lane, target)
        if route >= self.cooperation_desire or route <= -self.sync_desire:
            return route
        cruise = self.vehicles.cruises[vehicle]
        here = self._anticipated(vehicle, lane, self.anticipation)
        if here >= cruise and target > lane and route <= 0:
            return route
        gain = self._anticipated(vehicle, target, self.anticipation) - here
        voluntary = self.speed_eagerness[vehicle] * gain / (self.speed_gain * cruise)
        if (
            target < lane
            and route >= 0
            and gain >= 0
            and self.vehicles.draw(vehicle) < self.right_chance * self.right_eagerness[vehicle]
            and self._anticipated(vehicle, target, self.right_anticipation) >= cruise
        ):
            voluntary += self.free_desire
        if route * voluntary < 0 and abs(route) > self.sync_desire:
            voluntary *= (self.cooperation_desire - abs(route)) / (
                self.cooperation_desire - self.sync_desire
            )
        return min(route + voluntary, max(route, self.sync_desire - 0.01))

    def for_route(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.double:
        """The urge to leave its lane, or less than 0 if there is more urge to leave the other."""
        index = self.vehicles.route_indices[vehicle]
        position = self.vehicles.positions[vehicle]
        offset = self.route_lanes.offset(lane, index)
        here = there = 0.0
        if offset * (target - lane) > 0:
            here = self._urge(vehicle, self.route_lanes.reach(lane, index) - position, abs(offset))
        else:
            left = self.route_lanes.reach(target, index) - position
            there = self._urge(vehicle, left, abs(self.route_lanes.offset(target, index)))
        own, other = self._blockage(vehicle, lane), self._blockage(vehicle, target)
        if other < own and other + self.passing_room < self.route_lanes.reach(lane, index):
            return -self._urge(vehicle, other - position, 1)
        if own < other and own + self.passing_room < self.route_lanes.reach(target, index):
            return max(here, self._urge(vehicle, own - position, 1))
        return here - there

    def _urge(
        self, vehicle: cython.int, distance: cython.double, changes: cython.int
    ) -> cython.double:
        """From 0 to 1, when that many changes are due within that distance."""
        if changes == 0:
            return 0.0
        needed = max(self.route_distance, self.route_time * self.vehicles.speeds[vehicle])
        return min(max(1 - distance / (changes * needed), 0.0), 1.0)

    def _blockage(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """The position of the next vehicle ahead on that lane that is at a stop."""
        if self.lanes.stopped_until[lane] >= self.vehicles.now:
            other = self.neighbours.next_on(vehicle, lane)
            while other >= 0 and not self.vehicles.is_at_stop(other):
                other = self.vehicles.leaders[other]
            halt = self.vehicles.halts[vehicle]
            if other >= 0 and not 0 <= halt < self.vehicles.positions[other] + self.passing_room:
                return self.vehicles.positions[other]
        return 1e18

    def _anticipated(
        self, vehicle: cython.int, lane: cython.int, steps: cython.double
    ) -> cython.double:
        """The mean speed that it could keep on that lane for so long."""
        speed = self.vehicles.cruise(vehicle, lane)
        leader = self.neighbours.ahead(vehicle, lane, speed * steps)
        if leader < 0:
            return speed
        pace = self.vehicles.speeds[leader]
        spare = self.neighbours.gap - self.vehicles.min_gaps[vehicle]
        spare -= pace * self.vehicles.taus[vehicle]
        return min(speed, pace + max(spare, 0.0) / steps)
