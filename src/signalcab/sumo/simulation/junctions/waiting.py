# cython: infer_types=True
"""Who waits for whom at the junctions, and the ending of a cycle of waiting."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.junctions.conflicts import Conflicts
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_LONGEST_CYCLE = 16  # Vehicles.


class Waiting:
    def __init__(
        self, network: LaneNetwork, conflicts: Conflicts, vehicles: Vehicles, lanes: Lanes
    ) -> None:
        self.network, self.conflicts = network, conflicts
        self.vehicles, self.lanes = vehicles, lanes
        # Drivers note these as they choose their speeds, so only `review` may read another's: the
        # foe for whom each waits, and whether it keeps out because the far side is full.
        self.awaited = array("i", [-1]) * vehicles.count
        self.keeps_out = array("b", [0]) * vehicles.count
        # Until it leaves its lane, it is waved on by all who stand.
        self.is_waved_on = array("b", [0]) * vehicles.count
        # For each busy lane: a jam holds its head, so that nobody need give way to that.
        self.is_jammed = array("b", [0]) * len(network.lane_lengths)

    def review(self, lane: cython.int) -> None:
        """Before the drivers choose their speeds."""
        head = self.lanes.heads[lane]
        self.is_jammed[lane] = head >= 0 and self.keeps_out[head]
        if head >= 0 and self.vehicles.waits[head] > 0:
            obstacle = self.vehicles.obstacles[head]
            if obstacle >= 0 and obstacle != head and self.stands(obstacle):
                self.is_jammed[lane] = True
            if self.awaited[head] >= 0:
                self._end_cycle(head)

    def stands(self, vehicle: cython.int) -> cython.bint:
        return self.vehicles.speeds[vehicle] < self.vehicles.standing_speed

    def waves_on(self, foe: cython.int, vehicle: cython.int) -> cython.bint:
        return self.is_waved_on[vehicle] != 0 and self.stands(foe)

    def _end_cycle(self, first: cython.int) -> None:
        """If its wait leads back to it within one junction, the last to come is waved on.
        A ring of queues round a block is real gridlock, and stays."""
        junction = self._junction(first)
        vehicle = first
        chosen: cython.int = -1
        for _ in range(_LONGEST_CYCLE):
            foe = self.awaited[vehicle]
            if (
                foe >= 0
                and self.stands(foe)
                and (chosen < 0 or self.vehicles.waits[vehicle] < self.vehicles.waits[chosen])
            ):
                chosen = vehicle
            vehicle = foe if foe >= 0 else self.vehicles.obstacles[vehicle]
            if vehicle < 0 or self._junction(vehicle) != junction:
                return
            if vehicle == first:
                if chosen >= 0:
                    self.is_waved_on[chosen], self.awaited[chosen] = True, -1
                return

    def _junction(self, vehicle: cython.int) -> cython.int:
        """The one that it is in or before; -1 if none."""
        way = self.vehicles.connections[vehicle]
        if way < 0 or self.vehicles.lanes[vehicle] < 0:
            return -1
        return self.conflicts.junctions[self.network.entries[way]]
