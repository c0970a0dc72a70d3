"""The controllers' constants. benchmarks/calibrate_signals.py measures them in sumo again."""

from dataclasses import dataclass


@dataclass
class SignalParameters:
    # The defaults of a program's parameters, from sumo's manual.
    max_gap: float = 3.0  # s
    detector_gap: float = 2.0  # s
    inactive_threshold: float = 180.0  # s
    min_time_loss: float = 1.0  # s
    queue_spacing: float = 7.5  # m for each car that a least green must clear.
    # The rest are measured in sumo.
    passing_time: float = 1.9  # s. From where the loops lie; the manual says 2.
    cycling_speed: float = 20 / 3.6  # m/s. From where the loop of a cycle lane lies.
    stop_line_zone: float = 20.0  # m. The length of a NEMA controller's detectors.
    # s before a train's arrival at which a level crossing turns yellow,
    warning_time: float = 20.0
    clearing_time: float = 3.0  # and s after its last carriage at which it begins to open.


SIGNALS = SignalParameters()
