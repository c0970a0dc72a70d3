"""The street network of the public API."""

import os
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.files import check_output
from signalcab.itinerary import Itinerary
from signalcab.sumo import routes
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.loader import load_roads
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.trips import read_trip
from signalcab.sumo.model.vehicles import read_type
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.tracing import trace_departure, trace_trip
from signalcab.sumo.settings import (
    GREEN_MARGIN,
    LOST_TIME,
    MAX_GREEN_TRIM,
    MAX_SECONDS,
    MAX_THREADS,
    TICKS_PER_SECOND,
)
from signalcab.times import to_ticks

_Path = str | os.PathLike[str]
_Paths = _Path | Iterable[_Path]


class Network:
    """A SUMO network with its signal programs, from `load_network`. Threads may share one.

    Times are seconds. They are those of a lone vehicle on empty streets.
    """

    def __init__(self, graphs: Graphs, files: list[str]) -> None:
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
    ) -> Itinerary:
        """The earliest route between two edges; `NoRouteError` if there is none.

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
        }
        attributes = {name: str(value) for name, value in given.items() if value is not None}
        element, kind = Element("trip", attributes), read_type(attributes)
        trip = read_trip(element, time, kind, self._graphs.roads, issue_warning)
        return trace_trip(self._graphs, trip)

    def itineraries(
        self, route_files: _Paths, *, ignore_errors: bool = False
    ) -> Iterator[tuple[str, Itinerary]]:
        """The id and itinerary of each trip and each vehicle of a flow, by departure.

        With `ignore_errors`, one that cannot be routed gives an `InputWarning` and is left out.
        """
        on_error = error_handler(ignore_errors, issue_warning)
        demand = Demand(self._graphs.roads, _names(route_files), issue_warning, on_error)
        for departure in demand.departures:
            if departure.trip:
                try:
                    itinerary = trace_departure(self._graphs, departure)
                except InputError as error:
                    on_error(error)
                else:
                    yield departure.element.attributes["id"], itinerary

    def write_routes(
        self,
        route_files: _Paths,
        output_file: _Path,
        *,
        ignore_errors: bool = False,
        exit_times: bool = False,
        threads: int = 1,
    ) -> int:
        """Do what `signalcab route` does, and return the number of vehicles routed."""
        if not isinstance(threads, int) or not 1 <= threads <= MAX_THREADS:
            raise InputError(f"threads: expected 1 to {MAX_THREADS}, found {excerpt(threads)}")
        inputs, output = _names(route_files), os.fsdecode(output_file)
        check_output(output, self._files + inputs)
        on_error = error_handler(ignore_errors, issue_warning)
        demand = Demand(self._graphs.roads, inputs, issue_warning, on_error)
        return routes.write_routes(
            self._graphs, demand, output, exit_times, threads, on_error
        ).routed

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
    net, additional = os.fsdecode(net_file), _names(additional_files)
    roads = load_roads(net, additional, *green_trim(lost_time, green_margin), issue_warning)
    return Network(Graphs(roads), [net, *additional])


def green_trim(lost_time: float, green_margin: float) -> tuple[int, int]:
    return (
        to_ticks(lost_time, "lost_time", TICKS_PER_SECOND, MAX_GREEN_TRIM, exact=False),
        to_ticks(green_margin, "green_margin", TICKS_PER_SECOND, MAX_GREEN_TRIM, exact=False),
    )


def error_handler(ignore_errors: bool, warn: Callable[[str], None]) -> Callable[[InputError], None]:
    def on_error(error: InputError) -> None:
        if not ignore_errors:
            raise error from None
        warn(f"{error}; left out")

    return on_error


def _names(paths: _Paths) -> list[str]:
    return [
        os.fsdecode(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)
    ]
