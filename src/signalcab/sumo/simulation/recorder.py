# cython: infer_types=True
"""Notes the vehicles' times in the results, and whose delay is whose fault."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.layout import RED, YELLOW
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.results import Results

_YELLOW, _RED = YELLOW, RED
_LONGEST_RED_WAIT = 0xFFFF  # Seconds; what the array holds.


class Recorder:
    def __init__(
        self, results: Results, network: Network, vehicles: Vehicles, lanes: Lanes, signals: Signals
    ) -> None:
        self.network, self.vehicles, self.lanes, self.signals = network, vehicles, lanes, signals
        # `Results` describes these.
        self.enters, self.arrives, self.hindered = results.enters, results.arrives, results.hindered
        self.leaves, self.restarts, self.halts = results.leaves, results.restarts, results.halts
        self.red_waits, self.held_up = results.red_waits, results.held_up
        self.stop_times, self.teleports = results.stop_times, results.teleports
        self.arrived = 0
        # For each lane, the route index of the vehicle at the very head of its queue.
        self.bottlenecks = array("i", [-1]) * len(network.lane_lengths)
        # For each vehicle: the seconds that free driving through its present junction takes, and
        # the last route index at which it was held up although its light was green.
        self.inside_seconds = array("d", [0]) * vehicles.count
        self.missed_green = array("i", [-1]) * vehicles.count

    def note_departure(self, vehicle: cython.int, due: cython.longlong) -> None:
        self.enters[vehicle] = time = 1000 * self.vehicles.now
        self.hindered[vehicle] = time >= due + 1000
        self.note_start(vehicle, time)

    def note_start(self, vehicle: cython.int, time: cython.longlong) -> None:
        """It sets out, from its departure or a stop: when would free driving end this edge?"""
        index = self.vehicles.route_indices[vehicle]
        accel = self.vehicles.accels[vehicle]
        top = self.vehicles.cruises[vehicle]
        top -= self.vehicles.sigmas[vehicle] * min(top, accel) / 2
        rest = (
            self.network.lane_lengths[self.vehicles.lanes[vehicle]]
            - self.vehicles.positions[vehicle]
        )
        ticks: cython.longlong = int(1000 * (rest / top + self._lag(vehicle, top)))
        self.restarts[index] = time + ticks

    def note_crossing(self, vehicle: cython.int, way: cython.int, time: cython.double) -> None:
        """Its front has passed connection `way` at `time`, in seconds."""
        lane = self.network.to_lanes[way]
        before = self.network.from_lanes[way]
        if before < self.network.road_lanes:
            self.inside_seconds[vehicle] = 0.0
        if lane >= self.network.road_lanes:
            self.inside_seconds[vehicle] += self.network.lane_lengths[lane] / self.vehicles.cruise(
                vehicle, lane
            )
            return
        # Waits inside the junction, and getting up to its speed, count as time before the line.
        top = min(self.vehicles.cruise(vehicle, before), self.vehicles.cruise(vehicle, lane))
        leave: cython.longlong = int(
            1000 * (time - self.inside_seconds[vehicle] + self._lag(vehicle, top))
        )
        self.note_leaving(vehicle, leave)

    def note_leaving(self, vehicle: cython.int, time: cython.longlong) -> None:
        index = self.vehicles.route_indices[vehicle]
        is_first: cython.bint = index == self.vehicles.first_indices[vehicle]
        self.leaves[index] = max(time, self.enters[vehicle] if is_first else self.leaves[index - 1])

    def note_arrival(self, vehicle: cython.int) -> None:
        index = self.vehicles.route_indices[vehicle]
        lane = self.network.first_lanes[self.vehicles.edges[index]]
        metres = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        rest: cython.longlong = int(1000 * metres / self.vehicles.cruise(vehicle, lane))
        earlier = self.leaves[index - 1] if index > self.vehicles.first_indices[vehicle] else 0
        self.arrives[vehicle] = max(1000 * self.vehicles.now, earlier)
        self.note_leaving(vehicle, 1000 * self.vehicles.now + rest)
        self.arrived += 1

    def note_adaptive_wait(self, vehicle: cython.int) -> None:
        """It is slow before an adaptive light. After it misses a green, it is queueing."""
        way = self.vehicles.connections[vehicle]
        index = self.vehicles.route_indices[vehicle]
        if way < 0 or not self.signals.is_adaptive(way) or self.missed_green[vehicle] == index:
            return
        if self.signals.rule(way) in (_YELLOW, _RED):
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
            self.held_up[index] += standing

    def blame_entry_queue(self, lane: cython.int, waiting: cython.int) -> None:
        if self.bottlenecks[lane] >= 0 and self.lanes.rooms[lane] < self.network.lane_lengths[lane]:
            self.held_up[self.bottlenecks[lane]] += waiting

    def _lag(self, vehicle: cython.int, top: cython.double) -> cython.double:
        """The seconds that it will lose in getting up to that speed."""
        short = max(top - self.vehicles.speeds[vehicle], 0.0)
        return short * max(short / self.vehicles.accels[vehicle] - 1, 0.0) / (2 * top)
