"""What `simulate`, `route` and `retime` return. Times are seconds."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from signalcab.errors import InputError, excerpt
from signalcab.files import check_output
from signalcab.sumo.api.arguments import FilePath
from signalcab.sumo.api.programs import SignalProgram, shown
from signalcab.sumo.formats import outputs
from signalcab.sumo.formats.programs import write_programs
from signalcab.sumo.model.convergence import Iteration, StopReason
from signalcab.sumo.model.intervals import Estimate, estimate
from signalcab.sumo.model.measures import ARRIVED
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.runs import (
    EdgeRow,
    LightRow,
    SeedRun,
    TripRow,
    edge_rows,
    light_rows,
    trip_rows,
)
from signalcab.sumo.model.settings import SimulatorName
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.verbs.routed import Routed

if TYPE_CHECKING:
    from signalcab.sumo.api.project import Project
    from signalcab.sumo.verbs.retime import Retimed

_Row = TypeVar("_Row")


class SeedRow(NamedTuple):
    """One run. The means are of all its vehicles."""

    seed: int
    vehicles: int
    arrived: int
    teleports: int
    mean_trip: float
    mean_delay: float
    mean_stops: float


@dataclass(frozen=True, repr=False)
class SimulationResult:
    """The runs of a project on some seeds. Each table has the rows of all of them."""

    _scenario: Scenario
    _runs: tuple[SeedRun, ...]

    @property
    def simulator(self) -> SimulatorName:
        return self._scenario.options.simulator

    @property
    def mean_trip(self) -> float:
        """Duration and delay in departing, of all vehicles on all seeds."""
        return fmean(run.mean_trip for run in self._runs)

    @property
    def mean_delay(self) -> float:
        """Time loss and delay in departing."""
        return fmean(run.mean_delay for run in self._runs)

    @property
    def interval(self) -> Estimate:
        """The mean trip, with its 95% confidence interval."""
        return estimate([run.mean_trip for run in self._runs])

    @property
    def seeds(self) -> tuple[SeedRow, ...]:
        return tuple(
            SeedRow(
                run.seed,
                sum(run.fates),
                run.fates[ARRIVED],
                run.teleports,
                run.mean_trip,
                run.mean_delay,
                run.mean_stops,
            )
            for run in self._runs
        )

    @cached_property
    def trips(self) -> tuple[TripRow, ...]:
        return self._table(trip_rows)

    @cached_property
    def edges(self) -> tuple[EdgeRow, ...]:
        return self._table(edge_rows)

    @cached_property
    def lights(self) -> tuple[LightRow, ...]:
        return self._table(light_rows)

    def against(self, other: SimulationResult) -> Estimate:
        """How much longer the mean trip is here than there, seed by seed."""
        if [run.seed for run in self._runs] != [run.seed for run in other._runs]:
            raise InputError("expected two results on the same seeds")
        return estimate(
            [a.mean_trip - b.mean_trip for a, b in zip(self._runs, other._runs, strict=True)]
        )

    def write_tripinfo(
        self, path: FilePath, *, seed: int | None = None, unfinished: bool = False
    ) -> None:
        """This and the other writers give one seed's run, by default the first."""
        outputs.write_tripinfo(
            _output(path, self._scenario), self._run(seed), self._scenario.roads, unfinished
        )

    def write_summary(self, path: FilePath, *, seed: int | None = None) -> None:
        outputs.write_summary(_output(path, self._scenario), self._run(seed))

    def write_statistics(self, path: FilePath, *, seed: int | None = None) -> None:
        outputs.write_statistics(_output(path, self._scenario), self._run(seed))

    def write_edge_data(self, path: FilePath, *, seed: int | None = None) -> None:
        outputs.write_mean_data(
            _output(path, self._scenario), self._run(seed), self._scenario.roads
        )

    def _run(self, seed: int | None) -> SeedRun:
        for run in self._runs:
            if seed in (None, run.seed):
                return run
        raise InputError(
            f"seed: expected {self._runs[0].seed} to {self._runs[-1].seed}, found {excerpt(seed)}"
        )

    def _table(self, rows: Callable[[SeedRun, Roads], Iterable[_Row]]) -> tuple[_Row, ...]:
        return tuple(row for run in self._runs for row in rows(run, self._scenario.roads))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SimulationResult) and (self.seeds, self.trips) == (
            other.seeds,
            other.trips,
        )

    def __hash__(self) -> int:
        return hash(self.seeds)

    def __repr__(self) -> str:
        seeds = f"{len(self._runs)} seed{'s' * (len(self._runs) > 1)}"
        return (
            f"<SimulationResult of {self.seeds[0].vehicles:,} vehicles on {seeds}: "
            f"mean trip {self.mean_trip:.1f} s, mean delay {self.mean_delay:.1f} s>"
        )


@dataclass(frozen=True, repr=False, eq=False)
class RoutingResult:
    """A project's trips with our routes."""

    _routed: Routed

    @cached_property
    def project(self) -> Project:
        """With the new routes in place of its route files."""
        return _project(self._routed.changed())

    @property
    def mean_trip(self) -> float:
        """As `project.simulate` gives it on `seeds`; or if there are none, for lone vehicles."""
        if simulated := self._routed.simulated:
            return fmean(simulated.mean_trips)
        summary = self._routed.summary()
        total = summary.routed * summary.routed_trip + summary.driven_as_given * summary.given_trip
        return total / (summary.routed + summary.driven_as_given or 1)

    @property
    def seeds(self) -> range:
        return self._routed.simulated.seeds if self._routed.simulated else range(0)

    @property
    def stop_reason(self) -> StopReason | None:
        """None if there was nothing to iterate."""
        return self._routed.convergence.stop_reason if self._routed.convergence else None

    @property
    def iterations(self) -> tuple[Iteration, ...]:
        return self._routed.convergence.iterations if self._routed.convergence else ()

    @property
    def relative_gap(self) -> float | None:
        return self._routed.convergence.gap if self._routed.convergence else None

    def write_routes(self, path: FilePath) -> None:
        self._routed.write(_output(path, self._routed.scenario))

    def __repr__(self) -> str:
        end = f", {len(self.iterations)} iterations, stopped by {self.stop_reason!r}" * bool(
            self.iterations
        )
        return (
            f"<RoutingResult of {self._routed.summary().routed:,} vehicles: mean trip "
            f"{self.mean_trip:.1f} s{end}>"
        )


@dataclass(frozen=True, repr=False, eq=False)
class RetimingResult:
    """A project's lights with new programs, or with the given ones if none were clearly better."""

    _retimed: Retimed

    @cached_property
    def project(self) -> Project:
        """With the new programs, and with the routes that go with them if those were asked for."""
        return _project(self._retimed.after.scenario)

    @cached_property
    def before(self) -> SimulationResult:
        return SimulationResult(self._retimed.before.scenario, (*self._retimed.before.runs,))

    @cached_property
    def after(self) -> SimulationResult:
        return SimulationResult(self._retimed.after.scenario, (*self._retimed.after.runs,))

    @property
    def programs(self) -> tuple[SignalProgram, ...]:
        """Of the lights that changed."""
        return (*map(shown, self._retimed.after.programs),)

    def write_programs(self, path: FilePath) -> None:
        write_programs(_output(path, self._retimed.before.scenario), self._retimed.after.programs)

    def write_routes(self, path: FilePath) -> None:
        if not (routed := self._retimed.after.routed):
            raise InputError("there are no routes to write; pass with_routes=True to retime")
        routed.write(_output(path, self._retimed.before.scenario))

    def __repr__(self) -> str:
        return (
            f"<RetimingResult of {len(self.programs)} lights: mean delay "
            f"{self.before.mean_delay:.1f} s before, {self.after.mean_delay:.1f} s after>"
        )


def _project(scenario: Scenario) -> Project:
    from signalcab.sumo.api.project import Project

    return Project(scenario)


def _output(path: FilePath, scenario: Scenario) -> str:
    if (name := os.fsdecode(path)).upper() != "NUL":
        check_output(name, scenario.input_files)
    return name
