"""Marks a solution on a set of tests."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue, observed
from signalcab.contest.diagnosing.errors import compile_error_clue
from signalcab.contest.diagnosing.finding import Finding, warning_clues
from signalcab.contest.diagnosing.passing import right_by_luck
from signalcab.contest.marking.entrants import Entrant
from signalcab.contest.marking.testset import Test
from signalcab.contest.running.building import CompileError, MissingCompilerError
from signalcab.contest.running.judge import Fault, judge
from signalcab.contest.running.program import Caps
from signalcab.contest.running.solution import Setup, Solution, uncompiled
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
        with uncompiled(entrant.source, setup, caps) as solution:
            return _marked(entrant, solution, tests, caps, on_test)
    except MissingCompilerError as error:
        return Mark(entrant, [], finding=str(error))
    except SignalcabError as error:
        code = COMPILE_ERROR if isinstance(error, InputError) else "RE"
        return Mark(entrant, [code] * len(tests), finding=str(error))


def _marked(
    entrant: Entrant, solution: Solution, tests: list[Test], caps: Caps, on_test: Callable[[], None]
) -> Mark:
    try:
        solution.compile()
    except CompileError as error:
        lines = error.details.splitlines()
        first = next((line for line in lines if "error" in line.lower()), str(error))
        clue = compile_error_clue(solution, error.details)
        clues = [observed(first), *filter(None, [clue])]
        return Mark(entrant, [COMPILE_ERROR] * len(tests), 0, *_in_brief(clues))
    trials, verdicts = Trials(solution, caps, lambda: None), []
    for test in tests:
        verdicts.append(judge(solution.run(test.data, caps), test.answer))
        if test.case:
            trials.record(test.case, verdicts[-1])
        on_test()
    clues = []
    with suppress(SignalcabError):  # It may have removed its own program.
        if any(v.fault and not test.case for v, test in zip(verdicts, tests, strict=True)):
            trials.survey(probes.rule_probes())
        clues = _clues(trials)
    codes = [_CODES[verdict.fault] for verdict in verdicts]
    slowest = max(verdict.run.seconds for verdict in verdicts)
    return Mark(entrant, codes, slowest, *_in_brief(clues))


def _clues(trials: Trials) -> list[Clue]:
    """What `stress` would say, from the smallest failing test; a wrong answer tells the most."""
    failed = [case for case, verdict in trials.verdicts.items() if verdict.fault]
    if not failed:
        luck = right_by_luck(trials)
        return [luck[1], *warning_clues(trials.solution)] if luck else []
    first = min(
        failed,
        key=lambda c: (bool(trials.verdicts[c].run.excess), not c.order_count, probes.work(c)),
    )
    finding = Finding(trials, first)
    finding.examine(lambda _stage: None)
    return finding.clues


def _in_brief(clues: list[Clue]) -> tuple[tuple[str, ...], str]:
    """The names, and the evidence in one line."""
    words = (text for clue in clues for text in (clue.evidence, " | ".join(clue.quoted)))
    return tuple(clue.name for clue in clues if clue.name), " ".join(filter(None, words))
