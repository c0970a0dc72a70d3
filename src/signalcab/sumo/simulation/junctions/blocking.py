# cython: infer_types=True
"""Whom the vehicles and the pedestrians inside a junction block."""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.junctions.conflicts import CROSSING, PARTING, STANDING
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.persons.crosswalks import Crosswalks
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED, YELLOW, ZIPPER

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed

_PRIORITY, _ZIPPER, _YELLOW, _RED = PRIORITY, ZIPPER, YELLOW, RED
_CROSSING, _PARTING, _STANDING = CROSSING, PARTING, STANDING
_LINE_GAP, _RED_LIGHT_GAP = PARAMETERS.line_gap, PARAMETERS.red_light_gap
_EMERGENCY = PARAMETERS.emergency_factor
_NEVER = NEVER


class Blocking:
    def __init__(self, lanes: Lanes, lights: Lights, crosswalks: Crosswalks) -> None:
        self.network, self.vehicles, self.choice = lanes.network, lanes.vehicles, lanes.choice
        self.lanes, self.lights, self.crosswalks = lanes, lights, crosswalks
        # Steps that a foe may stand in the junction before others squeeze past it.
        self.longest_block = self.vehicles.steps_in(self.vehicles.settings.ignore_junction_blocker)
        self.blockage_steps = PARAMETERS.blockage_seconds / self.vehicles.step_length

    def speed_to_wait(
        self, vehicle: cython.int, way: cython.int, distance: cython.double
    ) -> cython.double:
        """Before a line that is `distance` ahead. One who has to give way pulls right up to it;
        the others stay further back, unless that takes hard braking."""
        gap = _RED_LIGHT_GAP
        if self.lights.rules[way] not in (_PRIORITY, _ZIPPER, _YELLOW, _RED):
            gap = self.network.line_gaps[way]
        if self.vehicles.braking[vehicle] <= distance:
            gap = max(min(gap, distance - self.vehicles.braking[vehicle]), _LINE_GAP)
        return safe_speed(distance - gap, self.vehicles.decels[vehicle], 1.0)

    def speed_among_foes(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """At most `speed`, on or before an internal lane that begins `distance` metres ahead."""
        speed = self.crosswalks.speed_before(vehicle, lane, distance, speed)
        for k in range(self.network.first_conflicts[lane], self.network.end_conflicts[lane]):
            other = lane + self.network.conflict_offsets[k]
            if not self.lanes.is_busy[other] or (
                self.network.conflict_kinds[k] == _STANDING and self._share_green(lane, other)
            ):
                continue
            foe = self.lanes.tails[other]
            while foe >= 0:
                speed = self._past_foe(
                    vehicle, lane, k, distance, foe, self.vehicles.positions[foe], speed
                )
                foe = self.vehicles.leaders[foe]
            overhang = self.lanes.overhang(other)
            if overhang > 0:
                foe = self.lanes.last_out[other]
                front = self.network.lane_lengths[other] - overhang + self.vehicles.lengths[foe]
                speed = self._past_foe(vehicle, lane, k, distance, foe, front, speed)
        return speed

    def _past_foe(
        self,
        vehicle: cython.int,
        lane: cython.int,
        conflict: cython.int,
        distance: cython.double,
        foe: cython.int,
        front: cython.double,
        speed: cython.double,
    ) -> cython.double:
        """`front` is the foe's position along its lane of the conflict."""
        if foe == vehicle or self.vehicles.waits[foe] > self.longest_block:
            return speed
        kind = self.network.conflict_kinds[conflict]
        to_zone = distance + self.network.conflict_places[conflict]
        foe_to_zone = self.network.conflict_foe_places[conflict] - front
        # What the foe has to drive until its back is out of the zone, or in it if the paths join.
        to_clear = (
            foe_to_zone + self.vehicles.lengths[foe] + self.network.conflict_foe_sizes[conflict]
        )
        is_on_it: cython.bint = (
            self.vehicles.lanes[foe] == lane + self.network.conflict_offsets[conflict]
        )
        decel = self.vehicles.decels[vehicle]
        room = to_zone - self.vehicles.min_gaps[vehicle]
        allowed = 0.0
        if kind == _STANDING:
            # Inside the junction, it holds up only one who has given up their turn before it.
            if distance < 0 and not (
                is_on_it
                and self.vehicles.entered_at[vehicle] == _NEVER
                and 0 <= to_zone < distance + self.network.lane_lengths[lane] - _LINE_GAP
                and self._wins_tie(foe, vehicle)
            ):
                return speed
            if not is_on_it:
                allowed = safe_speed(room, decel, 1.0)
        else:
            if kind == _PARTING:
                is_ahead: cython.bint = to_clear > 0 and foe_to_zone < to_zone
            elif kind == _CROSSING and (to_clear <= 0 or to_zone < -_LINE_GAP):
                is_ahead = False  # One of the two is past.
            elif foe_to_zone < min(to_zone, 0.0):
                is_ahead = True  # It is in the way.
            else:
                is_ahead = to_zone >= -_LINE_GAP and self._goes_first(foe, vehicle, distance < 0)
            if not is_ahead:
                return speed
            if room >= to_clear:
                allowed = self.vehicles.follow(vehicle, foe, to_zone - to_clear)
            if kind == _CROSSING:
                allowed = max(allowed, self._speed_to_pass_behind(vehicle, foe, room, to_clear))
        if distance > 0 and allowed < speed:  # Whoever is in the way, one may drive up to the line.
            way = self.network.feeders[self.network.first_feeders[lane]]
            allowed = max(allowed, self.speed_to_wait(vehicle, way, distance))
            if room < to_clear or kind == _STANDING:
                allowed = max(allowed, safe_speed(distance - _LINE_GAP, decel, 1.0))
        allowed = max(allowed, self.vehicles.speeds[vehicle] - _EMERGENCY * decel)
        is_stuck: cython.bint = kind == _PARTING or self.vehicles.waits[foe] > self.blockage_steps
        if is_stuck and distance < 0 and allowed < self.vehicles.standing_speed:
            self.vehicles.give_up(vehicle)
        if allowed >= speed:
            return speed
        self.vehicles.obstacles[vehicle] = foe
        return allowed

    def _goes_first(
        self, foe: cython.int, vehicle: cython.int, is_inside: cython.bint
    ) -> cython.bint:
        """The one who entered the junction first does, unless they have given up their turn."""
        if self.vehicles.gave_up(foe, 1):
            return False
        if not is_inside:
            return True
        if self.vehicles.entered_at[foe] != self.vehicles.entered_at[vehicle]:
            return self.vehicles.entered_at[foe] < self.vehicles.entered_at[vehicle]
        return self._wins_tie(foe, vehicle)

    def _wins_tie(self, foe: cython.int, vehicle: cython.int) -> cython.bint:
        """The faster does. As in sumo, the order of two who stand is arbitrary but fixed, so some
        end up waiting for each other in a ring."""
        if self.vehicles.speeds[foe] != self.vehicles.speeds[vehicle]:
            return self.vehicles.speeds[foe] > self.vehicles.speeds[vehicle]
        return foe > vehicle

    def _speed_to_pass_behind(
        self, vehicle: cython.int, foe: cython.int, room: cython.double, to_clear: cython.double
    ) -> cython.double:
        """It gathers speed evenly, so as to have driven `room` when the foe has cleared."""
        pace = max(self.vehicles.speeds[foe], self.vehicles.standing_speed)
        steps = (to_clear + self.vehicles.min_gaps[vehicle]) / pace
        speed = self.vehicles.speeds[vehicle]
        speed += 2 * max(room / steps - speed, 0.0) / steps
        return min(speed, safe_speed(room, self.vehicles.decels[vehicle], 1.0))

    def _share_green(self, lane: cython.int, other: cython.int) -> cython.bint:
        entry = self.network.entries[self.network.first_connections[lane]]
        other_entry = self.network.entries[self.network.first_connections[other]]
        return self.lights.is_green(entry) and self.lights.is_green(other_entry)
