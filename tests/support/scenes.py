"""One junction of each kind that netconvert builds, with random traffic from all sides."""

from itertools import pairwise
from pathlib import Path
from random import Random

from support.networks import tool, write

ARMS = {"W": (-200, 0), "S": (0, -200), "E": (200, 0), "N": (0, 200)}
# The attributes of the node, and the vehicles an hour for each lane at which it is heavily loaded.
KINDS = {
    "priority": ('type="priority"', 330),
    "priority_stop": ('type="priority_stop"', 290),
    "right_before_left": ('type="right_before_left"', 280),
    "left_before_right": ('type="left_before_right"', 250),
    "allway_stop": ('type="allway_stop"', 280),
    "unregulated": ('type="unregulated"', 500),
    "static": ('type="traffic_light"', 520),
    "right_on_red": ('type="traffic_light_right_on_red"', 520),
    "actuated": ('type="traffic_light" tlType="actuated"', 520),
    "delay_based": ('type="traffic_light" tlType="delay_based"', 520),
    "NEMA": ('type="traffic_light" tlType="NEMA"', 450),
    "roundabout": ("", 400),
    "zipper": ('type="zipper"', 800),
}


def scene(
    folder, kind, lanes, load, left=0.15, seconds=900, *, arms="WSEN", lorries=0, seed=1, flags=()
):
    """The network and the routes. `load` is a share of the heavy load, `lorries` one of the
    vehicles, and `flags` are netconvert's. Streets lead only to `arms`."""
    folder, (node, heavy) = Path(folder), KINDS[kind]
    nodes = [f'<node id="{arm}" x="{x}" y="{y}"/>' for arm, (x, y) in ARMS.items()]
    names, edges, ways = list(ARMS), [], {}

    def edge(start, end, priority, count=lanes):
        attributes = f'priority="{priority}" numLanes="{count}"'
        edges.append(f'<edge id="{start}{end}" from="{start}" to="{end}" {attributes}/>')

    for k, (arm, (x, y)) in enumerate(ARMS.items()):
        hub = arm.lower() if kind == "roundabout" else "X"
        if arm in arms and (kind != "zipper" or arm in "WS"):
            edge(arm, hub, 2 - k % 2)
        if arm in arms and (kind != "zipper" or arm == "E"):
            edge(hub, arm, 2 - k % 2)
        ring = [name.lower() for name in names[k:] + names[:k]]
        if kind == "roundabout":
            nodes.append(f'<node id="{hub}" x="{x / 10}" y="{y / 10}"/>')
            edge(hub, ring[1], 3)
        for turn, share in ((1, 0.15), (2, 0.85 - left), (3, left)):
            goal = names[(k + turn) % 4]
            stations = [arm, *(ring[: turn + 1] if kind == "roundabout" else "X"), goal]
            if {arm, goal} <= {*arms} and (kind != "zipper" or (arm in "WS" and goal == "E")):
                route = " ".join(map("".join, pairwise(stations)))
                ways[route] = 1 if kind == "zipper" else share
    nodes += [f'<node id="X" x="0" y="0" {node}/>'] * (kind != "roundabout")
    plain = [
        "-n",
        write(folder / "n.xml", "nodes", *nodes),
        "-e",
        write(folder / "e.xml", "edges", *edges),
    ]
    tool("netconvert", *plain, "--no-turnarounds", *flags, "-o", folder / "net.xml")
    random, count = (
        Random(seed),
        round(sum(ways.values()) * heavy * load * lanes**0.5 * seconds / 3600),
    )
    departs = sorted(random.randrange(seconds) for _ in range(count))
    routes = random.choices(list(ways), list(ways.values()), k=count)
    types = [' type="lorry"' * (random.random() < lorries) for _ in routes]
    vehicles = ['<vType id="lorry" vClass="truck"/>'] * bool(lorries) + [
        f'<vehicle id="{k}" depart="{depart}"{own}><route edges="{route}"/></vehicle>'
        for k, (depart, own, route) in enumerate(zip(departs, types, routes, strict=True))
    ]
    return folder / "net.xml", write(folder / "routes.xml", "routes", *vehicles)
