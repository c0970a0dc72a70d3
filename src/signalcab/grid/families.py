"""Seeded families of inputs, each named after what it attacks."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, product
from random import Random
from typing import NamedTuple

from signalcab.grid import arguments
from signalcab.grid.limits import CONTEST, GENERAL
from signalcab.grid.streets import STEPS, Streets

_Draw = Callable[[int, int], int]
_Made = tuple[Streets, list[int]]  # A city, and the links of home and each pickup and drop-off.
_SHORT, _LONG = (1, 3), (900, 1100)


class _Request(NamedTuple):
    rows: int
    columns: int
    stop_count: int
    seed: int
    draw: _Draw

    def lights(self, longest: int) -> list[array[int]]:
        crossings = range(self.rows * self.columns)
        return [array("I", (self.draw(1, longest) for _ in crossings)) for _ in "gr"]

    def link_beside(self, row: int, column: int) -> int:
        """One of the links that leave or enter a crossing."""
        while True:
            heading = self.draw(0, 3)
            other_row, other_column = row + STEPS[heading][0], column + STEPS[heading][1]
            if 0 <= other_row < self.rows and 0 <= other_column < self.columns:
                if self.draw(0, 1):
                    return 4 * (row * self.columns + column) + heading
                return 4 * (other_row * self.columns + other_column) + (heading ^ 2)

    def link_anywhere(self) -> int:
        return self.link_beside(self.draw(0, self.rows - 1), self.draw(0, self.columns - 1))

    def link_over(self, axis: int, block: int, road: int) -> int:
        """Southbound over a block between rows (axis 0), or eastbound between columns."""
        if axis:
            return 4 * (road * self.columns + block) + 1
        return 4 * (block * self.columns + road) + 2


@dataclass(frozen=True)
class _Scattered:
    """A family whose blocks, lights and stops are all drawn independently."""

    blocks: tuple[tuple[int, int], ...]  # Ranges of lengths, equally likely.
    longest_light: int
    between_corners: bool = False
    repeats_spots: bool = False
    is_thin: bool = False

    def __call__(self, request: _Request) -> _Made:
        rows, columns, stop_count, _, draw = request
        offsets = []
        for axis, count in enumerate((rows, columns)):
            ranges = (_SHORT,) if self.is_thin and axis == (rows > columns) else self.blocks
            offsets.append(
                _offsets([draw(*ranges[draw(0, len(ranges) - 1)]) for _ in range(count - 1)])
            )
        lights = request.lights(self.longest_light)
        stops: list[int] = []
        for index in range(stop_count):
            if self.repeats_spots and stops and draw(0, 2) == 0:
                stops.append(stops[-1] if draw(0, 1) else stops[draw(0, index - 1)])
            elif self.between_corners:
                stops.append(
                    request.link_beside(*((rows - 1, columns - 1) if index % 2 else (0, 0)))
                )
            else:
                stops.append(request.link_anywhere())
        return Streets(*offsets, *lights), stops


def _long_blocks(request: _Request) -> _Made:
    """One block in each direction is past 15 bits, and one of them past 16."""
    draw, sizes = request.draw, (request.rows, request.columns)
    axes = [axis for axis in range(2) if sizes[axis] > 1]
    longer = axes[draw(0, len(axes) - 1)]
    blocks = [[draw(1, 20) for _ in range(count - 1)] for count in sizes]
    places = {axis: draw(0, sizes[axis] - 2) for axis in axes}
    for axis, place in places.items():
        least, most = (
            (2**16 + 1, CONTEST.offset - 2000) if axis == longer else (2**15 + 1, 2**16 - 1)
        )
        blocks[axis][place] = draw(least, most)
    stops = []
    for index in range(request.stop_count):
        axis = axes[index // 2 % len(axes)]
        road = draw(0, sizes[1 - axis] - 1)
        stops.append(
            request.link_anywhere() if index % 2 else request.link_over(axis, places[axis], road)
        )
    return Streets(*map(_offsets, blocks), *request.lights(CONTEST.light)), stops


def _largest(request: _Request) -> _Made:
    """One block in each direction takes nearly all the room, and every leg drives them thrice."""
    draw, sizes = request.draw, (request.rows, request.columns)
    blocks = [[draw(*_SHORT) for _ in range(count - 1)] for count in sizes]
    for lengths in filter(None, blocks):
        lengths[0] += max(0, CONTEST.offset - sum(lengths) - draw(0, 1))
    axis = int(request.columns > 1)
    near, far = (request.link_over(axis, 0, road) for road in (0, sizes[1 - axis] - 1))
    if near == far:  # On a lone road, the other side is the farthest.
        far = 4 + (near ^ 2)
    stops = [far if index % 2 else near for index in range(request.stop_count)]
    return Streets(*map(_offsets, blocks), *request.lights(9)), stops


def _corridor(request: _Request) -> _Made:
    """The stops lie at both ends of one road. It is red, and so is all beside it but one road.

    Turning round a red costs a side block twice, and so does each road that the green one lies
    away. The seed's last two bits give its side; unless the next is set, it is as far as can pay.
    """
    draw, sizes = request.draw, (request.rows, request.columns)
    axis = request.seed & 1 if min(sizes) > 1 else int(request.columns > 1)  # Along the roads.
    length, roads = sizes[axis], sizes[1 - axis]
    distance = min(roads - 1, max(1, length - 3))
    if request.seed & 4 and distance:
        distance = draw(1, distance)
    home = draw(0, roads - 1 - distance)
    green = home + distance
    if request.seed & 2:
        home, green = roads - 1 - home, roads - 1 - green
    side_blocks = [draw(2, 4)] * (roads - 1)  # So short that the first leg ends before any red.
    lights = [array("I"), array("I")]
    for crossing in product(*map(range, sizes)):
        is_open = crossing[1 - axis] == green and 0 < crossing[axis] < length - 1
        has_green = axis if is_open else 1 - axis
        lights[has_green].append(draw(CONTEST.light - 100, CONTEST.light))
        lights[1 - has_green].append(1)
    offsets = [_offsets([1] * (length - 1)), _offsets(side_blocks)]
    ends = [request.link_over(axis, block, home) for block in (0, length - 2)]
    stops = [ends[index % 2] for index in range(request.stop_count)]
    return Streets(offsets[axis], offsets[1 - axis], *lights), stops


FAMILIES: dict[str, Callable[[_Request], _Made]] = {
    "random": _Scattered((_LONG,), 1000),
    "corners": _Scattered((_LONG,), 1000, between_corners=True),
    "dense": _Scattered((_SHORT,), 1000, between_corners=True),
    "flicker": _Scattered((_LONG,), 3, between_corners=True),
    "uneven": _Scattered(((1, 20), (1000, 2000)), 1000),
    "tiny": _Scattered((_SHORT,), 9, repeats_spots=True),
    "corridor": _corridor,
    "long-blocks": _long_blocks,
    "largest": _largest,
    "thin": _Scattered((_LONG,), 1000, between_corners=True, is_thin=True),
}


def generate(
    name: str, rows: int, columns: int, order_count: int, seed: int
) -> tuple[Streets, array[int]]:
    """A city, and the links of home, each pickup and drop-off, and home again."""
    arguments.check_size(rows, columns)
    arguments.check_order_count(order_count)
    # Of all Random's methods, only random() is promised to be the same in every Python.
    random = Random(seed).random

    def draw(least: int, most: int) -> int:
        return least + int(random() * (most - least + 1))

    streets, stops = FAMILIES[name](_Request(rows, columns, 2 * order_count + 1, seed, draw))
    return streets, array("i", stops + stops[:1])


def _offsets(blocks: list[int]) -> array[int]:
    count = len(blocks) + 1
    limit = (CONTEST if count <= CONTEST.side else GENERAL).offset
    total = sum(blocks)
    if total > limit:
        blocks = [1 + block * (limit - count) // total for block in blocks]
    return array("I", accumulate(blocks))
