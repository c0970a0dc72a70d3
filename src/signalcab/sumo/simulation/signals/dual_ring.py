# cython: infer_types=True
"""NEMA control: two rings of phases, which advance by themselves but cross barriers together.

Program `k` has the rings `2 * k` and `2 * k + 1`.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.rings import COORDINATED, LATCHING, MAX_RECALL, MIN_RECALL, ring_timing
from signalcab.sumo.model.roads import FULL_STOP, PRIORITY
from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.signals.placement import SERVED
from signalcab.sumo.simulation.state.layout import RED, YELLOW

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program

_PRIORITY, _FULL_STOP, _YELLOW, _RED = PRIORITY, FULL_STOP, YELLOW, RED
_SERVED, _NEVER = SERVED, NEVER
_MIN_RECALL, _MAX_RECALL, _LATCHING, _COORDINATED = MIN_RECALL, MAX_RECALL, LATCHING, COORDINATED
_LONGEST_REPLAY = 3_600_000  # Ticks of a spell of empty streets. The rest of it is left out.


class DualRings:
    def __init__(
        self, own: dict[int, Program], phases: Phases, zones: Detectors, begin: int
    ) -> None:
        self.phases, self.zones, count = phases, zones, len(phases.current)
        self.cycles = array("q", [0]) * count  # 0 if it runs free.
        self.has_fixed_force_offs = array("b", [0]) * count
        # For each ring: its slots, and a past time at which its coordinated green ended.
        self.first_slots, self.end_slots = array("i", [0, 0]) * count, array("i", [0, 0]) * count
        self.yield_points = array("q", [0, 0]) * count
        self.slots = array("i", [0, 0]) * count  # The one that it is in,
        self.targets = array("i", [-1, -1]) * count  # and, once that has ended, the next.
        self.green_from = array("q", [begin, begin]) * count
        self.called_from = array("q", [NEVER, NEVER]) * count  # By a conflicting phase.
        self.is_done = array("b", [0, 0]) * count  # It has gapped or maxed out.
        self.red_from, self.red_until = array("q", [0, 0]) * count, array("q", [0, 0]) * count
        rows: list[tuple[int, ...]] = []
        for k, program in own.items():
            timing = ring_timing(program, begin)
            self.cycles[k], self.has_fixed_force_offs[k] = timing.cycle, timing.has_fixed_force_offs
            for ring, (members, yield_point, start) in enumerate(timing.rings, 2 * k):
                self.first_slots[ring], self.end_slots[ring] = len(rows), len(rows) + len(members)
                self.yield_points[ring], self.slots[ring] = yield_point, len(rows) + start
                rows += [(phases.first_phases[k] + slot[0], *slot[1:]) for slot in members]
        columns = [array(code, [row[k] for row in rows]) for k, code in enumerate("iiiqqqqqq")]
        self.slot_phases, self.sides, self.settings = columns[:3]  # `Slot` describes these.
        self.passage_times, self.yellows, self.clearances = columns[3:6]
        self.force_offs, self.opens, self.closes = columns[6:]
        self.last_seen = array("q", [-NEVER]) * len(rows)  # When a vehicle was on its detectors.
        self.has_call = array("b", [0]) * len(rows)
        self.is_latched = array("b", [0]) * len(rows)

    def decide(self, program: cython.int, time: cython.longlong) -> None:
        one, other = 2 * program, 2 * program + 1
        waiting_sides = self._read_calls(program, time)
        for ring in range(one, other + 1):
            if self.targets[ring] >= 0 and time >= self.red_until[ring]:
                self._start_green(ring, time)
        side = self.sides[self.slots[one]]
        must_cross: cython.bint = (
            self._first_call(one, 1 - side) >= 0 or self._first_call(other, 1 - side) >= 0
        )
        for ring in range(one, other + 1):
            if self.targets[ring] < 0:
                self._time_green(ring, must_cross, not waiting_sides & (2 >> side), time)
        if must_cross and self.is_done[one] and self.is_done[other]:
            for ring in range(one, other + 1):
                target = self._first_call(ring, 1 - side)
                self._end_green(ring, target if target >= 0 else self._last(ring, 1 - side), time)
            self.red_until[one] = max(self.red_until[one], self.red_until[other])
            self.red_until[other] = self.red_until[one]
        self.display(program, time)
        replay = self.phases.step_start(max(self.phases.now() - _LONGEST_REPLAY, 0))
        self.phases.due[program] = max(time + self.phases.step_ticks, replay)

    def display(self, program: cython.int, time: cython.longlong) -> None:
        """A link that one ring is clearing is open only if the other gives it priority."""
        if not self.phases.is_shown[program]:
            return
        for k in range(self.phases.first_links[program], self.phases.first_links[program + 1]):
            shown: cython.int = _RED
            clearing: cython.int = -1
            for ring in range(2 * program, 2 * program + 2):
                rule = self.phases.rule(self.slot_phases[self.slots[ring]], self.phases.places[k])
                is_yellow: cython.bint = time < self.red_from[ring]
                if self.targets[ring] < 0 or (is_yellow and rule == _FULL_STOP):
                    shown = min(shown, rule)
                elif rule < _FULL_STOP and clearing != _YELLOW:
                    clearing = _YELLOW if is_yellow else _RED
            is_open: cython.bint = clearing < 0 or shown == _PRIORITY
            self.phases.rules[self.phases.links[k]] = shown if is_open else clearing

    def _read_calls(self, program: cython.int, time: cython.longlong) -> cython.int:
        """Returns a bit for each side on which a phase waits. While a coordinated phase is green,
        a call counts only in its permissive period."""
        one, other = 2 * program, 2 * program + 1
        is_held: cython.bint = self._is_coordinated(one) or self._is_coordinated(other)
        waiting_sides: cython.int = 0
        for ring in range(one, other + 1):
            for slot in range(self.first_slots[ring], self.end_slots[ring]):
                is_green: cython.bint = slot == self.slots[ring] and self.targets[ring] < 0
                settings = self.settings[slot]
                has_call: cython.bint = self._is_occupied(program, slot, is_green, time)
                if settings & _LATCHING:
                    has_call = has_call or self.is_latched[slot] > 0
                    self.is_latched[slot] = has_call and not is_green
                has_call = has_call or settings & (_MIN_RECALL | _MAX_RECALL) != 0
                if has_call and not is_green:
                    waiting_sides |= 1 << self.sides[slot]
                if has_call and is_held:
                    has_call = self.opens[slot] <= self._in_cycle(ring, time) < self.closes[slot]
                self.has_call[slot] = has_call
        if self.cycles[program]:  # The coordinated phases are never passed over.
            for ring in range(one, other + 1):
                self.has_call[self._last(ring, 0)] = waiting_sides != 0
        return waiting_sides

    def _is_occupied(
        self, program: cython.int, slot: cython.int, is_green: cython.bint, time: cython.longlong
    ) -> cython.bint:
        for zone in range(self.zones.first_zones[program], self.zones.first_zones[program + 1]):
            if self.zones.occupied_until[zone] >= time:
                role = self.zones.role(zone, self.slot_phases[slot])
                if role & _SERVED or (role and is_green):
                    self.last_seen[slot] = time
                    return True
        return False

    def _time_green(
        self,
        ring: cython.int,
        must_cross: cython.bint,
        may_go_back: cython.bint,
        time: cython.longlong,
    ) -> None:
        """With no conflicting call it rests."""
        slot = self.slots[ring]
        target = self._next_call(ring, slot + 1, self.sides[slot])
        if target < 0 and may_go_back and not must_cross:
            target = self._first_call(ring, self.sides[slot])
        if target in (-1, slot) and not must_cross:
            self.called_from[ring], self.is_done[ring] = _NEVER, False
            return
        since = max(time - self.phases.step_ticks, self.green_from[ring])
        self.called_from[ring] = min(self.called_from[ring], since)
        if time >= self.green_from[ring] + self.phases.shortest[self.slot_phases[slot]]:
            if not self._is_extended(ring, time) or time >= self._max_out(ring, time):
                self.is_done[ring] = True
            if self.is_done[ring] and target >= 0:
                self._end_green(ring, target, time)

    def _is_extended(self, ring: cython.int, time: cython.longlong) -> cython.bint:
        slot = self.slots[ring]
        if self.targets[ring] >= 0 or self.settings[slot] & _COORDINATED:
            return False
        is_recalled: cython.bint = self.settings[slot] & _MAX_RECALL != 0
        return is_recalled or time - self.last_seen[slot] < self.passage_times[slot]

    def _max_out(self, ring: cython.int, time: cython.longlong) -> cython.longlong:
        slot, partner, program = self.slots[ring], self.slots[ring ^ 1], ring // 2
        longest = self.phases.longest[self.slot_phases[slot]]
        if self.cycles[program]:
            start = self.green_from[ring]
            force_off = start - self._in_cycle(ring, start) + self.force_offs[slot]
            if self.has_fixed_force_offs[program]:
                return force_off
            return min(force_off, self.called_from[ring] + longest)
        # Measured in sumo: of two busy phases at a barrier, the shorter maximum holds for both,
        # unless the phase beyond is on recall.
        beyond = self._first_call(ring, 1 - self.sides[slot])
        if (
            beyond >= 0
            and not self.settings[beyond] & (_MIN_RECALL | _MAX_RECALL)
            and slot == self._last(ring, self.sides[slot])
            and partner == self._last(ring ^ 1, self.sides[slot])
            and self._is_extended(ring ^ 1, time)
        ):
            longest = min(longest, self.phases.longest[self.slot_phases[partner]])
        return self.called_from[ring] + longest

    def _end_green(self, ring: cython.int, target: cython.int, time: cython.longlong) -> None:
        self.targets[ring], self.is_done[ring] = target, False
        self.red_from[ring] = time + self.yellows[self.slots[ring]]
        self.red_until[ring] = time + self.clearances[self.slots[ring]]

    def _start_green(self, ring: cython.int, time: cython.longlong) -> None:
        """Beyond a barrier, a call that came during the clearance still has its turn if it fits."""
        slot = self.targets[ring]
        first = self._first_call(ring, self.sides[slot])
        if 0 <= first < slot and self.sides[slot] != self.sides[self.slots[ring]]:
            latest = self.force_offs[first] - self.phases.shortest[self.slot_phases[first]]
            if not self.cycles[ring // 2] or self._in_cycle(ring, time) <= latest:
                slot = first
        self.slots[ring], self.targets[ring] = slot, -1
        self.green_from[ring], self.called_from[ring] = time, _NEVER

    def _first_call(self, ring: cython.int, side: cython.int) -> cython.int:
        return self._next_call(ring, self.first_slots[ring], side)

    def _next_call(self, ring: cython.int, first: cython.int, side: cython.int) -> cython.int:
        """The first slot with a call on that side, from `first` on; or -1."""
        for slot in range(first, self.end_slots[ring]):
            if self.has_call[slot] and self.sides[slot] == side:
                return slot
        return -1

    def _last(self, ring: cython.int, side: cython.int) -> cython.int:
        """Its barrier phase, which runs beside the other ring's if nothing calls (dual entry)."""
        slot = self.end_slots[ring] - 1
        while self.sides[slot] != side:
            slot -= 1
        return slot

    def _is_coordinated(self, ring: cython.int) -> cython.bint:
        return self.targets[ring] < 0 and self.settings[self.slots[ring]] & _COORDINATED != 0

    def _in_cycle(self, ring: cython.int, time: cython.longlong) -> cython.longlong:
        return (time - self.yield_points[ring]) % self.cycles[ring // 2]
