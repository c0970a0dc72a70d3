"""`signalcab simulate`."""

import os
import re
from argparse import Namespace
from collections.abc import Iterator
from time import perf_counter
from typing import Any

from signalcab.cli import EXIT_DONE
from signalcab.cli.log import Log, listening, model_name
from signalcab.cli.sumo_options import STREAMS
from signalcab.errors import SignalcabError, excerpt
from signalcab.files import check_outputs, write_whole
from signalcab.sumo import api
from signalcab.sumo.api.project import open_project, simulated, traffic_of
from signalcab.sumo.api.results import SimulationResult

_SEEDS_TO_COMPARE = 10
_MOST_NAMED = 4
_FILES = ("net-file", "route-files", "additional-files")
_OUTPUTS = ("tripinfo-output", "summary-output", "statistic-output", "edgedata-output")
_PASSED_ON = (
    "begin",
    "end",
    "seed",
    "scale",
    "step-length",
    "time-to-teleport",
    "ignore-route-errors",
)
_SHAPES_OUTPUT = re.compile(r".*(output|precision|human-readable).*").fullmatch


def run_simulate(arguments: Namespace) -> int:
    started = perf_counter()
    outputs = {
        name: STREAMS.get(path, path) for name in _OUTPUTS if (path := _value(arguments, name))
    }
    logs = [arguments.log, arguments.message_log, arguments.error_log]
    check_outputs([*outputs.values(), arguments.report, *logs], _named_inputs(arguments))
    with Log(arguments) as log:
        with listening(log.note, log.warn, log.stage, not arguments.no_step_log) as listener:
            results = _results(arguments, outputs, listener._replace(writes_routes=False))
        first = next(iter(results.values()))
        for name, path in outputs.items():
            _write(first, name, path, arguments.unfinished)
        lines = [*_summary_lines(results, perf_counter() - started)]
        if arguments.report:
            from signalcab.views.report import simulation_page

            shown = [traffic_of(result, name) for name, result in results.items()]
            write_whole(arguments.report, [simulation_page(shown, lines).encode()])
        log.say(lines, True)
    return EXIT_DONE


def _results(
    arguments: Namespace, outputs: dict[str, str], listener: api.Listener
) -> dict[str, SimulationResult]:
    """By the project's name. Both are read before either is run."""
    path = arguments.configuration_file or arguments.configuration
    if not (path or arguments.net_file):
        raise SignalcabError("the following arguments are required: -c, or -n and -r")
    given = _sumo_options(arguments, listener)
    files = {name: paths for name in _FILES if (paths := _value(arguments, name))}
    scenario, theirs = open_project(path, given | outputs, files, listener)
    name = path or arguments.net_file[0]
    added = [*files.get("route-files", ()), *files.get("additional-files", ())] if path else []
    scenarios = {f"{name} with {', '.join(added)}" if added else name: scenario}
    if arguments.against:
        given["seed"] = str(scenario.options.seed)
        name = arguments.against + " (again)" * (arguments.against in scenarios)
        scenarios[name] = open_project(arguments.against, given, {}, listener)[0]
    check_outputs(
        [*outputs.values(), arguments.report],
        [file for own in scenarios.values() for file in own.input_files],
    )
    if theirs:
        names = ", ".join(map(os.path.basename, theirs[:_MOST_NAMED])) + ", ..." * (
            len(theirs) > _MOST_NAMED
        )
        listener.note(
            f"outputs that only the project names hold sumo's results, and are left alone: {names}"
        )
    seeds = arguments.seeds or (_SEEDS_TO_COMPARE if arguments.against else 1)
    if outputs and seeds > 1:
        listener.note(f"the files written are those of the first seed, {scenario.options.seed}")
    return {
        name: simulated(
            own._replace(options=own.options._replace(simulator=arguments.simulator)),
            seeds,
            listener,
        )
        for name, own in scenarios.items()
    }


def _value(arguments: Namespace, name: str) -> Any:
    return getattr(arguments, name.replace("-", "_"))


def _named_inputs(arguments: Namespace) -> list[str | None]:
    files = [path for name in _FILES for path in _value(arguments, name) or ()]
    return [arguments.configuration_file, arguments.configuration, arguments.against, *files]


def _sumo_options(arguments: Namespace, listener: api.Listener) -> dict[str, str]:
    given = {
        name: str(text) for name in _PASSED_ON if (text := _value(arguments, name)) is not None
    }
    if arguments.random:
        given["seed"] = str(int.from_bytes(os.urandom(3)))
    for name, text in arguments.others.items():
        if api.is_output(name := api.usual_name(name)) or name in (
            "output-prefix",
            "output-suffix",
        ):
            written = ", ".join(f"--{output}" for output in _OUTPUTS)
            raise SignalcabError(f"{excerpt(f'--{name}')} is not honoured; we write only {written}")
        if _SHAPES_OUTPUT(name):
            listener.note(f"--{name} has no effect here")
        given[name] = text
    return given


def _write(result: SimulationResult, output: str, path: str, with_unfinished: bool) -> None:
    if output == "tripinfo-output":
        return result.write_tripinfo(path, unfinished=with_unfinished)
    writers = result.write_summary, result.write_statistics, result.write_edge_data
    return writers[_OUTPUTS.index(output) - 1](path)


def _summary_lines(results: dict[str, SimulationResult], seconds: float) -> Iterator[str]:
    for name, result in results.items():
        rows, (mean, low, high) = result.seeds, result.interval
        vehicles, unfinished, teleports = (
            round(sum(own) / len(rows))
            for own in zip(
                *((r.vehicles, r.vehicles - r.arrived, r.teleports) for r in rows), strict=True
            )
        )
        yield f"{name}: " * (len(results) > 1) + (
            f"Simulated {vehicles} vehicle{'s' * (vehicles != 1)}, mean trip {mean:.1f} s, of "
            f"which {result.mean_delay:.1f} s are delay."
        )
        if len(rows) > 1:
            worst = max(rows, key=lambda row: row.mean_trip)
            yield (
                f"The 95% interval is {low:.1f} to {high:.1f} s. The worst seed is {worst.seed}, "
                f"with {worst.mean_trip:.1f} s."
            )
        if unfinished:
            yield f"{unfinished} had not arrived by the end, and their trips count until then."
        if teleports:
            yield (
                f"{teleports} stood so long that they were "
                f"teleported{', in the mean run' * (len(rows) > 1)}."
            )
    (name, ours), *others = results.items()
    for other, theirs in others:
        difference = ours.against(theirs)
        verdict = (
            "That is more than chance." if difference.is_significant else "That may be chance."
        )
        reach = f" (95% interval {difference.low:+.1f} to {difference.high:+.1f} s)" * (
            len(rows) > 1
        )
        yield (
            f"The mean trip of {name} differs from that of {other} by {difference.mean:+.1f} "
            f"s{reach}. {verdict}"
        )
    yield (
        "The times are from "
        f"{model_name(ours.simulator, range(rows[0].seed, rows[-1].seed + 1))}; it took "
        f"{seconds:.2f} s."
    )
