# cython: infer_types=True
"""Vehicles at their stops. Persons who board can make one stay longer."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.driving.insertion import Insertion
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.recording.recorder import Recorder
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_LONGEST_STOP = 1000 * PARAMETERS.longest_stop
_AT_STOP = PARAMETERS.line_gap  # Metres short of a stop's end at which it counts as reached.


class Stops:
    def __init__(
        self,
        fleet: Fleet,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        insertion: Insertion,
        recorder: Recorder,
    ) -> None:
        self.vehicles, self.lanes, self.route_lanes = vehicles, lanes, route_lanes
        self.insertion, self.recorder = insertion, recorder
        # `Fleet` describes these.
        self.durations, self.untils = fleet.stop_durations, fleet.stop_untils
        self.starts, self.parks = fleet.stop_starts, fleet.stop_parks
        # The first `begun_count` of `begun` are the vehicles that have stopped since it was reset.
        self.begun, self.begun_count = array("i", [0]) * len(fleet.stop_durations), 0

    def is_reached(self, vehicle: cython.int) -> cython.bint:
        """It stands at the end of its stop, or has had to halt anywhere within it, on its lane."""
        start = min(
            self.vehicles.halts[vehicle] - _AT_STOP, self.starts[self.vehicles.next_stops[vehicle]]
        )
        is_standing: cython.bint = self.vehicles.speeds[vehicle] < self.vehicles.standing_speed
        if not is_standing or self.vehicles.positions[vehicle] < start:
            return False
        lane, index = self.vehicles.lanes[vehicle], self.vehicles.route_indices[vehicle]
        return self.route_lanes.offset(lane, index) == 0

    def begin(self, vehicle: cython.int) -> None:
        stop = self.vehicles.next_stops[vehicle]
        arrive = self.vehicles.step_ticks * max(self.vehicles.now, self.vehicles.resumes[vehicle])
        leave = max(arrive + self.durations[stop], self.untils[stop])
        self.recorder.stop_times[2 * stop] = arrive
        self.vehicles.next_stops[vehicle] += 1
        if self.vehicles.waits[vehicle] == 1:  # It came to a stand for the stop itself.
            self.recorder.halts[vehicle] -= 1
            self.recorder.meter.take_back_wait(vehicle)
        self.vehicles.waits[vehicle] = 0
        self.vehicles.set_speed(vehicle, 0.0)
        self.route_lanes.plan(vehicle)
        self.lanes.look_round(vehicle)
        self.recorder.note_start(vehicle, arrive)
        self.recorder.stop_times[2 * stop + 1] = arrive
        self.keep_until(vehicle, leave)
        self.begun[self.begun_count] = vehicle
        self.begun_count += 1
        if self.parks[stop] or leave - arrive > _LONGEST_STOP:
            self.insertion.take_off(vehicle, -1)

    def keep_until(self, vehicle: cython.int, leave: cython.longlong) -> None:
        """At the stop that it is making."""
        place = 2 * self.vehicles.next_stops[vehicle] - 1
        if leave >= self.recorder.stop_times[place]:
            index = self.vehicles.route_indices[vehicle]
            self.recorder.restarts[index] += leave - self.recorder.stop_times[place]
            self.recorder.stop_times[place] = leave
            # It drives off in the step in which its time is up.
            self.vehicles.resumes[vehicle] = max(
                self.vehicles.steps_in(leave) - 1, self.vehicles.now
            )
            lane = self.vehicles.lanes[vehicle]
            if lane >= 0 and self.lanes.stopped_until[lane] < self.vehicles.resumes[vehicle]:
                self.lanes.stopped_until[lane] = self.vehicles.resumes[vehicle]
