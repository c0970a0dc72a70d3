"""A coach's test set over the contest's three tiers."""

from itertools import count
from random import Random

from signalcab.contest.attacks import FULL_SIZE, SCATTERED, heavy_attacks, quick_attacks
from signalcab.contest.case import Case, Plan, sample
from signalcab.contest.mistakes import MISTAKES, Mistake, answers_under

_Shape = tuple[str, int, int, int]  # Family, rows, columns, orders.

# These 20 keep their names and bytes for every seed, so new tests go after them.
_TIERS: tuple[tuple[_Shape, ...], ...] = (
    (("tiny", 1, 5, 10), ("tiny", 5, 1, 10), ("tiny", 3, 4, 10), ("tiny", 5, 5, 10)),
    (
        ("tiny", 6, 7, 30),
        ("uneven", 1, 30, 30),
        ("random", 30, 2, 30),
        ("dense", 12, 25, 30),
        *((family, 30, 30, 30) for family in SCATTERED),
    ),
    tuple((family, *FULL_SIZE) for family in SCATTERED),
)
_CATCHERS = 5  # The first tests, which are small enough to try every mistake on.
_CAUGHT_BY_THE_SAMPLE = ("no-u-turn",)


def suite(seed: int) -> dict[str, Case]:
    """Tests by name. The small ones are drawn again until every mistake fails one of them."""
    shapes = [(tier, shape) for tier, shapes in enumerate(_TIERS, 1) for shape in shapes]
    mistakes = [mistake for mistake in MISTAKES if mistake.name not in _CAUGHT_BY_THE_SAMPLE]

    def draw(index: int, attempt: int) -> Case:
        tier, shape = shapes[index]
        plan = Plan(*shape, (seed * 10**6 + attempt) * len(shapes) + index)
        return (plan.ending_in("5") if tier == len(_TIERS) else plan).case()

    for attempt in count():
        cases = [draw(index, attempt) for index in range(_CATCHERS)]
        if all(_is_caught(mistake, cases) for mistake in mistakes):
            break
    cases += [draw(index, 0) for index in range(_CATCHERS, len(shapes))]
    tests = [
        (f"tier{tier}-{shape[0]}", case) for (tier, shape), case in zip(shapes, cases, strict=True)
    ]
    tests.append(("tier1-sample", sample()))
    random = Random(seed)
    for plan in (*quick_attacks(random), *heavy_attacks(random)):
        tests.append((f"tier{_tier(plan)}-{plan.family}", plan.case()))
    return {f"{number:02}-{name}": case for number, (name, case) in enumerate(tests, 1)}


def _tier(plan: Plan) -> int:
    side = max(plan.rows, plan.columns)
    return 1 if side <= 5 and plan.orders <= 10 else 2 if side <= 30 else 3


def _is_caught(mistake: Mistake, cases: list[Case]) -> bool:
    return not any(
        all(case.answer() in answers_under(rules, case) for case in cases)
        for rules in mistake.variants
    )
