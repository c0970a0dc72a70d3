# cython: infer_types=True
"""The programs of one run as arrays, which the run does not change. `rows` describes them."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from itertools import chain
from operator import attrgetter

from signalcab.sumo.simulation.state.layout import firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.signals.rows import ProgramRow


class Tables:
    """Phases and detectors are numbered through all programs. Where items have several of
    something, item `k` has `first_x[k]` up to `first_x[k + 1]`."""

    def __init__(self, rows: list[ProgramRow]) -> None:
        self.rows, self.count = rows, len(rows)
        self.kinds = _column("b", "kind", rows)
        self.lights = _column("i", "light.number", rows)
        self.offsets = _column("q", "program.offset", rows)
        self.cycles = _column("q", "cycle", rows)
        self.is_coordinated = _column("b", "is_coordinated", rows)
        self.first_phases = firsts(map(attrgetter("phases"), rows))
        self.first_detectors = firsts(map(attrgetter("detectors"), rows))
        self.link_counts = array("i", [len(row.light.links) for row in rows])
        phases = [*chain.from_iterable(map(attrgetter("phases"), rows))]
        # For each phase, the first phase and the first detector of its program.
        self.bases = bases = [
            (self.first_phases[k], self.first_detectors[k])
            for k in range(len(rows))
            for _ in rows[k].phases
        ]
        self.phase_rows = phases
        self.shortest = _column("q", "shortest", phases)
        self.longest = _column("q", "longest", phases)
        self.earliest_ends = _column("q", "earliest_end", phases)
        self.latest_ends = _column("q", "latest_end", phases)
        self.is_green = _column("b", "is_green", phases)
        self.following = array("i", [bases[k][0] + phases[k].following for k in range(len(phases))])
        self.first_rules = firsts(map(attrgetter("rules"), phases))
        self.first_served = firsts(map(attrgetter("detectors"), phases))
        self.served = array(
            "i",
            [
                number + bases[k][1] if number >= 0 else number - bases[k][1]
                for k in range(len(phases))
                for number in phases[k].detectors
            ],
        )


def _column(code: str, name: str, rows: Iterable[object]) -> array[int]:
    return array(code, map(attrgetter(name), rows))
