# cython: infer_types=True
"""Who is on each lane, and which lane a vehicle takes."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.tables import MOST_LANES
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

_MOST_LANES = MOST_LANES
_CHANGE_COST = 1.5  # A driver changes lane to gain two places in the queue, not one.
_SHORT_EDGE = 50.0  # Metres, or some seconds' driving: too little to count on a change of lane.
_FAR = 1e9


class Lanes:
    def __init__(self, network: Network, vehicles: Vehicles) -> None:
        self.network = network
        self.vehicles = vehicles
        count = len(network.lane_edges)
        nobody, zeros = array("i", [-1]) * count, array("i", [0]) * count
        self.heads, self.tails, self.counts = nobody[:], nobody[:], zeros[:]
        self.busy, self.is_busy, self.busy_count, self.unsorted = zeros[:], zeros[:], 0, 0
        self.last_out, self.left_at = nobody[:], array("d", [0]) * count
        self.comers, self.comer_gaps = zeros[:], array("d", [0]) * count
        self.comer_times, self.rooms = array("q", [-9]) * count, array("d", [_FAR]) * count

    def plan_lanes(self, vehicle: cython.int) -> None:
        """For each step of its route, the lanes that lead on, and before a short edge lead well."""
        last: cython.int = self.vehicles.first_steps[vehicle + 1] - 1
        step: cython.int = last
        one: cython.longlong = 1
        while step >= self.vehicles.first_steps[vehicle]:
            first = self.network.first_lanes[self.vehicles.edges[step]]
            leading: cython.longlong = 0
            leading_well: cython.longlong = 0
            for lane in range(
                first,
                min(self.network.first_lanes[self.vehicles.edges[step] + 1], first + _MOST_LANES),
            ):
                link = self.link_from(lane, step, vehicle)
                if link >= 0 or (
                    step == last
                    and self.network.lane_classes[lane] & self.vehicles.class_bits[vehicle]
                ):
                    leading |= one << (lane - first)
                if link >= 0:
                    onward = self.network.link_lanes[self.network.link_exits[link]]
                    number = min(
                        onward - self.network.first_lanes[self.vehicles.edges[step + 1]],
                        _MOST_LANES,
                    )
                    if (
                        self.network.lane_lengths[onward] < _SHORT_EDGE
                        and self.vehicles.lane_sets[step + 1] >> number & 1
                    ):
                        leading_well |= one << (lane - first)
            self.vehicles.lane_sets[step] = leading_well or leading or one
            step -= 1

    def link_from(self, lane: cython.int, step: cython.int, vehicle: cython.int) -> cython.int:
        """The link to the next edge of its route; -1 on the last."""
        if lane >= self.network.road_lanes:
            return self.network.first_links[lane]
        found: cython.int = -1
        if step + 1 < self.vehicles.first_steps[vehicle + 1]:
            onward = self.vehicles.edges[step + 1]
            for link in range(self.network.first_links[lane], self.network.first_links[lane + 1]):
                if (
                    self.network.link_edges[link] == onward
                    and self.network.link_classes[link] & self.vehicles.class_bits[vehicle]
                ):
                    number = min(
                        self.network.link_lanes[self.network.link_exits[link]]
                        - self.network.first_lanes[onward],
                        _MOST_LANES,
                    )
                    if self.vehicles.lane_sets[step + 1] >> number & 1:
                        return link
                    found = link
        return found

    def lane_after(self, link: cython.int, step: cython.int) -> cython.int:
        """The lane for step `step`: the link's own, unless that is wrong or another is emptier."""
        own = self.network.link_lanes[link]
        if own >= self.network.road_lanes:
            return own
        first = self.network.first_lanes[self.vehicles.edges[step]]
        choices = self.vehicles.lane_sets[step]
        best: cython.int = own
        least = 1e9
        lane: cython.int = first
        while choices:
            if choices & 1:
                if lane == own and self.network.lane_lengths[own] < _SHORT_EDGE:
                    return own
                crowd = self.counts[lane] + _CHANGE_COST * abs(lane - own)
                if crowd < least:
                    best, least = lane, crowd
            choices >>= 1
            lane += 1
        return best

    def join(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        """Behind `leader`, or at the head for -1."""
        follower = self.vehicles.followers[leader] if leader >= 0 else self.heads[lane]
        (
            self.vehicles.lanes[vehicle],
            self.vehicles.leaders[vehicle],
            self.vehicles.followers[vehicle],
        ) = lane, leader, follower
        if leader >= 0:
            self.vehicles.followers[leader] = vehicle
        else:
            self.heads[lane] = vehicle
        if follower >= 0:
            self.vehicles.leaders[follower] = vehicle
        else:
            self.tails[lane] = vehicle
        self.counts[lane] += 1
        self.vehicles.next_links[vehicle] = self.link_from(
            lane, self.vehicles.steps[vehicle], vehicle
        )
        self.vehicles.cruises[vehicle] = self.vehicles.cruise(
            vehicle, self.network.lane_speeds[lane]
        )
        self.note_halt(vehicle)
        if not self.is_busy[lane]:
            self.is_busy[lane], self.busy[self.busy_count] = 1, lane
            self.busy_count += 1

    def part(self, vehicle: cython.int) -> None:
        lane = self.vehicles.lanes[vehicle]
        leader = self.vehicles.leaders[vehicle]
        follower = self.vehicles.followers[vehicle]
        if leader >= 0:
            self.vehicles.followers[leader] = follower
        else:
            self.heads[lane] = follower
        if follower >= 0:
            self.vehicles.leaders[follower] = leader
        else:
            self.tails[lane] = leader
        self.counts[lane] -= 1
        self.vehicles.lanes[vehicle] = -1

    def note_halt(self, vehicle: cython.int) -> None:
        """Where on its lane it must stop next; -1 for nowhere."""
        has_stop: cython.bint = self.vehicles.lanes[
            vehicle
        ] < self.network.road_lanes and self.vehicles.stops_here(vehicle)
        self.vehicles.halts[vehicle] = (
            self.vehicles.stop_positions[self.vehicles.next_stops[vehicle]] if has_stop else -1.0
        )

    def sort_busy_lanes(self) -> None:
        """Visited in order, a large network's tables stream through the cache."""
        lane: cython.int
        self.unsorted = self.busy_count = 0
        for lane in range(len(self.is_busy)):
            self.busy[self.busy_count] = lane
            self.busy_count += self.is_busy[lane]
