# cython: infer_types=True
"""sumo's actuated controller. Times are ticks.

A green is extended while vehicles follow each other closely over its induction loops. Where `next`
names several phases, the loops vote for the one that leads to their green.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import GIVE_WAY, PRIORITY
from signalcab.sumo.simulation.parameters import PARAMETERS
from signalcab.sumo.simulation.signals.detectors import Detectors
from signalcab.sumo.simulation.signals.phases import Phases
from signalcab.sumo.simulation.state.layout import firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_PRIORITY, _GIVE_WAY = PRIORITY, GIVE_WAY
_SERVED_VOTES, _CROSSING_VOTES = PARAMETERS.served_votes, PARAMETERS.crossing_votes
_SECOND = 1000


class Actuated:
    def __init__(self, phases: Phases, detectors: Detectors) -> None:
        self.tables, self.phases, self.detectors = phases.tables, phases, detectors
        rows, phase_rows, bases = self.tables.rows, self.tables.phase_rows, self.tables.bases
        gap, patience = PARAMETERS.detector_gap, PARAMETERS.inactive_threshold
        self.detector_gaps = array(
            "d", [1000 * r.program.number("detector-gap", gap) for r in rows]
        )
        self.inactive_thresholds = array(
            "d", [1000 * row.program.number("inactive-threshold", patience) for row in rows]
        )
        # `PhaseRow` and `Choice` describe these.
        numbers = range(len(phase_rows))
        choices = [(bases[k][0], choice) for k in numbers for choice in phase_rows[k].choices]
        self.greens = array("i", [bases[k][0] + phase_rows[k].target for k in numbers])
        self.first_choices = firsts([phase.choices for phase in phase_rows])
        self.choices = array("i", [base + choice.phase for base, choice in choices])
        self.first_targets = firsts([choice.targets for _, choice in choices])
        self.targets = array("i", [base + k for base, choice in choices for k in choice.targets])
        self.served_at = array("q", [0]) * len(detectors.max_gaps)  # Each loop's last green.
        self.first_links = firsts([row.light.links for row in rows])
        self.links = array("i", [link.connection for row in rows for link in row.light.links])
        # For each link of a program that bounds them: its least and most green, and that so far.
        self.first_bounds = firsts([row.link_times for row in rows])
        self.least_greens = array("q", [times[0] for row in rows for times in row.link_times])
        self.most_greens = array("q", [times[1] for row in rows for times in row.link_times])
        self.green_times = array("q", [0]) * len(self.least_greens)
        self.decided_at = array("q", [0]) * len(rows)

    def decide(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """Returns the ticks until it is to be asked again."""
        phase = self.phases.current[program]
        self._time_links(program, now)
        room = min(
            self.tables.longest[phase] - self.phases.ran(program, now),
            self.phases.until_latest_end(program, now),
        )
        may_extend: cython.bint = room > 0 and not self._has_spent_link(program, phase)
        has_choice: cython.bint = self.first_choices[phase] < self.first_choices[phase + 1]
        if has_choice:
            onward = self._chosen(program, now, may_extend, room > 0)
        else:
            extension = self._extension(program, now) if may_extend else 0
            if extension:
                return min(extension, room)
            onward = self.tables.following[phase]
        owed = self._owed_to_links(program, self.greens[onward])
        if owed > 0:
            return _SECOND if has_choice else owed
        if self.tables.is_green[onward]:
            for k in range(self.tables.first_served[onward], self.tables.first_served[onward + 1]):
                self.served_at[self.tables.served[k]] = now
        return max(self.phases.switch(program, onward, now), _SECOND if onward == phase else 0)

    def _extension(self, program: cython.int, now: cython.longlong) -> cython.longlong:
        """For the last vehicle detected to reach the line, up to a whole second; 0 for none."""
        phase = self.phases.current[program]
        gap = -1.0
        for k in range(self.tables.first_served[phase], self.tables.first_served[phase + 1]):
            loop = self.tables.served[k]
            if self.detectors.is_active(loop, now):
                since = max(now - self.detectors.detected_at[loop], 0.0)
                gap = since if gap < 0 else min(gap, since)
        if gap < 0 or not self.tables.is_green[phase]:
            return 0
        ran = self.phases.ran(program, now)
        ticks: cython.longlong = int(self.detector_gaps[program] - gap + 0.5)
        ticks = max(ticks, self.tables.shortest[phase] - ran, 1)
        return ((ticks + ran) // _SECOND + 1) * _SECOND - ran if ticks % _SECOND else ticks

    def _chosen(
        self,
        program: cython.int,
        now: cython.longlong,
        may_stay: cython.bint,
        has_room: cython.bint,
    ) -> cython.int:
        """The phase with the most votes. With none, it is the first choice."""
        phase = self.phases.current[program]
        best: cython.int = self.choices[self.first_choices[phase]]
        most: cython.longlong = self._votes(program, phase, now, has_room) if may_stay else 0
        if most:
            best = phase
        for choice in range(self.first_choices[phase], self.first_choices[phase + 1]):
            votes: cython.longlong = 0
            for k in range(self.first_targets[choice], self.first_targets[choice + 1]):
                votes += self._votes(program, self.targets[k], now, has_room)
            if votes > most and not self._has_spent_link(
                program, self.greens[self.choices[choice]]
            ):
                best, most = self.choices[choice], votes
        return best

    def _votes(
        self, program: cython.int, phase: cython.int, now: cython.longlong, has_room: cython.bint
    ) -> cython.longlong:
        votes: cython.longlong = 0
        for k in range(self.tables.first_served[phase], self.tables.first_served[phase + 1]):
            loop = self.tables.served[k]
            unserved = now - self.served_at[loop]
            is_calling: cython.bint = self.served_at[loop] < self.detectors.detected_at[loop]
            if not (is_calling or self.detectors.is_active(loop, now)):
                continue
            if unserved > self.inactive_thresholds[program]:
                votes += unserved // _SECOND
            elif self._serves(self.phases.current[program], loop):
                votes += _SERVED_VOTES if has_room else 0
            else:
                votes += 1
        for k in range(self.tables.link_counts[program]):
            if self.detectors.callers[self.links[self.first_links[program] + k]]:
                is_open: cython.bint = (
                    self.phases.rules[self.tables.first_rules[phase] + k] == _PRIORITY
                )
                votes += _CROSSING_VOTES if is_open else 0
        return votes

    def _serves(self, phase: cython.int, loop: cython.int) -> cython.bint:
        found: cython.bint = False
        for k in range(self.tables.first_served[phase], self.tables.first_served[phase + 1]):
            found |= self.tables.served[k] == loop
        return found

    def _is_green(self, program: cython.int, phase: cython.int, bound: cython.int) -> cython.bint:
        place = self.tables.first_rules[phase] + bound - self.first_bounds[program]
        return self.phases.rules[place] <= _GIVE_WAY

    def _time_links(self, program: cython.int, now: cython.longlong) -> None:
        for k in range(self.first_bounds[program], self.first_bounds[program + 1]):
            if self._is_green(program, self.phases.current[program], k):
                self.green_times[k] += now - self.decided_at[program]
            else:
                self.green_times[k] = 0
        self.decided_at[program] = now

    def _has_spent_link(self, program: cython.int, phase: cython.int) -> cython.bint:
        """Whether that phase is green for a link that has had its most."""
        found: cython.bint = False
        for k in range(self.first_bounds[program], self.first_bounds[program + 1]):
            found |= self.green_times[k] >= self.most_greens[k] and self._is_green(
                program, phase, k
            )
        return found

    def _owed_to_links(self, program: cython.int, green: cython.int) -> cython.longlong:
        """The ticks until all links that the other green ends have had their least."""
        phase = self.phases.current[program]
        owed: cython.longlong = 0
        for k in range(self.first_bounds[program], self.first_bounds[program + 1]):
            if self._is_green(program, phase, k) and not self._is_green(program, green, k):
                owed = max(owed, self.least_greens[k] - self.green_times[k])
        return owed
