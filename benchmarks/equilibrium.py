"""The relative gap of a set of routes, as SUMO's own programs measure it."""

import xml.etree.ElementTree as ET
from pathlib import Path
from tempfile import TemporaryDirectory

from judging import SEEDS, rival, routed_by, work_file
from measure import heading, installed, row, run
from scenarios import BIN


def gap_in_sumo(scenario, routes):
    """The share of all travel time that duarouter would save on the edge times of each 900 s."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "dump.xml").write_text(
            '<additional><edgeData id="e" period="900" file="times.xml" excludeEmpty="true" '
            'minSamples="1"/></additional>'
        )
        additional = ",".join(map(str, [*scenario.additional, folder / "dump.xml"]))
        run(BIN / "sumo", "-n", scenario.net, "-a", additional, "-r", routes, "--seed", SEEDS[0])
        weights = ["-w", folder / "times.xml", "--weights.expand"]
        # With these, the costs that it writes are those of the weights alone.
        plain = ["--gawron.beta", 1, "--keep-all-routes", "-W", "--no-step-log"]
        run(
            BIN / "duarouter",
            *scenario.flags,
            "-r",
            routes,
            *weights,
            *plain,
            "-o",
            folder / "o.xml",
        )
        costs = [
            [float(route.get("cost")) for route in vehicle.iter("route")]
            for vehicle in ET.parse(folder / "o.alt.xml").iter("vehicle")
        ]
    return sum(own[0] - min(own) for own in costs) / sum(own[0] for own in costs)


def equilibrium(demands):
    columns = ("`--objective user`", "duaIterate.py", "`--objective system`")
    heading("Relative gap, and mean trip", "Demand", *columns)
    for demand in demands:
        cells = []
        for objective in ("user", "", "system"):
            if objective:
                command = [installed("signalcab"), "route", "--objective", objective]
                figures = routed_by(demand, command, objective)
                routes = work_file(demand, objective).with_suffix(".rou.xml")
            else:
                figures = rival(demand, "duaIterate.py")
                [routes] = work_file(demand, "duaIterate.py").glob("019/*_019.rou.xml*")
            cells.append(f"{gap_in_sumo(demand, routes):.1%}, {figures.trip:.0f} s")
        row(demand.name, *cells)
