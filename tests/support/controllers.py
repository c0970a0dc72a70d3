"""Signal programs of every kind at one junction, and what each simulator shows under them.

Each arm has a lane straight on and a lane to the left. No green lets two of them conflict, so that
nobody gives way and steady drivers do the same in both simulators.
"""

import xml.etree.ElementTree as ET
from itertools import groupby, islice
from pathlib import Path

from signalcab.sumo.routing.walks import with_routed_walks
from signalcab.sumo.simulation.builtin import BuiltinSimulator
from signalcab.sumo.simulation.events import events
from signalcab.sumo.simulation.fleet import Fleet, Routes
from support.networks import tool, write
from support.scenes import ARMS
from support.simulations import scenario_of

SECONDS = 600
KINDS = ("fixed", "actuated", "coordinated", "skipping", "delay_based", "NEMA", "coordinated NEMA")
# In the order of the links, each route with its NEMA phase.
ROUTES = {"NX XS": 4, "NX XE": 7, "EX XW": 6, "EX XS": 1, "SX XN": 8, "SX XW": 3, "WX XE": 2,
          "WX XN": 5}  # fmt: skip
STEADY = 'sigma="0" speedDev="0" lcSpeedGain="0" lcKeepRight="0" lcCooperative="0"'
# We take no steps on empty streets, so this one stands where it is in nobody's way.
PARKED = (
    '<vehicle id="parked" depart="0" departPos="150"><route edges="aside"/>'
    f'<stop lane="aside_0" endPos="151" duration="{SECONDS}"/></vehicle>'
)
_ACTUATED = {
    "max-gap": (1.5, 2, 4),
    "max-gap:WX_0": (1, 6),
    "detector-gap": (0.5, 1, 4),
    "passing-time": (1.5, 2.5),
    "detector-length": (5, 12),
    "jam-threshold": (10, 30),
}
_DELAY_BASED = {"detectorRange": (30, 150), "minTimeloss": (0.5, 3), "extendMaxDur": ("true",)}
_NEMA = {
    "minRecall": ("2,6", "4,8", "2,4,6,8"),
    "maxRecall": ("", "2,6"),
    "latchingDetectors": ("1,3,4",),
    "detector-length": (10, 40),
    "detector-length-leftTurnLane": (10,),
}


def junction(folder, node='type="traffic_light"', crossing="", flags=()):
    """`crossing` holds attributes for the edges from north to south."""
    folder = Path(folder)
    places = ARMS | {"A": (300, 300), "B": (500, 300)}
    nodes = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, (x, y) in places.items()]
    edges = [
        f'<edge id="{a}{b}" from="{a}" to="{b}" numLanes="2" {crossing * (arm in "NS")}/>'
        for arm in ARMS
        for a, b in ((arm, "X"), ("X", arm))
    ]
    ways = [
        f'<connection from="{route[:2]}" to="{route[3:]}" fromLane="{k % 2}" toLane="{k % 2}"/>'
        for k, route in enumerate(ROUTES)
    ]
    files = {
        "-n": write(folder / "n.xml", "nodes", *nodes, f'<node id="X" x="0" y="0" {node}/>'),
        "-e": write(
            folder / "e.xml", "edges", *edges, '<edge id="aside" from="A" to="B" speed="30"/>'
        ),
        "-x": write(folder / "x.xml", "connections", *ways),
    }
    inputs = (word for pair in files.items() for word in pair)
    tool("netconvert", *inputs, "--no-turnarounds", *flags, "-o", folder / "net.xml")
    return folder / "net.xml"


def logic(kind, phases, parameters=None, offset=0, name="drawn"):
    def attributes(values):
        return " ".join(f'{key}="{value}"' for key, value in values.items())

    inner = [f'<param key="{k}" value="{value}"/>' for k, value in (parameters or {}).items()]
    inner += [f"<phase {attributes(phase)}/>" for phase in phases]
    head = {"id": "X", "programID": name, "type": kind, "offset": offset}
    return f"<tlLogic {attributes(head)}>{''.join(inner)}</tlLogic>"


def arm_by_arm(greens, skips=False):
    """A green with those attributes for each of west, south, east and north, each with its yellow.
    With `skips`, a green may choose a yellow that passes over the next."""
    phases, others = [], []
    for k, (arm, green) in enumerate(zip("WSEN", greens, strict=True)):
        state = "".join("G" if route[0] == arm else "r" for route in ROUTES)
        yellow = {"duration": 4, "state": state.replace("G", "y")}
        choices = {"next": f"{2 * k + 1} {8 + k}"} if skips else {}
        phases += [
            {"duration": 15, "state": state} | choices | green,
            yellow | {"next": (2 * k + 2) % 8},
        ]
        others += [yellow | {"next": (2 * k + 4) % 8}] * skips
    return phases + others


def nema(timings, parameters, offset=0):
    """`timings` has the attributes of some of the eight phases."""
    usual = {"duration": 9, "minDur": 5, "maxDur": 20, "vehext": 2, "yellow": 3, "red": 2}
    phases = [
        usual
        | {"name": k, "state": "".join("G" if own == k else "r" for own in ROUTES.values())}
        | timings.get(k, {})
        for k in range(1, 9)
    ]
    rings = {
        "ring1": "1,2,3,4",
        "ring2": "5,6,7,8",
        "barrierPhases": "4,8",
        "barrier2Phases": "2,6",
    }
    return logic("NEMA", phases, rings | parameters, offset)


def random_program(kind, random):
    choices = _NEMA if "NEMA" in kind else _DELAY_BASED if kind == "delay_based" else _ACTUATED
    parameters = {key: random.choice(own) for key, own in choices.items() if random.random() < 0.4}
    offset = random.choice((0, 17, 50))
    if "NEMA" in kind:
        return _random_nema(kind != "NEMA", parameters, offset, random)
    greens, time = [], 0
    for number in range(4):
        least, duration = random.choice((0, 3, 5, 9)), random.choice((10, 15, 20))
        green = {
            "minDur": least + (kind != "actuated"),
            "maxDur": duration + random.choice((0, 30)),
        }
        if kind == "coordinated":
            green |= {"maxDur": 60, "latestEnd": time + duration}
            green |= {} if number else {"earliestEnd": duration}
        greens.append({"duration": duration + 0.4 * (kind == "fixed")} | green)
        time += duration + 4
    if kind == "coordinated":
        parameters |= {"coordinated": "true", "cycleTime": time}
    name = {"fixed": "static", "delay_based": kind}.get(kind, "actuated")
    return logic(name, arm_by_arm(greens, kind == "skipping"), parameters, offset)


def _random_nema(is_coordinated, parameters, offset, random):
    longest = {}
    for side in ((1, 2, 5, 6), (3, 4, 7, 8)):
        left, through, other = (random.choice(own) for own in ((8, 15), (15, 22, 30), (8, 15)))
        longest |= dict(zip(side, (left, through, other, left + through - other), strict=True))
    least = random.choice((3, 5, 7))
    timings = {
        k: {"minDur": least, "maxDur": most, "vehext": random.choice((1, 2, 3))}
        for k, most in longest.items()
    }
    if is_coordinated:
        parameters |= {
            "coordinate-mode": "true",
            "total-cycle-length": sum(longest[k] + 5 for k in (1, 2, 3, 4)),
            "controllerType": random.choice(("TS2", "Type 170")),
            "fixForceOff": random.choice(("true", "false")),
        }
    return nema(timings, parameters, offset)


def traffic(random, drivers=STEADY, rates=None, lorries=0.0):
    """The elements of a route file. `rates` are vehicles a second on each route."""
    rates = rates or [
        random.choice((0, 0.01, 0.03) if k % 2 else (0.01, 0.04, 0.08)) for k in range(len(ROUTES))
    ]
    types = [f'<vType id="car" {drivers}/>', f'<vType id="lorry" vClass="truck" {drivers}/>']
    return (
        types
        + [PARKED] * (drivers == STEADY)
        + [
            f'<vehicle id="{time}/{k}" depart="{time}" departSpeed="max" departLane="{k % 2}" '
            f'type="{"lorry" if random.random() < lorries else "car"}">'
            f'<route edges="{route}"/></vehicle>'
            for time in range(SECONDS)
            for k, (route, rate) in enumerate(zip(ROUTES, rates, strict=True))
            if random.random() < rate
        ]
    )


def files_of(folder, elements, *additional):
    routes = write(Path(folder, "routes.xml"), "routes", *elements)
    return routes, write(Path(folder, "drawn.add.xml"), "additional", *additional)


def switches_in_sumo(net, routes, additional, step=1, seconds=SECONDS):
    """Each step in which the light changes, with its state from then on."""
    states = additional.with_name("states.xml")
    event = f'<timedEvent type="SaveTLSStates" source="X" dest="{states.name}"/>'
    saving = write(additional.with_name("save.xml"), "additional", event)
    flags = ["--end", seconds, "--step-length", step]
    tool("sumo", "-n", net, "-r", routes, "-a", f"{additional},{saving}", *flags)
    letters = str.maketrans("uOo", "rGg")
    return _switches(own.get("state").translate(letters) for own in ET.parse(states).getroot())


def started(net, routes, additional, step=1):
    """A function that takes our simulation on to a step, and gives the light's state in that."""
    scenery, _, demand, options = scenario_of(net, routes, additional)
    options = options._replace(sumo=options.sumo._replace(step_length=round(1000 * step)))
    vehicles, roads = [demand.vehicles[k] for k in demand.order], scenery.roads
    fleet = Fleet(vehicles, with_routed_walks(demand.persons, roads))
    paths = Routes(fleet, [vehicle.trip.given for vehicle in fleet.vehicles], roads)
    simulator = BuiltinSimulator(roads, fleet, options)
    simulation, _ = simulator.start(paths, 0)
    links = sorted((place, link) for link, place in simulator._setup.plans.lights["X"])
    coming = [*islice(events(simulator._setup, simulation), 9)]

    def state_in(number):
        while coming[0][0] <= round(1000 * step * number):
            coming.pop(0)[1]()
        simulation.advance(10**6, number + 1)
        return "".join("Ggs???yr"[simulation.lights.rules[k]] for _, k in links)

    return state_in


def our_switches(net, routes, additional, step=1, seconds=SECONDS):
    return _switches(map(started(net, routes, additional, step), range(round(seconds / step))))


def _switches(states):
    return [next(run) for _, run in groupby(enumerate(states), key=lambda pair: pair[1])]
