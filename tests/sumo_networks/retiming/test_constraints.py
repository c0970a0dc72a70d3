"""What retiming may change, checked on the files alone."""

import xml.etree.ElementTree as ET
from pathlib import Path
from random import Random

import pytest
from support.arterials import arterial, traffic
from support.networks import city, demand, tool, write

NARROWINGS = ([], ["--keep-cycle"], ["--offsets-only"], ["--lights", "B1,A1"])


def programs(*paths):
    return {logic.get("id"): logic for path in paths for logic in ET.parse(path).iter("tlLogic")}


def durations(logic):
    return [float(phase.get("duration")) for phase in logic.iter("phase")]


def odd_programs(net, random):
    """The network's own, with random greens, some of them very short or with a minDur."""
    logics = programs(net).values()
    for logic in logics:
        logic.set("programID", "odd")
        for phase in logic.iter("phase"):
            if float(phase.get("duration")) > 10:
                phase.set("duration", str(duration := random.choice([3, 12, 40, 55])))
                if random.random() < 0.3:
                    phase.set("minDur", str(min(duration, 11)))
    return write(Path("odd.add.xml"), "additional", *(ET.tostring(p, "unicode") for p in logics))


def crossings(net):
    """The light, the link and the metres of each."""
    root = ET.parse(net)
    lengths = {e.get("id"): float(e[0].get("length")) for e in root.iterfind("*[@crossingEdges]")}
    return [
        (way.get("tl"), int(way.get("linkIndex")), lengths[way.get("to")])
        for way in root.iterfind("connection[@tl]")
        if way.get("to") in lengths
    ]


@pytest.mark.parametrize("kind", range(len(NARROWINGS)))
@pytest.mark.slow
def test_only_what_may_change_does(cli, kind):
    changed = (checked_retiming(cli, seed, NARROWINGS[kind]) for seed in range(kind, 60, 4))
    first = [next(changed) for _ in range(3)]
    assert any(first) or any(changed)  # Lights that are kept would pass every check.


def checked_retiming(cli, seed, narrowing):
    """The number of lights that changed."""
    random = Random(seed)
    extras = ["--sidewalks.guess", "--crossings.guess"] * (seed % 3 > 0)
    extras += ["--tls.allred.time", 2] * (seed % 2)
    net = city(3, "--grid.attach-length", 100, "-L", random.choice([1, 3]), *extras)
    odd, least, most = odd_programs(net, random), random.choice([30, 70]), random.choice([80, 120])
    bounds = ["--min-cycle", least, "--max-cycle", most, "--effort", 0.1]
    tool("duarouter", *demand(net, 300, 600, seed), "-o", "routes.xml")
    flags = ["-n", net, "-a", odd, "-r", "routes.xml"]
    assert cli("retime", *flags, "-o", "new.xml", *bounds, *narrowing).code == 0
    given, new = programs(net, odd), programs("new.xml")
    if "--lights" in narrowing:
        assert set(new) <= {"B1", "A1"}
    for light, logic in new.items():
        before, after = durations(given[light]), durations(logic)
        assert all(time.is_integer() for time in (*after, float(logic.get("offset"))))
        for old, phase, was, now in zip(given[light], logic, before, after, strict=True):
            state = old.get("state")
            assert phase.get("state") == state
            if set(state) & set("yYu") or not set(state) & set("Gg"):
                assert now == was
            assert now >= max(min(5, was), float(old.get("minDur", 0)))
        if narrowing == ["--offsets-only"]:
            assert after == before
        elif narrowing == ["--keep-cycle"]:
            assert sum(after) == sum(before)
        else:
            assert least <= sum(after) <= most
    assert bool(crossings(net)) == (seed % 3 > 0)
    for light, link, metres in crossings(net):
        was, now = (
            sum(float(p.get("duration")) for p in logic if p.get("state")[link] in "Gg")
            for logic in (given[light], new.get(light, given[light]))
        )
        assert now >= min(was, metres / 1.2)
    done = tool("sumo", "-n", net, "-a", f"{odd},new.xml", "-r", "routes.xml", "--end", 200)
    assert "Error" not in done.stderr
    return len(new)


def test_adaptive_programs_are_left_alone(cli):
    net = arterial((0,) * 5, "--tls.default-type", "actuated")
    done = cli("retime", "-n", net, "-r", traffic(20), "-o", "new.xml")
    assert done.code == 0
    assert "left alone: 5 adaptive" in done.err
    assert "Kept the given lights" in done.err
    assert not programs("new.xml")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--min-cycle", 90, "--max-cycle", 60], "min-cycle 90 is above max-cycle 60"),
        (["--lights", "a,nowhere"], "no traffic light 'nowhere'"),
        (["--routes-output", "new.xml"], "new.xml"),
        (["--report", "routes.xml"], "routes.xml"),
        (["--report", "no/folder.html"], "no/folder.html"),
    ],
)
def test_bad_options_leave_the_output_as_it_was(cli, flags, words):
    Path("new.xml").write_text("old")
    done = cli("retime", "-n", arterial(), "-r", traffic(5), "-o", "new.xml", *flags)
    assert words in done.refusal
    assert Path("new.xml").read_text() == "old"


def test_a_demand_without_vehicles_is_refused(cli):
    assert "found none" in cli("retime", "-n", arterial(), "-r", traffic(0), "-o", "n.xml").refusal
