import java.io.*;
import java.util.*;

public class Main {
    static StreamTokenizer st = new StreamTokenizer(new BufferedInputStream(System.in));
    static PrintWriter out = new PrintWriter(System.out);
    static int n, m;
    static int[] h = new int[101], w = new int[101], dx = {-1, 0, 1, 0}, dy = {0, 1, 0, -1};
    static int[][] g = new int[101][101], r = new int[101][101];
    static boolean[][][] vis = new boolean[101][101][4];

    static int next() throws IOException { st.nextToken(); return (int) st.nval; }

    static int[] spot() throws IOException {
        int a = next(), b = next(), x = next(), y = next(), d = 0;
        while (a + dx[d] != x || b + dy[d] != y) d++;
        return new int[] {0, x, y, d};
    }

    static int len(int x, int y, int d) { return Math.abs(h[x] - h[x - dx[d]] + w[y] - w[y - dy[d]]); }

    static int go(int[] s, int[] e, int t0) {
        vis = new boolean[101][101][4];
        PriorityQueue<int[]> pq = new PriorityQueue<>((a, b) -> a[0] - b[0]);
        pq.add(new int[] {t0 + len(s[1], s[2], s[3]), s[1], s[2], s[3]});
        while (!pq.isEmpty()) {
            int[] u = pq.poll();
            int t = u[0], x = u[1], y = u[2], d = u[3];
            if (x == e[1] && y == e[2] && d == e[3]) return t - len(x, y, d);
            if (vis[x][y][d]) continue;
            vis[x][y][d] = true;
            int p = t % (g[x][y] + r[x][y]);
            int wait = d % 2 == 0 ? (p < g[x][y] ? 0 : g[x][y] + r[x][y] - p) : Math.max(0, g[x][y] - p);
            for (int k = 0; k < 4; k++) {
                int nx = x + dx[k], ny = y + dy[k];
                if (nx < 1 || ny < 1 || nx > n || ny > m) continue;
                boolean free = k == (d + 1) % 4 || k == (d + 2) % 4;
                pq.add(new int[] {t + (free ? 0 : wait) + 2 * len(nx, ny, k), nx, ny, k});
            }
        }
        return 0;
    }

    public static void main(String[] args) throws IOException {
        n = next(); m = next();
        for (int i = 2; i <= n; i++) h[i] = next();
        for (int i = 2; i <= m; i++) w[i] = next();
        for (int i = 1; i <= n; i++) for (int j = 1; j <= m; j++) g[i][j] = 2 * next();
        for (int i = 1; i <= n; i++) for (int j = 1; j <= m; j++) r[i][j] = 2 * next();
        int[] home = spot(), at = home;
        int t = 0;
        for (int k = 2 * next(); k > 0; k--) { int[] to = spot(); t = go(at, to, t); at = to; }
        t = go(at, home, t);
        out.println(t / 2 + "." + t % 2 * 5);
        out.flush();
    }
}
