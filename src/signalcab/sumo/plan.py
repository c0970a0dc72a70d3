"""A demand with its routes: the pipeline from route files to all that is made of them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from signalcab.dispatch.journey import Journey
from signalcab.errors import InputError, SignalcabError, excerpt
from signalcab.geometry import LoadMap
from signalcab.itinerary import Itinerary
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.edgedata import write_edge_data
from signalcab.sumo.formats.network import Scenery
from signalcab.sumo.formats.routes import RoutesWriter
from signalcab.sumo.model.loads import EdgeLoad, Summary, overload_warning, summarised
from signalcab.sumo.model.settings import Options, Report
from signalcab.sumo.model.trips import RoutedTrip
from signalcab.sumo.routing.alone import lone_journey, route_alone
from signalcab.sumo.routing.atlas import load_map
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.timing import timed_alone
from signalcab.sumo.routing.tracing import trace_trip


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
        self._graphs = graphs
        self._options = options
        self._listener = listener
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

    def route(self) -> None:
        demand, options = self._demand, self._options
        vehicles = [demand.vehicles[k] for k in self._order]
        wanted = [k for k, vehicle in enumerate(vehicles) if not vehicle.trip.given]
        report = self._listener.report
        if options.alone or options.write_trips:
            for index, found in route_alone(
                self._graphs,
                vehicles,
                wanted,
                options,
                lambda done: report("Routing", done, len(wanted)),
            ):
                if isinstance(found, InputError):
                    self._leave_out(index, found)
                else:
                    self._routed[self._order[index]] = found
            return
        # Loading the traffic model takes as long as routing a small demand alone.
        from signalcab.sumo.traffic.assignment import Assignment

        timed, self._loads = Assignment(self._graphs, vehicles, options, report).run(
            self._leave_out
        )
        for index, routed in timed.items():
            self._routed[self._order[index]] = routed
        if warning := overload_warning(self._loads, self._graphs.roads):
            self._listener.warn(warning)

    def write(self, path: str) -> None:
        writer = RoutesWriter(self._demand, self._routed, self._options)
        if self._options.edgedata_output:
            times = [
                t
                for k, r in enumerate(self._routed)
                if r
                for t in (self._demand.vehicles[k].depart, r.arrive)
            ]
            span = (min(times, default=0), max(times, default=0))
            write_edge_data(self._options.edgedata_output, self.loads(), span, self._graphs.roads)
        writer.write(path)

    def summary(self) -> Summary:
        vehicles = self._demand.vehicles
        trips = [
            routed.arrive - vehicle.depart
            for vehicle, routed in zip(vehicles, self._routed, strict=True)
            if routed and not vehicle.trip.given
        ]
        copied = [entry for entry in self._demand.entries if entry.is_copied]
        passengers = sum(len(entry.aboard) for entry in self._demand.entries)
        counts = Summary(
            routed=len(trips),
            copied=len(copied) + passengers,
            kept_routes=sum(entry.element.tag in ("vehicle", "flow") for entry in copied),
            left_out=len(self._demand.rejected),
            total_ticks=sum(trips),
        )
        driving = sum(map(bool, self._routed))
        return (
            counts
            if self._loads is None
            else summarised(counts, self._loads, driving, self._graphs.roads)
        )

    def loads(self) -> list[EdgeLoad]:
        if self._loads is None:
            from signalcab.sumo.traffic.loading import lone_loads

            return lone_loads(
                self._graphs, (self._timed(k) for k in self._order if self._routed[k])
            )
        return self._loads

    def load_map(self) -> LoadMap:
        return load_map(self._graphs.roads, self.loads())

    def itineraries(self) -> Iterator[tuple[str, Itinerary]]:
        for index in self._order:
            vehicle = self._demand.vehicles[index]
            if self._routed[index] and not vehicle.trip.given:
                yield vehicle.id, trace_trip(self._graphs, vehicle, self._timed(index))

    def sole_trip(self) -> str | None:
        """The id of the only trip, if there is just one."""
        ids = self._trip_ids()
        return ids[0] if len(ids) == 1 and not self._demand.rejected else None

    def check_trip(self, name: str | None) -> None:
        """Refuses a name that is no trip's, with that trip's own fault if it was left out."""
        ids = self._trip_ids()
        if name in ids:
            return
        self._raise_fault_of(name, is_any=not ids)
        if any(
            entry.element.attributes["id"] == name
            for entry in self._demand.entries
            if entry.is_copied
        ):
            raise SignalcabError(
                f"--trip: {excerpt(name)} is no vehicle, or has a route already (see --reroute)"
            )
        choices = ", ".join(map(excerpt, ids[:5])) + ", ..." * (len(ids) > 5)
        problem = (
            "say which trip to show" if name is None else f"no trip has the id {excerpt(name)}"
        )
        raise SignalcabError(f"--trip: {problem} (the route files have {choices or 'none'})")

    def itinerary(self, name: str) -> Itinerary:
        index = self._index_of(name)
        if not self._routed[index]:
            self._raise_fault_of(name, is_any=False)
        return trace_trip(self._graphs, self._demand.vehicles[index], self._timed(index))

    def journey(self, name: str) -> Journey:
        return lone_journey(self._graphs, self._demand.vehicles[self._index_of(name)])

    def _index_of(self, name: str) -> int:
        return next(k for k, vehicle in enumerate(self._demand.vehicles) if vehicle.id == name)

    def _trip_ids(self) -> list[str]:
        vehicles = self._demand.vehicles
        return [vehicles[k].id for k in self._order if not vehicles[k].trip.given]

    def _raise_fault_of(self, name: str | None, is_any: bool) -> None:
        trip_or_flow = [] if name is None else [name, name.rpartition(".")[0]]
        for rejected, error in self._demand.rejected:
            if is_any or rejected in trip_or_flow:
                raise error

    def _timed(self, index: int) -> RoutedTrip:
        routed = self._routed[index]
        assert routed
        return (
            routed
            if routed.timetable
            else timed_alone(self._graphs, self._demand.vehicles[index], routed.path)
        )

    def _leave_out(self, index: int, error: InputError) -> None:
        self._demand.leave_out_vehicle(self._order[index], error)

    def _on_error(self, error: InputError) -> None:
        if not self._options.ignore_errors:
            raise error from None
        self._listener.warn(f"{error}; left out")
