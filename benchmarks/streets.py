"""`make bench-sumo`: our routes and those of SUMO's own tools, driven by sumo; then speed."""

import argparse
import re
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import scenarios
from judging import RIVALS, rival, routed_by
from measure import WORK, heading, installed, race, row
from scenarios import DUAROUTER, Scenario

import signalcab

OURS = [installed("signalcab"), "route"]
STEADY = 'sigma="0" speedDev="0"'
LONE_ROUTERS = {
    "signalcab": OURS,
    "duarouter": [*DUAROUTER, "--write-costs"],
    "15 s penalty": [*DUAROUTER, "--write-costs", "--weights.tls-penalty", 15],
}


def traffic(title, demands):
    columns = ("signalcab (seeds)", *RIVALS, "Against the best", "Teleports: ours, best")
    heading(title, "Demand", *columns, "Median error", "Our time", "duaIterate.py's")
    for demand in demands:
        with ThreadPoolExecutor(2) as pool:
            rivals = list(pool.map(rival, [demand] * len(RIVALS), RIVALS))
        ours, best = routed_by(demand, OURS, "signalcab"), min(rivals, key=lambda r: r.trip)
        row(
            demand.name,
            f"{ours.trip:.1f} ({min(ours.trips):.0f} to {max(ours.trips):.0f})",
            *(f"{figures.trip:.1f}" for figures in rivals),
            f"{ours.trip / best.trip - 1:+.1%}",
            f"{ours.teleports:.1f}, {best.teleports:.1f}",
            f"{ours.median_error:.0%}",
            f"{ours.seconds:.1f} s",
            f"{rivals[-1].seconds:.0f} s",
        )


def with_trips(scenario, total, gap, driver, seed):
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
    name = f"{scenario.name} {total} {len(driver)}"
    path = WORK / f"{name.replace(' ', '-')}.trips.xml"
    path.write_text("\n".join(["<routes>", f'<vType id="car" {driver}/>', *lines, "</routes>"]))
    return scenario._replace(name=name, trips=path)


def lone(networks, seed):
    columns = (*LONE_ROUTERS, "Against the better", "Median error", "90th percentile")
    heading("600 lone trips", "Network", "Driver", *columns)
    for network in networks:
        for label, driver in (("steady", STEADY), ("default", "")):
            demand = with_trips(network, 600, 1500, driver, seed)
            ours, *others = (
                routed_by(demand, command, name, [42]) for name, command in LONE_ROUTERS.items()
            )
            gain = ours.trip / min(other.trip for other in others) - 1
            trips = (f"{figures.trip:.1f}" for figures in (ours, *others))
            row(
                network.name,
                label,
                *trips,
                f"{gain:+.1%}",
                f"{ours.median_error:.1%}",
                f"{ours.tail_error:.1%}",
            )


def speed():
    heading("10,000 trips", "Grid", "Router", "Whole process", "Ratio", "Peak memory")
    for size in (35, 60):
        demand = with_trips(Scenario(f"{size}x{size}", scenarios.grid(size)), 10_000, 1, "", seed=1)
        common, one = [*demand.flags, "-r", demand.trips, "-o"], ["--routing-threads", 1]
        outputs = [WORK / f"speed-{k}.xml" for k in range(4)]
        commands = {
            "duarouter, A*": [*DUAROUTER, "--routing-algorithm", "astar", *common, outputs[0]],
            "`--alone`, one thread": [*OURS, *common, outputs[1], "--alone", *one],
            "in traffic, one thread": [*OURS, *common, outputs[2], *one],
            "in traffic, all cores": [*OURS, *common, outputs[3]],
        }
        results = race(list(commands.values()), rounds=1)
        if outputs[2].read_bytes() != outputs[3].read_bytes():
            sys.exit("several threads wrote other routes than one")
        for name, result in zip(commands, results, strict=True):
            ratio = f"{results[0].seconds / result.seconds:.1f}"
            row(
                f"{size}x{size}",
                name,
                f"{result.seconds:.1f} s",
                ratio,
                f"{result.megabytes:.0f} MB",
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help=scenarios.real.__doc__)
    parser.add_argument("--only", choices=("traffic", "lone", "speed"))
    parser.add_argument("--seed", type=int, default=1, help="for the lone trips")
    options = parser.parse_args()
    real = list(scenarios.real(options.folder)) if options.folder else []
    if options.only in (None, "traffic"):
        traffic("Demands on which the model was developed", [*real, *scenarios.made()])
        traffic("Demands that played no part in it", scenarios.held_out())
    if options.only in (None, "lone"):
        lone([Scenario("10x10 grid", scenarios.grid(10)), *real[-1:]], options.seed)
    if options.only in (None, "speed"):
        speed()


if __name__ == "__main__":
    main()
