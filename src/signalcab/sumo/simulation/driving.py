# cython: infer_types=True
"""How fast each driver goes in the next second, and where that takes them."""

from __future__ import annotations

from signalcab.sumo.model.roads import FULL_STOP, PRIORITY
from signalcab.sumo.simulation.insertion import Insertion
from signalcab.sumo.simulation.junctions import Junctions
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.recorder import Recorder
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.tables import RED, YELLOW
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:
    from signalcab.sumo.simulation.car_following import braking_distance, safe_speed

_PRIORITY = PRIORITY
_FULL_STOP = FULL_STOP
_YELLOW = YELLOW
_RED = RED
_STANDING = 0.1
_LINE_GAP = 1.0  # Metres short of a red light.
_NOTICE = 15.0  # Seconds; no driver needs a longer gap.
# A turn's radius grows with the square of its speed, so its path has left that of the lane by half
# a car's width after about this many seconds.
_CLEAR_OF_LANE = 0.5
_FAR = 1e9
_TELEPORT_SECONDS = 300  # As in sumo, a vehicle that stands this long is lifted to its next edge.
_CREEPING = 0.01  # Less than this share of a first step is none, or no queue would come to rest.


class Driving:
    def __init__(
        self,
        network: Network,
        signals: Signals,
        vehicles: Vehicles,
        lanes: Lanes,
        junctions: Junctions,
        recorder: Recorder,
        insertion: Insertion,
    ) -> None:
        self.network = network
        self.signals = signals
        self.vehicles = vehicles
        self.lanes = lanes
        self.junctions = junctions
        self.recorder = recorder
        self.insertion = insertion

    def choose_speeds(self, lane: cython.int) -> None:
        vehicle = self.lanes.heads[lane]
        culprit: cython.int = -1
        full_lane: cython.int = -1
        standing: cython.int = 0
        room = _FAR
        self.recorder.culprit = self.junctions.full_lane = -1
        self.junctions.is_queued = False
        while vehicle >= 0:
            if self.vehicles.speeds[vehicle] == 0 and self.stays(vehicle, lane):
                self.vehicles.wishes[vehicle] = 0.0
            else:
                self.vehicles.wishes[vehicle] = self.choose_speed(vehicle, lane)
            if vehicle == self.lanes.heads[lane]:
                culprit, full_lane = self.recorder.culprit, self.junctions.full_lane
            if self.vehicles.speeds[vehicle] < _STANDING:
                room = self.vehicles.positions[vehicle] - self.vehicles.lengths[vehicle]
                standing += vehicle != culprit
                self.junctions.is_queued = self.vehicles.wishes[vehicle] < _STANDING
            else:
                room -= self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
            vehicle = self.vehicles.followers[vehicle]
        self.lanes.rooms[lane] = room
        if culprit >= 0 and self.vehicles.lanes[culprit] >= 0:
            self.recorder.held_up[self.vehicles.steps[culprit]] += standing
        # A queue that reaches back past a junction is the fault of the turn at its very head.
        if full_lane >= 0 and self.recorder.bottlenecks[full_lane] >= 0:
            self.recorder.bottlenecks[lane] = self.recorder.bottlenecks[full_lane]
            self.recorder.held_up[self.recorder.bottlenecks[lane]] += standing
        elif self.lanes.heads[lane] >= 0:
            self.recorder.bottlenecks[lane] = self.vehicles.steps[self.lanes.heads[lane]]

    def stays(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        """The quick answer for one that stands: it is at a stop, in a queue or at a red light."""
        if self.vehicles.resumes[vehicle] >= self.vehicles.now:
            return True
        leader = self.vehicles.leaders[vehicle]
        if leader >= 0:
            gap = (
                self.vehicles.positions[leader]
                - self.vehicles.lengths[leader]
                - self.vehicles.positions[vehicle]
            )
            return (
                self.vehicles.speeds[leader] == 0
                and gap < self.vehicles.min_gaps[vehicle] + _STANDING
            )
        link = self.vehicles.next_links[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        is_at_line: cython.bint = link >= 0 and distance < _LINE_GAP + _STANDING
        return (
            is_at_line and self.vehicles.halts[vehicle] < 0 and self.junctions.shown(link) == _RED
        )

    def choose_speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        position = self.vehicles.positions[vehicle]
        decel = self.vehicles.decels[vehicle]
        top = self.vehicles.cruises[vehicle]
        if position < 0:
            top = self.vehicles.cruise(vehicle, self.vehicles.inside_speeds[vehicle])
        speed = min(self.vehicles.speeds[vehicle] + self.vehicles.accels[vehicle], top)
        reach = (
            speed * (self.vehicles.taus[vehicle] + 1 + speed / (2 * decel))
            + self.vehicles.min_gaps[vehicle]
        )
        leader = self.vehicles.leaders[vehicle]
        if leader >= 0:
            gap = self.vehicles.positions[leader] - self.vehicles.lengths[leader] - position
            if gap < reach:
                # A gap too short after a merge opens gradually, as in a change of lane.
                allowed = max(
                    self.vehicles.follow(vehicle, leader, gap), 0.7 * self.vehicles.speeds[leader]
                )
                speed = self.recorder.yield_to(vehicle, speed, allowed)
        if self.vehicles.halts[vehicle] >= 0:
            return min(speed, safe_speed(self.vehicles.halts[vehicle] - position, decel, 1.0))
        link = self.vehicles.next_links[vehicle]
        distance = self.network.lane_lengths[lane] - position
        if link < 0 or (leader >= 0 and speed < _STANDING):
            return speed
        if distance < reach + (1 if leader >= 0 else 2) * self.vehicles.lengths[vehicle]:
            speed = self.look_ahead(vehicle, lane, speed, reach)
        if speed >= _STANDING and distance < _NOTICE * self.network.lane_speeds[lane]:
            self.junctions.announce(vehicle, link, distance, speed)
        return speed

    def look_ahead(
        self, vehicle: cython.int, lane: cython.int, speed: cython.double, reach: cython.double
    ) -> cython.double:
        """Through as many lanes as lie within `reach`."""
        step: cython.int = self.vehicles.steps[vehicle]
        link = self.vehicles.next_links[vehicle]
        distance = self.network.lane_lengths[lane] - self.vehicles.positions[vehicle]
        is_first: cython.bint = self.vehicles.leaders[vehicle] < 0
        while link >= 0 and distance < reach + 2 * self.vehicles.lengths[vehicle]:
            if is_first:
                speed = self.behind_last_out(vehicle, lane, distance, speed)
            allowed = self.approach(vehicle, link, step, distance, speed)
            if allowed < 0:
                return min(speed, -1 - allowed)
            speed = min(speed, allowed)
            lane = self.lanes.lane_after(link, step + 1)
            step += lane < self.network.road_lanes
            distance += self.network.link_lengths[link]
            if (
                self.lanes.comer_times[lane] != self.vehicles.now
                or distance < self.lanes.comer_gaps[lane]
            ):
                (
                    self.lanes.comers[lane],
                    self.lanes.comer_gaps[lane],
                    self.lanes.comer_times[lane],
                ) = (
                    vehicle,
                    distance,
                    self.vehicles.now,
                )
            tail = self.lanes.tails[lane]
            if tail >= 0 and tail != vehicle:
                # One that merges from elsewhere may be level with us; we then wait at the line.
                gap = max(
                    distance + self.vehicles.positions[tail] - self.vehicles.lengths[tail],
                    distance - self.network.link_lengths[link],
                )
                allowed = max(
                    self.vehicles.follow(vehicle, tail, gap), 0.7 * self.vehicles.speeds[tail]
                )
                if allowed < _STANDING and lane >= self.network.road_lanes:
                    self.recorder.culprit = tail
                elif allowed < _STANDING:
                    self.junctions.full_lane = lane
                speed = self.recorder.yield_to(vehicle, speed, allowed)
                is_first = False
            distance += self.network.lane_lengths[lane]
            link = self.lanes.link_from(lane, step, vehicle)
            if link >= 0 and distance < reach:
                self.junctions.announce(vehicle, link, distance, speed)
        return speed

    def behind_last_out(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double, speed: cython.double
    ) -> cython.double:
        """A vehicle that has turned off is in the way until its tail has followed."""
        last = self.lanes.last_out[lane]
        if last < 0 or last == vehicle or self.vehicles.lanes[last] < 0:
            return speed
        tail_past_line = (
            self.vehicles.odometers[last] - self.lanes.left_at[lane] - self.vehicles.lengths[last]
        )
        if tail_past_line > _CLEAR_OF_LANE * self.vehicles.inside_speeds[last]:
            return speed
        allowed = self.vehicles.follow(vehicle, last, distance + tail_past_line)
        if (
            allowed < _STANDING
            and self.vehicles.lanes[last] >= self.network.road_lanes
            and self.junctions.shown(self.network.link_entries[self.vehicles.next_links[last]])
            < _YELLOW
        ):
            self.recorder.culprit = last
        return self.recorder.yield_to(vehicle, speed, allowed)

    def approach(
        self,
        vehicle: cython.int,
        link: cython.int,
        step: cython.int,
        distance: cython.double,
        speed: cython.double,
    ) -> cython.double:
        """The speed allowed before a link. If the vehicle must halt there, -1 less that speed."""
        decel = self.vehicles.decels[vehicle]
        shown = self.junctions.shown(link)
        if self.junctions.halts_for(vehicle, shown, distance):
            return -1 - safe_speed(distance - _LINE_GAP, decel, 1.0)
        halting = safe_speed(distance - _STANDING, decel, 1.0)
        if halting < speed and braking_distance(self.vehicles.speeds[vehicle], decel) <= distance:
            if shown == _FULL_STOP and (self.vehicles.waits[vehicle] == 0 or distance > _LINE_GAP):
                return -1 - halting
            is_minor: cython.bint = shown != _PRIORITY and shown != _YELLOW
            is_shut: cython.bint = self.network.link_keeps_clear[
                link
            ] > 0 and self.junctions.is_full_beyond(vehicle, link, step)
            self.junctions.is_queued |= is_shut
            if is_shut or (is_minor and self.junctions.must_give_way(vehicle, link, distance)):
                self.recorder.hindered[vehicle] = True
                self.recorder.culprit = vehicle
                if self.vehicles.waits[vehicle] and not is_shut:
                    self.junctions.waited_at[self.network.link_entries[link]] = self.vehicles.now
                return -1 - halting
            if (
                is_minor
                and distance > self.network.link_sights[link]
                and self.network.link_entries[link] == link
            ):
                return halting
        turning = self.vehicles.cruise(vehicle, self.network.link_speeds[link])
        if turning >= speed:
            return speed
        return max(turning, safe_speed(distance + braking_distance(turning, decel), decel, 1.0))

    def move(self, lane: cython.int) -> None:
        vehicle = self.lanes.heads[lane]
        limit = 1e9
        while vehicle >= 0:
            follower = self.vehicles.followers[vehicle]
            speed = self.vehicles.wishes[vehicle]
            if speed:
                dawdle = (
                    self.vehicles.sigmas[vehicle]
                    * min(speed, self.vehicles.accels[vehicle])
                    * self.vehicles.draw()
                )
                speed = max(
                    speed - dawdle,
                    min(speed, self.vehicles.speeds[vehicle] - self.vehicles.decels[vehicle]),
                )
                speed = min(speed, limit - self.vehicles.positions[vehicle])
                if speed < _CREEPING * min(
                    self.vehicles.accels[vehicle], self.vehicles.cruises[vehicle]
                ):
                    speed = 0.0
                self.vehicles.positions[vehicle] += speed
                self.vehicles.odometers[vehicle] += speed
            self.vehicles.speeds[vehicle] = speed
            limit = self.vehicles.positions[vehicle] - self.vehicles.lengths[vehicle]
            is_stuck: cython.bint = (
                speed < _STANDING and self.vehicles.resumes[vehicle] < self.vehicles.now
            )
            self.vehicles.waits[vehicle] = self.vehicles.waits[vehicle] + 1 if is_stuck else 0
            if self.vehicles.halts[vehicle] >= 0:
                if self.vehicles.positions[vehicle] > self.vehicles.halts[vehicle] - 1:
                    self.insertion.reach_stop(vehicle)
            elif (
                self.vehicles.next_links[vehicle] < 0
                and self.vehicles.steps[vehicle] + 1 == self.vehicles.first_steps[vehicle + 1]
                and self.vehicles.positions[vehicle]
                > self.vehicles.end_positions[vehicle] - _STANDING
                and self.vehicles.resumes[vehicle] < self.vehicles.now
            ):
                self.lanes.part(vehicle)
                self.recorder.arrive(vehicle)
            vehicle = follower

    def cross(self, vehicle: cython.int) -> None:
        """The head of a lane has passed its end."""
        lane = self.vehicles.lanes[vehicle]
        link = self.vehicles.next_links[vehicle]
        step = self.vehicles.steps[vehicle]
        speed = max(self.vehicles.speeds[vehicle], _STANDING)
        beyond = self.vehicles.positions[vehicle] - self.network.lane_lengths[lane]
        if link < 0 or self.vehicles.halts[vehicle] >= 0:
            self.vehicles.positions[vehicle] = self.network.lane_lengths[lane]
            return
        onward = self.lanes.lane_after(link, step + 1)
        self.lanes.part(vehicle)
        self.lanes.last_out[lane], self.lanes.left_at[lane] = (
            vehicle,
            self.vehicles.odometers[vehicle] - beyond,
        )
        if onward < self.network.road_lanes:
            top = self.vehicles.cruise(vehicle, self.network.link_speeds[link])
            lag = max(top - speed, 0.0)
            passed = (
                self.vehicles.now
                - beyond / speed
                - (
                    self.network.lane_lengths[lane] / top
                    if lane >= self.network.road_lanes
                    else 0.0
                )
            )
            leave: cython.longlong = int(
                1000
                * (passed + lag * max(lag / self.vehicles.accels[vehicle] - 1, 0.0) / (2 * top))
            )
            if self.network.link_controllers[link] >= 0:
                leave = max(
                    leave,
                    min(
                        self.signals.began(self.network.link_controllers[link]),
                        1000 * self.vehicles.now,
                    ),
                )
            earlier = (
                self.recorder.leave_ticks[step - 1]
                if step > self.vehicles.first_steps[vehicle]
                else self.recorder.enter_ticks[vehicle]
            )
            self.recorder.leave_ticks[step] = max(leave, earlier)
            # Others can go once it is past the middle, where paths cross.
            way = self.network.link_lengths[link] / 2 + self.vehicles.lengths[vehicle] - beyond
            self.junctions.cleared[self.network.link_entries[link]] = (
                self.vehicles.now + 2 * way / (speed + max(top, speed))
            )
            self.vehicles.steps[vehicle] += 1
        position = beyond - self.network.link_lengths[link]
        tail = self.lanes.tails[onward]
        if tail >= 0:
            position = min(position, self.vehicles.positions[tail] - self.vehicles.lengths[tail])
        self.vehicles.positions[vehicle], self.vehicles.inside_speeds[vehicle] = (
            position,
            self.network.link_speeds[link],
        )
        self.lanes.join(vehicle, onward, tail)

    def leave_lanes(self) -> None:
        """A lane that a vehicle enters is appended to `busy`, and gets its turn too."""
        k: cython.int = 0
        while k < self.lanes.busy_count:
            lane = self.lanes.busy[k]
            while (
                self.lanes.heads[lane] >= 0
                and self.vehicles.positions[self.lanes.heads[lane]]
                > self.network.lane_lengths[lane]
            ):
                self.cross(self.lanes.heads[lane])
            if (
                self.lanes.heads[lane] >= 0
                and self.vehicles.waits[self.lanes.heads[lane]] > _TELEPORT_SECONDS
            ):
                self.insertion.teleport(self.lanes.heads[lane])
            k += 1
        kept: cython.int = 0
        for k in range(self.lanes.busy_count):
            lane = self.lanes.busy[kept] = self.lanes.busy[k]
            self.lanes.is_busy[lane] = self.lanes.heads[lane] >= 0
            kept += self.lanes.is_busy[lane]
        self.lanes.busy_count = kept
