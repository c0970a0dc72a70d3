"""`signalcab search`, and the record behind it."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from support.command import SAMPLE
from support.oracles import by_clock, is_green, turn
from support.problems import generated, small_problems

from signalcab.grid.dijkstra import record_search
from signalcab.grid.reader import read_bytes


@settings(max_examples=40)
@given(small_problems())
def test_each_step_is_as_the_clock_has_it(problem):
    stops = [*problem.stops, problem.stops[0]]
    leg = len(stops) // 2
    record = record_search(*read_bytes(problem.text().encode(), "", False, print), leg)
    start, goal, depart = stops[leg - 1], stops[leg], by_clock(problem, stops=stops[:leg])
    spots, times = [step.spot for step in record.steps], [step.time for step in record.steps]
    assert (spots[0], spots[-1], len(set(spots))) == (start, goal, len(spots))
    assert times == sorted(times) == [by_clock(problem, int(2 * depart), [start, s]) for s in spots]
    for spot, time, moves in record.steps[:-1]:
        assert sorted(move.to for move in moves) == sorted(problem.spots_from(*spot[2:]))
        for move in moves:
            at_light = 2 * time + problem.length(spot)
            is_free = move.turn in ("right", "u-turn") or is_green(problem, spot, at_light)
            assert (move.turn, move.wait == 0) == (turn(spot, move.to), is_free)
            assert 2 * move.arrive == at_light + 2 * move.wait + problem.length(move.to)
    route = record.route()
    assert [start, *(move.to for move in route)] == [*(move.origin for move in route), goal]
    assert all(move.arrive == times[spots.index(move.to)] for move in route)


def tags(path):
    groups = ElementTree.parse(path).iterfind("{*}g[@class='spot']")
    return {group.findtext("{*}title"): group.findtext("{*}text") for group in groups}


def test_the_picture_holds_the_times_known_at_that_step(cli, tmp_path):
    picture, home = tmp_path / "step.svg", "(2,1)→(1,1)"
    for step, time in ((8, "∞"), (9, "1630"), (10, "1620")):
        assert cli("search", SAMPLE, "--leg", 3, "--step", step, "-o", picture) == (0, "", "")
        assert (len(tags(picture)), tags(picture)[home]) == (14, time)


@pytest.mark.parametrize(("rows", "columns", "spots"), [(1, 2, 2), (8, 1, 14), (8, 8, 224)])
def test_any_shape_is_drawn(cli, tmp_path, rows, columns, spots):
    (tmp_path / "a.in").write_text(generated("largest", rows, columns, 3).text())
    assert cli("search", tmp_path / "a.in", "--leg", 6, "-o", tmp_path / "a.svg").code == 0
    assert len(tags(tmp_path / "a.svg")) == spots


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_table_lines_up_within_80_columns(cli, language):
    lines = cli("search", SAMPLE, "--leg", 3, "--lang", language).out.splitlines()
    [width] = {len(re.sub("[一-鿿]", "..", line)) for line in lines}
    assert width <= 80


def test_refusals(cli, tmp_path):
    large, picture = tmp_path / "large.in", tmp_path / "a.svg"
    large.write_text(generated("random", 2, 9, 1).text())
    assert "too large to show" in cli("search", large, "-o", picture).refusal
    large.write_text(generated("random", 101, 2, 1).text())
    assert "too large to show" in cli("search", large).refusal
    assert "from 1 to 3, found 4" in cli("search", SAMPLE, "--leg", 4).refusal
    assert "ends at step 9" in cli("search", SAMPLE, "--step", 10, "-o", picture).refusal
    assert "ends in .svg" in cli("search", SAMPLE, "-o", tmp_path / "a.png").refusal
    assert list(tmp_path.iterdir()) == [large]
