"""Measures the signal controllers against sumo: `python benchmarks/calibrate_signals.py [PART]...`

constants  sweeps each measured constant, by the switches that steady drivers then share with sumo
switches   counts the random programs that switch in sumo's very steps for ten minutes
trips      compares mean trips with random drivers, in scenes that the sweeps never saw
"""

import json
import sys
import warnings
from hashlib import sha256
from random import Random
from statistics import mean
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


def drawn(kind, seed, drivers=controllers.STEADY, crossing="", lorries=0.0):
    """The network, the routes and the program."""
    folder, random = folder_for(f"signals {kind} {seed} {len(drivers)} {crossing}"), Random(seed)
    elements = controllers.traffic(random, drivers, lorries=lorries)
    if "bicycle" in crossing:
        elements = [
            text.replace('<vType id="car"', '<vType id="car" vClass="bicycle"') for text in elements
        ]
    program = controllers.random_program(kind, random)
    return controllers.junction(folder, crossing=crossing), *controllers.files_of(
        folder, elements, program
    )


def level_crossing():
    folder = folder_for("signals level crossing")
    net = controllers.junction(folder, 'type="rail_crossing"', 'allow="rail"')
    return net, *controllers.files_of(folder, [controllers.PARKED, *TRAINS])


def shared(files):
    """The share of sumo's switches that we make in the same step."""
    digest = sha256("".join(path.read_text() for path in files[1:]).encode()).hexdigest()
    kept = files[0].with_name(f"{digest[:20]}.json")
    if not kept.exists():
        kept.write_text(json.dumps(controllers.switches_in_sumo(*files)))
    theirs = {*map(tuple, json.loads(kept.read_text()))}
    return len(theirs.intersection(controllers.our_switches(*files))) / len(theirs)


def constants():
    heading("Switches shared with sumo", "Constant", "Value", "Share")
    seeds, crossing = range(100, 106), [level_crossing()]
    cyclists = [drawn("actuated", k, crossing='allow="bicycle"') for k in seeds]
    # For the slow, half a metre between two places of a loop is a measurable time.
    crawlers = [drawn("actuated", k, f'{controllers.STEADY} maxSpeed="2"') for k in seeds]
    for name, values, scenes in (
        ("passing_time", (1.7, 1.8, 1.9, 2.0, 2.1), crawlers),
        ("cycling_speed", (4.5, 20 / 3.6, 6.5, 14), cyclists),
        ("stop_line_zone", (15, 20, 25), [drawn("NEMA", k) for k in seeds]),
        ("warning_time", (19, 20, 21), crossing),
        ("clearing_time", (2, 3, 4), crossing),
    ):
        for value in values:
            with patch.object(SIGNALS, name, value):
                row(name, f"{value:.3g}", f"{mean(map(shared, scenes)):.0%}")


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
