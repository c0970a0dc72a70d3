"""Changes of lane and short edges, with steady drivers, against the real sumo."""

from pathlib import Path
from random import Random
from statistics import mean

import pytest
from support.networks import converted, trips_in_sumo, write
from support.simulations import loaded

STEADY = 'sigma="0" speedDev="0"'


def in_both(net, departures):
    """Each vehicle's seconds in our simulation and in sumo, from its departure, lane and route."""
    routes_file = write(
        Path("r.xml"),
        "routes",
        f'<vType id="DEFAULT_VEHTYPE" {STEADY}/>',
        *(
            f'<vehicle id="{k}" depart="{time}" departLane="{lane}" departSpeed="max">'
            f'<route edges="{edges}"/></vehicle>'
            for k, (time, lane, edges) in enumerate(sorted(departures))
        ),
    )
    simulator, routes, _ = loaded(net, routes_file)
    arrives, theirs = simulator.run(routes, 0).arrives, trips_in_sumo(net, routes_file)
    vehicles = simulator.fleet.vehicles
    ours = [(end - own.depart) / 1000 for own, end in zip(vehicles, arrives, strict=True)]
    return ours, [theirs[own.id] for own in vehicles]


def joined(*connections):
    """netconvert's flags for just these connections, each as two edges and their lanes."""
    elements = (
        '<connection from="{}" to="{}" fromLane="{}" toLane="{}"/>'.format(*own.split())
        for own in connections
    )
    return "-x", write(Path("c.xml"), "connections", *elements)


def weaving_section(length):
    """Two roads join side by side and part again, so that some must swap lanes in between."""
    nodes = "A:-200:-20 B:-200:20 X:0:0 Y:300:0 C:500:-20 D:500:20"
    edges = ["AX", "BX", f'XY numLanes="2" length="{length}"', "YC", "YD"]
    flags = joined("AX XY 0 0", "BX XY 0 1", "XY YC 0 0", "XY YD 1 0")
    return converted(Path(), nodes, edges, *flags)


@pytest.mark.parametrize(("length", "is_locked"), [(6, True), (40, False), (120, False)])
def test_two_who_each_need_the_others_lane(length, is_locked):
    ours, theirs = in_both(weaving_section(length), [(0, 0, "AX XY YD"), (0, 0, "BX XY YC")])
    assert (max(theirs) > 300) == is_locked  # One of them is then teleported.
    assert sorted(ours) == pytest.approx(sorted(theirs), rel=0.08)


def test_streams_that_weave():
    random = Random(1)
    departures = [
        (time, 0, f"{start} XY {random.choice(['YC', 'YD'])}")
        for time in range(900)
        for start in ("AX", "BX")
        if random.random() < 0.2
    ]
    ours, theirs = in_both(weaving_section(100), departures)
    assert mean(ours) == pytest.approx(mean(theirs), rel=0.08)


def test_a_driver_changes_lanes_inside_a_long_junction():
    """Neither the edge before it nor the one after it has room for that."""
    nodes = "A:-200:0 W:-50:0 X:0:0 Y:50:0 C:200:-60 D:200:60 N:0:100 S:0:-100"
    edges = ["AW", "YC", "YD", *(f'{name} numLanes="8"' for name in ("NX", "XN", "SX", "XS"))]
    edges += [f'{name} numLanes="2" length="0.2" priority="2"' for name in ("WX", "XY")]
    flags = joined("AW WX 0 0", "WX XY 0 0", "WX XY 1 1", "XY YC 0 0", "XY YD 1 0")
    net = converted(Path(), nodes, edges, *flags)
    ours, theirs = in_both(net, [(10 * k, 0, "AW WX XY YD") for k in range(5)])
    assert ours == theirs


def test_one_who_starts_beyond_a_short_edge_is_not_waited_for():
    """A queue moves off at a light just before the junction at which a side street gives way."""
    nodes = "W:-300:0 L:-30:0 M:-12:0 X:0:0 E:300:0 S:0:-200"
    edges = [f'{name} priority="2"' for name in ("WL", "LM", "MX", "XE")] + ['SX priority="1"']
    net = converted(Path(), nodes, edges, "--tls.set", "L", "--tls.cycle.time", 30)
    departures = [(7 * k, 0, "WL LM MX XE") for k in range(60)]
    departures += [(5 * k, 0, "SX XE") for k in range(80)]
    ours, theirs = in_both(net, departures)
    assert mean(a == b for a, b in zip(ours, theirs, strict=True)) >= 0.95
