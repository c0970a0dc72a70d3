"""Reads signal programs, and works out which of them run."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import values
from signalcab.sumo.formats.nema import nema_stages
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.formats.xmltext import write_document, xml
from signalcab.sumo.model.settings import MAX_PHASES, MAX_SECONDS, TICKS_PER_SECOND
from signalcab.sumo.model.signals import CLOSED, OPEN, Phase, Program, Signal

_FOR_EVER = 2**50
_CONDITIONS = ("earliestEnd", "latestEnd", "earlyTarget", "finalTarget")


class Programs:
    """As in sumo, the program loaded last runs, unless a WAUT says otherwise."""

    def __init__(self, begin: int | None, warn: Callable[[str], None]) -> None:
        self.running: dict[str, Program] = {}
        self.loaded: dict[tuple[str, str], Program] = {}
        self._sources: dict[Program, Element] = {}
        self._start_programs: dict[str, str] = {}  # Of each WAUT.
        self._begin = begin
        self._warn = warn

    def read_logic(self, element: Element) -> None:
        attributes = element.attributes
        light, name = values.text(attributes, "id"), attributes.get("programID", "")
        if attributes.get("offset") != "begin":
            offset = values.ticks(attributes, "offset", 0, -MAX_SECONDS)
        elif self._begin is not None:
            offset = self._begin
        else:
            self._begin = offset = 0
            message = "offset='begin' is taken as 0; if sumo begins later, give us the same --begin"
            self._warn(locate(message, element.file, element.line))
        phases = _phases(element.find_all("phase"))
        kind = attributes.get("type", "static")
        known = self.loaded.get((light, name))
        if known and phases:
            raise InputError(f"programID {excerpt(name)} exists already; sumo needs a new one")
        if known:  # Without phases it only moves the offset.
            known.offset = offset
        elif phases or "off" in (name, kind) or kind.startswith("rail"):
            program = Program([] if "off" in (name, kind) else phases, offset, kind, light, name)
            if program.is_adaptive and program.phases:
                _read_control(element, program)
            self._sources[program] = Element(element.tag, {"id": light}, element.file, element.line)
            self.running[light] = self.loaded[light, name] = program
        else:
            raise InputError(
                f"expected phases, or the programID of a loaded program, found {excerpt(name)}"
            )

    def read_waut(self, element: Element) -> None:
        attributes = element.attributes
        name, program = values.text(attributes, "id"), values.text(attributes, "startProg")
        reference = values.ticks(attributes, "refTime", 0, -MAX_SECONDS)
        switches = sorted(
            (
                reference + values.ticks(switch.attributes, "time"),
                values.text(switch.attributes, "to"),
            )
            for switch in element.find_all("wautSwitch")
        )
        past = [to for time, to in switches if time <= (self._begin or 0)]
        self._start_programs[name] = past[-1] if past else program
        if len(past) < len(switches):
            message = f"WAUT {excerpt(name)}: later switches are ignored; its first program stays"
            self._warn(locate(message, element.file, element.line))

    def read_waut_junction(self, element: Element) -> None:
        waut, light = (values.text(element.attributes, name) for name in ("wautID", "junctionID"))
        if waut not in self._start_programs:
            raise InputError(f"unknown WAUT {excerpt(waut)}")
        name = self._start_programs[waut]
        if name != "off" and (light, name) not in self.loaded:
            raise InputError(f"traffic light {excerpt(light)} has no program {excerpt(name)}")
        self.running[light] = self.loaded.get((light, name), Program([], 0, "off"))

    def signal(self, light: str, link_index: int) -> tuple[Signal, str] | None:
        """With its usual letter."""
        program = self.running[light]
        if link_index < 0 or not program.phases:
            return None
        try:
            return program.signals[link_index]
        except IndexError:
            message = f"state: expected a letter for link {link_index}, found too few"
            raise self._sources[program].blame(InputError(message)) from None


def write_programs(path: str, programs: Iterable[Program]) -> None:
    """As an additional file. sumo runs the program that it loads last."""

    def text(program: Program) -> str:
        phases = [
            Element("phase", {**dict(phase.given), "duration": _seconds(phase.duration)})
            for phase in program.phases
        ]
        attributes = {"id": program.light, "type": "static", "programID": program.name}
        return xml(
            Element("tlLogic", attributes | {"offset": _seconds(program.offset)}, children=phases)
        )

    write_document(path, Element("additional", {}), map(text, programs))


def _seconds(ticks: int) -> str:
    return values.format_ticks(ticks).removesuffix(".00")


def _read_control(element: Element, program: Program) -> None:
    settings = {
        param.attributes.get("key", ""): param.attributes.get("value", "")
        for param in element.find_all("param")
    }
    with suppress(InputError):  # sumo, too, goes on with its defaults.
        program.max_gap = values.ticks(settings, "max-gap", program.max_gap)
        program.detector_gap = values.number(settings, "detector-gap", program.detector_gap)
    found = {f"<{child.tag}>" for child in element.children if child.tag not in ("phase", "param")}
    found |= {
        name for phase in element.children for name in _CONDITIONS if name in phase.attributes
    }
    if program.kind == "NEMA":
        program.phases, program.max_gap = nema_stages(element, settings) or (
            program.phases,
            program.max_gap,
        )
        found.add("NEMA rings, which we switch together")
    elif program.kind not in ("actuated", "delay_based"):
        found.add(f"type {program.kind}")
    program.unmodelled = tuple(sorted(found))


def _phases(elements: list[Element]) -> list[Phase]:
    if len(elements) > MAX_PHASES:
        raise InputError(f"expected at most {MAX_PHASES} phases, found {len(elements)}")
    phases = []
    for index, element in enumerate(elements):
        try:
            phases.append(_phase(element, index, len(elements)))
        except InputError as error:
            raise element.blame(error) from None
    return phases


def _phase(element: Element, index: int, count: int) -> Phase:
    attributes = element.attributes
    duration = values.ticks(attributes, "duration")
    if not duration:
        raise values.unexpected(attributes, "duration", "more than 0")
    state = values.text(attributes, "state")
    if state.strip(OPEN + CLOSED):
        raise values.unexpected(attributes, "state", f"only the letters {OPEN}{CLOSED}")
    choices = [
        values.whole({"next": word}, "next", -1, count - 1)
        for word in attributes.get("next", "").split()
    ]
    choices = [choice for choice in choices if choice >= 0] or [(index + 1) % count]
    shortest = values.ticks(attributes, "minDur", -1, least=-1)
    longest = values.ticks(attributes, "maxDur", -1, least=-1)
    return Phase(
        duration,
        max(shortest, TICKS_PER_SECOND) if shortest >= 0 else duration,  # sumo shows it for a step.
        longest if longest > 0 else _FOR_EVER if shortest >= 0 else duration,
        state,
        choices[0],  # A static program takes the first.
        tuple(choices) if len(choices) > 1 else (),
        tuple(attributes.items()),
    )
