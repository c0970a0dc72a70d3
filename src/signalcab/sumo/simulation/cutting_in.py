# cython: infer_types=True
"""How a driver who must change lanes and cannot gets a gap, after sumo's model LC2013.

They pass the leader on the next lane or drop behind it. The follower there lets them in if that is
easy, and else passes them. All of it is advice on the speed of the next step.
"""

from __future__ import annotations

from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.car_following import braking_distance, safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet

_HELPING = PARAMETERS.helping_share
_MARGIN = PARAMETERS.line_gap  # So that rounding cannot leave a gap just too short.


class CuttingIn:
    """A gap here is what is left of the space between two once the least gap is kept."""

    def __init__(self, vehicles: Vehicles, fleet: Fleet) -> None:
        self.vehicles, self.cooperations = vehicles, fleet.cooperations
        step = vehicles.step_length
        # The parameters of the same names, with steps in place of seconds.
        self.fall_behind = PARAMETERS.fall_behind * step * step
        self.expected_braking = PARAMETERS.expected_braking * step * step
        self.passing_lead = PARAMETERS.passing_lead * step

    def prepare(
        self,
        vehicle: cython.int,
        leader: cython.int,
        follower: cython.int,
        rest: cython.double,
        steps: cython.double,
    ) -> None:
        """Its own lane ends in `rest` metres, and it means to have changed in that many steps."""
        self._ask_for_room(vehicle, follower)
        planned = min(
            self.vehicles.speeds[vehicle], safe_speed(rest, self.vehicles.decels[vehicle], 1.0)
        )
        if leader >= 0:
            if self._passes(vehicle, leader, planned, rest, steps):
                self._ask(leader, self.vehicles.speeds[leader])
                return
            planned = self._drop_behind(vehicle, leader, planned, steps)
        if follower >= 0:
            self._agree_with(vehicle, follower, planned, steps)

    def _passes(
        self,
        vehicle: cython.int,
        leader: cython.int,
        planned: cython.double,
        rest: cython.double,
        steps: cython.double,
    ) -> cython.bint:
        speed = self.vehicles.speeds[vehicle]
        other = self.vehicles.speeds[leader]
        if self._gap(vehicle, leader) >= self.vehicles.gap_to_cut_in(vehicle, speed, other):
            return False
        to_pass = self._to_pass(vehicle, speed, leader, other)
        # Beside a queue one creeps on, as long as there is room to get ahead.
        if self.vehicles.is_at_stop(leader) or (self.vehicles.waits[leader] and planned <= other):
            return to_pass < rest
        to_halt = speed * self.vehicles.taus[vehicle] + self.vehicles.braking[vehicle]
        return to_pass < min((planned - other) * steps, rest - to_halt)

    def _drop_behind(
        self, vehicle: cython.int, leader: cython.int, planned: cython.double, steps: cython.double
    ) -> cython.double:
        """The speed that it then plans on."""
        speed = self.vehicles.speeds[vehicle]
        gap = self._gap(vehicle, leader)
        other = self.vehicles.speeds[leader] - self.expected_braking
        target = self._following(vehicle, gap + other - planned, max(other, 0.0))
        target = max(target, speed - self.vehicles.decels[vehicle])
        if target < speed and gap < self.vehicles.gap_to_cut_in(
            vehicle, speed, self.vehicles.speeds[leader]
        ):
            braking = max(self.fall_behind, (speed - target) / steps)
            target = min(planned, max(speed - min(braking, self.vehicles.decels[vehicle]), 0.0))
        self._advise(vehicle, target)
        return min(target, planned)

    def _agree_with(
        self,
        vehicle: cython.int,
        follower: cython.int,
        planned: cython.double,
        steps: cython.double,
    ) -> None:
        speed = self.vehicles.speeds[vehicle]
        other = self.vehicles.speeds[follower]
        gap = self._gap(follower, vehicle)
        # The follower's safe speed once both have moved, which depends on that speed itself.
        behind = self._following(follower, gap + planned, planned)
        behind = self._following(follower, gap + planned - behind, planned)
        if gap >= self.vehicles.gap_to_cut_in(follower, other, speed):
            self._ask(follower, behind)
            return
        lacking = self.vehicles.gap_to_cut_in(follower, other, planned) - gap
        if planned - other >= self.passing_lead and lacking < (planned - other) * steps:
            self._ask(follower, planned - self.passing_lead)
            return
        helping = _HELPING * self.vehicles.decels[follower]
        gently = max(other - helping, 0.0)
        in_a_second = max(other - helping / self.vehicles.step_length, 0.0)
        lead = planned - in_a_second
        lacking = (
            self.vehicles.gap_to_cut_in(follower, in_a_second, planned)
            - gap
            - lead / self.vehicles.step_length
        )
        if lacking <= 0:
            self._ask(follower, max(behind, gently))
        elif lead * steps > lacking + _MARGIN:
            self._ask(follower, gently)
        else:
            passing = max(other, speed + self.passing_lead)
            self._ask(follower, passing)
            self._advise(
                vehicle, passing - self._to_pass(follower, passing, vehicle, planned) / steps
            )

    def _ask_for_room(self, vehicle: cython.int, follower: cython.int) -> None:
        """The first who is wholly behind it on the next lane stays there, if they are slow."""
        while follower >= 0 and self._gap(follower, vehicle) <= 0:
            follower = self.vehicles.followers[follower]
        if follower >= 0 and (
            self.vehicles.speeds[follower] * self.vehicles.step_length
            < self.vehicles.decels[follower]
        ):
            gap = self._gap(follower, vehicle) - _MARGIN
            self._ask(follower, self._following(follower, gap, self.vehicles.speeds[vehicle]))

    def _to_pass(
        self,
        vehicle: cython.int,
        speed: cython.double,
        other: cython.int,
        other_speed: cython.double,
    ) -> cython.double:
        """The metres that it has to gain on the other to be safely ahead."""
        apart = self.vehicles.positions[other] - self.vehicles.positions[vehicle]
        ahead = self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[other]
        return apart + ahead + self.vehicles.gap_to_cut_in(other, other_speed, speed)

    def _gap(self, vehicle: cython.int, leader: cython.int) -> cython.double:
        back = self.vehicles.positions[leader] - self.vehicles.lengths[leader]
        return back - self.vehicles.positions[vehicle] - self.vehicles.min_gaps[vehicle]

    def _following(
        self, vehicle: cython.int, gap: cython.double, leader_speed: cython.double
    ) -> cython.double:
        decel = self.vehicles.decels[vehicle]
        return safe_speed(
            gap + braking_distance(leader_speed, decel), decel, self.vehicles.taus[vehicle]
        )

    def _ask(self, other: cython.int, speed: cython.double) -> None:
        """A driver who is not fully cooperative slows down by only a part of that."""
        free = self.vehicles.speeds[other] + self.vehicles.accels[other]
        if speed >= self.vehicles.speeds[other] - self.vehicles.decels[other]:
            self._advise(other, speed + (1 - self.cooperations[other]) * max(free - speed, 0.0))

    def _advise(self, vehicle: cython.int, speed: cython.double) -> None:
        speed = max(speed, self.vehicles.speeds[vehicle] - self.vehicles.decels[vehicle], 0.0)
        self.vehicles.advice[vehicle] = min(self.vehicles.advice[vehicle], speed)
