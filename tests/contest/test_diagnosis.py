"""The diagnosis on programs that run within this process, as they would in a browser."""

import io
import re
import subprocess
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from random import Random

import pytest
from support.classroom import STUDENTS
from support.oracles import by_dijkstra
from support.problems import Problem

from signalcab.contest.case import Recipe, sample
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.editing import remedies
from signalcab.contest.diagnosing.editing.room import array_sizes
from signalcab.contest.diagnosing.editing.source import Source
from signalcab.contest.diagnosing.finding import Finding
from signalcab.contest.diagnosing.legs import wrong_leg_lines
from signalcab.contest.diagnosing.mistakes import RARER_MISTAKES, answers_under
from signalcab.contest.diagnosing.symptoms import symptoms
from signalcab.contest.diagnosing.wrong_taxi import Rules, finish_ticks
from signalcab.contest.marking.suite import suite
from signalcab.contest.running.program import Caps, Program, Run
from signalcab.contest.running.trials import Trials

RIGHT = (STUDENTS / "taxi.py").read_text()


@dataclass
class Script(Program):
    """It offers no evidence but its answers."""

    code: str

    def run(self, data, caps):
        code = self.code.replace("sys.stdin.read()", repr(data.decode()))
        with redirect_stdout(io.StringIO()) as output:
            try:
                exec(code, {})
            except Exception:
                return Run(1, b"", b"")
        return Run(0, output.getvalue().encode(), b"")


class EditableScript(Script):
    def edited(self, text):
        return replace(self, code=text)


@dataclass
class Oracle(Program):
    """Right but for `error`, which gives the half units that a leg takes too long."""

    error: object

    def run(self, data, caps):
        problem, time = Problem.parse(data.decode()), 0
        stops = [*problem.stops, problem.stops[0]]
        for leg in pairwise(stops):
            time = int(2 * by_dijkstra(problem, time, leg)) + self.error(problem, *leg)
        return Run(0, f"{time / 2:.1f}".encode(), b"")


def trials_of(program):
    return Trials(program, Caps(10, 1024), lambda: None)


def report_on(program):
    trials = trials_of(program)
    found = next(case for case in probes.rule_probes() if trials.verdict(case).fault)
    finding = Finding(trials, found)
    finding.examine(lambda stage: None)
    return [clue.name for clue in finding.clues if clue.name], "\n".join(finding.lines())


def test_the_diagnosis_imports_nothing_that_starts_a_process():
    script = (
        "import sys, signalcab.contest.diagnosing.finding, signalcab.contest.diagnosing.stress\n"
        "print({'psutil', 'signalcab.contest.running.process'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"set()"


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("at = t % cycle", "at = int(t) % cycle", "half-units"),
        ("g[i][j] - at if", "cycle - at if", "wait-until-green"),
        ("t + length(*start) / 2", "t", "half-blocks"),
        ("if here == goal", "if here[:2] == goal[:2]", "goal-heading"),
        pytest.param("drive(place, pickup, now)", "now", None, marks=pytest.mark.slow),
        ("drive(place, pickup", "drive(home, pickup", "order-of-stops"),
        ("    place = drop\n", "", "order-of-stops"),
        ("wait(i, j, d, t) if", "wait(i + di, j + dj, d, t) if", "light-of-another-crossing"),
        ("wait(i, j, d, t) if", "wait(i, j, d, t - length(*here)) if", "light-at-another-time"),
        ("(d + 3) % 4", "3 - d", "turn-table"),
    ],
)
def test_answers_alone_name_a_mistake_or_none(old, new, name):
    assert old in RIGHT
    assert report_on(Script(RIGHT.replace(old, new)))[0] == [name] * bool(name)


def test_an_edit_names_a_mistake_only_where_it_can_be_tried():
    code = RIGHT.replace("    done = set()\n", "").replace("def drive(", "done = set()\ndef drive(")
    source = {"name": "taxi.py", "language": "Python", "text": code}
    names, report = report_on(EditableScript(code, **source))
    assert (names, "once we reset done before each search" in report) == (["state-not-reset"], True)
    assert "once we reset" not in report_on(Script(code, **source))[1]


def test_the_solver_with_bent_rules_is_right_when_none_is_bent():
    random = Random(5)
    for case in (probes.drawn("tiny", 4, 3, random).case() for _ in range(30)):
        right = by_dijkstra(Problem.parse(case.text()))
        assert finish_ticks(case, Rules(), (0, 1, 2, 3)) == 2 * right


@pytest.mark.slow
def test_the_suite_catches_the_rarer_mistakes_too():
    cases = sorted(filter(probes.is_small, suite(1).values()), key=probes.work)
    for mistake in RARER_MISTAKES:
        for rules in mistake.variants:
            assert any(case.answer() not in answers_under(rules, case) for case in cases), rules


@pytest.mark.parametrize("wrong", [1, 2, 4, 7])
def test_the_first_wrong_leg_and_its_table(wrong):
    case = Recipe("tiny", 3, 3, 3, 11).case().without_repeats()
    problem = Problem.parse(case.text())
    stops = [*problem.stops, problem.stops[0]]
    start, goal = stops[wrong - 1 : wrong + 1]
    program = Oracle(lambda _, *leg: 101 * (leg == (start, goal)))
    verdict, facts, _, _, *rows = wrong_leg_lines(trials_of(program), case)
    assert f"leg {wrong} " in verdict.lower()
    depart = by_dijkstra(problem, 0, stops[:wrong]) if wrong > 1 else 0
    assert f"at {depart:.1f}, and should reach {' '.join(map(str, goal))}" in facts
    assert len(rows) == 9
    for row in rows:
        x, y, *times = re.findall(r"[-\d.]+", row)
        x, y = int(x), int(y)
        for (a, b), time in zip(
            [(x + 1, y), (x, y - 1), (x - 1, y), (x, y + 1)], times, strict=True
        ):
            if {a, b} <= {1, 2, 3}:
                middle = by_dijkstra(problem, int(2 * depart), [start, (a, b, x, y)])
                assert Decimal(time) == middle + Decimal(problem.length((a, b, x, y))) / 2
            else:
                assert time == "-"


@pytest.mark.parametrize(
    ("error", "trait"),
    [
        (lambda problem, *leg: 999 * (len(problem.g) >= 4), "has at least 4 rows."),
        # A rare mistake that needs no size, but happens to have shown only on larger inputs.
        (lambda problem, start, goal: 999 * (hash(start + goal) % 97 == 0), None),
    ],
)
def test_what_failures_have_in_common_is_said_only_if_new_inputs_bear_it_out(error, trait):
    trials = trials_of(Oracle(error))
    trials.survey([sample(), *(Recipe("tiny", 4, 4, 9, seed).case() for seed in range(30))])
    trials.survey(Recipe("tiny", 2, 2, 1, seed).case() for seed in range(10))
    said = " ".join(clue.evidence for clue in symptoms(trials, may_probe=False))
    assert "Each wrong time is too late" in said
    assert trait in said if trait else "Every input that failed" not in said


def test_an_old_compiler_gets_first_values_by_an_edit():
    text = "int g; struct P {int x, y;};\nint f(int a) { double t; int b = h(a, g), c, d[2]; }"
    [edit] = remedies.first_values(Source(text, "C++"), "77")
    assert edit.text == text.replace("double t", "double t=77").replace(" c,", " c=77,")


def test_only_the_sizes_of_arrays_are_enlarged():
    text = """const int INF = 1e6, M = 99;
        vector<pair<int, int> > adj[500]; vector<int>e[M]; long long t = 0, a[7];
        int f() { if (x > d[9]) return d[8]; cin >> h[6]; }"""
    assert sorted(array_sizes(Source(text, "C++")).values()) == [7, 99, 500]
