# cython: infer_types=True
"""The wish for a faster lane, and the duty to keep right. Both build up over some seconds."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.parameters import PARAMETERS

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import braking_distance, safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet

_GAIN_LEFT, _GAIN_RIGHT = PARAMETERS.gain_left, PARAMETERS.gain_right
_KEEP_RIGHT, _FREE_LANE = PARAMETERS.keep_right_seconds, PARAMETERS.free_lane_seconds
_LEAST_GAIN = 0.001  # Less is rounding.
_FAR = 1e9


class SpeedGain:
    """Drivers look every `period` steps. `own` and `target` hold the leaders on the two lanes."""

    def __init__(self, own: Neighbours, target: Neighbours, fleet: Fleet, period: int) -> None:
        self.vehicles, self.own, self.target = own.vehicles, own, target
        self.speed_eagerness, self.right_eagerness = fleet.speed_eagerness, fleet.right_eagerness
        step, count = self.vehicles.step_length, self.vehicles.count
        self.seconds = period * step
        # The parameters of the same names, with steps in place of seconds.
        self.gain_steps, self.closing_steps = (
            PARAMETERS.gain_seconds / step,
            PARAMETERS.closing_seconds / step,
        )
        self.least_gain_speed = PARAMETERS.least_gain_speed * step
        self.clearly_slower = PARAMETERS.clearly_slower * step
        self.passing_lead = PARAMETERS.passing_lead * step
        self.fading_if_slower = PARAMETERS.gain_memories[0] ** self.seconds
        self.fading_if_level = PARAMETERS.gain_memories[1] ** self.seconds
        # For each vehicle: the relative gain in speed on each side, summed over the seconds, and
        # the seconds beside a free lane on its right.
        self.left_gains, self.right_gains = array("d", [0]) * count, array("d", [0]) * count
        self.beside_free = array("d", [0]) * count
        # For the driver in hand: the speeds on the two lanes, and the most on the other one.
        self.here = self.there = self.top = 0.0
        self.held_to = _FAR  # The most without passing on the right,
        self.is_closing = False  # and whether it will soon have to brake for that.

    def forget(self, vehicle: cython.int) -> None:
        self.left_gains[vehicle] = self.right_gains[vehicle] = self.beside_free[vehicle] = 0.0

    def keep_behind_left(self, vehicle: cython.int, lane: cython.int) -> None:
        """On the open road nobody passes on the right. They move to the left instead."""
        self.held_to, self.is_closing = _FAR, False
        leader = self.target.leader
        if leader < 0 or not self.vehicles.is_on_open_road(vehicle):
            return
        speed, other = self.vehicles.speeds[vehicle], self.vehicles.speeds[leader]
        top = self.vehicles.cruises[vehicle]
        closing = max(top - self.vehicles.cruise(leader, lane), speed - other)
        if closing <= 0:
            return
        gap, least = self.target.leader_gap, speed - self.vehicles.decels[vehicle]
        held_to = self.vehicles.next_speed_behind(vehicle, leader, gap, other)
        if held_to < least:
            held_to = max(least, other - self.passing_lead)
        if self.left_gains[vehicle] * self.speed_eagerness[vehicle] < _GAIN_LEFT:
            held_to = max(held_to, other)
        self.held_to = held_to
        self.vehicles.advise(vehicle, held_to, 1.0)
        gap -= closing * self.closing_steps
        if self.vehicles.next_speed_behind(vehicle, leader, gap, other) < held_to:
            self.left_gains[vehicle] += self.seconds * closing / max(top, self.least_gain_speed)
            self.is_closing = True

    def compare(
        self,
        vehicle: cython.int,
        lane: cython.int,
        side: cython.int,
        reach: cython.double,
        reach_there: cython.double,
    ) -> None:
        """While a leader gathers speed, only the next second can be judged."""
        most = _FAR
        if self._is_speeding_up(self.own.leader) or self._is_speeding_up(self.target.leader):
            most = self.vehicles.speeds[vehicle]
            most += self.vehicles.accels[vehicle] / self.vehicles.step_length
        self.top = self.vehicles.cruise(vehicle, lane)
        self.there = self._pace(vehicle, self.target, reach_there, min(most, self.top))
        most = min(most, self.vehicles.cruises[vehicle], self.held_to if side > 0 else _FAR)
        self.here = self._pace(vehicle, self.own, reach, most)

    def loss(self) -> cython.double:
        """The share of its speed that a change would cost."""
        return 1 - self.there / self.here if self.here > 0 else 0.0

    def is_wanted(
        self, vehicle: cython.int, side: cython.int, reach: cython.double, is_needed: cython.bint
    ) -> cython.bint:
        """With `is_needed`, it has to go there sooner or later, so any gain will do."""
        gain = (self.there - self.here) / max(self.there, self.least_gain_speed)
        is_worth_it: cython.bint = False
        if side > 0:
            if gain > 0:
                self.left_gains[vehicle] += self.seconds * gain
            else:
                self.left_gains[vehicle] *= self.fading_if_slower if gain else self.fading_if_level
            summed = self.left_gains[vehicle]
            if gain > _LEAST_GAIN or self.is_closing:
                is_worth_it = summed * self.speed_eagerness[vehicle] > _GAIN_LEFT
        else:
            if self.here - self.there > self.clearly_slower:
                self.right_gains[vehicle] *= self.fading_if_slower
            else:
                self.right_gains[vehicle] += self.seconds * gain
                if self._must_keep_right(vehicle, reach):
                    return True
            summed = self.right_gains[vehicle]
            is_worth_it = summed * self.speed_eagerness[vehicle] > _GAIN_RIGHT
        if is_worth_it and reach > self.gain_steps * self.vehicles.speeds[vehicle]:
            return True
        return is_needed and gain >= 0 and summed > _LEAST_GAIN * _LEAST_GAIN

    def _must_keep_right(self, vehicle: cython.int, reach: cython.double) -> cython.bint:
        """The longer the lane stays free, the sooner. As in sumo, one who never changes for speed
        does not keep right either."""
        step, top = self.vehicles.step_length, self.vehicles.cruises[vehicle]
        wanted = _FREE_LANE * max(self.vehicles.speeds[vehicle] / step, 1.0) / step
        wanted *= top / self.vehicles.lane_speeds[self.vehicles.lanes[vehicle]]
        metres = reach - top * self.vehicles.taus[vehicle]
        metres -= braking_distance(top, self.vehicles.decels[vehicle])
        free = min(wanted, metres / top)  # Steps.
        leader = self.target.leader
        if leader >= 0 and self.vehicles.speeds[leader] < top:
            other = self.vehicles.speeds[leader]
            needed = self.vehicles.secure_gap(vehicle, top, leader, other)
            metres = min(metres, self.target.leader_gap - needed)
            free = min(free, metres / (top - other))
        leader = self.own.leader
        if (
            leader >= 0
            and self.vehicles.speeds[leader] < self.vehicles.cruises[leader] < top
            and self.vehicles.is_on_open_road(vehicle)  # It could not pass that one from there.
        ):
            metres = min(metres, self.own.leader_gap)
            free = min(free, metres / (top - self.vehicles.speeds[leader]))
        if self.speed_eagerness[vehicle] > 0:
            self.beside_free[vehicle] += self.seconds * max(free, 0.0) / wanted
        return self.beside_free[vehicle] * self.right_eagerness[vehicle] > _KEEP_RIGHT

    def _pace(
        self, vehicle: cython.int, lane: Neighbours, reach: cython.double, most: cython.double
    ) -> cython.double:
        """The speed that it could keep on a lane."""
        if (reach if lane.leader < 0 else lane.leader_gap) > self.vehicles.reach(vehicle, most):
            return most
        if lane.leader < 0:
            return min(most, safe_speed(reach, self.vehicles.decels[vehicle], 1.0))
        other = self.vehicles.speeds[lane.leader]
        return min(most, self.vehicles.speed_behind(vehicle, lane.leader, lane.leader_gap, other))

    def _is_speeding_up(self, vehicle: cython.int) -> cython.bint:
        return vehicle >= 0 and self.vehicles.slowdowns[vehicle] < 0
