# cython: infer_types=True
"""Each vehicle's type, route and state, in metres and seconds."""

from __future__ import annotations

from array import array

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:
    from signalcab.sumo.simulation.car_following import braking_distance, safe_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.tables import FleetTables, RouteTables


class Vehicles:
    def __init__(self, fleet: FleetTables, routes: RouteTables, seed: int, headway: float) -> None:
        self.class_bits = fleet.class_bits
        self.lengths = fleet.lengths
        self.min_gaps = fleet.min_gaps
        self.accels = fleet.accels
        self.decels = fleet.decels
        self.top_speeds = fleet.top_speeds
        self.sigmas = fleet.sigmas
        self.first_stops = fleet.first_stops
        self.stop_positions = fleet.stop_positions
        self.stop_parks = fleet.stop_parks
        self.departs = fleet.departs
        self.depart_speeds = fleet.depart_speeds
        self.stop_durations = fleet.stop_durations
        self.stop_untils = fleet.stop_untils
        self.first_steps, self.edges = routes.first_steps, routes.edges
        self.stop_steps, self.end_positions = routes.stop_steps, routes.end_positions
        self.now, self.count = 0, len(fleet.lengths)
        nobody, zeros = array("i", [-1]) * self.count, array("d", [0]) * self.count
        self.lanes, self.next_links = nobody[:], nobody[:]
        self.leaders, self.followers = nobody[:], nobody[:]
        self.steps, self.next_stops = routes.first_steps[:], fleet.first_stops[:]
        self.positions, self.factors = routes.start_positions[:], fleet.speed_factors[:]
        self.speeds, self.inside_speeds, self.cruises = zeros[:], zeros[:], zeros[:]
        self.halts, self.wishes, self.odometers = zeros[:], zeros[:], zeros[:]
        self.lane_sets = array("q", [0]) * len(routes.edges)
        self.waits, self.resumes = array("i", [0]) * self.count, array("q", [-9]) * self.count
        self.random, self.is_typical = seed * 2654435761 % 2**32, not seed
        self.paces = array("d", [1]) * self.count  # Each driver's speed, over that of the mean one.
        deviations = fleet.deviations
        self.taus = array("d", [tau * headway for tau in fleet.taus])
        vehicle: cython.int
        for vehicle in range(self.count):
            # Three even draws make a bell that, like sumo's, is cut off.
            bell = 2 * (self.draw() + self.draw() + self.draw()) - 3
            factor: cython.double = self.factors[vehicle] + bell * deviations[vehicle]
            factor = max(factor, self.factors[vehicle] / 5)
            self.paces[vehicle] = factor / self.factors[vehicle]
            self.factors[vehicle] = factor

    def cruise(self, vehicle: cython.int, limit: cython.double) -> cython.double:
        return min(limit * self.factors[vehicle], self.top_speeds[vehicle])

    def stops_here(self, vehicle: cython.int) -> cython.bint:
        stop = self.next_stops[vehicle]
        return stop < self.first_stops[vehicle + 1] and self.stop_steps[stop] == self.steps[vehicle]

    def follow(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.double:
        """`gap` runs from bumper to bumper."""
        decel = self.decels[vehicle]
        room = (
            gap
            - self.min_gaps[vehicle]
            + braking_distance(self.speeds[leader], max(decel, self.decels[leader]))
        )
        return safe_speed(room, decel, self.taus[vehicle])

    def draw(self) -> cython.double:
        """Evenly from 0 to 1."""
        if self.is_typical:
            return 0.5
        self.random = (self.random * 1664525 + 1013904223) & 0x7FFFFFFF
        return self.random / 2147483648.0
