# cython: infer_types=True
"""How fast each driver may go in the next step, by what they see ahead.

This reads the state of all, but writes only what belongs to the vehicle in hand. So threads can
share the lanes out among them, with the same result for any number.
"""

from __future__ import annotations

from signalcab.sumo.simulation.junctions.right_of_way import RightOfWay
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.persons.crossings import Crossings
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED, YELLOW
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import approach_speed, safe_speed

_YELLOW, _RED = YELLOW, RED
_RED_LIGHT_GAP, _LINE_GAP = PARAMETERS.red_light_gap, PARAMETERS.line_gap


class Driving:
    def __init__(
        self,
        network: LaneNetwork,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        lights: Lights,
        right_of_way: RightOfWay,
        crossings: Crossings,
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        self.route_lanes, self.lights, self.crossings = route_lanes, lights, crossings
        self.right_of_way = right_of_way

    def choose_speeds(self, first_busy: cython.int, end_busy: cython.int) -> None:
        for k in range(first_busy, end_busy):
            lane = self.lanes.busy[k]
            vehicle = self.lanes.heads[lane]
            while vehicle >= 0:
                if self.vehicles.speeds[vehicle] == 0 and self._stays(vehicle, lane):
                    self.vehicles.wishes[vehicle] = 0.0
                else:
                    self.right_of_way.look_anew(vehicle)
                    self.vehicles.wishes[vehicle] = self._speed(vehicle, lane)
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
                self.right_of_way.look_anew(vehicle)
                self.vehicles.obstacles[vehicle] = leader
                return True
        if self.vehicles.resumes[vehicle] >= self.vehicles.now:
            self.vehicles.obstacles[vehicle] = vehicle
            return True
        way = self.vehicles.connections[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        is_at_line: cython.bint = way >= 0 and distance < _RED_LIGHT_GAP + _LINE_GAP
        return is_at_line and self.vehicles.halts[vehicle] < 0 and self.lights.rules[way] == _RED

    def _speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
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
        if lane >= self.network.road_lanes:
            speed = self.right_of_way.speed_inside(vehicle, lane, speed)
            speed = self._before_pedestrians(vehicle, lane, -position, speed)
        elif self.vehicles.halts[vehicle] >= 0:
            return min(speed, safe_speed(self.vehicles.halts[vehicle] - position, decel, 1.0))
        way = self.vehicles.connections[vehicle]
        if way >= 0 and self.network.is_zipper[way]:
            speed = self.right_of_way.speed_in_zipper(vehicle, way, distance, speed)
        if distance < reach + self.vehicles.lengths[vehicle]:
            return self._look_ahead(vehicle, lane, speed, reach)
        return speed

    def _look_ahead(
        self,
        vehicle: cython.int,
        lane: cython.int,
        speed: cython.double,
        reach: cython.double,
    ) -> cython.double:
        """Through the next junction, and as many more as lie within `reach`."""
        decel = self.vehicles.decels[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        way: cython.int = self.vehicles.connections[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        while speed > 0:
            if way < 0:
                if self.vehicles.is_on_last_edge(vehicle, index):
                    break
                return self._halting(vehicle, distance - _LINE_GAP, speed, vehicle)  # A wrong lane.
            rule = self.lights.rules[way]
            can_halt: cython.bint = self.vehicles.braking[vehicle] <= distance
            if rule == _RED or (rule == _YELLOW and can_halt):
                return self._halting(vehicle, distance - _RED_LIGHT_GAP, speed, -1)
            speed = self.right_of_way.speed_towards(vehicle, way, index, distance, speed)
            lane = self.network.to_lanes[way]
            if distance < reach:
                turning = self.vehicles.cruise(vehicle, lane)
                if turning < speed:
                    speed = min(speed, approach_speed(distance, turning, decel))
                if lane >= self.network.road_lanes:
                    speed = self._before_pedestrians(vehicle, lane, distance, speed)
            if self.lanes.is_busy[lane]:
                speed = self._behind_rear(vehicle, lane, distance, speed)
            if lane < self.network.road_lanes:
                index += 1
                if self.vehicles.stops_on(vehicle, index):
                    distance += self.vehicles.stop_positions[self.vehicles.next_stops[vehicle]]
                    return self._halting(vehicle, distance, speed, -1)
            distance += self.network.lane_lengths[lane]
            if distance > reach + self.vehicles.lengths[vehicle]:
                break
            way = self.route_lanes.connection(vehicle, lane, index)
        return speed

    def _before_pedestrians(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        if not self.crossings.is_in_use:
            return speed
        free = self.crossings.free_distance(vehicle, lane, distance)
        return self._halting(vehicle, free, speed, vehicle) if free < 1e9 else speed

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
