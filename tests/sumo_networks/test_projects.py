"""A modeller's project as it is: its configuration, its closed roads and its given routes."""

import json
import xml.etree.ElementTree as ET
from pathlib import Path
from shutil import copy

import pytest
from support.networks import converted, route_of, tool, trips_in_sumo, vehicles, write

TRIP = '<trip id="t" depart="0" from="A1B1" to="C1C2"/>'


@pytest.fixture
def bypass(tmp_path):
    nodes = "A:0:0 B:200:0 C:400:0 D:600:0 N:300:300"
    return converted(tmp_path, nodes, ["AB", "BC", "CD", "BN", "NC"])


def closing(closure, begin=100, end=200):
    interval = f'<interval begin="{begin}" end="{end}">{closure}</interval>'
    return write(
        Path("works.xml"), "additional", f'<rerouter id="r" edges="AB">{interval}</rerouter>'
    )


@pytest.mark.parametrize("mode", [[], ["--alone"]])
@pytest.mark.parametrize(
    "closure",
    ['<closingReroute id="BC" allow="bus"/>', '<closingLaneReroute id="BC_0" allow="bus"/>'],
)
def test_a_closure_holds_by_class_and_interval(cli, bypass, mode, closure):
    departs = {"before": 0, "overtaken": 90, "during": 150, "bus": 160, "late": 195, "after": 200}
    trips = [
        f'<trip id="{name}" depart="{time}" type="{"b" if name == "bus" else "c"}" '
        'from="AB" to="CD"/>'
        for name, time in departs.items()
    ]
    write(Path("t.xml"), "routes", '<vType id="b" vClass="bus"/><vType id="c"/>', *trips)
    works = ["-a", closing(closure)]
    assert cli("route", "-n", bypass, "-r", "t.xml", *works, "-o", "out.xml", *mode).code == 0
    direct = {name for name, v in vehicles("out.xml").items() if "BC" in route_of(v)[0]}
    assert direct == {"before", "bus", "after"}
    assert max(trips_in_sumo(bypass, "out.xml", *works).values()) < 200


@pytest.mark.parametrize(
    "vehicle",
    [
        '<trip id="t" depart="150" from="AB" to="BC"/>',
        '<vehicle id="t" depart="150"><route edges="AB BC CD"/></vehicle>',
    ],
)
def test_a_route_on_which_sumo_would_quit_is_refused(cli, bypass, vehicle):
    works = closing('<closingReroute id="BC" disallow="all"/>')
    files = ["-n", bypass, "-r", write(Path("t.xml"), "routes", vehicle), "-a", works]
    assert "a rerouter has closed" in cli("route", *files, "-o", "out.xml").refusal


def test_every_street_command_takes_a_project(cli, grid, tmp_path, monkeypatch):
    (folder := tmp_path / "my town").mkdir()
    copy(grid, folder / "net.xml")
    write(folder / "t.xml", "routes", TRIP, TRIP.replace('"t" depart="0"', '"late" depart="99"'))
    settings = {
        "net-file": "${TOWN}/net.xml", "route-files": "my%20town/t.xml", "end": "50", "scale": "2",
        "tripinfo-output": "theirs.xml", "eager-insert": "1", "gui-settings-file": "none.xml",
    }  # fmt: skip
    monkeypatch.setenv("TOWN", "my town")
    project = write(
        Path("run.sumocfg"), "configuration", *(f'<{k} value="{v}"/>' for k, v in settings.items())
    )
    done = cli("route", "-c", project, "-o", "out.xml")
    assert list(vehicles("out.xml")) == ["t", "t.1"]
    assert "not our times: eager-insert\n" in done.err
    for words in ("explain --trip t", "draw -o a.svg", "plan --trip t --arrive-by 500",
                  "matrix --edges A0B0,B0C0"):  # fmt: skip
        assert cli(*words.split(), "-c", project).code == 0
    assert not Path("theirs.xml").exists()


def test_sumos_conventions_for_values(cli, grid):
    files = ["-n", grid, "-r", write(Path("t.xml"), "routes", TRIP)]
    noted = ["--persontrip.walk-opposite-factor", 0.8, "--weights.tls-penalty", 20]
    done = cli(*files, "-vWo", "stdout", *noted, is_stand_in=True)
    assert [v.get("id") for v in ET.fromstring(done.out)] == ["t"]
    assert ("Routed 1" in done.err, "note" in done.err, Path("stdout").exists()) == (
        True,
        False,
        False,
    )
    assert cli(*files, "-o", "out.xml", *noted, is_stand_in=True).err.count("has no effect") == 2
    assert (
        "probability"
        not in tool("duarouter", "-n", grid, "-r", "out.alt.xml", "-o", "x.xml").stderr
    )


@pytest.mark.parametrize("mode", [[], ["--alone"]])
def test_a_given_route_is_reported_like_any_other(cli, grid, mode):
    edges = "A0B0 B0B1 B1C1 C1C0"
    given = f'<vehicle id="v" depart="0"><route edges="{edges}"/></vehicle>'
    files = ["-n", grid, "-r", write(Path("t.xml"), "routes", given), *mode]
    assert "Kept the given route of 1 vehicle, mean trip" in cli("route", *files, "-o", "o.xml").err
    report = json.loads(cli("explain", *files, "--trip", "v", "--json").out)
    assert " ".join(report["legs"][0]["links"]) == edges
    assert report["finish"] == pytest.approx(trips_in_sumo(grid, "o.xml")["v"], rel=0.15)


def test_a_junction_is_named_by_its_streets_and_its_whole_id(cli, tmp_path):
    streets = ['WX name="High Street"', 'XE name="High Street"', 'NX name="Mill Lane"']
    net = converted(tmp_path, "W:-99:0 X:0:0 E:99:0 N:0:99", streets, "--tls.set", "X")
    long_id = "cluster_" + "_".join(map(str, range(10**6, 10**6 + 9)))
    net.write_text(net.read_text().replace('"X"', f'"{long_id}"'))
    flows = [f'<flow id="{e}" end="90" period="9" from="{e}" to="XE"/>' for e in ("WX", "NX")]
    files = ["-n", net, "-r", write(tmp_path / "t.xml", "routes", *flows)]
    name = f"High Street and Mill Lane (junction {long_id})"
    assert name in cli("route", *files, "-o", "out.xml").err
    assert name in cli("explain", *files, "--trip", "NX.0").out
    cli("draw", *files, "-o", "load.svg")
    assert "High Street and Mill Lane" in Path("load.svg").read_text()


@pytest.mark.parametrize(
    ("elements", "words"),
    [
        ('<trip id="t" depart="0" from="AB" to="BC" departSpeed="25"/>', "departSpeed is too high"),
        ('<trip id="t" depart="0" from="AB"><stop edge="BC"/></trip>', "waits for a trigger"),
        ('<vType id="a" scale="4"/>', "scale is passed on to sumo"),
        ('<vType id="a"><param key="has.bluelight.device" value="true"/></vType>', "bluelight"),
    ],
)
def test_what_sumo_will_do_otherwise_is_said(cli, tmp_path, elements, words):
    net = converted(tmp_path, "A:0:0 B:30:0 C:99:0", ['AB speed="30"', 'BC speed="5"'])
    done = cli("route", "-n", net, "-r", write(Path("t.xml"), "routes", elements), "-o", "out.xml")
    assert (done.code, words in done.err) == (0, True)


def test_edge_data_means_what_sumos_does(cli, grid):
    flow = (
        '<flow id="f" end="900" period="11" from="A1B1" to="C1C2" departPos="80" arrivalPos="90"/>'
    )
    files = ["-n", grid, "-r", write(Path("t.xml"), "routes", flow)]
    cli("route", *files, "-o", "out.xml", "--edgedata-output", "ours.xml")
    tool("sumo", "-n", grid, "-r", "out.xml", "--edgedata-output", "theirs.xml")
    ours, theirs = (
        {edge.get("id"): edge for edge in ET.parse(name).iter("edge")}
        for name in ("ours.xml", "theirs.xml")
    )
    for name, edge in ours.items():
        for count in ("departed", "arrived", "entered", "left"):
            assert edge.get(count) == theirs[name].get(count)
    for time in ("sampledSeconds", "traveltime", "timeLoss"):
        assert float(ours["A1B1"].get(time)) == pytest.approx(
            float(theirs["A1B1"].get(time)), rel=0.15
        )
