"""Lane choice beside a queue that spans several edges, against the real sumo."""

from pathlib import Path
from statistics import mean

import pytest
from support.corridors import joined
from support.networks import converted, trips_in_sumo, write

import signalcab


def test_drivers_stay_in_a_turn_queue_that_spills_back():
    """The left lane leads to a slow street, and the right one is free to go straight on."""
    nodes = "A:0:0 B:200:0 C:230:0 D:260:0 X:290:0 E:500:0 N:290:40"
    edges = [f'{name} numLanes="2"' for name in ("AB", "BC", "CD", "DX")]
    flags = joined(".", "DX XE 0 0", "DX XN 1 0")
    net = converted(Path(), nodes, [*edges, "XE", 'XN speed="1"'], *flags)
    flows = [
        f'<flow id="{end}" end="200" period="4" departLane="{lane}" departSpeed="max">'
        f'<route edges="AB BC CD DX {end}"/></flow>'
        for lane, end in enumerate(("XE", "XN"))
    ]
    routes = write(Path("r.xml"), "routes", *flows)
    ours = signalcab.load_project(net=net, routes=routes).simulate(3).mean_trip
    theirs = mean(mean(trips_in_sumo(net, routes, "--seed", k).values()) for k in range(3))
    assert ours == pytest.approx(theirs, rel=0.08)
