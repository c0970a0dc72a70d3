# cython: infer_types=True
"""How much a driver likes the inner lane of a roundabout, after sumo's model LC2013.

One who will not take the next exit moves inwards, on the way there too, unless that lane is fuller.
"""

from __future__ import annotations

from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.parameters import PARAMETERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.layout import LaneLayout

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
        is_on_it: cython.bint = side < 0
        inner: cython.int = self.network.road_lane(self.vehicles.lanes[vehicle] if is_on_it else lane)
        index: cython.int = self.vehicles.route_indices[vehicle] + (lane >= self.network.road_lanes)
        is_inside: cython.bint = self.is_part[self.vehicles.edges[index]] > 0
        seen = -self.vehicles.positions[vehicle]
        metres: cython.double = 0.0
        filled = filled_beside = 0.0
        exits: cython.int = 0
        while True:
            edge = self.vehicles.edges[index]
            if seen > _SIGHT or inner == self.network.first_lanes[edge]:
                return 0.0
            seen += self.network.lane_lengths[inner]
            filled += self.lanes.filled[inner]
            filled_beside += self.lanes.filled[inner - 1]
            way = self.choice.connection(inner, index)
            if self.is_part[edge]:
                exits += 1
                metres += self.network.lane_lengths[inner]
                if (
                    self.vehicles.is_on_last_edge(vehicle, index)
                    or not self.is_part[self.vehicles.edges[index + 1]]
                ):
                    break
            if way < 0:
                return 0.0
            if self.is_part[edge] and self.network.to_lanes[way] >= self.network.road_lanes:
                metres += self.network.lane_lengths[self.network.to_lanes[way]]
            inner, index = self.network.exit_lanes[way], index + 1
        if exits < 2:
            return 0.0
        # Of two lanes that are equally full, the inner is better by a car for each exit.
        share: cython.double = (filled_beside - filled + exits * _SPACING) / (
            max(filled, filled_beside) + exits * _SPACING
        )
        bonus: cython.double = (
            _FACTOR * metres * (1.0 if is_inside and is_on_it else max(share, 0.0))
        )
        return bonus
