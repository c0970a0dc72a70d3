# cython: infer_types=True
"""Measures what sumo's outputs hold, by sumo's definitions. Only runs that are reported need it."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.model.measures import Measures

_KEPT_STEPS = 4096
_COLUMNS = 4  # Of the timeline.


class Meter:
    def __init__(
        self,
        network: LaneNetwork,
        vehicles: Vehicles,
        lanes: Lanes,
        measures: Measures,
        is_on: bool,
    ) -> None:
        self.network, self.vehicles, self.is_on = network, vehicles, is_on
        # `Measures` describes these.
        self.time_losses, self.waiting_times = measures.time_losses, measures.waiting_times
        self.route_lengths = measures.route_lengths
        self.depart_lanes, self.arrival_lanes = measures.depart_lanes, measures.arrival_lanes
        self.depart_positions, self.depart_speeds = (
            measures.depart_positions,
            measures.depart_speeds,
        )
        self.arrival_positions = measures.arrival_positions
        self.arrival_speeds = measures.arrival_speeds
        self.edge_seconds, self.edge_metres = measures.edge_seconds, measures.edge_metres
        self.edge_losses, self.edge_waits = measures.edge_losses, measures.edge_waits
        self.edge_overlaps = measures.edge_overlaps
        self.edges_entered, self.edges_left = measures.edges_entered, measures.edges_left
        self.timeline = measures.timeline
        # The steps that are not in the timeline yet.
        self.recent, self.recent_count = array("d", [0]) * (_COLUMNS * _KEPT_STEPS * is_on), 0
        self.lanes, self.stop_speeds = lanes, array("d", [1e9]) * len(measures.time_losses)

    def note_departure(self, vehicle: cython.int) -> None:
        lane = self.vehicles.lanes[vehicle]
        self.depart_lanes[vehicle] = lane - self.network.first_lanes[self.network.lane_edges[lane]]
        self.depart_positions[vehicle] = self.vehicles.positions[vehicle]
        self.depart_speeds[vehicle] = self.vehicles.speeds[vehicle] / self.vehicles.step_length
        self.route_lengths[vehicle] = -self.vehicles.positions[vehicle]

    def note_move(self, vehicle: cython.int, lane: cython.int) -> None:
        step = self.vehicles.step_length
        speed = self.vehicles.speeds[vehicle]
        loss = waiting = 0.0
        wanted = min(self.vehicles.cruises[vehicle], max(self._stop_speed(vehicle), speed))
        if self.vehicles.resumes[vehicle] < self.vehicles.now:
            loss = step * max(1 - speed / wanted, 0.0) if wanted > 0 else 0.0
            waiting = step if speed < self.vehicles.standing_speed else 0.0
        self.time_losses[vehicle] += loss
        self.waiting_times[vehicle] += waiting
        edge = self.network.lane_edges[lane]
        if edge >= 0:
            self.edge_seconds[edge] += step
            self.edge_metres[edge] += speed
            self.edge_losses[edge] += loss
            self.edge_waits[edge] += waiting

    def _stop_speed(self, vehicle: cython.int) -> cython.double:
        """The most that its own stops allow it now. As in sumo, what those cost is no loss."""
        speed: cython.double = self.stop_speeds[vehicle] + self.vehicles.accels[vehicle]
        if self.vehicles.resumes[vehicle] >= self.vehicles.now:
            speed = 0.0
        elif self.vehicles.halts[vehicle] >= 0:
            room = (
                self.vehicles.halts[vehicle]
                - self.vehicles.positions[vehicle]
                + self.vehicles.speeds[vehicle]
            )
            speed = min(speed, safe_speed(room, self.vehicles.decels[vehicle], 1.0))
        self.stop_speeds[vehicle] = speed
        return speed

    def take_back_wait(self, vehicle: cython.int) -> None:
        if self.is_on:
            self.waiting_times[vehicle] -= self.vehicles.step_length

    def note_crossing(
        self, vehicle: cython.int, lane: cython.int, onward: cython.int, beyond: cython.double
    ) -> None:
        """The part of its move that lies beyond the lane belongs to the next."""
        self.route_lengths[vehicle] += self.network.lane_lengths[lane]
        self._move_share(vehicle, self.network.lane_edges[lane], -beyond)
        self._move_share(vehicle, self.network.lane_edges[onward], beyond)
        if lane < self.network.road_lanes:
            self.edges_left[self.network.lane_edges[lane]] += 1
        if onward < self.network.road_lanes:
            self.edges_entered[self.network.lane_edges[onward]] += 1

    def note_skipped_edge(self, vehicle: cython.int, lane: cython.int) -> None:
        self.route_lengths[vehicle] += self.network.lane_lengths[lane]

    def note_arrival(self, vehicle: cython.int) -> None:
        lane = self.vehicles.lanes[vehicle]
        end = self.vehicles.end_positions[vehicle]
        self.route_lengths[vehicle] += end
        self.arrival_positions[vehicle] = end
        self.arrival_speeds[vehicle] = self.vehicles.speeds[vehicle] / self.vehicles.step_length
        if lane >= 0:
            edge = self.network.lane_edges[lane]
            self.arrival_lanes[vehicle] = lane - self.network.first_lanes[edge]

    def note_step(self) -> None:
        """Once all have moved and departed."""
        k: cython.int
        if not self.is_on:
            return
        step = self.vehicles.step_length
        halting: cython.int = 0
        speeds = driving = 0.0
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            if lane < self.network.road_lanes and self.lanes.overhang(lane) > 0:
                self._note_overlap(self.lanes.last_out[lane], self.network.lane_edges[lane])
            vehicle = self.lanes.heads[lane]
            while vehicle >= 0:
                if self.vehicles.resumes[vehicle] < self.vehicles.now:
                    halting += self.vehicles.speeds[vehicle] < self.vehicles.standing_speed
                    speeds += self.vehicles.speeds[vehicle]
                    driving += 1
                vehicle = self.vehicles.followers[vehicle]
        first = _COLUMNS * self.recent_count
        self.recent[first], self.recent[first + 1] = self.vehicles.now * step, halting
        self.recent[first + 2], self.recent[first + 3] = driving, speeds / step
        self.recent_count += 1

    def is_full(self) -> cython.bint:
        return self.is_on and _COLUMNS * self.recent_count == len(self.recent)

    def flush(self) -> None:
        if self.recent_count:
            self.timeline.frombytes(bytes(self.recent[: _COLUMNS * self.recent_count]))
            self.recent_count = 0

    def _note_overlap(self, vehicle: cython.int, edge: cython.int) -> None:
        """As in sumo, time is lost on an edge while any part of the vehicle is on it."""
        step, speed = self.vehicles.step_length, self.vehicles.speeds[vehicle]
        self.edge_overlaps[edge] += step
        if self.vehicles.resumes[vehicle] < self.vehicles.now:
            self.edge_losses[edge] += step * max(1 - speed / self.vehicles.cruises[vehicle], 0.0)
            self.edge_waits[edge] += step if speed < self.vehicles.standing_speed else 0.0

    def _move_share(self, vehicle: cython.int, edge: cython.int, metres: cython.double) -> None:
        speed = self.vehicles.speeds[vehicle]
        if edge >= 0 and speed > 0:
            seconds = self.vehicles.step_length * metres / speed
            self.edge_seconds[edge] += seconds
            self.edge_metres[edge] += metres
            self.edge_losses[edge] += seconds * max(1 - speed / self.vehicles.cruises[vehicle], 0.0)
