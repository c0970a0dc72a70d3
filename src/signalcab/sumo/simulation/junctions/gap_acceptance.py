# cython: infer_types=True
"""Whether a driver who must give way accepts the gap in the traffic that has priority.

The critical gap is the time in which the driver would be across the junction, and a margin. With
impatience it shrinks to the least in which the other could still brake. Times are steps from now.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.model.settings import NEVER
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
_MOST_EDGES_BACK = 5
# Measured: a merging driver heeds distant traffic on the last two edges, and on earlier ones if
# no more than these metres lie between them and the last. Other traffic counts only when near.
_SHORT_STRETCH = 25.0
# Measured on vehicles that move off, at up to 5.2 m/s and from 6 to 42 m away: nobody heeds one
# until it could be on the last edge within these seconds.
_NOTICE = 2.25
_MOVING_OFF = 6.0  # m/s.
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
        self.margin = JUNCTIONS.safety_margin / vehicles.step_length - 0.5
        self.caution = JUNCTIONS.caution
        self.impatiences = setup.fleet.impatiences
        self.impatience_a_step = vehicles.step_ticks / setup.settings.time_to_impatience
        if setup.settings.time_to_impatience == NEVER:
            self.impatience_a_step = 0.0
        # What each driver reckons with while looking: when it would be at the line, its critical
        # gap, and its braking distance as it leaves the junction.
        zeros = array("d", [0]) * vehicles.count
        self.arrivals, self.critical_gaps, self.exit_braking = zeros[:], zeros[:], zeros[:]

    def foe_too_near(
        self,
        vehicle: cython.int,
        way: cython.int,
        distance: cython.double,
        is_inside: cython.bint,
        top: cython.double,
    ) -> cython.int:
        """One for whom it must wait `distance` ahead, at the stop line of that path or at its
        waiting place; or -1. It reckons with crossing at no more than speed `top`."""
        speed, accel = self.vehicles.speeds[vehicle], self.vehicles.accels[vehicle]
        to_exit = distance + self.conflicts.spans[way] - is_inside * self.conflicts.gates[way]
        to_clear = to_exit + self.vehicles.lengths[vehicle]
        self.arrivals[vehicle] = time_to_cover(distance, speed, accel, max(top, speed))
        self.critical_gaps[vehicle] = (
            self.caution * time_to_cover(to_clear, speed, accel, top) + self.margin
        )
        exit_speed_squared = min(speed * speed + 2 * accel * to_exit, top * top)
        self.exit_braking[vehicle] = exit_speed_squared / (2 * self.vehicles.decels[vehicle])
        row = self.conflicts.rows[way]
        for conflict in range(self.conflicts.firsts[row], self.conflicts.firsts[row + 1]):
            is_here: cython.bint = self.conflicts.waits_inside[conflict] or not is_inside
            if is_here and self.conflicts.gives_way[conflict]:
                path = self.conflicts.foe_path(way, conflict)
                merges: cython.bint = self.network.exit_lanes[path] == self.network.exit_lanes[way]
                foe = self._coming(vehicle, path, merges, path, 0.0, 0)
                if foe >= 0:
                    return foe
        return -1

    def _coming(
        self,
        vehicle: cython.int,
        path: cython.int,
        merges: cython.bint,
        way: cython.int,
        beyond: cython.double,
        depth: cython.int,
    ) -> cython.int:
        """The first who is too near `path` on the lane that `way` leaves, or further upstream. That
        lane ends `beyond` metres and `depth` edges before the path."""
        lane, rule = self.network.from_lanes[way], self.lights.rules[way]
        foe = self.lanes.heads[lane]
        if rule == _RED or (foe >= 0 and self.waiting.is_jammed[lane]):
            return -1
        if depth > 0 and rule not in (_PRIORITY, _ZIPPER, _YELLOW):
            return -1  # They have yet to find a gap of their own.
        length = self.network.lane_lengths[lane]
        horizon = self.critical_gaps[vehicle] * self.vehicles.lane_speeds[lane] * _SPEEDING
        between = beyond - self.network.lane_lengths[self.network.from_lanes[path]]
        if merges and self._impatience(vehicle) > 0:
            horizon = 1e9 if depth <= 1 or between < _SHORT_STRETCH else horizon
        while foe >= 0:
            distance = length - self.vehicles.positions[foe]
            if beyond + distance > horizon or self.vehicles.halts[foe] >= 0:
                return -1
            if rule == _YELLOW and self.vehicles.braking[foe] <= distance:
                return -1
            if (
                foe != vehicle
                and (depth == 0 or self._is_noticed(foe, between + distance))
                and self._is_bound_for(foe, path, depth)
                and self._is_too_near(vehicle, foe, path, merges, beyond + distance)
            ):
                return foe
            if self.waiting.stands(foe):  # Nobody behind it is coming.
                return -1
            foe = self.vehicles.followers[foe]
        depth += lane < self.network.road_lanes
        if beyond + length > horizon or depth > _MOST_EDGES_BACK:
            return -1
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            foe = self._coming(
                vehicle, path, merges, self.network.feeders[k], beyond + length, depth
            )
            if foe >= 0:
                break
        return foe

    def _is_noticed(self, foe: cython.int, to_last_edge: cython.double) -> cython.bint:
        speed, step = self.vehicles.speeds[foe], self.vehicles.step_length
        if speed > _MOVING_OFF * step:
            return True
        return time_to_cover(to_last_edge, speed, self.vehicles.accels[foe], 1e9) * step < _NOTICE

    def _is_bound_for(self, foe: cython.int, path: cython.int, depth: cython.int) -> cython.bint:
        way: cython.int = self.vehicles.connections[foe]
        index: cython.int = self.vehicles.route_indices[foe]
        last = index + depth
        while way >= 0 and index < last:
            lane = self.network.to_lanes[way]
            index += lane < self.network.road_lanes
            way = self.route_lanes.connection(foe, lane, index)
        return way == path

    def _is_too_near(
        self,
        vehicle: cython.int,
        foe: cython.int,
        path: cython.int,
        merges: cython.bint,
        distance: cython.double,
    ) -> cython.bint:
        if self.waiting.waves_on(foe, vehicle):
            return False
        speed, decel = self.vehicles.speeds[foe], self.vehicles.decels[foe]
        top = max(self.vehicles.cruise(foe, self.network.from_lanes[path]), speed)
        lag = time_to_cover(distance, speed, self.vehicles.accels[foe], top)
        turning = self.vehicles.cruise(foe, self.network.to_lanes[path])
        if turning < speed:  # The time that it loses in slowing down.
            lag += (speed - turning) * (speed - turning) / (2 * decel * speed)
        passing = (self.conflicts.spans[path] + self.vehicles.lengths[foe]) / turning
        if lag + passing < self.arrivals[vehicle]:
            return False
        impatience = self._impatience(vehicle)
        # Measured: once impatient at all, sumo's drivers cut in ahead of a faster vehicle only if
        # braking to their speed takes no more of its way than their impatience, as a share.
        reached = min(speed + self.vehicles.accels[foe] * lag, top)
        braking = reached * reached / (2 * decel) - self.exit_braking[vehicle]
        if merges and impatience > 0 and braking > impatience * reached * max(lag - 1, 0.0):
            return True
        least = self.arrivals[vehicle] + max(speed / (2 * decel), 1 / self.vehicles.step_length)
        critical = self.critical_gaps[vehicle]
        return lag < critical - impatience * max(critical - least, 0.0)

    def _impatience(self, vehicle: cython.int) -> cython.double:
        grown = self.vehicles.waits[vehicle] * self.impatience_a_step
        return min(max(self.impatiences[vehicle] + grown, 0.0), 1.0)
