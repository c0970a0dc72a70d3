# cython: infer_types=True
"""Whether a driver who must give way accepts the gap in the traffic that has priority.

The critical gap is the time in which the driver would be across the junction, and a margin. With
impatience it shrinks to the least in which the other could still brake. Times are steps from now.
"""

from __future__ import annotations

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.junctions.conflicts import Conflicts
from signalcab.sumo.simulation.junctions.parameters import JUNCTIONS
from signalcab.sumo.simulation.junctions.waiting import Waiting
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED, YELLOW, ZIPPER
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, this is a C function; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import time_to_cover

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.setup import RunSetup

_PRIORITY, _ZIPPER, _YELLOW, _RED = PRIORITY, ZIPPER, YELLOW, RED
_MOST_LANES_BACK = 8
_SPEEDING = 1.3  # Hardly anybody drives at more than this share of the limit.


class GapAcceptance:
    def __init__(
        self,
        setup: RunSetup,
        conflicts: Conflicts,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        lights: Lights,
        waiting: Waiting,
    ) -> None:
        self.network: LaneNetwork = setup.network
        self.conflicts, self.vehicles, self.lanes = conflicts, vehicles, lanes
        self.route_lanes, self.lights, self.waiting = route_lanes, lights, waiting
        self.margin = JUNCTIONS.safety_margin / vehicles.step_length
        self.impatiences = setup.fleet.impatiences
        self.impatience_a_step = vehicles.step_ticks / setup.settings.time_to_impatience

    def foe_too_near(
        self, vehicle: cython.int, way: cython.int, distance: cython.double, is_inside: cython.bint
    ) -> cython.int:
        """One for whom it must wait `distance` ahead, at the stop line of that path or at its
        waiting place; or -1."""
        speed, accel = self.vehicles.speeds[vehicle], self.vehicles.accels[vehicle]
        top = self.vehicles.cruise(vehicle, self.network.to_lanes[way])
        across = self.conflicts.lengths[way] - (self.conflicts.gates[way] if is_inside else 0.0)
        across += distance + self.vehicles.lengths[vehicle]
        arrival = time_to_cover(distance, speed, accel, max(top, speed))
        critical = time_to_cover(across, speed, accel, top) + self.margin
        row = self.conflicts.rows[way]
        for conflict in range(self.conflicts.firsts[row], self.conflicts.firsts[row + 1]):
            if (
                self.conflicts.waits_inside[conflict]
                if is_inside
                else self.conflicts.gives_way[conflict]
            ):
                path = self.conflicts.foe_path(way, conflict)
                foe = self._coming(vehicle, arrival, critical, path, path, 0.0, 0)
                if foe >= 0:
                    return foe
        return -1

    def _coming(
        self,
        vehicle: cython.int,
        arrival: cython.double,
        critical: cython.double,
        path: cython.int,
        way: cython.int,
        beyond: cython.double,
        depth: cython.int,
    ) -> cython.int:
        """The first who is too near `path` on the lane that `way` leaves, or further upstream. That
        lane ends `beyond` metres and `depth` lanes before the path."""
        lane, rule = self.network.from_lanes[way], self.lights.rules[way]
        foe = self.lanes.heads[lane]
        if rule == _RED or (foe >= 0 and self.waiting.is_jammed[lane]):
            return -1
        if depth > 0 and rule not in (_PRIORITY, _ZIPPER, _YELLOW):
            return -1  # They have yet to find a gap of their own.
        length = self.network.lane_lengths[lane]
        fastest = self.vehicles.lane_speeds[lane] * _SPEEDING
        while foe >= 0:
            distance = length - self.vehicles.positions[foe]
            is_far: cython.bint = beyond + distance > critical * max(
                fastest, self.vehicles.cruises[foe]
            )
            if is_far or self.vehicles.halts[foe] >= 0:
                return -1
            if rule == _YELLOW and self.vehicles.braking[foe] <= distance:
                return -1
            if (
                foe != vehicle
                and self._is_bound_for(foe, path, depth)
                and self._is_too_near(vehicle, arrival, critical, foe, path, beyond + distance)
            ):
                return foe
            if self.waiting.stands(foe):  # Nobody behind it is coming.
                return -1
            foe = self.vehicles.followers[foe]
        if beyond + length > critical * fastest or depth == _MOST_LANES_BACK:
            return -1
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            feeder = self.network.feeders[k]
            foe = self._coming(vehicle, arrival, critical, path, feeder, beyond + length, depth + 1)
            if foe >= 0:
                break
        return foe

    def _is_bound_for(self, foe: cython.int, path: cython.int, depth: cython.int) -> cython.bint:
        way: cython.int = self.vehicles.connections[foe]
        index: cython.int = self.vehicles.route_indices[foe]
        for _ in range(depth):
            if way < 0:
                break
            lane = self.network.to_lanes[way]
            index += lane < self.network.road_lanes
            way = self.route_lanes.connection(foe, lane, index)
        return way == path

    def _is_too_near(
        self,
        vehicle: cython.int,
        arrival: cython.double,
        critical: cython.double,
        foe: cython.int,
        path: cython.int,
        distance: cython.double,
    ) -> cython.bint:
        if self.waiting.waves_on(foe, vehicle):
            return False
        speed, decel = self.vehicles.speeds[foe], self.vehicles.decels[foe]
        top = max(self.vehicles.cruises[foe], speed)
        lag = time_to_cover(distance, speed, self.vehicles.accels[foe], top)
        turning = self.vehicles.cruise(foe, self.network.to_lanes[path])
        if turning < speed:
            lag += (speed - turning) * (speed - turning) / (2 * decel * speed)
        if lag + (self.conflicts.lengths[path] + self.vehicles.lengths[foe]) / turning < arrival:
            return False  # It will have gone by.
        impatience = (
            self.impatiences[vehicle] + self.vehicles.waits[vehicle] * self.impatience_a_step
        )
        least = arrival + max(speed / (2 * decel), 1 / self.vehicles.step_length)
        return lag < critical - min(max(impatience, 0.0), 1.0) * max(critical - least, 0.0)
