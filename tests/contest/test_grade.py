"""Source files, as `stress` and `grade` take them."""

import csv
import os
import shutil
from pathlib import Path

import pytest
from support.command import CASES, ROOT, SAMPLE, not_on_windows

RIGHT = (ROOT / "src/signalcab/contest/submission.py").read_text()
RIGHT_CPP = (ROOT / "src/signalcab/contest/submission.cpp").read_text()
JAVA = """package a.b; // 出租车
public class Taxi { public static void main(String[] a) { System.out.println("1620.0"); } }"""


@pytest.fixture(autouse=True)
def folders(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class").mkdir()
    (tmp_path / "test").mkdir()
    for name in ("sample", "u-turn-on-red"):
        for suffix in (".in", ".out"):
            text = (CASES / f"{name}{suffix}").read_text().replace("\n", "\r\n")
            (tmp_path / "test" / f"{name}{suffix}").write_text(text, "utf-8-sig")


def marks():
    with open("marks.csv", encoding="utf-8-sig", newline="") as sheet:
        return {row["solution"]: row for row in csv.DictReader(sheet)}


def test_a_mixed_class(cli, tmp_path):
    sources = {
        "张三.cpp": ("// 出租车\n" + RIGHT_CPP, "100 AC"),
        "heapq.py": ("# 出租车\n" + RIGHT, "100 AC"),
        "-o.c": ('#include <stdio.h>\nint main() { puts("1620.0"); }', "50 WA"),
        "wrong.py": ((ROOT / "examples/wrong.py").read_text(), "50 WA"),
        "typo.cpp": ("int main() { retrun 0; }", "0 CE"),
        "typo.py": ("print(", "0 CE"),
        "crash.py": ("1 / 0", "0 RE"),
        "hang.c": ("int main() { for (;;); }", "0 TLE"),
        "greedy.py": ("import time\nheld = b'x' * 300_000_000\ntime.sleep(9)", "0 MLE"),
        "chatty.py": ("while True: print('x' * 99)", "0 OLE"),
        "litter.py": ("open('taxi.out', 'w').write('1620.0')", "0 WA"),
    }
    if shutil.which("javac") or os.environ.get("CI"):
        sources["李四.java"] = (JAVA, "50 WA")
    for name, (text, _) in sources.items():
        (tmp_path / "class" / name).write_text(text, "gbk")
    done = cli(
        "grade", "--tests", "test", "--timeout", 4, "--memory", 200, "--csv", "marks.csv", "class"
    )
    assert done.code == 0
    assert {path: f"{row['score']} {row['verdict']}" for path, row in marks().items()} == {
        os.path.join("class", name): mark for name, (_, mark) in sources.items()
    }
    assert marks()[os.path.join("class", "wrong.py")]["likely_mistake"] == "u-turn-on-red"
    assert marks()[os.path.join("class", "litter.py")]["likely_mistake"] == "output-to-file"
    assert f"2 of {len(sources)} solutions pass all 2 tests" in done.out
    assert sorted(os.listdir("class")) == sorted(sources)
    assert sorted(os.listdir()) == ["class", "marks.csv", "test"]


@not_on_windows("such names cannot exist")
def test_a_file_name_never_becomes_a_formula_or_markup(cli, tmp_path):
    names = ["=1+1.py", "@[bold]x.py", '+"a",b.py']
    for name in names:
        (tmp_path / name).write_text(RIGHT)
    assert "@[bold]x.py" in cli("grade", "--tests", "test", "--csv", "marks.csv", *names).out
    assert list(marks()) == [f"./{name}" for name in names]
    assert (tmp_path / "marks.csv").read_bytes().startswith(b"\xef\xbb\xbfsolution,score,")


def test_a_missing_compiler_is_named_and_costs_no_marks(cli, tmp_path, monkeypatch):
    (tmp_path / "a.cpp").write_text(RIGHT_CPP)
    (tmp_path / "b.py").write_text(RIGHT)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "C++ needs g++" in cli("stress", "a.cpp").refusal
    assert "needs g++" in cli("grade", "--tests", "test", "--csv", "marks.csv", "a.cpp", "b.py").err
    assert [row["score"] for row in marks().values()] == ["", "100"]


def test_refusals(cli, tmp_path):
    assert "holds no source file" in cli("grade", "--tests", "test", "class").refusal
    assert "expected a source file" in cli("grade", "--tests", "test", SAMPLE).refusal
    assert "folder of .in and .out" in cli("grade", "--tests", "class", "a.py").refusal
    (tmp_path / "test" / "sample.out").unlink()
    assert "sample.in: it has no .out" in cli("grade", "--tests", "test", "a.py").refusal


def test_stress_shows_a_compile_error(cli, tmp_path):
    (tmp_path / "sol.cpp").write_text("int main() {\n  retrun 0;\n}")
    done = cli("stress", "sol.cpp")
    assert (done.code, "sol.cpp:2:3: error" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("opening", "name"),
    [('"taxi.out", "w", stdout', "output-to-file"), ('"in.txt", "r", stdin', "input-not-read")],
)
def test_stress_names_file_io(cli, tmp_path, opening, name):
    source = RIGHT_CPP.replace("int main() {", f"int main() {{ freopen({opening});")
    (tmp_path / "class" / "sol.cpp").write_text(source.replace("exit(1)", 'exit(puts("0") < 0)'))
    assert f"Fix ({name})" in cli("stress", "class/sol.cpp").out
    assert os.listdir("class") == ["sol.cpp"]


@pytest.mark.parametrize(
    ("body", "is_named"),
    [
        pytest.param(
            'int n; fscanf(fopen("in.txt", "r"), "%d", &n);',
            True,
            marks=not_on_windows("under Wine this crash is reported, but its cause is not named"),
        ),
        ("// freopen was here\n*(volatile int *)0 = 1;", False),
    ],
)
def test_a_crash_before_reading_is_blamed_on_files_only_if_it_opens_one(cli, body, is_named):
    Path("sol.c").write_text(f"#include <stdio.h>\nint main() {{\n{body}\n}}")
    report = cli("stress", "sol.c").out
    assert (report[:5], "input-not-read" in report) == ("Crash", is_named)


def test_the_cpp_model_solution_passes_stress(cli, tmp_path):
    (tmp_path / "taxi.cpp").write_text(cli("submission", "--language", "cpp").out)
    assert "agrees with signalcab on all" in cli("stress", "--cases", 30, "taxi.cpp").out
