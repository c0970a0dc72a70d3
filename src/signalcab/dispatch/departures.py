"""When to leave. Starts and arrivals are whole ticks."""

from collections.abc import Callable
from heapq import heappop, heappush

Arrival = Callable[[int], int]  # Never falls as the start rises.
Progress = Callable[[int, int], None]

MAX_STARTS = 200_001
_MOST_SAMPLES = 600


def latest_start(arrival: Arrival, deadline: int, progress: Progress | None = None) -> int | None:
    """None if even a start at 0 is too late."""
    if arrival(0) > deadline:
        return None
    in_time, too_late = 0, deadline + 1
    steps = too_late.bit_length()
    while too_late - in_time > 1:
        middle = (in_time + too_late) // 2
        if arrival(middle) <= deadline:
            in_time = middle
        else:
            too_late = middle
        if progress:
            progress(steps - (too_late - in_time).bit_length(), steps)
    return in_time


def best_start(arrival: Arrival, starts: range, progress: Progress | None = None) -> int:
    """The start with the shortest time on the road; the earliest among equals.

    No start after a known one arrives before it does, which bounds a whole gap between two.
    """
    arrivals = {k: arrival(starts[k]) for k in (0, len(starts) - 1)}
    best = min((arrive - starts[k], k) for k, arrive in arrivals.items())
    gaps: list[tuple[int, int, int]] = []
    open_starts = 0

    def add_gap(low: int, high: int) -> int:
        # If both ends arrive together, so does all between them, after longer on the road.
        if high - low < 2 or arrivals[low] == arrivals[high]:
            return 0
        heappush(gaps, (arrivals[low] - starts[high - 1], low, high))
        return high - low - 1

    open_starts += add_gap(0, len(starts) - 1)
    while gaps and gaps[0][:2] < best:
        _, low, high = heappop(gaps)
        middle = (low + high) // 2
        arrivals[middle] = arrival(starts[middle])
        best = min(best, (arrivals[middle] - starts[middle], middle))
        open_starts += add_gap(low, middle) + add_gap(middle, high) - (high - low - 1)
        if progress:
            progress(len(starts) - open_starts, len(starts))
    return starts[best[1]]


def sampled(
    arrival: Arrival, starts: range, also: int, progress: Progress
) -> list[tuple[int, int]]:
    """Enough starts for a chart, each with its time on the road."""
    chosen = sorted({*starts[:: -(-len(starts) // _MOST_SAMPLES)], starts[-1], also})
    samples = []
    for start in chosen:
        samples.append((start, arrival(start) - start))
        progress(len(samples), len(chosen))
    return samples
