"""A coach's test set over the contest's three tiers."""

from collections.abc import Callable, Collection
from itertools import count
from random import Random

from signalcab.contest.attacks import FULL_SIZE, SCATTERED, heavy_attacks, quick_attacks
from signalcab.contest.case import Case, Recipe, sample
from signalcab.contest.diagnosing.mistakes import MISTAKES, Mistake, answers_under

_Shape = tuple[str, int, int, int]  # Family, rows, columns, orders.

# Tests keep their names, so that a suite replaces an older one; new tests go at the end.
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
_OUR_DECISION = ("stop-where-the-taxi-stands", "no-orders")
_CAUGHT_IN_VERSION_1 = """
    u-turn-on-red right-on-red every-turn-needs-green left-needs-green left-and-right-swapped
    lights-ignored light-of-arrival green-begins-on-arrival green-ends-on-arrival
    north-south-green-first g-before-r clock-runs-across-legs crossing-visited-twice half-units
    offsets-not-gaps stop-where-the-taxi-stands no-orders return-home
"""
_MOST_REDRAWS = 20


def suite(seed: int) -> dict[str, Case]:
    """Tests by name. Only the last depends on what a stop costs where the taxi stands."""
    names = {mistake.name for mistake in MISTAKES} - {*_CAUGHT_BY_THE_SAMPLE, *_OUR_DECISION}
    tests = _drawn(seed, names, _without_repeats)
    home, there = sample().stops[:2]
    standing = sample()._replace(stops=(home, home, there, there, home))
    return tests | {f"{len(tests) + 1}-tier1-{_OUR_DECISION[0]}": standing}


def first_suite(seed: int) -> dict[str, Case]:
    """As earlier releases wrote it. We know those files by their bytes, and may replace them."""
    return _drawn(seed, _CAUGHT_IN_VERSION_1.split(), Recipe.case)


def _drawn(seed: int, to_catch: Collection[str], make: Callable[[Recipe], Case]) -> dict[str, Case]:
    """The small tests are drawn again until every one of those mistakes fails one of them."""
    shapes = [(tier, shape) for tier, shapes in enumerate(_TIERS, 1) for shape in shapes]
    mistakes = [mistake for mistake in MISTAKES if mistake.name in to_catch]

    def draw(index: int, attempt: int) -> Case:
        tier, shape = shapes[index]
        recipe = Recipe(*shape, (seed * 10**6 + attempt) * len(shapes) + index)
        return make(recipe.ending_in("5") if tier == len(_TIERS) else recipe)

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
    for recipe in (*quick_attacks(random), *heavy_attacks(random)):
        tests.append((f"tier{_tier(recipe)}-{recipe.family}", make(recipe)))
    return {f"{number:02}-{name}": case for number, (name, case) in enumerate(tests, 1)}


def _without_repeats(recipe: Recipe) -> Case:
    """The answer keeps its decimal, for which the recipe's seed may have been chosen."""
    given = recipe.case()
    # A corridor's place depends on its seed modulo 8.
    recipes = (recipe._replace(seed=recipe.seed + 8 * k) for k in range(_MOST_REDRAWS))
    cases = (other.case().without_repeats() for other in recipes)
    alike = (case for case in cases if case.answer() % 1 == given.answer() % 1)
    return next(alike, given.without_repeats()) if given.repeats_a_stop else given


def _tier(recipe: Recipe) -> int:
    side = max(recipe.rows, recipe.columns)
    return 1 if side <= 5 and recipe.orders <= 10 else 2 if side <= 30 else 3


def _is_caught(mistake: Mistake, cases: list[Case]) -> bool:
    return not any(
        all(case.answer() in answers_under(rules, case) for case in cases)
        for rules in mistake.variants
    )
