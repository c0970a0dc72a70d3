"""What retiming finds, judged by the real sumo."""

import re
import xml.etree.ElementTree as ET
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import mean

import pytest
from distributed import Client
from support.arterials import arterial, traffic
from support.networks import city, demand, trips_in_sumo

import signalcab
from signalcab.sumo.retiming.comparison import verdict

WAVE = (0, 30, 0, 30, 0)


def mean_trip(net, routes, *flags):
    return mean(trips_in_sumo(net, routes, *flags).values())


@pytest.mark.parametrize("narrowing", [["--offsets-only"], []])
@pytest.mark.slow
def test_it_finds_the_green_wave_of_an_arterial(cli, narrowing):
    routes = traffic(100, 60)
    perfect = mean_trip(arterial(WAVE), routes)
    net = arterial((0, 0, 13, 5, 50))
    assert mean_trip(net, routes) > 1.25 * perfect
    flags = ["-n", net, "-r", routes, "--effort", 0.3, *narrowing]
    assert cli("retime", *flags, "-o", "new.xml").code == 0
    assert mean_trip(net, routes, "-a", "new.xml") < 1.02 * perfect
    if narrowing:
        offsets = dict.fromkeys("abcde", 0) | {
            logic.get("id"): float(logic.get("offset"))
            for logic in ET.parse("new.xml").iter("tlLogic")
        }
        steps = [(offsets[b] - offsets[a]) % 60 for a, b in zip("abcd", "bcde", strict=True)]
        assert steps == pytest.approx([30] * 4, abs=5)
        others = traffic(100, 60, seed=2)
        after = mean_trip(net, others, "-a", "new.xml")
        assert after < 1.02 * mean_trip(arterial(WAVE), others)


def test_lights_that_cannot_be_bettered_are_kept(cli):
    flags = ["-n", arterial(WAVE), "-r", traffic(100, 60), "--offsets-only", "--effort", 0.3]
    done = cli("retime", *flags, "-o", "new.xml")
    assert "Kept the given lights, as no timing found is clearly better" in done.err
    assert "tlLogic" not in Path("new.xml").read_text()


def test_one_run_that_locks_up_leaves_a_gain_in_doubt_until_there_are_more():
    assert verdict([75] * 4, [107, 58, 57, 58]) == "unsure"
    assert verdict([75] * 16, [107, *[58] * 15]) == "better"
    assert verdict([75] * 4, [74] * 4) == "no better"


@pytest.mark.slow
def test_no_side_street_is_starved(cli):
    """The main street is overloaded, so the mean trip would gain from all the green it can get."""
    net, routes = arterial(), traffic(420, 25)
    flags = ["-n", net, "-r", routes, "--min-cycle", 120, "--effort", 0.3]
    assert "Retimed 5 lights" in cli("retime", *flags, "-o", "new.xml").err
    routes = traffic(0, 1000, seconds=36_000)  # Enough of them for the means to be sure.
    before, after = trips_in_sumo(net, routes), trips_in_sumo(net, routes, "-a", "new.xml")
    for side in "fghij":
        names = re.findall(f'id="([0-9]+)"[^/]*edges="{side}', routes.read_text())
        assert 0 < mean(after[name] - before[name] for name in names) <= 30


def test_trips_get_routes_that_go_with_the_new_lights(cli):
    flags = demand(net := city(4), 300, 400)
    assert cli("route", *flags, "-o", "before.xml").code == 0
    done = cli("retime", *flags, "-o", "new.xml", "--routes-output", "after.xml", "--effort", 0.3)
    assert done.code == 0
    assert mean_trip(net, "after.xml", "-a", "new.xml") < 0.85 * mean_trip(net, "before.xml")


def test_given_routes_stay(cli):
    flags = ["-n", arterial(), "-r", traffic(30, 10), "--routes-output", "out.xml"]
    assert cli("retime", *flags, "-o", "new.xml", "--effort", 0.1).code == 0
    given, written = (
        re.findall('edges="(.*?)"', Path(name).read_text()) for name in ("routes.xml", "out.xml")
    )
    assert written == given


def test_with_sumo_as_the_judge_the_figures_are_its_own():
    """These drivers never vary, so every seed of sumo's gives the same trips."""
    net, routes = arterial(), traffic(60, 30)
    figures = signalcab.load_network(net).retime(routes, "new.xml", simulator="sumo", effort=0.1)
    in_sumo = mean_trip(net, routes), mean_trip(net, routes, "-a", "new.xml")
    assert figures == pytest.approx(in_sumo, abs=0.01)
    assert figures[1] < figures[0]


def test_the_bytes_do_not_depend_on_where_the_work_is_done(cli):
    flags = demand(net := city(3), 100, 200)
    for threads in (1, 3):
        more = ["--routing-threads", threads, "--effort", 0.1]
        assert cli("retime", *flags, "-o", f"{threads}.xml", *more).code == 0
    network = signalcab.load_network(net)
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        network.retime("trips.xml", "pool.xml", effort=0.1, executor=pool)
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        dask = client.get_executor()
        network.retime("trips.xml", "dask.xml", effort=0.1, executor=dask)
    [written] = {Path(f"{name}.xml").read_bytes() for name in (1, 3, "pool", "dask")}
    assert b"tlLogic" in written
