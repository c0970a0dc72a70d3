"""How far an assignment got."""

from typing import NamedTuple

from signalcab.sumo.model.settings import Objective


class Iteration(NamedTuple):
    """One simulation of all routes, and the change of routes that followed it."""

    mean_trip: float  # Seconds.
    gap: float  # The share of their cost that vehicles would save by their best routes.
    moved: float  # The share of the vehicles to be routed that then changed their route.
    teleports: int


class Convergence(NamedTuple):
    objective: Objective
    iterations: tuple[Iteration, ...]
    gap: float  # That of the routes chosen, which need not be the last.
    has_converged: bool
