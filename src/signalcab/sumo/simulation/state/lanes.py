# cython: infer_types=True
"""Who is on each lane.

The vehicles whose fronts are on a lane form a list from its head, at the stop line, back to its
tail. The last one to leave it may still have its back there.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_LONGEST_APPROACH = 60.0  # Metres: more than a car at 70 km/h needs to react and stop.
_MOST_LANES_BACK = 6
_SORTING_PERIOD = 16  # Steps.


class Lanes:
    def __init__(self, network: LaneNetwork, vehicles: Vehicles, route_lanes: RouteLanes) -> None:
        self.network, self.vehicles, self.route_lanes = network, vehicles, route_lanes
        count = len(network.lane_lengths)
        nobody = array("i", [-1]) * count
        self.heads, self.tails = nobody[:], nobody[:]
        self.standing = array("i", [0]) * count  # Its vehicles that stood in the last move.
        self.taken = array("d", [0]) * count  # The metres that its vehicles would take in a queue.
        self.stopped_until = array("q", [-9]) * count  # The last step of any stop made on it.
        self.last_out = nobody[:]  # The last vehicle to leave it,
        self.left_at = array("d", [0]) * count  # and that one's odometer at the lane's end.
        # The lanes with any part of a vehicle on them are the first `busy_count` of `busy`.
        self.busy, self.is_busy, self.busy_count = (
            array("i", [-1]) * (count + 1),
            array("b", [0]) * count,
            0,
        )
        self.vehicle_count = 0

    def join(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        """Behind `leader`, or at the head for -1."""
        follower = self.vehicles.followers[leader] if leader >= 0 else self.heads[lane]
        self.vehicles.lanes[vehicle] = lane
        self._link(lane, leader, vehicle)
        self._link(lane, vehicle, follower)
        self.vehicle_count += 1
        self.taken[lane] += self.vehicles.space(vehicle)
        self.look_round(vehicle)
        if not self.is_busy[lane]:
            self.is_busy[lane], self.busy[self.busy_count] = 1, lane
            self.busy_count += 1

    def part(self, vehicle: cython.int) -> None:
        lane = self.vehicles.lanes[vehicle]
        self._link(lane, self.vehicles.leaders[vehicle], self.vehicles.followers[vehicle])
        self.taken[lane] -= self.vehicles.space(vehicle)
        if self.heads[lane] < 0:
            self.standing[lane], self.taken[lane] = 0, 0.0
        self.vehicle_count -= 1
        self.vehicles.lanes[vehicle] = -1

    def shift(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        """To the next lane, with its back too."""
        old = self.vehicles.lanes[vehicle]
        for k in range(self.network.first_feeders[old], self.network.first_feeders[old + 1]):
            before = self.network.from_lanes[self.network.feeders[k]]
            if self.last_out[before] == vehicle:
                self.last_out[before] = -1
        self.part(vehicle)
        self.join(vehicle, lane, leader)

    def remove(self, vehicle: cython.int) -> None:
        """Off the road, so that its back is on no lane either."""
        self.part(vehicle)
        self.vehicles.odometers[vehicle] += 2 * self.vehicles.lengths[vehicle] + _LONGEST_APPROACH

    def look_round(self, vehicle: cython.int) -> None:
        """Note what it needs of its lane in every step."""
        lane = self.vehicles.lanes[vehicle]
        index = self.vehicles.route_indices[vehicle]
        self.vehicles.connections[vehicle] = self.route_lanes.connection(vehicle, lane, index)
        self.vehicles.cruises[vehicle] = self.vehicles.cruise(vehicle, lane)
        self.vehicles.halts[vehicle] = -1.0
        if lane < self.network.road_lanes and self.vehicles.stops_on(vehicle, index):
            self.vehicles.halts[vehicle] = self.vehicles.stop_positions[
                self.vehicles.next_stops[vehicle]
            ]

    def overhang(self, lane: cython.int) -> cython.double:
        """The metres of the lane's end that its last vehicle out still covers; else 0 or less."""
        last = self.last_out[lane]
        if last < 0:
            return 0.0
        return self.vehicles.lengths[last] - (self.vehicles.odometers[last] - self.left_at[lane])

    def is_safe_from_behind(
        self, vehicle: cython.int, lane: cython.int, gap: cython.double, depth: cython.int
    ) -> cython.bint:
        """Whether all who are about to enter `lane` could follow a vehicle whose back is `gap`
        metres into it. `depth` counts the lanes looked through so far."""
        if gap > _LONGEST_APPROACH or depth > _MOST_LANES_BACK:
            return True
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            way = self.network.feeders[k]
            before = self.network.from_lanes[way]
            head = self.heads[before]
            through = gap + self.network.lane_lengths[before]
            if head < 0:
                if not self.is_safe_from_behind(vehicle, before, through, depth + 1):
                    return False
            elif head != vehicle and self.vehicles.connections[head] == way:
                ahead = through - self.vehicles.positions[head]
                is_held: cython.bint = self.vehicles.waits[head] > 0 and ahead >= 0
                if not is_held and not self.vehicles.is_safe(head, vehicle, ahead):
                    return False
        return True

    def tidy(self) -> None:
        """Forget the lanes that have emptied."""
        k: cython.int
        kept: cython.int = 0
        for k in range(self.busy_count):
            lane = self.busy[kept] = self.busy[k]
            if self.heads[lane] < 0 and self.overhang(lane) <= 0:
                self.is_busy[lane], self.last_out[lane] = 0, -1
            kept += self.is_busy[lane]
        self.busy_count = kept
        if self.vehicles.now % _SORTING_PERIOD == 0 and kept * 100 > len(self.busy):
            self._sort_busy()

    def _sort_busy(self) -> None:
        """Visited in order, a large network's arrays stream through the cache."""
        lane: cython.int
        self.busy_count = 0
        for lane in range(len(self.is_busy)):
            self.busy[self.busy_count] = lane
            self.busy_count += self.is_busy[lane]

    def _link(self, lane: cython.int, leader: cython.int, follower: cython.int) -> None:
        if leader >= 0:
            self.vehicles.followers[leader] = follower
        else:
            self.heads[lane] = follower
        if follower >= 0:
            self.vehicles.leaders[follower] = leader
        else:
            self.tails[lane] = leader
