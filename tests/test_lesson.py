"""The lesson shows what the product makes today, and its small inputs do what it says."""

import re
from decimal import Decimal

import pytest
from PIL import Image
from support import refresh
from support.oracles import by_clock, by_dijkstra
from support.problems import Problem
from support.smallest import printed_by, problems_of_size, size

from signalcab.contest.case import Case
from signalcab.contest.diagnosing.mistakes import MISTAKES, answers_under


def examples(language):
    """For each mistake: its input, the right answer and the wrong one."""
    text = refresh.LESSONS[language].read_text("utf-8")
    return {
        name: (given, right, wrong)
        for given, right, rest in re.findall(r"(?s)```text\n(.*?)```.*?`(.*?)`([^#]*)", text)
        for name, wrong in re.findall(r"(?m)^\| `(.*?)`.*? \| `(.*?)` \|", rest)
    }


@pytest.mark.parametrize("language", refresh.LESSONS)
def test_tables_listings_and_pictures_are_current(language):
    files = refresh.lesson_files(language)
    stale = [path.name for path, text in files.items() if path.read_text("utf-8") != text]
    assert stale == [], "run `make docs`"
    page = refresh.LESSONS[language]
    assert {page, *page.parent.glob(f"lesson/*.{language}.svg")} == set(files)


@pytest.mark.parametrize("language", refresh.LESSONS)
def test_the_statements_picture_is_current(language):
    with Image.open(refresh.STATEMENT_DATA / f"sample-{language}.png") as picture:
        source = picture.info["Source"]
    assert source == refresh.digest(refresh.route_svg(language)), "run `make docs`"


def test_both_languages_have_the_same_examples():
    assert examples("zh") == examples("en")
    assert len(examples("en")) == 12


@pytest.mark.parametrize("name", examples("en"))
def test_the_input_shows_the_mistake_and_no_smaller_one_does(name):
    given, right, wrong = examples("en")[name]
    problem = Problem.parse(given)
    assert (problem.text(), len(problem.stops), len(set(problem.stops))) == (given, 3, 3)
    assert f"{by_clock(problem):.1f}" == right != wrong == printed_by(name, given).strip()
    # However a program breaks ties, it must fail here.
    [rules, *_] = next(mistake.variants for mistake in MISTAKES if mistake.name == name)
    assert Decimal(right) not in answers_under(rules, Case.of(problem.shift()))
    assert problem in problems_of_size(size(problem))
    for smaller in (p for total in range(size(problem)) for p in problems_of_size(total)):
        assert printed_by(name, smaller.text()) == f"{by_dijkstra(smaller):.1f}\n"
