"""sumo itself loads our routes, and a near-instant vehicle arrives when we said."""

import re
import xml.etree.ElementTree as ET
from random import Random

import pytest
from support.command import TOWN
from support.networks import INSTANT, program, route_of, tool, vehicles, write

from signalcab.sumo.model.vehicle_types import CLASSES

CAR = f'<vType id="car" {INSTANT}/>'
EXACT = ["--lost-time", 0, "--green-margin", 0]


def grid(path, *flags):
    shape = ["--grid", "--grid.number", 3, "--grid.length", 150, "--grid.attach-length", 100]
    tool("netgenerate", *shape, "--tls.set", "A0,A1,A2,B0,B1,B2,C0,C1,C2", *flags, "-o", path)
    random = Random(1)
    path.write_text(
        re.sub(' offset="0"', lambda _: f' offset="{random.randint(-90, 90)}"', path.read_text())
    )
    return path


@pytest.fixture
def delays(cli, tmp_path):
    """For each routed vehicle, how much later than predicted it arrives in sumo."""

    def run(net, elements, additional=()):
        files = ["-n", net, "-a", write(tmp_path / "add.xml", "additional", *additional)]
        trips, routes = write(tmp_path / "trips.xml", "routes", *elements), tmp_path / "routes.xml"
        done = cli("route", *files, "-r", trips, "-o", routes, "--exit-times", "--alone", *EXACT)
        assert done.code == 0, done.err
        flags = ["--step-length", 0.1, "--tripinfo-output", tmp_path / "info.xml"]
        warnings = tool("sumo", *files, "-r", routes, *flags).stderr.splitlines()
        assert [line for line in warnings if "Missing yellow" not in line] == []
        taken = {
            t.get("id"): float(t.get("duration"))
            for t in ET.parse(tmp_path / "info.xml").iter("tripinfo")
        }
        routed = {
            name: v for name, v in vehicles(routes).items() if v.find("route[@cost]") is not None
        }
        return {name: taken[name] - route_of(vehicle)[1] for name, vehicle in routed.items()}

    return run


def assert_on_time(delays, count, seconds=0.6):
    assert len(delays) == count
    assert {name: delay for name, delay in delays.items() if abs(delay) > seconds} == {}


@pytest.mark.parametrize(
    "flags", [[], ["--no-internal-links"], ["--default.lanenumber", 2], ["--lefthand"]]
)
def test_random_trips(delays, tmp_path, flags):
    net, random = grid(tmp_path / "net.xml", *flags), Random(2)
    edges = re.findall(r'<edge id="([^:"]+)"', net.read_text())
    trips = [
        f'<trip id="{k}" type="car" depart="{400 * k + random.randrange(90)}" departLane="best" '
        f'from="{random.choice(edges)}" to="{random.choice(edges)}"/>'
        for k in range(40)
    ]
    late = sorted(map(abs, delays(net, [CAR, *trips]).values()))
    # With no margin, a vehicle that is a step behind can miss a green in its last instant.
    assert len(late) == 40
    assert late[-3] < 1


@pytest.mark.parametrize(
    "logics",
    [
        [program("20:G 10:y 15:r 5:g 9:u", 'programID="1" type="static" offset="17"', "B")],
        [program("9:s 9:r 9:o 9:r 9:O 9:Y", 'programID="1" type="static" offset="-200"', "B")],
        [program("20:r 10:G:3 50:G 15:r:1", 'programID="1" type="static" offset="60"', "B")],
        [
            program("5:G 45:r", 'programID="1" type="static"', "B"),
            program("30:r 9:G", 'programID="2" type="static"', "B"),
        ],
        ['<tlLogic id="B" programID="0" offset="33"/>'],
        [
            program("30:r 9:G", 'programID="1" type="static"', "B"),
            '<tlLogic id="B" programID="0" offset="33"/>',
        ],
        ['<tlLogic id="B" programID="off" type="static"/>'],
    ],
    ids=["offset", "letters", "next", "last wins", "offset only", "offset of an idle one", "off"],
)
def test_programs_run_as_in_sumo(delays, tmp_path, logics):
    nodes = [f'<node id="{name}" x="{100 * k}" y="0"/>' for k, name in enumerate("ABC")]
    edges = [f'<edge id="{a}{b}" from="{a}" to="{b}" speed="10"/>' for a, b in ("AB", "BC")]
    plain = [
        "-n",
        write(tmp_path / "n.xml", "nodes", *nodes),
        "-e",
        write(tmp_path / "e.xml", "edges", *edges),
    ]
    tool("netconvert", *plain, "--tls.set", "B", "-o", tmp_path / "net.xml")
    flow = '<flow id="f" type="car" begin="0" period="101" number="30" from="AB" to="BC"/>'
    assert_on_time(delays(tmp_path / "net.xml", [CAR, flow], logics), 30)


def test_stops_positions_types_and_passengers(delays):
    common = 'type="car" from="A1B1"'
    elements = [
        CAR,
        f"""
        <vTypeDistribution id="mix">
            <vType id="x" {INSTANT} maxSpeed="6"/>
            <vType id="y" {INSTANT} speedFactor="0.8"/>
        </vTypeDistribution>
        <trip id="shift" depart="0:10:00" {common} to="B1A1">
            <stop busStop="halt" duration="20"/>
            <stop edge="D0C0" endPos="-30" until="900"/>
            <stop lane="D0C0_0" endPos="40" duration="5"/>
        </trip>
        <trip id="loop" depart="1500" {common} to="A1B1" departPos="120" arrivalPos="40"/>
        <trip id="back" depart="2000" {common} to="B1C1" departPos="120">
            <stop edge="A1B1" endPos="40" duration="9"/>
        </trip>
        <trip id="via" depart="2500" {common} to="C1D1" via="B2C2">
            <stop busStop="halt" duration="9"/>
        </trip>
        <flow id="bus" begin="3000" period="400" number="2" {common} to="C2D2">
            <stop busStop="halt" until="3200"/>
        </flow>
        """,
        '<flow id="mixed" type="mix" begin="4000" period="400" number="4" from="A1B1" to="C2D2"/>',
        '<vehicle id="own" depart="5"><route edges="A0B0 B0C0"/></vehicle>',
        '<person id="walker" depart="1"><stop edge="A2B2" duration="3"/></person>',
    ]
    halt = '<busStop id="halt" lane="C1C2_0" startPos="60" endPos="90"/>'
    assert_on_time(delays(TOWN[1], elements, [halt]), 10, seconds=1)


def test_the_defaults_of_every_class(delays, tmp_path):
    nodes = write(
        tmp_path / "n.xml", "nodes", '<node id="A" x="0" y="0"/><node id="B" x="1500" y="0"/>'
    )
    edges = write(tmp_path / "e.xml", "edges", '<edge id="AB" from="A" to="B" speed="150"/>')
    tool("netconvert", "-n", nodes, "-e", edges, "-o", tmp_path / "net.xml")
    kinds = [f'vClass="{name}"' for name in CLASSES if name != "pedestrian"]
    kinds += [f'vClass="{name}" maxSpeed="9"' for name in ("bicycle", "scooter")]
    elements = [
        f'<vType id="{k}" {kind} {INSTANT} carFollowModel="Krauss"/>'
        f'<trip id="{k}" type="{k}" depart="{1200 * k}" from="AB" to="AB"/>'
        for k, kind in enumerate(kinds)
    ]
    assert_on_time(delays(tmp_path / "net.xml", elements), len(kinds), seconds=0.25)
