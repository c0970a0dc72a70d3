"""Gives a scenario new lights, if they are clearly better on seeds that the search never saw."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from statistics import fmean
from typing import NamedTuple

from signalcab.comparison import Comparison
from signalcab.errors import InputError
from signalcab.sumo.model.runs import SeedRun, class_delays
from signalcab.sumo.model.settings import REPORTED_SEEDS, USUAL_MAX_CYCLE, Listener, RetimingOptions
from signalcab.sumo.model.signals import Program
from signalcab.sumo.retiming.comparison import compared, verdict
from signalcab.sumo.retiming.constraints import adjustable_lights
from signalcab.sumo.retiming.corridor import busiest_corridor
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.solve import PlanSearch
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results
from signalcab.sumo.verbs.judge import suggest_sumo
from signalcab.sumo.verbs.route import route
from signalcab.sumo.verbs.routed import Routed
from signalcab.sumo.verbs.simulate import Runner, simulate


class Variant(NamedTuple):
    """A scenario under some programs, and how it fares."""

    programs: Sequence[Program]  # Of the lights that changed.
    routed: Routed | None  # The routes that go with those, if they were asked for.
    scenario: Scenario
    runs: list[SeedRun]


class Retimed(NamedTuple):
    before: Variant
    after: Variant
    comparison: Comparison


def retime(
    scenario: Scenario,
    retiming: RetimingOptions,
    listener: Listener,
    executor: Executor | None = None,
) -> Retimed:
    _check(retiming)
    options, quiet = scenario.options, Listener(report=listener.report)
    lights = adjustable_lights(scenario.roads, retiming, listener.note)
    standing = (
        scenario.with_options(options._replace(reroute=False)) if options.reroute else scenario
    )
    before = Variant(
        (),
        None,
        standing,
        simulate(standing, REPORTED_SEEDS, listener, executor, "Timing the given lights"),
    )
    if not any(sum(run.fates) for run in before.runs):
        raise InputError("expected a demand with vehicles, found none")
    is_routed = retiming.with_routes or options.reroute
    costs = partial(_costs, weights=dict(retiming.weights))

    def changed(programs: Sequence[Program], is_final: bool) -> tuple[Routed | None, Scenario]:
        own = scenario.with_programs(programs) if programs else scenario
        if not is_routed:
            return None, own
        # Routing is only a part of the work here, so sumo has no say in it.
        routing = options._replace(simulator="builtin")
        quick = routing._replace(objective="user", iterations=PARAMETERS.routing_iterations)
        routed = route(own._replace(options=routing if is_final else quick), quiet)
        own = routed.changed()
        return routed, own._replace(options=own.options._replace(simulator=options.simulator))

    def checked(own: Scenario, seeds: int) -> list[SeedRun]:
        return simulate(own, seeds, quiet, executor, "Checking the new lights")

    def variant(programs: Sequence[Program]) -> Variant:
        routed, own = changed(programs, True)
        return Variant(programs, routed, own, checked(own, REPORTED_SEEDS))

    def on_more_seeds(own: Variant) -> Variant:
        return own._replace(runs=checked(own.scenario, PARAMETERS.deciding_seeds))

    def traffic(programs: Sequence[Program]) -> tuple[Fleet, Results]:
        return _driven(changed(programs, False)[1] if programs else given.scenario)

    after = given = variant(()) if is_routed else before
    refusal = "the network has no light that may be retimed"
    if lights:
        search = PlanSearch(scenario.graphs, lights, options, retiming, listener.report, executor)
        finalists = search.finalists(traffic, scenario.demand.has_trips)
        count = PARAMETERS.sumo_finalists if options.simulator == "sumo" and not is_routed else 1
        refusal = (
            f"every timing found made some approach more than {PARAMETERS.most_added_wait} s slower"
        )
        if finalists:
            best = min(map(variant, finalists[:count]), key=lambda own: fmean(costs(own)))
            if verdict(costs(given), costs(best)) == "unsure":
                before, best = on_more_seeds(before), on_more_seeds(best)
                given = on_more_seeds(given) if is_routed else before
            after, refusal = given, "no timing found is clearly better on fresh draws"
            if best.programs and verdict(costs(given), costs(best)) == "better":
                after, refusal = best, ""
    suggest_sumo(
        scenario,
        [run.mean_trip for run in after.runs],
        [run.teleports for run in after.runs],
        listener.note,
    )
    if options.reroute and not retiming.with_routes:
        listener.note(
            "the new lights go with new routes for the trips; --routes-output writes them"
        )
    (fleet, old), (_, new) = _driven(before.scenario), _driven(after.scenario)
    corridor = busiest_corridor(((old, before.scenario.roads), (new, after.scenario.roads)), fleet)
    return Retimed(
        before,
        after,
        compared(scenario.roads, after.programs, (before.runs, after.runs), corridor, refusal),
    )


def _check(retiming: RetimingOptions) -> None:
    if retiming.min_cycle > (most := retiming.max_cycle or USUAL_MAX_CYCLE):
        raise InputError(f"min-cycle {retiming.min_cycle} is above max-cycle {most}")
    if retiming.skip_phases and retiming.adaptive == "keep":
        raise InputError(
            "only an actuated light can skip a phase, so --skip-phases needs --adaptive tune or all"
        )


def _driven(scenario: Scenario) -> tuple[Fleet, Results]:
    """One run in our own simulation."""
    return Runner(scenario._replace(options=scenario.options._replace(simulator="builtin"))).driven(
        scenario.options.seed
    )


def _costs(variant: Variant, weights: dict[str, float]) -> list[float]:
    """For each seed."""
    delays = (class_delays(run).items() for run in variant.runs)
    return [sum(weights.get(name, 1) * seconds for name, (_, seconds) in own) for own in delays]
