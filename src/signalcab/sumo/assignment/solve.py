"""Traffic assignment: first routes, the iterations, and the choice among the best that they met."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import ceil, inf
from random import Random
from statistics import fmean
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.sumo.assignment.convergence import Candidate, noise
from signalcab.sumo.assignment.iterations import Iterations
from signalcab.sumo.assignment.loading import edge_loads, enter_run, entry_waits, new_link_costs
from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.assignment.rerouting import Rerouting
from signalcab.sumo.assignment.timetables import lone_routes, timed_trips
from signalcab.sumo.model.convergence import Convergence
from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.settings import Options, Report
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.draws import run_all, typical
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import Results, Simulator


class Assigned(NamedTuple):
    trips: dict[int, RoutedTrip]  # By their places among the vehicles.
    loads: list[EdgeLoad]
    convergence: Convergence | None  # None if no vehicle had a choice to make in traffic.
    may_lock_up: bool  # Some run of the routes had teleports.


class _Tried(NamedTuple):
    candidate: Candidate
    runs: list[Results]
    score: float  # The mean trip, and one standard error of it for each teleport in a run.


class Assignment:
    """`judge` makes the simulator that has the last word, if that is not our own."""

    def __init__(
        self,
        graphs: Graphs,
        options: Options,
        report: Report,
        judge: Callable[[Fleet], Simulator] | None = None,
    ) -> None:
        self._graphs, self._options, self._report, self._judge = graphs, options, report, judge
        self._rerouting = Rerouting(graphs, options, report)
        self._seeds = Random(options.seed).sample(range(2**30), PARAMETERS.draws)

    def run(
        self, vehicles: Sequence[Vehicle], on_error: Callable[[int, InputError], None]
    ) -> Assigned:
        """`vehicles` are in order of departure. `on_error` gets each one that has no route."""
        graphs, options = self._graphs, self._options
        costs = new_link_costs(graphs.roads, vehicles, options.objective)
        first = {
            k: RoutedTrip(v.trip.given, v.depart) for k, v in enumerate(vehicles) if v.trip.given
        }
        wanted = [k for k in range(len(vehicles)) if k not in first]
        size = len(wanted) * len(graphs.roads.edges)
        is_huge = size > PARAMETERS.huge_demand and options.iterations is None
        is_blind = not is_huge or options.objective == "user"
        for index, found in self._rerouting.first_routes(vehicles, wanted, costs.delays, is_blind):
            if isinstance(found, InputError):
                on_error(index, found)
            else:
                first[index] = found
        if not first:
            return Assigned({}, [], None, False)
        indices = sorted(first)
        fleet = Fleet([vehicles[k] for k in indices])
        exact = lone_routes(graphs, fleet.vehicles, [first[k].arrive for k in indices], options)
        paths = [exact.get(number) or first.pop(k).path for number, k in enumerate(indices)]
        ours = BuiltinSimulator(graphs.roads, fleet)
        candidates = [Candidate(Routes(fleet, paths, graphs.roads), inf, 0)]
        del paths  # Those that are replaced would stay in memory.
        movable = [k for k, v in enumerate(fleet.vehicles) if not (v.trip.given or k in exact)]
        iterations = Iterations(
            ours.with_headways(PARAMETERS.reserve if options.objective == "system" else 1),
            graphs.roads,
            self._rerouting,
            costs,
            movable,
            options,
            self._report,
        )
        is_settled = True
        best = (
            self._first_if_enough(ours, candidates[0], iterations) if is_huge and movable else None
        )
        if not best:
            if movable:
                candidates, is_settled = iterations.improve(candidates.pop().routes)
            best = self._best(ours, candidates)
        if self._judge:
            best = self._judged(self._judge(fleet), best, iterations if movable else None)
        may_lock_up = any(any(run.teleports) for run in best.runs)
        results, gap = typical(best.runs, fleet), best.candidate.gap
        enter_run(costs, results, fleet, self._rerouting.graph_of)
        timed = timed_trips(graphs, fleet, results, () if self._judge else exact)
        has_converged = is_settled and gap <= PARAMETERS.converged_gap
        convergence = Convergence(options.objective, (*iterations.history,), gap, has_converged)
        return Assigned(
            dict(zip(indices, timed, strict=True)),
            edge_loads(costs, entry_waits(results, fleet), results.teleports),
            convergence if movable else None,
            may_lock_up,
        )

    def _first_if_enough(
        self, ours: Simulator, first: Candidate, iterations: Iterations
    ) -> _Tried | None:
        tried = self._tried(ours, first, self._seeds[:1], "Timing")
        gap, queue_share = iterations.checked(first.routes, tried.runs[0])
        is_enough = queue_share <= PARAMETERS.light_queues
        return tried._replace(candidate=first._replace(gap=gap)) if is_enough else None

    def _best(self, ours: Simulator, candidates: list[Candidate]) -> _Tried:
        """On the same drivers for each. A huge demand gets fewer, as its mean varies less."""
        affordable = max(PARAMETERS.most_edges // len(candidates[0].routes.edges), 1)
        enough = ceil(PARAMETERS.enough_trips / len(ours.fleet.departs))
        seeds = self._seeds[:affordable][: None if len(candidates) > 1 else max(enough, 2)]
        finalists = candidates[: max(affordable // len(seeds), 1)]
        tried = (self._tried(ours, candidate, seeds, "Timing") for candidate in finalists)
        return min(tried, key=lambda outcome: outcome.score)

    def _judged(self, judge: Simulator, ours: _Tried, iterations: Iterations | None) -> _Tried:
        """Our own choice stands unless another is better by more than chance."""
        seeds = self._seeds[: PARAMETERS.sumo_draws]
        best = self._tried(judge, ours.candidate, seeds, "sumo, run 1")
        for number in range(2, PARAMETERS.sumo_candidates + 1):
            if not (iterations and iterations.room):
                break
            candidate = iterations.corrected(best.candidate, best.runs)
            other = self._tried(judge, candidate, seeds, f"sumo, run {number}")
            if other.score < best.score * (1 - noise(len(judge.fleet.departs))):
                best = other
        return best

    def _tried(
        self, simulator: Simulator, candidate: Candidate, seeds: list[int], stage: str
    ) -> _Tried:
        total = len(seeds) * len(simulator.fleet.departs)
        runs = run_all(
            simulator,
            [(candidate.routes, seed, None) for seed in seeds],
            self._options.threads,
            lambda arrived: self._report(stage, arrived, total),
        )
        error = noise(len(simulator.fleet.departs))
        scores = (run.mean_trip(simulator.fleet) * (1 + error * sum(run.teleports)) for run in runs)
        return _Tried(candidate, runs, fmean(scores))
