"""The simulation's parts against the real sumo, on small scenes."""

import re
from pathlib import Path
from statistics import mean

import pytest
from support.networks import converted, generated, program, route_of, trips_in_sumo, vehicles, write

import signalcab

STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
CROSS = "W:-300:0 X:0:0 E:300:0 N:0:300 S:0:-300"


@pytest.fixture
def compared(cli):
    """Our times and sumo's, for each routed vehicle: simulated, unless `flags` has --alone."""

    def run(net, elements, additional=(), flags=()):
        files = ["-a", write(Path("add.xml"), "additional", *additional)]
        trips = write(Path("trips.xml"), "routes", STEADY, *elements)
        done = cli("route", "-n", net, *files, "-r", trips, "-o", "out.xml", *flags)
        assert done.code == 0, done.err
        taken = trips_in_sumo(net, "out.xml", *files)
        routed = {
            k: v for k, v in vehicles("out.xml").items() if v.find("route[@cost]") is not None
        }
        ours = {name: route_of(vehicle)[1] for name, vehicle in routed.items()}
        if "--alone" not in flags:
            project = signalcab.load_project(net=net, routes="out.xml", additional="add.xml")
            ours = {trip.id: trip.duration + trip.depart_delay for trip in project.simulate().trips}
        return {name: (ours[name], taken[name]) for name in routed}

    return run


def flow(name, start, goal, period, number, begin=0):
    timing = f'begin="{begin}" period="{period}" number="{number}"'
    return f'<flow id="{name}" {timing} from="{start}" to="{goal}"/>'


def assert_close(times, flow_name, least, share):
    """The scene must delay the flow to `least` seconds, and our mean must be near sumo's."""
    pairs = [pair for name, pair in times.items() if name.startswith(flow_name)]
    ours, theirs = (mean(column) for column in zip(*pairs, strict=True))
    assert theirs > least
    assert ours == pytest.approx(theirs, rel=share)


def test_a_queue_that_needs_two_greens(compared, tmp_path):
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ["WX", "XE"], "--tls.set", "X")
    light = program("70:r 17:G 3:y", 'programID="1" type="static"', "X")
    times = compared(net, [flow("f", "WX", "XE", 3, 15)], [light])
    assert times["f.14"][1] > 140
    assert sum(abs(ours - theirs) > 3 for ours, theirs in times.values()) <= 1


@pytest.mark.parametrize("goal", ["XS", "XE"], ids=["crossing", "merging"])
def test_a_minor_road_waits_for_gaps(compared, tmp_path, goal):
    net = converted(tmp_path, CROSS, ['WX priority="2"', 'XE priority="2"', "NX", "XS"])
    times = compared(net, [flow("major", "WX", "XE", 3, 30), flow("minor", "NX", goal, 9, 6)])
    assert_close(times, "minor", 90, 0.08)
    assert_close(times, "major", 40, 0.05)


def test_a_left_turn_waits_for_oncoming_traffic_and_holds_up_its_lane(compared, tmp_path):
    net = converted(
        tmp_path, CROSS, [f'{e} priority="2"' for e in ("WX", "XE", "EX", "XW")] + ["XN"]
    )
    demand = [
        flow("on", "EX", "XW", 3, 12),
        flow("left", "WX", "XN", 2, 3, 3),
        flow("behind", "WX", "XE", 5, 5, 10),
    ]
    times = compared(net, demand)
    assert_close(times, "left", 65, 0.08)
    assert_close(times, "behind", 55, 0.08)


def test_a_full_lane_blocks_the_junction_behind_and_the_way_in(compared, tmp_path):
    net = converted(
        tmp_path,
        "W:-80:0 X:0:0 Y:60:0 E:300:0 S:0:-300",
        ["WX", "XY", "YE", "XS"],
        "--tls.set",
        "Y",
    )
    light = program("150:r 60:G 3:y", 'programID="1" type="static"', "Y")
    times = compared(
        net, [flow("ahead", "WX", "YE", 3, 22), flow("off", "WX", "XS", 9, 3, 70)], [light]
    )
    assert_close(times, "off", 120, 0.08)
    assert_close(times, "ahead", 140, 0.05)


def test_a_bus_on_its_own_route_holds_up_the_street(compared, tmp_path):
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ["WX", "XE"])
    bus = (
        '<vType id="b" vClass="bus" sigma="0"/><vehicle id="bus" type="b" depart="0">'
        '<route edges="WX XE"/><stop edge="XE" endPos="99" duration="60"/></vehicle>'
    )
    assert_close(compared(net, [bus, flow("car", "WX", "XE", 5, 4, 5)]), "car", 90, 0.05)


@pytest.mark.parametrize(("period", "least"), [(20, 45), (5, 60)])
def test_an_actuated_light_delays_by_its_load(compared, tmp_path, period, least):
    actuated = ["--tls.set", "X", "--tls.default-type", "actuated"]
    net = converted(tmp_path, CROSS, ["WX", "XE", "NX", "XS"], *actuated)
    demand = [flow("f1", "WX", "XE", period, 60), flow("f2", "NX", "XS", period + 0.3, 60)]
    assert_close(compared(net, demand), "f", least - 10, 0.08)


@pytest.mark.parametrize("kind", ["", 'type="bus"'])
def test_a_lone_vehicle_brakes_and_accelerates(compared, tmp_path, kind):
    shape = ["--grid", "--grid.number", 3, "--grid.length", 200]
    net = generated(tmp_path / "net.xml", *shape, "--tls.set", "B1")
    trips = [
        f'<trip id="{k}" {kind} depart="{507 * k}" departSpeed="0" from="A1B1" to="B1C1">'
        '<stop edge="B1A1" endPos="90" duration="20"/></trip>'
        for k in range(10)
    ]
    times = compared(net, ['<vType id="bus" vClass="bus" sigma="0"/>', *trips], flags=["--alone"])
    assert sorted(abs(ours - theirs) for ours, theirs in times.values())[-2] < 4


def actuated(*phases):
    texts = "".join(f"<phase {phase}/>" for phase in phases)
    return f'<tlLogic id="X" type="actuated" programID="1">{texts}</tlLogic>'


@pytest.mark.parametrize(
    ("first", "period"),
    [('minDur="0" maxDur="60"', 97), ('minDur="5" maxDur="30" next="0 1"', 9)],
    ids=["no least green", "a choice of next"],
)
def test_an_actuated_program_of_ones_own(compared, tmp_path, first, period):
    net = converted(tmp_path, CROSS, ["WX", "XE", "NX", "XS"], "--tls.set", "X")
    light = actuated(
        f'duration="60" state="GGrr" {first}',
        'duration="3" state="yyrr"',
        'duration="60" state="rrGG" minDur="5" maxDur="30"',
        'duration="3" state="rryy"',
    )
    demand = [flow("f1", "WX", "XE", period, 30), flow("f2", "NX", "XS", period + 1, 30, 1)]
    assert_close(compared(net, demand, [light]), "f", 45, 0.08)


def test_a_wait_at_an_actuated_red_is_time_at_a_red_light(cli, tmp_path):
    flags = ["--tls.set", "X", "--tls.default-type", "actuated"]
    net = converted(tmp_path, CROSS, ["WX", "XE", "NX", "XS"], *flags)
    trips = write(
        Path("t.xml"), "routes", flow("a", "WX", "XE", 97, 30), flow("b", "NX", "XS", 97, 30)
    )
    summary = cli("route", "-n", net, "-r", trips, "-o", "out.xml").err
    red, queue = map(float, re.search(r"([\d.]+) s at red lights and ([\d.]+)", summary).groups())
    assert red > max(queue, 2)


def test_a_sidewalk_is_no_lane_for_passing(compared, tmp_path):
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ["WX", "XE"], "--sidewalks.guess")
    bus = (
        '<vType id="b" vClass="bus" sigma="0"/><vehicle id="bus" type="b" depart="0">'
        '<route edges="WX XE"/><stop lane="XE_1" endPos="99" duration="60"/></vehicle>'
    )
    assert_close(compared(net, [bus, flow("car", "WX", "XE", 5, 4, 5)]), "car", 90, 0.05)


def test_a_limit_for_one_class_holds_inside_the_junction(compared, tmp_path):
    limited = '<type id="m" speed="30"><restriction vClass="truck" speed="5"/></type>'
    streets = [f'{name} type="m"' for name in ("WX", "XE", "NX", "XS")]
    net = converted(tmp_path, CROSS, streets, "-t", write(Path("types.xml"), "types", limited))
    truck = '<vType id="t" vClass="truck" sigma="0" speedDev="0"/>'
    trip = '<trip id="v" type="t" depart="0" from="NX" to="XS"/>'
    assert_close(compared(net, [truck, trip]), "v", 110, 0.02)


@pytest.mark.parametrize(
    ("kind", "name"),
    [('scale="4">', "scale"), ('><param key="has.bluelight.device" value="true"/>', "bluelight")],
)
def test_what_is_not_modelled_gets_a_note(cli, grid, kind, name):
    trip = '<trip id="v" type="t" depart="0" from="A0B0" to="B0C0"/>'
    trips = write(Path("t.xml"), "routes", f'<vType id="t" {kind}</vType>', trip)
    notes = cli("route", "-n", grid, "-r", trips, "-o", "out.xml").err
    assert re.search(f"note: .*{name}.*our times do not allow for it", notes)
