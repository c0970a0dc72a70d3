"""Only the route may differ: random demands and options, against the real duarouter."""

import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random

import pytest
from support.networks import generated, tool, trips_in_sumo, write

WAYS = [
    "A0B0 B0C0 C0C1",
    "A1B1 B1B2 B2C2 C2C1",
    "A0B0 B0B1 B1A1 A1A0 A0B0 B0C0",
    "B1A1 A1B1 B1C1 C1B1",
    "C2B2 B2B1",
]
OPTIONS = [
    "-b 25", "-e 70", "--scale 1.5", "--scale 0.6", "--remove-loops", "--skip-new-routes",
    "--keep-flows", "--departlane best", "--arrivalpos 50", "--departspeed max --defaults-override",
    "--exit-times", "--route-length", "--repair", "--scale-suffix _",
]  # fmt: skip
MANNERS = {
    "color": ["red", "0,0,255"], "departLane": ["1", "free"], "departPos": ["20", "base"],
    "departSpeed": ["0", "max"], "arrivalPos": ["150", "max"], "arrivalLane": ["0", "current"],
    "type": ["van"], "personNumber": ["1"],
}  # fmt: skip


@pytest.fixture(scope="module")
def net(tmp_path_factory):
    path = tmp_path_factory.mktemp("net") / "net.xml"
    return generated(path, "--grid", "--grid.number", 3, "--grid.length", 200, "-L", 2)


def random_demand(random):
    def stop(way, chance):
        timing = random.choice(['duration="5"', 'until="90"', 'until="70" duration="2"'])
        return f'<stop edge="{way[1]}" endPos="120" {timing}/>' * (random.random() < chance)

    elements = ['<vType id="van" length="7"/>']
    for k, way in enumerate(WAYS):
        elements.append(f'<route id="r{k}" edges="{way}">{stop(way.split(), 0.4)}</route>')
    for k, time in enumerate(sorted(random.sample(range(0, 69, 3), 7))):
        number = random.randrange(len(WAYS))
        way = WAYS[number].split()
        attributes = " ".join(
            f'{name}="{random.choice(choices)}"'
            for name, choices in MANNERS.items()
            if random.random() < 0.2
        )
        inside = '<param key="a" value="b"/>' * (random.random() < 0.2)
        is_flow = random.random() < 0.4
        # duarouter 1.28 crashes on a trip or flow that follows a route with a colour.
        colour = ' color="green"' * (k == 6 and not is_flow)
        kind = random.choice(["ends", "named", "embedded"])
        if kind == "ends":
            attributes += f' from="{way[0]}" to="{way[-1]}"'
            inside += stop(way, 0.3)
        elif kind == "named":
            attributes += f' route="r{number}"'
        else:
            inside = f'<route edges="{WAYS[number]}"{colour}/>{inside}{stop(way, 0.3)}'
        tag, timing = "trip" if kind == "ends" else "vehicle", f'depart="{time}"'
        if is_flow:
            # Members of different flows never depart together, as SUMO then has no fixed order.
            begin = time + (k + 1) / 8
            rate = random.choice(
                [f'end="{begin + 30}" number="3"', f'end="{begin + 35}" period="12"',
                 'number="2" vehsPerHour="120"']
            )  # fmt: skip
            tag, timing = "flow", f'begin="{begin}" {rate}'
        elements.append(f'<{tag} id="v{k}" {timing} {attributes}>{inside}</{tag}>')
    return elements


def meaning(net, routes):
    """Each vehicle as sumo reads it, with every stop and the first and last edge of its route."""
    root, found = ET.parse(routes).getroot(), {}
    named = {route.get("id"): route for route in root.findall("route")}
    for element in root.findall("vehicle") + root.findall("flow"):
        attributes = {name: plain(value) for name, value in element.attrib.items()}
        route = named.get(attributes.pop("route", None), element.find(".//route"))
        edges, begin = route.get("edges").split(), attributes.get("begin", attributes.get("depart"))
        departs = {element.get("id"): begin}
        if element.tag == "flow":
            period = attributes.get("period") or 3600 / attributes.get(
                "vehsPerHour", attributes.get("perHour", 1)
            )
            if "end" in attributes and "number" in attributes:
                period = (attributes["end"] - begin) / attributes["number"]
            times = (begin + k * period for k in range(int(attributes.get("number", 99))))
            departs = {
                f"{element.get('id')}.{k}": time
                for k, time in enumerate(times)
                if time < attributes.get("end", 1e9) - 0.02
            }
        for name in ("id", "depart", "begin", "end", "number", "period", "vehsPerHour", "perHour"):
            attributes.pop(name, None)
        for name, depart in departs.items():
            # A named route's times count from the departure, and a flow's from its begin.
            shifts = [(stop, depart - begin * (route.get("id") not in named)) for stop in route]
            shifts += [(stop, depart - begin) for stop in element.findall("stop")]
            stops = [
                (stop.get("edge"), plain(stop.get("endPos")), plain(stop.get("duration", "0")),
                 stop.get("until") and round(float(stop.get("until")) + shift + 0.011, 1))
                for stop, shift in shifts
            ]  # fmt: skip
            parameters = [child.attrib for child in element.findall("param")]
            ends = edges[0], edges[-1], route.get("color")
            found[name] = (round(depart + 0.011, 1), attributes, stops, parameters, ends)
    return found


def departing(routes):
    return [element for element in ET.parse(routes).getroot() if element.tag in ("vehicle", "flow")]


def plain(value):
    try:
        return float(value)
    except ValueError:
        return {"0,0,255": "blue"}.get(value, value)


@pytest.mark.parametrize("seed", range(40))
def test_our_output_means_what_duarouters_does(cli, net, seed):
    random = Random(seed)
    write(Path("trips.xml"), "routes", *random_demand(random))
    chosen = {option.split()[0]: option for option in random.sample(OPTIONS, random.randrange(4))}
    if "--remove-loops" in chosen:  # We keep an end edge for a default position too.
        chosen.pop("--arrivalpos", None)
    flags = ["-n", net, "-r", "trips.xml", *" ".join(chosen.values()).split()]
    tool("duarouter", *flags, "-o", "theirs.xml")
    done = cli(*flags, "-o", "ours.xml", is_stand_in=True)
    assert done.code == 0, done.err
    ours = meaning(net, "ours.xml")
    if "--scale" in chosen:  # We pick other vehicles, but as many, and each is a true copy.
        sizes = [len(departing(name)) for name in ("ours.xml", "theirs.xml")]
        assert sizes[0] == pytest.approx(sizes[1], abs=1)
        flags[flags.index("--scale") + 1] = 2
        tool("duarouter", *flags, "-o", "doubled.xml")
        doubled = meaning(net, "doubled.xml")
        assert ours == {name: doubled.get(name) for name in ours}
    else:
        assert ours == meaning(net, "theirs.xml")
    assert trips_in_sumo(net, "ours.xml").keys() == ours.keys()


@pytest.mark.parametrize(
    "flags",
    ["", "last-route", "exit-times cost dua", "route-length speedfactor stop-edges", "internal",
     "write-unfinished", "intended-depart"],
)  # fmt: skip
def test_what_sumo_writes_can_be_read(cli, net, flags):
    person = '<person id="p" depart="99"><walk from="A0B0" to="B0C0"/><stop duration="2"/></person>'
    write(Path("trips.xml"), "routes", *random_demand(Random(len(flags))), person)
    more = [f"--vehroute-output.{flag}" for flag in flags.split()]
    more += ["-e", 120] * ("unfinished" in flags)
    rerouting = ["--device.rerouting.probability", 1, "--device.rerouting.period", 9]
    tool("sumo", "-n", net, "-r", "trips.xml", "--vehroute-output", "driven.xml", *rerouting, *more)
    names = {vehicle.get("id") for vehicle in ET.parse("driven.xml").iter("vehicle")}
    types = ["-a", write(Path("types.xml"), "additional", '<vType id="van"/>')]  # It writes none.
    for again in ([], ["--reroute"]):
        done = cli("route", "-n", net, "-r", "driven.xml", "-o", "out.xml", *types, *again)
        assert done.code == 0, done.err
        assert trips_in_sumo(net, "out.xml", *types).keys() == names
