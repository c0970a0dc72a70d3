"""Signal programs as callers see them. Times are seconds."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats.programs import logic_element, phase_attributes
from signalcab.sumo.formats.scenery import Scenery, extended
from signalcab.sumo.model.signals import Program

_ATTRIBUTES = ("duration", "state", "minDur", "maxDur")


class SignalPhase(NamedTuple):
    """`attributes` are any others of SUMO's <phase>, such as `next`, as pairs of name and text."""

    duration: float
    state: str
    min_duration: float | None = None
    max_duration: float | None = None
    attributes: tuple[tuple[str, str], ...] = ()


class SignalProgram(NamedTuple):
    """SUMO's <tlLogic> for the traffic light of that id. `parameters` are pairs of key and text."""

    light: str
    phases: tuple[SignalPhase, ...]
    kind: str = "static"
    offset: float = 0
    parameters: tuple[tuple[str, str], ...] = ()


def shown(program: Program) -> SignalProgram:
    def phase(given: dict[str, str], duration: int, bounds: tuple[int, int]) -> SignalPhase:
        least, most = (
            ticks / 1000 if name in given else None
            for name, ticks in zip(_ATTRIBUTES[2:], bounds, strict=True)
        )
        others = tuple((name, text) for name, text in given.items() if name not in _ATTRIBUTES)
        return SignalPhase(duration / 1000, given["state"], least, most, others)

    phases = (
        phase(given, own.duration, (own.shortest, own.longest))
        for given, own in zip(phase_attributes(program), program.phases, strict=True)
    )
    return SignalProgram(
        program.light,
        (*phases,),
        program.kind,
        program.offset / 1000,
        (*program.parameters.items(),),
    )


def with_signal_programs(
    scenery: Scenery, programs: Iterable[SignalProgram], note: Callable[[str], None]
) -> Scenery:
    name, elements = scenery.roads.unused_program_id("changed"), []
    for program in programs:
        if not isinstance(program, SignalProgram):
            raise InputError(f"programs: expected a SignalProgram, found {excerpt(program)}")
        phases = [
            {
                key: str(value)
                for key, value in zip(_ATTRIBUTES, phase, strict=False)
                if value is not None
            }
            | dict(phase.attributes)
            for phase in program.phases
        ]
        head = {
            "id": program.light,
            "type": program.kind,
            "programID": name,
            "offset": program.offset,
        }
        elements.append(logic_element(head, dict(program.parameters), phases))
    return extended(scenery, (), elements, note)
