"""Changes of lane and short edges, against the real sumo."""

import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random
from statistics import mean

import pytest
from support import corridors
from support.corridors import joined
from support.networks import converted, tool, trips_in_sumo, write
from support.simulations import loaded

import signalcab

STEADY = 'sigma="0" speedDev="0"'


def each_trip(net, *elements, additional=()):
    """Each vehicle's seconds in our simulation and in sumo."""
    routes_file = write(Path("r.xml"), "routes", *elements)
    simulator, routes, _ = loaded(net, routes_file, *additional)
    flags = [flag for path in additional for flag in ("-a", path)]
    arrives, theirs = simulator.run(routes, 0).arrives, trips_in_sumo(net, routes_file, *flags)
    vehicles = simulator.fleet.vehicles
    ours = [(end - own.depart) / 1000 for own, end in zip(vehicles, arrives, strict=True)]
    return ours, [theirs[own.id] for own in vehicles]


def vehicle(name, time, lane, edges, more="", stop=""):
    start = f'depart="{time}" departLane="{lane}" departSpeed="max" {more}'
    return f'<vehicle id="{name}" {start}><route edges="{edges}"/>{stop}</vehicle>'


def in_both(net, departures, driver=""):
    """For steady drivers, each given by their departure, lane and route."""
    vehicles = (vehicle(k, *own) for k, own in enumerate(sorted(departures)))
    return each_trip(net, f'<vType id="DEFAULT_VEHTYPE" {STEADY} {driver}/>', *vehicles)


def mean_trips(net, routes, step=1):
    """Ours and sumo's, over several seeds."""
    project = signalcab.load_project(net=net, routes=routes, options={"step-length": step})
    theirs = (trips_in_sumo(net, routes, "--seed", k, "--step-length", step) for k in range(3))
    return project.simulate(6).mean_trip, mean(mean(trips.values()) for trips in theirs)


def weaving_section(length):
    """Two roads join side by side and part again, so that some must swap lanes in between."""
    nodes = "A:-200:-20 B:-200:20 X:0:0 Y:300:0 C:500:-20 D:500:20"
    edges = ["AX", "BX", f'XY numLanes="2" length="{length}"', "YC", "YD"]
    flags = joined(".", "AX XY 0 0", "BX XY 0 1", "XY YC 0 0", "XY YD 1 0")
    return converted(Path(), nodes, edges, *flags)


CROSSING = [(0, 0, "AX XY YD"), (0, 0, "BX XY YC")]


@pytest.mark.parametrize("length", [40, 120])
def test_two_who_each_need_the_others_lane(length):
    ours, theirs = in_both(weaving_section(length), CROSSING)
    assert mean(ours) == pytest.approx(mean(theirs), abs=3)


def test_two_who_stand_side_by_side_trade_places():
    """sumo teleports one of them after five minutes."""
    ours, theirs = in_both(weaving_section(6), CROSSING)
    assert max(ours) < 60 < 300 < max(theirs)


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
    flags = joined(".", "AW WX 0 0", "WX XY 0 0", "WX XY 1 1", "XY YC 0 0", "XY YD 1 0")
    net = converted(Path(), nodes, edges, *flags)
    ours, theirs = in_both(net, [(10 * k, 0, "AW WX XY YD") for k in range(5)])
    assert ours == pytest.approx(theirs, abs=1)


def test_one_who_starts_beyond_a_short_edge_is_not_waited_for():
    """A queue moves off at a light just before the junction at which a side street gives way."""
    nodes = "W:-300:0 L:-30:0 M:-12:0 X:0:0 E:300:0 S:0:-200"
    edges = [f'{name} priority="2"' for name in ("WL", "LM", "MX", "XE")] + ['SX priority="1"']
    net = converted(Path(), nodes, edges, "--tls.set", "L", "--tls.cycle.time", 30)
    departures = [(7 * k, 0, "WL LM MX XE") for k in range(60)]
    departures += [(5 * k, 0, "SX XE") for k in range(80)]
    ours, theirs = in_both(net, departures)
    assert mean(ours) == pytest.approx(mean(theirs), rel=0.15)


@pytest.mark.parametrize(
    ("road", "shape", "more", "step"),
    [
        (corridors.open_road, (2, 33, 1200), {"lorries": 0.15}, 1),
        (corridors.lane_drop, (2, 25, 1400), {}, 1),
        (corridors.on_ramp, (2, 30, 1400), {"lorries": 0.1}, 1),
        (corridors.on_ramp, (2, 30, 1400), {"seconds": 200}, 0.1),
        (corridors.off_ramp, (2, 30, 1300), {}, 0.5),
        (corridors.weave, (2, 25, 1200), {"seconds": 300}, 0.2),
        (corridors.stalled_car, (2, 30, 900), {}, 1),
        (corridors.stalled_car, (2, 14, 700), {"lane": 1}, 1),
        (corridors.light, (2, 14, 600), {"length": 40, "bus_stop": 100}, 1),
    ],
)
def test_the_mean_trip_on_each_kind_of_road(road, shape, more, step):
    ours, theirs = mean_trips(*road(".", *shape, **more), step)
    assert ours == pytest.approx(theirs, rel=0.08)


@pytest.mark.parametrize("flags", [(), ("--lefthand",)])
@pytest.mark.parametrize("eagerness", [-1, 0, 1, 5])
def test_only_a_driver_who_is_eager_for_speed_overtakes(eagerness, flags):
    net = converted(Path(), "A:0:0 B:1500:0", ['AB numLanes="2"'], *flags)
    ours, theirs = each_trip(
        net,
        f'<vType id="slow" {STEADY} maxSpeed="7"/>',
        f'<vType id="fast" {STEADY} lcSpeedGain="{eagerness}"/>',
        vehicle("slow", 0, 0, "AB", 'type="slow"'),
        vehicle("fast", 10, 0, "AB", 'type="fast"'),
    )
    assert (theirs[1] < 120) == (eagerness > 0)
    assert ours == pytest.approx(theirs, abs=1)


def lanes_taken(net, routes, name):
    """The lanes on which the vehicles depart or arrive, in our simulation and in sumo."""
    signalcab.load_project(net=net, routes=routes).simulate().write_tripinfo("ours.xml")
    tool("sumo", "-n", net, "-r", routes, "--tripinfo-output", "theirs.xml")
    return [
        [int(trip.get(name)[-1]) for trip in ET.parse(path).iter("tripinfo")]
        for path in ("ours.xml", "theirs.xml")
    ]


@pytest.mark.parametrize(("eagerness", "lane"), [(-1, 1), (0, 1), (0.1, 1), (1, 0), (9, 0)])
def test_keeping_right(eagerness, lane):
    net = converted(Path(), "A:0:0 B:600:0", ['AB numLanes="2"'])
    kind = f'<vType id="DEFAULT_VEHTYPE" {STEADY} lcKeepRight="{eagerness}"/>'
    routes = write(Path("r.xml"), "routes", kind, vehicle(0, 0, 1, "AB"))
    assert lanes_taken(net, routes, "arrivalLane") == [[lane], [lane]]


@pytest.mark.parametrize("word", ["best", "free", "first", "random", "best_prob"])
def test_the_lanes_on_which_vehicles_depart(word):
    """The first of the four lanes is for buses, and the last one ends."""
    nodes, edges = "A:0:0 B:900:0 C:1000:0", ['AB numLanes="4"', 'BC numLanes="2"']
    net = converted(Path(), nodes, edges, *joined(".", "AB BC 1 0", "AB BC 2 1"))
    net.write_text(net.read_text().replace('id="AB_0"', 'id="AB_0" allow="bus"'))
    vehicles = (vehicle(k, 3 * k, word, "AB BC") for k in range(600))
    ours, theirs = lanes_taken(net, write(Path("r.xml"), "routes", *vehicles), "departLane")
    for lane in range(4):
        assert ours.count(lane) == pytest.approx(theirs.count(lane), abs=60)


@pytest.mark.parametrize("eagerness", [-1, 0, 1, 3])
def test_how_early_a_driver_changes_for_the_route(eagerness):
    """The lane that goes on is the slower one, so each metre on it costs time."""
    nodes, edges = "A:0:0 B:1500:0 C:1600:0", ['AB numLanes="2"', "BC"]
    net = converted(Path(), nodes, edges, *joined(".", "AB BC 1 0"))
    net.write_text(
        net.read_text().replace('"AB_1" index="1" speed="13.89"', '"AB_1" index="1" speed="10"')
    )
    ours, theirs = in_both(
        net, [(0, 0, "AB BC")], f'lcStrategic="{eagerness}" lcSpeedGain="0" lcKeepRight="0"'
    )
    assert ours == pytest.approx(theirs, rel=0.03)


@pytest.mark.parametrize(("lanes", "cooperation"), [(1, 0), (1, 1), (2, -1), (2, 0)])
def test_who_loses_time_at_a_ramp(lanes, cooperation):
    """The two meet side by side. From 0 a driver moves over, and above it they also brake."""
    net, _ = corridors.on_ramp(".", lanes, 22, 500)
    ours, theirs = each_trip(
        net,
        f'<vType id="main" {STEADY} lcCooperative="{cooperation}"/>',
        f'<vType id="ramp" {STEADY}/>',
        vehicle("main", 0, 0, "AB BC CD", 'type="main" departPos="-100"'),
        vehicle("ramp", 0, 0, "RB BC CD", 'type="ramp" departPos="-95"'),
    )
    assert ours == pytest.approx(theirs, abs=2)
    assert (ours[0] > ours[1]) == (theirs[0] > theirs[1])


def test_a_stop_is_made_on_its_lane_and_passed_on_the_other():
    net = converted(Path(), "A:0:0 B:600:0", ['AB numLanes="2"'])
    stop = '<stop lane="AB_1" endPos="300" duration="100"/>'
    ours, theirs = each_trip(
        net,
        f'<vType id="DEFAULT_VEHTYPE" {STEADY}/>',
        vehicle("stops", 0, 0, "AB", stop=stop),
        *(vehicle(lane, 40 + 10 * lane, lane, "AB") for lane in (0, 1)),
    )
    assert ours == pytest.approx(theirs, abs=1)


def test_traffic_goes_round_a_closed_lane():
    net, _ = corridors.open_road(".", 2, 20, 0)
    closing = '<interval begin="0" end="9999"><closingLaneReroute id="BC_0"/></interval>'
    closure = write(
        Path("a.xml"), "additional", f'<rerouter id="r" edges="AB">{closing}</rerouter>'
    )
    vehicles = (vehicle(k, 1 + 3 * k, k % 2, "AB BC") for k in range(150))
    ours, theirs = each_trip(net, *vehicles, additional=[closure])
    assert mean(ours) == pytest.approx(mean(theirs), rel=0.08)
