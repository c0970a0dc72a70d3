"""Signal programs as the arrays that the controllers read."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from copy import copy

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program, Signal
from signalcab.sumo.simulation.layout import RED, YELLOW, Layout
from signalcab.sumo.simulation.parameters import PARAMETERS

FIXED_TIME, ACTUATED, DELAY_BASED = range(3)
_RULES = {
    **dict.fromkeys("GO", PRIORITY),
    **dict.fromkeys("go", GIVE_WAY),
    "s": FULL_STOP,
    **dict.fromkeys("yY", YELLOW),
    **dict.fromkeys("ru", RED),
}


class Timings:
    """Times are ticks. Controller `k` runs `programs[k]`, with phases from `first_phases[k]` on.

    A connection's rule is `rules[places[connection] + phase]`, where `phase` counts within its
    controller's program. Connections without a light belong to one more controller, whose phase
    is always 0.
    """

    def __init__(self, layout: Layout) -> None:
        rows = layout.connections
        self.programs = list(dict.fromkeys(row.signal.program for row in rows if row.signal))
        numbers = {program: number for number, program in enumerate(self.programs)}
        self.rules = array("b", range(RED + 1))
        places: dict[str, int] = {}
        lanes: list[defaultdict[int, list[Signal]]] = [defaultdict(list) for _ in self.programs]
        for row in rows:
            if row.signal and row.signal.letters not in places:
                places[row.signal.letters] = len(self.rules)
                self.rules.extend(_RULES[letter] for letter in row.signal.letters)
            if row.signal and row.signal.program.is_adaptive and row.classes:
                lanes[numbers[row.signal.program]][row.from_lane].append(row.signal)
        unlit = len(self.programs)
        self.controllers = array(
            "i", [numbers[r.signal.program] if r.signal else unlit for r in rows]
        )
        self.places = array("i", [places[r.signal.letters] if r.signal else r.rule for r in rows])
        self.kinds = array("b", [*map(_kind, self.programs), FIXED_TIME])
        self.max_gaps = array("q", [program.max_gap for program in self.programs])

        # Metres before the end of each lane; negative on a lane without a detector.
        self.detectors = array("d", [-1]) * len(layout.lanes)
        # For each lane, the one on which its detector lies: before it, if it is too short.
        self.detector_lanes = array("i", range(len(layout.lanes)))
        # For each phase, the lanes whose detectors extend it or call for it.
        self.first_served, self.served = array("i", [0]), array("i")
        self.first_choices, self.choices = array("i", [0]), array("i")
        for program, signals in zip(self.programs, lanes, strict=True):
            self._add_detectors(program, signals, layout)
        self._set_times(self.programs)

    def retimed(self, programs: Mapping[str, Program]) -> Timings:
        """With other durations and offsets for the lights named. Their phases stay the same."""
        other = copy(self)
        other._set_times([programs.get(program.light, program) for program in self.programs])
        return other

    def _set_times(self, programs: Sequence[Program]) -> None:
        self.first_phases, self.start_phases = array("i"), array("i")
        self.start_times = array("q")  # When the phase of time 0 began.
        self.steady_times, self.cycles = array("q"), array("q")  # On empty streets.
        self.shortest, self.longest, self.following = array("q"), array("q"), array("i")
        for program in programs:
            began, lead_in, loop = program.sequence()
            adapts = program.is_adaptive
            shortest = [phase.shortest if adapts else phase.duration for phase in program.phases]
            self.first_phases.append(len(self.shortest))
            self.start_phases.append((lead_in + loop)[0])
            self.start_times.append(began)
            self.steady_times.append(began + sum(shortest[k] for k in lead_in))
            self.cycles.append(sum(shortest[k] for k in loop))
            self.shortest.extend(shortest)
            self.longest.extend(phase.longest if adapts else 0 for phase in program.phases)
            self.following.extend(phase.following for phase in program.phases)
        self.first_phases.append(len(self.shortest))

    def _add_detectors(
        self, program: Program, signals: Mapping[int, list[Signal]], layout: Layout
    ) -> None:
        for number, phase in enumerate(program.phases):
            if program.is_adaptive:
                self.choices.extend(phase.choices)
                for lane, of_lane in signals.items():
                    is_lone = len(layout.roads.edges[_edge_of(lane, layout)].lanes) == 1
                    if _is_served(of_lane, number, is_lone or program.kind != "actuated"):
                        self.served.append(lane)
                        self._place_detector(lane, program, phase.shortest, layout)
            self.first_served.append(len(self.served))
            self.first_choices.append(len(self.choices))

    def _place_detector(self, lane: int, program: Program, shortest: int, layout: Layout) -> None:
        """No further back than a queue that the shortest green can clear."""
        cars = shortest / TICKS_PER_SECOND / PARAMETERS.passing_time + 0.5
        length, speed = layout.lanes[lane][:2]
        distance = min(program.detector_gap * speed, cars * PARAMETERS.queue_spacing)
        if program.kind == "NEMA":  # Its detectors are long, and reach up to the stop line.
            distance = PARAMETERS.queue_spacing
        self._lay_detector(lane, min(distance, length))
        place = lane
        while program.kind == "actuated" and distance > length and place in layout.sole_feeders:
            place, distance = layout.sole_feeders[place], distance - length
            length = layout.lanes[place].length
        self.detector_lanes[lane] = place
        self._lay_detector(place, min(distance, length))

    def _lay_detector(self, lane: int, distance: float) -> None:
        if self.detectors[lane] < 0 or distance < self.detectors[lane]:
            self.detectors[lane] = distance


def _edge_of(lane: int, layout: Layout) -> int:
    return bisect_right(layout.first_lanes, lane) - 1


def _kind(program: Program) -> int:
    if not program.is_adaptive:
        return FIXED_TIME
    return DELAY_BASED if program.kind == "delay_based" else ACTUATED


def _is_served(signals: list[Signal], phase: int, any_green_counts: bool) -> bool:
    """As in sumo, a detector counts only if every turn from its lane may go, and a turn that has
    a green of its own does not extend the one in which it gives way."""
    letters = [signal.letters[phase] for signal in signals]
    return all(letter in "Ggs" for letter in letters) and any(
        letter == "G" or (letter == "g" and (any_green_counts or "G" not in signal.letters))
        for letter, signal in zip(letters, signals, strict=True)
    )
