"""Every option of duarouter, and what we do with it; and our own for SUMO input."""

import os
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from signalcab.cli import values
from signalcab.errors import InputError, SignalcabError, excerpt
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


_TRIM = values.seconds(0, settings.MAX_GREEN_TRIM)
_METRES, _THREADS = values.seconds(0, 1e6), values.whole(0, settings.MAX_THREADS)
DEFAULTED = ("departLane", "departPos", "departSpeed", "arrivalLane", "arrivalPos", "arrivalSpeed")

# These shape the routes, so `explain` and `draw` take them too.
INPUT = (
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
    _switch("--with-taz", N_("prefer a trip's districts to its edges")),
    _switch("--junction-taz", N_("let every junction be a district")),
    Option("--mapmatch.distance", _METRES, 100, N_("from a point to its edge (default: 100)"), "M"),
    _switch("--repair", N_("fill the gaps in given routes")),
    _switch("--remove-loops", N_("cut out loops, and turning back at either end")),
    Option("--routing-threads", _THREADS, None, N_("default: one for each core"), "N"),
)
ROUTING = (
    _file("--configuration-file -c --configuration", "read options; its paths are relative to it"),
    _file("--save-configuration -C --save-config", "write the options given, and stop"),
    _switch("--save-configuration.relative --save-config.relative", "with relative paths"),
    _file("--output-file -o --output", "the routes; packed if the name ends in .gz"),
    _file("--edgedata-output", "the load and delay of each edge, for sumo-gui"),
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
        "--scale-suffix", "--phemlight-path", "--phemlight-year", "--phemlight-temperature",
        "--output.column-header", "--output.column-separator", "--railway.max-train-length",
    )),
)  # fmt: skip
# They would change the routes or the files. Each may be given only with duarouter's default.
REFUSED = (
    *map(_switch, (
        "--keep-vtype-distributions", "--named-routes", "--no-internal-links", "--randomize-flows",
        "--repair.from", "--repair.to", "--mapmatch.junctions", "--mapmatch.taz",
        "--ptline-routing", "--persontrip.ride-public-line",
    )),
    *(Option(flags, str, default) for flags, default in {
        "--weight-files -w --weights": "", "--lane-weight-files": "",
        "--weight-attribute -x --measure": "traveltime", "--weights.minor-penalty": "1.5",
        "--weights.tls-penalty": "0", "--weights.turnaround-penalty": "5",
        "--weights.reversal-penalty": "60", "--weights.random-factor": "1",
        "--weights.priority-factor": "0", "--restriction-params": "", "--scale": "1",
        "--keep-route-probability": "0", "--max-traveltime": "-1",
        "--repair.max-detour-factor": "10",
        "--taxi.vclasses --device.taxi.vclasses": "taxi", "--persontrip.walkfactor": "0.75",
        "--persontrip.walk-opposite-factor": "1", "--persontrip.transfer.car-walk": "parkingAreas",
        "--persontrip.transfer.taxi-walk": "", "--persontrip.transfer.walk-taxi": "",
        "--persontrip.taxi.waiting-time": "300", "--output-prefix": "", "--output-suffix": "",
        "--output.compression": "", "--output.format": "xml", "--intermodal-network-output": "",
        "--intermodal-weight-output": "", "--astar.save-landmark-distances": "",
        "--save-template": "", "--save-schema": "",
    }.items()),
)  # fmt: skip
ALL = (*INPUT, *ROUTING, *NO_EFFECT, *REFUSED)
_BY_FLAG = {flag.lstrip("-"): option for option in ALL for flag in option.flags.split()}
NETWORK = ("net-file", "additional-files", "lost-time", "green-margin")
_NOT_FILES = ("", "NUL", "nul")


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


def resolved(given: dict[str, str]) -> Namespace:
    """A value for every option: from the command line, or the configuration, or by default."""
    given = (
        _configured(given["configuration-file"]) | given if "configuration-file" in given else given
    )
    found = Namespace(given=given, **{option.key: option.default for option in ALL})
    for name, text in given.items():
        option = _BY_FLAG[name]
        try:
            setattr(found, option.key, value := option.parse(text))
        except ArgumentTypeError as error:
            raise SignalcabError(f"--{name}: {error}") from None
        if option in REFUSED and not _is_same(value, option.default):
            raise SignalcabError(
                f"--{name} is an option of duarouter that signalcab does not honour; remove it"
            )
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


def _configured(path: str) -> dict[str, str]:
    from signalcab.sumo.api import read_configuration

    given = {}
    for name, text, line in read_configuration(path):
        if name not in _BY_FLAG:
            raise InputError(f"duarouter has no option {excerpt(name)}", path, line)
        if text:
            option = _BY_FLAG[name]
            given[option.name] = _with_paths(
                option, text, lambda file: os.path.join(os.path.dirname(path), file)
            )
    return given


def _with_paths(option: Option, text: str, change: Callable[[str], str]) -> str:
    if option.metavar == "FILES":
        return ",".join(map(change, values.file_list(text)))
    return change(text) if option.metavar == "FILE" and text not in _NOT_FILES else text


def _is_same(value: object, default: object) -> bool:
    try:
        return value == default or float(str(value)) == float(str(default))
    except ValueError:
        return False
