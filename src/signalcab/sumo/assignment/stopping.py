"""The reasons for which the iterations stop. The first that holds is the one reported."""

from collections.abc import Sequence
from time import monotonic
from typing import NamedTuple

from signalcab.sumo.assignment.history import History
from signalcab.sumo.model.convergence import StopReason
from signalcab.sumo.model.settings import Options


class NoProgress(NamedTuple):
    """Nobody wants to move, or the best routes are some iterations old."""

    reason: StopReason = "no progress"

    def holds(self, history: History) -> bool:
        _, gap, share_moved, _ = history.iterations[-1]
        given = history.parameters
        # While many would gain by another route, it may be chance that hides the progress.
        open_gap = history.goal.open_gap(gap, history.candidates[0].gap)
        patience = given.patience * max(open_gap / given.gap_patience, 1)
        since = max(history.last_gain, history.goal.swinging_iterations)
        return history.runs >= since + patience or not (share_moved or gap > history.noise)


class Converged(NamedTuple):
    """There is no more progress, and the best routes have a relative gap below the bound."""

    reason: StopReason = "converged"

    def holds(self, history: History) -> bool:
        bound = history.parameters.converged_gap
        return NoProgress().holds(history) and all(own.gap < bound for own in history.candidates)


class IterationLimit(NamedTuple):
    most: int | None  # By default, as many as are worth their time.
    reason: StopReason = "iterations"

    def holds(self, history: History) -> bool:
        given = history.parameters
        is_light = history.queue_share <= given.light_queues
        budget = given.most_light_driving if is_light else given.most_driving
        affordable = budget / (history.driving or 1) - 1
        return history.runs + 1 > (self.most or min(given.most_iterations, affordable))


class TimeLimit(NamedTuple):
    deadline: float  # On the monotonic clock.
    reason: StopReason = "seconds"

    def holds(self, history: History) -> bool:
        return monotonic() >= self.deadline


Limit = IterationLimit | TimeLimit


def limits_of(options: Options) -> list[Limit]:
    """The clock runs from now."""
    deadline = monotonic() + (float("inf") if options.max_seconds is None else options.max_seconds)
    return [IterationLimit(options.iterations), TimeLimit(deadline)]


def stop_reason(history: History, limits: Sequence[Limit]) -> StopReason | None:
    rules: list[Converged | NoProgress | Limit] = [Converged(), NoProgress(), *limits]
    return next((rule.reason for rule in rules if history.runs and rule.holds(history)), None)
