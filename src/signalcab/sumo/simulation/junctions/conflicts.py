"""Where the paths through a junction cross, merge and part. Distances are metres along a lane."""

from cmath import phase
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from signalcab.sumo.model.roads import Connection
from signalcab.sumo.simulation.parameters import PARAMETERS

# STANDING is a foe with priority who is before its waiting place inside the junction.
CROSSING, MERGING, PARTING, STANDING = range(4)
_LONGEST_PARTING = 100  # Metres; it only bounds the work on a senseless file.


class Conflict(NamedTuple):
    """Between two internal lanes, each given as a connection and a place among its lanes."""

    connection: int
    part: int
    foe: int
    foe_part: int
    kind: int
    at: float  # Where the zone that both need begins; for parting paths, where it ends.
    foe_at: float
    foe_size: float  # How long a crossing's zone is on the foe's lane.


def conflicts_among(
    ways: Sequence[Connection], foes: Sequence[Sequence[int]], gives_way: Sequence[Sequence[int]]
) -> list[Conflict]:
    """`ways` are the connections of one junction. For each, `foes` are those that it meets."""
    lines = [
        [Line(shape, lane.length) for lane, shape in zip(way.inside, way.shapes, strict=True)]
        for way in ways
    ]
    return [
        Conflict(one, meeting[0], other, *meeting[1:])
        for one, other in permutations(range(len(ways)), 2)
        if lines[one] and lines[other]
        for meeting in _meetings(
            (ways[one], ways[other]),
            (lines[one], lines[other]),
            other in foes[one],
            other in gives_way[one],
        )
    ]


def _meetings(
    ways: tuple[Connection, Connection],
    paths: "tuple[list[Line], list[Line]]",
    is_foe: bool,
    gives_way: bool,
) -> Iterator[tuple[int, int, int, float, float, float]]:
    """A `Conflict`'s values from `part` on, without `foe`."""
    (way, foe), (path, foe_path) = ways, paths
    last, foe_last = len(path) - 1, len(foe_path) - 1
    is_merge = (way.target, way.to_lane) == (foe.target, foe.to_lane)
    if (way.source, way.from_lane) == (foe.source, foe.from_lane):
        at = path[0].parting_from(foe_path[0])
        yield 0, 0, PARTING, at, at, 0
        if (
            foe_last and at == foe_path[0].length
        ):  # As in sumo, it is then followed to the very end.
            yield 0, 1, PARTING, at + foe_path[1].length, foe_path[1].length, 0
    elif is_merge:
        shared = path[-1].parting_from(foe_path[-1], backwards=True)
        yield last, foe_last, MERGING, path[-1].length - shared, foe_path[-1].length - shared, 0
    elif is_foe:
        for part, line in enumerate(path):
            if zone := _zone(line, foe_path[-1]):
                # One who has a waiting place stays there until the whole way is clear.
                yield (
                    part,
                    foe_last,
                    CROSSING,
                    0 if part else zone[0],
                    zone[1],
                    zone[2] + _swerve(path),
                )
    if foe_last and not last and gives_way:
        zone = _zone(path[0], foe_path[0])
        if zone or is_merge:
            yield 0, 0, STANDING, zone[0] if zone else path[0].length, 0, 0


def _zone(line: "Line", other: "Line") -> tuple[float, float, float] | None:
    """Where the zone in which two lanes cross begins on each, and its length on the other."""
    if not (crossing := line.crossing(other)):
        return None
    # The flatter the angle, the longer the two overlap. The formula is sumo's.
    size = PARAMETERS.lane_width * (2 / max(crossing.sine, PARAMETERS.least_sine) - 1)
    own, theirs = min(size, line.length), min(size, other.length)
    return max(crossing.at - own / 2, 0), max(crossing.other_at - theirs / 2, 0), theirs


def _swerve(path: "list[Line]") -> float:
    """How far a car's side stands out of a bent path: the height of the arc over it."""
    steps = [piece[1] for line in path for piece in line.pieces if piece[1]]
    bend = abs(phase(steps[-1] / steps[0])) / sum(line.length for line in path)
    return PARAMETERS.car_chord**2 * bend / 8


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

    def parting_from(self, other: "Line", backwards: bool = False) -> float:
        """The metres for which the two run together, from their starts or from their ends."""

        def point(line: Line, metres: float) -> complex:
            return line.point(line.length - metres if backwards else metres)

        end = (
            min(self.length, other.length, _LONGEST_PARTING) if self.pieces and other.pieces else 0
        )
        apart = (
            metres
            for metres in range(int(end))
            if abs(point(self, metres) - point(other, metres)) > PARAMETERS.divergence
        )
        return next(apart, end)

    def crossing(self, other: "Line") -> "Crossing | None":
        for start, step, travelled, metres in self.pieces:
            for other_start, other_step, other_travelled, other_metres in other.pieces:
                if area := (step.conjugate() * other_step).imag:
                    between = (other_start - start).conjugate()
                    share = (between * other_step).imag / area
                    if 0 <= share <= 1 and 0 <= (other_share := (between * step).imag / area) <= 1:
                        return Crossing(
                            travelled + share * metres,
                            other_travelled + other_share * other_metres,
                            abs(area / step / other_step),
                        )
        return None


class Crossing(NamedTuple):
    at: float
    other_at: float
    sine: float  # Of the angle between the two lines.
