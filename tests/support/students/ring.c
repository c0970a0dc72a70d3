/* SPFA with a ring of its own; all times doubled */
#include <stdio.h>
#include <string.h>
#define SIZE 50000
struct state { int x, y, dir; } que[SIZE], stop[70];
int n, m, hh[101], ww[101], ns[101][101], ew[101][101];
int f[101][101][4];
char in[101][101][4];
/* up, down, left, right */
int ax[4] = {-1, 1, 0, 0}, ay[4] = {0, 0, -1, 1};
int leftof[4] = {2, 3, 1, 0};

int road(int x, int y, int dir) {
    if (dir == 0) return hh[x + 1] - hh[x];
    if (dir == 1) return hh[x] - hh[x - 1];
    if (dir == 2) return ww[y + 1] - ww[y];
    return ww[y] - ww[y - 1];
}

int solve(struct state s, struct state e, int t0) {
    int head = 0, tail = 0, k;
    memset(f, 0x3f, sizeof(f));
    f[s.x][s.y][s.dir] = t0 + road(s.x, s.y, s.dir);
    que[tail++] = s;
    while (head != tail) {
        struct state u = que[head];
        head = (head + 1) % SIZE;
        in[u.x][u.y][u.dir] = 0;
        for (k = 0; k < 4; k++) {
            struct state v;
            int t = f[u.x][u.y][u.dir];
            v.x = u.x + ax[k]; v.y = u.y + ay[k]; v.dir = k;
            if (v.x < 1 || v.x > n || v.y < 1 || v.y > m) continue;
            if (k == u.dir || k == leftof[u.dir]) {
                int a = 2 * ns[u.x][u.y], b = 2 * ew[u.x][u.y], p = t % (a + b);
                if (u.dir < 2 && p >= a) t += a + b - p;
                if (u.dir >= 2 && p < a) t += a - p;
            }
            t += 2 * road(v.x, v.y, k);
            if (t < f[v.x][v.y][k]) {
                f[v.x][v.y][k] = t;
                if (!in[v.x][v.y][k]) {
                    in[v.x][v.y][k] = 1;
                    que[tail] = v;
                    tail = (tail + 1) % SIZE;
                }
            }
        }
    }
    return f[e.x][e.y][e.dir] - road(e.x, e.y, e.dir);
}

void input(struct state *s) {
    int x, y;
    scanf("%d%d%d%d", &x, &y, &s->x, &s->y);
    s->dir = s->x < x ? 0 : s->x > x ? 1 : s->y < y ? 2 : 3;
}

int main() {
    int i, j, q, total = 0;
    scanf("%d%d", &n, &m);
    for (i = 2; i <= n; i++) scanf("%d", &hh[i]);
    for (i = 2; i <= m; i++) scanf("%d", &ww[i]);
    for (i = 1; i <= n; i++) for (j = 1; j <= m; j++) scanf("%d", &ns[i][j]);
    for (i = 1; i <= n; i++) for (j = 1; j <= m; j++) scanf("%d", &ew[i][j]);
    input(&stop[0]);
    scanf("%d", &q);
    for (i = 1; i <= 2 * q; i++) input(&stop[i]);
    stop[2 * q + 1] = stop[0];
    for (i = 0; i <= 2 * q; i++) total = solve(stop[i], stop[i + 1], total);
    printf("%d.%d\n", total / 2, total % 2 * 5);
    return 0;
}
