"""Runs the examples in the README, the manual and the docstrings.

In a `console` block each `$` line is run, and the lines below it are its output, where `...`
stands for anything. A `sh` block is for commands that the tests cannot run, such as `make test`.
"""

import doctest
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


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples(page):
    text = page.read_text("utf-8")
    for block in re.findall(r"```console\n(.*?)```", text, re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, expected = step.partition("\n")
            printed = subprocess.getoutput(command)
            pattern = ".*".join(map(re.escape, expected.rstrip().split("...")))
            assert re.fullmatch(pattern, printed, re.DOTALL), f"$ {command}\n{printed}"
    python = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(python, {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


@pytest.mark.parametrize("module", ["", ".grid.city", ".grid.shift", ".sumo.api"])
def test_docstrings(module):
    failed, attempted = doctest.testmod(import_module(f"signalcab{module}"))
    assert (failed, attempted > 0) == (0, True)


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
