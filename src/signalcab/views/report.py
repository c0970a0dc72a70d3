"""The frame of a report, and the report on a simulation."""

from collections.abc import Iterable, Sequence
from importlib.resources import files

from signalcab.geometry import Traffic
from signalcab.views.chart import counts_chart
from signalcab.views.lettering import as_text
from signalcab.views.load_picture import load_svg


def report_page(title: str, parts: Iterable[str]) -> str:
    style = (files("signalcab.views") / "page" / "comparison.css").read_text("utf-8")
    head = (
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{as_text(title)}</title>\n<style>\n{style}</style>",
        f"<main>\n<h1>{as_text(title)}</h1>",
    )
    return "\n".join([*head, *parts, "</main>\n</html>\n"])


def simulation_page(projects: Sequence[Traffic], summary: Sequence[str]) -> str:
    """`summary` are the sentences that the command prints."""
    parts = [f"<p>{as_text(line)}</p>" for line in summary]
    for name, load_map, counts in projects:
        of_which = f": {as_text(name)}" * (len(projects) > 1)
        if load_map.streets:
            parts += [
                f"<h2>Where the delay is{of_which}</h2>",
                load_svg(load_map, "The mean of all seeds"),
            ]
        if counts:
            parts += [
                f"<h2>Vehicles over time{of_which}</h2>",
                "<p>This is the first seed's run.</p>",
                counts_chart(counts, "Vehicles over time"),
            ]
    return report_page(f"Simulation of {projects[0].name}", parts)
