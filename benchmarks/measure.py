"""Times whole processes and prints tables."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).parent
WORK = HERE.parent / "build" / "bench"
WORK.mkdir(parents=True, exist_ok=True)


class Result(NamedTuple):
    seconds: float  # The median.
    megabytes: float  # The largest peak.
    outputs: list[subprocess.CompletedProcess]


def installed(name):
    return Path(sys.executable).parent / name


@cache
def compiled(name):
    subprocess.run(["g++", "-O2", "-o", WORK / name, HERE / f"{name}.cpp"], check=True)
    return WORK / name


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    if done.returncode:
        sys.exit(f"{' '.join(done.args)} failed:\n{done.stderr}")
    return done


def race(commands, rounds, stdin=os.devnull):
    """Run the commands in turn, so that a busy spell on the machine slows them all alike."""
    samples = [[] for _ in commands]
    for _ in range(rounds):
        for command, taken in zip(commands, samples, strict=True):
            with open(stdin) as stream:
                done = run(compiled("peak"), WORK / "peak.txt", *command, stdin=stream)
            seconds, kilobytes = map(float, (WORK / "peak.txt").read_text().split())
            taken.append((seconds, kilobytes * 1024 / 1e6, done))
    columns = (zip(*taken, strict=True) for taken in samples)
    return [
        Result(median(seconds), max(peaks), list(outputs)) for seconds, peaks, outputs in columns
    ]


def with_range(middle, values, digits=0):
    return f"{middle:.{digits}f} ({min(values):.0f} to {max(values):.0f})"


def heading(title, *columns):
    """Tables are Markdown, printed a row at a time, so that they can go into the docs."""
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
