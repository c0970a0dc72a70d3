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
    raise NotImplementedError


def rings_of(program: Program) -> list[list[RingPhase]]:
    raise NotImplementedError
