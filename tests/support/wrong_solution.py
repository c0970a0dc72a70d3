"""`wrong_solution.py [MISTAKE]`: a student's solution; it shares no code with the catalogue."""

import sys
from heapq import heappop, heappush

BUG = sys.argv[1] if sys.argv[1:] else ""
lines = sys.stdin.read().splitlines()
n, m = map(int, lines[0].split())
if BUG == "one-row":
    int(lines[1].split()[0])
if BUG == "one-column":
    int(lines[2].split()[0])
read = map(int, " ".join(lines[1:]).split()).__next__
H, W = [0, 0], [0, 0]
for offsets, size in ((H, n), (W, m)):
    for _ in range(size - 1):
        offsets.append(read() + (offsets[-1] if BUG == "offsets-not-gaps" else 0))
G, R = ({(i + 1, j + 1): read() for i in range(n) for j in range(m)} for _ in "gr")
if BUG == "g-before-r":
    G, R = R, G
stops = [(read(), read(), read(), read())]
stops += [(read(), read(), read(), read()) for _ in range(2 * read())]
stops += [] if BUG == "return-home" else stops[:1]
if BUG == "side-of-the-road":
    stops = [(c, d, a, b) for a, b, c, d in stops]
ON_RED = {
    "u-turn-on-red": "R",
    "right-on-red": "U",
    "every-turn-needs-green": "",
    "left-needs-green": "RUL",
    "left-and-right-swapped": "LU",
    "lights-ignored": "RULS",
}.get(BUG, "RU")


def length(a, b, c, d):
    return abs(H[a] - H[c]) + abs(W[b] - W[d])


def half(spot):
    return length(*spot) // 2 if BUG == "half-units" else length(*spot) / 2


def wait(crossing, vertical, time):
    g, cycle = G[crossing], G[crossing] + R[crossing]
    phase = time % cycle
    if vertical == (BUG == "north-south-green-first"):
        opens, closes = g, cycle
    else:
        opens, closes = 0, g
    if BUG == "green-begins-on-arrival" and phase == opens:
        return cycle
    if BUG == "green-ends-on-arrival" and phase == closes % cycle:
        return 0
    if BUG == "wait-until-green" and not opens <= phase < closes:
        return cycle - (closes - opens)
    return 0 if opens <= phase < closes else (opens - phase) % cycle


def leg(start, time, goal):
    heap, done, best = [(time + half(start), start)], set(), float("inf")
    while heap and heap[0][0] < best:
        time, spot = heappop(heap)
        a, b, x, y = spot
        key = (x, y) if BUG == "crossing-visited-twice" else spot
        if key in done:
            continue
        done.add(key)
        dx, dy = x - a, y - b
        for turn, ex, ey in (("S", dx, dy), ("U", -dx, -dy), ("R", dy, -dx), ("L", -dy, dx)):
            if (x + ex, y + ey) in G and (turn, BUG) != ("U", "no-u-turn"):
                vertical = bool(ex if BUG == "light-of-arrival" else dx)
                leave = time + (0 if turn in ON_RED else wait((x, y), vertical, time))
                onward = (x, y, x + ex, y + ey)
                if onward == goal:
                    best = min(best, leave + half(goal))
                heappush(heap, (leave + length(*onward), onward))
    return best


now = 0
for k in range(1, len(stops)):
    laps = BUG == "stop-where-the-taxi-stands" or (BUG == "no-orders" and k == len(stops) - 1)
    if stops[k - 1] != stops[k] or laps:
        depart = 0 if BUG == "clock-runs-across-legs" else now
        now += leg(stops[k - 1], depart, stops[k]) - depart
if BUG == "off-by-one" and n * m > 25 and len(stops) > 6:
    now += 1
if BUG == "needs-an-order":
    assert len(stops) > 2
print(f"{now:g}" if BUG == "format" else f"{now:.1f}")
