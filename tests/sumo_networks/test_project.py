"""A project in Python: values in, values out."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import mean

import pandas as pd
import pytest
from support.networks import city, demand, program, write

import signalcab
from signalcab.sumo.formats.expansion import redrawn


@pytest.fixture
def project():
    demand(net := city(3, "--grid.length", 150), 150, 400)
    return signalcab.load_project(net=net, routes="trips.xml")


def test_tables_are_rows_that_pandas_takes(project):
    result = project.simulate(seeds=3)
    trips, edges, lights = map(pd.DataFrame, (result.trips, result.edges, result.lights))
    assert (len(trips), sorted(set(trips.seed)), len(lights)) == (450, [0, 1, 2], 27)
    assert (trips.duration + trips.depart_delay).mean() == pytest.approx(result.mean_trip)
    assert (trips.time_loss + trips.depart_delay).mean() == pytest.approx(
        result.mean_delay, abs=0.01
    )
    assert edges.departed.sum() == edges.arrived.sum() == 450
    assert lights.vehicles.sum() == edges.left.sum() == edges.entered.sum()


def test_values_are_immutable_and_survive_pickling_and_their_files(project):
    Path("net.xml").unlink()
    Path("trips.xml").unlink()
    values = project, project.simulate(2), project.route(iterations=2), project.retime(effort=0.05)
    copies = pickle.loads(pickle.dumps(values))
    assert [*map(repr, copies)] == [*map(repr, values)]
    assert copies[0].simulate(2) == copies[1] == values[1]
    for value in values:
        assert len(repr(value)) < 110
        with pytest.raises(AttributeError):
            value.mean_trip = 1


def test_a_chain_of_calls_gives_what_files_between_them_give(project):
    routed = project.scaled(1.5).route()
    timed = routed.project.retime(effort=0.1)
    routed.write_routes("routes.xml")
    timed.write_programs("timed.xml")
    by_files = signalcab.load_project(net="net.xml", routes="routes.xml")
    assert by_files.simulate(4) == timed.before
    assert routed.mean_trip == pytest.approx(by_files.simulate(len(routed.seeds)).mean_trip)
    assert timed.after.mean_trip < timed.before.mean_trip
    for changed in (
        by_files.with_files(additional="timed.xml"),
        by_files.with_programs(timed.programs),
        timed.project,
    ):
        assert changed.simulate(4) == timed.after
    assert (len(timed.before.trips), len(project.simulate().trips)) == (4 * 225, 150)


def test_a_program_can_be_changed_without_xml(project):
    [old] = [own for own in project.programs if own.light == "B1"]
    phases = tuple(
        phase._replace(duration=9) if phase.duration > 9 else phase for phase in old.phases
    )
    text = program(
        " ".join(f"{p.duration}:{p.state}" for p in phases),
        f'type="static" programID="x" offset="{old.offset}"',
        "B1",
    )
    by_file = project.with_files(additional=write(Path("a.xml"), "additional", text))
    assert (
        project.with_programs([old._replace(phases=phases)]).simulate()
        == by_file.simulate()
        != project.simulate()
    )
    for bad, words in (
        (old._replace(light="Q"), "no traffic light"),
        (old._replace(phases=(signalcab.SignalPhase(5, "G"),)), "too few"),
    ):
        with pytest.raises(signalcab.InputError, match=words):
            project.with_programs([bad])


def test_an_executor_changes_nothing_and_each_seed_draws_the_flows_anew(project):
    flow = '<flow id="f" end="400" probability="0.1" from="A0B0" to="B1B2"/>'
    project = project.with_files(routes=write(Path("f.xml"), "routes", flow))
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        result = project.simulate(4, executor=pool)
    assert result == project.simulate(4)
    assert result.seeds[2:] == project.simulate(2, seed=2).seeds
    assert len({run.vehicles for run in result.seeds}) > 1
    assert mean(run.vehicles for run in result.seeds) == pytest.approx(150 + 40, abs=10)


def test_drawing_only_the_types_anew_gives_what_reading_anew_does(project):
    kinds = (
        '<vTypeDistribution id="d"><vType id="a" length="4"/><vType id="b" vClass="bus"/>'
        "</vTypeDistribution>"
    )
    vehicles = [
        f'<vehicle id="{k}" type="d" depart="{k}"><route edges="A0B0 '
        f'B0{"C0" if k % 3 else "B1"}"/></vehicle>'
        for k in range(40)
    ]
    files = {"net": "net.xml", "routes": write(Path("r.xml"), "routes", kinds, *vehicles)}
    first, other = (
        signalcab.load_project(**files, options={"seed": seed})._scenario.demand for seed in (1, 2)
    )
    assert len(first.drawn_types) == 40
    assert (
        [v[:3] for v in redrawn(first, 2).vehicles]
        == [v[:3] for v in other.vehicles]
        != [v[:3] for v in first.vehicles]
    )


@pytest.mark.parametrize(
    ("verb", "bad"),
    [
        ("simulate", {"seeds": 0}),
        ("simulate", {"simulator": "x"}),
        ("simulate", {"seed": -1}),
        ("route", {"max_seconds": "1"}),
        ("retime", {"adaptive": True}),
        ("retime", {"weights": {"bus": -1}}),
        ("scaled", {"factor": float("nan")}),
    ],
)
def test_bad_arguments_are_named(project, verb, bad):
    with pytest.raises(signalcab.InputError, match=f"^{next(iter(bad))}: "):
        getattr(project, verb)(**bad)
