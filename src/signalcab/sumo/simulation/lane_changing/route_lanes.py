# cython: infer_types=True
"""TO BE WRITTEN: which lanes suit a route. This stand-in never looks beyond the next junction."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup


class RouteLanes:
    def __init__(self, setup: RunSetup, vehicles: Vehicles) -> None:
        self.network: LaneNetwork = setup.network
        self.vehicles = vehicles
        # A bit for each class that a lane admits now; closures change it.
        self.open_classes = array("q", setup.network.lane_classes)

    def add_route(self, first: int, end: int) -> None:
        """Those route indices have just been filled with a vehicle's new route."""

    def plan(self, vehicle: cython.int) -> None:
        """Before it departs, and again after a stop, a new route or a closure."""

    def admits(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        bits: cython.longlong = self.open_classes[lane] >> self.vehicles.class_numbers[vehicle]
        return bits & 1 != 0

    def is_good_start(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        """Whether departLane="best" may choose that lane of its present edge."""
        index = self.vehicles.route_indices[vehicle]
        return self.vehicles.is_on_last_edge(vehicle, index) or (
            self.connection(vehicle, lane, index) >= 0
        )

    def connection(self, vehicle: cython.int, lane: cython.int, index: cython.int) -> cython.int:
        """By which it will leave that lane, at that route index; -1 if none follows its route."""
        way: cython.int
        if lane >= self.network.road_lanes:
            way = self.network.first_connections[lane]
            return way
        if self.vehicles.is_on_last_edge(vehicle, index):
            return -1
        for way in range(
            self.network.first_connections[lane], self.network.first_connections[lane + 1]
        ):
            onward = self.network.exit_lanes[way]
            if self.network.lane_edges[onward] == self.vehicles.edges[index + 1] and self.admits(
                vehicle, onward
            ):
                return way
        return -1
