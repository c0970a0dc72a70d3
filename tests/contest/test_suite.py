import subprocess
import sys
from array import array
from collections import Counter
from hashlib import sha256
from zipfile import ZipFile

import pytest
from support.command import ROOT, SAMPLE
from support.oracles import by_dijkstra
from support.problems import Problem
from support.smallest import printed_by

import signalcab
from signalcab.contest.diagnosing.mistakes import MISTAKES
from signalcab.contest.marking.suite import earlier_suites, suite


@pytest.mark.parametrize("seed", [1, 2])
def test_the_suite_has_three_tiers_and_fails_every_mistake(cli, tmp_path, seed):
    assert cli("generate", "--suite", tmp_path / "test", "--seed", seed).code == 0
    paths = sorted((tmp_path / "test").glob("*.in"))
    assert paths[20].read_bytes() == SAMPLE.read_bytes()
    tiers = Counter()
    for path in paths:
        shift = signalcab.load(path, strict=True)
        side = max(shift.city.rows, shift.city.columns)
        tiers[1 if side <= 5 and len(shift.orders) <= 10 else 2 if side <= 30 else 3] += 1
        if side < 30:
            answer = by_dijkstra(Problem.parse(path.read_text()))
            assert path.with_suffix(".out").read_text() == f"{answer:.1f}\n"
    assert tiers == {1: 7, 2: 12, 3: 16}
    answers = [float(path.with_suffix(".out").read_text()) for path in paths]
    assert list(array("f", answers)) != answers, "a solution in 32-bit floats would pass"

    def passes(name, path):
        command = [sys.executable, "-S", ROOT / "tests" / "support" / "wrong_solution.py", name]
        done = subprocess.run(command, input=path.read_bytes(), capture_output=True)
        return done.stdout.split() == path.with_suffix(".out").read_bytes().split()

    names = ["", "one-row", "one-column", *(mistake.name for mistake in MISTAKES)]
    quick = [*paths[:8], *paths[34:]]
    assert [name for name in names if all(passes(name, path) for path in quick)] == [""]


@pytest.mark.parametrize("seed", [1, 5])
def test_one_labelled_test_depends_on_our_decision(seed):
    def stands(case):
        stops = Problem.parse(case.text()).stops
        return any(a == b for a, b in zip(stops, stops[1:] + stops[:1], strict=True))

    names = [name for name, case in suite(seed).items() if stands(case)]
    assert names == ["35-tier1-stop-where-the-taxi-stands"]


@pytest.mark.parametrize(
    ("version", "seed", "digest"),
    [
        (0, 1, "747b7c442d38510e"),
        (0, 2, "8f17e66256e0e923"),
        (1, 1, "dc32e2bb755f0bdc"),
        (1, 2, "60a8eb2be4d9b3c5"),
    ],
)
def test_a_released_suite_is_brought_up_to_date(cli, tmp_path, version, seed, digest):
    """The digests are those of the first 34 tests, as releases 9e7e808 and a6c4934 write them."""
    for name, case in earlier_suites(seed)[version].items():
        (tmp_path / f"{name}.in").write_text(case.text(), newline="")
        (tmp_path / f"{name}.out").write_text(f"{case.answer()}\n", newline="")
    written = b"".join(
        path.name.encode() + path.read_bytes() for path in sorted(tmp_path.iterdir())
    )
    assert sha256(written).hexdigest()[:16] == digest
    done = cli("generate", "--suite", tmp_path, "--seed", seed)
    assert (done.code, "an earlier release" in done.out) == (0, True)
    assert {path.stem: path.read_text() for path in tmp_path.glob("*.in")} == {
        name: case.text() for name, case in suite(seed).items()
    }


@pytest.mark.parametrize("seed", [1, 2])
def test_each_corridor_fails_a_search_that_stays_near_the_straight_way(shortcuts, seed):
    corridors = [case for name, case in suite(seed).items() if "corridor" in name]
    printed = [
        subprocess.check_output([shortcuts, "box-95"], input=case.text(), text=True)
        for case in corridors
    ]
    assert len(corridors) == 4
    assert all(float(late) > case.answer() for late, case in zip(printed, corridors, strict=True))


def test_a_mistake_that_would_pass_gets_a_test_of_its_own(monkeypatch):
    """As if the whole catalogue were newer than the suite, whose one small test is a single row."""
    for name, value in (("_CAUGHT_IN_VERSION_2", ()), ("_CATCHERS", 1)):
        monkeypatch.setattr(f"signalcab.contest.marking.suite.{name}", value)
    cases = list(suite(1).values())
    small = [(case.text(), f"{case.answer()}\n") for case in (cases[0], *cases[34:])]

    def passing(tests):
        return [m.name for m in MISTAKES if all(printed_by(m.name, g) == a for g, a in tests)]

    assert passing(small[:2]) != passing(small) == []


def test_a_suite_as_a_zip(cli, tmp_path):
    path = tmp_path / "tests.ZIP"
    for target in (path, path, tmp_path / "folder"):
        assert cli("generate", "--suite", target).code == 0
    with ZipFile(path) as archive:
        zipped = {name: archive.read(name) for name in archive.namelist()}
    assert zipped == {file.name: file.read_bytes() for file in (tmp_path / "folder").iterdir()}
    before = path.read_bytes()
    assert "exists with other contents" in cli("generate", "--suite", path, "--seed", 2).refusal
    assert path.read_bytes() == before
    assert "does not exist" in cli("generate", "--suite", tmp_path / "no" / "a.zip").refusal


def test_a_directory_named_like_a_zip_stays_one(cli, tmp_path):
    (tmp_path / "tests.zip").mkdir()
    assert cli("generate", "--suite", tmp_path / "tests.zip").code == 0
    assert (tmp_path / "tests.zip" / "21-tier1-sample.out").read_text() == "1620.0\n"


def test_a_suite_never_replaces_other_files(cli, tmp_path):
    assert (
        cli("generate", "--suite", tmp_path).code == cli("generate", "--suite", tmp_path).code == 0
    )
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert "exists with other contents" in cli("generate", "--suite", tmp_path, "--seed", 2).refusal
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
