"""Plane geometry on polylines. y runs down, so the right of `(dx, dy)` is `(-dy, dx)`."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist

from signalcab.geometry import Point, Polyline


def length(line: Polyline) -> float:
    return sum(dist(a, b) for a, b in pairwise(line))


def direction(a: Point, b: Point) -> Point:
    size = dist(a, b)
    return ((b[0] - a[0]) / size, (b[1] - a[1]) / size) if size else (1.0, 0.0)


def moved(point: Point, heading: Point, ahead: float, right: float = 0) -> Point:
    dx, dy = heading
    return point[0] + dx * ahead - dy * right, point[1] + dy * ahead + dx * right


def distance_to(point: Point, a: Point, b: Point) -> float:
    """From a point to the piece between two others."""
    dx, dy = direction(a, b)
    along = min(max((point[0] - a[0]) * dx + (point[1] - a[1]) * dy, 0), dist(a, b))
    return dist(point, moved(a, (dx, dy), along))


def pose_at(line: Polyline, distance: float) -> tuple[Point, Point]:
    """The point that far along the line, and the heading there."""
    for a, b in pairwise(line):
        if distance <= dist(a, b) > 0:
            return moved(a, direction(a, b), distance), direction(a, b)
        distance -= dist(a, b)
    return line[-1], direction(line[-2], line[-1])


def part(line: Polyline, start: float, end: float) -> list[Point]:
    """The line between two distances along it."""
    points = [pose_at(line, start)[0]]
    travelled = 0.0
    for a, b in pairwise(line[:-1]):
        travelled += dist(a, b)
        if start < travelled < end:
            points.append(b)
    return [*points, pose_at(line, end)[0]]


def shifted(line: Polyline, right: float) -> list[Point]:
    """A parallel line. Corners are bevelled, which is enough for the bends of a street."""
    last = len(line) - 1
    return [
        moved(point, direction(line[max(0, k - 1)], line[min(last, k + 1)]), 0, right)
        for k, point in enumerate(line)
    ]


def bend(
    start: Point, leaving: Point, end: Point, entering: Point, reach: float
) -> Iterator[Point]:
    """The inner points of a smooth curve between two poses."""
    controls = (start, moved(start, leaving, reach), moved(end, entering, -reach), end)
    for t in (k / 8 for k in range(1, 8)):
        weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
        yield (
            sum(weight * x for weight, (x, _) in zip(weights, controls, strict=True)),
            sum(weight * y for weight, (_, y) in zip(weights, controls, strict=True)),
        )
