import java.util.*;

public class Main {
    static class Car implements Comparable<Car> {
        int x, y, face;
        double time;

        Car(int x, int y, int face, double time) {
            this.x = x;
            this.y = y;
            this.face = face;
            this.time = time;
        }

        public int compareTo(Car other) {
            return Double.compare(time, other.time);
        }
    }

    static int n, m;
    static int[] h = new int[105], w = new int[105];
    static int[][] g = new int[105][105], r = new int[105][105];
    static int[][] move = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    static Scanner sc = new Scanner(System.in);

    static Car read() {
        int a = sc.nextInt(), b = sc.nextInt(), c = sc.nextInt(), d = sc.nextInt();
        int face = c < a ? 0 : d > b ? 1 : c > a ? 2 : 3;
        return new Car(c, d, face, 0);
    }

    static int length(int x, int y, int face) {
        return Math.abs(h[x] - h[x - move[face][0]]) + Math.abs(w[y] - w[y - move[face][1]]);
    }

    static double drive(Car from, Car to, double now) {
        boolean[][][] seen = new boolean[n + 1][m + 1][4];
        PriorityQueue<Car> queue = new PriorityQueue<>();
        queue.add(new Car(from.x, from.y, from.face, now + length(from.x, from.y, from.face) / 2.0));
        while (!queue.isEmpty()) {
            Car c = queue.poll();
            if (seen[c.x][c.y][c.face]) continue;
            seen[c.x][c.y][c.face] = true;
            if (c.x == to.x && c.y == to.y && c.face == to.face) {
                return c.time - length(c.x, c.y, c.face) / 2.0;
            }
            int cycle = g[c.x][c.y] + r[c.x][c.y];
            double phase = c.time % cycle, wait = 0;
            if (c.face % 2 == 0 && phase >= g[c.x][c.y]) wait = cycle - phase;
            if (c.face % 2 == 1 && phase < g[c.x][c.y]) wait = g[c.x][c.y] - phase;
            for (int i = 0; i < 4; i++) {
                int face = (c.face + i) % 4, x = c.x + move[face][0], y = c.y + move[face][1];
                if (x < 1 || x > n || y < 1 || y > m) continue;
                double time = c.time + length(x, y, face);
                if (i == 0 || i == 3) time += wait;
                queue.add(new Car(x, y, face, time));
            }
        }
        return -1;
    }

    public static void main(String[] args) {
        n = sc.nextInt();
        m = sc.nextInt();
        for (int i = 2; i <= n; i++) h[i] = sc.nextInt();
        for (int i = 2; i <= m; i++) w[i] = sc.nextInt();
        for (int i = 1; i <= n; i++) for (int j = 1; j <= m; j++) g[i][j] = sc.nextInt();
        for (int i = 1; i <= n; i++) for (int j = 1; j <= m; j++) r[i][j] = sc.nextInt();
        Car home = read(), at = home;
        double now = 0;
        for (int q = sc.nextInt(); q > 0; q--) {
            Car a = read(), b = read();
            now = drive(a, b, drive(at, a, now));
            at = b;
        }
        System.out.printf("%.1f%n", drive(at, home, now));
    }
}
