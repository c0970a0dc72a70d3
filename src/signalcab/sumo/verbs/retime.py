"""A demand with new lights: the pipeline from route files to programs, routes and figures."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import NamedTuple

from signalcab.comparison import Comparison
from signalcab.errors import InputError
from signalcab.sumo.model.settings import Listener, RetimingOptions
from signalcab.sumo.retiming.comparison import compared
from signalcab.sumo.retiming.constraints import adjustable_lights
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.solve import Programs, Retiming
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.verbs.judge import judge_of, suggest_sumo
from signalcab.sumo.verbs.route import route
from signalcab.sumo.verbs.routed import Routed


class RetimedScenario(NamedTuple):
    programs: Programs  # Of the lights that changed.
    comparison: Comparison
    routed: Routed | None  # The routes that go with those, if there are trips or were asked for.


def retime(
    scenario: Scenario,
    retiming: RetimingOptions,
    listener: Listener,
    wants_routes: bool,
    executor: Executor | None = None,
) -> RetimedScenario:
    if retiming.min_cycle > retiming.max_cycle:
        raise InputError(f"min-cycle {retiming.min_cycle} is above max-cycle {retiming.max_cycle}")
    graphs, demand, judge = scenario.graphs, scenario.demand, judge_of(scenario)
    lights = adjustable_lights(graphs.roads, retiming, listener.note)
    # Routing is only a part of the work here, so sumo has no say in it and it gives no advice.
    options = scenario.options._replace(simulator="builtin")
    quiet, routings = Listener(report=listener.report), []
    vehicles = [demand.vehicles[k] for k in demand.order]
    paths = [path for vehicle in vehicles if (path := vehicle.trip.given)]
    if demand.has_trips or wants_routes:
        routings.append(route(scenario._replace(options=options), quiet))
        for _, error in routings[0].rejected[len(demand.rejected) :]:
            listener.warn(f"{error}; left out")
        vehicles, paths = routings[0].driven()
    if not vehicles:
        raise InputError("expected a demand with vehicles, found none")
    fleet = Fleet(vehicles)

    def reroute(programs: Programs, is_final: bool) -> Routes:
        quick = options._replace(objective="user", iterations=PARAMETERS.routing_iterations)
        changed = scenario._replace(
            graphs=graphs.retimed(programs), options=options if is_final else quick
        )
        routings.append(route(changed, quiet))
        return Routes(fleet, routings[-1].driven()[1], graphs.roads)

    retimed = Retiming(
        graphs.roads, fleet, lights, options, retiming, listener.report, executor
    ).run(
        Routes(fleet, paths, graphs.roads),
        reroute if demand.has_trips else None,
        judge and judge(fleet),
    )
    comparison = compared(retimed, fleet, graphs, graphs.retimed(retimed.programs))
    if not judge:
        suggest_sumo(scenario, any(any(run.teleports) for run in retimed.after), listener.note)
    if wants_routes and retimed.programs and not demand.has_trips:
        reroute(retimed.programs, True)
    elif demand.has_trips and retimed.programs and not wants_routes:
        listener.note(
            "the new lights go with new routes for the trips; --routes-output writes them"
        )
    routed = routings[-1 if retimed.programs else 0] if routings else None
    return RetimedScenario(retimed.programs, comparison, routed)
