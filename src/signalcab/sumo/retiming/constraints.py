"""Each light as a set of bounded variables, and the program that their values make.

Times are seconds.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from math import ceil, floor

from signalcab.errors import InputError, excerpt
from signalcab.sumo.model.roads import Connection, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND, USUAL_MAX_CYCLE, RetimingOptions
from signalcab.sumo.model.signals import OPEN, Phase, Program
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.timing import Control, Timing
from signalcab.sumo.retiming.transitions import skippable, with_skips

_MOST_NAMED = 3
_OURS = ("coordinated", "cycleTime", "jam-threshold")  # Parameters that a timing may lack.


class AdjustableLight:
    """`ways` are its connections."""

    def __init__(
        self, program: Program, ways: Sequence[Connection], roads: Roads, options: RetimingOptions
    ) -> None:
        self.program, self._name = program, roads.unused_program_id("retimed")
        self.links = sorted({way.signal.letters for way in ways if way.signal})  # Phase by phase.
        self._given = given = [phase.duration / TICKS_PER_SECOND for phase in program.phases]
        self._speed = max(roads.edges[way.source].lanes[way.from_lane].speed for way in ways) or 1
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
        crossings = {c.link: c.length for c in roads.crossings.values() if c.light == program.light}
        self.crossing_signals = [columns[link] for link in crossings if 0 <= link < len(columns)]
        self.least = [self._least_green(k, columns, crossings) for k in self.green_phases]
        self.controls = self._controls(options, bool(crossings))
        self.given = self._given_timing()
        self.least_total = max(sum(self.least), ceil(options.min_cycle - self._fixed))
        self.most_total = floor((options.max_cycle or USUAL_MAX_CYCLE) - self._fixed)
        if program.is_adaptive and options.max_cycle is None:
            self.most_total = max(self.most_total, sum(self.given.greens))
        if options.keep_cycle or not self.green_phases:
            self.least_total = self.most_total = round(sum(given) - self._fixed)
        self.is_feasible = max(self.least_total, sum(self.least)) <= self.most_total
        self._longest_waits = [
            _mean_wait(letters, self.durations(self.given.greens)) + PARAMETERS.most_added_wait
            for letters in self.links
        ]
        self.skippable: set[int] = set()
        # A short green, or one beside a crossing, may be what clears the junction.
        is_plain = not crossings and all(
            given[k] >= PARAMETERS.least_green for k in self.green_phases
        )
        if (
            options.skip_phases
            and is_plain
            and len(self.green_phases) > 2
            and program.kind != "delay_based"
        ):
            lanes = defaultdict(list)
            for way in ways:
                lanes[way.source, way.from_lane].append(way.link)
            self.skippable = skippable(program.phases, self.green_phases, lanes.values())
        # The greens that may grow. Under coordination, the first gets the time that others leave.
        self.useful_greens = [*range(len(self.green_phases))]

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

    def under(self, control: Control, timing: Timing) -> Timing:
        """That timing under that control, or under the nearest that this light may have."""
        control = control if control in self.controls else self.controls[-1]
        if control == "fixed":
            return Timing(timing.offset, timing.greens)
        gap, reach, zone = timing.gap, timing.reach, timing.zone
        if not gap or (control == "delay-based") != (timing.control == "delay-based"):
            gap, reach, zone = (
                PARAMETERS.first_area if control == "delay-based" else PARAMETERS.first_zone
            )
        shortest = map(max, self.least, map(min, timing.shortest or self.least, timing.greens))
        offset, skips = (
            timing.offset * (control == "coordinated"),
            timing.skips and control == "isolated",
        )
        zone = 1 if skips else zone  # Or a vehicle could wait between its detector and the line.
        jam = 0 if skips or control == "delay-based" else timing.jam
        return Timing(offset, timing.greens, control, (*shortest,), gap, reach, zone, skips, jam)

    def program_of(self, timing: Timing) -> Program:
        if timing == self.given:
            return self.program
        ticks = [round(TICKS_PER_SECOND * seconds) for seconds in self.durations(timing.greens)]
        phases = [
            phase._replace(duration=own)
            for phase, own in zip(self.program.phases, ticks, strict=True)
        ]
        program = replace(
            self.program, phases=phases, offset=TICKS_PER_SECOND * timing.offset, name=self._name
        )
        return program if timing.control == "fixed" else self._with_detectors(program, timing)

    def _with_detectors(self, program: Program, timing: Timing) -> Program:
        phases = [
            phase._replace(
                shortest=phase.duration, longest=phase.duration, earliest_end=-1, latest_end=-1
            )
            for phase in program.phases
        ]
        ends = [*accumulate(phase.duration for phase in phases)]
        parameters = {key: value for key, value in program.parameters.items() if key not in _OURS}
        for k, shortest in zip(self.green_phases, timing.shortest, strict=True):
            phases[k] = phases[k]._replace(shortest=TICKS_PER_SECOND * shortest)
        if timing.control == "coordinated":
            parameters |= {"coordinated": "true", "cycleTime": f"{ends[-1] / TICKS_PER_SECOND:g}"}
            spare = sum(phase.longest - phase.shortest for phase in phases)
            for number, k in enumerate(self.green_phases):
                phases[k] = _ending_at(
                    phases[k], ends[k] % ends[-1], spare, number == self.useful_greens[0]
                )
        metres = timing.reach * self._speed
        if timing.control == "delay-based":
            parameters |= {"minTimeloss": f"{timing.gap:g}", "detectorRange": str(ceil(metres))}
            return replace(program, kind="delay_based", phases=phases, parameters=parameters)
        if timing.zone:
            # sumo puts a loop no further back than the least green can clear, at `passing-time` a
            # car. That need hold only for the zone's near end.
            near_end = max(metres * (1 - timing.zone), 1)
            passing_time = min(PARAMETERS.passing_time * near_end / metres, PARAMETERS.passing_time)
            parameters["detector-length"] = str(ceil(timing.zone * metres))
            parameters["passing-time"] = f"{passing_time:.2f}"
        parameters |= {"max-gap": f"{timing.gap:g}", "detector-gap": f"{timing.reach:g}"}
        if timing.jam:
            parameters["jam-threshold"] = f"{timing.jam:g}"
        if timing.skips:
            # A call that a whole cycle has passed over then outvotes all that were served in it.
            parameters["inactive-threshold"] = str(ceil(self.cycle(timing.greens)))
            phases = with_skips(phases, self.green_phases, self.skippable)
        return replace(program, kind="actuated", phases=phases, parameters=parameters)

    def _controls(self, options: RetimingOptions, has_crossings: bool) -> tuple[Control, ...]:
        """The last is the nearest to a fixed cycle."""
        if self.program.kind == "delay_based":
            return ("delay-based",)
        controls: list[Control] = [] if options.keep_cycle else ["isolated"]
        # With crossings, it would rest in a green while only persons wait.
        if controls and options.adaptive == "all" and not has_crossings:
            controls.append("delay-based")
        if self.program.is_adaptive:
            return *controls, "coordinated"
        if options.adaptive != "all" or len(self.green_phases) < 2:
            return ("fixed",)
        return *controls, "coordinated", "fixed"

    def _given_timing(self) -> Timing:
        program, given = self.program, self._given
        greens = tuple(round(given[k]) for k in self.green_phases)
        if not program.is_adaptive:
            return Timing(round(program.offset / TICKS_PER_SECOND % sum(given)), greens)
        phases = [program.phases[k] for k in self.green_phases]
        longest = tuple(
            min(round(p.longest / TICKS_PER_SECOND), PARAMETERS.usual_longest_green) for p in phases
        )
        shortest = tuple(round(phase.shortest / TICKS_PER_SECOND) for phase in phases)
        # No other timing has this offset, so only this one stands for the given program.
        timing = Timing(
            -1,
            longest,
            "isolated",
            shortest,
            program.number("max-gap", 3),
            program.number("detector-gap", 2),
            jam=max(program.number("jam-threshold", 0), 0),
        )
        if program.kind == "delay_based":
            reach = max(program.number("detectorRange", 100), 1) / self._speed
            return timing._replace(
                control="delay-based", gap=program.number("minTimeloss", 1), reach=reach
            )
        return timing

    def _least_green(self, k: int, columns: list[str], crossings: dict[int, float]) -> int:
        phase, given = self.program.phases[k], self._given
        least = min(PARAMETERS.least_green, given[k])
        if "minDur" in dict(phase.given) and not self.program.is_adaptive:
            least = max(least, phase.shortest / TICKS_PER_SECOND)
        for link, metres in crossings.items():
            letters = columns[link] if 0 <= link < len(columns) else "r" * len(given)
            if letters[k] in OPEN:  # Each of the crossing's greens keeps its share of the need.
                green = sum(
                    time for time, letter in zip(given, letters, strict=True) if letter in OPEN
                )
                needed = max(metres / PARAMETERS.walking_speed, PARAMETERS.least_green)
                least = max(least, given[k] * min(needed / green, 1))
            elif letters[k - 1] in OPEN:  # The time in which the last pedestrians clear it.
                least = max(least, given[k])
        return ceil(least)


def _ending_at(phase: Phase, end: int, spare: int, is_main: bool) -> Phase:
    """It may use the time that the greens before it left. The main one must, so the cycle holds."""
    return phase._replace(
        longest=phase.shortest + spare, earliest_end=end if is_main else -1, latest_end=end
    )


def adjustable_lights(
    roads: Roads, options: RetimingOptions, note: Callable[[str], None]
) -> list[AdjustableLight]:
    ways: defaultdict[Program, list[Connection]] = defaultdict(list)
    for way in roads.connections:
        if way.signal and way.signal.program.kind != "rail_crossing":
            ways[way.signal.program].append(way)
    if unknown := {*(options.lights or ())} - {light for light, _ in roads.programs}:
        raise InputError(f"lights: the network has no traffic light {excerpt(min(unknown))}")
    lights, left_alone = [], defaultdict(list)
    for program, own in ways.items():
        if options.lights is not None and program.light not in options.lights:
            continue
        if reason := _reason_to_keep(program, roads, options):
            left_alone[reason].append(program.light)
        elif any(way.signal and way.signal.letters.strip(OPEN) for way in own):
            light = AdjustableLight(program, own, roads, options)
            if light.is_feasible:
                lights.append(light)
            else:
                left_alone["whose least greens fit no cycle that is allowed"].append(program.light)
    for reason, names in left_alone.items():
        listed = ", ".join(map(excerpt, names[:_MOST_NAMED])) + ", ..." * (len(names) > _MOST_NAMED)
        advice = "; --adaptive tune retimes them" * (
            reason == "adaptive" and options.adaptive == "keep"
        )
        note(f"programs left alone: {len(names)} {reason} ({listed}){advice}")
    return lights


def _reason_to_keep(program: Program, roads: Roads, options: RetimingOptions) -> str:
    size = len(program.phases)
    if program.light in roads.wauts:
        return "that a WAUT switches by the time of day, which would switch ours off"
    if program.is_adaptive and (options.adaptive == "keep" or options.offsets_only):
        return "adaptive"
    if program.is_adaptive and (
        program.unmodelled or program.kind not in ("actuated", "delay_based")
    ):
        return "with rings or switching conditions of their own"
    if any(
        p.following != (k + 1) % size or (p.choices and program.is_adaptive)
        for k, p in enumerate(program.phases)
    ):
        return "with phases out of order"
    return ""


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
