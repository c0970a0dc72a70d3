"""A coach's test set over the contest's three tiers."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import count, cycle, islice
from random import Random
from typing import NamedTuple

from signalcab.contest.attacks import FULL_SIZE, SCATTERED, draw_seed, heavy_attacks, quick_attacks
from signalcab.contest.case import Case, Recipe, sample
from signalcab.contest.diagnosing.mistakes import MISTAKES, Mistake, answers_under
from signalcab.grid.limits import CONTEST


class Tier(NamedTuple):
    number: int
    side: int  # The most rows, and the most columns.
    orders: int
    points: int


TIERS = (
    Tier(1, 5, 10, 20),
    Tier(2, 30, CONTEST.orders, 30),
    Tier(3, CONTEST.side, CONTEST.orders, 50),
)

_Shape = tuple[str, int, int, int]  # Family, rows, columns, orders.

# Tests keep their names, so that a suite replaces an older one; new tests go at the end.
_SHAPES_BY_TIER: tuple[tuple[_Shape, ...], ...] = (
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
_OUR_DECISION = ("stop-where-the-taxi-stands", "no-orders")
# Released tests were drawn until these failed. A change to either list would change those tests.
_CAUGHT_IN_VERSION_1 = """
    u-turn-on-red right-on-red every-turn-needs-green left-needs-green left-and-right-swapped
    lights-ignored light-of-arrival green-begins-on-arrival green-ends-on-arrival
    north-south-green-first g-before-r clock-runs-across-legs crossing-visited-twice half-units
    offsets-not-gaps stop-where-the-taxi-stands no-orders return-home
""".split()  # noqa: SIM905
_CAUGHT_IN_VERSION_2 = (
    *(name for name in _CAUGHT_IN_VERSION_1 if name not in _OUR_DECISION),
    "wait-until-green",
    "side-of-the-road",
)
_MOST_REDRAWS = 20
_MOST_DRAWS_FOR_A_MISTAKE = 200


def suite(seed: int) -> dict[str, Case]:
    """Tests by name. Only one depends on what a stop costs where the taxi stands."""
    tests = _drawn(seed, _CAUGHT_IN_VERSION_2, _telling)
    home, there = sample().stops[:2]
    standing = sample()._replace(stops=(home, home, there, there, home))
    tests[f"{len(tests) + 1}-tier1-{_OUR_DECISION[0]}"] = standing
    # The sample is not among these, since a judge gives no points for it.
    small = [*islice(tests.values(), _CATCHERS), standing]
    for mistake in MISTAKES:
        if not _is_caught(mistake, small) and (catcher := _catcher(mistake, small, seed)):
            small.append(catcher)
            tests[f"{len(tests) + 1}-tier1-{mistake.name}"] = catcher
    return tests


def tier_of(case: Case) -> Tier:
    side = max(case.rows, case.columns)
    return next(tier for tier in TIERS if side <= tier.side and case.order_count <= tier.orders)


def earlier_suites(seed: int) -> list[dict[str, Case]]:
    """As earlier releases wrote it. We know those files by their bytes, and may replace them."""
    return [
        _drawn(seed, _CAUGHT_IN_VERSION_1, Recipe.case),
        _drawn(seed, _CAUGHT_IN_VERSION_2, _without_repeats),
    ]


def _drawn(seed: int, to_catch: Collection[str], make: Callable[[Recipe], Case]) -> dict[str, Case]:
    """The small tests are drawn again until every one of those mistakes fails one of them."""
    shapes = [(tier, shape) for tier, shapes in enumerate(_SHAPES_BY_TIER, 1) for shape in shapes]
    mistakes = [mistake for mistake in MISTAKES if mistake.name in to_catch]

    def draw(index: int, attempt: int) -> Case:
        tier, shape = shapes[index]
        recipe = Recipe(*shape, (seed * 10**6 + attempt) * len(shapes) + index)
        return make(recipe.ending_in("5") if tier == len(TIERS) else recipe)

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
        case = make(recipe)
        tests.append((f"tier{tier_of(case).number}-{recipe.family}", case))
    return {f"{number:02}-{name}": case for number, (name, case) in enumerate(tests, 1)}


def _telling(recipe: Recipe) -> Case:
    """A later wait can use up what a corridor's detour saves, and then the test shows nothing."""
    if recipe.family != "corridor":
        return _without_repeats(recipe)
    cases = (_in_step(other.case().without_repeats()) for other in _redrawn(recipe, count()))
    return next(case for case in cases if case.answer() < _without_green_road(case).answer())


def _in_step(corridor: Case) -> Case:
    """All lights change together, so the way back meets one moment of green and not a hundred."""
    g, r = (
        tuple(tuple(CONTEST.light if green > 1 else 1 for green in row) for row in table)
        for table in (corridor.north_south_green, corridor.east_west_green)
    )
    return corridor._replace(north_south_green=g, east_west_green=r)


def _without_green_road(corridor: Case) -> Case:
    """Every light favours the direction that the corner's does, which is never on that road."""
    rows = list(zip(corridor.north_south_green, corridor.east_west_green, strict=True))
    picks = (max, min) if rows[0][0][0] > rows[0][1][0] else (min, max)
    g, r = (tuple(tuple(map(pick, *row)) for row in rows) for pick in picks)
    return corridor._replace(north_south_green=g, east_west_green=r)


def _redrawn(recipe: Recipe, attempts: Iterable[int]) -> Iterator[Recipe]:
    """A corridor's place depends on its seed modulo 8."""
    return (recipe._replace(seed=recipe.seed + 8 * k) for k in attempts)


def _without_repeats(recipe: Recipe) -> Case:
    """The answer keeps its decimal, for which the recipe's seed may have been chosen."""
    given = recipe.case()
    cases = (other.case().without_repeats() for other in _redrawn(recipe, range(_MOST_REDRAWS)))
    alike = (case for case in cases if case.answer() % 1 == given.answer() % 1)
    return next(alike, given.without_repeats()) if given.repeats_a_stop else given


def _catcher(mistake: Mistake, others: list[Case], seed: int) -> Case | None:
    """One more small test, for a mistake that the others let pass."""
    random, tier = Random(f"{seed} {mistake.name}"), TIERS[0]
    recipes = (
        Recipe(family, tier.side, tier.side, tier.orders, draw_seed(random))
        for family in islice(cycle(SCATTERED), _MOST_DRAWS_FOR_A_MISTAKE)
    )
    cases = map(_without_repeats, recipes)
    return next((case for case in cases if _is_caught(mistake, [case, *others])), None)


def _is_caught(mistake: Mistake, cases: list[Case]) -> bool:
    return not any(
        all(case.answer() in answers_under(rules, case) for case in cases)
        for rules in mistake.variants
    )
