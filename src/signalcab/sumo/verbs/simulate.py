"""Runs a scenario as sumo would, on several seeds."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from concurrent.futures import Executor
from operator import mul

from signalcab.errors import InputError
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.model.runs import Columns, SeedRun
from signalcab.sumo.model.settings import QUIET, Listener
from signalcab.sumo.model.trips import Path, Trip, Vehicle
from signalcab.sumo.model.vehicle_types import CLASSES
from signalcab.sumo.routing.alone import route_alone
from signalcab.sumo.routing.as_sumo import SumoRouter
from signalcab.sumo.routing.walks import with_routed_walks
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.draws import run_all
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import OnArrivals, Results, Simulator
from signalcab.sumo.verbs.judge import judge_of


def simulate(
    scenario: Scenario,
    count: int,
    listener: Listener,
    executor: Executor | None = None,
    stage: str = "Simulating",
) -> list[SeedRun]:
    """On that many seeds, from the scenario's own on."""
    runner, seeds = (
        Runner(scenario, listener),
        range(scenario.options.seed, scenario.options.seed + count),
    )
    if executor:
        from signalcab.sumo.simulation.workers import Workers

        return [*Workers[int, SeedRun](runner, executor).outcomes(seeds)]
    total = count * len(scenario.demand.vehicles)
    return run_all(
        runner,
        seeds,
        scenario.options.threads,
        lambda done: listener.report(stage, done, max(total, done)),
    )


class Runner:
    """Each seed draws the drivers anew, and the demand too if that is random."""

    def __init__(self, scenario: Scenario, listener: Listener = QUIET) -> None:
        self._scenario = scenario
        self._router = SumoRouter(scenario.roads)
        self._paths: dict[Trip, Path] = {}
        self._builtin: BuiltinSimulator | None = None
        self._first = self._set_up(scenario, listener)

    def __reduce__(self) -> tuple[object, ...]:
        return Runner, (self._scenario,)

    def __call__(self, seed: int, progress: OnArrivals | None = None, threads: int = 1) -> SeedRun:
        fleet, results = self.driven(seed, progress, threads)
        options = self._scenario.options
        return SeedRun.of(
            seed, options.begin, results.end, options.sumo.step_length, _columns(fleet, results)
        )

    def driven(
        self, seed: int, progress: OnArrivals | None = None, threads: int = 1
    ) -> tuple[Fleet, Results]:
        scenario, (simulator, routes) = self._scenario, self._first
        if scenario.demand.is_random and seed != scenario.options.seed:
            simulator, routes = self._set_up(scenario.with_seed(seed), QUIET)
        return simulator.fleet, simulator.run(routes, seed, None, progress, threads)

    def _set_up(self, scenario: Scenario, listener: Listener) -> tuple[Simulator, Routes]:
        demand, roads = scenario.demand, scenario.roads
        vehicles = [demand.vehicles[k] for k in demand.order]
        paths = self._first_paths(vehicles, listener)
        kept = [vehicle for vehicle, path in zip(vehicles, paths, strict=True) if path]
        fleet = Fleet(kept, with_routed_walks(demand.persons, roads))
        if judge := judge_of(scenario):
            simulator = judge(fleet)
        elif self._builtin:
            simulator = self._builtin.with_fleet(fleet)
        else:
            simulator = self._builtin = BuiltinSimulator(roads, fleet, scenario.options)
        router = self._router if demand.has_trips or scenario.reroutes else None
        return simulator.as_in_sumo(router), Routes(fleet, [*filter(None, paths)], roads)

    def _first_paths(self, vehicles: Sequence[Vehicle], listener: Listener) -> list[Path | None]:
        """A trip is routed as it departs. Until then any route will do that has the right ends."""
        scenario, known = self._scenario, self._paths
        keys = {k: _plain(v.trip) for k, v in enumerate(vehicles) if not v.trip.given}
        unknown = {key: k for k, key in reversed(keys.items()) if key not in known}
        plain = [vehicles[k]._replace(trip=trip) for trip, k in unknown.items()]
        errors: dict[Trip, InputError] = {}
        for index, found in route_alone(
            scenario.graphs, plain, range(len(plain)), scenario.options
        ):
            if isinstance(found, InputError):
                errors[plain[index].trip] = found
            else:
                known[plain[index].trip] = found.path
        leave_out = Faults(listener, scenario.options.ignore_errors).leaving_out(vehicles)
        for k, key in keys.items() if errors else ():
            if key in errors:
                leave_out(k, errors[key])
        return [v.trip.given or known.get(keys[k]) for k, v in enumerate(vehicles)]


def _plain(trip: Trip) -> Trip:
    """With the usual type of its class, so that few graphs are needed."""
    return trip._replace(kind=CLASSES[trip.kind.vehicle_class]._replace(length=trip.kind.length))


def _columns(fleet: Fleet, results: Results) -> Columns:
    kinds, paths, times = (
        [v.trip.kind for v in fleet.vehicles],
        results.routes.paths,
        results.stop_times,
    )
    stop_ticks = array("q", [0]) * len(kinds)
    for k, (first, end) in enumerate(zip(fleet.first_stops, fleet.first_stops[1:], strict=False)):
        if first < end:
            stop_ticks[k] = sum(times[2 * first + 1 : 2 * end : 2]) - sum(
                times[2 * first : 2 * end : 2]
            )
    return Columns(
        [vehicle.id for vehicle in fleet.vehicles],
        [kind.name for kind in kinds],
        [kind.vehicle_class for kind in kinds],
        fleet.departs,
        results.enters,
        results.arrives,
        results.fates,
        results.halts,
        stop_ticks,
        array("f", map(mul, results.paces, fleet.speed_factors)),
        array("i", [path.edges[0] for path in paths]),
        array("i", [path.edges[-1] for path in paths]),
        results.teleports,
        results.crossing_waits,
        results.crossing_counts,
        results.measures,
        results.phase_times,
    )
