"""The constants of lane changing. benchmarks/calibrate_lane_changing.py has their sweeps."""

from dataclasses import dataclass


@dataclass
class LaneChanging:
    # The desires from which a driver takes a free gap, matches the other lane's speed, and is given
    # room (Schakel, Knoop and van Arem).
    free_desire: float = 0.365
    sync_desire: float = 0.577
    cooperation_desire: float = 0.788
    route_distance: float = 295.0  # m before a lane's end, for each change, at which desire begins,
    route_time: float = 43.0  # or s at the present speed (the same paper).
    horizon: int = 3000  # m. Lanes that lead further than this are equally good.
    anticipation: float = 8.0  # s over which a driver judges a lane's speed.
    speed_gain: float = 0.4  # The share of the desired speed whose gain is a full desire.
    right_anticipation: float = 15.0  # s for which the right lane must be free.
    right_delay: float = 8.0  # s that a driver takes on average to return to it.
    safe_braking: float = 0.3  # The share of its deceleration that a change may ask of anybody.
    gentle_braking: float = 0.46  # The share used to match speeds and to give room.
    creeping: float = 2.0  # m/s, below which nobody slows to match the other lane's speed.
    look_interval: float = 1.0  # s between two looks at the other lanes.
    settling: float = 3.0  # s after a change without another, unless the route demands it.
    passing_room: float = 25.0  # m that a lane must lead beyond a stopped vehicle to pass it there.


LANE_CHANGING = LaneChanging()
