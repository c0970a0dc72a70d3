"""Numbers a network's lanes and connections for the simulation.

The lanes of the roads come first, edge by edge, and then the internal lanes of the junctions. A
connection leads from the end of one lane into the next. Those that enter a junction come first,
and then one for each internal lane.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Sized
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, pairwise

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY, Connection, Lane, Roads
from signalcab.sumo.model.signals import OPEN
from signalcab.sumo.model.vehicle_types import Permission, permits
from signalcab.sumo.simulation.conflicts import Conflict, Line, conflicts_among
from signalcab.sumo.simulation.parameters import PARAMETERS

# With PRIORITY, GIVE_WAY and FULL_STOP, these are what a connection can ask of a driver.
AMONG_EQUALS, ALL_WAY_STOP, ZIPPER, YELLOW, RED = range(FULL_STOP + 1, FULL_STOP + 6)
_RULES = {"=": AMONG_EQUALS, "w": ALL_WAY_STOP, "Z": ZIPPER}
_SLOWEST = 0.1  # Metres a second, so that a lane with a limit of 0 still ends.


@dataclass(slots=True)
class ConnectionRow:
    from_lane: int
    to_lane: int  # The very next lane, which may be internal.
    exit_lane: int  # The lane of the road on which it leaves the junction.
    entry: int  # The connection by which the junction was entered.
    rule: int
    sight: float = 0  # Metres from the line at which a driver who gives way sees the foes.
    classes: int = 0  # A bit for each class of vehicle that may use it.
    keeps_clear: bool = False  # It is not entered while the far side is full.
    may_enter: bool = False  # One enters at once, and gives way from inside the junction.
    is_straight: bool = False
    foes: Sequence[int] = ()  # The connections to which it gives way.
    # The connections of its junction, and the places among them of those that it crosses or joins.
    met: tuple[Sequence[int], Sequence[int]] = ((), ())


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
        self.ways = sorted(roads.connections, key=self._from_lane)
        self._first_inside = list(
            accumulate((len(way.inside) for way in self.ways), initial=self.road_lanes)
        )
        self.connections = list(map(self._entry, range(len(self.ways))))
        for number, way in enumerate(self.ways):
            self._add_inside(number, way)
        # For each lane: its conflicts, which junctions that are alike share, and the first internal
        # lane of each connection of its junction.
        self.conflicts: list[tuple[Sequence[Conflict], Sequence[int]]] = [((), ())] * len(
            self.lanes
        )
        self._add_right_of_way()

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
    def feeders(self) -> list[list[ConnectionRow]]:
        """The connections into each lane."""
        feeders: list[list[ConnectionRow]] = [[] for _ in self.lanes]
        for row in self.connections:
            feeders[row.to_lane].append(row)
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
    def crosswalk_conflicts(self) -> list[list[tuple[int, float, float]]]:
        """For each crossing: the internal lanes over it, the metres along each at which a vehicle
        waits for pedestrians, and those along the crossing at which the lane passes."""
        # SUMO names a crossing after its junction.
        junctions = [name[1:].rpartition("_")[0] for name in self.roads.crossings]
        paths: dict[str, list[tuple[int, Line]]] = {name: [] for name in junctions}
        for number, way in enumerate(self.ways if paths else ()):
            if (own := paths.get(self.roads.edges[way.source].end)) is not None:
                lanes = zip(self.inside_lanes(number), way.shapes, strict=True)
                own += [(lane, Line(shape, self.lanes[lane].length)) for lane, shape in lanes]
        return [
            [
                (lane, place.at - crossing.width / 2 - PARAMETERS.pedestrian_gap, place.other_at)
                for line in [Line(crossing.shape, crossing.length)]
                for lane, path in paths[junction]
                if (place := path.crossing(line))
            ]
            for junction, crossing in zip(junctions, self.roads.crossings.values(), strict=True)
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
                        yield self._first_inside[right], self._first_inside[left]

    def _number_of(self, way: Connection) -> int:
        return self.ways.index(
            way, bisect_left(self.ways, self._from_lane(way), key=self._from_lane)
        )

    def inside_lanes(self, number: int) -> range:
        return range(self._first_inside[number], self._first_inside[number + 1])

    def speeds(self, vehicle_class: str) -> list[float]:
        limits = self.roads.speed_limits
        return [
            max(limits.get((lane.edge_type, vehicle_class), lane.speed), _SLOWEST)
            for lane in self.lanes
        ]

    def _from_lane(self, way: Connection) -> int:
        return self.first_lanes[way.source] + way.from_lane

    def _entry(self, number: int) -> ConnectionRow:
        way = self.ways[number]
        start, end = self._from_lane(way), self.first_lanes[way.target] + way.to_lane
        classes = self.admitted(way.permission)
        for lane in (self.lanes[start], *way.inside, self.lanes[end]):
            classes &= self.admitted(lane.permission)
        to_lane = self._first_inside[number] if way.inside else end
        rule = way.rule if way.signal else _RULES.get(way.state, way.rule)
        return ConnectionRow(
            start, to_lane, end, number, rule, way.sight, classes,
            may_enter=len(way.inside) > 1, is_straight=way.direction == "s",
        )  # fmt: skip

    def _add_inside(self, number: int, way: Connection) -> None:
        entry = self.connections[number]
        for part, lane in enumerate(way.inside, 1):
            here, is_last = len(self.lanes), part == len(way.inside)
            rule = GIVE_WAY if part == 1 and not is_last else PRIORITY
            to_lane = entry.exit_lane if is_last else here + 1
            self.lanes.append(lane)
            self.connections.append(
                ConnectionRow(here, to_lane, entry.exit_lane, number, rule, way.sight)
            )

    def _waiting_place(self, number: int) -> int:
        """The connection at which one gives way: inside the junction, if it has such a place."""
        if not self.connections[number].may_enter:
            return number
        return len(self.ways) + self._first_inside[number] - self.road_lanes

    def _add_right_of_way(self) -> None:
        leaving = defaultdict(list)
        for number, way in enumerate(self.ways):
            leaving[f"{self.roads.edges[way.source].id}_{way.from_lane}"].append(number)
        marked = cache(lambda row: [k for k, bit in enumerate(reversed(row)) if bit == "1"])
        # By connection and part. A grid has thousands of junctions alike.
        known: dict[object, dict[tuple[int, int], list[Conflict]]] = {}
        for junction in self.roads.junctions.values():
            numbers = [k for lane in junction.incoming.split() for k in leaving.get(lane, ())]
            ways, count = [self.ways[k] for k in numbers], len(numbers)
            gives_way, foes = (
                [[k for k in marked(row) if k < count] for row in (*rows, *[""] * count)[:count]]
                for rows in (junction.gives_way, junction.foes)
            )
            crossed = [
                "1" in row for row in (*junction.foes, *[""] * count)[:count]
            ]  # On foot too.
            for number, way, ahead, met, has_foes in zip(
                numbers, ways, gives_way, foes, crossed, strict=True
            ):
                self.connections[number].keeps_clear = (
                    way.keeps_clear and bool(way.inside) and has_foes
                )
                self.connections[number].met = numbers, met
                self._give_way(number, [numbers[k] for k in ahead])
            ends = [self.connections[k].exit_lane for k in numbers]
            starts = [self.connections[k].from_lane for k in numbers]
            key = (
                junction.foes,
                junction.gives_way,
                *map(ends.index, ends),
                *map(starts.index, starts),
            )
            if (key := (*key, *(way.inside for way in ways))) not in known:
                known[key] = defaultdict(list)
                for conflict in conflicts_among(ways, foes, gives_way):
                    known[key][conflict.connection, conflict.part].append(conflict)
            insides = [self._first_inside[k] for k in numbers]
            for (one, part), own in known[key].items():
                self.conflicts[insides[one] + part] = own, insides

    def _give_way(self, number: int, foes: list[int]) -> None:
        def with_waiting_places(foes: list[int]) -> list[int]:
            return list(dict.fromkeys((*foes, *map(self._waiting_place, foes))))

        self.connections[number].foes = with_waiting_places(foes)
        if (place := self._waiting_place(number)) != number:
            met = [foe for foe in foes if _can_meet(self.ways[number], self.ways[foe])]
            self.connections[place].foes = with_waiting_places(met)


def firsts(groups: Iterable[Sized]) -> array[int]:
    """Where each group begins when all stand end to end, and then where the last ends."""
    return array("i", accumulate(map(len, groups), initial=0))


def _can_meet(way: Connection, foe: Connection) -> bool:
    """One who is caught in the junction by the red leaves before the cross traffic comes."""
    return not (way.signal and foe.signal) or _overlap(way.signal.letters, foe.signal.letters)


@cache
def _overlap(letters: str, others: str) -> bool:
    return any(a in OPEN and b in OPEN + "yY" for a, b in zip(letters, others, strict=False))
