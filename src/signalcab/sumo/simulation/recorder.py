# cython: infer_types=True
"""Times, and whose delay is whose fault."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]


class Recorder:
    def __init__(self, network: Network, vehicles: Vehicles) -> None:
        self.network = network
        self.vehicles = vehicles
        ticks, steps = array("q", [0]), len(vehicles.edges)
        self.leaves, self.restarts = ticks * steps, ticks * steps
        self.enters, self.arrives = array("q", [-1]) * vehicles.count, ticks * vehicles.count
        self.stop_times = ticks * (2 * len(vehicles.stop_positions))
        self.teleports = array("i", [0]) * len(network.first_lanes)
        self.leave_ticks = self.leaves
        self.restart_ticks = self.restarts
        self.enter_ticks = self.enters
        self.arrive_ticks = self.arrives
        self.stop_ticks = self.stop_times
        self.teleport_counts = self.teleports
        self.held_up, self.hindered = array("d", [0]) * steps, array("i", [0]) * vehicles.count
        self.bottlenecks = array("i", [-1]) * len(network.lane_edges)
        self.arrived, self.culprit = 0, -1

    def restart(self, vehicle: cython.int, time: cython.longlong) -> None:
        lane = self.vehicles.lanes[vehicle]
        top = self.vehicles.cruises[vehicle]
        top -= self.vehicles.sigmas[vehicle] * min(top, self.vehicles.accels[vehicle]) / 2
        lag = max(top - self.vehicles.speeds[vehicle], 0.0)
        way = (
            self.network.lane_lengths[lane]
            - self.vehicles.positions[vehicle]
            + lag * max(lag / self.vehicles.accels[vehicle] - 1, 0.0) / 2
        )
        ticks: cython.longlong = int(1000 * way / top)
        self.restart_ticks[self.vehicles.steps[vehicle]] = time + ticks

    def arrive(self, vehicle: cython.int) -> None:
        step = self.vehicles.steps[vehicle]
        lane = self.network.first_lanes[self.vehicles.edges[step]]
        rest: cython.longlong = int(
            1000
            * (self.network.lane_lengths[lane] - self.vehicles.positions[vehicle])
            / self.vehicles.cruise(vehicle, self.network.lane_speeds[lane])
        )
        earlier = self.leave_ticks[step - 1] if step > self.vehicles.first_steps[vehicle] else 0
        self.arrive_ticks[vehicle] = max(1000 * self.vehicles.now, earlier)
        self.leave_ticks[step] = max(1000 * self.vehicles.now + rest, earlier)
        self.arrived += 1

    def yield_to(
        self, vehicle: cython.int, speed: cython.double, allowed: cython.double
    ) -> cython.double:
        if allowed < speed:
            self.hindered[vehicle] = True
            return allowed
        return speed
