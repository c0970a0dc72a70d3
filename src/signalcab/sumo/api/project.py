"""A SUMO project as a value, and the three things that can be done with it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from signalcab.cores import core_count
from signalcab.errors import InputError
from signalcab.geometry import Traffic, VehicleCounts
from signalcab.sumo.api.arguments import (
    PROJECT_WARNINGS,
    FilePath,
    FilePaths,
    check_number,
    check_whole,
    checked,
    checked_retiming,
    file_names,
)
from signalcab.sumo.api.network import open_network, read_demand
from signalcab.sumo.api.programs import SignalProgram, shown, with_signal_programs
from signalcab.sumo.api.results import RetimingResult, RoutingResult, SimulationResult
from signalcab.sumo.formats import sumo_options
from signalcab.sumo.formats.configuration import read_configuration
from signalcab.sumo.formats.scenery import extended
from signalcab.sumo.formats.sumo_run import named_outputs
from signalcab.sumo.model import settings
from signalcab.sumo.model.runs import mean_loads, moments
from signalcab.sumo.model.settings import (
    Adaptive,
    Listener,
    Objective,
    RetimingOptions,
    SimulatorName,
)
from signalcab.sumo.routing.atlas import load_map
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.scenario import Scenario, read_scenario
from signalcab.sumo.verbs.judge import suggest_sumo
from signalcab.sumo.verbs.route import note_unforeseen, route
from signalcab.sumo.verbs.simulate import simulate

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from signalcab.comparison import Comparison

_USUAL = RetimingOptions()
_CHART_POINTS = 600


@dataclass(frozen=True, repr=False, eq=False)
class Project:
    """A network with its programs, a demand and sumo's options, from `load_project`.

    It never changes, can be pickled, and has read each of its files once.
    """

    _scenario: Scenario

    @property
    def programs(self) -> tuple[SignalProgram, ...]:
        """The one that each traffic light runs at the begin."""
        running = self._scenario.roads.running.values()
        return tuple(shown(program) for program in running if program.kind != "rail_crossing")

    def scaled(self, factor: float) -> Project:
        """With that many times the demand, as sumo's `--scale` gives."""
        options = self._scenario.options
        check_number("factor", factor, 0, settings.MAX_SCALE / (options.scale or 1))
        return Project(self._scenario.with_options(options._replace(scale=options.scale * factor)))

    def with_programs(self, programs: Iterable[SignalProgram]) -> Project:
        """With those loaded last, so that they run."""
        own = [programs] if isinstance(programs, SignalProgram) else programs
        return Project(
            self._scenario.with_scenery(
                with_signal_programs(self._scenario.scenery, own, PROJECT_WARNINGS.note)
            )
        )

    def with_files(self, *, routes: FilePaths = (), additional: FilePaths = ()) -> Project:
        """With those files loaded after its own."""
        scenario = self._scenario
        scenery = extended(scenario.scenery, file_names(additional), (), PROJECT_WARNINGS.note)
        graphs = Graphs(scenery.roads, scenario.graphs.trim)
        return Project(
            read_scenario(
                scenery,
                graphs,
                file_names(routes),
                scenario.options,
                PROJECT_WARNINGS,
                scenario.demand.files,
            )
        )

    def simulate(
        self,
        seeds: int = 1,
        *,
        seed: int | None = None,
        simulator: SimulatorName = "builtin",
        executor: Executor | None = None,
    ) -> SimulationResult:
        """Run it as sumo would, on that many seeds from `seed` on; by default from its own.

        The seeds run on all cores, or on `executor`, with the same result.
        """
        check_whole("seeds", seeds, 1, settings.MAX_SEEDS)
        return simulated(self._with(seed, simulator=simulator), seeds, PROJECT_WARNINGS, executor)

    def route(
        self,
        *,
        objective: Objective = "system",
        iterations: int | None = None,
        max_seconds: float | None = None,
        alone: bool = False,
        reroute: bool = False,
        seed: int | None = None,
        simulator: SimulatorName = "builtin",
    ) -> RoutingResult:
        """Do what `signalcab route` does. The keywords are its flags."""
        scenario = self._with(
            seed,
            objective=objective,
            iterations=iterations,
            max_seconds=max_seconds,
            alone=alone,
            reroute=reroute,
            simulator=simulator,
        )
        note_unforeseen(scenario.roads, PROJECT_WARNINGS.note)
        return RoutingResult(route(scenario, PROJECT_WARNINGS))

    def retime(
        self,
        *,
        adaptive: Adaptive = "keep",
        skip_phases: bool = False,
        weights: Mapping[str, float] | None = None,
        with_routes: bool = False,
        min_cycle: int = _USUAL.min_cycle,
        max_cycle: int | None = None,
        keep_cycle: bool = False,
        offsets_only: bool = False,
        lights: Iterable[str] | None = None,
        effort: float = 1,
        seed: int | None = None,
        simulator: SimulatorName = "builtin",
        executor: Executor | None = None,
    ) -> RetimingResult:
        """Do what `signalcab retime` does. `with_routes` stands for its `--routes-output`."""
        retiming = RetimingOptions(
            min_cycle,
            max_cycle,
            keep_cycle,
            offsets_only,
            None,
            effort,
            adaptive,
            skip_phases,
            with_routes,
        )
        retiming = checked_retiming(retiming, lights, weights)
        return retimed(self._with(seed, simulator=simulator), retiming, PROJECT_WARNINGS, executor)

    def _with(self, seed: int | None, **changes: Any) -> Scenario:
        scenario = self._scenario
        old = scenario.options
        new = checked(
            old._replace(seed=old.seed if seed is None else seed, threads=all_cores(), **changes)
        )
        if new.reroute != old.reroute:
            return scenario.with_options(new)
        return (scenario if new.seed == old.seed else scenario.with_seed(new.seed))._replace(
            options=new
        )

    def __repr__(self) -> str:
        roads, demand = self._scenario.roads, self._scenario.demand
        return (
            f"<Project of {len(roads.edges):,} edges, {len(roads.approaches):,} lights and "
            f"{len(demand.vehicles):,} vehicles>"
        )


def load_project(
    configuration: FilePath | None = None,
    *,
    net: FilePath | None = None,
    routes: FilePaths | None = None,
    additional: FilePaths | None = None,
    options: Mapping[str, object] | None = None,
) -> Project:
    """Read a .sumocfg, or the files named. As on sumo's command line, a keyword replaces what the
    configuration says. `options` are sumo's own by name, such as `{"end": 3600}`.

    What cannot be modelled is reported as an `InputWarning`.

    >>> load_project(net="examples/town.net.xml", routes="examples/town.trips.xml")
    <Project of 34 edges, 8 lights and 6 vehicles>
    """
    given = {str(name).removeprefix("--"): str(value) for name, value in (options or {}).items()}
    files = {
        name: file_names(paths)
        for name, paths in zip(sumo_options.FILES, (net, routes, additional), strict=True)
        if paths is not None
    }
    path = None if configuration is None else os.fsdecode(configuration)
    return Project(open_project(path, given, files, PROJECT_WARNINGS)[0])


def open_project(
    path: str | None, given: Mapping[str, str], files: Mapping[str, list[str]], listener: Listener
) -> tuple[Scenario, list[str]]:
    """With the outputs that only its files name. `given` and `files` go before the
    configuration."""
    configured = _configured(path) if path else {}
    given = {sumo_options.usual_name(name): text for name, text in given.items()}
    for name in given:
        sumo_options.check_name(name)
    texts = configured | given
    nets, routes, additional = (
        files.get(name, sumo_options.file_names(texts.get(name, ""))) for name in sumo_options.FILES
    )
    if len(nets) != 1:
        raise InputError(f"expected one network file, found {len(nets) or 'none'}", path)
    try:
        options = sumo_options.read_options(texts)._replace(threads=all_cores())
    except InputError as error:
        is_own = error.message.partition(":")[0] in given
        raise InputError(error.message, None if is_own else path) from None
    if options.sumo.ignored:
        listener.note(sumo_options.ignored_note(options.sumo))
    trim = settings.LOST_TIME, settings.GREEN_MARGIN
    network = open_network(
        nets[0], additional, trim, options.begin, listener, options.sumo.lights_off
    )
    scenario = read_demand(network, routes, options, listener)
    outputs = [
        text
        for name, text in configured.items()
        if sumo_options.is_output(name) and name not in given
    ]
    return scenario, [*dict.fromkeys([*outputs, *named_outputs(scenario.scenery.additional)])]


def simulated(
    scenario: Scenario, seeds: int, listener: Listener, executor: Executor | None = None
) -> SimulationResult:
    runs = simulate(scenario, seeds, listener, executor)
    suggest_sumo(
        scenario, [run.mean_trip for run in runs], [run.teleports for run in runs], listener.note
    )
    return SimulationResult(scenario, (*runs,))


def retimed(
    scenario: Scenario,
    retiming: RetimingOptions,
    listener: Listener,
    executor: Executor | None = None,
) -> RetimingResult:
    from signalcab.sumo.verbs.retime import retime  # Slow to import.

    return RetimingResult(retime(scenario, retiming, listener, executor))


def comparison_of(result: RetimingResult) -> Comparison:
    return result._retimed.comparison


def traffic_of(result: SimulationResult, name: str) -> Traffic:
    """What a report shows."""
    roads, first = result._scenario.roads, result._runs[0]
    period = (
        max((first.end - first.begin) // _CHART_POINTS // first.step_length, 1) * first.step_length
    )
    counts = [
        VehicleCounts(m.time / settings.TICKS_PER_SECOND, m.running, m.halting, m.waiting)
        for m in moments(first, period)
    ]
    return Traffic(name, load_map(roads, mean_loads(result._runs, roads)), counts)


def all_cores() -> int:
    return min(core_count(), settings.MAX_THREADS)


def _configured(path: str) -> dict[str, str]:
    configuration = read_configuration(path)
    options = sumo_options.project_options(path, configuration)
    if not options:
        raise InputError("expected a configuration of sumo, found no options", path)
    if "output-file" in options:
        raise InputError("expected a configuration of sumo, found one of duarouter", path)
    return options
