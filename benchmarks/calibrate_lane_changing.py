"""Sweeps the constants of lane changing on generated scenes, and checks them on others."""

import sys
from random import Random

from field import Scene, compare, folder_for, sweep
from support import corridors
from support.scenes import scene

from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING

# For each kind of road: the choices of lanes, speed, vehicles an hour on each lane, and the rest.
KINDS = {
    "open_road": ([2, 3], [14, 28, 36], (600, 1800), {}),
    "lane_drop": ([1, 2], [14, 22, 33], (1000, 2200), {"length": [100, 500], "on_right": [0, 1]}),
    "on_ramp": (
        [1, 2, 3],
        [22, 28, 33],
        (1100, 2100),
        {"length": [80, 150, 300], "ramp": [300, 700]},
    ),
    "off_ramp": ([2, 3], [22, 33], (1000, 1900), {"length": [60, 200], "ramp": [300, 900]}),
    "weave": ([1, 2], [14, 22, 30], (800, 1600), {"length": [70, 150, 300], "ramp": [300, 600]}),
    "stalled_car": ([2, 3], [14, 30], (500, 1300), {"lane": [0, 1], "position": [30, 400]}),
    "light": (
        [1, 2, 2, 3],
        [11, 14, 17],
        (400, 950),
        {"length": [0, 25, 80], "turning": [0.1, 0.3], "bus_stop": [0, 0, 20, 150]},
    ),
}
CANDIDATES = {
    "sync_desire": [0.4, 0.45, 0.577],
    "cooperation_desire": [0.45, 0.5, 0.788],
    "pace_memory": [3, 10, 30],
    "overtaking_time": [0, 25, 50],
    "overtaking_time_at_drop": [25, 55, 80],
    "seeking_time": [3, 8, 16, 1e9],
    "undertaking": [0, 2, 100],
    "safe_braking": [0, 0.2, 0.5, 1],
    "falling_back": [1, 3, 6],
    "helpers": [1, 2, 9],
    "queue_interval": [1, 3],
}


def scenes(seed, each):
    for kind, (lanes, speeds, flows, choices) in KINDS.items():
        random = Random(f"{kind} {seed}")
        for _ in range(each):
            shape = random.choice(lanes), random.choice(speeds), random.randrange(*flows, 50)
            more = {name: random.choice(values) for name, values in choices.items()}
            more["lorries"] = random.choice([0, 0, 0.1, 0.2])
            step = random.choice([1, 1, 1, 1, 0.5])
            start = random.choice([None, None, "", 'departLane="random" departSpeed="max"'])
            words = [kind, *shape, *(f"{name} {value}" for name, value in more.items())]
            words += [f"step {step}", "best" if start is None else start[12:18] or "default"]
            name = ", ".join(map(str, words))
            folder = folder_for(name)
            files = folder / "net.xml", folder / "routes.xml"
            if not files[1].exists():
                getattr(corridors, kind)(folder, *shape, **more, start=start)
            yield Scene(name, *files, options=(("step-length", step),))


def roundabouts():
    for lanes, load in ((2, 0.5), (2, 0.8), (2, 1.0), (3, 0.7)):
        name = f"roundabout of {lanes} lanes, load {load}"
        yield Scene(name, *scene(folder_for(name), "roundabout", lanes, load))


if __name__ == "__main__":
    known = [*scenes(1, 8), *scenes(2, 8), *roundabouts()]
    if "--no-sweeps" not in sys.argv:
        sweep(known, LANE_CHANGING, CANDIDATES)
    compare("The scenes of the sweeps", known)
    compare("Other scenes", scenes(3, 5))
