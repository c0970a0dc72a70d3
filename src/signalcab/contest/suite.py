"""A coach's test set over the contest's three tiers."""

from decimal import Decimal
from itertools import count

from signalcab.contest.case import Case, generated, seed_with_half
from signalcab.contest.mistakes import MISTAKES, Mistake, may_print
from signalcab.grid.families import FAMILIES
from signalcab.grid.limits import CONTEST

_Plan = tuple[str, int, int, int]  # Family, rows, columns, orders.

# 4, 10 and 6 tests: 20%, 50% and the rest.
_TIERS: tuple[tuple[_Plan, ...], ...] = (
    (("tiny", 1, 5, 10), ("tiny", 5, 1, 10), ("tiny", 3, 4, 10), ("tiny", 5, 5, 10)),
    (
        ("tiny", 6, 7, 30),
        ("uneven", 1, 30, 30),
        ("random", 30, 2, 30),
        ("dense", 12, 25, 30),
        *((family, 30, 30, 30) for family in FAMILIES),
    ),
    tuple((family, CONTEST.side, CONTEST.side, CONTEST.orders) for family in FAMILIES),
)
_CATCHERS = 5  # The first tests, which are small enough to try every mistake on.


def suite(seed: int) -> dict[str, Case]:
    """Tests by name. The small ones are drawn again until every mistake fails one of them."""
    plans = [(tier, plan) for tier, plans in enumerate(_TIERS, 1) for plan in plans]

    def draw(index: int, attempt: int) -> Case:
        tier, plan = plans[index]
        first = (seed * 10**6 + attempt) * len(plans) + index
        return generated(*plan, seed_with_half(*plan, first) if tier == len(_TIERS) else first)

    for attempt in count():
        cases = [draw(index, attempt) for index in range(_CATCHERS)]
        answers = {case: case.shift().solve() for case in cases}
        if all(_is_caught(mistake, answers) for mistake in MISTAKES):
            break
    cases += [draw(index, 0) for index in range(_CATCHERS, len(plans))]
    return {
        f"{number:02}-tier{tier}-{plan[0]}": case
        for number, ((tier, plan), case) in enumerate(zip(plans, cases, strict=True), 1)
    }


def _is_caught(mistake: Mistake, answers: dict[Case, Decimal]) -> bool:
    return all(
        not all(may_print(answer, case, rules) for case, answer in answers.items())
        for rules in mistake.variants
    )
