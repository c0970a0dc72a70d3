"""Random signal programs at one junction, against the real sumo."""

import xml.etree.ElementTree as ET
from itertools import groupby
from pathlib import Path
from random import Random
from statistics import mean

import pytest
from support.networks import tool, trips_in_sumo, write
from support.scenes import scene
from support.simulations import loaded

import signalcab

SECONDS = 600
STEADY = (
    '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
    # No steps are taken on empty streets, so this one stands in a street that nobody else uses.
    '<vehicle id="parked" depart="0" departPos="190"><route edges="XW"/>'
    f'<stop lane="XW_0" endPos="191" duration="{SECONDS}"/></vehicle>'
)
ACTUATED = {
    "max-gap": (1.5, 2, 4),
    "max-gap:WX_0": (1, 6),
    "detector-gap": (0.5, 1, 4),
    "passing-time": (1.5, 2.5),
    "detector-length": (5, 12),
    "jam-threshold": (4, 20),
}
DELAY_BASED = {"detectorRange": (30, 150), "minTimeloss": (0.5, 3), "extendMaxDur": ("true",)}


def random_program(net, kind, random):
    """Each arm has a green of its own, so that no vehicle gives way and all is foreseeable."""
    arms = {
        int(way.get("linkIndex")): way.get("from")
        for way in ET.parse(net).iterfind("connection[@tl]")
    }
    choices = DELAY_BASED if kind == "delay_based" else ACTUATED
    parameters = {key: random.choice(own) for key, own in choices.items() if random.random() < 0.4}
    phases, time = [], 0
    for number, arm in enumerate(("WX", "SX", "EX", "NX")):
        state = "".join("G" if arms[k] == arm else "r" for k in sorted(arms))
        least, duration = random.choice((0, 3, 5, 9)), random.choice((10, 15, 20))
        more = f'minDur="{least}" maxDur="{duration + random.choice((0, 10, 30))}"'
        if kind == "coordinated":
            more = f'minDur="{least + 1}" maxDur="60" latestEnd="{time + duration}"'
            more += f' earliestEnd="{duration}"' * (not number)
        if kind == "skipping":
            more = f'minDur="{least + 1}" maxDur="{duration}" next="{2 * number + 1} {8 + number}"'
        phases += [
            f'duration="{duration}" state="{state}" {more}',
            f'duration="4" state="{state.replace("G", "y")}"',
        ]
        time += duration + 4
    if kind == "skipping":
        phases[-1] += ' next="0"'
        phases += [
            f'{phases[2 * k + 1].partition(" next")[0]} next="{(2 * k + 4) % 8}"' for k in range(4)
        ]
    if kind == "coordinated":
        parameters |= {"coordinated": "true", "cycleTime": time}
    inner = [f'<param key="{key}" value="{value}"/>' for key, value in parameters.items()]
    inner += [f"<phase {phase}/>" for phase in phases]
    name = "delay_based" if kind == "delay_based" else "actuated"
    head = f'id="X" programID="drawn" type="{name}" offset="{random.choice((0, 17, 50))}"'
    return write(Path("drawn.add.xml"), "additional", f"<tlLogic {head}>", *inner, "</tlLogic>")


def through_traffic(random, *types):
    ways = ("WX XE", "SX XN", "EX XN", "NX XS")
    rates = [random.choice((0, 0.01, 0.04, 0.1)) for _ in ways[1:]]
    vehicles = [
        f'<vehicle id="{time}{way[0]}" depart="{time}" departSpeed="max"><route '
        f'edges="{way}"/></vehicle>'
        for time in range(SECONDS)
        for way, rate in zip(ways, (0.08, *rates), strict=True)
        if random.random() < rate
    ]
    return write(Path("through.xml"), "routes", *types, *vehicles)


def switches(phases):
    """Each second at which another phase begins, with that phase."""
    return [next(run) for _, run in groupby(enumerate(phases), key=lambda pair: pair[1])]


def phases_in_sumo(net, routes, program):
    saving = write(
        Path("save.xml"),
        "additional",
        '<timedEvent type="SaveTLSStates" source="X" dest="states.xml"/>',
    )
    tool("sumo", "-n", net, "-r", routes, "-a", f"{program},{saving}", "--end", SECONDS)
    return [int(state.get("phase")) for state in ET.parse("states.xml").iter("tlsState")]


def our_phases(net, routes_file, program):
    simulator, routes, _ = loaded(net, routes_file, program)
    simulation, phases = simulator.start(routes, 0)[0], []
    for second in range(1, SECONDS + 1):
        simulation.advance(10**6, second)
        phases.append(simulation.lights.phases.current[0])
    return phases


KINDS = ("actuated", "coordinated", "skipping", "delay_based")


@pytest.mark.parametrize("kind", KINDS)
def test_with_steady_drivers_phases_switch_when_they_do_in_sumo(kind):
    """A queue that stands half a metre off can cover a loop or not, and all after that differs."""
    net, same = scene(".", "static", 1, 0.1)[0], 0
    for seed in range(8):
        random = Random(seed)
        files = net, through_traffic(random, STEADY), random_program(net, kind, random)
        ours, theirs = switches(our_phases(*files)), switches(phases_in_sumo(*files))
        assert len(theirs) > 5
        assert ours[:10] == theirs[:10]
        same += ours == theirs
    assert same >= (6 if kind == "actuated" else 8)


@pytest.mark.filterwarnings("ignore:.*near locking up")
@pytest.mark.parametrize("seed", range(10, 13))
@pytest.mark.parametrize("kind", KINDS)
def test_with_random_drivers_the_mean_trip_is_sumos(kind, seed):
    random, (net, _) = Random(seed), scene(".", "static", 1, 0.1)
    routes, program = through_traffic(random), random_program(net, kind, random)
    theirs = mean(
        mean(trips_in_sumo(net, routes, "-a", program, "--seed", k).values()) for k in range(6)
    )
    ours = signalcab.load_project(net=net, routes=routes, additional=program).simulate(20)
    assert ours.mean_trip == pytest.approx(theirs, rel=0.08 if theirs < 300 else 0.15)  # Or jammed.


@pytest.mark.parametrize("seed", range(6))
def test_random_nema_programs_give_sumos_mean_trip(seed):
    random, (net, routes) = Random(seed), scene(".", "NEMA", 2, 0.6)
    logic = ET.parse(net).find("tlLogic")
    logic.set("programID", "drawn")
    for phase in logic.iter("phase"):
        choices = {"minDur": (4, 8, 15), "maxDur": (18, 25, 40), "vehext": (1, 2, 4)}
        phase.attrib |= {name: str(random.choice(own)) for name, own in choices.items()}
    for key, value in (("minRecall", random.choice(("2,6", "4,8"))), ("maxRecall", "2,6")):
        if random.random() < 0.5:
            ET.SubElement(logic, "param", key=key, value=value)
    program = write(Path("drawn.add.xml"), "additional", ET.tostring(logic, "unicode"))
    theirs = mean(
        mean(trips_in_sumo(net, routes, "-a", program, "--seed", k).values()) for k in range(4)
    )
    ours = signalcab.load_project(net=net, routes=routes, additional=program).simulate(10)
    assert ours.mean_trip == pytest.approx(theirs, rel=0.08)
