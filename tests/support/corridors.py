"""Roads on which drivers change lanes. Each function writes a network and its routes."""

from pathlib import Path
from random import Random

from support.networks import converted, write


def joined(folder, *connections):
    """netconvert's flags for just these connections, each as two edges and their lanes."""
    elements = (
        '<connection from="{}" to="{}" fromLane="{}" toLane="{}"/>'.format(*own.split())
        for own in connections
    )
    return "-x", write(Path(folder, "c.xml"), "connections", *elements)


def traffic(folder, flows, *others, lorries=0.0, driver="", start=None, seconds=600):
    """`flows` has the vehicles an hour on each route, and `others` each a time and an element."""
    random, start = Random(1), 'departLane="best" departSpeed="max"' if start is None else start
    vehicles = list(others)
    for edges, flow in flows.items():
        for _ in range(round(flow * seconds / 3600)):
            time, kind = random.randrange(seconds), "lorry" if random.random() < lorries else "car"
            vehicles.append((time, f'type="{kind}" {start}><route edges="{edges}"/>'))
    return write(
        Path(folder, "routes.xml"),
        "routes",
        f'<vType id="car" {driver}/>',
        '<vType id="lorry" vClass="truck" length="12" maxSpeed="23"/>',
        '<vType id="bus" vClass="bus"/>',
        *(
            f'<vehicle id="{k}" depart="{time}" {rest}</vehicle>'
            for k, (time, rest) in enumerate(sorted(vehicles, key=lambda own: own[0]))
        ),
    )


def _roads(folder, nodes, speed, lanes, *connections, flags=()):
    edges = [f'{name} numLanes="{count}" speed="{speed}"' for name, count in lanes.items()]
    flags = (*flags, *joined(folder, *connections), "--no-turnarounds")
    return converted(Path(folder), nodes, edges, *flags)


def _through(source, target, lanes, shift=0):
    """Connections of that many lanes, which are numbered `shift` higher on the target."""
    return [f"{source} {target} {k + max(-shift, 0)} {k + max(shift, 0)}" for k in range(lanes)]


def open_road(folder, lanes, speed, flow, length=2000, **how):
    net = _roads(folder, f"A:0:0 B:{length / 2}:0 C:{length}:0", speed, {"AB": lanes, "BC": lanes})
    return net, traffic(folder, {"AB BC": flow * lanes}, **how)


def lane_drop(folder, lanes, speed, flow, length=500, on_right=True, **how):
    """`lanes` go on, and `flow` is for each of them."""
    nodes = f"A:0:0 B:500:0 C:{500 + length}:0 D:{1000 + length}:0"
    counts = {"AB": lanes + 1, "BC": lanes + 1, "CD": lanes}
    net = _roads(folder, nodes, speed, counts, *_through("BC", "CD", lanes, -on_right))
    return net, traffic(folder, {"AB BC CD": flow * lanes}, **how)


def on_ramp(folder, lanes, speed, flow, length=200, ramp=500, **how):
    nodes = f"A:0:0 R:400:-60 B:700:0 C:{700 + length}:0 D:{1300 + length}:0"
    counts = {"AB": lanes, "RB": 1, "BC": lanes + 1, "CD": lanes}
    ways = ["RB BC 0 0", *_through("AB", "BC", lanes, 1), *_through("BC", "CD", lanes, -1)]
    net = _roads(folder, nodes, speed, counts, *ways)
    return net, traffic(folder, {"AB BC CD": flow * lanes - ramp, "RB BC CD": ramp}, **how)


def off_ramp(folder, lanes, speed, flow, length=150, ramp=500, **how):
    nodes = f"A:0:0 B:900:0 C:{900 + length}:0 D:{1300 + length}:0 R:{1200 + length}:-60"
    counts = {"AB": lanes, "BC": lanes + 1, "CD": lanes, "CR": 1}
    ways = ["AB BC 0 0", *_through("AB", "BC", lanes, 1), *_through("BC", "CD", lanes, -1)]
    net = _roads(folder, nodes, speed, counts, *ways, "BC CR 0 0")
    return net, traffic(folder, {"AB BC CD": flow * lanes - ramp, "AB BC CR": ramp}, **how)


def weave(folder, lanes, speed, flow, length=200, ramp=400, **how):
    """A ramp joins as a lane of its own, which leaves again."""
    nodes = f"A:0:0 R:300:-60 B:600:0 C:{600 + length}:0 D:{1000 + length}:0 S:{900 + length}:-60"
    counts = {"AB": lanes, "RB": 1, "BC": lanes + 1, "CD": lanes, "CS": 1}
    ways = ["RB BC 0 0", *_through("AB", "BC", lanes, 1), *_through("BC", "CD", lanes, -1)]
    net = _roads(folder, nodes, speed, counts, *ways, "BC CS 0 0")
    flows = {"AB BC CD": flow * lanes - ramp, "AB BC CS": ramp, "RB BC CD": ramp}
    return net, traffic(folder, flows, **how)


def stalled_car(folder, lanes, speed, flow, lane=0, position=400, **how):
    net = _roads(folder, "A:0:0 B:700:0 C:1500:0", speed, {"AB": lanes, "BC": lanes})
    stop = f'<stop lane="BC_{lane}" endPos="{position}" duration="400"/>'
    car = 40, f'type="car"><route edges="AB BC"/>{stop}'
    return net, traffic(folder, {"AB BC": flow * lanes}, car, **how)


def light(folder, lanes, speed, flow, length=0, turning=0.2, bus_stop=0, **how):
    """A street meets a light, with a lane of `length` for left turns. Every minute a bus stops
    `bus_stop` metres before that."""
    nodes = f"A:0:0 B:{400 - (length or 100)}:0 X:400:0 E:700:0 N:400:200 S:400:-200"
    inner = lanes + bool(length)
    counts = {"AB": lanes, "BX": inner, "XE": lanes, "XN": 1, "XS": 1}
    ways = [*_through("AB", "BX", lanes), *[f"AB BX {lanes - 1} {lanes}"] * bool(length)]
    ways += [*_through("BX", "XE", lanes), f"BX XN {inner - 1} 0", "BX XS 0 0"]
    flags = "--tls.set", "X", "--tls.green.time", 30, "--tls.red.time", 27
    net = _roads(folder, nodes, speed, counts, *ways, flags=flags)
    shares = {"XE": 1 - 1.5 * turning, "XN": turning, "XS": turning / 2}
    flows = {f"AB BX {edge}": flow * lanes * share for edge, share in shares.items()}
    stop = f'<stop lane="AB_0" endPos="{-bus_stop}" duration="25"/>'
    bus = f'type="bus"><route edges="AB BX XE"/>{stop}'
    buses = [(time, bus) for time in range(0, 600, 70) if bus_stop]
    return net, traffic(folder, flows, *buses, **how)
