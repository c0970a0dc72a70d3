"""What persons have to do, as far as that bears on vehicles."""

from typing import NamedTuple

from signalcab.sumo.model.trips import Place
from signalcab.sumo.model.vehicle_types import VehicleType


class Walk(NamedTuple):
    places: tuple[Place, ...]  # It takes the shortest way from each to the next.


class Ride(NamedTuple):
    start: Place
    goal: Place
    lines: frozenset[str]  # Lines, ids of vehicles, or "ANY".


class Pause(NamedTuple):
    duration: int
    until: int


class Cross(NamedTuple):
    """Part of a walk that has been routed: so many metres, and then over a crossing if any."""

    metres: float
    crossing: str = ""
    is_backward: bool = False  # Against the direction of the crossing's shape.


Stage = Walk | Ride | Pause | Cross


class Plan(NamedTuple):
    kind: VehicleType
    stages: tuple[Stage, ...]


class Person(NamedTuple):
    depart: int
    plan: Plan
