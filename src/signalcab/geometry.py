"""What a map looks like, in plain numbers. x runs east and y runs south."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple, Protocol

Point = tuple[float, float]
Polyline = Sequence[Point]
Link = tuple[int, int, int, int] | str  # A grid's spot, or the id of a SUMO edge.
Spacing = Literal["auto", "true", "equal"]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Sequence[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def meets(self, other: "Box") -> bool:
        return (
            self.left <= other.right
            and other.left <= self.right
            and self.top <= other.bottom
            and other.top <= self.bottom
        )


class Greens(NamedTuple):
    """Green whenever `time % cycle` lies in one of the half-open windows."""

    cycle: float
    windows: tuple[tuple[float, float], ...]


class Light(NamedTuple):
    """At the end of a link; `approach` is its last segment. Turns are listed from left to right."""

    approach: tuple[Point, Point]
    turns: tuple[Greens, ...]


class Caption(NamedTuple):
    """Text beside the map's left or top edge, or along a road that runs towards `towards`.

    A view shows a street's name once, at the first of its captions that has room.
    """

    text: str
    at: Point
    side: Literal["left", "top", "along"]
    towards: Point = (0, 0)


@dataclass(frozen=True)
class Geometry:
    frame: Box  # The part worth showing.
    roads: Sequence[Polyline]  # Centre lines.
    links: Mapping[Link, Polyline]  # Centre lines of the links asked for, in driving direction.
    lights: Sequence[Light]
    captions: Sequence[Caption]
    block: float  # The length of a short block, which must stay readable.
    clearance: float  # The room between neighbouring roads.
    remark: str  # On the scale, and on anything left out.
    links_meet: bool = True  # False if links stop short of the middle of a crossing.
    keeps_left: bool = False


class LoadedStreet(NamedTuple):
    name: str
    line: Polyline
    vehicles: int
    delay: float  # Seconds for each vehicle.


class LoadedJunction(NamedTuple):
    streets: str  # Empty if they have no names.
    id: str
    at: Point
    delay: float  # Seconds, of all vehicles together.


class LoadMap(NamedTuple):
    """A whole demand on its network."""

    streets: Sequence[LoadedStreet]
    unused: Sequence[Polyline]
    worst_junctions: Sequence[LoadedJunction]  # The worst first.
    keeps_left: bool


class VehicleCounts(NamedTuple):
    time: float
    running: int  # On the road,
    halting: int  # and of those, standing.
    waiting: int  # To depart.


class Traffic(NamedTuple):
    """A simulated project."""

    name: str
    load_map: LoadMap
    counts: Sequence[VehicleCounts]


class Atlas(Protocol):
    """Gives views the geometry of the map that an itinerary was solved on."""

    time_unit: str
    length_unit: str

    def geometry(self, links: Sequence[Link], spacing: Spacing, close_up: bool) -> Geometry:
        """With `close_up`, the frame holds only the surroundings of `links`."""
        ...

    def street(self, link: Link) -> str:
        """Its name in the current language."""
        ...

    def crossing(self, at: tuple[int, int] | str) -> str:
        """Its name in the current language."""
        ...

    def why_red(self, link: Link, time: Decimal) -> str:
        """The arithmetic that makes the link's light red at that time; empty if there is none."""
        ...
