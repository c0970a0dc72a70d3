"""The answer and the route for an input."""

from __future__ import annotations

from collections.abc import Callable

from signalcab.browser.host import Message
from signalcab.grid import families, reader, writer
from signalcab.grid.streets import format_ticks
from signalcab.grid.tracing import trace_shift
from signalcab.language import _, ngettext
from signalcab.views.directions import Directions
from signalcab.views.layout import MAX_DRAWN_STRETCHES, PictureLayout
from signalcab.views.replay import replay

INPUT_NAME = "taxi.in"


def read(text: str, on_note: Callable[[str], None] = lambda note: None) -> reader.Parsed:
    return reader.read_bytes(text.encode(errors="replace"), INPUT_NAME, False, on_note)


def solve(text: str) -> Message:
    notes: list[str] = []
    streets, stops = read(text, notes.append)
    size = ngettext(
        "{n}x{m} with {count} order",
        "{n}x{m} with {count} orders",
        len(stops) // 2 - 1,
        n=streets.rows,
        m=streets.columns,
    )
    return {"answer": format_ticks(streets.tour(stops)), "size": size, "notes": notes}


def route(text: str) -> Message:
    itinerary = trace_shift(*read(text), most_stretches=MAX_DRAWN_STRETCHES)
    directions = Directions(itinerary)
    lines = []
    for leg, steps in directions.legs():
        lines.append(("heading", "", directions.heading(leg)))
        lines += [(step.kind, f"{step.time:.1f}", step.text) for step in steps]
    return {
        "directions": [*lines, ("total", "", directions.totals())],
        "replay": replay(PictureLayout(itinerary, "auto", close_up=False), _("Taxi shift")),
    }


def generate(family: str, rows: int, columns: int, orders: int, seed: int) -> Message:
    return {"text": "".join(writer.lines(*families.generate(family, rows, columns, orders, seed)))}
