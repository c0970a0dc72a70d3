# cython: infer_types=True
"""Drives all vehicles along their routes, second by second, and notes their times."""

from __future__ import annotations

from array import array

from signalcab.sumo.traffic.driving import Driving

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.traffic.tables import FleetTables, LaneTables, RouteTables

_TELEPORT_SECONDS = 300  # As in sumo, a vehicle that stands this long is lifted to its next edge.
_STANDING = 0.1
_CREEPING = 0.01  # Less than this share of a first step is none, or no queue would come to rest.
# Sorting looks at this many lanes for each that is driven, and at fewer in a small network.
_SCAN_PER_VISIT, _CACHED_LANES = 8, 100_000


class Simulation(Driving):
    """With `seed` 0 every driver is the mean one of their type; any other seed draws them.
    `headway` scales the time that each keeps to the one ahead.

    The results are in ticks, and mean what a `Timetable`'s do.
    """

    def __init__(
        self, lanes: LaneTables, fleet: FleetTables, routes: RouteTables, seed: int, headway: float
    ) -> None:
        Driving.__init__(self, lanes, fleet, routes)
        self.count = len(fleet.lengths)
        self._departs, self._depart_speeds = fleet.departs, fleet.depart_speeds
        self._stop_durations, self._stop_untils = fleet.stop_durations, fleet.stop_untils
        self._end_positions = routes.end_positions
        ticks, nobody, edge_count = array("q", [0]), array("i", [-1]), len(lanes.first_lanes)
        self.leaves, self.restarts = ticks * len(routes.edges), ticks * len(routes.edges)
        self.enters, self.arrives = array("q", [-1]) * self.count, ticks * self.count
        self.stop_times = ticks * (2 * len(fleet.stop_positions))
        self.teleports = array("i", [0]) * edge_count
        self._leaves, self._restarts, self._teleports = self.leaves, self.restarts, self.teleports
        self._enters, self._arrives, self._stop_times = self.enters, self.arrives, self.stop_times
        self._queue_heads, self._queue_tails = nobody * edge_count, nobody * edge_count
        self._queued_edges, self._queued_edge_count = nobody * edge_count, 0
        self._queued_behind = nobody * self.count
        self._parked, self._parked_count = nobody * self.count, 0
        self._next_to_depart = self.arrived = self._unsorted = 0
        self._random, self._is_typical = seed * 2654435761 % 2**32, not seed
        self.paces = array("d", [1]) * self.count  # Each driver's speed, over that of the mean one.
        deviations = fleet.deviations
        self.taus = array("d", [tau * headway for tau in fleet.taus])
        vehicle: cython.int
        for vehicle in range(self.count):
            # Three even draws make a bell that, like sumo's, is cut off.
            bell = 2 * (self._draw() + self._draw() + self._draw()) - 3
            factor: cython.double = self.factors[vehicle] + bell * deviations[vehicle]
            factor = max(factor, self.factors[vehicle] / 5)
            self.paces[vehicle] = factor / self.factors[vehicle]
            self.factors[vehicle] = factor

    def advance(self, effort: cython.longlong) -> bool:
        """Drive about that many lanes for a second. True once every vehicle has arrived."""
        with cython.nogil:
            self._run(effort)
        return self.arrived == self.count

    def occupants(self) -> list[tuple[int, int, float]]:
        """The lane, number and position of each vehicle on the road, for checking invariants."""
        return [
            (self.lanes[k], k, self.positions[k]) for k in range(self.count) if self.lanes[k] >= 0
        ]

    def _run(self, effort: cython.longlong) -> None:
        k: cython.int
        while effort > 0 and self.arrived < self.count:
            self._skip_idle_time()
            effort -= 1 + self.busy_count
            self._unsorted += self.busy_count
            if self._unsorted > max(len(self.is_busy), _CACHED_LANES) // _SCAN_PER_VISIT:
                self._sort_busy_lanes()
            for k in range(self.busy_count):
                self.choose_speeds(self.busy[k])
            for k in range(self.busy_count):
                self._move(self.busy[k])
            self._leave_lanes()
            self._release()
            self._admit()
            self.now += 1

    def _sort_busy_lanes(self) -> None:
        """Visited in order, a large network's tables stream through the cache."""
        lane: cython.int
        self._unsorted = self.busy_count = 0
        for lane in range(len(self.is_busy)):
            self.busy[self.busy_count] = lane
            self.busy_count += self.is_busy[lane]

    def _leave_lanes(self) -> None:
        """A lane that a vehicle enters is appended to `busy`, and gets its turn too."""
        k: cython.int = 0
        while k < self.busy_count:
            lane = self.busy[k]
            while (
                self.heads[lane] >= 0 and self.positions[self.heads[lane]] > self.lane_lengths[lane]
            ):
                self._cross(self.heads[lane])
            if self.heads[lane] >= 0 and self.waits[self.heads[lane]] > _TELEPORT_SECONDS:
                self._teleport(self.heads[lane])
            k += 1
        kept: cython.int = 0
        for k in range(self.busy_count):
            lane = self.busy[kept] = self.busy[k]
            self.is_busy[lane] = self.heads[lane] >= 0
            kept += self.is_busy[lane]
        self.busy_count = kept

    def _draw(self) -> cython.double:
        """Evenly from 0 to 1."""
        if self._is_typical:
            return 0.5
        self._random = (self._random * 1664525 + 1013904223) & 0x7FFFFFFF
        return self._random / 2147483648.0

    def _move(self, lane: cython.int) -> None:
        vehicle = self.heads[lane]
        limit = 1e9
        while vehicle >= 0:
            follower = self.followers[vehicle]
            speed = self.wishes[vehicle]
            if speed:
                dawdle = self.sigmas[vehicle] * min(speed, self.accels[vehicle]) * self._draw()
                speed = max(speed - dawdle, min(speed, self.speeds[vehicle] - self.decels[vehicle]))
                speed = min(speed, limit - self.positions[vehicle])
                if speed < _CREEPING * min(self.accels[vehicle], self.cruises[vehicle]):
                    speed = 0.0
                self.positions[vehicle] += speed
                self.odometers[vehicle] += speed
            self.speeds[vehicle] = speed
            limit = self.positions[vehicle] - self.lengths[vehicle]
            is_stuck: cython.bint = speed < _STANDING and self.resumes[vehicle] < self.now
            self.waits[vehicle] = self.waits[vehicle] + 1 if is_stuck else 0
            if self.halts[vehicle] >= 0:
                if self.positions[vehicle] > self.halts[vehicle] - 1:
                    self._reach_stop(vehicle)
            elif (
                self.next_links[vehicle] < 0
                and self.steps[vehicle] + 1 == self.first_steps[vehicle + 1]
                and self.positions[vehicle] > self._end_positions[vehicle] - _STANDING
                and self.resumes[vehicle] < self.now
            ):
                self.part(vehicle)
                self._arrive(vehicle)
            vehicle = follower

    def _cross(self, vehicle: cython.int) -> None:
        """The head of a lane has passed its end."""
        lane = self.lanes[vehicle]
        link = self.next_links[vehicle]
        step = self.steps[vehicle]
        speed = max(self.speeds[vehicle], _STANDING)
        beyond = self.positions[vehicle] - self.lane_lengths[lane]
        if link < 0 or self.halts[vehicle] >= 0:
            self.positions[vehicle] = self.lane_lengths[lane]
            return
        onward = self.lane_after(link, step + 1)
        self.part(vehicle)
        self.last_out[lane], self.left_at[lane] = vehicle, self.odometers[vehicle] - beyond
        if onward < self.road_lanes:
            top = self.cruise(vehicle, self.link_speeds[link])
            lag = max(top - speed, 0.0)
            passed = (
                self.now
                - beyond / speed
                - (self.lane_lengths[lane] / top if lane >= self.road_lanes else 0.0)
            )
            leave: cython.longlong = int(
                1000 * (passed + lag * max(lag / self.accels[vehicle] - 1, 0.0) / (2 * top))
            )
            if self.link_controllers[link] >= 0:
                leave = max(
                    leave, min(self.lights.began(self.link_controllers[link]), 1000 * self.now)
                )
            earlier = (
                self._leaves[step - 1]
                if step > self.first_steps[vehicle]
                else self._enters[vehicle]
            )
            self._leaves[step] = max(leave, earlier)
            # Others can go once it is past the middle, where paths cross.
            way = self.link_lengths[link] / 2 + self.lengths[vehicle] - beyond
            self.cleared[self.link_entries[link]] = self.now + 2 * way / (speed + max(top, speed))
            self.steps[vehicle] += 1
        position = beyond - self.link_lengths[link]
        tail = self.tails[onward]
        if tail >= 0:
            position = min(position, self.positions[tail] - self.lengths[tail])
        self.positions[vehicle], self.inside_speeds[vehicle] = position, self.link_speeds[link]
        self.join(vehicle, onward, tail)

    def _reach_stop(self, vehicle: cython.int) -> None:
        stop = self.next_stops[vehicle]
        lane = self.lanes[vehicle]
        arrive = 1000 * max(self.now, self.resumes[vehicle])
        leave = max(arrive + self._stop_durations[stop], self._stop_untils[stop])
        self._stop_times[2 * stop], self._stop_times[2 * stop + 1] = arrive, leave
        self.next_stops[vehicle] += 1
        self.note_halt(vehicle)
        self.speeds[vehicle], self.resumes[vehicle] = 0.0, (leave + 999) // 1000
        self.positions[vehicle] = min(self.positions[vehicle], self.lane_lengths[lane])
        self._restart(vehicle, leave)
        edge = self.lane_edges[lane]
        # Others pass a vehicle that parks, or that stands on one lane of several.
        is_passed: cython.bint = (
            self.stop_parks[stop] > 0 or self.first_lanes[edge + 1] - self.first_lanes[edge] > 1
        )
        if is_passed or leave - arrive > 1000 * _TELEPORT_SECONDS:
            self.part(vehicle)
            self._parked[self._parked_count] = vehicle
            self._parked_count += 1

    def _restart(self, vehicle: cython.int, time: cython.longlong) -> None:
        lane = self.lanes[vehicle]
        top = self.cruises[vehicle]
        top -= self.sigmas[vehicle] * min(top, self.accels[vehicle]) / 2
        lag = max(top - self.speeds[vehicle], 0.0)
        way = (
            self.lane_lengths[lane]
            - self.positions[vehicle]
            + lag * max(lag / self.accels[vehicle] - 1, 0.0) / 2
        )
        ticks: cython.longlong = int(1000 * way / top)
        self._restarts[self.steps[vehicle]] = time + ticks

    def _arrive(self, vehicle: cython.int) -> None:
        step = self.steps[vehicle]
        lane = self.first_lanes[self.edges[step]]
        rest: cython.longlong = int(
            1000
            * (self.lane_lengths[lane] - self.positions[vehicle])
            / self.cruise(vehicle, self.lane_speeds[lane])
        )
        earlier = self._leaves[step - 1] if step > self.first_steps[vehicle] else 0
        self._arrives[vehicle] = max(1000 * self.now, earlier)
        self._leaves[step] = max(1000 * self.now + rest, earlier)
        self.arrived += 1

    def _teleport(self, vehicle: cython.int) -> None:
        step = self.steps[vehicle]
        self._teleports[self.edges[step]] += 1
        self.part(vehicle)
        self.waits[vehicle], self.hindered[vehicle] = 0, True
        while self.stops_here(vehicle):
            stop = self.next_stops[vehicle]
            self._stop_times[2 * stop] = self._stop_times[2 * stop + 1] = 1000 * self.now
            self.next_stops[vehicle] += 1
        if step + 1 == self.first_steps[vehicle + 1]:
            self._arrive(vehicle)
            return
        self._leaves[step] = 1000 * self.now
        self.steps[vehicle] += 1
        length = self.lane_lengths[self.first_lanes[self.edges[step + 1]]]
        self.positions[vehicle], self.speeds[vehicle] = min(self.lengths[vehicle], length), 0.0
        self._enqueue(vehicle)

    def _release(self) -> None:
        """Queue those whose time has come to depart, or to leave a stop beside the road."""
        while (
            self._next_to_depart < self.count
            and self._departs[self._next_to_depart] <= 1000 * self.now
        ):
            self.plan_lanes(self._next_to_depart)
            self._enqueue(self._next_to_depart)
            self._next_to_depart += 1
        k: cython.int = 0
        while k < self._parked_count:
            if self.resumes[self._parked[k]] <= self.now:
                self._enqueue(self._parked[k])
                self._parked_count -= 1
                self._parked[k] = self._parked[self._parked_count]
            else:
                k += 1

    def _enqueue(self, vehicle: cython.int) -> None:
        edge = self.edges[self.steps[vehicle]]
        self._queued_behind[vehicle] = -1
        if self._queue_heads[edge] < 0:
            self._queue_heads[edge] = vehicle
            self._queued_edges[self._queued_edge_count] = edge
            self._queued_edge_count += 1
        else:
            self._queued_behind[self._queue_tails[edge]] = vehicle
        self._queue_tails[edge] = vehicle
        self.queue_sizes[edge] += 1

    def _admit(self) -> None:
        """Put on the road, first come first served, those for whom a lane has room."""
        k: cython.int = 0
        while k < self._queued_edge_count:
            edge = self._queued_edges[k]
            vehicle = self._queue_heads[edge]
            best: cython.int = -1
            lane = self.first_lanes[edge]
            choices = self.lane_sets[self.steps[vehicle]]
            while choices:
                if choices & 1 and (best < 0 or self.counts[lane] < self.counts[best]):
                    best = lane
                choices >>= 1
                lane += 1
            if not self._try_lane(vehicle, best):
                self.hindered[vehicle] = True
                if self.bottlenecks[best] >= 0 and self.rooms[best] < self.lane_lengths[best]:
                    self.held_up[self.bottlenecks[best]] += self.queue_sizes[edge]
                k += 1
                continue
            self._queue_heads[edge] = self._queued_behind[vehicle]
            self.queue_sizes[edge] -= 1
            if self._queue_heads[edge] < 0:
                self._queued_edge_count -= 1
                self._queued_edges[k] = self._queued_edges[self._queued_edge_count]

    def _try_lane(self, vehicle: cython.int, lane: cython.int) -> cython.bint:
        position = self.positions[vehicle]
        is_new: cython.bint = self._enters[vehicle] < 0
        follower: cython.int = -1
        leader = self.tails[lane]
        while leader >= 0 and self.positions[leader] < position:
            follower, leader = leader, self.leaders[leader]
        speed = (
            min(self._depart_speeds[vehicle], self.cruise(vehicle, self.lane_speeds[lane]))
            if is_new
            else 0.0
        )
        if self.counts[lane] and self._depart_speeds[vehicle] > 1e9:  # As fast as the traffic.
            total = 0.0
            other = self.heads[lane]
            while other >= 0:
                total += self.speeds[other]
                other = self.followers[other]
            speed = min(speed, total / self.counts[lane])
        if leader >= 0:
            gap = self.positions[leader] - self.lengths[leader] - position
            if gap < self.min_gaps[vehicle] or self.follow(vehicle, leader, gap) < speed:
                return False
        gap = position - self.lengths[vehicle]
        if follower >= 0:
            gap -= self.positions[follower]
        elif self.comer_times[lane] == self.now and self.lanes[self.comers[lane]] >= 0:
            follower = self.comers[lane]
            gap += self.comer_gaps[lane] - self.speeds[follower]
        self.speeds[vehicle] = speed
        if follower >= 0 and (
            gap < self.min_gaps[follower]
            or self.follow(follower, vehicle, gap) < self.speeds[follower]
        ):
            return False
        self.join(vehicle, lane, leader)
        self.inside_speeds[vehicle] = self.lane_speeds[lane]
        if is_new:
            self._enters[vehicle] = 1000 * self.now
            self._restart(vehicle, 1000 * self.now)
        return True

    def _skip_idle_time(self) -> None:
        if self.busy_count or self._queued_edge_count:
            return
        soonest: cython.longlong = -1
        if self._next_to_depart < self.count:
            soonest = (self._departs[self._next_to_depart] + 999) // 1000
        for k in range(self._parked_count):
            if soonest < 0 or self.resumes[self._parked[k]] < soonest:
                soonest = self.resumes[self._parked[k]]
        self.now = max(self.now, soonest)
