"""What is measured in a run of a project as it stands."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from typing import Any, NamedTuple

WAITING, RUNNING, ARRIVED, DISCARDED = range(4)  # What had become of a vehicle when the run ended.


@dataclass
class Measures:
    """What sumo's outputs hold, in seconds, metres, and metres a second. Empty if not asked for."""

    # For each vehicle:
    time_losses: array[float]  # Against driving at the speed that it wants, its stops aside.
    waiting_times: array[float]  # Standing, its stops aside.
    route_lengths: array[float]
    depart_positions: array[float]
    depart_speeds: array[float]
    arrival_positions: array[float]
    arrival_speeds: array[float]
    depart_lanes: array[int]  # Counted from the right.
    arrival_lanes: array[int]
    # For each edge, the totals of all vehicles:
    edge_seconds: array[float]  # With the front on it,
    edge_overlaps: array[float]  # and then with only the back.
    edge_metres: array[float]
    edge_losses: array[float]
    edge_waits: array[float]
    edges_entered: array[int]
    edges_left: array[int]
    # For each step with traffic, four numbers: its time; the vehicles that stand, and all that are
    # on the road, but for those at their stops; and the sum of the speeds of those.
    timeline: array[float]

    @classmethod
    def blank(cls, vehicles: int, edges: int) -> Measures:
        sizes = [("d", vehicles)] * 7 + [("i", vehicles)] * 2 + [("d", edges)] * 5
        columns: list[Any] = [array(code, [0]) * size for code, size in sizes + [("i", edges)] * 2]
        return cls(*columns, timeline=array("d"))  # type: ignore[misc]


class PhaseTimes(NamedTuple):
    """How long a phase ran while there was traffic, in ticks."""

    runs: int
    total: int
    least: int
    most: int
