"""The step size and the stopping rule of the iterations, and the best routes that they met."""

from __future__ import annotations

from math import inf, sqrt
from typing import NamedTuple

from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.simulation.fleet import Routes


class Candidate(NamedTuple):
    routes: Routes
    mean_trip: float  # Seconds, in the one run that it had.
    gap: float


class Progression:
    """The method of successive averages, which takes back a step that made things much worse."""

    def __init__(self, vehicle_count: int) -> None:
        # The standard error of one run's mean trip, as a share of it.
        self.noise = PARAMETERS.trip_noise / sqrt(vehicle_count)
        self.candidates: list[Candidate] = []  # The best first.
        self._count = self._last_gain = 0
        self._least = self._at_last_gain = inf
        self._boldness = 1.0

    def has_stalled(self, gap: float) -> bool:
        """While many would gain by another route, it may be chance that hides the progress."""
        patience = PARAMETERS.patience * max(gap / PARAMETERS.gap_patience, 1)
        return self._count >= self._last_gain + patience

    def is_setback(self, mean_trip: float) -> bool:
        """Count an iteration with that outcome."""
        self._count += 1
        if mean_trip < self._at_last_gain * (1 - max(self.noise, PARAMETERS.clear_gain)):
            self._last_gain, self._at_last_gain = self._count, mean_trip
        self._least = min(self._least, mean_trip)
        is_worse = mean_trip > self._least * (1 + self.noise + PARAMETERS.setback)
        self._boldness = self._boldness * PARAMETERS.caution if is_worse else 1
        return is_worse

    def share(self, queue_share: float) -> float:
        """Of the vehicles, those to be offered a new route now. `queue_share` is that of all time
        which was lost to other vehicles: the emptier the roads, the more can move at first."""
        averaging = 3 * PARAMETERS.first_share / (self._count + 2)
        first = 1 - queue_share / PARAMETERS.trip_noise if self._count == 1 else 0
        return max(self._boldness * averaging, PARAMETERS.least_share, first)

    def keep(self, candidate: Candidate) -> None:
        """Among those that chance alone could tell apart, the later knows more."""
        bound = candidate.mean_trip / (1 + self.noise)
        place = sum(other.mean_trip < bound for other in self.candidates)
        self.candidates.insert(place, candidate)
        del self.candidates[PARAMETERS.finalists :]
