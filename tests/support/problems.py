"""Inputs as plain lists, read and written without the product."""

from itertools import accumulate, islice
from typing import NamedTuple

from hypothesis import strategies as st

import signalcab
from signalcab.grid import families, writer


class Problem(NamedTuple):
    h: list
    w: list
    g: list
    r: list
    stops: list  # Home, then each pickup and drop-off.

    @classmethod
    def parse(cls, text):
        numbers = map(int, text.split())

        def take(count):
            return list(islice(numbers, count))

        n, m = take(2)
        h, w = take(n - 1), take(m - 1)
        g, r = ([take(m) for _ in range(n)] for _ in "gr")
        home = tuple(take(4))
        return cls(h, w, g, r, [home] + [tuple(take(4)) for _ in range(2 * next(numbers))])

    @property
    def orders(self):
        return list(zip(self.stops[1::2], self.stops[2::2], strict=True))

    def text(self):
        lines = [[len(self.g), len(self.g[0])], self.h, self.w, *self.g, *self.r, self.stops[0]]
        lines += [[len(self.orders)], *(pickup + drop_off for pickup, drop_off in self.orders)]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines)

    def shift(self):
        return signalcab.Shift(signalcab.City(*self[:4]), self.stops[0], self.orders)

    def length(self, spot):
        x1, y1, x2, y2 = spot
        down = abs((x1 > 1 and self.h[x1 - 2]) - (x2 > 1 and self.h[x2 - 2]))
        return down + abs((y1 > 1 and self.w[y1 - 2]) - (y2 > 1 and self.w[y2 - 2]))

    def spots_from(self, x, y):
        beside = ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1))
        return [(x, y, a, b) for a, b in beside if 0 < a <= len(self.g) and 0 < b <= len(self.g[0])]


def generated(family, rows, columns, orders, seed=1):
    text = "".join(writer.lines(*families.generate(family, rows, columns, orders, seed)))
    return Problem.parse(text)


@st.composite
def small_problems(draw):
    """Short blocks and lights, so that arrivals often fall exactly on a change."""
    n = draw(st.integers(1, 4))
    m = draw(st.integers(1 + (n == 1), 4))

    def row(count, most):
        return draw(st.lists(st.integers(1, most), min_size=count, max_size=count))

    longest = draw(st.sampled_from([3, 9, 25]))
    h, w = (list(accumulate(row(count - 1, 4))) for count in (n, m))
    city = Problem(h, w, *([row(m, longest) for _ in range(n)] for _ in "gr"), [])
    spots = [s for x in range(n) for y in range(m) for s in city.spots_from(x + 1, y + 1)]
    count = 1 + 2 * draw(st.integers(0, 3))
    return city._replace(stops=[draw(st.sampled_from(spots)) for _ in range(count)])
