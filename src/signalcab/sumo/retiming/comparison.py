"""Before and after a retiming, in the plain figures that the summary and the report show."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import sqrt
from statistics import fmean, stdev
from typing import Literal

from signalcab.comparison import (
    ChangedClass,
    ChangedLight,
    ChangedStreet,
    Comparison,
    Corridor,
    Cycle,
    Figures,
    PhaseBar,
)
from signalcab.sumo.model.measures import PhaseTimes
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.runs import SeedRun, class_delays, mean_loads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.retiming.parameters import PARAMETERS
from signalcab.sumo.routing.atlas import centre_line

_LONGEST_SHOWN = 999  # Seconds, for a green without a bound.


def compared(
    roads: Roads,
    programs: Sequence[Program],
    runs: tuple[Sequence[SeedRun], Sequence[SeedRun]],
    corridor: Corridor | None,
    refusal: str,
) -> Comparison:
    """`roads` have the given programs, and `runs` are before and after."""
    old, new = ({load.edge: load for load in mean_loads(own, roads)} for own in runs)

    def change(edges: Sequence[int]) -> float:
        """In the delay of a vehicle at the end of those edges."""
        before, after = (
            sum(load.delay for load in own) / (sum(load.vehicles for load in own) or 1)
            for own in ([loads[e] for e in edges if e in loads] for loads in (old, new))
        )
        return after - before

    def vehicles(edges: Sequence[int]) -> int:
        return sum(new[edge].vehicles for edge in edges if edge in new)

    times = [own[0].columns().phase_times for own in runs]
    lights = [
        ChangedLight(
            program.light,
            " and ".join(roads.street_names(roads.edges[edges[0]].end)),
            centre_line(roads.edges[edges[0]], roads)[-1],
            vehicles(edges),
            change(edges),
            _cycle(roads.running[program.light], times[0].get(program.light, ())),
            _cycle(program, times[1].get(program.light, ())),
        )
        for program in programs
        for edges in [roads.approaches[program.light]]
    ]
    streets = [
        ChangedStreet(edge.name or edge.id, centre_line(edge, roads), vehicles([k]), change([k]))
        for k, edge in enumerate(roads.edges)
    ]
    before, after = (
        Figures(*(fmean(getattr(run, f"mean_{name}") for run in own) for name in Figures._fields))
        for own in runs
    )
    lights.sort(key=lambda light: light.change * light.vehicles)
    return Comparison(
        before, after, refusal, lights, streets, corridor, roads.keeps_left, _classes(*runs)
    )


def _classes(before: Sequence[SeedRun], after: Sequence[SeedRun]) -> list[ChangedClass]:
    counts, delays = [Counter[str](), Counter[str]()], [dict[str, float](), dict[str, float]()]
    for count, delay, runs in zip(counts, delays, (before, after), strict=True):
        for name, (travellers, seconds) in (
            pair for run in runs for pair in class_delays(run).items()
        ):
            count[name] += travellers
            delay[name] = delay.get(name, 0) + seconds
    return [
        ChangedClass(
            name,
            delays[0].get(name, 0) / (counts[0][name] or 1),
            delays[1][name] / count,
        )
        for name, count in counts[1].most_common()
    ]


def _cycle(program: Program, times: Sequence[PhaseTimes]) -> Cycle:
    def seconds(ticks: float) -> float:
        return min(ticks / TICKS_PER_SECOND, _LONGEST_SHOWN)

    bars = []
    for k, phase in enumerate(program.phases):
        bar = PhaseBar(seconds(phase.duration), phase.state)
        if program.is_adaptive and phase.is_actuated:
            bar = bar._replace(bounds=(seconds(phase.shortest), seconds(phase.longest)))
            if times and (own := times[k]).runs:
                bar = bar._replace(
                    ran=(seconds(own.least), seconds(own.total / own.runs), seconds(own.most))
                )
        bars.append(bar)
    control = "coordinated" if program.is_set("coordinated") else program.kind.replace("_", "-")
    # Phases after the first that leads back to the start are only there to pass over a green.
    lap = next(
        (
            k + 1
            for k, phase in enumerate(program.phases)
            if not phase.following and not phase.choices
        ),
        len(bars),
    )
    skips = ", may skip" * (lap < len(bars))
    return Cycle(
        program.offset / TICKS_PER_SECOND, bars[:lap], control.replace("static", "fixed") + skips
    )


def verdict(
    before: Sequence[float], after: Sequence[float]
) -> Literal["better", "unsure", "no better"]:
    """From the costs on the same seeds. It is unsure if a gain worth having could be chance."""
    gains = [old - new for old, new in zip(before, after, strict=True)]
    if fmean(gains) <= PARAMETERS.least_gain * fmean(before):
        return "no better"
    return "better" if fmean(gains) > 2 * stdev(gains) / sqrt(len(gains)) else "unsure"
