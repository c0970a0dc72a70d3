import json
from copy import deepcopy
from dataclasses import FrozenInstanceError
from decimal import Decimal

import pytest
from hypothesis import given, settings
from support.checker import check
from support.command import CASES, SAMPLE
from support.oracles import by_dijkstra
from support.problems import Problem, generated, small_problems

import signalcab
from signalcab.grid.families import FAMILIES
from signalcab.views.directions import Directions
from signalcab.views.json_report import json_lines

pytestmark = pytest.mark.core


def report(itinerary):
    return json.loads("".join(json_lines(itinerary)), parse_float=Decimal)


@settings(max_examples=200)
@given(small_problems())
def test_small_itineraries_obey_the_rules(problem):
    check(problem, report(problem.shift().itinerary()), by_dijkstra(problem))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.slow
def test_contest_size_itineraries_obey_the_rules(family):
    problem = generated(family, 100, 100, 2)
    check(problem, report(problem.shift().itinerary()), by_dijkstra(problem))


@pytest.mark.parametrize(
    ("tamper", "reason"),
    [
        (lambda r: r["legs"][2]["crossings"][2].update(wait=0), "need green"),
        (lambda r: r["legs"][2]["crossings"][2].update(light="green"), "the light"),
        (lambda r: r["legs"][0]["crossings"][0].update(wait=-10), "no negative wait"),
        (lambda r: r["legs"][0]["crossings"][1].update(arrive=199), "speed 1"),
        (lambda r: r["legs"][0]["crossings"][0].update(turn="u-turn"), "the one ahead"),
        (lambda r: r["legs"][1]["crossings"][0].update(turn="straight"), "stays in the city"),
        (lambda r: r["legs"][0]["crossings"].pop(), "in sequence"),
        (lambda r: r["legs"].pop(), "one leg for each stop"),
        (lambda r: r["legs"][1].update(depart=0), "when the last one ends"),
        (lambda r: r.update(finish=1600), "the total is the answer"),
    ],
)
def test_the_checker_rejects_tampering(tamper, reason):
    problem = Problem.parse(SAMPLE.read_text())
    honest = report(problem.shift().itinerary())
    check(problem, deepcopy(honest), 1620)
    tamper(honest)
    with pytest.raises(AssertionError, match=reason):
        check(problem, honest, 1620)


def test_the_sample(cli):
    printed = json.loads(cli("explain", "--json", SAMPLE).out)
    legs = [(leg["arrive"], leg["waiting"]) for leg in printed["legs"]]
    assert legs == [(500, 0), (750, 0), (1620, 20)]
    assert (
        json.loads(cli("explain", "--json", "--leg", 3, SAMPLE).out)["legs"] == printed["legs"][2:]
    )
    assert (
        "green at 1420.0 (1400 mod 60 = 20: north-south has green until 40)"
        in cli("explain", SAMPLE).out
    )
    assert "from 1 to 3, found 4" in cli("explain", "--leg", 4, SAMPLE).refusal


def test_the_api_gives_what_the_commands_give(cli, tmp_path):
    with open(SAMPLE) as text, open(SAMPLE, "rb") as data:
        shift = signalcab.load(text)
        assert shift == signalcab.load(data) == signalcab.load(SAMPLE)
    city, itinerary = shift.city, shift.itinerary()
    arrays = (city.row_offsets, city.column_offsets, city.north_south_green, city.east_west_green)
    assert arrays == ((200,), (100, 400), ((10, 20, 10), (20, 40, 30)), ((20, 20, 20),) * 2)
    assert itinerary.directions() == cli("explain", SAMPLE).out
    assert itinerary.to_json() == cli("explain", "--json", SAMPLE).out
    for name, view in (("a.svg", itinerary.to_svg), ("a.html", itinerary.to_html)):
        cli("draw", SAMPLE, "-o", tmp_path / name)
        assert view(title="sample.in") == (tmp_path / name).read_text("utf-8")
    printed = cli("generate", "--family", "thin", "--rows", 3, "--seed", 9).out
    assert signalcab.dumps(signalcab.generate("thin", 3, seed=9)) == printed


def test_values_are_immutable():
    itinerary = signalcab.load(SAMPLE).itinerary()
    with pytest.raises(FrozenInstanceError):
        itinerary.legs[0].crossings[0].wait = 1
    assert hash(itinerary) == hash(signalcab.load(SAMPLE).itinerary())


def test_json_keeps_times_that_a_float_would_round():
    city = signalcab.City([], [3], [[1, 1]], [[1, 1]])
    route = city.route((1, 1, 1, 2), (1, 2, 1, 1), Decimal("99999999999999999.5"))
    assert report(route)["finish"] == Decimal("100000000000000002.5")


def words(itinerary):
    return "\n".join(text for _, text in Directions(itinerary).lines())


def test_straight_driving_is_one_line():
    city = signalcab.City([], [10, 20, 30, 40], [[1] * 5], [[999] * 5])
    text = words(city.route((1, 1, 1, 2), (1, 4, 1, 5)))
    assert "Drive 30 along row 1 eastbound, straight through 3 crossings" in text


def test_getting_round_a_red_light_is_pointed_out():
    # East-west is red until 100; right, U-turn and right over the block of 1 takes 2.
    city = signalcab.City([1], [50, 100], [[100] * 3] * 2, [[1] * 3] * 2)
    text = words(city.route((1, 1, 1, 2), (1, 2, 1, 3)))
    assert "Turn right on red at (1, 2)" in text
    assert "gets round the red light: through (1, 2) again at 27.0, 73 before it changes" in text


def test_no_orders(cli):
    assert "Arrive home (already there)" in cli("explain", CASES / "no-orders.in").out
