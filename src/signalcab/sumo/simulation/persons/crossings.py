# cython: infer_types=True
"""Who waits for whom at a pedestrian crossing; docs/pedestrians.md describes the model.

Drivers yield to pedestrians who occupy their conflict zone, and a pedestrian without priority
accepts a gap. Pedestrians mark the zones anew in each step. Times are steps.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.persons.parameters import WALKING
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED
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

_RED = RED
_FREE = 1e9
_MOST_LANES_BACK = 5  # Bounds the search for vehicles where lanes are short or form a loop.


class Crossings:
    def __init__(self, setup: RunSetup, vehicles: Vehicles, lanes: Lanes, lights: Lights) -> None:
        self.network, self.vehicles, self.lanes = setup.network, vehicles, lanes
        self.lights, zones, step = lights, setup.crowd.zones, vehicles.step_length
        # `Crowd` and `Zones` describe these.
        self.lengths, self.widths = setup.crowd.crossing_lengths, setup.crowd.crossing_widths
        self.zone_lanes, self.starts, self.middles = zones.lanes, zones.starts, zones.middles
        self.first_of_crossing, self.first_of_lane = zones.first_of_crossing, zones.first_of_lane
        self.by_lane, self.zone_crossings = zones.by_lane, zones.crossings
        self.has_right_of_way = zones.has_right_of_way
        self.half_lane, self.look_aside = WALKING.half_lane, WALKING.look_aside
        self.stand_off, self.specific_flow = WALKING.stand_off, WALKING.specific_flow * step
        self.safety_margin, self.patience = WALKING.safety_margin / step, WALKING.patience / step
        self.least_gap, self.longest_wait = WALKING.least_gap / step, WALKING.longest_wait / step
        # The last step in which each zone was occupied, and each crossing claimed from the kerb.
        self.occupied_at = array("q", [-1]) * len(zones.lanes)
        self.claimed_at = array("q", [-1]) * len(self.lengths)
        self.lags = array("d", [0]) * len(self.lengths)  # Until the first who claims it is there.
        self.next_starts = array("d", [0]) * len(self.lengths)  # When each has room for one more.
        self.is_in_use = False  # While it is not, drivers need not ask for `free_distance`.

    def free_distance(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double
    ) -> cython.double:
        """How far its front may go before it must stand for pedestrians who cross that internal
        lane; 1e9 if it need not. The lane begins `distance` ahead, which is negative once the
        vehicle is on it. This writes nothing, so threads may call it."""
        free = _FREE
        # One who can no longer stop before the crossing drives on.
        least = self.vehicles.braking[vehicle]
        for k in range(self.first_of_lane[lane], self.first_of_lane[lane + 1]):
            zone = self.by_lane[k]
            edge = distance + self.starts[zone]
            line = min(distance, edge)
            if line >= least and self._is_claimed(zone, vehicle, distance):
                free = min(free, line - self.stand_off)
            elif self.occupied_at[zone] == self.vehicles.now and edge >= least:
                free = min(free, edge - self.stand_off)
        return free

    def _is_claimed(
        self, zone: cython.int, vehicle: cython.int, distance: cython.double
    ) -> cython.bint:
        """Whether a pedestrian would step out before the vehicle has cleared the zone's lane."""
        crossing, lane = self.zone_crossings[zone], self.zone_lanes[zone]
        if self.claimed_at[crossing] != self.vehicles.now:
            return False
        across = distance + self.network.lane_lengths[lane] + self.vehicles.lengths[vehicle]
        top = self.vehicles.cruise(vehicle, lane)
        return self.lags[crossing] < self._time_for(vehicle, across, top)

    def claim(self, crossing: cython.int, lag: cython.double) -> None:
        """A pedestrian with priority will step on to it in `lag` steps."""
        if self.claimed_at[crossing] != self.vehicles.now or lag < self.lags[crossing]:
            self.claimed_at[crossing], self.lags[crossing] = self.vehicles.now, lag
        self.is_in_use = True

    def leave_kerb(self, crossing: cython.int, time: cython.double) -> cython.double:
        """When one sets off who may from `time` on. The platoons of both kerbs share its width."""
        time = max(time, self.next_starts[crossing])
        self.next_starts[crossing] = time + 1 / (self.specific_flow * self.widths[crossing])
        return time

    def occupy(
        self, crossing: cython.int, is_backward: cython.int, walked: cython.double
    ) -> cython.bint:
        """The zones that a pedestrian is in or nears, `walked` metres from their kerb. Returns
        whether a vehicle is in their way."""
        is_barred: cython.bint = False
        self.is_in_use = True
        for zone in range(self.first_of_crossing[crossing], self.first_of_crossing[crossing + 1]):
            middle = self.middles[zone]
            ahead = (self.lengths[crossing] - middle if is_backward else middle) - max(walked, 0.0)
            if -self.half_lane < ahead < self.half_lane + self.look_aside:
                self.occupied_at[zone] = self.vehicles.now
            if ahead > 0 and not is_barred:
                line = self.starts[zone] + self.widths[crossing] / 2
                is_barred = self._is_covered(self.zone_lanes[zone], line)
        return is_barred

    def _is_covered(self, lane: cython.int, position: cython.double) -> cython.bint:
        vehicle = self.lanes.heads[lane]
        while vehicle >= 0 and self.vehicles.positions[vehicle] > position:
            if self.vehicles.back(vehicle) < position:
                return True
            vehicle = self.vehicles.followers[vehicle]
        beyond: cython.double = self.network.lane_lengths[lane] - position
        return self.lanes.overhang(lane) > beyond

    def has_gap(
        self, crossing: cython.int, steps: cython.double, waited: cython.double
    ) -> cython.bint:
        """For a pedestrian without priority, who needs `steps` to get over."""
        if waited > self.longest_wait:
            return True
        gap = steps + self.safety_margin
        gap -= (gap - self.least_gap) * min(waited / self.patience, 1.0)
        for zone in range(self.first_of_crossing[crossing], self.first_of_crossing[crossing + 1]):
            lane = self.zone_lanes[zone]
            beyond = self.starts[zone] - self.network.lane_lengths[lane]
            way = self.network.first_connections[lane]
            if self.has_right_of_way[zone] and self._is_anyone_due(way, beyond, gap, 0):
                return False
        return True

    def _is_anyone_due(
        self, way: cython.int, beyond: cython.double, steps: cython.double, depth: cython.int
    ) -> cython.bint:
        """Whether a vehicle could get `beyond` metres past that connection within `steps`."""
        if depth > _MOST_LANES_BACK or self.lights.rules[way] == _RED:
            return False
        lane = self.network.from_lanes[way]
        beyond += self.network.lane_lengths[lane]
        vehicle = self.lanes.heads[lane]
        while vehicle >= 0:
            if self.vehicles.connections[vehicle] == way:
                return self._is_due(vehicle, beyond - self.vehicles.positions[vehicle], steps)
            vehicle = self.vehicles.followers[vehicle]
        if beyond > steps * self.vehicles.lane_speeds[lane] and lane < self.network.road_lanes:
            return False
        for k in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            if self._is_anyone_due(self.network.feeders[k], beyond, steps, depth + 1):
                return True
        return False

    def _is_due(
        self, vehicle: cython.int, distance: cython.double, steps: cython.double
    ) -> cython.bint:
        if self.vehicles.halts[vehicle] >= 0 or self.vehicles.is_at_stop(vehicle):
            return False
        return self._time_for(vehicle, distance, self.vehicles.cruises[vehicle]) < steps

    def _time_for(
        self, vehicle: cython.int, distance: cython.double, top: cython.double
    ) -> cython.double:
        speed = self.vehicles.speeds[vehicle]
        return time_to_cover(distance, speed, self.vehicles.accels[vehicle], max(speed, top))
