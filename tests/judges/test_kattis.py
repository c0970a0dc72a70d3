"""Runs the package's validator, and Kattis's own tools on the package."""

import os
import re
import subprocess
from pathlib import Path
from zipfile import ZipFile

import pytest
import yaml
from support.command import SAMPLE
from support.judges import unzipped
from support.problems import generated

import signalcab

VALID, INVALID = 42, 43


@pytest.fixture(scope="module")
def validate(package, tmp_path_factory):
    program = tmp_path_factory.mktemp("validator") / "validate.exe"
    source = unzipped(package("kattis"))["input_validators/validate.cpp"]
    compiler = ["g++", "-std=c++11", "-Wall", "-Werror", "-x", "c++", "-", "-o", program]
    subprocess.run(compiler, input=source.encode(), check=True)
    return lambda text, *flags: (
        subprocess.run([program, *flags], input=text.encode(), capture_output=True).returncode
    )


def test_the_validator_holds_each_test_to_its_tier(package, validate):
    files = unzipped(package("kattis"))
    flags = [
        yaml.safe_load(files[f"data/secret/tier{k}/testdata.yaml"])["input_validator_flags"].split()
        for k in (1, 2, 3)
    ]
    verdicts = {
        (int(found[1]), *(validate(text, *limits) for limits in flags))
        for name, text in files.items()
        if (found := re.fullmatch(r"data/secret/tier(\d)/.*\.in", name))
    }
    assert verdicts == {
        (1, VALID, VALID, VALID),
        (2, INVALID, VALID, VALID),
        (3, INVALID, INVALID, VALID),
    }


def test_the_validator_agrees_with_solve_strict(validate):
    def is_strict(text):
        try:
            return bool(signalcab.loads(text, strict=True))
        except signalcab.InputError:
            return False

    text = SAMPLE.read_text()
    numbers = ("0", "1", "3", "4", "01", "-1", "100", "1000", "1001", "100000", "100001", "9" * 30)
    changes = {r"\d+": numbers, r"\s": ("", " ", "\n", "  ", " \n", "\r\n", "\n\n"), r"\Z": "1\n"}
    texts = [
        text[: found.start()] + other + text[found.end() :]
        for pattern, others in changes.items()
        for found in re.finditer(pattern, text)
        for other in others
    ]
    sizes = ((100, 1, 30), (1, 100, 1), (101, 2, 1), (2, 101, 1), (2, 2, 31), (2, 2, 0))
    texts += [generated("tiny", *size).text() for size in sizes]
    verdicts = [VALID if is_strict(text) else INVALID for text in texts]
    assert min(verdicts.count(VALID), verdicts.count(INVALID)) > 100
    assert list(map(validate, texts)) == verdicts


def unpacked(path, tmp_path):
    with ZipFile(path) as archive:
        archive.extractall(tmp_path / "taxi")
    return tmp_path / "taxi"


def problemtools(name, *words):
    program = Path(os.environ["VERIFYPROBLEM"]).with_name(name)
    done = subprocess.run([program, *words], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.kattis
def test_verifyproblem_finds_nothing_and_scores_by_tier(package, tmp_path):
    folder = unpacked(package("kattis", "--lang", "zh"), tmp_path)
    (partial := folder / "submissions" / "partially_accepted").mkdir()
    model = (folder / "submissions" / "accepted" / "model.cpp").read_text("utf-8")
    for name, gives_up in (("small", "n > 5 || m > 5"), ("rows", "n == 1 && m == 5")):
        wrong = model.replace("h.assign", f"if ({gives_up}) return 0;\nh.assign")
        (partial / f"{name}.cpp").write_text(wrong, "utf-8")
    report = problemtools("verifyproblem", "--werror", folder)
    assert "statements in 2 languages" in report
    assert "0 errors, 0 warnings" in report
    scores = dict(re.findall(r"accepted/(\S+) .* OK: P?AC \((\d+)\)", report))
    assert scores == {"model.cpp": "100", "model.py": "100", "small.cpp": "20", "rows.cpp": "80"}


@pytest.mark.kattis
def test_verifyproblem_finds_nothing_without_points(package, tmp_path):
    folder = unpacked(package("kattis", "--pass-fail"), tmp_path)
    assert "0 errors, 0 warnings" in problemtools("verifyproblem", "--werror", folder)


@pytest.mark.kattis
def test_the_chinese_pdf_lacks_no_character(package, tmp_path):
    """verifyproblem is content with a page from which LaTeX has dropped them all."""
    folder, pdf = unpacked(package("kattis"), tmp_path), tmp_path / "zh.pdf"
    log = problemtools("problem2pdf", "--language", "zh", "--output", pdf, folder)
    assert re.findall("Missing character|Overfull", log) == []
    text = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8")
    assert all(words in text for words in ("出租车", "题目描述", "蓝桥杯", "样例输入"))
