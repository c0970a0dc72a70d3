# cython: infer_types=True
"""Departures, stops and teleports."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.recorder import Recorder
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

_TELEPORT_SECONDS = 300  # As in sumo, a vehicle that stands this long is lifted to its next edge.


class Insertion:
    def __init__(
        self, network: Network, vehicles: Vehicles, lanes: Lanes, recorder: Recorder
    ) -> None:
        self.network = network
        self.vehicles = vehicles
        self.lanes = lanes
        self.recorder = recorder
        nobody, edges = array("i", [-1]), len(network.first_lanes)
        self.queue_heads, self.queue_tails = nobody * edges, nobody * edges
        self.queued_edges, self.queue_sizes = nobody * edges, array("i", [0]) * edges
        self.queued_behind, self.parked = nobody * vehicles.count, nobody * vehicles.count
        self.next_to_depart = self.queued_edge_count = self.parked_count = 0

    def reach_stop(self, vehicle: cython.int) -> None:
        stop = self.vehicles.next_stops[vehicle]
        lane = self.vehicles.lanes[vehicle]
        arrive = 1000 * max(self.vehicles.now, self.vehicles.resumes[vehicle])
        leave = max(arrive + self.vehicles.stop_durations[stop], self.vehicles.stop_untils[stop])
        self.recorder.stop_ticks[2 * stop], self.recorder.stop_ticks[2 * stop + 1] = arrive, leave
        self.vehicles.next_stops[vehicle] += 1
        self.lanes.note_halt(vehicle)
        self.vehicles.speeds[vehicle], self.vehicles.resumes[vehicle] = 0.0, (leave + 999) // 1000
        self.vehicles.positions[vehicle] = min(
            self.vehicles.positions[vehicle], self.network.lane_lengths[lane]
        )
        self.recorder.restart(vehicle, leave)
        edge = self.network.lane_edges[lane]
        # Others pass a vehicle that parks, or that stands on one lane of several.
        is_passed: cython.bint = (
            self.vehicles.stop_parks[stop] > 0
            or self.network.first_lanes[edge + 1] - self.network.first_lanes[edge] > 1
        )
        if is_passed or leave - arrive > 1000 * _TELEPORT_SECONDS:
            self.lanes.part(vehicle)
            self.parked[self.parked_count] = vehicle
            self.parked_count += 1

    def teleport(self, vehicle: cython.int) -> None:
        step = self.vehicles.steps[vehicle]
        self.recorder.teleport_counts[self.vehicles.edges[step]] += 1
        self.lanes.part(vehicle)
        self.vehicles.waits[vehicle], self.recorder.hindered[vehicle] = 0, True
        while self.vehicles.stops_here(vehicle):
            stop = self.vehicles.next_stops[vehicle]
            self.recorder.stop_ticks[2 * stop] = self.recorder.stop_ticks[2 * stop + 1] = (
                1000 * self.vehicles.now
            )
            self.vehicles.next_stops[vehicle] += 1
        if step + 1 == self.vehicles.first_steps[vehicle + 1]:
            self.recorder.arrive(vehicle)
            return
        self.recorder.leave_ticks[step] = 1000 * self.vehicles.now
        self.vehicles.steps[vehicle] += 1
        length = self.network.lane_lengths[self.network.first_lanes[self.vehicles.edges[step + 1]]]
        self.vehicles.positions[vehicle], self.vehicles.speeds[vehicle] = (
            min(self.vehicles.lengths[vehicle], length),
            0.0,
        )
        self.enqueue(vehicle)

    def release(self) -> None:
        """Queue those whose time has come to depart, or to leave a stop beside the road."""
        while (
            self.next_to_depart < self.vehicles.count
            and self.vehicles.departs[self.next_to_depart] <= 1000 * self.vehicles.now
        ):
            self.lanes.plan_lanes(self.next_to_depart)
            self.enqueue(self.next_to_depart)
            self.next_to_depart += 1
        k: cython.int = 0
        while k < self.parked_count:
            if self.vehicles.resumes[self.parked[k]] <= self.vehicles.now:
                self.enqueue(self.parked[k])
                self.parked_count -= 1
                self.parked[k] = self.parked[self.parked_count]
            else:
                k += 1

    def enqueue(self, vehicle: cython.int) -> None:
        edge = self.vehicles.edges[self.vehicles.steps[vehicle]]
        self.queued_behind[vehicle] = -1
        if self.queue_heads[edge] < 0:
            self.queue_heads[edge] = vehicle
            self.queued_edges[self.queued_edge_count] = edge
            self.queued_edge_count += 1
        else:
            self.queued_behind[self.queue_tails[edge]] = vehicle
        self.queue_tails[edge] = vehicle
        self.queue_sizes[edge] += 1

    def admit(self) -> None:
        """Put on the road, first come first served, those for whom a lane has room."""
        k: cython.int = 0
        while k < self.queued_edge_count:
            edge = self.queued_edges[k]
            vehicle = self.queue_heads[edge]
            best: cython.int = -1
            lane = self.network.first_lanes[edge]
            choices = self.vehicles.lane_sets[self.vehicles.steps[vehicle]]
            while choices:
                if choices & 1 and (best < 0 or self.lanes.counts[lane] < self.lanes.counts[best]):
                    best = lane
                choices >>= 1
                lane += 1
            if not self.try_lane(vehicle, best):
                self.recorder.hindered[vehicle] = True
                if (
                    self.recorder.bottlenecks[best] >= 0
                    and self.lanes.rooms[best] < self.network.lane_lengths[best]
                ):
                    self.recorder.held_up[self.recorder.bottlenecks[best]] += self.queue_sizes[edge]
                k += 1
                continue
            self.queue_heads[edge] = self.queued_behind[vehicle]
            self.queue_sizes[edge] -= 1
            if self.queue_heads[edge] < 0:
                self.queued_edge_count -= 1
                self.queued_edges[k] = self.queued_edges[self.queued_edge_count]

    def try_lane(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        position = self.vehicles.positions[vehicle]
        is_new: cython.bint = self.recorder.enter_ticks[vehicle] < 0
        follower: cython.int = -1
        leader = self.lanes.tails[lane]
        while leader >= 0 and self.vehicles.positions[leader] < position:
            follower, leader = leader, self.vehicles.leaders[leader]
        speed = (
            min(
                self.vehicles.depart_speeds[vehicle],
                self.vehicles.cruise(vehicle, self.network.lane_speeds[lane]),
            )
            if is_new
            else 0.0
        )
        if (
            self.lanes.counts[lane] and self.vehicles.depart_speeds[vehicle] > 1e9
        ):  # As fast as the traffic.
            total = 0.0
            other = self.lanes.heads[lane]
            while other >= 0:
                total += self.vehicles.speeds[other]
                other = self.vehicles.followers[other]
            speed = min(speed, total / self.lanes.counts[lane])
        if leader >= 0:
            gap = self.vehicles.positions[leader] - self.vehicles.lengths[leader] - position
            if (
                gap < self.vehicles.min_gaps[vehicle]
                or self.vehicles.follow(vehicle, leader, gap) < speed
            ):
                return False
        gap = position - self.vehicles.lengths[vehicle]
        if follower >= 0:
            gap -= self.vehicles.positions[follower]
        elif (
            self.lanes.comer_times[lane] == self.vehicles.now
            and self.vehicles.lanes[self.lanes.comers[lane]] >= 0
        ):
            follower = self.lanes.comers[lane]
            gap += self.lanes.comer_gaps[lane] - self.vehicles.speeds[follower]
        self.vehicles.speeds[vehicle] = speed
        if follower >= 0 and (
            gap < self.vehicles.min_gaps[follower]
            or self.vehicles.follow(follower, vehicle, gap) < self.vehicles.speeds[follower]
        ):
            return False
        self.lanes.join(vehicle, lane, leader)
        self.vehicles.inside_speeds[vehicle] = self.network.lane_speeds[lane]
        if is_new:
            self.recorder.enter_ticks[vehicle] = 1000 * self.vehicles.now
            self.recorder.restart(vehicle, 1000 * self.vehicles.now)
        return True

    def skip_idle_time(self) -> None:
        if self.lanes.busy_count or self.queued_edge_count:
            return
        soonest: cython.longlong = -1
        if self.next_to_depart < self.vehicles.count:
            soonest = (self.vehicles.departs[self.next_to_depart] + 999) // 1000
        for k in range(self.parked_count):
            if soonest < 0 or self.vehicles.resumes[self.parked[k]] < soonest:
                soonest = self.vehicles.resumes[self.parked[k]]
        self.vehicles.now = max(self.vehicles.now, soonest)
