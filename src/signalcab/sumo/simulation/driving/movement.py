# cython: infer_types=True
"""Moves every vehicle at the speed that it chose, along its lane and into the next."""

from __future__ import annotations

from signalcab.sumo.simulation.driving.insertion import Insertion
from signalcab.sumo.simulation.driving.stops import Stops
from signalcab.sumo.simulation.junctions.right_of_way import RightOfWay
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.recording.meter import Meter
from signalcab.sumo.simulation.recording.recorder import Recorder
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import dawdled

_LINE_GAP = PARAMETERS.line_gap
_CREEPING = 0.01  # Less than this share of a first step is none, or no queue would come to rest.
_FAR = 1e9


class Movement:
    def __init__(
        self,
        network: LaneNetwork,
        vehicles: Vehicles,
        lanes: Lanes,
        right_of_way: RightOfWay,
        insertion: Insertion,
        stops: Stops,
        recorder: Recorder,
        meter: Meter,
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        self.recorder, self.meter = recorder, meter
        self.right_of_way, self.insertion, self.stops = right_of_way, insertion, stops
        self.longest_wait = self.vehicles.steps_in(self.vehicles.settings.time_to_teleport)
        self.moved_at = 0  # The last step in which any vehicle left a lane or was at a stop.

    def move(self) -> None:
        k: cython.int
        for k in range(self.lanes.busy_count):
            if self.lanes.heads[self.lanes.busy[k]] >= 0:
                self._move_along(self.lanes.busy[k])

    def cross(self) -> None:
        """A lane that a vehicle enters is appended to the busy ones, and gets its turn too."""
        k: cython.int = 0
        while k < self.lanes.busy_count:
            lane = self.lanes.busy[k]
            head = self.lanes.heads[lane]
            while head >= 0 and self.vehicles.positions[head] > self.network.lane_lengths[lane]:
                self._leave_lane(head)
                head = self.lanes.heads[lane]
            while head >= 0 and self.vehicles.is_at_stop(head):
                head = self.vehicles.followers[head]
            if head >= 0 and self.vehicles.waits[head] > self.longest_wait:
                self.insertion.teleport(head)
            k += 1

    def _move_along(self, lane: cython.int) -> None:
        vehicle = self.lanes.heads[lane]
        is_adaptive: cython.bint = self.recorder.is_before_adaptive_light(lane)
        limit = _FAR  # The back of the vehicle ahead.
        standing: cython.int = 0
        while vehicle >= 0:
            follower = self.vehicles.followers[vehicle]
            speed = self._drive(vehicle, limit)
            limit = self.vehicles.positions[vehicle] - self.vehicles.lengths[vehicle]
            if speed >= self.vehicles.standing_speed:
                self.vehicles.waits[vehicle] = 0
            else:
                standing += 1
                if self.vehicles.resumes[vehicle] < self.vehicles.now:
                    self.recorder.halts[vehicle] += self.vehicles.waits[vehicle] == 0
                    self.vehicles.waits[vehicle] += 1
                else:
                    self.moved_at = self.vehicles.now
            if is_adaptive and 2 * speed < self.vehicles.cruises[vehicle]:
                self.recorder.note_adaptive_wait(vehicle)
            if self.meter.is_on:
                self.meter.note_move(vehicle, lane)
            if self.vehicles.halts[vehicle] >= 0 or self.vehicles.connections[vehicle] < 0:
                self._stop_or_arrive(vehicle)
            vehicle = follower
        if self.lanes.heads[lane] >= 0:
            self.lanes.standing[lane] = standing
            if standing:
                self.recorder.blame_queue(lane, standing)

    def _drive(self, vehicle: cython.int, limit: cython.double) -> cython.double:
        speed = self.vehicles.wishes[vehicle]
        cap = self.vehicles.speed_caps[vehicle]
        self.vehicles.speed_caps[vehicle] = _FAR
        if speed == 0 and self.vehicles.speeds[vehicle] == 0:
            return 0.0
        accel = self.vehicles.accels[vehicle]
        share = self.vehicles.sigmas[vehicle] * self.vehicles.draw(vehicle)
        speed = dawdled(
            speed,
            self.vehicles.speeds[vehicle],
            accel,
            self.vehicles.decels[vehicle],
            share,
            self.vehicles.step_length,
        )
        speed = min(speed, cap, limit - self.vehicles.positions[vehicle])
        if speed < _CREEPING * min(accel, self.vehicles.cruises[vehicle]):
            speed = 0.0
        self.vehicles.positions[vehicle] += speed
        self.vehicles.odometers[vehicle] += speed
        self.vehicles.set_speed(vehicle, speed)
        return speed

    def _stop_or_arrive(self, vehicle: cython.int) -> None:
        position = self.vehicles.positions[vehicle]
        if self.vehicles.halts[vehicle] >= 0:
            if self.stops.is_reached(vehicle):
                self.stops.begin(vehicle)
        elif (
            self.vehicles.is_on_last_edge(vehicle, self.vehicles.route_indices[vehicle])
            and position > self.vehicles.end_positions[vehicle] - _LINE_GAP
            and not self.vehicles.is_at_stop(vehicle)
        ):
            self.recorder.note_arrival(vehicle)
            self.lanes.remove(vehicle)

    def _leave_lane(self, vehicle: cython.int) -> None:
        """Its front has passed the end of its lane, and perhaps of short ones after it."""
        while self.vehicles.lanes[vehicle] >= 0:
            lane = self.vehicles.lanes[vehicle]
            way = self.vehicles.connections[vehicle]
            beyond = self.vehicles.positions[vehicle] - self.network.lane_lengths[lane]
            if beyond <= 0:
                return
            onward = self.network.to_lanes[way] if way >= 0 else lane
            tail = self.lanes.tails[onward]
            room = (
                self.vehicles.positions[tail] - self.vehicles.lengths[tail] if tail >= 0 else _FAR
            )
            if way < 0 or self.vehicles.halts[vehicle] >= 0 or room < 0:
                self._hold_back(vehicle, beyond)
                return
            if room < beyond:  # Another has merged in the same step.
                self._hold_back(vehicle, beyond - room)
                beyond = room
            time = self.vehicles.now - beyond / max(
                self.vehicles.speeds[vehicle], self.vehicles.standing_speed
            )
            self.recorder.note_crossing(vehicle, way, time)
            self.right_of_way.note_new_lane(vehicle, time)
            self.moved_at = self.vehicles.now
            if self.meter.is_on:
                self.meter.note_crossing(vehicle, lane, onward, beyond)
            self.lanes.part(vehicle)
            self.lanes.last_out[lane] = vehicle
            self.lanes.left_at[lane] = self.vehicles.odometers[vehicle] - beyond
            self.vehicles.positions[vehicle] = beyond
            self.vehicles.route_indices[vehicle] += onward < self.network.road_lanes
            self.lanes.join(vehicle, onward, tail)
            if onward < self.network.road_lanes and self.vehicles.halts[vehicle] < 0:
                self._stop_or_arrive(vehicle)

    def _hold_back(self, vehicle: cython.int, metres: cython.double) -> None:
        """Undo that much of its move, and of its followers' as far as they would run into it."""
        while vehicle >= 0 and metres > 0:
            length = self.network.lane_lengths[self.vehicles.lanes[vehicle]]
            position = self.vehicles.positions[vehicle] - metres
            self.vehicles.positions[vehicle] = (
                length if -1e-9 < position - length < 1e-9 else position
            )
            self.vehicles.odometers[vehicle] -= metres
            speed = max(self.vehicles.speeds[vehicle] - metres, 0.0)
            self.vehicles.set_speed(vehicle, speed)
            back = self.vehicles.positions[vehicle] - self.vehicles.lengths[vehicle]
            vehicle = self.vehicles.followers[vehicle]
            metres = self.vehicles.positions[vehicle] - back if vehicle >= 0 else 0.0
