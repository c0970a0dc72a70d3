# cython: infer_types=True
"""One second of the simulation."""

from __future__ import annotations

from signalcab.sumo.simulation.driving import Driving
from signalcab.sumo.simulation.insertion import Insertion
from signalcab.sumo.simulation.junctions import Junctions
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.recorder import Recorder
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.tables import FleetTables, LaneTables, RouteTables

_SCAN_PER_VISIT = 8
_CACHED_LANES = 100_000


class Simulation:
    def __init__(
        self, tables: LaneTables, fleet: FleetTables, routes: RouteTables, seed: int, headway: float
    ) -> None:
        self.network, self.signals = Network(tables), Signals(tables.lights)
        self.vehicles = Vehicles(fleet, routes, seed, headway)
        self.lanes = Lanes(self.network, self.vehicles)
        self.junctions = Junctions(self.network, self.signals, self.vehicles, self.lanes)
        self.recorder = Recorder(self.network, self.vehicles)
        self.insertion = Insertion(self.network, self.vehicles, self.lanes, self.recorder)
        self.driving = Driving(
            self.network,
            self.signals,
            self.vehicles,
            self.lanes,
            self.junctions,
            self.recorder,
            self.insertion,
        )

    def advance(self, effort: cython.longlong) -> bool:
        """Drive about that many lanes for a second. True once every vehicle has arrived."""
        with cython.nogil:
            self.run(effort)
        return self.recorder.arrived == self.vehicles.count

    def occupants(self) -> list[tuple[int, int, float]]:
        """The lane, number and position of each vehicle on the road, for checking invariants."""
        return [
            (self.vehicles.lanes[k], k, self.vehicles.positions[k])
            for k in range(self.vehicles.count)
            if self.vehicles.lanes[k] >= 0
        ]

    def run(self, effort: cython.longlong) -> None:
        k: cython.int
        while effort > 0 and self.recorder.arrived < self.vehicles.count:
            self.insertion.skip_idle_time()
            effort -= 1 + self.lanes.busy_count
            self.lanes.unsorted += self.lanes.busy_count
            if self.lanes.unsorted > max(len(self.lanes.is_busy), _CACHED_LANES) // _SCAN_PER_VISIT:
                self.lanes.sort_busy_lanes()
            for k in range(self.lanes.busy_count):
                self.driving.choose_speeds(self.lanes.busy[k])
            for k in range(self.lanes.busy_count):
                self.driving.move(self.lanes.busy[k])
            self.driving.leave_lanes()
            self.insertion.release()
            self.insertion.admit()
            self.vehicles.now += 1
