"""The street network of the public API."""

import os
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any, get_args

from signalcab.cores import core_count
from signalcab.dispatch.departures import Progress
from signalcab.dispatch.journey import Journey, Time
from signalcab.dispatch.matrices import MAX_PLACES, check_size
from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.files import check_output, check_outputs
from signalcab.itinerary import Itinerary
from signalcab.sumo.formats.configuration import read_configuration, write_configuration
from signalcab.sumo.formats.network import Scenery, read_scenery
from signalcab.sumo.formats.programs import write_programs
from signalcab.sumo.formats.trips import trip_of
from signalcab.sumo.formats.vehicle_types import read_type
from signalcab.sumo.model.loads import Summary
from signalcab.sumo.model.settings import (
    GREEN_MARGIN,
    LEAST_EFFORT,
    LOST_TIME,
    MAX_CYCLE,
    MAX_GREEN_TRIM,
    MAX_ITERATIONS,
    MAX_THREADS,
    MOST_EFFORT,
    TICKS_PER_SECOND,
    Listener,
    Objective,
    Options,
    RetimingOptions,
    SimulatorName,
)
from signalcab.sumo.model.trips import Trip, Vehicle
from signalcab.sumo.routing.alone import lone_journey, time_ticks
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.legs import find_route
from signalcab.sumo.routing.matrix import matrix
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import trace_trip
from signalcab.sumo.scenario import Scenario, read_scenario
from signalcab.sumo.verbs.lookup import checked_trip, journey_of, sole_trip
from signalcab.sumo.verbs.route import route
from signalcab.times import to_ticks

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from signalcab.comparison import Comparison

# All that the command may use of this package. Only `Network` and `load_network` are public.
__all__ = [
    "Listener",
    "Network",
    "Options",
    "Scenario",
    "Summary",
    "checked_trip",
    "edge_matrix",
    "has_edge",
    "journey_of",
    "load_network",
    "open_network",
    "read_configuration",
    "read_plan",
    "retime_plan",
    "route",
    "sole_trip",
    "write_configuration",
]

_KEYWORDS = {
    "depart_pos": "departPos",
    "arrival_pos": "arrivalPos",
    "vehicle_class": "vClass",
    "max_speed": "maxSpeed",
    "accel": "accel",
    "decel": "decel",
}
_RETIMING = RetimingOptions()
_WARNINGS = Listener(issue_warning, issue_warning)
_Path = str | os.PathLike[str]
_Paths = _Path | Iterable[_Path]


class Network:
    """A SUMO network with its signal programs, from `load_network`. Threads may share one.

    Times are seconds. It can be pickled, so that a pool of processes can share a batch.
    """

    def __init__(self, scenery: Scenery, graphs: Graphs) -> None:
        self._scenery = scenery
        self._graphs = graphs

    def route(
        self,
        start: str,
        goal: str,
        depart: float | Decimal | Fraction = 0,
        *,
        via: Iterable[str] = (),
        depart_pos: float | None = None,
        arrival_pos: float | None = None,
        vehicle_class: str = "passenger",
        max_speed: float | None = None,
        accel: float | None = None,
        decel: float | None = None,
    ) -> Itinerary:
        """A lone vehicle's earliest route between two edges; `NoRouteError` if there is none.

        The keywords mean what a trip's and a vType's attributes mean, with the same defaults.

        >>> network = load_network("examples/town.net.xml")
        >>> trip = network.route("A0B0", "B0C0", depart=60)
        >>> [stretch.link for stretch in trip.legs[0].stretches]
        ['A0B0', 'B0C0']
        """
        trip = self._trip(
            start, goal, via, (depart_pos, arrival_pos, vehicle_class, max_speed, accel, decel)
        )
        graphs, vehicle = self._graphs, Vehicle("", time_ticks(depart, "depart"), trip)
        found = find_route(graphs, graphs[trip.kind.profile], vehicle)
        return trace_trip(graphs, vehicle, timed_alone(graphs, vehicle, found.path))

    def latest_departure(self, start: str, goal: str, arrive_by: Time, **trip: Any) -> Decimal:
        """The latest start of a lone vehicle that arrives by then. The keywords are `route`'s."""
        return self._journey(start, goal, **trip).latest_departure(arrive_by)

    def best_departure(
        self, start: str, goal: str, earliest: Time, latest: Time, **trip: Any
    ) -> Decimal:
        """Of `earliest` and each whole second after it, the start with the shortest trip; the
        earliest among equals. The keywords are `route`'s."""
        return self._journey(start, goal, **trip).best_departure(earliest, latest)

    def matrix(
        self,
        edges: Iterable[str],
        depart: Time = 0,
        *,
        vehicle_class: str = "passenger",
        max_speed: float | None = None,
        accel: float | None = None,
        decel: float | None = None,
    ) -> list[list[Decimal | None]]:
        """Row `i` holds a lone vehicle's durations from edge `i` to each edge, as `route` has them.

        An edge is 0 from itself, and None from one with no way to it. It takes one search a row,
        on all cores, for up to 2000 edges.
        """
        if isinstance(edges, str):
            raise InputError(f"edges: expected a list, found {excerpt(edges)}")
        kind = _attributes((None, None, vehicle_class, max_speed, accel, decel))
        return edge_matrix(self, list(islice(edges, MAX_PLACES + 1)), depart, kind, None)

    def itineraries(
        self,
        route_files: _Paths,
        *,
        ignore_errors: bool = False,
        alone: bool = False,
        reroute: bool = False,
        objective: Objective = "system",
        iterations: int | None = None,
        simulator: SimulatorName = "builtin",
        seed: int = 0,
    ) -> Iterator[tuple[str, Itinerary]]:
        """The id and itinerary of each vehicle that `write_routes` would route, by departure.

        With `ignore_errors`, one that cannot be routed gives an `InputWarning` and is left out.
        """
        options = _checked(
            Options(alone, reroute, ignore_errors, 1, seed), objective, iterations, simulator
        )
        scenario = read_plan(self, _names(route_files), options, _WARNINGS)
        yield from route(scenario, _WARNINGS).itineraries()

    def write_routes(
        self,
        route_files: _Paths,
        output_file: _Path,
        *,
        ignore_errors: bool = False,
        exit_times: bool = False,
        threads: int = 1,
        alone: bool = False,
        reroute: bool = False,
        objective: Objective = "system",
        iterations: int | None = None,
        simulator: SimulatorName = "builtin",
        seed: int = 0,
    ) -> int:
        """Do what `signalcab route` does, and return the number of vehicles routed.

        Routes allow for each other, unless `alone`. Given routes are kept, unless `reroute`.
        `objective`, `iterations`, `simulator` and `seed` are the flags of those names.
        """
        options = Options(alone, reroute, ignore_errors, threads, seed, exit_times=exit_times)
        options = _checked(options, objective, iterations, simulator)
        inputs, output = _names(route_files), os.fsdecode(output_file)
        check_output(output, self._scenery.files + inputs)
        routed = route(read_plan(self, inputs, options, _WARNINGS), _WARNINGS)
        routed.write(output)
        return routed.summary().routed

    def retime(
        self,
        route_files: _Paths,
        output_file: _Path,
        *,
        routes_output: _Path | None = None,
        min_cycle: int = _RETIMING.min_cycle,
        max_cycle: int = _RETIMING.max_cycle,
        keep_cycle: bool = False,
        offsets_only: bool = False,
        lights: Iterable[str] | None = None,
        effort: float = 1,
        ignore_errors: bool = False,
        objective: Objective = "system",
        simulator: SimulatorName = "builtin",
        seed: int = 0,
        executor: "Executor | None" = None,
    ) -> tuple[float, float]:
        """Do what `signalcab retime` does, and return the mean trip before and after.

        The search runs on all cores, or on `executor`, with the same result.
        """
        options = Options(
            ignore_errors=ignore_errors, threads=min(core_count(), MAX_THREADS), seed=seed
        )
        options = _checked(options, objective, None, simulator)
        _check_whole("min_cycle", min_cycle, 1, MAX_CYCLE)
        _check_whole("max_cycle", max_cycle, 1, MAX_CYCLE)
        if not isinstance(effort, int | float) or not LEAST_EFFORT <= effort <= MOST_EFFORT:
            bounds = f"{LEAST_EFFORT} to {MOST_EFFORT}"
            raise InputError(f"effort: expected {bounds}, found {excerpt(effort)}")
        names = (
            None if lights is None else [lights] if isinstance(lights, str) else [*map(str, lights)]
        )
        retiming = RetimingOptions(min_cycle, max_cycle, keep_cycle, offsets_only, names, effort)
        inputs, output = _names(route_files), os.fsdecode(output_file)
        routes_file = None if routes_output is None else os.fsdecode(routes_output)
        check_outputs([output, routes_file], self._scenery.files + inputs)
        plan = read_plan(self, inputs, options, _WARNINGS)
        comparison = retime_plan(plan, retiming, _WARNINGS, output, routes_file, executor)
        return comparison.before.trip, comparison.after.trip

    def _trip(self, start: str, goal: str, via: Iterable[str], manner: tuple[object, ...]) -> Trip:
        ends = {
            "from": str(start),
            "to": str(goal),
            "via": via if isinstance(via, str) else " ".join(map(str, via)),
        }
        return trip_of(ends | _attributes(manner), self._graphs.roads, issue_warning)

    def _journey(
        self, start: str, goal: str, via: Iterable[str] = (), **keywords: object
    ) -> Journey:
        if unknown := keywords.keys() - _KEYWORDS.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        trip = self._trip(start, goal, via, tuple(map(keywords.get, _KEYWORDS)))
        return lone_journey(self._graphs, Vehicle("", 0, trip))

    def __repr__(self) -> str:
        return f"<Network of {len(self._graphs.roads.edges)} edges>"


def load_network(
    net_file: _Path,
    additional_files: _Paths = (),
    *,
    lost_time: float = LOST_TIME,
    green_margin: float = GREEN_MARGIN,
) -> Network:
    """Read a network once, for many queries.

    A vehicle cannot use the first `lost_time` or the last `green_margin` seconds of a green.
    What cannot be modelled is reported as an `InputWarning`.
    """
    trim = (lost_time, green_margin)
    return open_network(os.fsdecode(net_file), _names(additional_files), trim, None, _WARNINGS)


def open_network(
    net_file: str,
    additional_files: list[str],
    trim: tuple[float, float],
    begin: int | None,
    listener: Listener,
) -> Network:
    lost_time, margin = (
        to_ticks(seconds, name, TICKS_PER_SECOND, MAX_GREEN_TRIM, exact=False)
        for seconds, name in zip(trim, ("lost_time", "green_margin"), strict=True)
    )
    scenery = read_scenery(
        net_file,
        additional_files,
        begin,
        listener.note,
        lambda *read: listener.report("Reading", *read),
    )
    return Network(scenery, Graphs(scenery.roads, (lost_time, margin)))


def read_plan(
    network: Network, route_files: list[str], options: Options, listener: Listener
) -> Scenario:
    return read_scenario(network._scenery, network._graphs, route_files, options, listener)


def retime_plan(
    scenario: Scenario,
    retiming: RetimingOptions,
    listener: Listener,
    output_file: str,
    routes_file: str | None,
    executor: "Executor | None" = None,
) -> "Comparison":
    from signalcab.sumo.verbs.retime import retime  # Slow to import.

    retimed = retime(scenario, retiming, listener, bool(routes_file), executor)
    if routes_file and retimed.routed:
        retimed.routed.write(routes_file)
    write_programs(output_file, retimed.programs.values())
    return retimed.comparison


def has_edge(network: Network, edge: str) -> bool:
    return edge in network._graphs.roads.edge_indices


def edge_matrix(
    network: Network,
    edges: list[str],
    depart: Time,
    attributes: dict[str, str],
    progress: Progress | None,
) -> list[list[Decimal | None]]:
    check_size(len(edges), "edges")
    indices = [network._graphs.roads.edge_index(str(edge), "edges") for edge in edges]
    kind = read_type(attributes)
    return matrix(
        network._graphs[kind.profile], kind, indices, time_ticks(depart, "depart"), progress
    )


def _checked(
    options: Options, objective: Objective, iterations: int | None, simulator: SimulatorName
) -> Options:
    for name, word, words in (
        ("objective", objective, get_args(Objective)),
        ("simulator", simulator, get_args(SimulatorName)),
    ):
        if word not in words:
            choices = " or ".join(map(repr, words))
            raise InputError(f"{name}: expected {choices}, found {excerpt(word)}")
    _check_whole("threads", options.threads, 1, MAX_THREADS)
    _check_whole("iterations", 1 if iterations is None else iterations, 1, MAX_ITERATIONS)
    _check_whole("seed", options.seed, 0, 2**63)
    return options._replace(objective=objective, iterations=iterations, simulator=simulator)


def _check_whole(name: str, number: object, least: int, most: int) -> None:
    if not isinstance(number, int) or not least <= number <= most:
        raise InputError(f"{name}: expected {least} to {most}, found {excerpt(number)}")


def _attributes(manner: tuple[object, ...]) -> dict[str, str]:
    pairs = zip(_KEYWORDS.values(), manner, strict=True)
    return {name: str(value) for name, value in pairs if value is not None}


def _names(paths: _Paths) -> list[str]:
    return [
        os.fsdecode(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)
    ]
