# cython: infer_types=True
"""Krauss's car-following model, as sumo runs it.

A driver goes no faster than lets them stop behind the vehicle ahead, should that one brake as hard
as it can. Distances are metres, times steps, and speeds metres a step.
"""

from __future__ import annotations

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, this is a C function; see the .pxd file.
    from math import sqrt


def safe_speed(room: cython.double, decel: cython.double, reaction: cython.double) -> cython.double:
    """The most from which one can drive on for `reaction` and then stop within `room`."""
    if room <= 0:
        return 0.0
    steps = 0.0  # Of braking. The loop multiplies, as dividing is slow.
    while room > (steps + 1) * decel * (reaction + steps / 2) and steps < 1000:
        steps += 1
    if steps == 0 and reaction == 1:
        return room
    return (room + decel * steps * (steps + 1) / 2) / (reaction + steps)


def braking_distance(speed: cython.double, decel: cython.double) -> cython.double:
    if speed < decel:
        return 0.0
    steps: cython.longlong = int(speed / decel)
    return steps * (speed - decel * (steps + 1) / 2)


def approach_speed(
    distance: cython.double, target: cython.double, decel: cython.double
) -> cython.double:
    """The most from which one is down to `target` in the step that passes `distance`."""
    steps = 0.0  # Those before it, which may be faster.
    while distance > (steps + 1) * (target + decel * steps / 2) and steps < 1000:
        steps += 1
    if steps == 0:
        return target
    return min(target + steps * decel, distance / steps + decel * (steps - 1) / 2)


def time_to_cover(
    distance: cython.double, speed: cython.double, accel: cython.double, top: cython.double
) -> cython.double:
    """When speeding up to `top`."""
    start = speed + accel / 2  # A step is driven at the speed that it ends with.
    if start >= top:
        return distance / top
    rising = (top - start) / accel
    if distance < rising * (start + top) / 2:
        return (sqrt(start * start + 2 * accel * max(distance, 0.0)) - start) / accel
    return rising + (distance - rising * (start + top) / 2) / top


def dawdled(
    wish: cython.double,
    speed: cython.double,
    accel: cython.double,
    decel: cython.double,
    share: cython.double,
    step_length: cython.double,
) -> cython.double:
    """A driver falls short of their wish by a share of one step's acceleration, but does not
    brake hard for that."""
    return max(wish - share * min(wish * step_length, accel), min(wish, speed - decel))
