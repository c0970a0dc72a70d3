"""The same routes in our simulation and in sumo, with the edges on which the two differ most."""

import pickle
import re
from collections import Counter
from statistics import mean, median
from time import process_time

from judging import REROUTING, SEEDS, penalty_routes, processor_seconds, rival, work_file
from measure import heading, row, run, with_range
from scenarios import BIN

from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.scenery import read_scenery
from signalcab.sumo.formats.sumo_run import SumoFiles
from signalcab.sumo.model.settings import Options
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.external import ExternalSimulator
from signalcab.sumo.simulation.fleet import Fleet, Routes

MANY_SEEDS = range(42, 57)
LOCKED = 5  # Teleports from which a run counts as locked up.


def fixed_routes(scenario):
    """A scenario's own routes; else duarouter's with a 15 s penalty, unless those lock the streets
    up, and then the routes that sumo's re-routing ends with."""
    if scenario.own_routes:
        return "given", scenario.own_routes
    if rival(scenario, "15 s penalty").teleports < 2:
        return "penalty", penalty_routes(scenario)
    routes = work_file(scenario, "re-routing").with_suffix(".rou.xml")
    if not routes.exists():
        flags = [
            f"--vehroute-output.{name}" for name in ("last-route", "sorted", "intended-depart")
        ]
        run(BIN / "sumo", *scenario.flags, "-r", scenario.trips, "--seed", SEEDS[0], *REROUTING,
            "--vehroute-output", routes, *flags)  # fmt: skip
        routes.write_text(_as_demanded(routes.read_text(), scenario))
    return "re-routing", routes


def _as_demanded(driven, scenario):
    """sumo writes no types, and each vehicle as it was drawn; only its route is wanted."""
    edges = dict(re.findall(r'<vehicle id="(.*?)".*?<route [^>]*?edges="(.*?)"', driven, re.DOTALL))
    plain = penalty_routes(scenario).read_text()
    pattern = r'(<vehicle id="(.*?)"[^>]*>\s*<route edges=")[^"]*'
    return re.sub(pattern, lambda found: found[1] + edges[found[2]], plain)


def loaded(scenario, routes_file):
    """The roads, the fleet, its routes, and the files for sumo."""
    additional = [str(path) for path in scenario.additional]
    scenery = read_scenery(str(scenario.net), additional, None, lambda note: None)
    demand = Demand(scenery, [str(routes_file)], Options(), lambda note: None, print)
    fleet = Fleet(sorted(demand.vehicles, key=lambda vehicle: vehicle.depart))
    routes = Routes(fleet, [vehicle.trip.given for vehicle in fleet.vehicles], scenery.roads)
    return scenery.roads, fleet, routes, SumoFiles(str(scenario.net), additional, demand)


def digest(results, fleet, roads):
    """The mean trip, the teleports, and the seconds of it that are spent on each edge."""
    seconds, firsts, edges = Counter(), results.routes.first_indices, results.routes.edges
    for index, depart in enumerate(fleet.departs):
        before = results.enters[index]
        seconds[f"entering {roads.edges[edges[firsts[index]]].id}"] += (before - depart) / 1000
        for step in range(firsts[index], firsts[index + 1]):
            seconds[roads.edges[edges[step]].id] += (results.leaves[step] - before) / 1000
            before = results.leaves[step]
    trip = (sum(results.arrives) - sum(fleet.departs)) / len(fleet.departs) / 1000
    shares = {edge: time / len(fleet.departs) for edge, time in seconds.items()}
    return trip, sum(results.teleports), shares


def in_both(scenario, routes_file, seeds):
    """The digests of our runs, and of sumo's."""
    roads, fleet, routes, files = loaded(scenario, routes_file)
    kept = work_file(scenario, f"{len(seeds)} runs in sumo").with_suffix(".pickle")
    if not kept.exists():
        sumo = ExternalSimulator(roads, fleet, files, 0)
        digests = [digest(sumo.run(routes, seed), fleet, roads) for seed in seeds]
        kept.write_bytes(pickle.dumps(digests))
    simulator = BuiltinSimulator(roads, fleet)
    ours = [digest(simulator.run(routes, seed), fleet, roads) for seed in seeds]
    return ours, pickle.loads(kept.read_bytes())


def compared(scenario, label, routes_file, most=3):
    """Prints a row, and returns whether any run locked up."""
    ours, theirs = in_both(scenario, routes_file, SEEDS)
    gaps = Counter()
    for sign, runs in ((1, ours), (-1, theirs)):
        for *_, seconds in runs:
            gaps.update({edge: sign * time / len(runs) for edge, time in seconds.items()})
    worst = sorted(gaps.items(), key=lambda gap: -abs(gap[1]))[:most]
    trips = [[trip for trip, *_ in runs] for runs in (ours, theirs)]
    row(
        scenario.name,
        label,
        *(with_range(mean(times), times) for times in trips),
        f"{mean(trips[0]) / mean(trips[1]) - 1:+.1%}",
        ", ".join(f"{mean(run[1] for run in runs):.0f}" for runs in (ours, theirs)),
        ", ".join(f"`{edge}` {gap:+.1f}" for edge, gap in worst),
    )
    return any(run[1] >= LOCKED for run in (*ours, *theirs))


def lock_ups(demands):
    """Whether a network locks up is chance, so three runs tell little."""
    columns = ("Our median", "sumo's median", "Difference", "Runs that lock up: ours, sumo")
    heading(f"Over {len(MANY_SEEDS)} seeds", "Demand", *columns)
    for demand in demands:
        both = in_both(demand, fixed_routes(demand)[1], MANY_SEEDS)
        trips = [[trip for trip, *_ in runs] for runs in both]
        row(
            demand.name,
            *(with_range(median(times), times) for times in trips),
            f"{median(trips[0]) / median(trips[1]) - 1:+.1%}",
            ", ".join(str(sum(run[1] >= LOCKED for run in runs)) for runs in both),
        )


def agreement(title, demands):
    columns = ("Ours", "sumo", "Difference", "Teleports", "Edges that add most to it, in seconds")
    heading(title, "Demand", "Routes", *columns)
    lock_ups([demand for demand in demands if compared(demand, *fixed_routes(demand))])


def one_run(scenario):
    """Processor time. sumo's includes reading its files, and ours does not."""
    heading(f"One run of {scenario.name}", "Simulator", "Time", "Ratio")
    routes_file = fixed_routes(scenario)[1]
    roads, fleet, routes, _ = loaded(scenario, routes_file)
    seconds, simulator = {}, BuiltinSimulator(roads, fleet)
    for name, flags in (("sumo", []), ("sumo --mesosim", ["--mesosim"])):
        started = processor_seconds()
        run(BIN / "sumo", *scenario.flags, "-r", routes_file, "--no-step-log", *flags)
        seconds[name] = processor_seconds() - started
    started = process_time()
    for seed in SEEDS:
        simulator.run(routes, seed)
    seconds["signalcab"] = (process_time() - started) / len(SEEDS)
    for name, taken in seconds.items():
        row(f"`{name}`", f"{taken:.2f} s", f"{seconds['sumo'] / taken:.0f}")
