"""`make bench-sumo`: our routes and duarouter's, replayed in sumo; then speed on a large grid."""

import argparse
import re
import sys
import warnings
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from random import Random
from statistics import mean, median, quantiles
from typing import NamedTuple

import sumo
from measure import WORK, heading, installed, race, row, run

import signalcab

BIN = Path(sumo.SUMO_HOME) / "bin"  # The commands on PATH are wrappers that would be timed too.
STEADY, IMPERFECT = 'sigma="0" speedDev="0"', ""
DUAROUTER = [BIN / "duarouter", "--no-step-log", "--alternatives-output", "NUL"]
ROUTERS = {
    "signalcab": [installed("signalcab"), "route"],
    "duarouter": [*DUAROUTER, "--write-costs"],
    "duarouter, 15 s penalty": [*DUAROUTER, "--write-costs", "--weights.tls-penalty", 15],
}
serial = count()


class Scenario(NamedTuple):
    name: str
    net: Path
    additional: list[str]

    @property
    def flags(self):
        return ["-n", self.net, *(["-a", ",".join(self.additional)] if self.additional else [])]


def scratch():
    return WORK / f"{next(serial)}.xml"


def grid(size, kind="static"):
    """200 m blocks, a light at every crossing, and random offsets."""
    net, random = WORK / f"grid-{size}-{kind}.net.xml", Random(1)
    shape = ["--grid", "--grid.number", size, "--grid.length", 200]
    lights = ["--default-junction-type", "traffic_light", "--tls.default-type", kind]
    run(BIN / "netgenerate", *shape, *lights, "-o", net)
    net.write_text(
        re.sub(' offset="0"', lambda _: f' offset="{random.randrange(90)}"', net.read_text())
    )
    return Scenario(f"{size}x{size} grid", net, [])


def trips(scenario, total, gap, driver, seed):
    """Between random edges that a route joins. A gap of 1500 s leaves every vehicle alone."""
    with warnings.catch_warnings(action="ignore"):
        network, random = signalcab.load_network(scenario.net), Random(seed)
    edges = re.findall(r'<edge id="([^:"][^"]*)"', scenario.net.read_text())
    lines = []
    while len(lines) < total:
        start, goal = random.sample(edges, 2)
        try:
            network.route(start, goal)
        except signalcab.NoRouteError:
            continue
        depart = int((len(lines) + 0.2 * random.random()) * gap)
        lines.append(
            f'<trip id="{len(lines)}" type="car" depart="{depart}" from="{start}" to="{goal}"/>'
        )
    path = scratch()
    path.write_text("\n".join(["<routes>", f'<vType id="car" {driver}/>', *lines, "</routes>"]))
    return path


def replay(scenario, trip_file, command, told=None):
    """The figures of one router. `told` is the scenario as the router is given it."""
    routes, trip_info = scratch(), scratch()
    run(*command, *(told or scenario).flags, "-r", trip_file, "-o", routes)
    done = run(
        BIN / "sumo", *scenario.flags, "-r", routes, "--tripinfo-output", trip_info, "--no-step-log"
    )
    costs = {
        v.get("id"): float(v.find("route").get("cost")) for v in ET.parse(routes).iter("vehicle")
    }
    taken = {
        trip.get("id"): float(trip.get("duration")) + float(trip.get("departDelay"))
        for trip in ET.parse(trip_info).iter("tripinfo")
    }
    if taken.keys() != costs.keys():
        sys.exit(f"not every vehicle of {routes} arrived")
    errors = [abs(costs[trip] - time) / time for trip, time in taken.items()]
    teleports = done.stderr.count("Teleporting vehicle")
    return mean(taken.values()), median(errors), quantiles(errors, n=10)[-1], teleports


def table(title, first_column, jobs):
    """`jobs` maps a network's name and a label to the arguments of `replay`."""
    columns = ("Mean trip", "Median error", "90th percentile", "Teleports")
    heading(title, "Network", first_column, *columns)
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda job: replay(*job), jobs.values())
        for names, (trip, error, tail, teleports) in zip(jobs, results, strict=True):
            row(*names, f"{trip:.1f} s", f"{error:.1%}", f"{tail:.1%}", teleports)


def compare(scenarios):
    for title, total, gap, driver in (
        ("200 lone trips, steady driver", 200, 1500, STEADY),
        ("200 lone trips, SUMO's default driver", 200, 1500, IMPERFECT),
        ("Light traffic: 1,000 trips in 2,400 s, default driver", 1000, 2.4, IMPERFECT),
        ("Congestion: 4,000 trips in 2,400 s, default driver", 4000, 0.6, IMPERFECT),
    ):
        files = [trips(scenario, total, gap, driver, seed=1) for scenario in scenarios]
        jobs = {
            (scenario.name, router): (scenario, trip_file, command)
            for scenario, trip_file in zip(scenarios, files, strict=True)
            for router, command in ROUTERS.items()
        }
        table(title, "Router", jobs)


def tune(scenarios):
    """On other trips than `compare`, so that the defaults are not fitted to the reported ones."""
    ours, jobs = ROUTERS["signalcab"], {}
    for scenario in scenarios:
        trip_file = trips(scenario, 400, 1500, STEADY, seed=2)
        for lost, margin in (
            (0, 0),
            (1, 2),
            (2, 1),
            (2, 2),
            (2, 3),
            (2, 4),
            (3, 3),
            (3, 4),
            (3, 6),
        ):
            command = [*ours, "--lost-time", lost, "--green-margin", margin]
            jobs[scenario.name, f"{lost} s, {margin} s"] = (scenario, trip_file, command)
    table("Effective green: 400 lone trips, steady driver", "Lost time, margin", jobs)

    jobs = {}
    for kind in ("actuated", "delay_based"):
        scenario = grid(10, kind)
        trip_file, text = trips(scenario, 200, 1500, STEADY, seed=2), scenario.net.read_text()
        static = text.replace(f'type="{kind}"', 'type="static"')
        shortest = re.sub(
            r'duration="\d+"( +state="\w+" minDur="(\d+)")', r'duration="\2"\1', static
        )
        treatments = {
            "what signalcab does": text,
            "as fixed-time": static,
            "as fixed-time, shortest phases": shortest,
            "as always green": text.replace(f'type="{kind}"', 'type="off"'),
        }
        for label, changed in treatments.items():
            told = scenario._replace(net=scratch())
            told.net.write_text(changed)
            jobs[f"{kind} grid", label] = (scenario, trip_file, ours, told)
    table("Adaptive programs: 200 lone trips, steady driver", "Treatment", jobs)


def speed():
    scenario = grid(60)
    common = [*scenario.flags, "-r", trips(scenario, 10_000, 1, STEADY, seed=1), "-o"]
    outputs = [scratch() for _ in range(3)]
    commands = {
        "duarouter, A*": [*DUAROUTER, "--routing-algorithm", "astar", *common, outputs[0]],
        "signalcab": [*ROUTERS["signalcab"], *common, outputs[1]],
        "signalcab, 2 threads": [
            *ROUTERS["signalcab"],
            *common,
            outputs[2],
            "--routing-threads",
            2,
        ],
    }
    results = race(list(commands.values()), rounds=3)
    if outputs[1].read_bytes() != outputs[2].read_bytes():
        sys.exit("two threads wrote other routes than one")
    title = f"10,000 trips on the 60x60 grid ({scenario.net.stat().st_size / 1e6:.0f} MB)"
    heading(title, "Router", "Whole process", "Ratio", "Routing alone", "Peak memory")
    for name, result in zip(commands, results, strict=True):
        reports = [re.search(r"routing ([\d.]+) s", done.stderr) for done in result.outputs]
        routing = f"{median(float(found[1]) for found in reports):.2f} s" if all(reports) else ""
        ratio = f"{results[0].seconds / result.seconds:.1f}"
        row(name, f"{result.seconds:.1f} s", ratio, routing, f"{result.megabytes:.0f} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("net", nargs="?", type=Path, help="a network to replay besides the grid")
    parser.add_argument("additional", nargs="*", help="its additional files")
    parser.add_argument(
        "--only", choices=("compare", "speed", "tune"), help="default: all but tune"
    )
    options = parser.parse_args()
    scenarios = [grid(10)]
    if options.net:
        scenarios.append(Scenario(options.net.name.split(".")[0], options.net, options.additional))
    if options.only == "tune":
        tune(scenarios)
    if options.only in (None, "compare"):
        compare(scenarios)
    if options.only in (None, "speed"):
        speed()


if __name__ == "__main__":
    main()
