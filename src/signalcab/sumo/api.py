"""The street network of the public API."""

import os
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.files import check_output
from signalcab.itinerary import Itinerary
from signalcab.sumo.formats.configuration import read_configuration, write_configuration
from signalcab.sumo.formats.network import Scenery, read_scenery
from signalcab.sumo.formats.trips import trip_of
from signalcab.sumo.model.loads import Summary
from signalcab.sumo.model.settings import (
    GREEN_MARGIN,
    LOST_TIME,
    MAX_GREEN_TRIM,
    MAX_SECONDS,
    MAX_THREADS,
    TICKS_PER_SECOND,
    Options,
)
from signalcab.sumo.model.trips import Vehicle
from signalcab.sumo.plan import Listener, Plan
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.legs import find_route
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import trace_trip
from signalcab.times import to_ticks

# All that the command may use of this package. Only `Network` and `load_network` are public.
__all__ = [
    "Listener",
    "Network",
    "Options",
    "Plan",
    "Summary",
    "load_network",
    "open_network",
    "read_configuration",
    "read_plan",
    "write_configuration",
]

_WARNINGS = Listener(issue_warning, issue_warning)
_Path = str | os.PathLike[str]
_Paths = _Path | Iterable[_Path]


class Network:
    """A SUMO network with its signal programs, from `load_network`. Threads may share one.

    Times are seconds. It can be pickled, so that a pool of processes can share a batch.
    """

    def __init__(self, scenery: Scenery, graphs: Graphs, files: list[str]) -> None:
        self._scenery = scenery
        self._graphs = graphs
        self._files = files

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
        time = to_ticks(depart, "depart", TICKS_PER_SECOND, MAX_SECONDS, exact=False)
        given = {
            "from": start,
            "to": goal,
            "via": via if isinstance(via, str) else " ".join(map(str, via)),
            "departPos": depart_pos,
            "arrivalPos": arrival_pos,
            "vClass": vehicle_class,
            "maxSpeed": max_speed,
            "accel": accel,
            "decel": decel,
        }
        attributes = {name: str(value) for name, value in given.items() if value is not None}
        graphs = self._graphs
        vehicle = Vehicle("", time, trip_of(attributes, graphs.roads, issue_warning))
        found = find_route(graphs, graphs[vehicle.trip.kind.profile], vehicle)
        return trace_trip(graphs, vehicle, timed_alone(graphs, vehicle, found.path))

    def itineraries(
        self,
        route_files: _Paths,
        *,
        ignore_errors: bool = False,
        alone: bool = False,
        reroute: bool = False,
    ) -> Iterator[tuple[str, Itinerary]]:
        """The id and itinerary of each vehicle that `write_routes` would route, by departure.

        With `ignore_errors`, one that cannot be routed gives an `InputWarning` and is left out.
        """
        options = Options(alone=alone, reroute=reroute, ignore_errors=ignore_errors)
        plan = read_plan(self, _names(route_files), options, _WARNINGS)
        plan.route()
        yield from plan.itineraries()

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
    ) -> int:
        """Do what `signalcab route` does, and return the number of vehicles routed.

        Routes allow for each other, unless `alone`. Given routes are kept, unless `reroute`.
        """
        if not isinstance(threads, int) or not 1 <= threads <= MAX_THREADS:
            raise InputError(f"threads: expected 1 to {MAX_THREADS}, found {excerpt(threads)}")
        inputs, output = _names(route_files), os.fsdecode(output_file)
        check_output(output, self._files + inputs)
        options = Options(alone, reroute, ignore_errors, threads, exit_times=exit_times)
        plan = read_plan(self, inputs, options, _WARNINGS)
        plan.route()
        plan.write(output)
        return plan.summary().routed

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
    return Network(
        scenery, Graphs(scenery.roads, (lost_time, margin)), [net_file, *additional_files]
    )


def read_plan(
    network: Network, route_files: list[str], options: Options, listener: Listener
) -> Plan:
    return Plan(network._scenery, network._graphs, route_files, options, listener)


def _names(paths: _Paths) -> list[str]:
    return [
        os.fsdecode(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)
    ]
