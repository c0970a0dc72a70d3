"""Runs the examples in the README, the manual and the docstrings.

In a `console` block each `$` line is run, and the lines below it are its output, where `...` stands
for anything. It must exit with 0, unless a comment says otherwise. A `sh` block is for commands
that the tests cannot run, such as `make test`.
"""

import doctest
import json
import os
import re
import shutil
import subprocess
from importlib import import_module
from pathlib import Path

import pytest
import sumo
from support.command import ROOT, SIGNALCAB

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
RUNNABLE = [page for page in PAGES if re.search("```(console|pycon)", page.read_text("utf-8"))]


@pytest.fixture(autouse=True)
def in_a_copy_of_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SUMO_HOME", sumo.SUMO_HOME)
    monkeypatch.setenv("PATH", str(Path(SIGNALCAB).parent), prepend=os.pathsep)


NUMBER = r"[-+]?\d[\d,]*(?:\.\d+)?"
SLOW_PAGES = ("study.md", "README.md", "retime.md", "README.zh.md", "contest.md", "grade.md")


def assert_alike(expected, printed):
    """For a study, whose files vary with SUMO's version: the words must be the same, and trips
    within 15%. Rows of tables, and all other figures, may differ."""
    sides = [
        [line for line in text.splitlines() if line[0] != " " and line[-1] != ":"]
        for text in (expected, printed)
    ]
    for ours, theirs in zip(*sides, strict=True):
        shapes = {re.sub(NUMBER, "0", line) for line in (ours, theirs)}
        assert len(shapes) == 1, f"{ours}\n{theirs}"
    trips = [
        re.findall(rf"(?:mean trip|trip \(s\)) +({NUMBER})", text) for text in (expected, printed)
    ]
    assert [*map(float, trips[1])] == pytest.approx([*map(float, trips[0])], rel=0.15)


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(p, id=p.name, marks=[pytest.mark.slow] * (p.name in SLOW_PAGES))
        for p in RUNNABLE
    ],
)
def test_examples(page):
    text = page.read_text("utf-8")
    for block in re.findall(r"```console\n(.*?)```", text, re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, expected = step.partition("\n")
            code, printed = subprocess.getstatusoutput(command)
            stated = re.search(r"# (?:exits with|退出码为) (\d)", command)
            assert code == (int(stated[1]) if stated else 0), f"$ {command}\n{printed}"
            if page.name == "study.md":
                assert_alike(expected, printed)
                continue
            pattern = ".*".join(map(re.escape, expected.rstrip().split("...")))
            assert re.fullmatch(pattern, printed, re.DOTALL), f"$ {command}\n{printed}"
    python = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(python, {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


@pytest.mark.parametrize(
    "module", ["", ".grid.city", ".grid.shift", ".sumo.api.network", ".sumo.api.project"]
)
def test_docstrings(module):
    failed, attempted = doctest.testmod(import_module(f"signalcab{module}"))
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.slow
def test_the_notebook():
    cells = json.loads((ROOT / "examples" / "study.ipynb").read_text("utf-8"))["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["difference"].high < 0
    assert names["in_sumo"].mean_trip == pytest.approx(names["after"].mean_trip, rel=0.05)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    links = [
        (page.parent / path if path else page, anchor)
        for page in PAGES
        for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8"))
    ]
    assert any(anchor for _, anchor in links)
    assert [target for target, _ in links if not target.exists()] == []
    assert [link for link in links if link[1] and link[1] not in anchors(link[0])] == []
