"""`signalcab retime`."""

import sys
from argparse import Namespace
from functools import partial
from time import perf_counter

from signalcab.cli import EXIT_DONE, sumo_options
from signalcab.cli.log import model_name
from signalcab.cli.route import input_files, opened, require
from signalcab.cli.terminal import complain, note
from signalcab.comparison import ChangedLight, Comparison
from signalcab.errors import printable
from signalcab.files import check_outputs, write_whole
from signalcab.sumo.api.arguments import checked_retiming
from signalcab.sumo.api.project import comparison_of, retimed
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
    own = {
        name: value for name, value in vars(arguments).items() if name in RetimingOptions._fields
    }
    retiming = RetimingOptions(**own)._replace(with_routes=bool(arguments.routes_output))
    retiming = checked_retiming(retiming, arguments.lights, dict(arguments.weight))
    with opened(options, note, partial(complain, "warning"), is_routing=False) as (
        scenario,
        listener,
    ):
        result = retimed(scenario, retiming, listener)
    if arguments.routes_output:
        result.write_routes(arguments.routes_output)
    result.write_programs(arguments.output_file)
    comparison = comparison_of(result)
    if arguments.report:
        write_whole(arguments.report, [comparison_page(comparison, options.net_file).encode()])
    wrote = f"wrote {arguments.output_file} in {perf_counter() - started:.1f} s."
    lines = _summary_lines(comparison, wrote, options.simulator == "sumo")
    seeds = range(result.before.seeds[0].seed, result.before.seeds[-1].seed + 1)
    with_routes = "; those after are with the new routes too" * (
        retiming.with_routes and scenario.demand.has_trips and not comparison.refusal
    )
    for line in (
        *lines,
        f"The times are from {model_name(options.simulator, seeds)}{with_routes}.",
    ):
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
    lines += map(_row, ("trip (s)", "delay (s)", "stops"), before, after)
    if len(comparison.classes) > 1:
        lines.append(
            "The delay of each class, in seconds; that of a pedestrian is at one crossing:"
        )
        lines += [_row(own.name, own.before, own.after) for own in comparison.classes]
    for verb, ordered, sign in (("gained", lights, -1), ("lost", lights[::-1], 1)):
        if named := [light for light in ordered[:_MOST_NAMED] if sign * light.change >= 0.05]:
            lines += [
                f"The lights that {verb} most, by the delay of a vehicle:",
                *map(_line, named),
            ]
    return lines


def _row(name: str, old: float, new: float) -> str:
    return f"  {name:10}{old:9.1f}{new:9.1f}" + (f"{new / old - 1:+7.0%}" if old else "")


def _line(light: ChangedLight) -> str:
    name = f"{light.streets} (light {light.id})" if light.streets else f"light {light.id}"
    return f"{light.change:+9.1f} s  {name}, {light.vehicles:,} vehicles"
