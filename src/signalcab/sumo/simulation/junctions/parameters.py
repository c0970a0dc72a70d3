"""The constants of the junction model. benchmarks/calibrate_junctions.py sweeps them."""

from dataclasses import dataclass


@dataclass
class JunctionParameters:
    # The critical gap is `caution` times the time to cross, plus `safety_margin` seconds, less half
    # a step. Measured: a line through the shortest lags that sumo's drivers accept, from 2.9 s for a
    # rolling car to 7 s for a sluggish one from rest, at steps from 0.1 to 1 s. Then swept.
    caution: float = 1.15
    safety_margin: float = 1.0
    # m from another path's centre line within which one is in its way. It lies between half a
    # car, 0.9, and half a lane, 1.6, where sumo's drivers stop for one that crawls across. Swept.
    crossing_clearance: float = 1.2
    # m by which two paths from one lane have parted when the second driver stops following the
    # first. Measured behind a crawling vehicle as between 1.9 and 2.7.
    parting_clearance: float = 2.3
    # m of overlap with the other lane's vehicle that a driver allows for each metre still to go to
    # a zipper. Measured by where two who arrive abreast begin to fall into line. Then swept.
    zipper_taper: float = 0.2
    # m/s at which drivers close up to a zipper's line even when abreast, as sumo's queues are seen
    # to. They then start from rest in turn, which lowers the capacity. Swept.
    zipper_crawl: float = 3.0
    # The chance in each step that a cycle of waiting is ended. sumo takes a random few steps. Swept.
    wave_chance: float = 0.5


JUNCTIONS = JunctionParameters()
