"""Trains on a line with rail signals, against the real sumo."""

from pathlib import Path

import pytest
from support.networks import tool, trips_in_sumo, write

import signalcab

THROUGH = "01 12 23 34 45"


def line(signals, is_single_track):
    """Five edges of 500 m, and a branch with a signal that joins them at node 2."""
    kinds = ("rail_signal" if k in signals else "priority" for k in range(6))
    nodes = [f'<node id="{k}" x="{500 * k}" y="0" type="{kind}"/>' for k, kind in enumerate(kinds)]
    nodes += ['<node id="a" x="0" y="99"/>', '<node id="b" x="500" y="99" type="rail_signal"/>']
    names = [*THROUGH.split(), *THROUGH[::-1].split() * is_single_track, "ab", "b2"]
    track = 'allow="rail" speed="20" spreadType="center"'
    edges = [f'<edge id="{name}" from="{name[0]}" to="{name[1]}" {track}/>' for name in names]
    plain = "-n", write(Path("n.xml"), "nodes", *nodes), "-e", write(Path("e.xml"), "edges", *edges)
    tool("netconvert", *plain, "--no-turnarounds", "-o", "net.xml")
    return "net.xml"


@pytest.mark.parametrize(
    ("signals", "trains"),
    [
        ((), {0: THROUGH, 1: THROUGH}),
        ((1,), {0: THROUGH, 1: THROUGH, 2: THROUGH}),
        ((1, 3, 4), {0: THROUGH, 1: THROUGH, 2: THROUGH}),
        ((1, 4), {0: THROUGH, 30: "34 45"}),
        ((1, 4), {0: THROUGH, 1: "ab b2 23 34 45"}),
        ((1, 4), {0: THROUGH, 1: THROUGH[::-1]}),
    ],
    ids=["no signal", "one", "three", "into a block", "merging", "head on"],
)
def test_trains_wait_for_their_blocks_as_in_sumo(signals, trains):
    net = line(signals, THROUGH[::-1] in trains.values())
    vehicles = [
        f'<vehicle id="{depart}" depart="{depart}"><route edges="{edges}"/></vehicle>'
        for depart, edges in trains.items()
    ]
    kind = '<vType id="DEFAULT_VEHTYPE" vClass="rail" sigma="0" speedDev="0" length="100"/>'
    routes = write(Path("trains.xml"), "routes", kind, *vehicles)
    theirs = trips_in_sumo(net, routes)
    result = signalcab.load_project(net=net, routes=routes).simulate(1)
    ours = {trip.id: trip.arrival - int(trip.id) for trip in result.trips}
    assert ours == pytest.approx(theirs, rel=0.08)
