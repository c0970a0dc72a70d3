"""The iterations: drive everyone, learn the delays, and offer some vehicles new routes."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from random import Random

from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.assignment.history import Candidate, History
from signalcab.sumo.assignment.loading import enter_run
from signalcab.sumo.assignment.rerouting import RouteChoice
from signalcab.sumo.assignment.stopping import Limit, stop_reason
from signalcab.sumo.model.convergence import Iteration, StopReason
from signalcab.sumo.model.settings import Options, Report
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.fleet import Routes
from signalcab.sumo.simulation.results import Results


class Iterations:
    """`movable` are the vehicles whose routes may change."""

    def __init__(
        self,
        simulator: BuiltinSimulator,
        choice: RouteChoice,
        costs: LinkCosts,
        movable: Sequence[int],
        history: History,
        options: Options,
        report: Report,
    ) -> None:
        self.history, self._parameters = history, history.parameters
        self._random = Random(options.seed)
        self._simulator, self._fleet = (
            simulator.with_headways(history.goal.headway_factor),
            simulator.fleet,
        )
        # First routes that may be kept are driven as they would be reported.
        self._as_reported = None if history.goal.starts_blind else simulator
        self.first_run: Results | None = None  # That run, while it is the only one.
        self._choice, self._costs, self._movable = choice, costs, movable
        self._options, self._report = options, report
        self._enters: Sequence[int] = self._fleet.departs

    @property
    def room(self) -> int:
        """The iterations that the next correction may take, within the user's limit."""
        most, usual = self._options.iterations, self._parameters.corrected_iterations
        return min(most - len(self.history.iterations), usual) if most else usual

    def improve(
        self, routes: Routes, limits: Sequence[Limit]
    ) -> tuple[list[Candidate], StopReason]:
        """The routes that are worth a closer look, and why there are no more."""
        history = self.history
        while not (reason := stop_reason(history, limits)):
            mean_trip, teleports = self._load(routes)
            is_last = any(limit.holds(history) for limit in limits)
            share = history.step_size() if self._parameters.keeps_last_move or not is_last else 0
            start = history.candidates[0].routes if history.is_setback else routes
            moved, gap, share_moved = self._move(start, share)
            history.keep(routes, Iteration(mean_trip, gap, share_moved, teleports))
            routes = moved
        is_cut_short = reason in ("iterations", "seconds")
        if (
            is_cut_short
            and share_moved
            and not 0 < history.goal.swinging_iterations <= history.runs
        ):
            rivals = (
                history.candidates[:-1]
                if history.queue_share > self._parameters.light_queues
                else []
            )
            return [Candidate(routes, inf, gap), *rivals], reason
        return history.candidates, reason

    def _load(self, routes: Routes) -> tuple[float, int]:
        """Drive them and learn from it. Returns the mean trip and the teleports."""
        self.first_run = None  # Two at once would double the memory.
        results = self._drive(routes)
        mean_trip = results.mean_trip(self._fleet)
        self.history.note_run(mean_trip, self._learn(results))
        if not self.history.is_setback:
            self._enters = results.enters
        if self.history.runs == 1 and self._as_reported:
            self.first_run = results
        return mean_trip, sum(results.teleports)

    def corrected(self, candidate: Candidate, trusted: Sequence[Results]) -> Candidate:
        """Some more iterations, on costs that are shifted to agree with those runs of it."""
        routes, gap = candidate.routes, candidate.gap
        theirs = self._costs.blank()
        for results in trusted:
            self._learn(self._drive(routes))
            enter_run(theirs, results, self._fleet, self._choice.graph_of)
        theirs.settle()
        self._costs.correct_towards(theirs)
        self._enters = trusted[0].enters
        for _ in range(self.room):
            routes, gap, share_moved = self._move(routes, self._parameters.least_share)
            results = self._drive(routes)
            self._learn(results)
            mean_trip = results.mean_trip(self._fleet)
            self.history.iterations.append(
                Iteration(mean_trip, gap, share_moved, sum(results.teleports))
            )
        return Candidate(routes, inf, gap)

    def _stage(self) -> str:
        return f"Iteration {len(self.history.iterations) + 1}"

    def _drive(self, routes: Routes) -> Results:
        def progress(arrived: int) -> None:
            self._report(self._stage(), arrived, len(self._fleet.departs))

        simulator, seed = self._simulator, self._random.getrandbits(30)
        if self._as_reported and not self.history.runs:
            simulator, seed = self._as_reported, self._options.seed
        return simulator.run(routes, seed, None, progress, self._options.threads)

    def _learn(self, results: Results) -> float:
        """The share of all time that vehicles lost to each other."""
        enter_run(self._costs, results, self._fleet, self._choice.graph_of)
        self._costs.settle()
        queued = sum(self._costs.edge_ticks[2::3]) + sum(results.enters) - sum(self._fleet.departs)
        return queued / (sum(results.arrives) - sum(self._fleet.departs) or 1)

    def _move(self, routes: Routes, share: float) -> tuple[Routes, float, float]:
        """The new routes, the relative gap of the old ones, and the share of vehicles moved."""
        movable, paths = self._movable, list(routes.paths)
        asked = max(share, self._parameters.least_sample / len(movable))
        lots = {k: lot for k in movable if (lot := self._random.random()) < asked}
        costs = gains = moved = 0.0
        for index, offer in self._choice.offers(
            self._fleet.vehicles, [*lots], self._costs.delays, paths, self._enters, self._stage()
        ):
            if offer.present_cost < inf:
                costs, gains = costs + offer.present_cost, gains + offer.gain
            if (
                lots[index] < share
                and offer.gain >= self._parameters.least_gain * offer.present_cost > 0
            ):
                paths[index], moved = offer.path, moved + 1
        if moved:
            routes = Routes(self._fleet, paths, self._choice.roads, routes)
        return routes, gains / (costs or 1), moved / len(movable)
