"""`make bench-site`: the built page in Chromium, from a local server.

With no argument it times what a student waits for. With groups of solutions, such as `catalogue`,
`models`, `tuned`, `held_out`, `right` or `tuned:NAME`, it compares the page with the command.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

import psutil
from measure import heading, row
from playwright.sync_api import sync_playwright

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from support.classroom import STUDENTS, names_in, solutions, write
from support.site import Student, served

import signalcab
from signalcab.contest.diagnosing.mistakes import MISTAKES
from signalcab.contest.running.program import language_of_source

ROUNDS = int(os.environ.get("ROUNDS", 3))
CONTEST = Path(signalcab.__file__).parent / "contest"
TAXI_CPP, TAXI_PY = ((STUDENTS / name).read_text() for name in ("taxi.cpp", "taxi.py"))
WRONG = {
    "C++, a wrong rule": TAXI_CPP.replace("k==u.d||k==(u.d+3)%4", "k!=(u.d+1)%4"),
    "C++, arrays too small": TAXI_CPP.replace("N=105", "N=50"),
    "C++, marks not cleared": TAXI_CPP.replace("memset(vis,0,sizeof vis);", ""),
    "Python, a wrong rule": TAXI_PY.replace("e in (d, (d + 3) % 4)", "e != (d + 1) % 4"),
}


class Stopwatch:
    """The clock, and the processor time of the browser's processes, which a busy machine spares."""

    def __init__(self):
        self._start = self._now()

    def read(self):
        return [now - start for now, start in zip(self._now(), self._start, strict=True)]

    def _now(self):
        processes = psutil.Process().children(recursive=True)
        used = (process.as_dict(["cpu_times"])["cpu_times"] for process in processes)
        return perf_counter(), sum(sum(times[:4]) for times in used if times)


def timed_visit(browser, server):
    """Each wait of a first visit, in which the compiler is cached after its first use."""
    context, watch = browser.new_context(), Stopwatch()
    student = Student(context, server.url)
    student.page.wait_for_selector(".answer")
    yield "The sample's answer, from opening the page", watch.read()
    student.paste("input", signalcab.dumps(signalcab.generate("random", 10, 10, 5)))
    student.page.click("#run-solve")
    student.page.wait_for_selector(".answer")
    yield "A pasted 10x10 input, from opening the page", watch.read()
    student.wait("solve")
    student.paste("input", signalcab.dumps(signalcab.generate("random", 100, 100, 30)))
    watch = Stopwatch()
    student.page.click("#run-solve")
    student.page.wait_for_selector(".answer")
    yield "Then a 100x100 input with 30 orders", watch.read()
    student.wait("solve")
    watch = Stopwatch()
    student.debug("#include <stdio.h>\nint main() { error }")
    yield "Downloading and starting the compiler", watch.read()
    for name, source in WRONG.items():
        student.page.reload()
        watch = Stopwatch()
        student.submit(source)
        student.page.wait_for_selector(".comparison")
        yield f"{name}: the first failure", watch.read()
        student.wait("debug")
        assert student.names(), student.text("#findings")
        yield f"{name}: the whole report", watch.read()
    context.close()


def time_waits(browser, server):
    samples = {}
    for _ in range(ROUNDS):
        for name, seconds in timed_visit(browser, server):
            samples.setdefault(name, []).append(seconds)
    heading(f"Seconds: median and range of {ROUNDS} visits", "Wait", "Clock", "Processor")
    for name, taken in samples.items():
        columns = zip(*taken, strict=True)
        row(name, *(f"{median(s):.1f} ({min(s):.1f} to {max(s):.1f})" for s in columns))


def sources(group, folder):
    """Each solution's name, its file, the command's flags, and the verdict that its tests pin."""
    if group == "models":
        for suffix in ("cpp", "py"):
            yield suffix, CONTEST / f"submission.{suffix}", [], "passes"
    elif group == "catalogue":
        text = (STUDENTS.parent / "wrong_solution.py").read_text()
        for name in [mistake.name for mistake in MISTAKES] + ["one-row", "one-column"]:
            (path := folder / "taxi.py").write_text(text.replace('else ""', f'else "{name}"', 1))
            yield name, path, [], f"names {name}"
    else:
        for name, solution in solutions(group).items():
            if not solution["source"].endswith(".java"):
                is_pinned = group == "tuned" and len(solution["names"]) == 1
                pinned = f"names {solution['names'][0]}" if is_pinned else None
                flags = solution.get("flags", [])
                yield name, write(solution, folder), flags, "passes" if group == "right" else pinned


def verdict(word, names):
    return f"names {', '.join(names)}" if names else word


def by_command(path, flags, folder):
    command = [sys.executable, "-m", "signalcab", "stress", *flags, path]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    word = ["passes", "fails", "no-compile"][done.returncode]
    return verdict(word, names_in(done.stdout + done.stderr))


def by_page(student, path):
    student.debug(path.read_text("utf-8"), language_of_source(path.name))
    tone = student.page.get_attribute("#verdict", "data-tone")
    return verdict({"agrees": "passes", "lucky": "fails"}.get(tone, tone), student.names())


def compare(browser, server, words):
    """The command is run unless the page gives the verdict that the command's tests pin."""
    student = Student(browser.new_context(), server.url)
    heading("Verdicts", "Solution", "Page", "Command, if it differs", "Clock", "Processor")
    for word in words:
        group, _, chosen = word.partition(":")
        with TemporaryDirectory() as folder:
            for name, path, flags, pinned in sources(group, Path(folder)):
                if chosen and name not in chosen.split(","):
                    continue
                watch = Stopwatch()
                page, seconds = by_page(student, path), watch.read()
                command = pinned if page == pinned else by_command(path, flags, folder)
                differing = command * (command != page)
                row(f"{group}:{name}", page, differing, *(f"{s:.0f}" for s in seconds))


if __name__ == "__main__":
    with served() as server, sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        if sys.argv[1:]:
            compare(chromium, server, sys.argv[1:])
        else:
            time_waits(chromium, server)
