# cython: infer_types=True
"""How much a driver likes the inner lane of a roundabout, after sumo's model LC2013.

One who will not take the next exit moves inwards, on the way there too, unless that lane is fuller.
"""

from __future__ import annotations

from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.state.lanes import Lanes

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.state.layout import LaneLayout

_SIGHT, _SPACING = PARAMETERS.roundabout_sight, PARAMETERS.queue_spacing
_FACTOR = PARAMETERS.roundabout_bonus


class Roundabouts:
    def __init__(self, lanes: Lanes, layout: LaneLayout) -> None:
        self.network, self.vehicles = lanes.network, lanes.vehicles
        self.choice, self.lanes = lanes.choice, lanes
        # For each edge: whether it is part of one with several lanes, or else leads to one soon.
        self.is_part, self.is_near = layout.roundabouts

    def bonus(self, vehicle: cython.int, lane: cython.int, side: cython.int) -> cython.double:
        """The metres by which it takes the inner of its own lane and `lane`, on that side of it, to
        reach further than it does; 0 for none."""
        own = self.vehicles.lanes[vehicle]
        is_inside: cython.bint = self.network.is_in_roundabout[own] > 0
        index: cython.int = self.vehicles.route_indices[vehicle]
        seen = -self.vehicles.positions[vehicle]
        # Those behind it on its own lane do not count.
        weight: cython.double = 1 + seen / self.network.lane_lengths[own]
        exits: cython.int = 0
        if own >= self.network.road_lanes:
            index, exits, weight = index + 1, is_inside, 1.0
            seen += self.network.lane_lengths[own]
        inner = self.network.road_lane(own if side < 0 else lane)
        best = self.network.road_lane(own) + self.vehicles.offsets[vehicle]
        metres = between = filled = filled_best = 0.0
        while seen <= _SIGHT:
            filled += weight * self.lanes.filled[inner]
            filled_best += weight * self.lanes.filled[best]
            inner_way, way = (
                self.choice.connection(inner, index),
                self.choice.connection(best, index),
            )
            if self.is_part[self.vehicles.edges[index]]:
                exits, metres = exits + 1, metres + between + self.network.lane_lengths[best]
                if way < 0 or not self.is_part[self.vehicles.edges[index + 1]]:
                    break
            if way < 0 or inner_way < 0:
                return 0.0
            seen += self.network.lane_lengths[best]
            inside, inner_inside = self.network.to_lanes[way], self.network.to_lanes[inner_way]
            if inside >= self.network.road_lanes:
                between = self.network.lane_lengths[inside]
                filled += self.lanes.filled[inner_inside]
                filled_best += self.lanes.filled[inside]
            inner, best = self.network.exit_lanes[inner_way], self.network.exit_lanes[way]
            index, weight = index + 1, 1.0
        if exits < 2 or seen > _SIGHT:
            return 0.0
        if is_inside and side < 0:
            return _FACTOR * metres
        # Of two lanes that are equally full, the inner is better by a car for each exit.
        lead = filled_best - filled + exits * _SPACING
        return _FACTOR * metres * max(lead, 0.0) / (max(filled, filled_best) + exits * _SPACING)
