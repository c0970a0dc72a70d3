"""Routes a scenario's trips, alone or in traffic."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf

from signalcab.errors import InputError, NoRouteError, excerpt
from signalcab.sumo.assignment.parameters import PARAMETERS, Parameters
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.routes import RoutesWriter
from signalcab.sumo.model.loads import Simulated, overload_warning
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import NEVER, Listener
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.alone import route_alone
from signalcab.sumo.routing.timing import is_too_fast, timed_alone
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.verbs.judge import judge_of, suggest_sumo
from signalcab.sumo.verbs.routed import Routed, mean_seconds


def route(scenario: Scenario, listener: Listener, parameters: Parameters = PARAMETERS) -> Routed:
    demand, options = scenario.demand, scenario.options
    if options.alone and options.simulator == "sumo":
        raise InputError("--alone simulates nothing, so it cannot go with --simulator sumo")
    vehicles = [demand.vehicles[k] for k in demand.order]
    faults = Faults(listener, options.ignore_errors, demand.rejected)
    leave_out, assigned = faults.leaving_out(vehicles), None
    if options.alone or options.write_trips:
        found = _alone(scenario, vehicles, leave_out, listener)
    else:
        # Loading the traffic model takes as long as routing a small demand alone.
        from signalcab.sumo.assignment.solve import Assignment
        from signalcab.sumo.routing.walks import with_routed_walks

        persons, judge = with_routed_walks(demand.persons, scenario.roads), judge_of(scenario)
        assignment = Assignment(scenario.graphs, vehicles, options, parameters, listener.report)
        assigned = assignment.run(persons, leave_out, judge)
        found = assigned.trips
        if warning := overload_warning(assigned.loads, scenario.roads):
            listener.warn(warning)
    trips: list[RoutedTrip | None] = [None] * len(vehicles)
    for index, trip in found.items():
        trips[demand.order[index]] = trip
    _check_depart_speeds(scenario, trips, listener)
    routed = Routed(scenario, trips, faults.rejected, RoutesWriter(demand, trips, options, faults))
    if not assigned:
        return routed
    simulated = assigned.simulated and _as_in_sumo(routed, assigned.simulated, listener)
    if simulated:
        suggest_sumo(scenario, simulated.mean_trips, simulated.teleports, listener.note)
    return routed._replace(
        traffic_loads=assigned.loads,
        convergence=assigned.convergence,
        simulated=simulated,
        lone=assigned.lone,
    )


def note_unforeseen(roads: Roads, note: Callable[[str], None]) -> None:
    """What a search for routes cannot know of the lights."""
    running = [program for program in roads.running.values() if program.kind != "rail_crossing"]
    if count := sum(program.is_adaptive for program in running):
        note(
            f"{count} of {len(running)} signal programs are actuated or otherwise adaptive; "
            "their phases cannot be foreseen, so routes allow for their mean delay"
        )
    if roads.wauts:
        note(
            f"a WAUT switches {len(roads.wauts)} of the lights; the search for routes ignores its "
            "later switches, and only the simulation follows them"
        )


def _as_in_sumo(routed: Routed, simulated: Simulated, listener: Listener) -> Simulated:
    """What `simulate` gives for the new routes. The assignment's own runs are that, unless the
    project ends early, changes routes on the way, or leaves something for sumo to draw."""
    scenario = routed.scenario
    demand, options = scenario.demand, scenario.options
    is_drawn = demand.is_random and any(entry.is_whole(options) for entry in demand.entries)
    if not (is_drawn or scenario.reroutes or options.end_of_run < NEVER):
        return simulated
    from signalcab.sumo.verbs.simulate import simulate

    runs = simulate(
        routed.changed(), len(simulated.seeds), Listener(report=listener.report), stage="Timing"
    )
    flows = {entry.name for entry in demand.entries if entry.is_flow and not entry.is_copied}
    names = {vehicle.id for vehicle in demand.vehicles if not vehicle.trip.given}
    ticks: dict[bool, list[int]] = {True: [], False: []}
    for own in (run.columns() for run in runs):
        for name, depart, arrive in zip(own.ids, own.departs, own.arrives, strict=True):
            ticks[name in names or name.rpartition(".")[0] in flows].append(arrive - depart)
    return simulated._replace(
        mean_trips=tuple(run.mean_trip for run in runs),
        teleports=tuple(run.teleports for run in runs),
        routed_trip=mean_seconds(ticks[True]),
        given_trip=mean_seconds(ticks[False]),
    )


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
