# cython: infer_types=True
"""Which lanes suit a vehicle's route, worked out when it departs.

Each lane of each edge of a route has a *slot*, which says where that lane leads for this vehicle.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.fleet import grown
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import braking_distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet

_EDGES_IN_MIND, _METRES_IN_MIND = PARAMETERS.edges_in_mind, PARAMETERS.metres_in_mind
_FAR_ENOUGH = PARAMETERS.most_in_mind
_TIE = 0.03125  # Metres: more than rounding, and less than any lane.


class LaneChoice:
    def __init__(self, network: LaneNetwork, vehicles: Vehicles, fleet: Fleet) -> None:
        self.network, self.vehicles = network, vehicles
        self.stop_lanes = fleet.stop_lanes
        self.open_classes = array(
            "q", network.lane_classes
        )  # For each lane, as closures leave them.
        # For each route index: the slot of lane `k` of the network is this plus `k`.
        self.bases = array("i")
        self.connections = array("i")  # To the next edge; -1 if the lane has none.
        # Metres from the start of the lane that can be driven without a change; 0 if it is barred.
        self.reaches = array("f")
        self.offsets = array("b")  # Lanes to the left, to the nearest best one.
        self.slot_count = 0
        self.add_slots(0, len(vehicles.edges))

    def add_slots(self, first: cython.int, end: cython.int) -> None:
        """For those route indices."""
        index: cython.int
        if end > len(self.bases):
            self.bases = grown(self.bases, end)
        for index in range(first, end):
            edge = self.vehicles.edges[index]
            self.bases[index] = self.slot_count - self.network.first_lanes[edge]
            self.slot_count += self.network.first_lanes[edge + 1] - self.network.first_lanes[edge]
        if self.slot_count > len(self.reaches):
            self.connections = grown(self.connections, self.slot_count)
            self.reaches = grown(self.reaches, self.slot_count)
            self.offsets = grown(self.offsets, self.slot_count)

    def plan(self, vehicle: cython.int) -> None:
        """From the end of its route back to where it is."""
        last: cython.int = self.vehicles.end_indices[vehicle] - 1
        stop: cython.int = self.vehicles.first_stops[vehicle + 1] - 1
        index: cython.int = last
        while index >= self.vehicles.route_indices[vehicle]:
            # Nobody enters a closed edge, but those who are on it drive on.
            is_here: cython.bint = index == self.vehicles.route_indices[vehicle]
            if not self._fill(vehicle, index, index == last, True) and is_here:
                self._fill(vehicle, index, index == last, False)
            while (
                stop >= self.vehicles.next_stops[vehicle]
                and self.vehicles.stop_indices[stop] == index
            ):
                is_first: cython.bint = stop == self.vehicles.next_stops[vehicle]
                if is_first or self.vehicles.stop_indices[stop - 1] != index:
                    self._lead_to_stop(index, stop)
                stop -= 1
            self._set_offsets(vehicle, index)
            index -= 1

    def slot(self, vehicle: cython.int, lane: cython.int) -> cython.int:
        """Of a lane beside it. Inside a junction, that is the slot of the lane beyond."""
        index: cython.int = self.vehicles.route_indices[vehicle] + (lane >= self.network.road_lanes)
        return self.bases[index] + self.network.road_lane(lane)

    def connection(self, lane: cython.int, index: cython.int) -> cython.int:
        if lane >= self.network.road_lanes:
            return self.network.first_connections[lane]
        return self.connections[self.bases[index] + lane]

    def next_lane(self, lane: cython.int, index: cython.int, metres: cython.double) -> cython.int:
        """On the next edge, for one who thinks only that far beyond this; -1 for none. Of those
        that will do, it is the rightmost."""
        way = self.connections[self.bases[index] + lane]
        if way < 0:
            return -1
        onward: cython.int = self.network.exit_lanes[way]
        while (
            way > self.network.first_connections[lane]
            and self.network.exit_lanes[way - 1] == self.network.right_lanes[onward]
            and self.reaches[self.bases[index + 1] + onward - 1] > metres - 2 * _TIE
        ):
            way, onward = way - 1, onward - 1
        return onward

    def _fill(
        self,
        vehicle: cython.int,
        index: cython.int,
        is_last: cython.bint,
        heeds_closures: cython.bint,
    ) -> cython.bint:
        """False if no lane is open."""
        edge = self.vehicles.edges[index]
        bit: cython.longlong = 1
        bit <<= self.vehicles.class_numbers[vehicle]
        is_open: cython.bint = False
        most = 0.0
        most_way: cython.int = -1
        for lane in range(self.network.first_lanes[edge], self.network.first_lanes[edge + 1]):
            slot = self.bases[index] + lane
            classes = self.open_classes[lane] if heeds_closures else self.network.lane_classes[lane]
            best: cython.int = -1
            beyond = merit = 0.0
            for way in range(
                self.network.first_connections[lane], self.network.first_connections[lane + 1]
            ):
                onward = self.network.exit_lanes[way]
                if (
                    not is_last
                    and self.network.lane_edges[onward] == self.vehicles.edges[index + 1]
                    and self.network.connection_classes[way] & bit
                ):
                    reach: cython.double = self.reaches[self.bases[index + 1] + onward]
                    score = self._less_changes(reach, index, way)
                    if reach > 0 and score > merit:
                        best, beyond, merit = way, reach, score
            length = max(self.network.lane_lengths[lane], _TIE)
            self.connections[slot], self.reaches[slot] = best, 0
            if best >= 0 and beyond > most:
                most, most_way = beyond, best
            if classes & bit:
                self.reaches[slot] = length + beyond
                is_open = True
        if most_way >= 0:
            self._look_past_turn_lane(index, self.network.exit_lanes[most_way])
        return is_open

    def _look_past_turn_lane(self, index: cython.int, onward: cython.int) -> None:
        """`onward` is the best lane of the next edge that any leads to. If a better one begins
        right beside it, the lanes that lead to it reach as far as that one does."""
        onward += self.bases[index + 1]
        offset: cython.int = self.offsets[onward]
        if offset not in (-1, 1):
            return
        edge = self.vehicles.edges[index]
        for lane in range(self.network.first_lanes[edge], self.network.first_lanes[edge + 1]):
            slot = self.bases[index] + lane
            way = self.connections[slot]
            if way >= 0 and self.reaches[slot] > 0:
                own = self.bases[index + 1] + self.network.exit_lanes[way]
                if self.reaches[own] == self.reaches[onward] and self.offsets[own] in (-1, 1):
                    better: cython.double = self.reaches[onward + offset]
                    self.reaches[slot] += better - self.reaches[onward]

    def _lead_to_stop(self, index: cython.int, stop: cython.int) -> None:
        """The other lanes end at the stop. One without a lane is made on the first that is open."""
        edge = self.vehicles.edges[index]
        first = self.network.first_lanes[edge]
        wanted: cython.int = first + self.stop_lanes[stop]
        end: cython.double = max(self.vehicles.stop_positions[stop] - 1, _TIE)
        for lane in range(first, self.network.first_lanes[edge + 1]):
            slot = self.bases[index] + lane
            if wanted < first and self.reaches[slot] > 0:
                wanted = lane
            if lane != wanted and self.reaches[slot] > 0:
                self.reaches[slot] = end

    def _horizon(self, vehicle: cython.int, index: cython.int) -> cython.double:
        """The metres of its route that a driver has in mind on that edge."""
        top = self.vehicles.top_speeds[vehicle]
        to_stop = 2 * top * self.vehicles.taus[vehicle] + self.vehicles.min_gaps[vehicle]
        to_stop += braking_distance(top, self.vehicles.decels[vehicle])
        metres = 0.0
        for ahead in range(index + 1, self.vehicles.end_indices[vehicle]):
            metres += self._length(ahead)
            least = _METRES_IN_MIND if ahead - index >= _EDGES_IN_MIND else _FAR_ENOUGH
            if metres >= max(least, to_stop) and 2 * (ahead - index) >= _EDGES_IN_MIND:
                break
        return self._length(index) + metres - _TIE

    def _length(self, index: cython.int) -> cython.double:
        lane = self.network.first_lanes[self.vehicles.edges[index]]
        length: cython.double = self.network.lane_lengths[lane]
        return length

    def _set_offsets(self, vehicle: cython.int, index: cython.int) -> None:
        """All lanes that reach the horizon are equally good. One that has to give way at its end
        counts as ending there, if one of the best need not."""
        edge = self.vehicles.edges[index]
        first: cython.int = self.bases[index] + self.network.first_lanes[edge]
        end: cython.int = self.bases[index] + self.network.first_lanes[edge + 1]
        self.offsets[first] = 0
        if end - first == 1:
            return
        horizon = self._horizon(vehicle, index)
        best = 0.0
        has_priority: cython.bint = False
        for slot in range(first, end):
            merit = self._merit(index, slot, horizon)
            if merit >= best:
                has_priority = (has_priority and merit == best) or not self._gives_way(slot)
                best = merit
        for slot in range(first, end):
            if has_priority and self.reaches[slot] > 0 and self._gives_way(slot):
                self.reaches[slot] = self._length(index)
        for slot in range(first, end):
            offset: cython.int = 0
            nearest: cython.int = 100  # No road has so many lanes, and an offset must fit a byte.
            for other in range(first, end):
                apart: cython.int = max(other - slot, slot - other)
                if apart < nearest and self._merit(index, other, horizon) >= best:
                    offset, nearest = other - slot, apart
            self.offsets[slot] = offset
        for slot in range(first, end):
            if self.reaches[slot] > horizon:
                self.reaches[slot] = horizon + _TIE

    def _merit(self, index: cython.int, slot: cython.int, horizon: cython.double) -> cython.double:
        reach: cython.double = self.reaches[slot]
        way = self.connections[slot]
        if reach >= horizon or reach == 0 or way < 0:
            return min(reach, horizon)
        return self._less_changes(reach, index, way)

    def _less_changes(
        self, reach: cython.double, index: cython.int, way: cython.int
    ) -> cython.double:
        """Of two ways that reach equally far, the one with fewer changes beyond it is better."""
        changes: cython.int = self.offsets[self.bases[index + 1] + self.network.exit_lanes[way]]
        return max(reach - _TIE * max(changes, -changes), _TIE)

    def _gives_way(self, slot: cython.int) -> cython.bint:
        way = self.connections[slot]
        return way >= 0 and self.network.is_minor[way] > 0
