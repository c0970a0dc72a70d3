"""The installed command, as a process."""

import os
import pty
import select
import signal
import subprocess
import sys

import pytest
from support.command import SAMPLE, SIGNALCAB, TOWN
from support.problems import generated

from signalcab.cli import COMMANDS


def run(*command, **options):
    return subprocess.run([*map(str, command)], capture_output=True, timeout=120, **options)


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        assert select.select([terminal], [], [], 120)[0], seen
        seen += os.read(terminal, 65536)
    return seen


@pytest.fixture
def terminal():
    ends = pty.openpty()
    yield ends
    for end in ends:
        os.close(end)


@pytest.mark.parametrize("launcher", [[SIGNALCAB], [sys.executable, "-m", "signalcab"]])
@pytest.mark.parametrize("words", [[], ["solve"], ["-"], [SAMPLE], ["solve", SAMPLE], ["--strict"]])
def test_every_spelling_prints_only_the_answer(launcher, words):
    done = run(*launcher, *words, input=b"" if SAMPLE in words else SAMPLE.read_bytes())
    assert (done.returncode, done.stdout, done.stderr) == (0, b"1620.0\n", b"")


def test_solve_imports_only_what_it_needs():
    script = (
        "import sys, array; before = set(sys.modules); from signalcab.cli import main; "
        "main(); print(*set(sys.modules) - before)"
    )
    imported = (
        run(sys.executable, "-c", script, SAMPLE, env={"SIGNALCAB_LANG": "zh"})
        .stdout.decode()
        .split()[1:]
    )
    assert {name.split(".")[0] for name in imported if "cython" not in name} == {
        "signalcab",
        "__future__",
    }
    assert "signalcab.grid.tidy" not in imported


def test_alone_on_a_terminal_it_shows_help(terminal):
    done = run(SIGNALCAB, stdin=terminal[1])
    assert (done.returncode, b"examples:" in done.stdout) == (0, True)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(cli, command):
    assert f"examples:\n  signalcab {command}" in cli(command, "--help").out


def test_refusals(cli, tmp_path):
    assert cli(tmp_path).refusal == f"{tmp_path}: expected a file, found a directory"
    assert cli("no.in").refusal == "no.in: cannot read it: No such file or directory"
    assert "no such file or command" in cli("slove", SAMPLE).refusal
    assert "unrecognized arguments" in cli("solve", SAMPLE, "--fast").refusal
    assert "\\x1b[2J" in cli("\x1b[2J.in").refusal
    assert "binary data" in cli("/dev/zero").refusal
    with open(tmp_path / "huge.in", "wb") as huge:
        huge.truncate(10**9)
    assert "at most 400000000 bytes" in cli(tmp_path / "huge.in").refusal


def test_several_files(cli):
    done = cli("solve", SAMPLE, "no.in", SAMPLE)
    assert (done.code, done.out, "no.in" in done.err) == (2, f"{SAMPLE}: 1620.0\n" * 2, True)


def test_a_pasted_answer_is_noted_on_standard_error():
    done = run(SIGNALCAB, input=SAMPLE.read_bytes() + b"1620.0\n")
    assert (done.returncode, done.stdout) == (0, b"1620.0\n")
    assert done.stderr.startswith(b"signalcab: note: <stdin>:11: ")


@pytest.mark.parametrize(
    "words", [["solve", SAMPLE], ["explain", SAMPLE], ["generate", "--rows", "300"]]
)
def test_a_closed_pipe_is_silent(words):
    read_end, write_end = os.pipe()
    os.close(read_end)
    done = subprocess.run([SIGNALCAB, *words], stdout=write_end, stderr=subprocess.PIPE)
    os.close(write_end)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_long_run_shows_progress_and_stops_at_ctrl_c(terminal, tmp_path):
    (tmp_path / "long.in").write_text(generated("dense", 300, 300, 100_000).text())
    command, env = [SIGNALCAB, tmp_path / "long.in"], os.environ | {"TERM": "xterm"}
    streams = {"stdout": subprocess.PIPE, "stderr": terminal[1]}

    def heed_ctrl_c():  # A shell's background job ignores it, and so would the command.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, env=env, preexec_fn=heed_ctrl_c, **streams) as process:
        try:
            read_until(terminal[0], b"Solving")
            process.send_signal(signal.SIGINT)
            assert (process.wait(60), process.stdout.read()) == (130, b"")
        finally:
            process.kill()
    os.write(terminal[1], b"<end>")
    assert b"Traceback" not in read_until(terminal[0], b"<end>")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_on_a_terminal_unless_no_color(terminal, no_color):
    env = {"TERM": "xterm"} | ({"NO_COLOR": no_color} if no_color else {})
    subprocess.run([SIGNALCAB, "explain", SAMPLE], stdout=terminal[1], env=env, check=True)
    assert (b"\x1b[" in read_until(terminal[0], b"Home at")) == (not no_color)


def test_a_console_that_is_not_utf8(tmp_path):
    (tmp_path / "net.xml").write_text(
        TOWN[1].read_text().replace("Market Street", "长安街"), "utf-8"
    )
    command = [SIGNALCAB, "explain", "-n", tmp_path / "net.xml", *TOWN[2:], "--trip", "taxi"]
    done = run(*command, env={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, rb"along \u957f\u5b89\u8857" in done.stdout) == (0, True)


def test_terminating_stress_ends_the_solution(tmp_path):
    os.mkfifo(tmp_path / "held")
    solution = ["sh", "-c", '(echo started; sleep 600) > "$0"', tmp_path / "held"]
    command = [SIGNALCAB, "stress", "--timeout", "600", "--", *solution]
    with subprocess.Popen(command) as process, open(tmp_path / "held") as held:
        assert held.readline() == "started\n"
        process.terminate()
        assert select.select([held], [], [], 60)[0], "the solution still holds the pipe"
        assert held.read() == ""
