"""What an assignment seeks: its costs, its measure of progress, and which routes it keeps."""

from typing import NamedTuple

from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.model.settings import Objective


class SystemOptimum(NamedTuple):
    """The least total time. Routes aim at greens, and pay for the delay that they cause."""

    memory: float
    headway_factor: float
    least_share: float
    finalists: int
    starts_blind: bool
    is_marginal: bool = True
    swinging_iterations: int = 0

    def score(self, mean_trip: float, gap: float) -> float:
        return mean_trip

    def open_gap(self, last: float, best: float) -> float:
        """Of those two relative gaps, the one that says how much is still to be gained."""
        return last


class UserEquilibrium(NamedTuple):
    """No driver gains by another route. Drivers know a light's mean wait, but not its phase."""

    memory: float
    # Routes swing about an equilibrium until the steps are small, and the gap lags behind.
    swinging_iterations: int
    headway_factor: float = 1
    least_share: float = 0
    finalists: int = 1  # They are compared by their trips, which says nothing of an equilibrium.
    starts_blind: bool = True
    is_marginal: bool = False

    def score(self, mean_trip: float, gap: float) -> float:
        """The seconds that the mean driver could save."""
        return mean_trip * gap

    def open_gap(self, last: float, best: float) -> float:
        return best


Goal = SystemOptimum | UserEquilibrium


def parameters_for(name: Objective, given: Parameters, trips: int, edges: int) -> Parameters:
    """An equilibrium is only reached by iterating, however large the demand."""
    return given.for_demand(trips, edges) if name == "system" else given


def goal_of(name: Objective, given: Parameters) -> Goal:
    if name == "user":
        return UserEquilibrium(given.user_memory, given.swinging_iterations)
    return SystemOptimum(
        given.memory, given.reserve, given.least_share, given.finalists, given.starts_blind
    )
