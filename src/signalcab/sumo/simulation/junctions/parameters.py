"""The constants of the junction model. benchmarks/calibrate_junctions.py sweeps them."""

from dataclasses import dataclass


@dataclass
class JunctionParameters:
    # The critical gap is `caution` times the time to cross, plus `safety_margin` seconds, less half
    # a step. Measured: a line through the shortest lags that sumo's drivers accept, from 2.9 s for
    # a rolling car to 7 s for a sluggish one from rest, at steps from 0.1 to 1 s. Then swept.
    caution: float = 1.15
    safety_margin: float = 1.0
    # m from another path's centre line within which one is in its way. It lies between half a
    # car, 0.9, and half a lane, 1.6, where sumo's drivers stop for one that crawls across. Swept.
    crossing_clearance: float = 1.2
    # m by which two paths from one lane have parted when the second driver stops following the
    # first. Measured behind a crawling vehicle as between 1.9 and 2.7.
    parting_clearance: float = 2.3
    # m of overlap with the other lane's vehicle that a driver allows for each metre still to go to
    # a zipper. Two who arrive abreast in sumo suggest 0.2; its queues, by the sweep, a little more.
    zipper_taper: float = 0.35


JUNCTIONS = JunctionParameters()
