"""The geometry of a street network."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from math import dist

from signalcab.geometry import (
    Box,
    Caption,
    Geometry,
    Greens,
    Light,
    Link,
    LoadedJunction,
    LoadedStreet,
    LoadMap,
    Point,
    Spacing,
)
from signalcab.language import N_, _
from signalcab.sumo.model.loads import EdgeLoad, worst_junctions
from signalcab.sumo.model.roads import Edge, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.shapes import shape_of
from signalcab.sumo.model.signals import Schedule
from signalcab.sumo.routing.graph import Graph

_MOST_EDGES_DRAWN = 15_000
_MOST_JUNCTIONS_MARKED = 5
_LEFT_TO_RIGHT = "tlLsRrT"
_SHORTEST_BLOCK = 70  # Metres.


class RoadAtlas:
    time_unit = N_("s")
    length_unit = N_("m")

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._roads = graph.roads

    def street(self, link: Link) -> str:
        return self._roads.edges[self._roads.edge_indices[str(link)]].name or _(
            "edge {id}", id=link
        )

    def crossing(self, at: tuple[int, int] | str) -> str:
        return self._roads.junction_name(str(at))

    def why_red(self, link: Link, time: Decimal) -> str:
        return ""

    def geometry(self, links: Sequence[Link], spacing: Spacing, close_up: bool) -> Geometry:
        """Always at true scale, and framed on the route."""
        roads = self._roads
        route = [roads.edge_indices[link] for link in dict.fromkeys(links) if isinstance(link, str)]
        shapes = {index: self._shape(roads.edges[index]) for index in route}
        around = Box.around([point for shape in shapes.values() for point in shape])
        extent = max(around.right - around.left, around.bottom - around.top)
        block = max(_SHORTEST_BLOCK, extent / 11)
        frame = around.grown(0.8 * block)

        remark = _("True scale: {metres:.0f} m across.", metres=frame.right - frame.left)
        nearby = self._edges_within(frame.grown(extent))
        if len(nearby) > _MOST_EDGES_DRAWN:
            nearby = self._edges_within(frame)
        if len(nearby) > _MOST_EDGES_DRAWN:
            passed = {roads.edges[index].end for index in route}
            nearby = [k for k in nearby if roads.edges[k].start in passed]
            remark += " " + _("Only the streets at the route are drawn.")
        shapes |= {k: self._shape(roads.edges[k]) for k in nearby if k not in shapes}
        return Geometry(
            frame=frame,
            roads=[centre_line(roads.edges[index], roads) for index in shapes],
            links={roads.edges[index].id: shapes[index] for index in route},
            lights=[
                light for index, shape in shapes.items() for light in self._lights(index, shape)
            ],
            captions=list(self._captions(shapes)),
            block=block,
            clearance=0.48 * block,
            remark=remark,
            links_meet=False,
            keeps_left=roads.keeps_left,
        )

    def _edges_within(self, box: Box) -> list[int]:
        return [
            index
            for index, edge in enumerate(self._roads.edges)
            if (ends := _middle(edge.start, self._roads) + _middle(edge.end, self._roads))
            and Box.around(ends).meets(box)
        ]

    def _shape(self, edge: Edge) -> list[Point]:
        return _drawn(edge, self._roads)

    def _lights(self, edge: int, shape: list[Point]) -> Iterator[Light]:
        graph = self._graph
        exits = range(graph.first_exits[edge], graph.first_exits[edge + 1])
        ordered = sorted(exits, key=lambda k: _LEFT_TO_RIGHT.find(graph.connections[k].direction))
        schedules = dict.fromkeys(graph.schedules[k] for k in ordered)
        if turns := tuple(_greens(schedule) for schedule in schedules if schedule):
            yield Light((shape[-2], shape[-1]), turns)

    def _captions(self, shapes: dict[int, list[Point]]) -> Iterator[Caption]:
        """One for each named edge, on its longest straight piece; those of the route come first."""
        for index, shape in shapes.items():
            if name := self._roads.edges[index].name:
                a, b = max(pairwise(shape), key=lambda piece: dist(*piece))
                yield Caption(name, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), "along", b)


def load_map(roads: Roads, loads: list[EdgeLoad]) -> LoadMap:
    streets = [
        LoadedStreet(
            edge.name or edge.id,
            centre_line(edge, roads),
            load.vehicles,
            load.delay / load.vehicles,
        )
        for load in loads
        for edge in [roads.edges[load.edge]]
    ]
    used = {load.edge for load in loads}
    unused = [
        centre_line(edge, roads) for index, edge in enumerate(roads.edges) if index not in used
    ]
    ends = {
        roads.edges[load.edge].end: street.line[-1]
        for load, street in zip(loads, streets, strict=True)
    }
    worst = [
        LoadedJunction(_(" and ").join(roads.street_names(at)), at, ends[at], seconds)
        for at, seconds in worst_junctions(loads, roads, _MOST_JUNCTIONS_MARKED)
    ]
    return LoadMap(streets, unused, worst, roads.keeps_left)


def centre_line(edge: Edge, roads: Roads) -> list[Point]:
    """From the middle of one junction to that of the next, so that streets meet."""
    return _middle(edge.start, roads) + _drawn(edge, roads) + _middle(edge.end, roads)


def _middle(junction: str, roads: Roads) -> list[Point]:
    """The junction's place, or nothing if the file lacks it. SUMO's y runs north."""
    found = roads.junctions.get(junction)
    return [(found.x, -found.y)] if found else []


def _drawn(edge: Edge, roads: Roads) -> list[Point]:
    return [(x, -y) for x, y in shape_of(edge, roads)]


def _greens(schedule: Schedule) -> Greens:
    """The steady cycle of effective green, in seconds."""
    steady, cycle, windows = schedule
    origin = steady - steady % cycle
    pieces = [
        (max(start, steady) - shift, min(end, steady + cycle) - shift)
        for start, end in windows
        for shift in (origin, origin + cycle)
    ]
    kept = [(max(start, 0), min(end, cycle)) for start, end in pieces]
    seconds = tuple((a / TICKS_PER_SECOND, b / TICKS_PER_SECOND) for a, b in kept if a < b)
    return Greens(cycle / TICKS_PER_SECOND, seconds)
