# cython: infer_types=True
"""How a driver who must change lanes and cannot gets a gap, after sumo's model LC2013.

They pass the leader on the next lane or drop behind it. The follower there lets them in if that is
easy, and else passes them. Two who each need the other's lane keep room for one to go ahead. All of
it is advice on the speed of the next step.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.parameters import PARAMETERS

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet

_MARGIN = PARAMETERS.line_gap  # So that rounding cannot leave a gap just too short.
_EMERGENCY, _SLIP_ROAD = PARAMETERS.emergency_factor, PARAMETERS.slip_road_length
_FAR = 1e9


class CuttingIn:
    """`target` holds the leader and the follower on the lane that the driver in hand needs."""

    def __init__(self, target: Neighbours, fleet: Fleet) -> None:
        self.network, self.vehicles, self.target = target.network, target.vehicles, target
        self.cooperations = fleet.cooperations
        step, count = self.vehicles.step_length, self.vehicles.count
        # The parameters of the same names, with steps in place of seconds.
        self.fall_behind = PARAMETERS.fall_behind * step * step
        self.expected_braking = PARAMETERS.expected_braking * step * step
        self.passing_lead = PARAMETERS.passing_lead * step
        self.blockage_steps = PARAMETERS.blockage_seconds / step
        # For each vehicle: the last step in which it was blocked, and on which side; the metres
        # that its lane then had left, and those of them that it kept free.
        self.blocked_at, self.sides = array("q", [-9]) * count, array("b", [0]) * count
        self.rests, self.reserves = array("d", [0]) * count, array("d", [0]) * count
        # The last step in which it was in the way of one who moved to a side, and which.
        self.asked_at, self.asked_sides = array("q", [-9]) * count, array("b", [0]) * count

    def side_asked(self, vehicle: cython.int) -> cython.int:
        return self.asked_sides[vehicle] if self.asked_at[vehicle] == self.vehicles.now else 0

    def forget(self, vehicle: cython.int) -> None:
        self.vehicles.advice[vehicle] = _FAR

    def leave_room(self, vehicle: cython.int, blocked: cython.int) -> None:
        """One who is slow stays wholly behind another who needs their lane."""
        speed = self.vehicles.speeds[vehicle]
        gap = self.vehicles.back(blocked) - self.vehicles.positions[vehicle]
        gap -= self.vehicles.min_gaps[vehicle] + _MARGIN
        if gap > 0 and speed * self.vehicles.step_length < self.vehicles.decels[vehicle]:
            other = self.vehicles.speeds[blocked]
            self._ask(vehicle, self.vehicles.next_speed_behind(vehicle, blocked, gap, other))

    def begin(
        self, vehicle: cython.int, side: cython.int, rest: cython.double, reserve: cython.double
    ) -> None:
        self.blocked_at[vehicle], self.sides[vehicle] = self.vehicles.now, side
        self.rests[vehicle], self.reserves[vehicle] = rest, 0.0
        if reserve:
            self._reserve(vehicle, reserve)

    def reserve_for(self, vehicle: cython.int, other: cython.int) -> cython.bint:
        """If the other needs its lane, one of the two stops short. False if neither can."""
        if (
            other < 0
            or self.blocked_at[other] != self.vehicles.now
            or self.sides[other] == self.sides[vehicle]
        ):
            return True
        rest = self.rests[vehicle] - _MARGIN
        needed = self.vehicles.space(other) + self.vehicles.min_gaps[vehicle]
        if needed <= rest - self.vehicles.braking[vehicle]:
            self._reserve(vehicle, needed)
            return True
        own_need = self.vehicles.space(vehicle) + self.vehicles.min_gaps[other]
        lead = self.vehicles.positions[other] - self.vehicles.positions[vehicle]
        to_halt = self.vehicles.speeds[other] + self.vehicles.braking[other]
        if self.rests[other] >= min(own_need + to_halt, rest + lead - _MARGIN):
            self._reserve(other, own_need)
            return True
        if self.vehicles.connections[vehicle] < 0:
            self._reserve(vehicle, needed)
        return False

    def negotiate(self, vehicle: cython.int, steps: cython.double) -> None:
        """It means to have changed in that many steps."""
        room = self.rests[vehicle] - self.reserves[vehicle]
        planned = min(
            self.vehicles.speeds[vehicle],
            safe_speed(room, self.vehicles.decels[vehicle], 1.0),
            self.vehicles.advice[vehicle],
        )
        leader = self.target.leader
        is_blocked = self.target.is_blocked_ahead(vehicle)
        if is_blocked and not self.vehicles.urges[leader]:
            self.vehicles.urges[leader] = 1
        if is_blocked and self._passes(vehicle, planned, room, steps):
            if self.vehicles.waits[leader] <= self.blockage_steps:
                self._ask(leader, self.vehicles.speeds[leader])
            return
        if leader >= 0:
            planned = self._drop_behind(vehicle, planned, steps if is_blocked else 0.0)
        if self.target.is_blocked_behind():
            self.asked_at[self.target.follower] = self.vehicles.now
            self.asked_sides[self.target.follower] = self.sides[vehicle]
            self._agree_with_follower(vehicle, planned, steps)
        elif self.target.follower >= 0:
            self._keep_follower_back(vehicle, planned)

    def _reserve(self, vehicle: cython.int, metres: cython.double) -> None:
        """It brakes as hard as it can for that, but not inside a junction."""
        self.reserves[vehicle] = max(self.reserves[vehicle], metres)
        room = self.rests[vehicle] - self.reserves[vehicle] - _MARGIN
        if room > 0 and self.vehicles.lanes[vehicle] < self.network.road_lanes:
            speed, decel = self.vehicles.speeds[vehicle], self.vehicles.decels[vehicle]
            halting = safe_speed(room, decel, 1.0)
            if halting < speed - _EMERGENCY * decel:
                halting = speed - decel
            self.vehicles.advice[vehicle] = min(self.vehicles.advice[vehicle], halting)

    def _passes(
        self, vehicle: cython.int, planned: cython.double, room: cython.double, steps: cython.double
    ) -> cython.bint:
        leader = self.target.leader
        if self.vehicles.is_at_stop(leader):
            return True
        speed, other = self.vehicles.speeds[vehicle], self.vehicles.speeds[leader]
        to_pass = self._to_pass(vehicle, speed, leader, other, self.target.leader_gap)
        if (
            planned < other
            or to_pass > room - self.vehicles.stopping_distance(vehicle)
            or (self.sides[vehicle] > 0 and self.vehicles.is_on_open_road(vehicle))
        ):
            return False
        if planned > other:
            return to_pass <= (planned - other) * steps
        # Beside a queue one creeps on, as long as there is room to get ahead.
        both = self.vehicles.space(vehicle) + self.vehicles.space(leader)
        return self.vehicles.waits[leader] > self.blockage_steps and both <= self.rests[vehicle]

    def _drop_behind(
        self, vehicle: cython.int, planned: cython.double, steps: cython.double
    ) -> cython.double:
        """Within that many steps; with none, it is behind already. Returns its new plan."""
        leader = self.target.leader
        speed, decel = self.vehicles.speeds[vehicle], self.vehicles.decels[vehicle]
        braking = max(self.expected_braking, self.vehicles.slowdowns[leader])
        if self.vehicles.halts[leader] >= 0:
            braking = max(braking, self.vehicles.decels[leader])
        other = self.vehicles.speeds[leader] - braking
        gap = self.target.leader_gap + other - planned
        wish = self.vehicles.next_speed_behind(vehicle, leader, gap, max(other, 0.0))
        wish = max(wish, speed - decel)
        if steps and self.vehicles.lanes[vehicle] >= self.network.road_lanes:
            wish = max(wish, self.vehicles.accels[vehicle])  # It does not stop in a junction.
        if steps and wish < speed:
            braking = min(max(self.fall_behind, (speed - wish) / steps), decel)
            wish = min(planned, max(speed - braking, 0.0))
        self.vehicles.advise(vehicle, wish, 1.0)
        return min(wish, planned)

    def _agree_with_follower(
        self, vehicle: cython.int, planned: cython.double, steps: cython.double
    ) -> None:
        follower, gap = self.target.follower, self.target.follower_gap
        other, decel = self.vehicles.speeds[follower], self.vehicles.decels[follower]
        lacking = self.vehicles.secure_gap(follower, other, vehicle, planned) - gap
        if planned - other >= self.passing_lead and lacking < (planned - other) * steps:
            self._ask(follower, planned - self.passing_lead)
            return
        # What would still be lacking if the follower braked for a second.
        braked = max(other - decel, 0.0)
        slowest = max(other - decel / self.vehicles.step_length, 0.0)
        lead = planned - slowest
        lacking = self.vehicles.secure_gap(follower, slowest, vehicle, planned)
        lacking -= gap + lead / self.vehicles.step_length
        if lacking < 0:
            # Its safe speed once both have moved depends on that speed itself.
            behind = self.vehicles.next_speed_behind(follower, vehicle, gap + planned, planned)
            gap += planned - max(behind, braked)
            behind = self.vehicles.next_speed_behind(follower, vehicle, gap, planned)
            self._ask(follower, max(behind, braked))
        elif lead > 0 and lead * steps > lacking + _MARGIN:
            self._ask(follower, braked)
        elif self.sides[vehicle] < 0 and self.vehicles.is_on_open_road(follower):
            self._ask(follower, max(braked, self.passing_lead))
        else:
            self._let_pass(vehicle, planned, steps)

    def _let_pass(self, vehicle: cython.int, planned: cython.double, steps: cython.double) -> None:
        """A faster follower slows down meanwhile, so that those behind it can help. Nobody does
        that for one who comes from a slip road."""
        follower = self.target.follower
        speed, other = self.vehicles.speeds[vehicle], self.vehicles.speeds[follower]
        passing = max(other, speed + self.passing_lead)
        length = self.network.lane_lengths[self.vehicles.lanes[vehicle]]
        if other > speed and (self.sides[vehicle] < 0 or length > _SLIP_ROAD):
            passing = max(other - self.vehicles.decels[follower], speed + self.passing_lead)
            if other - speed < self.vehicles.decels[follower] * steps:
                self._ask(follower, passing)
                return
        self._ask(follower, passing)
        to_pass = self._to_pass(follower, passing, vehicle, planned, self.target.follower_gap)
        least = speed - self.vehicles.decels[vehicle]
        self.vehicles.advise(vehicle, max(passing - to_pass / steps, least), 1.0)

    def _keep_follower_back(self, vehicle: cython.int, planned: cython.double) -> None:
        follower = self.target.follower
        other = self.vehicles.speeds[follower]
        gap, least = self.target.follower_gap + planned - other, other
        if gap >= self.vehicles.secure_gap(follower, other, vehicle, planned):
            gap -= self.vehicles.accels[follower]
        else:
            least -= self.vehicles.decels[follower]
        self._ask(
            follower, max(self.vehicles.next_speed_behind(follower, vehicle, gap, planned), least)
        )

    def _to_pass(
        self,
        vehicle: cython.int,
        speed: cython.double,
        other: cython.int,
        other_speed: cython.double,
        gap: cython.double,
    ) -> cython.double:
        """The metres that it has to gain on the other to be safely ahead."""
        beside = gap + self.vehicles.space(other) + self.vehicles.lengths[vehicle]
        return max(beside + self.vehicles.secure_gap(other, other_speed, vehicle, speed), 0.0)

    def _ask(self, other: cython.int, speed: cython.double) -> None:
        self.vehicles.advise(other, speed, self.cooperations[other])
