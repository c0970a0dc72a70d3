"""`signalcab route` and `signalcab-duarouter`, and the SUMO side of `explain` and `draw`."""

import os
import re
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Literal

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.log import Log, listening, model_name
from signalcab.cores import core_count
from signalcab.errors import SignalcabError
from signalcab.files import check_outputs
from signalcab.sumo import api
from signalcab.sumo.model.settings import TICKS_PER_SECOND

_REASONS = {
    "converged": f" (below {api.CONVERGED_GAP:.0%})",
    "no progress": "; more iterations gained nothing",
    "iterations": "; it reached the limit on iterations",
    "seconds": "; it reached --max-seconds",
}


def run_route(arguments: Namespace) -> int:
    started = perf_counter()
    options = sumo_options.resolved(getattr(arguments, "given", {}))
    if options.save_configuration:
        api.write_configuration(options.save_configuration, sumo_options.to_save(options))
        return EXIT_DONE
    require(options)
    is_stand_in = getattr(arguments, "is_stand_in", False)
    if is_stand_in:
        options.reroute = True
        beside = re.sub(r"(\.xml(\.gz)?)$", r".alt\1", options.output_file)
        if (
            options.alternatives_output is None
            and beside != options.output_file
            and not options.write_trips
        ):
            options.alternatives_output = beside
    outputs = [
        getattr(options, option.key)
        for option in sumo_options.ROUTING
        if option.metavar == "FILE" and "configuration" not in option.name
    ]
    check_outputs(outputs, input_files(options))
    with Log(options) as log:
        with opened(options, log.note, log.warn, log.stage) as (scenario, listener):
            routed = api.route(scenario, listener)
            routed.write(options.output_file)
            summary = routed.summary()
        if options.is_scaled_by_project:
            log.note("the routes are scaled already, so run sumo on them with --scale 1")
        if summary.kept_routes and not summary.routed and not options.skip_new_routes:
            log.note(
                "every vehicle has a route already, and was copied; --reroute routes them again"
            )
        log.say(
            _summary_lines(summary, options.output_file, perf_counter() - started),
            options.verbose or not is_stand_in,
        )
    return EXIT_DONE


@contextmanager
def opened(
    options: Namespace,
    note: Callable[[str], None],
    warn: Callable[[str], None],
    on_stage: Callable[[str], None] | None = None,
    is_routing: bool = True,
) -> Iterator[tuple[api.Scenario, api.Listener]]:
    """The demand, read, with a bar for all that is done within the block."""
    for message in options.notes:
        note(message)
    settings, trim = _settings(options), (options.lost_time, options.green_margin)
    begin = None if options.begin is None else settings.begin
    with listening(note, warn, on_stage) as listener:
        network = api.open_network(
            options.net_file,
            options.additional_files,
            trim,
            begin,
            listener,
            settings.sumo.lights_off,
        )
        if is_routing:
            api.note_adaptive(network, listener)
        yield api.read_demand(network, options.route_files, settings, listener), listener


def _settings(options: Namespace) -> api.Options:
    style: Literal["", "edges", "junctions", "geo"] = "edges" if options.write_trips else ""
    if style and (options.write_trips_junctions or options.write_trips_geo):
        style = "junctions" if options.write_trips_junctions else "geo"
    defaults = ((name, getattr(options, name.lower())) for name in sumo_options.DEFAULTED)
    same = {name: value for name, value in vars(options).items() if name in api.Options._fields}
    return api.Options(**same)._replace(
        reroute=options.reroute and not options.skip_new_routes,
        threads=core_count()
        if options.routing_threads is None
        else max(1, options.routing_threads),
        seed=int.from_bytes(os.urandom(4)) if options.random else options.seed,
        begin=round(TICKS_PER_SECOND * max(options.begin or 0, 0)),
        end=None if options.end < 0 else round(TICKS_PER_SECOND * options.end),
        write_trips=style,
        defaults=tuple((name, value) for name, value in defaults if value),
    )


def require(options: Namespace) -> None:
    needed = {
        "-n": options.net_file,
        "-r": options.route_files or options.additional_files,
        "-o": options.output_file,
    }
    if missing := [flag for flag, value in needed.items() if not value]:
        raise SignalcabError(f"the following arguments are required: {', '.join(missing)}")


def input_files(options: Namespace) -> list[str | None]:
    return [
        options.net_file,
        options.configuration_file,
        *options.route_files,
        *options.additional_files,
    ]


def _summary_lines(summary: api.Summary, output: str, seconds: float) -> list[str]:
    parts = [f"Routed {summary.routed} vehicle{'s' * (summary.routed != 1)}"]
    if summary.routed:
        parts.append(f"mean trip {summary.routed_trip:.1f} s")
    if summary.copied:
        parts.append(f"{summary.copied} passed through")
    if summary.left_out:
        parts.append(f"{summary.left_out} left out")
    lines = [f"{', '.join(parts)}; wrote {output} in {seconds:.2f} s."]
    if count := summary.driven_as_given:
        mean = summary.given_trip
        lines.append(
            f"Kept the given route of {count} vehicle{'s' * (count != 1)}, mean trip {mean:.1f} s."
        )
    if summary.red is not None and (summary.routed or summary.driven_as_given):
        lines.append(
            f"The mean vehicle spends {summary.red:.1f} s at red lights and {summary.queue:.1f} s "
            "in queues."
        )
    if summary.convergence:
        objective, iterations, gap, reason = summary.convergence
        goal = "System optimum" if objective == "system" else "User equilibrium"
        lines.append(
            f"{goal}: {'converged' if reason == 'converged' else 'not converged'} after "
            f"{len(iterations)} "
            f"iteration{'s' * (len(iterations) != 1)}, with a relative gap of "
            f"{gap:.1%}{_REASONS[reason]}."
        )
    if summary.worst_junctions:
        lines.append("The worst junctions, by the delay of all vehicles:")
        lines += [f"{lost / 60:10,.1f} min  {name}" for name, lost in summary.worst_junctions]
    if summary.simulated:
        lone = (
            f"; vehicles that meet nobody ({summary.lone}) are written with a lone vehicle's"
            * bool(summary.lone)
        )
        lines.append(
            "The times are from "
            f"{model_name(summary.simulated.simulator, summary.simulated.seeds)}{lone}."
        )
    elif summary.routed or summary.driven_as_given:
        lines.append("The times are those of a lone vehicle.")
    return lines
