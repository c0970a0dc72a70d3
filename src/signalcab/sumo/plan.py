"""A demand with its routes: the pipeline from route files to all that is made of them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from functools import partial
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from signalcab.dispatch.journey import Journey
from signalcab.errors import InputError, NoRouteError, SignalcabError, excerpt
from signalcab.geometry import LoadMap
from signalcab.itinerary import Itinerary
from signalcab.sumo.formats.convergence import write_convergence
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.edgedata import write_edge_data
from signalcab.sumo.formats.network import Scenery
from signalcab.sumo.formats.routes import RoutesWriter
from signalcab.sumo.model.convergence import Convergence
from signalcab.sumo.model.edge_measures import edge_measures
from signalcab.sumo.model.loads import EdgeLoad, Summary, overload_warning, summarised
from signalcab.sumo.model.settings import Options, Report
from signalcab.sumo.model.trips import Path, RoutedTrip, Vehicle
from signalcab.sumo.routing.alone import lone_journey, route_alone
from signalcab.sumo.routing.atlas import load_map
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.timing import is_too_fast, timed_alone
from signalcab.sumo.routing.tracing import trace_trip

if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet
    from signalcab.sumo.simulation.results import Simulator


class Listener(NamedTuple):
    note: Callable[[str], None]
    warn: Callable[[str], None]
    report: Report = lambda stage, done, total: None


class Plan:
    """A fault raises `InputError`, or with `ignore_errors` is a warning and is left out."""

    def __init__(
        self,
        scenery: Scenery,
        graphs: Graphs,
        route_files: list[str],
        options: Options,
        listener: Listener,
    ) -> None:
        self.graphs, self._files = graphs, scenery.files
        self.options = options
        self.listener = listener
        self._demand = demand = Demand(
            scenery,
            route_files,
            options,
            listener.note,
            self._on_error,
            lambda done, total: listener.report("Reading", done, total),
        )
        # Those to be routed, by departure and by their order in the files among equals.
        departs = [vehicle.depart for vehicle in demand.vehicles]
        self._order = sorted(range(len(departs)), key=departs.__getitem__)
        self._routed: list[RoutedTrip | None] = [None] * len(demand.vehicles)
        self._loads: list[EdgeLoad] | None = None
        self._convergence: Convergence | None = None

    @property
    def has_trips(self) -> bool:
        return not all(vehicle.trip.given for vehicle in self._demand.vehicles)

    def variant(self, graphs: Graphs, options: Options, listener: Listener) -> "Plan":
        """The same demand, not yet routed. Its faults still go to this plan's listener."""
        other = copy(self)
        other.graphs, other.options, other.listener = graphs, options, listener
        other._routed = [None] * len(self._routed)
        return other

    def driven(self) -> tuple[list[Vehicle], list[Path]]:
        """Those that have a route so far, by departure, and their routes."""
        pairs = [
            (vehicle, path)
            for k in self._order
            for vehicle, routed in [(self._demand.vehicles[k], self._routed[k])]
            if (path := routed.path if routed else vehicle.trip.given)
        ]
        return [vehicle for vehicle, _ in pairs], [path for _, path in pairs]

    def route(self) -> None:
        vehicles = [self._demand.vehicles[k] for k in self._order]
        if self.options.alone and self.options.simulator == "sumo":
            raise InputError("--alone simulates nothing, so it cannot go with --simulator sumo")
        if self.options.alone or self.options.write_trips:
            self._route_alone(vehicles)
        else:
            self._route_in_traffic(vehicles)
        self._check_depart_speeds()

    def _route_alone(self, vehicles: list[Vehicle]) -> None:
        wanted = [k for k, vehicle in enumerate(vehicles) if not vehicle.trip.given]
        if self.graphs.roads.preferences and self.options.alone:
            self.listener.note("--alone gives the earliest arrival, so <preference> is ignored")

        def progress(done: int) -> None:
            self.listener.report("Routing", done, len(wanted))

        for index, found in route_alone(self.graphs, vehicles, wanted, self.options, progress):
            if isinstance(found, InputError):
                self._leave_out(index, found)
            else:
                self._routed[self._order[index]] = found
        for index, vehicle in zip(self._order, vehicles, strict=True):
            if path := vehicle.trip.given:
                self._routed[index] = RoutedTrip(path, vehicle.depart)
                with suppress(NoRouteError):  # sumo will teleport it past a light that stays red.
                    self._routed[index] = timed_alone(self.graphs, vehicle, path)

    def _route_in_traffic(self, vehicles: list[Vehicle]) -> None:
        # Loading the traffic model takes as long as routing a small demand alone.
        from signalcab.sumo.assignment.solve import Assignment

        judge = self.judge()
        assignment = Assignment(self.graphs, self.options, self.listener.report, judge)
        timed, self._loads, self._convergence, may_lock_up = assignment.run(
            vehicles, self._leave_out
        )
        for index, routed in timed.items():
            self._routed[self._order[index]] = routed
        if warning := overload_warning(self._loads, self.graphs.roads):
            self.listener.warn(warning)
        if timed and not judge:
            self.suggest_sumo(may_lock_up or bool(warning))

    def judge(self) -> "Callable[[Fleet], Simulator] | None":
        """What makes the real sumo drive this demand, if that was asked for."""
        if self.options.simulator != "sumo":
            return None
        from signalcab.sumo.formats.sumo_run import SumoFiles
        from signalcab.sumo.simulation.external import ExternalSimulator, find_sumo

        find_sumo()  # Before any long work.
        files = SumoFiles(self._files[0], self._files[1:], self._demand)
        return partial(ExternalSimulator, self.graphs.roads, files=files, begin=self.options.begin)

    def suggest_sumo(self, may_lock_up: bool) -> None:
        if may_lock_up:
            reason = "the network is near locking up, where our simulation is least sure"
        elif self._demand.unmodelled or self.graphs.roads.unmodelled:
            reason = "our simulation lacks some of what these files use"
        else:
            return
        self.listener.note(f"{reason}; --simulator sumo lets sumo itself check the result")

    def _check_depart_speeds(self) -> None:
        names = [
            vehicle.id
            for vehicle, routed in zip(self._demand.vehicles, self._routed, strict=True)
            if routed
            and 0 < vehicle.trip.depart_speed < inf
            and is_too_fast(self.graphs.roads, vehicle, routed.path)
        ]
        if names:
            others = f" and {len(names) - 1} more" * (len(names) > 1)
            self.listener.warn(
                f"vehicle {excerpt(names[0])}{others}: departSpeed is too high to slow down for "
                "the lane ahead, so sumo will not insert it"
            )

    def write(self, path: str) -> None:
        writer = RoutesWriter(self._demand, self._routed, self.options)
        if self.options.edgedata_output:
            trips, roads = self._timed_trips(), self.graphs.roads
            begin = min((vehicle.depart for vehicle, _ in trips), default=0)
            span = begin, max((routed.arrive for _, routed in trips), default=0)
            measures = edge_measures(trips, roads)
            write_edge_data(self.options.edgedata_output, self.loads(), measures, span, roads)
        if self.options.convergence_output:
            iterations = self._convergence.iterations if self._convergence else ()
            write_convergence(self.options.convergence_output, iterations)
        writer.write(path)

    def summary(self) -> Summary:
        vehicles = self._demand.vehicles
        trips, given = (
            [
                routed.arrive - vehicle.depart
                for vehicle, routed in zip(vehicles, self._routed, strict=True)
                if routed and bool(vehicle.trip.given) == is_given
            ]
            for is_given in (False, True)
        )
        copied = [entry for entry in self._demand.entries if entry.is_copied]
        passengers = sum(len(entry.aboard) for entry in self._demand.entries)
        counts = Summary(
            routed=len(trips),
            copied=len(copied) + passengers,
            kept_routes=sum(entry.has_route for entry in copied),
            left_out=len(self._demand.rejected),
            total_ticks=sum(trips),
            driven_as_given=len(given),
            given_ticks=sum(given),
            convergence=self._convergence,
        )
        driving = sum(map(bool, self._routed))
        return (
            counts
            if self._loads is None
            else summarised(counts, self._loads, driving, self.graphs.roads)
        )

    def loads(self) -> list[EdgeLoad]:
        if self._loads is None:
            from signalcab.sumo.assignment.loading import lone_loads

            return lone_loads(self.graphs, [routed for _, routed in self._timed_trips()])
        return self._loads

    def load_map(self) -> LoadMap:
        return load_map(self.graphs.roads, self.loads())

    def itineraries(self) -> Iterator[tuple[str, Itinerary]]:
        for index in self._order:
            vehicle = self._demand.vehicles[index]
            if self._routed[index] and not vehicle.trip.given:
                yield vehicle.id, trace_trip(self.graphs, vehicle, self._timed(index))

    def sole_trip(self) -> str | None:
        """The id of the only trip that is to be routed, or else of the only vehicle."""
        ids = [v.id for v in self._demand.vehicles if not v.trip.given] or self._trip_ids()
        return ids[0] if len(ids) == 1 and not self._demand.rejected else None

    def check_trip(self, name: str | None) -> None:
        """Refuses a name that is no trip's, with that trip's own fault if it was left out."""
        ids = self._trip_ids()
        if name in ids:
            return
        self._raise_fault_of(name, is_any=not ids)
        if any(entry.name == name and not entry.vehicles for entry in self._demand.entries):
            raise SignalcabError(f"--trip: {excerpt(name)} is no vehicle")
        choices = ", ".join(map(excerpt, ids[:5])) + ", ..." * (len(ids) > 5)
        problem = (
            "say which trip to show" if name is None else f"no trip has the id {excerpt(name)}"
        )
        raise SignalcabError(f"--trip: {problem} (the route files have {choices or 'none'})")

    def itinerary(self, name: str) -> Itinerary:
        index = self._index_of(name)
        if not self._routed[index]:
            self._raise_fault_of(name, is_any=False)
        return trace_trip(self.graphs, self._demand.vehicles[index], self._timed(index))

    def journey(self, name: str) -> Journey:
        return lone_journey(self.graphs, self._demand.vehicles[self._index_of(name)])

    def _index_of(self, name: str) -> int:
        return next(k for k, vehicle in enumerate(self._demand.vehicles) if vehicle.id == name)

    def _trip_ids(self) -> list[str]:
        return [self._demand.vehicles[k].id for k in self._order]

    def _raise_fault_of(self, name: str | None, is_any: bool) -> None:
        trip_or_flow = [] if name is None else [name, name.rpartition(".")[0]]
        for rejected, error in self._demand.rejected:
            if is_any or rejected in trip_or_flow:
                raise error

    def _timed_trips(self) -> list[tuple[Vehicle, RoutedTrip]]:
        trips = []
        for index in self._order:
            if self._routed[index]:
                with suppress(NoRouteError):
                    trips.append((self._demand.vehicles[index], self._timed(index)))
        return trips

    def _timed(self, index: int) -> RoutedTrip:
        routed = self._routed[index]
        assert routed
        return (
            routed
            if routed.timetable
            else timed_alone(self.graphs, self._demand.vehicles[index], routed.path)
        )

    def _leave_out(self, index: int, error: InputError) -> None:
        self._demand.leave_out_vehicle(self._order[index], error)

    def _on_error(self, error: InputError) -> None:
        if not self.options.ignore_errors:
            raise error from None
        self.listener.warn(f"{error}; left out")
