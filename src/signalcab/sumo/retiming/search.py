"""A local search by simulation, for many lights at once.

Each iteration changes lights that are not neighbours, in several ways, and drives every variant
with the same drivers. Each light keeps the variant in which vehicles spent least time around it.
A lead that could be chance must show again with other drivers.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import islice, zip_longest
from math import sqrt
from random import Random
from statistics import fmean, pstdev

from signalcab.sumo.retiming.flows import Flows
from signalcab.sumo.retiming.moves import common_moves, moves
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.retiming.timing import WITH_CYCLE, Control, Timing
from signalcab.sumo.retiming.trials import Evaluator, Outcome

_NEIGHBOUR_SHARE = 0.1  # Two lights are neighbours if so many of one's vehicles pass the other.
_NOISE_WEIGHT = 0.2  # Of the last run, in the running mean of a light's noise.
_WARNING_SHARE = 0.6  # Of the bound on an approach. From here on the search steers away from it.
# Iterations between two tries of a change to all lights: without any detectors, and with some.
_COMMON_PERIODS = (12, 5)

SignalPlan = list[Timing]  # One for each light.


class LocalSearch:
    """`given` are some outcomes under the given programs, which bound each approach's time."""

    def __init__(
        self,
        trials: Evaluator,
        flows: Flows,
        given: Sequence[Outcome],
        effort: float,
        random: Random,
    ) -> None:
        self._trials, self._lights, self._random = trials, trials.study.lights, random
        is_wide = effort >= PARAMETERS.wide_effort
        self._variants = PARAMETERS.wide_variants if is_wide else PARAMETERS.variants
        # Draws of the drivers in each iteration.
        self._width = max(round(sqrt(effort * (1 + is_wide))), 1)
        self._strictness = 1.0  # The factor on the penalty for starving an approach.
        self._vehicles = [0] * len(self._lights)
        # The given mean time on each approach, raised by as much as that varies between runs.
        self._approaches: list[dict[int, float]] = [{} for _ in self._lights]
        for edge, light in enumerate(flows.edge_lights):
            if light >= 0:
                self._vehicles[light] += flows.approaching[edge]
                if min(given[0].counts[edge], flows.approaching[edge]) >= PARAMETERS.least_vehicles:
                    self._approaches[light][edge] = _mean_time(given, edge) + pstdev(
                        _mean_time([outcome], edge) for outcome in given
                    )
        shared: Counter[tuple[int, int]] = Counter()
        for before, after, vehicles, _ in flows.platoons:
            shared[before.light, after.light] += vehicles
            shared[after.light, before.light] += vehicles
        self._neighbours: list[set[int]] = [set() for _ in self._lights]
        for (one, other), vehicles in shared.items():
            if vehicles > _NEIGHBOUR_SHARE * min(self._vehicles[one], self._vehicles[other]):
                self._neighbours[one].add(other)
        self._waited = [0] * len(self._lights)  # Iterations since each light's last turn.
        # For each light: its cost in the last run, and by how much that differs from run to run.
        self._last_costs = [*given[0].around]
        self._noise = [pstdev(own) for own in zip(*(one.around for one in given), strict=True)]
        self._challengers: dict[int, tuple[Timing, Timing]] = {}  # A timing, and one that beat it.

    def best_starts(self, guesses: Sequence[SignalPlan], runs: int) -> list[SignalPlan]:
        """A guess shows its worth only after some tuning, so the best of each kind get that."""
        by_control: dict[Control, list[SignalPlan]] = {}
        for guess, _ in self.ranked(guesses, 1):
            by_control.setdefault(_usual_control(guess), []).append(guess)
        kinds = sorted(by_control, key=lambda control: control != "fixed")
        in_turn = (
            guess
            for row in zip_longest(*map(by_control.__getitem__, kinds))
            for guess in row
            if guess
        )
        starts = [*islice(in_turn, PARAMETERS.starts)]
        tuned = [self.improved(start, runs // len(starts), 0, 0.5)[-1] for start in starts]
        return self.contenders(tuned, PARAMETERS.early_lead)

    def contenders(self, plans: Sequence[SignalPlan], lead: float) -> list[SignalPlan]:
        """The best, and last the best with cycles if that costs at most `lead` more. Offsets take
        far longer to tune than detectors do, so such a plan has more still to gain."""
        if len(plans) == 1:
            return [*plans]
        costs = [*map(self._total, self._run(plans, 2))]
        order = sorted(range(len(plans)), key=costs.__getitem__)
        cyclic = (
            k
            for k in order
            if _usual_control(plans[k]) in WITH_CYCLE and costs[k] <= (1 + lead) * costs[order[0]]
        )
        return [plans[k] for k in dict.fromkeys((order[0], next(cyclic, order[0])))]

    def improved(
        self, timings: SignalPlan, runs: int, begin: float, end: float
    ) -> list[SignalPlan]:
        """The timings after each iteration. Moves shrink as the search goes from 0 to 1."""
        history, count = [timings], runs // ((self._variants + 1) * self._width)
        for number in range(1, count + 1):
            shrunk = (PARAMETERS.last_move / PARAMETERS.first_move) ** (
                begin + (end - begin) * number / count
            )
            size = PARAMETERS.first_move * shrunk
            period = _COMMON_PERIODS[any(own.control != "fixed" for own in history[-1])]
            change = self._change_lights if number % period else self._change_all
            history.append(change(history[-1], size))
        return history

    def tighten(self) -> None:
        """A mild penalty lets the search roam, and a stiff one holds the bound."""
        self._strictness *= PARAMETERS.penalty_growth

    def ranked(
        self, candidates: Sequence[SignalPlan], draws: int
    ) -> list[tuple[SignalPlan, float]]:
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

    def _run(self, candidates: Sequence[SignalPlan], draws: int) -> list[list[Outcome]]:
        seeds = [self._random.getrandbits(30) for _ in range(draws)]
        outcomes = self._trials.run([(timings, seed) for timings in candidates for seed in seeds])
        return [outcomes[k : k + draws] for k in range(0, len(outcomes), draws)]

    def _change_lights(self, timings: SignalPlan, size: float) -> SignalPlan:
        chosen = self._next_lights()
        variants = [timings[:] for _ in range(self._variants)]
        again: dict[int, Timing] = {}
        for k in chosen:
            changes = moves(self._lights[k], timings[k], size, self._variants, self._random)
            beaten, challenger = self._challengers.pop(k, (None, timings[k]))
            if beaten == timings[k]:
                again[k], changes = challenger, [challenger, *changes]
            for variant, timing in zip(variants, changes, strict=False):
                variant[k] = timing
        present, *tried = self._run([timings, *variants], self._width)
        self._note_noise(present)
        kept = timings[:]
        for k in chosen:
            gains = [self._cost(present, k) - self._cost(own, k) for own in tried]
            gain = max(gains)
            best = variants[gains.index(gain)][k]
            least = PARAMETERS.vehicle_noise * sqrt(self._vehicles[k] / self._width)
            if gain > max(least, self._noise[k]):
                kept[k] = best
            elif k in again and gains[0] > 0:
                kept[k] = again[k]
            elif gain > least:
                self._challengers[k] = timings[k], best
        return kept

    def _note_noise(self, outcomes: Sequence[Outcome]) -> None:
        for k, last in enumerate(self._last_costs):
            self._last_costs[k] = cost = fmean(own.around[k] for own in outcomes)
            self._noise[k] += _NOISE_WEIGHT * (abs(cost - last) - self._noise[k])

    def _change_all(self, timings: SignalPlan, size: float) -> SignalPlan:
        variants = common_moves(self._lights, timings, size, self._random)
        best = self.ranked([timings, *variants], self._width)[0][0]
        return best if best is timings else self.ranked([timings, best], self._width)[0][0]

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
        return fmean(own.cost for own in outcomes) + penalty / self._trials.study.size

    def _penalty(self, outcomes: Sequence[Outcome], light: int) -> float:
        slack = _WARNING_SHARE * PARAMETERS.most_added_wait
        return self._strictness * sum(
            (PARAMETERS.starving_weight + outcomes[0].counts[edge])
            * max(_mean_time(outcomes, edge) - given - slack, 0)
            for edge, given in self._approaches[light].items()
        )


def _usual_control(plan: SignalPlan) -> Control:
    return Counter(timing.control for timing in plan).most_common(1)[0][0]


def _mean_time(outcomes: Sequence[Outcome], edge: int) -> float:
    return sum(own.approaching[edge] for own in outcomes) / sum(
        own.counts[edge] for own in outcomes
    )
