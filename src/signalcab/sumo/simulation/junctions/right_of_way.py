# cython: infer_types=True
"""What a driver does at a stop line or a waiting place that is not red: drive on, give way, stop,
take turns, or keep out of a junction whose far side is full."""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import FULL_STOP, PRIORITY
from signalcab.sumo.simulation.junctions.conflicts import Conflicts
from signalcab.sumo.simulation.junctions.exits import Exits
from signalcab.sumo.simulation.junctions.gap_acceptance import GapAcceptance
from signalcab.sumo.simulation.junctions.occupancy import Occupancy
from signalcab.sumo.simulation.junctions.parameters import JUNCTIONS
from signalcab.sumo.simulation.junctions.waiting import Waiting
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import ALL_WAY_STOP, AMONG_EQUALS, YELLOW, ZIPPER
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import safe_speed
    from signalcab.sumo.simulation.junctions.conflicts import conflicts_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.setup import RunSetup

_PRIORITY, _FULL_STOP, _ALL_WAY_STOP = PRIORITY, FULL_STOP, ALL_WAY_STOP
_AMONG_EQUALS, _ZIPPER, _YELLOW = AMONG_EQUALS, ZIPPER, YELLOW
_LINE_GAP, _RED_LIGHT_GAP = PARAMETERS.line_gap, PARAMETERS.red_light_gap
_AT_LINE = PARAMETERS.red_light_gap + 2 * PARAMETERS.line_gap  # Metres before it.
_NOT_YET = 2**62


class RightOfWay:
    def __init__(
        self,
        setup: RunSetup,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        lights: Lights,
    ) -> None:
        conflicts: Conflicts = conflicts_of(setup)
        self.network: LaneNetwork = setup.network
        self.conflicts, self.vehicles, self.lanes = conflicts, vehicles, lanes
        self.lights = lights
        self.waiting = waiting = Waiting(setup.network, conflicts, vehicles, lanes)
        self.occupancy = Occupancy(setup, conflicts, vehicles, lanes, waiting)
        self.gaps = GapAcceptance(setup, conflicts, vehicles, lanes, route_lanes, lights, waiting)
        self.exits = Exits(setup.network, conflicts, vehicles, lanes, route_lanes, lights)
        self.zipper_taper = JUNCTIONS.zipper_taper
        # The step in which each came to a halt at its stop sign. To other drivers, the present step
        # must mean the same as none, as another thread may be writing it.
        self.stopped_at = array("q", [_NOT_YET]) * vehicles.count
        self.was_protected = array("b", [0]) * len(setup.layout.ways)  # In its last green.

    def survey(self) -> None:
        """Before the drivers choose their speeds: see who is inside, and who waits for whom."""
        k: cython.int
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[k]
            self.waiting.review(lane)
            head = self.lanes.heads[lane]
            if head >= 0 and self.vehicles.connections[head] >= 0:
                way = self.network.entries[self.vehicles.connections[head]]
                if self.network.may_enter[way]:
                    self.was_protected[way] = self._is_protected(way)
            if lane >= self.network.road_lanes:
                self.occupancy.note_busy(lane)

    def note_new_lane(self, vehicle: cython.int, time: cython.double) -> None:
        self.occupancy.entered_at[vehicle] = time
        self.stopped_at[vehicle] = _NOT_YET
        self.waiting.is_waved_on[vehicle] = False

    def look_anew(self, vehicle: cython.int) -> None:
        """Before its driver chooses a speed."""
        self.vehicles.obstacles[vehicle] = self.waiting.awaited[vehicle] = -1
        self.waiting.keeps_out[vehicle] = False

    def speed_inside(
        self, vehicle: cython.int, lane: cython.int, speed: cython.double
    ) -> cython.double:
        """At most `speed`, on that internal lane."""
        way = self.network.entries[self.network.first_connections[lane]]
        place = self.vehicles.positions[vehicle]
        for before in range(self.network.to_lanes[way], lane):
            place += self.network.lane_lengths[before]
        return self.occupancy.speed_on(vehicle, way, place, speed)

    def speed_towards(
        self,
        vehicle: cython.int,
        way: cython.int,
        index: cython.int,
        distance: cython.double,
        speed: cython.double,
    ) -> cython.double:
        """At most `speed`, for a connection `distance` ahead that it takes at that route index."""
        rule, decel = self.lights.rules[way], self.vehicles.decels[vehicle]
        entry = self.network.entries[way]
        is_entry: cython.bint = entry == way
        is_waiting_place: cython.bint = self.network.may_enter[entry] != 0 and (
            self.network.from_lanes[way] == self.network.to_lanes[entry]
        )
        if is_waiting_place and self._is_protected(entry):
            return speed
        if is_entry:
            speed = self.occupancy.speed_on(vehicle, way, -distance, speed)
        if self.vehicles.braking[vehicle] > distance + self.vehicles.standing_speed:
            return speed  # It is too late to halt.
        must_look: cython.bint = rule not in (_PRIORITY, _ZIPPER, _YELLOW)
        if is_entry and self.conflicts.keeps_clear[way]:
            blocker = self.exits.blocker(vehicle, way, index)
            if blocker >= 0:
                if way == self.vehicles.connections[vehicle] and self.waiting.stands(blocker):
                    self.waiting.keeps_out[vehicle] = True
                gap = _LINE_GAP if must_look else _RED_LIGHT_GAP
                return self._held(
                    vehicle, speed, safe_speed(distance - gap, decel, 1.0), blocker, -1
                )
        if not must_look:
            return speed
        halting = safe_speed(distance - _LINE_GAP, decel, 1.0)
        foe: cython.int = -1
        if rule in (_FULL_STOP, _ALL_WAY_STOP):
            if distance < _AT_LINE and self.waiting.stands(vehicle):
                self.stopped_at[vehicle] = min(self.stopped_at[vehicle], self.vehicles.now)
            if distance >= _AT_LINE or self.stopped_at[vehicle] == _NOT_YET:
                return self._held(vehicle, speed, halting, vehicle, -1)
        elif halting >= speed or (is_entry and self.network.may_enter[way]):
            return speed
        is_blind: cython.bint = distance > max(self.network.sights[way], _AT_LINE)
        if rule == _ALL_WAY_STOP:
            foe = self._stopped_sooner(vehicle, way)
        elif is_blind and rule != _AMONG_EQUALS:  # Among equals, its foe may close a cycle.
            pass
        elif is_entry or is_waiting_place:
            top = self.vehicles.cruise(vehicle, self.network.to_lanes[entry])
            top = max(top, self.vehicles.speeds[vehicle])
            if self.waiting.awaited[vehicle] >= 0:  # One inside slows it, who knows how long.
                top = min(top, max(speed, self.vehicles.standing_speed))
            foe = self.gaps.foe_too_near(vehicle, entry, distance, not is_entry, top)
        return self._held(vehicle, speed, halting, vehicle, foe) if is_blind or foe >= 0 else speed

    def speed_in_zipper(
        self, vehicle: cython.int, way: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """It falls in behind whoever on the other lanes is next nearer to the stop line."""
        if distance > self.network.sights[way]:
            return speed
        row = self.conflicts.rows[way]
        least = self.vehicles.speeds[vehicle] - self.vehicles.decels[vehicle]
        for conflict in range(self.conflicts.firsts[row], self.conflicts.firsts[row + 1]):
            path = self.conflicts.foe_path(way, conflict)
            if not self.conflicts.gives_way[conflict]:
                continue
            lane = self.network.from_lanes[path]
            leader: cython.int = -1
            lead = 0.0
            foe = self.lanes.heads[lane]
            while foe >= 0 and self.vehicles.halts[foe] < 0:
                ahead = distance - self.network.lane_lengths[lane] + self.vehicles.positions[foe]
                if ahead < 0 or (ahead == 0 and foe >= vehicle):
                    break
                if self.vehicles.connections[foe] == path:
                    leader, lead = foe, ahead
                foe = self.vehicles.followers[foe]
            if leader >= 0:
                gap = lead - self.vehicles.lengths[leader] + self.zipper_taper * distance
                allowed = max(self.vehicles.follow(vehicle, leader, gap), least)
                speed = self._held(vehicle, speed, allowed, leader, leader)
        return speed

    def _is_protected(self, way: cython.int) -> cython.bint:
        """Whether a turn may pass its waiting place without looking."""
        rule = self.lights.rules[way]
        return self.was_protected[way] != 0 if rule >= _YELLOW else rule == _PRIORITY

    def _held(
        self,
        vehicle: cython.int,
        speed: cython.double,
        allowed: cython.double,
        obstacle: cython.int,
        awaited: cython.int,
    ) -> cython.double:
        if allowed >= speed:
            return speed
        self.vehicles.obstacles[vehicle], self.waiting.awaited[vehicle] = obstacle, awaited
        return allowed

    def _stopped_sooner(self, vehicle: cython.int, way: cython.int) -> cython.int:
        """At an all-way stop, first come is first served. -1 if it is its own turn."""
        row, own = self.conflicts.rows[way], self.stopped_at[vehicle]
        for conflict in range(self.conflicts.firsts[row], self.conflicts.firsts[row + 1]):
            path = self.conflicts.foe_path(way, conflict)
            lane = self.network.from_lanes[path]
            foe = self.lanes.heads[lane]
            if foe < 0 or self.vehicles.connections[foe] != path or self.waiting.is_jammed[lane]:
                continue
            theirs = self.stopped_at[foe]
            is_sooner: cython.bint = theirs < own or (theirs == own and foe < vehicle)
            if self.conflicts.gives_way[conflict] and theirs < self.vehicles.now and is_sooner:
                return foe
        return -1
