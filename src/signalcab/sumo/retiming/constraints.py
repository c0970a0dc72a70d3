"""What may change in each light's program. Times are seconds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from math import ceil, floor
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND, RetimingOptions
from signalcab.sumo.model.signals import OPEN, Program
from signalcab.sumo.retiming.parameters import PARAMETERS

_MOST_NAMED = 3


class Timing(NamedTuple):
    offset: int
    greens: tuple[int, ...]  # One for each of a light's `green_phases`.


class Light:
    """A fixed-time light. `crossings` are the metres that pedestrians cross at each link."""

    def __init__(
        self,
        program: Program,
        used_links: Iterable[str],
        crossings: Mapping[int, float],
        options: RetimingOptions,
        name: str,
    ) -> None:
        self.program, self._name = program, name
        self.links = sorted(used_links)  # The letters that each turn gets, phase by phase.
        self._given = given = [phase.duration / TICKS_PER_SECOND for phase in program.phases]
        columns = ["".join(link) for link in zip(*(p.state for p in program.phases), strict=False)]
        changing = [letters for letters in columns if letters.strip("GgoOs")]
        self.green_phases = [
            k
            for k, phase in enumerate(program.phases)
            if not options.offsets_only
            and not set(phase.state) & set("yYu")
            and any(letters[k] in "Gg" for letters in changing)
        ]
        self._fixed = sum(given) - sum(given[k] for k in self.green_phases)
        self.least = [self._least_green(k, columns, crossings) for k in self.green_phases]
        greens = [round(given[k]) for k in self.green_phases]
        self.least_total = max(sum(self.least), ceil(options.min_cycle - self._fixed))
        self.most_total = floor(options.max_cycle - self._fixed)
        if options.keep_cycle or not greens:
            self.least_total = self.most_total = round(sum(given) - self._fixed)
        self.is_feasible = max(self.least_total, sum(self.least)) <= self.most_total
        offset = round(program.offset / TICKS_PER_SECOND % sum(given))
        self.given = Timing(offset, tuple(greens))
        self._longest_waits = [
            _mean_wait(letters, given) + PARAMETERS.most_added_wait for letters in self.links
        ]

    def durations(self, greens: Sequence[int]) -> list[float]:
        durations = self._given[:]
        for phase, green in zip(self.green_phases, greens, strict=True):
            durations[phase] = green
        return durations

    def cycle(self, greens: Sequence[int]) -> float:
        return self._fixed + sum(greens)

    def total_for(self, cycle: float) -> int:
        """The sum of the greens that comes nearest to that cycle."""
        return min(max(round(cycle - self._fixed), self.least_total), self.most_total)

    def scaled(self, greens: Sequence[int], total: int) -> tuple[int, ...]:
        """With that sum, and as nearly in the same proportions as the least greens allow."""
        result = self.least[:]
        for _ in range(total - sum(result)):
            result[min(range(len(result)), key=lambda k: (result[k] + 0.5) / (greens[k] or 1))] += 1
        return tuple(result)

    def allows(self, greens: Sequence[int]) -> bool:
        durations = self.durations(greens)
        return (
            self.least_total <= sum(greens) <= self.most_total
            and all(green >= least for green, least in zip(greens, self.least, strict=True))
            and all(
                _mean_wait(letters, durations) <= longest
                for letters, longest in zip(self.links, self._longest_waits, strict=True)
            )
        )

    def program_of(self, timing: Timing) -> Program:
        phases = [
            phase._replace(duration=round(TICKS_PER_SECOND * seconds))
            for phase, seconds in zip(
                self.program.phases, self.durations(timing.greens), strict=True
            )
        ]
        offset = TICKS_PER_SECOND * timing.offset
        return replace(self.program, phases=phases, offset=offset, name=self._name)

    def _least_green(self, k: int, columns: list[str], crossings: Mapping[int, float]) -> int:
        phase, given = self.program.phases[k], self._given
        least = min(PARAMETERS.least_green, given[k])
        if "minDur" in dict(phase.given):
            least = max(least, phase.shortest / TICKS_PER_SECOND)
        for link, metres in crossings.items():
            letters = columns[link] if link < len(columns) else "r" * len(given)
            if letters[k] in OPEN:  # Each of the crossing's greens keeps its share of the need.
                green = sum(
                    time for time, letter in zip(given, letters, strict=True) if letter in OPEN
                )
                needed = max(metres / PARAMETERS.walking_speed, PARAMETERS.least_green)
                least = max(least, given[k] * min(needed / green, 1))
            elif letters[k - 1] in OPEN:  # The time in which the last pedestrians clear it.
                least = max(least, given[k])
        return ceil(least)


def adjustable_lights(
    roads: Roads, options: RetimingOptions, note: Callable[[str], None]
) -> list[Light]:
    links: defaultdict[Program, set[str]] = defaultdict(set)
    for way in roads.connections:
        if way.signal:
            links[way.signal.program].add(way.signal.letters)
    if unknown := {*(options.lights or ())} - {light for light, _ in roads.program_names}:
        raise InputError(f"lights: the network has no traffic light {excerpt(min(unknown))}")
    taken = {name for _, name in roads.program_names}
    name = next(n for k in count(1) if (n := "retimed" + f"-{k}" * (k > 1)) not in taken)
    lights, left_alone = [], defaultdict(list)
    for program, used in links.items():
        if options.lights is not None and program.light not in options.lights:
            continue
        size = len(program.phases)
        if program.is_adaptive:
            left_alone["adaptive"].append(program.light)
        elif any(phase.following != (k + 1) % size for k, phase in enumerate(program.phases)):
            left_alone["with phases out of order"].append(program.light)
        elif any(letters.strip(OPEN) for letters in used):
            light = Light(program, used, roads.crossings.get(program.light, {}), options, name)
            if light.is_feasible:
                lights.append(light)
            else:
                left_alone["whose least greens fit no cycle that is allowed"].append(program.light)
    for reason, names in left_alone.items():
        listed = ", ".join(map(excerpt, names[:_MOST_NAMED])) + ", ..." * (len(names) > _MOST_NAMED)
        note(f"programs left alone: {len(names)} {reason} ({listed})")
    return lights


def _mean_wait(letters: str, durations: Sequence[float]) -> float:
    """Of a vehicle that comes at a random time and finds no queue."""
    reds = [0.0]
    for letter, duration in zip(letters, durations, strict=True):
        if letter in OPEN:
            reds.append(0)
        else:
            reds[-1] += duration
    if len(reds) == 1:
        return 0  # It never opens, whatever the timing.
    reds[0] += reds.pop()
    return sum(red * red for red in reds) / 2 / sum(durations)
