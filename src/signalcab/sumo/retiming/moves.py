"""The small changes to a light's timing that the search tries."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from random import Random

from signalcab.sumo.retiming.constraints import AdjustableLight
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.timing import WITH_CYCLE, Timing

_ATTEMPTS = 12

# It gets the size of the change, as a share of the cycle. Most give two opposite changes, as one of
# the two usually helps.
_Move = Callable[[AdjustableLight, Timing, float, Random], Iterator[Timing]]


def moves(
    light: AdjustableLight, timing: Timing, size: float, count: int, random: Random
) -> list[Timing]:
    """About that many that are allowed."""
    start = within_bounds(light, timing)
    has_cycle, has_detectors, greens = (
        start.control in WITH_CYCLE,
        start.control != "fixed",
        len(start.greens),
    )
    weights: dict[_Move, float] = {
        _offset: 4 * has_cycle,
        _split: (5 if has_cycle else 1) * (greens > 1),
        _green: (1 if has_cycle else 3) * (greens > 0),
        _shortest: 4 * has_detectors * (greens > 0),
        _gap: 2 * has_detectors,
        _reach: 2 * has_detectors,
        _zone: 2 * (start.control in ("isolated", "coordinated")),
        _jam: start.control in ("isolated", "coordinated"),
        _control: 2 * (len(light.controls) > 1 and (has_detectors or size <= PARAMETERS.late_move)),
        _skips: 2 * bool(light.skippable and start.control == "isolated"),
    }
    found: dict[Timing, None] = {}
    for move in random.choices([*weights], [*weights.values()], k=_ATTEMPTS):
        for other in move(light, start, size * random.uniform(0.2, 1), random):
            if light.allows(other.greens):
                offset = other.offset % max(int(light.cycle(other.greens)), 1)
                found[light.under(other.control, other._replace(offset=offset))] = None
        found.pop(timing, None)
        if len(found) >= count:
            break
    return [*found]


def common_moves(
    lights: Sequence[AdjustableLight], plan: Sequence[Timing], size: float, random: Random
) -> list[list[Timing]]:
    """The same change to all lights at once. One alone would fall out of step with its neighbours
    if its cycle changed, and what its detectors gain is often too little to tell from chance."""
    pairs = [*zip(lights, plan, strict=True)]
    cyclic = sum(timing.control in WITH_CYCLE for timing in plan) / len(plan)
    if all(timing.control == "fixed" for timing in plan) or random.random() < cyclic / 2:
        shares = [size * random.uniform(0.3, 1) * sign for sign in (1, -1, -0.5)]
        return [[stretched(light, own, 1 + share) for light, own in pairs] for share in shares]
    plans = []
    for move in random.sample((_gap, _reach, _least), 2):
        seed = random.random()
        changes = [
            [*move(light, own, size, Random(seed))]
            if own.control != "fixed" and own != light.given
            else [own] * 2
            for light, own in pairs
        ]
        plans += [[own[k] for own in changes] for k in range(2)]
    return plans


def _least(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    for change in (-2, 2):
        shortest = tuple(seconds + change for seconds in timing.shortest)
        yield light.under(timing.control, timing._replace(shortest=shortest))


def within_bounds(light: AdjustableLight, timing: Timing) -> Timing:
    if not light.allows(timing.greens):
        timing = timing._replace(
            greens=light.scaled(timing.greens, light.total_for(light.cycle(timing.greens)))
        )
    return light.under(timing.control, timing._replace(offset=max(timing.offset, 0)))


def stretched(light: AdjustableLight, timing: Timing, factor: float) -> Timing:
    cycle = light.cycle(timing.greens)
    greens = light.scaled(timing.greens, light.total_for(factor * cycle))
    if not light.allows(greens):
        return timing
    offset = int(max(timing.offset, 0) * light.cycle(greens) / cycle)
    return light.under(timing.control, timing._replace(offset=offset, greens=greens))


def _seconds(light: AdjustableLight, timing: Timing, share: float, random: Random) -> list[int]:
    seconds = max(round(share * light.cycle(timing.greens)), 1)
    return random.sample((seconds, -seconds), 2)


def _added(values: tuple[int, ...], index: int, change: int) -> tuple[int, ...]:
    return *values[:index], values[index] + change, *values[index + 1 :]


def _offset(
    light: AdjustableLight, timing: Timing, size: float, random: Random
) -> Iterator[Timing]:
    for change in _seconds(light, timing, size, random):
        yield timing._replace(offset=timing.offset + change)


def _changeable(light: AdjustableLight, timing: Timing) -> list[int]:
    """The greens that may grow, and those that have time to give."""
    pairs = enumerate(zip(timing.greens, light.least, strict=True))
    return [k for k, (green, least) in pairs if green > least or k in light.useful_greens]


def _split(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    """It may keep either end of the greens where it was."""
    greens, least = timing.greens, light.least
    first = random.choice(light.useful_greens)
    others = [k for k in _changeable(light, timing) if k != first]
    if not others:
        return
    second = random.choice(others)
    shift = random.choice((0, -1 if first < second else 1))
    for wish in _seconds(light, timing, size / 2, random):
        change = max(min(wish, greens[second] - least[second]), least[first] - greens[first])
        if change > 0 or second in light.useful_greens:
            yield timing._replace(
                offset=timing.offset + shift * change,
                greens=_added(_added(greens, first, change), second, -change),
            )


def _green(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    k, room = random.choice(_changeable(light, timing)), light.most_total - sum(timing.greens)
    for wish in _seconds(light, timing, size, random):
        change = max(min(wish, room), light.least[k] - timing.greens[k])
        if change < 0 or k in light.useful_greens:
            yield timing._replace(greens=_added(timing.greens, k, change))


def _shortest(
    light: AdjustableLight, timing: Timing, size: float, random: Random
) -> Iterator[Timing]:
    k = random.choice(light.useful_greens)
    for change in _seconds(light, timing, size / 2, random):
        yield timing._replace(shortest=_added(timing.shortest, k, change))


def _scaled(
    value: float, size: float, bounds: tuple[float, float], random: Random
) -> Iterator[float]:
    for power in random.sample((1, -1), 2):
        yield round(min(max(value * (1.1 + 3 * size) ** power, bounds[0]), bounds[1]), 2)


def _gap(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    return (timing._replace(gap=gap) for gap in _scaled(timing.gap, size, PARAMETERS.gaps, random))


def _reach(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    reaches = _scaled(timing.reach, 2 * size, PARAMETERS.reaches, random)
    return (timing._replace(reach=reach) for reach in reaches)


def _zone(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    gap, reach, zone = PARAMETERS.first_point if timing.zone else PARAMETERS.first_zone
    if not timing.zone or random.random() < size:
        yield timing._replace(gap=gap, reach=reach, zone=zone)
    else:
        yield from (timing._replace(zone=z) for z in _scaled(timing.zone, size, (0.1, 1), random))


def _jam(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    if timing.jam:
        yield timing._replace(jam=0)
    yield timing._replace(jam=round(PARAMETERS.first_jam * 2 ** random.uniform(-1, 1)))


def _control(
    light: AdjustableLight, timing: Timing, size: float, random: Random
) -> Iterator[Timing]:
    for control in light.controls:
        power = (timing.control in WITH_CYCLE) - (control in WITH_CYCLE)
        if control != timing.control:
            other = light.under(control, timing)
            if timing.control == "fixed":  # A green that no detector can extend keeps its least.
                share = random.random()
                other = light.under(
                    control,
                    other._replace(shortest=tuple(round(share * green) for green in timing.greens)),
                )
            yield stretched(light, other, PARAMETERS.headroom**power)


def _skips(light: AdjustableLight, timing: Timing, size: float, random: Random) -> Iterator[Timing]:
    yield timing._replace(skips=not timing.skips)
