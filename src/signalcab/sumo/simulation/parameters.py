"""Every constant of the simulation, with its unit and where it comes from."""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Those marked "sumo" are the defaults of sumo 1.28 and of its lane-change model, LC2013."""

    standing_speed: float = 0.1  # m/s. Below this a vehicle is waiting (sumo).
    red_light_gap: float = 1.0  # m short of the stop line (sumo's jmStoplineGap).
    line_gap: float = 0.1  # m short of a line at which one gives way (sumo).
    emergency_factor: float = 2.0  # Emergency over usual braking; sumo's car has 9 and 4.5 m/s².

    time_gap: float = 1.0  # s between a vehicle and a foe in a junction (sumo's jmTimegapMinor).
    impatient_gain: float = (
        30.0  # s by which a foe who could stop is then taken to be later (sumo).
    )
    # Times the limit. To save work, nobody further away is looked at than could arrive that fast.
    fastest_foe: float = 1.5
    # Each second, the chance that one in a ring of equals lets others go: straight on, and turning.
    waiving_chances: tuple[float, float] = (0.25, 0.75)  # (sumo)
    zipper_sight: float = 100.0  # m before a zipper merge at which drivers fall into line (sumo),
    zipper_gap: float = 4.0  # behind those who are due there within this many s of them (sumo).
    lengths_seen: float = 5.0  # Own lengths of road, at least, that a driver looks ahead (sumo).
    lane_width: float = 3.2  # m, the length of the zone in which two paths cross squarely,
    least_sine: float = 0.2  # and of the flattest angle by which that zone still grows (sumo).
    car_chord: float = 7.0  # m of a bent path that a car cuts across, with some slack (sumo).
    blockage_seconds: float = (
        5.0  # Behind a foe who has stood so long, one gives up one's turn (sumo).
    )
    divergence: float = 2.5  # m between two paths from one lane, from which they are apart (sumo).

    edges_in_mind: int = 8  # Edges ahead for which a driver chooses the lane;
    # but at least this many m, and those to stop from top speed (sumo).
    metres_in_mind: float = 200.0
    most_in_mind: float = 3000.0  # m, beyond which half as many edges are enough (sumo).
    look_ahead: float = (
        10.0  # s before its lane ends that a driver must change to the right (sumo),
    )
    look_ahead_left: float = 2.0  # and how many times earlier to the left (lcLookaheadLeft).
    speed_memory: float = 0.9  # What is left each second of the speed used for that (sumo).
    gain_left: float = (
        0.2  # Summed relative gain in speed that prompts a change to the left (sumo),
    )
    gain_right: float = 2.0  # and to the right.
    # What is left of that each second if the lane is slower, and if it is as fast (sumo).
    gain_memories: tuple[float, float] = (0.5, 0.8)
    least_gain_speed: float = 10.0  # m/s; a gain is relative to at least this speed (sumo).
    clearly_slower: float = (
        5 / 3.6
    )  # m/s by which a lane on the right is no longer an option (sumo).
    gain_seconds: float = 20.0  # s that the faster lane must go on for (sumo).
    keep_right_seconds: float = 5.0  # s beside a free lane until one returns to it (sumo).
    free_lane_seconds: float = 7.0  # s for each m/s of speed that it must stay free for (sumo).
    fall_behind: float = 7 / 3.6  # m/s², the least braking to get behind a neighbour (sumo).
    expected_braking: float = 1.0  # m/s² that one allows for in that neighbour (sumo).
    passing_lead: float = 10 / 3.6  # m/s faster than a neighbour, to get past them (sumo).
    # m kept free at the end of a lane by one who must cross several: to the right, to the left.
    weaving_reserves: tuple[float, float] = (20.0, 40.0)  # (sumo)
    turn_lane_length: float = 200.0  # m. A lane that ends sooner is not worth entering (sumo).
    slip_road_length: float = 200.0  # m. A shorter lane may be a slip road (sumo),
    motorway_speed: float = 80 / 3.6  # as may one on the right above this many m/s (sumo).
    open_road_speed: float = 60.1 / 3.6  # m/s above which nobody passes on the right (sumo),
    closing_seconds: float = 8.0  # but moves left, this many s before having to brake (sumo).
    helping_seconds: float = 60.0  # s after which all who can stop let a blocked one in (sumo).
    stop_sight: float = 100.0  # m from which a driver makes to pass one who is at a stop (sumo).
    roundabout_sight: float = 300.0  # m before a roundabout from which its inner lane draws,
    roundabout_bonus: float = 9.0  # as if it went on for that many times the way round (sumo).

    max_gap: float = 3.0  # s between vehicles that still extend an actuated green (sumo).
    detector_gap: float = 2.0  # s of driving from an induction loop to its stop line (sumo).
    queue_spacing: float = 7.5  # m for each car in a queue, and
    passing_time: float = 1.9  # s for each to leave it; they place an induction loop (sumo).
    bicycle_spacing: float = 2.1  # m, and
    bicycle_speed: float = 20 / 3.6  # m/s, for a loop on a cycle lane (sumo).
    inactive_threshold: float = 180.0  # s without a green, from which a loop's vote grows (sumo).
    served_votes: int = 10  # Of a loop whose green is running, against 1 of any other,
    crossing_votes: int = 100  # and of a crossing at which someone waits (sumo).
    least_time_loss: float = 1.0  # s that a vehicle must lose to extend a delay-based green (sumo).
    nema_detector: float = 20.0  # m before the stop line that a NEMA controller sees,
    nema_cycle: float = 60.0  # and the s of its cycle (sumo).
    train_warning: float = 20.0  # s before a train at which a level crossing turns yellow,
    opening_delay: float = 3.0  # and s after it until the crossing begins to open (sumo).

    walking_dawdle: float = 0.2  # A pedestrian falls short by up to this share of the speed (sumo).
    crossing_gap: float = 10.0  # m within which a driver waits for a pedestrian (jmCrossingGap).
    near_kerb: float = 4.0  # m from a crossing within which drivers see one coming: a walking area.
    car_width: float = 2.8  # m, with the gap that a driver leaves a pedestrian (sumo).
    pedestrian_gap: float = 1.0  # m short of a crossing at which the driver does so (sumo).
    crossing_time_gap: float = 2.0  # s that a pedestrian without priority leaves a vehicle (sumo).
    # m of a crossing's width for each who waits abreast: a stripe of 0.64, where a third of all
    # stripes is left to those who come the other way (sumo).
    pedestrian_width: float = 0.96
    pedestrian_patience: float = 120.0  # s after which they expect drivers to brake hard (sumo).

    longest_stop: int = 3600  # s. A longer stop is taken off the road, so that time can be skipped.
    # s in which nothing moves, after which a run without teleports is locked up for good.
    longest_standstill: int = 3600


PARAMETERS = Parameters()
