"""What one solution has answered so far."""

from collections.abc import Callable, Iterable
from time import monotonic

from signalcab.contest.case import Case
from signalcab.contest.running.judge import Verdict, judge
from signalcab.contest.running.program import Caps, Program

_SURVEY_SECONDS = 20
_CLOCK_ALLOWANCE = 3
_MOST_HANGS = 2


class Trials:
    def __init__(self, solution: Program, caps: Caps, on_run: Callable[[], None]) -> None:
        self.solution = solution
        self.verdicts: dict[Case, Verdict] = {}
        self.caps = caps
        self._on_run = on_run
        self._seconds = 0.0  # Of processor time, in all runs.
        self._slowest = 0.0  # Of the runs that ended by themselves.

    def of(self, other: Program) -> "Trials":
        """For another build of the solution, which gets as much time as this one has needed."""
        trials = Trials(other, self.caps, self._on_run)
        trials._slowest = self._slowest
        return trials

    def timer(self, seconds: float) -> Callable[[], bool]:
        """Says when the runs from now on have used that much processor time, so that a busy
        machine gives the same diagnosis. The clock only keeps the wait within bounds."""
        most, deadline = self._seconds + seconds, monotonic() + _CLOCK_ALLOWANCE * seconds
        return lambda: self._seconds >= most or monotonic() > deadline

    def verdict(self, case: Case) -> Verdict:
        if case not in self.verdicts:
            self.record(case, self._judged(case, self.caps))
        return self.verdicts[case]

    def quick_verdict(self, case: Case) -> Verdict | None:
        """None if the run takes far longer than any so far, which is not worth a full time-out."""
        if case not in self.verdicts:
            seconds = min(self.caps.seconds, 1 + 4 * self._slowest)
            verdict = self._judged(case, self.caps._replace(seconds=seconds))
            if verdict.fault == "time-out":
                return None
            self.record(case, verdict)
        return self.verdicts[case]

    def is_right(self, case: Case) -> bool:
        """In value, whatever the form."""
        verdict = self.quick_verdict(case)
        return verdict is not None and verdict.value == case.answer()

    def survey(self, cases: Iterable[Case]) -> bool:
        """Try them all. False if that takes too long."""
        is_over, hangs = self.timer(_SURVEY_SECONDS), 0
        for case in cases:
            verdict = self.quick_verdict(case)
            hangs += verdict is None or verdict.fault == "too-much-memory"
            if hangs > _MOST_HANGS or is_over():
                return False
        return True

    def record(self, case: Case, verdict: Verdict) -> None:
        self.verdicts[case] = verdict
        if not verdict.run.excess:
            self._slowest = max(self._slowest, verdict.run.seconds)

    def _judged(self, case: Case, caps: Caps) -> Verdict:
        self._on_run()
        run = self.solution.run(case.text().encode(), caps)
        self._seconds += run.seconds
        return judge(run, str(case.answer()))
