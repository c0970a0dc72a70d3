"""Every option of duarouter, and what we do with it; and our own for SUMO input."""

import os
import re
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, get_args

from signalcab.cli import values
from signalcab.errors import InputError, SignalcabError, excerpt, locate
from signalcab.language import N_, _
from signalcab.sumo.model import settings
from signalcab.sumo.model.settings import GREEN_MARGIN, LOST_TIME


class Option(NamedTuple):
    flags: str  # The first is its name.
    parse: Callable[[str], Any]
    default: Any
    help: str = ""
    metavar: str = "VALUE"

    @property
    def name(self) -> str:
        return self.flags.split()[0].removeprefix("--")

    @property
    def key(self) -> str:
        return self.name.replace("-", "_").replace(".", "_")


def _switch(flags: str, help: str = "") -> Option:
    return Option(flags, values.truth, False, help, "BOOL")


def _file(flags: str, help: str) -> Option:
    return Option(flags, str, None, help, "FILE")


def _files(flags: str, help: str) -> Option:
    return Option(flags, values.file_list, [], help, "FILES")


def _time(text: str) -> float:
    """Seconds or H:M:S; -1 stands for none."""
    parts = text.split(":")
    if len(parts) not in (3, 4):
        return values.seconds(-1, settings.MAX_SECONDS)(text)
    numbers = map(values.seconds(0, settings.MAX_SECONDS), reversed(parts))
    return _time(
        str(sum(unit * part for unit, part in zip((1, 60, 3600, 86400), numbers, strict=False)))
    )


def _count(text: str) -> int:
    return -1 if text == "-1" else values.whole(0)(text)


def _suffix(text: str) -> str:
    if not re.fullmatch(r"[\w.#+-]*", text):
        raise ArgumentTypeError(f"expected characters that an id may hold, found {excerpt(text)}")
    return text


def _one_of(literal: object) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in (words := get_args(literal)):
            raise ArgumentTypeError(f"expected {' or '.join(words)}, found {excerpt(text)}")
        return text

    return parse


_ITERATIONS = values.whole(1, settings.MAX_ITERATIONS)
_SCALE = values.number(0, settings.MAX_SCALE)
_TRIM = values.seconds(0, settings.MAX_GREEN_TRIM)
_METRES, _THREADS = values.number(0, 1e6), values.whole(0, settings.MAX_THREADS)
DEFAULTED = ("departLane", "departPos", "departSpeed", "arrivalLane", "arrivalPos", "arrivalSpeed")

# These shape the routes, so `explain` and `draw` take them too.
INPUT = (
    _file(
        "--configuration-file -c --configuration", N_("a .sumocfg, or duarouter's configuration")
    ),
    _file("--net-file -n --net", N_("the network")),
    _files(
        "--route-files -r -t --trip-files --trips -f --flow-files --flows "
        "--alternative-files --alternatives-files",
        N_("trips, flows and vehicle types, separated by commas"),
    ),
    _files(
        "--additional-files -a --additional -d --districts --taz-files",
        N_("signal programs, types, stopping places and districts"),
    ),
    _switch("--alone", N_("route each vehicle as if it were the only one, exactly")),
    Option(
        "--objective",
        _one_of(settings.Objective),
        "system",
        N_("system (default) for the least total time, or user for a user equilibrium"),
        "NAME",
    ),
    Option(
        "--max-seconds",
        values.seconds(0, settings.MAX_SECONDS),
        None,
        N_("stop iterating after that long, and keep the best routes"),
        "N",
    ),
    Option("--iterations", _ITERATIONS, None, N_("the most iterations of the assignment"), "N"),
    Option(
        "--simulator",
        _one_of(settings.SimulatorName),
        "builtin",
        N_("builtin (default), or sumo to let sumo itself check the result"),
        "NAME",
    ),
    _switch("--reroute", N_("route again the vehicles that have a route, keeping their stops")),
    Option(
        "--lost-time", _TRIM, LOST_TIME, N_("unusable start of a green (default: 2)"), "SECONDS"
    ),
    Option(
        "--green-margin", _TRIM, GREEN_MARGIN, N_("unusable end of one (default: 3)"), "SECONDS"
    ),
    Option(
        "--begin -b", _time, None, N_("leave out what departs earlier; when sumo begins"), "TIME"
    ),
    Option("--end -e", _time, -1, N_("leave out what departs then or later"), "TIME"),
    Option("--seed --srand", values.whole(0), 0, N_("for all that is drawn (default: 0)"), "N"),
    Option("--scale", _SCALE, 1, N_("multiply the demand (default: 1)"), "FACTOR"),
    Option("--scale-suffix", _suffix, ".", N_("joins an id and the number of its copy"), "TEXT"),
    _switch("--with-taz", N_("prefer a trip's districts to its edges")),
    _switch("--junction-taz", N_("let every junction be a district")),
    Option("--mapmatch.distance", _METRES, 100, N_("from a point to its edge (default: 100)"), "M"),
    _switch("--repair", N_("fill the gaps in given routes")),
    _switch("--remove-loops", N_("cut out loops, and turning back at either end")),
    Option("--routing-threads", _THREADS, None, N_("default: one for each core"), "N"),
)
ROUTING = (
    _file("--save-configuration -C --save-config", "write the options given, and stop"),
    _switch("--save-configuration.relative --save-config.relative", "with relative paths"),
    _file("--output-file -o --output", "the routes; packed if the name ends in .gz"),
    _file("--edgedata-output", "the load and delay of each edge, for sumo-gui"),
    _file("--convergence-output", "a CSV row for each iteration of the assignment"),
    _file("--vtype-output --vtype", "write the vehicle types here instead"),
    _file("--alternatives-output --alternatives", "the same routes, each as a distribution of one"),
    _switch(
        "--ignore-errors --continue-on-unbuild --dismiss-loading-errors",
        "warn of what cannot be routed, and go on",
    ),
    _switch("--skip-new-routes", "keep given routes"),
    _switch("--keep-flows", "write flows, not their vehicles"),
    _switch("--exit-times", "write the time at which each edge is left"),
    _switch("--route-length", "write the length of each route's edges"),
    _switch("--write-trips", "write the trips that can be routed, not routes"),
    _switch("--write-trips.geo", "with their ends as coordinates"),
    _switch("--write-trips.junctions", "with their ends as junctions"),
    *(Option(f"--{name.lower()}", str, None, f"the default {name}") for name in DEFAULTED),
    _switch("--defaults-override", "apply those six to all vehicles"),
    _switch("--random --abs-rand", "draw the seed"),
    _switch("--verbose -v", "report each stage"),
    _switch("--no-warnings -W --suppress-warnings", "print no notes or warnings"),
    Option("--aggregate-warnings", _count, -1, "print at most that many warnings", "N"),
    _file("--log -l --log-file", "also write all messages here"),
    _file("--message-log", "also write the summary here"),
    _file("--error-log", "also write notes, warnings and errors here"),
)
# They tune duarouter's own search, or its logging, or ask for what we always do.
NO_EFFECT = (
    *map(_switch, (
        "--no-step-log", "--write-costs", "--unsorted-input --unsorted", "--bulk-routing",
        "--write-license", "--write-metadata", "--print-options", "--log.timestamps",
        "--log.processid", "--human-readable-time -H", "--keep-all-routes", "--logit",
        "--save-commented --save-template.commented", "--emissions.volumetric-fuel",
        "--weights.interpolate --interpolate", "--weights.expand --expand-weights",
    )),
    *(Option(flags, str, None) for flags in (
        "--xml-validation -X", "--xml-validation.net", "--xml-validation.routes",
        "--routing-algorithm", "--astar.all-distances", "--astar.landmark-distances",
        "--route-steps -s", "--max-alternatives", "--route-choice-method", "--gawron.beta --gBeta",
        "--gawron.a --gA", "--logit.beta --lBeta", "--logit.gamma --lGamma",
        "--logit.theta --lTheta",
        "--stats-period", "--language", "--precision", "--precision.geo", "--weight-period",
        "--phemlight-path", "--phemlight-year", "--phemlight-temperature",
        "--output.column-header", "--output.column-separator", "--railway.max-train-length",
    )),
)  # fmt: skip
# They would change the routes or the files. Each may be given only with duarouter's default.
REFUSED = (
    *map(_switch, (
        "--keep-vtype-distributions", "--named-routes", "--no-internal-links", "--randomize-flows",
        "--repair.from", "--repair.to", "--mapmatch.junctions", "--mapmatch.taz",
    )),
    *(Option(flags, str, default) for flags, default in {
        "--weight-files -w --weights": "", "--lane-weight-files": "",
        "--weight-attribute -x --measure": "traveltime", "--weights.minor-penalty": "1.5",
        "--weights.turnaround-penalty": "5",
        "--weights.reversal-penalty": "60", "--weights.random-factor": "1",
        "--weights.priority-factor": "0", "--restriction-params": "",
        "--keep-route-probability": "0", "--max-traveltime": "-1",
        "--repair.max-detour-factor": "10",
        "--output-prefix": "", "--output-suffix": "",
        "--output.compression": "", "--output.format": "xml", "--intermodal-network-output": "",
        "--intermodal-weight-output": "", "--astar.save-landmark-distances": "",
        "--save-template": "", "--save-schema": "",
    }.items()),
)  # fmt: skip
_FOR_PERSONS = "has no effect here: persons are only copied, and sumo routes them"
# Scripts such as osmWebWizard.py pass these, so each is accepted with a note.
NOTED = {
    Option("--weights.tls-penalty", str, "0"): "has no effect here: we work out each light's wait",
    _switch("--ptline-routing"): _FOR_PERSONS,
    _switch("--persontrip.ride-public-line"): _FOR_PERSONS,
    **{Option(flags, str, default): _FOR_PERSONS for flags, default in {
        "--taxi.vclasses --device.taxi.vclasses": "taxi", "--persontrip.walkfactor": "0.75",
        "--persontrip.walk-opposite-factor": "1", "--persontrip.transfer.car-walk": "parkingAreas",
        "--persontrip.transfer.taxi-walk": "", "--persontrip.transfer.walk-taxi": "",
        "--persontrip.taxi.waiting-time": "300",
    }.items()},
}  # fmt: skip
ALL = (*INPUT, *ROUTING, *NO_EFFECT, *NOTED, *REFUSED)
_BY_FLAG = {flag.lstrip("-"): option for option in ALL for flag in option.flags.split()}
_NOTES = {option.name: note for option, note in NOTED.items()}
NETWORK = ("configuration-file", "net-file", "additional-files", "lost-time", "green-margin")
# sumo's options that decide which vehicles there are, each with the one of ours that it sets.
_FROM_PROJECT = {
    name: name
    for name in (
        "net-file",
        "route-files",
        "additional-files",
        "begin",
        "end",
        "scale",
        "scale-suffix",
        "junction-taz",
        "mapmatch.distance",
    )
} | {"ignore-route-errors": "ignore-errors"}
STREAMS = {name: f"/dev/{name.lower()}" for name in ("stdout", "STDOUT", "stderr", "STDERR")}
_NOT_FILES = ("", "NUL", "nul", *STREAMS)


class _Record(Action):
    """Keeps what was given as text too, for --save-configuration."""

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, text: Any, flag: str | None = None
    ) -> None:
        option, given = _BY_FLAG[str(flag).lstrip("-")], vars(namespace).setdefault("given", {})
        if option.parse is values.file_list and option.name in given:
            text = f"{given[option.name]},{text}"
        given[option.name] = text


def named(*names: str) -> tuple[Option, ...]:
    return tuple(_BY_FLAG[name] for name in names)


def add_options(parser: ArgumentParser, title: str, options: tuple[Option, ...]) -> None:
    group = parser.add_argument_group(title) if title else parser
    for option in options:
        # SUMO's switches may be followed by their value.
        shape: dict[str, Any] = {"nargs": "?", "const": "true"} if option.metavar == "BOOL" else {}
        group.add_argument(
            *option.flags.split(), action=_Record, default=SUPPRESS, metavar=option.metavar,
            help=_(option.help) if option.help else SUPPRESS, **shape,
        )  # fmt: skip


def split_switches(argv: list[str]) -> list[str]:
    """SUMO reads `-vW` as `-v -W`, and `-vc FILE` as `-v -c FILE`."""
    words: list[str] = []
    for k, word in enumerate(argv):
        if word == "--":
            return words + argv[k:]
        joined = re.fullmatch(r"-([vWH]+)([a-zA-Z](?:=.*)?)", word)
        words += [f"-{flag}" for flag in (*joined[1], joined[2])] if joined else [word]
    return words


def resolved(given: dict[str, str]) -> Namespace:
    """A value for every option: from the command line, or the configuration, or by default."""
    given = {name: on_command_line(_BY_FLAG[name], text) for name, text in given.items()}
    notes: list[str] = []
    sumo, is_scaled_by_project = settings.SumoSettings(), False
    if path := given.get("configuration-file"):
        sumo, configured = _configured(path, notes)
        is_scaled_by_project = sumo.stops_at_end and not _is_same(configured.get("scale", 1), 1)
        given = configured | given
    found = Namespace(
        given=given, notes=notes, sumo=sumo, is_scaled_by_project=is_scaled_by_project
    )
    vars(found).update({option.key: option.default for option in ALL})
    for name, text in given.items():
        option = _BY_FLAG[name]
        try:
            value = option.parse(STREAMS.get(text, text) if option.metavar == "FILE" else text)
        except ArgumentTypeError as error:
            raise SignalcabError(f"--{name}: {error}") from None
        setattr(found, option.key, value)
        if option in REFUSED and not _is_same(value, option.default):
            raise SignalcabError(
                f"--{name} is an option of duarouter that signalcab does not honour; remove it"
            )
        if name in _NOTES and not _is_same(value, option.default):
            notes.append(f"--{name} {_NOTES[name]}")
    return found


def to_save(options: Namespace) -> dict[str, str]:
    """The options given, with paths that hold wherever the saved file lies."""
    folder = os.path.dirname(os.path.abspath(options.save_configuration))
    is_relative = options.save_configuration_relative or folder == os.getcwd()

    def moved(path: str) -> str:
        if is_relative:
            with suppress(ValueError):  # On Windows, no relative path leads to another drive.
                return os.path.relpath(path, folder)
        return os.path.abspath(path)

    kept = {k: v for k, v in options.given.items() if not k.startswith(("configuration", "save-"))}
    return {name: _with_paths(_BY_FLAG[name], text, moved) for name, text in kept.items()}


def _configured(path: str, notes: list[str]) -> tuple[settings.SumoSettings, dict[str, str]]:
    """What a project says of the simulation, and the options that we take from the file."""
    from signalcab.sumo import api

    configuration = api.read_configuration(path)
    if configuration.is_project:
        own = api.project_options(path, configuration)
        try:
            sumo = api.read_settings(own)
        except InputError as error:
            raise InputError(error.message, path) from None
        notes += [locate(api.ignored_note(sumo), path)] * bool(sumo.ignored)
        return sumo, {ours: own[name] for name, ours in _FROM_PROJECT.items() if name in own}
    given = {}
    for name, text, line in configuration.options:
        if name not in _BY_FLAG:
            raise InputError(f"duarouter has no option {excerpt(name)}", path, line)
        if text:
            option = _BY_FLAG[name]
            given[option.name] = _with_paths(
                option, api.with_variables(text), partial(api.beside, path)
            )
    return settings.SumoSettings(), given


def on_command_line(option: Option, text: str) -> str:
    from signalcab.sumo import api

    def found(path: str) -> str:
        return api.unquoted(path) if os.path.exists(api.unquoted(path)) else path

    return _with_paths(option, api.with_variables(text), found)


def _with_paths(option: Option, text: str, change: Callable[[str], str]) -> str:
    if option.metavar == "FILES":
        return ",".join(map(change, values.file_list(text)))
    return change(text) if option.metavar == "FILE" and text not in _NOT_FILES else text


def _is_same(value: object, default: object) -> bool:
    try:
        return value == default or float(str(value)) == float(str(default))
    except ValueError:
        return False
