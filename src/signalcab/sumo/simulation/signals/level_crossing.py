# cython: infer_types=True
"""The barrier of a level crossing: open, yellow, closed and opening. Times are ticks."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.phases import Phases

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_OPEN, _YELLOW, _CLOSED, _OPENING = range(4)
_WARNING, _OPENING_DELAY = 1000 * PARAMETERS.train_warning, 1000 * PARAMETERS.opening_delay


class LevelCrossing:
    def __init__(self, phases: Phases, detectors: Detectors) -> None:
        self.tables, self.phases, self.detectors = phases.tables, phases, detectors
        self.lanes, self.vehicles = detectors.lanes, detectors.vehicles
        self.closed_until = array("d", [0]) * self.tables.count

    def decide(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """Returns the ticks until it is to be asked again."""
        first = self.tables.first_phases[program]
        stage = self.phases.current[program] - first
        for area in range(
            self.tables.first_detectors[program], self.tables.first_detectors[program + 1]
        ):
            if self._is_train_near(area):
                self.closed_until[program] = now + self.vehicles.step_ticks + _OPENING_DELAY
        must_close: cython.bint = now < self.closed_until[program]
        if stage == _OPEN:
            stage = _YELLOW if must_close else _OPEN
        elif must_close or stage == _YELLOW:
            stage = _CLOSED
        else:
            stage = _OPENING if stage == _CLOSED else _OPEN
        return max(self.phases.switch(program, first + stage, now), self.vehicles.step_ticks)

    def _is_train_near(self, area: cython.int) -> cython.bint:
        for piece in range(
            self.detectors.first_pieces[area], self.detectors.first_pieces[area + 1]
        ):
            lane = self.detectors.piece_lanes[piece]
            train = self.lanes.heads[lane]
            if self.detectors.lasts[piece] == 0:  # The track across the road.
                if train >= 0 or self.lanes.overhang(lane) > 0:
                    return True
            elif train >= 0 and self.vehicles.halts[train] < 0:
                distance = self.detectors.lasts[piece] - self.vehicles.positions[train]
                if distance * self.vehicles.step_ticks < _WARNING * self.vehicles.speeds[train]:
                    return True
        return False
