"""Signal programs, and the effective green that each gives to one of its links."""

from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from heapq import heappop, heappush
from itertools import accumulate, count
from typing import NamedTuple

from signalcab.sumo.model.settings import TICKS_PER_SECOND, TRUE_WORDS

OPEN, CLOSED = "GgsoO", "ryYu"
_SHORTEST_GREEN = TICKS_PER_SECOND


class Phase(NamedTuple):
    duration: int
    shortest: int  # What an adaptive program gives it on empty streets,
    longest: int  # and under load.
    state: str  # A letter for each link.
    following: int
    choices: tuple[int, ...] = ()  # If an actuated program picks the next phase by its detectors.
    given: tuple[tuple[str, str], ...] = ()  # All its attributes, to be written again.
    earliest_end: int = -1  # Times in the cycle; -1 if there is none.
    latest_end: int = -1

    @property
    def is_green(self) -> bool:
        return not {"G", "g"}.isdisjoint(self.state) and {"y", "Y"}.isdisjoint(self.state)

    @property
    def successors(self) -> tuple[int, ...]:
        return self.choices or (self.following,)

    @property
    def is_actuated(self) -> bool:
        return self.shortest != self.longest


class Waut(NamedTuple):
    """Switches a light between its programs by the time of day."""

    switches: tuple[tuple[int, str], ...]  # In order, each time with the programID from then on.
    period: int  # After which they repeat; 0 if they don't.

    def times(self, after: int) -> Iterator[tuple[int, str]]:
        starts = count(after - after % self.period, self.period) if self.period else (0,)
        for start in starts if self.switches else ():
            yield from ((start + time, to) for time, to in self.switches if start + time > after)


class Schedule(NamedTuple):
    """Green during the half-open `windows`. From `steady` on they repeat every `cycle`.

    They are listed up to the first that ends after `steady + 2 * cycle`, so that looking a whole
    cycle ahead never wraps. With none left, the light stays red.
    """

    steady: int
    cycle: int
    windows: tuple[tuple[int, int], ...]

    def reds(self) -> Iterator[tuple[int, int]]:
        """For each red of one steady cycle, the wait at its start and at its end in that cycle."""
        last_end, end_of_cycle = self.steady, self.steady + self.cycle
        for start, end in self.windows:
            if last_end < min(start, end_of_cycle):
                yield start - last_end, max(start - end_of_cycle, 0)
            last_end = max(last_end, end)

    @property
    def mean_wait(self) -> int:
        """Within a red, the wait falls evenly."""
        return sum(most * most - least * least for most, least in self.reds()) // (2 * self.cycle)


@dataclass(eq=False)
class Program:
    phases: list[Phase]  # Empty if the light is switched off.
    offset: int
    kind: str
    light: str = ""  # The id of its traffic light.
    name: str = ""  # Its programID.
    parameters: Mapping[str, str] = field(default_factory=dict)  # Those with numbers are checked.
    # For a NEMA program, whose phases run side by side: what it shows in turn under full load.
    stages: list[Phase] | None = None
    unmodelled: tuple[str, ...] = ()  # What it asks of sumo that our simulation does not do.

    @property
    def is_adaptive(self) -> bool:
        return self.kind not in ("static", "off")

    @property
    def shown(self) -> list[Phase]:
        return self.stages or self.phases

    def number(self, name: str, default: float, lane: str = "") -> float:
        """A parameter, which may have been given for that lane."""
        return float(self.parameters.get(f"{name}:{lane}") or self.parameters.get(name) or default)

    def ticks(self, name: str, default: float, lane: str = "") -> int:
        """Likewise, for a parameter in seconds."""
        return round(TICKS_PER_SECOND * self.number(name, default, lane))

    def is_set(self, name: str) -> bool:
        return self.parameters.get(name, "").lower() in TRUE_WORDS

    def position(self, time: int) -> tuple[int, int]:
        """The phase that a run starts in if it begins at `time`, and the ticks that it has run.

        The phases count in the order of the list, whatever their `next` says.
        """
        starts = self.starts()
        in_cycle = (time - self.offset) % (starts[-1] or 1)
        index = bisect(starts, in_cycle, lo=1, hi=len(self.phases)) - 1
        return index, in_cycle - starts[index]

    def starts(self) -> list[int]:
        """When each phase starts in the cycle, and last the length of the cycle."""
        return list(accumulate((phase.duration for phase in self.phases), initial=0))

    def greens_after(self, index: int) -> Iterator[tuple[int, int]]:
        """The greens that can follow that phase and that vary or open a link, nearest first. Each
        comes after the phase that follows on the shortest way there."""
        old, seen = self.phases[index].state, {index}
        queue = sorted((0, k, k) for k in self.phases[index].successors)
        while queue:
            hops, first, index = heappop(queue)
            if index not in seen:
                seen.add(index)
                phase = self.phases[index]
                opens = (a in CLOSED and b in "Gg" for a, b in zip(old, phase.state, strict=False))
                if phase.is_green and (phase.is_actuated or any(opens)):
                    yield first, index
                for k in phase.successors:
                    heappush(queue, (hops + 1, first, k))

    @cached_property
    def timing(self) -> tuple[object, ...]:
        """All but its states. Programs that share it can share their schedules."""
        times = (value for phase in self.shown for value in (*phase[:3], phase.following))
        return self.kind, self.offset, *times

    @cached_property
    def signals(self) -> list[tuple["Signal", str]]:
        """For each link, with the open letter that it shows longest."""
        durations = tuple([phase.duration for phase in self.shown])
        links = list(map("".join, zip(*[phase.state for phase in self.shown], strict=False)))
        known = {
            letters: (Signal(self, letters), _usual_letter(letters, durations))
            for letters in set(links)
        }
        return [known[letters] for letters in links]

    def sequence(self, begin: int = 0) -> tuple[int, list[int], list[int]]:
        """When the phase at `begin` began, those from it that run once, and those that loop."""
        index, elapsed = self.position(begin)
        seen: dict[int, int] = {}
        while index not in seen:
            seen[index] = len(seen)
            index = self.phases[index].following
        order = list(seen)
        return begin - elapsed, order[: seen[index]], order[seen[index] :]


class Signal(NamedTuple):
    """One link of a program."""

    program: Program
    letters: str  # For each phase.

    @property
    def is_ever_open(self) -> bool:
        return bool(self.letters.strip(CLOSED))

    def schedule(self, lost_time: int, margin: int) -> Schedule | None:
        """None if it is always green, or cannot be foreseen."""
        if self.program.is_adaptive or not self.letters.strip(OPEN):
            return None
        phases, is_open = self.program.phases, [letter in OPEN for letter in self.letters]
        time, lead_in, loop = self.program.sequence()
        cycle = sum(phases[k].duration for k in loop)
        # After a lead-in, the first lap may begin within a green that later laps don't have.
        steady = time + sum(phases[k].duration for k in lead_in) + cycle if lead_in else 0
        time -= 0 if lead_in else cycle
        greens: list[list[int]] = []
        for index in lead_in + 6 * loop:  # Enough laps that no window kept is cut short.
            end = time + phases[index].duration
            if is_open[index] and greens and greens[-1][1] == time:
                greens[-1][1] = end
            elif is_open[index]:
                greens.append([time, end])
            time = end
        is_endless = all(is_open[index] for index in loop)
        windows = []
        for start, end in greens:
            if is_endless and end == time:
                start = min(start + lost_time, steady)
            else:
                start, end = _effective(start, end, lost_time, margin)
            if end > 0:
                windows.append((start, end))
            if end > steady + 2 * cycle:
                break
        return Schedule(steady, cycle, tuple(windows))

    def unforeseen_wait(self) -> tuple[int, float]:
        """At an adaptive light on empty streets: the mean wait, and the chance of a red.

        Every phase is then at its shortest. Greens are not trimmed, since a detector holds the
        green for a vehicle that is near.
        """
        program, size = self.program, len(self.letters)
        # A delay-based light turns green for a lone vehicle as that comes up.
        if not program.is_adaptive or program.kind in ("delay_based", "rail_crossing"):
            return 0, 0
        phases = [
            phase._replace(duration=phase.shortest or 1, following=(k + 1) % size)
            for k, phase in enumerate(program.shown)
        ]
        schedule = Signal(Program(phases, 0, "static"), self.letters).schedule(0, 0)
        if schedule is None:
            return 0, 0
        return schedule.mean_wait, sum(
            most - least for most, least in schedule.reds()
        ) / schedule.cycle


@lru_cache(1024)
def _usual_letter(letters: str, durations: tuple[int, ...]) -> str:
    times = dict.fromkeys(OPEN, 0)
    for letter, duration in zip(letters, durations, strict=True):
        if letter in times:
            times[letter] += duration
    return max(times, key=times.__getitem__)


def _effective(start: int, end: int, lost_time: int, margin: int) -> tuple[int, int]:
    """Trim a green. A short one is trimmed less, in proportion, and keeps a second."""
    trim = min(lost_time + margin, max(0, end - start - _SHORTEST_GREEN))
    lost = trim and trim * lost_time // (lost_time + margin)
    return start + lost, end - (trim - lost)
