# cython: infer_types=True
"""TO BE WRITTEN: what every connection shows. This stand-in runs all programs as fixed-time."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED, YELLOW
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from signalcab.sumo.model.measures import PhaseTimes
    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_YELLOW = YELLOW
_RULES = dict(
    zip(
        "GOgosyYru",
        [PRIORITY] * 2 + [GIVE_WAY] * 2 + [FULL_STOP] + [YELLOW] * 2 + [RED] * 2,
        strict=True,
    )
)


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
        self.vehicles, self.plans = vehicles, setup.plans
        # What each connection, and then each crossing, asks of those who pass it in this step.
        self.rules = array("b", setup.network.rules)
        self.callers = array("i", [0]) * len(self.rules)  # The persons who wait at each crossing.
        self.is_lit = array("b", [0]) * len(self.rules)
        self.running = setup.layout.roads.running | {own.light: own for own in replacements}
        self.due: dict[str, int] = {}

    def is_green(self, connection: cython.int) -> cython.bint:
        """False where there is no light."""
        return self.is_lit[connection] != 0 and self.rules[connection] < _YELLOW

    def is_adaptive(self, connection: cython.int) -> cython.bint:
        """Whether its light responds to traffic."""
        return False

    def show(self, program: Program) -> None:
        """From now on its light shows that program, as a WAUT asks."""
        self.running[program.light], self.due[program.light] = program, 0

    def switch(self) -> None:
        """At the start of a step. Steps on empty streets are skipped, perhaps for days."""
        with cython.gil:
            self._switch()

    def _switch(self):  # type: ignore[no-untyped-def]
        now = self.vehicles.step_ticks * self.vehicles.now
        for light, links in self.plans.lights.items():
            if self.due.get(light, 0) <= now and (program := self.running[light]).phases:
                index, elapsed = program.position(now)
                self.due[light] = now + program.phases[index].duration - elapsed
                for link, place in links:
                    self.rules[link] = _RULES[program.phases[index].state[place]]
                    self.is_lit[link] = True

    def detect(self) -> None:
        """Once all have moved."""

    def phase_times(self) -> dict[str, list[PhaseTimes]]:
        """In a measured run: for each light, how long each phase of its first program ran."""
        return {}
