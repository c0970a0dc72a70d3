"""The constants of walking and crossing. benchmarks/calibrate_crossings.py has the sweeps."""

from dataclasses import dataclass


@dataclass
class WalkingParameters:
    # Measured in sumo's traces of single persons and vehicles:
    speed_share: float = 0.9  # The mean walking speed over the type's top speed.
    boarding_reach: float = 10.0  # m before or after a stop, within which a person boards.
    half_lane: float = 1.6  # m to each side of a vehicle's path that its conflict zone spans.
    look_aside: float = 10.0  # m from the zone, within which drivers yield to one who walks to it.
    stand_off: float = 1.0  # m short of the crossing, or of the line, at which they then stand.
    notice: float = 5.0  # s from the kerb; no driver was seen to yield to one further away.
    # Measured as one pedestrian's wait against even streams, on roads of two and six lanes:
    patience: float = 60.0  # s of waiting, over which the critical gap shrinks
    least_gap: float = 2.5  # to this many seconds.
    # Measured as the time in which platoons of 1 to 32 clear crossings 3 m and 6 m wide:
    specific_flow: float = 1.0  # Persons a second who leave the kerbs, for each metre of width.
    # The defaults of sumo's options pedestrian.timegap-crossing and pedestrian.striping.jamtime*:
    safety_margin: float = 2.0  # s that a pedestrian without priority wants to spare.
    longest_wait: float = 300.0  # s at the kerb, after which they cross without a gap.
    longest_hold: float = 10.0  # s before anyone squeezes past a vehicle on the crossing.


WALKING = WalkingParameters()
