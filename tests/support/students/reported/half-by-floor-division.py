# ruff: noqa
# fmt: off
import sys, heapq
it = iter(sys.stdin.read().split())
def ints(k): return [int(next(it)) for _ in range(k)]
n, m = ints(2)
h = [0, 0] + ints(n - 1)
w = [0, 0] + ints(m - 1)
g = [ints(m) for _ in range(n)]
r = [ints(m) for _ in range(n)]
home = tuple(ints(4))
q = ints(1)[0]
stops = []
for _ in range(q):
    o = ints(8)
    stops += [tuple(o[:4]), tuple(o[4:])]
stops.append(home)
def half(e): return (abs(h[e[0]] - h[e[2]]) + abs(w[e[1]] - w[e[3]])) // 2
def go(s, goal, t0):
    pq = [(t0, s)]; seen = set()
    while pq:
        t, e = heapq.heappop(pq)
        if e == goal: return t
        if e in seen: continue
        seen.add(e)
        a, b, x, y = e
        dx, dy = x - a, y - b
        t += half(e)
        G, R = g[x-1][y-1], r[x-1][y-1]
        p = t % (G + R)
        if dx: wait = 0 if p < G else G + R - p
        else: wait = 0 if p >= G else G - p
        for ex, ey, z in ((dx, dy, wait), (-dy, dx, wait), (dy, -dx, 0), (-dx, -dy, 0)):
            if 1 <= x + ex <= n and 1 <= y + ey <= m:
                f = (x, y, x + ex, y + ey)
                if f not in seen: heapq.heappush(pq, (t + z + half(f), f))
t = 0; cur = home
for s in stops:
    t = go(cur, s, t); cur = s
print("%.1f" % t)
