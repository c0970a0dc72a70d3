"""Wrong solutions beyond the catalogue: both tools fail each, and no name given is wrong."""

import re
from functools import cache

import pytest
from support.command import ROOT

from signalcab.contest.diagnosing import stress
from signalcab.contest.marking.suite import suite
from signalcab.contest.running.process import run
from signalcab.contest.running.program import Caps
from signalcab.contest.running.solution import Solution
from signalcab.contest.running.trials import Trials

BUGS = sorted(set(re.findall(r'BUG\("(.*?)"', (ROOT / "tests/support/shortcuts.cpp").read_text())))
CAPS = Caps(60, 1024)
cached_suite = cache(suite)


@pytest.mark.parametrize("seed", [3, 4])
def test_the_suite_fails_each_and_passes_the_right_one(shortcuts, seed):
    cases = sorted(cached_suite(seed).values(), key=lambda c: c.rows * c.columns * len(c.stops))

    def passes(bug):
        outputs = (run([shortcuts, bug], case.text().encode(), CAPS).output for case in cases)
        return all(
            out.split() == [str(case.answer()).encode()]
            for out, case in zip(outputs, cases, strict=True)
        )

    assert len(BUGS) > 30
    assert list(filter(passes, ["none", *BUGS])) == ["none"]


@pytest.mark.parametrize("bug", BUGS)
def test_stress_fails_each(shortcuts, bug):
    search = stress.Stress(Trials(Solution([shortcuts, bug]), CAPS, lambda: None), len(bug), 100)
    search.search()
    assert search.failure


@pytest.mark.parametrize(
    ("bugs", "names"),
    [
        ("float", "32-bit-floats"),
        ("infinity-1e6", "infinity-too-small"),
        ("infinity-1e7", "infinity-too-small"),
        ("short-lengths", "narrow-integers"),
        ("short-offsets", "narrow-integers"),
        ("byte-lights", "narrow-integers"),
        ("arrays-of-50", "arrays-too-small"),
        ("room-for-25-orders", ""),
        ("cout", "one-decimal"),
        ("cout-and-zero", "six-digits"),
        ("no-u-turn", "no-u-turn"),
        ("no-u-turn debug-prints", "extra-output no-u-turn"),
        ("u-turn-on-red runs-green-end", "u-turn-on-red green-ends-on-arrival"),
        *((bug, "") for bug in ("box-3", "cycle-in-a-table", "leg-infinity", "greedy-bound")),
    ],
)
@pytest.mark.slow
def test_the_report_names_it_on_one_screen(cli, shortcuts, tmp_path, bugs, names):
    done = cli("stress", "--out", tmp_path, "--", shortcuts, *bugs.split())
    assert (done.code, re.findall(r"(?:Rule|Fix) \((.*?)\)", done.out)) == (1, names.split())
    assert len(done.out.splitlines()) <= 50
    fails_the_sample = bugs in ("cout", "greedy-bound") or "u-turn" in bugs
    assert f"the sample {'fails' if fails_the_sample else 'passes'}" in done.out.splitlines()[0]
