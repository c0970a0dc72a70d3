# cython: infer_types=True
"""Who is inside each junction, and how fast that lets the others drive.

Right of way ends at the last place to wait, the *gate*. Whoever has passed it is heeded by all who
come later: they stop short of the zone where the paths cross, or follow where they merge or part.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.junctions.conflicts import Conflicts
from signalcab.sumo.simulation.junctions.waiting import Waiting
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed, time_to_cover

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.setup import RunSetup

_LINE_GAP = PARAMETERS.line_gap
_ANY_SPEED = 1e9


class Occupancy:
    def __init__(
        self,
        setup: RunSetup,
        conflicts: Conflicts,
        vehicles: Vehicles,
        lanes: Lanes,
        waiting: Waiting,
    ) -> None:
        self.network: LaneNetwork = setup.network
        self.conflicts, self.vehicles = conflicts, vehicles
        self.lanes, self.waiting = lanes, waiting
        self.longest_block = vehicles.steps_in(setup.settings.ignore_junction_blocker)
        self.entered_at = array("d", [0]) * vehicles.count  # When it came onto its lane, in steps.
        # For each junction, the bits of the paths with a vehicle on them, and the step of that.
        self.taken = array("q", [0]) * len(setup.layout.junctions)
        self.taken_at = array("q", [-1]) * len(setup.layout.junctions)

    def note_busy(self, lane: cython.int) -> None:
        """For each internal lane with any part of a vehicle on it, in each step."""
        way = self.network.entries[self.network.first_connections[lane]]
        junction = self.conflicts.junctions[way]
        if self.taken_at[junction] != self.vehicles.now:
            self.taken_at[junction], self.taken[junction] = self.vehicles.now, 0
        self.taken[junction] |= self.conflicts.bits[way]

    def speed_on(
        self, vehicle: cython.int, way: cython.int, place: cython.double, speed: cython.double
    ) -> cython.double:
        """At most `speed`. Its front is at `place` on that path, which is negative before it."""
        junction, row = self.conflicts.junctions[way], self.conflicts.rows[way]
        taken = self.taken[junction] & self.conflicts.masks[row]
        if self.taken_at[junction] != self.vehicles.now or not taken:
            return speed
        for conflict in range(self.conflicts.firsts[row], self.conflicts.firsts[row + 1]):
            path = self.conflicts.foe_path(way, conflict)
            if not taken & self.conflicts.bits[path]:
                continue
            lane = last = self.network.to_lanes[path]
            start = 0.0
            while lane >= self.network.road_lanes:
                foe = self.lanes.heads[lane]
                while foe >= 0:
                    front = start + self.vehicles.positions[foe]
                    speed = self._heeding(vehicle, way, place, conflict, foe, front, speed)
                    foe = self.vehicles.followers[foe]
                start += self.network.lane_lengths[lane]
                last, lane = lane, self.network.to_lanes[self.network.first_connections[lane]]
            overhang = self.lanes.overhang(last)
            if overhang > 0:
                foe = self.lanes.last_out[last]
                front = start - overhang + self.vehicles.lengths[foe]
                speed = self._heeding(vehicle, way, place, conflict, foe, front, speed)
        return speed

    def _heeding(
        self,
        vehicle: cython.int,
        way: cython.int,
        place: cython.double,
        conflict: cython.int,
        foe: cython.int,
        front: cython.double,
        speed: cython.double,
    ) -> cython.double:
        """`front` is the foe's place on its own path."""
        if foe == vehicle:
            return speed
        if self.conflicts.is_parting[conflict]:
            back = front - self.vehicles.lengths[foe]
            # Measured: one who turns by way of a waiting place is followed right through.
            has_gate: cython.bint = self.conflicts.gates[self.conflicts.foe_path(way, conflict)] > 0
            if front <= place or (back > self.conflicts.foe_ends[conflict] and not has_gate):
                return speed
            allowed = self.vehicles.follow(vehicle, foe, back - place)
        elif self.waiting.waves_on(foe, vehicle) or self.vehicles.waits[foe] > self.longest_block:
            return speed
        else:
            allowed = self._speed_before(vehicle, way, place, conflict, foe, front)
        # One who cannot stop in time brakes as usual, since collisions are not simulated.
        allowed = max(allowed, self.vehicles.speeds[vehicle] - self.vehicles.decels[vehicle])
        if allowed >= speed:
            return speed
        is_ahead: cython.bint = self.conflicts.is_parting[conflict]
        self.vehicles.obstacles[vehicle] = foe if is_ahead or self.waiting.stands(foe) else vehicle
        self.waiting.awaited[vehicle] = -1 if is_ahead else foe
        return allowed

    def _speed_before(
        self,
        vehicle: cython.int,
        way: cython.int,
        place: cython.double,
        conflict: cython.int,
        foe: cython.int,
        front: cython.double,
    ) -> cython.double:
        """For a foe that crosses or merges."""
        path = self.conflicts.foe_path(way, conflict)
        decel, gate = self.vehicles.decels[vehicle], self.conflicts.gates[way]
        if front <= self.conflicts.gates[path]:  # It is yet to pass its waiting place.
            line = gate if self.conflicts.waits_inside[conflict] else 0.0
            if place > line or not self.conflicts.gives_way[conflict]:
                return _ANY_SPEED
            return safe_speed(line - place - _LINE_GAP, decel, 1.0)
        back = front - self.vehicles.lengths[foe]
        if self.network.exit_lanes[way] == self.network.exit_lanes[path]:
            # Each is placed on the other's path, as far from the end as it is on its own.
            shift = self.conflicts.lengths[way] - self.conflicts.lengths[path]
            if place > gate and place > front + shift:
                return _ANY_SPEED
            gap = back + shift - place
            is_behind: cython.bint = gap >= self.vehicles.min_gaps[vehicle] or place > gate
            allowed = self.vehicles.follow(vehicle, foe, gap) if is_behind else 0.0
            return max(allowed, safe_speed(gate - place - _LINE_GAP, decel, 1.0))
        start = self.conflicts.starts[conflict]
        if back >= self.conflicts.foe_ends[conflict] or place > start:
            return _ANY_SPEED
        is_later: cython.bint = (
            front <= self.conflicts.foe_starts[conflict]
            and self.entered_at[foe] > self.entered_at[vehicle]
        )
        if place > gate and is_later:
            return _ANY_SPEED
        if place <= gate and self.waiting.stands(vehicle):
            self.waiting.awaited[vehicle] = foe  # Even if there is room to set off.
        room = max(start - self.vehicles.min_gaps[vehicle], min(gate, start) - _LINE_GAP) - place
        allowed = safe_speed(room, decel, 1.0)
        if (
            self.network.is_minor[way]
            and place > -self.vehicles.min_gaps[vehicle]
            and not self.waiting.stands(foe)
        ):
            # From a minor road one creeps up, so as to be rolling when the other has gone by.
            steps = time_to_cover(
                self.conflicts.foe_ends[conflict] - back,
                self.vehicles.speeds[foe],
                self.vehicles.accels[foe],
                self.vehicles.cruises[foe],
            )
            allowed = min(allowed, max(room, 0.0) / max(steps, 1.0))
        return allowed
