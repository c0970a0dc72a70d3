"""A slow solver whose rules can be bent. It is apart from the engine, which has no switches."""

from heapq import heappop, heappush
from itertools import accumulate, pairwise
from typing import Any, Literal, NamedTuple

from signalcab.contest.case import Case
from signalcab.grid.streets import STEPS, Spot

STRAIGHT, RIGHT, U_TURN, LEFT = range(4)
NORTH_SOUTH, EAST_WEST = range(2)


class Rules(NamedTuple):
    """The defaults are the true rules."""

    needs_green: tuple[int, ...] = (STRAIGHT, LEFT)
    misses_green_start: tuple[int, ...] = ()  # On these axes.
    runs_green_end: tuple[int, ...] = ()
    east_west_first: bool = False
    swaps_g_and_r: bool = False
    obeys_exit_light: bool = False
    restarts_clock: bool = False
    reads_gaps: bool = False
    halves: Literal["exact", "floor", "floor then ceiling", "floor the answer"] = "exact"
    laps: Literal["never", "for home", "for any stop"] = "never"
    returns_home: bool = True
    one_visit_per_crossing: bool = False
    makes_u_turns: bool = True
    waits_a_whole_red: bool = False
    reverses_spots: bool = False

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


def finish_ticks(case: Case, rules: Rules, tie_order: tuple[int, ...]) -> int | None:
    """In half units; None if this taxi never gets there. `tie_order` ranks the headings."""
    taxi = _Taxi(case, rules, tie_order)
    stops = case.stops + case.stops[: rules.returns_home]
    if rules.reverses_spots:
        stops = tuple((x2, y2, x1, y1) for x1, y1, x2, y2 in stops)
    time = 0
    for number, (start, goal) in enumerate(pairwise(stops), 2):
        laps = rules.laps == "for any stop" or (rules.laps == "for home" and number == len(stops))
        if start != goal or laps:
            depart = 0 if rules.restarts_clock else time
            arrive = taxi.leg(start, depart, goal)
            if arrive is None:
                return None
            time += arrive - depart
    return time // 2 * 2 if rules.halves == "floor the answer" else time


class _Taxi:
    def __init__(self, case: Case, rules: Rules, tie_order: tuple[int, ...]) -> None:
        self._case, self._rules, self._tie_order = case, rules, tie_order
        self._blocks = [
            list(accumulate(blocks) if rules.reads_gaps else blocks)
            for blocks in (case.row_blocks, case.column_blocks)
        ]

    def leg(self, start: Spot, depart: int, goal: Spot) -> int | None:
        """Dijkstra over spots, timed at the crossing ahead."""
        rules = self._rules
        first_half, last_half = self._length(start), self._length(goal)
        if rules.halves in ("floor", "floor then ceiling"):
            first_half -= first_half % 2
            last_half += last_half % 2 * (-1 if rules.halves == "floor" else 1)
        frontier = [(depart + first_half, 0, start)]
        visited: set[tuple[int, ...]] = set()
        arrivals: list[int] = []
        while frontier and not (arrivals and min(arrivals) <= frontier[0][0]):
            time, _, spot = heappop(frontier)
            visit = spot[2:] if rules.one_visit_per_crossing else spot
            if visit in visited:
                continue
            visited.add(visit)
            _, _, row, column = spot
            heading = STEPS.index((row - spot[0], column - spot[1]))
            for onward, (down, across) in enumerate(STEPS):
                if (
                    1 <= row + down <= self._case.rows
                    and 1 <= column + across <= self._case.columns
                    and (rules.makes_u_turns or onward != heading ^ 2)
                ):
                    leave = time
                    if (onward - heading) % 4 in rules.needs_green:
                        axis = (onward if rules.obeys_exit_light else heading) % 2
                        leave += self._wait(row, column, axis, time)
                    ahead = (row, column, row + down, column + across)
                    arrivals += [leave + last_half] * (ahead == goal)
                    heappush(
                        frontier, (leave + 2 * self._length(ahead), self._tie_order[onward], ahead)
                    )
        return min(arrivals, default=None)

    def _length(self, spot: Spot) -> int:
        axis = NORTH_SOUTH if spot[0] != spot[2] else EAST_WEST
        return self._blocks[axis][min(spot[axis], spot[axis + 2]) - 1]

    def _wait(self, row: int, column: int, axis: int, time: int) -> int:
        case, rules = self._case, self._rules
        greens = [
            2 * table[row - 1][column - 1]
            for table in (case.north_south_green, case.east_west_green)
        ]
        if rules.swaps_g_and_r:
            greens.reverse()
        is_first = (axis == EAST_WEST) == rules.east_west_first
        since_green_began = (time - (0 if is_first else greens[1 - axis])) % sum(greens)
        if since_green_began == 0 and axis in rules.misses_green_start:
            return sum(greens)
        if since_green_began < greens[axis] + (axis in rules.runs_green_end):
            return 0
        if rules.waits_a_whole_red:
            return greens[1 - axis]
        return sum(greens) - since_green_began
