"""Marks a solution on a set of tests."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from signalcab.contest.diagnosing.diagnosis import diagnose
from signalcab.contest.marking.entrants import Entrant
from signalcab.contest.marking.testset import Test
from signalcab.contest.running.inspection import traceback_fault
from signalcab.contest.running.judge import Fault, judge
from signalcab.contest.running.process import Caps
from signalcab.contest.running.solution import MissingCompilerError, Setup, built
from signalcab.contest.running.trials import Trials
from signalcab.errors import InputError, SignalcabError

ACCEPTED, COMPILE_ERROR, NO_SOURCE = "AC", "CE", "NS"
_CODES: dict[Fault | None, str] = {
    None: ACCEPTED,
    "wrong-answer": "WA",
    "format": "WA",
    "crash": "RE",
    "time-out": "TLE",
    "too-much-memory": "MLE",
    "too-much-output": "OLE",
}


class Mark(NamedTuple):
    entrant: Entrant
    codes: list[str]  # A judge's verdict for each test; none if it could not be judged here.
    slowest: float = 0
    mistakes: tuple[str, ...] = ()
    finding: str = ""

    @property
    def verdict(self) -> str:
        """As on a judge, that of the first test that fails."""
        return next(
            (code for code in self.codes if code != ACCEPTED), ACCEPTED if self.codes else ""
        )

    @property
    def passed(self) -> int:
        return self.codes.count(ACCEPTED)

    @property
    def score(self) -> int | None:
        """Rounded down, so that 100 means every test."""
        return 100 * self.passed // len(self.codes) if self.codes else None

    @property
    def remark(self) -> str:
        return f"{self.entrant.remark} {self.finding}".strip()


def mark(
    entrant: Entrant, tests: list[Test], setup: Setup, caps: Caps, on_test: Callable[[], None]
) -> Mark:
    """Whatever the student's file does, this returns."""
    if entrant.source is None:
        return Mark(entrant, [] if entrant.is_excused else [NO_SOURCE] * len(tests))
    try:
        with built(entrant.source, setup, caps) as solution:
            trials, verdicts = Trials(solution, caps, lambda: None), []
            for test in tests:
                verdicts.append(judge(solution.run(test.data, caps), test.answer))
                if test.case:
                    trials.record(test.case, verdicts[-1])
                on_test()
            codes = [_CODES[verdict.fault] for verdict in verdicts]
            clues = []
            with suppress(SignalcabError):  # It may have removed its own program.
                clues = diagnose(trials) if {"WA", "RE"} & set(codes) else []
    except MissingCompilerError as error:
        return Mark(entrant, [], finding=str(error))
    except SignalcabError as error:
        lines = getattr(error, "details", "").splitlines()
        finding = next((line for line in lines if "error" in line.lower()), str(error))
        code = COMPILE_ERROR if isinstance(error, InputError) else "RE"
        return Mark(entrant, [code] * len(tests), finding=finding)
    crashes = (traceback_fault(solution, v.run) for v in verdicts if v.fault == "crash")
    findings = [next(crashes, ""), *(clue.evidence for clue in clues)]
    return Mark(
        entrant,
        codes,
        max(verdict.run.seconds for verdict in verdicts),
        tuple(clue.name for clue in clues if clue.name),
        " ".join(filter(None, findings)),
    )
