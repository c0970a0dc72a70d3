"""A program, worked out for the light that it runs on. Times are ticks.

Phases and detectors are numbered within their program.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple
from weakref import WeakKeyDictionary

from signalcab.sumo.model.rings import RingPhase, phase_numbers, rings_of
from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY
from signalcab.sumo.model.settings import NEVER, TICKS_PER_SECOND, SumoSettings
from signalcab.sumo.model.signals import Phase, Program
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals import placement
from signalcab.sumo.simulation.signals.placement import DetectorRow
from signalcab.sumo.simulation.signals.wiring import WiredLight, lights_of
from signalcab.sumo.simulation.state.layout import RED, YELLOW, LaneLayout

FIXED_TIME, ACTUATED, DELAY_BASED, NEMA, LEVEL_CROSSING = range(5)
_KINDS = {"delay_based": DELAY_BASED, "NEMA": NEMA, "rail_crossing": LEVEL_CROSSING}
_RULES = {
    **dict.fromkeys("GO", PRIORITY),
    **dict.fromkeys("go", GIVE_WAY),
    "s": FULL_STOP,
    **dict.fromkeys("yY", YELLOW),
    **dict.fromkeys("ru", RED),
}


class Choice(NamedTuple):
    phase: int
    targets: tuple[int, ...]  # The greens that are reached soonest by way of it.


class RingRow(NamedTuple):
    """What a NEMA phase has besides."""

    side: int = 0
    extension: int = 0
    yellow: int = 0
    red: int = 0
    force_off: int = 0  # Under coordination, the time in the cycle at which it must end.
    is_at_barrier: bool = False
    is_coordinated: bool = False
    has_min_recall: bool = False
    has_max_recall: bool = False
    may_rest: bool = False
    is_latching: bool = False


class PhaseRow(NamedTuple):
    rules: bytes  # For each link of the light.
    shortest: int
    longest: int
    following: int
    is_green: bool = False
    earliest_end: int = -1
    latest_end: int = -1
    detectors: tuple[int, ...] = ()  # Those that extend it or call for it.
    choices: tuple[Choice, ...] = ()
    target: int = 0  # The first green from here on.
    ring: RingRow = RingRow()


class ProgramRow(NamedTuple):
    program: Program
    light: WiredLight
    kind: int
    phases: Sequence[PhaseRow]
    start_phases: tuple[int, int]  # When sumo begins. The second is for a NEMA's other ring.
    began: int
    idle_cycle: int = 1  # After which it repeats on empty streets.
    cycle: int = 1  # Within which the ends of its phases count.
    is_coordinated: bool = False
    detectors: Sequence[DetectorRow] = ()
    link_times: Sequence[tuple[int, int]] = ()  # The least and most green of each link, if any has.


class ProgramRows:
    """Makes the row of each program once. Threads may share it."""

    def __init__(self, layout: LaneLayout, settings: SumoSettings, begin: int) -> None:
        self.lights = lights_of(layout)
        self.layout, self._settings, self._begin = layout, settings, begin
        self._rows: WeakKeyDictionary[Program, ProgramRow] = WeakKeyDictionary()
        self._usable: dict[object, tuple[int, ...]] = {}

    def loaded(self, others: Sequence[Program]) -> list[ProgramRow]:
        """First the one that each light runs at the begin, and then those that it switches to."""
        roads = self.layout.roads
        running = roads.running | {program.light: program for program in others}
        programs = [running[light] for light in self.lights]
        programs += [
            roads.programs[light, name]
            for light, waut in roads.wauts.items()
            for _time, name in waut.switches
            if light in self.lights
        ]
        return [self._row(program)._replace(program=program) for program in dict.fromkeys(programs)]

    def _row(self, program: Program) -> ProgramRow:
        if (row := self._rows.get(program)) is None:
            # It must not hold its own key, or it would never be dropped.
            row = self._rows[program] = self._new_row(program)._replace(program=_NO_PROGRAM)
        return row

    def _new_row(self, program: Program) -> ProgramRow:
        light, begin = self.lights[program.light], self._begin
        if not program.phases:
            unlit = PhaseRow(bytes(link.unlit_rule for link in light.links), NEVER, NEVER, 0)
            return ProgramRow(program, light, FIXED_TIME, [unlit], (0, 0), begin)
        phases = [_phase_row(phase, light) for phase in program.phases]
        began, lead_in, loop = program.sequence(begin)
        kind = _KINDS.get(program.kind, ACTUATED) if program.is_adaptive else FIXED_TIME
        row = ProgramRow(program, light, kind, phases, ((lead_in + loop)[0], 0), began)
        if kind == FIXED_TIME:
            durations = [phase.duration for phase in program.phases]
            fixed = [
                p._replace(shortest=t, longest=t) for p, t in zip(phases, durations, strict=True)
            ]
            return row._replace(phases=fixed, idle_cycle=sum(durations[k] for k in loop))
        if kind == LEVEL_CROSSING:
            return row._replace(
                start_phases=(0, 0), began=begin, detectors=placement.track_areas(light)
            )
        if kind == NEMA:
            return self._nema(row)
        whole = sum(phase.duration for phase in program.phases) / TICKS_PER_SECOND
        cycle = round(TICKS_PER_SECOND * program.number("cycleTime", whole))
        has_ends = any(phase.earliest_end >= 0 for phase in phases)
        row = row._replace(
            began=begin,
            idle_cycle=cycle if has_ends else sum(phases[k].shortest for k in loop) or 1,
            cycle=cycle,
            is_coordinated=program.is_set("coordinated"),
        )
        return self._actuated(row) if kind == ACTUATED else self._delay_based(row)

    def _actuated(self, row: ProgramRow) -> ProgramRow:
        program, light, given = row.program, row.light, row.program.phases
        firsts = [_first_green(given, k) for k in range(len(given))]
        has_choices = any(phase.choices for phase in given)
        onward = (k for phase in given for k in phase.choices or [phase.following])
        targets = frozenset(firsts[k][0] for k in onward if has_choices)
        loops = placement.induction_loops(program, light, self._settings, targets)
        shape = light, *(p.state for p in given), *((x.lane, x.jam_threshold) for x in loops)

        def usable(k: int) -> tuple[int, ...]:
            if (shape, k) not in self._usable:
                self._usable[shape, k] = placement.usable_loops(given, given[k], light, loops)
            return self._usable[shape, k]

        phases = [
            phase._replace(
                detectors=usable(k) if given[k].is_actuated or k in targets else (),
                choices=_choices(given, firsts, k) if given[k].choices else (),
                target=firsts[k][0],
            )
            for k, phase in enumerate(row.phases)
        ]
        times = [
            (
                round(TICKS_PER_SECOND * program.number(f"linkMinDur:{link.place}", 0)),
                round(TICKS_PER_SECOND * program.number(f"linkMaxDur:{link.place}", 1e12)),
            )
            for link in light.links
            if any(key.startswith("linkM") for key in program.parameters)
        ]
        return row._replace(phases=phases, detectors=loops, link_times=times)

    def _delay_based(self, row: ProgramRow) -> ProgramRow:
        """A phase's detectors are those with a green link, and then those with one that is not."""
        areas = placement.lane_areas(row.program, row.light, self._settings)
        phases = [
            phase._replace(
                following=(k + 1) % len(row.phases),
                detectors=tuple(
                    number if is_green else ~number
                    for number, area in enumerate(areas)
                    for is_green in {
                        given.state[x.place] in "Gg" for x in row.light.lanes[area.lane]
                    }
                ),
            )
            for k, (phase, given) in enumerate(zip(row.phases, row.program.phases, strict=True))
        ]
        return row._replace(phases=phases, detectors=areas)

    def _nema(self, row: ProgramRow) -> ProgramRow:
        """Its phases are those of each ring in turn, and last one for what both show together."""
        program, light = row.program, row.light
        areas = placement.lane_areas(program, light, self._settings)
        cycle = program.number("cycleTime", PARAMETERS.nema_cycle)
        cycle = program.number("total-cycle-length", program.number("cycle-length", cycle))
        row = row._replace(
            began=self._begin,
            cycle=round(TICKS_PER_SECOND * cycle),
            is_coordinated=program.is_set("coordinate-mode"),
            detectors=areas,
        )
        phases: list[PhaseRow] = []
        starts = []
        rings = rings_of(program)
        for ring, force_offs in zip(rings, _force_offs(row, rings), strict=True):
            first = len(phases)
            time = (self._begin - program.offset) % row.cycle
            ahead = [(end - time) % row.cycle or row.cycle for end in force_offs]
            starts.append(first + row.is_coordinated * ahead.index(min(ahead)))
            for k, own in enumerate(ring):
                served = (
                    number
                    for number, area in enumerate(areas)
                    if any(own.phase.state[link.place] == "G" for link in light.lanes[area.lane])
                )
                phases.append(
                    _phase_row(own.phase, light)._replace(
                        following=first + (k + 1) % len(ring),
                        detectors=(*served,),
                        ring=_ring_row(row, ring, own, force_offs[k]),
                    )
                )
        phases.append(PhaseRow(bytes([RED] * len(light.links)), 0, 0, len(phases)))
        return row._replace(
            phases=phases, start_phases=(starts[0], starts[1]), idle_cycle=row.cycle
        )


_NO_PROGRAM = Program([], 0, "off")


def _phase_row(phase: Phase, light: WiredLight) -> PhaseRow:
    return PhaseRow(
        bytes([_RULES[phase.state[link.place]] for link in light.links]),
        phase.shortest,
        phase.longest,
        phase.following,
        phase.is_green,
        phase.earliest_end,
        phase.latest_end,
    )


def _first_green(phases: Sequence[Phase], start: int) -> tuple[int, int]:
    """From that phase on, with the ticks until it."""
    k, ticks = start, 0
    for _ in phases:
        if phases[k].is_green:
            return k, ticks
        ticks += phases[k].duration
        k = next((other for other in phases[k].choices if other != k), phases[k].following)
    return 0, 0


def _choices(
    phases: Sequence[Phase], firsts: Sequence[tuple[int, int]], start: int
) -> tuple[Choice, ...]:
    """Each other green counts for the choice that reaches it with the least time in between."""
    frontier = sorted((firsts[k][1], k, firsts[k][0]) for k in phases[start].choices)
    reached = {start: -1}
    while frontier:
        ticks, choice, green = heappop(frontier)
        if green not in reached:
            reached[green] = choice
            for k in phases[green].choices or [phases[green].following]:
                heappush(frontier, (ticks + firsts[k][1], choice, firsts[k][0]))
    return tuple(
        Choice(k, tuple(green for green, choice in reached.items() if choice == k))
        for k in phases[start].choices
    )


def _main_phases(program: Program) -> list[int]:
    return phase_numbers(program, "coordinatePhases", program.parameters.get("barrier2Phases", ""))


def _force_offs(row: ProgramRow, rings: Sequence[Sequence[RingPhase]]) -> list[list[int]]:
    """The cycle counts from the first coordinated green: from its start, or for a type 170
    controller from its end."""
    ends, marks, main = list[list[int]](), [], _main_phases(row.program)
    for ring in rings:
        ends.append([])
        time = 0
        for own in ring:
            ends[-1].append(time + own.phase.longest)
            if own.number in main:
                marks.append(ends[-1][-1] if is_type_170(row.program) else time)
            time = ends[-1][-1] + own.ticks("yellow") + own.ticks("red")
    return [[(end - min(marks, default=0)) % row.cycle for end in ring] for ring in ends]


def is_type_170(program: Program) -> bool:
    return "170" in program.parameters.get("controllerType", "")


def _ring_row(
    row: ProgramRow, ring: Sequence[RingPhase], own: RingPhase, force_off: int
) -> RingRow:
    program, main = row.program, _main_phases(row.program)
    least, most = (
        phase_numbers(program, "minRecall", "12345678"),
        phase_numbers(program, "maxRecall"),
    )
    recalled = [other.number for other in ring if other.number in least + most]
    return RingRow(
        own.side,
        own.ticks("vehext"),
        own.ticks("yellow"),
        own.ticks("red"),
        force_off,
        own.number in main + phase_numbers(program, "barrierPhases"),
        own.number in main and row.is_coordinated,
        own.number in least,
        own.number in most,
        not least + most or recalled == [own.number],
        own.number in phase_numbers(program, "latchingDetectors"),
    )
