"""Our routes in traffic and those of SUMO's own tools, driven by sumo."""

import xml.etree.ElementTree as ET

from judging import RIVALS, drive, penalty_routes, rival, routed_by, work_file
from measure import heading, installed, row, with_range

from signalcab.sumo.api.project import open_project
from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.model.settings import QUIET
from signalcab.sumo.verbs.route import route

OURS = [installed("signalcab"), "route"]


def _junction_repeats(scenario, routes):
    """For each vehicle, whether it passes some junction twice."""
    ends = {edge.get("id"): edge.get("to") for edge in ET.parse(scenario.net).iter("edge")}
    passed = {
        vehicle.get("id"): [ends[edge] for edge in route.get("edges").split()[:-1]]
        for vehicle in ET.parse(routes).iter("vehicle")
        for route in vehicle.iter("route")
    }
    return {name: len(set(junctions)) < len(junctions) for name, junctions in passed.items()}


def looping_share(scenario):
    """Of our routes, those that pass a junction twice where duarouter's do not."""
    ours, theirs = (
        _junction_repeats(scenario, routes)
        for routes in (
            work_file(scenario, "signalcab").with_suffix(".rou.xml"),
            penalty_routes(scenario),
        )
    )
    return sum(ours[name] and not theirs[name] for name in ours) / len(ours)


def traffic(title, demands):
    columns = ("signalcab (seeds)", *RIVALS, "Against the best", "Teleports: ours, best")
    heading(title, "Demand", *columns, "Loops", "Our time", "duaIterate.py's")
    for demand in demands:
        rivals = [rival(demand, label) for label in RIVALS]
        ours, best = routed_by(demand, OURS, "signalcab"), min(rivals, key=lambda r: r.trip)
        row(
            demand.name,
            with_range(ours.trip, ours.trips, 1),
            *(f"{figures.trip:.1f}" for figures in rivals),
            f"{ours.trip / best.trip - 1:+.1%}",
            f"{ours.teleports:.1f}, {best.teleports:.1f}",
            f"{looping_share(demand):.1%}",
            f"{ours.seconds:.1f} s",
            f"{rivals[-1].seconds:.0f} s",
        )


def last_word(demands):
    columns = ("Mean trip (seeds)", "Teleports", "Time", "Share of duaIterate.py's")
    heading("With `--simulator sumo`", "Demand", *columns)
    for demand in demands:
        ours = routed_by(demand, [*OURS, "--simulator", "sumo"], "last word")
        row(
            demand.name,
            with_range(ours.trip, ours.trips, 1),
            f"{ours.teleports:.1f}",
            f"{ours.seconds:.0f} s",
            f"{ours.seconds / rival(demand, 'duaIterate.py').seconds:.0%}",
        )


def blocking(demands):
    """How much the routes depend on the penalties for standing across a stream."""
    factors, names = (0, 0.5, 1, 2), ("u_turn_blocking", "minor_road_blocking", "tight_blocking")
    heading("With the blocking times scaled", "Demand", *(f"Times {factor}" for factor in factors))
    for demand in demands:
        files = {
            "net-file": [demand.net],
            "route-files": [demand.trips],
            "additional-files": demand.additional,
        }
        scenario = open_project(None, {}, {k: [*map(str, v)] for k, v in files.items()}, QUIET)[0]
        routes, cells = work_file(demand, "blocking").with_suffix(".rou.xml"), []
        for factor in factors:
            scaled = {name: factor * getattr(PARAMETERS, name) for name in names}
            route(scenario, QUIET, PARAMETERS._replace(**scaled)).write(str(routes))
            cells.append(f"{drive(demand, routes).trip:.0f}")
        row(demand.name, *cells)
