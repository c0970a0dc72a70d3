"""Lanes, connections and conflicts as arrays, which no run changes. `layout` has their order."""

from __future__ import annotations

from array import array
from itertools import chain
from operator import attrgetter, itemgetter

from signalcab.sumo.model.roads import GIVE_WAY, PRIORITY
from signalcab.sumo.simulation.layout import ZIPPER, firsts
from signalcab.sumo.simulation.parameters import PARAMETERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.layout import LaneLayout


class LaneNetwork:
    """Where items have several of something, item `k` has `first_x[k]` up to `first_x[k + 1]`."""

    def __init__(self, layout: LaneLayout) -> None:
        edge: cython.int
        lane: cython.int
        foe: cython.int
        left: cython.int
        way: cython.int
        lanes, rows = layout.lanes, layout.connections
        self.road_lanes = layout.road_lanes  # Lanes from this number on are inside junctions.
        self.first_lanes = array("i", layout.first_lanes)  # Of each edge, from the right.

        self.lane_lengths = array("d", map(attrgetter("length"), lanes))  # Metres.
        # Metres a second. If edge types limit some classes, each class has a table of its own.
        self.speed_tables = len(layout.classes) if layout.roads.speed_limits else 1
        names = [*layout.classes, ""][: self.speed_tables]
        self.lane_speeds = array("d", chain.from_iterable(map(layout.speeds, names)))
        self.lane_classes = array("q", map(layout.admitted, map(attrgetter("permission"), lanes)))
        self.lane_edges = array("i", [-1]) * len(lanes)  # -1 inside a junction.
        self.is_in_roundabout = array("b", [0]) * len(lanes)
        for edge in range(len(layout.first_lanes) - 1):
            is_in_roundabout = layout.roads.edges[edge].id in layout.roads.roundabout_edges
            for lane in range(layout.first_lanes[edge], layout.first_lanes[edge + 1]):
                self.lane_edges[lane], self.is_in_roundabout[lane] = edge, is_in_roundabout
        # The lanes to which one may change, and the first of all that lie so together; or -1.
        self.left_lanes, self.right_lanes = (
            array("i", [-1]) * len(lanes),
            array("i", [-1]) * len(lanes),
        )
        self.rightmost_lanes = array("i", [-1]) * len(lanes)
        for lane, left in layout.side_by_side():
            self.left_lanes[lane], self.right_lanes[left] = left, lane
            rightmost = lane if self.right_lanes[lane] < 0 else self.rightmost_lanes[lane]
            self.rightmost_lanes[lane] = self.rightmost_lanes[left] = rightmost
        leaving: list[list[int]] = [[] for _ in lanes]
        entering: list[list[int]] = [[] for _ in lanes]
        for number, row in enumerate(rows):
            leaving[row.from_lane].append(number)
            entering[row.to_lane].append(number)
        self.first_connections = firsts(leaving)  # Those that leave each lane.
        self.first_feeders = firsts(entering)
        self.feeders = array("i", chain.from_iterable(entering))  # Those that lead into it.

        # For each connection; `ConnectionRow` describes them.
        self.from_lanes = array("i", map(attrgetter("from_lane"), rows))
        self.to_lanes = array("i", map(attrgetter("to_lane"), rows))
        self.exit_lanes = array("i", map(attrgetter("exit_lane"), rows))
        self.entries = array("i", map(attrgetter("entry"), rows))
        # Without lights. Those of the pedestrian crossings follow.
        self.rules = array(
            "b",
            [row.rule for row in rows]
            + [PRIORITY if c.has_priority else GIVE_WAY for c in layout.roads.crossings.values()],
        )
        self.sights = array("d", map(attrgetter("sight"), rows))
        # Metres short of the line at which one gives way: more where a crossing lies right at it.
        self.line_gaps = array("d", [PARAMETERS.line_gap]) * len(rows)
        for lane, barrier, _ in chain.from_iterable(layout.crosswalk_conflicts):
            way = self.feeders[self.first_feeders[lane]]
            self.line_gaps[way] = max(self.line_gaps[way], min(-barrier, PARAMETERS.pedestrian_gap))
        self.connection_classes = array("q", map(attrgetter("classes"), rows))
        self.keeps_clear = array("b", map(attrgetter("keeps_clear"), rows))
        self.may_enter = array("b", map(attrgetter("may_enter"), rows))
        self.is_straight = array("b", map(attrgetter("is_straight"), rows))
        self.is_zipper = array("b", [row.rule == ZIPPER for row in rows])
        # For those that enter a junction: whether it has no light and no priority.
        self.is_minor = array("b", [w.rule != PRIORITY and not w.signal for w in layout.ways])
        self.first_foes = firsts(map(attrgetter("foes"), rows))
        self.foes = array("i", chain.from_iterable(map(attrgetter("foes"), rows)))
        self.is_watched = array("b", [0]) * len(rows)  # Whether any other gives way to it.
        for foe in self.foes:
            self.is_watched[foe] = True

        for way in range(len(layout.ways), len(rows)):  # The ways into and out of one count too.
            self.is_in_roundabout[self.from_lanes[way]] = (
                self.is_in_roundabout[self.from_lanes[self.entries[way]]]
                or self.is_in_roundabout[self.exit_lanes[way]]
            )

        # For each internal lane, the other ones whose vehicles can be in its way.
        conflicts = [conflict for own, _ in layout.conflicts for conflict in own]
        self.first_conflicts = firsts(map(itemgetter(0), layout.conflicts))
        self.conflict_lanes = array(
            "i", [insides[c.foe] + c.foe_part for own, insides in layout.conflicts for c in own]
        )
        # `Conflict` describes these.
        self.conflict_kinds = array("b", map(attrgetter("kind"), conflicts))
        self.conflict_places = array("d", map(attrgetter("at"), conflicts))
        self.conflict_foe_places = array("d", map(attrgetter("foe_at"), conflicts))
        self.conflict_foe_sizes = array("d", map(attrgetter("foe_size"), conflicts))

    def beside(self, lane: cython.int, side: cython.int) -> cython.int:
        """On the left if `side` is positive."""
        return self.left_lanes[lane] if side > 0 else self.right_lanes[lane]

    def road_lane(self, lane: cython.int) -> cython.int:
        """That lane itself, or the one on which it leaves its junction."""
        return lane if lane < self.road_lanes else self.exit_lanes[self.first_connections[lane]]
