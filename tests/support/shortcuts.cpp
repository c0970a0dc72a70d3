// `shortcuts [BUG...]`: a student's solution with bugs beyond the catalogue, each behind a switch.
// With none it is right. It shares no code with the product.
#include <bits/stdc++.h>
using namespace std;
set<string> bugs;
#define BUG(name) ([] { static bool on = bugs.count(name); return on; }())
int n, m, q, h[105], w[105], g[105][105], r[105][105], dx[] = {-1, 0, 1, 0}, dy[] = {0, 1, 0, -1};
struct Spot { int a, b, x, y; };
struct State {
    double key, t;
    int x, y, d, steps, u_turns;
    bool operator<(const State& o) const { return key > o.key; }
};
int heading(Spot p) { return p.x < p.a ? 0 : p.y > p.b ? 1 : p.x > p.a ? 2 : 3; }
bool same(Spot s, Spot e) { return s.a == e.a && s.b == e.b && s.x == e.x && s.y == e.y; }
double len(int a, int b, int x, int y) {
    int size = abs(h[a] - h[x]) + abs(w[b] - w[y]);
    return BUG("short-lengths") ? (short)size : BUG("unsigned-short-lengths") ? (unsigned short)size : size;
}
double len(Spot p) { return len(p.a, p.b, p.x, p.y); }
double kept(double t) {
    if (BUG("time-in-thousandths")) return (int)(long long)(t * 1000) / 1000.0;
    return BUG("float") ? (float)t : t;
}
int id(int x, int y, int d) {
    if (BUG("rows-for-columns")) return 4 * (x * n + y) + d;
    if (BUG("ids-up-to-64")) return 4 * (x * 64 + y) + d;
    if (BUG("axis-for-heading")) return 4 * (x * 101 + y) + d % 2;
    return 4 * (x * 101 + y) + d;
}
double wait_at(int x, int y, int d, double t) {
    double green = g[x][y], cycle = green + r[x][y];
    if (BUG("cycle-in-a-table")) t = fmod(t, 1 << 20);
    double phase = fmod(BUG("truncated-phase") ? floor(t) : BUG("rounded-phase") ? round(t) : t, cycle);
    if (d % 2 == (phase >= green)) return 0;
    if (BUG("waits-a-whole-red")) return d % 2 ? green : cycle - green;
    return (d % 2 ? green : cycle) - phase;
}
bool skipped(State u, int turn, int x, int y, Spot s, Spot e, double wait) {
    int margin = BUG("box-3") ? 3 : BUG("box-30") ? 30 : BUG("box-95") ? 95 : 999;
    if (x < min(s.x, e.x) - margin || x > max(s.x, e.x) + margin) return true;
    if (y < min(s.y, e.y) - margin || y > max(s.y, e.y) + margin) return true;
    double direct = len(s.x, s.y, e.x, e.y) + len(s) + len(e);
    if (BUG("ellipse") && len(s.x, s.y, x, y) + len(x, y, e.x, e.y) > 3 * direct + 50) return true;
    if (BUG("few-steps") && u.steps > n + m + 10) return true;
    if (BUG("never-waits") && wait > 0) return true;
    return BUG("one-u-turn") && turn == 2 && u.u_turns;
}
double go(Spot s, Spot e, double now) {
    if (same(s, e)) return now;
    if (BUG("either-side") && same(s, {e.x, e.y, e.a, e.b})) return now;
    double infinity = BUG("infinity-1e6") ? 1e6 : BUG("infinity-1e7") ? 1e7 : BUG("infinity-2^24") ? 1 << 24 : 1e18;
    vector<double> best(4 * 105 * 105, infinity);
    vector<char> done(best.size());
    priority_queue<State> queue;
    double start = kept(now + len(s) / 2);
    if (BUG("leg-infinity")) fill(best.begin(), best.end(), now + 200000);
    queue.push({start, start, s.x, s.y, heading(s), 0, 0});
    int pushes = 0, goal = id(e.x, e.y, heading(e));
    while (!queue.empty()) {
        State u = queue.top();
        queue.pop();
        if (done[id(u.x, u.y, u.d)]++) { done[id(u.x, u.y, u.d)] = 1; continue; }
        if (id(u.x, u.y, u.d) == goal) break;
        if (BUG("first-at-the-corner") && u.x == e.a && u.y == e.b) {
            int turn = (heading(e) - u.d + 4) % 4;
            return u.t + (turn % 3 ? 0 : wait_at(u.x, u.y, u.d, u.t)) + len(e) / 2;
        }
        for (int turn = 0; turn < 4; turn++) {
            int d = (u.d + turn) % 4, x = u.x + dx[d], y = u.y + dy[d];
            if (x < 1 || y < 1 || x > n || y > m) continue;
            bool waits = turn % 3 == 0 || (turn == 2 && BUG("u-turn-on-red"));
            double wait = waits ? wait_at(u.x, u.y, u.d, u.t) : 0;
            if (skipped(u, turn, x, y, s, e, wait) || (turn == 2 && BUG("no-u-turn"))) continue;
            if (BUG("runs-green-end") && wait == (u.d % 2 ? g : r)[u.x][u.y]) wait = 0;
            double t = kept(u.t + wait + len(u.x, u.y, x, y)), &known = best[id(x, y, d)];
            if (t >= known - BUG("loose-epsilon") || (BUG("marks-on-push") && known < infinity)) continue;
            if (BUG("small-queue") && ++pushes > 20000) continue;
            known = t;
            double ahead = BUG("greedy-bound") ? 1.2 * len(x, y, e.x, e.y) : 0;
            queue.push({BUG("fewest-blocks") ? u.steps + 1 : t + ahead, t, x, y, d, u.steps + 1, u.u_turns + (turn == 2)});
        }
    }
    return kept(best[goal] - len(e) / 2);
}
int number() { int value = 0; cin >> value; return value; }
Spot spot() { Spot p; cin >> p.a >> p.b >> p.x >> p.y; return p; }
int main(int count, char** words) {
    bugs.insert(words + 1, words + count);
    ios::sync_with_stdio(false);
    cin >> n >> m;
    if (BUG("arrays-of-50") && max(n, m) > 50) abort();
    for (int i = 2; i <= n; i++) h[i] = BUG("short-offsets") ? (short)number() : number();
    for (int j = 2; j <= m; j++) w[j] = BUG("short-offsets") ? (short)number() : number();
    for (auto table : {g, r})
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= m; j++) table[i][j] = BUG("byte-lights") ? max(1, number() & 255) : number();
    vector<Spot> stops = {spot()};
    q = number();
    if (BUG("room-for-25-orders")) q = min(q, 25);
    for (int k = 0; k < 2 * q; k++) {
        stops.push_back(spot());
        if (k % 2 && BUG("home-after-each-order")) stops.push_back(stops[0]);
    }
    stops.push_back(stops[0]);
    map<pair<int, int>, double> remembered;
    double now = 0;
    for (size_t k = 1; k < stops.size(); k++) {
        Spot s = stops[k - 1], e = stops[k];
        pair<int, int> leg(id(s.x, s.y, heading(s)), id(e.x, e.y, heading(e)));
        if (BUG("remembers-legs") && remembered.count(leg)) { now += remembered[leg]; continue; }
        double end = go(s, e, now);
        remembered[leg] = end - now;
        now = end;
        if (BUG("debug-prints")) printf("leg %zu: %.1f\n", k, now);
    }
    if (BUG("cout")) cout << now << endl;
    else if (BUG("cout-and-zero")) cout << now << (now == floor(now) ? ".0" : "") << endl;
    else printf("%.1f\n", now);
}
