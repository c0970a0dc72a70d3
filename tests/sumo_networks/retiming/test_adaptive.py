"""Retiming with detectors, checked on the states that the real sumo shows."""

import re
import xml.etree.ElementTree as ET
from concurrent.futures import Executor, Future
from itertools import combinations, groupby, pairwise
from pathlib import Path
from random import Random
from statistics import mean

import pytest
from distributed import Client
from support.arterials import arterial, traffic
from support.networks import city, converted, demand, program, tool, trips_in_sumo, write
from support.scenes import scene
from support.simulations import scenario_of

import signalcab
from signalcab.sumo.model.settings import RetimingOptions
from signalcab.sumo.retiming.constraints import adjustable_lights

CROSS = "W:-300:0 X:0:0 E:300:0 N:0:300 S:0:-300"


def logics(*paths):
    return {logic.get("id"): logic for path in paths for logic in ET.parse(path).iter("tlLogic")}


def shown_states(net, routes, programs):
    """For each light, its state in each second."""
    events = [
        f'<timedEvent type="SaveTLSStates" source="{k}" dest="states.xml"/>'
        for k in logics(programs)
    ]
    saving, states = write(Path("save.xml"), "additional", *events), {}
    tool("sumo", "-n", net, "-r", routes, "-a", f"{programs},{saving}", "--end", 1200)
    for state in ET.parse("states.xml").iter("tlsState"):
        states.setdefault(state.get("id"), []).append(state.get("state"))
    return states


def seconds_of(logic):
    return [
        phase.get("state")
        for phase in logic.iter("phase")
        for _ in range(int(phase.get("duration")))
    ]


def runs_of(states, link):
    """Each colour that the link shows, with its seconds. The first and last may be cut short."""
    colours = (state[link].lower() for state in states)
    return [(colour, len([*run])) for colour, run in groupby(colours)][1:-1]


def green_pairs(states):
    return {
        pair
        for state in set(states)
        for pair in combinations([k for k, x in enumerate(state) if x in "Gg"], 2)
    }


def least_intergreen(states, foes):
    """The fewest seconds from one link's green to that of a link with which it is never green."""
    last, least = {}, {}
    for time, state in enumerate(states):
        greens = [k for k, letter in enumerate(state) if letter in "Gg"]
        for pair in ((a, b) for a in last for b in greens if tuple(sorted((a, b))) in foes):
            least[pair] = min(least.get(pair, time), time - last[pair[0]])
        last |= dict.fromkeys(greens, time)
    return min(least.values())


def assert_safe(given, states, longest_red):
    old = 3 * seconds_of(given)
    links = range(len(old[0]))
    assert green_pairs(states) <= green_pairs(old)
    foes = {*combinations(links, 2)} - green_pairs(old)
    assert least_intergreen(states, foes) >= least_intergreen(old, foes)
    for link in links:
        was, now = runs_of(old, link), runs_of(states, link)
        for colour, floor in (("y", 10**6), ("g", 5)):
            least = min([floor, *(time for own, time in was if own == colour)])
            assert all(time >= least for own, time in now if own == colour)
        if any(colour == "y" for colour, _ in was):  # A crossing has none.
            assert all((a, b) != ("g", "r") for (a, _), (b, _) in pairwise(now))
        assert all(time <= longest_red for colour, time in now if colour == "r")


@pytest.mark.parametrize("seed", range(4))
def test_sumo_shows_only_safe_states(cli, seed):
    kind, adaptive = [
        ("static", "all"),
        ("actuated", "tune"),
        ("delay_based", "tune"),
        ("actuated", "all"),  # With crossings, under which a fixed light would be as good.
    ][seed]
    extras = ["--tls.default-type", kind, "--tls.allred.time", seed % 3, "--no-turnarounds"]
    extras += ["--tls.min-dur", 20]  # So that there is something to gain.
    extras += (
        ["--sidewalks.guess", "--crossings.guess"]
        if seed == 3
        else ["--tls.layout", "incoming"] * (seed == 0)
    )
    net = city(2, "--grid.attach-length", 150, "--turn-lanes", seed % 2, *extras)
    tool("duarouter", *demand(net, 400, 1000, seed), "-o", "routes.xml", "--ignore-errors")
    flags = ["--adaptive", adaptive, "--skip-phases", "--max-cycle", 100, "--effort", 0.15]
    assert "Retimed" in cli("retime", "-n", net, "-r", "routes.xml", "-o", "new.xml", *flags).err
    given, new = logics(net), logics("new.xml")
    assert any(logic.get("type") != "static" for logic in new.values())
    for light, states in shown_states(net, "routes.xml", "new.xml").items():
        # Nobody need be waiting at these reds: a delay-based light rests, and others skip.
        may_rest = (
            new[light].get("type") == "delay_based" or new[light].find("phase[@next]") is not None
        )
        assert_safe(given[light], states, 1200 if may_rest else 100)


@pytest.mark.parametrize(("max_cycle", "longest"), [(None, 4 * (50 + 3)), (120, 120)])
def test_an_actuated_light_may_keep_its_own_longest_cycle(max_cycle, longest):
    net, routes = scene(".", "actuated", 1, 1)
    layout = ["--tls.layout", "incoming", "--tls.default-type", "actuated"]
    tool("netconvert", "-s", net, "--tls.rebuild", *layout, "--tls.yellow.time", 3, "-o", net)
    options = RetimingOptions(adaptive="tune", max_cycle=max_cycle)
    [light] = adjustable_lights(scenario_of(net, routes).roads, options, print)
    assert light.cycle([light.most_total]) == longest


def four_greens():
    """Each arm has its own green, and two of them have hardly any traffic."""
    net, _ = scene(".", "static", 1, 0.1)
    tool(
        "netconvert",
        "-s",
        net,
        "--tls.rebuild",
        "--tls.layout",
        "incoming",
        "--tls.allred.time",
        1,
        "-o",
        net,
    )
    ways = {"WX XE": 0.12, "EX XW": 0.12, "NX XS": 0.004, "SX XN": 0.004}
    flows = [
        f'<flow id="{way[0]}" end="1200" probability="{rate}"><route edges="{way}"/></flow>'
        for way, rate in ways.items()
    ]
    return net, write(Path("flows.xml"), "routes", *flows)


def test_skipping_gains_and_nobody_is_left_waiting(cli):
    net, routes = four_greens()
    flags = ["-n", net, "-r", routes, "--adaptive", "all", "--effort", 0.5]
    cli("retime", *flags, "-o", "plain.xml")
    cli("retime", *flags, "-o", "skips.xml", "--skip-phases")
    assert "next=" not in Path("plain.xml").read_text()
    assert_safe(logics(net)["X"], shown_states(net, routes, "skips.xml")["X"], 1200)
    given, plain, skips = (
        trips_in_sumo(net, routes, *more) for more in ((), ("-a", "plain.xml"), ("-a", "skips.xml"))
    )
    assert mean(skips.values()) < 0.9 * mean(plain.values()) < 0.8 * mean(given.values())
    waits = [float(trip.get("waitingTime")) for trip in ET.parse("info.xml").iter("tripinfo")]
    assert max(waits) <= 2 * 120


def test_tuned_programs_gain_in_sumo_what_is_reported(cli):
    net, routes = scene(".", "actuated", 2, 0.4, seconds=1500)
    timed = signalcab.load_project(net=net, routes=routes).retime(adaptive="tune")
    timed.write_programs("new.xml")
    before, after = (
        mean(mean(trips_in_sumo(net, routes, "--seed", seed, *more).values()) for seed in range(4))
        for more in ((), ("-a", "new.xml"))
    )
    assert [program.kind for program in timed.programs] == ["actuated"]
    assert after < before
    assert after / before == pytest.approx(timed.after.mean_trip / timed.before.mean_trip, abs=0.05)


def test_coordinated_greens_keep_their_cycle(cli):
    net, routes = arterial((0, 0, 13, 5, 50), "--tls.default-type", "actuated"), traffic(100, 20)
    flags = ["--adaptive", "tune", "--keep-cycle", "--effort", 0.2]
    assert "Retimed" in cli("retime", "-n", net, "-r", routes, "-o", "new.xml", *flags).err
    for light, states in shown_states(net, routes, "new.xml").items():
        logic = logics("new.xml")[light]
        main = logic.find("phase[@earliestEnd]")
        ends = [k + 1 for k, (a, b) in enumerate(pairwise(states)) if a == main.get("state") != b]
        end = (int(logic.get("offset")) + int(main.get("latestEnd"))) % 60
        assert {time % 60 for time in ends[2:]} == {end}


def junction(*flags):
    return converted(Path(), CROSS, ["WX", "XE", "NX", "XS"], "--tls.set", "X", *flags)


def two_flows(*more, side_type=""):
    flows = [
        '<flow id="W" end="1200" probability="0.15"><route edges="WX XE"/></flow>',
        f'<flow id="N" {side_type} end="1200" probability="0.03"><route edges="NX XS"/></flow>',
    ]
    return write(Path("flows.xml"), "routes", '<vType id="bus" vClass="bus"/>', *flows, *more)


def test_a_weight_favours_its_class(cli):
    flags = ["-n", junction(), "-r", two_flows(side_type='type="bus"'), "--effort", 0.3]
    cli("retime", *flags, "-o", "plain.xml")
    summary = cli("retime", *flags, "-o", "weighted.xml", "--weight", "bus=20").err
    plain, weighted = (
        mean(
            time
            for name, time in trips_in_sumo("net.xml", "flows.xml", "-a", path).items()
            if name[0] == "N"
        )
        for path in ("plain.xml", "weighted.xml")
    )
    assert weighted < plain - 5
    assert re.search(r"\n  bus +[\d.]+ +[\d.]+ +-\d+%", summary)
    assert (
        "unknown vehicle class 'buss'"
        in cli("retime", *flags, "-o", "x.xml", "--weight", "buss=2").refusal
    )


def test_a_light_that_a_waut_switches_is_left_alone(cli):
    waut = (
        program("20:GGrr 3:yyrr 60:rrGG 3:rryy", 'programID="late" type="static"', "X"),
        '<WAUT id="w" startProg="0"><wautSwitch time="300" to="late"/></WAUT>',
        '<wautJunction wautID="w" junctionID="X"/>',
    )
    flags = ["-n", junction(), "-r", two_flows(), "-a", write(Path("w.xml"), "additional", *waut)]
    assert "left alone: 1 that a WAUT switches" in cli("retime", *flags, "-o", "new.xml").err
    assert not logics("new.xml")


def test_an_actuated_program_without_bounds_is_retimed_by_default(cli):
    fixed = program("60:GGrr 3:yyrr 20:rrGG 3:rryy", 'programID="a" type="actuated"', "X")
    net, routes, given = junction(), two_flows(), write(Path("a.xml"), "additional", fixed)
    assert (
        "Retimed 1"
        in cli("retime", "-n", net, "-r", routes, "-a", given, "-o", "new.xml", "--effort", 0.2).err
    )
    before, after = (
        mean(trips_in_sumo(net, routes, "-a", a).values()) for a in (given, f"{given},new.xml")
    )
    assert after < 0.8 * before


class Counting(Executor):
    """Works at once, and notes how many tasks are handed in before any result is asked for."""

    waiting = most = 0

    def submit(self, work, *arguments):
        self.waiting += 1
        self.most = max(self.most, self.waiting)
        future, outcome = Future(), work(*arguments)
        future.result = lambda: setattr(self, "waiting", 0) or outcome
        return future


@pytest.mark.slow
def test_a_greater_effort_keeps_32_workers_busy_and_survives_the_loss_of_one():
    random = Random(1)
    vehicles = [
        f'<vehicle id="{k}" depart="{4 * k}"><route '
        f'edges="{random.choice(["WX XE"] * 3 + ["NX XS"])}"/></vehicle>'
        for k in range(40)
    ]
    project = signalcab.load_project(
        net=junction(), routes=write(Path("r.xml"), "routes", *vehicles)
    )
    alone = project.retime(adaptive="all", effort=8, executor=(counting := Counting()))
    assert counting.most >= 32
    with Client(n_workers=3, threads_per_worker=1, dashboard_address=None) as client:
        dask, submitted = client.get_executor(), []

        class Failing(Executor):
            def submit(self, *task):
                submitted.append(task)
                if len(submitted) == 500:
                    client.retire_workers([*client.nthreads()][:1], close_workers=True)
                return dask.submit(*task)

        shared = project.retime(adaptive="all", effort=8, executor=Failing())
        counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert len(counts) == 2
    assert min(counts.values()) > len(submitted) / 5
    assert shared.programs == alone.programs != ()
