"""Writes the load on each edge as SUMO's edge data."""

from signalcab.sumo.formats.values import format_ticks
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.formats.xmltext import write_document, xml
from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.roads import Roads


def write_edge_data(path: str, loads: list[EdgeLoad], span: tuple[int, int], roads: Roads) -> None:
    def edge(load: EdgeLoad) -> Element:
        on_edge = load.driving + load.red + load.queue
        seconds = {
            "sampledSeconds": on_edge,
            "traveltime": on_edge / load.vehicles,
            "timeLoss": load.red + load.queue,
            "redTime": load.red,
            "queueTime": load.queue,
            "departDelay": load.entry,
            "meanDelay": load.delay / load.vehicles,
        }
        counts = {"entered": str(load.vehicles), "teleported": str(load.teleports)}
        figures = {name: f"{value:.2f}" for name, value in seconds.items()}
        return Element("edge", {"id": roads.edges[load.edge].id, **counts, **figures})

    times = {"id": "signalcab", "begin": format_ticks(span[0]), "end": format_ticks(span[1])}
    interval = Element("interval", times, children=list(map(edge, loads)))
    write_document(path, Element("meandata", {}), [xml(interval)])
