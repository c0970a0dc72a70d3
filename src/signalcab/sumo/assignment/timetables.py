"""Which vehicles have the road to themselves, and the times that are reported for all."""

from collections.abc import Sequence
from contextlib import suppress

from signalcab.errors import NoRouteError
from signalcab.sumo.assignment.runs import Runs
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.trips import RoutedTrip, Timetable, Vehicle
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.simulation.step import Simulation

_EDGE_TICKS = 60 * TICKS_PER_SECOND  # A generous guess for each edge of a given route.
_ROUNDING = 3 * TICKS_PER_SECOND


def loners(vehicles: Sequence[Vehicle], arrivals: Sequence[int]) -> list[int]:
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


def timed_trips(graphs: Graphs, runs: Runs, run: Simulation, exact: set[int]) -> list[RoutedTrip]:
    """The run's times. They are rough to a second, so a vehicle that met nobody gets those of a
    lone one, unless the two differ by a green that was caught or missed."""
    timed = []
    leaves, restarts = memoryview(run.recorder.leaves), memoryview(run.recorder.restarts)
    first_steps, first_stops = runs.routes.first_steps, runs.fleet.first_stops
    for index, (vehicle, path) in enumerate(zip(runs.vehicles, runs.paths, strict=True)):
        steps = slice(first_steps[index], first_steps[index + 1])
        times = run.recorder.stop_times[2 * first_stops[index] : 2 * first_stops[index + 1]]
        stops = list(zip(times[::2], times[1::2], strict=True)) if times else []
        profile = vehicle.trip.kind.traffic_profile
        timetable = Timetable(
            profile, run.recorder.enters[index], leaves[steps], restarts[steps], stops
        )
        timed.append(RoutedTrip(path, run.recorder.arrives[index], timetable))
    hindered = run.recorder.hindered
    free = [
        k for k, v in enumerate(runs.vehicles) if k in exact or not (hindered[k] or v.trip.given)
    ]
    for index in sorted(free, key=lambda k: runs.vehicles[k].trip.kind):
        vehicle, driven = runs.vehicles[index], timed[index]
        with suppress(NoRouteError):
            alone = timed_alone(graphs, vehicle, driven.path)
            if (
                index in exact
                or abs(alone.arrive - driven.arrive)
                <= (driven.arrive - vehicle.depart) / 10 + _ROUNDING
            ):
                timed[index] = alone
    return timed
