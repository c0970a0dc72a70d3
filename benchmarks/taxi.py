"""`make bench`: the installed command against the usual C++ solution, as whole processes."""

import argparse
import shutil
import sys
from random import Random
from statistics import median
from time import perf_counter

from measure import WORK, compiled, heading, installed, race, row, run

import signalcab

SIGNALCAB = installed("signalcab")
# Side, family, rounds.
QUICK = [
    *((100, family, 31) for family in ("random", "uneven")),
    *((100, family, 31) for family in ("corners", "dense", "flicker")),
    (316, "random", 7),
]
SLOW = [(1000, "random", 3), (1000, "corners", 3), (1000, "dense", 3)]


def generated(family, side):
    path = WORK / f"{family}-{side}.in"
    size = ["--rows", side, "--cols", side, "--orders", 30]
    path.write_text(run(SIGNALCAB, "generate", "--family", family, *size, "--seed", 1).stdout)
    return path


def agreeing_race(commands, rounds, path):
    results = race([[compiled("textbook")], *commands], rounds, path)
    answers = {done.stdout for result in results for done in result.outputs}
    if len(answers) != 1:
        sys.exit(f"the answers for {path} differ: {answers}")
    return results


def milliseconds(result):
    return f"{1000 * result.seconds:,.0f} ms"


def against_baseline(rows):
    heading("signalcab solve", "Input", "Baseline", "signalcab", "Ratio", "Peak memory")
    for side, family, rounds in rows:
        baseline, ours = agreeing_race([[SIGNALCAB, "solve"]], rounds, generated(family, side))
        ratio = baseline.seconds / ours.seconds
        cells = (
            f"{ratio:.1f}",
            f"{ours.megabytes:.0f} MB",
        )
        row(f"{side}x{side} `{family}`", milliseconds(baseline), milliseconds(ours), *cells)
    [floor] = race([[sys.executable, "-c", "pass"]], 31)
    row("Bare interpreter", "", milliseconds(floor), "", f"{floor.megabytes:.0f} MB")


def short_orders():
    """Each stop is within three blocks of the last, on a walk that wanders over the city."""
    heading("100,000 short orders, once the city is read", "City", "Per leg")
    for side in (100, 1000):
        random, x, y, spots = Random(1), side // 2, side // 2, []
        for _ in range(200_001):
            x, y = (min(max(k + random.randint(-3, 3), 2), side - 1) for k in (x, y))
            down, across = random.choice([(0, 1), (1, 0), (0, -1), (-1, 0)])
            spots.append((x, y, x + down, y + across))
        city = signalcab.load(generated("random", side)).city
        shift = signalcab.Shift(city, spots[0], zip(spots[1::2], spots[2::2], strict=True))
        times = []
        for _ in range(5):
            started = perf_counter()
            shift.solve()
            times.append(perf_counter() - started)
        row(f"{side}x{side}", f"{1e6 * median(times) / len(spots):.1f} µs")


def submission():
    script = WORK / "taxi_submission.py"
    script.write_text(run(SIGNALCAB, "submission").stdout)
    pythons = {"CPython": sys.executable} | ({"PyPy": "pypy3"} if shutil.which("pypy3") else {})
    columns = [f"{name}: time, of baseline, memory" for name in pythons]
    heading("signalcab submission, 100x100", "Family", "Baseline", *columns)
    for family in ("random", "uneven", "tiny", "corners", "dense", "flicker"):
        commands = [[python, script] for python in pythons.values()]
        baseline, *results = agreeing_race(commands, 7, generated(family, 100))
        cells = (
            f"{milliseconds(r)}, {r.seconds / baseline.seconds:.2f}x, {r.megabytes:.0f} MB"
            for r in results
        )
        row(f"`{family}`", milliseconds(baseline), *cells)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slow", action="store_true", help="add the 1000x1000 rows (7 minutes)")
    options = parser.parse_args()
    print(run(SIGNALCAB, "--version").stdout.strip(), "on Python", sys.version.split()[0])
    against_baseline(QUICK + SLOW * options.slow)
    short_orders()
    submission()


if __name__ == "__main__":
    main()
