"""Lower bounds from free-flow times to and from a few far-apart edges (the ALT method)."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import add

from signalcab.engine.router import Router
from signalcab.sumo.routing.map import POTENTIALS, Survey
from signalcab.sumo.routing.tables import Entries, ExitTables

# Times are capped here, which also stands for "no way". A capped potential is still consistent.
_FAR = (1 << 31) - 1
_SEEDS = 8


def first_exits(sources: Sequence[int], edge_count: int) -> tuple[array[int], int]:
    """Where each edge's exits begin once sorted by source, and the most that any edge has."""
    counts = [0] * edge_count
    for source in sources:
        counts[source] += 1
    return array("i", accumulate(counts, initial=0)), max(counts)


def entries(
    edge_count: int, sources: Sequence[int], targets: Sequence[int], ticks: Sequence[int]
) -> Entries:
    order = sorted(range(len(targets)), key=targets.__getitem__)
    firsts, most = first_exits(targets, edge_count)
    return Entries(
        firsts, array("i", [sources[k] for k in order]), array("q", [ticks[k] for k in order]), most
    )


def potentials(tables: ExitTables, sources: Sequence[int]) -> array[int]:
    """`POTENTIALS` for each edge: the time to each landmark, and minus the time from it."""
    edge_count = len(tables.first_exits) - 1
    times_from = _surveyor(tables.first_exits, tables.targets, tables.ticks, tables.most_exits)
    times_to = _surveyor(*tables.entries)

    def round_trips(there: array[int], back: array[int]) -> list[int]:
        return [time if time < _FAR else -1 for time in map(add, there, back)]

    # Landmarks on an island or a dead end would bound nothing: start in the best-connected part.
    seeds = {sources[k * len(sources) // _SEEDS] for k in range(_SEEDS)} if sources else {0}
    nearest: list[int] = [-1] * edge_count
    for seed in sorted(seeds):
        trips = round_trips(times_from(seed), times_to(seed))
        nearest = min(nearest, trips, key=lambda times: times.count(-1))
        if 2 * nearest.count(-1) < edge_count:
            break
    table = array("i", [0]) * (POTENTIALS * edge_count)
    for column in range(0, POTENTIALS, 2):
        landmark = nearest.index(max(nearest))
        there, back = times_from(landmark), times_to(landmark)
        table[column::POTENTIALS] = array("i", back)
        table[column + 1 :: POTENTIALS] = array("i", [-time for time in there])
        trips = round_trips(there, back)
        nearest = list(map(min, nearest, trips)) if column else trips
    return table


def _surveyor(
    firsts: array[int], ends: array[int], costs: array[int], most_exits: int
) -> Callable[[int], array[int]]:
    edge_count = len(firsts) - 1

    def times_from(edge: int) -> array[int]:
        times = array("I", [_FAR]) * edge_count
        Router(lambda: Survey(firsts, ends, costs, most_exits, times)).earliest(edge, 0, edge_count)
        return times

    return times_from
