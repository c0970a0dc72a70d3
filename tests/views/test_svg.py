import re
import xml.etree.ElementTree as ET

import pytest
from hypothesis import given, settings
from support.command import ROOT, SAMPLE, TOWN, not_on_windows
from support.problems import generated, small_problems
from views.colour_vision import AMBER, least_difference


@pytest.fixture
def draw(cli, tmp_path):
    def run(*arguments):
        assert cli("draw", *arguments, "-o", tmp_path / "map.svg") == (0, "", "")
        return ET.parse(tmp_path / "map.svg").getroot()

    return run


def texts(picture):
    return {text.text: text for text in picture.iterfind(".//{*}text")}


def groups(picture, kind):
    return picture.findall(f".//{{*}}g[@class='{kind}']")


def points(leg):
    numbers = [float(word) for word in re.findall(r"[-\d.]+", leg.find("{*}path").get("d"))]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def test_the_sample(draw):
    picture = draw(SAMPLE)
    assert {"Home", "P1", "D1", "wait 20", "row 2", "col 3", "leg 3: home at 1620.0"} <= set(
        texts(picture)
    )
    assert len({leg.find("{*}path").get("stroke") for leg in groups(picture, "leg")}) == 3


def test_no_leg_looks_like_another_or_like_a_light(draw, tmp_path):
    (tmp_path / "city.in").write_text(generated("random", 10, 10, 5).text())
    strokes = {
        leg.find("{*}path").get("stroke") for leg in groups(draw(tmp_path / "city.in"), "leg")
    }
    legs = {tuple(bytes.fromhex(stroke[1:])) for stroke in strokes}
    assert len(legs) == 5
    for leg in legs:
        assert least_difference(leg, [*(legs - {leg}), (198, 40, 40), AMBER, (18, 183, 106)]) > 15


def test_the_readme_shows_the_current_picture(draw):
    assert ET.tostring(draw(SAMPLE)) == ET.tostring(
        ET.parse(ROOT / "docs" / "sample.svg").getroot()
    )


def test_the_route_keeps_right(draw):
    picture = draw(SAMPLE)
    first_leg = points(groups(picture, "leg")[0])
    column_1, column_2 = (float(texts(picture)[name].get("x")) for name in ("col 1", "col 2"))
    assert first_leg[0][0] > column_1  # Northbound, so on the east side.
    at_the_u_turn = [x for x, y in first_leg if y > first_leg[0][1] + 50]
    assert at_the_u_turn[0] < column_2 < at_the_u_turn[-1]


def test_one_leg(draw):
    picture = draw(SAMPLE, "--leg", 2)
    assert len(groups(picture, "leg")) == 1
    assert {"P1", "D1", "Home"} & set(texts(picture)) == {"P1", "D1"}


@pytest.mark.parametrize(("spacing", "ratio"), [("true", 3), ("equal", 1)])
def test_spacing(draw, spacing, ratio):
    labels = texts(draw(SAMPLE, "--spacing", spacing))
    a, b, c = (float(labels[f"col {k}"].get("x")) for k in (1, 2, 3))
    assert c - b == pytest.approx(ratio * (b - a), abs=1)


def test_very_uneven_blocks_are_spaced_equally(draw, tmp_path):
    (tmp_path / "city.in").write_text(generated("uneven", 8, 8, 2).text())
    assert any("Equal spacing" in text for text in texts(draw(tmp_path / "city.in")))


@settings(max_examples=40)
@given(small_problems())
def test_every_leg_and_wait_is_drawn_within_the_notebook_picture(problem):
    itinerary = problem.shift().itinerary()
    picture = ET.fromstring(itinerary._repr_svg_())
    left, top, width, height = map(float, picture.get("viewBox").split())
    legs = groups(picture, "leg")
    assert len(legs) == len(problem.stops)
    assert all(
        left < x < left + width and top < y < top + height for leg in legs for x, y in points(leg)
    )
    waits = [crossing for leg in itinerary.legs for crossing in leg.crossings if crossing.wait]
    assert len(groups(picture, "wait")) == len(waits)


def test_no_line_or_dot_is_painted_over_a_label(draw, tmp_path):
    (tmp_path / "city.in").write_text(generated("random", 10, 10, 5).text())
    picture = list(draw(tmp_path / "city.in"))
    last_line = max(k for k, part in enumerate(picture) if part.tag.endswith(("}path", "}g")))
    assert not any(
        part.findall(".//{*}text") or part.tag.endswith("}text") for part in picture[:last_line]
    )


@not_on_windows("such names cannot exist")
def test_a_file_name_stays_text(draw, tmp_path):
    (tmp_path / '<b>&"x"\x01.in').write_text(SAMPLE.read_text())
    assert '<b>&"x"\ufffd.in' in texts(draw(tmp_path / '<b>&"x"\x01.in'))


def test_streets_have_names_and_lights(draw):
    picture = draw(*TOWN, "--trip", "taxi")
    assert {"Market Street", "Start", "S1", "S2", "End", "C1"} <= set(texts(picture))
    assert picture.find(".//{*}path[@class='lights']").get("d")


def test_a_route_too_long_to_draw_is_refused_with_advice(cli, draw, tmp_path):
    city, output = tmp_path / "city.in", tmp_path / "kept.html"
    city.write_text(generated("corners", 300, 300, 40).text())
    output.write_text("before")
    assert "--leg K" in cli("draw", city, "-o", output).refusal
    assert output.read_text() == "before"
    assert any("Only some roads" in text for text in texts(draw(city, "--leg", 2)))


def test_refusals(cli, tmp_path):
    assert "ends in .svg or .html" in cli("draw", SAMPLE, "-o", tmp_path / "map.png").refusal
    assert "does not exist" in cli("draw", SAMPLE, "-o", tmp_path / "no" / "map.svg").refusal
    assert not list(tmp_path.iterdir())
