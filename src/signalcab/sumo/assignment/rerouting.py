"""Seeks each vehicle's cheapest believable route under the present link costs."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from math import sqrt
from typing import NamedTuple, TypeVar

from signalcab.errors import InputError
from signalcab.sumo.assignment.heuristic_weight import extra_weight, usual_weight
from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.model.loops import with_direct_turns, without_loops
from signalcab.sumo.model.settings import TICKS_PER_SECOND, Options, Report
from signalcab.sumo.model.trips import Path, RoutedTrip, Vehicle
from signalcab.sumo.routing.batches import route_each
from signalcab.sumo.routing.graph import Graph, Graphs, Outlook
from signalcab.sumo.routing.legs import cost_along, find_route
from signalcab.sumo.routing.tables import Delays

_BLIND = 1000.0  # A spread at which every light costs its mean wait.
_Found = TypeVar("_Found")


class Offer(NamedTuple):
    """A vehicle's best path, with the cost of its present one and what it would save, in ticks."""

    path: Path
    present_cost: float
    gain: float


class RouteChoice:
    def __init__(
        self, graphs: Graphs, options: Options, parameters: Parameters, report: Report
    ) -> None:
        self.roads, self._parameters = graphs.roads, parameters
        self.graph_of = cache(graphs.__getitem__)  # Every iteration needs them all.
        self._graphs, self._options, self._report = graphs, options, report

    def first_routes(
        self, vehicles: Sequence[Vehicle], indices: Sequence[int], delays: Delays, is_blind: bool
    ) -> Iterator[tuple[int, RoutedTrip | InputError]]:
        """On busy streets they should be blind to the phases: all would aim at the same greens."""

        def route(graph: Graph, index: int, outlook: Outlook) -> RoutedTrip:
            return self._believable(graph, vehicles[index], outlook)

        return self._each(vehicles, indices, delays, is_blind, route, "Routing")

    def offers(
        self,
        vehicles: Sequence[Vehicle],
        indices: Sequence[int],
        delays: Delays,
        paths: Sequence[Path],
        enters: Sequence[int],
        stage: str,
    ) -> Iterator[tuple[int, Offer]]:
        """`enters` are the ticks at which the vehicles last got onto the road."""

        def offer(graph: Graph, index: int, outlook: Outlook) -> Offer:
            vehicle, present = vehicles[index], paths[index]
            if enters[index] >= vehicle.depart + TICKS_PER_SECOND:
                vehicle = vehicle._replace(depart=enters[index])
            path = self._believable(graph, vehicle, outlook).path
            cost = cost_along(graph, vehicle, present, outlook)
            if path == present:
                return Offer(present, cost, 0)
            return Offer(path, cost, max(cost - cost_along(graph, vehicle, path, outlook), 0))

        found = self._each(vehicles, indices, delays, not delays.by_phase, offer, stage)
        return ((index, offer) for index, offer in found if isinstance(offer, Offer))

    def _believable(self, graph: Graph, vehicle: Vehicle, outlook: Outlook) -> RoutedTrip:
        found = find_route(self._graphs, graph, vehicle, outlook)
        if self._options.remove_loops:
            return found._replace(path=without_loops(found.path, vehicle.trip, graph.roads))
        direct = with_direct_turns(found.path, vehicle.trip, graph.roads)
        if direct is found.path:
            return found
        round_about, straight = (
            cost_along(graph, vehicle, p, outlook) for p in (found.path, direct)
        )
        is_worth_it = straight - round_about > self._parameters.loop_gain * TICKS_PER_SECOND
        if is_worth_it and len(set(found.path.edges)) == len(found.path.edges):
            return found
        return found if straight == float("inf") else found._replace(path=direct)

    def _each(
        self,
        vehicles: Sequence[Vehicle],
        indices: Sequence[int],
        delays: Delays,
        is_blind: bool,
        work: Callable[[Graph, int, Outlook], _Found],
        stage: str,
    ) -> Iterator[tuple[int, _Found | InputError]]:
        def outlook(graph: Graph, index: int, extra: float, tally: list[int] | None) -> Outlook:
            kind = vehicles[index].trip.kind
            # An even spread with the drivers' standard deviation reaches this far either way.
            spread = _BLIND if is_blind else sqrt(3) * kind.speed_deviation / kind.speed_factor
            return Outlook(
                delays, spread, usual_weight(graph, is_blind, self._parameters) + extra, tally
            )

        def effort(index: int, extra: float) -> int:
            graph = self.graph_of(vehicles[index].trip.kind.traffic_profile)
            tally: list[int] = []
            with suppress(InputError):
                work(graph, index, outlook(graph, index, extra, tally))
            return sum(tally)

        extra = extra_weight(
            indices, len(vehicles), len(self._graphs.roads.edges), effort, self._parameters
        )
        return route_each(
            indices,
            lambda index: vehicles[index].trip.kind.traffic_profile,
            self.graph_of,
            lambda graph, index: work(graph, index, outlook(graph, index, extra, None)),
            self._options.threads,
            lambda done: self._report(stage, done, len(indices)),
        )
