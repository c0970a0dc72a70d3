from heapq import heappop, heappush

n, m = map(int, input().split())
H = [0, *map(int, input().split())]
W = [0, *map(int, input().split())]
G = [list(map(int, input().split())) for i in range(n)]
R = [list(map(int, input().split())) for i in range(n)]
STEP = {"N": (-1, 0), "S": (1, 0), "W": (0, -1), "E": (0, 1)}
LEFT = {"N": "W", "W": "S", "S": "E", "E": "N"}


def parse(x1, y1, x2, y2):
    for name in STEP:
        if STEP[name] == (x2 - x1, y2 - y1):
            return x2 - 1, y2 - 1, name


def size(x, y, name):
    if name in "NS":
        return abs(H[x] - H[x - STEP[name][0]])
    return abs(W[y] - W[y - STEP[name][1]])


def shortest(src, dst, clock):
    dist = {src: clock + size(*src) / 2}
    todo = [(dist[src], src)]
    while todo:
        cur, node = heappop(todo)
        if cur > dist[node]:
            continue
        if node == dst:
            return cur - size(*dst) / 2
        x, y, face = node
        rest = cur % (G[x][y] + R[x][y])
        if face in "NS":
            stay = 0 if rest < G[x][y] else G[x][y] + R[x][y] - rest
        else:
            stay = max(0, G[x][y] - rest)
        for name, (a, b) in STEP.items():
            if x + a < 0 or x + a >= n or y + b < 0 or y + b >= m:
                continue
            nxt = (x + a, y + b, name)
            cost = cur + size(*nxt)
            if name == face or name == LEFT[face]:
                cost += stay
            if cost < dist.get(nxt, 10**18):
                dist[nxt] = cost
                heappush(todo, (cost, nxt))


home = parse(*map(int, input().split()))
route = [home]
for _ in range(int(input())):
    v = list(map(int, input().split()))
    route.append(parse(*v[:4]))
    route.append(parse(*v[4:]))
route.append(home)
ans = 0
for i in range(len(route) - 1):
    ans = shortest(route[i], route[i + 1], ans)
print(f"{ans:.1f}")
