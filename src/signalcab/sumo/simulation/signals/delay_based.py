# cython: infer_types=True
"""Delay-based control: a green lasts until the vehicles that were held up have passed."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.parameters import SIGNALS
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.signals.placement import SERVED, STOPPED
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program

_SERVED, _STOPPED, _NEVER = SERVED, STOPPED, NEVER


class DelayControl:
    def __init__(
        self,
        own: dict[int, Program],
        phases: Phases,
        areas: Detectors,
        vehicles: Vehicles,
        lanes: Lanes,
    ) -> None:
        self.phases, self.areas, self.vehicles, self.lanes = phases, areas, vehicles, lanes
        self.programs = array("i", own)
        self.least_losses = array("d", [0]) * len(phases.current)  # In steps.
        self.may_overrun = array("b", [0]) * len(phases.current)  # While nobody else waits.
        self.varies = array("b", [0]) * len(phases.following)
        for k, program in own.items():
            least_loss = program.number("minTimeloss", SIGNALS.min_time_loss)
            self.least_losses[k] = least_loss / vehicles.step_length
            self.may_overrun[k] = program.is_set("extendMaxDur")
            for index, phase in enumerate(program.phases, phases.first_phases[k]):
                self.varies[index] = phase.is_green and phase.shortest < phase.longest
        self.approach_lanes = array("i", [zone.approach.lane for _, zone in areas.zones])
        # For each vehicle: the approach on which it was last seen, and the steps it has lost there.
        self.seen_on = array("i", [-1]) * (vehicles.count if own else 0)
        self.losses = array("d", [0]) * len(self.seen_on)

    def begin(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        self.phases.enter(program, phase, time)
        self.phases.due[program] = time + self.phases.shortest[phase]

    def decide(self, program: cython.int, time: cython.longlong) -> None:
        phase = self.phases.current[program]
        if self.varies[phase]:
            latest = self.phases.began[program] + self.phases.longest[phase]
            is_contested = self._is_contested(program, phase)
            if self.may_overrun[program] and not is_contested:
                latest = _NEVER
            room = self.phases.step_start(latest) - self.phases.step_start(time)
            if room > 0:
                extension = self._extension(program, phase, room)
                if extension > 0 or not is_contested:
                    self.phases.rest(program, time)
                    due = max(self.phases.due[program], time + extension)
                    self.phases.due[program] = min(due, latest)
                    return
        self.begin(program, self.phases.following[phase], time)

    def detect(self) -> None:
        """Once all have moved."""
        k: cython.Py_ssize_t
        for k in range(len(self.programs)):
            program = self.programs[k]
            if not self.phases.is_shown[program]:
                continue
            for area in range(self.areas.first_zones[program], self.areas.first_zones[program + 1]):
                vehicle = self.lanes.heads[self.areas.zone_lanes[area]]
                while self._is_within(area, vehicle):
                    self._add_loss(area, vehicle)
                    vehicle = self.vehicles.followers[vehicle]

    def _add_loss(self, area: cython.int, vehicle: cython.int) -> None:
        speed, cruise = self.vehicles.speeds[vehicle], self.vehicles.cruises[vehicle]
        loss = 1 - speed / cruise if speed < cruise else 0.0
        if self.seen_on[vehicle] != self.approach_lanes[area]:
            self.seen_on[vehicle], self.losses[vehicle] = self.approach_lanes[area], 0
            inside = self.vehicles.positions[vehicle] - self.areas.starts[area]
            if inside < speed:  # It has entered within this step.
                loss *= inside / speed
        self.losses[vehicle] += loss

    def _is_within(self, area: cython.int, vehicle: cython.int) -> cython.bint:
        return vehicle >= 0 and self.vehicles.positions[vehicle] >= self.areas.starts[area]

    def _is_contested(self, program: cython.int, phase: cython.int) -> cython.bint:
        """Whether anybody is on a lane that has a red."""
        for area in range(self.areas.first_zones[program], self.areas.first_zones[program + 1]):
            if self.areas.role(area, phase) & _STOPPED:
                vehicle = self.lanes.heads[self.areas.zone_lanes[area]]
                while self._is_within(area, vehicle):
                    if self.areas.sees(area, vehicle):
                        return True
                    vehicle = self.vehicles.followers[vehicle]
        return False

    def _extension(
        self, program: cython.int, phase: cython.int, room: cython.longlong
    ) -> cython.longlong:
        """The ticks in which the delayed vehicles could reach the line at the speed limit, of
        those that could within `room`."""
        longest: cython.longlong = 0
        for area in range(self.areas.first_zones[program], self.areas.first_zones[program + 1]):
            if not self.areas.role(area, phase) & _SERVED:
                continue
            line = self.areas.starts[area] + self.areas.lengths[area]
            limit = self.vehicles.lane_speeds[self.approach_lanes[area]]
            vehicle = self.lanes.heads[self.areas.zone_lanes[area]]
            while self._is_within(area, vehicle):
                if (
                    self.seen_on[vehicle] == self.approach_lanes[area]
                    and self.losses[vehicle] > self.least_losses[program]
                    and self.areas.sees(area, vehicle)
                ):
                    steps = (line - self.vehicles.positions[vehicle]) / limit
                    ticks: cython.longlong = int(steps * self.vehicles.step_ticks)
                    if longest < ticks <= room:
                        longest = ticks
                vehicle = self.vehicles.followers[vehicle]
        return longest
