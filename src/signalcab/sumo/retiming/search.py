"""A local search by simulation, for many lights at once.

Each iteration changes lights that are not neighbours, in several ways, and drives every variant
with the same drivers. Each light keeps the variant in which vehicles spent least time around it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import sqrt
from random import Random
from statistics import fmean

from signalcab.sumo.retiming.constraints import Light, Timing
from signalcab.sumo.retiming.flows import Flows
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.trials import Outcome, Trials

_NEIGHBOUR_SHARE = 0.1  # Two lights are neighbours if so many of one's vehicles pass the other.
_WARNING_SHARE = 0.6  # Of the bound on an approach. From here on the search steers away from it.
_CYCLE_PERIOD = 12  # Iterations between two tries of a change to all cycles.
_ATTEMPTS = 10

Timings = list[Timing]


class Search:
    """`given` are some outcomes under the given programs, which bound each approach's time."""

    def __init__(
        self, trials: Trials, flows: Flows, given: Sequence[Outcome], width: int, random: Random
    ) -> None:
        self._trials, self._lights, self._random = trials, trials.study.lights, random
        self._width = width  # Draws of the drivers in each iteration.
        self._strictness = 1.0  # The factor on the penalty for starving an approach.
        self._vehicles = [0] * len(self._lights)
        self._approaches: list[dict[int, float]] = [{} for _ in self._lights]  # Given mean times.
        for edge, light in enumerate(flows.edge_lights):
            if light >= 0:
                self._vehicles[light] += flows.approaching[edge]
                if min(given[0].counts[edge], flows.approaching[edge]) >= PARAMETERS.least_vehicles:
                    self._approaches[light][edge] = _mean_time(given, edge)
        shared: Counter[tuple[int, int]] = Counter()
        for before, after, vehicles, _ in flows.platoons:
            shared[before.light, after.light] += vehicles
            shared[after.light, before.light] += vehicles
        self._neighbours: list[set[int]] = [set() for _ in self._lights]
        for (one, other), vehicles in shared.items():
            if vehicles > _NEIGHBOUR_SHARE * min(self._vehicles[one], self._vehicles[other]):
                self._neighbours[one].add(other)
        self._waited = [0] * len(self._lights)  # Iterations since each light's last turn.

    def best_start(self, guesses: Sequence[Timings], runs: int) -> Timings:
        """A guess shows its worth only after some tuning, so the best few get that."""
        starts = self.ranked(guesses, 1)[: PARAMETERS.starts]
        tuned = [self.improved(start, runs // len(starts), 0, 0.5)[-1] for start, _ in starts]
        return self.ranked(tuned, 2)[0][0]

    def improved(self, timings: Timings, runs: int, begin: float, end: float) -> list[Timings]:
        """The timings after each iteration. Steps shrink as the search goes from 0 to 1."""
        history, count = [timings], runs // ((PARAMETERS.variants + 1) * self._width)
        for number in range(1, count + 1):
            shrunk = (PARAMETERS.last_step / PARAMETERS.first_step) ** (
                begin + (end - begin) * number / count
            )
            step = PARAMETERS.first_step * shrunk
            change = self._change_lights if number % _CYCLE_PERIOD else self._change_cycles
            history.append(change(history[-1], step))
        return history

    def tighten(self) -> None:
        """A mild penalty lets the search roam, and a stiff one holds the bound."""
        self._strictness *= PARAMETERS.penalty_growth

    def ranked(self, candidates: Sequence[Timings], draws: int) -> list[tuple[Timings, float]]:
        """The best first, on fresh draws. Each is with the most that any approach got worse."""
        outcomes = self._run(candidates, draws)
        worst = [
            max(
                (
                    _mean_time(own, e) - given
                    for one in self._approaches
                    for e, given in one.items()
                ),
                default=0,
            )
            for own in outcomes
        ]
        order = sorted(range(len(candidates)), key=lambda k: self._total(outcomes[k]))
        return [(candidates[k], worst[k]) for k in order]

    def _run(self, candidates: Sequence[Timings], draws: int) -> list[list[Outcome]]:
        seeds = [self._random.getrandbits(30) for _ in range(draws)]
        outcomes = self._trials.run([(timings, seed) for timings in candidates for seed in seeds])
        return [outcomes[k : k + draws] for k in range(0, len(outcomes), draws)]

    def _change_lights(self, timings: Timings, step: float) -> Timings:
        chosen = self._next_lights()
        variants = [timings[:] for _ in range(PARAMETERS.variants)]
        for k in chosen:
            changes = _changes(self._lights[k], timings[k], step, self._random)
            for variant, timing in zip(variants, changes, strict=False):
                variant[k] = timing
        present, *tried = self._run([timings, *variants], self._width)
        kept = timings[:]
        for k in chosen:
            cost, best = min((self._cost(own, k), number) for number, own in enumerate(tried))
            chance = PARAMETERS.vehicle_noise * sqrt(self._vehicles[k] / self._width)
            if cost < self._cost(present, k) - chance:
                kept[k] = variants[best][k]
        return kept

    def _change_cycles(self, timings: Timings, step: float) -> Timings:
        """All at once, as one light alone would fall out of step with its neighbours."""
        shares = [step * self._random.uniform(0.3, 1) * sign for sign in (1, -1, -0.5)]
        variants = [
            [
                _stretched(light, own, 1 + share)
                for light, own in zip(self._lights, timings, strict=True)
            ]
            for share in shares
        ]
        return self.ranked([timings, *variants], self._width)[0][0]

    def _next_lights(self) -> list[int]:
        """No two are neighbours. Busy lights and those that have waited long come first."""
        order = sorted(
            (k for k, vehicles in enumerate(self._vehicles) if vehicles),
            key=lambda k: -(self._waited[k] + self._random.random()) * sqrt(self._vehicles[k]),
        )
        chosen: set[int] = set()
        for k in order:
            self._waited[k] += 1
            if chosen.isdisjoint(self._neighbours[k]):
                chosen.add(k)
                self._waited[k] = 0
        return sorted(chosen)

    def _cost(self, outcomes: Sequence[Outcome], light: int) -> float:
        """Its queues may reach back to its neighbours' approaches, so those count too."""
        penalty = sum(self._penalty(outcomes, k) for k in (light, *sorted(self._neighbours[light])))
        return fmean(own.around[light] for own in outcomes) + penalty

    def _total(self, outcomes: Sequence[Outcome]) -> float:
        penalty = sum(self._penalty(outcomes, k) for k in range(len(self._lights)))
        return fmean(own.mean_trip for own in outcomes) + penalty / self._trials.study.size

    def _penalty(self, outcomes: Sequence[Outcome], light: int) -> float:
        slack = _WARNING_SHARE * PARAMETERS.most_added_wait
        return self._strictness * sum(
            (PARAMETERS.starving_weight + outcomes[0].counts[edge])
            * max(_mean_time(outcomes, edge) - given - slack, 0)
            for edge, given in self._approaches[light].items()
        )


def _mean_time(outcomes: Sequence[Outcome], edge: int) -> float:
    return sum(own.approaching[edge] for own in outcomes) / sum(
        own.counts[edge] for own in outcomes
    )


def _changes(light: Light, timing: Timing, step: float, random: Random) -> list[Timing]:
    """Some that are allowed. They come in opposite pairs, as one of the two usually helps."""
    found: dict[Timing, None] = {}
    cycle, count = light.cycle(timing.greens), len(timing.greens)
    for _ in range(_ATTEMPTS):
        seconds = max(round(step * cycle * random.uniform(0.2, 1)), 1)
        kind = random.choices(("offset", "split", "cycle"), (4, 5 * (count > 1), count > 0))[0]
        first, second = random.sample(range(count), 2) if kind == "split" else (0, 0)
        # A change of the split may keep either end of the greens where it was.
        shift = random.choice((0, -1)) if kind == "split" else 1
        first = random.randrange(count) if kind == "cycle" else first
        for sign in random.sample((1, -1), 2):
            greens, change = [*timing.greens], sign * seconds
            if kind == "split":
                change = sign * max(seconds // 2, 1)
                change = min(change, greens[second] - light.least[second])
                change = max(change, light.least[first] - greens[first])
                greens[second] -= change
            if kind != "offset":
                greens[first] += change
            offset = timing.offset + (
                0 if kind == "cycle" else shift * change * (1 if first <= second else -1)
            )
            if light.allows(greens):
                found[Timing(offset % max(int(light.cycle(greens)), 1), tuple(greens))] = None
        found.pop(timing, None)
        if len(found) >= PARAMETERS.variants:
            break
    return [*found]


def _stretched(light: Light, timing: Timing, factor: float) -> Timing:
    cycle = light.cycle(timing.greens)
    greens = light.scaled(timing.greens, light.total_for(factor * cycle))
    if not light.allows(greens):
        return timing
    return Timing(int(timing.offset * light.cycle(greens) / cycle), greens)
