"""A demand with new lights: the pipeline from route files to programs, routes and figures."""

from __future__ import annotations

from concurrent.futures import Executor

from signalcab.comparison import Comparison
from signalcab.errors import InputError
from signalcab.sumo.formats.programs import write_programs
from signalcab.sumo.model.settings import RetimingOptions
from signalcab.sumo.plan import Plan
from signalcab.sumo.retiming.comparison import compared
from signalcab.sumo.retiming.constraints import adjustable_lights
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.solve import Programs, Retiming
from signalcab.sumo.simulation.fleet import Fleet, Routes


def retime(
    plan: Plan,
    retiming: RetimingOptions,
    output_file: str,
    routes_file: str | None,
    executor: Executor | None = None,
) -> Comparison:
    if retiming.min_cycle > retiming.max_cycle:
        raise InputError(f"min-cycle {retiming.min_cycle} is above max-cycle {retiming.max_cycle}")
    graphs, listener, judge = plan.graphs, plan.listener, plan.judge()
    lights = adjustable_lights(graphs.roads, retiming, listener.note)
    # Routing is only a part of the work here, so sumo has no say in it and it gives no advice.
    options = plan.options._replace(simulator="builtin")
    quiet = listener._replace(note=lambda _: None, warn=lambda _: None)
    plans = [plan.variant(graphs, options, quiet)]
    if plan.has_trips or routes_file:
        plans[0].route()
    vehicles, paths = plans[0].driven()
    if not vehicles:
        raise InputError("expected a demand with vehicles, found none")
    fleet = Fleet(vehicles)

    def route(programs: Programs, is_final: bool) -> Routes:
        quick = options._replace(objective="user", iterations=PARAMETERS.routing_iterations)
        plans.append(plan.variant(graphs.retimed(programs), options if is_final else quick, quiet))
        plans[-1].route()
        return Routes(fleet, plans[-1].driven()[1], graphs.roads)

    retimed = Retiming(
        graphs.roads, fleet, lights, options, retiming, listener.report, executor
    ).run(
        Routes(fleet, paths, graphs.roads),
        route if plan.has_trips else None,
        judge and judge(fleet),
    )
    comparison = compared(retimed, fleet, graphs, graphs.retimed(retimed.programs))
    if not judge:
        plan.suggest_sumo(any(any(results.teleports) for results in retimed.after))
    if routes_file:
        if retimed.programs and not plan.has_trips:
            route(retimed.programs, True)
        plans[-1 if retimed.programs else 0].write(routes_file)
    elif plan.has_trips and retimed.programs:
        listener.note(
            "the new lights go with new routes for the trips; --routes-output writes them"
        )
    write_programs(output_file, retimed.programs.values())
    return comparison
