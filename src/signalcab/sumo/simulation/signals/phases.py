# cython: infer_types=True
"""The phase that each program is in, and the limits that its cycle sets. Times are ticks."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.signals.tables import Tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_ENDLESS = 1 << 60


class Phases:
    def __init__(self, tables: Tables, begin: int) -> None:
        self.tables = tables
        rows, count = tables.rows, len(tables.phase_rows)
        self.rules = array("b", b"".join([phase.rules for phase in tables.phase_rows]))
        self.current = array(
            "i", [tables.first_phases[k] + rows[k].start_phases[0] for k in range(len(rows))]
        )
        # For each phase, when it last began and ended.
        self.began, self.ended = array("q", [begin]) * count, array("q", [-1]) * count
        for k in range(len(rows)):
            self.began[self.current[k]] = rows[k].began
        # For each phase, while there is traffic: how often it ran, and its ticks in all.
        self.is_counting = False
        self.runs, self.totals = array("i", [0]) * count, array("q", [0]) * count
        self.least, self.most = array("q", [_ENDLESS]) * count, array("q", [0]) * count

    def ran(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        return now - self.began[self.current[program]]

    def switch(
        self, program: cython.int, phase: cython.int, now: cython.longlong
    ) -> cython.longlong:
        """Go to that phase, or stay in it. Returns the ticks until it may end."""
        began_before = self.began[phase]
        if phase != self.current[program]:
            self.count_run(self.current[program], self.ran(program, now))
            self.ended[self.current[program]] = self.began[phase] = now
            self.current[program] = phase
        least = self.tables.shortest[phase] - self.ran(program, now)
        return max(least, self.until_earliest_end(program, now, began_before))

    def count_run(self, phase: cython.int, ticks: cython.longlong) -> None:
        if self.is_counting:
            self.runs[phase] += 1
            self.totals[phase] += ticks
            self.least[phase] = min(self.least[phase], ticks)
            self.most[phase] = max(self.most[phase], ticks)

    def time_in_cycle(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """As in sumo, it is negative before the offset."""
        start = self.began[self.tables.first_phases[program]]
        if self.tables.is_coordinated[program]:
            start = self.tables.offsets[program]
        if now < start:
            return -((start - now) % self.tables.cycles[program])
        return (now - start) % self.tables.cycles[program]

    def until_earliest_end(
        self, program: cython.int, now: cython.longlong, began_before: cython.longlong
    ) -> cython.longlong:
        phase = self.current[program]
        earliest = self.tables.earliest_ends[phase]
        if earliest < 0:
            return 0
        latest = self.tables.latest_ends[phase]
        time = self.time_in_cycle(program, now)
        soonest = time + self.tables.shortest[phase] - self.ran(program, now)
        has_run: cython.bint = now - time <= began_before < self.ended[phase]
        if has_run or earliest < latest < soonest:  # It ends once a cycle, and within its window.
            earliest += self.tables.cycles[program]
        elif 0 <= latest < earliest and soonest <= latest:  # Its window began in the last cycle.
            earliest -= self.tables.cycles[program]
        return min(earliest - time, self.tables.longest[phase] - self.ran(program, now))

    def until_latest_end(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        phase = self.current[program]
        latest = self.tables.latest_ends[phase]
        if latest < 0:
            return _ENDLESS
        time = self.time_in_cycle(program, now)
        if latest < self.tables.earliest_ends[phase] and self.ran(program, now) < time:
            return _ENDLESS  # Its window ends in the next cycle.
        if latest == self.tables.cycles[program] and time == 0:
            return 0
        return max(latest - time, 0)
