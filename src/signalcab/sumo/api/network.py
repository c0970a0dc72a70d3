"""The street network of the public API."""

import os
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any

from signalcab.dispatch.departures import Progress
from signalcab.dispatch.journey import Journey, Time
from signalcab.dispatch.matrices import MAX_PLACES, check_size
from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.files import check_output, check_outputs
from signalcab.itinerary import Itinerary
from signalcab.sumo.api.arguments import (
    WARNINGS,
    FilePath,
    FilePaths,
    checked,
    checked_retiming,
    file_names,
)
from signalcab.sumo.formats.scenery import Scenery, read_scenery
from signalcab.sumo.formats.trips import trip_of
from signalcab.sumo.formats.vehicle_types import read_type
from signalcab.sumo.model.settings import (
    GREEN_MARGIN,
    LOST_TIME,
    MAX_GREEN_TRIM,
    TICKS_PER_SECOND,
    Adaptive,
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
from signalcab.sumo.verbs.route import note_unforeseen, route
from signalcab.times import to_ticks

if TYPE_CHECKING:
    from concurrent.futures import Executor


_KEYWORDS = {
    "depart_pos": "departPos",
    "arrival_pos": "arrivalPos",
    "vehicle_class": "vClass",
    "max_speed": "maxSpeed",
    "accel": "accel",
    "decel": "decel",
}
_RETIMING = RetimingOptions()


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
        route_files: FilePaths,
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
        options = Options(alone, reroute, ignore_errors, 1, seed, objective=objective)
        options = checked(options._replace(iterations=iterations, simulator=simulator))
        scenario = read_demand(self, file_names(route_files), options, WARNINGS)
        yield from route(scenario, WARNINGS).itineraries()

    def write_routes(
        self,
        route_files: FilePaths,
        output_file: FilePath,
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
        options = checked(
            options._replace(objective=objective, iterations=iterations, simulator=simulator)
        )
        inputs, output = file_names(route_files), os.fsdecode(output_file)
        check_output(output, self._scenery.files + inputs)
        routed = route(read_demand(self, inputs, options, WARNINGS), WARNINGS)
        routed.write(output)
        return routed.summary().routed

    def retime(
        self,
        route_files: FilePaths,
        output_file: FilePath,
        *,
        routes_output: FilePath | None = None,
        min_cycle: int = _RETIMING.min_cycle,
        max_cycle: int | None = None,
        keep_cycle: bool = False,
        offsets_only: bool = False,
        lights: Iterable[str] | None = None,
        effort: float = 1,
        ignore_errors: bool = False,
        objective: Objective = "system",
        simulator: SimulatorName = "builtin",
        seed: int = 0,
        executor: "Executor | None" = None,
        adaptive: Adaptive = "keep",
        skip_phases: bool = False,
        weights: Mapping[str, float] | None = None,
    ) -> tuple[float, float]:
        """Do what `signalcab retime` does, and return the mean trip before and after.

        The search runs on all cores, or on `executor`, with the same result.
        """
        from signalcab.sumo.api.project import all_cores, retimed  # Slow to import.

        options = Options(ignore_errors=ignore_errors, threads=all_cores(), seed=seed)
        options = checked(options._replace(objective=objective, simulator=simulator))
        retiming = RetimingOptions(
            min_cycle, max_cycle, keep_cycle, offsets_only, None, effort, adaptive, skip_phases
        )
        retiming = checked_retiming(
            retiming._replace(with_routes=routes_output is not None), lights, weights
        )
        inputs, output = file_names(route_files), os.fsdecode(output_file)
        routes_file = None if routes_output is None else os.fsdecode(routes_output)
        check_outputs([output, routes_file], self._scenery.files + inputs)
        result = retimed(read_demand(self, inputs, options, WARNINGS), retiming, WARNINGS, executor)
        if routes_file:
            result.write_routes(routes_file)
        result.write_programs(output)
        return result.before.mean_trip, result.after.mean_trip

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
    net_file: FilePath,
    additional_files: FilePaths = (),
    *,
    lost_time: float = LOST_TIME,
    green_margin: float = GREEN_MARGIN,
) -> Network:
    """Read a network once, for many queries.

    A vehicle cannot use the first `lost_time` or the last `green_margin` seconds of a green.
    What cannot be modelled is reported as an `InputWarning`.
    """
    trim = (lost_time, green_margin)
    network = open_network(
        os.fsdecode(net_file), file_names(additional_files), trim, None, WARNINGS
    )
    note_unforeseen(network._scenery.roads, WARNINGS.note)
    return network


def open_network(
    net_file: str,
    additional_files: list[str],
    trim: tuple[float, float],
    begin: int | None,
    listener: Listener,
    lights_off: bool = False,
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
        lights_off,
    )
    return Network(scenery, Graphs(scenery.roads, (lost_time, margin)))


def read_demand(
    network: Network, route_files: list[str], options: Options, listener: Listener
) -> Scenario:
    return read_scenario(network._scenery, network._graphs, route_files, options, listener)


def note_adaptive(network: Network, listener: Listener) -> None:
    note_unforeseen(network._scenery.roads, listener.note)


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


def _attributes(manner: tuple[object, ...]) -> dict[str, str]:
    pairs = zip(_KEYWORDS.values(), manner, strict=True)
    return {name: str(value) for name, value in pairs if value is not None}
