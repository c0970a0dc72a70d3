"""`signalcab route` on a ring a, b, c of 10 s edges, with a spur s for buses and an island."""

import gzip
import xml.etree.ElementTree as ET

import pytest
from support.command import TOWN
from support.networks import INSTANT, connection, edge, program, route_of, vehicles, write

import signalcab

RING = [
    *map(edge, ["a", "b", "c", "island"]),
    edge("s", 'length="100" speed="10" allow="bus"'),
    *(connection(*pair) for pair in ("ab", "bc", "ca", "as")),
]
TRIP = '<trip id="t" depart="0" from="a" to="b" departPos="0"/>'


@pytest.fixture
def route(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "net.xml", "net", *RING)
    write(tmp_path / "add.xml", "additional", '<busStop id="halt" lane="b_0" endPos="60"/>')

    def run(*elements, flags=()):
        if elements:
            write(tmp_path / "trips.xml", "routes", *elements)
        return cli(
            "route", "-n", "net.xml", "-a", "add.xml", "-r", "trips.xml", "-o", "out.xml", *flags
        )

    return run


@pytest.mark.parametrize(
    ("attributes", "inside", "edges", "cost"),
    [
        ('from="a" to="c"', "", "a b c", 29.49),  # The nose starts 5.1 m in.
        ('from="a" to="a" departPos="30" arrivalPos="70"', "", "a", 4),
        ('from="a" to="a" departPos="70" arrivalPos="70"', "", "a", 0),
        ('from="a" to="a" departPos="70" arrivalPos="30"', "", "a b c a", 26),
        ('from="a" to="b" departPos="-10" arrivalPos="-80"', "", "a b", 3),
        ('from="a" to="b" via="c" departPos="0"', "", "a b c a b", 50),
        ('from="a" to="b" via="a b" departPos="0"', "", "a b", 20),
        ('from="a" to="s" type="bus" departPos="0"', "", "a s", 40),
        ('from="a" to="b" speedFactor="2" departPos="0"', "", "a b", 10),
        ('from="a" to="c" departPos="0"', '<stop busStop="halt" duration="7"/>', "a b c", 37),
        ('from="a" to="c" departPos="0"', '<stop lane="b_0" until="0:01:00"/>', "a b c", 70),
        ('from="a" to="c" departPos="0"', '<stop edge="b" duration="50" until="60"/>', "a b c", 80),
        ('from="a" departPos="0"', '<stop edge="b"/><stop busStop="halt"/>', "a b c a b", 50),
        ('from="a" to="a" via="c" departPos="0"', '<stop edge="b" duration="1"/>', "a b c a", 41),
        ('from="a" to="a" via="b" departPos="0"', '<stop edge="c" duration="1"/>', "a b c a", 41),
        ('from="a" to="c" via="c b" departPos="0"', '<stop edge="c"/>', "a b c a b c", 60),
    ],
)
def test_trips(route, attributes, inside, edges, cost):
    bus = (
        f'<vType id="bus" vClass="bus" maxSpeed="5" {INSTANT}/>'
        f'<vType id="DEFAULT_VEHTYPE" {INSTANT}/>'
    )
    assert route(f'<trip id="t" depart="0" {attributes}>{inside}</trip>', bus).code == 0
    assert route_of(vehicles("out.xml")["t"]) == (edges, cost)


@pytest.mark.parametrize(
    ("timing", "departs"),
    [
        ('begin="10" end="40" number="3"', [10, 20, 30]),
        ('begin="10" end="40" period="12.5"', [10, 22.5, 35]),
        ('begin="7:30:00" number="2" vehsPerHour="120"', [27000, 27030]),
        ('end="3" probability="1"', [0, 1, 2]),
        ('end="9" number="0"', []),
    ],
)
def test_flows(route, timing, departs):
    assert route(f'<flow id="f" {timing} from="a" to="b" color="red"/>').code == 0
    written = {name: vehicle.attrib for name, vehicle in vehicles("out.xml").items()}
    assert written == {
        f"f.{k}": {"id": f"f.{k}", "color": "red", "depart": f"{time:.2f}"}
        for k, time in enumerate(departs)
    }


@pytest.mark.parametrize("rate", ['probability="0.1"', 'period="exp(0.1)"'])
def test_random_flows_keep_their_rate(route, rate):
    assert "drawn here" in route(f'<flow id="f" end="10000" {rate} from="a" to="b"/>').err
    assert 880 < len(vehicles("out.xml")) < 1120


def test_output_is_sorted_and_keeps_all_it_was_given(route):
    person = '<person id="p" depart="5"><walk edges="a b" /></person>'
    parked = '<vehicle id="v" depart="3" route="loop" />'
    done = route(
        '<trip id="late" depart="9" from="a" to="b" line="&lt;&amp;&quot;&#10;é">'
        '<param key="k" value="v"/><stop edge="b" duration="2" parking="true"/></trip>',
        person,
        '<route id="loop" edges="a b c"/>',
        parked,
        TRIP,
        f'<vType id="DEFAULT_VEHTYPE" {INSTANT}/>',
        '<vType id="slow" maxSpeed="2"><param key="a" value="b"/></vType>',
        flags=["--exit-times", "--alone"],
    )
    assert done.err.startswith(
        "Routed 2 vehicles, mean trip 20.7 s, 2 passed through; wrote out.xml"
    )
    root = ET.parse("out.xml").getroot()
    assert [element.get("id") for element in root] == [
        "loop",
        "DEFAULT_VEHTYPE",
        "slow",
        "t",
        "v",
        "p",
        "late",
    ]
    for given, written in ((parked, root[4]), (person, root[5])):
        assert ET.canonicalize(ET.tostring(written), strip_text=True) == ET.canonicalize(given)
    assert root[6].attrib == {"id": "late", "depart": "9", "line": '<&"\né'}
    assert [child.tag for child in root[6]] == ["route", "param", "stop"]
    assert root[6][0].get("exitTimes") == "18.49 30.49"
    assert root[2][0].attrib == {"key": "a", "value": "b"}


@pytest.mark.parametrize(
    ("attributes", "message"),
    [
        ('from="a" to="nowhere"', "to: unknown edge 'nowhere'"),
        ('from="a" to="island"', "no route from edge 'a' to edge 'island' for vClass passenger"),
        ('from="a" to="s"', "edge 's' is closed to vClass passenger"),
        ('to="a"', "from: expected an edge, found no such attribute"),
        ('fromTaz="x" to="a"', "fromTaz: unknown district 'x'"),
        ('fromJunction="x" to="a"', "fromJunction: unknown junction 'x'"),
        ('fromLonLat="11,44" to="a"', "longitude and latitude need a network with a projection"),
        ('from="a" to="b" departLane="1"', "departLane: expected a lane of the first edge"),
        ('from="a" to="b" departSpeed="fast"', "departSpeed: expected a number"),
        ('from="a" to="b" color="1,0"', "color: expected a colour"),
        ('from="a" to="b" type="van"', "unknown vType 'van'"),
        ('from="a" to="b" departPos="nan"', "departPos: expected a number"),
    ],
)
def test_a_bad_trip_is_named_and_may_be_ignored(route, tmp_path, attributes, message):
    (tmp_path / "out.xml").write_text("before")
    before = {*tmp_path.iterdir(), tmp_path / "trips.xml"}
    done = route(TRIP, f'<trip id="bad" depart="1" {attributes}/>')
    assert done.refusal.startswith(f"trips.xml:3: trip 'bad': {message}")
    assert ((tmp_path / "out.xml").read_text(), set(tmp_path.iterdir())) == ("before", before)
    done = route(flags=["--ignore-errors"])
    assert done.err.startswith(f"signalcab: warning: trips.xml:3: trip 'bad': {message}")
    assert (done.code, list(vehicles("out.xml"))) == (0, ["t"])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("trips.xml", b"", "found an empty file"),
        ("trips.xml", b"\n\n<routes>\n<trip", "trips.xml:4: not valid XML"),
        ("trips.xml", b'<!DOCTYPE r [<!ENTITY a "b">]><routes/>', "entity declarations"),
        ("trips.xml", b"<routes>" + b"<a>" * 99, "nested more than 32"),
        ("trips.xml", b'<routes a="' + b"x" * 18_000_000, "longer than 16000000 bytes"),
        ("trips.xml", b'<?xml version="1.0" encoding="hex"?><routes/>', "unknown encoding 'hex'"),
        ("trips.xml", gzip.compress(b"<routes/>")[:-9], "cannot read it"),
        ("trips.xml", b'<routes><include href="x"/></routes>', "include: href: expected a file"),
        ("trips.xml", b'<routes><include href="trips.xml"/></routes>', "includes itself"),
        ("trips.xml", f"<routes>{TRIP}{TRIP}</routes>".encode(), "'t' is used twice"),
        ("trips.xml", b'<routes><flow id="f" end="1e9" period="1"/></routes>', "the limit"),
        ("trips.xml", b'<routes><trip id="t" depart="1:30"/></routes>', "or H:M:S, found '1:30'"),
        ("net.xml", b"<routes/>", "expected a SUMO network"),
        ("net.xml", f"<net>{edge('a', '')}</net>".encode(), "edge 'a': lane 'a_0': length"),
        ("net.xml", f"<net>{edge('a')}{connection('a', 'a', '', (0, 1))}</net>".encode(), "toLane"),
        ("net.xml", f"<net>{edge('a')}{program('5:X')}</net>".encode(), "only the letters"),
        ("net.xml", f"<net>{edge('a')}{program('0:G')}</net>".encode(), "more than 0"),
        ("net.xml", f"<net>{edge('a')}{program('5:G:1')}</net>".encode(), "next: expected"),
        ("add.xml", f"<add>{program('5:G')}</add>".encode(), "has no traffic light"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files(route, tmp_path, name, content, message):
    write(tmp_path / "trips.xml", "routes", TRIP)
    (tmp_path / name).write_bytes(content)
    refusal = route().refusal
    assert refusal.startswith(f"{name}:")
    assert message in refusal


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk", "shift_jis"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_encodings_and_gzip(route, tmp_path, encoding, pack):
    head = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>\r\n'
    text = head + "<routes>" + TRIP.replace('"t"', '"北京"') + "</routes>"
    (tmp_path / "trips.xml").write_bytes(pack(text.encode(encoding)))
    assert route().code == 0
    assert route_of(vehicles("out.xml")["北京"]) == ("a b", 20)


def test_what_is_not_modelled_is_named_once(route, tmp_path):
    write(
        tmp_path / "add.xml",
        "additional",
        '<calibrator id="w"/>',
        '<poly id="p"/>',
        '<rerouter id="r"><interval><destProbReroute id="a"/></interval></rerouter>',
    )
    notes = route('<flow id="f" end="9" number="3" from="a" to="b" departPos="random"/>').err
    assert (
        "add.xml: not supported here, so ignored: <calibrator> (1), <destProbReroute> (1)\n"
        in notes
    )
    assert notes.count("departPos='random'") == 1


def test_an_input_is_never_the_output(route):
    assert "it is also an input" in route(TRIP, flags=["-o", "trips.xml"]).refusal


def test_long_spellings_file_lists_and_packed_output(route, cli, tmp_path):
    write(tmp_path / "one.xml", "routes", TRIP.replace("/>", ' type="slow"/>'))
    write(tmp_path / "two.xml", "routes", '<vType id="slow" maxSpeed="2"/>')
    flags = [
        "--net-file",
        "net.xml",
        "--route-files",
        "one.xml,two.xml",
        "--output-file",
        "o.xml.gz",
    ]
    assert cli("route", *flags, "--additional-files=add.xml", "--ignore-errors", "true").code == 0
    with gzip.open("o.xml.gz") as packed:
        assert route_of(vehicles(packed)["t"]) == ("a b", 100)


def test_threads_the_library_and_the_command_agree(cli, tmp_path):
    flow = '<flow id="f{0}" begin="{0}" end="3000" number="150" from="A0B0" to="{1}"/>'
    trips = write(tmp_path / "t.xml", "routes", flow.format(0, "C2D2"), flow.format(1, "A2B2"))
    assert cli("route", *TOWN[:2], "-r", trips, "-o", tmp_path / "one.xml").code == 0
    network = signalcab.load_network(TOWN[1])
    assert network.write_routes(trips, tmp_path / "four.xml", threads=4) == 300
    assert (tmp_path / "one.xml").read_bytes() == (tmp_path / "four.xml").read_bytes()
    assert {name: route_of(v) for name, v in vehicles(tmp_path / "one.xml").items()} == {
        name: (" ".join(s.link for s in trip.legs[0].stretches), float(trip.finish - trip.depart))
        for name, trip in network.itineraries(trips)
    }


def test_explain_picks_a_trip(route, cli, tmp_path):
    write(tmp_path / "trips.xml", "routes", TRIP, '<trip id="bad" depart="0" from="x" to="a"/>')
    files = ["-n", "net.xml", "-r", "trips.xml"]
    assert "At the destination at 20.0 s" in cli("explain", *files, "--trip", "t").out
    assert "trip 'bad': from: unknown edge" in cli("explain", *files, "--trip", "bad").refusal
    assert "no trip has the id 'u'" in cli("explain", *files, "--trip", "u").refusal
    assert "both -n and -r" in cli("explain", "-n", "net.xml").refusal
