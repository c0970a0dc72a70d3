"""A solution with one classic mistake, for trying `signalcab stress`."""

import sys
from heapq import heappop, heappush
from itertools import pairwise

read = map(int, sys.stdin.read().split()).__next__
n, m = read(), read()
h, w = ([0, 0] + [read() for _ in range(size - 1)] for size in (n, m))
g, r = ({(i + 1, j + 1): read() for i in range(n) for j in range(m)} for _ in "gr")
stops = [(read(), read(), read(), read())]
stops += [(read(), read(), read(), read()) for _ in range(2 * read())] + stops


def half(a, b, x, y):
    return (abs(h[a] - h[x]) + abs(w[b] - w[y])) / 2


time = 0
for start, goal in pairwise(stops):
    heap, done = [(time, start)], set()
    while heap[0][1] != goal:
        time, spot = heappop(heap)
        if spot in done:
            continue
        done.add(spot)
        a, b, x, y = spot
        time += half(*spot)
        phase = time % (g[x, y] + r[x, y])
        if b == y:
            wait = 0 if phase < g[x, y] else g[x, y] + r[x, y] - phase
        else:
            wait = max(0, g[x, y] - phase)
        for dx, dy in (-1, 0), (0, 1), (1, 0), (0, -1):
            if (x + dx, y + dy) in g:
                onward = (x, y, x + dx, y + dy)
                turns_right = (dx, dy) == (y - b, a - x)
                heappush(heap, (time + (0 if turns_right else wait) + half(*onward), onward))
    time = heap[0][0]
print(f"{time:.1f}")
