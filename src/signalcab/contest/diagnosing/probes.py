"""Small inputs that tell mistakes apart. Each set varies one thing and keeps the rest modest."""

from functools import cache
from random import Random

from signalcab.contest.attacks import draw_seed
from signalcab.contest.case import Case, Recipe, Table, one_rule_cases
from signalcab.grid.limits import CONTEST

_RULE_PROBES, _SPARE_PROBES = 40, 80
_SMALL_WORK = 4000
_MODEST = 60  # Twice this still fits a signed byte.
_PADDING_BLOCK = 100  # Longer than any leg of a tiny city, so that the padding is never used.
LENGTH_BOUNDS = (2**14, 2**15, 2**16)  # Where 16 bits end, for lengths as given or doubled.
LIGHT_BOUNDS = (2**7, 2**8)


def drawn(family: str, side: int, orders: int, random: Random) -> Recipe:
    rows = random.randint(1, side)
    columns = random.randint(1 + (rows == 1), side)
    return Recipe(family, rows, columns, random.randint(1, orders), draw_seed(random))


def is_modest(case: Case) -> bool:
    """Whether only a wrong rule can explain a failure on it, and no number or array too small."""
    if max(case.rows, case.columns, case.order_count) > 6:
        return False
    return max(longest_offset(case), longest_cycle(case)) <= _MODEST


def is_small(case: Case) -> bool:
    """Whether even a clumsy search is done with it at once."""
    return work(case) <= _SMALL_WORK


def longest_offset(case: Case) -> int:
    return max(sum(case.row_blocks), sum(case.column_blocks))


def longest_cycle(case: Case) -> int:
    rows = zip(case.north_south_green, case.east_west_green, strict=True)
    return max(g + r for gs, rs in rows for g, r in zip(gs, rs, strict=True))


@cache
def rule_probes() -> list[Case]:
    random = Random(0)
    built_in = [case for case in one_rule_cases() if case.order_count]
    return built_in + [drawn("tiny", 5, 6, random).case() for _ in range(_RULE_PROBES)]


@cache
def spare_probes() -> list[Case]:
    """To test a theory on inputs that had no part in choosing it."""
    random = Random(3)
    return [drawn("tiny", 5, 6, random).case().without_repeats() for _ in range(_SPARE_PROBES)]


@cache
def long_probes() -> list[Case]:
    """So many legs that even a rare mistake spoils some of them."""
    shapes = ((4, 6), (6, 4), (6, 6), (5, 9), (9, 5), (9, 9)) * 2
    recipes = (Recipe("tiny", *shape, CONTEST.orders, seed) for seed, shape in enumerate(shapes))
    return [recipe.case().without_repeats() for recipe in recipes]


def work(case: Case) -> int:
    """Crossings times stops."""
    return case.rows * case.columns * len(case.stops)


def with_block(length: int) -> Case:
    """Every leg drives that block."""
    return Recipe("largest", 2, 2, 2, 0).case()._replace(row_blocks=(3,), column_blocks=(length,))


def with_light(green: int) -> Case:
    """The taxi has to wait out that green of the other direction."""
    stops = ((1, 1, 1, 2), (1, 2, 1, 3), (1, 2, 1, 1))
    return Case((CONTEST.light,), (2, 2), ((green,) * 3,) * 2, ((1,) * 3,) * 2, stops)


@cache
def rising_answers() -> list[Case]:
    """From about 7,000 to the largest, in steps of a fifth, with blocks as short as can be."""
    lengths = [round(CONTEST.offset / 1.2**step) for step in range(43, -1, -1)]
    lengths += range(47_500, 55_000, 1500)  # Past 2**23 but short of 10**7.
    return [
        Recipe("largest", 2, 2, CONTEST.orders, seed)
        .case()
        ._replace(row_blocks=(length - 2 * seed % 7,), column_blocks=((length - 1) | 1,))
        for seed, length in enumerate(lengths)
    ]


@cache
def roomy_probes(side: int, orders: int, is_far: bool) -> list[Case]:
    """Easy shifts that only need room: tiny cities in the first corner of large ones, or with
    `is_far` in the last, and many orders."""
    probes = []
    for seed, (rows, columns) in enumerate(((side, 4), (4, side), (side, side))):
        case = _padded(Recipe("tiny", 4, 4, 2, 2 * seed + is_far).case(), rows, is_far)
        probes.append(_padded(case.transposed(), columns, is_far).transposed())
    lights = ((1, 1), (1, 1))
    ring = ((1, 1, 1, 2), (1, 2, 2, 2), (2, 2, 2, 1), (2, 1, 1, 1))  # Only right turns.
    return [*probes, Case((2,), (4,), lights, lights, (ring * 16)[: 2 * orders + 1])]


def _padded(case: Case, rows: int, first: bool) -> Case:
    extra = rows - case.rows
    if not extra:
        return case
    blocks = (_PADDING_BLOCK, *[1] * (extra - 1))

    def table(lights: Table) -> Table:
        padding = ((_MODEST // 3,) * case.columns,) * extra
        return padding + lights if first else lights + padding

    down = extra * first
    return Case(
        blocks[::-1] + case.row_blocks if first else case.row_blocks + blocks,
        case.column_blocks,
        table(case.north_south_green),
        table(case.east_west_green),
        tuple((x1 + down, y1, x2 + down, y2) for x1, y1, x2, y2 in case.stops),
    )
