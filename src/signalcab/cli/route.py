"""`signalcab route` and `signalcab-duarouter`, and the SUMO side of `explain` and `draw`."""

import gc
import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Literal

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.terminal import Progress
from signalcab.cores import core_count
from signalcab.errors import SignalcabError, printable
from signalcab.files import check_outputs, write_whole
from signalcab.sumo import api
from signalcab.sumo.model.settings import TICKS_PER_SECOND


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
    with _Log(options) as log:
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
) -> Iterator[tuple[api.Scenario, api.Listener]]:
    """The demand, read, with a bar for all that is done within the block."""
    stages = [""]

    def report(stage: str, done: int, total: int) -> None:
        if stage != stages[-1]:
            stages.append(stage)
            progress.stage(stage)
            if on_stage:
                on_stage(stage)
        progress.update(done, total)

    for message in options.notes:
        note(message)
    listener, settings = api.Listener(note, warn, report), _settings(options)
    trim = (options.lost_time, options.green_margin)
    begin = None if options.begin is None else settings.begin
    gc.disable()  # A run is millions of objects that live to the end; scanning them is waste.
    try:
        with Progress("Reading", quiet_seconds=0.5) as progress:
            network = api.open_network(
                options.net_file, options.additional_files, trim, begin, listener
            )
            yield api.read_plan(network, options.route_files, settings, listener), listener
    finally:
        gc.freeze()
        gc.enable()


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
        parts.append(f"mean trip {summary.total_ticks / summary.routed / TICKS_PER_SECOND:.1f} s")
    if summary.copied:
        parts.append(f"{summary.copied} passed through")
    if summary.left_out:
        parts.append(f"{summary.left_out} left out")
    lines = [f"{', '.join(parts)}; wrote {output} in {seconds:.2f} s."]
    if count := summary.driven_as_given:
        mean = summary.given_ticks / count / TICKS_PER_SECOND
        lines.append(
            f"Kept the given route of {count} vehicle{'s' * (count != 1)}, mean trip {mean:.1f} s."
        )
    if summary.red is not None and (summary.routed or summary.driven_as_given):
        lines.append(
            f"The mean vehicle spends {summary.red:.1f} s at red lights and {summary.queue:.1f} s "
            "in queues."
        )
    if summary.convergence:
        objective, iterations, gap, has_converged = summary.convergence
        goal = "System optimum" if objective == "system" else "User equilibrium"
        lines.append(
            f"{goal}: {'converged' if has_converged else 'not converged'} after {len(iterations)} "
            f"iteration{'s' * (len(iterations) != 1)}, with a relative gap of {gap:.1%}."
        )
    if summary.worst_junctions:
        lines.append("The worst junctions, by the delay of all vehicles:")
        lines += [f"{lost / 60:10,.1f} min  {name}" for name, lost in summary.worst_junctions]
    return lines


class _Log:
    """Messages go to standard error, since standard output may be the routes themselves."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        self._lines: list[tuple[bool, str]] = []  # Each with whether it is a complaint.
        self._warnings = 0

    def __enter__(self) -> "_Log":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        options, most = self._options, self._options.aggregate_warnings
        if 0 <= most < self._warnings:
            self._complain("warning", f"{self._warnings - most} more warnings were not shown")
        if isinstance(error, SignalcabError):
            self._lines.append((True, f"signalcab: error: {printable(str(error))}"))
        for path, kinds in (
            (options.log, (False, True)),
            (options.message_log, (False,)),
            (options.error_log, (True,)),
        ):
            if path and path.upper() != "NUL":
                write_whole(
                    path, [f"{line}\n".encode() for kind, line in self._lines if kind in kinds]
                )

    def note(self, message: str) -> None:
        self._complain("note", message)

    def warn(self, message: str) -> None:
        self._warnings += 1
        if not 0 <= self._options.aggregate_warnings < self._warnings:
            self._complain("warning", message)

    def stage(self, stage: str) -> None:
        if self._options.verbose:
            self.say([f"{stage} ..."], True)

    def say(self, lines: list[str], is_shown: bool, is_complaint: bool = False) -> None:
        for line in map(printable, lines):
            self._lines.append((is_complaint, line))
            if is_shown and sys.stderr:
                print(line, file=sys.stderr)

    def _complain(self, kind: str, message: str) -> None:
        self.say([f"signalcab: {kind}: {message}"], not self._options.no_warnings, True)
