# cython: infer_types=True
"""The detectors of all programs of one kind, and when each was last occupied."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import firsts
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.model.signals import Program
    from signalcab.sumo.simulation.setup import RunSetup

_MOST_FILTERS = 63  # Each has a bit.


class Detectors:
    """`own` has the programs of that kind by their numbers."""

    def __init__(
        self,
        setup: RunSetup,
        own: dict[int, Program],
        phases: Phases,
        vehicles: Vehicles,
        lanes: Lanes,
    ) -> None:
        network: LaneNetwork = setup.network
        self.lane_lengths, self.vehicles, self.lanes = network.lane_lengths, vehicles, lanes
        placed = {k: setup.plans.zones(program) for k, program in own.items()}
        self.first_zones = firsts([placed.get(k, ()) for k in range(len(phases.current))])
        # Each detector with its program, for the controllers to read their parameters.
        self.zones = [(own[k], zone) for k, zones in placed.items() for zone in zones]
        self.count = len(self.zones)
        self.zone_lanes = array("i", [zone.lane for _, zone in self.zones])
        self.starts = array("d", [zone.start for _, zone in self.zones])
        self.lengths = array("d", [zone.length for _, zone in self.zones])
        self.roles = array("b", b"".join([zone.roles for _, zone in self.zones]))
        self.first_roles = firsts([zone.roles for _, zone in self.zones])
        for k in own:  # So that a phase's number among all finds its role.
            for zone in range(self.first_zones[k], self.first_zones[k + 1]):
                self.first_roles[zone] -= phases.first_phases[k]

        types = [program.parameters.get("vTypes", "").strip() for program, _ in self.zones]
        filters = sorted({*types} - {""})[:_MOST_FILTERS]
        bits = {names: 1 << k for k, names in enumerate(filters)}
        self.filters = array("q", [bits.get(names, 0) for names in types])  # 0 sees all.
        self.matches = setup.fleet.matching(filters)

        self.occupied_until = array("q", [-NEVER]) * self.count
        self.occupants = array("i", [-1]) * self.count  # The foremost vehicle on it,
        self.occupied_from = array("q", [0]) * self.count  # and since when.
        # The last vehicle to leave its lane, while that may still cover it, and that one's
        # odometer at the start of the lane.
        self.leavers = array("i", [-1]) * self.count
        self.marks = array("d", [0]) * self.count

    def role(self, zone: cython.int, phase: cython.int) -> cython.int:
        return self.roles[self.first_roles[zone] + phase]

    def sees(self, zone: cython.int, vehicle: cython.int) -> cython.bint:
        return self.filters[zone] == 0 or (self.filters[zone] & self.matches[vehicle]) != 0

    def detect(self) -> None:
        """Once all have moved."""
        zone: cython.int
        for zone in range(self.count):
            if self.lanes.is_busy[self.zone_lanes[zone]] or self.leavers[zone] >= 0:
                self._scan(zone)

    def _scan(self, zone: cython.int) -> None:
        lane = self.zone_lanes[zone]
        occupant, self.occupants[zone] = self.occupants[zone], -1
        vehicle = self.lanes.last_out[lane]
        if vehicle >= 0 and self.sees(zone, vehicle):
            self.leavers[zone] = vehicle
            self.marks[zone] = self.lanes.left_at[lane] - self.lane_lengths[lane]
        vehicle = self.leavers[zone]
        if vehicle >= 0:
            front = self.vehicles.odometers[vehicle] - self.marks[zone]
            if self.vehicles.lanes[vehicle] < 0 or not self._note(zone, vehicle, front):
                self.leavers[zone] = -1
        vehicle = self.lanes.heads[lane]
        while vehicle >= 0 and self.vehicles.positions[vehicle] >= self.starts[zone]:
            if self.sees(zone, vehicle):
                self._note(zone, vehicle, self.vehicles.positions[vehicle])
            vehicle = self.vehicles.followers[vehicle]
        if self.occupants[zone] != occupant:
            self.occupied_from[zone] = self.vehicles.now * self.vehicles.step_ticks

    def _note(self, zone: cython.int, vehicle: cython.int, front: cython.double) -> cython.bint:
        """Its front has reached the detector. Returns whether it is still on it."""
        beyond = front - self.vehicles.lengths[vehicle] - self.starts[zone] - self.lengths[zone]
        until: cython.longlong = (self.vehicles.now + 1) * self.vehicles.step_ticks
        if beyond > 0:
            if beyond < self.vehicles.speeds[vehicle]:  # It has left within this step.
                ago: cython.longlong = int(
                    self.vehicles.step_ticks * beyond / self.vehicles.speeds[vehicle]
                )
                self.occupied_until[zone] = max(self.occupied_until[zone], until - ago - 1)
            return False
        self.occupied_until[zone] = until
        if self.occupants[zone] < 0:
            self.occupants[zone] = vehicle
        return True
