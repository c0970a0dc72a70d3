"""Errors that a compiler, a traceback or a sanitizer finds in a line of the student's file."""

import re
from functools import lru_cache

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue, named
from signalcab.contest.diagnosing.editing import remedies
from signalcab.contest.diagnosing.editing.source import Source
from signalcab.contest.running.inspection import sanitizer_fault, traceback_fault
from signalcab.contest.running.program import Program
from signalcab.contest.running.trials import Trials
from signalcab.language import _

_CONTROLS, _MOST_CLASHES = 5, 6
_NAMES = {
    "out-of-bounds": r"out of bounds|buffer-(?:over|under)flow|IndexError|IndexOutOfBounds"
    r"|out_of_range|__n < this->size|!this->empty",
    "division-by-zero": r"division by zero|ZeroDivisionError|/ by zero",
    "missing-return": r"end of a value-returning function",
    "narrow-integers": r"signed integer overflow",
    "recursion-too-deep": r"RecursionError|StackOverflowError|stack-overflow",
    "input-misread": r"invalid literal for int|EOFError|StopIteration|NumberFormat|InputMismatch",
    "uninitialised": r"UnboundLocalError",
    "missing-value": r"KeyError|NoneType|NullPointerException",
}


@lru_cache(8)
def error_on(trials: Trials, case: Case) -> str:
    """As `taxi.cpp:31: text`; empty if there is none, or no tool to find it."""
    verdict = trials.verdict(case)
    traced = traceback_fault(trials.solution, verdict.run) if verdict.fault == "crash" else ""
    return traced or sanitizer_fault(trials.solution, case.text().encode(), trials.caps)


def name_of(error: str) -> str:
    return next((name for name, pattern in _NAMES.items() if re.search(pattern, error)), "")


def error_clue(trials: Trials, case: Case) -> Clue | None:
    """Many a right solution reads one cell too far. So unless it crashes, an error gets the blame
    only if it comes with the wrong answers and not with the right ones."""
    if not (name := name_of(error_on(trials, case))):
        return None
    if trials.verdict(case).fault != "crash":
        passed = sorted((c for c, v in trials.verdicts.items() if not v.fault), key=probes.work)
        alike = sorted(passed, key=lambda other: abs(probes.work(other) - probes.work(case)))
        errors = [error_on(trials, other) for other in alike[:_CONTROLS]]
        if len(errors) < _CONTROLS or any(errors[1:]):
            return None
    return named(name, "")


def exit_code_clue(trials: Trials) -> Clue | None:
    verdicts = trials.verdicts
    if all(
        v.fault == "crash" and not (v.was_killed or v.run.errors) and v.output == str(case.answer())
        for case, v in verdicts.items()
        if probes.is_modest(case) and case.order_count
    ):
        return named("exit-code", _("It prints the right answers, and then ends with an error."))
    return None


def compile_error_clue(solution: Program, errors: str) -> Clue | None:
    """A name that the library has too gives pages of errors, none of which says so plainly."""
    clashes = re.findall(
        r"(\w+)(?:\W|\[\w*\])*(?:redeclared as different kind|is ambiguous)"
        r"|(?:redefinition of|conflicting types for) \W(\w+)",
        errors,
    )
    source = Source(solution.text, solution.language)
    names = list(dict.fromkeys(map("".join, clashes)))[:_MOST_CLASHES]
    for name in names:
        source = Source(remedies.renamed(source, name), solution.language)
    if not (names and source.is_native and solution.edited(source.text)):
        return None
    return named("name-clash", _("It compiles once we rename {names}.", names=_(", ").join(names)))
