"""`signalcab-duarouter`, in duarouter's place under SUMO's own scripts."""

import os
import pickle
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
import sumo
from support.command import ROOT, SIGNALCAB, TOWN
from support.networks import route_of, tool, trips_in_sumo, vehicles, write

import signalcab
from signalcab.cli import sumo_options

DETOUR = '<vehicle id="v" depart="0"><route edges="A0B0 B0B1 B1C1 C1B1 B1B0 B0C0"/>{}</vehicle>'


@pytest.fixture
def stand_in(cli, grid):
    def run(elements, *flags):
        return cli(
            "-n",
            grid,
            "-r",
            write(Path("trips.xml"), "routes", elements),
            "-o",
            "out.xml",
            *flags,
            is_stand_in=True,
        )

    return run


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["--validate"],
        ["--junction-taz"],
        ["--flows", "4"],
        ["--remove-loops", "-i", "1", "--vclass", "taxi"],
        ["--persontrips"],
    ],
    ids=" ".join,
)
def test_random_trips(grid, flags):
    script = Path(sumo.SUMO_HOME, "tools", "randomTrips.py")
    env = os.environ | {"DUAROUTER_BINARY": f"{SIGNALCAB}-duarouter"}
    command = [sys.executable, script, "-n", grid, "-e", "60", "-p", "3", "-r", "out.xml", *flags]
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert (done.returncode, "error" in done.stderr) == (0, False), done.stderr
    assert "duarouterConfiguration" not in Path("out.xml").read_text(), "the real one ran"
    driven = trips_in_sumo(grid, "out.xml")
    assert len(driven or ET.parse("info.xml").findall("personinfo")) in range(18, 25)


@pytest.mark.parametrize("flags", [[], ["--with-taz"]])
def test_od2trips(cli, grid, flags):
    districts = write(
        Path("taz.xml"), "tazs", '<taz id="1" edges="A0A1 A0B0"/><taz id="2" edges="B2C2 C1C2"/>'
    )
    Path("od.txt").write_text("$OR;D2\n0.00 0.10\n1.00\n1 2 20\n")
    tool("od2trips", "-n", districts, "-d", "od.txt", "-o", "trips.xml")
    assert (
        cli(
            "-n",
            grid,
            "-d",
            districts,
            "-t",
            "trips.xml",
            "-o",
            "out.xml",
            *flags,
            is_stand_in=True,
        ).code
        == 0
    )
    assert len(trips_in_sumo(grid, "out.xml")) == 20
    starts = {trip.get("id"): trip.get("from") for trip in ET.parse("trips.xml").iter("trip")}
    ours = {name: route_of(vehicle)[0].split()[0] for name, vehicle in vehicles("out.xml").items()}
    assert (ours == starts) == (not flags)


def test_given_routes_are_routed_again_only_by_the_stand_in(stand_in, cli, grid):
    def edges():
        return vehicles("out.xml")["v"].find("route").get("edges")

    assert stand_in(DETOUR.format("")) == (0, "", "")
    assert edges() == "A0B0 B0C0"
    assert list(trips_in_sumo(grid, "out.alt.xml")) == ["v"]
    stand_in(DETOUR.format(""), "--skip-new-routes")
    assert "B1C1" in edges()
    files = ["route", "-n", grid, "-r", "trips.xml", "-o", "out.xml"]
    assert "--reroute" in cli(*files).err
    assert "B1C1" in edges()
    cli(*files, "--reroute")
    assert edges() == "A0B0 B0C0"
    stand_in(DETOUR.format('<stop edge="B0B1" duration="9"/>'))
    assert edges().startswith("A0B0 B0B1")
    assert vehicles("out.xml")["v"].find("stop").get("duration") == "9"


@pytest.mark.parametrize(
    ("elements", "flags"),
    [
        (
            '<vehicle id="v" depart="0"><route edges="A0B0 C0C1 C1C2"/></vehicle>',
            "--repair --skip-new-routes",
        ),
        ('<trip id="v" depart="0" from="B1A1" to="B1C1"/>', "--remove-loops"),
        ('<trip id="v" depart="0" fromTaz="A0" toTaz="C0"/>', "--junction-taz"),
        (
            '<flow id="f" end="50" period="10" from="A0B0" to="B0C0"/>',
            "-b 15 -e 35 --departlane best",
        ),
    ],
)
def test_flags_do_what_duarouters_do(stand_in, grid, elements, flags):
    def written(path):
        return sorted(
            (float(v.get("depart")), v.get("departLane"), v[0].get("edges"))
            for v in vehicles(path).values()
        )

    assert stand_in(elements, *flags.split()).code == 0
    tool(
        "duarouter",
        "-n",
        grid,
        "-r",
        "trips.xml",
        "-o",
        "dua.xml",
        *flags.replace("--skip-new-routes", "").split(),
    )
    assert written("out.xml") == written("dua.xml")


@pytest.mark.parametrize("flag", ["--write-trips", "--write-trips.junctions", "--write-trips.geo"])
def test_written_trips_can_be_routed_again(stand_in, cli, grid, flag):
    stand_in(
        '<vType id="a"/><trip id="t" type="a" depart="0" from="A0B0" to="B0C0"/>',
        "--write-trips",
        flag,
        "--vtype-output",
        "types.xml",
    )
    assert [element.tag for element in ET.parse("out.xml").getroot()] == ["trip"]
    cli("route", "-n", grid, "-r", "types.xml,out.xml", "-o", "again.xml")
    assert route_of(vehicles("again.xml")["t"])[0] == "A0B0 B0C0"


def test_a_saved_configuration_holds_from_anywhere(stand_in, cli, tmp_path, monkeypatch):
    (tmp_path / "saved").mkdir()
    flags = ["--exit-times", "yes", "-C", "saved/a.cfg", "--save-configuration.relative"]
    assert stand_in(DETOUR.format(""), *flags).code == 0
    assert not Path("out.xml").exists()
    monkeypatch.chdir("/")
    tool("duarouter", "-c", tmp_path / "saved/a.cfg")
    assert (
        cli("-c", tmp_path / "saved/a.cfg", "-o", tmp_path / "ours.xml", is_stand_in=True).code == 0
    )
    assert all("exitTimes" in (tmp_path / name).read_text() for name in ("out.xml", "ours.xml"))


def test_warnings(stand_in):
    bad = "".join(f'<trip id="{k}" depart="0" from="x" to="y"/>' for k in range(5))
    assert stand_in(bad, "--ignore-errors", "-W", "--error-log", "log.txt").err == ""
    assert Path("log.txt").read_text().count("unknown edge") == 5
    assert "3 more warnings" in stand_in(bad, "--ignore-errors", "--aggregate-warnings", 2).err


def test_each_option_of_duarouter_is_known_and_documented(stand_in):
    tool("duarouter", "--save-template", "all.xml")
    known = {flag.lstrip("-") for option in sumo_options.ALL for flag in option.flags.split()}
    page = (ROOT / "docs" / "sumo.md").read_text("utf-8")
    theirs = [option for section in ET.parse("all.xml").getroot() for option in section]
    for option in (option for option in theirs if option.tag not in ("help", "version")):
        assert {option.tag, *option.get("synonymes", "").split()} <= known
        assert f"`--{option.tag}`" in page or f"`--{option.tag.partition('.')[0]}.*`" in page
    assert "--max-traveltime is an option of" in stand_in("", "--max-traveltime", 2).refusal
    assert (
        stand_in("", "--max-traveltime", "-1.0", "--routing-algorithm", "CH", "-X", "never").code
        == 0
    )


def test_a_network_can_be_pickled():
    network = signalcab.load_network(TOWN[1])
    trips = list(network.itineraries(TOWN[3]))
    assert list(pickle.loads(pickle.dumps(network)).itineraries(TOWN[3])) == trips
    assert pickle.loads(pickle.dumps(trips[0][1])).directions() == trips[0][1].directions()
