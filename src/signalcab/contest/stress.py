"""Runs a solution on many inputs, and makes the first failure small and named."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from random import Random
from time import monotonic
from typing import NamedTuple

from signalcab.contest import process
from signalcab.contest.case import Case, generated, one_rule_cases, seed_with_half
from signalcab.contest.judge import Verdict, judge
from signalcab.contest.mistakes import BlindSpot, Mistake, diagnose
from signalcab.contest.shrink import shrink
from signalcab.grid.families import FAMILIES
from signalcab.grid.limits import CONTEST

_PROBES = 40
_MOST_PROBE_TIME_OUTS = 2
_SHRINK_SECONDS = 60


class Finding(NamedTuple):
    source: str  # The input on which the solution first failed.
    case: Case
    verdict: Verdict
    is_fully_shrunk: bool
    diagnosis: Mistake | BlindSpot | None


class Stress:
    """`progress` gets the stage, the inputs done in it, and how many it has (0 if unknown)."""

    def __init__(
        self, command: Sequence[str], timeout: float, progress: Callable[[str, int, int], None]
    ) -> None:
        self.tried: dict[Case, Verdict] = {}
        self._command = command
        self._timeout = timeout
        self._progress = progress

    def search(self, seed: int, count: int) -> Finding | None:
        # A case's name is left unsaid: it may well fail for another rule than its own.
        sources = [("a built-in case", case) for case in one_rule_cases()]
        outside_limits = None
        for done, (source, case) in enumerate(chain(sources, _growing(seed, count))):
            self._progress("Testing", done, len(sources) + count)
            verdict = self._verdict(case)
            if verdict.fault and not case.order_count:
                # No judge sends q = 0, so a failure within the limits is worth more.
                outside_limits = Finding(source, case, verdict, True, None)
                case = case._replace(stops=case.stops * 3)
            if self._verdict(case).fault:
                return self._examine(source, case, seed)
        return outside_limits

    def _verdict(self, case: Case) -> Verdict:
        if case not in self.tried:
            run = process.run(self._command, case.text(), self._timeout)
            self.tried[case] = judge(run, case.answer())
        return self.tried[case]

    def _examine(self, source: str, case: Case, seed: int) -> Finding:
        first = self._verdict(case)
        deadline = monotonic() + max(_SHRINK_SECONDS, 3 * self._timeout)

        def still_fails(candidate: Case) -> bool:
            self._progress("Shrinking", len(self.tried), 0)
            return monotonic() < deadline and self._verdict(candidate).fails_like(first)

        case = shrink(case, still_fails)
        is_fully_shrunk = monotonic() < deadline
        diagnosis = diagnose(self.tried) if self._probe(seed) else None
        return Finding(source, case, self.tried[case], is_fully_shrunk, diagnosis)

    def _probe(self, seed: int) -> bool:
        """Gather enough answers to tell the mistakes apart. False if that takes too long."""
        random = Random(seed)
        probes = [case for case in one_rule_cases() if case.order_count]
        probes += [_drawn("tiny", 5, 6, random)[1] for _ in range(_PROBES)]
        time_outs = 0
        for done, case in enumerate(probes):
            self._progress("Diagnosing", done, len(probes))
            time_outs += self._verdict(case).fault == "time-out"
            if time_outs > _MOST_PROBE_TIME_OUTS:
                return False
        return True


def _growing(seed: int, count: int) -> Iterator[tuple[str, Case]]:
    """Most are tiny, where rules are told apart; the last are of full size, one a family."""
    random, families = Random(seed), list(FAMILIES)
    full_size = min(len(families), -(-count // 10))
    for index in range(count - full_size):
        share, family = index / (count - full_size), families[index % len(families)]
        if share < 0.6:
            yield _drawn("tiny", 3 if share < 0.2 else 5, 2 if share < 0.2 else 6, random)
        else:
            yield _drawn(family, 10 if share < 0.8 else 30, CONTEST.orders, random)
    for family in families[:full_size]:
        shape = (family, CONTEST.side, CONTEST.side, CONTEST.orders)
        yield _named(*shape, seed_with_half(*shape, random.randrange(10**6)))


def _drawn(family: str, side: int, orders: int, random: Random) -> tuple[str, Case]:
    rows = random.randint(1, side)
    columns = random.randint(1 + (rows == 1), side)
    return _named(family, rows, columns, random.randint(1, orders), random.randrange(10**6))


def _named(family: str, rows: int, columns: int, orders: int, seed: int) -> tuple[str, Case]:
    flags = f"--family {family} --rows {rows} --cols {columns} --orders {orders} --seed {seed}"
    return f"the input of 'signalcab generate {flags}'", generated(
        family, rows, columns, orders, seed
    )
