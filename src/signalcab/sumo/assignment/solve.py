"""Traffic assignment: first routes, the iterations, and the choice among the best that they met."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil, inf
from statistics import fmean
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.assignment.history import Candidate, History
from signalcab.sumo.assignment.iterations import Iterations
from signalcab.sumo.assignment.loading import edge_loads, enter_run, entry_waits, new_link_costs
from signalcab.sumo.assignment.objectives import goal_of, parameters_for
from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.assignment.rerouting import RouteChoice
from signalcab.sumo.assignment.stopping import limits_of
from signalcab.sumo.assignment.timetables import lone_routes, timed_trips
from signalcab.sumo.model.convergence import Convergence, StopReason
from signalcab.sumo.model.loads import EdgeLoad, Simulated
from signalcab.sumo.model.persons import Person
from signalcab.sumo.model.settings import REPORTED_SEEDS, TICKS_PER_SECOND, Options, Report
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.draws import run_all, typical
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import OnArrivals, Results, Simulator


class Assigned(NamedTuple):
    trips: dict[int, RoutedTrip]  # By their places among the vehicles.
    loads: list[EdgeLoad]
    convergence: Convergence | None = None  # None if no vehicle had a choice to make in traffic.
    simulated: Simulated | None = None
    lone: int = 0  # Those with a lone vehicle's times.


class _Tried(NamedTuple):
    candidate: Candidate
    runs: list[Results]
    score: float  # The mean trip, and one standard error of it for each teleport in a run.


class Assignment:
    """`vehicles` are in order of departure."""

    def __init__(
        self,
        graphs: Graphs,
        vehicles: Sequence[Vehicle],
        options: Options,
        parameters: Parameters,
        report: Report,
    ) -> None:
        self._graphs, self._vehicles, self._options, self._report = (
            graphs,
            vehicles,
            options,
            report,
        )
        self._wanted = [k for k, vehicle in enumerate(vehicles) if not vehicle.trip.given]
        if options.iterations is None:
            parameters = parameters_for(
                options.objective, parameters, len(self._wanted), len(graphs.roads.edges)
            )
        self._parameters, self._goal = parameters, goal_of(options.objective, parameters)
        self._limits = limits_of(options)
        self._choice = RouteChoice(graphs, options, parameters, report)

    def run(
        self,
        persons: Sequence[Person],
        on_error: Callable[[int, InputError], None],
        judge: Callable[[Fleet], Simulator] | None = None,
    ) -> Assigned:
        """`on_error` gets each vehicle that has no route. `judge` makes the simulator that has the
        last word, if that is not our own."""
        graphs, options, goal = self._graphs, self._options, self._goal
        costs = new_link_costs(graphs.roads, self._vehicles, goal, self._parameters)
        first = self._first_routes(costs, on_error)
        if not first:
            return Assigned({}, [])
        indices = sorted(first)
        fleet = Fleet([self._vehicles[k] for k in indices], persons)
        arrivals = [first[k].arrive for k in indices]
        exact = lone_routes(graphs, fleet.vehicles, arrivals, options) if goal.is_marginal else {}
        paths = [exact.get(number) or first.pop(k).path for number, k in enumerate(indices)]
        candidates = [Candidate(Routes(fleet, paths, graphs.roads), inf, 0)]
        del paths, arrivals  # Routes that are replaced would stay in memory.
        movable = [k for k, v in enumerate(fleet.vehicles) if not (v.trip.given or k in exact)]
        ours, history = (
            BuiltinSimulator(graphs.roads, fleet, options),
            History(len(indices), goal, self._parameters),
        )
        iterations = Iterations(
            ours,
            self._choice,
            costs,
            movable,
            history,
            options,
            self._report,
        )
        reason: StopReason | None = None
        if movable:
            candidates, reason = iterations.improve(candidates.pop().routes, self._limits)
        best = self._best(ours, candidates, iterations)
        if judge:
            best = self._judged(judge(fleet), best, iterations, bool(movable))
        simulated, results = self._simulated(best.runs, fleet), typical(best.runs, fleet)
        if not costs.is_open_on(results.leaves):
            enter_run(costs, results, fleet, self._choice.graph_of)
        loads = edge_loads(costs, entry_waits(results, fleet), results.teleports)
        del costs, iterations, ours  # Their tables make room for the timetables.
        lone = () if judge else exact
        return Assigned(
            dict(zip(indices, timed_trips(graphs, fleet, results, lone), strict=True)),
            loads,
            Convergence(options.objective, (*history.iterations,), best.candidate.gap, reason)
            if reason
            else None,
            simulated,
            len(lone),
        )

    def _first_routes(
        self, costs: LinkCosts, on_error: Callable[[int, InputError], None]
    ) -> dict[int, RoutedTrip]:
        vehicles = self._vehicles
        first = {
            k: RoutedTrip(v.trip.given, v.depart) for k, v in enumerate(vehicles) if v.trip.given
        }
        for index, found in self._choice.first_routes(
            vehicles, self._wanted, costs.delays, self._goal.starts_blind
        ):
            if isinstance(found, InputError):
                on_error(index, found)
            else:
                first[index] = found
        return first

    def _best(self, ours: Simulator, candidates: list[Candidate], iterations: Iterations) -> _Tried:
        """On the same drivers for each. A large demand gets fewer, as its mean varies less."""
        affordable = max(self._parameters.most_edges // len(candidates[0].routes.edges), 1)
        enough = ceil(self._parameters.enough_trips / len(ours.fleet.departs))
        count = min(REPORTED_SEEDS, affordable, REPORTED_SEEDS if len(candidates) > 1 else enough)
        known, iterations.first_run = iterations.first_run, None
        tried = partial(self._tried, ours, count, iterations.history.noise, "Timing", known)
        return min(map(tried, candidates[: max(affordable // count, 1)]), key=lambda own: own.score)

    def _judged(
        self, judge: Simulator, ours: _Tried, iterations: Iterations, may_move: bool
    ) -> _Tried:
        """Our own choice stands unless another is better by more than chance."""
        noise = iterations.history.noise
        tried = partial(self._tried, judge, self._parameters.sumo_draws, noise)
        best = tried("sumo, run 1", None, ours.candidate)
        for number in range(2, self._parameters.sumo_candidates + 1):
            if not (may_move and iterations.room) or self._limits[-1].holds(iterations.history):
                break
            other = tried(
                f"sumo, run {number}", None, iterations.corrected(best.candidate, best.runs)
            )
            if other.score < best.score * (1 - noise):
                best = other
        return best

    def _tried(
        self,
        simulator: Simulator,
        count: int,
        noise: float,
        stage: str,
        known: Results | None,
        candidate: Candidate,
    ) -> _Tried:
        """`known` is a run on the first seed, which may be of these very routes."""
        fleet, seeds = simulator.fleet, range(self._options.seed, self._options.seed + count)

        def run(seed: int, progress: OnArrivals, threads: int) -> Results:
            if known and known.routes is candidate.routes and seed == seeds[0]:
                return known
            return simulator.run(candidate.routes, seed, None, progress, threads)

        total = count * len(fleet.departs)
        runs = run_all(
            run, seeds, self._options.threads, lambda done: self._report(stage, done, total)
        )
        scores = (own.mean_trip(fleet) * (1 + noise * sum(own.teleports)) for own in runs)
        return _Tried(candidate, runs, fmean(scores))

    def _simulated(self, runs: Sequence[Results], fleet: Fleet) -> Simulated:
        def mean_trip(is_given: bool) -> float:
            own = [k for k, v in enumerate(fleet.vehicles) if bool(v.trip.given) == is_given]
            arrived = fmean(sum(map(run.arrives.__getitem__, own)) for run in runs)
            return (
                (arrived - sum(map(fleet.departs.__getitem__, own)))
                / (len(own) or 1)
                / TICKS_PER_SECOND
            )

        return Simulated(
            range(self._options.seed, self._options.seed + len(runs)),
            self._options.simulator,
            tuple(run.mean_trip(fleet) for run in runs),
            tuple(sum(run.teleports) for run in runs),
            mean_trip(False),
            mean_trip(True),
        )
