"""How far an assignment got."""

from typing import Literal, NamedTuple

from signalcab.sumo.model.settings import Objective

StopReason = Literal["converged", "no progress", "iterations", "seconds"]
CONVERGED_GAP = 0.05


class Iteration(NamedTuple):
    """One simulation of all routes, and the change of routes that followed it."""

    mean_trip: float  # Seconds.
    relative_gap: float  # The share of their cost that vehicles would save by their best routes.
    share_moved: float  # Of the vehicles to be routed, those that then changed their route.
    teleports: int


class Convergence(NamedTuple):
    objective: Objective
    iterations: tuple[Iteration, ...]
    gap: float  # That of the routes chosen, which need not be the last.
    stop_reason: StopReason
