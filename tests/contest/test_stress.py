import os
import re
import select
import sys

import pytest
from support.command import CASES, ROOT, not_on_windows
from support.oracles import by_clock, by_dijkstra
from support.problems import Problem

import signalcab
from signalcab.contest.diagnosing import finding, stress
from signalcab.contest.diagnosing.mistakes import MISTAKES
from signalcab.contest.running.judge import judge
from signalcab.contest.running.process import run
from signalcab.contest.running.program import Caps, Run

PYTHON = [sys.executable, "-S", "-E"]
STUDENT = [*PYTHON, ROOT / "tests" / "support" / "wrong_solution.py"]
NAMES = [mistake.name for mistake in MISTAKES] + ["one-row", "one-column"]


def saved(folder):
    [path] = folder.glob("*.in")
    signalcab.load(path, strict=True)
    problem = Problem.parse(path.read_text())
    assert path.with_suffix(".out").read_text() == f"{by_dijkstra(problem):.1f}\n"
    return problem


def test_the_catalogue_covers_every_case():
    assert {path.stem for path in CASES.glob("*.in")} - set(NAMES) == {"sample"}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_each_mistake_is_caught_named_and_shrunk(cli, tmp_path, name):
    done = cli("stress", "--out", tmp_path, "--", *STUDENT, name)
    assert done.code == 1
    assert re.findall(r"Rule \((.*?)\)", done.out) == [name]
    problem = saved(tmp_path)
    assert len(problem.g) * len(problem.g[0]) <= 12
    assert len(problem.orders) <= 2
    assert f"Expected: {by_clock(problem):.1f}\nYours:" in done.out
    has_route = "Leg 1: to pickup 1" in done.out or "signalcab explain" in done.out
    assert has_route != done.out.startswith("Crash")
    assert len(done.out.splitlines()) <= 50
    assert ("signalcab's decision" in done.out) == bool(re.match("stop-|no-orders|one-", name))


def test_a_correct_solution_passes(cli, tmp_path):
    done = cli("stress", "--cases", 10, "--timeout", 100, "--out", tmp_path, "--", *STUDENT)
    assert (done.code, list(tmp_path.iterdir())) == (0, [])
    assert re.search(r"Slowest run: .* s, on \d+x\d+ with 30 orders \(--timeout is 100 s", done.out)
    assert int(re.search(r"Most memory: about (\d+) MB \(--memory is 1024", done.out)[1]) > 5


def test_an_unknown_mistake_is_shrunk_and_not_guessed(cli, tmp_path):
    done = cli("stress", "--out", tmp_path, "--", *STUDENT, "off-by-one")
    assert "No known mistake" in done.out
    assert "signalcab generate --family" in done.out
    problem = saved(tmp_path)
    assert (len(problem.orders), 25 < len(problem.g) * len(problem.g[0]) <= 30) == (3, True)


def test_a_format_mistake_and_no_overwriting(cli, tmp_path):
    (tmp_path / "format-1.out").write_text("mine")
    done = cli("stress", "--out", tmp_path, "--", *STUDENT, "format")
    assert (done.code, done.out.startswith("Format mistake"), "Rule" in done.out) == (
        1,
        True,
        False,
    )
    assert (tmp_path / "format-1.out").read_text() == "mine"
    assert (tmp_path / "format-2.in").exists()


def test_a_failure_outside_the_contest_limits_says_so(cli, tmp_path):
    done = cli("stress", "--cases", 0, "--out", tmp_path, "--", *STUDENT, "needs-an-order")
    assert "The contest never sends q = 0" in done.out


@pytest.mark.parametrize(
    ("script", "headline"),
    [
        (
            "import os; os.abort()",
            "Crash (exit code 3)" if os.name == "nt" else "Crash (signal SIGABRT)",
        ),
        ("raise SystemExit(3)", "Crash (exit code 3)"),
        ("while True: print('x' * 999)", "Too much output"),
        ("import time; time.sleep(99)", "Time-out (over 0.5 s)"),
        ("held = [b'x' * 10**6 + b'%d' % k for k in range(2000)]; input()", "Too much memory"),
    ],
)
def test_other_faults(cli, tmp_path, monkeypatch, script, headline):
    monkeypatch.chdir(tmp_path)  # In case of a core file.
    monkeypatch.setattr(finding, "_SHRINK_SECONDS", 0)
    timeout = 0.5 if "sleep" in script else 60
    done = cli("stress", "--timeout", timeout, "--memory", 200, "--", *PYTHON, "-c", script)
    assert (done.code, done.out[: len(headline)]) == (1, headline), done.err
    saved(tmp_path)


@not_on_windows("tests/windows has its counterpart")
def test_a_time_out_ends_the_whole_process_group(tmp_path):
    os.mkfifo(tmp_path / "held")
    pipe = os.open(tmp_path / "held", os.O_RDONLY | os.O_NONBLOCK)
    script = '(echo started; sleep 600) > "$0" & sleep 600'
    assert run(["sh", "-c", script, str(tmp_path / "held")], b"", Caps(1, 99)).excess == "time-out"
    assert os.read(pipe, 99) == b"started\n"
    assert select.select([pipe], [], [], 60)[0], "the grandchild still holds the pipe"
    assert os.read(pipe, 99) == b""
    os.close(pipe)


def test_a_hang_costs_one_time_out(cli, tmp_path):
    script = f"open({str(tmp_path / 'runs')!r}, 'a').write('x'); import time; time.sleep(99)"
    assert cli("stress", "--timeout", 2, "--out", tmp_path, "--", *PYTHON, "-c", script).code == 1
    assert (tmp_path / "runs").read_text() == "x"


def test_a_slow_solution_hears_how_far_it_got(cli, monkeypatch):
    clock = iter(range(0, 999, 15))
    monkeypatch.setattr(stress, "monotonic", lambda: next(clock))
    done = cli("stress", "--", *STUDENT)
    assert (done.code, "on the first 2 of" in done.out, "--cases 100" in done.out) == (
        0,
        True,
        True,
    )


@pytest.mark.parametrize(("bug", "words"), [("", "the first 2 of"), ("return-home", "Saved as")])
def test_ctrl_c_loses_nothing(cli, tmp_path, monkeypatch, bug, words):
    runs = []

    def interrupted(*arguments):
        runs.append(arguments)
        if len(runs) == 3:
            assert bool(list(tmp_path.iterdir())) == bool(bug), "saved before any shrinking"
            raise KeyboardInterrupt
        return run(*arguments)

    monkeypatch.setattr("signalcab.contest.running.process.run", interrupted)
    done = cli("stress", "--out", tmp_path, "--", *STUDENT, bug)
    assert (done.code, words in done.out) == (130, True)
    if bug:
        saved(tmp_path)


def test_there_is_no_shell(cli, tmp_path):
    assert "there is no shell" in cli("stress", "--", f"echo 1 > {tmp_path}/x").refusal
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("output", "fault"),
    [
        (b"3886011.0 \r\n\r\n", None),
        (b"3886011", "format"),
        (b"3886011.000000\n", "format"),
        (b"3.88601e+06\n", "format"),
        (b"Answer: 3886011.0", "format"),
        (b"3886011.0\ntook 3 ms", "format"),
        (b"3886011.5\n", "wrong-answer"),
        (b"nan", "wrong-answer"),
        (b"\xff", "wrong-answer"),
        (b"", "wrong-answer"),
    ],
)
def test_judging(output, fault):
    assert judge(Run(0, output, b""), "3886011.0").fault == fault


def test_an_input_of_ones_own_is_shrunk_and_left_as_it_is(cli, tmp_path):
    text = signalcab.dumps(signalcab.generate("tiny", 9, 9, 8)).replace("\n", "\r\n")
    (own := tmp_path / "judge.txt").write_bytes(text.encode("utf-16"))
    done = cli("stress", "--input", own, "--out", tmp_path, "--", *STUDENT, "return-home")
    assert (done.code, done.out.splitlines()[0]) == (1, f"Wrong answer on {own}.")
    assert (len(saved(tmp_path).orders), "Rule (return-home)" in done.out) == (1, True)
    assert own.read_bytes() == text.encode("utf-16")
    done = cli("stress", "--input", own, "--", *STUDENT)
    assert (done.code, "The largest input was 9x9 with 8 orders" in done.out) == (0, True)


def test_refusals_that_point_to_the_right_command(cli, tmp_path):
    source, large = ROOT / "examples" / "wrong.py", tmp_path / "large.in"
    large.write_text(signalcab.dumps(signalcab.generate("tiny", 101, 2, 1)))
    assert "no solution need pass it" in cli("stress", "--input", large, source).refusal
    assert "cannot read it" in cli("stress", "--input", tmp_path / "none.in", source).refusal
    assert "'grade' marks several" in cli("stress", source, source).refusal
    assert "with --input" in cli("stress", source, large).refusal
    assert "needs --problem" in cli("stress", "--require-files", source).refusal
    assert f"run 'signalcab stress {source}'" in cli(source).refusal
