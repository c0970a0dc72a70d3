"""The simulation's invariants, and each of its parts on its own."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from statistics import mean

import pytest
from support.networks import city, converted, demand, program, tool, trips_in_sumo, write
from support.simulations import loaded

from signalcab.sumo.simulation import builtin
from signalcab.sumo.simulation.draws import typical
from signalcab.sumo.simulation.state.layout import LaneLayout

STEADY = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
FOREVER = 10**9


def given(*vehicles):
    """Each is a departure, edges, and perhaps more attributes and children."""
    texts = [
        f'<vehicle id="{k}" depart="{depart}" {"".join(more[:1])}><route edges="{edges}"/>'
        f"{''.join(more[1:])}</vehicle>"
        for k, (depart, edges, *more) in enumerate(vehicles)
    ]
    return write(Path("given.xml"), "routes", STEADY, *texts)


def trips(simulator, results):
    return [(a - d) / 1000 for a, d in zip(results.arrives, simulator.fleet.departs, strict=True)]


def in_both(net, routes_file, *additional):
    """Each vehicle's trip in our simulation, and in sumo."""
    simulator, routes, _ = loaded(net, routes_file, *additional)
    flags = [flag for path in additional for flag in ("-a", path)]
    theirs = trips_in_sumo(net, routes_file, *flags)
    ours = trips(simulator, simulator.run(routes, 1))
    return ours, [theirs[vehicle.id] for vehicle in simulator.fleet.vehicles]


def busy_city(seed):
    net = city(3, "--grid.length", 60, "-L", 1 + seed % 2)
    tool("duarouter", *demand(net, 300, 200, seed), "-o", "given.xml")
    return net


@pytest.mark.parametrize("seed", range(4))
def test_no_vehicle_is_lost_overlaps_another_or_passes_a_red(seed):
    net = busy_city(seed)
    simulator, routes, roads = loaded(net, "given.xml")
    layout, root = LaneLayout(roads, simulator.fleet.classes), ET.parse(net).getroot()
    programs = {
        logic.get("id"): (
            int(logic.get("offset")),
            [p.get("state") for p in logic for _ in range(int(p.get("duration")))],
        )
        for logic in root.iter("tlLogic")
    }
    links = {
        tuple(map(way.get, ("from", "fromLane", "to", "toLane"))): way.attrib
        for way in root.iterfind("connection[@tl]")
    }
    run, results = simulator.start(routes, seed)
    vehicles, before, crossings = run.vehicles, {}, defaultdict(int)
    while run.recorder.arrived < 300:
        run.advance(1, FOREVER)
        lanes = defaultdict(list)
        for k, lane in enumerate(vehicles.lanes):
            was_on, entry, odometer = before.get(k, (-1, -1, 0))
            before[k] = lane, vehicles.connections[k], vehicles.odometers[k]
            if lane < 0:
                continue
            lanes[lane].append(vehicles.positions[k])
            # The stop line lies before any place at which a turn waits inside the junction.
            if 0 <= was_on < layout.road_lanes <= lane and vehicles.odometers[k] - odometer < 20:
                way = layout.ways[entry]
                ends = roads.edges[way.source].id, roads.edges[way.target].id
                link = links[ends[0], str(way.from_lane), ends[1], str(way.to_lane)]
                offset, states = programs[link["tl"]]
                state = states[(vehicles.now - 1 - offset) % len(states)]
                assert state[int(link["linkIndex"])] != "r"
                crossings[len(way.inside)] += 1
        for lane, positions in lanes.items():
            assert max(positions) <= layout.lanes[lane].length
            assert all(ahead - behind > 4.99 for behind, ahead in pairwise(sorted(positions)))
    assert min(crossings[1], crossings[2]) > 50
    times = zip(simulator.fleet.departs, results.enters, results.arrives, strict=True)
    assert all(depart <= enter <= arrive for depart, enter, arrive in times)
    assert max(vehicles.lanes) == -1


@pytest.mark.core
def test_threads_that_share_a_step_change_nothing(monkeypatch):
    net = city(3, "-L", 2)
    tool("duarouter", *demand(net, 60, 30), "-o", "given.xml")
    simulator, routes, _ = loaded(net, "given.xml")
    monkeypatch.setattr(builtin, "_LEAST_SHARED", 1)
    monkeypatch.setattr(builtin, "_SLICE", 100)
    assert simulator.run(routes, 1, threads=3) == simulator.run(routes, 1)
    assert simulator.run(routes, 2) != simulator.run(routes, 1)


@pytest.fixture
def street(tmp_path):
    return converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ["WX", "XE"], "--tls.set", "X")


def light(phases):
    text = program(phases, 'programID="1" type="static"', "X")
    return write(Path("add.xml"), "additional", text)


@pytest.mark.core
def test_following_matches_sumo_to_the_second(street):
    routes_file, lights = given(*((2 * k, "WX XE") for k in range(12))), light("50:r 37:G 3:y")
    ours, theirs = in_both(street, routes_file, lights)
    assert len(ours) == 12
    assert ours == pytest.approx(theirs, abs=1)


@pytest.mark.core
def test_a_vehicle_is_teleported_after_five_minutes(street):
    routes_file, lights = given((0, "WX XE")), light("900:r 9:G")
    simulator, routes, roads = loaded(street, routes_file, lights)
    results = simulator.run(routes, 1)
    theirs = trips_in_sumo(street, routes_file, "-a", lights)["0"]
    assert trips(simulator, results) == pytest.approx([theirs], abs=5)
    assert (theirs < 400, results.teleports[roads.edge_indices["WX"]]) == (True, 1)


@pytest.mark.parametrize("parking", ["false", "true"])
def test_a_stop_holds_up_the_lane_unless_it_is_off_the_road(street, parking):
    stop = f'<stop edge="WX" endPos="150" duration="400" parking="{parking}"/>'
    routes_file = given((0, "WX XE", "", stop), (200, "WX XE"))
    simulator, routes, _ = loaded(street, routes_file, lights := light("90:G"))
    results, theirs = simulator.run(routes, 1), trips_in_sumo(street, routes_file, "-a", lights)
    assert trips(simulator, results) == pytest.approx([theirs["0"], theirs["1"]], abs=3)
    assert results.stop_times[1] - results.stop_times[0] == 400_000
    assert not any(results.teleports)


def test_a_full_lane_does_not_hold_up_departures_onto_the_next(tmp_path):
    net = converted(tmp_path, "W:-50:0 X:0:0 E:300:0", ['WX numLanes="2"', 'XE numLanes="2"'])
    blocked = 'departLane="0" departSpeed="0"', '<stop lane="WX_0" endPos="8" duration="100"/>'
    routes_file = given(
        (0, "WX XE", *blocked), (5, "WX XE", blocked[0]), (6, "WX XE", 'departLane="1"')
    )
    simulator, routes, _ = loaded(net, routes_file)
    _, second, third = simulator.run(routes, 1).enters
    assert (second > 100_000, third) == (True, 6000)


def test_cars_change_lane_to_pass_a_bus_at_its_stop(tmp_path):
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ['WX numLanes="2"', 'XE numLanes="2"'])
    stop = '<stop lane="XE_0" endPos="99" duration="90"/>'
    routes_file = given((0, "WX XE", "", stop), (30, "WX XE", 'departLane="0"'))
    (_, ours), (_, theirs) = in_both(net, routes_file)
    assert ours == pytest.approx(theirs, abs=3)
    assert theirs < 50


def through(junctions):
    return " ".join(map("".join, pairwise(junctions.split())))


@pytest.fixture
def plain_grid():
    tool("netgenerate", "--grid", "--grid.number", 4, "--grid.length", 100, "-o", "net.xml")
    return Path("net.xml")


@pytest.mark.core
@pytest.mark.parametrize(
    "ways",
    [
        {0: "A2 B2 B1 C1", 1: "B3 B2 B1 C1", 8: "A3 B3 B2 B1 C1"},
        {0: "A1 B1 C1 C2 B2", 1: "D2 C2 C1 C0", 17: "D0 C0 C1 C2"},
    ],
)
def test_a_minor_road_waits_for_traffic_beyond_the_last_junction(plain_grid, ways):
    vehicles = [(depart, through(way)) for depart, way in ways.items()]
    ours, theirs = in_both(plain_grid, given(*vehicles))
    assert ours == pytest.approx(theirs, abs=1)
    assert theirs[0] > in_both(plain_grid, given(*vehicles[:2]))[1][0] + 10


def test_a_driver_brakes_for_a_turn_no_sooner_than_in_sumo(plain_grid):
    simulator, routes, _ = loaded(plain_grid, given((0, through("B1 B2 C2"))))
    trips_in_sumo(plain_grid, "given.xml", "--fcd-output", "trace.xml")
    run, _ = simulator.start(routes, 1)
    speeds = [float(state.get("speed")) for state in ET.parse("trace.xml").iter("vehicle")]
    for speed in speeds:
        run.advance(1, FOREVER)
        assert run.vehicles.speeds[0] == pytest.approx(speed, abs=0.1)
    assert min(speeds) < 7


@pytest.mark.parametrize("length", [5, 12])
def test_a_queue_lets_in_one_whose_lane_ends(tmp_path, length):
    edges = ['WX numLanes="2"', "XE", "XN"]
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0 N:0:300", edges, "--tls.set", "X")
    attributes = 'type="joining" departLane="0" departPos="200" departSpeed="0"'
    joining = [(61 + 8 * k, "WX XN", attributes) for k in range(3)]
    vehicles = sorted([*joining, *((2 * k, "WX XN") for k in range(60))])
    routes_file = given(*vehicles)
    kind = f'<vType id="joining" length="{length}" sigma="0" speedDev="0"/>'
    routes_file.write_text(routes_file.read_text().replace(STEADY, STEADY + kind))
    ours, theirs = in_both(net, routes_file, light("70:rr 17:GG 3:yy"))
    # One place further back may mean the next green, so places are compared and not times.
    arrivals = [
        [v[0] + trip for v, trip in zip(vehicles, side, strict=True)] for side in (ours, theirs)
    ]
    # One who gets in sooner leaves less of a gap for the next, so it is the mean that counts.
    places = [
        mean(sorted(side).index(side[vehicles.index(v)]) for v in joining) for side in arrivals
    ]
    assert places[0] == pytest.approx(places[1], abs=3)


def test_timings_can_be_replaced_between_runs(street):
    routes_file = given(*((9 * k, "WX XE") for k in range(20)))
    simulator, routes, roads = loaded(street, routes_file, light("50:r 37:G 3:y"))
    shifted = replace(roads.connections[0].signal.program, offset=40_000)
    before, after = simulator.run(routes, 1), simulator.run(routes, 1, {"X": shifted})
    lights = Path("add.xml")
    lights.write_text(lights.read_text().replace("programID", 'offset="40" programID'))
    theirs = trips_in_sumo(street, routes_file, "-a", lights)
    assert trips(simulator, after) == pytest.approx([theirs[str(k)] for k in range(20)], abs=1)
    assert simulator.run(routes, 1) == before != after


def test_typical_times_are_those_of_one_run_for_each_vehicle():
    simulator, routes, _ = loaded(busy_city(0), "given.xml")
    runs = [simulator.run(routes, seed) for seed in range(3)]
    chosen = typical([simulator.run(routes, 0), *runs[1:]], simulator.fleet)
    for k, (first, end) in enumerate(pairwise(routes.first_indices)):
        options = sorted((run.arrives[k], run.leaves[first:end]) for run in runs)
        assert chosen.arrives[k] == options[1][0]  # Of three, the middle one is nearest the mean.
        assert (chosen.arrives[k], chosen.leaves[first:end]) in options
