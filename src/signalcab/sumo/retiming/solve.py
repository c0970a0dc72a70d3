"""The search for new programs: first guesses, tuning, and the best that starve no approach."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from random import Random

from signalcab.sumo.model.settings import TICKS_PER_SECOND, Options, Report, RetimingOptions
from signalcab.sumo.model.signals import Program
from signalcab.sumo.retiming.constraints import AdjustableLight
from signalcab.sumo.retiming.first_guess import first_guesses
from signalcab.sumo.retiming.flows import Flows
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.search import LocalSearch, SignalPlan
from signalcab.sumo.retiming.trials import Evaluator, Study
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results

# The vehicles, and a run on the routes that they take under those new programs.
Traffic = Callable[[Sequence[Program]], tuple[Fleet, Results]]


class PlanSearch:
    def __init__(
        self,
        graphs: Graphs,
        lights: Sequence[AdjustableLight],
        options: Options,
        retiming: RetimingOptions,
        report: Report,
        executor: Executor | None,
    ) -> None:
        self._roads, self._lost_time = graphs.roads, graphs.trim[0] / TICKS_PER_SECOND
        self._lights, self._options, self._retiming = lights, options, retiming
        self._report, self._executor, self._random = report, executor, Random(options.seed)
        self._done = self._runs = self._end = 0

    def finalists(self, traffic: Traffic, may_reroute: bool) -> list[list[Program]]:
        """The best first, each with the programs that changed."""
        effort, random = self._retiming.effort, self._random
        flows, evaluator = self._set_up(*traffic(()))
        given = evaluator.run([(None, random.getrandbits(30)) for _ in range(PARAMETERS.draws)])
        steps = evaluator.study.size * min(outcome.mean_trip for outcome in given)
        steps *= TICKS_PER_SECOND / self._options.sumo.step_length
        runs = min(
            max(PARAMETERS.vehicle_steps / (steps or 1), PARAMETERS.least_runs),
            PARAMETERS.most_runs,
        )
        runs = min(runs, PARAMETERS.runs_per_light * len(self._lights))
        self._runs = runs = round(runs * effort)
        search = LocalSearch(evaluator, flows, given, effort, random)
        guesses = first_guesses(self._lights, flows, self._lost_time, random)
        plans = search.best_starts(guesses, round(runs * PARAMETERS.start_share))
        # The guesses with detectors come on top, so that fixed timings get no less than alone.
        extra = sum(any(timing.control != "fixed" for timing in own) for own in guesses)
        rest = max(runs + extra - self._done - PARAMETERS.finalists * PARAMETERS.draws, 0)
        self._runs += extra + rest // 3 * (len(plans) - 1)
        plans = [search.improved(plan, rest // 3, 0.2, 0.5)[-1] for plan in plans]
        plan = search.contenders(plans, PARAMETERS.late_lead)[-1]
        rivals = [other for other in plans if other is not plan]
        if may_reroute:
            flows, evaluator = self._set_up(*traffic(self._programs(plan)))
            search = LocalSearch(evaluator, flows, given, effort, random)
        repair = round(max(runs, PARAMETERS.least_runs) * PARAMETERS.repair_share)
        for share in (rest - rest // 3, *[repair] * PARAMETERS.repairs):
            search.tighten()
            history = search.improved(plan, share, 0.5, 1)
            spaced = history[:: -max(len(history) // PARAMETERS.finalists, 1)]
            ranked = search.ranked([*spaced[: PARAMETERS.finalists], *rivals], PARAMETERS.draws)
            if fair := [own for own, worst in ranked if worst <= PARAMETERS.most_added_wait]:
                return [*map(self._programs, fair)]
            plan, rivals = ranked[0][0], []
        return []

    def _set_up(self, fleet: Fleet, run: Results) -> tuple[Flows, Evaluator]:
        def on_run() -> None:
            self._done += 1
            self._report("Retiming", self._done, max(self._runs, self._done))

        lights, weights = self._lights, dict(self._retiming.weights)
        flows = Flows(self._roads, lights, fleet, run.routes)
        for number, light in enumerate(() if self._done else lights):
            light.useful_greens = flows.useful_greens(number, light)
        self._end = self._end or _horizon(fleet, run, flows)
        study = Study(
            self._roads,
            fleet,
            run.routes,
            self._options,
            lights,
            flows.edge_lights,
            weights,
            self._end,
        )
        return flows, Evaluator(study, self._options.threads, self._executor, on_run)

    def _programs(self, plan: SignalPlan) -> list[Program]:
        pairs = zip(self._lights, plan, strict=True)
        return [light.program_of(timing) for light, timing in pairs if timing != light.given]


def _horizon(fleet: Fleet, run: Results, flows: Flows) -> int:
    """The tick at which trials stop. A lock-up takes hours to clear, and shows long before that."""

    def driven(until: int) -> float:
        spans = zip(run.enters, run.arrives, strict=True)
        return (
            sum(min(end, until) - start for start, end in spans if start < until) / TICKS_PER_SECOND
        )

    most = max(PARAMETERS.most_slowdown * flows.free_seconds, PARAMETERS.cheap_run)
    clearing = 2 * flows.longest_trip + PARAMETERS.clearing_time
    ticks = range(0, fleet.departs[-1] + round(TICKS_PER_SECOND * clearing), TICKS_PER_SECOND)
    return TICKS_PER_SECOND * bisect(ticks, most, key=driven)
