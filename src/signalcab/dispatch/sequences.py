"""The sequence of orders that is home soonest.

Stop 0 is home; order `k` runs from stop `2k + 1` to stop `2k + 2`.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from signalcab.dispatch.departures import Progress

MAX_EXACT_ORDERS = 10
MAX_ORDERS = 1000
_LEGS = 25_000  # Searches that the inexact method may spend,
_MOVES = 1_500_000  # and moves that it may weigh by estimates.
_CANDIDATES = 30

Drive = Callable[[int, int, int], int]  # From a stop, at a tick, to a stop: the tick of arrival.
Bound = Callable[[int, int], int]  # The least that a drive between two stops can take.


class Ordering(NamedTuple):
    orders: list[int]
    finish: int
    bound: int  # No sequence is home before this. It equals `finish` if that is proven best.


def best_sequence(
    count: int, depart: int, drive: Drive, bound: Bound, progress: Progress | None = None
) -> Ordering:
    """The given sequence stays unless another is strictly better."""
    planner = _Planner(count, depart, drive, bound, progress or (lambda done, total: None))
    return planner.exact() if count <= MAX_EXACT_ORDERS else planner.searched()


class _Planner:
    """Among the orders, number `count` stands for home."""

    def __init__(
        self, count: int, depart: int, drive: Drive, bound: Bound, progress: Progress
    ) -> None:
        self._count = count
        self._depart = depart
        self._drive = drive
        self._progress = progress
        self._pickups = [2 * k + 1 for k in range(count)] + [0]
        self._drop_offs = [2 * k + 2 for k in range(count)] + [0]
        self._rides = list(map(bound, self._pickups, self._drop_offs))
        self._empty = [[bound(end, start) for start in self._pickups] for end in self._drop_offs]
        self._legs = 0

    def exact(self) -> Ordering:
        """Held and Karp's method. Of two ways to serve the same orders and end with the same one,
        the earlier is never worse, so one time for each set and last order is enough."""
        count, everything = self._count, (1 << self._count) - 1
        best = list(range(count))
        finish = self._times(best)[-1]
        rest = self._least_to_finish()
        reached = {(0, count): (self._depart, count)}  # The time, and the order before.
        for served in range(1, everything + 1):
            for order in (k for k in range(count) if served >> k & 1):
                before = served ^ (1 << order)
                ways = sorted(
                    (reached[before, last][0] + self._empty[last][order], last)
                    for last in range(count + 1)
                    if (before, last) in reached
                )
                pickup, came_from = finish - self._rides[order] - rest[served][order], None
                for soonest, last in ways:
                    if (
                        soonest < pickup
                        and (time := self._to_pickup(last, reached[before, last][0], order))
                        < pickup
                    ):
                        pickup, came_from = time, last
                if came_from is not None:
                    reached[served, order] = (self._ride(order, pickup), came_from)
            self._progress(served, everything)
        for last in (k for k in range(count) if (everything, k) in reached):
            if (time := self._to_pickup(last, reached[everything, last][0], count)) < finish:
                finish, best, served, order = time, [], everything, last
                while served:
                    best.insert(0, order)
                    served, order = served ^ (1 << order), reached[served, order][1]
        return Ordering(best, finish, finish)

    def searched(self) -> Ordering:
        """Good tours on empty streets, timed exactly; then exact trials of the likeliest moves."""
        given = list(range(self._count))
        tours = [given, *self._free_tours()[: max(1, min(_CANDIDATES, _LEGS // (8 * self._count)))]]
        times, best = min(
            ((self._times(tour), tour) for tour in tours), key=lambda pair: pair[0][-1]
        )
        is_improving = True
        while is_improving and self._legs < _LEGS:
            is_improving = False
            for _, *move in sorted(self._moves(best, _MOVES // 10))[: 10 * self._count]:
                if self._legs >= _LEGS:
                    break
                tour = _moved(best, *move)
                trial = self._times(tour, times[: 1 + min(move[0], move[2])], times[-1])
                self._progress(self._legs, _LEGS)
                if trial[-1] < times[-1]:
                    best, times, is_improving = tour, trial, True
                    break
        return Ordering(best, times[-1], self._depart + sum(self._rides) + self._least_empty())

    def _to_pickup(self, last: int, time: int, order: int) -> int:
        self._legs += 1
        return self._drive(self._drop_offs[last], time, self._pickups[order])

    def _ride(self, order: int, time: int) -> int:
        self._legs += 1
        return self._drive(self._pickups[order], time, self._drop_offs[order])

    def _times(
        self, tour: list[int], known: Sequence[int] = (), to_beat: int | None = None
    ) -> list[int]:
        """The start, the end of each order, and home. A tour that cannot win is cut short."""
        times, stops = list(known) or [self._depart], [self._count, *tour, self._count]
        least = [self._empty[a][b] + self._rides[b] for a, b in pairwise(stops)]
        rest = sum(least[len(times) - 1 :])
        for k in range(len(times) - 1, len(least)):
            if to_beat is not None and times[-1] + rest >= to_beat:
                return [to_beat]
            times.append(
                self._ride(stops[k + 1], self._to_pickup(stops[k], times[-1], stops[k + 1]))
            )
            rest -= least[k]
        return times

    def _least_to_finish(self) -> list[list[int]]:
        """For each set of orders served and the last of them, the rest without any light."""
        count = self._count
        rest = [[row[count] for row in self._empty] for _ in range(1 << count)]
        for served in reversed(range((1 << count) - 1)):
            onward = [
                (k, self._rides[k] + rest[served | 1 << k][k])
                for k in range(count)
                if not served >> k & 1
            ]
            rest[served] = [min(row[k] + after for k, after in onward) for row in self._empty]
        return rest

    def _least_empty(self) -> int:
        """Each order is left once and reached once: the reduction of Little and others."""
        others = range(self._count + 1)
        leaving = [min(self._empty[a][b] for b in others if a != b) for a in others]
        return sum(leaving) + sum(
            min(self._empty[a][b] - leaving[a] for a in others if a != b) for b in others
        )

    def _moves(self, tour: list[int], most: int) -> Iterator[tuple[int, int, int, int]]:
        """Taking up to three orders elsewhere: the change on empty streets, from, length and to."""
        stops, empty = [self._count, *tour, self._count], self._empty
        for length in (1, 2, 3):
            for first in range(len(tour) - length + 1):
                before, head, tail, after = (
                    stops[first],
                    stops[first + 1],
                    stops[first + length],
                    stops[first + length + 1],
                )
                saved = empty[before][head] + empty[tail][after] - empty[before][after]
                reach = most // (6 * len(tour)) + 1
                for place in range(max(0, first - reach), min(len(tour), first + reach) + 1):
                    if not first <= place <= first + length:
                        a, b = stops[place], stops[place + 1]
                        yield (
                            empty[a][head] + empty[tail][b] - empty[a][b] - saved,
                            first,
                            length,
                            place,
                        )

    def _free_tours(self) -> list[list[int]]:
        """Local optima without lights, the shortest first."""
        random, count, empty = Random(0), self._count, self._empty
        tour, left = [count], set(range(count))
        while left:
            left.remove(nearest := min(left, key=lambda k: (empty[tour[-1]][k], k)))
            tour.append(nearest)
        tour, found, effort = tour[1:], {}, 0
        while effort < _MOVES:
            moves = list(self._moves(tour, _MOVES // 50))
            effort += len(moves)
            change, *move = min(moves)
            if change < 0 and effort < _MOVES:
                tour = _moved(tour, *move)
                continue
            found[tuple(tour)] = sum(
                empty[a][b] for a, b in zip([count, *tour], [*tour, count], strict=True)
            )
            tour = list(min(found, key=found.__getitem__))
            a, b, c = sorted(int(random.random() * (count + 1)) for _ in range(3))
            tour = _moved(tour, a, b - a, c)
        return [list(tour) for tour in sorted(found, key=found.__getitem__)] or [tour]


def _moved(tour: list[int], first: int, length: int, place: int) -> list[int]:
    """With `length` orders from `first` put before the one now at `place`."""
    part, end = tour[first : first + length], first + length
    if place < first:
        return tour[:place] + part + tour[place:first] + tour[end:]
    return tour[:first] + tour[end:place] + part + tour[place:]
