"""Sweeps the constants of pedestrian crossings against sumo, and checks them on other scenes.

python benchmarks/calibrate_crossings.py [sweep] [compare] [check]
"""

import sys
from random import Random

from field import Scene, compare, folder_for, sweep
from support.networks import tool, write

from signalcab.sumo.simulation.persons.parameters import WALKING

ARMS = {"W": (-1, 0), "S": (0, -1), "E": (1, 0), "N": (0, 1)}
# The arms, the node's type, whether pedestrians have priority (None leaves that to netconvert),
# and the most vehicles an hour on a lane and pedestrians an hour on a crossing.
KINDS = {
    "mid-block zebra": ("WE", "priority", True, 600, 500),
    "mid-block, no priority": ("WE", "priority", False, 900, 500),
    "mid-block light": ("WE", "traffic_light", None, 800, 900),
    "zebras at a junction": ("WSEN", "priority", True, 220, 200),
    "junction, no priority": ("WSEN", "priority", False, 260, 300),
    "zebras at a T": ("WSE", "priority", True, 300, 250),
    "light, right turns": ("WSEN", "traffic_light", None, 330, 800),
    "light, all turns": ("WSEN", "traffic_light", None, 300, 600),
}
CANDIDATES = {
    "notice": (0, 2, 5),
    "look_aside": (5, 15),
    "specific_flow": (0.5, 2),
    "longest_hold": (0,),
    "patience": (20, 180),
}
SECONDS = 1200


def network(folder, kind, lanes, random):
    arms, node, has_priority, *_ = KINDS[kind]
    size, speed = random.choice((120, 200, 300)), random.choice((8.33, 13.89, 13.89, 16.67))
    nodes = [f'<node id="{a}" x="{ARMS[a][0] * size}" y="{ARMS[a][1] * size}"/>' for a in arms]
    nodes.append(f'<node id="X" x="0" y="0" type="{node}"/>')
    edges = [
        f'<edge id="{a}{b}" from="{a}" to="{b}" numLanes="{lanes}" speed="{speed}" '
        f'priority="{1 + (arm in "WE")}" sidewalkWidth="2"/>'
        for arm in arms
        for a, b in ((arm, "X"), ("X", arm))
    ]
    given = f'width="{random.choice((3, 4, 4, 6))}"'
    given += "" if has_priority is None else f' priority="{has_priority}"'
    crossed = "E" if arms == "WE" else arms
    crossings = [f'<crossing node="X" edges="{arm}X X{arm}" {given}/>' for arm in crossed]
    tool(
        "netconvert",
        *("-n", write(folder / "n.xml", "nodes", *nodes)),
        *("-e", write(folder / "e.xml", "edges", *edges)),
        *("-x", write(folder / "c.xml", "connections", *crossings)),
        *("--no-turnarounds", "-o", folder / "net.xml"),
    )
    return folder / "net.xml", crossed


def departures(per_hour, random):
    return [random.randrange(SECONDS) for _ in range(round(per_hour * SECONDS / 3600))]


def traffic(kind, per_arm, random):
    """Each vehicle with its departure. One in twenty is a lorry."""
    arms, names = KINDS[kind][0], [*ARMS]
    shares = (0.6, 0.4, 0) if "right turns" in kind else (0.25, 0.55, 0.2)
    for arm in arms:
        turns = (names[(names.index(arm) + k) % 4] for k in (1, 2, 3))
        goals = {goal: share for goal, share in zip(turns, shares, strict=True) if goal in arms}
        for k, time in enumerate(departures(per_arm, random)):
            [goal] = random.choices([*goals], [*goals.values()])
            given = 'departLane="best" departSpeed="max"' + ' type="lorry"' * (k % 20 == 0)
            route = f'<route edges="{arm}X X{goal}"/>'
            yield time, f'<vehicle id="{arm}{k}" depart="{time}" {given}>{route}</vehicle>'


def walkers(crossed, per_crossing, random):
    """They come along one side of an arm, cross it and go back along the other."""
    for arm in crossed:
        for k, time in enumerate(departures(per_crossing, random)):
            ends = [(f"{arm}X", -40), (f"X{arm}", 40)]
            (start, position), (goal, arrival) = random.sample(ends, 2)
            walk = f'<walk from="{start}" to="{goal}" arrivalPos="{arrival}"/>'
            given = f'depart="{time}" departPos="{position}"'
            yield time, f'<person id="{arm}{k}" {given}>{walk}</person>'


def scene(kind, number):
    random, (*_, vehicles, persons) = Random(f"{kind} {number}"), KINDS[kind]
    lanes, step = (1, 2, 1, 3, 1, 2)[number % 6], random.choice((1, 1, 1, 0.5, 0.5, 0.2, 0.1))
    vehicles = round(vehicles * lanes**0.5 * random.uniform(0.5, 1))
    persons = round(persons / lanes**0.5 * random.uniform(0.15, 1))
    folder = folder_for(f"crossings {kind} {number}")
    net, crossed = network(folder, kind, lanes, random)
    timed = sorted([*traffic(kind, vehicles, random), *walkers(crossed, persons, random)])
    lorry = '<vType id="lorry" vClass="truck"/>'
    routes = write(folder / "routes.xml", "routes", lorry, *(text for _, text in timed))
    name = f"{kind}: {lanes} lanes, {vehicles} vehicles and {persons} persons an hour, {step} s"
    return Scene(name, net, routes, options=(("step-length", step),))


def scenes(numbers):
    return [scene(kind, number) for kind in KINDS for number in numbers]


if __name__ == "__main__":
    tasks = sys.argv[1:] or ["sweep", "compare", "check"]
    if "sweep" in tasks:
        sweep(scenes(range(6)), WALKING, CANDIDATES)
    if "compare" in tasks:
        compare("The scenes of the sweeps", scenes(range(6)))
    if "check" in tasks:
        compare("Scenes that the sweeps never saw", scenes(range(6, 9)))
