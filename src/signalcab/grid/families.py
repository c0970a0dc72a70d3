"""Seeded families of inputs, each named after what it attacks."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from itertools import accumulate
from random import Random
from typing import NamedTuple

from signalcab.grid import arguments
from signalcab.grid.limits import CONTEST, GENERAL
from signalcab.grid.streets import STEPS, Streets


class Family(NamedTuple):
    blocks: tuple[tuple[int, int], ...]  # Ranges of lengths, equally likely.
    longest_light: int
    between_corners: bool = False
    repeats_spots: bool = False


_LONG = (900, 1100)
FAMILIES = {
    "random": Family((_LONG,), 1000),
    "corners": Family((_LONG,), 1000, between_corners=True),
    "dense": Family(((1, 3),), 1000, between_corners=True),
    "flicker": Family((_LONG,), 3, between_corners=True),
    "uneven": Family(((1, 20), (1000, 2000)), 1000),
    "tiny": Family(((1, 3),), 9, repeats_spots=True),
}

_Draw = Callable[[int, int], int]


def generate(
    name: str, rows: int, columns: int, order_count: int, seed: int
) -> tuple[Streets, array[int]]:
    """A city, and the links of home, each pickup and drop-off, and home again."""
    arguments.check_size(rows, columns)
    arguments.check_order_count(order_count)
    family = FAMILIES[name]
    # Of all Random's methods, only random() is promised to be the same in every Python.
    random = Random(seed).random

    def draw(least: int, most: int) -> int:
        return least + int(random() * (most - least + 1))

    offsets = [_offsets(family, count, draw) for count in (rows, columns)]
    lights = [
        array("I", (draw(1, family.longest_light) for _ in range(rows * columns))) for _ in "gr"
    ]
    stops = array("i")
    for index in range(2 * order_count + 1):
        if family.repeats_spots and stops and draw(0, 2) == 0:
            stops.append(stops[-1] if draw(0, 1) else stops[draw(0, index - 1)])
        elif family.between_corners:
            corner = (rows - 1, columns - 1) if index % 2 else (0, 0)
            stops.append(_link_beside(*corner, rows, columns, draw))
        else:
            stops.append(_link_beside(draw(0, rows - 1), draw(0, columns - 1), rows, columns, draw))
    return Streets(*offsets, *lights), stops + stops[:1]


def _offsets(family: Family, count: int, draw: _Draw) -> array[int]:
    blocks = [draw(*family.blocks[draw(0, len(family.blocks) - 1)]) for _ in range(count - 1)]
    limit = (CONTEST if count <= CONTEST.side else GENERAL).offset
    total = sum(blocks)
    if total > limit:
        blocks = [1 + block * (limit - count) // total for block in blocks]
    return array("I", accumulate(blocks))


def _link_beside(row: int, column: int, rows: int, columns: int, draw: _Draw) -> int:
    """One of the links that leave or enter a crossing."""
    while True:
        heading = draw(0, 3)
        other_row, other_column = row + STEPS[heading][0], column + STEPS[heading][1]
        if 0 <= other_row < rows and 0 <= other_column < columns:
            if draw(0, 1):
                return 4 * (row * columns + column) + heading
            return 4 * (other_row * columns + other_column) + (heading ^ 2)
