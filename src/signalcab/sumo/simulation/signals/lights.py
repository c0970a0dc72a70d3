# cython: infer_types=True
"""What every connection shows. Times are ticks.

Each kind of controller has one method, `decide`: it looks at its detectors, switches its program's
phase or not, and says when it is to be asked again. As in sumo, all programs of a light run all the
time, and one of them is shown.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.signals.actuated import Actuated
from signalcab.sumo.simulation.signals.delay_based import DelayBased
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.level_crossing import LevelCrossing
from signalcab.sumo.simulation.signals.nema import Nema
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.signals.rows import ACTUATED, DELAY_BASED, FIXED_TIME, NEMA
from signalcab.sumo.simulation.signals.tables import Tables
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import YELLOW, firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_FIXED_TIME, _ACTUATED, _DELAY_BASED, _NEMA = FIXED_TIME, ACTUATED, DELAY_BASED, NEMA
_YELLOW = YELLOW
_ENDLESS = 1 << 62
_LONGEST_CATCH_UP = 86_400_000  # Of a longer time with empty streets, whole cycles are skipped.
_MOST_DECISIONS = 2000  # In one step; phases of no time must not go round for ever.


class Lights:
    def __init__(
        self, tables: Tables, lanes: Lanes, fleet: Fleet, begin: int, is_measured: bool
    ) -> None:
        program: cython.int
        self.tables, self.vehicles, self.is_measured = tables, lanes.vehicles, is_measured
        rows = tables.rows
        self.rules = array("b", lanes.network.rules)  # For each connection, and then each crossing.
        self.detectors = Detectors(tables, lanes, fleet, len(self.rules))
        self.phases = Phases(tables, begin)
        self.actuated = Actuated(self.phases, self.detectors)
        self.delay_based = DelayBased(self.phases, self.detectors)
        self.nema = Nema(self.phases, self.detectors)
        self.level_crossing = LevelCrossing(self.phases, self.detectors)
        lights = [*dict.fromkeys([row.light for row in rows])]
        self.first_links = firsts([light.links for light in lights])
        self.links = array("i", [link.connection for light in lights for link in light.links])
        self.shown = array("i", range(len(lights)))  # The program of each light.
        self.kinds = array("b", [-1]) * len(self.rules)  # Of that program, for each connection.
        self.idle_cycles = array("q", [row.idle_cycle for row in rows])
        self.due = array("q", [0]) * len(rows)  # When each program is asked next,
        self.soonest = -_ENDLESS  # and the least of those times.
        for program in range(len(rows)):
            phase = self.phases.current[program]
            due = self.phases.began[phase] + tables.shortest[phase]
            if tables.kinds[program] in (_ACTUATED, _DELAY_BASED):
                due = max(due, begin + self.phases.until_earliest_end(program, begin, -1))
            self.due[program] = due
        for program in range(len(lights)):
            self.show(program)

    def is_green(self, connection: cython.int) -> cython.bint:
        return self.kinds[connection] >= 0 and self.rules[connection] < _YELLOW

    def is_adaptive(self, connection: cython.int) -> cython.bint:
        return self.kinds[connection] > _FIXED_TIME

    def show(self, program: cython.int) -> None:
        """Make that program its light's own."""
        light = self.tables.lights[program]
        self.shown[light] = program
        for k in range(self.first_links[light], self.first_links[light + 1]):
            self.kinds[self.links[k]] = self.tables.kinds[program]
        self._set_rules(program)

    def switch(self) -> None:
        """All that is due before the end of this step."""
        program: cython.int
        step = self.vehicles.step_ticks
        now = step * self.vehicles.now
        if now + step <= self.soonest:
            return
        self.soonest = _ENDLESS
        for program in range(self.tables.count):
            if self.due[program] < now + step:
                self._catch_up(program, now, step)
            self.soonest = min(self.soonest, self.due[program])

    def _catch_up(self, program: cython.int, now: cython.longlong, step: cython.longlong) -> None:
        behind = now - self.due[program]
        if behind > _LONGEST_CATCH_UP:
            cycle = self.idle_cycles[program]
            skipped = (behind - _LONGEST_CATCH_UP) // cycle * cycle
            self.due[program] += skipped
            self.phases.began[self.phases.current[program]] += skipped
        is_shown: cython.bint = self.shown[self.tables.lights[program]] == program
        decisions: cython.int = 0
        while self.due[program] < now + step:
            time = self.due[program] - self.due[program] % step
            self.phases.is_counting = self.is_measured and is_shown and time == now
            self.due[program] += max(self._decide(program, time), 0)
            decisions = decisions + 1 if self.due[program] < time + step else 0
            if decisions > _MOST_DECISIONS:
                self.due[program], decisions = time + step, 0
        if is_shown:
            self._set_rules(program)

    def _decide(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        kind = self.tables.kinds[program]
        if kind == _FIXED_TIME:
            phase = self.tables.following[self.phases.current[program]]
            self.phases.switch(program, phase, now)
            duration: cython.longlong = self.tables.shortest[phase]
            return duration
        if kind == _ACTUATED:
            return self.actuated.decide(program, now)
        if kind == _DELAY_BASED:
            return self.delay_based.decide(program, now)
        if kind == _NEMA:
            return self.nema.decide(program, now)
        return self.level_crossing.decide(program, now)

    def _set_rules(self, program: cython.int) -> None:
        first = self.first_links[self.tables.lights[program]]
        first_rule = self.tables.first_rules[self.phases.current[program]]
        for k in range(self.tables.link_counts[program]):
            self.rules[self.links[first + k]] = self.phases.rules[first_rule + k]
