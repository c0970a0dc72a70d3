// Taxi (Lanqiao Cup 2020, Luogu P8731): the earliest time home. For C++11 or later.
//
// Reaching a light later never lets the taxi leave it earlier. So each leg is a shortest-path
// search, and the earliest end of one leg is the best start for the next. Lengths and times are
// doubled, so that the middle of a block is a whole number.
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <queue>
#include <utility>
#include <vector>
using namespace std;

typedef long long Time;
const Time NEVER = 1LL << 60;
const int DOWN[4] = {-1, 0, 1, 0}, ACROSS[4] = {0, 1, 0, -1};  // North, east, south, west.

int n, m;
vector<Time> h, w, g, r;

// A spot is 4 * (the crossing ahead) + the heading. Crossings are numbered row by row from 0.
int spot(int row, int column, int heading) { return 4 * (row * m + column) + heading; }

// Half of a spot's block, in doubled units.
Time half(int at) {
    int row = at / 4 / m, column = at / 4 % m, heading = at % 4;
    return llabs(h[row] - h[row - DOWN[heading]]) + llabs(w[column] - w[column - ACROSS[heading]]);
}

// The first moment from `time` on at which the light ahead of a spot is green.
Time green(int at, Time time) {
    Time change = 2 * g[at / 4], cycle = change + 2 * r[at / 4], phase = time % cycle;
    if (at % 2 == 0) return phase < change ? time : time + cycle - phase;  // North or south.
    return phase < change ? time + change - phase : time;
}

// Dijkstra over spots: what the taxi may do at a crossing depends on how it got there.
Time leg(int start, Time depart, int goal) {
    typedef pair<Time, int> Entry;
    priority_queue<Entry, vector<Entry>, greater<Entry> > frontier;
    vector<Time> reached(4 * n * m, NEVER);
    frontier.push(Entry(reached[start] = depart, start));
    while (frontier.top().second != goal) {
        Time time = frontier.top().first;
        int at = frontier.top().second;
        frontier.pop();
        if (time > reached[at]) continue;
        Time at_light = time + half(at), on_green = green(at, at_light);
        for (int turn = 0; turn < 4; turn++) {  // Straight on, right, U-turn, left.
            int heading = (at + turn) % 4;
            int row = at / 4 / m + DOWN[heading], column = at / 4 % m + ACROSS[heading];
            if (row < 0 || row >= n || column < 0 || column >= m) continue;
            int onward = spot(row, column, heading);
            Time arrival = (turn == 0 || turn == 3 ? on_green : at_light) + half(onward);
            if (arrival < reached[onward]) frontier.push(Entry(reached[onward] = arrival, onward));
        }
    }
    return reached[goal];
}

int number() {
    int value;
    if (scanf("%d", &value) != 1) exit(1);
    return value;
}

int read_spot() {
    int x1 = number(), y1 = number(), x2 = number(), y2 = number();
    return spot(x2 - 1, y2 - 1, x2 < x1 ? 0 : y2 > y1 ? 1 : x2 > x1 ? 2 : 3);
}

int main() {
    n = number();
    m = number();
    h.assign(n, 0);
    w.assign(m, 0);
    for (int i = 1; i < n; i++) h[i] = number();
    for (int j = 1; j < m; j++) w[j] = number();
    for (int k = 0; k < n * m; k++) g.push_back(number());
    for (int k = 0; k < n * m; k++) r.push_back(number());
    int home = read_spot(), at = home;
    Time time = 0;
    for (int stops = 2 * number(); stops > 0; stops--) {
        int next = read_spot();
        time = leg(at, time, next);
        at = next;
    }
    time = leg(at, time, home);
    printf("%lld.%lld\n", time / 2, time % 2 * 5);
    return 0;
}
