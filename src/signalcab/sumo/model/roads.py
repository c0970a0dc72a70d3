"""A SUMO network and its additional files, as read."""

from dataclasses import dataclass, field
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.model.signals import Schedule
from signalcab.sumo.model.vehicles import Permission, VehicleTypes


class Lane(NamedTuple):
    length: float
    speed: float
    permission: Permission
    edge_type: str


class Edge(NamedTuple):
    id: str
    name: str
    start: str  # Junction ids.
    end: str
    lanes: tuple[Lane, ...]
    shape: str  # Parsed only for a picture.

    @property
    def length(self) -> float:
        return self.lanes[0].length


class Signal(NamedTuple):
    """What a connection's light does: follow a schedule, or cost a constant."""

    schedule: Schedule | None
    mean_wait: int = 0


class Connection(NamedTuple):
    source: int  # Indices into `Roads.edges`.
    target: int
    from_lane: Lane
    to_lane: Lane
    internal_lanes: tuple[Lane, ...]
    permission: Permission
    signal: Signal
    direction: str


class StoppingPlace(NamedTuple):
    edge: int
    lane: Lane
    position: float


@dataclass
class Roads:
    edges: list[Edge] = field(default_factory=list)
    edge_indices: dict[str, int] = field(default_factory=dict)
    connections: list[Connection] = field(default_factory=list)
    junctions: dict[str, tuple[float, float]] = field(default_factory=dict)
    speed_limits: dict[tuple[str, str], float] = field(default_factory=dict)  # Edge type, class.
    stopping_places: dict[tuple[str, str], StoppingPlace] = field(default_factory=dict)  # Kind, id.
    types: VehicleTypes = field(default_factory=VehicleTypes)
    keeps_left: bool = False

    def edge_index(self, edge_id: str, role: str) -> int:
        if edge_id not in self.edge_indices:
            problem = "cannot use the internal edge" if edge_id.startswith(":") else "unknown edge"
            raise InputError(f"{role}: {problem} {excerpt(edge_id)}")
        return self.edge_indices[edge_id]

    def lane(self, lane_id: str) -> tuple[int, Lane]:
        """The index of the lane's edge, and the lane."""
        edge_id, _, number = lane_id.rpartition("_")
        if edge_id in self.edge_indices:
            edge = self.edge_indices[edge_id]
            for index, lane in enumerate(self.edges[edge].lanes):
                if str(index) == number:
                    return edge, lane
        raise InputError(f"lane: unknown lane {excerpt(lane_id)}")


# The attribute of a stop, and the kind of place that it names. sumo has one kind for two names.
STOPPING_PLACE_KINDS = {
    "busStop": "busStop",
    "trainStop": "busStop",
    "containerStop": "containerStop",
    "chargingStation": "chargingStation",
    "parkingArea": "parkingArea",
}
