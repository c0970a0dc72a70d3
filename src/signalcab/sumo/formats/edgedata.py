"""Writes the load on each edge as SUMO's edge data."""

from signalcab.sumo.formats.values import format_ticks
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.formats.xmltext import write_document, xml
from signalcab.sumo.model.edge_measures import EdgeMeasures
from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.roads import Roads

_COUNTS = ("departed", "arrived", "entered", "left")


def write_edge_data(
    path: str,
    loads: list[EdgeLoad],
    measures: dict[int, EdgeMeasures],
    span: tuple[int, int],
    roads: Roads,
) -> None:
    def edge(load: EdgeLoad) -> Element:
        measured = measures.get(load.edge, EdgeMeasures())
        pace = measured.front_seconds / measured.metres if measured.metres else 0
        seconds = {
            "sampledSeconds": measured.sampled_seconds,
            "traveltime": pace * roads.edges[load.edge].length,
            "timeLoss": measured.lost_seconds,
            "redTime": load.red,
            "queueTime": load.queue,
            "departDelay": load.entry,
            "meanDelay": load.delay / load.vehicles,
        }
        counts = {name: str(getattr(measured, name)) for name in _COUNTS}
        counts["teleported"] = str(load.teleports)
        figures = {name: f"{value:.2f}" for name, value in seconds.items()}
        return Element("edge", {"id": roads.edges[load.edge].id, **counts, **figures})

    times = {"id": "signalcab", "begin": format_ticks(span[0]), "end": format_ticks(span[1])}
    interval = Element("interval", times, children=list(map(edge, loads)))
    write_document(path, Element("meandata", {}), [xml(interval)])
