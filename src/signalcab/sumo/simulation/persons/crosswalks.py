# cython: infer_types=True
"""Pedestrian crossings: whom those on foot hold up there, and for whom they wait. Times are steps.

A conflict is a place at which an internal lane passes over a crossing.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.vehicle_types import CLASSES
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.lanes import Lanes

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import least_time, safe_speed, speed_after

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.persons.crowd import Crowd

_CROSSING_GAP, _CAR_WIDTH = PARAMETERS.crossing_gap, PARAMETERS.car_width
_PEDESTRIAN_GAP, _EMERGENCY = PARAMETERS.pedestrian_gap, PARAMETERS.emergency_factor
_TIME_GAP = PARAMETERS.crossing_time_gap + PARAMETERS.time_gap
_PATIENCE, _IMPATIENT_GAIN = PARAMETERS.pedestrian_patience, PARAMETERS.impatient_gain
_BODY = CLASSES["pedestrian"].length


class Crosswalks:
    def __init__(self, lanes: Lanes, crowd: Crowd) -> None:
        self.network, self.vehicles, self.lanes = lanes.network, lanes.vehicles, lanes
        # `Crowd` describes these.
        self.lengths, self.widths = crowd.crossing_lengths, crowd.crossing_widths
        self.first_on_lanes, self.first_on_crossings = (
            crowd.first_on_lanes,
            crowd.first_on_crossings,
        )
        self.on_crossings, self.crossings = crowd.on_crossings, crowd.conflict_crossings
        self.conflict_lanes, self.starts = crowd.conflict_lanes, crowd.conflict_starts
        self.places = crowd.conflict_places
        self.driver_yields, self.pedestrian_yields = crowd.driver_yields, crowd.pedestrian_yields
        self.barred_at = array("q", [-1]) * len(self.places)  # When anyone was last in the way.
        # For each crossing: when pedestrians last announced themselves, when the first of those
        # steps onto it, and when the last is over.
        self.announced_at = array("q", [-1]) * len(self.lengths)
        self.arrivals = array("d", [0]) * len(self.lengths)
        self.clearings = array("d", [0]) * len(self.lengths)
        self.used_at = -1  # When anyone was last on any crossing or announced at one.

    def announce(
        self, crossing: cython.int, arrival: cython.double, clearing: cython.double
    ) -> None:
        """One who has priority is coming. That holds for this step."""
        if self.announced_at[crossing] == self.vehicles.now:
            arrival = min(arrival, self.arrivals[crossing])
            clearing = max(clearing, self.clearings[crossing])
        self.arrivals[crossing], self.clearings[crossing] = arrival, clearing
        self.announced_at[crossing] = self.used_at = self.vehicles.now

    def bar(
        self,
        crossing: cython.int,
        walked: cython.double,
        pace: cython.double,
        is_backward: cython.bint,
    ) -> cython.bint:
        """For this step, the lanes that one who has walked so far over it is in or near. Returns
        whether a vehicle passes right before them, so that they lose the step."""
        self.used_at = self.vehicles.now
        is_held_up: cython.bint = False
        for k in range(self.first_on_crossings[crossing], self.first_on_crossings[crossing + 1]):
            conflict = self.on_crossings[k]
            place = self.places[conflict]
            if is_backward:
                place = self.lengths[crossing] - place
            ahead = place - _CAR_WIDTH / 2 - walked
            if -_CAR_WIDTH - _BODY <= ahead <= _CROSSING_GAP:
                self.barred_at[conflict] = self.vehicles.now
            if -pace < ahead <= 0 and self._is_passed(conflict, 0.0):
                is_held_up = True
        return is_held_up

    def speed_before(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """At most `speed`, on or before an internal lane that begins `distance` metres ahead."""
        if self.used_at != self.vehicles.now:
            return speed
        own, decel = self.vehicles.speeds[vehicle], self.vehicles.decels[vehicle]
        for conflict in range(self.first_on_lanes[lane], self.first_on_lanes[lane + 1]):
            to_crossing = distance + self.starts[conflict]
            crossing = self.crossings[conflict]
            # One who is inside the junction goes before a pedestrian only if they get there first.
            comes_later: cython.bint = (
                self.vehicles.lanes[vehicle] >= self.network.road_lanes
                and self.announced_at[crossing] == self.vehicles.now
                and to_crossing / max(own, self.vehicles.step_length)
                > self.arrivals[crossing] - self.vehicles.now
            )
            if to_crossing >= 0 and (comes_later or self.barred_at[conflict] == self.vehicles.now):
                allowed = safe_speed(to_crossing - _PEDESTRIAN_GAP, decel, 1.0)
                if own - _EMERGENCY * decel <= allowed < speed:
                    speed, self.vehicles.obstacles[vehicle] = allowed, vehicle
        return speed

    def is_claimed(
        self, lane: cython.int, arrival: cython.double, clearing: cython.double
    ) -> cython.bint:
        """Whether a driver must wait at the line, who would be on that lane for those steps."""
        now = self.vehicles.now
        if self.used_at != now:
            return False
        for conflict in range(self.first_on_lanes[lane], self.first_on_lanes[lane + 1]):
            crossing = self.crossings[conflict]
            if (
                self.driver_yields[conflict]
                and self.announced_at[crossing] == now
                and now - 1 + arrival <= self.clearings[crossing]
                and now - 1 + clearing >= self.arrivals[crossing]
            ):
                return True
        return False

    def has_gap(
        self, crossing: cython.int, steps: cython.double, waited: cython.double
    ) -> cython.bint:
        """For one without priority, who needs `steps` to get over. The longer they have waited,
        the harder they expect a driver to brake for them."""
        step = self.vehicles.step_length
        impatience = min(waited * step / _PATIENCE, 1.0)
        for k in range(self.first_on_crossings[crossing], self.first_on_crossings[crossing + 1]):
            conflict = self.on_crossings[k]
            lane = self.conflict_lanes[conflict]
            way = self.network.entries[self.network.first_connections[lane]]
            if self._is_passed(conflict, steps) or (
                self.pedestrian_yields[conflict]
                and self._is_due(way, steps + _TIME_GAP / step, impatience)
            ):
                return False
        return True

    def _is_passed(self, conflict: cython.int, steps: cython.double) -> cython.bint:
        """Whether a vehicle in the junction drives over it, or will within so many steps.
        Pedestrians walk round one that stands."""
        lane = self.conflict_lanes[conflict]
        middle = self.starts[conflict] + self.widths[self.crossings[conflict]] / 2
        if self.lanes.overhang(lane) > max(self.network.lane_lengths[lane] - middle, 0.0):
            return self.vehicles.speeds[self.lanes.last_out[lane]] > self.vehicles.standing_speed
        vehicle = self.lanes.heads[lane]
        while vehicle >= 0:
            speed = self.vehicles.speeds[vehicle]
            reach = self.vehicles.positions[vehicle] + max(
                self.vehicles.braking[vehicle], steps * speed
            )
            if (
                self.vehicles.back(vehicle) < middle < reach
                and speed > self.vehicles.standing_speed
            ):
                return True
            vehicle = self.vehicles.followers[vehicle]
        return False

    def _is_due(
        self, way: cython.int, steps: cython.double, impatience: cython.double
    ) -> cython.bint:
        """Whether anyone means to take that connection within so many steps."""
        lane = self.network.from_lanes[way]
        vehicle = self.lanes.heads[lane]
        while vehicle >= 0:
            speed, accel = self.vehicles.speeds[vehicle], self.vehicles.accels[vehicle]
            decel, cruise = self.vehicles.decels[vehicle], self.vehicles.cruise(vehicle, lane)
            distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
            if distance > steps * max(speed, cruise):
                break
            if self.vehicles.connections[vehicle] == way and (
                speed > self.vehicles.standing_speed or self._is_ready(vehicle)
            ):
                final = max(min(speed_after(distance, speed, accel), cruise), 1e-9)
                due = least_time(distance, speed, final, accel, decel)
                if due > 1 and (distance / due) ** 2 <= 2 * decel * impatience * distance:
                    due += impatience * _IMPATIENT_GAIN / self.vehicles.step_length
                if due <= steps:
                    return True
            vehicle = self.vehicles.followers[vehicle]
        return False

    def _is_ready(self, vehicle: cython.int) -> cython.bint:
        """Whether one who stands waits only for a gap."""
        return (
            self.vehicles.leaders[vehicle] < 0
            and self.vehicles.obstacles[vehicle] == vehicle
            and self.vehicles.halts[vehicle] < 0
        )
