# cython: infer_types=True
"""sumo's delay-based controller. Times are ticks.

A green lasts until the vehicles that have lost time before it have passed, or nobody else is there.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.phases import Phases

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_SECOND = 1000


class DelayBased:
    def __init__(self, phases: Phases, detectors: Detectors) -> None:
        self.tables, self.phases, self.detectors = phases.tables, phases, detectors
        self.lanes, self.vehicles = detectors.lanes, detectors.vehicles
        programs, usual = [row.program for row in self.tables.rows], PARAMETERS.least_time_loss
        step: cython.double = self.vehicles.step_length
        self.least_losses = array("d", [p.number("minTimeloss", usual) / step for p in programs])
        self.may_outlast = array("b", [program.is_set("extendMaxDur") for program in programs])

    def decide(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """Returns the ticks until it is to be asked again."""
        phase = self.phases.current[program]
        ran = self.phases.ran(program, now)
        room = self.tables.longest[phase] - ran
        if self.tables.is_green[phase] and (room > 0 or self.may_outlast[program]):
            ticks = self.tables.shortest[phase] - ran
            is_called_away: cython.bint = False
            for k in range(self.tables.first_served[phase], self.tables.first_served[phase + 1]):
                area = self.tables.served[k]
                if area >= 0:
                    ticks = max(ticks, self._to_clear(area, self.least_losses[program], room))
                else:
                    is_called_away |= self.detectors.is_occupied(~area, now)
            ticks = min(ticks, room) if is_called_away else max(ticks, _SECOND)
            ticks = min(ticks, self.phases.until_latest_end(program, now))
            if ticks > 0:
                return ticks
        return self.phases.switch(program, self.tables.following[phase], now)

    def _to_clear(
        self, area: cython.int, least_loss: cython.double, room: cython.longlong
    ) -> cython.longlong:
        """The ticks until the last delayed vehicle that can pass within `room` has done so."""
        speed = self.vehicles.lane_speeds[self.detectors.served_lanes[area]]
        most: cython.longlong = 0
        for piece in range(
            self.detectors.first_pieces[area], self.detectors.first_pieces[area + 1]
        ):
            vehicle = self.lanes.heads[self.detectors.piece_lanes[piece]]
            while vehicle >= 0 and self.vehicles.positions[vehicle] >= self.detectors.starts[piece]:
                distance = self.detectors.lasts[piece] - self.vehicles.positions[vehicle]
                ticks: cython.longlong = int(self.vehicles.step_ticks * distance / speed + 0.5)
                is_seen: cython.bint = self.detectors.seen_at[vehicle] + 1 == self.vehicles.now
                if is_seen and self.detectors.losses[vehicle] > least_loss and ticks <= room:
                    most = max(most, ticks)
                vehicle = self.vehicles.followers[vehicle]
        return most
