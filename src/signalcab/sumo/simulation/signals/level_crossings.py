# cython: infer_types=True
"""Level crossings, which close a fixed time before a train arrives."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.settings import NEVER, TICKS_PER_SECOND
from signalcab.sumo.simulation.signals.parameters import SIGNALS
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import firsts
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_OPEN, _CLOSED = 0, 2  # Of a crossing's four phases. Yellow and opening follow them.


class LevelCrossings:
    def __init__(
        self,
        setup: RunSetup,
        own: dict[int, Program],
        phases: Phases,
        vehicles: Vehicles,
        lanes: Lanes,
    ) -> None:
        self.phases, self.vehicles, self.lanes = phases, vehicles, lanes
        # A controller sees each train where it was a step before.
        self.warning_steps = SIGNALS.warning_time / vehicles.step_length + 1
        clearing_time = round(SIGNALS.clearing_time * TICKS_PER_SECOND)
        self.clearing_time = max(clearing_time - vehicles.step_ticks, 1)
        watched = [
            setup.plans.tracks_before(own[k].light) if k in own else []
            for k in range(len(phases.current))
        ]
        # The lanes from which a train could arrive within the warning time, and the metres from
        # the start of each to the crossing.
        self.first_watched = firsts(watched)
        tracks = [track for tracks in watched for track in tracks]
        self.watched = array("i", [track.lane for track in tracks])
        self.distances = array("d", [track.metres for track in tracks])
        # The edges before and after the crossing, and the metres across it.
        self.sources = array("i", [track.source for track in tracks])
        self.targets = array("i", [track.target for track in tracks])
        self.widths = array("d", [track.width for track in tracks])
        # The last train that was announced on each, and its odometer once it has passed.
        self.trains = array("i", [-1]) * len(tracks)
        self.passed_at = array("d", [0]) * len(tracks)
        self.closed_until = array("q", [-NEVER]) * len(phases.current)

    def decide(self, program: cython.int, time: cython.longlong) -> None:
        phase, now = self.phases.current[program], self.phases.now()
        stage = phase - self.phases.first_phases[program]
        if time >= now:
            for k in range(self.first_watched[program], self.first_watched[program + 1]):
                if self._has_train(k):
                    self.closed_until[program] = time + self.clearing_time
        is_needed: cython.bint = time < self.closed_until[program]
        if (stage == _OPEN and not is_needed) or (stage == _CLOSED and is_needed):
            self.phases.due[program] = time + self.vehicles.step_ticks
            if stage == _OPEN:
                self.phases.due[program] = max(self.phases.due[program], now)
        else:
            phase = self.phases.following[phase]
            self.phases.enter(program, phase, time)
            self.phases.due[program] = time + self.phases.durations[phase]

    def _has_train(self, track: cython.int) -> cython.bint:
        """Whether one that is or was on that lane is about to cross, or has yet to clear."""
        train = self.lanes.heads[self.watched[track]]
        while train >= 0:
            metres = self.distances[track] - self.vehicles.positions[train]
            if not self._could_cover(train, metres):
                break
            if self._is_bound_for(train, track):
                self.trains[track] = train
                metres += self.widths[track] + self.vehicles.lengths[train]
                self.passed_at[track] = self.vehicles.odometers[train] + metres
            train = self.vehicles.followers[train]
        train = self.trains[track]
        if train >= 0:
            rest = self.passed_at[track] - self.vehicles.odometers[train]
            metres = rest - self.widths[track] - self.vehicles.lengths[train]
            if rest <= 0 or self.vehicles.lanes[train] < 0 or not self._could_cover(train, metres):
                self.trains[track] = -1
        return self.trains[track] >= 0

    def _could_cover(self, train: cython.int, metres: cython.double) -> cython.bint:
        """Within the warning time, once its stop is over."""
        steps = self.warning_steps - max(self.vehicles.resumes[train] - self.vehicles.now, 0)
        speed, accel = self.vehicles.speeds[train], self.vehicles.accels[train]
        gain = max(min(self.vehicles.cruises[train] - speed, accel * steps), 0.0)
        return metres <= max((speed + gain) * steps - gain * gain / (2 * accel), 0.0)

    def _is_bound_for(self, train: cython.int, track: cython.int) -> cython.bint:
        for k in range(self.vehicles.route_indices[train], self.vehicles.end_indices[train] - 1):
            if self.vehicles.edges[k] == self.sources[track]:
                return self.vehicles.edges[k + 1] == self.targets[track]
        return False
