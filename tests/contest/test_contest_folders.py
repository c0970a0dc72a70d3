"""A contest as schools hold it: folders of students, zips, file input and output."""

import csv
import os
import sys
import zipfile
from pathlib import Path

import pytest
from support.command import ROOT, SAMPLE, not_on_windows

from signalcab.contest import folders

RIGHT = (ROOT / "tests/support/students/taxi.py").read_text()
RIGHT_CPP = (ROOT / "tests/support/students/taxi.cpp").read_text()
WITH_FILES = RIGHT_CPP.replace(
    "int main(){", 'int main(){freopen("taxi.in","r",stdin);freopen("taxi.out","w",stdout);'
)
TESTS = {"1.in": SAMPLE.read_text(), "1.out": "1620.0\n"}
CLASS = {
    "张三/taxi/taxi.cpp": WITH_FILES,
    "张三/tree/tree.cpp": "another problem",
    "郑伟/taxi.py": RIGHT,  # In GBK this name is valid UTF-8 too.
    "s10/taxi.cpp.txt": RIGHT_CPP,
    "s2/taxi.pas": "begin end.",
    "s3/note.txt": "",
    "s4/": "",
    "=s5/old/taxi.py": RIGHT,
}
MARKS = [
    ("'=s5", "0", "NS"), ("s2", "", ""), ("s3", "0", "NS"), ("s4", "0", "NS"), ("s10", "0", "NS"),
    ("张三", "100", "AC"), ("郑伟", "100", "AC"),
]  # fmt: skip


@pytest.fixture(autouse=True)
def with_tests(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("data", TESTS)


def write(root, files, encoding="utf-8"):
    for name, text in files.items():
        path = Path(root, os.fsdecode(name.encode(encoding)))
        (path if name.endswith("/") else path.parent).mkdir(parents=True, exist_ok=True)
        if not name.endswith("/"):
            path.write_text(text)


def pack(path, files, encoding="utf-8"):
    class Entry(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):  # As Windows does, without the flag for UTF-8.
            return self.filename.encode(encoding), self.flag_bits

    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            archive.writestr(Entry(name), text, zipfile.ZIP_DEFLATED)


def graded(cli, *words):
    done = cli("grade", "--csv", "marks.csv", *words)
    assert done.code == 0
    with open("marks.csv", encoding="utf-8-sig", newline="") as sheet:
        return list(csv.DictReader(sheet)), done


@pytest.mark.parametrize(
    ("make", "name", "wrapper", "encoding"),
    [
        (write, "class", "", "utf-8"),
        (write, "class", "source/", "gbk"),
        (pack, "class.zip", "", "utf-8"),
        (pack, "class.zip", "一班/source/", "gbk"),
    ],
)
def test_each_student_gets_one_row(cli, make, name, wrapper, encoding):
    if os.name == "nt" and make is write:
        encoding = "utf-8"  # There, a name on the disk is text and not bytes.
    make(name, {wrapper + path: text for path, text in CLASS.items()}, encoding)
    rows, done = graded(cli, "--tests", "data", "--problem", "taxi", name)
    assert [(row["student"], row["score"], row["verdict"]) for row in rows] == MARKS
    remarks = {row["student"]: row["remark"] for row in rows}
    assert "taxi.cpp.txt is misnamed" in remarks["s10"]
    assert "taxi.pas is in a language" in remarks["s2"]
    assert "No source file" in remarks["s3"]
    assert rows[-2]["solution"] == os.path.normpath(f"{name}/{wrapper}张三/taxi/taxi.cpp")
    assert "郑伟" in done.out


@pytest.mark.parametrize("given", ["class", "class/s1", "class/s1/taxi/taxi.py"])
def test_a_class_of_one(cli, given):
    write("class", {"s1/taxi/taxi.py": RIGHT})
    rows, _ = graded(cli, "--tests", "data", "--problem", "taxi", given)
    assert [(row["student"], row["score"]) for row in rows] == [("s1", "100")]


def test_without_a_problem_nothing_is_passed_over_in_silence(cli):
    write("class", CLASS)
    rows, done = graded(cli, "--tests", "data", "class")
    assert "student" not in rows[0]
    for words in ("s10/taxi.cpp.txt", "s2/taxi.pas", "s3/note.txt", "s4/", "--problem"):
        assert words in done.err.replace(os.sep, "/")


@pytest.mark.parametrize("make", [write, pack])
@pytest.mark.parametrize(
    ("given", "answer", "name"),
    [
        ("a/taxi/1.in", "a/taxi/1.ans", "1"),
        ("tests/01", "tests/01.a", "01"),
        ("X.IN", "X.OUT", "X"),
    ],
)
def test_layouts_of_tests(cli, make, given, answer, name):
    other = {"a/tree/1.in": "x", "a/tree/1.ans": "y"} if "taxi" in given else {}
    make("set.zip", {given: TESTS["1.in"], answer: TESTS["1.out"], **other})
    write(".", {"a.py": RIGHT})
    [row], _ = graded(cli, "--tests", "set.zip", "--problem", "taxi", "a.py")
    assert row[f"test {name}"] == "AC"


def test_an_archive_stays_within_the_scratch_folder(tmp_path):
    (scratch := tmp_path / "a" / "b").mkdir(parents=True)
    names = ["../../up.py", f"{tmp_path}/root.py", "..\\..\\back.py", "C:/drive.py", "x" * 300]
    pack("odd.zip", dict.fromkeys(names, "1"))
    before = set(tmp_path.rglob("*"))
    assert len(folders.listed("odd.zip", str(scratch)).all_files()) == len(names)
    assert all(path.is_relative_to(scratch) for path in set(tmp_path.rglob("*")) - before)


def test_a_huge_or_broken_archive_is_refused(cli, monkeypatch):
    monkeypatch.setattr(folders, "MAX_ARCHIVE_BYTES", 1 << 20)
    pack("huge.zip", {"s1/taxi.py": "#" * (1 << 21)})
    Path("cut.zip").write_bytes(Path("huge.zip").read_bytes()[:200])
    assert "more than 1 MB" in cli("grade", "--tests", "data", "huge.zip").refusal
    assert "cut.zip: cannot unpack it" in cli("grade", "--tests", "data", "cut.zip").refusal


@not_on_windows("Wine reports no processor time for a child")
def test_time_is_that_of_the_processor(cli):
    busy = "\nimport time\nwhile time.process_time() < 1.3: pass"
    write("class", {"1.py": RIGHT + "import time; time.sleep(1.3)", "2.py": RIGHT + busy})
    write("class", {"3.py": "import time; time.sleep(99)"})
    rows, _ = graded(cli, "--tests", "data", "--timeout", 1, "class")
    assert [row["verdict"] for row in rows] == ["AC", "TLE", "TLE"]


@not_on_windows("the old MinGW has no C++17")
def test_the_standard_is_explicit_and_flags_add_to_it(cli):
    write(".", {"a.cpp": "#include <cstdio>\nstatic_assert(__cplusplus == WANTED, \"\");\n"
                         'int main() { puts("1620.0"); }'})  # fmt: skip
    for flags, verdict in (
        ("-DWANTED=201703", "AC"), ("-DWANTED=201402", "CE"), ("-std=c++14 -DWANTED=201402", "AC")
    ):  # fmt: skip
        [row], _ = graded(cli, "--tests", "data", "--compile-flags", flags, "a.cpp")
        assert row["verdict"] == verdict


def test_stress_allows_files_and_spares_the_users_own(cli):
    opening = "import sys; sys.stdin = open('taxi.in'); sys.stdout = open('taxi.out', 'w')\n"
    write(".", {"a.cpp": WITH_FILES, "b.py": opening + RIGHT, "taxi.in": "mine"})
    for solution in (["a.cpp"], ["--", sys.executable, "b.py"]):
        assert cli("stress", "--problem", "taxi", "--cases", 0, *solution).code == 0
    assert (Path("taxi.in").read_text(), Path("taxi.out").exists()) == ("mine", False)


def test_the_table_names_a_mistake_in_chinese_and_the_csv_does_not(cli):
    write(".", {"a.py": "print('1620')"})
    [row], done = graded(cli, "--tests", "data", "--lang", "zh", "a.py")
    assert (row["likely_mistake"], "没有读入数据" in done.out) == ("input-not-read", True)


def test_where_files_are_required_standard_streams_score_nothing(cli):
    reading = "import sys; sys.stdin = open('taxi.in')\n"
    writing = "import sys; sys.stdout = open('taxi.out', 'w')\n"
    openings = {"both": reading + writing, "in": reading, "none": "", "out": writing}
    write("class", {f"{name}/taxi.py": opening + RIGHT for name, opening in openings.items()})
    rows, _ = graded(cli, "--tests", "data", "--problem", "taxi", "--require-files", "class")
    marks = [(row["score"], row["likely_mistake"]) for row in rows]
    assert marks == [("100", ""), *[("0", "files-not-used")] * 3]


@pytest.mark.parametrize(
    ("out", "ans", "stale"), [("7.0", "1620.0", "1.out"), ("1620.0", "7.0", "1.ans")]
)
def test_of_two_answers_the_right_one_decides_and_the_other_is_named(cli, out, ans, stale):
    write(".", {"data/1.out": out, "data/1.ans": ans, "a.py": RIGHT})
    [row], done = graded(cli, "--tests", "data", "a.py")
    assert (row["score"], f"{stale}: it differs from" in done.err) == ("100", True)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_table_fits_80_columns(cli, language):
    names = ["高一（3）班 欧阳娜娜 学号二〇二四〇三一七 第二次提交的最终版本", "x" * 60]
    write("class", {f"{names[0]}/taxi.py": "print('1620')", f"{names[1]}/{'旧' * 40}.txt": ""})
    _, done = graded(cli, "--tests", "data", "--problem", "taxi", "--lang", language, "class")
    widths = [len(line.encode("gb18030")) for line in done.out.splitlines()]
    assert 60 < max(widths) <= 80
    assert set(names[0]) <= set(done.out)
