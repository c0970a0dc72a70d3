"""Which vehicles have the whole network to themselves, and the times that are reported for all."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from signalcab.errors import NoRouteError
from signalcab.sumo.model.loops import with_direct_turns
from signalcab.sumo.model.settings import TICKS_PER_SECOND, Options
from signalcab.sumo.model.trips import Path, RoutedTrip, Timetable, Vehicle
from signalcab.sumo.routing.alone import route_alone
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results

_EDGE_TICKS = 60 * TICKS_PER_SECOND  # A generous guess for each edge of a given route.


def lone_routes(
    graphs: Graphs, vehicles: Sequence[Vehicle], arrivals: Sequence[int], options: Options
) -> dict[int, Path]:
    """A vehicle in an empty network gets the exact earliest arrival, if that is believable."""
    wanted = [k for k in _loners(vehicles, arrivals) if not vehicles[k].trip.kind.priorities]
    return {
        index: found.path
        for index, found in route_alone(graphs, vehicles, wanted, options)
        if isinstance(found, RoutedTrip)
        and with_direct_turns(found.path, vehicles[index].trip, graphs.roads) is found.path
    }


def _loners(vehicles: Sequence[Vehicle], arrivals: Sequence[int]) -> list[int]:
    """Those to be routed that would meet nobody even if every trip took twice its estimate."""
    found, busy_until = [], -1
    for index, vehicle in enumerate(vehicles):
        trip, duration = vehicle.trip, arrivals[index] - vehicle.depart
        if trip.given:
            duration = _EDGE_TICKS * len(trip.given.edges)
            duration += sum(
                vehicle.leaves(stop, vehicle.depart) - vehicle.depart for stop in trip.stops
            )
        end = vehicle.depart + 2 * duration
        is_last_out = index + 1 == len(vehicles) or end < vehicles[index + 1].depart
        if busy_until < vehicle.depart and is_last_out and not trip.given:
            found.append(index)
        busy_until = max(busy_until, end)
    return found


def timed_trips(
    graphs: Graphs, fleet: Fleet, results: Results, exact: Iterable[int]
) -> list[RoutedTrip]:
    """The run's times; but those in `exact` keep the lone vehicle's times that they were routed
    by."""
    timed, vehicles = [], fleet.vehicles
    leaves, restarts = memoryview(results.leaves), memoryview(results.restarts)
    red_waits = memoryview(results.red_waits) if any(results.red_waits) else None
    first_indices, first_stops = results.routes.first_indices, fleet.first_stops
    for index, (vehicle, path) in enumerate(zip(vehicles, results.routes.paths, strict=True)):
        span = slice(first_indices[index], first_indices[index + 1])
        times = results.stop_times[2 * first_stops[index] : 2 * first_stops[index + 1]]
        timetable = Timetable(
            vehicle.trip.kind.traffic_profile,
            results.enters[index],
            leaves[span],
            restarts[span],
            list(zip(times[::2], times[1::2], strict=True)) if times else (),
            red_waits[span] if red_waits else (),
        )
        timed.append(RoutedTrip(path, results.arrives[index], timetable))
    for index in sorted(exact, key=lambda k: vehicles[k].trip.kind.profile[:-2]):
        with suppress(NoRouteError):
            timed[index] = timed_alone(graphs, vehicles[index], timed[index].path)
    return timed
