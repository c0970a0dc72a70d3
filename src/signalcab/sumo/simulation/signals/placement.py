"""Where a program's detectors lie, and what each means to each phase."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

from signalcab.sumo.model.settings import SumoSettings
from signalcab.sumo.model.signals import Phase, Program
from signalcab.sumo.simulation.signals.approaches import Approach, upstream
from signalcab.sumo.simulation.signals.parameters import SIGNALS
from signalcab.sumo.simulation.state.layout import LaneLayout

# A detector's roles in a phase, as bits: the phase is its lane's green; it has a red for the lane;
# or the detector is another phase's, and only extends this one.
SERVED, STOPPED, LENT = 1, 2, 4
_GREEN = {"G", "g"}


class Zone(NamedTuple):
    """A detector. It may reach beyond its lane's end."""

    lane: int
    start: float
    length: float
    approach: Approach
    roles: bytes  # For each phase.


def zones_of(
    program: Program, approaches: Sequence[Approach], layout: LaneLayout, settings: SumoSettings
) -> Iterator[Zone]:
    place = {"actuated": _loop, "delay_based": _area, "NEMA": _stop_line_zone}[program.kind]
    for approach in approaches:
        name = program.parameters.get(approach.name, "")
        if name == "NO_DETECTOR":
            continue
        stretches, roles = place(program, approach, layout, settings)
        if name in layout.roads.detectors:
            stretches = _given(layout, name)[: None if place is _area else 1]
        if any(roles):
            yield from (Zone(*stretch, approach, bytes(roles)) for stretch in stretches)


_Stretch = tuple[int, float, float]  # The first three fields of a zone.
_Placed = tuple[list[_Stretch], list[int]]


def _given(layout: LaneLayout, name: str) -> list[_Stretch]:
    """A detector of the project's own, from its first lane on."""
    detector = layout.roads.detectors[name]
    lanes = [layout.first_lanes[edge] + number for edge, number in detector.lanes]
    rest = sum(layout.lanes[lane].length for lane in lanes[:-1]) + detector.end
    stretches, start = [], detector.start
    for lane in lanes:
        stretches.append((lane, start, max(rest - start, 0)))
        rest, start = rest - layout.lanes[lane].length, 0
    return stretches


def _loop(
    program: Program, approach: Approach, layout: LaneLayout, settings: SumoSettings
) -> _Placed:
    """It lies no further back than the lane's shortest green can clear of its queue."""
    greens = [phase for phase in program.phases if approach.letters(phase.state) & _GREEN]
    least = min((phase.shortest for phase in greens if phase.is_actuated), default=0) / 1000
    metres = min(
        program.number("detector-gap", SIGNALS.detector_gap) * approach.speed,
        (least / program.number("passing-time", SIGNALS.passing_time) + 0.5)
        * SIGNALS.queue_spacing,
    )
    lane, start, _ = upstream(layout, approach.lane, metres, passes_forks=True)[-1]
    length = program.number("detector-length", settings.detector_length, approach.name)
    # A loop that ignores a standing queue can be trusted even if the green may not move that.
    ignores_jams = program.number("jam-threshold", settings.jam_threshold, approach.name) > 0
    return [(lane, start, length)], [
        SERVED * (phase in greens and (ignores_jams or _flows(approach, phase, program.phases)))
        for phase in program.phases
    ]


def _flows(approach: Approach, phase: Phase, phases: Sequence[Phase]) -> bool:
    """Whether a longer green would be of use to whoever is on the lane's loop.

    It is not if they may be waiting at a red, or for a gap. These cases are as measured in sumo,
    by standing a vehicle on each loop of three towns and of grids with random programs.
    """
    state, letters = phase.state, approach.letters(phase.state)
    if not letters <= _GREEN:
        return False
    opposed = [
        turn
        for turn in approach.turns
        if state[turn.place] == "g" and any(state[foe] in _GREEN for foe in turn.foes)
    ]
    if approach.is_only_lane or not opposed:
        return True
    # A shared lane counts, unless its turn has a protected green to wait for.
    return "G" in letters and not any(
        turn.direction != "t" and other.state[turn.place] == "G"
        for turn in opposed
        for other in phases
    )


def _area(
    program: Program, approach: Approach, layout: LaneLayout, settings: SumoSettings
) -> _Placed:
    metres = program.number("detectorRange", settings.detector_range)
    metres = metres if metres > 0 else layout.lanes[approach.lane].length
    shown = (approach.letters(phase.state) for phase in program.phases)
    return upstream(layout, approach.lane, metres, passes_forks=False), [
        SERVED * bool(letters & _GREEN) + STOPPED * bool(letters - _GREEN) for letters in shown
    ]


def _stop_line_zone(
    program: Program, approach: Approach, layout: LaneLayout, settings: SumoSettings
) -> _Placed:
    """It serves the phases that give its lane priority."""
    turns_left = all(turn.direction in "lLt" for turn in approach.turns)
    metres = program.number(
        "detector-length" + "-leftTurnLane" * turns_left, SIGNALS.stop_line_zone
    )
    names = [dict(phase.given).get("name", "") for phase in program.phases]
    served = ["G" in approach.letters(phase.state) for phase in program.phases]
    lenders = {*compress(names, served)}
    return upstream(layout, approach.lane, metres, passes_forks=False)[-1:], [
        SERVED * is_served
        + LENT * (program.parameters.get(f"crossPhaseSwitching:{name}") in lenders)
        for name, is_served in zip(names, served, strict=True)
    ]
