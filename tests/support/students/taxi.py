import heapq
import sys

data = iter(sys.stdin.read().split())


def number():
    return int(next(data))


n, m = number(), number()
ys = [0] + [number() for _ in range(n - 1)]
xs = [0] + [number() for _ in range(m - 1)]
g = [[number() for _ in range(m)] for _ in range(n)]
r = [[number() for _ in range(m)] for _ in range(n)]
MOVES = [(-1, 0), (0, 1), (1, 0), (0, -1)]


def spot():
    a, b, c, d = (number() - 1 for _ in range(4))
    return c, d, MOVES.index((c - a, d - b))


def length(i, j, d):
    return abs(ys[i] - ys[i - MOVES[d][0]]) + abs(xs[j] - xs[j - MOVES[d][1]])


def wait(i, j, d, t):
    cycle = g[i][j] + r[i][j]
    at = t % cycle
    if d % 2 == 0:
        return 0 if at < g[i][j] else cycle - at
    return g[i][j] - at if at < g[i][j] else 0


def drive(start, goal, t):
    if start == goal:
        return t
    heap = [(t + length(*start) / 2, start)]
    done = set()
    while heap:
        t, here = heapq.heappop(heap)
        if here == goal:
            return t - length(*goal) / 2
        if here in done:
            continue
        done.add(here)
        i, j, d = here
        for e, (di, dj) in enumerate(MOVES):
            if 0 <= i + di < n and 0 <= j + dj < m:
                there = (i + di, j + dj, e)
                delay = wait(i, j, d, t) if e in (d, (d + 3) % 4) else 0
                heapq.heappush(heap, (t + delay + length(*there), there))
    return float("inf")


home = place = spot()
now = 0
for _ in range(number()):
    pickup, drop = spot(), spot()
    now = drive(place, pickup, now)
    now = drive(pickup, drop, now)
    place = drop
print(f"{drive(place, home, now):.1f}")
