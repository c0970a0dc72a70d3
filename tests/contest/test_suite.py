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
from signalcab.contest.mistakes import MISTAKES


@pytest.mark.parametrize("seed", [1, 2])
def test_the_suite_has_three_tiers_and_fails_every_mistake(cli, tmp_path, seed):
    assert cli("generate", "--suite", tmp_path / "test", "--seed", seed).code == 0
    paths = sorted((tmp_path / "test").glob("*.in"))
    released = b"".join(path.name.encode() + path.read_bytes() for path in paths[:20])
    assert sha256(released).hexdigest()[:16] == {1: "aa2e7e81a4ad1d70", 2: "24a4269ff316cd88"}[seed]
    assert paths[20].read_bytes() == SAMPLE.read_bytes()
    tiers = Counter()
    for path in paths:
        shift = signalcab.load(path, strict=True)
        side = max(shift.city.rows, shift.city.columns)
        tiers[1 if side <= 5 and len(shift.orders) <= 10 else 2 if side <= 30 else 3] += 1
        if side < 30:
            answer = by_dijkstra(Problem.parse(path.read_text()))
            assert path.with_suffix(".out").read_text() == f"{answer:.1f}\n"
    assert tiers == {1: 6, 2: 12, 3: 16}
    answers = [float(path.with_suffix(".out").read_text()) for path in paths]
    assert list(array("f", answers)) != answers, "a solution in 32-bit floats would pass"

    def passes(name, path):
        command = [sys.executable, "-S", ROOT / "tests" / "support" / "wrong_solution.py", name]
        done = subprocess.run(command, input=path.read_bytes(), capture_output=True)
        return done.stdout == path.with_suffix(".out").read_bytes()

    names = ["", "one-row", "one-column", *(mistake.name for mistake in MISTAKES)]
    assert [name for name in names if all(passes(name, path) for path in paths[:8])] == [""]


def test_a_suite_never_replaces_other_files(cli, tmp_path):
    assert (
        cli("generate", "--suite", tmp_path).code == cli("generate", "--suite", tmp_path).code == 0
    )
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert "exists with other contents" in cli("generate", "--suite", tmp_path, "--seed", 2).refusal
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
