"""`signalcab retime`."""

import sys
from argparse import Namespace
from time import perf_counter

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.route import input_files, opened, require
from signalcab.cli.terminal import complain, note
from signalcab.comparison import ChangedLight, Comparison
from signalcab.errors import printable
from signalcab.files import check_outputs, write_whole
from signalcab.sumo import api
from signalcab.sumo.model.settings import RetimingOptions
from signalcab.views.comparison_page import comparison_page

_MOST_NAMED = 3


def run_retime(arguments: Namespace) -> int:
    started = perf_counter()
    options = sumo_options.resolved(getattr(arguments, "given", {}))
    options.output_file = arguments.output_file  # A configuration's own is for routes.
    require(options)
    outputs = [arguments.output_file, arguments.routes_output, arguments.report]
    check_outputs(outputs, input_files(options))
    retiming = RetimingOptions(*(getattr(arguments, name) for name in RetimingOptions._fields))
    with opened(options, note, lambda message: complain("warning", message)) as (
        scenario,
        listener,
    ):
        comparison = api.retime_plan(
            scenario, retiming, listener, arguments.output_file, arguments.routes_output
        )
    if arguments.report:
        write_whole(arguments.report, [comparison_page(comparison, options.net_file).encode()])
    wrote = f"wrote {arguments.output_file} in {perf_counter() - started:.1f} s."
    for line in _summary_lines(comparison, wrote, options.simulator == "sumo"):
        print(printable(line), file=sys.stderr)
    return EXIT_DONE


def _summary_lines(comparison: Comparison, wrote: str, is_from_sumo: bool) -> list[str]:
    before, after, refusal, lights, *_ = comparison
    if refusal:
        return [
            f"Kept the given lights, as {refusal}; {wrote}",
            f"The mean trip is {before.trip:.1f} s.",
        ]
    lines = [
        f"Retimed {len(lights)} light{'s' * (len(lights) != 1)}; {wrote}",
        f"{'In sumo' if is_from_sumo else 'Simulated':12}{'before':>9}{'after':>9}",
    ]
    for name, old, new in zip(("trip (s)", "delay (s)", "stops"), before, after, strict=True):
        change = f"{new / old - 1:+7.0%}" if old else ""
        lines.append(f"  {name:10}{old:9.1f}{new:9.1f}{change}")
    for verb, ordered, sign in (("gained", lights, -1), ("lost", lights[::-1], 1)):
        if named := [light for light in ordered[:_MOST_NAMED] if sign * light.change >= 0.05]:
            lines += [
                f"The lights that {verb} most, by the delay of a vehicle:",
                *map(_line, named),
            ]
    return lines


def _line(light: ChangedLight) -> str:
    name = f"{light.streets} (light {light.id})" if light.streets else f"light {light.id}"
    return f"{light.change:+9.1f} s  {name}, {light.vehicles:,} vehicles"
