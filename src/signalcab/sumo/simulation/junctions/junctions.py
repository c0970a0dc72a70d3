"""Who gives way to whom in one junction, worked out once for all junctions that are alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from signalcab.sumo.model.roads import Connection, Crosswalk, Junction
from signalcab.sumo.model.signals import OPEN
from signalcab.sumo.simulation.junctions.conflicts import Conflict, Line, conflicts_among
from signalcab.sumo.simulation.parameters import PARAMETERS


class JunctionLogic:
    """Internal lanes are numbered within the junction. So are connections: first `ways`, which
    enter it, and then one for each internal lane."""

    def __init__(self, junction: Junction, ways: Sequence[Connection]) -> None:
        self._ways, count = ways, len(ways)
        self.first_inside = [*accumulate((len(way.inside) for way in ways), initial=0)]
        self.lanes = [lane for way in ways for lane in way.inside]
        self.entries = [k for k, way in enumerate(ways) for _ in way.inside]  # For each lane.
        gives_way = _marked(junction.gives_way, count)
        self.met = _marked(junction.foes, count)  # For each way, those that it crosses or joins.
        # Whether it meets any other, or a pedestrian crossing.
        self.has_foes = ["1" in row for row in (*junction.foes, *[""] * count)[:count]]
        # For each connection, those to which it gives way.
        self.foes = [*map(self._with_waiting_places, gives_way), *([] for _ in self.lanes)]
        for k, way in enumerate(ways):
            if len(way.inside) > 1:
                met = [foe for foe in gives_way[k] if _can_meet(way, ways[foe])]
                self.foes[self._waiting_place(k)] = self._with_waiting_places(met)
        conflicts = defaultdict(list)
        for conflict in conflicts_among(ways, self.met, gives_way):
            conflicts[self.first_inside[conflict.connection] + conflict.part].append(conflict)
        self.conflicts: list[list[Conflict]] = [conflicts[k] for k in range(len(self.lanes))]

    def _waiting_place(self, k: int) -> int:
        """The connection at which one gives way: inside the junction, if it has such a place."""
        return len(self._ways) + self.first_inside[k] if len(self._ways[k].inside) > 1 else k

    def _with_waiting_places(self, foes: list[int]) -> list[int]:
        return [*dict.fromkeys((*foes, *map(self._waiting_place, foes)))]


class CrosswalkConflict(NamedTuple):
    """Where an internal lane passes over a pedestrian crossing."""

    lane: int
    crossing: int
    start: float  # Metres along the lane at which the crossing begins,
    place: float  # and along the crossing at which the lane passes.
    driver_yields: bool
    pedestrian_yields: bool


def crosswalk_conflicts(
    junction: Junction,
    ways: Sequence[tuple[Connection, range]],
    crossings: Sequence[tuple[int, Crosswalk]],
) -> Iterator[CrosswalkConflict]:
    """Each way comes with the numbers of its internal lanes, and each crossing with its own."""
    # The crossings' requests follow those of the connections.
    gives_way = _marked(junction.gives_way, len(ways) + len(crossings))
    paths = [
        (k, lane, Line(shape, inside.length))
        for k, (way, lanes) in enumerate(ways)
        for lane, inside, shape in zip(lanes, way.inside, way.shapes, strict=True)
    ]
    for row, (number, crossing) in enumerate(crossings, len(ways)):
        line = Line(crossing.shape, crossing.length)
        for k, lane, path in paths:
            if met := path.crossing(line):
                start = met.at - crossing.width / 2
                place = max(met.other_at, PARAMETERS.lane_width / 2)  # As sumo has it.
                yield CrosswalkConflict(
                    lane, number, start, place, row in gives_way[k], k in gives_way[row]
                )


def _marked(rows: Sequence[str], count: int) -> list[list[int]]:
    return [
        [k for k, bit in enumerate(row[::-1][:count]) if bit == "1"]
        for row in (*rows, *[""] * count)[:count]
    ]


def _can_meet(way: Connection, foe: Connection) -> bool:
    """One who is caught in the junction by the red leaves before the cross traffic comes."""
    if not (way.signal and foe.signal):
        return True
    letters = zip(way.signal.letters, foe.signal.letters, strict=False)
    return any(own in OPEN and other in OPEN + "yY" for own, other in letters)
