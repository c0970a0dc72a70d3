"""Where edges lie, and which is nearest to a point. Here y runs north, as in SUMO."""

from collections import defaultdict
from itertools import pairwise, product
from math import dist, isfinite

from signalcab.errors import InputError, excerpt
from signalcab.geometry import Box, Point
from signalcab.sumo.model.roads import Edge, Roads
from signalcab.sumo.model.trips import Place

_CELL = 200  # Metres.
_MOST_CELLS = 400


def shape_of(edge: Edge, roads: Roads) -> list[Point]:
    try:
        pairs = (point.split(",")[:2] for point in edge.shape.split())
        shape = [(float(x), float(y)) for x, y in pairs]
    except ValueError:
        shape = []
    if not edge.shape:
        shape = [
            roads.junctions[name][:2] for name in (edge.start, edge.end) if name in roads.junctions
        ]
    if len(shape) < 2 or not all(isfinite(x * x + y * y) for x, y in shape):
        raise InputError(
            f"edge {excerpt(edge.id)}: shape: expected x,y points, found {excerpt(edge.shape)}"
        )
    return shape


def point_at(place: Place, roads: Roads) -> Point:
    edge = roads.edges[place.edge]
    pieces = list(pairwise(shape_of(edge, roads)))
    ahead = sum(dist(*piece) for piece in pieces) * place.position / (edge.length or 1)
    for a, b in pieces:
        if ahead <= (size := dist(a, b)) > 0:
            return a[0] + (b[0] - a[0]) * ahead / size, a[1] + (b[1] - a[1]) * ahead / size
        ahead -= size
    return pieces[-1][1]


class Locator:
    def __init__(self, roads: Roads, reach: float) -> None:
        self._roads = roads
        self._reach = reach
        self._shapes = [shape_of(edge, roads) for edge in roads.edges]
        self._cells: defaultdict[tuple[int, int] | None, list[int]] = defaultdict(list)
        for index, shape in enumerate(self._shapes):
            left, low, right, high = (int(v // _CELL) for v in Box.around(shape).grown(reach))
            is_huge = (right - left + 1) * (high - low + 1) > _MOST_CELLS
            for cell in (
                [None] if is_huge else product(range(left, right + 1), range(low, high + 1))
            ):
                self._cells[cell].append(index)

    def nearest(self, point: Point, vehicle_class: str) -> Place:
        near = self._cells[int(point[0] // _CELL), int(point[1] // _CELL)] + self._cells[None]
        found = [
            self._foot(point, edge) for edge in near if self._roads.is_open(edge, vehicle_class)
        ]
        if not found or min(found)[0] > self._reach:
            where = f"{self._reach:g} m of {point[0]:.2f},{point[1]:.2f}"
            raise InputError(f"no edge for vClass {vehicle_class} lies within {where}")
        return min(found)[1]

    def _foot(self, point: Point, edge: int) -> tuple[float, Place]:
        """The distance to the edge, and its nearest place."""
        best, travelled = (float("inf"), 0.0), 0.0
        for a, b in pairwise(self._shapes[edge]):
            size = dist(a, b)
            dx, dy = (b[0] - a[0]) / (size or 1), (b[1] - a[1]) / (size or 1)
            along = min(max((point[0] - a[0]) * dx + (point[1] - a[1]) * dy, 0), size)
            best = min(
                best, (dist(point, (a[0] + dx * along, a[1] + dy * along)), travelled + along)
            )
            travelled += size
        return best[0], Place(edge, best[1] * self._roads.edges[edge].length / (travelled or 1))
