"""The values of one light's variables. Times are seconds."""

from typing import Literal, NamedTuple

# Under coordinated control a green may end early, but each has its latest end in a common cycle.
Control = Literal["fixed", "isolated", "coordinated", "delay-based"]
WITH_CYCLE = ("fixed", "coordinated")


class Timing(NamedTuple):
    offset: int
    greens: tuple[int, ...]  # For each of a light's `green_phases`; with no cycle, its longest.
    control: Control = "fixed"
    shortest: tuple[int, ...] = ()  # The rest is for a light with detectors.
    gap: float = 0  # Between vehicles that still extend a green; if delay-based, their time loss.
    reach: float = 0  # Of driving, from a detector to its stop line.
    zone: float = 0  # The share of that way which it covers; 0 for a point.
    skips: bool = False  # It passes over a green that nobody waits for.
    jam: float = 0  # After which a vehicle that stands on a detector extends no green; 0 for never.
