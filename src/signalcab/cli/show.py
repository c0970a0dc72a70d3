"""`signalcab explain` and `signalcab draw`."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.solve import STANDARD_INPUT, read_shift
from signalcab.cli.terminal import ProgressBar, complain, is_terminal, note
from signalcab.errors import InputError, SignalcabError, printable
from signalcab.files import check_output, write_whole
from signalcab.geometry import LoadMap
from signalcab.grid.dispatching import ticks
from signalcab.grid.tracing import trace_shift
from signalcab.itinerary import MAX_STRETCHES, Itinerary, only_leg
from signalcab.language import _
from signalcab.views.directions import Directions, Kind
from signalcab.views.json_report import json_lines
from signalcab.views.layout import MAX_DRAWN_STRETCHES, PictureLayout
from signalcab.views.load_picture import load_page, load_svg
from signalcab.views.replay import replay
from signalcab.views.svg import svg

_STYLES = {
    "heading": "bold blue",
    "wait": "bold red",
    "queue": "bold magenta",
    "on-red": "yellow",
    "total": "bold",
}
_DRAWERS = {".svg": svg, ".html": replay, ".htm": replay}


def run_explain(options: Namespace) -> int:
    streets = street_options(options)
    itinerary = (
        _on_streets(streets, options, False) if streets else _on_grid(options, MAX_STRETCHES)
    )[0]
    assert isinstance(itinerary, Itinerary)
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
    streets = street_options(options)
    inputs = [streets.net_file, *streets.route_files, *streets.additional_files] if streets else []
    check_output(output, [options.file, *inputs])
    shown, title = (
        _on_streets(streets, options, True) if streets else _on_grid(options, MAX_DRAWN_STRETCHES)
    )
    if isinstance(shown, LoadMap):
        text = (load_svg if draw is svg else load_page)(shown, title)
    else:
        layout = PictureLayout(shown, options.spacing, close_up=options.leg is not None)
        text = draw(
            layout, _("{title}, leg {k}", title=title, k=options.leg) if options.leg else title
        )
    write_whole(output, [text.encode()])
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


def street_options(options: Namespace) -> Namespace | None:
    given = getattr(options, "given", {})
    if not given and options.trip is None:
        return None
    streets = sumo_options.resolved(given)
    if options.file or not (streets.net_file and (streets.route_files or streets.additional_files)):
        raise SignalcabError(_("give either FILE, or a SUMO network with both -n and -r"))
    streets.ignore_errors = True  # Faults in other trips don't stand in the way of one.
    return streets


def _on_streets(
    streets: Namespace, options: Namespace, may_be_whole: bool
) -> tuple[Itinerary | LoadMap, str]:
    """What the options ask for, and its title."""
    from signalcab.cli.route import opened
    from signalcab.sumo import api

    if options.depart is not None:
        raise SignalcabError(
            "--depart is for a taxi's shift; a SUMO trip departs when its file says"
        )
    is_whole = may_be_whole and options.trip is None and options.leg is None
    with opened(
        streets, note, lambda message: complain("warning", message) if is_whole else None
    ) as (scenario, listener):
        name = api.sole_trip(scenario) if options.trip is None else options.trip
        if name is None and is_whole:
            return api.route(scenario, listener).load_map(), _(
                "Load and delay: {file}",
                file=os.path.basename((streets.route_files or streets.additional_files)[0]),
            )
        name = api.checked_trip(scenario, name)
        itinerary = api.route(scenario, listener).itinerary(name)
    _check_leg(options.leg, len(itinerary.legs))
    return (only_leg(itinerary, options.leg) if options.leg else itinerary), _("Trip {id}", id=name)


def _on_grid(options: Namespace, most_stretches: int) -> tuple[Itinerary, str]:
    file = options.file if options.file not in (None, "-") else STANDARD_INPUT
    depart = ticks(options.depart or 0, "--depart")
    with ProgressBar("Solving") as progress:
        streets, stops = read_shift(options.file)
        _check_leg(options.leg, len(stops) - 1)
        try:
            itinerary = trace_shift(
                streets, stops, options.leg, most_stretches, progress.update, depart
            )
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
