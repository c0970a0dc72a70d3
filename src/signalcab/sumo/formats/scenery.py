"""All that sumo loads before the route files: the network, and what additional files add to it."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from signalcab.sumo.formats.additional import AdditionalReader
from signalcab.sumo.formats.connections import with_class_limits
from signalcab.sumo.formats.network import read_network
from signalcab.sumo.formats.programs import program_element
from signalcab.sumo.formats.xmlstream import Element, OnBytesRead
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.signals import Program


class Scenery(NamedTuple):
    roads: Roads
    files: list[str]  # The network, and then the additional files.
    additional: list[Element]  # What those hold, but for shapes.
    demand: list[Element]  # Their types, routes and travellers.
    begin: int | None
    lights_off: bool


def read_scenery(
    net_file: str,
    additional_files: Sequence[str],
    begin: int | None,
    warn: Callable[[str], None],
    progress: OnBytesRead | None = None,
    lights_off: bool = False,
) -> Scenery:
    roads = read_network(net_file, begin, warn, progress)
    bare = Scenery(roads, [net_file], [], [], begin, lights_off)
    return extended(bare, additional_files, (), warn, progress)


def extended(
    scenery: Scenery,
    paths: Sequence[str],
    elements: Sequence[Element],
    warn: Callable[[str], None],
    progress: OnBytesRead | None = None,
) -> Scenery:
    """With those additional files, and then those elements, loaded last."""
    roads = scenery.roads.copied()
    reader = AdditionalReader(roads, scenery.begin, warn)
    for path in paths:
        reader.read_file(path, progress)
    Element("additional", {}, children=[*elements]).each_child(reader.read)
    if scenery.lights_off:
        roads.wauts.clear()
        roads.running |= {
            light: Program([], 0, "off", light, "off")
            for light, program in roads.running.items()
            if program.kind != "rail_crossing"
        }
    _connect_anew(roads, scenery.roads, reader)
    names = {name for program in roads.running.values() for name in program.unmodelled}
    if names := names - roads.unmodelled:
        roads.unmodelled.update(names)
        listed = ", ".join(sorted(names))
        warn(f"signal programs use what our simulation only approximates: {listed}")
    return scenery._replace(
        roads=roads,
        files=[*scenery.files, *paths],
        additional=scenery.additional + reader.elements,
        demand=scenery.demand + reader.demand,
    )


def with_programs(scenery: Scenery, programs: Iterable[Program]) -> Scenery:
    return extended(scenery, (), [*map(program_element, programs)], lambda message: None)


def _connect_anew(roads: Roads, before: Roads, reader: AdditionalReader) -> None:
    changed = {
        light: program
        for light, program in roads.running.items()
        if program is not before.running.get(light) or light in roads.wauts
    }
    for crossing in roads.crossings.values():
        if crossing.light in roads.running:
            reader.programs.check_links(crossing.light, crossing.link)
    for k, way in enumerate(roads.connections) if changed or roads.speed_limits else ():
        if way.light in changed:
            reader.programs.check_links(way.light, way.link)
            way = way.under(changed[way.light])
        roads.connections[k] = with_class_limits(way, roads) if roads.speed_limits else way
