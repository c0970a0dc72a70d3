"""The plain arrays that the maps read."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.model.signals import Schedule


class Entries(NamedTuple):
    """The ways into edge `k` are `firsts[k]` up to `firsts[k + 1]`."""

    firsts: array[int]
    sources: array[int]
    ticks: array[int]
    most: int  # Into any one edge.


class ExitTables(NamedTuple):
    """The exits of edge `k` are `first_exits[k]` up to `first_exits[k + 1]`."""

    first_exits: array[int]
    targets: array[int]
    ticks: array[int]  # From the stop line to the target's end.
    # How long after its green begins a standing vehicle is as good as gone.
    start_losses: array[int]
    lights: array[int]  # A place in `schedules`, or 0.
    # Each is its steady time, its cycle, and the start and end of each green, closed by one that
    # never comes.
    schedules: array[int]
    turns: array[int]  # A place in `Roads.turns`.
    aversions: array[int]  # Ticks that the target costs in traffic, beyond the time that it takes.
    entries: Entries
    potentials: array[int]
    most_exits: int


class Delays(NamedTuple):
    """What other vehicles add to each turn, in ticks, for each period from `begin` on."""

    delays: array[float]  # By period, turn and part of the light's cycle.
    marginal_costs: array[float]  # By period and turn: what one more vehicle takes from the others.
    begin: int
    period: int
    periods: int
    by_phase: bool  # Otherwise drivers know only a light's usual delay, which is in part 0.


def packed(lights: Sequence[Schedule | None]) -> tuple[array[int], array[int]]:
    """The `lights` and `schedules` of `ExitTables`."""
    schedules = array("q", [0])
    places: dict[int, int] = {id(None): 0}
    for schedule in lights:
        if schedule is not None and id(schedule) not in places:
            places[id(schedule)] = len(schedules)
            schedules.extend((schedule.steady, schedule.cycle))
            for window in (*schedule.windows, (NEVER, NEVER)):
                schedules.extend(window)
    return array("i", [places[id(schedule)] for schedule in lights]), schedules
