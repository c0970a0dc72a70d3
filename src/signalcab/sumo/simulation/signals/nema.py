# cython: infer_types=True
"""A NEMA controller. Times are ticks.

Two rings run side by side, each through the phases that are called for. They cross a barrier only
together: the ring that is done first holds its green for the other. Program `k` has the rings `2k`
and `2k + 1`, so that `ring ^ 1` is the other one.
"""

from __future__ import annotations

from array import array
from operator import attrgetter

from signalcab.sumo.model.roads import GIVE_WAY, PRIORITY
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.signals.rows import NEMA, is_type_170
from signalcab.sumo.simulation.state.layout import RED, YELLOW

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_PRIORITY, _GIVE_WAY, _YELLOW, _RED = PRIORITY, GIVE_WAY, YELLOW, RED
_TIMING, _HOLDING, _RESTING, _CHANGING, _CLEARING = range(
    5
)  # Three kinds of green, yellow and red.


class Nema:
    def __init__(self, phases: Phases, detectors: Detectors) -> None:
        program: cython.int
        self.tables, self.phases, self.detectors = phases.tables, phases, detectors
        rows = self.tables.rows
        self.step_ticks = detectors.vehicles.step_ticks
        self.is_type_170 = array("b", [is_type_170(row.program) for row in rows])
        self.has_fixed_force_off = array("b", [row.program.is_set("fixForceOff") for row in rows])
        # `RingRow` describes these.
        own = [phase.ring for phase in self.tables.phase_rows]
        self.sides = array("b", map(attrgetter("side"), own))
        self.extensions = array("q", map(attrgetter("extension"), own))
        self.yellows = array("q", map(attrgetter("yellow"), own))
        self.reds = array("q", map(attrgetter("red"), own))
        self.force_offs = array("q", map(attrgetter("force_off"), own))
        self.is_at_barrier = array("b", map(attrgetter("is_at_barrier"), own))
        self.is_coordinated = array("b", map(attrgetter("is_coordinated"), own))
        self.has_recall = array("b", [row.has_min_recall or row.has_max_recall for row in own])
        self.has_max_recall = array("b", map(attrgetter("has_max_recall"), own))
        self.may_rest = array("b", map(attrgetter("may_rest"), own))
        self.is_latching = array("b", map(attrgetter("is_latching"), own))
        self.is_detected = array("b", [0]) * len(own)
        # For each ring: its phase, the stage of that, and the phase that it is changing to.
        count = 2 * len(rows)
        self.current, self.goals = array("i", [0]) * count, array("i", [0]) * count
        self.stages, self.is_done = array("b", [0]) * count, array("b", [0]) * count
        # When its green began and ended, how long that is to last, and how long it may.
        self.began, self.ended = array("q", [0]) * count, array("q", [0]) * count
        self.planned, self.limits = array("q", [0]) * count, array("q", [0]) * count
        for program in range(len(rows)):
            if rows[program].kind == NEMA:
                first, row = self.tables.first_phases[program], rows[program]
                self._enter(2 * program, first + row.start_phases[0], row.began)
                self._enter(2 * program + 1, first + row.start_phases[1], row.began)
                self._show(program)

    def decide(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """Returns the ticks until it is to be asked again."""
        one: cython.int = 2 * program
        self._take_calls(program, now)
        self._time(one, now)
        self._time(one + 1, now)
        if self.is_done[one] or self.is_done[one + 1]:
            self._choose(one, now)
            both_stay: cython.bint = self._stays(one) and self._stays(one + 1)
            self._go_on(one, now, both_stay)
            self._go_on(one + 1, now, both_stay)
            self._show(program)
        return self.step_ticks

    def _take_calls(self, program: cython.int, now: cython.longlong) -> None:
        for phase in range(
            self.tables.first_phases[program], self.tables.first_phases[program + 1]
        ):
            is_held: cython.bint = self.is_latching[phase] and not self._is_shown(program, phase)
            self.is_detected[phase] &= is_held
            for k in range(self.tables.first_served[phase], self.tables.first_served[phase + 1]):
                self.is_detected[phase] |= self.detectors.is_occupied(self.tables.served[k], now)

    def _is_shown(self, program: cython.int, phase: cython.int) -> cython.bint:
        ring: cython.int = 2 * program + (self.current[2 * program] != phase)
        return self.current[ring] == phase and self.stages[ring] < _CHANGING

    def _is_called(self, phase: cython.int) -> cython.bint:
        return self.has_recall[phase] != 0 or self.is_detected[phase] != 0

    def _time(self, ring: cython.int, now: cython.longlong) -> None:
        """Extend its green, and see whether that is done."""
        phase = self.current[ring]
        if self.stages[ring] >= _CHANGING:
            return
        ran = now - self.began[ring]
        shortest = self.tables.shortest[phase]
        if (
            self.is_detected[phase]
            and self.stages[ring] != _HOLDING
            and not (self.is_coordinated[phase] or self.has_max_recall[phase])
        ):
            wanted = max(ran + self.extensions[phase], shortest)
            self.planned[ring] = min(wanted, max(self.limits[ring], self.planned[ring]))
        if self.stages[ring] == _RESTING:  # Its longest green counts from another phase's call.
            self.limits[ring] = shortest + self.tables.longest[phase]
            if ran >= shortest and not self._is_called_away(ring):
                self.began[ring] = now - shortest
                self.planned[ring] = shortest + max(self.planned[ring] - ran, 0)
            if (
                self.is_coordinated[phase]
                and 0
                <= (self.tables.longest[phase] - self._until_force_off(ring, phase, now))
                < self.step_ticks
            ):
                self._enter(ring, phase, now)
                return
        self.is_done[ring] |= ran >= self.planned[ring]

    def _is_called_away(self, ring: cython.int) -> cython.bint:
        found: cython.bint = False
        for phase in range(
            self.tables.first_phases[ring >> 1], self.tables.first_phases[(ring >> 1) + 1]
        ):
            is_other: cython.bint = phase != self.current[ring] and phase != self.current[ring ^ 1]
            found |= is_other and self._is_called(phase)
        return found

    def _choose(self, one: cython.int, now: cython.longlong) -> None:
        """Set the goals of both rings, on one side of the barrier."""
        self.goals[one], self.goals[one + 1] = self._wish(one, now), self._wish(one + 1, now)
        if self.sides[self.goals[one]] == self.sides[self.goals[one + 1]]:
            return
        keen: cython.int = one + (self.sides[self.goals[one]] == self.sides[self.current[one]])
        other: cython.int = keen ^ 1
        has_more: cython.bint = self.goals[other] > self.current[other]
        if self.stages[keen] < _CHANGING and (has_more or self.stages[other] >= _CHANGING):
            self.goals[keen] = self.current[keen]
            return
        phase = self.tables.following[self.current[other]]
        while phase != self.current[other]:  # Without a call over there, its barrier phase runs.
            if self.sides[phase] == self.sides[self.goals[keen]]:
                self.goals[other] = phase
                if self.is_at_barrier[phase]:
                    return
            phase = self.tables.following[phase]

    def _wish(self, ring: cython.int, now: cython.longlong) -> cython.int:
        """The nearest phase of its ring that it may go to."""
        own = self.current[ring]
        is_green: cython.bint = self.stages[ring] < _CHANGING
        phase: cython.int = self.tables.following[own]
        while self.is_done[ring] and phase != own:
            is_open: cython.bint = is_green or self.sides[phase] == self.sides[self.goals[ring]]
            if is_open and self._may_go(ring, phase, now):
                return phase
            phase = self.tables.following[phase]
        return own if is_green else self.goals[ring]

    def _may_go(self, ring: cython.int, phase: cython.int, now: cython.longlong) -> cython.bint:
        own = self.current[ring]
        is_green: cython.bint = self.stages[ring] < _CHANGING
        is_beside: cython.bint = self.sides[phase] == self.sides[own]
        if not (is_beside or self.is_done[ring ^ 1]):
            return False
        if self.is_coordinated[phase]:
            return True
        if not self._is_called(phase):
            return False
        if self.is_at_barrier[own] and not self.is_coordinated[own]:
            return not (is_beside and is_green and self._is_called_across(own))
        if not self.tables.is_coordinated[ring >> 1]:
            return True
        if not self._fits(ring, phase, now):
            return False
        if not self.is_coordinated[own]:
            return True
        if not self.is_done[ring ^ 1]:
            return False
        # A TS2 controller keeps to the coordinated phase while one before the other could still
        # run.
        before = own
        while self.tables.following[before] != phase:
            before = self.tables.following[before]
        has_passed: cython.bint = self._until_force_off(ring, before, now) > (
            self.tables.cycles[ring >> 1] - self.tables.shortest[own]
        )
        if self.is_type_170[ring >> 1] or not is_green:
            return True
        return has_passed or not self._fits(ring, before, now)

    def _is_called_across(self, own: cython.int) -> cython.bint:
        phase: cython.int = self.tables.following[own]
        while phase != own and not (
            self.sides[phase] != self.sides[own] and self._is_called(phase)
        ):
            phase = self.tables.following[phase]
        return phase != own

    def _fits(self, ring: cython.int, phase: cython.int, now: cython.longlong) -> cython.bint:
        change: cython.longlong = self.yellows[self.current[ring]] + self.reds[self.current[ring]]
        least: cython.longlong = self.tables.shortest[phase]
        if self.stages[ring] >= _CHANGING:
            change = max(change - (now - self.ended[ring]), 0)
        return least + change <= self._until_force_off(ring, phase, now)

    def _until_force_off(
        self, ring: cython.int, phase: cython.int, now: cython.longlong
    ) -> cython.longlong:
        cycle: cython.longlong = self.tables.cycles[ring >> 1]
        force_off: cython.longlong = self.force_offs[phase]
        return (force_off + cycle - self.phases.time_in_cycle(ring >> 1, now)) % cycle

    def _stays(self, ring: cython.int) -> cython.bint:
        is_idle: cython.bint = self.is_done[ring] > 0 or self.stages[ring] == _RESTING
        return is_idle and self.goals[ring] == self.current[ring]

    def _go_on(self, ring: cython.int, now: cython.longlong, both_stay: cython.bint) -> None:
        own = self.current[ring]
        goal = self.goals[ring]
        other: cython.int = ring ^ 1
        if not self.is_done[ring]:
            return
        if goal == own:
            self.is_done[ring], self.stages[ring] = False, _RESTING if both_stay else _HOLDING
            if both_stay:
                self.planned[ring] = self.tables.shortest[own]
                self.began[ring] = now - self.planned[ring]
            elif self.is_at_barrier[own]:
                self.planned[ring] = self.began[other] + self.planned[other] - self.began[ring]
        elif self.stages[ring] < _CHANGING:
            self.phases.count_run(own, now - self.phases.began[own])
            self.stages[ring], self.ended[ring] = _CHANGING, now
        elif now - self.ended[ring] >= self.yellows[own]:
            self.stages[ring] = _CLEARING
            if self._is_clear(ring, now) and self.sides[goal] == self.sides[own]:
                self._enter(ring, goal, now)
            elif self._is_clear(ring, now) and self._is_clear(other, now):
                self._enter(ring, goal, now)
                self._enter(other, self.goals[other], now)

    def _is_clear(self, ring: cython.int, now: cython.longlong) -> cython.bint:
        change = self.yellows[self.current[ring]] + self.reds[self.current[ring]]
        return self.stages[ring] >= _CHANGING and now - self.ended[ring] >= change

    def _enter(self, ring: cython.int, phase: cython.int, now: cython.longlong) -> None:
        is_free: cython.bint = not self.tables.is_coordinated[ring >> 1]
        self.current[ring] = self.goals[ring] = phase
        self.began[ring] = self.phases.began[phase] = now
        self.stages[ring] = _RESTING if is_free and self.may_rest[phase] else _TIMING
        self.is_done[ring] = False
        limit = self.tables.longest[phase]
        if not is_free:
            rest = self._until_force_off(ring, phase, now)
            is_fixed: cython.bint = (
                self.is_coordinated[phase] > 0 or self.has_fixed_force_off[ring >> 1] > 0
            )
            limit = rest if is_fixed else min(limit, rest)
        is_whole: cython.bint = self.has_max_recall[phase] or self.is_coordinated[phase]
        self.limits[ring] = limit
        self.planned[ring] = limit if is_whole else self.tables.shortest[phase]

    def _show(self, program: cython.int) -> None:
        """A link shows what the ring shows that gives it priority, or else the more open of two."""
        shown: cython.int = self.tables.first_phases[program + 1] - 1
        self.phases.current[program] = shown
        for link in range(self.tables.link_counts[program]):
            rule: cython.int = _RED
            is_owned: cython.bint = False
            for ring in range(2 * program, 2 * program + 2):
                green: cython.int = self.phases.rules[
                    self.tables.first_rules[self.current[ring]] + link
                ]
                own = green
                if self.stages[ring] == _CLEARING:
                    own = _RED
                elif self.stages[ring] == _CHANGING and green <= _GIVE_WAY:
                    own = _YELLOW
                if green == _PRIORITY:
                    rule, is_owned = own, True
                elif not is_owned:
                    rule = min(rule, own)
            self.phases.rules[self.tables.first_rules[shown] + link] = rule
