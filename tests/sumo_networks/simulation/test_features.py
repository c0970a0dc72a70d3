"""What real projects have besides cars and fixed lights, against the real sumo."""

import re
import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random
from statistics import mean

import pytest
from support.networks import city, converted, demand, program, tool, trips_in_sumo, write

import signalcab
from signalcab.sumo.formats.sumo_options import check_name

CROSS = "W:-300:0 X:0:0 E:300:0 N:0:300 S:0:-300"
STREETS = [a + b for arm in "WENS" for a, b in ((arm, "X"), ("X", arm))]
USUAL = {"WX XE": 0.12, "EX XW": 0.12, "NX XS": 0.04, "WX XS": 0.04}
CROSSINGS = ["--sidewalks.guess", "--crossings.guess"]
pytestmark = pytest.mark.filterwarnings("ignore:.*near locking up")


def junction(*flags, more=""):
    return converted(
        Path(),
        CROSS,
        [f"{s} {more}" for s in STREETS],
        "--tls.set",
        "X",
        "--no-turnarounds",
        *flags,
    )


def cars(rates=USUAL, seconds=900):
    """Each as its departure and its element."""
    random = Random(1)
    return [
        (
            time,
            f'<vehicle id="{way[0]}{way[-1]}{time}" depart="{time}" departSpeed="max"><route '
            f'edges="{way}"/></vehicle>',
        )
        for time in range(seconds)
        for way, rate in rates.items()
        if random.random() < rate
    ]


def assert_like_sumo(
    net, timed, additional=(), options=None, plain=None, definitions=(), error=0.08
):
    """Within `error` of sumo. `plain` lacks the feature, and must differ by over 8%."""
    routes = write(Path("r.xml"), "routes", *definitions, *(text for _, text in sorted(timed)))
    files, options = [write(Path("a.xml"), "additional", *additional)], options or {}
    flags = ["-a", *files, *(f"--{name}={value}" for name, value in options.items())]
    theirs = mean(mean(trips_in_sumo(net, routes, *flags, "--seed", k).values()) for k in range(5))
    ours = signalcab.load_project(
        net=net, routes=routes, additional=files, options=options
    ).simulate(10)
    assert ours.mean_trip == pytest.approx(theirs, rel=error)
    without = write(
        Path("plain.xml"), "routes", *definitions, *(text for _, text in sorted(plain or timed))
    )
    assert mean(trips_in_sumo(net, without).values()) != pytest.approx(theirs, rel=0.08)


def test_a_speed_sign():
    steps = '<step time="200" speed="4"/><step time="700" speed="-1"/>'
    assert_like_sumo(
        junction(),
        cars(),
        [f'<variableSpeedSign id="s" lanes="XE_0 XW_0">{steps}</variableSpeedSign>'],
    )


def test_drivers_who_never_change_lanes_for_speed():
    net = converted(Path(), "W:0:0 E:1500:0", ['WE numLanes="2" speed="25"'])
    types = ['<vType id="slow" maxSpeed="10"/>', '<vType id="meek" lcSpeedGain="0"/>']

    def traffic(kind):
        vehicle = '<vehicle id="{0}" depart="{0}" type="{1}"><route edges="WE"/></vehicle>'
        return [(t, vehicle.format(t, kind if t % 60 else "slow")) for t in range(0, 600, 10)]

    assert_like_sumo(net, traffic("meek"), plain=traffic("DEFAULT_VEHTYPE"), definitions=types)


def test_a_limit_for_a_class_in_an_additional_file():
    types = write(Path("t.xml"), "types", '<type id="main" speed="13.89"/>')
    limit = '<type id="main"><restriction vClass="passenger" speed="8"/></type>'
    assert_like_sumo(junction("-t", types, more='type="main"'), cars(), [limit])


@pytest.mark.parametrize("period", ["", 'period="400"'])
def test_programs_that_switch_by_the_time_of_day(period):
    phases = "50:GGgrrrGGgrrr 3:yyyrrryyyrrr 20:rrrGGgrrrGGg 3:rrryyyrrryyy"
    switches = '<wautSwitch time="100" to="late"/><wautSwitch time="350" to="0"/>'
    waut = (
        f'<WAUT id="w" startProg="0" {period}>{switches}</WAUT><wautJunction wautID="w" '
        'junctionID="X"/>'
    )
    assert_like_sumo(
        junction(), cars(), [program(phases, 'programID="late" type="static"', "X"), waut]
    )


@pytest.mark.parametrize("options", [{"tls.all-off": "true"}, {"step-length": 0.1}], ids=str)
def test_options_of_sumo(options):
    assert_like_sumo(junction(), cars(USUAL | {"WX XE": 0.16}), options=options)


def walkers(ways, rate):
    random = Random(2)
    person = '<person id="{0}{1}" depart="{1}" departPos="250"><walk edges="{2}"/></person>'
    return [
        (time, person.format(way[0], time, way))
        for time in range(900)
        for way in ways
        if random.random() < rate
    ]


@pytest.mark.parametrize(
    "rates, walking, error",
    [
        ({"WX XS": 0.12, "EX XN": 0.12}, 0.05, 0.08),
        ({"WX XN": 0.06, "EX XS": 0.06}, 0.1, 0.08),
        ({"WX XS": 0.12, "EX XN": 0.12}, 0.25, 0.15),
    ],
    ids=["right", "left", "right, beyond capacity"],
)
def test_pedestrians_hold_up_those_who_turn(rates, walking, error):
    net, turning = junction(*CROSSINGS), cars(rates)
    assert_like_sumo(
        net, turning + walkers(["WX XE", "EX XW"], walking), plain=turning, error=error
    )


def test_drivers_wait_at_the_line_for_pedestrians_with_priority():
    zebras = (f'<crossing node="X" edges="{arm}X X{arm}" priority="true"/>' for arm in "WE")
    flags = ["--sidewalks.guess", "-x", write(Path("c.xml"), "connections", *zebras)]
    net = converted(Path(), CROSS, STREETS, "--no-turnarounds", *flags)
    driving = cars({"WX XE": 0.14, "EX XW": 0.14})
    assert_like_sumo(net, driving + walkers(["NX XS", "SX XN"], 0.08), plain=driving)


def test_pedestrians_without_priority_wait_for_drivers_who_queue_on_a_minor_road():
    """If they stepped out before them, the trips would be a sixth longer."""
    net = converted(Path(), CROSS, STREETS, "--no-turnarounds", *CROSSINGS)
    driving = cars(dict.fromkeys(["WX XE", "EX XW", "NX XS", "SX XN"], 0.08))
    main_road = [car for car in driving if "WX" not in car[1] and "EX" not in car[1]]
    assert_like_sumo(net, driving + walkers(["NX XS", "SX XN"], 0.1), plain=main_road)


def mid_block(lanes, has_priority):
    crossing = f'<crossing node="X" edges="XE EX" priority="{has_priority}"/>'
    flags = ["--sidewalks.guess", "-x", write(Path("c.xml"), "connections", crossing)]
    streets = [f'{street} numLanes="{lanes}"' for street in ("WX", "XE", "EX", "XW")]
    return converted(Path(), "W:-300:0 X:0:0 E:300:0", streets, "--no-turnarounds", *flags)


@pytest.mark.parametrize("lanes, step", [(1, 1), (1, 0.2), (3, 0.5)])
def test_a_zebra_crossing_between_junctions(lanes, step):
    driving = cars({"WX XE": 0.12, "EX XW": 0.12})
    timed = driving + walkers(["WX XW", "EX XE"], 0.06)
    assert_like_sumo(mid_block(lanes, True), timed, options={"step-length": step}, plain=driving)


def test_pedestrians_without_priority_leave_a_busy_road_undisturbed():
    """If they did not wait for gaps, the trips would be as long as at a zebra crossing."""
    net, driving = mid_block(1, False), cars({"WX XE": 0.2, "EX XW": 0.2})
    timed = sorted(driving + walkers(["WX XW", "EX XE"], 0.08))
    routes = write(Path("r.xml"), "routes", *(text for _, text in timed))
    ours = signalcab.load_project(net=net, routes=routes).simulate(3)
    assert ours.mean_trip == pytest.approx(mean(trips_in_sumo(net, routes).values()), rel=0.05)


@pytest.mark.parametrize(
    "stages",
    [
        *(f'departPos="{position}">' for position in (69, 71, 109, 111)),
        'departPos="0"><walk edges="WX" arrivalPos="100"/>',
    ],
)
def test_a_bus_waits_for_those_who_get_near_enough_in_time(stages):
    """The walker would be in time at their top speed, but is not at their mean speed."""
    net = converted(Path(), "W:-300:0 X:0:0 E:300:0", ["WX", "XE"], "--sidewalks.guess")
    routes = write(
        Path("r.xml"),
        "routes",
        '<vType id="steady" vClass="pedestrian" speedDev="0"/>',
        '<vType id="bus" vClass="bus" sigma="0" speedDev="0" boardingDuration="60"/>',
        f'<person id="p" type="steady" depart="0" {stages}<ride from="WX" to="XE" lines="b"/>'
        "</person>",
        '<vehicle id="b" type="bus" depart="40"><route edges="WX XE"/>'
        '<stop lane="WX_1" startPos="80" endPos="100" until="76"/></vehicle>',
    )
    ours = signalcab.load_project(net=net, routes=routes).simulate()
    assert ours.mean_trip == pytest.approx(trips_in_sumo(net, routes, "-e", 400)["b"], abs=2)


def test_those_who_turn_slow_down_for_a_crossing_that_is_empty():
    turning = cars({"WX XS": 0.16, "EX XN": 0.16})
    assert_like_sumo(junction(*CROSSINGS), turning, plain=turning[::2], error=0.05)


@pytest.mark.parametrize("room", [15, 40], ids=["one bus fits", "three fit"])
def test_buses_at_a_stop_where_persons_board(room):
    net = converted(Path(), "W:-300:0 X:0:0 E:300:0", ["WX", "XE"], "--sidewalks.guess")
    stops = [
        f'<busStop id="{k}" lane="{lane}_1" startPos="{150 - room}" endPos="150"/>'
        for k, lane in enumerate(("WX", "XE"))
    ]
    halts = (
        '<route edges="WX XE"/><stop busStop="0" duration="10"/><stop busStop="1" duration="5"/>'
    )
    buses = [
        (t, f'<vehicle id="b{t}" type="bus" line="9" depart="{t}">{halts}</vehicle>')
        for k in range(60, 900, 120)
        for t in (k, k + 3)
    ]
    ride = '<ride from="WX" busStop="1" lines="9"/>'
    persons = [
        (t, f'<person id="p{t}" depart="{t}" departPos="145">{ride}</person>')
        for t in range(0, 700, 3)
    ]
    plain = cars({"WX XE": 0.1})
    assert_like_sumo(
        net,
        plain + buses + persons,
        stops,
        plain=plain,
        definitions=['<vType id="bus" vClass="bus"/>'],
    )


def test_a_level_crossing():
    edges = ["WX", "XE", *(f'{e} allow="rail" speed="20"' for e in ("NX", "XS"))]
    converted(Path(), CROSS, edges)
    Path("n.xml").write_text(
        Path("n.xml").read_text().replace('id="X"', 'id="X" type="rail_crossing"')
    )
    tool("netconvert", "-n", "n.xml", "-e", "e.xml", "-o", "net.xml")
    trains = [
        (
            t,
            f'<vehicle id="t{t}" type="train" depart="{t}" departSpeed="max"><route edges="NX '
            'XS"/></vehicle>',
        )
        for t in range(30, 900, 45)
    ]
    plain = cars({"WX XE": 0.15})
    assert_like_sumo(
        "net.xml", plain + trains, plain=plain, definitions=['<vType id="train" vClass="rail"/>']
    )


def test_the_rerouting_device_spreads_a_jam():
    nodes, streets = (
        "O:-300:0 A:0:0 B:300:0 C:600:0 D:900:0 N:300:350",
        ["OA", "AB", "BC", "CD", "AN", "NC"],
    )
    net = converted(Path(), nodes, streets, "--tls.set", "B", "--tls.red.time", 60)
    options = {"device.rerouting.probability": 1, "device.rerouting.period": 20}
    assert_like_sumo(net, cars({"OA AB BC CD": 0.25}), options=options)


def test_trips_get_the_routes_that_sumo_gives_them():
    demand(net := city(4, "--grid.length", 200), 500, 900)
    project = signalcab.load_project(net=net, routes="trips.xml")
    ours, theirs = project.simulate(4), project.simulate(3, simulator="sumo")
    assert ours.mean_trip == pytest.approx(theirs.mean_trip, rel=0.05)
    lengths = (mean(trip.route_length for trip in result.trips) for result in (ours, theirs))
    assert next(lengths) == pytest.approx(next(lengths), rel=0.02)


def test_a_walk_goes_on_from_any_access_of_its_stop(cli):
    net = converted(Path(), "W:-300:0 X:0:0 E:300:0 A:-300:30 B:0:30", ["WX", "XE", "AB"])
    stop = (
        '<busStop id="s" lane="WX_0" startPos="90" endPos="110"><access lane="AB_0" pos="100"/>'
        "</busStop>"
    )
    person = '<person id="p" depart="0"><walk from="WX" busStop="s"/><walk edges="AB"/></person>'
    files = [
        "-n",
        net,
        "-a",
        write(Path("a.xml"), "additional", stop),
        "-r",
        write(Path("r.xml"), "routes", person),
    ]
    tool("sumo", *files)
    assert cli("route", *files, "-o", "out.xml").code == 0
    assert ET.parse("out.xml").find("person") is not None


def test_every_option_of_sumo_is_known():
    tool("sumo", "--save-template", "all.xml")
    names = re.findall(r"<([\w.-]+) value=", Path("all.xml").read_text())
    assert len(names) > 400
    for name in set(names) - {"configuration-file", "help", "version"}:
        check_name(name)


def test_files_that_are_one_element_without_a_root():
    net = junction()
    Path("light.xml").write_text(
        program("80:GGgrrrGGgrrr 10:rrrGGgrrrGGg", 'programID="a" type="static"', "X")
    )
    Path("type.xml").write_text('<vType id="slow" maxSpeed="9" sigma="0" speedDev="0"/>')
    Path("car.xml").write_text(
        '<vehicle id="v" type="slow" depart="0"><route edges="WX XE"/></vehicle>'
    )
    [theirs] = trips_in_sumo(net, "car.xml", "-a", "light.xml,type.xml").values()
    project = signalcab.load_project(
        net=net, routes="car.xml", additional=["light.xml", "type.xml"]
    )
    assert theirs > 110
    assert project.simulate().mean_trip == pytest.approx(theirs, abs=1)
