"""Small inputs from which one possible cause of a failure has been taken out."""

from decimal import Decimal
from functools import cache, lru_cache
from itertools import pairwise
from random import Random

from signalcab.contest.case import Case, Recipe
from signalcab.contest.diagnosing import probes
from signalcab.grid.limits import CONTEST
from signalcab.grid.streets import Spot

_GREEN_PROBES, _NEIGHBOURS = 30, 300


@cache
def green_probes() -> list[Case]:
    """Small inputs whose best route would be the same without any lights, and meets no red."""
    random = Random(1)
    found: list[Case] = []
    while len(found) < _GREEN_PROBES:
        case = probes.drawn("tiny", 5, 3, random).case().without_repeats()
        rows, columns = (tuple(random.randint(1, 9) for _ in blocks) for blocks in case[:2])
        case = case._replace(row_blocks=rows, column_blocks=columns)
        if not case.repeats_a_stop and (green := _greened(case)):
            found.append(green)
    return found


def _greened(case: Case) -> Case | None:
    """Each light that must be green is so in its first cycle, with time to spare; or None."""
    visits: dict[tuple[int, int], list[tuple[Decimal, bool]]] = {}
    time = Decimal(0)
    for start, goal in zip(case.stops, case.stops[1:] + case.stops[:1], strict=True):
        way = _shortest_way(case, start, goal)
        time += Decimal(case.length(start)) / 2
        for (x1, y1, x2, y2), onward in pairwise(way):
            is_free = onward[2:] in ((x1, y1), (x2 + y2 - y1, y2 - x2 + x1))  # Back, or right.
            if not is_free:
                visits.setdefault((x2 - 1, y2 - 1), []).append((time, x1 != x2))
            time += case.length(onward)
        time -= Decimal(case.length(goal)) / 2
    tables = [list(map(list, table)) for table in (case.north_south_green, case.east_west_green)]
    for (row, column), times in visits.items():
        change = int(max((at for at, is_north_south in times if is_north_south), default=0)) + 2
        if any(at <= change for at, is_north_south in times if not is_north_south):
            return None
        tables[0][row][column], tables[1][row][column] = change, CONTEST.light
    g, r = (tuple(map(tuple, table)) for table in tables)
    return case._replace(north_south_green=g, east_west_green=r)


def _shortest_way(case: Case, start: Spot, goal: Spot) -> list[Spot]:
    """Without lights any staircase is shortest; this one runs along the column first."""
    way, (x, y) = [start], start[2:]
    while (x, y) != goal[:2]:
        down = (goal[0] > x) - (goal[0] < x)
        across = 0 if down else (goal[1] > y) - (goal[1] < y)
        way.append((x, y, x + down, y + across))
        x, y = x + down, y + across
    return [*way, goal]


@lru_cache(8)
def neighbours(case: Case) -> list[Case]:
    """New inputs of about that size. Some have many orders, and some no odd block."""
    random, cases = Random(4), []
    for seed in range(_NEIGHBOURS):
        rows, columns = (
            max(2, random.choice((own, own, own - 1, other, other - 1, own + 2)))
            for own, other in ((case.rows, case.columns), (case.columns, case.rows))
        )
        orders = random.choice((case.order_count, case.order_count - 1 or 1, CONTEST.orders))
        near = Recipe("tiny", rows, columns, orders, seed).case().without_repeats()
        down, across = (tuple(block + block % 2 for block in blocks) for blocks in near[:2])
        cases.append(near if seed % 4 else near._replace(row_blocks=down, column_blocks=across))
    return cases


@cache
def round_trips() -> list[tuple[Case, Case, Case, Case]]:
    """Two trips, each with an idle order in the other's place; both; and one that ends later."""
    random, found = Random(2), []
    for _ in range(16):
        side = random.randint(2, 3)
        lights = ((1,) * side,) * side
        rows, columns = (tuple(4 * random.randint(1, 4) for _ in range(side - 1)) for _ in "hw")
        ring = [(1, 1, 1, 2), (1, 2, 2, 2), (2, 2, 2, 1), (2, 1, 1, 1)]  # Right turns only.
        home = ring.pop(random.randrange(4))
        one, other = (random.choice([*ring, home[2:] + home[:2]]) for _ in "ab")
        first, second, both = (
            Case(rows, columns, lights, lights, (home, a, home, b, home))
            for a, b in ((one, home), (home, other), (one, other))
        )
        stretched = [tuple(8 * block for block in blocks) for blocks in (rows, columns)]
        longer = first._replace(row_blocks=stretched[0], column_blocks=stretched[1])
        if first.answer() % 2 == 0:
            found.append((first, second, both, longer))
    return found
