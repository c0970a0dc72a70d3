"""The lanes that end at a light, and the lanes that lead up to them."""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from signalcab.sumo.model.roads import Connection, Lane
from signalcab.sumo.model.vehicle_types import permits
from signalcab.sumo.simulation.signals.parameters import SIGNALS
from signalcab.sumo.simulation.state.layout import LaneLayout, PlacedJunction

_MOST_SPEEDING = 1.5  # A train's speed over the limit.


class Turn(NamedTuple):
    place: int  # In a phase's state.
    direction: str
    foes: tuple[int, ...]  # The places of the vehicles' links that cross it or merge with it.


class Approach(NamedTuple):
    """One lane that ends at a light."""

    lane: int
    name: str
    speed: float  # At which its traffic comes.
    is_only_lane: bool  # Of its street, a sidewalk aside.
    turns: tuple[Turn, ...]

    def letters(self, state: str) -> set[str]:
        return {state[turn.place] for turn in self.turns}


def approach_of(layout: LaneLayout, numbers: list[int], placed: PlacedJunction) -> Approach:
    """`numbers` are the lane's connections that have a light."""
    way, lane = layout.ways[numbers[0]], layout.from_lanes[numbers[0]]
    edge, own = layout.roads.edges[way.source], layout.lanes[lane]
    is_cycle_lane = _is_only_for(own, "bicycle")
    return Approach(
        lane,
        f"{edge.id}_{way.from_lane}",
        min(own.speed, SIGNALS.cycling_speed) if is_cycle_lane else own.speed,
        sum(not _is_only_for(other, "pedestrian") for other in edge.lanes) == 1,
        tuple(_turn(layout, number, placed) for number in numbers),
    )


def _is_only_for(lane: Lane, vehicle_class: str) -> bool:
    others = {"bicycle", "passenger", "bus", "delivery", "tram"} - {vehicle_class}
    return permits(lane.permission, vehicle_class) and not any(
        permits(lane.permission, other) for other in others
    )


def _turn(layout: LaneLayout, number: int, placed: PlacedJunction) -> Turn:
    way, request, rows = layout.ways[number], placed.ways.index(number), placed.junction.foes
    row = reversed(rows[request]) if request < len(rows) else ()
    foes: Iterator[Connection] = (
        layout.ways[other] for other, mark in zip(placed.ways, row, strict=False) if mark == "1"
    )
    places = [foe.link for foe in foes if foe.light == way.light and foe.link >= 0]
    return Turn(way.link, way.direction, (*places,))


def upstream(
    layout: LaneLayout, lane: int, metres: float, passes_forks: bool
) -> list[tuple[int, float, float]]:
    """The lanes that the last `metres` before the end of `lane` cover, from that one backwards:
    each with the position at which the stretch begins on it, and the metres from there to the end.

    The stretch ends early where lanes merge, and at another light.
    """
    covered, behind = [], 0.0
    while True:
        length = layout.lanes[lane].length
        start = max(behind + length - metres, 0.0)
        covered.append((lane, start, behind + length - start))
        behind += length
        if behind >= metres or len(feeders := layout.feeders[lane]) != 1:
            return covered
        entry, lane = layout.entries[feeders[0]], layout.from_lanes[feeders[0]]
        is_fork = entry == feeders[0] and any(
            0 <= other < len(layout.ways) and layout.from_lanes[other] == lane
            for other in (entry - 1, entry + 1)
        )
        is_circle = any(lane == known for known, *_ in covered)
        if layout.ways[entry].light or is_circle or (is_fork and not passes_forks):
            return covered


class Track(NamedTuple):
    """A lane on the way to a level crossing."""

    lane: int
    metres: float  # From its start to the crossing.
    source: int  # The edges before and after the crossing,
    target: int
    width: float  # and the metres across it.


def tracks_before(layout: LaneLayout, number: int) -> Iterator[Track]:
    """The lanes from which a train could reach that connection within the warning time."""
    way, lane = layout.ways[number], layout.from_lanes[number]
    width = sum(inner.length for inner in way.inside)
    queue, seen = [(0.0, 0.0, lane)], set()
    while queue:
        seconds, metres, lane = heappop(queue)
        if lane not in seen and seconds <= _MOST_SPEEDING * SIGNALS.warning_time:
            seen.add(lane)
            own = layout.lanes[lane]
            seconds, metres = seconds + own.length / max(own.speed, 1), metres + own.length
            yield Track(lane, metres, way.source, way.target, width)
            for feeder in layout.feeders[lane]:
                heappush(queue, (seconds, metres, layout.from_lanes[feeder]))
