"""Whole demands: the simulation's invariants, and what the modeller gets."""

import json
import re
import xml.etree.ElementTree as ET
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import mean, median

import pytest
from support.networks import converted, generated, route_of, tool, trips_in_sumo, vehicles, write

import signalcab
from signalcab.sumo.assignment import heuristic_weight
from signalcab.sumo.assignment.runs import Runs
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.model.settings import Options

LIGHTS = ["--default-junction-type", "traffic_light"]


def city(size, *flags):
    net, random = (
        generated(Path("net.xml"), "--grid", "--grid.number", size, *LIGHTS, *flags),
        Random(1),
    )
    net.write_text(
        re.sub(' offset="0"', lambda _: f' offset="{random.randrange(90)}"', net.read_text())
    )
    return net


def demand(net, count, seconds, seed=1):
    random, edges = Random(seed), re.findall(r'<edge id="([^:"]+)"', net.read_text())
    trips = [
        f'<trip id="{k}" depart="{k * seconds // count}" from="{random.choice(edges)}" '
        f'to="{random.choice(edges)}"/>'
        for k in range(count)
    ]
    return ["-n", net, "-r", write(Path("trips.xml"), "routes", *trips)]


@pytest.mark.parametrize("seed", range(4))
def test_no_vehicle_is_lost_no_lane_over_full_and_no_red_run(seed):
    net = city(3, "--grid.length", 60, "-L", 1 + seed % 2)
    tool("duarouter", *demand(net, 300, 200, seed), "-o", "given.xml")
    scenery = signalcab.load_network(net)._scenery
    fleet = Demand(scenery, ["given.xml"], Options(), print, pytest.fail).vehicles
    runs = Runs(scenery.roads, fleet, [vehicle.trip.given for vehicle in fleet], print)
    run, edge_of, places, crossings = runs.start(seed), runs.lanes.lane_edges, {}, 0
    programs = {
        logic.get("id"): (
            int(logic.get("offset")),
            [p.get("state") for p in logic for _ in range(int(p.get("duration")))],
        )
        for logic in ET.parse(net).iter("tlLogic")
    }
    links = defaultdict(list)
    for way in ET.parse(net).iterfind("connection[@tl]"):
        links[way.get("from"), way.get("to")].append((way.get("tl"), int(way.get("linkIndex"))))
    for second in range(5000):
        is_over, lanes = run.advance(1), defaultdict(list)
        for lane, number, position in run.occupants():
            lanes[lane].append(position)
            was, places[number] = places.get(number, (-1, 0, 0)), (edge_of[lane], position, second)
            if (
                was[0] >= 0
                and edge_of[lane] not in (was[0], -1)
                and was[2] == second - 1
                and position < 5
            ):
                pair = tuple(scenery.roads.edges[edge].id for edge in (was[0], edge_of[lane]))
                letters = {
                    programs[tl][1][(second - programs[tl][0]) % len(programs[tl][1])][k]
                    for tl, k in links[pair]
                }
                assert letters != {"r"}
                crossings += 1
        for lane, positions in lanes.items():
            assert max(positions) <= runs.lanes.lane_lengths[lane]
            assert all(ahead - behind > 4.99 for behind, ahead in pairwise(sorted(positions)))
        if is_over:
            break
    assert crossings > 200
    assert all(
        vehicle.depart <= enter <= arrive
        for vehicle, enter, arrive in zip(
            fleet, run.recorder.enters, run.recorder.arrives, strict=True
        )
    )
    assert (run.recorder.arrived, run.occupants()) == (300, [])


def test_our_routes_beat_duarouters_and_our_costs_hold(cli):
    net = city(5, "--grid.length", 200)
    files = demand(net, 700, 900)
    tool("duarouter", *files, "-o", "dua.xml")
    summary = cli("route", *files, "-o", "out.xml").err
    taken = trips_in_sumo(net, "out.xml")
    assert mean(taken.values()) < 0.95 * mean(trips_in_sumo(net, "dua.xml").values())
    assert (
        median(abs(route_of(v)[1] / taken[name] - 1) for name, v in vehicles("out.xml").items())
        < 0.15
    )
    assert re.search(r"s at red lights and [\d.]+ s in queues.\nThe worst junctions", summary)
    assert "cannot carry" not in summary


def test_threads_change_no_byte(cli):
    files = demand(city(17), 300, 100)  # Large enough for threads to be used.
    for threads in (1, 3):
        cli("route", *files, "-o", f"{threads}.xml", "--routing-threads", threads)
    assert Path("1.xml").read_bytes() == Path("3.xml").read_bytes()


@pytest.mark.core
def test_every_view_shows_the_route_that_is_written(cli):
    files = demand(city(3), 60, 60)
    cli("route", *files, "-o", "out.xml", "--edgedata-output", "edges.xml", "--exit-times")
    written = {name: route_of(vehicle) for name, vehicle in vehicles("out.xml").items()}
    trips = dict(signalcab.load_network("net.xml").itineraries("trips.xml"))
    assert written == {
        name: (" ".join(s.link for s in trip.legs[0].stretches), float(trip.finish - trip.depart))
        for name, trip in trips.items()
    }
    for trip in trips.values():
        times = [time for s in trip.legs[0].stretches for time in (s.enter, s.leave)]
        assert times == sorted(times)
        assert min(trip.driving, trip.waiting, trip.queueing) >= 0
    name = max(
        trips, key=lambda name: max((c.queue for c in trips[name].legs[0].crossings), default=0)
    )
    report = json.loads(cli("explain", *files, "--trip", name, "--json").out)
    assert (" ".join(report["legs"][0]["links"]), report["queueing"] > 2) == (
        written[name][0],
        True,
    )
    assert "Queue " in trips[name].directions()

    entered = {
        e.get("id"): int(e.get("entered")) + int(e.get("departed"))
        for e in ET.parse("edges.xml").iter("edge")
    }
    passes = " ".join(edges for edges, _ in written.values()).split()
    assert entered == {edge: passes.count(edge) for edge in passes}
    assert cli("draw", *files, "-o", "load.svg").code == 0
    titles = [street[0].text for street in ET.parse("load.svg").iterfind(".//*[@class='street']")]
    assert {title.split(" vehicles")[0] for title in titles} == {
        f"{e}: {n}" for e, n in entered.items()
    }


def test_a_vehicle_with_the_road_to_itself_gets_the_exact_route(cli):
    files = demand(city(4), 20, 40_000)
    cli("route", *files, "-o", "traffic.xml")
    cli("route", *files, "-o", "alone.xml", "--alone")
    assert Path("traffic.xml").read_bytes() == Path("alone.xml").read_bytes()


def test_too_much_demand_gets_a_warning_that_says_where(cli, grid):
    flow = '<flow id="f" end="600" period="0.5" from="A0B0" to="B0C0"/>'
    done = cli("route", "-n", grid, "-r", write(Path("t.xml"), "routes", flow), "-o", "out.xml")
    assert "warning: the network cannot carry this demand at edge 'A0B0'" in done.err


def test_ctrl_c_leaves_the_output_as_it_was(cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    Path("out.xml").write_text("before")
    monkeypatch.setattr(Runs, "go_back", interrupt)
    assert cli("route", *demand(city(3), 20, 20), "-o", "out.xml").code == 130
    assert Path("out.xml").read_text() == "before"


def test_a_u_turn_keeps_off_a_stub_between_two_junctions(cli, tmp_path):
    nodes = "A:0:0 B:200:0 C:220:0 D:300:0 E:500:0 N:200:99 M:220:-99 K:300:99"
    pairs = ["AB", "BC", "CD", "DE", "BN", "CM", "DK"]
    net = converted(tmp_path, nodes, pairs + [pair[::-1] for pair in pairs])
    stream = '<flow id="f" end="300" period="10" from="ED" to="BA"/>'
    trips = write(
        tmp_path / "t.xml", "routes", stream, '<trip id="u" depart="99" from="BC" to="BA"/>'
    )
    for flags, turns_at_once in (["--alone"], True), ([], False):
        cli("route", "-n", net, "-r", trips, "-o", "out.xml", *flags)
        assert (route_of(vehicles("out.xml")["u"])[0] == "BC CB BA") == turns_at_once


def test_haste_is_the_least_that_fits_the_budget():
    def effort(_, extra):
        return 5000 if extra < 0.12 else 1500

    assert heuristic_weight.extra_weight(range(999), 500_000, 50_000, effort) == pytest.approx(0.15)
    assert heuristic_weight.extra_weight(range(999), 100_000, 50_000, effort) == 0


def test_hasty_routes_differ_but_sumo_drives_them_all(cli, monkeypatch):
    files = demand(net := city(6), 200, 400)
    cli("route", *files, "-o", "usual.xml")
    monkeypatch.setattr(heuristic_weight, "_MOST_LINKS", 200 * 15)
    cli("route", *files, "-o", "hasty.xml")
    assert Path("hasty.xml").read_bytes() != Path("usual.xml").read_bytes()
    usual, hasty = (trips_in_sumo(net, name) for name in ("usual.xml", "hasty.xml"))
    assert len(hasty) == 200
    assert mean(hasty.values()) < 1.25 * mean(usual.values())
