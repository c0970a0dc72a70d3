# cython: infer_types=True
"""The line along which a path runs through a junction, and where it comes close to another."""

from __future__ import annotations

from array import array

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, this is a C function; see the .pxd file.
    from math import sqrt

_FINEST_STRIDE = 0.1  # Metres.
_MOST_STRIDES = 500  # Along one straight piece.


class CentreLine:
    """`length` is what vehicles drive, which need not be the length as drawn."""

    def __init__(self, shapes: tuple[str, ...], length: float) -> None:
        points = [point.split(",") for point in " ".join(shapes).split()]
        try:
            self.xs = array("d", [float(point[0]) for point in points])
            self.ys = array("d", [float(point[1]) for point in points])
        except (ValueError, IndexError):
            self.xs = self.ys = array("d")
        self.length = length

    def drawn_length(self) -> cython.double:
        k: cython.int
        drawn = 0.0
        for k in range(len(self.xs) - 1):
            dx, dy = self.xs[k + 1] - self.xs[k], self.ys[k + 1] - self.ys[k]
            drawn += sqrt(dx * dx + dy * dy)
        return drawn if drawn < 1e9 else 0.0

    def zone(self, other: CentreLine, width: cython.double) -> tuple[float, float]:
        """From where to where it is within `width` of the other. Without shapes, all of it is."""
        k: cython.int
        start, end, drawn = 1e9, -1e9, 0.0
        for k in range(len(self.xs) - 1):
            dx, dy = self.xs[k + 1] - self.xs[k], self.ys[k + 1] - self.ys[k]
            size = sqrt(dx * dx + dy * dy)
            along = 0.0
            while along < size < 1e9:
                share = along / size
                spare = other.distance_to(self.xs[k] + dx * share, self.ys[k] + dy * share) - width
                # The distance changes no faster than one moves, so a stride skips no zone's edge.
                onward = min(along + max(spare, -spare, _FINEST_STRIDE, size / _MOST_STRIDES), size)
                if spare < 0:
                    start, end = min(start, drawn + along), drawn + onward
                along = onward
            drawn += size
        if not 0 < drawn < 1e9 or len(other.xs) < 2:
            return 0.0, self.length
        return start * self.length / drawn, end * self.length / drawn

    def distance_to(self, x: cython.double, y: cython.double) -> cython.double:
        k: cython.int
        least = 1e18
        for k in range(len(self.xs) - 1):
            dx, dy = self.xs[k + 1] - self.xs[k], self.ys[k + 1] - self.ys[k]
            east, north = x - self.xs[k], y - self.ys[k]
            share = min(max((east * dx + north * dy) / (dx * dx + dy * dy + 1e-12), 0.0), 1.0)
            east, north = east - share * dx, north - share * dy
            least = min(least, east * east + north * north)
        return sqrt(least)
