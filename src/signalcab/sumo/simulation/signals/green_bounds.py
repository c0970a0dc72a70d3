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
        self.last_began = array("q", [-NEVER]) * len(phases.following)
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
                    self.next_greens[first + index] = first + program.green_after(index)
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
            self._fit_window(program, phase)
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

    def _fit_window(self, program: cython.int, phase: cython.int) -> None:
        cycle, earliest = self.cycles[program], self.earliest[program]
        opens, closes = self.opens[phase], self.closes[phase]
        in_cycle = (earliest - self.origins[program]) % cycle
        start: cython.longlong = earliest - in_cycle  # Of the cycle in which its least green ends.
        is_postponed: cython.bint = (
            opens >= 0 and self.is_coordinated[program] and self.last_began[phase] >= start
        )
        if 0 <= closes < opens:  # The window spans the turn of the cycle.
            opens -= cycle
            start += cycle * (in_cycle > closes)
        elif opens >= 0 and 0 <= closes < in_cycle:
            is_postponed = True
        start += cycle * is_postponed
        if self.opens[phase] >= 0:
            self.earliest[program] = max(earliest, min(start + opens, self.latest[program]))
        if closes >= 0:
            self.latest[program] = min(self.latest[program], start + closes)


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
