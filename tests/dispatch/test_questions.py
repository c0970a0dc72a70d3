"""Exact means equal to trying every choice, with the oracles' own searches."""

import csv
import json
import subprocess
import sys
import xml.etree.ElementTree as ET
from decimal import Decimal
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.command import ROOT, SAMPLE, TOWN
from support.networks import connection, edge, program, write
from support.oracles import by_clock, by_dijkstra
from support.problems import Problem, generated, small_problems

import signalcab

TICKS = st.integers(0, 60)


def in_sequence(problem, orders):
    return problem._replace(stops=[problem.stops[0], *(spot for order in orders for spot in order)])


@pytest.mark.core
@settings(max_examples=60)
@given(small_problems(), TICKS, TICKS)
def test_departures(problem, first, width):
    shift, ticks = problem.shift(), range(first + width + 1)
    finish = [by_dijkstra(problem, tick) for tick in ticks]
    assert (
        shift.solve(depart=first / 2)
        == by_clock(problem, first)
        == shift.itinerary(first / 2).finish
    )
    best = min(ticks[first:], key=lambda tick: finish[tick] - Decimal(tick) / 2)
    assert shift.best_departure(first / 2, (first + width) / 2) == best / 2
    latest = int(2 * shift.latest_departure(finish[first]))
    assert by_dijkstra(problem, latest) <= finish[first] < by_dijkstra(problem, latest + 1)


@pytest.mark.core
@pytest.mark.parametrize("family", ["tiny", "dense", "uneven"])
@pytest.mark.parametrize("orders", [0, 1, 5])
@pytest.mark.parametrize("seed", [1, 2])
def test_the_best_sequence(family, orders, seed):
    problem = generated(family, 4, 4, orders, seed)
    best = min(
        by_dijkstra(in_sequence(problem, each), seed) for each in permutations(problem.orders)
    )
    found = problem.shift().reordered(depart=seed / 2).orders
    assert sorted(found) == sorted(problem.orders)
    assert by_dijkstra(in_sequence(problem, found), seed) == best


def test_many_orders_get_a_better_sequence_and_a_true_bound(cli, tmp_path, monkeypatch):
    problem = generated("uneven", 6, 6, 10)
    (tmp_path / "a.in").write_text(problem.text())
    exact = json.loads(cli("plan", tmp_path / "a.in", "--reorder", "--json").out)
    monkeypatch.setattr("signalcab.dispatch.sequences.MAX_EXACT_ORDERS", 4)
    found = json.loads(
        cli("plan", tmp_path / "a.in", "--reorder", "--json", "-o", tmp_path / "b.in").out
    )
    assert (exact["proven"], found["proven"]) == (True, False)
    assert (
        found["finish"] - found["gap"]
        <= exact["finish"]
        <= found["finish"]
        <= 1.03 * exact["finish"]
    )
    written = Problem.parse((tmp_path / "b.in").read_text())
    assert written.orders == [problem.orders[k - 1] for k in found["sequence"]]
    assert found["saved"] == by_dijkstra(problem) - by_dijkstra(written) > 0
    with pytest.warns(signalcab.InputWarning, match="not proven best"):
        assert problem.shift().reordered() == written.shift()


@pytest.mark.core
@settings(max_examples=60)
@given(small_problems(), TICKS)
def test_a_citys_matrix(problem, depart):
    assert problem.shift().city.matrix(problem.stops, depart=depart / 2) == [
        [
            by_dijkstra(problem, depart, [start, goal]) - Decimal(depart) / 2
            for goal in problem.stops
        ]
        for start in problem.stops
    ]


@pytest.fixture
def street(tmp_path):
    """Two edges of 10 s with a light between, green from 30 to 50 of each minute; and an island."""
    parts = [edge("a"), edge("b"), edge("=c"), connection("a", "b", 'tl="L" linkIndex="0"')]
    return write(tmp_path / "net.xml", "net", program("30:r 20:G 10:r"), *parts)


@pytest.mark.core
def test_on_a_street(street):
    network = signalcab.load_network(street, lost_time=0, green_margin=0)
    car = {"depart_pos": 0, "accel": 99}
    assert network.latest_departure("a", "b", 99, **car) == Decimal("39.999")
    assert network.best_departure("a", "b", 45, 200, **car) == 80
    assert network.matrix(["a", "b", "=c"], 5, accel=99) == [
        [0, 35, None],
        [None, 0, None],
        [None, None, 0],
    ]


def test_a_networks_matrix_has_the_times_of_its_routes():
    network, edges = signalcab.load_network(TOWN[1]), ["A0B0", "C2D2", "B1A1", "D0C0", "C1C2"]
    assert network.matrix(edges, 77) == [
        [(start != goal) * (network.route(start, goal, 77).finish - 77) for goal in edges]
        for start in edges
    ]


def test_a_trip_with_stops_and_its_chart(cli, street, tmp_path):
    stop = '<stop edge="a" endPos="50" duration="7"/>'
    trip = f'<trip id="t" depart="0" departPos="0" from="a" to="b">{stop}</trip>'
    trips = write(
        tmp_path / "t.xml", "routes", '<vType id="DEFAULT_VEHTYPE" accel="99" decel="99"/>', trip
    )
    flags = ["-n", street, "-r", trips, "--lost-time", 0, "--green-margin", 0, "--json"]
    plan = json.loads(cli("plan", *flags, "--leave-between", 0, 100, "-o", tmp_path / "c.svg").out)
    assert (plan["depart"], plan["duration"], plan["saved"]) == (13, 27, 13)
    assert "Best start 13 s: 27 s on the road" in "".join(
        ET.parse(tmp_path / "c.svg").getroot().itertext()
    )
    assert json.loads(cli("plan", *flags, "--arrive-by", 45).out)["depart"] == 18


def test_the_matrix_command(cli, street, tmp_path):
    rows = list(csv.reader(cli("matrix", SAMPLE).out.splitlines()))
    assert rows[0] == ["from", "2 1 1 1", "2 2 1 2", "1 2 1 3"]
    assert rows[1][:3] == ["2 1 1 1", "0.0", "500.0"]
    (tmp_path / "p.txt").write_text("1,2,1,3\r\n\r\n2,1,1,1\r\n", "utf-16")
    report = json.loads(
        cli("matrix", SAMPLE, "--places", tmp_path / "p.txt", "--depart", 750, "--json").out
    )
    assert (report["places"][0], report["durations"][0]) == ([1, 2, 1, 3], [0, 870])
    assert cli("matrix", "-n", street, "--edges", "b,=c").out == "from,b,'=c\nb,0.00,\n'=c,,0.00\n"
    (tmp_path / "p.txt").write_text("a\nx\n")
    assert (
        "p.txt:2: unknown edge 'x'"
        in cli("matrix", "-n", street, "--places", tmp_path / "p.txt").refusal
    )


def test_leaving_later(cli):
    finish = by_dijkstra(Problem.parse(SAMPLE.read_text()), 61)
    assert cli("solve", SAMPLE, "--depart", 30.5).out == f"{finish:.1f}\n"
    assert f"Home at {finish:.1f}" in cli("explain", SAMPLE, "--depart", 30.5).out


def test_refusals(cli):
    assert "leaving at 0 arrives at 1620.0" in cli("plan", SAMPLE, "--arrive-by", 1000).refusal
    assert "at most 100000" in cli("plan", SAMPLE, "--leave-between", 0, 10**9).refusal
    assert "from 9 on" in cli("plan", SAMPLE, "--leave-between", 9, 8).refusal
    assert "a multiple of 0.5" in cli("solve", SAMPLE, "--depart", 0.3).refusal
    assert "is required" in cli("plan", SAMPLE).refusal
    with pytest.raises(signalcab.InputError, match="at most 2000"):
        signalcab.load(SAMPLE).city.matrix([(2, 1, 1, 1)] * 2001)


@pytest.mark.skipif(sys.platform == "win32", reason="the Python under Wine has no PyVRP")
def test_the_fleet_example_serves_every_stop():
    printed = subprocess.check_output([sys.executable, ROOT / "examples" / "fleet.py"], text=True)
    problem, served = generated("uneven", 12, 12, 6, 3), []
    for line in printed.splitlines():
        stops = json.loads(line[line.index("[") : line.index("]") + 1])
        assert f"{by_dijkstra(problem, 0, [problem.stops[k] for k in stops]):.1f} through" in line
        served += stops[1:-1]
    assert sorted(served) == list(range(1, 13))
