# cython: infer_types=True
"""Notes the vehicles' times in the results, and whose delay is whose fault."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.measures import ARRIVED, RUNNING
from signalcab.sumo.simulation.fleet import grown
from signalcab.sumo.simulation.recording.meter import Meter
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import RED, YELLOW
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet
    from signalcab.sumo.simulation.results import Results

_YELLOW, _RED, _RUNNING, _ARRIVED = YELLOW, RED, RUNNING, ARRIVED
_LONGEST_RED_WAIT = 0xFFFF  # Seconds; what the array holds.


class Recorder:
    def __init__(
        self,
        network: LaneNetwork,
        fleet: Fleet,
        vehicles: Vehicles,
        lanes: Lanes,
        lights: Lights,
        meter: Meter,
        results: Results,
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        self.lights, self.meter, self.departs = lights, meter, fleet.departs
        # `Results` describes these.
        self.enters, self.arrives, self.fates = results.enters, results.arrives, results.fates
        self.leaves, self.restarts, self.halts = results.leaves, results.restarts, results.halts
        self.red_waits, self.held_up = results.red_waits, results.held_up
        self.stop_times, self.teleports = results.stop_times, results.teleports
        self.arrived = 0  # Those whose trips are over, by whatever fate.
        # The first `passing_count` of `passing` have just entered an edge that is watched.
        self.is_watched = array("b", [0]) * len(network.first_lanes)
        self.passing, self.passing_count = array("i", [0]) * vehicles.count, 0
        # For each lane, the route index of the vehicle at the very head of its queue.
        self.bottlenecks = array("i", [-1]) * len(network.lane_lengths)
        # For each vehicle: the steps that free driving through its present junction takes, and
        # the last route index at which it was held up although its light was green.
        self.inside_steps = array("d", [0]) * vehicles.count
        self.missed_green = array("i", [-1]) * vehicles.count

    def move_route(self, old: cython.int, new: cython.int, count: cython.int, size: int) -> None:
        """Carry the times of the first `count` edges to a new place. All routes need `size`."""
        k: cython.int
        if size > len(self.leaves):
            self.leaves, self.restarts = grown(self.leaves, size), grown(self.restarts, size)
            self.red_waits, self.held_up = grown(self.red_waits, size), grown(self.held_up, size)
        for k in range(count):
            self.leaves[new + k], self.restarts[new + k] = (
                self.leaves[old + k],
                self.restarts[old + k],
            )
            self.red_waits[new + k] = self.red_waits[old + k]
            self.held_up[new + k] = self.held_up[old + k]

    def note_departure(self, vehicle: cython.int) -> None:
        self.enters[vehicle] = time = self.vehicles.step_ticks * self.vehicles.now
        self.fates[vehicle] = _RUNNING
        if self.is_watched[self.network.lane_edges[self.vehicles.lanes[vehicle]]]:
            self.note_passing(vehicle)
        if self.meter.is_on:
            self.meter.note_departure(vehicle)
        self.note_start(vehicle, time)

    def note_start(self, vehicle: cython.int, time: cython.longlong) -> None:
        """It sets out, from its departure or a stop: when would free driving end this edge?"""
        index = self.vehicles.route_indices[vehicle]
        accel = self.vehicles.accels[vehicle]
        top = self.vehicles.cruises[vehicle]
        top -= self.vehicles.sigmas[vehicle] * min(top * self.vehicles.step_length, accel) / 2
        rest = (
            self.network.lane_lengths[self.vehicles.lanes[vehicle]]
            - self.vehicles.positions[vehicle]
        )
        self.restarts[index] = time + self._ticks(rest / top + self._lag(vehicle, top))

    def note_crossing(self, vehicle: cython.int, way: cython.int, time: cython.double) -> None:
        """Its front has passed connection `way` at `time`, in steps."""
        lane = self.network.to_lanes[way]
        before = self.network.from_lanes[way]
        if lane < self.network.road_lanes and self.is_watched[self.network.lane_edges[lane]]:
            self.note_passing(vehicle)
        if before < self.network.road_lanes:
            self.inside_steps[vehicle] = 0.0
        if lane >= self.network.road_lanes:
            self.inside_steps[vehicle] += self.network.lane_lengths[lane] / self.vehicles.cruise(
                vehicle, lane
            )
            return
        # Waits inside the junction, and getting up to its speed, count as time before the line.
        top = min(self.vehicles.cruise(vehicle, before), self.vehicles.cruise(vehicle, lane))
        lag = self._lag(vehicle, top)
        self.note_leaving(vehicle, self._ticks(time - self.inside_steps[vehicle] + lag))

    def note_passing(self, vehicle: cython.int) -> None:
        if self.passing_count < self.vehicles.count:
            self.passing[self.passing_count] = vehicle
            self.passing_count += 1

    def note_leaving(self, vehicle: cython.int, time: cython.longlong) -> None:
        index = self.vehicles.route_indices[vehicle]
        is_first: cython.bint = index == self.vehicles.first_indices[vehicle]
        self.leaves[index] = max(time, self.enters[vehicle] if is_first else self.leaves[index - 1])

    def note_arrival(self, vehicle: cython.int) -> None:
        if self.meter.is_on:
            self.meter.note_arrival(vehicle)
        self.note_end(vehicle, _ARRIVED)

    def note_end(self, vehicle: cython.int, fate: cython.int) -> None:
        """One that has not arrived counts as having done the rest of its route just now."""
        now = self.vehicles.step_ticks * self.vehicles.now
        if self.enters[vehicle] < 0:
            self.enters[vehicle] = now = max(now, self.departs[vehicle])
        while not self.vehicles.is_on_last_edge(vehicle, self.vehicles.route_indices[vehicle]):
            self.note_leaving(vehicle, now)
            self.vehicles.route_indices[vehicle] += 1
        for stop in range(
            self.vehicles.next_stops[vehicle], self.vehicles.first_stops[vehicle + 1]
        ):
            self.stop_times[2 * stop] = self.stop_times[2 * stop + 1] = now
        index = self.vehicles.route_indices[vehicle]
        lane = self.network.first_lanes[self.vehicles.edges[index]]
        metres = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        rest = self._ticks(metres / self.vehicles.cruise(vehicle, lane))
        self.arrives[vehicle], self.fates[vehicle] = now, fate
        while index > self.vehicles.first_indices[vehicle] and self.leaves[index - 1] > now:
            index -= 1  # It arrived before it was up to speed, and so before the time booked.
            self.leaves[index] = now
        self.note_leaving(vehicle, now + rest)
        self.arrived += 1

    def is_before_adaptive_light(self, lane: cython.int) -> cython.bint:
        way = self.network.first_connections[lane]
        return way < self.network.first_connections[lane + 1] and self.lights.is_adaptive(way)

    def note_adaptive_wait(self, vehicle: cython.int) -> None:
        """It is slow before an adaptive light. After it misses a green, it is queueing."""
        way = self.vehicles.connections[vehicle]
        index = self.vehicles.route_indices[vehicle]
        if way < 0 or not self.lights.is_adaptive(way) or self.missed_green[vehicle] == index:
            return
        if self.lights.rules[way] in (_YELLOW, _RED):
            step = self.vehicles.step_ticks
            if self.vehicles.now * step % 1000 < step:  # Once a second.
                self.red_waits[index] += self.red_waits[index] < _LONGEST_RED_WAIT
        elif self.red_waits[index]:
            self.missed_green[vehicle] = index

    def blame_queue(self, lane: cython.int, standing: cython.int) -> None:
        """A queue is the fault of the vehicle at its very head, unless a light holds that one.
        Where it reaches back past a junction, it is that vehicle's fault even then."""
        head = self.lanes.heads[lane]
        obstacle = self.vehicles.obstacles[head]
        index = self.vehicles.route_indices[head]
        if obstacle == head:
            standing -= 1
        elif obstacle >= 0 and self.vehicles.lanes[obstacle] >= 0 and self.vehicles.waits[head]:
            index = self.bottlenecks[self.vehicles.lanes[obstacle]]
        else:
            standing = 0
        self.bottlenecks[lane] = index
        if index >= 0 and standing > 0:
            self.held_up[index] += standing * self.vehicles.step_length

    def blame_entry_queue(self, lane: cython.int, waiting: cython.int) -> None:
        if self.bottlenecks[lane] >= 0 and self.lanes.standing[lane]:
            self.held_up[self.bottlenecks[lane]] += waiting * self.vehicles.step_length

    def _ticks(self, steps: cython.double) -> cython.longlong:
        ticks: cython.longlong = int(self.vehicles.step_ticks * steps)
        return ticks

    def _lag(self, vehicle: cython.int, top: cython.double) -> cython.double:
        """The steps that it will lose in getting up to that speed."""
        short = max(top - self.vehicles.speeds[vehicle], 0.0)
        return short * max(short / self.vehicles.accels[vehicle] - 1, 0.0) / (2 * top)
