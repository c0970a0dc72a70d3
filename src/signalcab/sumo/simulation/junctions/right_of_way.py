# cython: infer_types=True
"""Right of way: who may enter a junction.

A vehicle announces each connection within its reach at which it matters to others, or others to it.
Once all have done so, those who must give way compare their times with their foes'. Only one who
could then go looks further up the foes' roads, since that is much work.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import FULL_STOP, PRIORITY
from signalcab.sumo.simulation.junctions.blocking import Blocking
from signalcab.sumo.simulation.junctions.keep_clear import KeepClear
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.layout import ALL_WAY_STOP, AMONG_EQUALS, YELLOW, ZIPPER

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:  # Compiled, these are C functions; see the .pxd file.
    from signalcab.sumo.simulation.driving.car_following import least_time, safe_speed, speed_after

_PRIORITY, _FULL_STOP, _YELLOW = PRIORITY, FULL_STOP, YELLOW
_AMONG_EQUALS, _ALL_WAY_STOP, _ZIPPER = AMONG_EQUALS, ALL_WAY_STOP, ZIPPER
_LINE_GAP = PARAMETERS.line_gap
_WAIVES_STRAIGHT, _WAIVES_TURNING = PARAMETERS.waiving_chances
_ZIPPER_SIGHT, _HALF_WIDTH = PARAMETERS.zipper_sight, PARAMETERS.lane_width / 2
_LENGTHS_SEEN, _FASTEST = PARAMETERS.lengths_seen, PARAMETERS.fastest_foe
_EMERGENCY = PARAMETERS.emergency_factor
_FAR = 1e9
_LARGEST_RING = 8
_MOST_HOPS = 10  # Connections looked through; it only bounds the work among very short edges.


class RightOfWay:
    def __init__(self, blocking: Blocking) -> None:
        self.network, self.vehicles = blocking.network, blocking.vehicles
        self.choice, self.lanes = blocking.choice, blocking.lanes
        self.lights, self.blocking = blocking.lights, blocking
        self.keep_clear = KeepClear(self.lanes, self.lights)
        step = self.vehicles.step_length
        self.time_gap, self.zipper_gap = PARAMETERS.time_gap / step, PARAMETERS.zipper_gap / step
        self.impatient_gain = PARAMETERS.impatient_gain / step
        self.patience = self.vehicles.steps_in(self.vehicles.settings.time_to_impatience)
        count = len(self.network.to_lanes)
        self.latest = array("i", [-1]) * count  # For each connection, its last announcement,
        self.announced_at = array("q", [-9]) * count  # and the step in which that was made.
        self.reserve(0)

    def reserve(self, count: int) -> None:
        """Room for that many announcements. Each holds for one step."""
        self.spare = count  # One more, for a foe who has made none.
        count += 1
        self.announcers, self.announced = array("i", [0]) * count, array("i", [0]) * count
        self.earlier = array("i", [0]) * count  # The one before it at the same connection, or -1.
        self.distances = array("d", [0]) * count  # Metres to the line.
        self.announced_speeds = array("d", [0]) * count  # As if nothing lay beyond that.
        self.arrivals = array("d", [0]) * count  # Steps until its front is at the line,
        self.clearings = array("d", [0]) * count  # and until its back has left the junction.
        self.arrival_speeds, self.leaving_speeds = array("d", [0]) * count, array("d", [0]) * count

    def announce(
        self,
        k: cython.int,
        vehicle: cython.int,
        way: cython.int,
        distance: cython.double,
        speed: cython.double,
    ) -> None:
        """Fill in announcement `k`. Its times are worked out only if anyone asks for them."""
        self.announcers[k], self.announced[k], self.distances[k] = vehicle, way, distance
        self.arrivals[k], self.announced_speeds[k] = -1.0, speed

    def collect(self, first: cython.int, end: cython.int) -> None:
        for k in range(first, end):
            way = self.announced[k]
            self.earlier[k] = self._latest(way)
            self.latest[way], self.announced_at[way] = k, self.vehicles.now

    def break_deadlocks(self, first: cython.int, end: cython.int) -> None:
        """Where all give way to the right, drivers can wait for each other in a ring."""
        for k in range(first, end):
            vehicle = self.announcers[k]
            way = self.announced[k]
            if (
                self.vehicles.waits[vehicle]
                and self.lights.rules[way] == _AMONG_EQUALS
                and self._is_in_ring(way)
            ):
                chance = _WAIVES_STRAIGHT if self.network.is_straight[way] else _WAIVES_TURNING
                if self.vehicles.draw(vehicle) < chance:
                    self.vehicles.give_up(vehicle)

    def give_way(self, first: cython.int, end: cython.int) -> None:
        """Slow down each of these announcers who may not enter yet."""
        for k in range(first, end):
            vehicle = self.announcers[k]
            rule = self.lights.rules[self.announced[k]]
            if rule == _ZIPPER:
                self._fall_into_line(k)
            if rule in (_PRIORITY, _YELLOW, _ZIPPER):
                continue
            halting = self.blocking.speed_to_wait(vehicle, self.announced[k], self.distances[k])
            can_halt: cython.bint = self.vehicles.braking[vehicle] <= self.distances[k]
            if halting < self.vehicles.wishes[vehicle] and can_halt and self._must_wait(k, rule):
                self.vehicles.wishes[vehicle] = halting
                self.vehicles.obstacles[vehicle] = vehicle
            elif self._is_going(k):  # It must not be caught dawdling before the line.
                self.vehicles.least_speeds[vehicle] = self.distances[k] + _LINE_GAP

    def _is_going(self, k: cython.int) -> cython.bint:
        way = self.announced[k]
        return self.distances[k] <= self.network.sights[way] and not self.network.may_enter[way]

    def _must_wait(self, k: cython.int, rule: cython.int) -> cython.bint:
        vehicle = self.announcers[k]
        way = self.announced[k]
        if rule in (_FULL_STOP, _ALL_WAY_STOP) and (
            self.vehicles.waits[vehicle] == 0 or self.distances[k] > 2 * _HALF_WIDTH
        ):
            return True
        if self.vehicles.gave_up(vehicle, 0):
            return True
        if self.network.may_enter[way] and rule != _ALL_WAY_STOP:
            return False
        entry = self.network.entries[way]
        has_seen: cython.bint = (  # One who came to a waiting place with priority.
            self.network.from_lanes[way] == self.network.to_lanes[entry]
            and self.lights.rules[entry] in (_PRIORITY, _YELLOW)
        )
        if self.distances[k] > self.network.sights[way] and not has_seen:
            return True
        if entry != way and self.lights.rules[entry] == _ALL_WAY_STOP:
            return False
        self._time(k)
        if self.blocking.crosswalks.is_claimed(
            self.network.to_lanes[way], self.arrivals[k], self.clearings[k]
        ):
            return True
        for place in range(self.network.first_foes[way], self.network.end_foes[way]):
            foe_way = self.network.foes[place]
            other = self._latest(foe_way)
            while other >= 0:
                if self.announcers[other] != vehicle and self._is_blocked(k, other, rule):
                    return True
                other = self.earlier[other]
        for place in range(self.network.first_foes[way], self.network.end_foes[way]):
            foe_way = self.network.foes[place]
            if (
                self.network.entries[foe_way] == foe_way
                and self.lights.rules[foe_way] < _YELLOW
                and self._sees_foe(k, rule, foe_way, foe_way, 0, 0.0, 0.0)
            ):
                return True
        return False

    def _sees_foe(
        self,
        k: cython.int,
        rule: cython.int,
        foe_way: cython.int,
        way: cython.int,
        hops: cython.int,
        between: cython.double,
        on_roads: cython.double,
    ) -> cython.bint:
        """Whether it must wait for anyone who is still too far from `foe_way` to announce it.

        They come by `way`, which lies `hops` connections and `between` metres before that.
        `on_roads` of those metres are on roads other than the last.
        """
        vehicle = self.announcers[k]
        lane = self.network.from_lanes[way]
        horizon = _FAR
        if not (self.vehicles.waits[vehicle] and self._merges_with(k, foe_way)):
            top = _FASTEST * self.vehicles.lane_speeds[self.network.from_lanes[foe_way]]
            horizon = top * (self.clearings[k] + self.time_gap)
        is_minor: cython.bint = hops > 0 and self.lights.rules[way] != _PRIORITY
        if is_minor:  # They count only once they have seen that they may go.
            horizon = min(horizon, between + self.network.sights[way])
        start = between + self.network.lane_lengths[lane]
        foe = self.lanes.heads[lane]
        ahead = 0.0
        while foe >= 0 and start - self.vehicles.positions[foe] < horizon:
            distance = start - self.vehicles.positions[foe]
            speed = self.vehicles.wishes[foe]
            if (
                speed > self.vehicles.standing_speed
                and foe != vehicle
                and self.vehicles.connections[foe] == way
                and distance > self.vehicles.reach(foe, speed) + self.vehicles.lengths[foe]
                and self._is_bound_for(foe, foe_way, hops)
            ):
                self.announce(self.spare, foe, foe_way, distance, speed)
                if self._is_blocked(k, self.spare, rule) and not (
                    self.network.keeps_clear[foe_way]
                    and self.keep_clear.end_of_queue(foe, ahead) >= 0
                ):
                    return True
            ahead += self.vehicles.space(foe)
            foe = self.vehicles.followers[foe]
        if hops and lane < self.network.road_lanes:
            on_roads += self.network.lane_lengths[lane]
        length = self.vehicles.lengths[vehicle]
        if start > horizon or on_roads > _LENGTHS_SEEN * length or hops > _MOST_HOPS:
            return False
        for place in range(self.network.first_feeders[lane], self.network.first_feeders[lane + 1]):
            before = self.network.feeders[place]
            if self.lights.rules[before] < _YELLOW and self._sees_foe(
                k, rule, foe_way, before, hops + 1, start, on_roads
            ):
                return True
        return False

    def _is_bound_for(self, vehicle: cython.int, goal: cython.int, hops: cython.int) -> cython.bint:
        """Whether it takes that connection so many connections after its next."""
        way: cython.int = self.vehicles.connections[vehicle]
        index: cython.int = self.vehicles.route_indices[vehicle]
        while hops and way >= 0:
            lane = self.network.to_lanes[way]
            index += lane < self.network.road_lanes
            if self.vehicles.stops_on(vehicle, index):
                return False
            way = self.choice.connection(lane, index)
            hops -= 1
        return way == goal and self.vehicles.halts[vehicle] < 0

    def _is_blocked(self, k: cython.int, other: cython.int, rule: cython.int) -> cython.bint:
        vehicle = self.announcers[k]
        foe = self.announcers[other]
        waited = self.vehicles.waits[vehicle]
        time_gap = self.zipper_gap if rule == _ZIPPER else self.time_gap
        if self.vehicles.gave_up(foe, 0):
            return False
        self._time(other)
        if rule == _ALL_WAY_STOP:  # Whoever has waited longest goes first.
            foe_waited = self.vehicles.waits[foe]
            if waited > foe_waited or (waited == foe_waited and vehicle < foe):
                return False
        is_merge = self._merges_with(k, self.announced[other])
        decel = self.vehicles.decels[vehicle]
        foe_decel = self.vehicles.decels[foe]
        if self.clearings[other] < self.arrivals[k]:  # The foe is through before we come.
            return is_merge and (
                self.arrivals[k] - self.clearings[other] < time_gap
                or self.leaving_speeds[other] * self.leaving_speeds[other] / foe_decel
                <= self.arrival_speeds[k] * self.arrival_speeds[k] / decel
            )
        due = self.arrivals[other]
        if waited and self.arrivals[k] + 1 < due:
            # The longer a driver has waited, the harder they expect the foe to brake for them.
            impatience = min(waited / self.patience, 1.0)
            speed = self.distances[other] / due
            rest = self.distances[other] - speed * max(self.arrivals[k] - 1, 0.0)
            braked = speed_after(rest, speed, -foe_decel * impatience)
            # One who stands does not merge ahead of a foe who would still be the faster of the two.
            leaving = self.leaving_speeds[k]
            if is_merge and braked * braked / foe_decel >= leaving * leaving / decel:
                return True
            later = 2 * rest / (speed + braked) - rest / speed if braked else self.impatient_gain
            due += impatience * later
        return due <= self.clearings[k] + time_gap

    def _merges_with(self, k: cython.int, foe_way: cython.int) -> cython.bint:
        own_exit: cython.int = self.network.exit_lanes[self.announced[k]]
        foe_exit: cython.int = self.network.exit_lanes[foe_way]
        return own_exit == foe_exit

    def _latest(self, way: cython.int) -> cython.int:
        return self.latest[way] if self.announced_at[way] == self.vehicles.now else -1

    def _is_in_ring(self, start: cython.int) -> cython.bint:
        """Whether following each driver's nearest foe leads back to the lane of `start`. As in
        sumo, foes count however far away they are, and one who just gave up ends the chain."""
        way = start
        for _ in range(_LARGEST_RING):
            nearest: cython.int = -1
            least = _FAR
            for place in range(self.network.first_foes[way], self.network.end_foes[way]):
                foe_way = self.network.foes[place]
                lane = self.network.from_lanes[foe_way]
                foe = self.lanes.heads[lane]
                while foe >= 0 and self.vehicles.connections[foe] != foe_way:
                    foe = self.vehicles.followers[foe]
                if foe < 0:
                    continue
                if lane == self.network.from_lanes[start]:
                    return True
                distance = self.network.lane_lengths[lane] - self.vehicles.positions[foe]
                if distance < least:
                    least = distance
                    if self.vehicles.wishes[foe] > 0 and not self.vehicles.gave_up(foe, 1):
                        nearest = foe_way
            if nearest < 0:
                break
            way = nearest
        return False

    def _fall_into_line(self, k: cython.int) -> None:
        """Before a zipper merge, a driver drops behind those who are due at about the same time."""
        vehicle = self.announcers[k]
        way = self.announced[k]
        if self.distances[k] > _ZIPPER_SIGHT:
            return
        self._time(k)
        wish = self.vehicles.wishes[vehicle]
        for place in range(self.network.first_foes[way], self.network.end_foes[way]):
            other = self._latest(self.network.foes[place])
            while other >= 0:
                if self._is_blocked(k, other, _ZIPPER) and self._goes_first(other, k):
                    foe = self.announcers[other]
                    gap = self.distances[k] - self.distances[other] - self.vehicles.lengths[foe]
                    allowed = self.vehicles.follow(vehicle, foe, gap)
                    wish = min(wish, max(allowed, self._speed_to_come_after(k, other)))
                other = self.earlier[other]
        self.vehicles.wishes[vehicle] = wish

    def _goes_first(self, k: cython.int, other: cython.int) -> cython.bint:
        """The nearer of two does, unless the other is due sooner and too fast to drop behind."""
        lead = self.distances[other] - self.distances[k]
        if lead > 0 and self._can_drop_behind(other, k):
            return True
        if lead < 0 and self._can_drop_behind(k, other):
            return False
        if self.arrivals[k] == self.arrivals[other]:
            return self.announced[k] < self.announced[other]
        return self.arrivals[k] < self.arrivals[other]

    def _can_drop_behind(self, k: cython.int, other: cython.int) -> cython.bint:
        vehicle = self.announcers[k]
        closing = self.vehicles.speeds[vehicle] - self.vehicles.speeds[self.announcers[other]]
        return self.distances[k] - self.distances[other] > closing - self.vehicles.decels[vehicle]

    def _speed_to_come_after(self, k: cython.int, other: cython.int) -> cython.double:
        """With an even change of speed, it would reach the line one headway after the other."""
        vehicle = self.announcers[k]
        foe = self.announcers[other]
        foe_speed = self.vehicles.speeds[foe]
        at_line = speed_after(self.distances[other], foe_speed, self.vehicles.accels[foe])
        mean = max(
            (foe_speed + min(at_line, self.vehicles.cruises[foe])) / 2, self.vehicles.standing_speed
        )
        whole_steps: cython.longlong = int(self.distances[other] / mean)
        steps = whole_steps + 1 + self.vehicles.taus[vehicle]
        distance = max(self.distances[k], _LINE_GAP)
        wish = self.announced_speeds[k]
        change = 2 * (distance / steps - wish) / steps
        if 2 * distance < steps * wish:  # It has to stop at the line.
            change = -wish * wish / (2 * distance)
        return self.vehicles.speeds[vehicle] + max(
            change, -_EMERGENCY * self.vehicles.decels[vehicle]
        )

    def _time(self, k: cython.int) -> None:
        """When an announcer will reach and clear the junction, if nothing holds it up."""
        if self.arrivals[k] >= 0:
            return
        vehicle = self.announcers[k]
        way = self.announced[k]
        accel = self.vehicles.accels[vehicle]
        decel = self.vehicles.decels[vehicle]
        distance = self.distances[k]
        speed = self.announced_speeds[k]
        lane = self.network.to_lanes[way]
        before = self.network.from_lanes[way]
        # As in sumo, it counts on gathering speed only on the last lane before the line.
        run_up = min(distance, self.network.lane_lengths[before])
        at_line = min(speed_after(run_up, speed, accel), self.vehicles.cruise(vehicle, before))
        if self.vehicles.leaders[vehicle] >= 0:  # Behind another, one counts on no more speed.
            at_line = min(at_line, max(speed, self.vehicles.standing_speed))
        sight = self.network.sights[way]
        if self.lights.rules[way] not in (_PRIORITY, _YELLOW, _ZIPPER) and distance > sight:
            at_line = min(at_line, speed_after(sight, safe_speed(sight, decel, 0.0), accel))
        length = self.network.lane_lengths[lane] if lane >= self.network.road_lanes else 0.0
        leaving = min(speed_after(length, at_line, accel), self.vehicles.cruise(vehicle, lane))
        if length and self.lights.rules[way] != _PRIORITY:
            leaving = min(leaving, self._speed_inside(vehicle, lane, distance))
        self.arrivals[k] = least_time(distance, speed, at_line, accel, decel)
        self.clearings[k] = self.arrivals[k] + 2 * (length + self.vehicles.lengths[vehicle]) / (
            at_line + leaving
        )
        self.arrival_speeds[k], self.leaving_speeds[k] = at_line, leaving

    def _speed_inside(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double
    ) -> cython.double:
        """With anyone ahead in the junction, a driver counts on no more than their next speed."""
        obstacle = self.vehicles.obstacles[vehicle]
        allowed = self.blocking.speed_among_foes(vehicle, lane, distance, _FAR)
        self.vehicles.obstacles[vehicle] = obstacle
        if allowed == _FAR and not self.lanes.is_busy[lane]:
            return _FAR
        return min(allowed, self.vehicles.speeds[vehicle] + self.vehicles.accels[vehicle])
