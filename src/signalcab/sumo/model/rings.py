"""The two rings of a NEMA program, and their place in a coordinated cycle. Times are ticks."""

from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND
from signalcab.sumo.model.signals import Phase, Program

MIN_RECALL, MAX_RECALL, LATCHING, COORDINATED = 1, 2, 4, 8  # A slot's settings, as bits.
_MOST_DIGITS = 9
_LONGEST_SPLIT = MAX_SECONDS * TICKS_PER_SECOND  # For a phase without a `maxDur`.


class RingPhase(NamedTuple):
    number: int
    side: int  # Of the barrier. The coordinated phase is the last on side 0.
    phase: Phase
    place: int  # Among the program's phases.

    def ticks(self, name: str) -> int:
        """Its `yellow`, `red` or `vehext`."""
        return round(TICKS_PER_SECOND * float(dict(self.phase.given).get(name, 0)))

    @property
    def clearance(self) -> int:
        return self.ticks("yellow") + self.ticks("red")


def phase_numbers(program: Program, name: str, default: str = "") -> list[int]:
    """A parameter that lists phases. A 0 only fills a place."""
    text = program.parameters.get(name, default)
    words = text.replace(",", " ").split()
    if not all(map(_is_number, words)):
        raise InputError(f"{name}: expected the numbers of phases, found {excerpt(text)}")
    return [number for number in map(int, words) if number]


def rings_of(program: Program) -> list[list[RingPhase]]:
    """Each in its order, from side 0 on. Where the second has no phase, it has the first's."""
    names = (dict(phase.given).get("name", "").strip() for phase in program.phases)
    places = {int(name): place for place, name in enumerate(names) if _is_number(name)}
    coordinated = phase_numbers(
        program, "barrier2Phases", program.parameters.get("coordinatePhases", "")
    )
    ends = dict.fromkeys(phase_numbers(program, "barrierPhases"), 1) | dict.fromkeys(coordinated, 0)
    rings: list[list[RingPhase]] = []
    for name in ("ring1", "ring2"):
        numbers = [*dict.fromkeys(phase_numbers(program, name))]
        if unknown := {*numbers} - {*places}:
            raise InputError(f"{name}: no phase has the name {min(unknown)}")
        # A phase is on the side of the next barrier phase, so go backwards from the last one.
        last = max((k for k, number in enumerate(numbers) if number in ends), default=-1)
        sides: tuple[list[RingPhase], ...] = [], []
        side = 0
        for k in range(last, last - len(numbers), -1) if last >= 0 else ():
            side, place = ends.get(numbers[k], side), places[numbers[k]]
            sides[side].insert(0, RingPhase(numbers[k], side, program.phases[place], place))
        first = rings[0] if rings else []
        rings.append(
            [own for k in (0, 1) for own in sides[k] or [one for one in first if one.side == k]]
        )
    return rings


class Slot(NamedTuple):
    """A phase in its ring, as a controller times it."""

    place: int
    side: int
    settings: int
    passage_time: int
    yellow: int
    clearance: int
    # From the end of its ring's coordinated green: when its own green ends, and its permissive
    # period, in which the coordinated phase yields to its call.
    force_off: int
    opens: int
    closes: int


class Ring(NamedTuple):
    slots: list[Slot]
    yield_point: int  # A time before 0 at which its coordinated green ends.
    start: int  # The slot in which a run begins.


class RingTiming(NamedTuple):
    rings: list[Ring]
    cycle: int  # 0 if the program runs free.
    has_fixed_force_offs: bool


def ring_timing(program: Program, begin: int) -> RingTiming:
    rings = rings_of(program)
    mains = [[own for own in ring if own.side == 0][-1] for ring in rings]
    slots = [_slots(program, ring, main) for ring, main in zip(rings, mains, strict=True)]
    if not program.is_set("coordinate-mode"):
        first = phase_numbers(program, "ring1")[0]
        side = next(own.side for own in rings[0] if own.number == first)
        free = [Ring(own, 0, [slot.side for slot in own].index(side)) for own in slots]
        return RingTiming(free, 0, False)
    total = max(*(slot.force_off for slot in slots[0]), 1) / TICKS_PER_SECOND
    cycle = program.ticks("total-cycle-length", program.number("cycle-length", total))
    # As measured in sumo, the offset marks the end of the coordinated phases' clearance for
    # Type 170, and for TS2 the start of the first of their greens.
    lead = max(main.phase.longest + main.clearance for main in mains) * (not _is_170(program))
    timed: list[Ring] = []
    for own, main in zip(slots, mains, strict=True):
        yield_point = (program.offset + lead - main.clearance) % cycle - cycle
        # A run begins with the phase that is due, and the second ring on the side of the first.
        sides = (timed[0].slots[timed[0].start].side,) if timed else (0, 1)
        ends = [s.force_off + (s.clearance if s.settings & COORDINATED else -1) for s in own]
        waits = [(end + yield_point - begin) % cycle for end in ends]
        start = min((k for k in range(len(own)) if own[k].side in sides), key=waits.__getitem__)
        timed.append(Ring(own, yield_point, start))
    return RingTiming(timed, cycle, program.is_set("fixForceOff"))


def _slots(program: Program, ring: list[RingPhase], main: RingPhase) -> list[Slot]:
    listed = {
        MIN_RECALL: phase_numbers(program, "minRecall", "1,2,3,4,5,6,7,8"),
        MAX_RECALL: phase_numbers(program, "maxRecall"),
        LATCHING: phase_numbers(program, "latchingDetectors"),
        COORDINATED: [main.number] * program.is_set("coordinate-mode"),
    }
    after = ring.index(main) + 1
    slots, start, opens = {}, main.clearance, 0
    for own in ring[after:] + ring[:after]:
        settings = sum(bit for bit, numbers in listed.items() if own.number in numbers)
        times = own.ticks("vehext"), own.ticks("yellow"), own.clearance
        # As measured in sumo, Type 170 yields at one point. TS2 yields to a phase from when the
        # one before could no longer have its least green, until its own green is due.
        period = (0, TICKS_PER_SECOND) if _is_170(program) else (opens, max(start, 1))
        end = start + min(own.phase.longest, _LONGEST_SPLIT)
        slots[own.number] = Slot(own.place, own.side, settings, *times, end, *period)
        start, opens = end + own.clearance, max(end - own.phase.shortest - main.clearance + 1, 0)
    return [slots[own.number] for own in ring]


def _is_170(program: Program) -> bool:
    return "170" in program.parameters.get("controllerType", "")


def _is_number(word: str) -> bool:
    return word.isdecimal() and len(word) <= _MOST_DIGITS
