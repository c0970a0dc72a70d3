"""Lets sumo drive a set of routes, and runs SUMO's own routers for comparison."""

import gzip
import json
import os
import re
import sys
import xml.etree.ElementTree as ET
from statistics import mean, median, quantiles
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

import sumo
from measure import WORK, run
from scenarios import BIN, DUAROUTER, TOOLS

SEEDS = (42, 43, 44)
PENALTY = [*DUAROUTER, "--weights.tls-penalty", 15]
REROUTING = ["--device.rerouting.probability", 1, "--device.rerouting.period", 60]


class Figures(NamedTuple):
    trips: list[float]  # The mean trip for each seed.
    teleports: float
    median_error: float
    tail_error: float
    predicted: float
    seconds: float = 0
    delay: float = 0  # Time loss and delay in departing.

    @property
    def trip(self):
        return mean(self.trips)


def opened(path):
    return (gzip.open if path.suffix == ".gz" else open)(path, "rb")


def drive(scenario, routes, *flags, seeds=SEEDS):
    """A trip is its duration plus its delay in departing."""
    with opened(routes) as stream:
        root = ET.parse(stream).getroot()
    count = len(root.findall("vehicle") + root.findall("trip"))
    count += sum(int(flow.get("number")) for flow in root.iter("flow"))
    costs = {
        vehicle.get("id"): float(route.get("cost"))
        for vehicle in root.iter("vehicle")
        for route in vehicle.findall("route[@cost]")
    }
    means, teleports, errors, delays = [], [], [], []
    for seed in seeds:
        with TemporaryDirectory() as folder:
            output = ["--tripinfo-output", f"{folder}/info.xml", "--no-step-log", "--seed", seed]
            done = run(BIN / "sumo", *scenario.flags, "-r", routes, *output, *flags)
            trips = [*ET.parse(f"{folder}/info.xml").iter("tripinfo")]
        taken = {t.get("id"): float(t.get("duration")) + float(t.get("departDelay")) for t in trips}
        delays.append(mean(float(t.get("timeLoss")) + float(t.get("departDelay")) for t in trips))
        if len(taken) != count:
            sys.exit(f"not every vehicle of {routes} arrived")
        means.append(mean(taken.values()))
        teleports.append(done.stderr.count("Teleporting vehicle"))
        errors += [abs(cost - taken[name]) / (taken[name] or 1) for name, cost in costs.items()]
    errors = errors or [0, 0]
    predicted = mean(costs.values() or [0])
    tail = quantiles(errors, n=10)[-1]
    return Figures(means, mean(teleports), median(errors), tail, predicted, 0, mean(delays))


def routed_by(scenario, command, label, seeds=SEEDS):
    routes = work_file(scenario, label).with_suffix(".rou.xml")
    started = perf_counter()
    run(*command, *scenario.flags, "-r", scenario.trips, "-o", routes)
    seconds = perf_counter() - started
    return drive(scenario, routes, seeds=seeds)._replace(seconds=seconds)


def penalty_routes(scenario):
    routes = work_file(scenario, "15 s penalty").with_suffix(".rou.xml")
    if not routes.exists():
        run(*PENALTY, *scenario.flags, "-r", scenario.trips, "-o", routes)
    return routes


def processor_seconds():
    """Of the programs run so far. Unlike the clock, it is not inflated by a busy machine."""
    times = os.times()
    return times.children_user + times.children_system


def _iterated(scenario, label):
    folder = work_file(scenario, label)
    folder.mkdir(exist_ok=True)
    additional = ["-+", scenario.flags[3]] if scenario.additional else []
    arguments = ["-n", scenario.net, "-t", scenario.trips, "-l", 20, *additional]
    started = processor_seconds()
    env = os.environ | {"SUMO_HOME": sumo.SUMO_HOME}
    run(sys.executable, TOOLS / "assign" / "duaIterate.py", *arguments, cwd=folder, env=env)
    seconds = processor_seconds() - started
    [routes] = folder.glob("019/*_019.rou.xml*")
    return drive(scenario, routes)._replace(seconds=seconds)


RIVALS = {
    "duarouter": lambda scenario, label: routed_by(scenario, DUAROUTER, label),
    "15 s penalty": lambda scenario, label: routed_by(scenario, PENALTY, label),
    "re-routing": lambda scenario, _: drive(scenario, scenario.trips, *REROUTING),
    "duaIterate.py": _iterated,
}


def rival(scenario, label):
    """Kept in build/bench, as it takes up to a quarter of an hour and we play no part in it."""
    kept = work_file(scenario, label).with_suffix(".json")
    if not kept.exists():
        kept.write_text(json.dumps(RIVALS[label](scenario, label)))
    return Figures(*json.loads(kept.read_text()))


def work_file(scenario, label):
    return WORK / re.sub(r"\W+", "-", f"{scenario.name} {label}")
