"""Inputs at the stated limits, with answers that can be worked out by hand."""

from decimal import Decimal

import pytest

import signalcab
from signalcab.grid.limits import GENERAL, MAX_CROSSINGS, MAX_DEPARTURE


def test_no_time_within_the_limits_overflows():
    longest_leg = 2 * (MAX_CROSSINGS + 4) * GENERAL.light + 2 * 8 * GENERAL.offset
    assert (2 * GENERAL.orders + 2) * longest_leg < 2**64
    assert 2 * MAX_DEPARTURE + 2 * longest_leg < 2**64


@pytest.mark.parametrize(("rows", "columns"), [(2000, 2000), (1, 4_000_000), (4_000_000, 1)])
def test_the_far_corner_of_the_largest_cities(rows, columns):
    offsets = (" ".join(map(str, range(1, count))) for count in (rows, columns))
    before = (rows, columns - 1) if columns > 1 else (rows - 1, columns)
    there, back = (
        " ".join(map(str, s)) for s in ((*before, rows, columns), (rows, columns, *before))
    )
    lights = "1 " * (2 * rows * columns)
    shift = signalcab.loads(
        "\n".join([f"{rows} {columns}", *offsets, lights, there, "1", back, there])
    )
    assert shift.solve() == 2  # Two U-turns on a block of 1.


def test_a_million_orders():
    # Two million legs also use up the map's stamps, which then start over.
    text = b"1 2\n999999999\n7 9\n8 3\n1 1 1 2\n1000000\n" + b"1 2 1 1 1 1 1 2\n" * 1_000_000
    assert signalcab.loads(text).solve() == Decimal(2_000_000 * 999_999_999)
