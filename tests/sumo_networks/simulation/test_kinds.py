"""Every kind of junction and controller that netconvert builds, against the real sumo."""

import xml.etree.ElementTree as ET
from statistics import mean

import pytest
from support.networks import trips_in_sumo
from support.scenes import KINDS, scene
from support.simulations import loaded

# These miss the 15% under heavy traffic. docs/junctions.md states each difference and its bound.
KNOWN_MISSES = {("priority_stop", 1): 0.2, ("right_before_left", 2): 0.25, ("roundabout", 2): 0.2}


def mean_trips(net, routes_file):
    simulator, routes, _ = loaded(net, routes_file)
    ours = [simulator.run(routes, seed).mean_trip(simulator.fleet) for seed in range(10)]
    theirs = [mean(trips_in_sumo(net, routes_file, "--seed", seed).values()) for seed in range(5)]
    return mean(ours), mean(theirs)


@pytest.mark.slow
@pytest.mark.parametrize("lanes", [1, 2])
@pytest.mark.parametrize("kind", KINDS)
def test_light_and_heavy_traffic(tmp_path, kind, lanes):
    ours, light = mean_trips(*scene(tmp_path, kind, lanes, 0.4))
    assert ours == pytest.approx(light, rel=0.08)
    ours, heavy = mean_trips(*scene(tmp_path, kind, lanes, 1))
    assert heavy > light
    # Near its capacity, a small error in a junction's capacity is a large one in its delay.
    assert ours == pytest.approx(heavy, rel=KNOWN_MISSES.get((kind, lanes), 0.15))


def test_queues_that_have_just_begun_to_grow_where_all_give_way_to_the_right(tmp_path):
    ours, theirs = mean_trips(*scene(tmp_path, "right_before_left", 2, 0.8))
    assert ours == pytest.approx(theirs, rel=0.15)


@pytest.mark.parametrize(("load", "left"), [(0.8, 0.4), (0.7, 0.6)])
def test_one_lane_with_heavy_left_turns_at_a_light(tmp_path, load, left):
    ours, theirs = mean_trips(*scene(tmp_path, "static", 1, load, left))
    assert theirs > 100
    assert ours == pytest.approx(theirs, rel=0.15)


@pytest.mark.parametrize(("kind", "lanes"), [("priority", 1), ("static", 1), ("static", 2)])
def test_steady_drivers_meet_in_a_junction_as_in_sumo(tmp_path, kind, lanes):
    """The demand comes in bursts, so that one late vehicle cannot upset all that follow."""
    net, routes_file = scene(tmp_path, kind, lanes, 1)
    root = ET.parse(routes_file).getroot()
    for vehicle in root:
        burst, second = divmod(int(vehicle.get("depart")), 25)
        vehicle.attrib |= {"depart": str(450 * burst + second), "departLane": "best"}
    steady = {"sigma": "0", "speedDev": "0", "lcSpeedGain": "0", "lcKeepRight": "0"}
    root.insert(0, ET.Element("vType", steady, id="DEFAULT_VEHTYPE"))
    ET.ElementTree(root).write(routes_file)
    simulator, routes, _ = loaded(net, routes_file)
    arrives, theirs = simulator.run(routes, 0).arrives, trips_in_sumo(net, routes_file)
    same = [
        (arrive - vehicle.depart) / 1000 == theirs[vehicle.id]
        for vehicle, arrive in zip(simulator.fleet.vehicles, arrives, strict=True)
    ]
    assert mean(same) >= 0.9
