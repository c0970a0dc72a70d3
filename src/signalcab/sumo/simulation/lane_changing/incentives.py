# cython: infer_types=True
"""A driver's desire for the next lane: to follow the route, to gain speed and to keep right.

The route's incentive depends on the place alone. The two voluntary ones build up over time, since
a driver does not move over for an advantage of a moment.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.lane_changing.parameters import LANE_CHANGING
from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_NOWHERE = 1e18


class Incentives:
    def __init__(
        self,
        fleet: Fleet,
        vehicles: Vehicles,
        lanes: Lanes,
        route_lanes: RouteLanes,
        neighbours: Neighbours,
    ) -> None:
        self.vehicles, self.lanes = vehicles, lanes
        self.route_lanes, self.neighbours = route_lanes, neighbours
        self.route_eagerness = fleet.route_eagerness
        self.speed_eagerness, self.right_eagerness = fleet.speed_eagerness, fleet.right_eagerness
        model, step = LANE_CHANGING, vehicles.step_length
        self.free_desire = model.free_desire
        self.route_distance = model.route_distance
        self.route_time_left = model.route_time_left / step
        self.route_time_right = model.route_time_right / step
        self.passing_distance, self.passing_room = model.passing_distance, model.passing_room
        self.queue_share, self.overtaking_time = model.queue_share, model.overtaking_time / step
        self.overtaking_time_at_drop = model.overtaking_time_at_drop / step
        self.look_interval = steps = max(round(model.look_interval / step), 1)
        self.queue_interval = max(round(model.queue_interval / step), 1)
        interval = steps * step
        # The desire that a look adds for a lane that promises all of the desired speed,
        self.gain_left = model.free_desire * interval / model.patience_left
        self.gain_right = model.free_desire * interval / model.patience_right
        # and for a free lane on the right.
        self.bias_right = model.free_desire * interval / model.right_delay
        self.right_stretch = model.right_stretch / step**2
        # Nobody slows down, or is given room, for a voluntary change.
        self.most_voluntary = (model.free_desire + model.sync_desire) / 2
        # What is left after a look of a desire without a cause, and of a former speed.
        self.fading = max(1 - interval / model.memory, 0)
        self.slowing = max(1 - interval / model.pace_memory, 0)
        self.congested_speed = model.congested_speed * step
        self.next_looks = array("q", [0]) * vehicles.count  # A step.
        self.paces = array("d", [0]) * vehicles.count  # The speed at which it has lately driven.
        # Each driver's voluntary desires, for the right and for the left.
        self.leanings = array("d", [0]) * (2 * vehicles.count)

    def look(self, vehicle: cython.int, right: cython.int, left: cython.int) -> cython.longlong:
        """Weigh the lanes beside it, which may be -1, against its own, if it is time to. Returns
        the step of its next look."""
        if self.next_looks[vehicle] > self.vehicles.now:
            return self.next_looks[vehicle]
        pause = self.queue_interval if self.vehicles.waits[vehicle] > 0 else self.look_interval
        self.next_looks[vehicle] = self.vehicles.now + pause
        self.paces[vehicle] = max(self.vehicles.speeds[vehicle], self.paces[vehicle] * self.slowing)
        cruise = self.vehicles.cruises[vehicle]
        here = self._lane_speed(vehicle, self.vehicles.lanes[vehicle])
        eagerness = max(self.speed_eagerness[vehicle], 0.0) / cruise
        to_right = to_left = 0.0
        if left >= 0 and here < cruise:
            to_left = self.gain_left * eagerness * (self._lane_speed(vehicle, left) - here)
        if right >= 0:
            gain = self._lane_speed(vehicle, right) - here
            if gain < 0 or here < self.congested_speed:
                to_right = self.gain_right * eagerness * gain
            if gain >= 0 and self.right_eagerness[vehicle] > 0:
                bias = self.bias_right * self.right_eagerness[vehicle]
                to_right += bias * self._freedom(vehicle, right)
        self._lean(2 * vehicle, to_right)
        self._lean(2 * vehicle + 1, to_left)
        return self.next_looks[vehicle]

    def forget(self, vehicle: cython.int) -> None:
        self.leanings[2 * vehicle] = self.leanings[2 * vehicle + 1] = 0.0

    def desire(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.double:
        """The sum of the incentives, or 0 where that cannot call for a change."""
        voluntary = self.leanings[2 * vehicle + (1 if target > lane else 0)]
        offset = self.route_lanes.offset(lane, self.vehicles.route_indices[vehicle])
        is_blocked: cython.bint = self.lanes.stopped_until[lane] >= self.vehicles.now
        if voluntary < self.free_desire and offset * (target - lane) <= 0 and not is_blocked:
            return 0.0
        route = self.for_route(vehicle, lane, target)
        return max(route, min(route + voluntary, self.most_voluntary))

    def _lean(self, place: cython.int, more: cython.double) -> None:
        leaning = self.leanings[place]
        leaning = leaning + more if more > 0 else leaning * self.fading + more
        self.leanings[place] = min(max(leaning, 0.0), self.most_voluntary)

    def _lane_speed(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """The speed that it could keep on that lane."""
        speed = self.vehicles.cruise(vehicle, lane)
        leader = self.neighbours.ahead(vehicle, lane)
        if leader < 0:
            return speed
        if self.vehicles.room(vehicle, leader, self.neighbours.gap) > self.vehicles.reach(
            vehicle, speed
        ):
            return speed
        return min(speed, self.vehicles.follow(vehicle, leader, self.neighbours.gap))

    def _freedom(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """From 0 to 1: for how long it could drive on unhindered on that lane."""
        cruise = self.vehicles.cruises[vehicle]
        reach = self.route_lanes.reach(lane, self.vehicles.route_indices[vehicle])
        steps = (reach - self.vehicles.positions[vehicle]) / cruise
        leader = self.neighbours.ahead(vehicle, lane)
        if leader >= 0 and self.vehicles.speeds[leader] < cruise:
            spare = self.vehicles.room(vehicle, leader, self.neighbours.gap)
            spare -= self.vehicles.stopping_distance(vehicle)
            steps = min(steps, spare / (cruise - self.vehicles.speeds[leader]))
        return min(max(steps / (self.right_stretch * cruise), 0.0), 1.0)

    def for_route(self, vehicle: cython.int, lane: cython.int, target: cython.int) -> cython.double:
        """The urge to leave its lane, or less than 0 for the urge to leave the other again. A
        vehicle at a stop ends its lane for those who can pass it."""
        index = self.vehicles.route_indices[vehicle]
        position = self.vehicles.positions[vehicle]
        if self.route_lanes.offset(lane, index) * (target - lane) > 0:
            urge = self.urge_to_leave(vehicle, lane, index, position)
        else:
            is_dropped = self.route_lanes.is_dropped(target, index)
            steps = self.overtaking_time_at_drop if is_dropped else self.overtaking_time
            ahead = steps * self.vehicles.cruises[vehicle] if target > lane else 0.0
            urge = -self.urge_to_leave(vehicle, target, index, position + ahead)
        own, other = self._blockage(vehicle, lane), self._blockage(vehicle, target)
        if other < own and self._leads_past(vehicle, lane, other):
            return min(urge, 0.0) - self._urge(other - position, self.passing_distance)
        if own < other and self._leads_past(vehicle, target, own):
            return max(urge, self._urge(own - position, self.passing_distance))
        return urge

    def urge_to_leave(
        self, vehicle: cython.int, lane: cython.int, index: cython.int, position: cython.double
    ) -> cython.double:
        """For its route's sake, were it at that position of that lane. The change must be made
        before the end of the queue on the lane that it needs, which may span several edges."""
        offset = self.route_lanes.offset(lane, index)
        if offset == 0 or self.route_eagerness[vehicle] < 0:
            return 0.0
        steps = self.route_time_left if offset > 0 else self.route_time_right
        steps *= self.route_eagerness[vehicle]
        notice = abs(offset) * (self.route_distance + steps * self.paces[vehicle])
        reach = self.route_lanes.reach(lane, index)
        queue = self.neighbours.queue(vehicle, lane + offset, index, reach)
        return self._urge(reach - position - self.queue_share * queue, notice)

    def distance_left(self, vehicle: cython.int) -> cython.double:
        """The metres that it can still drive without a change."""
        lane = self.vehicles.lanes[vehicle]
        reach = self.route_lanes.reach(lane, self.vehicles.route_indices[vehicle])
        return min(reach, self._blockage(vehicle, lane)) - self.vehicles.positions[vehicle]

    def _urge(self, distance: cython.double, notice: cython.double) -> cython.double:
        """It calls for a change at a distance of `notice`, and rises evenly to 1 at none."""
        return min(max(1 - (1 - self.free_desire) * distance / notice, 0.0), 1.0)

    def _blockage(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        """The position of the next vehicle ahead on that lane that is at a stop."""
        if self.lanes.stopped_until[lane] >= self.vehicles.now:
            other = self.neighbours.next_on(vehicle, lane)
            while other >= 0 and not self.vehicles.is_at_stop(other):
                other = self.vehicles.leaders[other]
            if other >= 0:
                return self.vehicles.positions[other]
        return _NOWHERE

    def _leads_past(
        self, vehicle: cython.int, lane: cython.int, position: cython.double
    ) -> cython.bint:
        """Whether it could pass that position on that lane, and still follow its route."""
        index = self.vehicles.route_indices[vehicle]
        room = self.passing_room * abs(self.route_lanes.offset(lane, index))
        return position + room <= self.route_lanes.reach(lane, index)
