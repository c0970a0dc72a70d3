"""How far the search in traffic overrates its bound: it gives up a little to look at far less."""

from collections.abc import Callable, Sequence

from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.routing.graph import Graph

_SAMPLE = 100
_STEP, _MOST_STEPS = 0.05, 20


def usual_weight(graph: Graph, is_blind: bool, parameters: Parameters) -> float:
    if len(graph.speeds) < parameters.least_weighted_edges:
        return 1.0
    return 1 + graph.wait_share * (parameters.waits_if_blind if is_blind else parameters.waits_left)


def extra_weight(
    indices: Sequence[int],
    fleet_size: int,
    edge_count: int,
    effort: Callable[[int, float], int],
    parameters: Parameters,
) -> float:
    """The least that keeps a huge demand within bounds; 0 for any other.

    `effort` gives the links looked at for one vehicle, with that much extra weight.
    """
    if fleet_size * edge_count <= parameters.most_links:
        return 0.0
    sample = indices[:: len(indices) // _SAMPLE + 1]
    for steps in range(_MOST_STEPS):
        links = sum(effort(index, steps * _STEP) for index in sample)
        if links * fleet_size <= parameters.most_links * len(sample):
            break
    return steps * _STEP
