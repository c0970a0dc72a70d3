"""Routes a scenario's trips, alone or in traffic."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.formats.demand import Entry
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.routes import RoutesWriter
from signalcab.sumo.model.loads import overload_warning
from signalcab.sumo.model.settings import Listener
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.alone import route_alone
from signalcab.sumo.routing.timing import is_too_fast, timed_alone
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.verbs.judge import judge_of, suggest_sumo
from signalcab.sumo.verbs.routed import Routed


def route(scenario: Scenario, listener: Listener) -> Routed:
    demand, options = scenario.demand, scenario.options
    if options.alone and options.simulator == "sumo":
        raise InputError("--alone simulates nothing, so it cannot go with --simulator sumo")
    vehicles = [demand.vehicles[k] for k in demand.order]
    faults = Faults(listener, options.ignore_errors, demand.rejected)
    leave_out, loads, convergence = leaving_out(vehicles, faults), None, None
    if options.alone or options.write_trips:
        found = _alone(scenario, vehicles, leave_out, listener)
    else:
        # Loading the traffic model takes as long as routing a small demand alone.
        from signalcab.sumo.assignment.solve import Assignment

        judge = judge_of(scenario)
        assignment = Assignment(scenario.graphs, options, listener.report, judge)
        found, loads, convergence, may_lock_up = assignment.run(vehicles, leave_out)
        if warning := overload_warning(loads, scenario.roads):
            listener.warn(warning)
        if found and not judge:
            suggest_sumo(scenario, may_lock_up or bool(warning), listener.note)
    trips: list[RoutedTrip | None] = [None] * len(vehicles)
    for index, trip in found.items():
        trips[demand.order[index]] = trip
    _check_depart_speeds(scenario, trips, listener)
    writer = RoutesWriter(demand, trips, options, faults)
    return Routed(scenario, trips, faults.rejected, writer, loads, convergence)


def leaving_out(vehicles: Sequence[Vehicle], faults: Faults) -> Callable[[int, InputError], None]:
    """What takes a vehicle's error. A flow is named once, however many of its vehicles fail."""
    failed: set[Entry] = set()

    def leave_out(index: int, error: InputError) -> None:
        source = vehicles[index].source
        if isinstance(source, Entry) and source not in failed:
            failed.add(source)
            faults.leave_out(source.element, error)

    return leave_out


def _alone(
    scenario: Scenario,
    vehicles: Sequence[Vehicle],
    leave_out: Callable[[int, InputError], None],
    listener: Listener,
) -> dict[int, RoutedTrip]:
    graphs, options, found = scenario.graphs, scenario.options, {}
    wanted = [k for k, vehicle in enumerate(vehicles) if not vehicle.trip.given]
    if graphs.roads.preferences and options.alone:
        listener.note("--alone gives the earliest arrival, so <preference> is ignored")

    def progress(done: int) -> None:
        listener.report("Routing", done, len(wanted))

    for index, trip in route_alone(graphs, vehicles, wanted, options, progress):
        if isinstance(trip, InputError):
            leave_out(index, trip)
        else:
            found[index] = trip
    for index, vehicle in enumerate(vehicles):
        if path := vehicle.trip.given:
            found[index] = RoutedTrip(path, vehicle.depart)
            with suppress(NoRouteError):  # sumo will teleport it past a light that stays red.
                found[index] = timed_alone(graphs, vehicle, path)
    return found


def _check_depart_speeds(
    scenario: Scenario, trips: Sequence[RoutedTrip | None], listener: Listener
) -> None:
    names = [
        vehicle.id
        for vehicle, routed in zip(scenario.demand.vehicles, trips, strict=True)
        if routed
        and 0 < vehicle.trip.depart_speed < inf
        and is_too_fast(scenario.roads, vehicle, routed.path)
    ]
    if names:
        others = f" and {len(names) - 1} more" * (len(names) > 1)
        listener.warn(
            f"vehicle {excerpt(names[0])}{others}: departSpeed is too high to slow down for "
            "the lane ahead, so sumo will not insert it"
        )
