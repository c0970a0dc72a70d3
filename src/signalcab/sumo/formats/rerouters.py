"""Reads what changes roads while sumo runs: a rerouter's closures, and variable speed signs."""

import os
from collections import Counter
from collections.abc import Callable

from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Element, read_with_includes
from signalcab.sumo.model.roads import Closure, Diversion, Roads, SpeedChange
from signalcab.sumo.model.settings import NEVER


def read_rerouter(rerouter: Element, roads: Roads, unsupported: Counter[str]) -> None:
    """What gives vehicles other routes or destinations is counted in `unsupported`."""

    def read_interval(interval: Element) -> None:
        begin = max(values.ticks(interval.attributes, "begin", 0, least=-1), 0)
        end = values.ticks(interval.attributes, "end", NEVER)
        interval.each_child(lambda child: _read_closure(child, begin, end, roads, unsupported))
        if closings := interval.find_all("closingReroute"):
            closed = frozenset(roads.edge_indices[c.attributes["id"]] for c in closings)
            names = rerouter.attributes.get("edges", "").replace(";", " ").split()
            triggers = tuple(roads.edge_index(name, "edges") for name in names)
            probability = values.number(rerouter.attributes, "probability", 1)
            roads.diversions.append(Diversion(triggers, closed, begin, end, probability))

    _each(rerouter, "interval", read_interval)


def read_speed_sign(sign: Element, roads: Roads) -> None:
    lanes = [*map(roads.lane, values.text(sign.attributes, "lanes").split())]

    def read_step(step: Element) -> None:
        time = values.ticks(step.attributes, "time")
        if "speed" in step.attributes or "friction" not in step.attributes:
            speed = values.number(step.attributes, "speed", -1, least=-1e9)
            roads.speed_changes += [SpeedChange(time, *lane, speed) for lane in lanes]

    _each(sign, "step", read_step)


def _each(parent: Element, tag: str, on_element: Callable[[Element], None]) -> None:
    """Those within it, and within the file that it names or includes."""

    def read(element: Element) -> None:
        name = element.attributes.get("href" if element.tag == "include" else "file")
        if name and element.file == parent.file:
            path = os.path.join(os.path.dirname(element.file or ""), name)
            _included(path).each_child(read)
        if element.tag == tag:
            on_element(element)
        else:
            element.each_child(read)

    read(parent)


def _included(path: str) -> Element:
    """An element that holds the file's root, which may be an interval itself."""
    found: list[Element] = []
    read_with_includes(path, found.append, lambda child: found[0].children.append(child))
    return Element("include", {}, children=found[:1])


def _read_closure(
    element: Element, begin: int, end: int, roads: Roads, unsupported: Counter[str]
) -> None:
    attributes = element.attributes
    permission = attributes.get("allow", ""), attributes.get("disallow", "")
    if element.tag == "closingLaneReroute":
        edge, lane = roads.lane(values.text(attributes, "id"))
        permission = permission if any(permission) else ("authority", "")  # sumo's default.
        roads.closures.append(Closure(edge, lane, permission, begin, end))
    elif element.tag == "closingReroute":
        edge = roads.edge_index(values.text(attributes, "id"), "id")
        if any(permission):  # Otherwise it bars nobody, and only diverts.
            roads.closures.append(Closure(edge, None, permission, begin, end))
    else:
        unsupported[f"<{element.tag}>"] += 1
