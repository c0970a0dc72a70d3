"""The command line as a whole, and the arguments of the commands that find routes."""

import io
import os
import re
import signal
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from contextlib import suppress
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from textwrap import fill
from typing import Any, get_args

from signalcab import __version__
from signalcab.cli import EXIT_DONE, kit_arguments, solution_arguments, sumo_options, values
from signalcab.cli.argparse_words import translated_argparse
from signalcab.cli.sumo_options import add_options
from signalcab.engine.search import COMPILED
from signalcab.language import LOCALES, N_, Speaking, _
from signalcab.sumo.model import settings

_EXAMPLES = (
    ("city.in", N_("print the earliest time home")),
    ("explain city.in", N_("say how the taxi gets there")),
    ("draw city.in -o map.svg", N_("draw the route (.html: a replay)")),
    ("stress taxi.cpp", N_("find the bug in your own solution")),
    ("grade --tests test class/", N_("mark a class")),
)


def run(argv: list[str], is_stand_in: bool = False) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with suppress(ValueError):  # Outside the main thread.
        # Like Ctrl-C, this then removes a half-written draft and ends a solution under test.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with translated_argparse():
            parser = build_stand_in_parser() if is_stand_in else build_parser()
            words = _with_flags_attached(sumo_options.split_switches(argv))
            others = _take_other_options(words) if words[:1] == ["simulate"] else {}
            options = parser.parse_args(words, Namespace(others=others))
    except SystemExit:  # After --help or --version.
        return EXIT_DONE
    module, function = options.handler.split(":")
    with Speaking(options.lang):
        code: int = getattr(import_module(f"signalcab.cli.{module}"), function)(options)
    return code


def _with_flags_attached(argv: list[str]) -> list[str]:
    """argparse would take the value of `--compile-flags -O0` for an option."""
    words, end = list(argv), argv.index("--") if "--" in argv else len(argv)
    for k in reversed(range(end - 1)):
        if words[k] == "--compile-flags":
            words[k : k + 2] = [f"{words[k]}={words[k + 1]}"]
    return words


def _take_other_options(words: list[str]) -> dict[str, str]:
    """Removes those of sumo's hundreds of options that `simulate` does not list."""
    listed = values.Parser()
    _add_simulate(listed)
    known, others, k = {"--lang", "--", *listed._option_string_actions}, {}, 0
    while k < len(words):
        name, equals, text = words[k].partition("=")
        if not name.startswith("--") or name in known:
            k += 1
            continue
        del words[k]
        has_value = not equals and k < len(words) and not re.match(r"-\D", words[k])
        others[name[2:]] = words.pop(k) if has_value else text or "true"
    return others


def _engine() -> str:
    if not COMPILED:
        return "pure Python engine"
    simulation = os.path.join(
        os.path.dirname(os.path.dirname(__file__)), "sumo", "simulation", "step"
    )
    is_whole = any(os.path.exists(simulation + suffix) for suffix in EXTENSION_SUFFIXES)
    return "compiled engine" if is_whole else "compiled engine, pure Python simulation"


def _epilog() -> str:
    lines = [f"  signalcab {words:28}{_(meaning)}" for words, meaning in _EXAMPLES]
    lines.append("  signalcab simulate -c city.sumocfg --seeds 10")
    lines.append("  signalcab route -n city.net.xml -r trips.xml -o routes.xml")
    codes = _("exit codes: 0 done, 1 a check found a difference, 2 bad input or usage")
    return "\n".join([_("examples:"), *lines, "", codes])


def build_stand_in_parser() -> ArgumentParser:
    parser = values.Parser(
        prog="signalcab-duarouter",
        usage="%(prog)s -n NET -r FILES -o ROUTES [OPTION ...]",
        description="signalcab route with duarouter's defaults: given routes are routed again.",
        allow_abbrev=False,
    )
    parser.add_argument("-?", action="help", help=SUPPRESS)
    parser.add_argument("-V", "--version", action="version", version=f"%(prog)s {__version__}")
    parser.set_defaults(handler="route:run_route", lang=None, is_stand_in=True)
    _add_route(parser)
    return parser


def build_parser() -> ArgumentParser:
    parser = values.Parser(
        prog="signalcab",
        description=_("The exact earliest arrival through fixed-time traffic lights."),
        epilog=_epilog(),
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"signalcab {__version__} ({_engine()})",
        help=_("show the version, and whether the engine is compiled"),
    )
    commands = parser.add_subparsers(title=_("commands"), metavar="COMMAND", required=True)

    def command(name: str, module: str, summary: str, *examples: str) -> ArgumentParser:
        subparser = commands.add_parser(
            name,
            help=_(summary),
            description=fill(_("{sentence}.", sentence=_(summary)[0].upper() + _(summary)[1:])),
            epilog="\n  signalcab ".join([_("examples:"), *examples]),
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        subparser.set_defaults(handler=f"{module}:run_{name}")
        subparser.add_argument(
            "--lang",
            type=values.language,
            metavar="|".join(LOCALES),
            help=_("default: SIGNALCAB_LANG, or en"),
        )
        return subparser

    solve = command(
        "solve", "solve", N_("print the earliest time home (the default command)"),
        "solve city.in", "solve test/*.in", "solve --strict < city.in",
    )  # fmt: skip
    solve.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help=_("in the contest format (default: standard input)"),
    )
    solve.add_argument(
        "--strict",
        action="store_true",
        help=_("also enforce the contest's limits and exact layout"),
    )
    _add_depart(solve)

    explain = command(
        "explain", "show", N_("print the route as directions or JSON"),
        "explain city.in", "explain --json city.in",
        "explain -n city.net.xml -r trips.xml --trip t0",
    )  # fmt: skip
    explain.add_argument("--json", action="store_true", help=_("print one JSON object"))
    _add_shown_route(explain)

    draw = command(
        "draw", "show", N_("draw the route as a map (.svg) or a replay (.html)"),
        "draw city.in -o replay.html", "draw city.in --leg 3 -o leg3.svg",
        "draw -n city.net.xml -r trips.xml --trip t0 -o t0.svg",
        "draw -n city.net.xml -r trips.xml -o load.svg",
    )  # fmt: skip
    draw.add_argument(
        "-o",
        "--output-file",
        required=True,
        metavar="OUT",
        help=_("the picture: a name that ends in .svg or .html"),
    )
    draw.add_argument(
        "--spacing",
        choices=("auto", "true", "equal"),
        default="auto",
        help=_("a grid's roads at true scale or equally spaced (default: equal if very uneven)"),
    )
    _add_shown_route(draw)

    search = command(
        "search", "search", N_("show Dijkstra's search of one leg, step by step"),
        "search city.in --leg 3", "search city.in --leg 3 --step 4 -o step4.svg",
    )  # fmt: skip
    _add_search(search)

    plan = command(
        "plan", "plan", N_("find when to leave, or the best sequence of the orders"),
        "plan city.in --arrive-by 2000", "plan city.in --leave-between 0 600 -o starts.svg",
        "plan city.in --reorder -o better.in",
        "plan -n city.net.xml -r trips.xml --trip t0 --arrive-by 900",
    )  # fmt: skip
    _add_plan(plan)

    matrix = command(
        "matrix", "matrix",
        N_("print the travel times between all pairs of places, as CSV or JSON"),
        "matrix city.in --depart 300", "matrix -n city.net.xml --places edges.txt --json",
    )  # fmt: skip
    _add_matrix(matrix)

    simulate = command(
        "simulate", "simulate", N_("run a SUMO project as sumo would, on one seed or many"),
        "simulate -c city.sumocfg --tripinfo-output trips.xml",
        "simulate -n city.net.xml -r routes.xml --seeds 20 --report city.html",
        "simulate -c new.sumocfg --against old.sumocfg",
    )  # fmt: skip
    simulate.usage = "%(prog)s (-c FILE | -n NET -r FILES) [OPTION ...]"
    _add_simulate(simulate)

    route = command(
        "route", "route", N_("route a SUMO demand through its lights and queues, for sumo to load"),
        "route -n city.net.xml -r trips.xml -o routes.xml",
        "route -n city.net.xml -a lights.add.xml,stops.add.xml -r trips.xml -o routes.xml.gz",
    )  # fmt: skip
    route.usage = "%(prog)s -n NET -r FILES -o ROUTES [OPTION ...]"
    _add_route(route)

    retime = command(
        "retime", "retime", N_("choose the lights' cycles, greens and offsets for a SUMO demand"),
        "retime -n city.net.xml -r routes.xml -o timed.add.xml --report timed.html",
        "retime -n city.net.xml -r trips.xml -o timed.add.xml --routes-output routes.xml",
    )  # fmt: skip
    retime.usage = "%(prog)s -n NET -r FILES -o PROGRAMS [OPTION ...]"
    _add_retime(retime)

    kit_arguments.add_commands(command)
    solution_arguments.add_commands(command)
    kit_arguments.add_submission(command)
    return parser


def _add_depart(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--depart", type=values.time, metavar="T", help=_("when to leave (default: 0)")
    )


def _add_file(parser: ArgumentParser, may_depart: bool = True) -> None:
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help=_("in the contest format (default: standard input)")
    )
    if may_depart:
        _add_depart(parser)


def _add_trip(parser: ArgumentParser, options: tuple[sumo_options.Option, ...]) -> None:
    add_options(parser, _("SUMO input, as for route"), options)
    parser.add_argument("--trip", metavar="ID", help=_("the SUMO trip, if there are several"))


def _add_shown_route(parser: ArgumentParser) -> None:
    _add_file(parser)
    parser.add_argument(
        "--leg", type=values.whole(1), metavar="K", help=_("only leg K, counted from 1")
    )
    _add_trip(parser, sumo_options.INPUT)


def _add_search(parser: ArgumentParser) -> None:
    _add_file(parser, may_depart=False)
    add = parser.add_argument
    add("--leg", type=values.whole(1), default=1, metavar="K", help=_("default: {value}", value=1))
    add("--step", type=values.whole(0), metavar="N", help=_("stop after N steps"))
    add("-o", "--output-file", metavar="OUT", help=_("draw a picture (.svg) instead of a table"))


def _add_plan(parser: ArgumentParser) -> None:
    _add_file(parser)
    ask = parser.add_mutually_exclusive_group(required=True).add_argument
    ask("--arrive-by", type=values.time, metavar="T", help=_("the latest start that arrives by T"))
    ask(
        "--leave-between",
        type=values.time,
        nargs=2,
        metavar=("A", "B"),
        help=_("the start with the shortest time on the road"),
    )
    ask("--reorder", action="store_true", help=_("the sequence of orders that is home soonest"))
    parser.add_argument("--json", action="store_true", help=_("print one JSON object"))
    parser.add_argument(
        "-o",
        "--output-file",
        metavar="OUT",
        help=_("the reordered input, or a chart of the starts (.svg)"),
    )
    _add_trip(parser, sumo_options.named(*sumo_options.NETWORK, "route-files"))


def _add_matrix(parser: ArgumentParser) -> None:
    _add_file(parser)
    add = parser.add_argument
    add(
        "--places",
        metavar="LIST",
        help=_("a file with a spot or an edge on each line (default: the shift's stops)"),
    )
    add("--edges", type=values.file_list, metavar="IDS", help=_("SUMO edges, separated by commas"))
    add("--vclass", metavar="CLASS", help=_("SUMO's vehicle class (default: passenger)"))
    add("--json", action="store_true", help=_("print one JSON object, not CSV"))
    add("-o", "--output-file", metavar="OUT", help=_("default: standard output"))
    add_options(parser, _("SUMO input, as for route"), sumo_options.named(*sumo_options.NETWORK))


def _add_simulate(parser: ArgumentParser) -> None:
    def files(text: str) -> list[str]:
        return values.file_list(sumo_options.on_command_line(sumo_options.named("r")[0], text))

    switch: dict[str, Any] = {"nargs": "?", "const": True, "type": values.truth, "metavar": "BOOL"}
    lists: dict[str, Any] = {"type": files, "action": "extend", "metavar": "FILES"}
    parser.add_argument("configuration", nargs="?", help=SUPPRESS)
    add = parser.add_argument_group(
        "input", "Any other option of sumo may be given too."
    ).add_argument
    add("-c", "--configuration-file", "--configuration", metavar="FILE", help="a .sumocfg")
    add("-n", "--net-file", "--net", help="the network", metavar="FILE", type=files)
    add("-r", "--route-files", "--routes", help="the demand, separated by commas", **lists)
    add("-a", "--additional-files", "--additional", help="programs, stops and the like", **lists)
    add("-b", "--begin", metavar="TIME", help="default: 0")
    add("-e", "--end", metavar="TIME", help="default: when all have arrived")
    add("--scale", metavar="FACTOR", help="multiply the demand (default: 1)")
    add("--step-length", metavar="SECONDS", help="default: 1")
    add("--time-to-teleport", metavar="SECONDS", help="default: 300")
    add("--ignore-route-errors", help="leave out what cannot be driven, and go on", **switch)
    add = parser.add_argument_group("runs").add_argument
    add("--seed", "--srand", metavar="S", help="the first seed (default: 0)")
    add("--random", help="draw the first seed", **switch)
    add(
        "--seeds",
        type=values.whole(1, settings.MAX_SEEDS),
        metavar="N",
        help="default: 1, or 10 with --against",
    )
    add("--against", metavar="FILE", help="another .sumocfg, to compare on the same seeds")
    add(
        "--simulator",
        choices=get_args(settings.SimulatorName),
        default="builtin",
        help="default: builtin",
    )
    add = parser.add_argument_group("output and messages").add_argument
    add("--tripinfo-output", "--tripinfo", metavar="FILE", help="each vehicle's trip")
    add(
        "--tripinfo-output.write-unfinished",
        dest="unfinished",
        help="also of those that have not arrived",
        **switch,
    )
    add("--summary-output", "--summary", metavar="FILE", help="the vehicles in each step")
    add("--statistic-output", "--statistics-output", metavar="FILE", help="the totals")
    add("--edgedata-output", metavar="FILE", help="the traffic on each edge")
    add("--report", metavar="FILE", help="a web page with a map of the delay")
    add("--no-step-log", help="show no progress", **switch)
    add("-v", "--verbose", help="report each stage", **switch)
    add("-W", "--no-warnings", help="print no notes or warnings", **switch)
    add("-l", "--log", metavar="FILE", help="also write all messages here")
    for name in ("--message-log", "--error-log"):
        add(name, help=SUPPRESS)
    parser.set_defaults(aggregate_warnings=-1)


def _add_route(parser: ArgumentParser) -> None:
    add_options(parser, "input and model", sumo_options.INPUT)
    add_options(parser, "output and messages", sumo_options.ROUTING)
    add_options(parser, "", (*sumo_options.NO_EFFECT, *sumo_options.NOTED, *sumo_options.REFUSED))


def _add_retime(parser: ArgumentParser) -> None:
    add, usual = parser.add_argument, settings.RetimingOptions()
    add("-o", "--output-file", metavar="FILE", help="the new programs, for sumo to load last")
    add("--routes-output", metavar="FILE", help="the routes that go with the new programs")
    add("--report", metavar="FILE", help="a web page that compares before and after")
    add(
        "--effort",
        type=values.number(settings.LEAST_EFFORT, settings.MOST_EFFORT),
        default=usual.effort,
        metavar="FACTOR",
        help="search that many times as long (default: 1)",
    )
    add(
        "--weight", type=values.weights, action="extend", default=[], metavar="CLASS=N",
        help="count that class's delay N times, as in bus=20,pedestrian=2",
    )  # fmt: skip
    add = parser.add_argument_group("what may change").add_argument
    cycle = values.whole(1, settings.MAX_CYCLE)
    add(
        "--min-cycle", type=cycle, default=usual.min_cycle, metavar="SECONDS",
        help=f"default: {usual.min_cycle}",
    )  # fmt: skip
    add(
        "--max-cycle", type=cycle, metavar="SECONDS",
        help=f"default: {settings.USUAL_MAX_CYCLE}, or an actuated light's own if that is longer",
    )  # fmt: skip
    add(
        "--adaptive", choices=get_args(settings.Adaptive), default=usual.adaptive,
        help="keep actuated lights as they are (default), tune them, or let all lights be actuated",
    )  # fmt: skip
    add(
        "--skip-phases",
        action="store_true",
        help="let actuated lights skip a green that nobody waits for",
    )
    add("--keep-cycle", action="store_true", help="change only green splits and offsets")
    add("--offsets-only", action="store_true", help="change only offsets")
    add("--lights", type=values.file_list, metavar="IDS", help="change only these lights")
    inputs = tuple(option for option in sumo_options.INPUT if option.name != "alone")
    add_options(parser, "input and model", (*inputs, *sumo_options.named("ignore-errors")))
