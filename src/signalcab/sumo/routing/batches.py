"""Routes many vehicles, each on its own, on several threads."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import TypeVar

from signalcab.cores import on_threads
from signalcab.errors import InputError
from signalcab.sumo.model.vehicle_types import Profile
from signalcab.sumo.routing.graph import Graph

_Found = TypeVar("_Found")
_TASK = 50  # Vehicles that a thread takes at a time.
# On fewer edges a search is over so soon that threads only fight for the interpreter.
_LEAST_EDGES_FOR_THREADS = 1000


def route_each(
    indices: Iterable[int],
    profile_of: Callable[[int], Profile],
    graph_of: Callable[[Profile], Graph],
    route: Callable[[Graph, int], _Found],
    threads: int,
    progress: Callable[[int], None] = lambda done: None,
) -> Iterator[tuple[int, _Found | InputError]]:
    """Profile by profile, so that each graph is built once however the types alternate."""
    groups: defaultdict[Profile, list[int]] = defaultdict(list)
    for index in indices:
        groups[profile_of(index)].append(index)

    def run_task(graph: Graph, task: Sequence[int]) -> list[tuple[int, _Found | InputError]]:
        results: list[tuple[int, _Found | InputError]] = []
        for index in task:
            try:
                results.append((index, route(graph, index)))
            except InputError as error:
                results.append((index, error))
        return results

    done = 0
    for profile, members in groups.items():
        graph = graph_of(profile)
        tasks = (members[first : first + _TASK] for first in range(0, len(members), _TASK))
        useful = threads if len(graph.speeds) >= _LEAST_EDGES_FOR_THREADS else 1
        with closing(on_threads(partial(run_task, graph), tasks, useful)) as batches:
            for results in batches:
                yield from results
                progress(done := done + len(results))
