"""The constants of lane changing. benchmarks/calibrate_lane_changing.py has their sweeps."""

from dataclasses import dataclass


@dataclass
class LaneChanging:
    free_desire: float = 0.365
    sync_desire: float = 0.45
    cooperation_desire: float = 0.5
    route_distance: float = 15.0
    route_time_left: float = 20.0
    route_time_right: float = 10.0
    horizon: int = 3000  # m. Lanes that lead further than this are equally good.
    passing_distance: float = 100.0
    passing_room: float = 25.0  # m that a lane must lead beyond a stopped vehicle to pass it there.
    patience_left: float = 0.2
    patience_right: float = 2.0
    memory: float = 10.0
    right_delay: float = 5.5
    right_stretch: float = 7.0
    congested_speed: float = 60 / 3.6
    safe_braking: float = 0.5
    falling_back: float = 3.0
    undertaking: float = 2.0
    look_interval: float = 1.0  # s between two looks at the other lanes.
    most_voluntary: float = 0.4
    queue_share: float = 1
    reluctance: float = 0
    start_further_left: float = 0.8
    helpers: int = 2
    mix: float = 0
    pace_memory: float = 10
    rolling_time: float = 1e9
    x1: float = 0
    x2: float = 0
    x3: float = 0
    x4: float = 0


LANE_CHANGING = LaneChanging()
