"""Our timings and those of SUMO's own tools, on fixed routes, driven by sumo."""

import json
import os
import re
import sys
import xml.etree.ElementTree as ET
from random import Random
from statistics import geometric_mean
from time import perf_counter

import scenarios
import sumo
from judging import drive, penalty_routes, work_file
from measure import heading, installed, race, row, run
from scenarios import DUAROUTER, TOOLS

WEBSTER = ([], ["-e"], ["-u"])  # Each light its own cycle; the given cycles; one common cycle.
_SHIFT = 150  # Seconds by which a departure may move: more than any cycle.


def given_routes(scenario):
    return scenario.own_routes or penalty_routes(scenario)


def under(scenario, *programs):
    return scenario._replace(additional=(*scenario.additional, *programs))


def _script(name, scenario, label, *flags):
    output = work_file(scenario, label).with_suffix(".add.xml")
    files = ["-n", scenario.net, "-r", given_routes(scenario), "-o", output]
    env = os.environ | {"SUMO_HOME": sumo.SUMO_HOME}
    run(sys.executable, TOOLS / name, *files, *flags, env=env)
    return output


def _coordinated(scenario, label):
    additional = ["-a", scenario.flags[3]] if scenario.additional else []
    return under(scenario, _script("tlsCoordinator.py", scenario, label, *additional))


def _webster(scenario):
    """It cannot handle the programs of additional files, nor several programs for one light."""
    lights = [program.get("id") for program in ET.parse(scenario.net).iter("tlLogic")]
    if scenario.additional or len(set(lights)) < len(lights):
        return
    begin = ["-b", float(ET.parse(given_routes(scenario)).find("vehicle").get("depart"))]
    for flags in WEBSTER:
        label = f"Webster {''.join(flags)}"
        timed = under(scenario, _script("tlsCycleAdaptation.py", scenario, label, *begin, *flags))
        yield _coordinated(timed, f"{label} coordinated") if flags else timed


def actuated(scenario):
    """The same phases. Each green lasts 5 to 50 s, as netconvert would have it."""
    programs = {
        program.get("id"): program
        for path in (scenario.net, *scenario.additional)
        for program in ET.parse(path).iter("tlLogic")
    }
    root = ET.Element("additional")
    for program in programs.values():
        program.attrib |= {"type": "actuated", "programID": "actuated"}
        for phase in program.iter("phase"):
            if re.fullmatch("[^yYu]*[Gg][^yYu]*", phase.get("state")):
                duration = float(phase.get("duration"))
                phase.attrib |= {"minDur": str(min(duration, 5)), "maxDur": str(max(duration, 50))}
        root.append(program)
    path = work_file(scenario, "actuated").with_suffix(".add.xml")
    ET.ElementTree(root).write(path)
    return under(scenario, path)


RIVALS = {
    "Given lights": lambda scenario: [scenario],
    "Coordinator": lambda scenario: [_coordinated(scenario, "coordinated")],
    "Webster": _webster,
    "Actuated": lambda scenario: [actuated(scenario)],
}


def rival(scenario, label):
    """The best mean trip among the tool's variants, kept in build/bench."""
    kept = work_file(scenario, f"lights {label}").with_suffix(".json")
    if not kept.exists():
        trips = [drive(own, given_routes(scenario)).trip for own in RIVALS[label](scenario)]
        kept.write_text(json.dumps(min(trips, default=None)))
    return json.loads(kept.read_text())


def at_other_times(scenario):
    """The same vehicles on the same routes, with each departure moved at random."""
    plain = work_file(scenario, "other times").with_suffix(".rou.xml")
    run(*DUAROUTER, *scenario.flags, "-r", given_routes(scenario), "--skip-new-routes", "-o", plain)
    tree, random = ET.parse(plain), Random(1)
    vehicles = tree.findall("vehicle")
    first, last = (pick(float(v.get("depart")) for v in vehicles) for pick in (min, max))
    for vehicle in vehicles:
        depart = abs(float(vehicle.get("depart")) + random.uniform(-_SHIFT, _SHIFT) - first) + first
        vehicle.set("depart", f"{last - abs(last - depart):.0f}")
    vehicles.sort(key=lambda vehicle: float(vehicle.get("depart")))
    tree.getroot()[:] = [*(part for part in tree.getroot() if part.tag != "vehicle"), *vehicles]
    tree.write(plain)
    return plain


def retimed(scenario, *flags):
    """The scenario under our lights, and the seconds that it took to find them."""
    output, started = work_file(scenario, "retimed").with_suffix(".add.xml"), perf_counter()
    files = [*scenario.flags, "-r", given_routes(scenario), "-o", output]
    run(installed("signalcab"), "retime", *files, *flags)
    return under(scenario, output), perf_counter() - started


def retiming(title, demands):
    columns = ("signalcab", *RIVALS, "Against the best", "Gain left at other times", "Our time")
    heading(title, "Demand", *columns)
    ratios = []
    for demand in demands:
        timed, seconds = retimed(demand)
        ours = drive(timed, given_routes(demand)).trip
        rivals = [rival(demand, label) for label in RIVALS]
        moved = at_other_times(demand)
        before, after = (drive(own, moved).trip for own in (demand, timed))
        gain = 1 - ours / rivals[0]
        ratios.append(ours / min(filter(None, rivals[:-1])))  # Actuated control is for reference.
        row(
            demand.name,
            *(f"{trip:.1f}" if trip else "" for trip in (ours, *rivals)),
            f"{ratios[-1] - 1:+.1%}",
            f"{(1 - after / before) / gain:.0%}" if gain else "",
            f"{seconds:.0f} s",
        )
    print(f"\nAgainst the best, in the geometric mean: {geometric_mean(ratios) - 1:+.1%}")


def growth():
    """Trips of the same length and density on a grid with ten times the lights."""
    heading("Retiming larger cities", "Lights", "Vehicles", "Time", "Peak memory")
    for size in (10, 32):
        vehicles = 40 * size**2
        demand = scenarios.local_demand(scenarios.grid(size), vehicles, 2400, 6)
        files = [*demand.flags, "-r", given_routes(demand)]
        output = work_file(demand, "retimed").with_suffix(".add.xml")
        [result] = race([[installed("signalcab"), "retime", *files, "-o", output]], 1)
        row(
            f"{size**2:,}",
            f"{vehicles:,}",
            f"{result.seconds:.0f} s",
            f"{result.megabytes:,.0f} MB",
        )
