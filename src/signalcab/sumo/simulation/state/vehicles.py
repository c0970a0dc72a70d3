# cython: infer_types=True
"""Each vehicle's driver, route and state.

Distances are metres. Times are counted in steps, so speeds are metres a step: the formulas are then
the same for any length of step.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.network import LaneNetwork

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import braking_distance, safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.model.settings import SumoSettings
    from signalcab.sumo.simulation.fleet import Fleet, Routes

_LEAST_FACTOR, _MOST_FACTOR = 0.2, 2.0  # sumo cuts the drivers' speed factors off here.


class Vehicles:
    """`seed` draws the drivers. Each has a stream of random numbers of their own, so that a driver
    is the same whatever the others do."""

    def __init__(
        self, network: LaneNetwork, fleet: Fleet, routes: Routes, seed: int, settings: SumoSettings
    ) -> None:
        self.network = network
        self.settings = settings
        self.now = 0  # The number of the present step.
        self.step_ticks = settings.step_length
        self.step_length = step = settings.step_length / 1000  # Seconds.
        self.standing_speed = PARAMETERS.standing_speed * step
        self.lane_speeds = _scaled(network.lane_speeds, step)  # As the signs show them now.
        self.count = count = len(fleet.departs)
        # `Fleet` and `Routes` describe these.
        self.lengths, self.min_gaps, self.sigmas = fleet.lengths, fleet.min_gaps, fleet.sigmas
        self.accels, self.decels = _scaled(fleet.accels, step**2), _scaled(fleet.decels, step**2)
        self.taus = _scaled(fleet.taus, 1 / step, 1)  # Nobody reacts within a step.
        self.class_numbers = fleet.class_numbers
        self.first_stops, self.stop_positions = fleet.first_stops, fleet.stop_positions
        self.edges, self.stop_indices = routes.edges, routes.stop_indices[:]
        self.end_positions = routes.end_positions[:]
        # A route runs from its first index up to its end. A new one gets a new place in `edges`.
        self.first_indices, self.end_indices = routes.first_indices[:], routes.first_indices[1:]

        nobody, zeros = array("i", [-1]) * count, array("d", [0]) * count
        self.lanes = nobody[:]  # -1 while it is off the road.
        self.route_indices = routes.first_indices[:]  # In a junction, that of the edge before.
        self.connections = nobody[:]  # By which it will leave its lane; -1 if there is none.
        self.leaders, self.followers = nobody[:], nobody[:]  # On its lane.
        self.positions = routes.start_positions[:]  # Of its front, from the start of its lane.
        self.odometers = zeros[:]
        self.speeds = zeros[:]
        self.braking = zeros[:]  # The distance in which it could stop.
        self.cruises = zeros[:]  # The speed that it wants on its lane.
        self.wishes = zeros[:]  # The most that is safe in the present step.
        # The most for one step, as lane changing asks; the move lifts it again.
        self.speed_caps = array("d", [1e9]) * count
        self.waits = array("i", [0]) * count  # Steps that it has stood, its stops aside.
        self.obstacles = nobody[:]  # Who keeps it standing: itself if it gives way, -1 for a light.
        self.next_stops = fleet.first_stops[:]
        self.halts = zeros[:]  # The position of its next stop if that is on this edge, or -1.
        self.resumes = array("q", [-9]) * count  # The step at which its last stop ends.

        self.factors = fleet.speed_factors[:]  # Its driver's speed over the limit.
        self.top_speeds = zeros[:]
        self._randoms = array("I", [0]) * count
        self._draw_drivers(fleet, seed % 2**31)

    def _draw_drivers(self, fleet: Fleet, seed: cython.longlong) -> None:
        vehicle: cython.int
        deviations, maxima, desires = fleet.deviations, fleet.max_speeds, fleet.desired_speeds
        for vehicle in range(self.count):
            mixed: cython.longlong = (seed * 40503 + vehicle) & 0x7FFFFFFF
            for _ in range(3):  # Neighbouring numbers must not give neighbouring streams.
                mixed = ((mixed ^ (mixed >> 15)) * 739982445 + seed + 1) & 0x7FFFFFFF
            self._randoms[vehicle] = mixed
            # Three even draws make a bell with a standard deviation of 1.
            bell: cython.double = self.draw(vehicle)
            bell += self.draw(vehicle)
            bell = 2 * (bell + self.draw(vehicle)) - 3
            mean: cython.double = self.factors[vehicle]
            factor: cython.double = mean + bell * deviations[vehicle]
            factor = min(max(factor, min(_LEAST_FACTOR, mean)), max(_MOST_FACTOR, mean))
            self.factors[vehicle] = factor
            self.top_speeds[vehicle] = self.step_length * min(
                maxima[vehicle], desires[vehicle] * factor
            )

    def steps_in(self, ticks: cython.longlong) -> cython.longlong:
        """Rounded up."""
        return (ticks + self.step_ticks - 1) // self.step_ticks

    def is_on_last_edge(self, vehicle: cython.int, index: cython.int) -> cython.bint:
        return index + 1 == self.end_indices[vehicle]

    def draw(self, vehicle: cython.int) -> cython.double:
        """Evenly from 0 to 1."""
        state: cython.longlong = self._randoms[vehicle]
        state = (state * 1103515245 + 12345) & 0x7FFFFFFF
        self._randoms[vehicle] = state
        return state / 2147483648.0

    def cruise(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """The speed that it wants on that lane."""
        if self.network.speed_tables > 1:
            lane += self.class_numbers[vehicle] * len(self.network.lane_lengths)
        return min(self.lane_speeds[lane] * self.factors[vehicle], self.top_speeds[vehicle])

    def set_speed(self, vehicle: cython.int, speed: cython.double) -> None:
        self.speeds[vehicle] = speed
        self.braking[vehicle] = braking_distance(speed, self.decels[vehicle])

    def follow(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.double:
        """The safe speed behind `leader`. `gap` runs from bumper to bumper."""
        return safe_speed(self.room(vehicle, leader, gap), self.decels[vehicle], self.taus[vehicle])

    def is_safe(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.bint:
        """Whether it could follow at that gap without having to slow down."""
        needed = self.stopping_distance(vehicle)
        return gap >= self.min_gaps[vehicle] and self.room(vehicle, leader, gap) >= needed

    def free_speed(self, vehicle: cython.int) -> cython.double:
        """The most that it wants in the next step."""
        return min(self.speeds[vehicle] + self.accels[vehicle], self.cruises[vehicle])

    def back(self, vehicle: cython.int) -> cython.double:
        return self.positions[vehicle] - self.lengths[vehicle]

    def space(self, vehicle: cython.int) -> cython.double:
        """The metres that it takes in a queue."""
        return self.lengths[vehicle] + self.min_gaps[vehicle]

    def stopping_distance(self, vehicle: cython.int) -> cython.double:
        return self.speeds[vehicle] * self.taus[vehicle] + self.braking[vehicle]

    def reach(self, vehicle: cython.int, speed: cython.double) -> cython.double:
        """Nothing further away than this can make it slow down from that speed now."""
        braking = speed / (2 * self.decels[vehicle])
        return speed * (self.taus[vehicle] + braking) + self.min_gaps[vehicle]

    def stops_on(self, vehicle: cython.int, index: cython.int) -> cython.bint:
        stop = self.next_stops[vehicle]
        return stop < self.first_stops[vehicle + 1] and self.stop_indices[stop] == index

    def is_at_stop(self, vehicle: cython.int) -> cython.bint:
        return self.resumes[vehicle] >= self.now

    def room(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.double:
        """The leader is taken to brake at least as hard as the follower can."""
        if self.decels[leader] >= self.decels[vehicle]:
            return gap - self.min_gaps[vehicle] + self.braking[leader]
        return (
            gap
            - self.min_gaps[vehicle]
            + braking_distance(self.speeds[leader], self.decels[vehicle])
        )


def _scaled(given: array[float], factor: cython.double, least: cython.double = 0) -> array[float]:
    k: cython.Py_ssize_t
    copy = array("d", bytes(given))
    values = copy
    for k in range(len(values)):
        values[k] = max(values[k] * factor, least)
    return copy
