"""What a change of speed costs a vehicle, which as in sumo changes speed once a second."""

from math import sqrt

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY

_STEP = 1.0  # Seconds.


def change_loss(high: float, low: float, rate: float) -> float:
    """The seconds lost, against driving at `high` throughout. None if one step is enough."""
    steps = (high - low) // (rate * _STEP) if high > low else 0
    return _STEP * steps * (high - low - rate * _STEP * (steps + 1) / 2) / high


def line_speed(rule: int, sight: float, decel: float) -> float:
    """The most at which the stop line is reached. Giving way, one must be able to stop in sight."""
    return 0 if rule == FULL_STOP else sqrt(2 * decel * sight) if rule == GIVE_WAY else float("inf")


def junction_losses(
    speeds: tuple[float, float, float], at_line: float, accel: float, decel: float
) -> tuple[float, float]:
    """The seconds lost when rolling through a junction, and how many more from a halt at a red.

    `speeds` are those before, in and after it.
    """
    before, inside, after = speeds
    slowest = min(before, inside, at_line)
    rolling_in = change_loss(before, slowest, decel) + change_loss(inside, slowest, accel)
    rolling_out = change_loss(after, inside, accel) + change_loss(inside, after, decel)
    from_halt = change_loss(inside, 0, accel)
    return rolling_in + rolling_out, max(0, from_halt - rolling_in)
