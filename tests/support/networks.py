"""Small SUMO files, and SUMO's own programs."""

import re
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random

# Reaches any speed within a step, and keeps to it.
INSTANT = 'accel="900" decel="900" emergencyDecel="900" sigma="0" speedDev="0" tau="0.1"'


def tool(name, *arguments):
    import sumo  # The tests under Wine have none, and use only the helpers for text.

    command = [Path(sumo.SUMO_HOME, "bin", name), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def generated(path, *flags):
    tool("netgenerate", *flags, "-o", path)
    return path


def converted(folder, nodes, edges, *flags):
    """`nodes` is like "A:0:0 B:100:0", and each edge is "AB" and then its attributes."""
    places = (node.split(":") for node in nodes.split())
    plain = [f'<node id="{name}" x="{x}" y="{y}"/>' for name, x, y in places]
    streets = [f'<edge id="{e[:2]}" from="{e[0]}" to="{e[1]}" {e[2:]}/>' for e in edges]
    files = [
        "-n",
        write(folder / "n.xml", "nodes", *plain),
        "-e",
        write(folder / "e.xml", "edges", *streets),
    ]
    tool("netconvert", *files, "--offset.disable-normalization", *flags, "-o", folder / "net.xml")
    return folder / "net.xml"


def trips_in_sumo(net, routes, *flags):
    """Each vehicle's time from its planned departure to its arrival."""
    info = Path(routes).with_name("info.xml")
    tool("sumo", "-n", net, "-r", routes, "--tripinfo-output", info, "--no-step-log", *flags)
    trips = ET.parse(info).iter("tripinfo")
    return {t.get("id"): float(t.get("duration")) + float(t.get("departDelay")) for t in trips}


def write(path, root, *elements):
    path.write_text("\n".join([f"<{root}>", *elements, f"</{root}>\n"]), "utf-8")
    return path


def edge(name, *lanes):
    """Each lane is its attributes; by default one lane that takes 10 s."""
    inner = "".join(
        f'<lane id="{name}_{k}" index="{k}" {lane}/>'
        for k, lane in enumerate(lanes or ['length="100" speed="10"'])
    )
    function = 'function="internal"' if name[0] == ":" else f'from="{name}0" to="{name}1"'
    return f'<edge id="{name}" {function}>{inner}</edge>'


def connection(source, target, more="", lanes=(0, 0)):
    ends = f'from="{source}" to="{target}" fromLane="{lanes[0]}" toLane="{lanes[1]}"'
    return f"<connection {ends} {more}/>"


def program(phases, more='programID="0"', light="L"):
    """`phases` is like "30:G 30:r:0": duration, state and perhaps the next phase."""
    inner = "".join(
        f'<phase duration="{duration}" state="{state}"'
        + "".join(f' next="{k}"' for k in rest)
        + "/>"
        for duration, state, *rest in (phase.split(":") for phase in phases.split())
    )
    return f'<tlLogic id="{light}" {more}>{inner}</tlLogic>'


def vehicles(path):
    return {vehicle.get("id"): vehicle for vehicle in ET.parse(path).iter("vehicle")}


def route_of(vehicle):
    route = vehicle.find("route")
    return route.get("edges"), float(route.get("cost"))


def city(size, *flags):
    """net.xml: a grid with a light at every junction, each with a random offset."""
    shape = ["--grid", "--grid.number", size, "--default-junction-type", "traffic_light"]
    net, random = generated(Path("net.xml"), *shape, *flags), Random(1)
    net.write_text(
        re.sub(' offset="0"', lambda _: f' offset="{random.randrange(90)}"', net.read_text())
    )
    return net


def demand(net, count, seconds, seed=1):
    """Writes random trips to trips.xml, and returns the flags for both files."""
    random, edges = Random(seed), re.findall(r'<edge id="([^:"]+)"', net.read_text())
    trips = [
        f'<trip id="{k}" depart="{k * seconds // count}" from="{random.choice(edges)}" '
        f'to="{random.choice(edges)}"/>'
        for k in range(count)
    ]
    return ["-n", net, "-r", write(Path("trips.xml"), "routes", *trips)]
