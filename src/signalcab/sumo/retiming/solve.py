"""Retiming from start to end: first guesses, the search, and the check on fresh drivers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from math import sqrt
from random import Random
from statistics import fmean, stdev
from typing import NamedTuple

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Options, Report, RetimingOptions
from signalcab.sumo.model.signals import Program
from signalcab.sumo.retiming.constraints import Light
from signalcab.sumo.retiming.first_guess import first_guesses
from signalcab.sumo.retiming.flows import Flows
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.search import Search, Timings
from signalcab.sumo.retiming.trials import Study, Trials
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.draws import run_all
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import Results, Simulator

Programs = Mapping[str, Program]
# Routes for the trips under those programs: the final ones, or else quick ones for the search.
Router = Callable[[Programs, bool], Routes]


class Retimed(NamedTuple):
    programs: Programs  # Of the lights that changed.
    before: list[Results]  # On fresh draws of the drivers.
    after: list[Results]
    refusal: str = ""  # Why the given programs stay, if they do.


class Retiming:
    def __init__(
        self,
        roads: Roads,
        fleet: Fleet,
        lights: Sequence[Light],
        options: Options,
        retiming: RetimingOptions,
        report: Report,
        executor: Executor | None,
    ) -> None:
        self._roads, self._fleet, self._lights = roads, fleet, lights
        self._threads, self._effort, self._report = options.threads, retiming.effort, report
        self._executor, self._random = executor, Random(options.seed)
        self._done = self._runs = 0

    def run(self, routes: Routes, router: Router | None, sumo: Simulator | None) -> Retimed:
        """`routes` go with the given programs. `router` is None if all of them are fixed."""
        judge = sumo or BuiltinSimulator(self._roads, self._fleet)
        draws = PARAMETERS.sumo_draws if sumo else PARAMETERS.draws
        seeds = [self._random.getrandbits(30) for _ in range(draws)]
        before = self._judged(judge, routes, {}, seeds)
        if not self._lights:
            return Retimed({}, before, before, "the network has no light that may be retimed")
        finalists = self._finalists(routes, router)
        if not finalists:
            bound = PARAMETERS.most_added_wait
            refusal = f"every timing found made some approach more than {bound} s slower"
            return Retimed({}, before, before, refusal)
        checked = [
            (
                programs,
                self._judged(judge, router(programs, True) if router else routes, programs, seeds),
            )
            for programs in finalists[: PARAMETERS.sumo_finalists if sumo and not router else 1]
        ]
        programs, after = min(checked, key=lambda pair: fmean(self._trips(pair[1])))
        gains = [
            old - new for old, new in zip(self._trips(before), self._trips(after), strict=True)
        ]
        chance = 2 * stdev(gains) / sqrt(len(gains))
        if programs and fmean(gains) > max(
            chance, PARAMETERS.least_gain * fmean(self._trips(before))
        ):
            return Retimed(programs, before, after)
        return Retimed({}, before, before, "no timing found is clearly better on fresh draws")

    def _finalists(self, routes: Routes, router: Router | None) -> list[Programs]:
        """The best first. None of them starves an approach."""
        flows, trials = self._set_up(routes)
        given = trials.run([(None, self._random.getrandbits(30)) for _ in range(PARAMETERS.draws)])
        steps = len(self._fleet.departs) * min(outcome.mean_trip for outcome in given)
        runs = min(
            max(PARAMETERS.vehicle_steps / (steps or 1), PARAMETERS.least_runs),
            PARAMETERS.most_runs,
        )
        self._runs = runs = round(runs * self._effort)
        width = max(round(sqrt(self._effort)), 1)
        search = Search(trials, flows, given, width, self._random)
        guesses = first_guesses(self._lights, flows, self._random)
        timings = search.best_start(guesses, round(runs * PARAMETERS.start_share))
        rest = max(runs - self._done - PARAMETERS.finalists * PARAMETERS.draws, 0)
        timings = search.improved(timings, rest // 3, 0.2, 0.5)[-1]
        if router:
            flows, trials = self._set_up(router(self._programs(timings), False))
            search = Search(trials, flows, given, width, self._random)
        repair = round(max(runs, PARAMETERS.least_runs) * PARAMETERS.repair_share)
        for share in (rest - rest // 3, *[repair] * PARAMETERS.repairs):
            search.tighten()
            history = search.improved(timings, share, 0.5, 1)
            spaced = history[:: -max(len(history) // (2 * PARAMETERS.finalists), 1)]
            ranked = search.ranked(spaced[: PARAMETERS.finalists], PARAMETERS.draws)
            if fair := [own for own, worst in ranked if worst <= PARAMETERS.most_added_wait]:
                return [*map(self._programs, fair)]
            timings = ranked[0][0]
        return []

    def _set_up(self, routes: Routes) -> tuple[Flows, Trials]:
        def on_run() -> None:
            self._done += 1
            self._report("Retiming", self._done, max(self._runs, self._done))

        flows = Flows(self._roads, self._lights, self._fleet, routes)
        study = Study(self._roads, self._fleet, routes, self._lights, flows.edge_lights)
        return flows, Trials(study, self._threads, self._executor, on_run)

    def _programs(self, timings: Timings) -> Programs:
        return {
            light.program.light: light.program_of(timing)
            for light, timing in zip(self._lights, timings, strict=True)
            if timing != light.given
        }

    def _judged(
        self, judge: Simulator, routes: Routes, programs: Programs, seeds: list[int]
    ) -> list[Results]:
        total = len(seeds) * len(self._fleet.departs)
        stage = "Checking the new lights" if programs else "Timing the given lights"
        runs = [(routes, seed, programs) for seed in seeds]
        return run_all(judge, runs, self._threads, lambda done: self._report(stage, done, total))

    def _trips(self, runs: list[Results]) -> list[float]:
        return [results.mean_trip(self._fleet) for results in runs]
