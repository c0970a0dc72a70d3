# cython: infer_types=True
"""Who stays out of a junction because a queue beyond it would leave them standing there."""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import YELLOW, ZIPPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_PRIORITY, _ZIPPER, _YELLOW = PRIORITY, ZIPPER, YELLOW
_LENGTHS_SEEN = PARAMETERS.lengths_seen
_FAR = 1e9


class KeepClear:
    def __init__(self, lanes: Lanes, lights: Lights) -> None:
        self.network, self.vehicles, self.choice = lanes.network, lanes.vehicles, lanes.choice
        self.lanes, self.lights = lanes, lights

    def end_of_queue(self, vehicle: cython.int, ahead: cython.double) -> cython.int:
        """The vehicle behind which it would not fit, or -1. Those before it on its own lane take
        `ahead` metres."""
        lane = self.vehicles.lanes[vehicle]
        if self.network.is_in_roundabout[lane]:
            return -1
        way: cython.int = self.vehicles.connections[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        lacking = ahead + self.vehicles.space(vehicle)
        seen = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        inside = seen if lane >= self.network.road_lanes else 0.0
        on_roads = 0.0
        while way >= 0 and not self._is_beyond_sight(vehicle, seen, on_roads, inside):
            if on_roads and self.lights.rules[way] >= _YELLOW:
                break
            lane = self.network.to_lanes[way]
            length = self.network.lane_lengths[lane]
            seen += length
            if lane >= self.network.road_lanes:
                inside += length
            else:
                on_roads, index = on_roads + length, index + 1
            last = self.lanes.rearmost(lane)
            if lane >= self.network.road_lanes and (
                self.network.keeps_clear[way] or self.network.entries[way] != way
            ):
                lacking += self.lanes.filled[lane]
            elif self.lanes.rooms[lane] < _FAR / 2 and not self.network.is_in_roundabout[lane]:
                return last if self.lanes.rooms[lane] < lacking else -1
            elif last >= 0 and last != vehicle:
                lacking += self.lanes.filled[lane] - length
                if lacking > 0 and lane < self.network.road_lanes and self._expects_wait(last):
                    return last
            elif length > self.vehicles.lengths[vehicle] or lane >= self.network.road_lanes:
                lacking -= length
            if self.vehicles.stops_on(vehicle, index):
                break
            way = self.choice.connection(lane, index)
        return -1

    def _expects_wait(self, vehicle: cython.int) -> cython.bint:
        """In the last step it crept, gave way, braked before a light or a stop, or saw a place
        ahead at which it would have to look out for others."""
        lane = self.vehicles.lanes[vehicle]
        if lane < 0 or self.network.is_in_roundabout[lane]:
            return False
        if self.vehicles.was_held[vehicle]:
            return True
        way: cython.int = self.vehicles.connections[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        before = self.vehicles.positions[vehicle] - self.vehicles.speeds[vehicle]
        seen = self.network.lane_lengths[lane] - before
        inside = seen if lane >= self.network.road_lanes else max(-before, 0.0)
        on_roads: cython.double = seen - inside if before < 0 else 0.0
        while way >= 0 and self.lights.rules[way] < _YELLOW:
            if seen > self.network.sights[way] and self._needs_look(way):
                return True
            if self._is_beyond_sight(vehicle, seen, on_roads, inside):
                return False
            lane = self.network.to_lanes[way]
            seen += self.network.lane_lengths[lane]
            if lane < self.network.road_lanes:
                on_roads, index = on_roads + self.network.lane_lengths[lane], index + 1
            else:
                inside += self.network.lane_lengths[lane]
            way = self.choice.connection(lane, index)
        return self.vehicles.had_to_brake[vehicle] > 0 and (
            way >= 0 or self.vehicles.halts[vehicle] >= 0
        )

    def _needs_look(self, way: cython.int) -> cython.bint:
        entry = self.network.entries[way]
        return not (
            self.lights.rules[way] in (_PRIORITY, _ZIPPER)
            or self.network.may_enter[way]
            or self.lights.rules[entry] in (_PRIORITY, _YELLOW)
        )

    def _is_beyond_sight(
        self,
        vehicle: cython.int,
        seen: cython.double,
        on_roads: cython.double,
        inside: cython.double,
    ) -> cython.bint:
        """A driver looks as far as they need to stop, and over some lengths of road after their
        own lane, which must also outweigh the junctions between."""
        length = self.vehicles.lengths[vehicle]
        if on_roads <= max(_LENGTHS_SEEN * length, length + inside):
            return False
        return seen > self.vehicles.reach(vehicle, self.vehicles.free_speed(vehicle))
