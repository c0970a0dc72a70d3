"""Reads the closures of a rerouter."""

import os
from collections import Counter

from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Element, read_with_includes
from signalcab.sumo.model.roads import Closure, Roads
from signalcab.sumo.model.settings import NEVER


def read_rerouter(rerouter: Element, roads: Roads, unsupported: Counter[str]) -> None:
    """What only sends vehicles elsewhere while sumo runs is counted in `unsupported`."""

    def read(element: Element) -> None:
        name = element.attributes.get("href" if element.tag == "include" else "file")
        if name and element.file == rerouter.file:
            path = os.path.join(os.path.dirname(element.file or ""), name)
            _included(path).each_child(read)
        if element.tag == "interval":
            element.each_child(lambda child: _read_closure(child, element, roads, unsupported))
        else:
            element.each_child(read)

    read(rerouter)


def _included(path: str) -> Element:
    """An element that holds the file's intervals. The file's root may be one itself."""
    found: list[Element] = []
    read_with_includes(path, found.append, lambda child: found[0].children.append(child))
    return Element("include", {}, children=found[:1])


def _read_closure(
    element: Element, interval: Element, roads: Roads, unsupported: Counter[str]
) -> None:
    attributes = element.attributes
    permission = attributes.get("allow", ""), attributes.get("disallow", "")
    begin = max(values.ticks(interval.attributes, "begin", 0, least=-1), 0)
    end = values.ticks(interval.attributes, "end", NEVER)
    if element.tag == "closingLaneReroute":
        edge, lane = roads.lane(values.text(attributes, "id"))
        permission = permission if any(permission) else ("authority", "")  # sumo's default.
        roads.closures.append(Closure(edge, lane, permission, begin, end))
    elif element.tag != "closingReroute":
        unsupported[f"<{element.tag}>"] += 1
    elif any(permission):
        edge = roads.edge_index(values.text(attributes, "id"), "id")
        roads.closures.append(Closure(edge, None, permission, begin, end))
    else:
        unsupported["<closingReroute> without allow or disallow, which bars nobody"] += 1
