# cython: infer_types=True
"""Krauss's model, as pure functions."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython


def safe_speed(room: cython.double, decel: cython.double, reaction: cython.double) -> cython.double:
    """The most from which one can drive on for `reaction` and then stop within `room`."""
    if room <= 0:
        return 0.0
    steps = 0.0  # Of braking. The loop multiplies, as dividing is slow.
    while room > (steps + 1) * decel * (reaction + steps / 2) and steps < 1000:
        steps += 1
    return (room + decel * steps * (steps + 1) / 2) / (reaction + steps)


def braking_distance(speed: cython.double, decel: cython.double) -> cython.double:
    steps: cython.longlong = int(speed / decel)
    return steps * (speed - decel * (steps + 1) / 2)
