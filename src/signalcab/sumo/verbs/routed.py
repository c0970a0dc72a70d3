"""A demand with its routes, and all that is made of them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from signalcab.errors import NoRouteError
from signalcab.geometry import LoadMap
from signalcab.itinerary import Itinerary
from signalcab.sumo.formats.convergence import write_convergence
from signalcab.sumo.formats.edgedata import write_edge_data
from signalcab.sumo.formats.faults import Rejected
from signalcab.sumo.formats.routes import RoutesWriter
from signalcab.sumo.model.convergence import Convergence
from signalcab.sumo.model.edge_measures import edge_measures
from signalcab.sumo.model.loads import EdgeLoad, Simulated, Summary, summarised
from signalcab.sumo.model.settings import QUIET, TICKS_PER_SECOND, Options
from signalcab.sumo.model.trips import RoutedTrip, Vehicle
from signalcab.sumo.routing.atlas import load_map
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import trace_trip
from signalcab.sumo.scenario import Scenario, read_scenario
from signalcab.sumo.verbs.lookup import raise_fault_of, vehicle_index


def mean_seconds(ticks: Sequence[int]) -> float:
    return sum(ticks) / (len(ticks) or 1) / TICKS_PER_SECOND


class Routed(NamedTuple):
    scenario: Scenario
    trips: Sequence[RoutedTrip | None]  # For each of the demand's vehicles; None if it is left out.
    rejected: Sequence[Rejected]
    writer: RoutesWriter
    traffic_loads: list[EdgeLoad] | None = None  # None for vehicles that were routed alone.
    convergence: Convergence | None = None
    simulated: Simulated | None = None
    lone: int = 0

    def changed(self) -> Scenario:
        """As if the written routes were loaded in place of the route files."""
        scenario, usual = self.scenario, Options()
        kept = (
            "threads",
            "seed",
            "begin",
            "end",
            "junction_taz",
            "ignore_errors",
            "simulator",
            "sumo",
        )
        options = usual._replace(**{name: getattr(scenario.options, name) for name in kept})
        return read_scenario(
            scenario.scenery, scenario.graphs, (), options, QUIET, self.writer.as_read()
        )

    def write(self, path: str) -> None:
        options = self.scenario.options
        if options.edgedata_output:
            trips, roads = self._timed_trips(), self.scenario.roads
            begin = min((vehicle.depart for vehicle, _ in trips), default=0)
            span = begin, max((routed.arrive for _, routed in trips), default=0)
            measures = edge_measures(trips, roads)
            write_edge_data(options.edgedata_output, self.loads(), measures, span, roads)
        if options.convergence_output:
            iterations = self.convergence.iterations if self.convergence else ()
            write_convergence(options.convergence_output, iterations)
        self.writer.write(path)

    def summary(self) -> Summary:
        trips: list[int] = []
        given: list[int] = []
        for (_, depart, trip, _, _), routed in zip(
            self.scenario.demand.vehicles, self.trips, strict=True
        ):
            if routed:
                (given if trip.given else trips).append(routed.arrive - depart)
        copied = [entry for entry in self.scenario.demand.entries if entry.is_copied]
        passengers = sum(len(entry.aboard) for entry in self.scenario.demand.entries)
        counts = Summary(
            routed=len(trips),
            copied=len(copied) + passengers,
            kept_routes=sum(entry.has_route for entry in copied),
            left_out=len(self.rejected),
            routed_trip=self.simulated.routed_trip if self.simulated else mean_seconds(trips),
            driven_as_given=len(given),
            given_trip=self.simulated.given_trip if self.simulated else mean_seconds(given),
            convergence=self.convergence,
            simulated=self.simulated,
            lone=self.lone,
        )
        driving = len(trips) + len(given)
        return (
            counts
            if self.traffic_loads is None
            else summarised(counts, self.traffic_loads, driving, self.scenario.roads)
        )

    def loads(self) -> list[EdgeLoad]:
        if self.traffic_loads is None:
            from signalcab.sumo.assignment.loading import lone_loads

            return lone_loads(self.scenario.graphs, [routed for _, routed in self._timed_trips()])
        return self.traffic_loads

    def load_map(self) -> LoadMap:
        return load_map(self.scenario.roads, self.loads())

    def itineraries(self) -> Iterator[tuple[str, Itinerary]]:
        for index in self.scenario.demand.order:
            vehicle = self.scenario.demand.vehicles[index]
            if self.trips[index] and not vehicle.trip.given:
                yield vehicle.id, trace_trip(self.scenario.graphs, vehicle, self._timed(index))

    def itinerary(self, name: str) -> Itinerary:
        index = vehicle_index(self.scenario.demand, name)
        if not self.trips[index]:
            raise_fault_of(self.rejected, name)
        return trace_trip(
            self.scenario.graphs, self.scenario.demand.vehicles[index], self._timed(index)
        )

    def _timed_trips(self) -> list[tuple[Vehicle, RoutedTrip]]:
        trips = []
        for index in self.scenario.demand.order:
            if self.trips[index]:
                with suppress(NoRouteError):
                    trips.append((self.scenario.demand.vehicles[index], self._timed(index)))
        return trips

    def _timed(self, index: int) -> RoutedTrip:
        routed = self.trips[index]
        assert routed
        return (
            routed
            if routed.timetable
            else timed_alone(
                self.scenario.graphs, self.scenario.demand.vehicles[index], routed.path
            )
        )
