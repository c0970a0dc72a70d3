"""`signalcab search`."""

import sys
from argparse import Namespace

from signalcab.cli import EXIT_DONE
from signalcab.cli.solve import STANDARD_INPUT, read_shift
from signalcab.errors import InputError, SignalcabError
from signalcab.files import check_output, write_whole
from signalcab.grid.dijkstra import record_search
from signalcab.grid.limits import CONTEST
from signalcab.language import _
from signalcab.views.search_picture import MOST_ROADS_DRAWN, search_svg
from signalcab.views.search_table import search_table


def run_search(options: Namespace) -> int:
    output = options.output_file
    if output is not None:
        if not output.lower().endswith(".svg"):
            raise InputError(_("expected a name that ends in .svg"), output)
        check_output(output, [options.file])
    streets, stops = read_shift(options.file)
    most = MOST_ROADS_DRAWN if output else CONTEST.side
    if max(streets.rows, streets.columns) > most:
        message = _(
            "too large to show: a picture takes up to {drawn} rows and columns, a table {listed}",
            drawn=MOST_ROADS_DRAWN,
            listed=CONTEST.side,
        )
        raise InputError(message, STANDARD_INPUT if options.file in (None, "-") else options.file)
    if options.leg >= len(stops):
        message = _(
            "--leg: expected a leg from 1 to {count}, found {leg}",
            count=len(stops) - 1,
            leg=options.leg,
        )
        raise SignalcabError(message)
    record = record_search(streets, stops, options.leg)
    if options.step is not None:
        if options.step > len(record.steps):
            raise SignalcabError(_("--step: this search ends at step {k}", k=len(record.steps)))
        record = record.until(options.step)
    if output:
        write_whole(output, [search_svg(record).encode()])
    else:
        sys.stdout.writelines(f"{line}\n" for line in search_table(record))
    return EXIT_DONE
