"""What a demand does to each street."""

from collections import defaultdict
from typing import NamedTuple

from signalcab.errors import excerpt
from signalcab.sumo.model.convergence import Convergence
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import SimulatorName

_MOST_NAMED = 3
_OVERLOADED_SECONDS = 120  # A mean queue that outlasts the longest usual cycle of a light.


class EdgeLoad(NamedTuple):
    """Totals over all vehicles. Times are seconds."""

    edge: int
    vehicles: int
    driving: float
    red: float
    queue: float  # Lost to other vehicles on the edge.
    entry: float  # Spent waiting to depart onto it.
    teleports: int

    @property
    def delay(self) -> float:
        return self.red + self.queue + self.entry


class Simulated(NamedTuple):
    """The runs from which the mean trips of a routing come."""

    seeds: range
    simulator: SimulatorName
    mean_trips: tuple[float, ...]  # Seconds, of all vehicles, for each seed.
    teleports: tuple[int, ...]
    routed_trip: float  # Seconds, over all seeds: of those that we routed,
    given_trip: float  # and of those that kept their routes.


class Summary(NamedTuple):
    routed: int
    copied: int
    kept_routes: int  # Of those copied, the vehicles and flows.
    left_out: int
    routed_trip: float  # The mean, in seconds.
    driven_as_given: int = 0  # Vehicles that keep their routes,
    given_trip: float = 0  # and their mean trip.
    # In traffic: the mean seconds of each vehicle on the road, and the seconds lost at junctions.
    red: float | None = None
    queue: float = 0
    worst_junctions: tuple[tuple[str, float], ...] = ()
    convergence: Convergence | None = None
    simulated: Simulated | None = None  # None if all times are those of a lone vehicle.
    lone: int = 0  # Otherwise, the vehicles that meet nobody and are written with such times.


def worst_junctions(loads: list[EdgeLoad], roads: Roads, most: int) -> list[tuple[str, float]]:
    """Their ids, each with the seconds that all vehicles lose on the edges that lead into it."""
    lost: defaultdict[str, float] = defaultdict(float)
    for load in loads:
        lost[roads.edges[load.edge].end] += load.delay
    return sorted((item for item in lost.items() if item[1] >= 1), key=lambda item: -item[1])[:most]


def summarised(counts: Summary, loads: list[EdgeLoad], vehicles: int, roads: Roads) -> Summary:
    worst = worst_junctions(loads, roads, _MOST_NAMED)
    return counts._replace(
        red=sum(load.red for load in loads) / (vehicles or 1),
        queue=sum(load.queue + load.entry for load in loads) / (vehicles or 1),
        worst_junctions=tuple((roads.junction_name(at), time) for at, time in worst),
    )


def overload_warning(loads: list[EdgeLoad], roads: Roads) -> str:
    """Empty if the network carries the demand."""
    jammed = [
        load
        for load in loads
        if load.teleports or load.queue + load.entry > _OVERLOADED_SECONDS * load.vehicles
    ]
    jammed.sort(key=lambda load: -(load.queue + load.entry))
    places = [
        f"edge {excerpt(roads.edges[load.edge].id)} before "
        f"{roads.junction_name(roads.edges[load.edge].end)} "
        f"({load.vehicles} vehicles queue {(load.queue + load.entry) / load.vehicles:.0f} s each)"
        for load in jammed[:_MOST_NAMED]
    ]
    if not jammed:
        return ""
    more = f", and {len(jammed) - len(places)} more edges" * (len(jammed) > len(places))
    stuck = sum(load.teleports for load in loads)
    teleports = f"; about {stuck} would stand so long that sumo teleports them" * bool(stuck)
    return f"the network cannot carry this demand at {', '.join(places)}{more}{teleports}"
