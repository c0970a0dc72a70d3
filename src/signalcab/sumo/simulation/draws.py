"""Several runs of the same routes, each with another draw of the drivers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing
from typing import TypeVar

from signalcab.cores import on_threads
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import OnArrivals, Results

_Outcome = TypeVar("_Outcome")


class _CancelledError(Exception):
    pass


def run_all(
    run: Callable[[int, OnArrivals, int], _Outcome],
    seeds: Sequence[int],
    threads: int,
    progress: OnArrivals,
) -> list[_Outcome]:
    """`run` gets a seed, where to report, and its own threads. `progress` gets all arrivals."""
    arrived, is_cancelled = [0] * len(seeds), False

    def run_one(number: int) -> _Outcome:
        def note(count: int) -> None:
            if is_cancelled:  # Ctrl-C reaches only the main thread.
                raise _CancelledError
            arrived[number] = count
            progress(sum(arrived))

        return run(seeds[number], note, max(threads // len(seeds), 1))

    with closing(on_threads(run_one, range(len(seeds)), min(threads, len(seeds)))) as outcomes:
        try:
            return [*outcomes]
        finally:
            is_cancelled = True


def typical(runs: Sequence[Results], fleet: Fleet) -> Results:
    """The first run, changed so that each vehicle has the times of the run in which it came
    nearest to its mean. Mean times would not do, as they might pass a light at red."""
    first, firsts, stops = runs[0], runs[0].routes.first_indices, fleet.first_stops
    spans = {
        **dict.fromkeys(("enters", "arrives", "fates", "paces", "halts"), "vehicle"),
        **dict.fromkeys(("leaves", "restarts", "red_waits", "held_up"), "route"),
        "stop_times": "stops",
    }
    columns = [[(getattr(first, k), getattr(run, k), spans[k]) for k in spans] for run in runs]
    for vehicle, arrives in enumerate(zip(*(run.arrives for run in runs), strict=True)):
        mean = sum(arrives) / len(runs)
        errors = [abs(arrive - mean) for arrive in arrives]
        number = errors.index(min(errors))
        if number:
            parts = {
                "vehicle": slice(vehicle, vehicle + 1),
                "route": slice(firsts[vehicle], firsts[vehicle + 1]),
                "stops": slice(2 * stops[vehicle], 2 * stops[vehicle + 1]),
            }
            for target, source, span in columns[number]:
                if span != "stops" or stops[vehicle] < stops[vehicle + 1]:
                    target[parts[span]] = source[parts[span]]
    for edge, counts in enumerate(zip(*(run.teleports for run in runs), strict=True)):
        first.teleports[edge] = round(sum(counts) / len(runs))
    return first
