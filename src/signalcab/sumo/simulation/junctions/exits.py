# cython: infer_types=True
"""Whether there is room on the far side of a junction."""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.junctions.conflicts import Conflicts
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import ZIPPER
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_PRIORITY, _ZIPPER = PRIORITY, ZIPPER
_MOST_LANES_AHEAD = 12


class Exits:
    def __init__(
        self,
        network: LaneNetwork,
        conflicts: Conflicts,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        lights: Lights,
    ) -> None:
        self.network, self.conflicts, self.vehicles = network, conflicts, vehicles
        self.lanes, self.route_lanes, self.lights = lanes, route_lanes, lights

    def blocker(self, vehicle: cython.int, way: cython.int, index: cython.int) -> cython.int:
        """The vehicle behind which, once all between have closed up, there would be no room for
        it beyond that path; or -1. It stands, or is about to give way and so may have to."""
        needed = self.vehicles.space(vehicle)
        other = self.vehicles.leaders[vehicle]
        while other >= 0:
            if self.vehicles.connections[other] == way:
                needed += self.vehicles.space(other)
            other = self.vehicles.leaders[other]
        path, path_index, exit_lane = way, index, self.network.exit_lanes[way]
        room = 0.0
        is_beyond: cython.bint = False
        for _ in range(_MOST_LANES_AHEAD):
            lane = self.network.to_lanes[way]
            is_road: cython.bint = lane < self.network.road_lanes
            is_beyond = is_beyond or is_road
            other = self.lanes.tails[lane]
            while other >= 0:
                if is_road and room + self.vehicles.back(other) >= needed:
                    return -1
                if is_beyond and self.vehicles.speeds[other] < self.vehicles.standing_speed:
                    return other
                needed += self.vehicles.space(other)
                other = self.vehicles.leaders[other]
            if lane == exit_lane and self.lanes.is_busy[lane]:
                is_overfull: cython.bint = needed > self.network.lane_lengths[lane]
                if is_overfull and self._gives_way_soon(vehicle, path, path_index):
                    other = self.lanes.tails[lane]
                    return other if other >= 0 else self.lanes.last_out[lane]
            if is_road or not self.conflicts.keeps_clear[self.network.entries[way]]:
                room += self.network.lane_lengths[lane]
            index += is_road
            if room >= needed:
                break
            way = self.route_lanes.connection(vehicle, lane, index)
            if way < 0:
                break
        return -1

    def _gives_way_soon(
        self, vehicle: cython.int, way: cython.int, index: cython.int
    ) -> cython.bint:
        """Measured by the platoons in which sumo's queues leave a light: a driver looks on until
        there is more road than the longest junction on the way and two vehicles take."""
        road, longest = 0.0, 0.0
        for _ in range(_MOST_LANES_AHEAD):
            lane = self.network.to_lanes[way]
            if lane >= self.network.road_lanes:
                longest = max(longest, self.network.lane_lengths[lane])
            elif road >= longest + 2 * self.vehicles.space(vehicle):
                break
            else:
                road += self.network.lane_lengths[lane]
                index += 1
            way = self.route_lanes.connection(vehicle, lane, index)
            if way < 0:
                break
            if lane < self.network.road_lanes and _PRIORITY < self.lights.rules[way] < _ZIPPER:
                return True
        return False
