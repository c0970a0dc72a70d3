"""Which connections and lanes each light controls."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from signalcab.sumo.model.roads import GIVE_WAY, PRIORITY, RULES, Connection
from signalcab.sumo.model.vehicle_types import CLASSES, Permission, permits
from signalcab.sumo.simulation.state.layout import LaneLayout

_VULNERABLE = ("pedestrian", "wheelchair", "bicycle", "scooter")


class Link(NamedTuple):
    """A connection or a pedestrian crossing under a light."""

    connection: int  # Crossings are numbered after all connections.
    place: int  # In a phase's state.
    lane: int  # That it leaves; -1 for a crossing.
    unlit_rule: int


class WiredLight:
    def __init__(self, layout: LaneLayout, name: str, number: int) -> None:
        self.layout, self.name, self.number = layout, name, number
        self.links: list[Link] = []
        self.tracks: list[int] = []  # At a level crossing, the connections that trains take.

    @cached_property
    def lanes(self) -> dict[int, list[Link]]:
        """Those on which vehicles come, each with its links."""
        lanes = defaultdict(list)
        for link in self.links:
            if link.lane >= 0 and classes_of(self.layout.lanes[link.lane].permission) - {
                "pedestrian"
            }:
                lanes[link.lane].append(link)
        return lanes

    def way(self, link: Link) -> Connection:
        return self.layout.ways[link.connection]

    def lane_id(self, lane: int) -> str:
        way = self.way(self.lanes[lane][0])
        return f"{self.layout.roads.edges[way.source].id}_{way.from_lane}"

    def is_on_one_lane(self, link: Link) -> bool:
        lanes = self.layout.roads.edges[self.way(link).source].lanes
        return sum(bool(classes_of(x.permission) - {"pedestrian", "bicycle"}) for x in lanes) == 1

    def strong_foes(self, link: Link) -> Iterator[int]:
        """The places of the links that it meets, of motor traffic from other roads."""
        way, layout = self.way(link), self.layout
        numbers, met = layout.met[link.connection]
        for foe in (numbers[k] for k in met):
            other, lanes = layout.ways[foe], (layout.from_lanes[foe], layout.exit_lanes[foe])
            ends = (classes_of(layout.lanes[x].permission) for x in lanes)
            is_motor = frozenset.intersection(*ends).difference(_VULNERABLE)
            if (
                other.light == way.light
                and other.link >= 0
                and other.source != way.source
                and is_motor
            ):
                yield other.link


def lights_of(layout: LaneLayout) -> dict[str, WiredLight]:
    lights: dict[str, WiredLight] = {}

    def light(name: str) -> WiredLight:
        if name not in lights:
            lights[name] = WiredLight(layout, name, len(lights))
        return lights[name]

    for number, way in enumerate(layout.ways):
        if way.light in layout.roads.running and way.link < 0:
            light(way.light).tracks.append(number)
        elif way.light in layout.roads.running:
            rule = RULES.get(way.unlit_state, PRIORITY)
            light(way.light).links.append(Link(number, way.link, layout.from_lanes[number], rule))
    for number, crossing in enumerate(layout.roads.crossings.values(), len(layout.entries)):
        if crossing.light in layout.roads.running and crossing.link >= 0:
            rule = PRIORITY if crossing.has_priority else GIVE_WAY
            light(crossing.light).links.append(Link(number, crossing.link, -1, rule))
    return lights


@cache
def classes_of(permission: Permission) -> frozenset[str]:
    return frozenset(name for name in CLASSES if name != "ignoring" and permits(permission, name))
