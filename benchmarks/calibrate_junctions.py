"""Chooses the junction model's constants on generated junctions, and checks it on others.

python benchmarks/calibrate_junctions.py [calibration] [sweep] [check]
"""

import sys
from random import Random

from field import Scene, compare, folder_for, sweep
from support.scenes import scene

from signalcab.sumo.simulation.junctions.parameters import JUNCTIONS

KINDS = (
    "priority",
    "priority_stop",
    "right_before_left",
    "left_before_right",
    "allway_stop",
    "zipper",
    "roundabout",
    "unregulated",
    "static",
    "right_on_red",
)
SHAPES = {
    "plain": (),
    "wide": ("--default.junctions.radius", 10),
    "left-hand": ("--lefthand",),
    "no internal lanes": ("--no-internal-links",),
}
CANDIDATES = {
    "caution": (1.05, 1.15, 1.25),
    "safety_margin": (0.7, 1.0, 1.3),
    "crossing_clearance": (0.9, 1.2, 1.6),
    "parting_clearance": (1.9, 2.3, 2.7),
    "zipper_taper": (0.2, 0.35, 0.5),
}


def drawn(kind, seed):
    """A junction of that kind, whose streets, traffic and step length are drawn at random."""
    random = Random(f"{kind} {seed}")
    lanes, load = random.choice((1, 1, 1, 2, 2, 3)), random.choice((0.5, 0.8, 1, 1.2))
    left, lorries = random.choice((0.1, 0.2, 0.35)), random.choice((0, 0, 0.15))
    arms, speed = random.choice(("WSEN", "WSEN", "WSE")), random.choice((30, 50, 50, 70))
    shape = random.choices([*SHAPES], (6, 2, 1, 1))[0]
    step = random.choices((1, 0.5, 0.2, 0.1), (12, 4, 2, 1))[0]
    if kind == "roundabout" and shape == "left-hand":  # Its ring would run the wrong way.
        shape = "plain"
    name = (
        f"{kind} {seed}: {len(arms)} arms, {lanes} lanes, {shape}, {speed} km/h, load {load}, "
        f"{left:.0%} left, {lorries:.0%} lorries, step {step}"
    )
    folder = folder_for(name)
    files = folder / "net.xml", folder / "routes.xml"
    if not files[1].exists():
        flags = (*SHAPES[shape], "--default.speed", round(speed / 3.6, 2))
        load *= 1 if len(arms) == 4 or kind == "zipper" else 1.8
        scene(folder, kind, lanes, load, left, arms=arms, lorries=lorries, seed=seed, flags=flags)
    return Scene(name, *files, options=(("step-length", step),))


def scenes(seeds):
    return [drawn(kind, seed) for kind in KINDS for seed in seeds]


if __name__ == "__main__":
    parts = sys.argv[1:] or ("calibration", "sweep", "check")
    if "calibration" in parts:
        compare("The scenes of the sweeps", scenes(range(6)))
    if "sweep" in parts:
        sweep(scenes(range(6)), JUNCTIONS, CANDIDATES)
    if "check" in parts:
        compare("Scenes that no sweep saw", scenes(range(200, 203)))
