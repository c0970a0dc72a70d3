# cython: infer_types=True
"""Where every vehicle is, and which lanes it takes.

The vehicles of a lane form a list from its head at the stop line back to its tail. A vehicle picks
its lane, and joins that list, as it crosses the stop line before; inside the junction its position
is negative. So it never changes lanes, and streams merge in the order in which they enter.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.traffic.lights import Lights
from signalcab.sumo.traffic.tables import MOST_LANES

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.traffic.tables import FleetTables, LaneTables, RouteTables

_MOST_LANES = MOST_LANES
_CHANGE_COST = 1.5  # A driver changes lane to gain two places in the queue, not one.
_SHORT_EDGE = 50.0  # Metres, or some seconds' driving: too little to count on a change of lane.


class Scene:
    def __init__(self, lanes: LaneTables, fleet: FleetTables, routes: RouteTables) -> None:
        self.lights = Lights(lanes.lights)
        self.first_lanes, self.lane_edges = lanes.first_lanes, lanes.lane_edges
        self.lane_lengths, self.lane_speeds = lanes.lane_lengths, lanes.lane_speeds
        self.lane_classes, self.first_links = lanes.lane_classes, lanes.first_links
        self.link_edges, self.link_lanes = lanes.link_edges, lanes.link_lanes
        self.link_lengths, self.link_speeds = lanes.link_lengths, lanes.link_speeds
        self.link_rules, self.link_sights = lanes.link_rules, lanes.link_sights
        self.link_controllers, self.link_shows = lanes.link_controllers, lanes.link_shows
        self.link_entries, self.link_exits = lanes.link_entries, lanes.link_exits
        self.link_classes, self.link_keeps_clear = lanes.link_classes, lanes.link_keeps_clear
        self.link_among_equals, self.link_prolongs = lanes.link_among_equals, lanes.link_prolongs
        self.first_foes, self.foes = lanes.first_foes, lanes.foes
        self.road_lanes = lanes.first_lanes[len(lanes.first_lanes) - 1]  # The rest are bays.

        self.class_bits, self.lengths, self.min_gaps = (
            fleet.class_bits,
            fleet.lengths,
            fleet.min_gaps,
        )
        self.accels, self.decels, self.top_speeds = fleet.accels, fleet.decels, fleet.top_speeds
        self.taus, self.sigmas = fleet.taus, fleet.sigmas
        self.first_stops, self.stop_positions = fleet.first_stops, fleet.stop_positions
        self.stop_parks = fleet.stop_parks
        self.first_steps, self.edges = routes.first_steps, routes.edges
        self.stop_steps = routes.stop_steps

        nobody, zero = array("i", [-1]), array("i", [0])
        lane_count, count = len(lanes.lane_edges), len(fleet.lengths)
        self.heads, self.tails, self.counts = (
            nobody * lane_count,
            nobody * lane_count,
            zero * lane_count,
        )
        self.busy, self.is_busy, self.busy_count = zero * lane_count, zero * lane_count, 0
        self.lanes, self.next_links = nobody * count, nobody * count
        self.leaders, self.followers = nobody * count, nobody * count
        self.steps, self.next_stops = routes.first_steps[:], fleet.first_stops[:]
        self.positions, self.factors = routes.start_positions[:], fleet.speed_factors[:]
        self.speeds, self.inside_speeds = array("d", [0]) * count, array("d", [0]) * count
        self.lane_sets = array("q", [0]) * len(routes.edges)
        # Worked out on joining a lane, as they are needed every second.
        self.cruises, self.halts = array("d", [0]) * count, array("d", [0]) * count
        self.now = 0

    def plan_lanes(self, vehicle: cython.int) -> None:
        """For each step of its route, the lanes that lead on, and before a short edge lead well."""
        last: cython.int = self.first_steps[vehicle + 1] - 1
        step: cython.int = last
        one: cython.longlong = 1
        while step >= self.first_steps[vehicle]:
            first = self.first_lanes[self.edges[step]]
            leading: cython.longlong = 0
            leading_well: cython.longlong = 0
            for lane in range(
                first, min(self.first_lanes[self.edges[step] + 1], first + _MOST_LANES)
            ):
                link = self.link_from(lane, step, vehicle)
                if link >= 0 or (
                    step == last and self.lane_classes[lane] & self.class_bits[vehicle]
                ):
                    leading |= one << (lane - first)
                if link >= 0:
                    onward = self.link_lanes[self.link_exits[link]]
                    number = min(onward - self.first_lanes[self.edges[step + 1]], _MOST_LANES)
                    if (
                        self.lane_lengths[onward] < _SHORT_EDGE
                        and self.lane_sets[step + 1] >> number & 1
                    ):
                        leading_well |= one << (lane - first)
            self.lane_sets[step] = leading_well or leading or one
            step -= 1

    def link_from(self, lane: cython.int, step: cython.int, vehicle: cython.int) -> cython.int:
        """The link to the next edge of its route; -1 on the last."""
        if lane >= self.road_lanes:
            return self.first_links[lane]
        found: cython.int = -1
        if step + 1 < self.first_steps[vehicle + 1]:
            onward = self.edges[step + 1]
            for link in range(self.first_links[lane], self.first_links[lane + 1]):
                if (
                    self.link_edges[link] == onward
                    and self.link_classes[link] & self.class_bits[vehicle]
                ):
                    number = min(
                        self.link_lanes[self.link_exits[link]] - self.first_lanes[onward],
                        _MOST_LANES,
                    )
                    if self.lane_sets[step + 1] >> number & 1:
                        return link
                    found = link
        return found

    def lane_after(self, link: cython.int, step: cython.int) -> cython.int:
        """The lane for step `step`: the link's own, unless that is wrong or another is emptier."""
        own = self.link_lanes[link]
        if own >= self.road_lanes:
            return own
        first = self.first_lanes[self.edges[step]]
        choices = self.lane_sets[step]
        best: cython.int = own
        least = 1e9
        lane: cython.int = first
        while choices:
            if choices & 1:
                if lane == own and self.lane_lengths[own] < _SHORT_EDGE:
                    return own
                crowd = self.counts[lane] + _CHANGE_COST * abs(lane - own)
                if crowd < least:
                    best, least = lane, crowd
            choices >>= 1
            lane += 1
        return best

    def join(self, vehicle: cython.int, lane: cython.int, leader: cython.int) -> None:
        """Behind `leader`, or at the head for -1."""
        follower = self.followers[leader] if leader >= 0 else self.heads[lane]
        self.lanes[vehicle], self.leaders[vehicle], self.followers[vehicle] = lane, leader, follower
        if leader >= 0:
            self.followers[leader] = vehicle
        else:
            self.heads[lane] = vehicle
        if follower >= 0:
            self.leaders[follower] = vehicle
        else:
            self.tails[lane] = vehicle
        self.counts[lane] += 1
        self.next_links[vehicle] = self.link_from(lane, self.steps[vehicle], vehicle)
        self.cruises[vehicle] = self.cruise(vehicle, self.lane_speeds[lane])
        self.note_halt(vehicle)
        if not self.is_busy[lane]:
            self.is_busy[lane], self.busy[self.busy_count] = 1, lane
            self.busy_count += 1

    def part(self, vehicle: cython.int) -> None:
        lane = self.lanes[vehicle]
        leader = self.leaders[vehicle]
        follower = self.followers[vehicle]
        if leader >= 0:
            self.followers[leader] = follower
        else:
            self.heads[lane] = follower
        if follower >= 0:
            self.leaders[follower] = leader
        else:
            self.tails[lane] = leader
        self.counts[lane] -= 1
        self.lanes[vehicle] = -1

    def cruise(self, vehicle: cython.int, limit: cython.double) -> cython.double:
        return min(limit * self.factors[vehicle], self.top_speeds[vehicle])

    def note_halt(self, vehicle: cython.int) -> None:
        """Where on its lane it must stop next; -1 for nowhere."""
        has_stop: cython.bint = self.lanes[vehicle] < self.road_lanes and self.stops_here(vehicle)
        self.halts[vehicle] = self.stop_positions[self.next_stops[vehicle]] if has_stop else -1.0

    def stops_here(self, vehicle: cython.int) -> cython.bint:
        stop = self.next_stops[vehicle]
        return stop < self.first_stops[vehicle + 1] and self.stop_steps[stop] == self.steps[vehicle]
