"""If we exit 0, sumo runs the file. Expected values are those of sumo and duarouter."""

import re
import sys
import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random

import pytest
from support.networks import (
    INSTANT,
    converted,
    generated,
    program,
    route_of,
    tool,
    trips_in_sumo,
    vehicles,
    write,
)

ENDS = 'from="A0B0" to="B0C0"'
FLOW = '<flow id="g" begin="0" end="2000" number="3" from="A2B2" to="B2C2"/>'
RIDE = f'<ride {ENDS} lines="v"/>'


@pytest.fixture
def route(cli, grid):
    def run(*elements, additional=(), flags=(), net=grid):
        files = ["-n", net, "-a", write(Path("add.xml"), "additional", *additional)]
        return cli(
            "route",
            *files,
            "-r",
            write(Path("trips.xml"), "routes", *elements),
            "-o",
            "out.xml",
            *flags,
        )

    return run


def driven(net, *flags):
    return trips_in_sumo(net, "out.xml", "-a", "add.xml", *flags)


@pytest.mark.parametrize(
    ("element", "message"),
    [
        ('<vehicle id="v" depart="0" route="nope"/>', "unknown route 'nope'"),
        (
            '<vehicle id="v" depart="0"><route edges="A0B0 C1C2"/></vehicle>',
            "a gap from edge 'A0B0'",
        ),
        ('<flow id="v" end="9" number="2"><route edges="A0B0 x"/></flow>', "unknown edge 'x'"),
        ('<flow id="v" end="9"><route edges="A0B0"/></flow>', "expected one of number"),
        ('<vehicle id="v" depart="0" type="x"><route edges="A0B0"/></vehicle>', "unknown vType"),
        (
            '<vehicle id="v" depart="0"><route edges="A0B0"/><stop edge="B0C0"/></vehicle>',
            "not lie ahead",
        ),
        (f'<trip id="v" depart="0" {ENDS}><stop edge="B0C0" endPos="999"/></trip>', "endPos"),
        (f'<trip id="a b" depart="0" {ENDS}/>', "id: expected no blank"),
        ('<vehicle id="ok" depart="5"><route edges="A0B0"/></vehicle>', "'ok' is used twice"),
        ('<route id="r" edges="nowhere"/>', "unknown edge"),
        ('<person id="p" depart="0"/>', "expected a plan"),
        (
            f'<person id="p" depart="0"><walk {ENDS}/><walk from="A2B2" to="B2C2"/></person>',
            "stage before",
        ),
        (f'<person id="p" depart="triggered">{RIDE}</person>', "there is no vehicle 'v'"),
    ],
)
def test_what_passes_through_is_checked(route, grid, element, message):
    elements = (f'<trip id="ok" depart="0" {ENDS}/>', element)
    assert message in route(*elements).err
    assert not Path("out.xml").exists()
    assert route(*elements, flags=["--ignore-errors"]).code == 0
    assert list(driven(grid)) == ["ok"]


def test_a_person_who_cannot_get_there(route, tmp_path):
    net = converted(tmp_path, "A:0:0 B:99:0 C:0:99 D:99:99", ["AB", "CD"])
    person = '<person id="p" depart="0"><walk from="AB" to="{}"/></person>'
    assert "no way on foot" in route(person.format("CD"), net=net).err
    assert "left to sumo" in route(person.format("AB"), net=net).err


@pytest.mark.parametrize(
    "elements",
    [
        [
            f'<trip id="v" depart="0" {ENDS}/>',
            FLOW,
            f'<person id="p" depart="triggered">{RIDE}</person>',
        ],
        [
            FLOW,
            f'<trip id="v" depart="triggered" {ENDS}/>',
            f'<person id="p" depart="9">{RIDE}</person>',
        ],
        [
            FLOW,
            '<vehicle id="v" depart="triggered"><route edges="A0B0 B0C0"/></vehicle>',
            f'<person id="p" depart="0">{RIDE}</person>',
        ],
    ],
)
def test_what_is_triggered_departs(route, grid, elements):
    assert route(*elements).code == 0
    assert set(driven(grid)) == {"v", "g.0", "g.1", "g.2"}
    assert ET.parse("info.xml").find("personinfo/ride").get("vehicle") == "v"


@pytest.mark.parametrize(
    ("element", "edges"),
    [
        ('<trip id="t" depart="0" from="A0B0"/>', "A0B0"),
        ('<trip id="t" depart="0" fromTaz="west" toTaz="east"/>', "A0B0 B0C0"),
        ('<trip id="t" depart="0" fromJunction="A0" toJunction="C0"/>', "A0B0 B0C0"),
        ('<trip id="t" depart="0" fromXY="100,-3" toXY="300,-3"/>', "A0B0 B0C0"),
        (
            '<trip id="t" depart="0" from="A0B0"><stop x="300" y="-1.6" duration="5"/></trip>',
            "A0B0 B0C0",
        ),
        (
            '<trip id="t" depart="0" from="A0B0" to="C1C2"><stop edge="C0C1" duration="5"/><stop '
            'edge="B0C0" duration="5" index="0"/></trip>',
            "A0B0 B0C0 C0C1 C1C2",
        ),
        ('<trips><trip id="t" depart="0" from="A0B0"/></trips>', "A0B0"),
        ('<include href="more.xml"/>', "B0C0"),
    ],
)
def test_ways_to_name_a_trip(route, grid, element, edges):
    write(Path("more.xml"), "routes", '<trip id="t" depart="0" from="B0C0"/>')
    districts = (
        '<tazs><taz id="west" edges="A2A1 A0B0"/><taz id="east">'
        '<tazSink id="B0C0" weight="1"/></taz></tazs>'
    )
    assert route(element, additional=[districts]).code == 0
    assert route_of(vehicles("out.xml")["t"])[0] == edges
    assert list(driven(grid)) == ["t"]


def test_a_stop_inside_a_junction(route, grid):
    [lane] = re.findall(r'from="A0B0" to="B0B1" .*via="(\S+)"', grid.read_text())
    route(
        f'<trip id="t" depart="0" from="A0B0" to="C0C1"><stop lane="{lane}" duration="5"/></trip>'
    )
    assert route_of(vehicles("out.xml")["t"])[0].startswith("A0B0 B0B1")
    assert list(driven(grid)) == ["t"]


def test_longitude_and_latitude(route, tmp_path, monkeypatch):
    net = converted(tmp_path, "A:11.30:44.5 B:11.31:44.5 C:11.32:44.5", ["AB", "BC"], "--proj.utm")
    trip = '<trip id="t" depart="0" fromLonLat="11.305,44.5" toLonLat="11.315,44.5"/>'
    route(trip, net=net)
    assert route_of(vehicles("out.xml")["t"])[0] == "AB BC"
    monkeypatch.setitem(sys.modules, "pyproj", None)
    assert "need pyproj" in route(trip, net=net).refusal


@pytest.mark.parametrize(
    ("flow", "count"),
    [
        (f'<flow id="f" begin="begin" end="100" number="3" {ENDS}/>', 3),
        (
            f'<interval begin="0" end="25"><flow id="f" number="5" period="10" {ENDS}/></interval>',
            3,
        ),
        (
            f'<interval begin="0" end="99"><flow id="f" number="5" period="10" {ENDS}/></interval>',
            5,
        ),
        (
            '<interval begin="0" end="25"><flow id="f" number="5" period="10"><route '
            'edges="A0B0"/></flow></interval>',
            3,
        ),
    ],
)
def test_flows_have_as_many_vehicles_as_in_sumo(route, grid, flow, count):
    route(flow)
    assert len(driven(grid)) == count == len(trips_in_sumo(grid, "trips.xml"))


def test_distributions_may_nest_and_repeat(route):
    types = (
        '<vType id="a"/><vType id="b"/>'
        '<vTypeDistribution id="d" vTypes="a b a" probabilities="1 1e-9 0"/>'
    )
    route(
        types,
        '<vTypeDistribution id="e" vTypes="d"/>',
        f'<flow id="f" type="e" end="40" number="4" {ENDS}/>',
    )
    assert [vehicle.get("type") for vehicle in vehicles("out.xml").values()] == ["a"] * 4


SLOW = program("200:r 20:G", 'programID="w" type="static"', "B")
WAUT = '<WAUT id="w" refTime="0" startProg="0"/><wautJunction wautID="w" junctionID="B"/>'


@pytest.mark.parametrize(
    ("additional", "kind", "flags"),
    [
        ([f"<tlLogics>{SLOW}</tlLogics>"], "car", []),
        ([SLOW, WAUT], "car", []),
        ([SLOW.replace("type=", 'offset="begin" type=')], "car", ["-b", 3640]),
        ([], "bike", []),
    ],
    ids=["wrapped", "WAUT", "begin", "refId"],
)
def test_what_sumo_loads_counts(route, tmp_path, additional, kind, flags):
    net = converted(tmp_path, "A:0:0 B:200:0 C:400:0", ["AB", "BC"], "--tls.set", "B")
    types = f'<vType id="car" {INSTANT}/><vType id="bike" refId="car" vClass="bicycle"/>'
    trip = f'<trip id="t" type="{kind}" depart="3640" from="AB" to="BC"/>'
    route(types, trip, additional=additional, flags=["--lost-time", 0, *flags], net=net)
    taken = driven(net, "--step-length", 0.1, *flags)["t"]
    assert route_of(vehicles("out.xml")["t"])[1] == pytest.approx(taken, abs=1)


def test_an_old_network_bars_classes_that_came_later(route, tmp_path):
    edges = ["AB", 'BC disallow="rail_urban"', "BD", "DC", "CE"]
    net = converted(tmp_path, "A:0:0 B:200:0 C:400:0 D:300:99 E:600:0", edges)
    net.write_text(re.sub(r'<net version="[\d.]+"', '<net version="1.16"', net.read_text()))
    route(
        '<vType id="s" vClass="subway"/><trip id="t" type="s" depart="0" from="AB" to="CE"/>',
        net=net,
    )
    assert route_of(vehicles("out.xml")["t"])[0] == "AB BD DC CE"
    assert list(driven(net)) == ["t"]


@pytest.mark.parametrize(("length", "turns_at"), [(200, "cd dc"), (15, "cx xc")])
def test_a_train_reverses_where_it_fits(route, tmp_path, length, turns_at):
    tracks = [
        f'{e} allow="rail" spreadType="center"'
        for pair in ("ab", "bc", "cd", "cx", "be")
        for e in (pair, pair[::-1])
    ]
    net = converted(
        tmp_path,
        "a:0:0 b:500:0 c:540:0 x:590:0 d:1500:100 e:0:100",
        tracks,
        "--no-turnarounds.except-deadend",
    )
    kind = f'<vType id="r" vClass="rail" length="{length}"/>'
    route(kind, '<trip id="t" type="r" depart="0" from="ab" to="be"/>', net=net)
    assert route_of(vehicles("out.xml")["t"])[0] == f"ab bc {turns_at} cb be"
    assert driven(net)["t"] < 300, "a train that is stuck is teleported after 300 s"


def random_demand(random, edges):
    yield '<vType id="bus" vClass="bus"/><vType id="DEFAULT_VEHTYPE"/>'
    for k in range(40):
        start, via, goal = random.choices(edges, k=3)
        common = f'id="{k}" type="{random.choice(["bus", "DEFAULT_VEHTYPE"])}"'
        ends, depart = f'from="{start}" to="{goal}"', f'depart="{10 * k}"'
        yield random.choice(
            [
                f"<trip {common} {depart} {ends}/>",
                f'<trip {common} {depart} {ends} via="{via}"/>',
                f'<trip {common} {depart} {ends}><stop edge="{via}" duration="3"/></trip>',
                f'<flow {common} begin="{10 * k}" end="900" number="2" {ends}/>',
                f'<vehicle id="given{k}" {depart}><route edges="{start} {goal}"/></vehicle>',
                f'<person id="p{k}" {depart}><walk {ends}/></person>',
            ]
        )


@pytest.mark.parametrize("seed", range(12))
def test_random_demand_on_a_random_network(route, tmp_path, seed):
    random = Random(seed)
    shape = [
        "--rand",
        "--rand.iterations",
        14,
        "--rand.bidi-probability",
        0.6,
        "--seed",
        seed,
        "--tls.guess",
    ]
    extras = random.choice(
        [
            [],
            ["--sidewalks.guess"],
            ["--sidewalks.guess", "--crossings.guess"],
            ["--no-turnarounds"],
        ]
    )
    net = generated(tmp_path / "net.xml", *shape, *extras)
    lanes = r'<lane id="[^:"]+" (?=index="\d" speed)'
    net.write_text(
        re.sub(lanes, lambda m: m[0] + 'allow="bus" ' * (random.random() < 0.1), net.read_text())
    )
    demand = random_demand(random, re.findall(r'<edge id="([^:"]+)"', net.read_text()))
    assert route(*demand, flags=["--ignore-errors"], net=net).code == 0
    ours = set(vehicles("out.xml"))
    assert set(driven(net)) == ours
    tool(
        "duarouter",
        "-n",
        net,
        "-r",
        "trips.xml",
        "-o",
        "dua.xml",
        "--ignore-errors",
        "--unsorted-input",
    )
    # duarouter routes a given route anew, where we refuse its gap.
    assert {
        name for name in ours ^ set(vehicles("dua.xml")) if not name.startswith("given")
    } == set()
    people = [
        {person.get("id") for person in ET.parse(name).iter("person")}
        for name in ("out.xml", "dua.xml")
    ]
    assert people[0] == people[1]
