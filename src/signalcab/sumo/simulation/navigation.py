"""When vehicles ask for a new route, as sumo's rerouting device and its rerouters have it.

Which route they get is for the router to say.
"""

from array import array
from heapq import heapify, heappop, heappush
from random import Random

from signalcab.sumo.model.measures import RUNNING, WAITING
from signalcab.sumo.model.requests import Request, Router
from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.model.trips import Vehicle
from signalcab.sumo.simulation.fleet import Routes
from signalcab.sumo.simulation.results import Results
from signalcab.sumo.simulation.setup import RunSetup
from signalcab.sumo.simulation.step import Simulation

_BY_INDEX = ("leaves", "restarts", "red_waits", "held_up")


class Navigation:
    def __init__(
        self, setup: RunSetup, simulation: Simulation, results: Results, router: Router, seed: int
    ) -> None:
        self._setup, self._simulation, self._results = setup, simulation, results
        self._router, self._random = router, Random(seed)
        self._device, self._fleet = setup.settings.rerouting, setup.fleet
        self._paths = [*results.routes.paths]
        # When each vehicle with the device is next looked at.
        self._due = [
            (vehicle.depart, k)
            for k, vehicle in enumerate(self._fleet.vehicles)
            if self._has_device(k, vehicle)
        ]
        heapify(self._due)
        self._diversions = setup.layout.roads.diversions
        for edge in (edge for diversion in self._diversions for edge in diversion.triggers):
            simulation.recorder.is_watched[edge] = True

    @property
    def next_time(self) -> int:
        return self._due[0][0] if self._due else NEVER

    def serve(self, now: int) -> None:
        recorder = self._simulation.recorder
        if self.next_time <= now or recorder.passing_count:
            self._simulation.travel_times.refresh()
        while self.next_time <= now:
            self._look_at(heappop(self._due)[1], now)
        for index in recorder.passing[: recorder.passing_count]:
            self._divert(index, now)
        recorder.passing_count = 0

    def finish(self) -> None:
        """Put the routes that were driven, and their times, into the results."""
        vehicles, results = self._simulation.vehicles, self._results
        spans = [*map(slice, vehicles.first_indices, vehicles.end_indices)]
        for name in _BY_INDEX:
            values = memoryview(getattr(self._simulation.recorder, name))
            setattr(results, name, array(values.format, b"".join([values[span] for span in spans])))
        results.routes = Routes(self._fleet, self._paths, self._setup.layout.roads, results.routes)

    def _has_device(self, index: int, vehicle: Vehicle) -> bool:
        device, own = self._device, vehicle.trip.kind.has_rerouting
        if not vehicle.trip.given or vehicle.id in device.explicit:
            return True
        if own is not None:
            return own
        if device.is_deterministic:
            return int((index + 1) * device.probability) > int(index * device.probability)
        return device.probability > 0 and self._random.random() < device.probability

    def _look_at(self, index: int, now: int) -> None:
        device, fate = self._device, self._results.fates[index]
        if fate == WAITING:
            is_first = index >= self._simulation.insertion.next_to_depart
            if is_first or device.pre_period:
                self._reroute(index, now, frozenset())
            if wait := min(filter(None, (device.pre_period, device.period)), default=0):
                heappush(self._due, (now + wait, index))
        elif fate == RUNNING and device.period:
            driven = now - self._results.enters[index]
            if (
                driven >= device.period
                and driven % device.period < self._setup.settings.step_length
            ):
                self._reroute(index, now, frozenset())
            heappush(self._due, (now + device.period - driven % device.period, index))

    def _divert(self, index: int, now: int) -> None:
        vehicles = self._simulation.vehicles
        passed = vehicles.route_indices[index] - vehicles.first_indices[index]
        edges = self._paths[index].edges
        for diversion in self._diversions if self._results.fates[index] == RUNNING else ():
            if (
                diversion.begin <= now < diversion.end
                and edges[passed] in diversion.triggers
                and not diversion.closed.isdisjoint(edges[passed + 1 :])
                and self._random.random() < diversion.probability
            ):
                return self._reroute(index, now, diversion.closed)

    def _reroute(self, index: int, now: int, avoided: frozenset[int]) -> None:
        simulation, network, path = self._simulation, self._setup.network, self._paths[index]
        vehicles = simulation.vehicles
        kept = vehicles.route_indices[index] - vehicles.first_indices[index]
        lane, position = vehicles.lanes[index], vehicles.positions[index]
        stops_made = vehicles.next_stops[index] - vehicles.first_stops[index]
        has_stop_here = kept in path.stop_indices[stops_made:]
        if (
            lane >= 0
            and not has_stop_here
            and (
                lane >= network.road_lanes
                or vehicles.braking[index] > network.lane_lengths[lane] - position
            )
        ):  # It can no longer take another turn.
            kept, position = kept + 1, 0
        if kept >= len(path.edges) - 1:
            return
        request = Request(
            self._fleet.vehicles[index], path, kept, position, stops_made, now, avoided
        )
        found = self._router(request, simulation.travel_times.ticks)
        if found and found != path:
            self._paths[index] = found
            simulation.set_route(index, array("i", found.edges), found.stop_indices)
