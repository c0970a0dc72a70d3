# cython: infer_types=True
"""Lane changes, after the LMRS of Schakel, Knoop and van Arem (2012).

As a driver's desire for the next lane rises, they take a free gap, then match that lane's speed,
and then are given room. A gap is safe if nobody need brake harder than a bound for it, as in the
MOBIL of Kesting, Treiber and Helbing (2007).
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.incentives import Incentives
from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, this is a C function; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.setup import RunSetup

_MARGIN = 0.1  # Metres, so that a gap that is being opened does get wide enough.


class LaneChanges:
    def __init__(
        self, setup: RunSetup, vehicles: Vehicles, lanes: Lanes, route_lanes: RouteLanes
    ) -> None:
        self.network: LaneNetwork = setup.network
        self.vehicles, self.lanes, self.route_lanes = vehicles, lanes, route_lanes
        self.neighbours = Neighbours(setup.network, vehicles, lanes, route_lanes)
        self.incentives = Incentives(setup.fleet, vehicles, lanes, route_lanes, self.neighbours)
        self.cooperations = setup.fleet.cooperations
        model, step = LANE_CHANGING, vehicles.step_length
        self.free_desire, self.sync_desire = model.free_desire, model.sync_desire
        self.cooperation_desire, self.safe_braking = model.cooperation_desire, model.safe_braking
        self.falling_back = model.falling_back * step
        self.seeking_time, self.route_distance = model.seeking_time / step, model.route_distance
        self.undertaking = model.undertaking * step
        self.congested_speed = model.congested_speed * step
        self.helpers = model.helpers
        # The step in which each driver next thinks of changing.
        self.next_tries = array("q", [0]) * vehicles.count

    def change(self) -> None:
        """Once all have moved. It may set `Vehicles.speed_caps` for the next step."""
        k: cython.int
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            if self.network.rightmost_lanes[self.network.road_lane(lane)] < 0:
                continue
            vehicle = self.lanes.heads[lane]
            while vehicle >= 0:
                follower = self.vehicles.followers[vehicle]
                if lane >= self.network.road_lanes:
                    self._consider_in_junction(vehicle, lane)
                elif self.next_tries[vehicle] <= self.vehicles.now:
                    self._consider(vehicle, lane)
                vehicle = follower

    def _consider(self, vehicle: cython.int, lane: cython.int) -> None:
        if self.vehicles.is_at_stop(vehicle):
            return
        right = self._open(vehicle, self.network.right_lanes[lane])
        left = self._open(vehicle, self.network.left_lanes[lane])
        self.next_tries[vehicle] = self.incentives.look(vehicle, right, left)
        to_right = self.incentives.desire(vehicle, lane, right) if right >= 0 else 0.0
        to_left = self.incentives.desire(vehicle, lane, left) if left >= 0 else 0.0
        is_done: cython.bint
        if to_left > to_right:
            is_done = self._pursue(vehicle, left, to_left) or self._pursue(vehicle, right, to_right)
        else:
            is_done = self._pursue(vehicle, right, to_right) or self._pursue(vehicle, left, to_left)
        if is_done or left < 0 or max(to_left, to_right) >= self.sync_desire:
            return
        if self.vehicles.speeds[vehicle] > self.congested_speed:
            self._stay_behind(vehicle, left)

    def _pursue(
        self, vehicle: cython.int, target: cython.int, desire: cython.double
    ) -> cython.bint:
        """Whether it has changed to that lane."""
        if desire < self.free_desire:
            return False
        self.next_tries[vehicle] = self.vehicles.now + 1
        if self._has_gap(vehicle, target, desire):
            self._move_over(vehicle, target, self.neighbours.next_on(vehicle, target))
            return True
        if desire >= self.sync_desire:
            if self.vehicles.waits[vehicle] > 0 and self._swap(vehicle, target):
                return True
            self._synchronise(vehicle, target)
        if desire >= self.cooperation_desire:
            self._ask_for_room(vehicle, target)
        return False

    def _consider_in_junction(self, vehicle: cython.int, lane: cython.int) -> None:
        """Here a driver takes a free gap for the route's sake, and no more."""
        onward = self.network.road_lane(lane)
        index: cython.int = self.vehicles.route_indices[vehicle] + 1
        offset = self.route_lanes.offset(onward, index)
        if offset == 0:
            return
        position = self.vehicles.positions[vehicle]
        beyond = position - self.network.lane_lengths[lane]
        desire = self.incentives.urge_to_leave(vehicle, onward, index, beyond)
        target = self.neighbours.parallel(vehicle, lane, offset)
        if desire < self.free_desire or target < 0 or self.next_tries[vehicle] > self.vehicles.now:
            return
        if position <= self.network.lane_lengths[target] and self._has_gap(vehicle, target, desire):
            self._move_over(vehicle, target, self.neighbours.next_on(vehicle, target))

    def _open(self, vehicle: cython.int, lane: cython.int) -> cython.int:
        return lane if lane >= 0 and self.route_lanes.admits(vehicle, lane) else -1

    def _move_over(self, vehicle: cython.int, target: cython.int, leader: cython.int) -> None:
        self.lanes.shift(vehicle, target, leader)
        self.incentives.forget(vehicle)
        self.next_tries[vehicle] = self.vehicles.now + 1

    def _has_gap(
        self, vehicle: cython.int, target: cython.int, desire: cython.double
    ) -> cython.bint:
        leader = self.neighbours.ahead(vehicle, target)
        if leader >= 0 and not self._can_follow(vehicle, leader, self.neighbours.gap, desire):
            return False
        follower = self.neighbours.behind(vehicle, target)
        return follower < 0 or self._can_follow(follower, vehicle, self.neighbours.gap, desire)

    def _can_follow(
        self, vehicle: cython.int, leader: cython.int, gap: cython.double, desire: cython.double
    ) -> cython.bint:
        """The braking that it would need within its reaction time may grow with the desire."""
        if gap < self.vehicles.min_gaps[vehicle]:
            return False
        bound = desire * self.safe_braking * self.vehicles.decels[vehicle]
        excess = self.vehicles.speeds[vehicle] - self.vehicles.follow(vehicle, leader, gap)
        return excess <= bound * self.vehicles.taus[vehicle]

    def _synchronise(self, vehicle: cython.int, target: cython.int) -> None:
        """It falls in behind its leader on that lane as its own runs out, and at once if the two
        must trade lanes."""
        leader = self.neighbours.ahead(vehicle, target)
        if leader >= 0:
            speed = self.vehicles.follow(vehicle, leader, self.neighbours.gap - _MARGIN)
            if not self._needs(leader, self.vehicles.lanes[vehicle]):
                speed = max(speed, self.vehicles.speeds[leader] - self.falling_back)
                speed = max(speed, self._seeking_speed(vehicle, target))
            self._slow_to(vehicle, speed, 1.0)

    def _seeking_speed(self, vehicle: cython.int, target: cython.int) -> cython.double:
        """At which it drives along that lane in search of a gap. It takes the nearest gap instead
        if the driver behind would be shut in by it at the lane's end."""
        follower = self.vehicles.followers[vehicle]
        if follower >= 0 and not self._needs(follower, target):
            return 0.0
        lane, index = self.vehicles.lanes[vehicle], self.vehicles.route_indices[vehicle]
        changes: cython.int = max(abs(self.route_lanes.offset(lane, index)), 1)
        spare = self.incentives.distance_left(vehicle) / changes - self.route_distance
        return spare / self.seeking_time

    def _ask_for_room(self, vehicle: cython.int, target: cython.int) -> None:
        """Of the first driver behind who can still fall in behind it. Those before drive past."""
        other = self.neighbours.behind(vehicle, target)
        gap = self.neighbours.gap
        for _ in range(self.helpers):
            if other < 0:
                return
            closing = max(self.vehicles.speeds[other] - self.vehicles.speeds[vehicle], 0.0)
            spare = gap - self.vehicles.min_gaps[other] + self.vehicles.braking[vehicle]
            if 2 * spare * self.vehicles.decels[other] >= closing * closing:
                self._give_room(other, vehicle, target, gap)
                return
            gap += self.vehicles.positions[other]
            other = self.vehicles.followers[other]
            gap -= self.vehicles.positions[other] if other >= 0 else 0.0

    def _give_room(
        self, vehicle: cython.int, changer: cython.int, lane: cython.int, gap: cython.double
    ) -> None:
        """By moving over if it can, and else by braking as hard as its driver is willing to."""
        speed = self.vehicles.follow(vehicle, changer, gap - _MARGIN)
        speed = max(speed - self._slowing(changer), 0.0)
        cooperation = self.cooperations[vehicle]
        if cooperation < 0 or speed >= self.vehicles.free_speed(vehicle):
            return
        side = lane - self.vehicles.lanes[changer]
        if not self._make_way(vehicle, lane, side) and cooperation > 0:
            self._slow_to(vehicle, speed, min(cooperation, 1.0))

    def _slowing(self, vehicle: cython.int) -> cython.double:
        """The speed that it is about to lose, for a gap or for its lane's end. A helper who did not
        allow for that would brake in step with it, and no gap would open before both stood."""
        speed = self.vehicles.speeds[vehicle]
        most = safe_speed(
            self.incentives.distance_left(vehicle), self.vehicles.decels[vehicle], 1.0
        )
        return speed - min(speed, most, self.vehicles.speed_caps[vehicle])

    def _make_way(self, vehicle: cython.int, lane: cython.int, side: cython.int) -> cython.bint:
        """Whether it has left that lane to that side, as a courtesy."""
        target = self._open(vehicle, self.network.beside(lane, side))
        if target < 0 or self.vehicles.lanes[vehicle] != lane or self.vehicles.is_at_stop(vehicle):
            return False
        if self.incentives.for_route(vehicle, lane, target) < 0:
            return False
        if not self._has_gap(vehicle, target, 0.0):
            return False
        self._move_over(vehicle, target, self.neighbours.next_on(vehicle, target))
        return True

    def _stay_behind(self, vehicle: cython.int, left: cython.int) -> None:
        """Nobody overtakes on the right, but in congestion."""
        leader = self.neighbours.ahead(vehicle, left)
        if leader < 0:
            return
        wish = self.vehicles.free_speed(vehicle)
        speed = max(self.vehicles.speeds[leader] + self.undertaking, self.congested_speed)
        if speed < wish:
            speed = max(speed, self.vehicles.follow(vehicle, leader, self.neighbours.gap))
        if speed < wish:
            self._slow_to(vehicle, speed, 1.0)
            self.next_tries[vehicle] = self.vehicles.now + 1

    def _slow_to(self, vehicle: cython.int, speed: cython.double, share: cython.double) -> None:
        """In the next step, with at most that share of its deceleration."""
        speed = max(speed, self.vehicles.speeds[vehicle] - share * self.vehicles.decels[vehicle])
        self.vehicles.speed_caps[vehicle] = min(self.vehicles.speed_caps[vehicle], speed)

    def _needs(self, vehicle: cython.int, target: cython.int) -> cython.bint:
        """Whether its route leads it to that lane, which lies beside its own."""
        lane = self.vehicles.lanes[vehicle]
        if lane < 0 or self.network.lane_edges[lane] != self.network.lane_edges[target]:
            return False
        offset = self.route_lanes.offset(lane, self.vehicles.route_indices[vehicle])
        return offset * (target - lane) > 0

    def _swap(self, vehicle: cython.int, target: cython.int) -> cython.bint:
        """Two who stand side by side, and each need the other's lane, trade places."""
        lane, other = self.vehicles.lanes[vehicle], self.neighbours.next_on(vehicle, target)
        if other < 0 or self.vehicles.waits[other] == 0 or not self._needs(other, lane):
            return False
        if not self._fits(vehicle, other) or not self._fits(other, vehicle):
            return False
        leader = self.vehicles.leaders[vehicle]
        self._move_over(vehicle, target, other)
        self._move_over(other, lane, leader)
        return True

    def _fits(self, vehicle: cython.int, other: cython.int) -> cython.bint:
        """Between the other's leader and follower."""
        leader, follower = self.vehicles.leaders[other], self.vehicles.followers[other]
        if leader >= 0 and self.vehicles.back(leader) < self.vehicles.positions[vehicle]:
            return False
        return follower < 0 or self.vehicles.positions[follower] <= self.vehicles.back(vehicle)
