"""Measures the signal controllers against sumo: `python benchmarks/calibrate_signals.py [PART]...`

constants  sweeps each measured constant, by the switches that steady drivers then share with sumo
switches   counts the random programs that switch in sumo's very steps for ten minutes
trips      compares mean trips with random drivers, in scenes that the sweeps never saw
"""

import json
import sys
import warnings
import xml.etree.ElementTree as ET
from hashlib import sha256
from random import Random
from unittest.mock import patch

from field import Scene, compare, folder_for
from measure import heading, row
from support import controllers
from support.scenes import scene

from signalcab.sumo.simulation.signals.parameters import SIGNALS

TRAINS = (
    f'<vType id="t{k}" vClass="rail" maxSpeed="{speed}" length="{length}" {controllers.STEADY}/>'
    f'<vehicle id="{k}" type="t{k}" depart="{9 + 150 * k}" departSpeed="max">'
    '<route edges="NX XS"/></vehicle>'
    for k, (speed, length) in enumerate(((5, 30), (7, 20), (3, 60), (4, 15)))
)


def drawn(kind, seed, drivers=controllers.STEADY, lorries=0.0):
    """The network, the routes and the program."""
    folder, random = folder_for(f"signals {kind} {seed} {bool(drivers)}"), Random(seed)
    elements = controllers.traffic(random, drivers, lorries=lorries)
    program = controllers.random_program(kind, random)
    return controllers.junction(folder), *controllers.files_of(folder, elements, program)


def probed(name, program, nearest, vehicle_class="passenger"):
    """Vehicles stand in turn on the northern arm, each 0.4 m further from the line."""
    folder = folder_for(f"signals probe {name}")
    net = controllers.junction(folder, crossing=f'allow="{vehicle_class}"')
    length = float(ET.parse(net).find(".//lane[@id='NX_0']").get("length"))
    elements = [
        f'<vType id="own" vClass="{vehicle_class}" {controllers.STEADY}/>',
        controllers.PARKED,
    ]
    for k in range(15):
        place = length - nearest - 0.4 * k
        elements.append(
            f'<vehicle id="{k}" type="own" depart="{40 * k}" departLane="0" departSpeed="0" '
            f'departPos="{place - 8}" arrivalPos="{place}"><route edges="NX"/>'
            f'<stop lane="NX_0" endPos="{place}" until="{40 * k + 38}"/></vehicle>'
        )
    return net, *controllers.files_of(folder, elements, program)


def northern_green(least):
    green = {"duration": 9, "state": "GGrrrrrr", "minDur": least, "maxDur": least + 2}
    # Each cycle ends by the clock, so that one green which differs does not shift the rest.
    red = {"duration": 9, "state": "r" * 8, "minDur": 1, "maxDur": 30, "earliestEnd": 19}
    return controllers.logic("actuated", [green, red], {"coordinated": "true", "cycleTime": 20})


def level_crossing():
    folder = folder_for("signals level crossing")
    net = controllers.junction(folder, 'type="rail_crossing"', 'allow="rail"')
    return net, *controllers.files_of(folder, [controllers.PARKED, *TRAINS])


def shared(files, step=1):
    """The share of the switches that both make within half a second."""
    digest = sha256("".join(path.read_text() for path in files[1:]).encode()).hexdigest()
    kept = files[0].with_name(f"{digest[:20]}-{step}.json")
    if not kept.exists():
        kept.write_text(json.dumps(controllers.switches_in_sumo(*files, step)))
    ours = controllers.our_switches(*files, step)
    theirs = json.loads(kept.read_text())
    return sum(
        any(own == state and abs(k - when) * step < 0.5 for k, own in ours)
        for when, state in theirs
    ) / max(len(ours), len(theirs))


def constants():
    heading("Switches shared with sumo", "Constant", "Value", "Share")
    rings, crossing = controllers.nema({}, {"minRecall": "2,6"}), level_crossing()
    cyclists = probed("cycle lane", northern_green(9), 8, "bicycle")
    for name, values, files, step in (
        ("passing_time", (1.8, 1.9, 2.0), probed("loop", northern_green(4), 17), 1),
        ("cycling_speed", (5, 20 / 3.6, 6), cyclists, 1),
        ("stop_line_zone", (19, 20, 21), probed("zone", rings, 17.1), 1),
        ("warning_time", (19, 20, 21), crossing, 0.2),
        ("clearing_time", (2, 3, 4), crossing, 0.2),
    ):
        for value in values:
            with patch.object(SIGNALS, name, value):
                row(name, f"{value:.3g}", f"{shared(files, step):.0%}")


def switches():
    heading("Steady drivers", "Program", "Runs of 10 with all of sumo's switches")
    for kind in controllers.KINDS:
        row(kind, sum(shared(drawn(kind, seed)) == 1 for seed in range(10)))


def trips():
    scenes = []
    for kind in controllers.KINDS:
        for seed, step in enumerate((1, 1, 0.5, 0.2), 20):
            net, routes, program = drawn(kind, seed, "", lorries=0.1)
            name = f"{kind} {seed}, step {step}"
            scenes.append(Scene(name, net, routes, (program,), (("step-length", step),)))
    compare("Random programs", scenes)
    names = {
        f"{kind}, {lanes} lanes, load {load}": (kind, lanes, load)
        for kind in ("actuated", "delay_based", "NEMA")
        for lanes, load in ((1, 0.6), (2, 0.8), (3, 0.5))
    }
    compare(
        "netconvert's programs",
        [Scene(name, *scene(folder_for(f"signals {name}"), *own)) for name, own in names.items()],
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    parts = {part.__name__: part for part in (constants, switches, trips)}
    for chosen in sys.argv[1:] or parts:
        parts[chosen]()
