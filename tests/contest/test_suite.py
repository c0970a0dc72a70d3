import subprocess
import sys
from array import array
from collections import Counter
from hashlib import sha256

import pytest
from support.command import ROOT, SAMPLE
from support.oracles import by_dijkstra
from support.problems import Problem

import signalcab
from signalcab.contest.diagnosing.mistakes import MISTAKES
from signalcab.contest.marking.suite import first_suite, suite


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
    quick = [*paths[:8], paths[-1]]
    assert [name for name in names if all(passes(name, path) for path in quick)] == [""]


@pytest.mark.parametrize("seed", [1, 5])
def test_one_labelled_test_depends_on_our_decision(seed):
    def stands(case):
        stops = Problem.parse(case.text()).stops
        return any(a == b for a, b in zip(stops, stops[1:] + stops[:1], strict=True))

    names = [name for name, case in suite(seed).items() if stands(case)]
    assert names == ["35-tier1-stop-where-the-taxi-stands"]


@pytest.mark.parametrize(("seed", "digest"), [(1, "747b7c442d38510e"), (2, "8f17e66256e0e923")])
def test_a_released_suite_is_brought_up_to_date(cli, tmp_path, seed, digest):
    """The digests are those of the files that release 9e7e808 writes."""
    for name, case in first_suite(seed).items():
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


def test_a_suite_never_replaces_other_files(cli, tmp_path):
    assert (
        cli("generate", "--suite", tmp_path).code == cli("generate", "--suite", tmp_path).code == 0
    )
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert "exists with other contents" in cli("generate", "--suite", tmp_path, "--seed", 2).refusal
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
