// 每条有向边是一个状态，时间记在路段中点
#include <iostream>
#include <iomanip>
#include <vector>
#include <queue>
#include <cmath>
#define MAXN 110
#define INF 1e15
using namespace std;
typedef pair<double, int> pdi;
int n, m, row[MAXN], col[MAXN];
int green[MAXN][MAXN], red[MAXN][MAXN];
int mx[4] = {0, 1, 0, -1};
int my[4] = {1, 0, -1, 0};
double best[MAXN * MAXN * 4];
bool used[MAXN * MAXN * 4];

int encode(int x, int y, int d) { return ((x - 1) * m + (y - 1)) * 4 + d; }

int readSpot()
{
    int a, b, c, e;
    cin >> a >> b >> c >> e;
    if (e > b) return encode(a, b, 0);
    if (c > a) return encode(a, b, 1);
    if (e < b) return encode(a, b, 2);
    return encode(a, b, 3);
}

double halfLen(int x, int y, int d)
{
    if (d == 0 || d == 2) return abs(col[y + my[d]] - col[y]) / 2.0;
    return abs(row[x + mx[d]] - row[x]) / 2.0;
}

double pass(int x, int y, int d, double now)
{
    int period = green[x][y] + red[x][y];
    double begin = floor(now / period) * period;
    if (d == 1 || d == 3)
    {
        if (now - begin < green[x][y]) return now;
        return begin + period;
    }
    if (now - begin >= green[x][y]) return now;
    return begin + green[x][y];
}

double dijkstra(int from, int to, double start)
{
    for (int i = 0; i < n * m * 4; i++)
    {
        best[i] = INF;
        used[i] = false;
    }
    priority_queue<pdi, vector<pdi>, greater<pdi> > heap;
    best[from] = start;
    heap.push(make_pair(start, from));
    while (!heap.empty())
    {
        int u = heap.top().second;
        heap.pop();
        if (used[u]) continue;
        used[u] = true;
        int d = u % 4, x = u / 4 / m + 1, y = u / 4 % m + 1;
        double arrive = best[u] + halfLen(x, y, d);
        x += mx[d];
        y += my[d];
        for (int k = 0; k < 4; k++)
        {
            if (x + mx[k] < 1 || x + mx[k] > n || y + my[k] < 1 || y + my[k] > m) continue;
            int turn = (k - d + 4) % 4;
            double leave = arrive;
            if (turn == 0 || turn == 3) leave = pass(x, y, d, arrive);
            int v = encode(x, y, k);
            if (leave + halfLen(x, y, k) < best[v])
            {
                best[v] = leave + halfLen(x, y, k);
                heap.push(make_pair(best[v], v));
            }
        }
    }
    return best[to];
}

int main()
{
    cin >> n >> m;
    for (int i = 2; i <= n; i++) cin >> row[i];
    for (int i = 2; i <= m; i++) cin >> col[i];
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= m; j++) cin >> green[i][j];
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= m; j++) cin >> red[i][j];
    int home = readSpot(), pos = home, q;
    cin >> q;
    double ans = 0;
    for (int i = 0; i < q; i++)
    {
        int a = readSpot();
        int b = readSpot();
        ans = dijkstra(pos, a, ans);
        ans = dijkstra(a, b, ans);
        pos = b;
    }
    ans = dijkstra(pos, home, ans);
    cout << fixed << setprecision(1) << ans << endl;
    return 0;
}
