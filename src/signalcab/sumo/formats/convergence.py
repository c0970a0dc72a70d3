"""Writes an assignment's iterations as CSV."""

from collections.abc import Iterable

from signalcab.files import write_whole
from signalcab.sumo.model.convergence import Iteration


def write_convergence(path: str, iterations: Iterable[Iteration]) -> None:
    rows = ["iteration,mean_trip,relative_gap,share_moved,teleports\n"]
    rows += [
        f"{number},{trip:.2f},{gap:.4f},{moved:.4f},{teleports}\n"
        for number, (trip, gap, moved, teleports) in enumerate(iterations, 1)
    ]
    write_whole(path, [row.encode() for row in rows])
