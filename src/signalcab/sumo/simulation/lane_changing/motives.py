# cython: infer_types=True
"""Why a driver would change lanes, after sumo's model LC2013.

In order of weight: for the route, to pass one who is at a stop, for a roundabout's inner lane, to
let another in, to keep right, and to go faster. A side is -1 for the right and 1 for the left.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lane_changing.neighbours import Neighbours
from signalcab.sumo.simulation.lane_changing.roundabouts import Roundabouts
from signalcab.sumo.simulation.lane_changing.speed_gain import SpeedGain
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.lanes import Lanes

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

# From INWARDS on, a driver who is blocked adapts their speed. From HELPING on, others leave them
# room. With URGENT they also ask their neighbours for a gap.
NONE, WANTED, INWARDS, HELPING, URGENT = range(5)
# Steps between looks at a change that is not needed; a power of two. sumo looks in every step,
# which takes half as long again and moves no mean trip by more than chance does.
PERIOD = 4
_NONE, _INWARDS, _HELPING, _URGENT, _PERIOD = NONE, INWARDS, HELPING, URGENT, PERIOD
_LOOK_AHEAD_LEFT, _EDGES_IN_MIND = PARAMETERS.look_ahead_left, PARAMETERS.edges_in_mind
_TURN_LANE, _STOP_SIGHT = PARAMETERS.turn_lane_length, PARAMETERS.stop_sight
_RESERVE_RIGHT, _RESERVE_LEFT = PARAMETERS.weaving_reserves
_FAR = 1e9


class Motives:
    """`own` and `target` must hold the leaders on the driver's lane and on the one looked at."""

    def __init__(self, lanes: Lanes, roundabouts: Roundabouts, fleet: Fleet) -> None:
        self.network, self.vehicles = lanes.network, lanes.vehicles
        self.choice, self.lanes, self.roundabouts = lanes.choice, lanes, roundabouts
        self.own, self.target = Neighbours(lanes), Neighbours(lanes)
        self.speed_gain = SpeedGain(self.own, self.target, fleet, _PERIOD)
        self.cooperations, self.eagerness = fleet.cooperations, fleet.route_eagerness
        step = self.vehicles.step_length
        # The parameters of the same names, with steps in place of seconds.
        self.look_ahead, self.motorway_speed = (
            PARAMETERS.look_ahead / step,
            PARAMETERS.motorway_speed * step,
        )
        self.forgetting = min((1 - PARAMETERS.speed_memory) * step, 1)
        # The speed by which each judges how far away the end of its lane is. It falls only slowly.
        self.usual_speeds = array("d", [0]) * self.vehicles.count
        # For each lane of the road in hand, the metres of vehicles ahead of the driver in turn.
        self.passed = array("d", [0]) * len(self.network.lane_lengths)
        # After an urgent motive: the metres that are left for it, and those of them kept free.
        self.rest = self.reserve = 0.0

    def reach(self, vehicle: cython.int, lane: cython.int) -> cython.double:
        reach: cython.double = self.choice.reaches[self.choice.slot(vehicle, lane)]
        return reach

    def is_near_roundabout(self, lane: cython.int) -> cython.bint:
        return self.roundabouts.is_near[self.network.lane_edges[self.network.road_lane(lane)]] > 0

    def steps_left(self, vehicle: cython.int) -> cython.double:
        """It gives itself half the time that is left for its changes."""
        offset: cython.int = self.vehicles.offsets[vehicle]
        steps = self.rest / max(self.usual_speeds[vehicle], 0.01 * self.vehicles.standing_speed)
        return max(steps / (2 * max(offset, -offset, 1)), 0.001)

    def motive(
        self,
        vehicle: cython.int,
        lane: cython.int,
        side: cython.int,
        is_asked: cython.bint,
        is_due: cython.bint,
    ) -> cython.int:
        own_lane = self.vehicles.lanes[vehicle]
        position = self.vehicles.positions[vehicle]
        offset: cython.int = self.vehicles.offsets[vehicle]
        is_as_good: cython.bint = offset == 0 and self.lanes.offset(vehicle, lane) == 0
        is_only_best: cython.bint = offset == 0 and not is_as_good
        changes: cython.int = 1 if is_as_good else max(offset, -offset)
        is_towards: cython.bint = is_as_good or offset * side > 0
        reach, reach_there = self.reach(vehicle, own_lane), self.reach(vehicle, lane)
        foresight = self._foresight(vehicle, side, is_due)
        is_held: cython.bint = self.own.is_behind_stop(reach - position)
        if is_held and is_only_best:
            foresight = self._to_pass(vehicle, self.own) / 2
        elif is_towards and changes == 1 and not is_held and self.target.is_behind_stop(_FAR):
            is_towards = self._to_pass(vehicle, self.target) >= reach - position
        bonus = 0.0  # Metres by which a roundabout makes both lanes seem to reach further.
        if self.is_near_roundabout(own_lane):
            bonus = self.cooperations[vehicle] * self.roundabouts.bonus(vehicle, lane, side)
        rest, rest_there = reach + bonus - position, reach_there + bonus - position
        if is_towards and offset and self._is_urgent(vehicle, rest, changes * foresight):
            self.rest, self.reserve = rest, 0.0
            if changes > 1 and rest_there <= rest + self.vehicles.space(vehicle):
                self.reserve = _RESERVE_LEFT if side > 0 else _RESERVE_RIGHT
            return _URGENT
        if is_held and self._can_pass_stop(vehicle, min(rest, rest_there), side):
            self.rest, self.reserve = self.own.leader_gap, 0.0
            return _URGENT
        if not (is_due or is_asked or bonus):
            return _NONE
        if side > 0 and is_due:
            self.speed_gain.keep_behind_left(vehicle, lane)
        if (
            is_only_best
            and not bonus
            and (
                (reach_there < _TURN_LANE and not is_held)
                or (side < 0 and self.vehicles.lane_speeds[own_lane] > self.motorway_speed)
            )
        ):
            return _NONE  # It leads elsewhere, or may be a slip road.
        if not is_towards and not self._can_return(
            vehicle, lane, rest_there, (changes + 2) * foresight
        ):
            return _NONE
        if bonus:
            return _INWARDS if side > 0 else _NONE
        self.speed_gain.compare(vehicle, lane, side, reach, reach_there)
        if (
            is_asked
            and self.speed_gain.loss() <= self.cooperations[vehicle] > 0
            and (is_towards or reach_there > (changes + 1) * foresight)
        ):
            return _HELPING
        is_needed: cython.bint = is_towards and offset != 0 and self.eagerness[vehicle] >= 0
        return is_due and self.speed_gain.is_wanted(vehicle, side, reach_there, is_needed)

    def _foresight(
        self, vehicle: cython.int, side: cython.int, is_due: cython.bint
    ) -> cython.double:
        """Metres before the end of its lane at which it must begin one change to that side."""
        if self.vehicles.is_on_new_ground[vehicle]:
            self.vehicles.is_on_new_ground[vehicle], self.usual_speeds[vehicle] = False, 0.0
            self.speed_gain.forget(vehicle)
        speed = self.vehicles.speeds[vehicle]
        usual = self.usual_speeds[vehicle]
        if is_due:
            usual += min(_PERIOD * self.forgetting, 1.0) * (speed - usual)
        self.usual_speeds[vehicle] = usual = max(usual, speed)
        if self.eagerness[vehicle] < 0:
            return -_FAR
        steps = self.eagerness[vehicle] * self.look_ahead * (_LOOK_AHEAD_LEFT if side > 0 else 1.0)
        return usual * steps + 2 * self.vehicles.space(vehicle)

    def _is_urgent(
        self, vehicle: cython.int, rest: cython.double, needed: cython.double
    ) -> cython.bint:
        """A queue on the best lane shortens the rest, but not the way to a stop of its own."""
        if self.vehicles.halts[vehicle] - self.vehicles.positions[vehicle] >= max(needed, 0.0):
            return False
        lane = self.vehicles.lanes[vehicle]
        offset: cython.int = self.vehicles.offsets[vehicle]
        for _ in range(max(offset, -offset)):
            lane = self.network.beside(lane, offset)
        return self._is_fuller(vehicle, lane, rest - needed)

    def _can_return(
        self, vehicle: cython.int, lane: cython.int, rest: cython.double, needed: cython.double
    ) -> cython.bint:
        return not (
            self.target.is_behind_stop(needed)
            or self._is_fuller(vehicle, lane, rest - needed)
            or self._is_fuller(vehicle, self.vehicles.lanes[vehicle], rest - needed)
        )

    def _is_fuller(
        self, vehicle: cython.int, lane: cython.int, metres: cython.double
    ) -> cython.bint:
        """Whether the vehicles ahead on that lane, and on those that it leads to, take more."""
        metres -= self.passed[lane]
        index: cython.int = self.vehicles.route_indices[vehicle]
        in_mind = self.reach(vehicle, lane)
        if lane >= self.network.road_lanes:
            lane, index = self.network.road_lane(lane), index + 1
            metres -= self.lanes.filled[lane]
        for _ in range(_EDGES_IN_MIND):
            in_mind -= self.network.lane_lengths[lane]
            lane, index = self.choice.next_lane(lane, index, in_mind), index + 1
            if lane < 0 or metres < 0:
                break
            metres -= self.lanes.filled[lane]
        return metres < 0

    def _can_pass_stop(
        self, vehicle: cython.int, rest: cython.double, side: cython.int
    ) -> cython.bint:
        needed = self._to_pass(vehicle, self.own) - self.vehicles.min_gaps[vehicle]
        return (
            self.own.leader_gap < _STOP_SIGHT
            and needed < rest
            and self.eagerness[vehicle] >= 0
            and not self.target.is_behind_stop(needed)
            and (side > 0 or not self.vehicles.is_on_open_road(vehicle))
        )

    def _to_pass(self, vehicle: cython.int, lane: Neighbours) -> cython.double:
        """The metres until it is a least gap ahead of the leader there."""
        return lane.leader_gap + self.vehicles.space(lane.leader) + self.vehicles.space(vehicle)
