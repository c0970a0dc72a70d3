# cython: infer_types=True
"""The vehicles between which a driver would be on a lane, even if they are beyond its ends."""

from __future__ import annotations

from signalcab.sumo.simulation.junctions.conflicts import PARTING
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.lanes import Lanes

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_FASTEST = PARAMETERS.fastest_foe
_PARTING = PARTING
_FAR = 1e9
_MOST_LANES_BACK = 6  # It only bounds the work among very short edges.


class Neighbours:
    """Holds the last that were found, or -1. A gap is what is left once the least gap is kept."""

    def __init__(self, lanes: Lanes) -> None:
        self.network, self.vehicles = lanes.network, lanes.vehicles
        self.choice, self.lanes = lanes.choice, lanes
        self.leader = self.follower = -1
        self.leader_gap = self.follower_gap = _FAR
        self.lacking = -_FAR  # Metres by which the follower's gap is too short.

    def find_leader(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        """`leader` is the next on that lane itself. Without one, it looks as far as it needs to
        stop."""
        front = self.vehicles.positions[vehicle] + self.vehicles.min_gaps[vehicle]
        reach = self.vehicles.stopping_distance(vehicle)
        index: cython.int = self.vehicles.route_indices[vehicle]
        if leader < 0 and lane >= self.network.road_lanes:
            leader = self._last_to_part(lane, self.vehicles.back(vehicle))
        while leader < 0:
            front -= self.network.lane_lengths[lane]
            overhang = self.lanes.overhang(lane)
            if overhang > 0 and self.lanes.last_out[lane] != vehicle:
                self.leader, self.leader_gap = self.lanes.last_out[lane], -front - overhang
                return
            way = self.choice.connection(lane, index)
            if way < 0 or (front < -reach and lane < self.network.road_lanes):
                self.leader, self.leader_gap = -1, _FAR
                return
            lane = self.network.to_lanes[way]
            index += lane < self.network.road_lanes
            leader = self.lanes.tails[lane] if self.lanes.tails[lane] != vehicle else -1
            if leader < 0:
                leader = self._last_to_part(lane, 0.0)
        self.leader, self.leader_gap = leader, self.vehicles.back(leader) - front

    def find_follower(self, vehicle: cython.int, lane: cython.int, follower: cython.int) -> None:
        """`follower` is the next on that lane itself. Without one, it is whoever comes from any
        other lane and lacks the most room."""
        self.follower, self.follower_gap, self.lacking = -1, _FAR, -_FAR
        back = self.vehicles.back(vehicle)
        if follower >= 0:
            self._weigh(vehicle, follower, back)
        else:
            reach = self.vehicles.reach(vehicle, _FASTEST * self.vehicles.lane_speeds[lane])
            self._look_back(vehicle, lane, back, reach, 0)

    def is_blocked_ahead(self, vehicle: cython.int) -> cython.bint:
        return self.leader >= 0 and self.leader_gap < self.vehicles.secure_gap(
            vehicle, self.vehicles.speeds[vehicle], self.leader, self.vehicles.speeds[self.leader]
        )

    def is_blocked_behind(self) -> cython.bint:
        return self.lacking > 0

    def is_behind_stop(self, within: cython.double) -> cython.bint:
        return (
            self.leader >= 0 and self.leader_gap < within and self.vehicles.is_at_stop(self.leader)
        )

    def _last_to_part(self, lane: cython.int, start: cython.double) -> cython.int:
        """One who takes another way from the start of that lane, and is beyond `start` but not yet
        clear of the lane."""
        for k in range(self.network.first_conflicts[lane], self.network.end_conflicts[lane]):
            other = self.lanes.tails[lane + self.network.conflict_offsets[k]]
            if (
                other >= 0
                and self.network.conflict_kinds[k] == _PARTING
                and self.network.conflict_foe_places[k] == self.network.conflict_places[k]
                and self.vehicles.positions[other] >= start
                and self.vehicles.back(other) < self.network.conflict_places[k]
            ):
                return other
        return -1

    def _look_back(
        self,
        vehicle: cython.int,
        lane: cython.int,
        back: cython.double,
        reach: cython.double,
        depth: cython.int,
    ) -> None:
        """The vehicle's back is `back` metres past the start of `lane`."""
        if back > reach or depth > _MOST_LANES_BACK:
            return
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            way = self.network.feeders[k]
            before = self.network.from_lanes[way]
            head = self.lanes.heads[before]
            further = back + self.network.lane_lengths[before]
            if head < 0:
                self._look_back(vehicle, before, further, reach, depth + 1)
            elif head != vehicle and (
                before >= self.network.road_lanes or not self.vehicles.waits[head]
            ):
                self._weigh(vehicle, head, further)

    def _weigh(self, vehicle: cython.int, follower: cython.int, back: cython.double) -> None:
        gap = back - self.vehicles.positions[follower] - self.vehicles.min_gaps[follower]
        needed = self.vehicles.secure_gap(
            follower, self.vehicles.speeds[follower], vehicle, self.vehicles.speeds[vehicle]
        )
        if needed - gap > self.lacking:
            self.follower, self.follower_gap, self.lacking = follower, gap, needed - gap
