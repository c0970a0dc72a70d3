"""Writes town.net.xml beside this file, with SUMO's netconvert. Run it from the project's root."""

import re
import subprocess
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import sumo

COLUMNS = {"A": "Abbey Road", "B": "Birch Lane", "C": "Canal Street", "D": "Dock Road"}
ROWS = ["Quay Street", "Market Street", "Hill Road"]
random = Random(4)


def nodes():
    for (across, column), row in product(enumerate(COLUMNS), range(len(ROWS))):
        x = 210 * across + 35 * row + random.uniform(-25, 25)
        y = 170 * row + 14 * across * row + random.uniform(-15, 15)
        is_corner = column in "AD" and row != 1
        kind = "priority" if is_corner else "traffic_light"
        yield f'<node id="{column}{row}" x="{x:.0f}" y="{y:.0f}" type="{kind}"/>'


def edges():
    pairs = [
        (f"{west}{row}", f"{east}{row}", name)
        for row, name in enumerate(ROWS)
        for west, east in ("AB", "BC", "CD")
    ]
    pairs += [(f"{c}{row}", f"{c}{row + 1}", name) for c, name in COLUMNS.items() for row in (0, 1)]
    for a, b, name in pairs:
        for start, end in ((a, b), (b, a)):
            yield f'<edge id="{start}{end}" from="{start}" to="{end}" name="{name}" speed="13.89"/>'


def main():
    with TemporaryDirectory() as folder:
        Path(folder, "n.xml").write_text(f"<nodes>{''.join(nodes())}</nodes>")
        Path(folder, "e.xml").write_text(f"<edges>{''.join(edges())}</edges>")
        command = [Path(sumo.SUMO_HOME, "bin", "netconvert"), "-n", "n.xml", "-e", "e.xml"]
        subprocess.run([*command, "--output.street-names", "-o", "net.xml"], cwd=folder, check=True)
        net = Path(folder, "net.xml").read_text()
    net = re.sub(r"<!--.*?-->", "<!-- Written by make_town.py. -->", net, count=1, flags=re.DOTALL)
    net = re.sub(' offset="0"', lambda _: f' offset="{random.randrange(90)}"', net)
    Path(__file__).with_name("town.net.xml").write_text(net)


if __name__ == "__main__":
    main()
