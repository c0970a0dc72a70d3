"""Runs a solution on many inputs until one fails."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from time import monotonic

from signalcab.contest.attacks import FULL_SIZE, SCATTERED, draw_seed, heavy_attacks, quick_attacks
from signalcab.contest.case import Case, Recipe, one_rule_cases
from signalcab.contest.diagnosing.probes import drawn
from signalcab.contest.running.trials import Trials
from signalcab.grid.limits import CONTEST

DEFAULT_CASES = 100
SEARCH_SECONDS = 40  # With the default time-out after it, this is still under a minute.
_SMALL_FAMILIES = (*SCATTERED, "corridor", "long-blocks")


class Stress:
    """After `search`, `failure` is the input that failed, if one did.

    With no `count` of generated inputs, the search stops after `SEARCH_SECONDS`. A `given` input
    takes the place of all others. `recipes` are those of that seed and count, if they are known.
    """

    def __init__(
        self,
        trials: Trials,
        seed: int,
        count: int | None,
        given: Case | None = None,
        recipes: Sequence[Recipe] = (),
    ) -> None:
        self.trials = trials
        generated = recipes or generated_inputs(seed, DEFAULT_CASES if count is None else count)
        self.inputs: list[Case | Recipe] = [given] if given else [*one_rule_cases(), *generated]
        self.passed = 0
        self.failure: Case | None = None
        self.source: Case | Recipe | None = None  # How that input was made.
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


def generated_inputs(seed: int, count: int = DEFAULT_CASES) -> Iterator[Recipe]:
    """Most are tiny, where rules are told apart; the last are of full size, one a family."""
    if not count:
        return
    random = Random(seed)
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
