"""Whole demands: what the modeller gets."""

import csv
import json
import re
import xml.etree.ElementTree as ET
from array import array
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import pytest
from support.networks import (
    city,
    converted,
    demand,
    program,
    route_of,
    tool,
    trips_in_sumo,
    vehicles,
    write,
)
from support.simulations import scenario_of

import signalcab
from signalcab.sumo.assignment import heuristic_weight
from signalcab.sumo.assignment.costs import LinkCosts
from signalcab.sumo.assignment.objectives import goal_of
from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.assignment.turns import TurnTables
from signalcab.sumo.formats import xmltext
from signalcab.sumo.model.settings import QUIET
from signalcab.sumo.model.vehicle_types import VehicleType
from signalcab.sumo.verbs.route import route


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
    assert re.search(r"s at red lights and [\d.]+ s in queues.\n.*\nThe worst junctions", summary)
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


def test_a_vehicle_in_an_empty_network_gets_the_exact_route(cli):
    files = demand(city(4), 20, 40_000)
    cli("route", *files, "-o", "traffic.xml")
    cli("route", *files, "-o", "alone.xml", "--alone")
    assert Path("traffic.xml").read_bytes() == Path("alone.xml").read_bytes()


def test_too_much_demand_gets_a_warning_that_says_where(cli, grid):
    flow = '<flow id="f" end="600" period="0.5" from="A0B0" to="B0C0"/>'
    done = cli("route", "-n", grid, "-r", write(Path("t.xml"), "routes", flow), "-o", "out.xml")
    assert "warning: the network cannot carry this demand at edge 'A0B0'" in done.err


def test_ctrl_c_while_writing_leaves_the_output_as_it_was(cli, monkeypatch):
    files, write_whole, written = demand(city(3), 20, 20), xmltext.write_whole, []

    def cut_short(path, chunks, *more):
        def interrupted():
            for chunk in chunks:
                written.append(chunk)
                yield chunk
                if b"<vehicle" in chunk:
                    raise KeyboardInterrupt

        write_whole(path, interrupted(), *more)

    Path("out.xml").write_text("before")
    before = sorted(Path().iterdir())
    monkeypatch.setattr(xmltext, "write_whole", cut_short)
    assert cli("route", *files, "-o", "out.xml").code == 130
    assert b"<vehicle" in written[-1]
    assert (Path("out.xml").read_text(), sorted(Path().iterdir())) == ("before", before)


def test_a_u_turn_is_not_put_off_to_a_later_junction(cli, tmp_path):
    """On this stub it has a blocking penalty, but that is no reason to pass a junction twice."""
    nodes = "A:0:0 B:200:0 C:220:0 D:300:0 E:500:0 N:200:99 M:220:-99 K:300:99"
    pairs = ["AB", "BC", "CD", "DE", "BN", "CM", "DK"]
    net = converted(tmp_path, nodes, pairs + [pair[::-1] for pair in pairs])
    stream = '<flow id="f" end="300" period="10" from="ED" to="BA"/>'
    trips = write(
        tmp_path / "t.xml", "routes", stream, '<trip id="u" depart="99" from="BC" to="BA"/>'
    )
    cli("route", "-n", net, "-r", trips, "-o", "out.xml")
    assert route_of(vehicles("out.xml")["u"])[0] == "BC CB BA"


def routed_with(output="out.xml", iterations=None, **parameters):
    """The convergence of routing trips.xml on net.xml with those parameters changed."""
    scenario = scenario_of("net.xml", "trips.xml", iterations=iterations)
    routed = route(scenario, QUIET, PARAMETERS._replace(**parameters))
    routed.write(output)
    return routed.convergence


@pytest.mark.parametrize(("count", "is_iterated"), [(40, False), (900, True)])
def test_a_large_demand_is_iterated_only_if_it_queues(count, is_iterated):
    files = demand(net := city(5, "--grid.length", 200), count, 900)
    convergence = routed_with(large_demand=0)
    assert (len(convergence.iterations) > 1) == is_iterated
    tool("duarouter", *files, "-o", "plain.xml")
    ours, plain = (mean(trips_in_sumo(net, name).values()) for name in ("out.xml", "plain.xml"))
    assert ours < plain


def test_costly_iterations_stop_sooner_in_light_traffic_unless_a_limit_is_given():
    demand(city(6, "--grid.length", 200), 300, 900)
    usual = routed_with()
    budget = 4.5 * 300 * usual.iterations[0].mean_trip
    hurried = routed_with(most_light_driving=budget)
    assert 2 <= len(hurried.iterations) < len(usual.iterations)
    assert hurried.iterations == usual.iterations[: len(hurried.iterations)]
    assert (hurried.stop_reason, usual.stop_reason) == ("iterations", "converged")
    assert routed_with(iterations=36, most_light_driving=budget) == usual


def test_converged_means_a_gap_below_the_bound():
    demand(city(4, "--grid.length", 200), 300, 600)
    usual = routed_with()
    assert (usual.stop_reason, usual.gap < 0.05) == ("converged", True)
    assert routed_with(converged_gap=usual.gap) == usual._replace(stop_reason="no progress")


def test_with_no_time_left_the_routes_so_far_are_written(cli):
    files = demand(net := city(4, "--grid.length", 200), 300, 600)
    summary = cli("route", *files, "-o", "out.xml", "--max-seconds", 0).err
    assert re.search(r"not converged after 1 iteration, .*; it reached --max-seconds", summary)
    assert len(trips_in_sumo(net, "out.xml")) == 300


def test_the_extra_weight_is_the_least_that_fits_the_budget():
    def effort(_, extra):
        return 5000 if extra < 0.12 else 1000

    weights = [
        heuristic_weight.extra_weight(range(999), trips, 50_000, effort, PARAMETERS)
        for trips in (500_000, 100_000)
    ]
    assert weights == pytest.approx([0.15, 0])


def test_weighted_routes_differ_but_sumo_drives_them_all():
    demand(net := city(6), 200, 400)
    routed_with("usual.xml")
    routed_with("weighted.xml", most_links=200 * 15)
    assert Path("weighted.xml").read_bytes() != Path("usual.xml").read_bytes()
    usual, weighted = (trips_in_sumo(net, name) for name in ("usual.xml", "weighted.xml"))
    assert len(weighted) == 200
    assert mean(weighted.values()) < 1.25 * mean(usual.values())


def test_the_search_is_weighted_from_2000_edges_on_and_loses_little():
    demand(net := city(23), 150, 30)
    graph = signalcab.load_network(net)._graphs[VehicleType().traffic_profile]
    assert len(graph.speeds) == 2024
    assert heuristic_weight.usual_weight(graph, False, PARAMETERS) > 1.1
    means = []
    for least_edges in (2000, 2025):
        routed_with(least_weighted_edges=least_edges)
        means.append(mean(trips_in_sumo(net, "out.xml").values()))
    assert means[0] != means[1]
    assert means[0] < 1.08 * means[1]


@pytest.mark.core
def test_a_delay_is_shrunk_towards_the_wider_means_and_fades(tmp_path):
    net = converted(tmp_path, "W:-300:0 X:0:0 E:300:0", ["WX", "XE"])
    graphs = signalcab.load_network(net)._graphs
    costs = LinkCosts(
        TurnTables(graphs.roads, PARAMETERS), 0, 10**6, 1, goal_of("system", PARAMETERS), PARAMETERS
    )
    road_map = graphs[VehicleType().traffic_profile].map
    # One vehicle reaches the line at 20 s, leaves it at 36 s, and holds up others for 32 s.
    costs.open(
        array("i", [0, 1]),
        array("q", [36_000, 60_000]),
        array("q", [20_000, 0]),
        array("H", [0, 0]),
        array("f", [32, 0]),
    )
    costs.enter(road_map, 0, 2, 0, 1)
    assert list(costs.edge_ticks[:3]) == [20_000, 0, 16_000]

    def shrunk(value, weight, levels):
        guess = 0
        for _ in range(levels):
            guess = (weight * value + 3 * guess) / (weight + 3)
        return guess

    for weight in (1, 0.75):
        costs.settle()
        # Its kind's mean, its edge's, its turn's, and its own.
        assert costs.delays.delays[0] == pytest.approx(shrunk(16_000, weight, 4))
        assert costs.delays.marginal_costs[0] == pytest.approx(shrunk(32_000, weight, 2))


def test_the_summary_and_the_csv_say_how_far_the_iterations_got(cli):
    files = [
        *demand(city(4, "--grid.length", 200), 400, 600),
        "-o",
        "out.xml",
        "--convergence-output",
        "steps.csv",
    ]
    summary = cli("route", *files, "--iterations", 2).err
    assert "System optimum: not converged after 2 iterations, with a relative gap of" in summary
    summary = cli("route", *files).err
    rows = list(csv.DictReader(Path("steps.csv").read_text().splitlines()))
    assert f"System optimum: converged after {len(rows)} iterations" in summary
    assert [*rows[0]] == ["iteration", "mean_trip", "relative_gap", "share_moved", "teleports"]
    for column in ("mean_trip", "relative_gap", "share_moved"):  # One run's mean trip is noisy.
        assert min(float(row[column]) for row in rows[1:]) < float(rows[0][column])


def test_in_a_user_equilibrium_both_ways_take_about_as_long(cli, tmp_path):
    """The short way has a light that cannot carry everyone."""
    nodes = "O:-300:0 A:0:0 B:300:0 C:600:0 D:900:0 N:300:550"
    streets = ["OA", "AB", "BC", "CD", "AN", "NC"]
    net = converted(tmp_path, nodes, streets, "--tls.set", "B")
    lights = program("40:r 17:G 3:y", 'programID="1" type="static"', "B")
    additional = ["-a", write(Path("add.xml"), "additional", lights)]
    trips = write(Path("t.xml"), "routes", '<flow id="f" end="1800" period="4" from="OA" to="CD"/>')
    flags = ["--objective", "user", "--iterations", 100]
    flags += ["-n", net, *additional, "-r", trips, "-o", "out.xml"]
    ways = defaultdict(list)
    # At a saturated light, a few vehicles more or fewer move the time by a tenth.
    for seed in range(4):
        assert "User equilibrium: converged" in cli("route", *flags, "--seed", seed).err
        runs = [trips_in_sumo(net, "out.xml", *additional, "--seed", k) for k in range(3)]
        for name, vehicle in vehicles("out.xml").items():
            ways[route_of(vehicle)[0]].append(mean(taken[name] for taken in runs))
    short, long = ways["OA AB BC CD"], ways["OA AN NC CD"]
    assert min(len(short), len(long)) > 200
    assert mean(short) == pytest.approx(mean(long), rel=0.1)


def test_the_library_takes_the_same_choices(cli):
    files = demand(city(3), 60, 60)
    cli("route", *files, "-o", "cli.xml", "--objective", "user", "--iterations", 3, "--seed", 5)
    network = signalcab.load_network("net.xml")
    network.write_routes("trips.xml", "api.xml", objective="user", iterations=3, seed=5)
    assert Path("api.xml").read_bytes() == Path("cli.xml").read_bytes()
    for bad in ({"objective": "best"}, {"iterations": 0}, {"simulator": 1}, {"seed": "1"}):
        with pytest.raises(signalcab.InputError, match=f"{next(iter(bad))}: expected"):
            next(network.itineraries("trips.xml", **bad))


@pytest.mark.parametrize("departs", [(22, 208), range(0, 900, 11)])
def test_nobody_turns_round_to_dodge_a_red(cli, tmp_path, departs):
    pairs = [f"{a}{b}" for arm in "NESW" for a, b in ((arm, "C"), ("C", arm))]
    nodes = "C:0:0 N:0:100 E:100:0 S:0:-100 W:-100:0"
    net = converted(tmp_path, nodes, [f'{p} numLanes="2"' for p in pairs], "--tls.set", "C")
    lights = program(f"9:{'GGGGG' + 'r' * 15} 80:{'rrrGG' + 'g' * 15}", 'programID="1"', "C")
    trips = [f'<trip id="{k}" depart="{k}" from="NC" to="CS"/>' for k in departs]
    files = ["-n", net, "-a", write(Path("add.xml"), "additional", lights), "-o", "out.xml"]
    files += ["-r", write(Path("t.xml"), "routes", *trips)]
    for flags, is_direct in (["--alone"], False), ([], True):
        assert cli("route", *files, *flags).code == 0
        ways = {route_of(vehicle)[0] for vehicle in vehicles("out.xml").values()}
        assert (ways == {"NC CS"}) == is_direct


FORK = "O:-100:0 A:0:0 B:300:0 C:600:0 D:700:0 N:300:{}"


@pytest.mark.parametrize(
    "preferences",
    [
        ['routingType="cobbles" priority="0.1"'],
        ['routingType="cobbles" priority="0.95"'],
        ['routingType="wide" priority="3"'],
        ['routingType="cobbles" priority="0.1" vClasses="truck"'],
        ['routingType="cobbles" priority="0.1"', 'routingType="cobbles" priority="1" vTypes="t"'],
    ],
)
def test_preferences_are_honoured_as_by_duarouter(cli, tmp_path, preferences):
    streets = ["OA", 'AB routingType="cobbles"', "BC", "CD", 'AN routingType="wide"', "NC"]
    net = converted(tmp_path, FORK.format(250), streets)
    additional = write(Path("add.xml"), "additional", *(f"<preference {p}/>" for p in preferences))
    trips = ['<trip id="car" depart="0"', '<trip id="truck" type="t" depart="999"']
    trips = ['<vType id="t" vClass="truck"/>', *(f'{t} from="OA" to="CD"/>' for t in trips)]
    files = ["-n", net, "-a", additional, "-r", write(Path("t.xml"), "routes", *trips)]
    tool("duarouter", *files, "-o", "dua.xml")
    assert "note" not in cli("route", *files, "-o", "out.xml").err
    ours, theirs = (
        [vehicle.find("route").get("edges") for vehicle in vehicles(name).values()]
        for name in ("out.xml", "dua.xml")
    )
    assert ours == theirs


@pytest.mark.parametrize(("bulge", "way"), [(30, "OA AN NC CD"), (400, "OA AB BC CD")])
def test_a_side_street_must_save_more_than_a_little(cli, tmp_path, bulge, way):
    types = write(tmp_path / "types.xml", "types", '<type id="highway.residential" speed="13.89"/>')
    side = [f'{name} type="highway.residential"' for name in ("AB", "BC")]
    net = converted(tmp_path, FORK.format(bulge), ["OA", *side, "CD", "AN", "NC"], "-t", types)
    trips = write(Path("t.xml"), "routes", '<flow id="f" end="300" period="30" from="OA" to="CD"/>')
    cli("route", "-n", net, "-r", trips, "-o", "out.xml")
    assert {route_of(vehicle)[0] for vehicle in vehicles("out.xml").values()} == {way}
