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

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup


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
        self.safe_braking, self.gentle_braking = model.safe_braking, model.gentle_braking
        self.creeping = model.creeping * step
        self.look_interval = max(round(model.look_interval / step), 1)
        self.settling = max(round(model.settling / step), 1)
        self.next_looks = array("q", [0]) * vehicles.count  # The step of each driver's next look.

    def change(self) -> None:
        """Once all have moved. It may set `Vehicles.speed_caps` for the next step."""
        k: cython.int
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            if self.network.rightmost_lanes[lane] < 0:
                continue
            vehicle = self.lanes.heads[lane]
            while vehicle >= 0:
                follower = self.vehicles.followers[vehicle]
                if self.next_looks[vehicle] <= self.vehicles.now:
                    self._consider(vehicle, lane)
                vehicle = follower

    def _consider(self, vehicle: cython.int, lane: cython.int) -> None:
        self.next_looks[vehicle] = self.vehicles.now + self.look_interval
        if self.vehicles.is_at_stop(vehicle):
            return
        right = self._desire(vehicle, lane, self.network.right_lanes[lane])
        left = self._desire(vehicle, lane, self.network.left_lanes[lane])
        desire, target = max(left, right), lane + 1 if left > right else lane - 1
        if desire < self.incentives.free_desire:
            return
        if self._has_gap(vehicle, target, desire):
            self._move_over(vehicle, target)
        elif desire >= self.incentives.sync_desire:
            self.next_looks[vehicle] = self.vehicles.now + 1
            if self.vehicles.waits[vehicle] > 0 and self._swap(vehicle, lane, target):
                return
            self._synchronise(vehicle, target)
            if desire >= self.incentives.cooperation_desire:
                self._ask_for_room(vehicle, target)

    def _desire(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.double:
        if target < 0 or not self.route_lanes.admits(vehicle, target):
            return -1.0
        return self.incentives.desire(vehicle, lane, target)

    def _move_over(self, vehicle: cython.int, target: cython.int) -> None:
        self.lanes.shift(vehicle, target, self.neighbours.next_on(vehicle, target))
        offset = self.route_lanes.offset(target, self.vehicles.route_indices[vehicle])
        pause = self.settling if offset == 0 else self.look_interval
        self.next_looks[vehicle] = self.vehicles.now + pause

    def _has_gap(
        self, vehicle: cython.int, target: cython.int, desire: cython.double
    ) -> cython.bint:
        leader = self.neighbours.ahead(vehicle, target, self._sight(vehicle))
        if leader >= 0 and not self._can_follow(vehicle, leader, self.neighbours.gap, desire):
            return False
        follower = self.neighbours.behind(vehicle, target, self._sight(vehicle))
        return follower < 0 or self._can_follow(follower, vehicle, self.neighbours.gap, desire)

    def _sight(self, vehicle: cython.int) -> cython.double:
        """Somewhat more than traffic at its desired speed needs to stop."""
        return self.vehicles.reach(vehicle, 1.2 * self.vehicles.cruises[vehicle])

    def _can_follow(
        self, vehicle: cython.int, leader: cython.int, gap: cython.double, desire: cython.double
    ) -> cython.bint:
        if gap < self.vehicles.min_gaps[vehicle]:
            return False
        braking = self.vehicles.speeds[vehicle] - self.vehicles.follow(vehicle, leader, gap)
        return braking <= desire * self.safe_braking * self.vehicles.decels[vehicle]

    def _synchronise(self, vehicle: cython.int, target: cython.int) -> None:
        leader = self.neighbours.ahead(vehicle, target, self._sight(vehicle))
        if leader >= 0:
            speed = self.vehicles.follow(vehicle, leader, self.neighbours.gap)
            is_rival = self._needs(leader, self.vehicles.lanes[vehicle])
            self._ease_off(vehicle, speed if is_rival else max(speed, self.creeping))

    def _ask_for_room(self, vehicle: cython.int, target: cython.int) -> None:
        """Of the first driver behind who can fall in by braking gently. Those before drive past."""
        other = self.neighbours.behind(vehicle, target, self._sight(vehicle))
        gap, speed = self.neighbours.gap, self.vehicles.speeds[vehicle]
        while other >= 0:
            closing = max(self.vehicles.speeds[other] - speed, 0.0)
            braking = 2 * self.gentle_braking * self.vehicles.decels[other]
            spare = gap - self.vehicles.min_gaps[other] + speed * speed / braking
            if spare >= closing * closing / braking:
                if self.cooperations[other] > 0:
                    self._ease_off(other, self.vehicles.follow(other, vehicle, gap - 0.1))
                return
            gap += self.vehicles.positions[other]
            other = self.vehicles.followers[other]
            gap -= self.vehicles.positions[other] if other >= 0 else 0.0

    def _ease_off(self, vehicle: cython.int, speed: cython.double) -> None:
        least = self.vehicles.speeds[vehicle] - self.gentle_braking * self.vehicles.decels[vehicle]
        self.vehicles.speed_caps[vehicle] = min(
            self.vehicles.speed_caps[vehicle], max(speed, least)
        )

    def _needs(self, vehicle: cython.int, target: cython.int) -> cython.bint:
        """Whether its route leads it to that lane, which lies beside its own."""
        lane = self.vehicles.lanes[vehicle]
        if lane < 0 or self.network.lane_edges[lane] != self.network.lane_edges[target]:
            return False
        offset = self.route_lanes.offset(lane, self.vehicles.route_indices[vehicle])
        return offset * (target - lane) > 0

    def _swap(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.bint:
        """Two who stand side by side, and each need the other's lane, trade places."""
        other = self.neighbours.next_on(vehicle, target)
        if other < 0 or self.vehicles.waits[other] == 0 or not self._needs(other, lane):
            return False
        if (
            self.vehicles.back(other) - self.vehicles.positions[vehicle]
            >= (self.vehicles.min_gaps[vehicle])
        ):
            return False
        if not self._fits(vehicle, other) or not self._fits(other, vehicle):
            return False
        leader = self.vehicles.leaders[vehicle]
        self.lanes.shift(vehicle, target, other)
        self.lanes.shift(other, lane, leader)
        return True

    def _fits(self, vehicle: cython.int, other: cython.int) -> cython.bint:
        """Between the other's leader and follower."""
        leader, follower = self.vehicles.leaders[other], self.vehicles.followers[other]
        if leader >= 0 and self.vehicles.back(leader) < self.vehicles.positions[vehicle]:
            return False
        return follower < 0 or self.vehicles.positions[follower] <= self.vehicles.back(vehicle)
