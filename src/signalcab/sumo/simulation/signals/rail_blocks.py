# cython: infer_types=True
"""Fixed-block signalling: a train departs, or passes a rail signal, only if it can have the track
up to the next signal to itself, and no train comes against it on the single track ahead."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.layout import RED
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup

_PRIORITY, _RED = PRIORITY, RED
# The default of sumo's --railsignal.default-classes. Trams drive on sight.
_TRAIN_CLASSES = ("rail", "rail_fast", "rail_electric", "rail_urban", "subway")


class RailBlocks:
    """Who holds which edge is marked anew in each step, so that a new route needs no care."""

    def __init__(self, setup: RunSetup, phases: Phases, vehicles: Vehicles) -> None:
        self.network: LaneNetwork = setup.network
        self.phases, self.vehicles = phases, vehicles
        roads, is_train = setup.layout.roads, [k in _TRAIN_CLASSES for k in setup.fleet.classes]
        self.is_train = array("b", is_train)  # For each class.
        edges, count = (roads.edges, vehicles.count) if any(is_train) else ([], 0)
        self.has_signal = array("b", [edge.end in roads.rail_signals for edge in edges])
        self.reverses = array("i", [roads.edge_indices.get(edge.reverse, -1) for edge in edges])
        # For each edge: the last step in which a train held it, and in which one was bound for it
        # on a single track; each with that train.
        self.held_at, self.holders = array("q", [-1]) * len(edges), array("i", [-1]) * len(edges)
        self.claimed_at, self.claimers = (
            array("q", [-1]) * len(edges),
            array("i", [-1]) * len(edges),
        )
        self.trains, self.train_count = array("i", [0]) * count, 0  # Those on the track.
        self.cleared = array("i", [0]) * count  # How many edges of its route it may drive on,
        self.red_edges = array("i", [-1]) * count  # and the edge at whose end it has a red.
        for edge in range(len(edges)):
            if self.has_signal[edge]:
                self._show(edge, _PRIORITY)

    def admits(self, vehicle: cython.int) -> cython.bint:
        """Whether it may get onto the road. A train is then given its first block."""
        if not self.is_train[self.vehicles.class_numbers[vehicle]] or self.cleared[vehicle] > 0:
            return True
        if not self._clear(vehicle, self.vehicles.route_indices[vehicle]):
            return False
        self.trains[self.train_count] = vehicle
        self.train_count += 1
        return True

    def switch(self) -> None:
        k: cython.int
        kept: cython.int = 0
        for k in range(self.train_count):
            train = self.trains[kept] = self.trains[k]
            if self.red_edges[train] >= 0:
                self._show(self.red_edges[train], _PRIORITY)
                self.red_edges[train] = -1
            if self.vehicles.lanes[train] < 0:
                self.cleared[train] = 0
            else:
                self._hold(train, self._rear_index(train))
                kept += 1
        self.train_count = kept
        for k in range(kept):
            train = self.trains[k]
            end = self._cleared_end(train)
            while end < self.vehicles.end_indices[train] and self._is_near(train, end):
                if not self._clear(train, end):
                    self.red_edges[train] = self.vehicles.edges[end - 1]
                    self._show(self.red_edges[train], _RED)
                    break
                end = self._cleared_end(train)

    def _clear(self, train: cython.int, first: cython.int) -> cython.bint:
        """Give it the block from that route index on, if that is free."""
        now, last = self.vehicles.now, self.vehicles.end_indices[train] - 1
        end: cython.int = first + 1
        while end <= last and not self.has_signal[self.vehicles.edges[end - 1]]:
            end += 1
        for index in range(first, self._single_track_end(train, end)):
            edge = self.vehicles.edges[index]
            if index < end and self.held_at[edge] == now and self.holders[edge] != train:
                return False
            back = self.reverses[edge]
            if back >= 0 and self.claimed_at[back] == now and self.claimers[back] != train:
                return False
        self.cleared[train] = end - self.vehicles.first_indices[train]
        self._hold(train, first)
        return True

    def _hold(self, train: cython.int, first: cython.int) -> None:
        end = self._cleared_end(train)
        for index in range(first, self._single_track_end(train, end)):
            edge = self.vehicles.edges[index]
            self.claimed_at[edge], self.claimers[edge] = self.vehicles.now, train
            if index < end:
                self.held_at[edge], self.holders[edge] = self.vehicles.now, train

    def _cleared_end(self, train: cython.int) -> cython.int:
        """A route index. One that could not stop for a red is cleared for where it is."""
        end = self.vehicles.first_indices[train] + self.cleared[train]
        end = max(end, self.vehicles.route_indices[train] + 1)
        return min(end, self.vehicles.end_indices[train])

    def _single_track_end(self, train: cython.int, index: cython.int) -> cython.int:
        while (
            index < self.vehicles.end_indices[train]
            and self.reverses[self.vehicles.edges[index]] >= 0
        ):
            index += 1
        return index

    def _rear_index(self, train: cython.int) -> cython.int:
        index: cython.int = self.vehicles.route_indices[train]
        back: cython.double = self.vehicles.back(train)
        if self.vehicles.lanes[train] >= self.network.road_lanes:
            back += self._length(index)
        while back < 0 and index > self.vehicles.first_indices[train]:
            index -= 1
            back += self._length(index)
        return index

    def _is_near(self, train: cython.int, end: cython.int) -> cython.bint:
        """Whether it would have to brake now for the signal before that route index."""
        metres: cython.double = -self.vehicles.positions[train]
        is_inside: cython.bint = self.vehicles.lanes[train] >= self.network.road_lanes
        for index in range(self.vehicles.route_indices[train] + is_inside, end):
            metres += self._length(index)
        speed = self.vehicles.speeds[train] + self.vehicles.accels[train]
        return metres < self.vehicles.reach(train, speed) + speed

    def _length(self, index: cython.int) -> cython.double:
        lane = self.network.first_lanes[self.vehicles.edges[index]]
        metres: cython.double = self.network.lane_lengths[lane]
        return metres

    def _show(self, edge: cython.int, rule: cython.int) -> None:
        first = self.network.first_connections[self.network.first_lanes[edge]]
        for way in range(first, self.network.first_connections[self.network.first_lanes[edge + 1]]):
            self.phases.rules[way] = rule
