"""The iterations: drive everyone, learn the delays, and offer some vehicles new routes."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from random import Random

from signalcab.sumo.assignment.convergence import Candidate, Progression
from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.assignment.loading import enter_run
from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.assignment.rerouting import Rerouting
from signalcab.sumo.model.convergence import Iteration
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Options, Report
from signalcab.sumo.simulation.fleet import Routes
from signalcab.sumo.simulation.results import Results, Simulator


class Iterations:
    """`movable` are the vehicles whose routes may change."""

    def __init__(
        self,
        simulator: Simulator,
        roads: Roads,
        rerouting: Rerouting,
        costs: LinkCosts,
        movable: Sequence[int],
        options: Options,
        report: Report,
    ) -> None:
        self.history: list[Iteration] = []
        self.random = Random(options.seed)
        self._simulator, self._fleet, self._roads = simulator, simulator.fleet, roads
        self._rerouting, self._costs, self._movable = rerouting, costs, movable
        self._options, self._report = options, report
        self._enters: Sequence[int] = self._fleet.departs

    @property
    def room(self) -> int:
        """The iterations that the next correction may take, within the user's limit."""
        most, usual = self._options.iterations, PARAMETERS.corrected_iterations
        return min(most - len(self.history), usual) if most else usual

    def improve(self, routes: Routes) -> tuple[list[Candidate], bool]:
        """The best routes met, and whether they had ceased to get better."""
        count, most = len(self._fleet.departs), self._options.iterations
        progression = Progression(count, self._options.objective)
        while True:
            results = self._drive(routes)
            mean_trip, teleports = results.mean_trip(self._fleet), sum(results.teleports)
            queue_share = self._learn(results)
            start = routes
            if progression.is_setback(mean_trip):
                start = progression.candidates[0].routes
            else:
                self._enters = results.enters
            del results  # Two at once would double the memory.
            share = progression.share(queue_share)
            moved, gap, share_moved = self._move(start, share)
            self.history.append(Iteration(mean_trip, gap, share_moved, teleports))
            progression.keep(Candidate(routes, mean_trip, gap))
            affordable = PARAMETERS.most_driving / (mean_trip * count or 1) - 1
            limit = most or min(PARAMETERS.most_iterations, affordable)
            is_costly = mean_trip * count > PARAMETERS.costly_driving
            is_hurried = is_costly and queue_share <= PARAMETERS.light_queues and not most
            is_settled = progression.has_stalled(gap, is_hurried) or not (
                share_moved or gap > progression.noise
            )
            is_last = len(self.history) + 1 > limit
            if is_settled and is_hurried and self._options.objective == "system":
                return [Candidate(moved, inf, gap)], True
            if is_settled or (is_last and progression.has_equilibrium):
                return progression.candidates, True
            if is_last:  # The last move is untried, but probably a gain.
                return [Candidate(moved, inf, gap), *progression.candidates[:-1]], False
            routes = moved

    def checked(self, routes: Routes, results: Results) -> tuple[float, float]:
        """Count that run as an iteration. Returns its relative gap and its share of queueing."""
        queue_share = self._learn(results)
        self._enters = results.enters
        _, gap, _ = self._move(routes, 0)
        self.history.append(
            Iteration(results.mean_trip(self._fleet), gap, 0, sum(results.teleports))
        )
        return gap, queue_share

    def corrected(self, candidate: Candidate, trusted: Sequence[Results]) -> Candidate:
        """Some more iterations, on costs that are shifted to agree with those runs of it."""
        routes, gap = candidate.routes, candidate.gap
        theirs = self._costs.blank()
        for results in trusted:
            self._learn(self._drive(routes))
            enter_run(theirs, results, self._fleet, self._rerouting.graph_of)
        theirs.settle()
        self._costs.correct_towards(theirs)
        self._enters = trusted[0].enters
        for _ in range(self.room):
            routes, gap, share_moved = self._move(routes, PARAMETERS.least_share)
            results = self._drive(routes)
            self._learn(results)
            mean_trip = results.mean_trip(self._fleet)
            self.history.append(Iteration(mean_trip, gap, share_moved, sum(results.teleports)))
        return Candidate(routes, inf, gap)

    def _stage(self) -> str:
        return f"Iteration {len(self.history) + 1}"

    def _drive(self, routes: Routes) -> Results:
        def progress(arrived: int) -> None:
            self._report(self._stage(), arrived, len(self._fleet.departs))

        seed = self.random.getrandbits(30)
        return self._simulator.run(routes, seed, None, progress, self._options.threads)

    def _learn(self, results: Results) -> float:
        """The share of all time that vehicles lost to each other."""
        enter_run(self._costs, results, self._fleet, self._rerouting.graph_of)
        self._costs.settle()
        queued = sum(self._costs.edge_ticks[2::3]) + sum(results.enters) - sum(self._fleet.departs)
        return queued / (sum(results.arrives) - sum(self._fleet.departs) or 1)

    def _move(self, routes: Routes, share: float) -> tuple[Routes, float, float]:
        """The new routes, the relative gap of the old ones, and the share of vehicles moved."""
        movable, paths = self._movable, list(routes.paths)
        asked = max(share, PARAMETERS.least_sample / len(movable))
        lots = {k: lot for k in movable if (lot := self.random.random()) < asked}
        costs = gains = moved = 0.0
        for index, offer in self._rerouting.offers(
            self._fleet.vehicles, [*lots], self._costs.delays, paths, self._enters, self._stage()
        ):
            if offer.present_cost < inf:
                costs, gains = costs + offer.present_cost, gains + offer.gain
            if lots[index] < share and offer.gain >= PARAMETERS.least_gain * offer.present_cost > 0:
                paths[index], moved = offer.path, moved + 1
        if moved:
            routes = Routes(self._fleet, paths, self._roads, routes)
        return routes, gains / (costs or 1), moved / len(movable)
