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
_LEAST_BRAKING = 0.001  # Of a vehicle's deceleration. Less is rounding.
_ROUNDING = 1e-9
_EMERGENCY = PARAMETERS.emergency_factor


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
        self.open_road_speed = PARAMETERS.open_road_speed * step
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
        self.route_indices = routes.first_indices[
            :
        ]  # Inside a junction, still that of the edge before.
        self.connections = nobody[:]  # By which it will leave its lane; -1 if there is none.
        self.offsets = array("b", [0]) * count  # Lanes to the left, to the nearest best one.
        # Since it last looked at other lanes, it has changed lanes or been on a road with only one.
        self.is_on_new_ground = array("b", [0]) * count
        self.leaders, self.followers = nobody[:], nobody[:]  # On its lane.
        self.positions = routes.start_positions[:]  # Of its front, from the start of its lane.
        self.odometers = zeros[:]
        self.speeds = zeros[:]
        self.slowdowns = zeros[:]  # By how much its speed fell in the last step.
        # Whether it then had to brake, dawdling aside; and whether it had to creep or give way.
        self.had_to_brake, self.was_held = array("b", [0]) * count, array("b", [0]) * count
        self.braking = zeros[:]  # The distance in which it could stop.
        self.cruises = zeros[:]  # The speed that it wants on its lane.
        self.wishes = zeros[:]  # The most that is safe in the present step.
        self.advice = array("d", [1e9]) * count  # The most for one step, for a change of lane.
        # For a change of lane, it goes half way to its most (1) or least (-1) speed for a step.
        self.urges = array("b", [0]) * count
        self.least_speeds = zeros[:]  # Below which it does not dawdle in the present step.
        self.waits = array("i", [0]) * count  # Steps that it has stood, its stops aside.
        self.obstacles = nobody[:]  # Who keeps it standing: itself if it gives way, -1 for a light.
        # The step in which it entered its internal lane; NEVER once it has given up its turn there.
        self.entered_at = array("q", [0]) * count
        # The last even and the last odd step in which it gave up its turn in a junction. While
        # threads share a step, each reads only the step before for another's vehicle.
        self.gave_up_at = array("q", [-9]) * (2 * count)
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

    def give_up(self, vehicle: cython.int) -> None:
        """For this step, it lets its foes go first."""
        self.gave_up_at[2 * vehicle + (self.now & 1)] = self.now

    def gave_up(self, vehicle: cython.int, steps_ago: cython.int) -> cython.bint:
        step = self.now - steps_ago
        return self.gave_up_at[2 * vehicle + (step & 1)] == step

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

    def speed_behind(
        self, vehicle: cython.int, leader: cython.int, gap: cython.double, speed: cython.double
    ) -> cython.double:
        """The safe speed if the leader had that speed, and `gap` were left beyond the least."""
        decel = self.decels[vehicle]
        if gap < 0:
            return max(self.speeds[vehicle] - _EMERGENCY * decel, 0.0)
        gap += braking_distance(speed, max(decel, self.decels[leader]))
        return safe_speed(gap, decel, self.taus[vehicle])

    def next_speed_behind(
        self, vehicle: cython.int, leader: cython.int, gap: cython.double, speed: cython.double
    ) -> cython.double:
        """Likewise, but no more than it can reach in one step."""
        free = self.speeds[vehicle] + self.accels[vehicle]
        return min(self.speed_behind(vehicle, leader, gap, speed), free)

    def secure_gap(
        self,
        vehicle: cython.int,
        speed: cython.double,
        leader: cython.int,
        leader_speed: cython.double,
    ) -> cython.double:
        """What it needs, beyond its least gap, behind a new leader. As in sumo, a driver who is
        braking already needs no time to react."""
        decel = self.decels[vehicle]
        needed = speed * self.taus[vehicle] + braking_distance(speed, decel)
        if self.slowdowns[vehicle] > _LEAST_BRAKING * decel:
            needed = min(needed, braking_distance(speed, self.slowdowns[vehicle]))
        return max(needed - braking_distance(leader_speed, max(decel, self.decels[leader])), 0.0)

    def advise(self, vehicle: cython.int, speed: cython.double, heed: cython.double) -> None:
        """Its driver slows down by the share `heed` of that, unless it takes hard braking."""
        if speed >= max(self.speeds[vehicle] - self.decels[vehicle] - _ROUNDING, 0.0):
            speed += (1 - heed) * max(self.free_speed(vehicle) - speed, 0.0)
            self.advice[vehicle] = min(self.advice[vehicle], speed)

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

    def is_on_open_road(self, vehicle: cython.int) -> cython.bint:
        """Where traffic is too fast for passing on the right."""
        slower = min(self.speeds[vehicle], self.lane_speeds[self.lanes[vehicle]])
        return slower > self.open_road_speed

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
