"""What differs on Windows. `make test-windows` runs this under Wine."""

import csv
import ctypes
import os
import pickle
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import psutil
import pytest
from support.command import CASES, ROOT, SAMPLE, SIGNALCAB, TOWN

import signalcab
from signalcab.contest.running.process import run
from signalcab.contest.running.program import Caps

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="for Windows; make test-windows")
RIGHT = (ROOT / "src/signalcab/contest/submission.cpp").read_text()
CHINESE = [SIGNALCAB, "explain", "--lang", "zh", SAMPLE]


@pytest.fixture(autouse=True)
def in_a_folder_with_a_chinese_name(tmp_path, monkeypatch):
    folder = tmp_path / "张三 的 作业"
    (folder / "测试 数据").mkdir(parents=True)
    for name in ("sample.in", "sample.out", "u-turn-on-red.in", "u-turn-on-red.out"):
        shutil.copy(CASES / name, folder / "测试 数据")
    monkeypatch.chdir(folder)
    for name in ("TEMP", "TMP"):  # It lies in the folder of the user, who has a Chinese name.
        monkeypatch.setenv(name, str(folder))


def command(*words):
    done = subprocess.run([SIGNALCAB, *map(str, words)], input=b"", capture_output=True)
    return done.returncode, (done.stdout + done.stderr).decode()


def under_code_page(name):
    """The command, with the streams that Python gives it under that code page."""
    script = (
        f"import sys; sys.stdout.reconfigure(encoding='{name}'); "
        "from signalcab.cli import launch; launch()"
    )
    return [sys.executable, "-c", script, *CHINESE[1:]]


@pytest.mark.parametrize("words", [CHINESE, under_code_page("cp936")], ids=["own", "Chinese"])
def test_chinese_goes_to_a_file_as_utf_8(words):
    with open("路线.txt", "wb") as file:
        subprocess.run(words, stdout=file, check=True)
    assert "到家" in Path("路线.txt").read_text("utf-8")


@pytest.mark.parametrize(("code_page", "encoding"), [("cp1252", "utf-8"), ("cp936", "gbk")])
def test_a_pipe_keeps_only_a_code_page_that_has_chinese(code_page, encoding):
    assert "到家" in subprocess.check_output(under_code_page(code_page)).decode(encoding)


def test_messages_keep_a_chinese_name():
    code, text = command("solve", "没有.in")
    assert (code, "没有.in: cannot read it" in text) == (2, True)


def test_a_zipped_class_is_marked_with_an_old_compiler():
    assert subprocess.check_output(["g++", "-dumpversion"]).startswith((b"4.", b"5."))
    with zipfile.ZipFile("一班.zip", "w") as archive:
        archive.writestr("一班/张三/taxi/taxi.cpp", ("// 出租车\n" + RIGHT).encode("gbk"))
        archive.writestr("一班/李 四/taxi.py", (ROOT / "examples/wrong.py").read_text())
        archive.writestr("一班/王五/taxi.c", "int main() { return *(volatile int *) 0; }")
    flags = ["--tests", "测试 数据", "--problem", "taxi", "--csv", "成绩.csv"]
    code, text = command("grade", *flags, "一班.zip")
    with open("成绩.csv", encoding="utf-8-sig", newline="") as sheet:
        marks = {row["student"]: row["verdict"] for row in csv.DictReader(sheet)}
    assert (code, marks) == (0, {"张三": "AC", "李 四": "WA", "王五": "RE"})
    assert all(name in text for name in marks)


def test_an_exe_of_the_model_solution_passes_stress():
    Path("taxi.cpp").write_text(command("submission", "--language", "cpp")[1])
    subprocess.run(
        ["g++", "-O2", "-std=c++11", "taxi.cpp", "-o", "taxi.exe"],
        env=os.environ | {"TMP": os.environ["PUBLIC"]},
        check=True,
    )
    os.rename("taxi.exe", "我的 程序.exe")
    assert command("stress", "--cases", 10, "我的 程序.exe")[1].startswith("Your solution agrees")


def test_a_sheet_that_excel_holds_open_is_refused_before_the_marking():
    Path("成绩.csv").write_text("mine")
    Path("slow.py").write_text("while True: pass")
    kernel = ctypes.WinDLL("kernel32")
    read_and_write, share_reading, existing = ctypes.c_uint(0xC0000000), 1, 3
    held = kernel.CreateFileW("成绩.csv", read_and_write, share_reading, None, existing, 0, None)
    code, text = command("grade", "--tests", "测试 数据", "--csv", "成绩.csv", "slow.py")
    kernel.CloseHandle(held)
    assert (code, len(text.splitlines()), "Excel" in text) == (2, 1, True)
    assert Path("成绩.csv").read_text() == "mine"


@pytest.mark.parametrize(("ending", "excess"), [("while True: pass", "time-out"), ("", None)])
def test_children_end_with_the_solution_even_if_their_parent_is_gone(ending, excess):
    sleeper = "[sys.executable, '-c', 'import time; time.sleep(600)']"
    starter = f"import subprocess, sys; print(subprocess.Popen({sleeper}).pid, flush=True)"
    script = (
        f"import subprocess, sys; subprocess.run([sys.executable, '-c', {starter!r}])\n{ending}"
    )
    done = run([sys.executable, "-c", script], b"", Caps(6, 1024))
    assert done.excess == excess
    if psutil.pid_exists(pid := int(done.output)):
        psutil.Process(pid).wait(30)


def test_the_memory_of_a_child_counts():
    child = "import time; held = b'x' * 400_000_000; time.sleep(60)"
    script = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert run([sys.executable, "-c", script], b"", Caps(30, 200)).excess == "too-much-memory"


def test_a_closed_pipe_is_silent():
    read_end, write_end = os.pipe()
    os.close(read_end)
    words = [SIGNALCAB, "generate", "--rows", "300"]
    done = subprocess.run(words, stdout=write_end, stderr=subprocess.PIPE)
    os.close(write_end)
    assert (done.returncode, done.stderr) == (141, b"")


def test_spawned_workers_retime_as_threads_do():
    shutil.copy(TOWN[1], "城市.net.xml")
    network = pickle.loads(pickle.dumps(signalcab.load_network("城市.net.xml")))
    flags = {"routes_output": "NUL", "effort": 0.01, "lights": ["B1"]}
    alone = network.retime(TOWN[3], "一.xml", **flags)
    with ProcessPoolExecutor(2) as pool:
        assert network.retime(TOWN[3], "二.xml", executor=pool, **flags) == alone
    assert Path("一.xml").read_bytes() == Path("二.xml").read_bytes()
