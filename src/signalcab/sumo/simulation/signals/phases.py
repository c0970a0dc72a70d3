# cython: infer_types=True
"""The phase that each program is in, and what the lights show.

Programs are numbered by their place in the run's list, and phases through all programs. Times are
ticks. They are kept exact: a switch shows from the start of the step in which it falls.
"""

from __future__ import annotations

from array import array
from itertools import accumulate

from signalcab.sumo.model.measures import PhaseTimes
from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.simulation.state.layout import RED, YELLOW, firsts
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    import cython

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_SECOND = TICKS_PER_SECOND
_RULES = bytes.maketrans(
    b"GOgosyYru", bytes([PRIORITY] * 2 + [GIVE_WAY] * 2 + [FULL_STOP] + [YELLOW] * 2 + [RED] * 2)
)


class Phases:
    def __init__(
        self, setup: RunSetup, programs: Sequence[Program], vehicles: Vehicles, is_measured: bool
    ) -> None:
        self.vehicles, self.is_measured = vehicles, is_measured
        self.step_ticks = vehicles.step_ticks
        own_phases = [*map(setup.plans.phases, programs)]
        phases = [phase for own in own_phases for phase in own]
        self.first_phases = first_phases = firsts(own_phases)
        self.durations = array("q", [phase.duration for phase in phases])
        # A phase may take no time, but not two in a row, so that every round of them takes some.
        self.shortest = array("q", [phase.shortest for phase in phases])
        for first, own in zip(first_phases, own_phases, strict=False):
            for k, phase in enumerate(own, first):
                if not phase.shortest and not all(own[j].shortest for j in phase.successors):
                    self.shortest[k] = 1
        self.longest = array("q", [max(phase.longest, phase.shortest) for phase in phases])
        numbered = zip(first_phases, own_phases, strict=False)
        self.following = array("i", [k + phase.following for k, own in numbered for phase in own])
        # The rule that each phase gives to each place of its state.
        states = [phase.state for phase in phases]
        self.first_letters = firsts(states)
        self.letters = array("b", "".join(states).encode().translate(_RULES))

        # The connections and crossings of each program's light, and their places.
        links = [setup.plans.lights[program.light] for program in programs]
        self.first_links = array("i", accumulate(map(len, links), initial=0))
        self.links = array("i", [number for own in links for number, _ in own])
        self.places = array("i", [place for own in links for _, place in own])
        self.rules = array("b", setup.network.rules)  # `Lights` describes these two.
        self.callers = array("i", [0]) * len(self.rules)

        self.is_shown = array("b", [0]) * len(programs)  # The others run on unseen.
        self.current = first_phases[:-1]
        self.began = array("q", [0]) * len(programs)
        self.due = array("q", [0]) * len(programs)  # When its controller decides next.
        self.tallies = array("q", [0]) * (4 * len(phases) * is_measured)  # As in `PhaseTimes`.

    def enter(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        if self.is_measured and self.is_shown[program] and time >= self.now():
            self._tally(self.current[program], time - self.began[program])
        self.current[program], self.began[program] = phase, time
        self.display(program)

    def display(self, program: cython.int) -> None:
        if self.is_shown[program]:
            for k in range(self.first_links[program], self.first_links[program + 1]):
                self.rules[self.links[k]] = self.rule(self.current[program], self.places[k])

    def rule(self, phase: cython.int, place: cython.int) -> cython.int:
        return self.letters[self.first_letters[phase] + place]

    def rest(self, program: cython.int, time: cython.longlong) -> None:
        """Decide again in a second. While the streets are empty, there is nothing to decide."""
        self.due[program] = time + max((self.now() - time) // _SECOND, 1) * _SECOND

    def now(self) -> cython.longlong:
        return self.vehicles.now * self.step_ticks

    def step_start(self, time: cython.longlong) -> cython.longlong:
        return time - time % self.step_ticks

    def times(self, program: cython.int) -> list[PhaseTimes]:
        phases = range(self.first_phases[program], self.first_phases[program + 1])
        return [PhaseTimes(*self.tallies[4 * k : 4 * k + 4]) for k in phases]

    def _tally(self, phase: cython.int, ticks: cython.longlong) -> None:
        k = 4 * phase
        self.tallies[k + 2] = min(self.tallies[k + 2], ticks) if self.tallies[k] else ticks
        self.tallies[k + 3] = max(self.tallies[k + 3], ticks)
        self.tallies[k + 1] += ticks
        self.tallies[k] += 1
