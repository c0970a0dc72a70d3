"""The rules of the junction model and its parameters, one at a time, against the real sumo."""

from pathlib import Path
from statistics import mean

import pytest
from support.networks import converted, program, trips_in_sumo, write

import signalcab

CROSS = "W:-200:0 X:0:0 E:200:0 N:0:200 S:0:-200"
STREETS = [*(f'{e} priority="2"' for e in ("WX", "XE", "EX", "XW")), "NX", "XN", "SX", "XS"]
STEADY = 'sigma="0" speedDev="0"'


def car(name, depart, edges, more="", inner=""):
    return (
        f'<vehicle id="{name}" depart="{depart}" {more}><route edges="{edges}"/>{inner}</vehicle>'
    )


def stream(name, edges, period, number, begin=0, more=""):
    timing = f'begin="{begin}" period="{period}" number="{number}" departSpeed="max"'
    return f'<flow id="{name}" {timing} {more}><route edges="{edges}"/></flow>'


def in_both(net, elements, prefix="", options=None, additional=(), driver=STEADY, seeds=1):
    """The mean trip of those whose ids begin so: ours, and sumo's."""
    kind = f'<vType id="DEFAULT_VEHTYPE" {driver}/>'
    routes = write(Path("routes.xml"), "routes", kind, *elements)
    more, options = write(Path("add.xml"), "additional", *additional), options or {}
    project = signalcab.load_project(net=net, routes=routes, additional=more, options=options)
    flags = ["-a", more, *(f"--{name}={value}" for name, value in options.items())]
    ours, theirs = [], []
    for seed in range(seeds):
        trips = project.simulate(seed=seed).trips
        ours += [t.duration + t.depart_delay for t in trips if t.id.startswith(prefix)]
        taken = trips_in_sumo(net, routes, *flags, "--seed", seed)
        theirs += [time for name, time in taken.items() if name.startswith(prefix)]
    return mean(ours), mean(theirs)


def assert_moves_alike(plain, changed):
    assert abs(changed[1] / plain[1] - 1) > 0.1
    for ours, theirs in (plain, changed):
        assert ours == pytest.approx(theirs, rel=0.08)


@pytest.fixture
def cross(tmp_path):
    return converted(tmp_path, CROSS, STREETS, "--no-turnarounds")


@pytest.fixture
def lit_cross(tmp_path):
    return converted(tmp_path, CROSS, STREETS, "--no-turnarounds", "--tls.set", "X")


@pytest.mark.parametrize("step", [0.1, 0.2, 0.5, 1])
@pytest.mark.parametrize("node", ["traffic_light", "priority_stop", "allway_stop"])
def test_a_sluggish_car_gets_away_from_the_line_at_any_step(tmp_path, node, step):
    net = converted(tmp_path, CROSS, STREETS, "--default.junctions.type", node)
    options = {"step-length": step}
    ours, theirs = in_both(net, [car("a", 0, "SX XN")], "", options, driver='accel="0.8"', seeds=5)
    assert ours == pytest.approx(theirs, rel=0.08)


@pytest.mark.parametrize("ways", [("SX XW", "EX XS"), ("SX XW", "WX XN", "NX XE", "EX XS")])
@pytest.mark.parametrize("state", ["", "o" * 12])
def test_left_turns_do_not_lock_a_light_that_is_off_or_blinking(lit_cross, ways, state):
    light = [program(f"99:{state}", 'programID="1" type="static"', "X")] if state else []
    options = {} if state else {"tls.all-off": "true"}
    cars = [car(k, 0, way) for k, way in enumerate(ways)]
    ours, theirs = in_both(lit_cross, cars, "", options, light)
    assert ours == pytest.approx(theirs, rel=0.08)


def test_four_who_each_give_way_to_the_next_all_get_through(tmp_path):
    streets = [street[:2] for street in STREETS]
    net = converted(tmp_path, CROSS, streets, "--default.junctions.type", "right_before_left")
    cars = [car(k, 0, way) for k, way in enumerate(("SX XN", "EX XW", "NX XS", "WX XE"))]
    ours, theirs = in_both(net, cars)
    assert ours == pytest.approx(theirs, rel=0.08)


def test_an_impatient_type_takes_shorter_gaps(cross):
    def with_impatience(value):
        kind = f'<vType id="t" {STEADY} impatience="{value}"/>'
        demand = [kind, stream("M", "WX XE", 4, 25), car("m", 5, "SX XN", 'type="t"')]
        return in_both(cross, demand, "m")

    assert_moves_alike(with_impatience("off"), with_impatience(1))


def test_impatience_grows_in_the_time_given(cross):
    demand = [stream("M", "WX XE", 4.1, 60), car("m", 5, "SX XN")]
    never, soon = (in_both(cross, demand, "m", {"time-to-impatience": time}) for time in (0, 10))
    assert_moves_alike(never, soon)


def test_a_waiting_driver_needs_a_longer_gap_to_merge_than_to_cross(cross):
    def into(goal):
        demand = [stream("M", "WX XE", 7.1, 40), stream("m", f"SX {goal}", 6, 12, 5)]
        return in_both(cross, demand, "m", driver="", seeds=10)

    crossing, merging = into("XN"), into("XE")
    assert merging[1] > 1.5 * crossing[1]
    for ours, theirs in (crossing, merging):  # Both are beyond their capacity.
        assert ours == pytest.approx(theirs, rel=0.15)


def with_connection(folder, attributes):
    way = f'<connection fromLane="0" toLane="0" {attributes}/>'
    return converted(folder, CROSS, STREETS, "-x", write(Path("c.xml"), "connections", way))


def test_a_driver_who_can_see_further_slows_down_less(tmp_path):
    def with_sight(metres):
        net = with_connection(tmp_path, f'from="SX" to="XN" visibility="{metres}"')
        return in_both(net, [car("m", 0, "SX XN", 'departPos="140" arrivalPos="40"')])

    assert_moves_alike(with_sight(1), with_sight(60))


def test_a_junction_is_kept_clear_or_blocked_or_driven_through(tmp_path):
    stop = '<stop lane="XE_0" endPos="6" duration="100"/>'
    demand = [car("s", 0, "XE", "", stop), car("a", 0, "WX XE"), car("m", 10, "SX XN")]

    def crossing(keeps_clear, options=None):
        net = with_connection(tmp_path, f'from="WX" to="XE" keepClear="{keeps_clear}"')
        return in_both(net, demand, "m", options)

    assert_moves_alike(crossing("true"), blocked := crossing("false"))
    assert_moves_alike(blocked, crossing("false", {"ignore-junction-blocker": 30}))


def test_only_a_permissive_turn_waits_for_oncoming_traffic(lit_cross):
    def under(letter):
        light = program(f"99:rrrrGrrrrGG{letter}", 'programID="1" type="static"', "X")
        demand = [stream("on", "EX XW", 3, 15), car("left", 3, "WX XN")]
        return in_both(lit_cross, demand, "left", additional=[light])

    assert_moves_alike(under("g"), under("G"))
