# cython: infer_types=True
"""Changes of lane, after sumo's model LC2013: for the route, for a roundabout, for speed, and to
keep right.

A change takes no time, and needs a safe gap to the new leader and the new follower.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.cutting_in import CuttingIn
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.roundabouts import Roundabouts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_LOOK_AHEAD_LEFT = PARAMETERS.look_ahead_left
_GAIN_LEFT, _GAIN_RIGHT = PARAMETERS.gain_left, PARAMETERS.gain_right
_KEEP_RIGHT, _FREE_LANE = PARAMETERS.keep_right_seconds, PARAMETERS.free_lane_seconds
_RIGHT, _LEFT = -1, 1
_PERIOD = 4  # Steps between looks at a change that is not needed; a power of two.
_EDGES_IN_MIND = PARAMETERS.edges_in_mind
_FAR = 1e9


class LaneChanging:
    def __init__(self, lanes: Lanes, roundabouts: Roundabouts, fleet: Fleet) -> None:
        self.roundabouts, self.cutting_in = roundabouts, CuttingIn(lanes.vehicles, fleet)
        self.network, self.vehicles = lanes.network, lanes.vehicles
        self.choice, self.lanes = lanes.choice, lanes
        self.cooperations, self.route_eagerness = fleet.cooperations, fleet.route_eagerness
        self.speed_eagerness, self.right_eagerness = fleet.speed_eagerness, fleet.right_eagerness
        step, count = self.vehicles.step_length, self.vehicles.count
        # The parameters of the same names, with steps in place of seconds.
        self.look_ahead, self.gain_steps = (
            PARAMETERS.look_ahead / step,
            PARAMETERS.gain_seconds / step,
        )
        self.least_gain_speed = PARAMETERS.least_gain_speed * step
        self.clearly_slower = PARAMETERS.clearly_slower * step
        self.fading = PARAMETERS.speed_memory ** (_PERIOD * step)
        self.changed_at = array("q", [-9]) * count  # The step of each vehicle's last change.
        # The speed by which it judges how far away the end of its lane is. It falls only slowly.
        self.usual_speeds = array("d", [0]) * count
        self.gains = array("d", [0]) * count  # The gain in speed so far: positive to the left.
        self.beside_free = array("d", [0]) * count  # Seconds beside a free lane on its right.
        # Where on its route it last looked ahead, and the metres of vehicles that it saw.
        self.looked_from, self.queues_ahead = array("i", [-1]) * count, array("d", [0]) * count

    def change(self) -> None:
        k: cython.int
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            if lane < self.network.road_lanes and self.lanes.heads[lane] >= 0:
                edge = self.network.lane_edges[lane]
                has_right: cython.bint = lane > self.network.first_lanes[edge]
                has_left: cython.bint = lane + 1 < self.network.first_lanes[edge + 1]
                is_due: cython.bint = (self.vehicles.now + lane) & (_PERIOD - 1) == 0
                if (has_right or has_left) and (
                    is_due or self.lanes.astray[lane] or self.roundabouts.is_near[edge]
                ):
                    self._change_from(lane, has_right, has_left, is_due)

    def _change_from(
        self, lane: cython.int, has_right: cython.bint, has_left: cython.bint, is_due: cython.bint
    ) -> None:
        """`right` and `left` walk down the next lanes, each as the first vehicle not ahead."""
        right: cython.int = self.lanes.heads[lane - 1] if has_right else -1
        left: cython.int = self.lanes.heads[lane + 1] if has_left else -1
        passed_right = passed_left = passed = 0.0  # Metres that the vehicles ahead take.
        is_near: cython.bint = self.roundabouts.is_near[self.network.lane_edges[lane]] > 0
        onward = self.lanes.heads[lane]
        while onward >= 0:
            vehicle = onward
            onward = self.vehicles.followers[vehicle]
            passed += self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
            offset: cython.int = self.vehicles.offsets[vehicle]
            if not (offset or is_near or (is_due and self.vehicles.waits[vehicle] & 15 < _PERIOD)):
                continue
            slot = self.choice.bases[self.vehicles.route_indices[vehicle]] + lane
            if (
                self.changed_at[vehicle] == self.vehicles.now
                or self.vehicles.resumes[vehicle] >= self.vehicles.now
            ):
                continue
            position = self.vehicles.positions[vehicle]
            while right >= 0 and self.vehicles.positions[right] > position:
                passed_right += self.vehicles.lengths[right] + self.vehicles.min_gaps[right]
                right = self.vehicles.followers[right]
            while left >= 0 and self.vehicles.positions[left] > position:
                passed_left += self.vehicles.lengths[left] + self.vehicles.min_gaps[left]
                left = self.vehicles.followers[left]
            speed = self.vehicles.speeds[vehicle]
            if is_due or speed > self.usual_speeds[vehicle]:
                self.usual_speeds[vehicle] = speed + self.fading * max(
                    self.usual_speeds[vehicle] - speed, 0.0
                )
            # Metres by which a roundabout makes its own lane seem to reach further.
            bonus = (
                self.cooperations[vehicle] * self.roundabouts.bonus(vehicle, lane, True)
                if is_near
                else 0.0
            )
            if offset and self._is_urgent(
                vehicle, slot, passed_left if offset > 0 else passed_right - bonus
            ):
                if self._force(vehicle, lane, slot, left if offset > 0 else right):
                    return  # The lists of the next lanes are no longer those in hand.
            elif (
                is_near
                and has_left
                and self._wants_inner(vehicle, lane, slot, max(passed, passed_left))
            ):
                self._try(vehicle, lane + _LEFT, self._leader(lane + _LEFT, left), left)
            elif (
                is_due
                and not (
                    has_right
                    and not bonus
                    and self._prefer(vehicle, lane, slot, _RIGHT, right, max(passed, passed_right))
                )
                and has_left
            ):
                self._prefer(vehicle, lane, slot, _LEFT, left, max(passed, passed_left))

    def _wants_inner(
        self, vehicle: cython.int, lane: cython.int, slot: cython.int, passed: cython.double
    ) -> cython.bint:
        bonus = self.cooperations[vehicle] * self.roundabouts.bonus(vehicle, lane + _LEFT, False)
        reach: cython.double = self.choice.reaches[slot + _LEFT]
        offset: cython.int = self.choice.offsets[slot]
        usable = reach + bonus - self.vehicles.positions[vehicle] - passed
        return (
            bonus > 0
            and reach > 0
            and usable >= (max(offset, -offset) + 2) * self._foresight(vehicle, _LEFT)
        )

    def _foresight(self, vehicle: cython.int, side: cython.int) -> cython.double:
        """Metres before the end of its lane at which it must begin one change to that side."""
        steps = self.look_ahead * (_LOOK_AHEAD_LEFT if side > 0 else 1.0)
        steps *= max(self.route_eagerness[vehicle], 0.0)
        length = self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
        return self.usual_speeds[vehicle] * steps + 2 * length

    def _is_urgent(
        self, vehicle: cython.int, slot: cython.int, passed: cython.double
    ) -> cython.bint:
        offset: cython.int = self.choice.offsets[slot]
        reach: cython.double = self.choice.reaches[slot]
        usable = (
            reach - self.vehicles.positions[vehicle] - passed - self._queue_ahead(vehicle, slot)
        )
        return usable < max(offset, -offset) * self._foresight(vehicle, offset)

    def _queue_ahead(self, vehicle: cython.int, slot: cython.int) -> cython.double:
        """The metres of vehicles on the best lanes after this edge, as seen on entering it."""
        index: cython.int = self.vehicles.route_indices[vehicle]
        if self.looked_from[vehicle] != index:
            self.looked_from[vehicle] = index
            way = self.choice.connections[slot + self.choice.offsets[slot]]
            metres = 0.0
            while way >= 0 and index < self.looked_from[vehicle] + _EDGES_IN_MIND:
                index += 1
                metres += self.lanes.filled[self.network.exit_lanes[way]]
                way = self.choice.connection(self.network.exit_lanes[way], index)
            self.queues_ahead[vehicle] = metres
        return self.queues_ahead[vehicle]

    def _force(
        self, vehicle: cython.int, lane: cython.int, slot: cython.int, follower: cython.int
    ) -> cython.bint:
        """Change towards the best lane, or prepare to. True if another vehicle changed too."""
        offset: cython.int = self.choice.offsets[slot]
        side: cython.int = _LEFT if offset > 0 else _RIGHT
        if self.choice.reaches[slot + side] == 0 and self.choice.reaches[slot] > 0:
            return False
        leader = self._leader(lane + side, follower)
        if self._try(vehicle, lane + side, leader, follower):
            return False
        if self._swap(vehicle, lane, side) or self._makes_way(follower, vehicle, side):
            return True
        reach: cython.double = self.choice.reaches[slot]
        rest = reach - self.vehicles.positions[vehicle]
        # It gives itself half the time that is left for its changes.
        steps = rest / max(self.usual_speeds[vehicle], self.vehicles.standing_speed) / 2
        self.cutting_in.prepare(vehicle, leader, follower, rest, max(steps / (offset * side), 1.0))
        return False

    def _makes_way(self, vehicle: cython.int, asker: cython.int, side: cython.int) -> cython.bint:
        """One who keeps another out of their lane moves over, if their own route allows that."""
        if vehicle < 0 or self.cooperations[vehicle] <= 0 or self.vehicles.is_at_stop(vehicle):
            return False
        lane = self.vehicles.lanes[vehicle] + side
        edge = self.network.lane_edges[lane - side]
        if not self.network.first_lanes[edge] <= lane < self.network.first_lanes[edge + 1]:
            return False
        slot = self.choice.bases[self.vehicles.route_indices[vehicle]] + lane
        position = self.vehicles.positions[vehicle]
        reach: cython.double = self.choice.reaches[slot]
        offset: cython.int = self.choice.offsets[slot]
        if (
            reach == 0
            or self.changed_at[vehicle] == self.vehicles.now
            or self._is_safe(vehicle, asker, self._gap(vehicle, asker))
            or (
                offset * side < 0
                and reach - position - self.lanes.filled[lane]
                < (1 - offset * side) * self._foresight(vehicle, side)
            )
        ):
            return False
        follower = self._follower(lane, position)
        return self._try(vehicle, lane, self._leader(lane, follower), follower)

    def _prefer(
        self,
        vehicle: cython.int,
        lane: cython.int,
        slot: cython.int,
        side: cython.int,
        follower: cython.int,
        passed: cython.double,
    ) -> cython.bint:
        """Change to that side if it is faster, or on the right free. True if it did."""
        reach: cython.double = self.choice.reaches[slot + side]
        if reach == 0:
            return False
        position = self.vehicles.positions[vehicle]
        offset: cython.int = self.choice.offsets[slot]
        own_leader = self.vehicles.leaders[vehicle]
        if self.choice.offsets[slot + side] and offset * side <= 0:  # It would have to come back.
            is_held: cython.bint = own_leader >= 0 and self.vehicles.is_at_stop(own_leader)
            usable = reach - position - passed - self._queue_ahead(vehicle, slot)
            if (
                is_held
                and reach - self.vehicles.positions[own_leader] > 2 * self.vehicles.lengths[vehicle]
            ):
                usable = _FAR
            if usable < (max(offset, -offset) + 2) * self._foresight(vehicle, side):
                return False
        here = self._pace(vehicle, own_leader, self.vehicles.cruises[vehicle])
        top = self.vehicles.cruise(vehicle, lane + side)
        if side == _LEFT and here >= top and self.gains[vehicle] <= 0:
            return False
        leader = self._leader(lane + side, follower)
        there = self._pace(vehicle, leader, top)
        seconds = _PERIOD * self.vehicles.step_length
        gain = seconds * (there - here) / max(there, self.least_gain_speed)
        gain *= max(self.speed_eagerness[vehicle], 0.0)
        speed = self.vehicles.speeds[vehicle]
        goes_on: cython.bint = reach - position > self.gain_steps * speed
        if side == _LEFT:
            if gain > 0:
                self.gains[vehicle] += gain
            elif self.gains[vehicle] > 0:
                self.gains[vehicle] /= 4
            is_wanted: cython.bint = gain > 0 and self.gains[vehicle] > _GAIN_LEFT and goes_on
        elif here - there > self.clearly_slower:
            if self.gains[vehicle] < 0:
                self.gains[vehicle] /= 4
            is_wanted = False
        else:
            if gain > 0 or self.gains[vehicle] < 0:
                self.gains[vehicle] -= gain
            step = self.vehicles.step_length
            wanted = _FREE_LANE * max(speed / step, 1.0) / step
            free = min(wanted, (reach - position) / top)
            if leader >= 0 and self.vehicles.speeds[leader] < top:
                gap = (
                    self._gap(vehicle, leader)
                    - top * self.vehicles.taus[vehicle]
                    - self.vehicles.min_gaps[vehicle]
                )
                free = min(free, max(gap, 0.0) / (top - self.vehicles.speeds[leader]))
            self.beside_free[vehicle] += self.right_eagerness[vehicle] * seconds * free / wanted
            is_wanted = self.beside_free[vehicle] > _KEEP_RIGHT or (
                self.gains[vehicle] < -_GAIN_RIGHT and goes_on
            )
        if offset * side > 0 and gain >= 0 and self.gains[vehicle] * side > 0:
            is_wanted = True  # It has to go there anyway.
        return is_wanted and self._try(vehicle, lane + side, leader, follower)

    def _pace(self, vehicle: cython.int, leader: cython.int, top: cython.double) -> cython.double:
        """The speed that it could keep behind that leader."""
        if leader < 0:
            return top
        gap = self._gap(vehicle, leader)
        if gap > top * (
            self.vehicles.taus[vehicle] + 1 + top / (2 * self.vehicles.decels[vehicle])
        ):
            return top
        return min(top, self.vehicles.follow(vehicle, leader, gap))

    def _try(
        self, vehicle: cython.int, lane: cython.int, leader: cython.int, follower: cython.int
    ) -> cython.bint:
        position = self.vehicles.positions[vehicle]
        if leader >= 0:
            if not self._is_safe(vehicle, leader, self._gap(vehicle, leader)):
                return False
        elif self.lanes.overhang(lane) > 0:
            gap = self.network.lane_lengths[lane] - self.lanes.overhang(lane) - position
            if not self._is_safe(vehicle, self.lanes.last_out[lane], gap):
                return False
        if follower >= 0:
            if not self._is_safe(follower, vehicle, self._gap(follower, vehicle)):
                return False
        elif not self.lanes.is_safe_from_behind(
            vehicle, lane, position - self.vehicles.lengths[vehicle], 0
        ):
            return False
        self.lanes.part(vehicle)
        self._settle(vehicle, lane, leader)
        return True

    def _is_safe(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.bint:
        needed = self.vehicles.gap_to_cut_in(
            vehicle, self.vehicles.speeds[vehicle], self.vehicles.speeds[leader]
        )
        return gap - self.vehicles.min_gaps[vehicle] >= needed

    def _swap(self, vehicle: cython.int, lane: cython.int, side: cython.int) -> cython.bint:
        """Two that stand at the heads of their lanes, each in the other's way, trade places."""
        other = self.lanes.heads[lane + side]
        if self.lanes.heads[lane] != vehicle or other < 0 or self.vehicles.is_at_stop(other):
            return False
        offset: cython.int = self.choice.offsets[
            self.choice.bases[self.vehicles.route_indices[other]] + lane + side
        ]
        if offset * side >= 0 or not (self.vehicles.waits[vehicle] and self.vehicles.waits[other]):
            return False
        if self.vehicles.connections[vehicle] >= 0 and self.vehicles.connections[other] >= 0:
            return False
        position = self.vehicles.positions[vehicle]
        self.vehicles.positions[vehicle] = self.vehicles.positions[other]
        self.vehicles.positions[other] = position
        self.lanes.part(vehicle)
        self.lanes.part(other)
        self._settle(vehicle, lane + side, -1)
        self._settle(other, lane, -1)
        return True

    def _settle(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        self.lanes.join(vehicle, lane, leader)
        self.changed_at[vehicle] = self.vehicles.now
        self.gains[vehicle] = self.beside_free[vehicle] = 0.0

    def _follower(self, lane: cython.int, position: cython.double) -> cython.int:
        follower = self.lanes.heads[lane]
        while follower >= 0 and self.vehicles.positions[follower] > position:
            follower = self.vehicles.followers[follower]
        return follower

    def _leader(self, lane: cython.int, follower: cython.int) -> cython.int:
        return self.vehicles.leaders[follower] if follower >= 0 else self.lanes.tails[lane]

    def _gap(self, vehicle: cython.int, leader: cython.int) -> cython.double:
        return (
            self.vehicles.positions[leader]
            - self.vehicles.lengths[leader]
            - self.vehicles.positions[vehicle]
        )
