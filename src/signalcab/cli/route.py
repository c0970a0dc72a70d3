"""`signalcab route`, and the SUMO side of `explain` and `draw`."""

import gc
import sys
from argparse import Namespace
from time import perf_counter

from signalcab.cli import EXIT_DONE
from signalcab.cli.terminal import Progress, complain, note, printable
from signalcab.errors import SignalcabError, excerpt
from signalcab.files import check_output
from signalcab.itinerary import Itinerary
from signalcab.language import _
from signalcab.sumo.api import error_handler, green_trim
from signalcab.sumo.formats.demand import Demand
from signalcab.sumo.formats.loader import load_roads
from signalcab.sumo.routes import write_routes
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.routing.tracing import trace_departure
from signalcab.sumo.settings import TICKS_PER_SECOND


def run_route(options: Namespace) -> int:
    started = perf_counter()
    output = options.output_file
    check_output(output, [options.net_file, *options.route_files, *options.additional_files])
    warnings: list[str] = []

    def warn(message: str) -> None:
        warnings.append(message)
        complain("warning", message)

    on_error = error_handler(options.ignore_errors, warn)
    with Progress("Reading", quiet_seconds=0.5) as progress:
        graphs = _load(options, progress)
        demand = Demand(graphs.roads, options.route_files, note, on_error, progress.update)
        progress.stage("Routing")
        threads = max(1, options.routing_threads)
        tally = write_routes(
            graphs, demand, output, options.exit_times, threads, on_error, progress.update
        )
    parts = [f"Routed {tally.routed} vehicle{'s' * (tally.routed != 1)}"]
    if tally.routed:
        parts.append(f"mean trip {tally.travel_ticks / tally.routed / TICKS_PER_SECOND:.1f} s")
    if tally.copied:
        parts.append(f"{tally.copied} passed through")
    if warnings:
        parts.append(f"{len(warnings)} left out")
    took = f"{perf_counter() - started:.2f} s (routing {tally.routing_seconds:.2f} s)"
    if sys.stderr:  # Not standard output, which may be the routes themselves.
        print(printable(f"{', '.join(parts)}; wrote {output} in {took}."), file=sys.stderr)
    return EXIT_DONE


def solved_trip(options: Namespace) -> tuple[Itinerary, str]:
    """The itinerary of --trip, and its title. Faults in other trips don't stand in its way."""
    with Progress("Reading") as progress:
        graphs = _load(options, progress)
        demand = Demand(graphs.roads, options.route_files, note, lambda _: None, progress.update)
    by_id = {d.element.attributes.get("id", ""): d for d in demand.departures if not d.trip}
    routed = {d.element.attributes["id"]: d for d in demand.departures if d.trip}
    wanted = options.trip
    if wanted is None and len(routed) == 1 and not demand.rejected:
        [wanted] = routed
    if departure := (by_id | routed).get(wanted):
        return trace_departure(graphs, departure), _("Trip {id}", id=wanted)
    trip_or_flow = [] if wanted is None else [wanted, wanted.rpartition(".")[0]]
    for name, error in demand.rejected:
        if not routed or name in trip_or_flow:
            raise error
    choices = ", ".join(map(excerpt, list(routed)[:5])) + ", ..." * (len(routed) > 5)
    problem = (
        "say which trip to show" if wanted is None else f"no trip has the id {excerpt(wanted)}"
    )
    raise SignalcabError(f"--trip: {problem} (the route files have {choices or 'none'})")


def _load(options: Namespace, progress: Progress) -> Graphs:
    trim = green_trim(options.lost_time, options.green_margin)
    gc.disable()  # A network is millions of objects that live to the end; scanning them is waste.
    try:
        roads = load_roads(options.net_file, options.additional_files, *trim, note, progress.update)
    finally:
        gc.freeze()
        gc.enable()
    return Graphs(roads)
