# cython: infer_types=True
"""How fast each driver goes in the next second.

A driver keeps a gap in which they could stop (Krauss's model, which sumo uses), halts at red and
if they can at yellow, gives way, and stays out of a junction whose far side is full.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY
from signalcab.sumo.traffic.scene import Scene
from signalcab.sumo.traffic.tables import RED, YELLOW

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.traffic.tables import FleetTables, LaneTables, RouteTables

_PRIORITY, _GIVE_WAY, _FULL_STOP, _YELLOW, _RED = PRIORITY, GIVE_WAY, FULL_STOP, YELLOW, RED
# These five are sumo's defaults.
_STANDING = 0.1  # Metres a second.
_LINE_GAP = 1.0  # Metres short of a red light.
_TIME_GAP = 1.0  # Seconds between clearing a junction and a foe's arrival.
_PATIENCE = 180.0  # Seconds until a waiting driver takes any gap in which the foe can brake.
_DETECTOR_SECONDS = 2.0  # How far before an adaptive light its detector lies.
_NOTICE = 15.0  # Seconds; no driver needs a longer gap.
# A turn's radius grows with the square of its speed, so its path has left that of the lane by half
# a car's width after about this many seconds.
_CLEAR_OF_LANE = 0.5
_HALF_STEP = 0.5
_FAR = 1e9


def safe_speed(room: cython.double, decel: cython.double, reaction: cython.double) -> cython.double:
    """The most from which one can drive on for `reaction` and then stop within `room`."""
    if room <= 0:
        return 0.0
    steps = 0.0  # Of braking. The loop multiplies, as dividing is slow.
    while room > (steps + 1) * decel * (reaction + steps / 2) and steps < 1000:
        steps += 1
    return (room + decel * steps * (steps + 1) / 2) / (reaction + steps)


def braking_distance(speed: cython.double, decel: cython.double) -> cython.double:
    steps: cython.longlong = int(speed / decel)
    return steps * (speed - decel * (steps + 1) / 2)


class Driving(Scene):
    def __init__(self, lanes: LaneTables, fleet: FleetTables, routes: RouteTables) -> None:
        Scene.__init__(self, lanes, fleet, routes)
        count, lane_count, link_count = (
            len(fleet.lengths),
            len(lanes.lane_edges),
            len(lanes.link_edges),
        )
        real, whole, never = array("d", [0]), array("i", [0]), array("q", [-9])
        self.wishes, self.odometers = real * count, real * count
        self.waits, self.hindered = whole * count, whole * count
        self.resumes = never * count  # When a stop that it stands at is over.
        # Seconds that others stood on its account, by step of a vehicle's route.
        self.held_up = real * len(routes.edges)
        self.bottlenecks = array("i", [-1]) * lane_count  # The step that each lane waits for.
        self.queue_sizes = whole * len(lanes.first_lanes)  # Waiting to enter each edge.
        # The last vehicle to leave each lane, with its odometer at the line.
        self.last_out, self.left_at = array("i", [-1]) * lane_count, real * lane_count
        # The next one to enter it, how far away it was, and when that was seen.
        self.comers, self.comer_gaps = whole * lane_count, real * lane_count
        self.comer_times = never * lane_count
        self.rooms = array("d", [_FAR]) * lane_count  # Free metres behind its queue.
        # When each entry link's next vehicle is due, as seen in an odd and an even second.
        self._dues, self._due_times = real * (2 * link_count), never * (2 * link_count)
        self.cleared = real * link_count
        self._waited_at = never * link_count  # When a vehicle last stood there, giving way.

    def follow(self, vehicle: cython.int, leader: cython.int, gap: cython.double) -> cython.double:
        """`gap` runs from bumper to bumper."""
        decel = self.decels[vehicle]
        room = (
            gap
            - self.min_gaps[vehicle]
            + braking_distance(self.speeds[leader], max(decel, self.decels[leader]))
        )
        return safe_speed(room, decel, self.taus[vehicle])

    def choose_speeds(self, lane: cython.int) -> None:
        vehicle = self.heads[lane]
        culprit: cython.int = -1
        full_lane: cython.int = -1
        standing: cython.int = 0
        room = _FAR
        self._culprit = self._full_lane = -1
        self._is_queued = False
        while vehicle >= 0:
            if self.speeds[vehicle] == 0 and self._stays(vehicle, lane):
                self.wishes[vehicle] = 0.0
            else:
                self.wishes[vehicle] = self._choose_speed(vehicle, lane)
            if vehicle == self.heads[lane]:
                culprit, full_lane = self._culprit, self._full_lane
            if self.speeds[vehicle] < _STANDING:
                room = self.positions[vehicle] - self.lengths[vehicle]
                standing += vehicle != culprit
                self._is_queued = self.wishes[vehicle] < _STANDING
            else:
                room -= self.lengths[vehicle] + self.min_gaps[vehicle]
            vehicle = self.followers[vehicle]
        self.rooms[lane] = room
        if culprit >= 0 and self.lanes[culprit] >= 0:
            self.held_up[self.steps[culprit]] += standing
        # A queue that reaches back past a junction is the fault of the turn at its very head.
        if full_lane >= 0 and self.bottlenecks[full_lane] >= 0:
            self.bottlenecks[lane] = self.bottlenecks[full_lane]
            self.held_up[self.bottlenecks[lane]] += standing
        elif self.heads[lane] >= 0:
            self.bottlenecks[lane] = self.steps[self.heads[lane]]

    def _stays(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        """The quick answer for one that stands: it is at a stop, in a queue or at a red light."""
        if self.resumes[vehicle] >= self.now:
            return True
        leader = self.leaders[vehicle]
        if leader >= 0:
            gap = self.positions[leader] - self.lengths[leader] - self.positions[vehicle]
            return self.speeds[leader] == 0 and gap < self.min_gaps[vehicle] + _STANDING
        link = self.next_links[vehicle]
        distance = self.lane_lengths[lane] - self.positions[vehicle]
        is_at_line: cython.bint = link >= 0 and distance < _LINE_GAP + _STANDING
        return is_at_line and self.halts[vehicle] < 0 and self._shown(link) == _RED

    def _choose_speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        position = self.positions[vehicle]
        decel = self.decels[vehicle]
        top = self.cruises[vehicle]
        if position < 0:
            top = self.cruise(vehicle, self.inside_speeds[vehicle])
        speed = min(self.speeds[vehicle] + self.accels[vehicle], top)
        reach = speed * (self.taus[vehicle] + 1 + speed / (2 * decel)) + self.min_gaps[vehicle]
        leader = self.leaders[vehicle]
        if leader >= 0:
            gap = self.positions[leader] - self.lengths[leader] - position
            if gap < reach:
                # A gap too short after a merge opens gradually, as in a change of lane.
                allowed = max(self.follow(vehicle, leader, gap), 0.7 * self.speeds[leader])
                speed = self._yield_to(vehicle, speed, allowed)
        if self.halts[vehicle] >= 0:
            return min(speed, safe_speed(self.halts[vehicle] - position, decel, 1.0))
        link = self.next_links[vehicle]
        distance = self.lane_lengths[lane] - position
        if link < 0 or (leader >= 0 and speed < _STANDING):
            return speed
        if distance < reach + (1 if leader >= 0 else 2) * self.lengths[vehicle]:
            speed = self._look_ahead(vehicle, lane, speed, reach)
        if speed >= _STANDING and distance < _NOTICE * self.lane_speeds[lane]:
            self._announce(vehicle, link, distance, speed)
        return speed

    def _look_ahead(
        self, vehicle: cython.int, lane: cython.int, speed: cython.double, reach: cython.double
    ) -> cython.double:
        """Through as many lanes as lie within `reach`."""
        step: cython.int = self.steps[vehicle]
        link = self.next_links[vehicle]
        distance = self.lane_lengths[lane] - self.positions[vehicle]
        is_first: cython.bint = self.leaders[vehicle] < 0
        while link >= 0 and distance < reach + 2 * self.lengths[vehicle]:
            if is_first:
                speed = self._behind_last_out(vehicle, lane, distance, speed)
            allowed = self._approach(vehicle, link, step, distance, speed)
            if allowed < 0:
                return min(speed, -1 - allowed)
            speed = min(speed, allowed)
            lane = self.lane_after(link, step + 1)
            step += lane < self.road_lanes
            distance += self.link_lengths[link]
            if self.comer_times[lane] != self.now or distance < self.comer_gaps[lane]:
                self.comers[lane], self.comer_gaps[lane], self.comer_times[lane] = (
                    vehicle,
                    distance,
                    self.now,
                )
            tail = self.tails[lane]
            if tail >= 0 and tail != vehicle:
                # One that merges from elsewhere may be level with us; we then wait at the line.
                gap = max(
                    distance + self.positions[tail] - self.lengths[tail],
                    distance - self.link_lengths[link],
                )
                allowed = max(self.follow(vehicle, tail, gap), 0.7 * self.speeds[tail])
                if allowed < _STANDING and lane >= self.road_lanes:
                    self._culprit = tail
                elif allowed < _STANDING:
                    self._full_lane = lane
                speed = self._yield_to(vehicle, speed, allowed)
                is_first = False
            distance += self.lane_lengths[lane]
            link = self.link_from(lane, step, vehicle)
            if link >= 0 and distance < reach:
                self._announce(vehicle, link, distance, speed)
        return speed

    def _behind_last_out(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """A vehicle that has turned off is in the way until its tail has followed."""
        last = self.last_out[lane]
        if last < 0 or last == vehicle or self.lanes[last] < 0:
            return speed
        tail_past_line = self.odometers[last] - self.left_at[lane] - self.lengths[last]
        if tail_past_line > _CLEAR_OF_LANE * self.inside_speeds[last]:
            return speed
        allowed = self.follow(vehicle, last, distance + tail_past_line)
        if (
            allowed < _STANDING
            and self.lanes[last] >= self.road_lanes
            and self._shown(self.link_entries[self.next_links[last]]) < _YELLOW
        ):
            self._culprit = last
        return self._yield_to(vehicle, speed, allowed)

    def _approach(
        self,
        vehicle: cython.int,
        link: cython.int,
        step: cython.int,
        distance: cython.double,
        speed: cython.double,
    ) -> cython.double:
        """The speed allowed before a link. If the vehicle must halt there, -1 less that speed."""
        decel = self.decels[vehicle]
        shown = self._shown(link)
        if self._halts_for(vehicle, shown, distance):
            return -1 - safe_speed(distance - _LINE_GAP, decel, 1.0)
        halting = safe_speed(distance - _STANDING, decel, 1.0)
        if halting < speed and braking_distance(self.speeds[vehicle], decel) <= distance:
            if shown == _FULL_STOP and (self.waits[vehicle] == 0 or distance > _LINE_GAP):
                return -1 - halting
            is_minor: cython.bint = shown != _PRIORITY and shown != _YELLOW
            is_shut: cython.bint = self.link_keeps_clear[link] > 0 and self._is_full_beyond(
                vehicle, link, step
            )
            self._is_queued |= is_shut
            if is_shut or (is_minor and self._must_give_way(vehicle, link, distance)):
                self.hindered[vehicle] = True
                self._culprit = vehicle
                if self.waits[vehicle] and not is_shut:
                    self._waited_at[self.link_entries[link]] = self.now
                return -1 - halting
            if is_minor and distance > self.link_sights[link] and self.link_entries[link] == link:
                return halting
        turning = self.cruise(vehicle, self.link_speeds[link])
        if turning >= speed:
            return speed
        return max(turning, safe_speed(distance + braking_distance(turning, decel), decel, 1.0))

    def _shown(self, link: cython.int) -> cython.int:
        controller = self.link_controllers[link]
        if controller < 0:
            return self.link_rules[link]
        return self.lights.show(controller, self.link_shows[link], 1000 * self.now)

    def _halts_for(
        self, vehicle: cython.int, shown: cython.int, distance: cython.double
    ) -> cython.bint:
        return shown == _RED or (
            shown == _YELLOW
            and braking_distance(self.speeds[vehicle], self.decels[vehicle]) <= distance
        )

    def _announce(
        self, vehicle: cython.int, link: cython.int, distance: cython.double, speed: cython.double
    ) -> None:
        """Tell those who give way, and an adaptive light, that the vehicle is coming."""
        shown = self._shown(link)
        if self._halts_for(vehicle, shown, distance):
            return
        if shown <= self.link_prolongs[link]:
            lane = self.lanes[vehicle]
            detector = min(_DETECTOR_SECONDS * self.lane_speeds[lane], self.lane_lengths[lane])
            if detector - self.lengths[vehicle] < distance < detector + speed:
                self.lights.detect(self.link_controllers[link], 1000 * self.now)
        if self._is_queued:  # It will not get there, so nobody need wait for it.
            return
        later = min(speed + 2 * self.accels[vehicle], self.cruises[vehicle])
        due = self.now - 1 + 2 * distance / (speed + max(speed, later))
        slot = 2 * self.link_entries[link] + (self.now & 1)
        if self._due_times[slot] != self.now or due < self._dues[slot]:
            self._dues[slot], self._due_times[slot] = due, self.now

    def _must_give_way(
        self, vehicle: cython.int, link: cython.int, distance: cython.double
    ) -> cython.bint:
        if self.first_foes[link] == self.first_foes[link + 1]:
            return False
        speed = self.speeds[vehicle]
        top = self.cruise(vehicle, self.link_speeds[link])
        arrive = self.now - 1 + distance / max(speed, min(self.accels[vehicle], top))
        leave = self.now - 1.0
        ahead = distance + self.link_lengths[link] + self.lengths[vehicle]
        while ahead > 0 and leave < self.now + _NOTICE:
            speed = min(speed + self.accels[vehicle], top)
            leave += min(ahead / speed, 1.0)
            ahead -= speed
        impatience = min(self.waits[vehicle] / _PATIENCE, 1.0)
        needed = leave + _TIME_GAP - impatience * (leave - arrive)
        if self.link_entries[link] == link:  # From a stop line one sets off with the next step.
            needed += _HALF_STEP
        for k in range(self.first_foes[link], self.first_foes[link + 1]):
            foe = self.foes[k]
            slot = 2 * foe + (self.now + 1 & 1)
            # Drivers may wait for each other in a ring, until one of them loses patience.
            if (
                self._waited_at[foe] >= self.now - 1
                and impatience < 1
                and not self.link_among_equals[link]
            ):
                return True
            margin = 0.0
            if self.link_lanes[self.link_exits[foe]] == self.link_lanes[link]:
                # It will be behind us, and must have time to slow to our speed.
                margin = max(self.link_speeds[foe] - speed, 0.0) / self.decels[vehicle]
            is_coming: cython.bint = self._due_times[slot] == self.now - 1
            if self.cleared[foe] > arrive or (is_coming and self._dues[slot] < needed + margin):
                return True
        return False

    def _is_full_beyond(
        self, vehicle: cython.int, link: cython.int, step: cython.int
    ) -> cython.bint:
        """Whether a queue leaves it no room on the lanes just past the junction."""
        needed = self.lengths[vehicle] + self.min_gaps[vehicle]
        while link >= 0:
            step += 1
            lane = self.lane_after(self.link_exits[link], step)
            if self.counts[lane] and self.rooms[lane] < _FAR / 2:
                if self.rooms[lane] < needed:
                    self._full_lane = lane
                return self.rooms[lane] < needed
            needed += (
                self.counts[lane] * (self.lengths[vehicle] + self.min_gaps[vehicle])
                - self.lane_lengths[lane]
            )
            if needed <= 0:
                return False
            link = self.link_from(lane, step, vehicle)
        return False

    def _yield_to(
        self, vehicle: cython.int, speed: cython.double, allowed: cython.double
    ) -> cython.double:
        if allowed < speed:
            self.hindered[vehicle] = True
            return allowed
        return speed
