"""Rules that were found by running sumo and duarouter, which are the oracles here."""

import re
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest
from support.networks import converted, program, tool, vehicles, write

from signalcab.sumo.formats.network import read_network
from signalcab.sumo.model.vehicle_types import CLASSES, permits

ENDS = 'from="A0B0" to="A0B0"'


def flow(timing, interval=""):
    element = f'<flow id="f" {timing} {ENDS}/>'
    return f"<interval {interval}>{element}</interval>" if interval else element


def departures_in_sumo(net, routes, *flags):
    tool("sumo", "-n", net, "-r", routes, "--tripinfo-output", "info.xml", "--precision", 3, *flags)
    return {
        trip.get("id"): round(float(trip.get("depart")) - float(trip.get("departDelay")), 3)
        for trip in ET.parse("info.xml").iter("tripinfo")
    }


@pytest.fixture
def route(cli, grid):
    def run(*elements, flags=()):
        routes = write(Path("in.xml"), "routes", *elements)
        return cli("route", "--alone", "-n", grid, "-r", routes, "-o", "out.xml", *flags)

    return run


@pytest.mark.parametrize(
    "element",
    [
        flow('end="20" number="3"'),
        flow('begin="5" end="5" number="3"'),
        flow('begin="100" number="3"'),
        flow('begin="100" period="21600"'),
        flow('number="3" period="50000"'),
        flow('number="3" period="0"'),
        flow('number="3" vehsPerHour="7"'),
        flow('end="30" perHour="360"'),
        flow('begin="0.5" end="4" probability="1"'),
        flow('number="3" probability="1"'),
        flow('begin="20" number="2"', 'begin="10" end="40"'),
        flow('begin="0" end="70" period="20"', 'begin="10" end="40"'),
        flow('period="10"', 'begin="10" end="40"'),
        *(flow('number="9" period="10"', f'begin="10" end="{end}"') for end in (10, 39, 39.5, 40)),
        *(flow(f'number="{n}" probability="1"', 'begin="10" end="15"') for n in (2, 9)),
        f'<interval begin="10" end="40"><group>{flow("number=" + repr("3"))}</group></interval>',
    ],
)
def test_a_flow_departs_as_in_sumo(route, grid, element):
    assert route(element).code == 0
    ours = {name: float(vehicle.get("depart")) for name, vehicle in vehicles("out.xml").items()}
    assert ours == departures_in_sumo(grid, "in.xml")


def test_an_interval_without_a_begin_starts_at_0(route):
    """sumo refuses it, but earlier releases of ours did not."""
    assert route(flow('period="4"', 'end="9"')).code == 0
    assert [float(vehicle.get("depart")) for vehicle in vehicles("out.xml").values()] == [0, 4, 8]


def test_an_interval_does_not_end_a_poisson_flow_that_has_a_number(route, grid):
    route(flow('number="20" period="exp(1)"', 'begin="10" end="12"'))
    assert len(vehicles("out.xml")) == len(departures_in_sumo(grid, "in.xml")) == 20


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (flow('begin="5" end="4" period="3"'), "not before the begin"),
        (flow('begin="50" number="2" period="3"', 'begin="0" end="9"'), "not before the begin"),
        (flow('end="30" number="2" period="10"'), "either end or number"),
        (flow('end="30" period="10" vehsPerHour="3"'), "one rate"),
        (flow('end="30" period="0"'), "period: expected"),
        (flow('end="30" vehsPerHour="0"'), "vehsPerHour: expected"),
        (flow('end="30" probability="0"'), "probability: expected"),
        (flow('end="30" probability="1.5"'), "probability: expected"),
        (flow('end="30" period="exp(0)"'), "exp(RATE)"),
        (flow('end="30" number="-1"'), "number: expected"),
    ],
)
def test_a_flow_that_sumo_refuses_is_refused(route, grid, element, message):
    assert message in route(element).refusal
    with pytest.raises(AssertionError, match="Error"):
        departures_in_sumo(grid, "in.xml")


@pytest.mark.parametrize(
    ("timing", "message"),
    [
        ('end="1e9" probability="0.5"', "the limit"),
        ('end="1e9" period="exp(1e9)"', "the limit"),
        ('number="1000000000" period="0"', "the limit"),
        ('number="3" vehsPerHour="1e-320"', "the last departure"),
    ],
)
def test_a_flow_past_our_limits_is_refused(route, timing, message):
    assert message in route(flow(timing)).refusal


def test_a_flow_without_an_end_gets_a_note(route):
    assert "24 hours" in route(flow('number="3"')).err
    assert "24 hours" not in route(flow('number="3" period="9"')).err


@pytest.mark.parametrize("scale", [0.0004, 0.1236, 0.5, 0.7, 1.15, 2.3])
@pytest.mark.parametrize("count", [7, 3000])
def test_scaling_gives_sumos_total(route, grid, scale, count):
    trips = (f'<trip id="{k}" depart="0" {ENDS}/>' for k in range(count))
    route(*trips, flags=["--scale", scale])
    tool("sumo", "-n", grid, "-r", "in.xml", "--scale", scale, "-e", 1, "--statistic-output", "s")
    theirs = sum(int(ET.parse("s").find("vehicles").get(n)) for n in ("inserted", "waiting"))
    assert len(vehicles("out.xml")) == pytest.approx(theirs, abs=1)


@pytest.mark.parametrize("scale", [0.4, 0.5, 0.9, 1.5])
@pytest.mark.parametrize("form", ["flows", "flows with a route", "trips"])
def test_streams_that_depart_in_turn_each_keep_an_even_share(route, scale, form):
    edges = ["A0B0", "B0C0", "A1B1", "B1C1", "A2B2", "B2C2"]
    timing = 'end="600" period="10"'
    elements = {
        "flows": [f'<flow id="{e}" {timing} {ENDS}/>' for e in edges],
        "flows with a route": [
            f'<flow id="{e}" {timing}><route edges="A0B0"/></flow>' for e in edges
        ],
        "trips": [
            f'<trip id="{e}_{k}" depart="{10 * k}" from="{e}" to="{e}"/>'
            for k in range(60)
            for e in edges
        ],
    }
    route(*elements[form], flags=["--scale", scale])
    for edge in edges:
        times = [float(v.get("depart")) for n, v in vehicles("out.xml").items() if edge in n]
        assert len(times) == pytest.approx(60 * scale, abs=1)
        assert max(b - a for a, b in pairwise(times)) < 10 / scale + 10


def test_scaling_does_not_favour_the_first_of_each_stream(route):
    flows = (f'<flow id="{k}" end="200" number="2" {ENDS}/>' for k in range(400))
    route(*flows, flags=["--scale", 0.5])
    departs = Counter(vehicle.get("depart") for vehicle in vehicles("out.xml").values())
    assert departs == pytest.approx({"0.00": 200, "100.00": 200}, abs=30)  # Three deviations.


@pytest.mark.parametrize("kind", ["static", "actuated"])
@pytest.mark.parametrize(("offset", "begin"), [(0, 0), (7, 0), (-12, 0), (-10, 47), (3.3, 113)])
@pytest.mark.parametrize("phases", ["10:G 5:y 20:r", "10.4:G 5.3:y 7.6:r", "10:G:2 5:y 21:r"])
def test_a_program_switches_when_sumos_does(tmp_path, kind, offset, begin, phases):
    net = converted(tmp_path, "A:0:0 B:99:0 C:200:0", ["AB", "BC"], "--tls.set", "B")
    logic = program(phases, f'programID="0" type="{kind}" offset="{offset}"', "B")
    logic = logic.replace('duration="21"', 'duration="21" minDur="8" maxDur="8"')
    net.write_text(re.sub("<tlLogic.*</tlLogic>", logic, net.read_text(), flags=re.DOTALL))
    states = '<timedEvent type="SaveTLSStates" source="B" dest="states.xml"/>'
    saving = write(Path("add.xml"), "additional", states)
    tool("sumo", "-n", net, "-a", saving, "-b", begin, "-e", begin + 100)

    ours = read_network(str(net), begin * 1000, print).running["B"]
    assert ours.kind == "static"
    time, lead_in, loop = ours.sequence(begin * 1000)
    shown = []
    for index in lead_in + 20 * loop:  # sumo switches in the step within which a phase ends.
        time += ours.phases[index].duration
        shown += [index] * (time // 1000 - begin - len(shown))
    assert shown[:100] == [int(s.get("phase")) for s in ET.parse("states.xml").getroot()]


@pytest.mark.parametrize("following", ["2", "-2", "1.0", "0,1", "1 7"])
def test_a_next_phase_that_sumo_refuses_is_refused(cli, tmp_path, following):
    net = converted(tmp_path, "A:0:0 B:99:0 C:200:0", ["AB", "BC"], "--tls.set", "B")
    net.write_text(net.read_text().replace("<phase ", f'<phase next="{following}" ', 1))
    net.write_text(re.sub('<phase [^>]*state="y"/>', "", net.read_text()))
    routes = write(Path("in.xml"), "routes", '<trip id="t" depart="0" from="AB" to="BC"/>')
    assert "next: expected" in cli("route", "-n", net, "-r", routes, "-o", "out.xml").refusal
    with pytest.raises(AssertionError, match="next"):
        tool("sumo", "-n", net)


@pytest.mark.parametrize("following", ["-1", ""])
def test_a_next_that_names_no_phase_is_passed_over(tmp_path, following):
    net = converted(tmp_path, "A:0:0 B:99:0 C:200:0", ["AB", "BC"], "--tls.set", "B")
    net.write_text(net.read_text().replace("<phase ", f'<phase next="{following}" '))
    phases = read_network(str(net), 0, print).running["B"].phases
    assert [phase.following for phase in phases] == [1, 2, 0]


@pytest.mark.parametrize("version", ["0.27", "1", "1.2", "1.3", "1.19", "1.20"])
def test_a_lane_admits_the_classes_that_it_does_in_duarouter(version):
    lists = [*(name for name in CLASSES if name != "ignoring"), "all", "cityrail", "bus rail_urban"]
    rules = [f'{kind}="{names}"' for kind in ("allow", "disallow") for names in lists]
    rules += ["", 'allow="subway rail_fast" disallow="rail_urban"']
    edges = (
        f'<edge id="{k}" from="a" to="b" priority="1"><lane id="{k}_0" index="0" speed="9" '
        f'length="500" shape="0,0 500,0" {rule}/></edge>'
        for k, rule in enumerate(rules)
    )
    junctions = (f'<junction id="{j}" type="dead_end" x="0" y="0" incLanes=""/>' for j in "ab")
    Path("net.xml").write_text(f'<net version="{version}">{"".join([*edges, *junctions])}</net>')
    cases = [(k, name) for k in range(len(rules)) for name in CLASSES]
    types = (f'<vType id="{name}" vClass="{name}"/>' for name in CLASSES)
    trips = (f'<trip id="{k}/{c}" type="{c}" depart="0" from="{k}" to="{k}"/>' for k, c in cases)
    routes = write(Path("in.xml"), "routes", *types, *trips)
    tool("duarouter", "-n", "net.xml", "-r", routes, "-o", "out.xml", "--ignore-errors", "-W")
    lanes = [edge.lanes[0] for edge in read_network("net.xml", 0, print).edges]
    ours = {f"{k}/{name}" for k, name in cases if permits(lanes[k].permission, name)}
    assert ours == vehicles("out.xml").keys()


@pytest.mark.parametrize("version", ["1.2", "1.19", "1.20"])
def test_a_connection_admits_the_classes_that_it_does_in_duarouter(cli, tmp_path, version):
    net = converted(tmp_path, "A:0:0 B:300:0 C:600:0", ["AB", "BC"], "--no-internal-links")
    text = re.sub(r'<net version="[\d.]+"', f'<net version="{version}"', net.read_text())
    net.write_text(text.replace("<connection ", '<connection disallow="rail_urban" '))
    elements = (
        f'<vType id="{c}" vClass="{c}"/><trip id="{c}" type="{c}" depart="0" from="AB" to="BC"/>'
        for c in ("bus", "rail_urban", "rail_fast", "subway", "cable_car")
    )
    flags = ["-n", net, "-r", write(Path("in.xml"), "routes", *elements), "--ignore-errors"]
    tool("duarouter", *flags, "-o", "theirs.xml")
    cli("route", "--alone", *flags, "-o", "ours.xml")
    assert vehicles("ours.xml").keys() == vehicles("theirs.xml").keys()
