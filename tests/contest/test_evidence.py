"""What `stress` tells a student about slips in their own source: all true, and of some use.

Each slip is an edit to a right solution. The names and clues that are true of it are
model-labelled, from the edit.
"""

import os
import shutil
from pathlib import Path

import pytest
from support.classroom import names_in
from support.command import ROOT

from signalcab.contest.running.judge import Verdict
from signalcab.contest.running.native import stack_flags
from signalcab.contest.running.program import Run

STALE, CLEARING = "(state-not-reset)", "memset(dis,0x3f,sizeof dis);"
GREEN, INFINITY = "look at where the lights matter", 'looks like an "infinity"'
ONE_DIGIT = "int dig(){char c;cin>>c;return c-48;}\nP rd(){int a=dig(),b=dig(),c=dig(),e=dig();"
# The file, the edits, the words that the report must hold, and in brackets the names that are true.
SLIPS = {
    "waits a whole red": ("cpp", {"t+=T-p": "t+=T-G", "t+=G-p": "t+=G"}, "(wait-until-green)"),
    "reads a spot backwards": ("cpp", {"cin>>a>>b>>c>>e": "cin>>c>>e>>a>>b"}, "(side-of-the-road)"),
    "keeps its marks": ("cpp", {"memset(vis,0,sizeof vis);": ""}, STALE),
    "keeps its distances": ("cpp", {CLEARING: "", "int main(){": "int main(){" + CLEARING}, STALE),
    "never clears its distances": ("cpp", {CLEARING: ""}, STALE),
    "keeps static distances": (
        "cpp",
        {"ll dis[N][N][4];": "", CLEARING: f"static ll dis[N][N][4],k;\nif(!k++){CLEARING}"},
        STALE,
    ),
    "keeps a set": (
        "py", {"    done = set()\n": "", "def drive(": "done = set()\ndef drive("}, STALE
    ),
    "reaches nothing": ("cpp", {"if(vis[u.x]": "if(!vis[u.x]"}, "(wrong-jump)"),
    "keeps its marks and waits too long": (
        "cpp", {"memset(vis,0,sizeof vis);": "", "t+=T-p": "t+=T-p+2"}, INFINITY
    ),
    "searches breadth first": (
        "cpp", {"priority_queue<": "queue<", ".top()": ".front()"},
        "(marks-hide-a-route) (breadth-first)"
    ),
    "returns nothing": (
        "cpp", {"int main(){": "int init(){q=0;}\nint main(){init();"},
        "HERE: no return (missing-return)"
    ),
    "reads one digit": ("cpp", {"P rd(){int a,b,c,e;cin>>a>>b>>c>>e;": ONE_DIGIT}, "Shrunk to"),
    "has arrays of 100": ("cpp", {"N=105": "N=100"}, "(arrays-too-small)"),
    "has room for three headings": (
        "cpp", {"dis[N][N][4]": "dis[N][N][3]"}, "index 3 out of bounds (arrays-too-small)"
    ),
    "pops the latest": ("cpp", {"t>o.t": "t<o.t"}, "(queue-order)"),
    "forgets to halve": ("cpp", {"t/2.0": "t/1.0"}, "(answer-not-halved)"),
    "does not double r": ("cpp", {",r[i][j]*=2": ""}, "(lights-not-doubled)"),
    "swaps its bounds": ("cpp", {"x>n||y>m": "x>m||y>n"}, "(wrong-variable)"),
    "prints an integer as a float": ("cpp", {"t/2.0": "t/2"}, "(integer-division)"),
    "leaves the time unset": ("cpp", {"ll t=0;": "ll t;"}, "uninitialized (uninitialised)"),
    "divides by a cycle of 0": (
        "cpp", {"T=G+r[u.x][u.y]": "T=G-r[u.x][u.y]"},
        "HERE: division by zero (wrong-operator) (division-by-zero)",
    ),
    "drives the whole last block": ("cpp", {"-len(e.x,e.y,e.d)/2": ""}, "(half-blocks)"),
    "skips the first half block": ("cpp", {"t0+len(s.x,s.y,s.d)/2": "t0"}, "(half-blocks)"),
    "starts each order from home": (
        "py", {"drive(place, pickup": "drive(home, pickup"}, "(order-of-stops)"
    ),
    "keeps its heap": (
        "py",
        {"def drive(": "heap = []\ndef drive(", "heap = [(t + length(*start) / 2, start)]":
         "heapq.heappush(heap, (t + length(*start) / 2, start))"},
        STALE,
    ),
    "forgets the modulo": (
        "py", {"at = t % cycle": "at = t", "else cycle - at": "else -at % cycle"}, GREEN
    ),
    "waits for the cycle's end": ("py", {"g[i][j] - at if": "cycle - at if"}, "(wait-until-green)"),
    "waits a unit too long": ("py", {"else cycle - at": "else cycle - at + 1"}, "(wrong-constant)"),
    "steps off the grid": (
        "py", {"i + di < n": "i + di <= n"}, "taxi.py:25: IndexError (wrong-comparison)"
    ),
    "stops on either side": (
        "py", {"if here == goal": "if here[:2] == goal[:2]"}, "(goal-heading)"
    ),
    "swaps the offsets": (
        "py", {"n, m = number(), number()": "m, n = number(), number()"},
        "taxi.py: (wrong-variable)"
    ),
    "joins its key's digits": (
        "py",
        {"here in done": "'%d%d%d' % here in done", "add(here)": "add('%d%d%d' % here)"},
        "should reach",
    ),
}  # fmt: skip


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.slow
def test_a_slip_gets_a_true_clue_and_no_false_name(cli, slip):
    suffix, edits, clue = SLIPS[slip]
    source = (ROOT / "tests/support/students" / f"taxi.{suffix}").read_text()
    for old, new in edits.items():
        assert old in source
        source = source.replace(old, new, 1)
    Path(f"taxi.{suffix}").write_text(source)
    line = source[: source.index(new)].count("\n") + 1
    done = cli("stress", "--timeout", 3, f"taxi.{suffix}")
    assert done.code == 1
    words, *names = (part.strip(") ") for part in clue.split("("))
    assert words.replace("HERE", f"taxi.{suffix}:{line}") in done.out
    assert names_in(done.out) in ([[name] for name in names] or [[]])
    assert "signalcab's decision" not in done.out
    assert not (done.out.startswith("Crash") and "Leg 1:" in done.out)
    assert len(done.out.splitlines()) <= 50


def test_java_is_told_its_own_file_and_line(cli):
    if not shutil.which("javac") and not os.environ.get("CI"):
        pytest.skip("no Java")
    Path("mine.java").write_text(
        "public class Main { public static void main(String[] a) {\n"
        "    new java.util.ArrayList<Integer>().get(3);\n} }"
    )
    assert "mine.java:2: java.lang.IndexOutOfBoundsException" in cli("stress", "mine.java").out


@pytest.mark.parametrize(
    ("code", "ending", "was_killed"),
    [
        (3221225477, "exit code 0xC0000005 ACCESS_VIOLATION", True),
        (3221225725, "exit code 0xC00000FD STACK_OVERFLOW", True),
        (3, "exit code 3", False),
        (-11, "signal SIGSEGV", True),
    ],
)
def test_a_crash_as_each_system_reports_it(code, ending, was_killed):
    verdict = Verdict("crash", None, Run(code, b"", b""))
    assert (verdict.ending, verdict.was_killed) == (ending, was_killed)


def test_only_windows_links_a_larger_stack():
    assert (stack_flags("win32")[0], stack_flags("linux")) == ("-Wl,--stack,268435456", [])
