import ast
import io
import os
import re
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


def saved(cli, path, *flags):
    language = "cpp" if path.suffix == ".cpp" else "python"
    assert cli("submission", "--language", language, "-o", path, *flags) == (0, "", "")
    return path.read_bytes()


@pytest.mark.parametrize("suffix", [".cpp", ".py"])
def test_chinese_changes_every_comment_and_no_code(cli, tmp_path, suffix):
    comment = r"//.*" if suffix == ".cpp" else r'#.*|"""[^"]*"""'
    english, chinese = (
        saved(cli, tmp_path / f"{language}{suffix}", "--lang", language).decode()
        for language in ("en", "zh")
    )
    assert english.isascii()
    assert re.sub(comment, "", chinese) == re.sub(comment, "", english)
    comments = re.findall(comment, chinese)
    assert len(comments) > 8
    assert [c for c in comments if c.isascii() and c != "//"] == []
    assert [c for c in comments if re.search("[a-z] [a-z]", c)] == []


@pytest.mark.parametrize("suffix", [".cpp", ".py"])
@pytest.mark.parametrize("way", ["utf-8", "gbk", "misread"])
def test_chinese_comments_survive_chinese_windows(cli, tmp_path, suffix, way):
    path = tmp_path / f"taxi{suffix}"
    data = saved(cli, path, "--lang", "zh", "--encoding", "gbk" if way == "gbk" else "utf-8")
    assert "右转".encode("gbk" if way == "gbk" else "utf-8") in data
    if way == "misread":  # Taken for GBK, where a high byte claims the next one, whatever it is.
        path.write_bytes(re.sub(rb"(?s)[\x81-\xfe].|\x80", b"?", data))
        assert path.read_bytes().count(b"\n") == data.count(b"\n")
    command = [sys.executable, path]
    if suffix == ".cpp":
        command = [tmp_path / "taxi.exe"]
        subprocess.run(["g++", "-std=c++11", "-Wall", "-Werror", path, "-o", *command], check=True)
    assert subprocess.check_output(command, input=SAMPLE.read_bytes()).split() == [b"1620.0"]


def test_a_students_own_file_is_not_replaced(cli, tmp_path):
    (tmp_path / "taxi.py").write_text("mine")
    assert "exists with other contents" in cli("submission", "-o", tmp_path / "taxi.py").refusal
    assert (tmp_path / "taxi.py").read_text() == "mine"
