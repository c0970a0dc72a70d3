# cython: infer_types=True
"""Which lanes and connections suit a route.

A vehicle's plan has an *entry* for each lane of each edge of its route. It is made backwards from
the destination: a lane leads as far as the best lane that it connects to, and the best lanes of an
edge are those that lead furthest.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.fleet import grown
from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup

_ENDLESS = 1e9


class RouteLanes:
    def __init__(self, setup: RunSetup, vehicles: Vehicles) -> None:
        self.network: LaneNetwork = setup.network
        self.vehicles = vehicles
        self.stop_lanes = setup.fleet.stop_lanes
        self.horizon = LANE_CHANGING.horizon
        # A bit for each class that a lane admits now; closures change it.
        self.open_classes = array("q", setup.network.lane_classes)
        self.entry_count = 0
        self.bases = array("i", [0])  # For each route index: added to a lane, it gives the entry.
        # For each entry: the connection to take, or -1;
        self.ways = array("i", [0])
        # the metres from the lane's start that one can drive without a change;
        self.reaches = array("d", [0])
        # whether the lane then leads nowhere at all;
        self.drops = array("b", [0])
        # and the changes to the nearest best lane, positive to the left.
        self.offsets = array("h", [0])
        self.merits = array("d", [0]) * setup.network.road_lanes  # Of the edge being planned.
        self.add_route(0, len(vehicles.edges))

    def add_route(self, first: cython.int, end: cython.int) -> None:
        """Make room for the plans of those route indices, which have just been filled."""
        index: cython.int
        if end > len(self.bases):
            self.bases = grown(self.bases, end)
        for index in range(first, end):
            edge = self.vehicles.edges[index]
            self.bases[index] = self.entry_count - self.network.first_lanes[edge]
            self.entry_count += self.network.first_lanes[edge + 1] - self.network.first_lanes[edge]
        if self.entry_count > len(self.ways):
            self.ways = grown(self.ways, self.entry_count)
            self.reaches = grown(self.reaches, self.entry_count)
            self.drops = grown(self.drops, self.entry_count)
            self.offsets = grown(self.offsets, self.entry_count)

    def plan(self, vehicle: cython.int) -> None:
        """Before it departs, and again after a stop, a new route or a closure."""
        stop: cython.int = self.vehicles.first_stops[vehicle + 1]
        index: cython.int = self.vehicles.end_indices[vehicle]
        while index > self.vehicles.route_indices[vehicle]:
            index -= 1
            edge = self.vehicles.edges[index]
            first, end = self.network.first_lanes[edge], self.network.first_lanes[edge + 1]
            for lane in range(first, end):
                self.merits[lane] = self._connect(vehicle, lane, index)
            later = stop
            while (
                stop > self.vehicles.next_stops[vehicle]
                and self.vehicles.stop_indices[stop - 1] >= index
            ):
                stop -= 1
            if stop < later:
                self._aim_at_stop(vehicle, stop, index, first, end)
            if end - first > 1:
                self._find_offsets(vehicle, index, first, end)

    def admits(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        bits: cython.longlong = self.open_classes[lane] >> self.vehicles.class_numbers[vehicle]
        return bits & 1 != 0

    def may_use(self, vehicle: cython.int, way: cython.int) -> cython.bint:
        bits: cython.longlong = self.network.connection_classes[way]
        bits &= self.open_classes[self.network.exit_lanes[way]]
        return bits >> self.vehicles.class_numbers[vehicle] & 1 != 0

    def connection(self, vehicle: cython.int, lane: cython.int, index: cython.int) -> cython.int:
        """By which it will leave that lane, at that route index; -1 if none follows its route."""
        if lane >= self.network.road_lanes:
            way: cython.int = self.network.first_connections[lane]
            return way
        return self.ways[self.bases[index] + lane]

    def reach(self, lane: cython.int, index: cython.int) -> cython.double:
        return self.reaches[self.bases[index] + lane]

    def is_dropped(self, lane: cython.int, index: cython.int) -> cython.bint:
        return self.drops[self.bases[index] + lane] != 0

    def offset(self, lane: cython.int, index: cython.int) -> cython.int:
        return self.offsets[self.bases[index] + lane]

    def _connect(self, vehicle: cython.int, lane: cython.int, index: cython.int) -> cython.double:
        """Choose the lane's connection. Its merit is how far it leads, less a little for each
        change that it leaves for the next edge."""
        way: cython.int
        entry: cython.int = self.bases[index] + lane
        length: cython.double = self.network.lane_lengths[lane]
        self.ways[entry], self.reaches[entry], self.offsets[entry] = -1, length, 0
        first, end = self.network.first_connections[lane], self.network.first_connections[lane + 1]
        self.drops[entry] = first == end
        if self.vehicles.is_on_last_edge(vehicle, index):
            return _ENDLESS
        best = -_ENDLESS
        for way in range(first, end):
            onward = self.network.exit_lanes[way]
            if self.network.lane_edges[onward] != self.vehicles.edges[index + 1]:
                continue
            if self.may_use(vehicle, way):
                reach = self.reach(onward, index + 1)
                if reach > self.horizon:
                    merit = _ENDLESS
                else:
                    merit = reach - 0.001 * abs(self.offset(onward, index + 1))
                if merit > best:
                    best, self.ways[entry], self.reaches[entry] = merit, way, length + reach
                    self.drops[entry] = self.is_dropped(onward, index + 1)
        return best

    def _aim_at_stop(
        self,
        vehicle: cython.int,
        stop: cython.int,
        index: cython.int,
        first: cython.int,
        end: cython.int,
    ) -> None:
        """The stop's lane is the best, and the others end at the stop. A stop that names no lane
        is made on the first that admits the vehicle."""
        wanted: cython.int = first + max(self.stop_lanes[stop], 0)
        while wanted < end - 1 and not self.admits(vehicle, wanted):
            wanted += 1
        for lane in range(first, end):
            reach = _ENDLESS if lane == wanted else self.vehicles.stop_positions[stop]
            self.merits[lane] = self.reaches[self.bases[index] + lane] = reach

    def _find_offsets(
        self, vehicle: cython.int, index: cython.int, first: cython.int, end: cython.int
    ) -> None:
        """Nobody crosses a lane that is closed to them."""
        lane: cython.int
        for lane in range(first, end):
            best = lane
            merit = self.merits[lane] if self.admits(vehicle, lane) else -2 * _ENDLESS
            other: cython.int = lane - 1
            while other >= first and self.admits(vehicle, other):
                if self.merits[other] > merit:
                    best, merit = other, self.merits[other]
                other -= 1
            other = lane + 1
            while other < end and self.admits(vehicle, other):
                own = self.merits[other]
                if own > merit or (own == merit and other - lane < lane - best):
                    best, merit = other, own
                other += 1
            self.offsets[self.bases[index] + lane] = best - lane
