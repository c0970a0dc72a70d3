"""How a simulation asks for a route, without knowing how that is found."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from signalcab.sumo.model.trips import Path, Vehicle


class Request(NamedTuple):
    vehicle: Vehicle
    path: Path  # Its present one, which is to stay
    route_index: int  # up to this edge.
    position: float  # On that edge.
    stops_made: int
    time: int
    avoided: frozenset[int]  # Edges, if there is a way round them.


# It also gets the ticks that each edge takes now, and then each of `Roads.turns`. It returns the
# whole new path, or None if there is none.
Router = Callable[[Request, Sequence[int]], Path | None]
