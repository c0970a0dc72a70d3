"""The page itself, and its job "Solve"."""

import re

import pytest
from playwright.sync_api import expect
from support.command import CASES, SAMPLE
from support.oracles import by_dijkstra
from support.problems import Problem
from support.site import BUILT, PATIENCE, PREFIX

pytestmark = pytest.mark.site
HALVES = (CASES / "half-units.in").read_text()
HALVES_ANSWER = (CASES / "half-units.out").read_text().strip()
PHONE = {"width": 360, "height": 640}


def test_the_files_suit_a_static_host():
    assert max(path.stat().st_size for path in BUILT.rglob("*")) < 100e6
    licences = (BUILT / "licences.txt").read_text("utf-8")
    for words in ("Mozilla Public License", "LLVM Exceptions", "PYTHON SOFTWARE", "@codemirror/"):
        assert words in licences


def test_the_sample_is_answered_from_under_300_kb(visit, server):
    server.broken = "/editor-"  # Nothing that is fetched after the first screen can come.
    student = visit()
    assert student.text(".answer strong") == "1620.0"
    assert "Wait 20 at (2, 2)" in student.text("#directions")
    assert "traffic light" in student.text(".lead")
    page = (BUILT / "index.html").read_text("utf-8")
    named = set(re.findall(r'(?:src|href)="\./(assets/.*?)"', page))
    assert len(page.encode()) + sum((BUILT / name).stat().st_size for name in named) < 300_000


def test_pasted_inputs_get_their_answers_and_a_replay(student, server):
    for path in CASES.glob("*.in"):
        assert (
            student.solve(path.read_text()).split()[0] == path.with_suffix(".out").read_text()[:-1]
        )
    student.solve(HALVES)
    replay = student.page.frame_locator("#solve-replay iframe")
    expect(replay.locator("#directions")).to_contain_text("Arrive home", timeout=PATIENCE)
    assert [path for path in server.requested if "llvm" in path or "clang" in path] == []


def test_a_bad_input_gets_the_commands_message_at_its_line(student, cli, tmp_path):
    text = SAMPLE.read_text().replace("20 40 30", "20 <b>40 30")
    (tmp_path / "a.in").write_text(text)
    message = cli(tmp_path / "a.in").refusal.partition(":5: ")[2]
    assert "<b>" in message
    assert student.solve(text) == f"Line 5 {message}"
    assert student.text("#input .marked") == "20 <b>40 30"
    assert student.page.locator("#solve-replay iframe").count() == 0


@pytest.mark.parametrize("encoding", ["utf-16", "gbk", "utf-8-sig"])
def test_a_file_opens_as_windows_saves_it(student, tmp_path, encoding):
    (tmp_path / "a.in").write_text(f"输入：\n{HALVES}", encoding, newline="\r\n")
    student.page.click("#use-sample")
    with student.page.expect_file_chooser() as chooser:
        student.page.click("#open-input")
    chooser.value.set_files(tmp_path / "a.in")
    expect(student.page.locator(".answer strong")).to_have_text(HALVES_ANSWER, timeout=PATIENCE)
    assert student.text("#input .cm-content").startswith("输入：")


def test_a_generated_input_is_the_commands(student, cli):
    student.page.click("#use-sample")
    student.page.click("#show-generator")
    student.page.select_option("[name=family]", "uneven")
    student.page.click("#generator button")
    student.wait("solve")
    text = cli("generate", "--family", "uneven", "--rows", 4, "--cols", 5, "--orders", 2).out
    assert student.page.evaluate("localStorage['signalcab.input']") == text
    assert student.text(".answer strong") == f"{by_dijkstra(Problem.parse(text)):.1f}"


def test_stop_ends_a_long_search_and_the_next_one_works(student, cli):
    size = ["--rows", 300, "--cols", 300, "--orders", 300]
    student.paste("input", cli("generate", "--family", "dense", *size).out)
    student.page.click("#run-solve")
    student.page.click("#stop-solve")
    assert student.text("#solve-status") == "Stopped."
    assert student.solve(HALVES).startswith(HALVES_ANSWER)


def test_a_failed_download_can_be_tried_again_and_is_then_cached(visit, server):
    server.broken = "pyodide.asm.wasm"
    student = visit()
    student.solve(HALVES)
    assert "The download failed" in student.text("#solve-status")
    server.broken = None
    student.page.click("#solve-status button")
    student.wait("solve")
    assert student.text(".answer strong") == HALVES_ANSWER
    server.broken = ".gzip"
    student.page.reload()
    assert student.text(".answer strong") == HALVES_ANSWER


def test_the_language_is_the_browsers_until_it_is_switched(visit):
    student = visit(locale="zh-TW")
    assert (student.text("h1"), student.page.get_attribute("html", "lang")) == ("出租车", "zh-CN")
    assert "在 (2, 2) 等待 20" in student.text("#directions")
    assert "应有 3 个数" in student.solve(SAMPLE.read_text().replace("20 40 30", "20 40"))
    student.page.click("#language")
    student.wait("solve")
    assert "expected 3" in student.text("#answer")
    student.page.reload()
    assert student.text("h1") == "The taxi problem"


def test_the_keyboard_alone_solves_an_input(visit):
    student = visit()
    student.page.wait_for_selector(".cm-content")
    keyboard, focused = student.page.keyboard, "document.activeElement.ariaLabel"
    labels = []
    while "Input" not in labels and len(labels) < 15:
        keyboard.press("Tab")
        labels.append(student.page.evaluate(focused))
    keyboard.press("Control+a")
    keyboard.insert_text(HALVES)
    keyboard.press("Control+Enter")
    student.wait("solve")
    assert student.text(".answer strong") == HALVES_ANSWER
    keyboard.press("Tab")
    assert student.page.evaluate("document.activeElement.id") == "run-solve"


@pytest.mark.parametrize("locale", ["en", "zh"])
def test_no_job_is_wider_than_a_phone(visit, server, locale):
    student = visit(locale=locale, viewport=PHONE)
    for job, part in (("solve", ".cm-content"), ("debug", ".cm-content"), ("learn", ".picture")):
        student.go(job)
        student.page.wait_for_selector(f"[data-job={job}] {part}")
        assert student.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert all(path.startswith(PREFIX) for path in server.requested)
