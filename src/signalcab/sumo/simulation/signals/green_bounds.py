# cython: infer_types=True
"""The earliest and the latest time at which the running phase of an actuated program may end."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.layout import YELLOW, firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_YELLOW, _NEVER = YELLOW, NEVER


class GreenBounds:
    """A phase's own `minDur` and `maxDur` outrank its window in the cycle. A link's least green
    outranks all."""

    def __init__(self, setup: RunSetup, own: dict[int, Program], phases: Phases) -> None:
        self.phases, count = phases, len(phases.current)
        self.earliest = array("q", [0]) * count
        self.latest = array("q", [0]) * count
        self.cycles = array("q", [1]) * count
        self.is_coordinated = array("b", [0]) * count
        self.origins = array("q", [setup.begin]) * count  # A past time at which a cycle began.
        # For each phase: its window, as times in the cycle or -1, and when it last began.
        self.opens = array("q", [-1]) * len(phases.following)
        self.closes = array("q", [-1]) * len(phases.following)
        self.last_began = array("q", [setup.begin - 1]) * len(phases.following)
        self.next_greens = array("i", [0]) * len(phases.following)
        limited: list[list[tuple[int, int, int]]] = [[] for _ in range(count)]
        for k, program in own.items():
            self.cycles[k] = cycle = program.ticks("cycleTime", max(program.starts()) / 1000)
            if program.is_set("coordinated"):
                self.is_coordinated[k], self.origins[k] = True, program.offset % cycle - cycle
            limited[k], first = _link_limits(program), phases.first_phases[k]
            for index, phase in enumerate(program.phases):
                if phase.is_actuated:
                    self.opens[first + index] = phase.earliest_end
                    self.closes[first + index] = phase.latest_end
                if limited[k]:
                    _, green = next(program.greens_after(index), (0, index))
                    self.next_greens[first + index] = first + green
        # The links whose greens have limits of their own.
        self.first_limits = firsts(limited)
        limits = [limit for limits in limited for limit in limits]
        self.limited_places = array("i", [limit[0] for limit in limits])
        self.least_greens = array("q", [limit[1] for limit in limits])
        self.most_greens = array("q", [limit[2] for limit in limits])
        self.green_since = array("q", [NEVER]) * len(limits)

    def set(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        """As that phase begins."""
        self.earliest[program] = time + self.phases.shortest[phase]
        self.latest[program] = time + self.phases.longest[phase]
        if phase == self.phases.first_phases[program] and not self.is_coordinated[program]:
            self.origins[program] = time
        if self.opens[phase] >= 0 or self.closes[phase] >= 0:
            self._fit_window(program, phase, time)
        self.last_began[phase] = time
        for limit in range(self.first_limits[program], self.first_limits[program + 1]):
            place = self.limited_places[limit]
            if self.phases.rule(phase, place) >= _YELLOW:
                self.green_since[limit] = _NEVER
                continue
            since = self.green_since[limit] = min(self.green_since[limit], time)
            self.latest[program] = min(self.latest[program], since + self.most_greens[limit])
            if self.phases.rule(self.next_greens[phase], place) >= _YELLOW:
                least = since + self.least_greens[limit]
                self.earliest[program] = max(self.earliest[program], least)

    def _fit_window(self, program: cython.int, phase: cython.int, time: cython.longlong) -> None:
        """Which cycle's window holds is as measured in sumo on 1,196 greens with random windows."""
        cycle, earliest = self.cycles[program], self.earliest[program]
        opens, closes = self.opens[phase], self.closes[phase]
        start: cython.longlong = time - (time - self.origins[program]) % cycle  # Of this cycle.
        has_run: cython.bint = self.is_coordinated[program] > 0 and self.last_began[phase] >= start
        is_late: cython.bint = earliest > start + closes
        opening: cython.longlong = start + opens
        if opens >= 0:
            if has_run or (is_late and opens < closes):
                opening += cycle
            elif closes < opens and not is_late:  # The last cycle's window reaches into this one.
                opening -= cycle
            self.earliest[program] = max(earliest, min(opening, self.latest[program]))
        if closes >= 0:
            closing: cython.longlong = opening + closes - opens + cycle * (closes < opens)
            if closing < start + cycle <= earliest:
                closing += cycle
            self.latest[program] = min(self.latest[program], closing)


def _link_limits(program: Program) -> list[tuple[int, int, int]]:
    """Each place that has any, with its least and its greatest green."""
    names = {
        key.partition(":")[2]
        for key in program.parameters
        if key.startswith(("linkMinDur:", "linkMaxDur:"))
    }
    return [
        (k, program.ticks(f"linkMinDur:{k}", 0), program.ticks(f"linkMaxDur:{k}", NEVER // 2000))
        for k in range(len(program.signals) if names else 0)
        if str(k) in names
    ]
