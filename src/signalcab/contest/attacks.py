"""Inputs aimed at shortcuts, which ordinary random inputs let pass."""

from collections.abc import Iterator
from random import Random

from signalcab.contest.case import Recipe
from signalcab.grid.limits import CONTEST

SCATTERED = ("random", "corners", "dense", "flicker", "uneven", "tiny")
FULL_SIZE = (CONTEST.side, CONTEST.side, CONTEST.orders)
_CORRIDOR_SEEDS = 8  # The last three bits of its seed place the corridor.


def draw_seed(random: Random) -> int:
    return int(random.random() * 10**6)  # Only random() is the same in every Python.


def quick_attacks(random: Random) -> Iterator[Recipe]:
    """Small, or with few orders, so that even a slow solution answers them at once."""
    side, orders = CONTEST.side, CONTEST.orders
    yield Recipe("long-blocks", 4, 5, 10, draw_seed(random))
    yield Recipe("largest", 3, 4, orders, draw_seed(random)).ending_in("5")
    yield Recipe("largest", 2, 2, orders, draw_seed(random)).ending_in("0")
    for rows, columns in ((2, side), (side, 3), (1, side)):
        yield Recipe("thin", rows, columns, orders, draw_seed(random))
    for place in range(4):  # On each side, nearly a whole city away.
        yield Recipe("corridor", side, side, 1, _CORRIDOR_SEEDS * draw_seed(random) + place)


def heavy_attacks(random: Random) -> Iterator[Recipe]:
    side, orders = CONTEST.side, CONTEST.orders
    yield Recipe("uneven", side, 2 * side // 3, orders, draw_seed(random))
    yield Recipe("dense", 2 * side // 3, side, orders, draw_seed(random))
    yield Recipe("largest", *FULL_SIZE, draw_seed(random)).ending_in("5")
