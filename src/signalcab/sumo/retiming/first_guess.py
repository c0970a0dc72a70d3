"""Timings from formulas: splits of least delay after Webster, and offsets that make green waves."""

from __future__ import annotations

from cmath import exp, phase
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from math import pi, sqrt
from random import Random
from typing import get_args

from signalcab.sumo.model.signals import OPEN
from signalcab.sumo.retiming.constraints import AdjustableLight
from signalcab.sumo.retiming.flows import Flows, SignalGroup
from signalcab.sumo.retiming.moves import within_bounds
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.timing import WITH_CYCLE, Control, Timing

_CHUNKS = 6  # The green that is still to be shared out goes in parts of at most this share.
_RESTARTS, _SWEEPS = 6, 25

Greens = tuple[int, ...]


def first_guesses(
    lights: Sequence[AdjustableLight], flows: Flows, lost_time: float, random: Random
) -> list[list[Timing]]:
    """The given timings come first, brought within the bounds."""
    start = [within_bounds(light, light.given) for light in lights]
    given = [timing.greens for timing in start]
    splits = [given]
    webster: list[list[tuple[float, Greens]]] = []
    for cycle in _common_cycles(lights):
        totals = [light.total_for(cycle) for light in lights]
        lanes = [own.values() for own in flows.lanes]
        webster.append([*map(partial(_least_delay, lost_time), lights, lanes, totals)])
        splits.append([greens for _, greens in webster[-1]])
        splits.append([*map(AdjustableLight.scaled, lights, given, totals)])
    splits.append([min(own)[1] for own in zip(*webster, strict=True)])  # Each its own cycle.
    controls = [c for c in get_args(Control) if any(c in light.controls for light in lights)]
    guesses = [start]
    # Without a cycle the greens are only bounds, so the given and the longest splits will do.
    loose = [tuple(split) for split in (splits[0], *splits[-3:-1])]
    for split in dict.fromkeys(map(tuple, splits)):
        allowed = [
            greens if light.allows(greens) and own_flows else fallback
            for light, greens, fallback, own_flows in zip(
                lights, split, given, flows.lanes, strict=True
            )
        ]
        fixed = coordinated(lights, allowed, flows, lost_time, random)
        wanted = [control for control in controls if control in WITH_CYCLE or split in loose]
        guesses += [[*map(partial(_guess, control), lights, fixed)] for control in wanted]
    if "isolated" in controls:
        guesses.append([*map(_as_netconvert, lights, start)])
        # Where queues reach back from the next light, a green that nobody can use should end.
        for guess in (start, guesses[-1]):
            jammed = (timing._replace(jam=PARAMETERS.first_jam) for timing in guess)
            guesses.append(
                [light.under(t.control, t) for light, t in zip(lights, jammed, strict=True)]
            )
    # A light that nobody passes has nothing to gain from detectors.
    idle = [
        None if own else light.given if light.program.is_adaptive else timing
        for light, timing, own in zip(lights, start, flows.lanes, strict=True)
    ]
    settled = (
        tuple(kept or own for kept, own in zip(idle, guess, strict=True)) for guess in guesses
    )
    return [[*guess] for guess in dict.fromkeys(settled)]


def _guess(control: Control, light: AdjustableLight, fixed: Timing) -> Timing:
    timing = light.under(control, fixed)
    return light.under(timing.control, timing._replace(skips=bool(light.skippable)))


def _as_netconvert(light: AdjustableLight, timing: Timing) -> Timing:
    """sumo's own actuated control, within our bounds."""
    if "isolated" not in light.controls:
        return timing
    longest = (PARAMETERS.usual_longest_green,) * len(timing.greens)
    usual = within_bounds(light, Timing(0, longest, "isolated", (), 3, 2))
    return usual if light.allows(usual.greens) else timing


def coordinated(
    lights: Sequence[AdjustableLight],
    splits: Sequence[Greens],
    flows: Flows,
    lost_time: float,
    random: Random,
) -> list[Timing]:
    """Offsets by the sinusoidal model: each green, and each platoon that leaves it, is taken as a
    wave of the cycle's length. The best offset of one light, given the others, is then the angle
    of a sum. Only lights with the same cycle bear on each other."""
    cycles = [light.cycle(greens) for light, greens in zip(lights, splits, strict=True)]
    durations = [light.durations(greens) for light, greens in zip(lights, splits, strict=True)]

    def wave(movement: SignalGroup) -> complex:
        return _wave(movement.letters, durations[movement.light])

    pulls: list[dict[int, complex]] = [{} for _ in lights]
    for before, after, vehicles, seconds in flows.platoons:
        if (cycle := cycles[before.light]) == cycles[after.light]:
            turn = exp(2j * pi * (seconds + lost_time) / cycle)
            pull = vehicles * wave(before) * turn * wave(after).conjugate()
            for one, other, way in ((after, before, pull), (before, after, pull.conjugate())):
                pulls[one.light][other.light] = pulls[one.light].get(other.light, 0) + way
    given = [exp(2j * pi * light.given.offset / c) for light, c in zip(lights, cycles, strict=True)]
    _, angles = max((_aligned(pulls, given, random) for _ in range(_RESTARTS)), key=lambda a: a[0])
    return [
        Timing(round(phase(angle) / (2 * pi) * cycle) % max(int(cycle), 1), greens)
        for angle, cycle, greens in zip(angles, cycles, splits, strict=True)
    ]


def _aligned(
    pulls: Sequence[Mapping[int, complex]], given: Sequence[complex], random: Random
) -> tuple[float, list[complex]]:
    """Offsets as points on the unit circle, with how well they agree."""
    angles = [
        exp(2j * pi * random.random()) if own else angle
        for own, angle in zip(pulls, given, strict=True)
    ]
    agreement = 0.0
    for _ in range(_SWEEPS):
        agreement = 0.0
        for light, own in enumerate(pulls):
            if total := sum(pull * angles[other] for other, pull in own.items()):
                angles[light] = total / abs(total)
                agreement += abs(total)
    return agreement, angles


def _wave(letters: str, durations: Sequence[float]) -> complex:
    """The mean of the points on the unit circle at which the link is green."""
    rate, time, total, green = 2j * pi / sum(durations), 0.0, 0j, 0.0
    for letter, duration in zip(letters, durations, strict=True):
        if letter in OPEN:
            total += (exp(rate * (time + duration)) - exp(rate * time)) / rate
            green += duration
        time += duration
    return total / (green or 1)


def _common_cycles(lights: Sequence[AdjustableLight]) -> Iterator[float]:
    cycle = min(light.cycle([light.least_total]) for light in lights)
    longest = max(light.cycle([light.most_total]) for light in lights)
    while cycle < longest:
        yield round(cycle)
        cycle *= PARAMETERS.cycle_step
    yield longest


def _least_delay(
    lost_time: float, light: AdjustableLight, lanes: Iterable[Mapping[str, float]], total: int
) -> tuple[float, Greens]:
    """Each part of the green goes to the phase in which it saves most."""
    greens, cycle = light.least[:], light.cycle([total])

    def delay_with(phase: int, more: int) -> float:
        durations = light.durations([g + more * (k == phase) for k, g in enumerate(greens)])
        return sum(_lane_delay(lane, durations, cycle, lost_time) for lane in lanes)

    while greens and (rest := total - sum(greens)):
        more = max(rest // _CHUNKS, 1)
        greens[min((delay_with(k, more), greens[k], k) for k in range(len(greens)))[2]] += more
    return delay_with(0, 0), tuple(greens)


def _lane_delay(
    lane: Mapping[str, float], durations: Sequence[float], cycle: float, lost_time: float
) -> float:
    """Vehicle seconds a second: the Highway Capacity Manual's uniform and overflow delays."""
    uniform = load = 0.0
    for letters, flow in lane.items():
        green = sum(time for time, letter in zip(durations, letters, strict=True) if letter in OPEN)
        yielding = sum(
            time for time, letter in zip(durations, letters, strict=True) if letter in "gs"
        )
        usable = green - (1 - PARAMETERS.permitted_share) * yielding - lost_time / 2
        uniform += flow * max(cycle - green, 0) ** 2 / (2 * cycle)
        load += flow * cycle / (PARAMETERS.saturation_flow * max(usable, 1))
    flow, period = sum(lane.values()), PARAMETERS.overflow_period
    overflow = period / 4 * (load - 1 + sqrt((load - 1) ** 2 + 4 * load * load / (flow * period)))
    return uniform + flow * overflow
