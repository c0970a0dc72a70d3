"""`signalcab explain` and `signalcab draw`."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable

from signalcab.cli import EXIT_DONE
from signalcab.cli.solve import STANDARD_INPUT, read_shift
from signalcab.cli.terminal import Progress, is_terminal, printable
from signalcab.errors import InputError, SignalcabError
from signalcab.files import check_output, write_whole
from signalcab.grid.tracing import trace_shift
from signalcab.itinerary import MAX_STRETCHES, Itinerary, only_leg
from signalcab.language import _
from signalcab.views.directions import Directions, Kind
from signalcab.views.json_report import json_lines
from signalcab.views.layout import MAX_DRAWN_STRETCHES, Layout
from signalcab.views.replay import replay
from signalcab.views.svg import svg

_STYLES = {"heading": "bold blue", "wait": "bold red", "on-red": "yellow", "total": "bold"}
_DRAWERS = {".svg": svg, ".html": replay, ".htm": replay}


def run_explain(options: Namespace) -> int:
    itinerary = _solved(options, MAX_STRETCHES)[0]
    if options.json:
        sys.stdout.writelines(f"{line}\n" for line in json_lines(itinerary))
    else:
        print_directions(itinerary)
    return EXIT_DONE


def run_draw(options: Namespace) -> int:
    output = options.output_file
    draw = _DRAWERS.get(os.path.splitext(output)[1].lower())
    if draw is None:
        raise InputError(_("expected a name that ends in .svg or .html"), output)
    check_output(output, [options.file])
    itinerary, title = _solved(options, MAX_DRAWN_STRETCHES)
    layout = Layout(itinerary, options.spacing, close_up=options.leg is not None)
    if options.leg:
        title = _("{title}, leg {k}", title=title, k=options.leg)
    write_whole(output, [draw(layout, title).encode()])
    return EXIT_DONE


def print_directions(itinerary: Itinerary) -> None:
    lines = ((kind, printable(text)) for kind, text in Directions(itinerary).lines())
    if is_terminal(sys.stdout) and not os.environ.get("NO_COLOR"):
        _print_in_colour(lines)
    else:
        sys.stdout.writelines(f"{text}\n" for _kind, text in lines)


def _print_in_colour(lines: Iterable[tuple[Kind, str]]) -> None:
    from rich.console import Console

    console = Console(highlight=False)
    for kind, text in lines:
        console.out(text, style=_STYLES.get(kind))


def _solved(options: Namespace, most_stretches: int) -> tuple[Itinerary, str]:
    """The itinerary that the options ask for, and its title."""
    if options.net_file or options.route_files or options.additional_files or options.trip:
        if options.file or not (options.net_file and options.route_files):
            raise SignalcabError("give either FILE, or a SUMO network with both -n and -r")
        from signalcab.cli.route import solved_trip

        itinerary, title = solved_trip(options)
        _check_leg(options.leg, len(itinerary.legs))
        return (only_leg(itinerary, options.leg) if options.leg else itinerary), title
    file = options.file if options.file not in (None, "-") else STANDARD_INPUT
    with Progress("Solving") as progress:
        streets, stops = read_shift(options.file)
        _check_leg(options.leg, len(stops) - 1)
        try:
            itinerary = trace_shift(streets, stops, options.leg, most_stretches, progress.update)
        except InputError as error:
            advice = (
                _("'signalcab solve' gives the answer")
                if options.leg
                else _("pick a leg with --leg K")
            )
            raise InputError(f"{error.message}; {advice}", file) from None
    return itinerary, _("Taxi shift") if file == STANDARD_INPUT else os.path.basename(file)


def _check_leg(leg: int | None, count: int) -> None:
    if leg is not None and leg > count:
        raise SignalcabError(
            _("--leg: expected a leg from 1 to {count}, found {leg}", count=count, leg=leg)
        )
