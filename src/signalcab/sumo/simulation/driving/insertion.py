# cython: infer_types=True
"""How vehicles get onto the road and off it: departures, parking and teleports."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.measures import DISCARDED
from signalcab.sumo.simulation.fleet import BEST_LANE, FIRST_LANE, LIKELY_LANE, RANDOM_LANE
from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.recording.recorder import Recorder
from signalcab.sumo.simulation.signals.rail_blocks import RailBlocks
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_BEST_LANE, _FIRST_LANE, _RANDOM_LANE = BEST_LANE, FIRST_LANE, RANDOM_LANE
_LIKELY_LANE, _DISCARDED = LIKELY_LANE, DISCARDED
_FAR = 1e9
_MARGIN = 0.001  # Metres, so that rounding cannot leave a gap just too short.


class Insertion:
    """Vehicles wait at each edge, and enter each of its lanes first come, first served."""

    def __init__(
        self,
        network: LaneNetwork,
        fleet: Fleet,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        recorder: Recorder,
        blocks: RailBlocks,
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        self.route_lanes, self.recorder, self.blocks = route_lanes, recorder, blocks
        # `Fleet` describes these.
        self.departs, self.depart_speeds = fleet.departs, fleet.depart_speeds
        self.depart_lanes, self.adapts_speed = fleet.depart_lanes, fleet.adapts_depart_speed
        self.random_starts, self.random_ends = fleet.random_starts, fleet.random_ends
        self.outer_chance = LANE_CHANGING.start_further_left
        self.longest_delay = self.vehicles.settings.max_depart_delay
        nobody, edges, count = array("i", [-1]), len(self.network.first_lanes), len(fleet.departs)
        self.next_to_depart = 0
        # Each edge's queue is a list; the edges that have one are the first `queued_count`.
        self.queue_heads, self.queue_tails = nobody * edges, nobody * edges
        self.queue_sizes, self.queued_behind = array("i", [0]) * edges, nobody * count
        self.queued_edges, self.queued_count = nobody * edges, 0
        self.refused_at = array("q", [-9]) * self.network.road_lanes  # A step, for each lane.
        # Those that are parked or being teleported are the first `absent_count`.
        self.absent, self.absent_count = nobody * count, 0
        self.moves_on_at = array("q", [-1]) * count  # When a teleport passes to its next edge.

    def next_event(self) -> cython.longlong:
        """The step at which the next vehicle wants to get onto the road."""
        soonest: cython.longlong = self.vehicles.now if self.queued_count else -1
        if soonest < 0 and self.next_to_depart < self.vehicles.count:
            soonest = self.vehicles.steps_in(self.departs[self.next_to_depart])
        for k in range(self.absent_count):
            if soonest < 0 or self.vehicles.resumes[self.absent[k]] < soonest:
                soonest = self.vehicles.resumes[self.absent[k]]
        return max(soonest, self.vehicles.now)

    def insert(self) -> None:
        self._bring_back()
        while (
            self.next_to_depart < self.vehicles.count
            and self.departs[self.next_to_depart] <= self.vehicles.step_ticks * self.vehicles.now
        ):
            self.route_lanes.plan(self.next_to_depart)
            self._enqueue(self.next_to_depart)
            self.next_to_depart += 1
        k: cython.int = 0
        while k < self.queued_count:
            edge = self.queued_edges[k]
            self._insert_queue(edge)
            if self.queue_heads[edge] >= 0:
                k += 1
            else:
                self.queued_count -= 1
                self.queued_edges[k] = self.queued_edges[self.queued_count]

    def teleport(self, vehicle: cython.int) -> None:
        """As in sumo, it passes along its route off the road until an edge has room for it."""
        self.recorder.teleports[self.vehicles.edges[self.vehicles.route_indices[vehicle]]] += 1
        self.vehicles.waits[vehicle] = 0
        self.take_off(vehicle, self.vehicles.now)

    def _insert_queue(self, edge: cython.int) -> None:
        first = self.network.first_lanes[edge]
        untried: cython.int = 0  # Lanes that have turned nobody away in this step.
        for lane in range(first, self.network.first_lanes[edge + 1]):
            untried += self.network.lane_classes[lane] != 0
        before: cython.int = -1
        vehicle: cython.int = self.queue_heads[edge]
        while vehicle >= 0 and (untried > 0 or before < 0):
            behind = self.queued_behind[vehicle]
            lane = self._departure_lane(vehicle, edge)
            delay = self.vehicles.step_ticks * self.vehicles.now - self.departs[vehicle]
            if delay - self.vehicles.step_ticks > self.longest_delay:
                self.recorder.note_end(vehicle, _DISCARDED)
                self._dequeue(edge, before, behind)
            elif self.refused_at[lane] == self.vehicles.now:
                before = vehicle
            elif self._try_lane(vehicle, lane, self._departure_speed(vehicle, lane)):
                self.recorder.note_departure(vehicle)
                self._dequeue(edge, before, behind)
            else:
                if before < 0:
                    self.recorder.blame_entry_queue(lane, self.queue_sizes[edge])
                self.refused_at[lane], before = self.vehicles.now, vehicle
                untried -= 1
            vehicle = behind

    def _dequeue(self, edge: cython.int, before: cython.int, behind: cython.int) -> None:
        """Take out the vehicle between those two."""
        if before < 0:
            self.queue_heads[edge] = behind
        else:
            self.queued_behind[before] = behind
        if behind < 0:
            self.queue_tails[edge] = before
        self.queue_sizes[edge] -= 1

    def take_off(self, vehicle: cython.int, moves_on_at: cython.longlong) -> None:
        self.lanes.remove(vehicle)
        self.moves_on_at[vehicle] = moves_on_at
        self.absent[self.absent_count] = vehicle
        self.absent_count += 1

    def _bring_back(self) -> None:
        k: cython.int = 0
        while k < self.absent_count:
            vehicle = self.absent[k]
            is_done: cython.bint = False
            if 0 <= self.moves_on_at[vehicle] <= self.vehicles.now:
                is_done = not self._skip_edge(vehicle)
            if not is_done and self.vehicles.resumes[vehicle] <= self.vehicles.now:
                edge = self.vehicles.edges[self.vehicles.route_indices[vehicle]]
                is_done = self._try_lane(vehicle, self._best_lane(vehicle, edge, True), 0.0)
            if is_done:
                self.absent_count -= 1
                self.absent[k] = self.absent[self.absent_count]
            else:
                k += 1

    def _skip_edge(self, vehicle: cython.int) -> cython.bint:
        """Move a teleport on to its next edge. False if it has thereby arrived."""
        now = self.vehicles.now
        ticks = self.vehicles.step_ticks * now
        while self.vehicles.stops_on(vehicle, self.vehicles.route_indices[vehicle]):
            stop = self.vehicles.next_stops[vehicle]
            self.recorder.stop_times[2 * stop] = self.recorder.stop_times[2 * stop + 1] = ticks
            self.vehicles.next_stops[vehicle] += 1
        if self.vehicles.is_on_last_edge(vehicle, self.vehicles.route_indices[vehicle]):
            self.recorder.note_arrival(vehicle)
            return False
        self.recorder.note_leaving(vehicle, ticks)
        if self.recorder.meter.is_on:
            edge = self.vehicles.edges[self.vehicles.route_indices[vehicle]]
            self.recorder.meter.note_skipped_edge(vehicle, self.network.first_lanes[edge])
        self.vehicles.route_indices[vehicle] += 1
        lane = self.network.first_lanes[self.vehicles.edges[self.vehicles.route_indices[vehicle]]]
        length = self.network.lane_lengths[lane]
        self.vehicles.positions[vehicle] = min(self.vehicles.lengths[vehicle], length)
        speed = max(self._mean_speed(vehicle, lane), self.vehicles.step_length)
        steps: cython.longlong = int(length / speed)
        self.moves_on_at[vehicle] = now + steps + 1
        return True

    def _enqueue(self, vehicle: cython.int) -> None:
        edge = self.vehicles.edges[self.vehicles.route_indices[vehicle]]
        if self.random_ends[vehicle] and not self.vehicles.is_on_last_edge(
            vehicle, self.vehicles.route_indices[vehicle]
        ):
            self.vehicles.end_positions[vehicle] *= self.vehicles.draw(vehicle)
        if self.queue_heads[edge] < 0:
            self.queue_heads[edge] = vehicle
            self.queued_edges[self.queued_count] = edge
            self.queued_count += 1
        else:
            self.queued_behind[self.queue_tails[edge]] = vehicle
        self.queue_tails[edge] = vehicle
        self.queue_sizes[edge] += 1

    def _departure_lane(self, vehicle: cython.int, edge: cython.int) -> cython.int:
        first = self.network.first_lanes[edge]
        count = self.network.first_lanes[edge + 1] - first
        wanted: cython.int = self.depart_lanes[vehicle]
        if count == 1:
            return first
        if wanted == _LIKELY_LANE:
            return self._likely_lane(vehicle, edge)
        if wanted == _RANDOM_LANE:
            wanted = int(self.vehicles.draw(vehicle) * count)
        elif wanted == _FIRST_LANE:
            wanted = 0
            while wanted < count and not self.route_lanes.admits(vehicle, first + wanted):
                wanted += 1
        if 0 <= wanted < count and self.route_lanes.admits(vehicle, first + wanted):
            return first + wanted
        return self._best_lane(vehicle, edge, wanted == _BEST_LANE)

    def _likely_lane(self, vehicle: cython.int, edge: cython.int) -> cython.int:
        """The default: of the best lanes, a driver tends to take one further left for each whose
        last driver is a slower one. Among drivers who are alike it is the one with most room."""
        lane: cython.int
        chosen: cython.int = -1
        moves: cython.int = 0
        for lane in range(self.network.first_lanes[edge], self.network.first_lanes[edge + 1]):
            if self._is_good(vehicle, lane):
                if chosen < 0 or moves > 0:
                    chosen, moves = lane, max(moves - 1, 0)
                tail = self.lanes.tails[lane]
                lead = -1.0
                if tail >= 0:
                    lead = self.vehicles.cruise(vehicle, lane) - self.vehicles.cruise(tail, lane)
                if lead == 0:  # Their vehicles' top speed may hold both back.
                    lead = self.vehicles.factors[vehicle] - self.vehicles.factors[tail]
                if lead == 0:
                    return self._best_lane(vehicle, edge, True)
                if lead > 0 and self.vehicles.draw(vehicle) < self.outer_chance:
                    moves += 1
        return chosen if chosen >= 0 else self.network.first_lanes[edge]

    def _is_good(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        offset = self.route_lanes.offset(lane, self.vehicles.route_indices[vehicle])
        return offset == 0 and self.route_lanes.admits(vehicle, lane)

    def _best_lane(
        self, vehicle: cython.int, edge: cython.int, heeds_route: cython.bint
    ) -> cython.int:
        """The open lane with the most room at its start; if asked, of those that lead far."""
        best: cython.int = self.network.first_lanes[edge]
        most = -_FAR
        for lane in range(self.network.first_lanes[edge], self.network.first_lanes[edge + 1]):
            tail = self.lanes.tails[lane]
            room = self.vehicles.positions[tail] if tail >= 0 else _FAR
            is_good: cython.bint = not heeds_route or self._is_good(vehicle, lane)
            if room > most and is_good and self.route_lanes.admits(vehicle, lane):
                best, most = lane, room
        return best

    def _departure_speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        wanted = self.depart_speeds[vehicle] * self.vehicles.step_length
        speed = min(wanted, self.vehicles.cruise(vehicle, lane))
        if self.random_starts[vehicle]:
            self.vehicles.positions[vehicle] = self.vehicles.draw(vehicle) * self._room(
                vehicle, lane
            )
        if self.adapts_speed[vehicle]:
            tail = self.lanes.tails[lane]
            if tail >= 0 and self.vehicles.positions[tail] > self.vehicles.positions[vehicle]:
                back = self.vehicles.positions[tail] - self.vehicles.lengths[tail]
                gap = back - self.vehicles.positions[vehicle] - _MARGIN
                speed = min(speed, self.vehicles.follow(vehicle, tail, gap))
        elif wanted > _FAR:  # By default, as fast as the traffic.
            speed = min(speed, self._mean_speed(vehicle, lane))
        return speed

    def _room(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """The part of its first lane that lies before any stop or arrival."""
        index = self.vehicles.route_indices[vehicle]
        if self.vehicles.stops_on(vehicle, index):
            return self.vehicles.stop_positions[self.vehicles.next_stops[vehicle]]
        if self.vehicles.is_on_last_edge(vehicle, index):
            return self.vehicles.end_positions[vehicle]
        length: cython.double = self.network.lane_lengths[lane]
        return length

    def _mean_speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        total = 0.0
        count: cython.int = 0
        other = self.lanes.heads[lane]
        while other >= 0:
            total += self.vehicles.speeds[other]
            count += 1
            other = self.vehicles.followers[other]
        return total / count if count else self.vehicles.cruise(vehicle, lane)

    def _try_lane(self, vehicle: cython.int, lane: cython.int, speed: cython.double) -> cython.bint:
        position = self.vehicles.positions[vehicle]
        follower: cython.int = -1
        leader = self.lanes.tails[lane]
        while leader >= 0 and self.vehicles.positions[leader] < position:
            follower, leader = leader, self.vehicles.leaders[leader]
        self.vehicles.set_speed(vehicle, speed)
        if leader >= 0:
            gap = self.vehicles.positions[leader] - self.vehicles.lengths[leader] - position
            if not self.vehicles.is_safe(vehicle, leader, gap):
                return False
        elif self.lanes.overhang(lane) > 0:
            gap = self.network.lane_lengths[lane] - self.lanes.overhang(lane) - position
            if not self.vehicles.is_safe(vehicle, self.lanes.last_out[lane], gap):
                return False
        gap = position - self.vehicles.lengths[vehicle]
        if follower >= 0:
            if not self.vehicles.is_safe(
                follower, vehicle, gap - self.vehicles.positions[follower]
            ):
                return False
        elif not self.lanes.is_safe_from_behind(vehicle, lane, gap, 0):
            return False
        if not self.blocks.admits(vehicle):
            return False
        self.lanes.join(vehicle, lane, leader)
        return True
