"""Numbers a network's lanes and connections for the simulation.

The lanes of the roads come first, edge by edge, and then the internal lanes, junction by junction.
A connection leads from the end of one lane into the next. Those that enter a junction come first,
and then one for each internal lane.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Sized
from functools import cache, cached_property
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from signalcab.sumo.model.roads import FULL_STOP, Connection, Junction, Lane, Roads
from signalcab.sumo.model.vehicle_types import Permission, permits

# With PRIORITY, GIVE_WAY and FULL_STOP, these are what a connection can ask of a driver.
AMONG_EQUALS, ALL_WAY_STOP, ZIPPER, YELLOW, RED = range(FULL_STOP + 1, FULL_STOP + 6)
_RULES = {"=": AMONG_EQUALS, "w": ALL_WAY_STOP, "Z": ZIPPER}
_UNREGULATED = Junction(0, 0, "", (), ())  # For connections that no junction lists.
_SLOWEST = 0.1  # Metres a second, so that a lane with a limit of 0 still ends.


class PlacedJunction(NamedTuple):
    junction: Junction
    ways: list[int]  # The connections that enter it, in the order of its requests.
    first_lane: int  # Of those inside it.


class LaneLayout:
    """`classes` are the vehicle classes on the road; each has the bit of its place there."""

    def __init__(self, roads: Roads, classes: Sequence[str]) -> None:
        @cache
        def admitted(permission: Permission) -> int:
            return sum(permits(permission, name) << bit for bit, name in enumerate(classes))

        self.roads, self.classes, self.admitted = roads, classes, admitted
        self.first_lanes = list(accumulate((len(edge.lanes) for edge in roads.edges), initial=0))
        self.lanes: list[Lane] = [
            lane if lane.length == edge.length else lane._replace(length=edge.length)
            for edge in roads.edges
            for lane in edge.lanes
        ]
        self.road_lanes = len(self.lanes)
        self.ways = ways = sorted(roads.connections, key=attrgetter("source", "from_lane"))
        # For each connection: the lane that it leaves, the lane of the road on which it leaves the
        # junction, and the connection by which it entered that.
        self.from_lanes = array("i", [self.first_lanes[w.source] + w.from_lane for w in ways])
        self.exit_lanes = array("i", [self.first_lanes[w.target] + w.to_lane for w in ways])
        self.entries = array("i", range(len(ways)))
        self.to_lanes = self.exit_lanes[:]  # The very next lane, which may be internal.
        self.junctions: list[PlacedJunction] = []
        self._add_junctions()
        self.from_lanes.extend(range(self.road_lanes, len(self.lanes)))
        owners = self.entries[len(ways) :]
        self.exit_lanes.extend([*map(self.exit_lanes.__getitem__, owners)])
        self.to_lanes.extend(
            lane if onward == owner else self.exit_lanes[owner]
            for lane, (owner, onward) in enumerate(pairwise((*owners, -1)), self.road_lanes + 1)
        )

    def _add_junctions(self) -> None:
        roads, ways = self.roads, self.ways
        names = [f"{edge.id}_{k}" for edge in roads.edges for k in range(len(edge.lanes))]
        leaving = {
            names[lane]: [*numbers]
            for lane, numbers in groupby(range(len(ways)), self.from_lanes.__getitem__)
        }
        groups = [
            (junction, [k for lane in junction.incoming.split() for k in leaving.pop(lane, ())])
            for junction in roads.junctions.values()
        ]
        groups += [(_UNREGULATED, numbers) for numbers in leaving.values()]
        for junction, numbers in groups:
            self.junctions.append(PlacedJunction(junction, numbers, len(self.lanes)))
            for number in numbers:
                if inside := ways[number].inside:
                    self.to_lanes[number] = len(self.lanes)
                    self.lanes += inside
                    self.entries.extend([number] * len(inside))

    @cached_property
    def feeders(self) -> list[list[int]]:
        """The connections into each lane."""
        feeders: list[list[int]] = [[] for _ in self.lanes]
        for number, lane in enumerate(self.to_lanes):
            feeders[lane].append(number)
        return feeders

    @cached_property
    def sections(self) -> list[tuple[Sequence[int], float]]:
        """The lanes and the metres of each edge, and then those inside each of `Roads.turns`."""
        inside = defaultdict[tuple[int, int], list[int]](list)
        for number, way in enumerate(self.ways):
            inside[way.source, way.target] += self.inside_lanes(number)
        edges = enumerate(self.roads.edges)
        return [
            *((range(*self.first_lanes[k : k + 2]), edge.length) for k, edge in edges),
            *(
                (inside[turn], sum(lane.length for lane in ways[0].inside))
                for turn, ways in self.roads.turns.items()
            ),
        ]

    def side_by_side(self) -> Iterator[tuple[int, int]]:
        """The pairs of lanes between which a driver may change, each from the right."""
        for first, end in pairwise(self.first_lanes):
            for right, left in pairwise(range(first, end)):
                if all(self.admitted(self.lanes[k].permission) for k in (right, left)):
                    yield right, left

    def inside_lanes(self, number: int) -> range:
        return range(self.to_lanes[number], self.to_lanes[number] + len(self.ways[number].inside))

    def speeds(self, vehicle_class: str) -> list[float]:
        limits = self.roads.speed_limits
        return [
            max(limits.get((lane.edge_type, vehicle_class), lane.speed), _SLOWEST)
            for lane in self.lanes
        ]


def rule_of(way: Connection) -> int:
    """Without regard to the phase of its light."""
    return way.rule if way.signal else _RULES.get(way.state, way.rule)


def firsts(groups: Iterable[Sized]) -> array[int]:
    """Where each group begins when all stand end to end, and then where the last ends."""
    return array("i", accumulate(map(len, groups), initial=0))


def firsts_by(groups: Iterable[int], count: int) -> array[int]:
    """The same, from each item's group, once the items are sorted by that."""
    sizes = [0] * count
    for group in groups:
        sizes[group] += 1
    return array("i", accumulate(sizes, initial=0))
