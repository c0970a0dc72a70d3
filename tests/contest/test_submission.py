import ast
import io
import os
import shutil
import subprocess
import sys
from contextlib import redirect_stdout
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from support.command import CASES, SAMPLE
from support.oracles import by_clock, by_dijkstra
from support.problems import generated, small_problems

from signalcab.contest import submission
from signalcab.grid.families import FAMILIES


def answer(text):
    stdin = io.TextIOWrapper(io.BytesIO(text.encode()))
    with patch("sys.stdin", stdin), redirect_stdout(io.StringIO()) as printed:
        submission.main()
    return printed.getvalue()


@pytest.mark.parametrize("path", sorted(CASES.glob("*.in")), ids=lambda path: path.stem)
def test_one_rule_case(path):
    assert answer(path.read_text()) == path.with_suffix(".out").read_text()


@settings(max_examples=200)
@given(small_problems())
def test_agrees_with_the_clock(problem):
    assert answer(problem.text()) == f"{by_clock(problem):.1f}\n"


@pytest.mark.parametrize("family", FAMILIES)
def test_agrees_with_dijkstra(family):
    problem = generated(family, 23, 19, 15)
    assert answer(problem.text()) == f"{by_dijkstra(problem):.1f}\n"


@pytest.mark.parametrize("interpreter", [sys.executable, "pypy3"])
def test_the_printed_file_stands_alone(cli, tmp_path, interpreter):
    if not shutil.which(interpreter) and not os.environ.get("CI"):
        pytest.skip("no PyPy: apt-get install pypy3")
    source = cli("submission").out
    ast.parse(source, feature_version=(3, 8))
    (tmp_path / "taxi.py").write_text(source)
    untidy = b"\xef\xbb\xbf" + SAMPLE.read_bytes().replace(b"\n", b"\t\r\n\n") + b"\x1a"
    done = subprocess.run(
        [interpreter, "-S", "-E", tmp_path / "taxi.py"], input=untidy, capture_output=True
    )
    assert done.stdout.splitlines() == [b"1620.0"]
