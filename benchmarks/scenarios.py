"""Networks and demands for the SUMO benchmarks. Each is made once and kept in build/bench."""

import re
import sys
from pathlib import Path
from random import Random
from typing import NamedTuple

import sumo
from measure import WORK, run

BIN = Path(sumo.SUMO_HOME) / "bin"  # The commands on PATH are wrappers that would be timed too.
TOOLS = Path(sumo.SUMO_HOME) / "tools"
DUAROUTER = [BIN / "duarouter", "--no-step-log", "--alternatives-output", "NUL"]
LIGHTS = ["--default-junction-type", "traffic_light"]


class Scenario(NamedTuple):
    name: str
    net: Path
    trips: Path | None = None
    additional: tuple[Path, ...] = ()

    @property
    def flags(self):
        additional = ",".join(map(str, self.additional))
        return ["-n", self.net, *(["-a", additional] if additional else [])]

    @property
    def own_routes(self):
        return next(self.net.parent.glob(f"{self.name}.given.rou.xml*"), None)


def network(name, *flags):
    """Every light gets a random offset."""
    net, random = WORK / f"{name}.net.xml", Random(1)
    if not net.exists():
        run(BIN / "netgenerate", *flags, "-o", net)
        text = net.read_text()
        net.write_text(re.sub(' offset="0"', lambda _: f' offset="{random.randrange(90)}"', text))
    return net


def grid(size, kind="static", length=200, lanes=1):
    shape = ["--grid", "--grid.number", size, "--grid.length", length, "-L", lanes]
    return network(
        f"grid{size}-{kind}-{length}-{lanes}", *shape, *LIGHTS, "--tls.default-type", kind
    )


def spider(arms, circles, *flags):
    shape = ["--spider.arm-number", arms, "--spider.circle-number", circles]
    shape += ["--spider.space-radius", 150, "--spider.omit-center"]
    return network(f"spider{arms}-{circles}-{len(flags)}", "--spider", *shape, *flags)


def tangle(seed, *flags):
    shape = ["--rand", "--rand.iterations", 150, "--seed", seed]
    return network(f"random{seed}-{len(flags)}", *shape, *flags)


def with_new_lights(game):
    """Real streets from one of SUMO's games, whose own lights wait for the player."""
    net = WORK / f"{Path(game).parent}.net.xml"
    if not net.exists():
        run(BIN / "netconvert", "-s", TOOLS / "game" / game, "--tls.rebuild", "-o", net)
    return net


def demand(name, net, total, seconds=2400, seed=1, fringe=1):
    """randomTrips.py's demand, with SUMO's default driver."""
    trips = WORK / f"{net.name.split('.')[0]}-{total}-{seconds}-{seed}.trips.xml"
    if not trips.exists():
        timing = ["-e", seconds, "-p", seconds / total, "--seed", seed, "--fringe-factor", fringe]
        output = ["-o", trips, "-r", trips.with_suffix(".unused"), "--validate"]
        run(sys.executable, TOOLS / "randomTrips.py", "-n", net, *timing, *output)
    return Scenario(name, net, trips)


def local_demand(net, total, seconds, blocks):
    """On a grid: evenly timed trips that go at most that many blocks in each direction."""
    name = f"{net.name.split('.')[0]}, {total} local trips"
    trips, random = WORK / (re.sub(r"\W+", "-", name) + ".trips.xml"), Random(1)
    places = re.findall(r'<edge id="([^:"]+)" from="([A-Z]+)(\d+)"', net.read_text())
    columns = {letters: k for k, letters in enumerate(sorted({place[1] for place in places}))}
    edges = [(edge, columns[column], int(line)) for edge, column, line in places]
    lines = []
    while len(lines) < total:
        (start, x, y), (goal, to_x, to_y) = random.sample(edges, 2)
        if max(abs(x - to_x), abs(y - to_y)) <= blocks:
            depart = len(lines) * seconds // total
            lines.append(f'<trip id="{len(lines)}" depart="{depart}" from="{start}" to="{goal}"/>')
    trips.write_text("\n".join(["<routes>", *lines, "</routes>"]))
    return Scenario(name, net, trips)


def made():
    """The demands on which the model was developed."""
    yield demand("grid, light", grid(10), 1000)
    yield demand("grid", grid(10), 4000)
    yield demand("grid, heavy", grid(10), 6000)
    yield demand("actuated grid", grid(8, "actuated"), 4000)
    yield demand("spider with lights", spider(8, 5, *LIGHTS), 2500)
    yield demand("random, no lights", tangle(3), 3000)
    yield demand("small grid, overloaded", grid(5), 2000, 1200)
    yield demand("two-lane grid", grid(6, length=150, lanes=2), 3500, 1800, seed=5)
    yield demand("spider, no lights", spider(7, 4), 2500, 1800, seed=6)
    yield demand("random with lights", tangle(8, "--tls.guess", "--rand.grid"), 2500, 1800, seed=7)
    actuated = [*LIGHTS, "--tls.default-type", "actuated", "--turn-lanes", 1]
    yield demand("actuated random", tangle(11, *actuated), 2500, 1800, seed=8)
    yield demand(
        "grid, no lights", network("plain7", "--grid", "--grid.number", 7), 2500, 1500, seed=14
    )
    # Real streets that come with SUMO. Most trips pass through, as in any cut from a city.
    berlin = TOOLS / "game" / "DRT" / "osm.net.xml"
    yield demand("Berlin, actuated", berlin, 1500, 1500, seed=15, fringe=10)
    yield demand("Braunschweig", with_new_lights("bs3d/bs.net.xml"), 900, 1500, seed=16, fringe=10)
    motorway = with_new_lights("A10KW/osm.net.xml")
    yield demand("motorway exit", motorway, 600, 1500, seed=17, fringe=10)


def held_out():
    """These played no part in choosing the model."""
    yield demand("three-lane grid", grid(5, length=250, lanes=3), 3500, 1500, seed=11)
    yield demand(
        "actuated spider",
        spider(6, 4, *LIGHTS, "--tls.default-type", "actuated"),
        2000,
        1500,
        seed=12,
    )
    yield demand(
        "random, two lanes", tangle(21, "--tls.guess", "-L", 2, "--rand.grid"), 2500, 1500, seed=13
    )


def real(folder):
    """Each NAME.net.xml of a folder, with NAME.trips.xml[.gz] and any NAME*.add.xml."""
    for net in sorted(folder.resolve().glob("*.net.xml"), key=lambda net: net.stat().st_size):
        name = net.name.removesuffix(".net.xml")
        for trips in folder.resolve().glob(f"{name}.trips.xml*"):
            yield Scenario(name, net, trips, tuple(sorted(net.parent.glob(f"{name}*.add.xml"))))
