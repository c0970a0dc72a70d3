# cython: infer_types=True
"""Who would be ahead of a driver and behind them on another lane, across junctions too."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_MOST_LANES = 8  # To look through in a row, so that a ring of tiny lanes ends.
_FASTER = 1.3  # A driver looks out for others who are up to this much faster.


class Neighbours:
    def __init__(
        self, network: LaneNetwork, vehicles: Vehicles, lanes: Lanes, route_lanes: RouteLanes
    ) -> None:
        self.network, self.vehicles = network, vehicles
        self.lanes, self.route_lanes = lanes, route_lanes
        self.gap = 0.0  # From bumper to bumper, to the vehicle that `ahead` or `behind` last found.
        # Each lane's last answer of `next_on`. Drivers ask from the front of their own lane to its
        # back, so all their searches together walk the other lane once.
        self.marks = array("i", [-1]) * len(network.lane_lengths)

    def next_on(self, vehicle: cython.int, lane: cython.int) -> cython.int:
        """The nearest vehicle on that lane whose front is ahead of its own, or -1."""
        if lane == self.vehicles.lanes[vehicle]:
            return self.vehicles.leaders[vehicle]
        leader = self.marks[lane]
        if leader < 0 or self.vehicles.lanes[leader] != lane or not self._leads(leader, vehicle):
            leader = -1
        other = self.vehicles.followers[leader] if leader >= 0 else self.lanes.heads[lane]
        while other >= 0 and self._leads(other, vehicle):
            leader, other = other, self.vehicles.followers[other]
        self.marks[lane] = leader
        return leader

    def ahead(self, vehicle: cython.int, lane: cython.int) -> cython.int:
        """Its leader on that lane, or on those that follow within sight; or -1."""
        leader = self.next_on(vehicle, lane)
        start = -self.vehicles.positions[vehicle]  # Of the lane in hand.
        index: cython.int = self.vehicles.route_indices[vehicle]
        for _ in range(_MOST_LANES):
            if leader >= 0:
                self.gap = start + self.vehicles.back(leader)
                return leader
            start += self.network.lane_lengths[lane]
            if self.lanes.overhang(lane) > 0:
                self.gap = start - self.lanes.overhang(lane)
                return self.lanes.last_out[lane]
            way = self.route_lanes.connection(vehicle, lane, index)
            if way < 0 or start > self._sight(vehicle):
                break
            lane = self.network.to_lanes[way]
            index += lane < self.network.road_lanes
            leader = self.lanes.tails[lane]
        return -1

    def behind(self, vehicle: cython.int, lane: cython.int) -> cython.int:
        """Its follower on that lane, or the nearest who is coming onto it; or -1."""
        leader = self.next_on(vehicle, lane)
        follower = self.vehicles.followers[leader] if leader >= 0 else self.lanes.heads[lane]
        if follower >= 0:
            self.gap = self.vehicles.back(vehicle) - self.vehicles.positions[follower]
            return follower
        self.gap = self._sight(vehicle)
        return self._coming(lane, self.vehicles.back(vehicle), _MOST_LANES)

    def queue(
        self, vehicle: cython.int, lane: cython.int, index: cython.int, reach: cython.double
    ) -> cython.double:
        """The metres that its vehicles would take in a queue, of the last lane on the vehicle's way
        from that one that begins within `reach` of its start. A queue spills back, so that of the
        lane before is added, times the share of the lane that is full."""
        queue: cython.double = self.lanes.taken[lane]
        for _ in range(_MOST_LANES):
            reach -= self.network.lane_lengths[lane]
            way = self.route_lanes.connection(vehicle, lane, index)
            if way < 0 or reach < 1:
                break
            lane = self.network.exit_lanes[way]
            index += 1
            taken: cython.double = self.lanes.taken[lane]
            length: cython.double = self.network.lane_lengths[lane]
            queue = taken + (queue if taken >= length else queue * taken / length)
        return queue

    def parallel(self, vehicle: cython.int, lane: cython.int, side: cython.int) -> cython.int:
        """The lane that it may use beside one that crosses a whole junction; or -1."""
        way: cython.int
        own = self.network.entries[self.network.first_connections[lane]]
        start = self.network.beside(self.network.from_lanes[own], side)
        end = self.network.beside(self.network.exit_lanes[own], side)
        if start < 0 or end < 0 or not self._is_whole(own):
            return -1
        for way in range(
            self.network.first_connections[start], self.network.first_connections[start + 1]
        ):
            if self.network.exit_lanes[way] == end and self._is_whole(way):
                return self.network.to_lanes[way] if self.route_lanes.may_use(vehicle, way) else -1
        return -1

    def _is_whole(self, way: cython.int) -> cython.bint:
        """Whether a connection has one internal lane, and so no place to wait."""
        inside = self.network.to_lanes[way]
        return (
            inside >= self.network.road_lanes
            and self.network.to_lanes[self.network.first_connections[inside]]
            < self.network.road_lanes
        )

    def _sight(self, vehicle: cython.int) -> cython.double:
        return self.vehicles.reach(vehicle, _FASTER * self.vehicles.cruises[vehicle])

    def _coming(self, lane: cython.int, gap: cython.double, depth: cython.int) -> cython.int:
        """The nearest who is bound for a lane that begins `gap` behind, if nearer than `self.gap`.
        One who waits at a line is not coming."""
        nearest: cython.int = -1
        if gap >= self.gap or depth == 0:
            return nearest
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            way = self.network.feeders[k]
            before = self.network.from_lanes[way]
            through = gap + self.network.lane_lengths[before]
            other = self.lanes.heads[before]
            if other < 0:
                other = self._coming(before, through, depth - 1)
                nearest = other if other >= 0 else nearest
            elif self.vehicles.connections[other] == way:
                own = through - self.vehicles.positions[other]
                is_held: cython.bint = self.vehicles.waits[other] > 0 and own >= 0
                if own < self.gap and not is_held:
                    nearest, self.gap = other, own
        return nearest

    def _leads(self, one: cython.int, other: cython.int) -> cython.bint:
        lead = self.vehicles.positions[one] - self.vehicles.positions[other]
        return lead > 0 or (lead == 0 and one < other)
