"""What any simulator returns, and how it is called."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

from signalcab.sumo.model.measures import WAITING, Measures, PhaseTimes
from signalcab.sumo.model.requests import Router
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.simulation.fleet import Fleet, Routes

# Gets the number of vehicles that have arrived. It may raise, and the run then ends.
OnArrivals = Callable[[int], None]


@dataclass
class Results:
    """Times are ticks, and mean what those of a `Timetable` do. A vehicle that had not arrived when
    the run ended counts as arriving then."""

    routes: Routes
    # For each vehicle:
    enters: array[int]
    arrives: array[int]
    fates: array[int]
    paces: array[float]  # Its driver's speed, over that of the type's mean driver.
    halts: array[int]  # How often it came to a stand, its stops aside.
    # For each route index:
    leaves: array[int]
    restarts: array[int]
    red_waits: array[int]  # Seconds at an adaptive light's red, up to the first green.
    held_up: array[float]  # Seconds that other vehicles stood on its account.
    stop_times: array[int]  # For each stop, the arrival and then the departure.
    teleports: array[int]  # For each edge.
    crossing_waits: array[float]  # For each pedestrian crossing: the seconds of all who waited,
    crossing_counts: array[int]  # and the persons who crossed.
    measures: Measures
    end: int = 0  # Of the run.
    phase_times: dict[str, list[PhaseTimes]] = field(default_factory=dict)  # By light, if measured.

    @classmethod
    def blank(cls, fleet: Fleet, routes: Routes, roads: Roads, is_measured: bool) -> Results:
        count, indices, ticks = len(fleet.departs), len(routes.edges), array("q", [0])
        return cls(
            routes,
            array("q", [-1]) * count,
            ticks * count,
            array("b", [WAITING]) * count,
            array("d", [1]) * count,
            array("i", [0]) * count,
            ticks * indices,
            ticks * indices,
            array("H", [0]) * indices,
            array("f", [0]) * indices,
            ticks * (2 * len(fleet.stop_positions)),
            array("i", [0]) * len(roads.edges),
            array("d", [0]) * len(roads.crossings),
            array("i", [0]) * len(roads.crossings),
            Measures.blank(count * is_measured, len(roads.edges) * is_measured),
        )

    def mean_trip(self, fleet: Fleet) -> float:
        """In seconds, with any wait to depart."""
        return (sum(self.arrives) - sum(fleet.departs)) / len(fleet.departs) / TICKS_PER_SECOND


class Simulator(Protocol):
    @property
    def fleet(self) -> Fleet: ...

    def as_in_sumo(self, router: Router | None) -> Simulator:
        """One whose runs are those of the project as it stands: they stop at its end, let vehicles
        change their routes, and are measured."""
        ...

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: OnArrivals | None = None,
        threads: int = 1,
    ) -> Results:
        """Drive every vehicle to its end. One seed gives the same drivers on any routes.

        `programs` run at the lights that they name. Threads may call this at once.
        """
        ...
