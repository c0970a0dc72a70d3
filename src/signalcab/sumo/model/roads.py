"""A street network with its lights, stopping places and districts."""

from collections import Counter
from copy import copy
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import count
from math import lcm
from operator import attrgetter
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.language import _
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program, Signal, Waut
from signalcab.sumo.model.vehicle_types import Permission, Preference, permits

# How a connection is passed while it is open.
PRIORITY, GIVE_WAY, FULL_STOP = range(3)
RULES = dict.fromkeys("m=go", GIVE_WAY) | dict.fromkeys("sw", FULL_STOP)  # By SUMO's letter.
SIGHT = 4.5  # Metres; sumo's default visibility.
ZIPPER_SIGHT = 100.0  # Metres before a zipper at which sumo's drivers are seen to fall into line.
_MOST_STREETS_NAMED = 2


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
    shape: str  # Parsed only when it is needed.
    reverse: str = ""  # The edge that runs the other way on the same track.
    routing_type: str = ""  # What a preference calls it.
    priority: int = 0  # Higher for a main road than for a side street.

    @property
    def length(self) -> float:
        return self.lanes[0].length


class Connection(NamedTuple):
    source: int  # Indices into `Roads.edges`.
    target: int
    from_lane: int
    to_lane: int
    inside: tuple[Lane, ...]  # With more than one, a vehicle may wait at the end of the first.
    permission: Permission
    signal: Signal | None
    direction: str
    rule: int
    sight: float  # How near the line a driver who gives way can see the other roads.
    keeps_clear: bool
    state: str  # SUMO's letter for its right of way; under a light, the usual open one.
    shapes: tuple[str, ...]  # Of the lanes inside. They are parsed only when they are needed.
    light: str = ""  # The id of its traffic light,
    link: int = -1  # and its place in that light's states; -1 if it has none.
    unlit_state: str = "M"  # Its letter while that light is off.
    has_minor_exit: bool = False  # One slows down to leave the junction, as before a crossing.

    def under(self, program: Program) -> "Connection":
        signal, state = signal_of(program, self.link) or (None, self.unlit_state)
        return self._replace(signal=signal, state=state, rule=RULES.get(state, PRIORITY))


def signal_of(program: Program, link: int) -> tuple[Signal, str] | None:
    """With its usual letter."""
    return program.signals[link] if link >= 0 and program.phases else None


class Junction(NamedTuple):
    x: float
    y: float
    incoming: str  # Lane ids, in the order in which their connections are numbered.
    # For each connection, a 1 for each other one, counted from the right.
    gives_way: tuple[str, ...]
    foes: tuple[str, ...]  # Likewise, for each one that it crosses or merges with.


class StoppingPlace(NamedTuple):
    edge: int
    lane: int
    position: float  # Of its end.
    start: float
    accesses: tuple[tuple[int, float], ...] = ()  # Edges and positions from which one walks to it.


class Crosswalk(NamedTuple):
    """For pedestrians."""

    length: float
    width: float
    shape: str
    light: str = ""
    link: int = -1
    has_priority: bool = False  # While it has no light.


class Detector(NamedTuple):
    """From `start` on the first of its lanes to `end` on the last. Each is an edge and a number."""

    lanes: tuple[tuple[int, int], ...]
    start: float
    end: float


class SpeedChange(NamedTuple):
    time: int
    edge: int
    lane: int
    speed: float  # Negative for the lane's own.


class Diversion(NamedTuple):
    """From `begin` until `end`, those who enter one of `triggers` seek a way round `closed`."""

    triggers: tuple[int, ...]
    closed: frozenset[int]
    begin: int
    end: int
    probability: float


class Closure(NamedTuple):
    """From `begin` until `end`, a lane or a whole edge admits only `permission`."""

    edge: int
    lane: int | None
    permission: Permission
    begin: int
    end: int


class District(NamedTuple):
    origins: tuple[int, ...]
    destinations: tuple[int, ...]


@dataclass
class Roads:
    edges: list[Edge] = field(default_factory=list)
    edge_indices: dict[str, int] = field(default_factory=dict)
    connections: list[Connection] = field(default_factory=list)
    junctions: dict[str, Junction] = field(default_factory=dict)
    # The edges before and after each lane inside a junction.
    inside_lanes: dict[str, tuple[int, int]] = field(default_factory=dict)
    # Pairs of edges, crossings and walking areas that a pedestrian can pass between.
    footway_joins: list[tuple[str, str]] = field(default_factory=list)
    speed_limits: dict[tuple[str, str], float] = field(default_factory=dict)  # Edge type, class.
    stopping_places: dict[tuple[str, str], StoppingPlace] = field(default_factory=dict)  # Kind, id.
    walking_areas: dict[str, float] = field(default_factory=dict)  # The metres across each.
    crossings: dict[str, Crosswalk] = field(default_factory=dict)
    districts: dict[str, District] = field(default_factory=dict)
    roundabout_edges: set[str] = field(default_factory=set)
    preferences: list[Preference] = field(default_factory=list)
    programs: dict[tuple[str, str], Program] = field(
        default_factory=dict
    )  # By light and programID.
    running: dict[str, Program] = field(default_factory=dict)  # By light, when sumo begins.
    wauts: dict[str, Waut] = field(default_factory=dict)  # By light, if it has switches to come.
    rail_signals: set[str] = field(default_factory=set)
    detectors: dict[str, Detector] = field(default_factory=dict)
    speed_changes: list[SpeedChange] = field(default_factory=list)
    diversions: list[Diversion] = field(default_factory=list)
    closures: list[Closure] = field(default_factory=list)
    # What `closures.closing_times` has worked out so far.
    closed_turns: dict[object, dict[tuple[int, int], int]] = field(default_factory=dict)
    # What sumo simulates here, and we do not.
    unmodelled: set[str] = field(default_factory=set, repr=False)
    _open_turns: dict[str, set[tuple[int, int]]] = field(default_factory=dict)  # By class.
    offset: tuple[float, float] = (0, 0)  # Added to projected coordinates.
    projection: str = ""
    keeps_left: bool = False

    @cached_property
    def edge_ends(self) -> list[str]:
        return [edge.end for edge in self.edges]

    def copied(self) -> "Roads":
        """One that may be added to, with nothing cached."""
        values = {part.name: copy(getattr(self, part.name)) for part in fields(self)}
        del values["closed_turns"]
        return Roads(**values)

    def edge_index(self, edge_id: str, role: str) -> int:
        if edge_id not in self.edge_indices:
            problem = "cannot use the internal edge" if edge_id.startswith(":") else "unknown edge"
            raise InputError(f"{role}: {problem} {excerpt(edge_id)}")
        return self.edge_indices[edge_id]

    def lane(self, lane_id: str) -> tuple[int, int]:
        """The index of the lane's edge, and the lane's number there."""
        edge_id, _mark, number = lane_id.rpartition("_")
        edge = self.edge_indices.get(edge_id)
        if edge is None or number not in map(str, range(len(self.edges[edge].lanes))):
            raise InputError(f"lane: unknown lane {excerpt(lane_id)}")
        return edge, int(number)

    def is_open(self, edge: int, vehicle_class: str) -> bool:
        return any(permits(lane.permission, vehicle_class) for lane in self.edges[edge].lanes)

    def permits(self, way: Connection, vehicle_class: str) -> bool:
        ends = (
            self.edges[way.source].lanes[way.from_lane],
            self.edges[way.target].lanes[way.to_lane],
        )
        return permits(way.permission, vehicle_class) and all(
            permits(lane.permission, vehicle_class) for lane in (*ends, *way.inside)
        )

    def joins(self, source: int, target: int, vehicle_class: str) -> bool:
        known = self._open_turns.setdefault(vehicle_class, set())
        if (source, target) not in known and any(
            self.permits(way, vehicle_class) for way in self.turns.get((source, target), ())
        ):
            known.add((source, target))
        return (source, target) in known

    def street_names(self, junction: str) -> list[str]:
        """Of the streets that meet there, those with the most lanes first."""
        arms = self.junction_districts.get(junction, District((), ()))
        lanes: Counter[str] = Counter()
        for edge in map(self.edges.__getitem__, arms.destinations + arms.origins):
            lanes[edge.name] += len(edge.lanes)
        return [name for name, _count in lanes.most_common() if name][:_MOST_STREETS_NAMED]

    def junction_name(self, junction: str) -> str:
        """By its streets, if they have names, and with its whole id."""
        streets = self.street_names(junction)
        if not streets:
            return _("junction {id}", id=junction)
        return _("{streets} (junction {id})", streets=_(" and ").join(streets), id=junction)

    @cached_property
    def turn_numbers(self) -> dict[tuple[int, int], int]:
        return {turn: number for number, turn in enumerate(self.turns)}

    @cached_property
    def turns(self) -> dict[tuple[int, int], list[Connection]]:
        """The connections of each pair of edges, by source. A turn's number is its place here."""
        turns: dict[tuple[int, int], list[Connection]] = {}
        for way in sorted(self.connections, key=attrgetter("source")):
            turns.setdefault((way.source, way.target), []).append(way)
        return turns

    @cached_property
    def exits(self) -> list[list[Connection]]:
        exits: list[list[Connection]] = [[] for _ in self.edges]
        for way in self.connections:
            exits[way.source].append(way)
        return exits

    @cached_property
    def approaches(self) -> dict[str, list[int]]:
        """For each traffic light, the edges that end at it."""
        edges: dict[str, dict[int, None]] = {}
        for way in self.connections:
            if way.light in self.running:
                edges.setdefault(way.light, {})[way.source] = None
        return {light: [*own] for light, own in edges.items()}

    def unused_program_id(self, stem: str) -> str:
        taken = {name for _, name in self.programs}
        return next(name for k in count(1) if (name := stem + f"-{k}" * (k > 1)) not in taken)

    @cached_property
    def period(self) -> int:
        """After which all fixed-time lights repeat, from time 0 on; 0 if they don't."""
        if self.closures:
            return 0
        period = 1
        for program in {way.signal.program for way in self.connections if way.signal}:
            if not program.is_adaptive:
                _began, lead_in, loop = program.sequence()
                period = lcm(period, sum(program.phases[k].duration for k in loop))
                if lead_in or period > MAX_SECONDS * TICKS_PER_SECOND:
                    return 0
        return period

    @cached_property
    def never_green(self) -> list[Connection]:
        return [way for way in self.connections if way.signal and not way.signal.is_ever_open]

    @cached_property
    def junction_districts(self) -> dict[str, District]:
        ends: dict[str, tuple[list[int], list[int]]] = {}
        for index, edge in enumerate(self.edges):
            ends.setdefault(edge.start, ([], []))[0].append(index)
            ends.setdefault(edge.end, ([], []))[1].append(index)
        return {name: District(tuple(out), tuple(into)) for name, (out, into) in ends.items()}
