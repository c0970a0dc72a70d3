"""The busiest chain of lights, and the vehicles along it, for a time-space diagram."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from signalcab.comparison import Corridor, StopLine, TimeSpace
from signalcab.geometry import Point
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import OPEN, Signal
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results

_SECONDS = 360  # Shown, from the middle of the departures on.
_MOST_LIGHTS, _MOST_METRES = 8, 2500
_SEEDS = 12  # The busiest turns at lights, from each of which a corridor is grown.
_STANDING = 3  # Seconds. A shorter delay is drawn as slower driving.

_Turn = tuple[int, int]


def busiest_corridor(runs: Sequence[tuple[Results, Roads]], fleet: Fleet) -> Corridor | None:
    """`runs` are before and after. None if no vehicle passes a light."""
    results, roads = runs[-1]
    turns = Counter(turn for path in results.routes.paths for turn in pairwise(path.edges))
    lit = [turn for turn, _ in turns.most_common() if _signal(roads, turn)]
    if not lit:
        return None
    edges = max(
        (_grown(turn, turns, roads) for turn in lit[:_SEEDS]),
        key=lambda edges: sum(turns[turn] for turn in pairwise(edges) if _signal(roads, turn)),
    )
    ends = [*accumulate(_metres(roads, *turn) for turn in pairwise([-1, *edges]))]
    begin = fleet.departs[len(fleet.departs) // 2] / TICKS_PER_SECOND
    names = Counter(roads.edges[edge].name for edge in edges if roads.edges[edge].name)
    first, last = (roads.edges[edge].id for edge in (edges[0], edges[-1]))
    before, after = (
        TimeSpace(
            [
                StopLine(signal.program.light, end, [*_greens(signal, begin)])
                for turn, end in zip(pairwise(edges), ends, strict=False)
                if (signal := _signal(own_roads, turn))
            ],
            [*_paths(own, own_roads, dict(zip(edges, ends, strict=True)), begin)],
        )
        for own, own_roads in runs
    )
    name = ", ".join(name for name, _ in names.most_common(2)) or f"edge {first} to edge {last}"
    return Corridor(name, ends[-1], begin, _SECONDS, before, after)


def _signal(roads: Roads, turn: _Turn) -> Signal | None:
    signal = roads.turns[turn][0].signal
    return signal if signal and signal.letters.strip(OPEN) else None


def _metres(roads: Roads, source: int, target: int) -> float:
    inside = roads.turns[source, target][0].inside if source >= 0 else ()
    return sum(lane.length for lane in inside) + roads.edges[target].length


def _grown(seed: _Turn, turns: Counter[_Turn], roads: Roads) -> list[int]:
    """At either end in turn, along the street, by the turn that most vehicles take."""
    edges = [*seed]
    while (
        sum(bool(_signal(roads, turn)) for turn in pairwise(edges)) < _MOST_LIGHTS
        and sum(roads.edges[edge].length for edge in edges) < _MOST_METRES
    ):
        passed = {roads.edges[edge].start for edge in edges} | {roads.edges[edges[-1]].end}
        choices = [
            (count, source, target)
            for (source, target), count in turns.items()
            if (source == edges[-1] and roads.edges[target].end not in passed)
            or (target == edges[0] and roads.edges[source].start not in passed)
            if _goes_on(roads, source, target)
        ]
        if not choices:
            break
        _, source, target = max(choices)
        edges = [*edges, target] if source == edges[-1] else [source, *edges]
    return edges


def _goes_on(roads: Roads, source: int, target: int) -> bool:
    name = roads.edges[source].name
    is_straight = roads.turns[source, target][0].direction in ("s", "L", "R")
    return is_straight or bool(name and name == roads.edges[target].name)


def _greens(signal: Signal, begin: float) -> Iterator[tuple[float, float]]:
    """In seconds from `begin`. Those of an adaptive light are not known."""
    if signal.program.is_adaptive:
        return
    durations = [phase.duration / TICKS_PER_SECOND for phase in signal.program.phases]
    time = -((begin - signal.program.offset / TICKS_PER_SECOND) % sum(durations))
    while time < _SECONDS:
        for letter, duration in zip(signal.letters, durations, strict=True):
            if letter in OPEN:
                yield time, time + duration
            time += duration


def _paths(
    results: Results, roads: Roads, ends: dict[int, float], begin: float
) -> Iterator[list[Point]]:
    """In seconds from `begin`, and metres. Only the times at the ends of edges are known, so a
    vehicle is drawn as driving freely up to the queue, standing, and driving freely on."""
    routes = results.routes
    passes: list[tuple[int, float, float, int]] = []
    for vehicle, (first, end) in enumerate(pairwise(routes.first_indices)):
        for index in range(first, end - 1):
            if (edge := routes.edges[index]) in ends:
                tick = results.leaves[index - 1] if index > first else results.enters[vehicle]
                leave, entered = (
                    time / TICKS_PER_SECOND - begin for time in (results.leaves[index], tick)
                )
                source = routes.edges[index - 1] if index > first else -1
                passes.append((edge, leave, entered, source if source in ends else -1))
    ahead: dict[int, list[float]] = {}
    for edge, leave, entered, source in sorted(passes):
        earlier = ahead.setdefault(edge, [])
        if leave > 0 and entered < _SECONDS:
            lanes, metres = roads.edges[edge].lanes, _metres(roads, source, edge)
            speed, line = max(lane.speed for lane in lanes) or 1, ends[edge]
            free = entered + metres / speed
            waiting = sum(time > free for time in earlier[-200:]) / len(lanes)
            back = min(waiting * PARAMETERS.queue_spacing, metres)
            halt = [(free - back / speed, line - back), (leave - back / speed, line - back)]
            yield [(entered, line - metres), *halt * (leave - free > _STANDING), (leave, line)]
        earlier.append(leave)
