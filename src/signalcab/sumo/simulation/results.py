"""What any simulator returns, and how it is called."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol

from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.simulation.fleet import Fleet, Routes

# Gets the number of vehicles that have arrived. It may raise, and the run then ends.
Progress = Callable[[int], None]


@dataclass
class Results:
    """Times are ticks, and mean what those of a `Timetable` do."""

    routes: Routes
    # For each vehicle:
    enters: array[int]
    arrives: array[int]
    paces: array[float]  # Its driver's speed, over that of the type's mean driver.
    hindered: array[int]  # 1 if another vehicle ever slowed it.
    halts: array[int]  # How often it came to a stand, its stops aside.
    # For each route index:
    leaves: array[int]
    restarts: array[int]
    red_waits: array[int]  # Seconds at an adaptive light's red, up to the first green.
    held_up: array[float]  # Seconds that other vehicles stood on its account.

    stop_times: array[int]  # For each stop, the arrival and then the departure.
    teleports: array[int]  # For each edge.

    @classmethod
    def blank(cls, fleet: Fleet, routes: Routes, edge_count: int) -> Results:
        count, indices, ticks = len(fleet.departs), len(routes.edges), array("q", [0])
        return cls(
            routes,
            array("q", [-1]) * count,
            ticks * count,
            array("d", [1]) * count,
            array("b", [0]) * count,
            array("i", [0]) * count,
            ticks * indices,
            ticks * indices,
            array("H", [0]) * indices,
            array("f", [0]) * indices,
            ticks * (2 * len(fleet.stop_positions)),
            array("i", [0]) * edge_count,
        )

    def mean_trip(self, fleet: Fleet) -> float:
        """In seconds, with any wait to depart."""
        return (sum(self.arrives) - sum(fleet.departs)) / len(fleet.departs) / TICKS_PER_SECOND


class Simulator(Protocol):
    fleet: Fleet

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: Progress | None = None,
        threads: int = 1,
    ) -> Results:
        """Drive every vehicle to its end. One seed gives the same drivers on any routes.

        `programs` retime the lights that they name. Threads may call this at once.
        """
        ...
