"""Reads and writes signal programs, and works out which of them run."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from signalcab.errors import InputError, excerpt, locate
from signalcab.sumo.formats import values
from signalcab.sumo.formats.nema import nema_stages
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.formats.xmltext import write_document, xml
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import MAX_PHASES, MAX_SECONDS, TICKS_PER_SECOND
from signalcab.sumo.model.signals import CLOSED, OPEN, Phase, Program, Waut

_FOR_EVER = 2**50
_CONDITIONS = ("earlyTarget", "finalTarget")
# The parameters that hold a number, each with the least. A name may be followed by a lane or link.
_NUMBERS = {
    **dict.fromkeys(("max-gap", "detector-gap", "inactive-threshold", "minTimeloss"), 0),
    **dict.fromkeys(("detector-length", "detector-length-leftTurnLane"), 0),
    **dict.fromkeys(("linkMinDur", "linkMaxDur", "crossPhaseSwitching"), 0),
    **dict.fromkeys(("jam-threshold", "detectorRange"), -1),
    **dict.fromkeys(("passing-time", "cycleTime", "cycle-length", "total-cycle-length"), 0.001),
}
# A level crossing is open, yellow, closed and opening in turn. The seconds are measured in sumo;
# the first and the third are the least.
_LEVEL_CROSSING = ((5, "G"), (5, "y"), (1, "r"), (3, "u"))


class ProgramsReader:
    """Fills in `roads`. As in sumo, the program loaded last runs, unless a WAUT says otherwise."""

    def __init__(self, roads: Roads, begin: int | None, warn: Callable[[str], None]) -> None:
        self._roads = roads
        self._sources: dict[str, Element] = {}  # Of each light's last program.
        self._wauts: dict[str, tuple[str, Waut]] = {}  # Each with the program at the begin.
        self._begin = begin
        self._warn = warn

    def read_logic(self, element: Element) -> None:
        attributes, roads = element.attributes, self._roads
        light, name = values.text(attributes, "id"), attributes.get("programID", "")
        offset, phases = self._offset(element), _phases(element.find_all("phase"))
        kind = attributes.get("type", "static")
        known = roads.programs.get((light, name))
        if known and phases:
            raise InputError(f"programID {excerpt(name)} exists already; sumo needs a new one")
        if known:  # Without phases it only moves the offset.
            program = replace(known, offset=offset)
        elif phases or "off" in (name, kind) or kind.startswith("rail"):
            program = Program([] if "off" in (name, kind) else phases, offset, kind, light, name)
            if program.is_adaptive and program.phases:
                program = _with_control(element, program, self._begin or 0)
            self._sources[light] = Element(element.tag, {"id": light}, element.file, element.line)
        else:
            raise InputError(
                f"expected phases, or the programID of a loaded program, found {excerpt(name)}"
            )
        if not known or roads.running[light] is known:
            roads.running[light] = program
        roads.programs[light, name] = program

    def add_level_crossing(self, light: str, links: int) -> None:
        phases = [
            Phase(ticks, ticks, ticks, letter * links, (k + 1) % len(_LEVEL_CROSSING))
            for k, (seconds, letter) in enumerate(_LEVEL_CROSSING)
            for ticks in [seconds * TICKS_PER_SECOND]
        ]
        self._roads.running[light] = Program(phases, 0, "rail_crossing", light)

    def read_waut(self, element: Element) -> None:
        attributes, begin = element.attributes, self._begin or 0
        name, program = values.text(attributes, "id"), values.text(attributes, "startProg")
        reference = values.ticks(attributes, "refTime", 0, -MAX_SECONDS)
        period = values.ticks(attributes, "period", 0)
        switches = sorted(
            (time % period if period else time, values.text(switch.attributes, "to"))
            for switch in element.find_all("wautSwitch")
            for time in [reference + values.ticks(switch.attributes, "time")]
        )
        past = [to for time, to in switches if time <= begin]
        self._wauts[name] = past[-1] if past else program, Waut((*switches,), period)

    def read_waut_junction(self, element: Element) -> None:
        name, light = (values.text(element.attributes, name) for name in ("wautID", "junctionID"))
        if name not in self._wauts:
            raise InputError(f"unknown WAUT {excerpt(name)}")
        (first, waut), roads = self._wauts[name], self._roads
        for program in (first, *(to for _time, to in waut.switches)):
            if program == "off":
                roads.programs.setdefault((light, program), Program([], 0, "off", light, program))
            elif (light, program) not in roads.programs:
                raise InputError(
                    f"traffic light {excerpt(light)} has no program {excerpt(program)}"
                )
        roads.running[light] = roads.programs[light, first]
        if next(waut.times(self._begin or 0), None):
            roads.wauts[light] = waut
            if element.attributes.get("procedure", "") in ("GSP", "Stretch"):
                roads.unmodelled.add("a WAUT's procedure")
                message = "we switch programs at once, whatever the WAUT's procedure"
                self._warn(locate(message, element.file, element.line))

    def check_links(self, light: str, link: int) -> None:
        """Every program that the light may run needs a letter for that link."""
        roads = self._roads
        later = roads.wauts[light].switches if light in roads.wauts else ()
        for program in (roads.running[light], *(roads.programs[light, to] for _, to in later)):
            if program.phases and link >= len(program.signals):
                error = InputError(f"state: expected a letter for link {link}, found too few")
                raise self._sources.get(light, Element("tlLogic", {"id": light})).blame(error)

    def _offset(self, element: Element) -> int:
        if element.attributes.get("offset") != "begin":
            return values.ticks(element.attributes, "offset", 0, -MAX_SECONDS)
        if self._begin is None:
            self._begin = 0
            message = "offset='begin' is taken as 0; if sumo begins later, give us the same --begin"
            self._warn(locate(message, element.file, element.line))
        return self._begin


def phase_attributes(program: Program) -> Iterator[dict[str, str]]:
    for index, phase in enumerate(program.phases):
        attributes = {
            **dict(phase.given),
            "duration": _seconds(phase.duration),
            "state": phase.state,
        }
        if program.kind in ("actuated", "delay_based"):
            for name in ("minDur", "maxDur", "earliestEnd", "latestEnd", "next"):
                attributes.pop(name, None)
            if phase.is_actuated:
                attributes["minDur"] = _seconds(phase.shortest)
            if phase.is_actuated and phase.longest < _FOR_EVER:
                attributes["maxDur"] = _seconds(phase.longest)
            ends = (("earliestEnd", phase.earliest_end), ("latestEnd", phase.latest_end))
            attributes |= {name: _seconds(time) for name, time in ends if time >= 0}
            if phase.choices or phase.following != (index + 1) % len(program.phases):
                attributes["next"] = " ".join(map(str, phase.choices or [phase.following]))
        yield attributes


def logic_element(
    head: Mapping[str, object], parameters: Mapping[str, object], phases: Iterable[dict[str, str]]
) -> Element:
    children = [Element("param", {"key": k, "value": str(v)}) for k, v in parameters.items()]
    children += [Element("phase", attributes) for attributes in phases]
    return Element("tlLogic", {name: str(value) for name, value in head.items()}, children=children)


def program_element(program: Program) -> Element:
    head = {"id": program.light, "type": program.kind, "programID": program.name}
    return logic_element(
        head | {"offset": _seconds(program.offset)}, program.parameters, phase_attributes(program)
    )


def write_programs(path: str, programs: Iterable[Program]) -> None:
    """As an additional file. sumo runs the program that it loads last."""
    write_document(path, Element("additional", {}), map(xml, map(program_element, programs)))


def _seconds(ticks: int) -> str:
    return "-" * (ticks < 0) + values.format_ticks(abs(ticks)).removesuffix(".00")


def _with_control(element: Element, program: Program, begin: int) -> Program:
    """With the parameters of its controller."""
    parameters = {
        param.attributes.get("key", ""): param.attributes.get("value", "")
        for param in element.find_all("param")
    }
    for key in parameters:
        if (least := _NUMBERS.get(key.partition(":")[0])) is not None:
            parameters[key] = parameters[key].strip()
            if ":" in parameters[key]:  # A time as H:M:S.
                parameters[key] = _seconds(values.ticks(parameters, key))
            values.number(parameters, key, least=least, most=MAX_SECONDS / 1000)
    found = {f"<{child.tag}>" for child in element.children if child.tag not in ("phase", "param")}
    found |= {name for phase in program.phases for name, _ in phase.given if name in _CONDITIONS}
    if program.kind not in ("actuated", "delay_based", "NEMA"):
        found.add(f"type {program.kind}")
    program = replace(program, parameters=parameters, unmodelled=(*sorted(found),))
    if program.kind == "NEMA":
        return replace(program, stages=nema_stages(program))
    is_fixed = not any(phase.is_actuated or phase.choices for phase in program.phases)
    has_link_times = any(key.startswith("linkMinDur") for key in parameters)
    if program.kind == "actuated" and is_fixed and not (found or has_link_times):
        return _as_fixed_time(program, begin)
    return program


def _as_fixed_time(program: Program, begin: int) -> Program:
    """The static program that switches when an actuated one with nothing to decide does.

    In sumo the offset of such a program only picks the first phase, which then runs in full from
    the begin. A phase lasts its `minDur`, even if its `duration` differs.
    """
    first, _ = program.position(begin)
    phases = [phase._replace(duration=phase.shortest) for phase in program.phases]
    fixed = replace(program, phases=phases, kind="static")
    starts = fixed.starts()
    return replace(fixed, offset=(begin - starts[first]) % starts[-1])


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


def _successors(attributes: Attributes, count: int) -> list[int]:
    """The phases that `next` names. An empty one and -1 name none."""
    words = [word for word in attributes.get("next", "").split() if word != "-1"]
    return [values.whole({"next": word}, "next", most=count - 1) for word in words]


def _phase(element: Element, index: int, count: int) -> Phase:
    attributes = element.attributes
    duration = values.ticks(attributes, "duration")
    if not duration:
        raise values.unexpected(attributes, "duration", "more than 0")
    state = values.text(attributes, "state")
    if state.strip(OPEN + CLOSED):
        raise values.unexpected(attributes, "state", f"only the letters {OPEN}{CLOSED}")
    choices = _successors(attributes, count) or [(index + 1) % count]
    shortest = values.ticks(attributes, "minDur", -1, least=-1)
    longest = values.ticks(attributes, "maxDur", -1, least=-1)
    return Phase(
        duration,
        shortest if shortest >= 0 else duration,
        longest if longest > 0 else _FOR_EVER if shortest >= 0 else duration,
        state,
        choices[0],  # A static program takes the first.
        tuple(choices) if len(choices) > 1 else (),
        tuple(attributes.items()),
        *(
            max(values.ticks(attributes, name, -1, least=-1), -1)
            for name in ("earliestEnd", "latestEnd")
        ),
    )
