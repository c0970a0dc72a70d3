"""Whole solutions as students write them: a true name for the wrong, and no blame for the right."""

import os
import shutil

import pytest
from support.classroom import outcome, solutions

pytestmark = pytest.mark.slow


def outcome_of(solution):
    if solution["source"].endswith(".java") and not (shutil.which("javac") or os.environ.get("CI")):
        pytest.skip("no Java")
    result, report = outcome(solution)
    assert len(report.splitlines()) <= 50
    return result, report


@pytest.mark.parametrize("name", solutions("tuned"))
def test_a_known_mistake_is_named(name):
    result, report = outcome_of(solutions("tuned")[name])
    assert result == "truly named", report


def test_four_in_five_of_the_others_are_named_and_none_falsely():
    results = {name: outcome_of(solution)[0] for name, solution in solutions("held_out").items()}
    assert set(results.values()) <= {"truly named", "unnamed"}, results
    assert list(results.values()).count("truly named") >= 0.8 * len(results), results


@pytest.mark.parametrize("name", solutions("right"))
def test_a_right_solution_is_not_accused(name):
    result, report = outcome_of(solutions("right")[name])
    assert result == "passed", report
