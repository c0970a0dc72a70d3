# cython: infer_types=True
"""Traffic lights as they run. Each catches up with the clock only when it is looked at."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.tables import LightTables

_MAX_GAP = 3000  # An adaptive green lasts while vehicles follow this closely: sumo's max-gap.


class Signals:
    """Times are ticks, and never go back."""

    def __init__(self, tables: LightTables) -> None:
        self._first_phases = tables.first_phases
        self._steady_times = tables.steady_times
        self._cycles = tables.cycles
        self._shortest = tables.shortest
        self._longest = tables.longest
        self._following = tables.following
        self._shows = tables.shows
        self._phases = tables.start_phases[:]
        self._began = tables.start_times[:]
        starts = zip(tables.start_times, tables.first_phases, tables.start_phases, strict=True)
        self._ends = array(
            "q", [time + tables.shortest[first + phase] for time, first, phase in starts]
        )
        self._called = array("q", [-(2**60)]) * len(tables.cycles)

    def show(self, controller: cython.int, place: cython.int, now: cython.longlong) -> cython.int:
        if self._ends[controller] <= now:
            self._advance(controller, now)
        return self._shows[place + self._phases[controller]]

    def detect(self, controller: cython.int, now: cython.longlong) -> None:
        self._called[controller] = now

    def began(self, controller: cython.int) -> cython.longlong:
        return self._began[controller]

    def _advance(self, controller: cython.int, now: cython.longlong) -> None:
        first = self._first_phases[controller]
        while self._ends[controller] <= now:
            end = self._ends[controller]
            phase = self._phases[controller]
            latest = self._began[controller] + self._longest[first + phase]
            wanted = min(self._called[controller] + _MAX_GAP, latest)
            if end < wanted:
                self._ends[controller] = wanted
                continue
            if end >= self._steady_times[controller]:  # Skip the whole cycles that nobody saw.
                end += (now - end) // self._cycles[controller] * self._cycles[controller]
            phase = self._phases[controller] = self._following[first + phase]
            self._began[controller] = end
            self._ends[controller] = end + self._shortest[first + phase]
