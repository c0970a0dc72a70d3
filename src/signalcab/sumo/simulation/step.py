# cython: infer_types=True
"""One step of the simulation: its phases, in order."""

from __future__ import annotations

from random import Random

from signalcab.sumo.model.measures import RUNNING, WAITING
from signalcab.sumo.simulation.driving.driving import Driving
from signalcab.sumo.simulation.driving.insertion import Insertion
from signalcab.sumo.simulation.driving.movement import Movement
from signalcab.sumo.simulation.driving.stops import Stops
from signalcab.sumo.simulation.fleet import grown
from signalcab.sumo.simulation.junctions.right_of_way import RightOfWay
from signalcab.sumo.simulation.lane_changing.changes import LaneChanges
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.persons.crossings import Crossings
from signalcab.sumo.simulation.persons.persons import Persons
from signalcab.sumo.simulation.recording.meter import Meter
from signalcab.sumo.simulation.recording.recorder import Recorder
from signalcab.sumo.simulation.recording.travel_times import TravelTimes
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable, Sequence

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.results import Results
    from signalcab.sumo.simulation.setup import RunSetup


class Simulation:
    """One run. `replacements` run in place of their lights' own programs."""

    def __init__(
        self,
        setup: RunSetup,
        replacements: Sequence[Program],
        results: Results,
        seed: int,
        is_routed: bool,
    ) -> None:
        network, fleet = setup.network, setup.fleet
        is_measured = bool(results.measures.time_losses)
        self.vehicles = vehicles = Vehicles(network, fleet, results.routes, seed, setup.settings)
        self.vehicles.now = self.vehicles.steps_in(setup.begin)
        self.route_lanes = route_lanes = RouteLanes(setup, vehicles)
        self.lanes = lanes = Lanes(network, vehicles, route_lanes)
        self.lights = lights = Lights(setup, replacements, vehicles, lanes, is_measured)
        self.meter = meter = Meter(network, vehicles, lanes, results.measures, is_measured)
        self.recorder = recorder = Recorder(network, fleet, vehicles, lanes, lights, meter, results)
        self.insertion = Insertion(
            network, fleet, vehicles, lanes, route_lanes, recorder, lights.blocks
        )
        stops = Stops(fleet, vehicles, lanes, route_lanes, self.insertion, recorder)
        crossings = Crossings(setup, vehicles, lanes, lights)
        self.persons = Persons(
            setup.crowd, vehicles, stops, lights, crossings, results, Random(seed)
        )
        self.right_of_way = right_of_way = RightOfWay(setup, vehicles, lanes, route_lanes, lights)
        self.driving = Driving(
            network, vehicles, lanes, route_lanes, lights, right_of_way, crossings
        )
        self.movement = Movement(
            network, vehicles, lanes, right_of_way, self.insertion, stops, recorder, meter
        )
        self.lane_changes = LaneChanges(setup, vehicles, lanes, route_lanes)
        self.travel_times = TravelTimes(network, vehicles, lanes, setup.layout, is_routed)
        self.route_room = len(results.routes.edges)  # The route indices that are taken.
        standstill = self.vehicles.steps_in(1000 * PARAMETERS.longest_standstill)
        self.longest_standstill = standstill if self.movement.longest_wait > 2**40 else 2**60

    def advance(
        self,
        effort: cython.longlong,
        until: cython.longlong,
        share_out: Callable[[Callable[[int, int], None], int], None] | None = None,
    ) -> None:
        """Take steps for about that many vehicles, but none from step `until` on. `share_out` lets
        several threads choose the speeds."""
        self.meter.flush()
        with cython.nogil:
            while effort > 0 and self._may_step(until):
                effort -= 1 + self.lanes.vehicle_count
                self.lights.switch()
                self.persons.move()
                self.right_of_way.survey()
                if share_out is None:
                    self.driving.choose_speeds(0, self.lanes.busy_count)
                else:
                    with cython.gil:
                        share_out(self._choose_speeds, self.lanes.busy_count)
                self.movement.move()
                self.movement.cross()
                self.lights.detect()
                self.lane_changes.change()
                self.insertion.insert()
                self.lanes.tidy()
                self.travel_times.sample()
                self.meter.note_step()
                self.vehicles.now += 1

    def _choose_speeds(self, first_busy: cython.int, end_busy: cython.int) -> None:
        with cython.nogil:
            self.driving.choose_speeds(first_busy, end_busy)

    def is_over(self) -> bool:
        """Whether all have arrived, or none ever will."""
        return self.recorder.arrived == self.vehicles.count or self._is_locked_up()

    def finish(self) -> None:
        """End the trips that are not over."""
        vehicle: cython.int
        self.meter.flush()
        for vehicle in range(self.vehicles.count):
            if self.recorder.fates[vehicle] in (WAITING, RUNNING):
                self.recorder.note_end(vehicle, self.recorder.fates[vehicle])

    def set_route(
        self, vehicle: cython.int, edges: array[int], stop_indices: tuple[int, ...]
    ) -> None:
        """It begins with the edges that the vehicle has been on so far."""
        k: cython.int
        vehicles: Vehicles = self.vehicles
        old, new = vehicles.first_indices[vehicle], self.route_room
        self.route_room += len(edges)
        if self.route_room > len(vehicles.edges):
            vehicles.edges = grown(vehicles.edges, self.route_room)
        for k in range(len(edges)):
            vehicles.edges[new + k] = edges[k]
        for k in range(len(stop_indices)):
            vehicles.stop_indices[vehicles.first_stops[vehicle] + k] = new + stop_indices[k]
        self.route_lanes.add_route(new, self.route_room)
        self.recorder.move_route(
            old, new, vehicles.route_indices[vehicle] - old + 1, self.route_room
        )
        vehicles.route_indices[vehicle] += new - old
        vehicles.first_indices[vehicle], vehicles.end_indices[vehicle] = new, self.route_room
        self._plan_anew(vehicle)

    def look_round(self, replans: bool) -> None:
        """After a lane has got another speed limit, or with `replans` has been closed or opened."""
        vehicle: cython.int
        for vehicle in range(self.insertion.next_to_depart):
            if replans and self.recorder.fates[vehicle] in (WAITING, RUNNING):
                self._plan_anew(vehicle)
            elif self.vehicles.lanes[vehicle] >= 0:
                self.lanes.look_round(vehicle)

    def _plan_anew(self, vehicle: cython.int) -> None:
        self.route_lanes.plan(vehicle)
        if self.vehicles.lanes[vehicle] >= 0:
            self.lanes.look_round(vehicle)

    def _is_locked_up(self) -> cython.bint:
        return self.vehicles.now - self.movement.moved_at > self.longest_standstill

    def _may_step(self, until: cython.longlong) -> cython.bint:
        if self.recorder.arrived == self.vehicles.count or self.recorder.passing_count:
            return False
        if not self.lanes.busy_count:  # Nothing happens on empty streets.
            soonest = min(self.insertion.next_event(), until)
            if 0 <= self.persons.next_event() < soonest:
                soonest = self.persons.next_event()
            self.vehicles.now = self.movement.moved_at = max(soonest, self.vehicles.now)
        return self.vehicles.now < until and not self.meter.is_full() and not self._is_locked_up()
