# cython: infer_types=True
"""Whom the vehicles inside a junction block, and who stays out so as not to block it."""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.conflicts import MERGING, PARTING, WAITING
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.lights import Lights

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.car_following import safe_speed, speed_after

_PRIORITY = PRIORITY
_MERGING, _PARTING, _WAITING = MERGING, PARTING, WAITING
_LINE_GAP, _PEDESTRIAN_GAP = PARAMETERS.line_gap, PARAMETERS.pedestrian_gap
_HALF_WIDTH = PARAMETERS.lane_width / 2
_EMERGENCY, _LENGTHS_SEEN = PARAMETERS.emergency_factor, PARAMETERS.lengths_seen
_FAR = 1e9


class Blocking:
    def __init__(self, lanes: Lanes, lights: Lights) -> None:
        self.network, self.vehicles, self.choice = lanes.network, lanes.vehicles, lanes.choice
        self.lanes, self.lights = lanes, lights
        # Steps that a foe may stand in the junction before others squeeze past it.
        self.longest_block = self.vehicles.steps_in(self.vehicles.settings.ignore_junction_blocker)

    def is_full_beyond(
        self, vehicle: cython.int, way: cython.int, index: cython.int, ahead: cython.double
    ) -> cython.bint:
        """Whether a queue would leave it standing in the junction. The vehicles before it on its
        own lane take `ahead` metres."""
        needed = ahead + self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
        while way >= 0:
            lane = self.network.to_lanes[way]
            if lane >= self.network.road_lanes:
                if self.network.keeps_clear[self.network.entries[way]]:
                    needed += self.lanes.filled[lane]
                else:
                    needed += self.lanes.filled[lane] - self.network.lane_lengths[lane]
            else:
                index += 1
                if self.lanes.rooms[lane] < _FAR / 2:
                    if self.lanes.rooms[lane] >= needed:
                        return False
                    self.vehicles.obstacles[vehicle] = self.lanes.tails[lane]
                    return True
                needed += self.lanes.filled[lane] - self.network.lane_lengths[lane]
                if needed <= 0:
                    return False
                if self.lanes.tails[lane] >= 0 and self._expects_wait(self.lanes.tails[lane]):
                    self.vehicles.obstacles[vehicle] = self.lanes.tails[lane]
                    return True
            way = self.choice.connection(lane, index)
        return False

    def _expects_wait(self, vehicle: cython.int) -> cython.bint:
        """Whether it lacks priority at any junction as far ahead as sumo's drivers look: past one
        at least, and until the roads seen outweigh the junctions."""
        way: cython.int = self.vehicles.connections[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        length = self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
        on_roads = inside = 0.0
        while way >= 0:
            if self.lights.rules[way] != _PRIORITY:
                return True
            if on_roads > max(_LENGTHS_SEEN * length, length + inside):
                break
            lane = self.network.to_lanes[way]
            if lane < self.network.road_lanes:
                on_roads += self.network.lane_lengths[lane]
                index += 1
            else:
                inside += self.network.lane_lengths[lane]
            way = self.choice.connection(lane, index)
        return False

    def speed_among_foes(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """At most `speed`, on or before an internal lane that begins `distance` metres ahead."""
        if self.lanes.barriers[lane] < _FAR:
            speed = self._before_pedestrians(vehicle, lane, distance, speed)
        for k in range(self.network.first_conflicts[lane], self.network.first_conflicts[lane + 1]):
            other = self.network.conflict_lanes[k]
            if not self.lanes.is_busy[other] or (
                self.network.conflict_kinds[k] == _WAITING and self._share_green(lane, other)
            ):
                continue
            foe = self.lanes.tails[other]
            while foe >= 0:
                speed = self._past_foe(
                    vehicle, k, distance, foe, self.vehicles.positions[foe], speed
                )
                foe = self.vehicles.leaders[foe]
            overhang = self.lanes.overhang(other)
            if overhang > 0:
                foe = self.lanes.last_out[other]
                front = self.network.lane_lengths[other] - overhang + self.vehicles.lengths[foe]
                speed = self._past_foe(vehicle, k, distance, foe, front, speed)
        return speed

    def _before_pedestrians(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """As in sumo, a driver goes before one who is not on the crossing yet: from outside the
        lane only if they can clear that in time, and on it if they get there first."""
        decel = self.vehicles.decels[vehicle]
        own = self.vehicles.speeds[vehicle]
        room = distance + self.lanes.barriers[lane]
        steps = (room + _PEDESTRIAN_GAP) / max(own, self.vehicles.step_length)
        if distance >= 0:
            metres = distance + self.network.lane_lengths[lane] + self.vehicles.lengths[vehicle]
            final = min(
                speed_after(metres, own, self.vehicles.accels[vehicle]),
                self.vehicles.cruise(vehicle, lane),
            )
            steps = 2 * metres / (own + final)
        due = self.lanes.barriers_due[lane]
        if due > 0 and steps - 1 < due:  # Pedestrians have taken this step already.
            return speed
        allowed = safe_speed(room, decel, 1.0)
        is_too_late: cython.bint = allowed < self.vehicles.speeds[vehicle] - _EMERGENCY * decel
        if allowed >= speed or room < -_LINE_GAP or is_too_late:
            return speed
        self.vehicles.obstacles[vehicle] = vehicle
        return allowed

    def _past_foe(
        self,
        vehicle: cython.int,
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
        to_place = distance + self.network.conflict_places[conflict]
        foe_to_place = self.network.conflict_foe_places[conflict] - front
        back_to_place = foe_to_place + self.vehicles.lengths[foe]
        decel = self.vehicles.decels[vehicle]
        is_inside: cython.bint = distance < 0
        if kind == _PARTING:
            if back_to_place <= 0 or foe_to_place >= to_place:
                return speed
            allowed = self.vehicles.follow(vehicle, foe, to_place - back_to_place)
        elif kind == _WAITING:
            if is_inside:
                return speed
            allowed = safe_speed(distance - _LINE_GAP, decel, 1.0)
        elif kind == _MERGING:
            if is_inside and (
                foe_to_place > to_place or (foe_to_place == to_place and foe > vehicle)
            ):
                return speed
            allowed = self.vehicles.follow(vehicle, foe, to_place - back_to_place)
            # Level with the foe, one waits at the line, or else short of where the two paths join.
            room = to_place - self.vehicles.lengths[foe] - self.vehicles.min_gaps[vehicle]
            if to_place - back_to_place < self.vehicles.min_gaps[vehicle]:
                allowed = safe_speed(room if is_inside else distance - _LINE_GAP, decel, 1.0)
        else:
            if back_to_place + _HALF_WIDTH <= 0 or to_place < _HALF_WIDTH:
                return speed  # One of the two is past.
            if foe_to_place > _HALF_WIDTH:  # The foe is not in the way yet.
                is_later: cython.bint = is_inside and (
                    self.vehicles.entered_at[foe] > self.vehicles.entered_at[vehicle]
                )
                if is_later or self.vehicles.speeds[foe] < self.vehicles.standing_speed:
                    return speed
            room = to_place - _HALF_WIDTH - self.vehicles.min_gaps[vehicle]
            to_clear = back_to_place + _HALF_WIDTH + self.vehicles.min_gaps[vehicle]
            steps = to_clear / max(self.vehicles.speeds[foe], self.vehicles.standing_speed)
            # It gathers speed evenly, so as to get there when the foe has cleared.
            own = self.vehicles.speeds[vehicle]
            allowed = own + 2 * max(room / steps - own, 0.0) / steps
            allowed = min(allowed, safe_speed(room, decel, 1.0))
            allowed = max(allowed, safe_speed(distance - _LINE_GAP, decel, 1.0))
            gap = to_place - back_to_place - 2 * _HALF_WIDTH
            if gap >= self.vehicles.min_gaps[vehicle]:
                allowed = max(allowed, self.vehicles.follow(vehicle, foe, gap))
        allowed = max(allowed, self.vehicles.speeds[vehicle] - _EMERGENCY * decel)
        if allowed >= speed:
            return speed
        self.vehicles.obstacles[vehicle] = foe
        return allowed

    def _share_green(self, lane: cython.int, other: cython.int) -> cython.bint:
        entry = self.network.entries[self.network.first_connections[lane]]
        other_entry = self.network.entries[self.network.first_connections[other]]
        return self.lights.is_green(entry) and self.lights.is_green(other_entry)
