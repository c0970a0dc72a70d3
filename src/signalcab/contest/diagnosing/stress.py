"""Runs a solution on many inputs until one fails, and makes that one small."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from random import Random
from time import monotonic

from signalcab.contest.attacks import FULL_SIZE, SCATTERED, draw_seed, heavy_attacks, quick_attacks
from signalcab.contest.case import Case, Recipe, one_rule_cases
from signalcab.contest.diagnosing.probes import drawn
from signalcab.contest.diagnosing.shrink import shrink
from signalcab.contest.running.trials import Trials
from signalcab.grid.limits import CONTEST

DEFAULT_CASES = 100
SEARCH_SECONDS = 40  # With the default time-out after it, this is still under a minute.
_SHRINK_SECONDS = 20
_SMALL_FAMILIES = (*SCATTERED, "corridor", "long-blocks")


class Stress:
    """After `search` has found one, `failure` is the smallest failing input so far.

    With no `count` of generated inputs, the search stops after `SEARCH_SECONDS`.
    """

    def __init__(self, trials: Trials, seed: int, count: int | None) -> None:
        self.trials = trials
        self.inputs: list[Case | Recipe] = [
            *one_rule_cases(),
            *_growing(Random(seed), DEFAULT_CASES if count is None else count),
        ]
        self.passed = 0
        self.failure: Case | None = None
        self.source: Case | Recipe | None = None  # The input on which it first failed.
        self.is_fully_shrunk = False
        self._is_timed = count is None

    def search(self) -> None:
        deadline = monotonic() + SEARCH_SECONDS
        outside_limits = None
        for source in self.inputs:
            if self._is_timed and monotonic() > deadline:
                break
            case = source.case() if isinstance(source, Recipe) else source
            if self.trials.verdict(case).fault and not case.order_count:
                # No judge sends q = 0, so a failure within the limits is worth more.
                outside_limits = case
                if not self.trials.verdict(case).run.excess:
                    case = case._replace(stops=case.stops * 3)
            if case.order_count and self.trials.verdict(case).fault:
                self.source, self.failure = source, case
                if outside_limits:
                    del self.trials.verdicts[outside_limits]
                return
            self.passed += 1
        self.source = self.failure = outside_limits

    def shrink(self) -> None:
        assert self.failure
        first, deadline = self.trials.verdict(self.failure), monotonic() + _SHRINK_SECONDS

        def still_fails(case: Case) -> bool:
            if monotonic() > deadline:
                raise TimeoutError
            # Shrinking must not lead from a plain fault to a case that only we decided.
            if case.repeats_a_stop and self.failure and not self.failure.repeats_a_stop:
                return False
            verdict = self.trials.quick_verdict(case)
            if verdict is None or not verdict.fails_like(first):
                return False
            self.failure = case
            return True

        with suppress(TimeoutError):
            still_fails(self.failure.without_repeats())
            shrink(self.failure, still_fails)
            self.is_fully_shrunk = True


def _growing(random: Random, count: int) -> Iterator[Recipe]:
    """Most are tiny, where rules are told apart; the last are of full size, one a family."""
    if not count:
        return
    full_size = min(len(SCATTERED), -(-count // 10))
    small = count - full_size
    tiny = small * 3 // 5
    for index in range(tiny):
        yield drawn("tiny", *((3, 2) if index < tiny // 3 else (5, 6)), random)
    yield from quick_attacks(random)
    for index in range(tiny, small):
        family = _SMALL_FAMILIES[index % len(_SMALL_FAMILIES)]
        yield drawn(family, 10 if index < small * 4 // 5 else 30, CONTEST.orders, random)
    yield from islice(heavy_attacks(random), full_size)
    for family in SCATTERED[:full_size]:
        yield Recipe(family, *FULL_SIZE, draw_seed(random))
