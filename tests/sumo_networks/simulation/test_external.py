"""The real sumo behind the simulators' interface."""

import os
import sys
from pathlib import Path

import psutil
import pytest
from support.networks import city, demand, route_of, tool, trips_in_sumo, vehicles, write
from support.simulations import loaded

from signalcab.sumo.simulation import external


@pytest.fixture
def files():
    return demand(city(3), 80, 200)


def fake_sumo(monkeypatch, script):
    path = Path("fake-sumo").absolute()
    path.write_text(f"#!{sys.executable}\n{script}")
    path.chmod(0o755)
    monkeypatch.setenv("SUMO_BINARY", str(path))


def test_the_results_are_sumos_own(files):
    tool("duarouter", *files, "-o", "given.xml")
    simulator, routes, _ = loaded("net.xml", "given.xml", in_sumo=True)
    results = simulator.run(routes, 7)
    ours = {
        vehicle.id: (arrive - vehicle.depart) / 1000
        for vehicle, arrive in zip(simulator.fleet.vehicles, results.arrives, strict=True)
    }
    assert ours == trips_in_sumo("net.xml", "given.xml", "--seed", 7)


def test_costs_come_from_sumo_and_the_users_outputs_are_left_alone(cli, files, monkeypatch):
    monkeypatch.delenv("SUMO_HOME", raising=False)
    loop = '<inductionLoop id="d" lane="A0B0_0" pos="9" period="60" file="counts.xml"/>'
    additional = write(Path("add.xml"), "additional", loop, '<edgeData id="e" file="edges.xml"/>')
    Path("counts.xml").write_text("mine")
    steady = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0" jmDriveAfterRedTime="999"/>'
    Path("trips.xml").write_text(Path("trips.xml").read_text().replace(">", f">{steady}", 1))
    before = {*os.listdir(), "out.xml"}
    done = cli("route", *files, "-a", additional, "-o", "out.xml", "--simulator", "sumo")
    assert (done.code, {*os.listdir()}, Path("counts.xml").read_text()) == (0, before, "mine")
    costs = {name: route_of(vehicle)[1] for name, vehicle in vehicles("out.xml").items()}
    assert costs == pytest.approx(trips_in_sumo("net.xml", "out.xml"), abs=1)
    assert "--simulator sumo" not in done.err
    assert "--simulator sumo lets" in cli("route", *files, "-o", "out.xml").err


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "SUMO_BINARY: expected a program, found 'nowhere'"),
        ("raise SystemExit('Error: no licence')", "sumo failed: Error: no licence"),
        ("pass", "sumo failed: exit code 0, and no output"),
    ],
)
def test_a_missing_or_failing_sumo_leaves_the_output(cli, files, monkeypatch, script, message):
    monkeypatch.setenv("SUMO_BINARY", "nowhere")
    if script:
        fake_sumo(monkeypatch, script)
    Path("out.xml").write_text("before")
    done = cli("route", *files, "-o", "out.xml", "--simulator", "sumo")
    assert (done.code, Path("out.xml").read_text()) == (2, "before")
    assert message in done.err


def test_an_interrupt_stops_sumo(files, monkeypatch):
    tool("duarouter", *files, "-o", "given.xml")
    mark = Path("pid").absolute()
    fake_sumo(monkeypatch, f"import os, time\nos.mkdir(f'{mark}{{os.getpid()}}')\ntime.sleep(99)")
    simulator, routes, _ = loaded("net.xml", "given.xml", in_sumo=True)

    def interrupt(_):
        if any(Path().glob("pid*")):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulator.run(routes, 1, None, interrupt)
    assert not psutil.pid_exists(int(next(Path().glob("pid*")).name[3:]))


def test_a_run_that_never_ends_is_stopped(monkeypatch):
    net = city(3)
    slow = '<vType id="s" maxSpeed="0.001"/><vehicle id="v" type="s" depart="0">'
    write(Path("given.xml"), "routes", slow + '<route edges="A1B1"/></vehicle>')
    monkeypatch.setattr(external, "_LONGEST_CLEARING", 200_000)
    simulator, routes, _ = loaded(net, "given.xml", in_sumo=True)
    assert list(simulator.run(routes, 1).arrives) == [200_000]
