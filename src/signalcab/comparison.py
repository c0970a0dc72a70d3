"""A network before and after its lights were retimed, in plain numbers. Times are seconds."""

from collections.abc import Sequence
from typing import NamedTuple

from signalcab.geometry import Point, Polyline


class Figures(NamedTuple):
    """Of the mean vehicle."""

    trip: float
    delay: float  # sumo's time loss, and the wait to depart.
    stops: float


class PhaseBar(NamedTuple):
    duration: float
    state: str  # SUMO's letter for each link.
    bounds: tuple[float, float] | None = None  # If it is actuated,
    ran: tuple[float, float, float] | None = None  # and then its least, mean and most in a run.


class Cycle(NamedTuple):
    offset: float
    phases: Sequence[PhaseBar]
    control: str

    @property
    def length(self) -> float:
        return sum(phase.duration for phase in self.phases)


class ChangedClass(NamedTuple):
    name: str
    before: float  # The mean delay.
    after: float


class ChangedLight(NamedTuple):
    id: str
    streets: str  # Empty if they have no names.
    at: Point
    vehicles: int
    change: float  # In each one's delay on the edges that lead to it.
    before: Cycle
    after: Cycle


class ChangedStreet(NamedTuple):
    name: str
    line: Polyline
    vehicles: int
    change: float  # In each one's delay.


class StopLine(NamedTuple):
    light: str
    metres: float
    greens: Sequence[tuple[float, float]]


class TimeSpace(NamedTuple):
    """Times count from the corridor's `begin`."""

    lines: Sequence[StopLine]
    paths: Sequence[Polyline]  # Each point is a time, and metres along the corridor.


class Corridor(NamedTuple):
    name: str
    metres: float
    begin: float
    seconds: float
    before: TimeSpace
    after: TimeSpace


class Comparison(NamedTuple):
    before: Figures
    after: Figures
    refusal: str  # Why the given programs stay, if they do.
    lights: Sequence[ChangedLight]  # From the greatest gain to the greatest loss.
    streets: Sequence[ChangedStreet]
    corridor: Corridor | None
    keeps_left: bool
    classes: Sequence[ChangedClass]
