# cython: infer_types=True
"""Gap-seeking control: a green lasts while vehicles keep coming, between its bounds."""

from __future__ import annotations

from array import array
from itertools import chain

from signalcab.sumo.model.settings import NEVER, TICKS_PER_SECOND
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.green_bounds import GreenBounds
from signalcab.sumo.simulation.signals.parameters import SIGNALS
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.layout import YELLOW, firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_YELLOW, _SECOND = YELLOW, TICKS_PER_SECOND
_URGENT = 1 << 20  # In the weight of calls, more than any number of ordinary ones.


class ActuatedControl:
    def __init__(
        self, setup: RunSetup, own: dict[int, Program], phases: Phases, loops: Detectors
    ) -> None:
        self.phases, self.loops, self.bounds = phases, loops, GreenBounds(setup, own, phases)
        self.first_crossing = len(setup.layout.entries)
        self.travel_times = array("q", [0]) * len(phases.current)  # From a loop to the line.
        self.patience = array("q", [0]) * len(phases.current)  # After which a call is urgent.
        choices: list[list[int]] = [[] for _ in range(len(phases.following))]
        greens: list[list[int]] = []
        for k, program in own.items():
            self.travel_times[k] = program.ticks("detector-gap", SIGNALS.detector_gap)
            self.patience[k] = program.ticks("inactive-threshold", SIGNALS.inactive_threshold)
            first = phases.first_phases[k]
            for index, phase in enumerate(program.phases):
                ways = [*program.greens_after(index)] if phase.choices else []
                for choice in phase.choices:
                    choices[first + index].append(first + choice)
                    greens.append([first + green for way, green in ways if way == choice])
        # The phases among which each phase chooses, and the greens to which each choice leads.
        self.first_choices, self.choices = firsts(choices), array("i", chain(*choices))
        self.first_greens, self.greens = firsts(greens), array("i", chain(*greens))

        self.max_gaps = array("q", [0]) * loops.count
        self.jam_times = array("q", [0]) * loops.count
        for k, (program, zone) in enumerate(loops.zones):
            name = zone.approach.name
            self.max_gaps[k] = program.ticks("max-gap", SIGNALS.max_gap, name)
            jam_time = program.ticks("jam-threshold", setup.settings.jam_threshold, name)
            self.jam_times[k] = jam_time if jam_time > 0 else NEVER
        self.served_until = array("q", [setup.begin]) * loops.count

    def begin(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        self.phases.enter(program, phase, time)
        self.bounds.set(program, phase, time)
        self.phases.due[program] = self.bounds.earliest[program]
        if self._has_choices(phase):
            self._serve(program, phase, self.phases.step_start(time))

    def decide(self, program: cython.int, time: cython.longlong) -> None:
        phase, now = self.phases.current[program], self.phases.step_start(time)
        room = self.bounds.latest[program] - time
        gap = self._shortest_gap(program, phase, now)
        was_used = self._serve(program, phase, now)
        if self._has_choices(phase):
            choice = self._choose(program, phase, now, room > 0 and (gap >= 0 or was_used))
            if choice != phase:
                self.begin(program, choice, time)
            elif gap >= 0 or was_used:
                self.phases.due[program] = time + _SECOND
            else:
                self.phases.rest(program, time)
        elif gap >= 0 and room > 0:
            # Until the last vehicle seen has reached the line, in whole seconds.
            seconds = max((self.travel_times[program] - gap + _SECOND - 1) // _SECOND, 1)
            self.phases.due[program] = time + min(seconds * _SECOND, room)
        else:
            self.begin(program, self.phases.following[phase], time)

    def _has_choices(self, phase: cython.int) -> cython.bint:
        return self.first_choices[phase] < self.first_choices[phase + 1]

    def _serve(self, program: cython.int, phase: cython.int, now: cython.longlong) -> cython.bint:
        """Clear the calls of its loops. Returns whether there were any."""
        had_calls: cython.bint = False
        for loop in range(self.loops.first_zones[program], self.loops.first_zones[program + 1]):
            if self.loops.role(loop, phase):
                if self.served_until[loop] < self.loops.occupied_until[loop] < now:
                    had_calls = True
                self.served_until[loop] = now
        return had_calls

    def _shortest_gap(
        self, program: cython.int, phase: cython.int, now: cython.longlong
    ) -> cython.longlong:
        """Since a vehicle was on any loop of the running phase; -1 if all have gapped out."""
        shortest: cython.longlong = -1
        for loop in range(self.loops.first_zones[program], self.loops.first_zones[program + 1]):
            if self.loops.role(loop, phase):
                gap = now - self.loops.occupied_until[loop]
                is_jammed: cython.bint = (
                    gap == 0 and now - self.loops.occupied_from[loop] > self.jam_times[loop]
                )
                if gap < self.max_gaps[loop] and not is_jammed and not 0 <= shortest < gap:
                    shortest = gap
        return shortest

    def _choose(
        self, program: cython.int, phase: cython.int, now: cython.longlong, is_wanted: cython.bint
    ) -> cython.int:
        """The choice with the weightiest calls, or the first of equals. Only an urgent call ends
        a green that is still wanted."""
        best = phase
        most: cython.longlong = _URGENT - 1 if is_wanted else -1
        for k in range(self.first_choices[phase], self.first_choices[phase + 1]):
            weight: cython.longlong = 0
            for green in range(self.first_greens[k], self.first_greens[k + 1]):
                weight += self._weight_of_calls(program, self.greens[green], now)
            if weight > most:
                best, most = self.choices[k], weight
        return best

    def _weight_of_calls(
        self, program: cython.int, green: cython.int, now: cython.longlong
    ) -> cython.longlong:
        """A loop calls once it is passed, until it is served. Pedestrians' calls are urgent."""
        weight: cython.longlong = 0
        for loop in range(self.loops.first_zones[program], self.loops.first_zones[program + 1]):
            seen, served = self.loops.occupied_until[loop], self.served_until[loop]
            if self.loops.role(loop, green) and (seen > served or now - seen < self.max_gaps[loop]):
                overdue = now - served - self.patience[program]
                weight += 1 if overdue < 0 else _URGENT * (1 + overdue // _SECOND)
        for k in range(self.phases.first_links[program], self.phases.first_links[program + 1]):
            link = self.phases.links[k]
            if link >= self.first_crossing and self.phases.callers[link] > 0:
                weight += _URGENT * (self.phases.rule(green, self.phases.places[k]) < _YELLOW)
        return weight
