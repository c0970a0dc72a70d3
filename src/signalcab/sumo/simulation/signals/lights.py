# cython: infer_types=True
"""What every connection shows. Each program has a controller, which is asked when it is due."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.signals.actuated import ActuatedControl
from signalcab.sumo.simulation.signals.delay_based import DelayControl
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.dual_ring import DualRings
from signalcab.sumo.simulation.signals.level_crossings import LevelCrossings
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.signals.rail_blocks import RailBlocks
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    import cython

    from signalcab.sumo.model.measures import PhaseTimes
    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_NEVER = NEVER
_OFF, _FIXED, _LEVEL_CROSSING, _ACTUATED, _DELAY_BASED, _DUAL_RING = range(6)
_KINDS = {
    "rail_crossing": _LEVEL_CROSSING,
    "actuated": _ACTUATED,
    "delay_based": _DELAY_BASED,
    "NEMA": _DUAL_RING,
}
_SETTLING = 32  # Decisions on empty streets, after which a controller has forgotten the traffic.


class Lights:
    """`replacements` run in place of their lights' own programs."""

    def __init__(
        self,
        setup: RunSetup,
        replacements: Sequence[Program],
        vehicles: Vehicles,
        lanes: Lanes,
        is_measured: bool,
    ) -> None:
        self.programs = programs = setup.plans.programs({own.light: own for own in replacements})
        self.phases = phases = Phases(setup, programs, vehicles, is_measured)
        # What each connection, and then each crossing, asks of those who pass it in this step.
        self.rules = phases.rules
        self.callers = phases.callers  # The persons who wait at each crossing.
        self.controls = array("b", [_OFF]) * len(self.rules)  # The kind of each one's light.
        self.kinds = array(
            "b", [_KINDS.get(own.kind, _FIXED) if own.phases else _OFF for own in programs]
        )
        groups: list[dict[int, Program]] = [{} for _ in range(_DUAL_RING + 1)]
        for k, program in enumerate(programs):
            groups[self.kinds[k]][k] = program
        loops = Detectors(setup, groups[_ACTUATED], phases, vehicles, lanes)
        self.actuated = ActuatedControl(setup, groups[_ACTUATED], phases, loops)
        areas = Detectors(setup, groups[_DELAY_BASED], phases, vehicles, lanes)
        self.delay_based = DelayControl(groups[_DELAY_BASED], phases, areas, vehicles, lanes)
        zones = Detectors(setup, groups[_DUAL_RING], phases, vehicles, lanes)
        self.dual_rings = DualRings(groups[_DUAL_RING], phases, zones, setup.begin)
        self.level_crossings = LevelCrossings(
            setup, groups[_LEVEL_CROSSING], phases, vehicles, lanes
        )
        self.blocks = RailBlocks(setup, phases, vehicles)
        self.soonest = -NEVER  # When any is due.
        for k, program in enumerate(programs):
            index, elapsed = program.position(setup.begin) if program.phases else (0, 0)
            if self.kinds[k] == _LEVEL_CROSSING:
                index = 0
            # Only a fixed-time program can start in the middle of a phase.
            start = setup.begin - elapsed * (self.kinds[k] == _FIXED)
            self._begin(k, phases.first_phases[k] + index, start)
        self.shown: dict[str, int] = {}
        for k in range(len(setup.plans.lights)):
            self._show(k)

    def is_adaptive(self, connection: cython.int) -> cython.bint:
        """Whether its light responds to traffic."""
        return self.controls[connection] > _FIXED

    def show(self, program: Program) -> None:
        """From now on its light shows that program, as a WAUT asks."""
        self.phases.is_shown[self.shown[program.light]] = False
        self._show(self.programs.index(program))

    def switch(self) -> None:
        """At the start of a step. Steps on empty streets are skipped, perhaps for days."""
        program: cython.int
        self.blocks.switch()
        end = self.phases.now() + self.phases.step_ticks
        if self.soonest < end:
            self.soonest = _NEVER
            for program in range(len(self.kinds)):
                if self.phases.due[program] < end:
                    self._catch_up(program, end)
                self.soonest = min(self.soonest, self.phases.due[program])

    def detect(self) -> None:
        """Once all have moved."""
        self.actuated.loops.detect()
        self.dual_rings.zones.detect()
        self.delay_based.detect()

    def phase_times(self) -> dict[str, list[PhaseTimes]]:
        """In a measured run: for each light, how long each phase of its first program ran."""
        if not self.phases.is_measured:
            return {}
        return {light: self.phases.times(k) for k, light in enumerate(self.shown)}

    def _show(self, program: cython.int) -> None:
        self.shown[self.programs[program].light] = program
        self.phases.is_shown[program] = True
        self.phases.display(program)
        for k in range(self.phases.first_links[program], self.phases.first_links[program + 1]):
            self.controls[self.phases.links[k]] = self.kinds[program]

    def _catch_up(self, program: cython.int, end: cython.longlong) -> None:
        """On empty streets a program soon repeats itself, and whole rounds are then skipped. They
        are found by Brent's method: a mark is set after twice as many decisions each time."""
        decisions: cython.longlong = 0
        next_mark: cython.longlong = _SETTLING
        marked_phase: cython.int = -1
        marked_time: cython.longlong = 0
        while self.phases.due[program] < end:
            self._decide(program, self.phases.due[program])
            decisions += 1
            phase, began = self.phases.current[program], self.phases.began[program]
            lap = began - marked_time
            if phase == marked_phase and lap > 0 and lap % self._clock(program) == 0:
                marked_phase, next_mark = -1, -1
                self._begin(program, phase, began + max((end - began) // lap - 2, 0) * lap)
            elif decisions == next_mark:
                marked_phase, marked_time, next_mark = phase, began, 2 * decisions

    def _clock(self, program: cython.int) -> cython.longlong:
        """The cycle that a program keeps to by the time of day; 1 if it has none."""
        if self.actuated.bounds.is_coordinated[program]:
            return self.actuated.bounds.cycles[program]
        return 1

    def _begin(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        kind = self.kinds[program]
        if kind == _ACTUATED:
            self.actuated.begin(program, phase, time)
        elif kind == _DELAY_BASED:
            self.delay_based.begin(program, phase, time)
        elif kind == _DUAL_RING:
            self.phases.due[program] = self.phases.step_start(time)
        else:
            self.phases.enter(program, phase, time)
            self.phases.due[program] = time + self.phases.durations[phase]

    def _decide(self, program: cython.int, time: cython.longlong) -> None:
        kind = self.kinds[program]
        if kind == _ACTUATED:
            self.actuated.decide(program, time)
        elif kind == _DELAY_BASED:
            self.delay_based.decide(program, time)
        elif kind == _DUAL_RING:
            self.dual_rings.decide(program, time)
        elif kind == _LEVEL_CROSSING:
            self.level_crossings.decide(program, time)
        else:
            self._begin(program, self.phases.following[self.phases.current[program]], time)
