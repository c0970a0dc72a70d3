"""`signalcab plan`."""

import os
from argparse import Namespace
from collections.abc import Sequence
from decimal import Decimal

from signalcab.cli import EXIT_DONE
from signalcab.cli.show import street_options
from signalcab.cli.solve import read_shift
from signalcab.cli.terminal import ProgressBar, note
from signalcab.dispatch.journey import Journey
from signalcab.errors import InputError, SignalcabError
from signalcab.files import check_output, write_whole
from signalcab.grid import dispatching, writer
from signalcab.grid.streets import Streets
from signalcab.grid.tracing import units
from signalcab.language import N_, _
from signalcab.views.chart import departure_chart
from signalcab.views.json_report import json_object
from signalcab.views.wording import amount

_Answer = tuple[dict[str, object], list[str]]  # For --json, and in words.


def run_plan(options: Namespace) -> int:
    streets, output = street_options(options), options.output_file
    if output and options.arrive_by is not None:
        raise SignalcabError(_("-o goes with --reorder or --leave-between"))
    if output and options.leave_between and not output.lower().endswith(".svg"):
        raise InputError(_("expected a name that ends in .svg"), output)
    if output:
        check_output(
            output, [options.file, *([streets.net_file, *streets.route_files] if streets else [])]
        )
    if streets and options.reorder:
        raise SignalcabError(_("--reorder is for a taxi's shift, not for a SUMO trip"))
    if streets:
        from signalcab.cli.route import opened
        from signalcab.sumo import api

        with opened(streets, note, lambda message: None) as (scenario, _listener):
            name = api.sole_trip(scenario) if options.trip is None else options.trip
            name = api.checked_trip(scenario, name)
        fields, lines = _when(
            api.journey_of(scenario, name), options, N_("s"), _("Trip {id}", id=name)
        )
    elif options.reorder:
        fields, lines = _reorder(*read_shift(options.file), options)
    else:
        title = os.path.basename(options.file or "") or _("Taxi shift")
        fields, lines = _when(dispatching.journey(*read_shift(options.file)), options, "", title)
    print(json_object(fields) if options.json else "\n".join(lines))
    return EXIT_DONE


def _when(journey: Journey, options: Namespace, unit: str, title: str) -> _Answer:
    journey = journey._replace(names=("--arrive-by", "--leave-between", "--leave-between"))
    with ProgressBar(N_("Planning"), quiet_seconds=0.5) as progress:
        if options.leave_between:
            earliest, latest = options.leave_between
            depart = journey.best_departure(earliest, latest, progress.update)
        else:
            depart = journey.latest_departure(options.arrive_by, progress.update)
        finish = journey.finish(depart)
        if options.output_file:
            samples = journey.durations(earliest, latest, depart, progress.update)
            chart = departure_chart(samples, (depart, finish - depart), unit, title)
            write_whole(options.output_file, [chart.encode()])
    given = journey.from_ticks(
        journey.given_start
        if options.depart is None
        else journey.to_ticks(options.depart, "--depart")
    )
    return _compared(depart, finish, given, journey.finish(given), unit)


def _reorder(streets: Streets, stops: Sequence[int], options: Namespace) -> _Answer:
    start = dispatching.ticks(options.depart or 0, "--depart")
    with ProgressBar(N_("Planning"), quiet_seconds=0.5) as progress:
        best_stops, found = dispatching.reordered(streets, stops, start, progress.update)
    if options.output_file:
        write_whole(
            options.output_file, (line.encode() for line in writer.lines(streets, best_stops))
        )
    given_finish, gap = units(streets.tour(stops, None, start)), units(found.finish - found.bound)
    fields, lines = _compared(units(start), units(found.finish), units(start), given_finish, "")
    numbers = [order + 1 for order in found.orders]
    lines.insert(
        0, _("Take the orders in this sequence: {orders}", orders=" ".join(map(str, numbers)))
    )
    lines.append(
        _(
            "This is not proven best; no sequence is home more than {time} sooner.",
            time=amount(gap, ""),
        )
        if gap
        else _("No sequence is home sooner.")
    )
    return fields | {"sequence": numbers, "proven": not gap, "gap": gap}, lines


def _compared(
    depart: Decimal, finish: Decimal, given_depart: Decimal, given_finish: Decimal, unit: str
) -> _Answer:
    duration, given = finish - depart, given_finish - given_depart
    fields: dict[str, object] = {"depart": depart, "finish": finish, "duration": duration}
    fields |= {"given_depart": given_depart, "given_duration": given, "saved": given - duration}
    plan = _(
        "Leave at {depart}, arrive at {finish}: {time} on the road.",
        depart=depart, finish=finish, time=amount(duration, unit),
    )  # fmt: skip
    if given >= duration:
        words = N_("That saves {saved} on the {time} that it takes as given, leaving at {depart}.")
    else:
        words = N_(
            "That is {saved} more than the {time} that it takes as given, leaving at {depart}."
        )
    saving = _(
        words,
        saved=amount(abs(given - duration), unit),
        time=amount(given, unit),
        depart=given_depart,
    )
    return fields, [plan, saving]
