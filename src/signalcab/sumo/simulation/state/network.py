"""Lanes and connections as arrays, which no run changes. `layout` has their order."""

from __future__ import annotations

from array import array
from itertools import chain
from operator import attrgetter

from signalcab.sumo.model.roads import GIVE_WAY, PRIORITY, SIGHT
from signalcab.sumo.simulation.state.layout import ZIPPER, firsts_by, rule_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.state.layout import LaneLayout


class LaneNetwork:
    """Where items have several of something, item `k` has `first_x[k]` up to `first_x[k + 1]`."""

    def __init__(self, layout: LaneLayout) -> None:
        self._add_lanes(layout)
        self._add_connections(layout)
        self._add_manners(layout)

    def _add_lanes(self, layout: LaneLayout) -> None:
        edge: cython.int
        lane: cython.int
        left: cython.int
        lanes, nowhere = layout.lanes, array("i", [-1]) * len(layout.lanes)
        self.road_lanes = layout.road_lanes  # Lanes from this number on are inside junctions.
        self.first_lanes = array("i", layout.first_lanes)  # Of each edge, from the right.

        self.lane_lengths = array("d", map(attrgetter("length"), lanes))  # Metres.
        # Metres a second. If edge types limit some classes, each class has a table of its own.
        self.speed_tables = len(layout.classes) if layout.roads.speed_limits else 1
        names = [*layout.classes, ""][: self.speed_tables]
        self.lane_speeds = array("d", chain.from_iterable(map(layout.speeds, names)))
        self.lane_classes = array("q", map(layout.admitted, map(attrgetter("permission"), lanes)))
        self.lane_edges = nowhere[:]  # -1 inside a junction.
        self.is_in_roundabout = array("b", [0]) * len(lanes)
        for edge in range(len(layout.first_lanes) - 1):
            is_in_roundabout = layout.roads.edges[edge].id in layout.roads.roundabout_edges
            for lane in range(layout.first_lanes[edge], layout.first_lanes[edge + 1]):
                self.lane_edges[lane], self.is_in_roundabout[lane] = edge, is_in_roundabout
        # The lanes to which one may change, and the first of all that lie so together; or -1.
        self.left_lanes, self.right_lanes, self.rightmost_lanes = nowhere[:], nowhere[:], nowhere[:]
        for lane, left in layout.side_by_side():
            self.left_lanes[lane], self.right_lanes[left] = left, lane
            rightmost = lane if self.right_lanes[lane] < 0 else self.rightmost_lanes[lane]
            self.rightmost_lanes[lane] = self.rightmost_lanes[left] = rightmost

    def _add_connections(self, layout: LaneLayout) -> None:
        """`LaneLayout` describes the first four."""
        self.from_lanes, self.to_lanes = layout.from_lanes, layout.to_lanes
        self.exit_lanes, self.entries = layout.exit_lanes, layout.entries
        self.first_connections = firsts_by(layout.from_lanes, len(layout.lanes))  # That leave it.
        self.first_feeders = firsts_by(layout.to_lanes, len(layout.lanes))
        # Those that lead into each lane.
        self.feeders = array("i", sorted(range(len(self.entries)), key=layout.to_lanes.__getitem__))

    def _add_manners(self, layout: LaneLayout) -> None:
        """How each connection is passed."""
        way: cython.int
        lane: cython.int
        ways, count = layout.ways, len(self.entries)
        inner = bytes(count - len(ways))
        crossings = [
            PRIORITY if c.has_priority else GIVE_WAY for c in layout.roads.crossings.values()
        ]
        # Without lights. Those of the pedestrian crossings follow.
        self.rules = array("b", [*map(rule_of, ways), *[PRIORITY] * len(inner), *crossings])
        # Metres from the line at which a driver who gives way sees the foes.
        sights = [*map(attrgetter("sight"), ways)]
        self.sights = array("d", map(sights.__getitem__, layout.entries))
        # One enters at once, and gives way from inside the junction.
        self.may_enter = array("b", bytes([len(w.inside) > 1 for w in ways]) + inner)
        self.is_minor = array("b", [w.rule != PRIORITY and not w.signal for w in ways])
        self.is_zipper = array("b", [0]) * count
        # A bit for each class of vehicle that may use it.
        self.connection_classes = array(
            "q", map(layout.admitted, map(attrgetter("permission"), ways))
        )
        for way in range(count):
            entry, lane = self.entries[way], self.from_lanes[way]
            self.connection_classes[entry] &= self.lane_classes[lane]
            self.connection_classes[entry] &= self.lane_classes[self.exit_lanes[way]]
            if entry == way:
                self.is_zipper[way] = self.rules[way] == ZIPPER
            elif self.may_enter[entry] and self.to_lanes[entry] == lane:
                self.rules[way] = GIVE_WAY
            elif self.to_lanes[way] < self.road_lanes and ways[entry].has_minor_exit:
                self.rules[way], self.sights[way] = GIVE_WAY, SIGHT

    def beside(self, lane: cython.int, side: cython.int) -> cython.int:
        """On the left if `side` is positive."""
        return self.left_lanes[lane] if side > 0 else self.right_lanes[lane]

    def road_lane(self, lane: cython.int) -> cython.int:
        """That lane itself, or the one on which it leaves its junction."""
        return lane if lane < self.road_lanes else self.exit_lanes[self.first_connections[lane]]
