"""The job "Learn". The figures are those that the lesson works out by hand."""

import pytest
from playwright.sync_api import expect
from support.command import ROOT
from support.site import PATIENCE

import signalcab

pytestmark = pytest.mark.site


def shows_step(student, count):
    expect(student.page.locator("#step-count")).to_have_text(count, timeout=PATIENCE)


def test_stepping_through_the_sample_by_keyboard(student):
    student.go("learn")
    shows_step(student, "0 / 14")
    student.page.focus("#step-on")
    for key in ["Enter", "Space", *["ArrowRight"] * 4, "ArrowLeft"]:
        student.page.keyboard.press(key)
    shows_step(student, "5 / 14")
    story = student.text(".story")
    assert "(2,3)→(2,2) is the earliest in the queue, so its time 1250 is final" in story
    assert "1400 mod 60 = 20. It has red" in story
    times = student.page.locator(".queue b").all_inner_texts()
    assert times == ["1270", "1320", "1470", "1500", "1550"]
    assert student.page.locator(".settled li").count() == 5
    student.page.press("#step", "End")
    shows_step(student, "14 / 14")
    assert "this leg ends at 1620" in student.text(".story")


def test_ones_own_city_is_searched_unless_it_is_too_large(student):
    for side, words in ((3, "Only the start"), (9, "too large to draw")):
        student.go("solve")
        student.paste("input", signalcab.dumps(signalcab.generate("random", side, side, 1)))
        student.go("learn")
        student.page.select_option("#city", "own")
        expect(student.page.locator("#frame")).to_contain_text(words, timeout=PATIENCE)


@pytest.mark.parametrize(("locale", "page"), [("en", "lesson.md"), ("zh", "lesson.zh.md")])
def test_the_lesson_is_the_manuals(visit, locale, page):
    student = visit("#learn", locale=locale)
    lines = (ROOT / "docs" / page).read_text("utf-8").splitlines()
    student.page.wait_for_selector("#lesson h3")
    headings = student.page.locator("#lesson h3").all_inner_texts()
    assert headings == [line[3:].replace("`", "") for line in lines if line.startswith("## ")]
    is_sound = """async () => {
        for (const image of document.querySelectorAll("#lesson img")) {
            image.loading = "eager";
            await image.decode();
        }
        const links = [...document.querySelectorAll("#lesson a[href*='/']")];
        const ids = links.map((link) => decodeURIComponent(link.hash.split("/")[1]));
        return ids.length > 0 && ids.every((id) => document.getElementById(id));
    }"""
    assert student.page.evaluate(is_sound)
