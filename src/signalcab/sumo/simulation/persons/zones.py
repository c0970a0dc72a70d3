"""The conflict zones: the places where a lane inside a junction runs over a pedestrian crossing."""

from __future__ import annotations

from array import array
from collections.abc import Container, Iterator
from contextlib import suppress
from itertools import pairwise, product
from math import hypot, isfinite
from typing import NamedTuple

from signalcab.sumo.simulation.state.layout import LaneLayout, firsts_by


class _Zone(NamedTuple):
    crossing: int
    lane: int
    start: float  # Metres along the lane to the crossing's edge; negative if that lies before it.
    middle: float  # Metres along the crossing to the middle of the lane.
    has_right_of_way: bool  # Its vehicles, over a pedestrian without priority.


class _Piece(NamedTuple):
    """Of a shape: where it starts, its extent, and the metres that lie before it and in it."""

    start: complex
    extent: complex
    before: float
    metres: float


class Zones:
    """Those of the crossings whose numbers are `used`, sorted by crossing, as `_Zone` has them."""

    def __init__(self, layout: LaneLayout, used: set[int]) -> None:
        zones = [*_zones(layout, used)] if used else []
        self.lanes = array("i", [zone.lane for zone in zones])
        self.starts = array("d", [zone.start for zone in zones])
        self.middles = array("d", [zone.middle for zone in zones])
        self.has_right_of_way = array("b", [zone.has_right_of_way for zone in zones])
        self.crossings = array("i", [zone.crossing for zone in zones])
        self.first_of_crossing = firsts_by(self.crossings, max(used, default=-1) + 1)
        self.by_lane = array("i", sorted(range(len(zones)), key=self.lanes.__getitem__))
        self.first_of_lane = firsts_by(self.lanes, len(layout.lanes) if used else 0)


def _zones(layout: LaneLayout, used: Container[int]) -> Iterator[_Zone]:
    junctions = dict(zip(layout.roads.junctions, layout.junctions, strict=False))
    for number, (name, crossing) in enumerate(layout.roads.crossings.items()):
        junction, _, index = name[1:].rpartition("_c")
        if number not in used or junction not in junctions or not index.isdecimal():
            continue
        rows, ways = junctions[junction].junction.gives_way, junctions[junction].ways
        # A junction's requests list its crossings after its connections.
        row = "".join(rows[len(ways) + int(index[:9]) :][:1])[::-1]
        walk = _pieces(crossing.shape, crossing.length)
        for place, way in enumerate(ways):
            for lane, shape in zip(layout.inside_lanes(way), layout.ways[way].shapes, strict=True):
                if met := _meeting(_pieces(shape, layout.lanes[lane].length), walk):
                    start = met[0] - crossing.width / 2
                    yield _Zone(number, lane, start, met[1], row[place : place + 1] == "1")


def _pieces(shape: str, length: float) -> list[_Piece]:
    """`length` may differ from that of the shape. What is no shape has no pieces."""
    points = []
    with suppress(ValueError):
        points = [complex(*map(float, point.split(",")[:2])) for point in shape.split()]
    sizes = [hypot((b - a).real, (b - a).imag) for a, b in pairwise(points)]
    total = sum(sizes)
    return [
        _Piece(a, b - a, length * sum(sizes[:k]) / total, length * sizes[k] / total)
        for k, (a, b) in enumerate(pairwise(points) if total and isfinite(total) else ())
    ]


def _meeting(one: list[_Piece], other: list[_Piece]) -> tuple[float, float] | None:
    """The metres along each shape to the point where they first cross."""
    for a, b in product(one, other):
        if area := _cross(a.extent, b.extent):
            of_a, of_b = (_cross(b.start - a.start, own.extent) / area for own in (b, a))
            if 0 <= of_a <= 1 and 0 <= of_b <= 1:
                return a.before + of_a * a.metres, b.before + of_b * b.metres
    return None


def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real
