"""Where sumo lays the detectors of a program, and which of them count for each phase."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from signalcab.sumo.model.roads import Detector
from signalcab.sumo.model.settings import TICKS_PER_SECOND, SumoSettings
from signalcab.sumo.model.signals import Phase, Program
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.wiring import Link, WiredLight, classes_of
from signalcab.sumo.simulation.state.layout import LaneLayout, rule_of

_MOST_PIECES = 50  # Of one detector; it only bounds the work in a ring of short lanes.


class Piece(NamedTuple):
    """The part of a detector that lies on one lane. Positions are metres along that lane."""

    lane: int
    start: float
    end: float
    last: float  # Where the whole detector ends.


class DetectorRow(NamedTuple):
    lane: int  # Whose stop line it serves.
    pieces: list[Piece]
    types: str = ""  # The vehicle types that it sees; empty for all.
    max_gap: float = 0  # Ticks since a vehicle left, within which it extends a green.
    jam_threshold: float = inf  # Ticks of one vehicle on it, after which it no longer counts.
    notes_loss: bool = False  # It keeps count of the time that each vehicle loses on it.


def induction_loops(
    program: Program, light: WiredLight, settings: SumoSettings, targets: frozenset[int]
) -> list[DetectorRow]:
    """For an actuated program. `targets` are the phases that it may choose among."""
    layout, loops = light.layout, []
    for lane, links in light.lanes.items():
        name = light.lane_id(lane)
        least_greens = [
            phase.shortest if phase.is_actuated else 0
            for k, phase in enumerate(program.phases)
            if (phase.is_actuated or k in targets)
            and any(phase.state[link.place] in "Gg" for link in links)
        ]
        own = program.parameters.get(name, "")
        if own in layout.roads.detectors:
            pieces = _pieces_of(layout.roads.detectors[own], layout)
        elif least_greens and not own:
            place, start = _loop_place(program, layout, lane, min(least_greens))
            length = program.number("detector-length", settings.detector_length, name)
            end = min(start + length, layout.lanes[place].length)
            pieces = [Piece(place, start, end, end)]
        else:
            continue
        max_gap = program.number("max-gap", PARAMETERS.max_gap, name)
        jam = program.number("jam-threshold", settings.jam_threshold, name)
        times = TICKS_PER_SECOND * max_gap, TICKS_PER_SECOND * jam if jam > 0 else inf
        loops.append(DetectorRow(lane, pieces, program.parameters.get("vTypes", ""), *times))
    return loops


def _loop_place(
    program: Program, layout: LaneLayout, lane: int, shortest: int
) -> tuple[int, float]:
    """No further back than a queue that the shortest green can clear."""
    speed, spacing = layout.lanes[lane].speed, PARAMETERS.queue_spacing
    if classes_of(layout.lanes[lane].permission) - {"pedestrian"} == {"bicycle"}:
        speed, spacing = PARAMETERS.bicycle_speed, PARAMETERS.bicycle_spacing
    passing_time = program.number("passing-time", PARAMETERS.passing_time)
    queue = (shortest / TICKS_PER_SECOND / passing_time + 0.5) * spacing
    distance = min(program.number("detector-gap", PARAMETERS.detector_gap) * speed, queue)
    position = layout.lanes[lane].length - distance
    for _ in range(_MOST_PIECES):
        feeders = layout.feeders[lane]
        if position >= 0 or len(feeders) != 1 or layout.ways[layout.entries[feeders[0]]].signal:
            break
        lane = layout.from_lanes[feeders[0]]
        position += layout.lanes[lane].length
    return lane, max(position, 0)


def usable_loops(
    phases: Sequence[Phase], phase: Phase, light: WiredLight, loops: Sequence[DetectorRow]
) -> tuple[int, ...]:
    """A loop counts only if every turn from its lane can go, or else if it can tell a jam."""
    state, lanes = phase.state, {loop.lane for loop in loops}

    def can_go(link: Link) -> bool:
        if state[link.place] != "g":
            return state[link.place] == "G"
        is_never_major = all(other.state[link.place] != "G" for other in phases)
        goes_along = is_never_major or light.way(link).direction in "tT"
        return (
            (goes_along and any(state[other.place] == "G" for other in light.lanes[link.lane]))
            or light.is_on_one_lane(link)
            or not any(state[foe] in "Gg" for foe in light.strong_foes(link))
        )

    def is_usable(loop: DetectorRow) -> bool:
        links = light.lanes[loop.lane]
        if loop.jam_threshold < inf:
            return any(state[link.place] in "Gg" for link in links)
        exits = (
            light.layout.exit_lanes[x.connection]
            for x in links
            if light.way(x).direction not in "tT"
        )
        onward = [x for lane in exits if lane in lanes for x in light.lanes[lane]]
        return all(map(can_go, (*links, *onward)))

    return tuple(k for k, loop in enumerate(loops) if is_usable(loop))


def lane_areas(program: Program, light: WiredLight, settings: SumoSettings) -> list[DetectorRow]:
    """For a delay-based or a NEMA program. Each reaches up to the stop line."""
    layout, areas = light.layout, []
    for lane, links in light.lanes.items():
        if program.kind != "NEMA":
            length = program.number("detectorRange", settings.detector_range)
        elif [light.way(link).direction for link in links] == ["l"]:
            length = program.number("detector-length-leftTurnLane", PARAMETERS.nema_detector)
        else:
            length = program.number("detector-length", PARAMETERS.nema_detector)
        pieces = [
            *_pieces_before(layout, lane, length if length > 0 else layout.lanes[lane].length)
        ]
        if own := layout.roads.detectors.get(program.parameters.get(light.lane_id(lane), "")):
            pieces = _pieces_of(own, layout)
        types = program.parameters.get("vTypes", "")
        areas.append(DetectorRow(lane, pieces, types, notes_loss=program.kind != "NEMA"))
    return areas


def track_areas(light: WiredLight) -> list[DetectorRow]:
    """For a level crossing: as far up each track as a train can come in the warning time."""
    layout, areas = light.layout, []
    for number in light.tracks:
        lane, onward = layout.from_lanes[number], layout.to_lanes[number]
        inside = layout.lanes[onward].length if onward >= layout.road_lanes else 0
        length = PARAMETERS.fastest_foe * PARAMETERS.train_warning * layout.lanes[lane].speed
        pieces = [*_pieces_before(layout, lane, length)]
        pieces += [Piece(onward, 0, inside, 0)] * bool(inside)
        areas.append(DetectorRow(lane, pieces))
    return areas


def _pieces_before(layout: LaneLayout, lane: int, metres: float) -> Iterator[Piece]:
    """Back from the end of a lane, by the straightest way into each."""
    beyond = 0.0
    for _ in range(_MOST_PIECES):
        length = layout.lanes[lane].length
        yield Piece(lane, max(length + beyond - metres, 0), length, length + beyond)
        beyond += length
        if beyond >= metres or not layout.feeders[lane]:
            return
        ways = {k: layout.ways[layout.entries[k]] for k in layout.feeders[lane]}
        lane = layout.from_lanes[
            min(ways, key=lambda k: (rule_of(ways[k]), ways[k].direction != "s"))
        ]


def _pieces_of(detector: Detector, layout: LaneLayout) -> list[Piece]:
    lanes = [layout.first_lanes[edge] + number for edge, number in detector.lanes]
    pieces, last = list[Piece](), detector.end
    for k in reversed(range(len(lanes))):
        length = layout.lanes[lanes[k]].length
        last += length if pieces else 0
        pieces.append(Piece(lanes[k], 0 if k else detector.start, min(length, last), last))
    return pieces
