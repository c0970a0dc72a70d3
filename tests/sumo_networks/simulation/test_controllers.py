"""Signal programs of every kind at one junction, against the real sumo."""

from bisect import bisect
from pathlib import Path
from random import Random
from statistics import mean

import pytest
from support.controllers import (
    KINDS,
    PARKED,
    STEADY,
    arm_by_arm,
    files_of,
    junction,
    logic,
    nema,
    our_switches,
    random_program,
    started,
    switches_in_sumo,
    traffic,
)
from support.networks import trips_in_sumo

import signalcab

BUSY = [0.1, 0.02, 0.05, 0.02, 0.03, 0.01, 0.12, 0.03]
VARYING = {"minDur": 6, "maxDur": 30}


@pytest.fixture(scope="module")
def net(tmp_path_factory):
    return junction(tmp_path_factory.mktemp("junction"))


def in_both(net, elements, *additional, **more):
    files = net, *files_of(".", elements, *additional)
    return our_switches(*files, **more), switches_in_sumo(*files, **more)


@pytest.mark.parametrize("kind", KINDS)
def test_with_steady_drivers_lights_switch_when_they_do_in_sumo(net, kind):
    """A queue that stands half a metre off can cover a loop or not, and all after that differs."""
    same = 0
    for random in map(Random, range(8)):
        ours, theirs = in_both(net, traffic(random), random_program(kind, random), seconds=300)
        assert len(theirs) > 5
        same += ours == theirs
    assert same >= (8 if kind == "fixed" else 5)


@pytest.mark.parametrize("step", [0.1, 0.2, 0.5])
@pytest.mark.parametrize("kind", ["fixed", "actuated", "delay_based", "NEMA"])
def test_with_shorter_steps_the_first_switches_are_within_a_second_of_sumos(net, kind, step):
    random = Random(1)
    both = in_both(net, traffic(random), random_program(kind, random), step=step, seconds=100)
    for (our_step, ours), (their_step, theirs) in zip(both[0][:8], both[1][:8], strict=True):
        assert (ours, our_step * step) == (theirs, pytest.approx(their_step * step, abs=1))


@pytest.mark.filterwarnings("ignore:.*near locking up")
@pytest.mark.parametrize("seed", range(10, 12))
@pytest.mark.parametrize("kind", KINDS)
def test_with_random_drivers_the_mean_trip_is_sumos(net, kind, seed):
    random = Random(seed)
    routes, program = files_of(".", traffic(random, "", lorries=0.1), random_program(kind, random))
    theirs = mean(
        mean(trips_in_sumo(net, routes, "-a", program, "--seed", k).values()) for k in range(5)
    )
    ours = signalcab.load_project(net=net, routes=routes, additional=program).simulate(20)
    assert ours.mean_trip == pytest.approx(theirs, rel=0.08)


def actuated(parameters, green=None, skips=False, kind="actuated"):
    greens = [VARYING | (green or {}), *[VARYING] * 3]
    return logic(kind, arm_by_arm(greens, skips), parameters)


def delay_based(parameters):
    return actuated(parameters, kind="delay_based")


def skipping(parameters):
    return actuated(parameters, {"minDur": 60, "maxDur": 60}, skips=True)


def windowed(parameters):
    return actuated(parameters, {"earliestEnd": 20, "latestEnd": 25})


def free_nema(parameters):
    return nema({}, {"minRecall": "2,6"} | parameters)


def coordinated_nema(parameters):
    return free_nema({"coordinate-mode": "true", "total-cycle-length": 100} | parameters)


OWN_DETECTORS = (
    '<inductionLoop id="loop" lane="WX_0" pos="120" file="NUL"/>'
    '<laneAreaDetector id="area" lane="WX_0" pos="130" endPos="186" file="NUL"/>'
)


@pytest.mark.parametrize(
    ("program", "parameters"),
    [
        (actuated, {"max-gap": 5}),
        (actuated, {"max-gap:WX_0": 6}),
        (actuated, {"detector-gap": 0.5}),
        (actuated, {"passing-time": 4}),
        (actuated, {"detector-length": 15}),
        (actuated, {"detector-length:WX_0": 20}),
        (actuated, {"linkMinDur:0": 20}),
        (actuated, {"linkMaxDur:6": 6}),
        (actuated, {"vTypes": "lorry"}),
        (actuated, {"WX_0": "loop"}),
        (actuated, {"WX_0": "NO_DETECTOR"}),
        (windowed, {"coordinated": "true", "cycleTime": 90}),
        (skipping, {"inactive-threshold": 20}),
        (delay_based, {"detectorRange": 30}),
        (delay_based, {"minTimeloss": 30}),
        (delay_based, {"vTypes": "lorry"}),
        (delay_based, {"vTypes": "lorry", "extendMaxDur": "true"}),
        (delay_based, {"WX_0": "area"}),
        (free_nema, {"minRecall": "1,2,3,4"}),
        (free_nema, {"maxRecall": "4"}),
        (free_nema, {"detector-length": 50}),
        (free_nema, {"detector-length-leftTurnLane": 60}),
        (free_nema, {"WX_0": "area"}),
        (free_nema, {"crossPhaseSwitching:1": "4"}),
        (coordinated_nema, {"controllerType": "Type 170"}),
        (coordinated_nema, {"fixForceOff": "true"}),
    ],
    ids=lambda value: getattr(value, "__name__", str(value)),
)
def test_a_parameter_moves_the_switches_as_in_sumo(net, program, parameters):
    """Up to the first switch that it moves in sumo, and for three more."""
    elements = traffic(Random(3), rates=BUSY, lorries=0.1)
    plain = switches_in_sumo(net, *files_of(".", elements, program({})), seconds=300)
    ours, theirs = in_both(net, elements, OWN_DETECTORS, program(parameters), seconds=300)
    moved = next(k for k, switch in enumerate(theirs) if switch != plain[k])
    assert ours[: moved + 4] == theirs[: moved + 4]


def standing(edge, lane, position, depart=0, until=500):
    return (
        f'<vehicle id="{edge}{lane}" depart="{depart}" departLane="{lane}" departPos="{position}" '
        f'arrivalPos="{position}"><route edges="{edge}"/>'
        f'<stop lane="{edge}_{lane}" endPos="{position}" until="{until}"/></vehicle>'
    )


@pytest.mark.parametrize(
    ("program", "key", "option", "value"),
    [
        (actuated, "detector-length", "tls.actuated.detector-length", 25),
        (actuated, "jam-threshold", "tls.actuated.jam-threshold", 0.1),
        (delay_based, "detectorRange", "tls.delay_based.detector-range", 20),
    ],
)
def test_an_option_is_the_default_of_its_parameter(net, program, key, option, value):
    def mean_trip(parameters, options):
        routes, lights = files_of(".", traffic(Random(3), rates=[0.15] * 8), program(parameters))
        project = signalcab.load_project(net=net, routes=routes, additional=lights, options=options)
        return project.simulate(1).mean_trip

    assert mean_trip({}, {option: value}) == mean_trip({key: value}, {}) != mean_trip({}, {})


def test_a_waut_shows_programs_that_have_run_unseen_since_the_begin(net):
    fixed = logic("static", arm_by_arm([{}] * 4), offset=7, name="fixed")
    waut = (
        '<WAUT id="w" startProg="fixed"><wautSwitch time="55" to="drawn"/>'
        '<wautSwitch time="130" to="off"/><wautSwitch time="170" to="fixed"/></WAUT>'
        '<wautJunction wautID="w" junctionID="X"/>'
    )
    files = net, *files_of(".", [PARKED], fixed, actuated({}), waut)
    assert our_switches(*files, seconds=250) == switches_in_sumo(*files, seconds=250)


@pytest.mark.parametrize("latching", ["", "4"])
def test_a_latching_detector_keeps_the_call_of_a_vehicle_that_has_gone(net, latching):
    elements = PARKED, standing("WX", 0, 180), standing("NX", 0, 180, 12, 14)
    ours, theirs = in_both(net, elements, free_nema({"latchingDetectors": latching}), seconds=60)
    assert any(state[0] == "G" for _, state in theirs) == bool(latching)
    assert ours == [(pytest.approx(step, abs=1), state) for step, state in theirs]


@pytest.mark.parametrize(("key", "green"), [("", 10), (":WX_0", 10), (":WX_1", 30)])
def test_a_vehicle_that_stands_on_a_loop_for_too_long_is_ignored(net, key, green):
    elements = PARKED, standing("WX", 0, 164)
    ours, theirs = in_both(net, elements, actuated({f"jam-threshold{key}": 9}), seconds=35)
    assert ours[1][0] == pytest.approx(theirs[1][0], abs=2)
    assert theirs[1][0] == green


@pytest.mark.parametrize(
    ("state", "other", "counts"),
    [("GG", "rr", True), ("Gg", "rr", True), ("Gg", "Gr", False), ("Gg", "GG", False)],
)
def test_a_turn_that_waits_for_gaps_does_not_hold_the_green(net, state, other, counts):
    phases = [
        {"duration": 9, "state": f"rr{other}rr{state}"} | VARYING,
        {"duration": 9, "state": "r" * 8},
    ]
    elements = PARKED, standing("WX", 1, 164)
    ours, theirs = in_both(net, elements, logic("actuated", phases), seconds=35)
    assert theirs[1][0] == (30 if counts else 6)
    assert ours == theirs


def test_a_pedestrian_calls_a_green_that_lists_itself_to_its_end():
    net = junction(".", flags=["--sidewalks.guess", "--crossings.guess"])
    count = net.read_text().count('tl="X"') - 4
    phases = [
        {"duration": 9, "state": "G" * count + "rrrr", "minDur": 9, "maxDur": 99, "next": "0 1"},
        {"duration": 3, "state": "y" * count + "rrrr"},
        {"duration": 20, "state": "r" * count + "GGGG"},
    ]
    person = '<person id="p" depart="30" departPos="180"><walk from="WX" to="XE"/></person>'
    ours, theirs = in_both(net, [PARKED, person], logic("actuated", phases), seconds=60)
    assert 30 < theirs[1][0] < 50
    assert ours[1] == (pytest.approx(theirs[1][0], abs=4), theirs[1][1])


@pytest.mark.parametrize(("speed", "length"), [(5, 30), (7, 20), (3, 60)])
def test_a_level_crossing_closes_and_opens_when_sumos_does(speed, length):
    net = junction(".", 'type="rail_crossing"', 'allow="rail"')
    elements = (
        f'<vType id="train" vClass="rail" maxSpeed="{speed}" length="{length}" {STEADY}/>',
        PARKED,
        '<vehicle id="t" type="train" depart="9" departSpeed="max">'
        '<route edges="NX XS"/></vehicle>',
    )
    ours, theirs = in_both(net, elements, seconds=150)
    assert [state[0] for _, state in theirs] == [*"GyrG"]
    assert ours == [(pytest.approx(step, abs=1), state) for step, state in theirs]


@pytest.mark.parametrize("kind", ["fixed", "actuated", "coordinated", "skipping", "delay_based"])
def test_after_a_day_of_empty_streets_the_light_is_where_sumos_is(net, kind):
    elements = [PARKED.replace('depart="0"', 'depart="86000"')]
    files = net, *files_of(".", elements, random_program(kind, Random(2)))
    state_in = started(*files)
    switches = switches_in_sumo(*files, seconds=86100)
    for now in range(86001, 86100):
        assert state_in(now) == switches[bisect(switches, (now + 1,)) - 1][1]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"ring1": "1,2,x"}, "ring1: expected the numbers of phases"),
        ({"ring2": "5,6,7,9"}, "ring2: no phase has the name 9"),
        ({"minRecall": "all"}, "minRecall: expected the numbers of phases"),
        ({"barrierPhases": ""}, "with phases beyond each barrier"),
    ],
)
def test_faulty_rings_are_refused(net, parameters, message):
    routes, program = files_of(Path(), [PARKED], nema({}, parameters))
    with pytest.raises(signalcab.InputError, match=message):
        signalcab.load_project(net=net, routes=routes, additional=program)
