"""The iterations so far: the best routes that they met, and how large the next step is."""

from __future__ import annotations

from math import inf, sqrt
from typing import NamedTuple

from signalcab.sumo.assignment.objectives import Goal
from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.model.convergence import Iteration
from signalcab.sumo.simulation.fleet import Routes


class Candidate(NamedTuple):
    routes: Routes
    mean_trip: float  # Seconds, in the one run that it had.
    gap: float


class History:
    """The method of successive averages, which takes back a step that made things much worse."""

    def __init__(self, vehicle_count: int, goal: Goal, parameters: Parameters) -> None:
        self.goal, self.parameters, self._vehicle_count = goal, parameters, vehicle_count
        # The standard error of one run's mean trip, as a share of it.
        self.noise = parameters.trip_noise / sqrt(vehicle_count)
        self.iterations: list[Iteration] = []
        self.candidates: list[Candidate] = []  # The best first.
        self.runs = self.last_gain = 0  # Each counts iterations.
        # Of the last run: the seconds of all trips, and the share of them lost to other vehicles.
        self.driving = self.queue_share = 0.0
        self.is_setback = False
        self._least_trip = self._at_last_gain = inf
        self._boldness = 1.0

    def note_run(self, mean_trip: float, queue_share: float) -> None:
        self.runs += 1
        self.driving, self.queue_share = mean_trip * self._vehicle_count, queue_share
        self._least_trip = min(self._least_trip, mean_trip)
        self.is_setback = mean_trip > self._least_trip * (1 + self.noise + self.parameters.setback)
        self._boldness = self._boldness * self.parameters.caution if self.is_setback else 1

    def step_size(self) -> float:
        """The share of the vehicles to be offered a new route now. The emptier the roads, the
        more can move at first."""
        averaging = 3 * self.parameters.first_share / (self.runs + 2)
        first = 1 - self.queue_share / self.parameters.trip_noise if self.runs == 1 else 0
        return max(self._boldness * averaging, self.goal.least_share, first)

    def keep(self, routes: Routes, iteration: Iteration) -> None:
        """Among routes that chance alone could tell apart, the later know more."""
        self.iterations.append(iteration)
        candidate = Candidate(routes, iteration.mean_trip, iteration.relative_gap)
        score = self.goal.score(*candidate[1:])
        if score < self._at_last_gain * (1 - max(self.noise, self.parameters.clear_gain)):
            self.last_gain, self._at_last_gain = self.runs, score
        if self.runs == self.goal.swinging_iterations:
            self.candidates.clear()
        better = (
            self.goal.score(*other[1:]) * (1 + self.noise) < score for other in self.candidates
        )
        self.candidates.insert(sum(better), candidate)
        del self.candidates[self.goal.finalists :]
