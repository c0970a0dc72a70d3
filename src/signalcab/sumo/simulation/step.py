# cython: infer_types=True
"""One step of the simulation: its phases, in order."""

from __future__ import annotations

from random import Random

from signalcab.sumo.model.measures import RUNNING, WAITING
from signalcab.sumo.simulation.driving.driving import MOST_ANNOUNCEMENTS, Driving
from signalcab.sumo.simulation.driving.insertion import Insertion
from signalcab.sumo.simulation.driving.movement import Movement
from signalcab.sumo.simulation.driving.stops import Stops
from signalcab.sumo.simulation.fleet import grown
from signalcab.sumo.simulation.junctions.blocking import Blocking
from signalcab.sumo.simulation.junctions.right_of_way import RightOfWay
from signalcab.sumo.simulation.lane_changing.lane_changing import LaneChanging
from signalcab.sumo.simulation.lane_changing.lane_choice import LaneChoice
from signalcab.sumo.simulation.lane_changing.motives import Motives
from signalcab.sumo.simulation.lane_changing.roundabouts import Roundabouts
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.persons.crosswalks import Crosswalks
from signalcab.sumo.simulation.persons.persons import Persons
from signalcab.sumo.simulation.recording.meter import Meter
from signalcab.sumo.simulation.recording.recorder import Recorder
from signalcab.sumo.simulation.recording.travel_times import TravelTimes
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.signals.tables import Tables
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

    from signalcab.sumo.simulation.results import Results
    from signalcab.sumo.simulation.setup import RunSetup

_MOST_ANNOUNCEMENTS = MOST_ANNOUNCEMENTS
_SORTING_PERIOD = 16  # Steps.


class Simulation:
    """One run. `advance` takes whole steps. To share a step among threads, call `begin_step`, then
    `choose_speeds` once for each share, in any order or at once, and then `finish_step`."""

    def __init__(
        self,
        setup: RunSetup,
        tables: Tables,
        results: Results,
        seed: int,
        shares: int,
        is_routed: bool,
    ) -> None:
        network, fleet = setup.network, setup.fleet
        self.vehicles = Vehicles(network, fleet, results.routes, seed, setup.settings)
        self.vehicles.now = self.vehicles.steps_in(setup.begin)
        self.choice = LaneChoice(network, self.vehicles, fleet)
        self.lanes = Lanes(network, self.vehicles, self.choice)
        is_measured = bool(results.measures.time_losses)
        self.lights = Lights(tables, self.lanes, fleet, setup.begin, is_measured)
        crosswalks = Crosswalks(self.lanes, setup.crowd)
        self.right_of_way = RightOfWay(Blocking(self.lanes, self.lights, crosswalks))
        self.meter = Meter(self.lanes, results.measures, is_measured)
        self.recorder = Recorder(results, self.lanes, self.lights, self.meter, fleet)
        self.insertion = Insertion(fleet, self.choice, self.recorder)
        stops = Stops(self.insertion, fleet)
        self.persons = Persons(setup.crowd, stops, self.lights, crosswalks, results, Random(seed))
        self.movement = Movement(self.insertion, stops)
        motives = Motives(self.lanes, Roundabouts(self.lanes, setup.layout), fleet)
        self.lane_changing = LaneChanging(self.lanes, motives, fleet)
        self.travel_times = TravelTimes(self.lanes, setup.layout, is_routed)
        self.route_room = len(results.routes.edges)  # The route indices that are taken.
        standstill = self.vehicles.steps_in(1000 * PARAMETERS.longest_standstill)
        self.longest_standstill = standstill if self.movement.longest_wait > 2**40 else 2**60
        self.drivings = [Driving(self.right_of_way) for _ in range(shares)]
        self.driving = self.drivings[0]
        self.room = 0  # The vehicles for whose announcements each share has room.

    def advance(self, effort: cython.longlong, until: cython.longlong) -> None:
        """Take steps for about that many vehicles, but none from step `until` on."""
        self._make_room()
        with cython.nogil:
            while effort > 0 and self._may_step(until) and self.lanes.vehicle_count <= self.room:
                effort -= 1 + self.lanes.vehicle_count
                self._prepare()
                self.driving.choose_speeds(0, self.lanes.busy_count)
                self.right_of_way.collect(self.driving.first, self.driving.end)
                self.right_of_way.break_deadlocks(self.driving.first, self.driving.end)
                self.right_of_way.give_way(self.driving.first, self.driving.end)
                self._carry_out()

    def begin_step(self, until: cython.longlong) -> bool:
        """False if no step is left before step `until`."""
        self._make_room()
        if not self._may_step(until):
            return False
        self._prepare()
        return True

    def choose_speeds(self, share: cython.int) -> None:
        driving: Driving = self.drivings[share]
        count: cython.longlong = self.lanes.busy_count
        shares: cython.int = len(self.drivings)
        with cython.nogil:
            driving.choose_speeds(count * share // shares, count * (share + 1) // shares)

    def finish_step(self) -> None:
        driving: Driving
        for driving in self.drivings:
            self.right_of_way.collect(driving.first, driving.end)
        for driving in self.drivings:
            self.right_of_way.break_deadlocks(driving.first, driving.end)
        for driving in self.drivings:
            self.right_of_way.give_way(driving.first, driving.end)
        with cython.nogil:
            self._carry_out()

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
        self.choice.add_slots(new, self.route_room)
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
        self.choice.plan(vehicle)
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

    def _prepare(self) -> None:
        self.lights.switch()
        self.persons.move()
        is_due: cython.bint = self.vehicles.now % _SORTING_PERIOD == 0
        if is_due and self.lanes.busy_count * 100 > len(self.lanes.busy):
            self.lanes.sort_busy()

    def _carry_out(self) -> None:
        self.movement.move()
        self.movement.cross()
        self.lights.detectors.detect()
        self.lane_changing.change()
        self.insertion.insert()
        self.lanes.drop_empty()
        self.travel_times.sample()
        if self.meter.is_on:
            self.meter.note_step()
        self.vehicles.now += 1

    def _make_room(self) -> None:
        driving: Driving
        self.meter.flush()
        if self.lanes.vehicle_count >= self.room:
            self.room = 2 * self.lanes.vehicle_count + 100
            self.right_of_way.reserve(len(self.drivings) * self.room * _MOST_ANNOUNCEMENTS)
            for share, driving in enumerate(self.drivings):
                driving.first = share * self.room * _MOST_ANNOUNCEMENTS
