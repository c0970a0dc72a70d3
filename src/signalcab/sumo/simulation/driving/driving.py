# cython: infer_types=True
"""How fast each driver may go in the next step, by what they see ahead.

This reads the state of all, but writes only what belongs to the vehicle in hand. So threads can
share the lanes out among them, with the same result for any number.
"""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.junctions.right_of_way import RightOfWay
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.layout import RED, YELLOW, ZIPPER

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import approach_speed, safe_speed

MOST_ANNOUNCEMENTS = 4  # For each vehicle in one step.
_MOST_ANNOUNCEMENTS = MOST_ANNOUNCEMENTS
_PRIORITY, _YELLOW, _RED, _ZIPPER = PRIORITY, YELLOW, RED, ZIPPER
_ROUNDING = 0.001  # Metres, so that a gap is never just too short.
_RED_LIGHT_GAP, _LINE_GAP = PARAMETERS.red_light_gap, PARAMETERS.line_gap


class Driving:
    """One thread's share of a step. Its announcements are those from `first` up to `end`."""

    def __init__(self, right_of_way: RightOfWay) -> None:
        self.network, self.vehicles = right_of_way.network, right_of_way.vehicles
        self.choice, self.lanes = right_of_way.choice, right_of_way.lanes
        self.lights, self.right_of_way = right_of_way.lights, right_of_way
        self.blocking, self.keep_clear = right_of_way.blocking, right_of_way.keep_clear
        self.helping_steps = PARAMETERS.helping_seconds / self.vehicles.step_length
        self.first = self.end = 0

    def choose_speeds(self, first_busy: cython.int, end_busy: cython.int) -> None:
        self.end = self.first
        for k in range(first_busy, end_busy):
            lane = self.lanes.busy[k]
            vehicle = self.lanes.heads[lane]
            ahead = 0.0  # Metres that the vehicles before this one take.
            while vehicle >= 0:
                if self.vehicles.speeds[vehicle] == 0 and self._stays(vehicle, lane):
                    self.vehicles.wishes[vehicle] = 0.0
                else:
                    self.vehicles.obstacles[vehicle] = -1
                    self.vehicles.wishes[vehicle] = self._speed(vehicle, lane, ahead)
                ahead += self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
                vehicle = self.vehicles.followers[vehicle]

    def _stays(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        """The quick answer for one that stands: it is in a queue, at a stop or at a red light."""
        leader = self.vehicles.leaders[vehicle]
        if leader >= 0 and self.vehicles.speeds[leader] == 0:
            gap = (
                self.vehicles.positions[leader]
                - self.vehicles.lengths[leader]
                - self.vehicles.positions[vehicle]
            )
            if gap < self.vehicles.min_gaps[vehicle] + _LINE_GAP:
                if lane >= self.network.road_lanes and self.vehicles.gave_up(leader, 1):
                    self.vehicles.give_up(vehicle)
                return True
        if self.vehicles.resumes[vehicle] >= self.vehicles.now:
            self.vehicles.obstacles[vehicle] = vehicle
            return True
        way = self.vehicles.connections[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        is_at_line: cython.bint = way >= 0 and distance < _RED_LIGHT_GAP + _LINE_GAP
        return is_at_line and self.vehicles.halts[vehicle] < 0 and self.lights.rules[way] == _RED

    def _speed(self, vehicle: cython.int, lane: cython.int, ahead: cython.double) -> cython.double:
        position = self.vehicles.positions[vehicle]
        decel = self.vehicles.decels[vehicle]
        speed = max(self.vehicles.free_speed(vehicle), self.vehicles.speeds[vehicle] - decel)
        reach = self.vehicles.reach(vehicle, speed)
        distance = self.network.lane_lengths[lane] - position
        leader = self.vehicles.leaders[vehicle]
        if leader >= 0:
            gap = self.vehicles.positions[leader] - self.vehicles.lengths[leader] - position
            if self.vehicles.room(vehicle, leader, gap) + self.vehicles.min_gaps[vehicle] < reach:
                speed = self._behind(vehicle, leader, gap, speed)
        elif self.lanes.last_out[lane] >= 0:
            speed = self._behind_rear(vehicle, lane, -position, speed)
        if self.lanes.first_blocked[lane] >= 0:
            speed = self._letting_in(vehicle, lane, -position, speed)
        if lane >= self.network.road_lanes:
            speed = self.blocking.speed_among_foes(vehicle, lane, -position - 1e-9, speed)
        elif self.vehicles.halts[vehicle] >= 0:
            return min(speed, safe_speed(self.vehicles.halts[vehicle] - position, decel, 1.0))
        way = self.vehicles.connections[vehicle]
        if distance < reach + self.vehicles.lengths[vehicle]:
            return self._look_ahead(vehicle, lane, speed, reach, ahead)
        if way >= 0 and self.network.is_zipper[way] and speed > self.vehicles.standing_speed:
            self._announce(vehicle, way, distance, speed)
        return speed

    def _look_ahead(
        self,
        vehicle: cython.int,
        lane: cython.int,
        speed: cython.double,
        reach: cython.double,
        ahead: cython.double,
    ) -> cython.double:
        """Through the next junction, and as many more as lie within `reach`."""
        decel = self.vehicles.decels[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        way: cython.int = self.vehicles.connections[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        most: cython.int = self.end + _MOST_ANNOUNCEMENTS
        is_unsure: cython.bint = False  # Of passing a junction, so it asks for none after that.
        has_room: cython.bint = False
        while speed > 0:
            if way < 0:
                if self.vehicles.is_on_last_edge(vehicle, index):
                    break
                return self._halting(vehicle, distance - _LINE_GAP, speed, vehicle)  # A wrong lane.
            rule = self.lights.rules[way]
            can_halt: cython.bint = self.vehicles.braking[vehicle] <= distance
            if rule == _RED or (rule == _YELLOW and can_halt):
                return self._waiting(vehicle, way, distance, speed, -1)
            if self.network.keeps_clear[way] and not has_room:
                queue = self.keep_clear.end_of_queue(vehicle, ahead) if can_halt else -1
                if queue >= 0:
                    return self._waiting(vehicle, way, distance, speed, queue)
                has_room = True
            lane, to_line = self.network.to_lanes[way], speed
            if distance < reach:
                turning = self.vehicles.cruise(vehicle, lane)
                if turning < speed:
                    speed = min(speed, approach_speed(distance, turning, decel))
                if lane >= self.network.road_lanes:
                    speed = self.blocking.speed_among_foes(vehicle, lane, distance, speed)
            if self.lanes.is_busy[lane]:
                speed = self._behind_rear(vehicle, lane, distance, speed)
            if self.lanes.first_blocked[lane] >= 0:
                speed = self._letting_in(vehicle, lane, distance, speed)
            if rule != _PRIORITY or self.network.is_watched[way]:
                is_entry: cython.bint = self.network.entries[way] == way
                if (
                    self._is_held_up(vehicle, to_line, speed)
                    or (is_entry and is_unsure)
                    or self.end == most
                ):
                    return self._waiting(vehicle, way, distance, speed, -1)
                self._announce(vehicle, way, distance, to_line)
                if is_entry and rule not in (_PRIORITY, _YELLOW, _ZIPPER):
                    is_unsure = distance > self.network.sights[way]
            if lane < self.network.road_lanes:
                index += 1
                if self.vehicles.stops_on(vehicle, index):
                    distance += self.vehicles.stop_positions[self.vehicles.next_stops[vehicle]]
                    return self._halting(vehicle, distance, speed, -1)
            distance += self.network.lane_lengths[lane]
            if distance > reach + self.vehicles.lengths[vehicle]:
                break
            way = self.choice.connection(lane, index)
        return speed

    def _is_held_up(
        self, vehicle: cython.int, to_line: cython.double, beyond: cython.double
    ) -> cython.bint:
        """By anyone before the line, or by one who stands beyond it. It then asks for no right of
        way, or two could block each other."""
        if beyond >= self.vehicles.standing_speed:
            return False
        obstacle = self.vehicles.obstacles[vehicle]
        longest = self.blocking.blockage_steps if obstacle == vehicle else 0.0  # For pedestrians.
        return (
            to_line < self.vehicles.standing_speed
            or obstacle < 0
            or self.vehicles.waits[obstacle] > longest
        )

    def _letting_in(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """Whoever can stops behind one who has long waited to get onto a lane `distance` ahead."""
        blocked = self.lanes.first_blocked[lane]
        if self.vehicles.waits[blocked] < self.helping_steps:
            return speed
        own, back = self.vehicles.lanes[vehicle], self.vehicles.back(blocked)
        gap: cython.double = distance + back - self.vehicles.min_gaps[vehicle]
        way = self.vehicles.connections[vehicle]
        if back < 0 and way >= 0 and self.network.exit_lanes[way] == lane:  # Before the junction.
            gap = self.network.lane_lengths[own] - self.vehicles.positions[vehicle]
            if own >= self.network.road_lanes:
                return speed
        if gap <= 0 or gap < self.vehicles.braking[vehicle]:
            return speed
        return self._halting(vehicle, gap - _ROUNDING, speed, blocked)

    def _behind_rear(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """Behind the rearmost vehicle with any part on a lane that begins `distance` ahead."""
        tail = self.lanes.tails[lane]
        if tail >= 0 and distance >= 0 and self.vehicles.lanes[vehicle] != lane:
            back = self.vehicles.positions[tail] - self.vehicles.lengths[tail]
            return self._behind(vehicle, tail, distance + back, speed)
        overhang = self.lanes.overhang(lane)
        if overhang > 0 and self.lanes.last_out[lane] != vehicle:
            gap = distance + self.network.lane_lengths[lane] - overhang
            return self._behind(vehicle, self.lanes.last_out[lane], gap, speed)
        return speed

    def _behind(
        self, vehicle: cython.int, leader: cython.int, gap: cython.double, speed: cython.double
    ) -> cython.double:
        return self._lesser(vehicle, speed, self.vehicles.follow(vehicle, leader, gap), leader)

    def _halting(
        self,
        vehicle: cython.int,
        distance: cython.double,
        speed: cython.double,
        obstacle: cython.int,
    ) -> cython.double:
        allowed = safe_speed(distance, self.vehicles.decels[vehicle], 1.0)
        return self._lesser(vehicle, speed, allowed, obstacle)

    def _waiting(
        self,
        vehicle: cython.int,
        way: cython.int,
        distance: cython.double,
        speed: cython.double,
        obstacle: cython.int,
    ) -> cython.double:
        allowed = self.blocking.speed_to_wait(vehicle, way, distance)
        return self._lesser(vehicle, speed, allowed, obstacle)

    def _lesser(
        self,
        vehicle: cython.int,
        speed: cython.double,
        allowed: cython.double,
        obstacle: cython.int,
    ) -> cython.double:
        if allowed >= speed:
            return speed
        self.vehicles.obstacles[vehicle] = obstacle
        return allowed

    def _announce(
        self, vehicle: cython.int, way: cython.int, distance: cython.double, speed: cython.double
    ) -> None:
        self.right_of_way.announce(self.end, vehicle, way, distance, speed)
        self.end += 1
