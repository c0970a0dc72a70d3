# cython: infer_types=True
"""Changes of lane, after sumo's model LC2013.

The drivers on a road take turns, from the front to the back, and each looks to the right and then
to the left. A change takes no time, and needs a secure gap to the new leader and the new follower.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.cutting_in import CuttingIn
from signalcab.sumo.simulation.lane_changing.motives import HELPING, PERIOD, URGENT, WANTED, Motives
from signalcab.sumo.simulation.state.lanes import Lanes

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_RIGHT, _LEFT = -1, 1
_HELPING, _PERIOD, _URGENT, _WANTED = HELPING, PERIOD, URGENT, WANTED


class LaneChanging:
    def __init__(self, lanes: Lanes, motives: Motives, fleet: Fleet) -> None:
        self.network, self.vehicles, self.lanes = lanes.network, lanes.vehicles, lanes
        self.motives, self.own, self.target = motives, motives.own, motives.target
        self.cutting_in = CuttingIn(motives.target, fleet)
        count = len(self.network.lane_lengths)
        self.swept_at = array("q", [-9]) * count  # A step, for the rightmost lane of each road.
        # For each lane of the road in hand: who is next in turn, and the last so far who needs that
        # lane and cannot get in.
        self.next_in_turn, self.last_blocked = array("i", [-1]) * count, array("i", [-1]) * count

    def change(self) -> None:
        k: cython.int
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            rightmost = self.network.rightmost_lanes[lane]
            if rightmost >= 0 and self.swept_at[rightmost] != self.vehicles.now:
                is_due: cython.bint = (self.vehicles.now + rightmost) & (_PERIOD - 1) == 0
                if is_due or self.lanes.astray[lane] or self.motives.is_near_roundabout(lane):
                    self.swept_at[rightmost] = self.vehicles.now
                    self._sweep(rightmost, is_due)

    def _sweep(self, rightmost: cython.int, is_due: cython.bint) -> None:
        lane: cython.int = rightmost
        while lane >= 0:
            self.next_in_turn[lane], self.motives.passed[lane] = self.lanes.heads[lane], 0.0
            self.lanes.first_blocked[lane] = self.last_blocked[lane] = -1
            lane = self.network.left_lanes[lane]
        while True:
            vehicle = self._foremost(rightmost)
            if vehicle < 0:
                return
            lane = self.vehicles.lanes[vehicle]
            self.next_in_turn[lane] = self.vehicles.followers[vehicle]
            if not self.vehicles.is_at_stop(vehicle):
                self._take_turn(vehicle, lane, is_due)
            self.motives.passed[self.vehicles.lanes[vehicle]] += self.vehicles.space(vehicle)

    def _foremost(self, lane: cython.int) -> cython.int:
        foremost: cython.int = -1
        while lane >= 0:
            other = self.next_in_turn[lane]
            if other >= 0 and (
                foremost < 0 or self.vehicles.positions[other] > self.vehicles.positions[foremost]
            ):
                foremost = other
            lane = self.network.left_lanes[lane]
        return foremost

    def _take_turn(self, vehicle: cython.int, lane: cython.int, is_due: cython.bint) -> None:
        if self.last_blocked[lane] >= 0:
            self.cutting_in.leave_room(vehicle, self.lanes.first_blocked[lane])
            self.cutting_in.leave_room(vehicle, self.last_blocked[lane])
        asked = self.cutting_in.side_asked(vehicle)
        offset: cython.int = self.vehicles.offsets[vehicle]
        looks_round: cython.bint = is_due or self.motives.is_near_roundabout(lane)
        if not (looks_round or asked or offset):
            return
        self.own.find_leader(vehicle, lane, self.vehicles.leaders[vehicle])
        if (looks_round or asked < 0 or offset < 0) and self._look(
            vehicle, self.network.right_lanes[lane], _RIGHT, asked, is_due
        ):
            return
        if looks_round or asked > 0 or offset > 0:
            self._look(vehicle, self.network.left_lanes[lane], _LEFT, asked, is_due)

    def _look(
        self,
        vehicle: cython.int,
        lane: cython.int,
        side: cython.int,
        asked: cython.int,
        is_due: cython.bint,
    ) -> cython.bint:
        """Change to that lane, or prepare to, if there is a motive. True if it changed."""
        if lane < 0 or not self._is_open(vehicle, lane):
            return False
        follower = self.next_in_turn[lane]
        leader = self.vehicles.leaders[follower] if follower >= 0 else self.lanes.tails[lane]
        self.target.find_leader(vehicle, lane, leader)
        motive = self.motives.motive(vehicle, lane, side, asked == side, is_due)
        if motive < _WANTED:
            return False
        self.target.find_follower(vehicle, lane, follower)
        if not (self.target.is_blocked_ahead(vehicle) or self.target.is_blocked_behind()):
            self.lanes.shift(vehicle, lane, leader)
            self.cutting_in.forget(vehicle)
            return True
        if motive == _URGENT:
            self._press(vehicle, side)
        if motive > _WANTED:
            drops_back: cython.bint = motive < _URGENT and self.target.is_blocked_ahead(vehicle)
            self.vehicles.urges[vehicle] = -1 if drops_back else 1
        if motive >= _HELPING:
            self.last_blocked[lane] = vehicle
            if self.lanes.first_blocked[lane] < 0:
                self.lanes.first_blocked[lane] = vehicle
        return False

    def _is_open(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        """One who is on a lane that has been closed may cross others that are."""
        own = self.vehicles.lanes[vehicle]
        if lane < self.network.road_lanes:
            return self.motives.reach(vehicle, lane) > 0 or self.motives.reach(vehicle, own) == 0
        return (
            self.network.lane_classes[lane] >> self.vehicles.class_numbers[vehicle] & 1 == 1
            and self.motives.reach(vehicle, lane) > 0
        )

    def _press(self, vehicle: cython.int, side: cython.int) -> None:
        lane = self.vehicles.lanes[vehicle]
        self.cutting_in.begin(vehicle, side, self.motives.rest, self.motives.reserve)
        can_reserve = self.cutting_in.reserve_for(vehicle, self.target.leader)
        can_reserve &= self.cutting_in.reserve_for(vehicle, self.lanes.first_blocked[lane])
        if self.target.leader < 0 or self.target.leader != self.own.leader:
            self.cutting_in.negotiate(vehicle, self.motives.steps_left(vehicle))
        if not can_reserve and self.vehicles.connections[vehicle] >= 0:
            self.cutting_in.forget(vehicle)  # It can still change on the next edge.
