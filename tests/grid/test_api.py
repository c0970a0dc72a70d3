from decimal import Decimal
from fractions import Fraction
from itertools import count

import pytest

from signalcab import City, InputError, Shift

pytestmark = pytest.mark.core

GOOD = ([200], [100, 400], [[10, 20, 10], [20, 40, 30]], [[20] * 3] * 2)
HOME, PICKUP = (2, 1, 1, 1), (2, 2, 1, 2)


@pytest.mark.parametrize(
    ("index", "value", "pattern"),
    [
        (0, None, "row_offsets: expected a list, found None"),
        (0, "200", "expected a list"),
        (0, [2**64 + 200], "offset of row 2"),
        (0, [10**5000], "more than 38 digits"),
        (0, [-1], "found -1"),
        (0, [1.5], "found 1.5"),
        (0, [float("nan")], "found nan"),
        (0, ["200"], "found '200'"),
        (0, count(1), "at most 4000000 items"),
        (1, [400, 100], "not gaps"),
        (2, [[10, 20, 10]], "north_south_green: expected 2 rows, found 1"),
        (2, [[10, 20, 10], [20, 40]], "row 2 of north_south_green: expected 3 values, found 2"),
        (3, [[20, 0, 20]] * 2, r"east-west green r of crossing \(1, 2\)"),
        (3, [[20, 10**6 + 1, 20]] * 2, "1 to 1000000"),
    ],
)
def test_a_city_is_checked_like_a_file(index, value, pattern):
    with pytest.raises(InputError, match=pattern):
        City(*GOOD[:index], value, *GOOD[index + 1 :])


@pytest.mark.parametrize(
    "spot",
    [(0, 1, 1, 1), (1, 3, 1, 4), (1, 1, 2, 2), (1, 1, 1, 1), (1, 1), 7, (2**32 + 1, 1, 1, 2)],
)
def test_spots_are_checked(spot):
    city = City(*GOOD)
    with pytest.raises(InputError, match="the goal"):
        city.route(HOME, spot)
    with pytest.raises(InputError, match="the home spot"):
        Shift(city, spot, [])
    with pytest.raises(InputError, match="the drop-off of order 2"):
        Shift(city, HOME, [(HOME, HOME), (HOME, spot)])


@pytest.mark.parametrize(
    "depart",
    [
        -1,
        0.25,
        10**18 + 1,
        float("inf"),
        float("nan"),
        Decimal("NaN"),
        Decimal("1e-999999"),
        "3",
        None,
    ],
)
def test_departures_are_checked(depart):
    with pytest.raises(InputError, match="depart: expected a multiple of"):
        City(*GOOD).earliest_arrival(HOME, PICKUP, depart)


@pytest.mark.parametrize("depart", [2.5, Decimal("2.5"), Fraction(5, 2)])
def test_any_kind_of_number_departs(depart):
    route = City(*GOOD).route(HOME, PICKUP, depart)
    assert (route.depart, route.finish) == (2.5, 502.5)  # Only right turns and a U-turn.


def test_a_city_keeps_its_own_copy_of_the_lists():
    offsets = [200.0]
    city = City(offsets, *GOOD[1:])
    offsets[0] = 1
    assert city == City(*GOOD)
    assert city.earliest_arrival(HOME, PICKUP) == 500
