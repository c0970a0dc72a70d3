"""Every constant of the simulation, with its unit and where it comes from."""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Those marked "sumo" are the defaults of sumo 1.28 and of its lane-change model, LC2013."""

    standing_speed: float = 0.1  # m/s. Below this a vehicle is waiting (sumo).
    red_light_gap: float = 1.0  # m short of the stop line (sumo's jmStoplineGap).
    line_gap: float = 0.1  # m short of a line at which one gives way (sumo).
    emergency_factor: float = 2.0  # Emergency over usual braking; sumo's car has 9 and 4.5 m/s².

    time_gap: float = 1.0  # s between a vehicle and a foe in a junction (sumo's jmTimegapMinor).
    patience: float = 180.0  # s of waiting until impatience is full (sumo's --time-to-impatience).
    impatient_gain: float = (
        30.0  # s by which a foe who could stop is then taken to be later (sumo).
    )
    # Times the limit. To save work, nobody further away is looked at than could arrive that fast.
    fastest_foe: float = 1.5
    # Each second, the chance that one in a ring of equals lets others go: straight on, and turning.
    waiving_chances: tuple[float, float] = (0.25, 0.75)  # (sumo)
    zipper_sight: float = 100.0  # m before a zipper merge at which drivers fall into line (sumo).
    lengths_seen: float = 5.0  # Own lengths of road, at least, that a driver looks ahead (sumo).
    lane_width: float = 3.2  # m, the length of the zone in which two paths cross (sumo).
    divergence: float = 2.5  # m between two paths from one lane, from which they are apart (sumo).

    edges_in_mind: int = 8  # Edges ahead for which a driver chooses the lane,
    metres_in_mind: float = 200.0  # or this many metres if that is further (sumo).
    look_ahead: float = (
        10.0  # s before its lane ends that a driver must change to the right (sumo),
    )
    look_ahead_left: float = 2.0  # and how many times earlier to the left (lcLookaheadLeft).
    speed_memory: float = 0.9  # What is left each second of the speed used for that (sumo).
    gain_left: float = (
        0.2  # Summed relative gain in speed that prompts a change to the left (sumo),
    )
    gain_right: float = 2.0  # and to the right.
    least_gain_speed: float = 10.0  # m/s; a gain is relative to at least this speed (sumo).
    gain_seconds: float = 20.0  # s that the faster lane must go on for (sumo).
    keep_right_seconds: float = 5.0  # s beside a free lane until one returns to it (sumo).
    free_lane_seconds: float = 7.0  # s for each m/s of speed that it must stay free for (sumo).
    fall_behind: float = 7 / 3.6  # m/s², the least braking to get behind a neighbour (sumo).
    helping_share: float = 0.5  # Of its deceleration, used by a driver who lets another in (sumo).

    delay_range: float = 100.0  # m that a delay-based light's detectors see (sumo's detectorRange).
    queue_spacing: float = 7.5  # m for each car in a queue, and
    passing_time: float = 1.9  # s for each to leave it; they place an actuated detector (sumo).
    teleport_seconds: int = 300  # s of waiting until a vehicle is teleported (--time-to-teleport).
    longest_stop: int = 3600  # s. A longer stop is taken off the road, so that time can be skipped.


PARAMETERS = Parameters()
