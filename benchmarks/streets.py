"""`make bench-sumo`: our results and those of SUMO's own tools, judged by sumo; then speed."""

import argparse
import re
import warnings
from pathlib import Path
from random import Random

import public
import scenarios
from adaptive import adaptive, tuned
from agreement import agreement, lock_ups, projects, whole_runs
from assignment import OURS, blocking, last_word, traffic
from equilibrium import equilibrium
from judging import drive, routed_by, work_file
from measure import WORK, heading, installed, race, row
from retiming import growth, retiming
from scenarios import DUAROUTER, Scenario

import signalcab

STEADY = 'sigma="0" speedDev="0"'
LONE_ROUTERS = {
    "signalcab": OURS,
    "duarouter": [*DUAROUTER, "--write-costs"],
    "15 s penalty": [*DUAROUTER, "--write-costs", "--weights.tls-penalty", 15],
}


def edge_ids(net):
    return re.findall(r'<edge id="([^:"][^"]*)"', net.read_text())


def with_trips(scenario, total, gap, driver, seed):
    """Between random edges that a route joins. A gap of 1500 s leaves every vehicle alone."""
    with warnings.catch_warnings(action="ignore"):
        network, random = signalcab.load_network(scenario.net), Random(seed)
    edges = edge_ids(scenario.net)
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
    path = written(f"{name.replace(' ', '-')}.trips.xml", [f'<vType id="car" {driver}/>', *lines])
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


def compared(work, commands):
    """The first command is duarouter's."""
    results = race(list(commands.values()), rounds=11 if "flow" in work else 3)
    for name, result in zip(commands, results, strict=True):
        ratio = f"{results[0].seconds / result.seconds:.1f}"
        row(work, name, f"{result.seconds:.2f} s", ratio, f"{result.megabytes:.0f} MB")


def written(name, lines):
    (WORK / name).write_text("\n".join(["<routes>", *lines, "</routes>"]))
    return WORK / name


def speed():
    heading("Whole processes", "Work", "Router", "Time", "Ratio", "Peak memory")
    astar, output = [*DUAROUTER, "--routing-algorithm", "astar"], ["-o", WORK / "speed.xml"]
    for size in (35, 60):
        demand = with_trips(Scenario(f"{size}x{size}", scenarios.grid(size)), 10_000, 1, "", seed=1)
        common = [*demand.flags, "-r", demand.trips, *output]
        commands = {
            "duarouter, A*": [*astar, *common],
            "`--alone`, one thread": [*OURS, *common, "--alone", "--routing-threads", 1],
            "in traffic, one thread": [*OURS, *common, "--routing-threads", 1],
        }
        compared(f"10,000 trips, {size}x{size} grid", commands)

    flow = written("flow.xml", ['<flow id="f" end="100000" period="2" from="A0B0" to="B2C2"/>'])
    common = ["-n", scenarios.grid(3), "-r", flow, *output]
    commands = {
        "duarouter, with alternatives": [*DUAROUTER[:2], *common],
        "duarouter": [*DUAROUTER, *common],
        "`--alone`": [*OURS, *common, "--alone"],
    }
    compared("A flow of 50,000", commands)

    net = scenarios.grid(35)
    edges = Random(1).sample(edge_ids(net), 200)
    pairs = (f'<trip id="{a}_{b}" depart="0" from="{a}" to="{b}"/>' for a in edges for b in edges)
    common = ["-n", net, "-r", written("pairs.xml", pairs), *output]
    commands = {
        "duarouter, A*": [*astar, *common],
        "duarouter, `--bulk-routing`": [*DUAROUTER, "--bulk-routing", *common],
        "`matrix`": [installed("signalcab"), "matrix", "-n", net, "--edges", ",".join(edges)],
    }
    compared("200 by 200, 35x35 grid", commands)


def day():
    """Trips of up to 30 blocks each way, evenly over 24 hours, on 50,624 edges."""
    heading("A city's day", "Trips", "Time", "Peak memory", "In sumo", "duarouter's in sumo")
    for total in (500_000, 50_000):
        demand = scenarios.local_demand(scenarios.grid(113), total, 86_400, 30)
        routes, driven = work_file(demand, "signalcab").with_suffix(".rou.xml"), ["", ""]
        [result] = race([[*OURS, *demand.flags, "-r", demand.trips, "-o", routes]], 1)
        if total == 50_000:
            astar = [*DUAROUTER, "--routing-algorithm", "astar"]
            both = drive(demand, routes, seeds=[42]), routed_by(demand, astar, "duarouter", [42])
            driven = [f"{figures.trip:.1f}" for figures in both]
        row(f"{total:,}", f"{result.seconds:.0f} s", f"{result.megabytes:,.0f} MB", *driven)


def main():
    usual = (
        "agreement",
        "projects",
        "simulate",
        "traffic",
        "equilibrium",
        "retiming",
        "adaptive",
        "tuned",
        "lone",
        "speed",
    )
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help=scenarios.real.__doc__)
    parser.add_argument("--clones", type=Path, help="make that folder from the clones in this one")
    parser.add_argument(
        "--only",
        choices=(*usual, "last-word", "blocking", "growth", "day"),
        help="default: all but the last four",
    )
    parser.add_argument("--seed", type=int, default=1, help="for the lone trips")
    parser.add_argument("--demands", help="only these, with a semicolon between their names")
    parser.add_argument("--no-lock-ups", action="store_true", help="leave out the 15 seeds")
    options = parser.parse_args()
    if options.clones:
        options.folder = public.prepared(options.clones)
    parts = [options.only] if options.only else usual
    real = list(scenarios.real(options.folder)) if options.folder else []
    developed, held_out = [*real, *scenarios.made()], [*scenarios.held_out()]
    if options.demands:
        developed, held_out = (
            [d for d in own if d.name in options.demands.split(";")]
            for own in (developed, held_out)
        )
    groups = {"Demands used in development": developed, "Demands kept out of it": held_out}

    def named(*names):
        return [demand for demand in (*developed, *held_out) if demand.name in names]

    for title, demands in groups.items():
        if (
            "agreement" in parts
            and (locking := agreement(title, demands))
            and not options.no_lock_ups
        ):
            lock_ups(locking)
        if "traffic" in parts:
            traffic(title, demands)
    configurations = sorted(options.folder.resolve().glob("*/*.sumocfg")) if options.folder else []
    if "projects" in parts:
        projects(configurations)
    if "simulate" in parts:
        for configuration in configurations:
            whole_runs(configuration)
    if "equilibrium" in parts:
        equilibrium(named("cologne3", "ingolstadt7", "grid"))
    if "last-word" in parts:
        last_word(named("acosta", "ingolstadt7", "small grid, overloaded", "Berlin, actuated"))
    if "blocking" in parts:
        blocking(
            named(
                "ingolstadt7",
                "spider with lights",
                "small grid, overloaded",
                "random, no lights",
                "Berlin, actuated",
                "random with lights",
            )
        )
    if "retiming" in parts:
        retiming("Retiming", named("cologne3", "ingolstadt7", "bologna", "grid", "Braunschweig"))
        retiming("Retiming, kept out of development", named("three-lane grid", "random, two lanes"))
    small = ("cologne3", "ingolstadt7")
    if "adaptive" in parts:
        adaptive(named(*small, "bologna", "grid"), small, small)
    if "tuned" in parts:
        tuned(named(*small, "wildau", "bologna", "grid"))
    if "growth" in parts:
        growth()
    if "lone" in parts:
        lone([Scenario("10x10 grid", scenarios.grid(10)), *named("bologna")], options.seed)
    if "speed" in parts:
        speed()
    if "day" in parts:
        day()


if __name__ == "__main__":
    main()
