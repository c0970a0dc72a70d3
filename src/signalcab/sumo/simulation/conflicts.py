"""Where the paths through a junction cross, merge and part. Distances are metres along a lane."""

from collections.abc import Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from signalcab.sumo.model.roads import Connection
from signalcab.sumo.simulation.parameters import PARAMETERS

# WAITING is a foe with priority who stands at a waiting place inside the junction.
CROSSING, MERGING, PARTING, WAITING = range(4)
_LONGEST_PARTING = 100  # Metres; it only bounds the work on a senseless file.


class Conflict(NamedTuple):
    """Between two internal lanes, each given as a connection and a place among its lanes."""

    connection: int
    part: int
    foe: int
    foe_part: int
    kind: int
    at: float
    foe_at: float


def conflicts_among(
    ways: Sequence[Connection], foes: Sequence[Sequence[int]], gives_way: Sequence[Sequence[int]]
) -> list[Conflict]:
    """`ways` are the connections of one junction. For each, `foes` are those that it meets."""
    lines = [
        [Line(shape, lane.length) for lane, shape in zip(way.inside, way.shapes, strict=True)]
        for way in ways
    ]
    found = []
    for one, other in permutations(range(len(ways)), 2):
        way, foe = ways[one], ways[other]
        if not (way.inside and foe.inside):
            continue
        meetings: list[tuple[int, int, int, float, float]] = []
        last, foe_last = len(way.inside) - 1, len(foe.inside) - 1
        if (way.source, way.from_lane) == (foe.source, foe.from_lane):
            at, foe_length = lines[one][0].parting_from(lines[other][0]), foe.inside[0].length
            meetings.append((0, 0, PARTING, at, at))
            if foe_last and at == foe_length:  # As in sumo, it is then followed to the very end.
                rest = foe.inside[1].length
                meetings.append((0, 1, PARTING, at + rest, rest))
        elif (way.target, way.to_lane) == (foe.target, foe.to_lane):
            meetings.append((last, foe_last, MERGING, way.inside[-1].length, foe.inside[-1].length))
        elif other in foes[one]:
            for part, line in enumerate(lines[one]):
                if places := line.crossing(lines[other][-1]):
                    meetings.append((part, foe_last, CROSSING, *places))
                    break
        if foe_last and not last and other in gives_way[one]:
            meetings.append((0, 0, WAITING, 0, foe.inside[0].length))
        found += [Conflict(one, meeting[0], other, *meeting[1:]) for meeting in meetings]
    return found


class Line:
    """A lane's shape, with points as complex numbers. It is empty if the file gives none."""

    def __init__(self, shape: str, length: float) -> None:
        try:
            pairs = (point.split(",")[:2] for point in shape.split())
            points = [complex(float(x), float(y)) for x, y in pairs]
        except ValueError:
            points = []
        drawn = sum(abs(b - a) for a, b in pairwise(points))
        self.length = length
        self.pieces: list[tuple[complex, complex, float, float]] = []  # Start, step, from, metres.
        travelled = 0.0
        for a, b in pairwise(points) if 0 < drawn < 1e9 else ():
            metres = abs(b - a) * length / drawn
            self.pieces.append((a, b - a, travelled, metres))
            travelled += metres

    def point(self, distance: float) -> complex:
        for start, step, travelled, metres in self.pieces:
            if distance < travelled + metres:
                return start + step * (distance - travelled) / metres
        return self.pieces[-1][0] + self.pieces[-1][1]

    def parting_from(self, other: "Line") -> float:
        end = (
            min(self.length, other.length, _LONGEST_PARTING) if self.pieces and other.pieces else 0
        )
        apart = (
            metres
            for metres in range(int(end))
            if abs(self.point(metres) - other.point(metres)) > PARAMETERS.divergence
        )
        return next(apart, end)

    def crossing(self, other: "Line") -> tuple[float, float] | None:
        for start, step, travelled, metres in self.pieces:
            for other_start, other_step, other_travelled, other_metres in other.pieces:
                if area := (step.conjugate() * other_step).imag:
                    between = (other_start - start).conjugate()
                    share = (between * other_step).imag / area
                    if 0 <= share <= 1 and 0 <= (other_share := (between * step).imag / area) <= 1:
                        return (
                            travelled + share * metres,
                            other_travelled + other_share * other_metres,
                        )
        return None
