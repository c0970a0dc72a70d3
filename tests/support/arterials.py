"""A main street with a light at each of its side streets."""

import re
from itertools import pairwise
from pathlib import Path
from random import Random

from support.networks import converted, write

MAIN = "WabcdeE"
CYCLE = 60
BLOCK_SECONDS = 30  # Half the cycle: offsets of 0 and 30 s in turn give a green wave both ways.


def arterial(offsets=(0,) * 5, *flags):
    """Blocks of 400 m at 48 km/h. The main street has green for 27 s of each minute."""
    nodes = [f"{name}:{400 * k}:0" for k, name in enumerate(MAIN)]
    pairs = [*pairwise(MAIN)]
    for k, sides in enumerate(zip("fghij", "klmno", strict=True), 1):
        nodes += [f"{side}:{400 * k}:{y}" for side, y in zip(sides, (200, -200), strict=True)]
        pairs += [(side, MAIN[k]) for side in sides]
    edges = [
        f'{a}{b} speed="{400 / BLOCK_SECONDS}"' for pair in pairs for a, b in (pair, pair[::-1])
    ]
    lights = ["--tls.set", ",".join(MAIN[1:-1]), "--tls.cycle.time", CYCLE, "--no-turnarounds"]
    net, rest = converted(Path(), " ".join(nodes), edges, *lights, *flags), iter(offsets)
    net.write_text(re.sub(' offset="0"', lambda _: f' offset="{next(rest)}"', net.read_text()))
    return net


def traffic(along, across=0, seconds=900, seed=1):
    """routes.xml, with so many vehicles each way on the main street and on each side street."""
    ways = [MAIN, MAIN[::-1]] * along
    ways += [*map("".join, zip("fghij", MAIN[1:], "klmno", strict=False))] * across
    random = Random(seed)
    vehicles = [
        f'<vehicle id="{k}" type="car" depart="{depart}" departSpeed="max">'
        f'<route edges="{" ".join(map("".join, pairwise(way)))}"/></vehicle>'
        for k, (depart, way) in enumerate(sorted((random.randrange(seconds), w) for w in ways))
    ]
    car = '<vType id="car" sigma="0" speedDev="0"/>'
    return write(Path("routes.xml"), "routes", car, *vehicles)
