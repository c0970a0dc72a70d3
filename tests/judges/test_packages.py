"""No judge runs here, so each package is read back and held to what its judge's documents ask."""

import os
import re
import subprocess
import sys
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
import yaml
from support.command import ROOT, SAMPLE, SIGNALCAB
from support.judges import READERS, unzipped
from support.oracles import by_dijkstra
from support.problems import Problem
from support.smallest import printed_by

from signalcab.contest.diagnosing.mistakes import MISTAKES
from signalcab.contest.running.process import Caps, run

each_judge = pytest.mark.parametrize("judge", READERS)


def pairs(imported):
    return [test for _, tests in imported.subtasks for test in tests]


@each_judge
def test_three_tiers_and_their_points(package, judge):
    imported = READERS[judge](package(judge))
    sizes = [[Problem.parse(given) for given, _ in tests] for _, tests in imported.subtasks]
    assert [points for points, _ in imported.subtasks] == [20, 30, 50]
    assert [max(max(len(p.g), len(p.g[0])) for p in tier) for tier in sizes] == [5, 30, 100]
    assert [max(len(p.orders) for p in tier) for tier in sizes] == [10, 30, 30]
    inputs = [given for given, _ in pairs(imported)]
    assert len(set(inputs)) == len(inputs) >= 30
    assert SAMPLE.read_text() not in inputs, "printing the sample's answer would score"
    assert imported.subtasks == READERS["kattis"](package("kattis")).subtasks


@pytest.mark.parametrize("seed", ["1", "7"])
def test_every_mistake_loses_points(package, seed):
    tests = pairs(READERS["luogu"](package("luogu", "--seed", seed)))
    small = [(given, answer) for given, answer in tests if len(given) < 1500]
    assert all(answer == f"{by_dijkstra(Problem.parse(given)):.1f}\n" for given, answer in small)
    names = ["", *(mistake.name for mistake in MISTAKES)]
    passing = [name for name in names if all(printed_by(name, g) == a for g, a in small)]
    assert passing == [""]


@pytest.mark.slow
def test_every_shortcut_loses_points(package, tmp_path):
    source, program = ROOT / "tests" / "support" / "shortcuts.cpp", tmp_path / "shortcuts.exe"
    subprocess.run(["g++", "-O2", "-std=c++14", source, "-o", program], check=True)
    tests = sorted(pairs(READERS["luogu"](package("luogu"))), key=lambda test: len(test[0]))

    def passes(bug):
        runs = ((run([program, bug], g.encode(), Caps(60, 1024)), a) for g, a in tests)
        return all(done.output.split() == answer.encode().split() for done, answer in runs)

    bugs = sorted(set(re.findall(r'BUG\("(.*?)"', source.read_text())))
    assert len(bugs) > 30
    assert list(filter(passes, ["none", *bugs])) == ["none"]


@pytest.mark.slow
def test_the_model_solutions_get_full_marks(package, tmp_path):
    imported = [reader(package(judge, "--lang", "zh")) for judge, reader in READERS.items()]
    solutions = {solution for each in imported for solution in each.solutions.items()}
    assert {suffix for suffix, _ in solutions} == {"cpp", "py"}
    for suffix, source in solutions:
        (path := tmp_path / f"model.{suffix}").write_text(source, "utf-8")
        command = [sys.executable, path]
        if suffix == "cpp":
            command = [tmp_path / "model.exe"]
            subprocess.run(["g++", "-O2", path, "-o", *command], check=True)
        for given, answer in pairs(imported[0]):
            assert subprocess.check_output(command, input=given, text=True) == answer


@each_judge
def test_limits(package, judge):
    assert READERS[judge](package(judge)).limits == {(1.7 if judge == "hydro" else 2, 256)}
    chosen = package(judge, "--timeout", "1.5", "--memory", "128")
    assert READERS[judge](chosen).limits == {(1.5, 128)}


@each_judge
def test_both_statements_have_the_sample_and_the_credit(package, judge):
    text = "".join(READERS[judge](package(judge)).statements)
    assert (text.count(SAMPLE.read_text()), text.count("1620.0\n")) == (2, 2)
    assert all(words in text for words in ("Lanqiao Cup", "蓝桥杯", "U-turn", "掉头"))
    assert "%(" not in text


@each_judge
def test_the_same_arguments_give_the_same_bytes(package, judge, tmp_path):
    first = package(judge)
    env = os.environ | {"TZ": "Asia/Shanghai", "PYTHONHASHSEED": "5", "LC_ALL": "C"}
    command = [SIGNALCAB, "package", "--judge", judge, "-o", first.name]
    subprocess.run(command, cwd=tmp_path, env=env, check=True, capture_output=True)
    ours, theirs = ({p.name: p.read_bytes() for p in f.iterdir()} for f in (tmp_path, first.parent))
    assert ours == theirs


@pytest.mark.parametrize("judge", ["luogu", "hydro", "kattis"])
def test_text_is_plain_utf8_with_line_feeds(package, judge):
    texts = [text for text in unzipped(package(judge)).values() if isinstance(text, str)]
    assert [t for t in texts if "\r" in t or "\ufeff" in t or not t.endswith("\n")] == []


def test_luogu(package):
    path = package("luogu")
    files = unzipped(path)
    assert [name for name in files if not re.fullmatch(r"t\d+\.(in|out)", name)] == ["config.yml"]
    entries = yaml.safe_load(files["config.yml"])
    assert set(entries) == {name for name in files if name.endswith(".in")}
    assert all(type(n) is int and n > 0 for entry in entries.values() for n in entry.values())


def test_luogus_statement_finds_its_picture_and_keeps_a_coachs_edits(cli, tmp_path):
    path = tmp_path / "出租车 (1).zip"
    assert cli("package", "--judge", "luogu", "-o", path).code == 0
    assert cli("package", "--judge", "luogu", "-o", path, "--seed", 2).code == 0
    for page in (pages := list(tmp_path.glob("*.md"))):
        [link] = re.findall(r"!\[.*\]\(([^ ()]*)\)", page.read_text("utf-8"))
        assert (tmp_path / unquote(link)).read_bytes().startswith(b"\x89PNG")
    pages[1].write_text("mine")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert "exists with other contents" in cli("package", "--judge", "luogu", "-o", path).refusal
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


@pytest.mark.parametrize(("language", "title"), [("en", "Taxi"), ("zh", "出租车")])
def test_hydro(package, language, title):
    path = package("hydro", "--lang", language)
    files = unzipped(path)
    assert {name.split("/")[0] for name in files} == {"taxi"}
    assert len(files) <= 100, "Hydro's default cap on a problem's files"
    about = yaml.safe_load(files["taxi/problem.yaml"])
    assert (set(about), about["title"], len(about["tag"])) == ({"title", "pid", "tag"}, title, 2)
    config = yaml.safe_load(files["taxi/testdata/config.yaml"])
    assert "filename" not in config
    assert {subtask["type"] for subtask in config["subtasks"]} == {"min"}
    imported = READERS["hydro"](path)
    [(seconds, _)] = imported.limits
    assert seconds * len(pairs(imported)) <= 60
    for statement in imported.statements:
        assert f"```input1\n{SAMPLE.read_text()}```\n\n```output1\n1620.0\n```" in statement
        [picture] = re.findall(r"\(file://(.*)\)", statement)
        assert f"taxi/additional_file/{picture}" in files


def test_hustoj(package, cli, tmp_path):
    path = package("hustoj")
    [item] = ElementTree.parse(path).getroot()
    assert (item.findtext("sample_input"), item.findtext("sample_output")) == ("", "")
    assert SAMPLE.read_text() in item.findtext("description")
    assert len(item.findtext("description").encode()) < 2**16, "the most that MySQL's TEXT holds"
    assert "[0]" not in "".join(test.get("name") for test in item.iter("test_input"))
    assert cli("package", "--judge", "hustoj", "-o", tmp_path / "a.zip").code == 0
    assert unzipped(tmp_path / "a.zip") == {"taxi.xml": path.read_text("utf-8")}


def test_hustoj_keeps_a_solution_that_holds_the_end_of_a_cdata_section(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("signalcab.contest.model_solutions.source", lambda suffix: "a[b[0]]>1")
    assert cli("package", "--judge", "hustoj", "-o", tmp_path / "a.xml").code == 0
    assert READERS["hustoj"](tmp_path / "a.xml").solutions["cpp"] == "a[b[0]]>1"


def test_kattis_without_points(package):
    files = unzipped(package("kattis", "--pass-fail"))
    assert not {"type", "grading"} & set(yaml.safe_load(files["problem.yaml"]))
    scoring = unzipped(package("kattis"))
    assert set(files) == {name for name in scoring if not name.endswith("testdata.yaml")}
    assert ("subtask" in files["problem.html"], "subtask" in scoring["problem.html"]) == (
        False,
        True,
    )


@pytest.mark.parametrize("judge", ["hustoj", "kattis"])
def test_a_browser_shows_the_statement_with_nothing_but_its_text(package, browser, judge):
    page = browser.new_page(offline=True, java_script_enabled=False)
    page.set_content(*READERS[judge](package(judge)).statements)
    text = page.inner_text("body").replace("\xa0", " ")
    assert re.findall(r"[$\\_{}]|&\w", text) == []
    assert text.count("1 ≤ h1 < … < hn−1 ≤ 100000") == 2
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 500)") == [True, True]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--judge hydro -o a.zip --timeout 2", "--timeout: by default, Hydro refuses"),
        ("--judge hydro -o a.zip --memory 513", "above 512"),
        ("--judge luogu -o a.zip --pass-fail", "only to --judge kattis"),
        ("--judge luogu -o a.xml", "a.xml: expected a name that ends in .zip"),
        ("--judge hustoj -o a", "a: expected a name that ends in .xml"),
        ("--judge luogu -o no/a.zip", "its directory does not exist"),
        ("--judge luogu -o .", "it is a directory"),
        ("--judge kattis -o a.zip --timeout nan", "expected seconds from"),
        ("--judge uva -o a.zip", "invalid choice"),
    ],
)
def test_refusals_write_nothing(cli, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    assert message in cli("package", *words.split()).refusal
    assert list(tmp_path.iterdir()) == []


def test_a_name_that_is_no_kattis_id_is_noted(cli, tmp_path):
    for name, is_noted in (("taxi2.zip", False), ("My Taxi.zip", True)):
        done = cli("package", "--judge", "kattis", "-o", tmp_path / name)
        assert (done.code, "problem's id" in done.err) == (0, is_noted)
