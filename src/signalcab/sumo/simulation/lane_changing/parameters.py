"""The constants of lane changing.

"Measured" is in sumo's outputs for one or two steady vehicles, and "swept" is by
benchmarks/calibrate_lane_changing.py.
"""

from dataclasses import dataclass


@dataclass
class LaneChangeParameters:
    # The desires from which a driver takes a free gap (Schakel, Knoop and van Arem), matches the
    # other lane's speed, and is given room. The paper's 0.577 and 0.788 are too late (swept).
    free_desire: float = 0.365
    sync_desire: float = 0.45
    cooperation_desire: float = 0.5
    # Each change for the route is begun so many m before the lane ends, and so many s of driving
    # more, by its direction (measured).
    route_distance: float = 15.0
    route_time_left: float = 20.0
    route_time_right: float = 10.0
    pace_memory: float = 10.0  # s over which a driver forgets having driven faster (swept).
    queue_share: float = 1.0  # Of the queue on the wanted lane, that comes on top (measured).
    horizon: float = 3000.0  # m. Lanes that lead further are equally good (measured: 2500 to 4000).
    # s of driving that a lane must last beyond all that to be worth overtaking on, if it turns off
    # and if it is dropped (swept).
    overtaking_time: float = 25.0
    overtaking_time_at_drop: float = 55.0
    passing_distance: float = 100.0  # m before a stopped vehicle, to pull out (measured).
    passing_room: float = 25.0  # m to pull in again after it: about three cars in a queue.
    # s that a driver loses against the next lane before they move there (measured).
    patience_left: float = 0.2
    patience_right: float = 2.0
    memory: float = 10.0  # s over which a desire fades once its cause is gone (our choice).
    right_delay: float = 5.5  # s until a driver returns to a free lane on the right (measured),
    right_stretch: float = 7.0  # if it is free for so many s for each m/s of speed (measured).
    congested_speed: float = 60 / 3.6  # m/s, up to which one may pass on the right (the paper).
    undertaking: float = 2.0  # m/s by which one may still gain on the left lane above that (swept).
    # The share of their deceleration that a change at full desire may ask of a driver (swept).
    safe_braking: float = 0.5
    falling_back: float = 3.0  # m/s below a neighbour's speed, to get behind them (swept).
    # s for each change. One who seeks a gap keeps the speed that covers the rest of their lane in
    # this time, and so drives along a queue (swept).
    seeking_time: float = 8.0
    helpers: int = 2  # The drivers behind, of whom one may give room (swept).
    look_interval: float = 1.0  # s between looks at the other lanes: a usual reaction time;
    queue_interval: float = 3.0  # and for one who stands (swept).
    # The chance that a slower driver on a lane sends a starting one further left (measured: on
    # three lanes 51%, 29% and 20% start from right to left).
    start_further_left: float = 0.55


LANE_CHANGING = LaneChangeParameters()
