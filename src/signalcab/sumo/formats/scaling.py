"""How many copies of each vehicle `--scale` makes."""

_RESOLUTION = 1000


def copies(scale: float, number: int) -> int:
    """For the vehicle of that number by departure, from 0. SUMO picks the same vehicles."""
    whole = int(scale)
    rest = int((scale - whole) * _RESOLUTION + 0.5)
    return whole + (number * rest % _RESOLUTION < rest)
