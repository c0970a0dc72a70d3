"""The same routes in our simulation and in sumo."""

import json
import re
import shutil
import warnings
import xml.etree.ElementTree as ET
from collections import defaultdict
from statistics import mean, median

from judging import REROUTING, SEEDS, penalty_routes, rival, work_file
from measure import WORK, heading, installed, race, row, run, with_range
from scenarios import BIN

import signalcab

MANY_SEEDS = range(42, 57)
PROJECT_SEEDS = range(42, 50)
BUSY = 50  # Vehicles from which an edge counts.
LOCKED = 5  # Teleports from which a run counts as locked up.


def fixed_routes(scenario):
    """A scenario's own routes; else duarouter's with a 15 s penalty, unless those lock the streets
    up, and then the routes that sumo's re-routing ends with."""
    if scenario.own_routes:
        return scenario.own_routes
    if rival(scenario, "15 s penalty").teleports < 2:
        return penalty_routes(scenario)
    routes = work_file(scenario, "re-routing").with_suffix(".rou.xml")
    if not routes.exists():
        flags = [
            f"--vehroute-output.{name}" for name in ("last-route", "sorted", "intended-depart")
        ]
        run(BIN / "sumo", *scenario.flags, "-r", scenario.trips, "--seed", SEEDS[0], *REROUTING,
            "--vehroute-output", routes, *flags)  # fmt: skip
        routes.write_text(_as_demanded(routes.read_text(), scenario))
    return routes


def _as_demanded(driven, scenario):
    """sumo writes no types, and each vehicle as it was drawn; only its route is wanted."""
    edges = dict(re.findall(r'<vehicle id="(.*?)".*?<route [^>]*?edges="(.*?)"', driven, re.DOTALL))
    plain = penalty_routes(scenario).read_text()
    pattern = r'(<vehicle id="(.*?)"[^>]*>\s*<route edges=")[^"]*'
    return re.sub(pattern, lambda found: found[1] + edges[found[2]], plain)


def digests(scenario, routes_file, seeds, simulator):
    """For each seed: the mean trip, the teleports, and each edge's vehicles and mean seconds."""
    with warnings.catch_warnings(action="ignore"):
        project = signalcab.load_project(
            net=scenario.net, routes=routes_file, additional=scenario.additional
        )
        result = project.simulate(len(seeds), seed=seeds[0], simulator=simulator)
    edges = defaultdict(dict)
    for edge in result.edges:
        edges[edge.seed][edge.id] = edge.departed + edge.entered, edge.travel_time
    return [(run.mean_trip, run.teleports, edges[run.seed]) for run in result.seeds]


def in_both(scenario, routes_file, seeds):
    """The digests of our runs, and of sumo's."""
    kept = work_file(scenario, f"{len(seeds)} runs in sumo").with_suffix(".json")
    if not kept.exists():
        kept.write_text(json.dumps(digests(scenario, routes_file, seeds, "sumo")))
    return digests(scenario, routes_file, seeds, "builtin"), json.loads(kept.read_text())


def compared(scenario, routes_file):
    """Prints a row, and returns whether any run locked up."""
    both = in_both(scenario, routes_file, SEEDS)
    busy = [edge for edge, (count, _) in both[1][0][2].items() if count >= BUSY]
    ours, theirs = (
        [mean(run[2].get(edge, (0, 0))[1] for run in runs) for edge in busy] for runs in both
    )
    trips = [[trip for trip, *_ in runs] for runs in both]
    row(
        scenario.name,
        *(with_range(mean(times), times) for times in trips),
        f"{mean(trips[0]) / mean(trips[1]) - 1:+.1%}",
        f"{median([abs(a / b - 1) for a, b in zip(ours, theirs, strict=True) if b] or [0]):.1%}",
        ", ".join(f"{max(run[1] for run in runs)}" for runs in both),
    )
    return any(run[1] >= LOCKED for runs in both for run in runs)


def lock_ups(demands):
    """Whether a network locks up is chance, so three runs tell little."""
    columns = ("Our median", "sumo's median", "Difference", "Runs that lock up: ours, sumo")
    heading(f"Over {len(MANY_SEEDS)} seeds", "Demand", *columns)
    for demand in demands:
        both = in_both(demand, fixed_routes(demand), MANY_SEEDS)
        trips = [[trip for trip, *_ in runs] for runs in both]
        row(
            demand.name,
            *(with_range(median(times), times) for times in trips),
            f"{median(trips[0]) / median(trips[1]) - 1:+.1%}",
            ", ".join(str(sum(run[1] >= LOCKED for run in runs)) for runs in both),
        )


def agreement(title, demands):
    columns = ("Our simulation", "sumo", "Difference", "Edges", "Most teleports: ours, sumo")
    heading(title, "Demand", *columns)
    return [demand for demand in demands if compared(demand, fixed_routes(demand))]


def copied(configuration):
    """sumo writes the outputs that a project names beside it, so it gets a copy."""
    source = configuration.parent
    folder = shutil.copytree(
        source, WORK / source.name, dirs_exist_ok=True, copy_function=shutil.copyfile
    )
    return folder / configuration.name


def project_in_sumo(configuration):
    """The mean trip for each seed. A vehicle that has not arrived counts until the end."""
    kept, info = WORK / f"{configuration.parent.name}.json", WORK / "project.tripinfo.xml"
    if not kept.exists():
        output, means = ["--tripinfo-output", info, "--tripinfo-output.write-undeparted"], []
        for seed in PROJECT_SEEDS:
            run(BIN / "sumo", "-c", copied(configuration), "--seed", seed, *output)
            trips = ET.parse(info).iter("tripinfo")
            means.append(
                mean(float(t.get("duration")) + float(t.get("departDelay")) for t in trips)
            )
        kept.write_text(json.dumps(means))
    return json.loads(kept.read_text())


def projects(configurations):
    """As their authors left them, with their own demand, options and routing."""
    heading("Whole projects", "Project", "Our simulation", "sumo", "Difference")
    for configuration in configurations:
        with warnings.catch_warnings(action="ignore"):
            result = signalcab.load_project(configuration).simulate(len(PROJECT_SEEDS))
        trips = [run.mean_trip for run in result.seeds], project_in_sumo(configuration)
        row(
            configuration.parent.name,
            *(with_range(mean(times), times) for times in trips),
            f"{mean(trips[0]) / mean(trips[1]) - 1:+.1%}",
        )


def whole_runs(configuration):
    """Whole processes, each with a trip's information for the first seed."""
    configuration = copied(configuration)
    heading(f"Simulating {configuration.name}", "Program", "Seeds", "Time", "Ratio", "Peak memory")
    flags = ["-c", configuration, "--tripinfo-output", WORK / "tripinfo.xml", "--no-step-log"]
    [theirs] = race([[BIN / "sumo", *flags]], 1)
    row("sumo", 1, f"{theirs.seconds:.1f} s", "1", f"{theirs.megabytes:.0f} MB")
    for seeds, rounds in ((1, 3), (10, 1), (100, 1)):
        [ours] = race([[installed("signalcab"), "simulate", *flags, "--seeds", seeds]], rounds)
        ratio = seeds * theirs.seconds / ours.seconds
        row("signalcab", seeds, f"{ours.seconds:.1f} s", f"{ratio:.0f}", f"{ours.megabytes:.0f} MB")
