"""Finds the trip that a user names."""

from collections.abc import Sequence

from signalcab.dispatch.journey import Journey
from signalcab.errors import SignalcabError, excerpt
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.faults import Rejected
from signalcab.sumo.routing.alone import lone_journey
from signalcab.sumo.scenario import Scenario


def sole_trip(scenario: Scenario) -> str | None:
    """The id of the only trip that is to be routed, or else of the only vehicle."""
    demand = scenario.demand
    ids = [v.id for v in demand.vehicles if not v.trip.given] or [v.id for v in demand.vehicles]
    return ids[0] if len(ids) == 1 and not demand.rejected else None


def checked_trip(scenario: Scenario, name: str | None) -> str:
    """Refuses a name that is no trip's, with that trip's own fault if it was left out."""
    demand = scenario.demand
    ids = [demand.vehicles[k].id for k in demand.order]
    if name is not None and name in ids:
        return name
    if demand.rejected and not ids:
        raise demand.rejected[0][1]
    if name is not None:
        raise_fault_of(demand.rejected, name)
    if any(entry.name == name and not entry.vehicles for entry in demand.entries):
        raise SignalcabError(f"--trip: {excerpt(name)} is no vehicle")
    choices = ", ".join(map(excerpt, ids[:5])) + ", ..." * (len(ids) > 5)
    problem = "say which trip to show" if name is None else f"no trip has the id {excerpt(name)}"
    raise SignalcabError(f"--trip: {problem} (the route files have {choices or 'none'})")


def journey_of(scenario: Scenario, name: str) -> Journey:
    demand = scenario.demand
    return lone_journey(scenario.graphs, demand.vehicles[vehicle_index(demand, name)])


def vehicle_index(demand: Demand, name: str) -> int:
    return next(k for k, vehicle in enumerate(demand.vehicles) if vehicle.id == name)


def raise_fault_of(rejected: Sequence[Rejected], name: str) -> None:
    for element_id, error in rejected:
        if element_id in (name, name.rpartition(".")[0]):  # The vehicle's own, or its flow's.
            raise error
