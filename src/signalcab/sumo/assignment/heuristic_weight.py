"""How far the search in traffic overrates its bound: it gives up a little to look at far less."""

from collections.abc import Callable, Sequence

from signalcab.sumo.routing.graph import Graph

_LEAST_EDGES = 2000  # On fewer, a search is quick even if it looks at them all.
# The waits ahead that the search includes, as a share of the network's mean. Knowing the phases
# avoids about half. First routes are mostly replaced, so among equal ones they take the first.
_WAITS_LEFT, _WAITS_IF_BLIND = 0.5, 1.2
_MOST_LINKS = 6 * 10**8  # Looked at in routing every vehicle once: about two minutes of one core.
_SAMPLE = 100
_STEP, _MOST_STEPS = 0.05, 20


def usual_weight(graph: Graph, is_blind: bool) -> float:
    if len(graph.speeds) < _LEAST_EDGES:
        return 1.0
    return 1 + graph.wait_share * (_WAITS_IF_BLIND if is_blind else _WAITS_LEFT)


def extra_weight(
    indices: Sequence[int], fleet_size: int, edge_count: int, effort: Callable[[int, float], int]
) -> float:
    """The least that keeps a huge demand within bounds; 0 for any other.

    `effort` gives the links looked at for one vehicle, with that much extra weight.
    """
    if fleet_size * edge_count <= _MOST_LINKS:
        return 0.0
    sample = indices[:: len(indices) // _SAMPLE + 1]
    for steps in range(_MOST_STEPS):
        links = sum(effort(index, steps * _STEP) for index in sample)
        if links * fleet_size <= _MOST_LINKS * len(sample):
            break
    return steps * _STEP
