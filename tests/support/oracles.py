"""The rules, written again from their statement. Times are in half units."""

from decimal import Decimal
from heapq import heappop, heappush
from itertools import count, pairwise


def turn(spot, onward):
    ax, ay = spot[2] - spot[0], spot[3] - spot[1]
    bx, by = onward[2] - onward[0], onward[3] - onward[1]
    if ax * bx + ay * by:
        return "straight" if (ax, ay) == (bx, by) else "u-turn"
    return "left" if ax * by - ay * bx > 0 else "right"


def is_green(problem, spot, time):
    g, r = (2 * table[spot[2] - 1][spot[3] - 1] for table in (problem.g, problem.r))
    return (time % (g + r) < g) == (spot[1] == spot[3])


def by_clock(problem, depart=0, stops=None):
    """Tick the clock, and track every place where the taxi can be with its count of stops served.

    There is no search and no leg: the taxi may also dawdle anywhere.
    """
    stops = stops or [*problem.stops, problem.stops[0]]
    places = {(stops[0], problem.length(stops[0]), 0)}
    for time in count(depart):
        moved = set()
        for spot, along, served in places:
            while along == problem.length(spot) and spot == stops[served]:
                served += 1
                if served == len(stops):
                    return Decimal(time) / 2
            moved.add((spot, along, served))
            if along < 2 * problem.length(spot):
                moved.add((spot, along + 1, served))
                continue
            for onward in problem.spots_from(*spot[2:]):
                if turn(spot, onward) in ("right", "u-turn") or is_green(problem, spot, time):
                    moved.add((onward, 1, served))
        places = moved


def by_dijkstra(problem, depart=0, stops=None):
    """From the middle of a block to the middle of the next, with no bound and no pruning."""
    time = depart
    for start, goal in pairwise(stops or [*problem.stops, problem.stops[0]]):
        heap, done = [(time, start)], set()
        while True:
            time, spot = heappop(heap)
            if spot == goal:
                break
            if spot in done:
                continue
            done.add(spot)
            at_light = green = time + problem.length(spot)
            if not is_green(problem, spot, at_light):
                g, r = (2 * table[spot[2] - 1][spot[3] - 1] for table in (problem.g, problem.r))
                green += min(w for w in (-at_light % (g + r), (g - at_light) % (g + r)) if w)
            for onward in problem.spots_from(*spot[2:]):
                leave = at_light if turn(spot, onward) in ("right", "u-turn") else green
                heappush(heap, (leave + problem.length(onward), onward))
    return Decimal(time) / 2
