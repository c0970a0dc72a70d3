import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.command import CASES
from support.oracles import by_clock, by_dijkstra
from support.problems import Problem, generated, small_problems

import signalcab
from signalcab.grid.families import FAMILIES

pytestmark = pytest.mark.core


@pytest.mark.parametrize("path", sorted(CASES.glob("*.in")), ids=lambda path: path.stem)
def test_one_rule_case(path):
    expected = path.with_suffix(".out").read_text().strip()
    problem = Problem.parse(path.read_text())
    assert str(signalcab.load(path).solve()) == expected
    assert by_dijkstra(problem) == Decimal(expected)
    if path.stem != "sample":  # Its long blocks would take the clock half a minute.
        assert by_clock(problem) == Decimal(expected)


@settings(max_examples=300)
@given(small_problems())
def test_agrees_with_the_clock(problem):
    assert problem.shift().solve() == by_clock(problem)


@pytest.mark.parametrize("family", FAMILIES)
def test_agrees_with_dijkstra_at_contest_size(family):
    problem = generated(family, 100, 100, 2)
    assert problem.shift().solve() == by_dijkstra(problem)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("size", [(1, 60), (60, 1), (2, 33), (17, 13)])
def test_agrees_with_dijkstra_over_thirty_orders(family, size):
    problem = generated(family, *size, 30)
    assert problem.shift().solve() == by_dijkstra(problem)


@given(small_problems(), st.integers(0, 80), st.integers(0, 30))
def test_leaving_later_never_arrives_earlier(problem, half_units, delay):
    city, ends = problem.shift().city, [problem.stops[0], problem.stops[-1]]
    early = city.earliest_arrival(*ends, half_units / 2)
    assert early == by_clock(problem, half_units, ends)
    assert early <= city.earliest_arrival(*ends, (half_units + delay) / 2)


@given(small_problems(), st.sampled_from([2, 7, 40_000]))
def test_scaling_scales_the_answer(problem, factor):
    h, w = ([factor * value for value in line] for line in problem[:2])
    g, r = ([[factor * value for value in line] for line in table] for table in problem[2:4])
    assert Problem(h, w, g, r, problem.stops).shift().solve() == factor * problem.shift().solve()


@given(small_problems())
def test_text_round_trips(problem):
    shift = problem.shift()
    assert signalcab.dumps(shift) == problem.text()
    assert signalcab.loads(problem.text()) == shift == pickle.loads(pickle.dumps(shift))
    assert (shift.home, list(shift.orders)) == (problem.stops[0], problem.orders)


@pytest.mark.parametrize("depart", [2**30 - 3, 2**31 - 1, 2**53 + 1, 10**18 - 1])
def test_exact_where_a_float_would_round(depart):
    lights = [[999_983, 10**6, 1], [7, 999_979, 10**6]]
    problem = Problem([10**9 - 1], [1, 10**9], lights, lights[::-1], [(1, 1, 1, 2), (2, 3, 2, 2)])
    city = signalcab.City(*problem[:4])
    arrival = city.earliest_arrival(*problem.stops, depart + Decimal("0.5"))
    assert arrival == by_dijkstra(problem, 2 * depart + 1, problem.stops)


def test_threads_share_a_city():
    problem = generated("dense", 20, 20, 4)
    shift, expected = problem.shift(), by_dijkstra(problem)
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: shift.solve(), range(32))) == {expected}
