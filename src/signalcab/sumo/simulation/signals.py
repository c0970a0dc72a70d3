# cython: infer_types=True
"""The signal controllers as they run: fixed-time, actuated and delay-based. Times are ticks."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.layout import YELLOW
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.timings import ACTUATED, FIXED_TIME
from signalcab.sumo.simulation.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.timings import Timings

_FIXED_TIME, _ACTUATED = FIXED_TIME, ACTUATED
_DELAY_RANGE = PARAMETERS.delay_range
_YELLOW = YELLOW
_STEP = 1000
_LONG_AGO = -(2**60)
_IDLE = 600_000  # A controller that is this far behind has seen no vehicle meanwhile.


class Signals:
    def __init__(
        self, timings: Timings, network: Network, vehicles: Vehicles, lanes: Lanes
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        # `Timings` describes these.
        self.rules, self.places, self.controllers = (
            timings.rules,
            timings.places,
            timings.controllers,
        )
        self.kinds, self.max_gaps, self.detectors = (
            timings.kinds,
            timings.max_gaps,
            timings.detectors,
        )
        self.detector_lanes = timings.detector_lanes
        self.first_phases, self.following = timings.first_phases, timings.following
        self.shortest, self.longest = timings.shortest, timings.longest
        self.steady_times, self.cycles = timings.steady_times, timings.cycles
        self.first_served, self.served = timings.first_served, timings.served
        self.first_choices, self.choices = timings.first_choices, timings.choices
        # For each controller: its phase, when that began, and when it is next looked at.
        self.phases = timings.start_phases + array("i", [0])
        self.began = timings.start_times + array("q", [_LONG_AGO])
        self.ends = array("q", timings.start_times)
        for controller in range(len(timings.cycles)):
            self.ends[controller] += self.shortest[
                self.first_phases[controller] + self.phases[controller]
            ]
        self.soonest = _LONG_AGO  # Of `ends`.
        # For each lane: when its detector was last occupied, and a vehicle last held up on it.
        self.detected_at = array("q", [_LONG_AGO]) * len(network.lane_lengths)
        self.delayed_at = array("q", [_LONG_AGO]) * len(network.lane_lengths)

    def rule(self, connection: cython.int) -> cython.int:
        return self.rules[self.places[connection] + self.phases[self.controllers[connection]]]

    def is_green(self, connection: cython.int) -> cython.bint:
        return self.controllers[connection] < len(self.ends) and self.rule(connection) < _YELLOW

    def is_adaptive(self, connection: cython.int) -> cython.bint:
        return self.kinds[self.controllers[connection]] != _FIXED_TIME

    def switch(self) -> None:
        controller: cython.int
        now = _STEP * self.vehicles.now
        if now < self.soonest:
            return
        self.soonest = -_LONG_AGO
        for controller in range(len(self.ends)):
            while self.ends[controller] <= now:
                self._end_phase(controller, now)
            self.soonest = min(self.soonest, self.ends[controller])

    def detect(self, lane: cython.int, vehicle: cython.int) -> None:
        """The vehicle has just moved along a lane that has a detector."""
        speed = self.vehicles.speeds[vehicle]
        past = (
            self.vehicles.positions[vehicle]
            - self.network.lane_lengths[lane]
            + self.detectors[lane]
        )
        back = past - self.vehicles.lengths[vehicle]
        now = _STEP * self.vehicles.now
        if 2 * speed < self.vehicles.cruises[vehicle]:
            self.delayed_at[lane] = now
        if past >= 0 and back <= speed:
            ago: cython.longlong = int(_STEP * back / speed) if back > 0 else 0
            self.detected_at[lane] = max(self.detected_at[lane], now - ago)

    def _end_phase(self, controller: cython.int, now: cython.longlong) -> None:
        first = self.first_phases[controller]
        phase = first + self.phases[controller]
        end = self.ends[controller]
        onward = self.following[phase]
        is_idle: cython.bint = now - end > _IDLE
        if self.kinds[controller] != _FIXED_TIME and not is_idle:
            is_over: cython.bint = end >= self.began[controller] + self.longest[phase]
            if self._is_extended(controller, phase, end, is_over):
                self.ends[controller] = end + _STEP
                return
            onward = self._chosen(controller, phase, end, is_over)
            if first + onward == phase:  # It rests in this phase until another is called for.
                self.ends[controller] = end + _STEP
                return
        if is_idle and end >= self.steady_times[controller]:  # Skip the cycles that nobody saw.
            end += (now - end) // self.cycles[controller] * self.cycles[controller]
        self.phases[controller], self.began[controller] = onward, end
        self.ends[controller] = end + self.shortest[first + onward]

    def _is_extended(
        self, controller: cython.int, phase: cython.int, now: cython.longlong, is_over: cython.bint
    ) -> cython.bint:
        if self.longest[phase] <= self.shortest[phase]:
            return False
        for k in range(self.first_served[phase], self.first_served[phase + 1]):
            lane = self.served[k]
            if self.kinds[controller] == _ACTUATED:
                if not is_over and self._is_detecting(controller, lane, now):
                    return True
            elif not is_over and self._has_delayed(lane, now):
                return True
        if (
            self.kinds[controller] == _ACTUATED
            or self.first_served[phase] == self.first_served[phase + 1]
        ):
            return False
        return not self._is_called_away(controller, phase)

    def _is_detecting(
        self, controller: cython.int, lane: cython.int, now: cython.longlong
    ) -> cython.bint:
        """The detectors know of the step before."""
        gap: cython.longlong = now - _STEP - self.detected_at[self.detector_lanes[lane]]
        is_near: cython.bint = gap < self.max_gaps[controller]
        return is_near

    def _has_delayed(self, lane: cython.int, now: cython.longlong) -> cython.bint:
        """Whether a vehicle that has lost time is still before the stop line."""
        head = self.lanes.heads[lane]
        return head >= 0 and self._is_near(head, lane) and now - self.delayed_at[lane] <= 3 * _STEP

    def _is_called_away(self, controller: cython.int, phase: cython.int) -> cython.bint:
        """Whether a vehicle is near on a lane that this phase does not serve."""
        for k in range(
            self.first_served[self.first_phases[controller]],
            self.first_served[self.first_phases[controller + 1]],
        ):
            lane = self.served[k]
            head = self.lanes.heads[lane]
            if head >= 0 and self._is_near(head, lane) and not self._serves(phase, lane):
                return True
        return False

    def _chosen(
        self, controller: cython.int, phase: cython.int, now: cython.longlong, is_over: cython.bint
    ) -> cython.int:
        """Of the phases that may follow, the first that leads to a green which is called for."""
        first = self.first_phases[controller]
        fallback: cython.int = self.following[phase]
        for k in range(self.first_choices[phase], self.first_choices[phase + 1]):
            if first + self.choices[k] == phase:
                fallback = self.choices[k]
            elif self._leads_to_demand(controller, phase, first + self.choices[k], now):
                return self.choices[k]
        return fallback

    def _leads_to_demand(
        self, controller: cython.int, phase: cython.int, onward: cython.int, now: cython.longlong
    ) -> cython.bint:
        first = self.first_phases[controller]
        for _ in range(first, self.first_phases[controller + 1]):
            if self.first_served[onward] < self.first_served[onward + 1]:
                break
            if self.first_choices[onward] < self.first_choices[onward + 1]:
                return self._is_called_away(controller, phase)  # The choice is made later.
            onward = first + self.following[onward]
        for k in range(self.first_served[onward], self.first_served[onward + 1]):
            lane = self.served[k]
            head = self.lanes.heads[lane]
            is_called: cython.bint = self._is_detecting(controller, lane, now)
            if not self._serves(phase, lane) and (
                is_called or (head >= 0 and self.vehicles.waits[head] > 0)
            ):
                return True
        return False

    def _serves(self, phase: cython.int, lane: cython.int) -> cython.bint:
        found: cython.bint = False
        for k in range(self.first_served[phase], self.first_served[phase + 1]):
            found |= self.served[k] == lane
        return found

    def _is_near(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        distance: cython.double = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        return distance < _DELAY_RANGE
