"""The constants of the junction model. benchmarks/calibrate_junctions.py sweeps them."""

from dataclasses import dataclass


@dataclass
class JunctionParameters:
    # s, less half a step, between a driver's clearing the junction and the coming of one with
    # priority. Measured: the shortest lag that sumo's drivers accept, less their time to cross.
    safety_margin: float = 1.35
    # Vehicle lengths by which the back must be past the junction to have cleared it. Measured by
    # how that lag grows from a car to a lorry and to a vehicle of 15 m.
    rear_clearance: float = 0.5
    # m from another path's centre line within which one is in its way: half a lane. Measured by
    # where sumo's drivers stop for a vehicle that crawls across.
    crossing_clearance: float = 1.6
    # m by which two paths from one lane have parted when the second driver stops following the
    # first. Measured behind a crawling vehicle as between 1.9 and 2.7.
    parting_clearance: float = 2.3
    # m of overlap with the other lane's vehicle that a driver allows for each metre still to go to
    # a zipper. Measured by where two who arrive abreast begin to fall into line. Then swept.
    zipper_taper: float = 0.2


JUNCTIONS = JunctionParameters()
