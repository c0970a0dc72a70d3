"""The two rings of a NEMA program."""

from typing import NamedTuple

from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Phase, Program


class RingPhase(NamedTuple):
    number: int
    side: int  # Of the barrier, 0 or 1.
    phase: Phase

    def ticks(self, name: str, default: float = 0) -> int:
        """Its `yellow`, `red` or `vehext`."""
        return round(TICKS_PER_SECOND * float(dict(self.phase.given).get(name, default)))


def phase_numbers(program: Program, name: str, default: str = "") -> list[int]:
    """As in sumo, each digit of the parameter is one."""
    return [int(digit) for digit in program.parameters.get(name, default) if digit in "0123456789"]


def rings_of(program: Program) -> list[list[RingPhase]]:
    named = {dict(phase.given).get("name"): phase for phase in program.phases}
    return [
        [
            RingPhase(number, min(place // 2, 1), named[str(number)])
            for place, number in enumerate(phase_numbers(program, ring))
            if number and str(number) in named
        ]
        for ring in ("ring1", "ring2")
    ]
