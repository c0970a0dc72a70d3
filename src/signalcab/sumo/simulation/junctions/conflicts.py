# cython: infer_types=True
"""Where the paths through each junction cross, merge and part, and who gives way there.

A *path* is the way of an entering connection through its junction; places on it are metres from its
stop line. Alike junctions share their rows of conflicts, so a large grid has only a few.
"""

from __future__ import annotations

from array import array
from weakref import WeakKeyDictionary

from signalcab.sumo.simulation.junctions.centre_lines import CentreLine
from signalcab.sumo.simulation.junctions.parameters import JUNCTIONS
from signalcab.sumo.simulation.state.network import LaneNetwork

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup
    from signalcab.sumo.simulation.state.layout import LaneLayout, PlacedJunction

_MASK_BITS = 62  # In a larger junction, several paths share a bit.
_KEPT: WeakKeyDictionary[LaneLayout, Conflicts] = WeakKeyDictionary()


def conflicts_of(setup: RunSetup) -> Conflicts:
    if setup.layout not in _KEPT:
        _KEPT[setup.layout] = Conflicts(setup.layout, setup.network)
    return _KEPT[setup.layout]


class Conflicts:
    def __init__(self, layout: LaneLayout, network: LaneNetwork) -> None:
        way: cython.int
        place: cython.int
        number: cython.int
        row: cython.int
        self.network = network
        count = len(layout.ways)
        # For each path: its junction, its row, its bit among those of the junction, its length, and
        # its last place to wait, which is the stop line unless there is one inside.
        self.junctions, self.rows = array("i", [0]) * count, array("i", [0]) * count
        self.bits = array("q", [0]) * count
        self.lengths, self.gates = array("d", [0]) * count, array("d", [0]) * count
        self.spans = array("d", [0]) * count  # The length, or without internal lanes the width.
        # As measured in sumo, those who go round a roundabout close up, or a small one would lock.
        ring = {layout.roads.edge_indices.get(name) for name in layout.roads.roundabout_edges}
        self.keeps_clear = array(
            "b",
            [w.keeps_clear and not (w.source in ring and w.target in ring) for w in layout.ways],
        )
        # The paths of junction `k` are those of `members` from `first_members[k]` on.
        self.members = array("i", [w for placed in layout.junctions for w in placed.ways])
        self.first_members = array("i", [0]) * (len(layout.junctions) + 1)
        rows: list[list[tuple[int, bool, bool, bool, float, float, float, float]]] = []
        has_foes: list[bool] = []
        known: dict[object, int] = {}
        for number, placed in enumerate(layout.junctions):
            self.first_members[number + 1] = self.first_members[number] + len(placed.ways)
            form = [self._measured(layout, way) for way in placed.ways]
            key = placed.junction.gives_way, placed.junction.foes, *form
            row = known.setdefault(key, len(rows))
            if row == len(rows):
                rows += self._rows(layout, placed)
                foes = placed.junction.foes
                has_foes += [k < len(foes) and "1" in foes[k] for k in range(len(form))]
            for place, way in enumerate(placed.ways):
                self.junctions[way], self.rows[way] = number, row + place
                self.bits[way] = 1
                self.bits[way] <<= place % _MASK_BITS
                if not has_foes[row + place]:  # One who stands there is in nobody's way.
                    self.keeps_clear[way] = False
        # Row `k` has the conflicts from `firsts[k]` up to `firsts[k + 1]`, and their paths' bits.
        self.firsts, self.masks = array("i", [0]) * (len(rows) + 1), array("q", [0]) * len(rows)
        for row in range(len(rows)):
            self.firsts[row + 1] = self.firsts[row] + len(rows[row])
            self.masks[row] = sum({1 << (own[0] % _MASK_BITS) for own in rows[row]})
        columns = [*zip(*[conflict for own in rows for conflict in own], strict=True)] or [()] * 8
        self.places = array("i", columns[0])  # Of the other path, among the junction's.
        # Whether this path gives way to the other, whether it does so at its waiting place, and
        # whether they come from one lane.
        self.gives_way, self.waits_inside = array("b", columns[1]), array("b", columns[2])
        self.is_parting = array("b", columns[3])
        # The conflict zone on this path and on the other. It is empty if they never come close.
        self.starts, self.ends = array("d", columns[4]), array("d", columns[5])
        self.foe_starts, self.foe_ends = array("d", columns[6]), array("d", columns[7])

    def foe_path(self, way: cython.int, conflict: cython.int) -> cython.int:
        path: cython.int = self.members[
            self.first_members[self.junctions[way]] + self.places[conflict]
        ]
        return path

    def _measured(self, layout: LaneLayout, way: cython.int) -> tuple[float, float, bool]:
        """Note the path's length and gate. With its being in use, they tell junctions apart."""
        lane = self.network.to_lanes[way]
        if self.network.may_enter[way]:
            self.gates[way] = self.network.lane_lengths[lane]
        while lane >= self.network.road_lanes:
            self.lengths[way] += self.network.lane_lengths[lane]
            lane = self.network.to_lanes[self.network.first_connections[lane]]
        self.spans[way] = self.lengths[way] or _width(layout, way)
        return self.lengths[way], self.gates[way], self.network.connection_classes[way] != 0

    def _rows(
        self, layout: LaneLayout, placed: PlacedJunction
    ) -> list[list[tuple[int, bool, bool, bool, float, float, float, float]]]:
        way: cython.int
        other: cython.int
        line: CentreLine
        other_line: CentreLine
        used = [(k, w) for k, w in enumerate(placed.ways) if self.network.connection_classes[w]]
        lines = {k: CentreLine(layout.ways[w].shapes, self.lengths[w]) for k, w in used}
        foes, yields = placed.junction.foes, placed.junction.gives_way
        rows: list[list[tuple[int, bool, bool, bool, float, float, float, float]]]
        rows = [[] for _ in placed.ways]
        for rank, (k, way) in enumerate(used):
            for j, other in used[:rank]:
                is_parting = self.network.from_lanes[way] == self.network.from_lanes[other]
                mine, theirs = _is_set(yields, k, j), _is_set(yields, j, k)
                if is_parting or mine or theirs or _is_set(foes, k, j):
                    width = (
                        JUNCTIONS.parting_clearance if is_parting else JUNCTIONS.crossing_clearance
                    )
                    line, other_line = lines[k], lines[j]
                    here, there = line.zone(other_line, width), other_line.zone(line, width)
                    # Two that give way to each other are never green together. Each then lets the
                    # other clear the junction, and so waits for it at the stop line.
                    inside = mine and not theirs and self.network.may_enter[way] != 0
                    rows[k].append((j, mine, inside, is_parting, *here, *there))
                    inside = theirs and not mine and self.network.may_enter[other] != 0
                    rows[j].append((k, theirs, inside, is_parting, *there, *here))
        return rows


def _width(layout: LaneLayout, way: int) -> float:
    """From where one edge is drawn to end to where the next begins."""
    edges, own = layout.roads.edges, layout.ways[way]
    ends = edges[own.source].shape.rpartition(" ")[2], edges[own.target].shape.partition(" ")[0]
    return CentreLine(ends, 0).drawn_length()


def _is_set(requests: tuple[str, ...], row: int, column: int) -> bool:
    text = requests[row] if row < len(requests) else ""
    return column < len(text) and text[len(text) - 1 - column] == "1"
