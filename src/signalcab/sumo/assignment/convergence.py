"""The step size and the stopping rule of the iterations, and the best routes that they met."""

from __future__ import annotations

from math import inf, sqrt
from typing import NamedTuple

from signalcab.sumo.assignment.parameters import PARAMETERS
from signalcab.sumo.model.settings import Objective
from signalcab.sumo.simulation.fleet import Routes


class Candidate(NamedTuple):
    routes: Routes
    mean_trip: float  # Seconds, in the one run that it had.
    gap: float


def noise(vehicle_count: int) -> float:
    """The standard error of one run's mean trip, as a share of it."""
    return PARAMETERS.trip_noise / sqrt(vehicle_count)


class Progression:
    """The method of successive averages, which takes back a step that made things much worse."""

    def __init__(self, vehicle_count: int, objective: Objective) -> None:
        self.noise = noise(vehicle_count)
        self.candidates: list[Candidate] = []  # The best first.
        self._objective = objective
        self._count = self._last_gain = 0
        # Routes swing about an equilibrium until the steps are small, and the gap lags behind.
        self._least_count = PARAMETERS.swinging_iterations if objective == "user" else 0
        self._least_trip = self._at_last_gain = inf
        self._boldness = 1.0

    @property
    def has_equilibrium(self) -> bool:
        """Whether one is sought, and the swinging is over. Its gap then says how good it is."""
        return 0 < self._least_count <= self._count

    def is_setback(self, mean_trip: float) -> bool:
        """Count an iteration with that outcome."""
        self._count += 1
        self._least_trip = min(self._least_trip, mean_trip)
        is_worse = mean_trip > self._least_trip * (1 + self.noise + PARAMETERS.setback)
        self._boldness = self._boldness * PARAMETERS.caution if is_worse else 1
        return is_worse

    def share(self, queue_share: float) -> float:
        """Of the vehicles, those to be offered a new route now. `queue_share` is that of all time
        which was lost to other vehicles: the emptier the roads, the more can move at first."""
        averaging = 3 * PARAMETERS.first_share / (self._count + 2)
        first = 1 - queue_share / PARAMETERS.trip_noise if self._count == 1 else 0
        least = PARAMETERS.least_share if self._objective == "system" else 0
        return max(self._boldness * averaging, least, first)

    def keep(self, candidate: Candidate) -> None:
        """Among those that chance alone could tell apart, the later knows more."""
        score = self._score(candidate)
        if score < self._at_last_gain * (1 - max(self.noise, PARAMETERS.clear_gain)):
            self._last_gain, self._at_last_gain = self._count, score
        if self._objective == "user" and self._count == self._least_count:
            self.candidates.clear()
        place = sum(self._score(other) * (1 + self.noise) < score for other in self.candidates)
        self.candidates.insert(place, candidate)
        # Finalists are compared by their trips, which says nothing of an equilibrium.
        del self.candidates[PARAMETERS.finalists if self._objective == "system" else 1 :]

    def has_stalled(self, gap: float, is_hurried: bool) -> bool:
        """While many would gain by another route, it may be chance that hides the progress."""
        patience = 1 if is_hurried else PARAMETERS.patience * max(gap / PARAMETERS.gap_patience, 1)
        return self._count >= max(self._last_gain, self._least_count) + patience

    def _score(self, candidate: Candidate) -> float:
        """For an equilibrium, the seconds that the mean driver could save."""
        return candidate.mean_trip * (candidate.gap if self._objective == "user" else 1)
