# cython: infer_types=True
"""Right of way: who may enter a junction, and whom those inside it block.

A vehicle announces each connection ahead at which it matters to others, or others to it. Once all
have done so, those who must give way compare their times with their foes'.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import FULL_STOP, PRIORITY
from signalcab.sumo.simulation.conflicts import MERGING, PARTING, WAITING
from signalcab.sumo.simulation.lane_choice import LaneChoice
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.layout import ALL_WAY_STOP, AMONG_EQUALS, RED, YELLOW, ZIPPER
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.car_following import least_time, safe_speed, speed_after

_PRIORITY, _FULL_STOP, _YELLOW, _RED = PRIORITY, FULL_STOP, YELLOW, RED
_AMONG_EQUALS, _ALL_WAY_STOP, _ZIPPER = AMONG_EQUALS, ALL_WAY_STOP, ZIPPER
_MERGING, _PARTING, _WAITING = MERGING, PARTING, WAITING
_STANDING, _LINE_GAP = PARAMETERS.standing_speed, PARAMETERS.line_gap
_TIME_GAP, _PATIENCE = PARAMETERS.time_gap, PARAMETERS.patience
_IMPATIENT_GAIN = PARAMETERS.impatient_gain
_WAIVES_STRAIGHT, _WAIVES_TURNING = PARAMETERS.waiving_chances
_ZIPPER_SIGHT, _HALF_WIDTH = PARAMETERS.zipper_sight, PARAMETERS.lane_width / 2
_EMERGENCY, _LENGTHS_SEEN = PARAMETERS.emergency_factor, PARAMETERS.lengths_seen
_FAR = 1e9
_LARGEST_RING = 8


class Junctions:
    def __init__(
        self,
        network: Network,
        vehicles: Vehicles,
        choice: LaneChoice,
        lanes: Lanes,
        signals: Signals,
    ) -> None:
        self.network, self.vehicles, self.choice = network, vehicles, choice
        self.lanes, self.signals = lanes, signals
        count = len(network.to_lanes)
        self.latest = array("i", [-1]) * count  # For each connection, its last announcement,
        self.announced_at = array("q", [-9]) * count  # and the second in which that was made.
        self.reserve(0)

    def reserve(self, count: int) -> None:
        """Room for that many announcements. Each holds for one step."""
        self.announcers, self.announced = array("i", [0]) * count, array("i", [0]) * count
        self.earlier = array("i", [0]) * count  # The one before it at the same connection, or -1.
        self.is_waived = array("b", [0]) * count  # Its vehicle lets the others go first.
        self.distances = array("d", [0]) * count  # Metres to the line.
        self.arrivals = array("d", [0]) * count  # Seconds until its front is at the line,
        self.clearings = array("d", [0]) * count  # and until its back has left the junction.
        self.arrival_speeds, self.leaving_speeds = array("d", [0]) * count, array("d", [0]) * count

    def announce(
        self,
        k: cython.int,
        vehicle: cython.int,
        way: cython.int,
        distance: cython.double,
        speed: cython.double,
    ) -> None:
        """Fill in announcement `k`. Its times are worked out only if anyone asks for them."""
        self.announcers[k], self.announced[k], self.distances[k] = vehicle, way, distance
        self.arrivals[k], self.arrival_speeds[k], self.is_waived[k] = -1.0, speed, False

    def collect(self, first: cython.int, end: cython.int) -> None:
        for k in range(first, end):
            way = self.announced[k]
            self.earlier[k] = self._latest(way)
            self.latest[way], self.announced_at[way] = k, self.vehicles.now

    def break_deadlocks(self, first: cython.int, end: cython.int) -> None:
        """Where all give way to the right, drivers can wait for each other in a ring."""
        for k in range(first, end):
            vehicle = self.announcers[k]
            way = self.announced[k]
            if (
                self.vehicles.waits[vehicle]
                and self.signals.rule(way) == _AMONG_EQUALS
                and self._is_in_ring(way)
            ):
                chance = _WAIVES_STRAIGHT if self.network.is_straight[way] else _WAIVES_TURNING
                self.is_waived[k] = self.vehicles.draw(vehicle) < chance

    def give_way(self, first: cython.int, end: cython.int) -> None:
        """Slow down each of these announcers who may not enter yet."""
        for k in range(first, end):
            vehicle = self.announcers[k]
            rule = self.signals.rule(self.announced[k])
            if rule in (_PRIORITY, _YELLOW):
                continue
            if rule == _ZIPPER:
                self._fall_into_line(k)
            halting = safe_speed(self.distances[k] - _LINE_GAP, self.vehicles.decels[vehicle], 1.0)
            can_halt: cython.bint = self.vehicles.braking[vehicle] <= self.distances[k]
            if halting < self.vehicles.wishes[vehicle] and can_halt and self._must_wait(k, rule):
                self.vehicles.wishes[vehicle] = halting
                self.vehicles.obstacles[vehicle] = vehicle

    def is_full_beyond(
        self, vehicle: cython.int, way: cython.int, step: cython.int, ahead: cython.double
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
                step += 1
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
            way = self.choice.connection(lane, step)
        return False

    def _expects_wait(self, vehicle: cython.int) -> cython.bint:
        """Whether it lacks priority at any junction as far ahead as sumo's drivers look: past one
        at least, and until the roads seen outweigh the junctions."""
        way: cython.int = self.vehicles.connections[vehicle]
        step: cython.int = self.vehicles.steps[vehicle]
        length = self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
        on_roads = inside = 0.0
        while way >= 0:
            if self.signals.rule(way) != _PRIORITY:
                return True
            if on_roads > max(_LENGTHS_SEEN * length, length + inside):
                break
            lane = self.network.to_lanes[way]
            if lane < self.network.road_lanes:
                on_roads += self.network.lane_lengths[lane]
                step += 1
            else:
                inside += self.network.lane_lengths[lane]
            way = self.choice.connection(lane, step)
        return False

    def speed_among_foes(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """At most `speed`, on or before an internal lane that begins `distance` metres ahead."""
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
        if foe == vehicle:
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
                if is_later or self.vehicles.speeds[foe] < _STANDING:
                    return speed
            room = to_place - _HALF_WIDTH - self.vehicles.min_gaps[vehicle]
            to_clear = back_to_place + _HALF_WIDTH + self.vehicles.min_gaps[vehicle]
            seconds = to_clear / max(self.vehicles.speeds[foe], _STANDING)
            # It gathers speed evenly, so as to get there when the foe has cleared.
            own = self.vehicles.speeds[vehicle]
            allowed = own + 2 * max(room / seconds - own, 0.0) / seconds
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

    def _must_wait(self, k: cython.int, rule: cython.int) -> cython.bint:
        vehicle = self.announcers[k]
        way = self.announced[k]
        if rule in (_FULL_STOP, _ALL_WAY_STOP) and (
            self.vehicles.waits[vehicle] == 0 or self.distances[k] > 2 * _HALF_WIDTH
        ):
            return True
        if self.is_waived[k]:
            return True
        if self.network.may_enter[way] and rule != _ALL_WAY_STOP:
            return False
        entry = self.network.entries[way]
        has_seen: cython.bint = entry != way and self.signals.rule(entry) in (_PRIORITY, _YELLOW)
        if rule != _ZIPPER and self.distances[k] > self.network.sights[way] and not has_seen:
            return True
        if entry != way and self.signals.rule(entry) == _ALL_WAY_STOP:
            return False
        self._time(k)
        for place in range(self.network.first_foes[way], self.network.first_foes[way + 1]):
            foe_way = self.network.foes[place]
            other = self._latest(foe_way)
            while other >= 0:
                if self.announcers[other] != vehicle and self._is_blocked(k, other, rule):
                    return True
                other = self.earlier[other]
        return False

    def _is_blocked(self, k: cython.int, other: cython.int, rule: cython.int) -> cython.bint:
        vehicle = self.announcers[k]
        foe = self.announcers[other]
        waited = self.vehicles.waits[vehicle]
        if rule == _ZIPPER:
            return self.distances[other] < self.distances[k] and self.vehicles.waits[foe] > 0
        if self.is_waived[other]:
            return False
        self._time(other)
        if rule == _ALL_WAY_STOP:  # Whoever has waited longest goes first.
            foe_waited = self.vehicles.waits[foe]
            if waited > foe_waited or (waited == foe_waited and vehicle < foe):
                return False
        is_merge: cython.bint = (
            self.network.exit_lanes[self.announced[k]]
            == self.network.exit_lanes[self.announced[other]]
        )
        decel = self.vehicles.decels[vehicle]
        foe_decel = self.vehicles.decels[foe]
        if self.clearings[other] < self.arrivals[k]:  # The foe is through before we come.
            return is_merge and (
                self.arrivals[k] - self.clearings[other] < _TIME_GAP
                or self.leaving_speeds[other] * self.leaving_speeds[other] / foe_decel
                <= self.arrival_speeds[k] * self.arrival_speeds[k] / decel
            )
        due = self.arrivals[other]
        if waited and self.arrivals[k] + 1 < due:
            # The longer a driver has waited, the harder they expect the foe to brake for them.
            impatience = min(waited / _PATIENCE, 1.0)
            speed = self.distances[other] / due
            rest = self.distances[other] - speed * max(self.arrivals[k] - 1, 0.0)
            braked = speed_after(rest, speed, -foe_decel * impatience)
            # One who stands does not merge ahead of a foe who would still be the faster of the two.
            leaving = self.leaving_speeds[k]
            if is_merge and braked * braked / foe_decel >= leaving * leaving / decel:
                return True
            later = 2 * rest / (speed + braked) - rest / speed if braked else _IMPATIENT_GAIN
            due += impatience * later
        return due <= self.clearings[k] + _TIME_GAP

    def _latest(self, way: cython.int) -> cython.int:
        return self.latest[way] if self.announced_at[way] == self.vehicles.now else -1

    def _share_green(self, lane: cython.int, other: cython.int) -> cython.bint:
        entry = self.network.entries[self.network.first_connections[lane]]
        other_entry = self.network.entries[self.network.first_connections[other]]
        return self.signals.is_green(entry) and self.signals.is_green(other_entry)

    def _is_in_ring(self, start: cython.int) -> cython.bint:
        """Whether following each driver's nearest foe leads back to the lane of `start`."""
        way = start
        for _ in range(_LARGEST_RING):
            nearest: cython.int = -1
            for place in range(self.network.first_foes[way], self.network.first_foes[way + 1]):
                foe_way = self.network.foes[place]
                other = self._latest(foe_way)
                if (
                    other >= 0
                    and self.network.from_lanes[foe_way] == self.network.from_lanes[start]
                ):
                    return True
                while other >= 0:
                    if nearest < 0 or self.distances[other] < self.distances[nearest]:
                        nearest = other
                    other = self.earlier[other]
            if nearest < 0:
                break
            way = self.announced[nearest]
        return False

    def _fall_into_line(self, k: cython.int) -> None:
        """Before a zipper merge, a driver follows those on the other lane who are nearer to it."""
        vehicle = self.announcers[k]
        way = self.announced[k]
        for place in range(self.network.first_foes[way], self.network.first_foes[way + 1]):
            foe_way = self.network.foes[place]
            other = self._latest(foe_way)
            while other >= 0 and self.distances[k] < _ZIPPER_SIGHT:
                foe = self.announcers[other]
                lead = self.distances[k] - self.distances[other]
                if lead > 0 or (lead == 0 and foe < vehicle):
                    allowed = self.vehicles.follow(vehicle, foe, lead - self.vehicles.lengths[foe])
                    allowed = max(allowed, self._speed_to_come_after(k, other))
                    self.vehicles.wishes[vehicle] = min(self.vehicles.wishes[vehicle], allowed)
                other = self.earlier[other]

    def _speed_to_come_after(self, k: cython.int, other: cython.int) -> cython.double:
        """With an even change of speed, it would reach the line one headway after the other."""
        vehicle = self.announcers[k]
        foe = self.announcers[other]
        speed = self.vehicles.speeds[vehicle]
        foe_speed = self.vehicles.speeds[foe]
        at_line = speed_after(self.distances[other], foe_speed, self.vehicles.accels[foe])
        mean = max((foe_speed + min(at_line, self.vehicles.cruises[foe])) / 2, _STANDING)
        seconds = self.distances[other] / mean + 0.5 + self.vehicles.taus[vehicle]  # Whole steps.
        distance = max(self.distances[k], _LINE_GAP)
        change = 2 * (distance / seconds - self.vehicles.wishes[vehicle]) / seconds
        if 2 * distance < seconds * speed:  # It has to stop at the line.
            change = -speed * speed / (2 * distance)
        return speed + max(change, -self.vehicles.decels[vehicle])

    def _time(self, k: cython.int) -> None:
        """When an announcer will reach and clear the junction, if nothing holds it up."""
        if self.arrivals[k] >= 0:
            return
        vehicle = self.announcers[k]
        way = self.announced[k]
        accel = self.vehicles.accels[vehicle]
        decel = self.vehicles.decels[vehicle]
        distance = self.distances[k]
        speed = self.arrival_speeds[k]
        lane = self.network.to_lanes[way]
        at_line = min(
            speed_after(distance, speed, accel),
            self.vehicles.cruise(vehicle, self.network.from_lanes[way]),
        )
        if self.vehicles.leaders[vehicle] >= 0:  # Behind another, one counts on no more speed.
            at_line = min(at_line, max(speed, _STANDING))
        sight = self.network.sights[way]
        if self.signals.rule(way) not in (_PRIORITY, _YELLOW) and distance > sight:
            at_line = min(at_line, speed_after(sight, safe_speed(sight, decel, 0.0), accel))
        length = self.network.lane_lengths[lane] if lane >= self.network.road_lanes else 0.0
        leaving = min(speed_after(length, at_line, accel), self.vehicles.cruise(vehicle, lane))
        if length and self.signals.rule(way) != _PRIORITY:
            leaving = min(leaving, self._speed_inside(vehicle, lane, distance))
        self.arrivals[k] = least_time(distance, speed, at_line, accel, decel)
        self.clearings[k] = self.arrivals[k] + 2 * (length + self.vehicles.lengths[vehicle]) / (
            at_line + leaving
        )
        self.arrival_speeds[k], self.leaving_speeds[k] = at_line, leaving

    def _speed_inside(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double
    ) -> cython.double:
        """With anyone ahead in the junction, a driver counts on no more than their next speed."""
        obstacle = self.vehicles.obstacles[vehicle]
        allowed = self.speed_among_foes(vehicle, lane, distance, _FAR)
        self.vehicles.obstacles[vehicle] = obstacle
        if allowed == _FAR and not self.lanes.is_busy[lane]:
            return _FAR
        return min(allowed, self.vehicles.speeds[vehicle] + self.vehicles.accels[vehicle])
