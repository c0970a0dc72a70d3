import heapq

n, m = map(int, input().split())
h = [0, 0, *map(int, input().split())]
w = [0, 0, *map(int, input().split())]
g = [[]] + [[0, *map(int, input().split())] for _ in range(n)]
r = [[]] + [[0, *map(int, input().split())] for _ in range(n)]
dx = [0, 1, 0, -1]
dy = [1, 0, -1, 0]
INF = 10**18


def state(a, b, c, d):
    for k in range(4):
        if a + dx[k] == c and b + dy[k] == d:
            return c, d, k


def block(x, y, k):
    return abs(h[x] - h[x - dx[k]]) + abs(w[y] - w[y - dy[k]])


def search(s, e, t0):
    dis = [[[INF] * 4 for _ in range(m + 1)] for _ in range(n + 1)]
    vis = set()
    t0 += block(*s) / 2
    dis[s[0]][s[1]][s[2]] = t0
    pq = []
    heapq.heappush(pq, (t0, s[0], s[1], s[2]))
    while pq:
        t, x, y, k = heapq.heappop(pq)
        if (x, y, k) in vis:
            continue
        vis.add((x, y, k))
        p = t % (g[x][y] + r[x][y])
        for j in range(4):
            nx, ny = x + dx[j], y + dy[j]
            if nx < 1 or nx > n or ny < 1 or ny > m:
                continue
            nt = t
            if j == k or j == (k + 3) % 4:
                if k % 2 == 1 and p >= g[x][y]:
                    nt += g[x][y] + r[x][y] - p
                if k % 2 == 0 and p < g[x][y]:
                    nt += g[x][y] - p
            nt += block(nx, ny, j)
            if nt < dis[nx][ny][j]:
                dis[nx][ny][j] = nt
                heapq.heappush(pq, (nt, nx, ny, j))
    return dis[e[0]][e[1]][e[2]] - block(*e) / 2


home = now = state(*map(int, input().split()))
total = 0
for _ in range(int(input())):
    a = list(map(int, input().split()))
    for goal in state(*a[:4]), state(*a[4:]):
        total = search(now, goal, total)
        now = goal
print(f"{search(now, home, total):.1f}")
