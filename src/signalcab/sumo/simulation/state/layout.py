"""Numbers a network's lanes and connections for the simulation.

The lanes of the roads come first, edge by edge, and then the internal lanes, junction by junction.
A connection leads from the end of one lane into the next. Those that enter a junction come first,
and then one for each internal lane.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Sized
from functools import cache, cached_property
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from signalcab.sumo.model.roads import FULL_STOP, PRIORITY, Connection, Junction, Lane, Roads
from signalcab.sumo.model.vehicle_types import Permission, permits
from signalcab.sumo.simulation.junctions.junctions import (
    CrosswalkConflict,
    JunctionLogic,
    crosswalk_conflicts,
)
from signalcab.sumo.simulation.parameters import PARAMETERS

# With PRIORITY, GIVE_WAY and FULL_STOP, these are what a connection can ask of a driver.
AMONG_EQUALS, ALL_WAY_STOP, ZIPPER, YELLOW, RED = range(FULL_STOP + 1, FULL_STOP + 6)
_RULES = {"=": AMONG_EQUALS, "w": ALL_WAY_STOP, "Z": ZIPPER}
_UNREGULATED = Junction(0, 0, "", (), ())  # For connections that no junction lists.
_SLOWEST = 0.1  # Metres a second, so that a lane with a limit of 0 still ends.


class PlacedJunction(NamedTuple):
    logic: JunctionLogic
    ways: list[int]  # The connections that enter it.
    first_lane: int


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
        traits = [(way.inside, way.signal and way.signal.letters) for way in ways]
        known: dict[object, JunctionLogic] = {}  # A grid has thousands of junctions alike.
        for junction, numbers in groups:
            lanes = [*map(self.from_lanes.__getitem__, numbers)]
            lanes += map(self.exit_lanes.__getitem__, numbers)
            key = (
                junction.gives_way,
                junction.foes,
                *map(lanes.index, lanes),
                *map(traits.__getitem__, numbers),
            )
            if not (logic := known.get(key)):
                logic = known[key] = JunctionLogic(junction, [ways[k] for k in numbers])
            first = len(self.lanes)
            self.junctions.append(PlacedJunction(logic, numbers, first))
            self.lanes += logic.lanes
            self.entries.extend(map(numbers.__getitem__, logic.entries))
            for number, inside in zip(numbers, logic.first_inside, strict=False):
                if ways[number].inside:
                    self.to_lanes[number] = first + inside

    @cached_property
    def met(self) -> dict[int, tuple[list[int], list[int]]]:
        """For each connection that enters a junction: all that do, and the places among them of
        those that it crosses or joins."""
        return {
            number: (numbers, met)
            for logic, numbers, _ in self.junctions
            for number, met in zip(numbers, logic.met, strict=True)
        }

    @cached_property
    def roundabouts(self) -> tuple[array[int], array[int]]:
        """For each edge with several lanes: whether it is part of a roundabout, and whether it is
        that or leads to one within a driver's sight."""
        edges = self.roads.edges
        is_part = [len(e.lanes) > 1 and e.id in self.roads.roundabout_edges for e in edges]
        metres = {k: 0.0 for k, own in enumerate(is_part) if own}  # From the end of each to one.
        is_changed = bool(metres)
        while is_changed:
            is_changed = False
            for source, target in self.roads.turns:
                if target in metres and len(edges[source].lanes) > 1:
                    through = 0 if is_part[target] else metres[target] + edges[target].length
                    if through < metres.get(source, PARAMETERS.roundabout_sight):
                        metres[source], is_changed = through, True
        return array("b", is_part), array("b", [k in metres for k in range(len(edges))])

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

    @cached_property
    def crosswalk_conflicts(self) -> list[CrosswalkConflict]:
        crossings = defaultdict(list)
        for number, (name, crossing) in enumerate(self.roads.crossings.items()):
            # SUMO names a crossing after its junction.
            crossings[name[1:].rpartition("_")[0]].append((number, crossing))
        return [
            conflict
            for name, (_, numbers, _) in zip(self.roads.junctions, self.junctions, strict=False)
            if name in crossings
            for conflict in crosswalk_conflicts(
                self.roads.junctions[name],
                [(self.ways[number], self.inside_lanes(number)) for number in numbers],
                crossings[name],
            )
        ]

    def side_by_side(self) -> Iterator[tuple[int, int]]:
        """The pairs of lanes between which a driver may change, each from the right.

        Inside a junction, those are paths of one length that have priority or a light.
        """
        for first, end in pairwise(self.first_lanes):
            for right, left in pairwise(range(first, end)):
                if all(self.admitted(self.lanes[k].permission) for k in (right, left)):
                    yield right, left
        for ways in self.roads.turns.values():
            if len(ways) > 1 and all(w.inside and (w.signal or w.rule == PRIORITY) for w in ways):
                for right, left in pairwise(sorted(map(self._number_of, ways))):
                    one, other = self.ways[right], self.ways[left]
                    if (
                        one.from_lane != other.from_lane
                        and one.inside[0].length == other.inside[0].length
                    ):
                        yield self.to_lanes[right], self.to_lanes[left]

    def _number_of(self, way: Connection) -> int:
        lane = self.first_lanes[way.source] + way.from_lane
        return self.ways.index(way, bisect_left(self.from_lanes, lane))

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
