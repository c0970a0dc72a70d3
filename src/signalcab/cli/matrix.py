"""`signalcab matrix`."""

import csv
import io
import re
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.solve import read_shift
from signalcab.cli.terminal import ProgressBar, note
from signalcab.dispatch import matrices
from signalcab.errors import InputError, SignalcabError, excerpt
from signalcab.files import check_output, decoded, open_input, write_whole
from signalcab.grid import arguments, dispatching
from signalcab.language import N_
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.views.json_report import json_object

_MAX_LIST_BYTES = 1 << 21
_Table = tuple[Sequence[str | tuple[int, ...]], Sequence[Sequence[Decimal | None]]]


def run_matrix(options: Namespace) -> int:
    streets, output = sumo_options.resolved(getattr(options, "given", {})), options.output_file
    if output:
        check_output(
            output, [options.file, options.places, streets.net_file, *streets.additional_files]
        )
    lines = _listed(options.places) if options.places else []
    is_street = bool(streets.given or options.edges or options.vclass)
    if is_street and (options.file or not streets.net_file or bool(lines) == bool(options.edges)):
        raise SignalcabError(
            "give either FILE, or a SUMO network with -n and one of --edges and --places"
        )
    with ProgressBar(N_("Solving"), quiet_seconds=0.5) as progress:
        places, rows = (
            _on_streets(streets, options, lines, progress)
            if is_street
            else _on_grid(options, lines, progress)
        )
    if options.json:
        text = (
            json_object(
                {"depart": Decimal(options.depart or 0), "places": places, "durations": rows}
            )
            + "\n"
        )
    else:
        text = _csv((places, rows))
    if output:
        write_whole(output, [text.encode()])
    else:
        sys.stdout.write(text)
    return EXIT_DONE


def _listed(path: str) -> list[tuple[int, str]]:
    """The lines that hold something, each with its number."""
    with open_input(path) as stream:
        text = decoded(stream.read(_MAX_LIST_BYTES))
    lines = [
        (k, word)
        for k, line in enumerate(text.splitlines(), 1)
        if (word := line.strip(' \t,;"\x1a\xa0'))
    ]
    if not lines:
        raise InputError("expected a place on each line, found none", path)
    matrices.check_size(len(lines), path)
    return lines


def _on_grid(options: Namespace, lines: list[tuple[int, str]], progress: ProgressBar) -> _Table:
    streets, stops = read_shift(options.file)
    links = [] if lines else list(stops[:-1])
    matrices.check_size(len(links), "the shift's stops")
    for number, line in lines:
        words: list[object] = list(re.split(r'[\s,;"]+', line))
        with suppress(ValueError):
            words = [float(str(word)) for word in words]
        try:
            links += arguments.spot_links(
                [words], streets.rows, streets.columns, lambda _: "the spot"
            )
        except InputError as error:
            raise InputError(error.message, options.places, number) from None
    depart = dispatching.ticks(options.depart or 0, "--depart")
    return list(map(streets.spot, links)), dispatching.matrix(
        streets, links, depart, progress.update
    )


def _on_streets(
    streets: Namespace, options: Namespace, lines: list[tuple[int, str]], progress: ProgressBar
) -> _Table:
    from signalcab.sumo import api

    # sumo-gui saves a selection as lines of "edge:ID".
    edges = options.edges or [line.removeprefix("edge:") for _, line in lines]
    matrices.check_size(len(edges), "--edges")
    listener = api.Listener(note, note, lambda stage, done, total: progress.update(done, total))
    trim = (streets.lost_time, streets.green_margin)
    for message in streets.notes:
        note(message)
    begin = None if streets.begin is None else round(TICKS_PER_SECOND * max(streets.begin, 0))
    network = api.open_network(
        streets.net_file, streets.additional_files, trim, begin, listener, streets.sumo.lights_off
    )
    api.note_adaptive(network, listener)
    for (number, _), edge in zip(lines, edges, strict=False):
        if not api.has_edge(network, edge):
            raise InputError(f"unknown edge {excerpt(edge)}", options.places, number)
    kind = {"vClass": options.vclass or "passenger"}
    return edges, api.edge_matrix(network, edges, options.depart or 0, kind, progress.update)


def _csv(table: _Table) -> str:
    places, rows = table
    labels = [
        _inert(place) if isinstance(place, str) else " ".join(map(str, place)) for place in places
    ]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["from", *labels])
    writer.writerows([label, *row] for label, row in zip(labels, rows, strict=True))
    return text.getvalue()


def _inert(edge: str) -> str:
    """Half of all edge ids begin with a minus, so those stay as they are if that is all."""
    return edge if re.fullmatch(r"-[\w#.\[\]-]*|[^-=+@].*", edge) else f"'{edge}"
