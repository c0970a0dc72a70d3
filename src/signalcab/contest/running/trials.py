"""What one solution has answered so far."""

from collections.abc import Callable, Iterable
from time import monotonic

from signalcab.contest.case import Case
from signalcab.contest.running.judge import Verdict, judge
from signalcab.contest.running.process import Caps
from signalcab.contest.running.solution import Solution

_SURVEY_SECONDS = 15
_MOST_HANGS = 2


class Trials:
    def __init__(self, solution: Solution, caps: Caps, on_run: Callable[[], None]) -> None:
        self.solution = solution
        self.verdicts: dict[Case, Verdict] = {}
        self.caps = caps
        self._on_run = on_run
        self._slowest = 0.0  # Of the runs that ended by themselves.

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

    def survey(self, cases: Iterable[Case]) -> bool:
        """Try them all. False if that takes too long."""
        deadline, hangs = monotonic() + _SURVEY_SECONDS, 0
        for case in cases:
            verdict = self.quick_verdict(case)
            hangs += verdict is None or verdict.fault == "too-much-memory"
            if hangs > _MOST_HANGS or monotonic() > deadline:
                return False
        return True

    def record(self, case: Case, verdict: Verdict) -> None:
        self.verdicts[case] = verdict
        if not verdict.run.excess:
            self._slowest = max(self._slowest, verdict.run.seconds)

    def _judged(self, case: Case, caps: Caps) -> Verdict:
        self._on_run()
        return judge(self.solution.run(case.text().encode(), caps), str(case.answer()))
