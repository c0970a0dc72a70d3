"""`signalcab simulate`, and the files that it writes."""

import csv
import os
import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random
from statistics import mean, median, stdev

import pytest
import sumo
from support.networks import city, converted, demand, program, tool, write

import signalcab

OUTPUTS = ("tripinfo", "summary", "statistic", "edgedata")


def outputs(prefix):
    return [word for name in OUTPUTS for word in (f"--{name}-output", f"{prefix}{name}.xml")]


def configuration(name, **options):
    texts = (f'<{key.replace("_", "-")} value="{value}"/>' for key, value in options.items())
    return write(Path(name), "configuration", *texts)


@pytest.fixture
def town():
    net = city(3, "--grid.length", 150, "-L", 2)
    tool("duarouter", *demand(net, 300, 600), "-o", "routes.xml")
    return configuration("town.sumocfg", net_file=net, route_files="routes.xml")


@pytest.mark.parametrize("seed", range(12))
def test_a_lone_steady_vehicle_has_sumos_trip_information(cli, seed):
    random = Random(seed)
    speeds = [f'{edge} speed="{random.choice((8, 13.89, 20))}"' for edge in ("WX", "XY", "YE")]
    net = converted(Path(), "W:-200:0 X:0:0 Y:150:0 E:150:250", speeds, "--tls.set", "X")
    light = program(
        f"{random.randint(5, 50)}:r {random.randint(9, 30)}:G 3:y",
        'programID="1" type="static"',
        "X",
    )
    kind = f'<vType id="t" vClass="{random.choice(("passenger", "bus"))}" sigma="0" speedDev="0"/>'
    manner = [
        f'depart="{random.choice((0, 7, 12.5))}"',
        f'departSpeed="{random.choice((0, 5, "max"))}"',
    ]
    manner += random.sample(['departPos="30"', 'arrivalPos="120"', 'departLane="best"'], 2)
    stop = f'<stop edge="XY" endPos="90" duration="{random.randint(1, 30)}"/>' * (seed % 2)
    vehicle = (
        f'<vehicle id="v" type="t" {" ".join(manner)}><route edges="WX XY YE"/>{stop}</vehicle>'
    )
    files = [
        "-n",
        net,
        "-r",
        write(Path("r.xml"), "routes", kind, vehicle),
        "-a",
        write(Path("a.xml"), "additional", light),
    ]
    tool("sumo", *files, "--tripinfo-output", "theirs.xml")
    assert cli("simulate", *files, "--tripinfo-output", "ours.xml").code == 0
    ours, theirs = (ET.parse(name).find("tripinfo").attrib for name in ("ours.xml", "theirs.xml"))
    assert len(ours) == 18
    steps = {"arrivalSpeed": 2.6, "departSpeed": 0.01, "waitingCount": 0, "speedFactor": 0}
    for name, text in ours.items():
        if name in ("id", "vType", "departLane", "arrivalLane"):
            assert text == theirs[name]
        else:
            assert float(text) == pytest.approx(float(theirs[name]), abs=steps.get(name, 1)), name


def test_all_four_outputs_are_near_sumos_and_fit_its_schemas(cli, town):
    tool("sumo", "-c", town, *outputs("theirs-"))
    assert cli("simulate", "-c", town, *outputs("")).code == 0
    for name, tag in zip(
        OUTPUTS, ("tripinfo", "step", "vehicleTripStatistics", "edge"), strict=True
    ):
        ours, theirs = ([*ET.parse(f"{prefix}{name}.xml").iter(tag)] for prefix in ("", "theirs-"))
        assert {key for own in ours for key in own.attrib} <= {
            key for own in theirs for key in own.attrib
        }
        assert len(ours) == pytest.approx(len(theirs), rel=0.15)
        for key in {
            "duration",
            "timeLoss",
            "waitingTime",
            "routeLength",
            "sampledSeconds",
            "left",
            "running",
            "halting",
        }:
            if key in ours[0].attrib:
                totals = (sum(float(own.get(key, 0)) for own in side) for side in (ours, theirs))
                assert next(totals) == pytest.approx(next(totals), rel=0.1), (name, key)


def test_sumos_scripts_read_the_outputs(cli, town):
    cli("simulate", "-c", town, *outputs(""))
    cli("simulate", "-c", town, "--seed", 2, "--tripinfo-output", "other.xml")

    def script(name, *arguments):
        command = [sys.executable, Path(sumo.SUMO_HOME, "tools", name), *arguments]
        env = os.environ | {"SUMO_HOME": sumo.SUMO_HOME, "MPLBACKEND": "Agg"}
        return subprocess.run(command, capture_output=True, text=True, env=env, check=True).stdout

    for name in OUTPUTS:
        script("xml/xml2csv.py", f"{name}.xml")
    with open("tripinfo.csv") as table:
        assert len([*csv.DictReader(table, delimiter=";")]) == 300
    assert "count 300" in script("output/attributeStats.py", "tripinfo.xml", "-a", "timeLoss")
    script("output/tripinfoDiff.py", "tripinfo.xml", "other.xml", "diff.xml")
    assert len(ET.parse("diff.xml").findall("vehicle")) == 300
    script("visualization/plot_summary.py", "-i", "summary.xml", "-o", "plot.png", "-b")
    assert Path("plot.png").stat().st_size > 1000


def test_the_end_leaves_trips_unfinished_as_in_sumo(cli, town):
    flags = ["-c", town, "--begin", 100, "--end", 400, "--scale", 1.5, "--statistic-output"]
    tool("sumo", *flags, "theirs.xml", "--duration-log.statistics")
    summary = cli("simulate", *flags, "ours.xml").err
    ours, theirs = (ET.parse(name).find("vehicles") for name in ("ours.xml", "theirs.xml"))
    due = (int(side.get("inserted")) + int(side.get("waiting")) for side in (ours, theirs))
    assert next(due) == pytest.approx(next(due), abs=1)
    assert int(ours.get("running")) == pytest.approx(int(theirs.get("running")), abs=8)
    assert f"{int(ours.get('running')) + int(ours.get('waiting'))} had not arrived" in summary


def test_outputs_that_only_the_project_names_are_left_alone(cli, town):
    loop = write(
        Path("e1.xml"),
        "additional",
        '<e1Detector id="d" lane="A0B0_0" pos="9" period="60" file="loops.xml"/>',
    )
    options = {"net_file": "net.xml", "route_files": "routes.xml", "additional_files": loop}
    project = configuration(
        "p.sumocfg", **options, tripinfo_output="theirs.xml", lateral_resolution=0.8
    )
    Path("theirs.xml").write_text("sumo's")
    notes = cli("simulate", "-c", project, "--eager-insert", "--no-step-log").err
    assert "are left alone: theirs.xml, loops.xml" in notes
    assert "but not our times: lateral-resolution, eager-insert" in notes
    assert (Path("theirs.xml").read_text(), Path("loops.xml").exists()) == ("sumo's", False)
    assert "note" not in cli("simulate", "-c", project, "-W").err


def test_seeds_give_an_interval_and_a_verdict(cli, town):
    summary = cli("simulate", "-c", town, "--seeds", 5, "--seed", 3).err
    singles = (cli("simulate", "-c", town, "--seed", seed).err for seed in range(3, 8))
    trips = [float(re.search(r"mean trip ([\d.]+)", text)[1]) for text in singles]
    low, high, worst = map(
        float, re.search(r"is (\S+) to (\S+) s. The worst seed is (\d)", summary).groups()
    )
    reach = 2.776 * stdev(trips) / 5**0.5
    assert (low, high) == pytest.approx((mean(trips) - reach, mean(trips) + reach), abs=0.15)
    assert worst == 3 + trips.index(max(trips))
    busy = configuration("busy.sumocfg", net_file="net.xml", route_files="routes.xml", scale=2)
    assert re.search(
        r"by \+[\d.]+ s .* more than chance", cli("simulate", "-c", busy, "--against", town).err
    )
    assert (
        "by +0.0 s (95% interval +0.0 to +0.0 s). That may be"
        in cli("simulate", "-c", town, "--against", town).err
    )


@pytest.mark.parametrize("more", [{}, {"end": 500}, {"device.rerouting.probability": 1}], ids=str)
def test_the_three_commands_have_one_before(cli, town, more):
    configuration(town, net_file="net.xml", route_files="routes.xml", **more)
    commands = ["simulate --seeds 4", "route -o NUL", "retime -o NUL --effort 0.01"]
    texts = [cli(*command.split(), "-c", town).err for command in commands]
    assert (
        len({re.search(r"(?:mean trip(?: is)?|trip \(s\)) +([\d.]+)", text)[1] for text in texts})
        == 1
    )
    assert all("from our simulation, on seeds 0 to 3" in text for text in texts)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--fcd-output", "fcd.xml"], "'--fcd-output' is not honoured"),
        (["--seedz", 3], "sumo has no option 'seedz'"),
        (["--end", "soon"], "end: expected"),
        (["--step-length", 0], "step-length: expected"),
        (["--seeds", 0], "--seeds"),
        (["--summary-output", "routes.xml"], "routes.xml: cannot write it: it is also an input"),
        (["--against", "none.sumocfg"], "none.sumocfg: cannot read it"),
        (["-r", "net.xml"], "net.xml:"),
    ],
)
def test_bad_input_leaves_the_output_as_it_was(cli, town, flags, words):
    Path("old.xml").write_text("old")
    assert words in cli("simulate", "-c", town, "--tripinfo-output", "old.xml", *flags).refusal
    assert Path("old.xml").read_text() == "old"


def test_the_report_in_chromium(cli, town, browser):
    name = town.rename("<b>环 & co.sumocfg")
    summary = cli("simulate", "-c", name, "--seeds", 3, "--report", "report.html").err
    page, events = browser.new_page(), []
    page.on("console", events.append)
    page.on("request", lambda request: request.url.startswith("file:") or events.append(request))
    page.goto(Path("report.html").absolute().as_uri())
    assert page.locator("h1").inner_text() == f"Simulation of {name}"
    assert page.locator("p").first.inner_text() == summary.splitlines()[0]
    assert (page.locator(".street").count(), page.locator(".curve").count()) == (24, 3)
    page.set_viewport_size({"width": 420, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 420
    assert not events


def test_the_real_sumo_gives_the_same_tables(town):
    tool("sumo", "-c", town, "--seed", 7, *outputs(""))
    result = signalcab.load_project(town).simulate(seed=7, simulator="sumo")
    theirs = {trip.get("id"): trip for trip in ET.parse("tripinfo.xml").iter("tripinfo")}
    assert {t.id: (t.duration, t.time_loss) for t in result.trips} == {
        name: (float(trip.get("duration")), float(trip.get("timeLoss")))
        for name, trip in theirs.items()
    }
    edges = {edge.get("id"): edge for edge in ET.parse("edgedata.xml").iter("edge")}
    for name, column in (
        ("left", "left"),
        ("timeLoss", "time_loss"),
        ("traveltime", "travel_time"),
    ):
        assert {e.id: getattr(e, column) for e in result.edges} == pytest.approx(
            {k: float(e.get(name)) for k, e in edges.items()}, abs=0.02
        )
    ours = {edge.id: edge.travel_time for edge in signalcab.load_project(town).simulate().edges}
    assert median(abs(ours[e.id] / e.travel_time - 1) for e in result.edges) < 0.1
