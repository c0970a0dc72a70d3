"""The constants that several parts of the simulation use. Each model keeps its own beside it."""

from typing import NamedTuple


class Parameters(NamedTuple):
    standing_speed: float = 0.1  # m/s. Below this a vehicle is waiting, as sumo's outputs count it.
    red_light_gap: float = 1.0  # m short of the stop line (the default of jmStoplineGap).
    line_gap: float = 0.1  # m short of any other line at which one halts, as sumo's traces show.
    longest_stop: int = 3600  # s. A longer stop is taken off the road, so that time can be skipped.
    # s in which nothing moves, after which a run without teleports is locked up for good.
    longest_standstill: int = 3600


PARAMETERS = Parameters()
