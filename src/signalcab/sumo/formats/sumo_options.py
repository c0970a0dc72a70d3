"""sumo's options, by name and as text: which we take, and which change traffic behind our backs."""

import re
from collections.abc import Mapping

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.configuration import Configuration, beside, with_variables
from signalcab.sumo.model.settings import (
    FALSE_WORDS,
    MAX_SCALE,
    NEVER,
    TICKS_PER_SECOND,
    TRUE_WORDS,
    Options,
    Rerouting,
    SumoSettings,
)

FILES = ("net-file", "route-files", "additional-files")
# These decide which vehicles there are. We apply them, so the real sumo must not do so again.
DEMAND = ("begin", "end", "scale", "scale-suffix", "junction-taz", "mapmatch.distance")
_SYNONYMS = {
    "net": "net-file", "n": "net-file", "routes": "route-files", "r": "route-files",
    "additional": "additional-files", "a": "additional-files", "b": "begin", "e": "end",
    "srand": "seed", "tripinfo": "tripinfo-output", "summary": "summary-output",
    "statistics-output": "statistic-output",
}  # fmt: skip
_HONOURED = re.compile(
    r"step-length|time-to-(teleport|impatience)|max-depart-delay|ignore-junction-blocker"
    r"|tls\.(all-off|actuated\.(jam-threshold|detector-length)|delay_based\.detector-range)"
    r"|device\.rerouting\.(probability|deterministic|explicit|(pre-)?period|adaptation-.*)"
).fullmatch
# These only observe, report or draw.
_HARMLESS = re.compile(
    r".*(output|log|dump|gui|xml-validation|threads|save-|precision|warning|emission|astar).*"
    r"|(person-)?device\.(fcd|tripinfo|vehroute|ssm|btsender|btreceiver|example|battery)\..*"
    r"|verbose|print-options|write-.*|human-readable-time|language|seed|random|route-steps"
    r"|vehroutes|start|quit-on-end|delay|game.*|window-.*|breakpoints|tracker-.*|phemlight.*"
    r"|remote-port|num-clients|disable-textures|osg-view|registry-viewport|routing-algorithm"
    r"|.*show-detectors|.*synchronize|waiting-time-memory|keep-after-arrival|thread-rngs|demo"
    r"|edgedata-files|alternative-net-file|selection-file|ignore-route-errors"
    r"|ignore\.(additional|route)elements"
).fullmatch
# All others change traffic. They are known, so that a misspelt one is refused.
_IGNORED = re.compile(
    r"(person-)?device\..*|pedestrian\..*|meso.*|weights?[.-].*|load-state.*|persontrip\..*"
    r"|(intermodal-)?collision\..*|time-to-teleport\..*|max-num-.*|lanechange\..*|rail.*"
    r"|default\..*|overhead-wire\..*|use-stop-.*|mapmatch\..*|(sloppy|eager|emergency)-insert"
    r"|step-method\.ballistic|extrapolate-departpos|lateral-resolution|no-internal-links"
    r"|ignore-accidents|startup-wait-threshold|insertion-checks|random-depart-offset"
    r"|tls\.yellow\.min-decel|slope-centered|parking\.maneuver|ride\.stop-tolerance"
    r"|replay-rerouting"
).fullmatch
_UNSET = ("-1", *FALSE_WORDS)
_LEAST_STEP, _LONGEST_STEP = 0.01, 10  # Seconds.
_MOST_SAMPLES = 10_000


def project_options(path: str, configuration: Configuration) -> dict[str, str]:
    """Those of a .sumocfg under their usual names, with paths that hold from here."""
    given = {}
    for name, text, _line in configuration.options:
        name, text = usual_name(name), with_variables(text)
        if name in FILES:
            text = ",".join(beside(path, file) for file in file_names(text))
        if text:
            given[name] = text
    return given


def usual_name(name: str) -> str:
    return _SYNONYMS.get(name, name)


def file_names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def is_output(name: str) -> bool:
    """Whether the option names a file that sumo writes."""
    return bool(
        re.fullmatch(
            r".*-(output|dump)|(message-|error-)?log|vehroutes|.*\.file|save-state\.files", name
        )
    )


def check_name(name: str) -> None:
    if not (name in (*FILES, *DEMAND) or _HONOURED(name) or _HARMLESS(name) or _IGNORED(name)):
        raise InputError(f"sumo has no option {excerpt(name)}")


def read_options(given: Mapping[str, str]) -> Options:
    """For a project that is opened by sumo's options alone."""
    text, usual = dict(given), Options()
    end = values.ticks(text, "end", -1, least=-1)
    suffix = text.get("scale-suffix", usual.scale_suffix)
    values.identifier({"id": f"0{suffix}"})
    return Options(
        ignore_errors=_is_on(text, "ignore-route-errors"),
        seed=values.whole(text, "seed", 0, 2**63) if "seed" in text else usual.seed,
        begin=values.ticks(text, "begin", 0),
        end=None if end < 0 else end,
        scale=values.number(text, "scale", usual.scale, most=MAX_SCALE),
        scale_suffix=suffix,
        junction_taz=_is_on(text, "junction-taz"),
        mapmatch_distance=values.number(text, "mapmatch.distance", usual.mapmatch_distance),
        sumo=read_settings(given),
    )


def read_settings(given: Mapping[str, str]) -> SumoSettings:
    text, usual = dict(given), SumoSettings()

    def limit(name: str, default: int, least: int) -> int:
        ticks = values.ticks(text, name, default, least=-(10**9))
        return ticks if ticks >= least else NEVER

    traffic = {k: v for k, v in text.items() if k not in (*FILES, *DEMAND) and not _HARMLESS(k)}
    step_length = values.number(text, "step-length", 1, _LEAST_STEP, _LONGEST_STEP)
    return SumoSettings(
        round(step_length * TICKS_PER_SECOND),
        limit("time-to-teleport", usual.time_to_teleport, 1),
        limit("time-to-impatience", usual.time_to_impatience, 1),
        limit("max-depart-delay", NEVER, 0),
        limit("ignore-junction-blocker", NEVER, 0),
        _is_on(text, "tls.all-off"),
        True,
        values.number(text, "tls.actuated.jam-threshold", usual.jam_threshold, least=-1),
        values.number(text, "tls.actuated.detector-length", usual.detector_length),
        values.number(text, "tls.delay_based.detector-range", usual.detector_range, least=-1),
        _rerouting(text),
        (*traffic.items(),),
        (*(k for k, v in traffic.items() if not _HONOURED(k) and v.lower() not in _UNSET),),
    )


def ignored_note(settings: SumoSettings) -> str:
    return f"these options change sumo's traffic, but not our times: {', '.join(settings.ignored)}"


def _rerouting(text: dict[str, str]) -> Rerouting:
    usual, device = Rerouting(), "device.rerouting."
    weight = values.number(text, f"{device}adaptation-weight", 0, most=1)
    samples = 0 if f"{device}adaptation-weight" in text else usual.samples
    if f"{device}adaptation-steps" in text:
        samples = values.whole(text, f"{device}adaptation-steps", 0, _MOST_SAMPLES)
    return Rerouting(
        max(values.number(text, f"{device}probability", 0, least=-1), 0),
        _is_on(text, f"{device}deterministic"),
        frozenset(text.get(f"{device}explicit", "").replace(",", " ").split()),
        values.ticks(text, f"{device}period", usual.period),
        values.ticks(text, f"{device}pre-period", usual.pre_period),
        values.ticks(text, f"{device}adaptation-interval", usual.interval),
        samples,
        weight,
    )


def _is_on(text: dict[str, str], name: str) -> bool:
    if text.get(name, "false").lower() not in (*TRUE_WORDS, *FALSE_WORDS):
        raise values.unexpected(text, name, "true or false")
    return values.is_true(text, name)
