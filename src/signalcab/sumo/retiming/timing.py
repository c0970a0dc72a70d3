"""The values of one light's variables. Times are seconds."""

from typing import Literal, NamedTuple

# Under coordinated control a green may end early, but each has its latest end in a common cycle.
Control = Literal["fixed", "isolated", "coordinated"]


class Timing(NamedTuple):
    offset: int
    greens: tuple[int, ...]  # For each of a light's `green_phases`; if isolated, its longest.
    control: Control = "fixed"
    shortest: tuple[int, ...] = ()  # The rest is for a light with detectors.
    gap: float = 0  # Between vehicles that still extend a green; if delay-based, their time loss.
    reach: float = 0  # Of driving, from a detector to its stop line.
    skips: bool = False  # It passes over a green that nobody waits for.
