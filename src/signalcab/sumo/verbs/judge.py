"""The real sumo as the judge of a scenario."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from signalcab.sumo.scenario import Scenario

if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet
    from signalcab.sumo.simulation.results import Simulator


def judge_of(scenario: Scenario) -> "Callable[[Fleet], Simulator] | None":
    """What makes the real sumo drive this demand, if that was asked for."""
    if scenario.options.simulator != "sumo":
        return None
    from signalcab.sumo.formats.sumo_run import SumoFiles
    from signalcab.sumo.simulation.external import ExternalSimulator, find_sumo

    find_sumo()  # Before any long work.
    net_file, *additional = scenario.scenery.files
    files = SumoFiles(net_file, additional, scenario.demand)
    return partial(ExternalSimulator, scenario.roads, files=files, begin=scenario.options.begin)


def suggest_sumo(scenario: Scenario, may_lock_up: bool, note: Callable[[str], None]) -> None:
    if may_lock_up:
        reason = "the network is near locking up, where our simulation is least sure"
    elif scenario.demand.unmodelled or scenario.roads.unmodelled:
        reason = "our simulation lacks some of what these files use"
    else:
        return
    note(f"{reason}; --simulator sumo lets sumo itself check the result")
