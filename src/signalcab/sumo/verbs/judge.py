"""Which simulator judges a scenario, and when ours should not be trusted."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from signalcab.sumo.scenario import Scenario

if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet
    from signalcab.sumo.simulation.results import Simulator

_LOCKED_TELEPORTS = 5  # In one run. A few happen at any busy junction without lights.
_LOCKED_RATIO = 1.5  # Between two seeds' mean trips,
_LEAST_VEHICLES = 100  # with enough vehicles that no single driver explains it.


def judge_of(scenario: Scenario) -> "Callable[[Fleet], Simulator] | None":
    """What makes the real sumo drive this demand, if that was asked for."""
    if scenario.options.simulator != "sumo":
        return None
    from signalcab.sumo.formats.sumo_run import SumoFiles
    from signalcab.sumo.simulation.external import ExternalSimulator, find_sumo

    find_sumo()  # Before any long work.
    files = SumoFiles(scenario.scenery, scenario.demand)
    return lambda fleet: ExternalSimulator(scenario.roads, fleet, scenario.options, files)


def suggest_sumo(
    scenario: Scenario,
    trips: Sequence[float],
    teleports: Sequence[int],
    note: Callable[[str], None],
) -> None:
    """From each seed's mean trip and teleports."""
    if scenario.options.simulator == "sumo" or not trips:
        return
    is_large = len(scenario.demand.vehicles) >= _LEAST_VEHICLES
    locks_up = "so the network is near locking up, where our simulation is least sure"
    if max(teleports) >= _LOCKED_TELEPORTS:
        reason = f"{max(teleports)} vehicles were teleported in one run, {locks_up}"
    elif is_large and max(trips) > _LOCKED_RATIO * min(trips):
        reason = f"the seeds give trips from {min(trips):.0f} to {max(trips):.0f} s, {locks_up}"
    elif scenario.demand.unmodelled or scenario.roads.unmodelled:
        reason = "our simulation lacks some of what these files use"
    else:
        return
    note(f"{reason}; --simulator sumo lets sumo itself check the result")
