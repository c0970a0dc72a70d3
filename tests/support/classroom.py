"""The solutions in `students`, and what `stress` says of them.

`python tests/support/classroom.py tuned held_out right` prints the figures of docs/stress.md.
A word of the form `tuned:NAME` picks one solution, and prints its whole report.
"""

import re
import subprocess
import sys
import tomllib
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

STUDENTS = Path(__file__).with_name("students")


def solutions(group):
    return tomllib.loads((STUDENTS / f"{group}.toml").read_text("utf-8"))


def write(solution, folder):
    source = STUDENTS / solution["source"]
    text = source.read_text("utf-8")
    for old, new in solution.get("edits", []):
        assert old in text, old
        text = text.replace(old, new)
    (path := Path(folder, f"taxi{source.suffix}")).write_text(text, "utf-8")
    return path


def names_in(report):
    return re.findall(r"(?m)^(?:Rule|Fix) \((.*?)\)", report)


def outcome(solution):
    """One of passed, unnamed, truly named and falsely named; and the report."""
    with TemporaryDirectory() as folder:
        fewer = ["--cases", "10"] * ("names" not in solution)  # A right one runs them all.
        words = ["stress", *fewer, *solution.get("flags", []), write(solution, folder).name]
        command = [sys.executable, "-m", "signalcab", *words]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    report = done.stdout + done.stderr
    assert "Traceback" not in done.stderr, report
    if not (names := set(names_in(report))):
        return "unnamed" if done.returncode else "passed", report
    return "truly named" if names <= set(solution.get("names", [])) else "falsely named", report


if __name__ == "__main__":
    for word in sys.argv[1:]:
        group, _, chosen = word.partition(":")
        counts = Counter()
        for name, solution in solutions(group).items():
            if chosen in ("", name):
                result, report = outcome(solution)
                counts[result] += 1
                print(f"{name}: {result}", *names_in(report), flush=True)
                print(report * bool(chosen), end="", flush=True)
        print(f"{group}: {dict(counts)}\n" * (not chosen), end="")
