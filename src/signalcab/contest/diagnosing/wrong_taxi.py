"""A slow solver whose rules can be bent. It is apart from the engine, which has no switches."""

from heapq import heappop, heappush
from itertools import accumulate, count, pairwise
from typing import Any, Literal, NamedTuple

from signalcab.contest.case import Case
from signalcab.grid.streets import STEPS, Spot

STRAIGHT, RIGHT, U_TURN, LEFT = range(4)
NORTH_SOUTH, EAST_WEST = range(2)


class Rules(NamedTuple):
    """The defaults are the true rules. Headings are north, east, south and west, from 0."""

    needs_green: tuple[int, ...] = (STRAIGHT, LEFT)
    misses_green_start: tuple[int, ...] = ()  # On these axes.
    runs_green_end: tuple[int, ...] = ()
    east_west_first: bool = False
    swaps_g_and_r: bool = False
    obeys_exit_light: bool = False
    restarts_clock: bool = False
    reads_gaps: bool = False
    halves: Literal[
        "exact", "floor", "floor then ceiling", "floor the answer", "floor each half",
        "floor the first", "floor the last", "ceil the last", "floor each leg", "floor the phase",
        "round the answer up",
    ] = "exact"  # fmt: skip
    laps: Literal["never", "for home", "for any stop"] = "never"
    returns_home: bool = True
    one_visit_per_crossing: bool = False
    makes_u_turns: bool = True
    waits_a_whole_red: bool = False
    reverses_spots: bool = False
    reads_lights: Literal["by table", "in pairs", "line by line", "by column"] = "by table"
    light_ticks: tuple[int, int] = (2, 2)  # For each unit of g, and of r.
    answer_scale: float = 1
    end_halves: tuple[int, int] = (1, 1)  # Counted of a leg's first block, and of its last.
    heading_numbers: tuple[int, ...] = (0, 1, 2, 3)  # It takes their difference for the turn,
    axis_by_parity: bool = False  # and an even one for north-south.
    mirrored_axes: tuple[int, ...] = ()  # Arriving on these, it takes left for right.
    lit_axes: tuple[int, ...] = (NORTH_SOUTH, EAST_WEST)
    unlit: Literal["none", "first", "last"] = "none"  # Of a leg's crossings.
    light_of: Literal["this", "last", "next"] = "this"  # Which crossing.
    looks_early: int = 0  # By so many half blocks.
    waits: Literal[
        "until green", "never", "a cycle", "to the cycle's end", "a unit more", "a green",
        "a cycle more",
    ] = "until green"  # fmt: skip
    goal: Literal["exact", "either side", "any heading"] = "exact"
    visits: Literal[
        "all", "pickups", "drop-offs", "home between", "from home", "from the pickup", "rides",
        "all but the last order", "each order from home",
    ] = "all"  # fmt: skip
    adds_clock: bool = False
    # A spot is closed when it leaves the queue; these close it when it enters.
    closes_early: Literal["none", "all", "the goal"] = "none"
    sorts_by: Literal["crossing", "middle", "entry"] = "crossing"  # The time there.
    neighbours: tuple[int, ...] = (0, 1, 2, 3)  # The headings, in the order tried.

    @property
    def depends_on_ties(self) -> bool:
        is_greedy = self.one_visit_per_crossing or self.closes_early != "none"
        return is_greedy and self.sorts_by != "entry"

    def along_with(self, other: "Rules") -> "Rules | None":
        """Both sets of changes at once; None if they change one rule in two ways."""
        true = Rules()
        turns = set(self.needs_green) ^ set(other.needs_green) ^ set(true.needs_green)
        changes: dict[str, Any] = {"needs_green": tuple(sorted(turns))}
        for name, mine, theirs, right in list(zip(self._fields, self, other, true, strict=True))[
            1:
        ]:
            if right != mine and right != theirs:
                return None
            changes[name] = theirs if mine == right else mine
        return Rules(**changes)


def finish_ticks(case: Case, rules: Rules, tie_order: tuple[int, ...]) -> float | None:
    """In half units; None if this taxi never gets there. `tie_order` ranks the headings."""
    taxi, legs, time = _Taxi(case, rules, tie_order), _legs(case, rules), 0
    for number, (start, goal) in enumerate(legs, 1):
        laps = rules.laps == "for any stop" or (rules.laps == "for home" and number == len(legs))
        depart = 0 if rules.restarts_clock else time
        arrive = taxi.leg(start, depart, goal) if start != goal or laps else depart
        if arrive is None:
            return None
        time += arrive if rules.adds_clock else arrive - depart
        time -= time % 2 * (rules.halves == "floor each leg")
    time += time % 2 * {"floor the answer": -1, "round the answer up": 1}.get(rules.halves, 0)
    return time * rules.answer_scale


def _legs(case: Case, rules: Rules) -> list[tuple[Spot, Spot]]:
    home, *stops = (spot[2:] + spot[:2] if rules.reverses_spots else spot for spot in case.stops)
    pickups, drops = stops[::2], stops[1::2]
    rides = list(zip(pickups, drops, strict=True))
    # Where it thinks that it stands before each order, and before the way home.
    if starts := {
        "from home": [home] * (len(rides) + 1),
        "from the pickup": [home, *pickups],
        "each order from home": [home] * len(rides) + [home, *drops][-1:],
    }.get(rules.visits):
        ways = zip(starts, rides, strict=False)
        return [*(leg for at, ride in ways for leg in ((at, ride[0]), ride)), (starts[-1], home)]
    if rules.visits == "rides":
        return rides
    visited = {
        "pickups": pickups,
        "drop-offs": drops,
        "home between": [spot for ride in rides for spot in (*ride, home)][:-1],
        "all but the last order": stops[:-2],
    }.get(rules.visits, stops)
    return list(pairwise([home, *visited, *[home] * rules.returns_home]))


def _lights(case: Case, rules: Rules) -> tuple[list[int], list[int]]:
    """g and r as this taxi reads them, crossing by crossing."""
    values = [v for line in case.north_south_green + case.east_west_green for v in line]
    n, m = case.rows, case.columns
    cell, line, table = {
        "by table": (1, m, n * m),
        "in pairs": (2, 2 * m, 1),
        "line by line": (1, 2 * m, m),
        "by column": (n, 1, n * m),
    }[rules.reads_lights]
    g, r = (
        [ticks * values[k * table + i * line + j * cell] for i in range(n) for j in range(m)]
        for k, ticks in enumerate(rules.light_ticks)
    )
    return (r, g) if rules.swaps_g_and_r else (g, r)


class _Taxi:
    def __init__(self, case: Case, rules: Rules, tie_order: tuple[int, ...]) -> None:
        self._case, self._rules, self._tie_order = case, rules, tie_order
        self._lights = _lights(case, rules)
        self._blocks = [
            list(accumulate(blocks) if rules.reads_gaps else blocks)
            for blocks in (case.row_blocks, case.column_blocks)
        ]

    def leg(self, start: Spot, depart: int, goal: Spot) -> int | None:
        """Dijkstra over spots, timed at the crossing ahead."""
        rules, entries = self._rules, count(1)
        first_half, last_half = self._end_halves(start, goal)
        goals = (goal, goal[2:] + goal[:2]) if rules.goal == "either side" else (goal,)
        if start in goals[1:]:
            return depart
        slack = 2 * self._length(goal) - last_half if rules.goal == "any heading" else 0
        frontier = [(0, 0, depart + first_half, start)]
        closed: set[tuple[int, ...]] = {start} if rules.closes_early == "all" else set()
        arrivals: list[int] = []
        while frontier:
            rank, _, time, spot = heappop(frontier)
            if arrivals and (rules.closes_early != "none" or min(arrivals) + slack <= rank):
                break
            visit = spot[2:] if rules.one_visit_per_crossing else spot
            if visit in closed and rules.closes_early != "all":
                continue
            closed.add(visit)
            if rules.goal == "any heading" and spot[2:] == goal[2:]:
                arrivals.append(time - slack)
            for onward in rules.neighbours:
                ahead = (*spot[2:], spot[2] + STEPS[onward][0], spot[3] + STEPS[onward][1])
                if not (0 < ahead[2] <= self._case.rows and 0 < ahead[3] <= self._case.columns):
                    continue
                is_unlit = {"first": spot == start, "last": ahead == goal}.get(rules.unlit, False)
                leave = self._leave(spot, ahead, time, is_unlit)
                if leave is None or (rules.closes_early == "all" and ahead in closed):
                    continue
                if ahead in goals:
                    arrivals.append(leave + last_half)
                if rules.closes_early == "all":
                    closed.add(ahead)
                length = self._length(ahead)
                length -= length % 2 * (rules.halves == "floor each half")
                rank = leave + length * (2 if rules.sorts_by == "crossing" else 1)
                rank = next(entries) if rules.sorts_by == "entry" else rank
                heappush(frontier, (rank, self._tie_order[onward], leave + 2 * length, ahead))
        return min(arrivals, default=None)

    def _end_halves(self, start: Spot, goal: Spot) -> tuple[int, int]:
        roundings = {
            "floor": (-1, -1), "floor each half": (-1, -1), "floor then ceiling": (-1, 1),
            "floor the first": (-1, 0), "floor the last": (0, -1), "ceil the last": (0, 1),
        }.get(self._rules.halves, (0, 0))  # fmt: skip
        first, last = (
            halves * self._length(spot) + self._length(spot) % 2 * rounding
            for spot, halves, rounding in zip(
                (start, goal), self._rules.end_halves, roundings, strict=True
            )
        )
        return first, last

    def _length(self, spot: Spot) -> int:
        axis = NORTH_SOUTH if spot[0] != spot[2] else EAST_WEST
        return self._blocks[axis][min(spot[axis], spot[axis + 2]) - 1]

    def _leave(self, spot: Spot, ahead: Spot, time: int, is_unlit: bool) -> int | None:
        """When it drives on from `spot` to `ahead`; None if it does not."""
        rules = self._rules
        heading, onward = (STEPS.index((s[2] - s[0], s[3] - s[1])) for s in (spot, ahead))
        if onward == heading ^ 2 and not rules.makes_u_turns:
            return None
        turn = rules.heading_numbers[onward] - rules.heading_numbers[heading]
        turn *= -1 if heading % 2 in rules.mirrored_axes else 1
        heading = onward if rules.obeys_exit_light else heading
        axis = (rules.heading_numbers[heading] if rules.axis_by_parity else heading) % 2
        if turn % 4 not in rules.needs_green or axis not in rules.lit_axes or is_unlit:
            return time
        row, column = {"this": spot[2:], "last": spot[:2], "next": ahead[2:]}[rules.light_of]
        seen = time - rules.looks_early * self._length(spot)
        seen -= seen % 2 * (rules.halves == "floor the phase")
        wait = self._wait((row - 1) * self._case.columns + column - 1, axis, seen)
        if wait and rules.waits == "never":
            return None
        return time + wait

    def _wait(self, crossing: int, axis: int, time: int) -> int:
        rules, greens = self._rules, [table[crossing] for table in self._lights]
        cycle, is_first = sum(greens), (axis == EAST_WEST) == rules.east_west_first
        since_green_began = (time - (0 if is_first else greens[1 - axis])) % cycle
        if since_green_began == 0 and axis in rules.misses_green_start:
            return cycle
        if since_green_began < greens[axis] + (axis in rules.runs_green_end):
            return 0
        if rules.waits_a_whole_red:
            return greens[1 - axis]
        wait = cycle - since_green_began
        return {
            "a cycle": cycle,
            "a green": greens[axis],
            "to the cycle's end": cycle - time % cycle,
            "a unit more": wait + 2,
            "a cycle more": wait + cycle * (not is_first),
        }.get(rules.waits, wait)
