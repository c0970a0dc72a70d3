"""The turns of a network, as the link costs need them."""

from array import array
from collections import Counter
from functools import cache
from itertools import accumulate

from signalcab.sumo.assignment.parameters import Parameters
from signalcab.sumo.model.roads import PRIORITY, Connection, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND


class TurnTables:
    """In the order of `Roads.turns`; a network without any gets one that no edge has."""

    def __init__(self, roads: Roads, parameters: Parameters) -> None:
        ways = [ways[0] for ways in roads.turns.values()]
        counts = Counter(way.source for way in ways)
        self.first_turns = array(
            "i", accumulate(map(counts.__getitem__, range(len(roads.edges))), initial=0)
        )
        self.targets = array("i", [way.target for way in ways] or [0])
        # Turns of one kind meet alike with traffic.
        kinds = [
            (way.direction.lower(), way.rule, way.signal and way.signal.program.kind)
            for way in ways
        ]
        numbers = {kind: number for number, kind in enumerate(dict.fromkeys(kinds))}
        self.kinds = array("i", [numbers[kind] for kind in kinds] or [0])
        # Ticks on empty streets. They stand in for the delay until that has been measured.
        wait_at = cache(lambda signal: signal.unforeseen_wait()[0] if signal else 0)
        self.adaptive_waits = [wait_at(way.signal) for way in ways] or [0]
        self.blocking_times = array(
            "d", [TICKS_PER_SECOND * _blocking_time(way, roads, parameters) for way in ways] or [0]
        )


def _blocking_time(way: Connection, roads: Roads, parameters: Parameters) -> float:
    is_u_turn = way.direction in ("t", "T")
    if not is_u_turn and (way.rule == PRIORITY or way.signal):
        return 0
    source = roads.edges[way.source]
    if is_u_turn and source.length < parameters.stub_metres and source.start in roads.junctions:
        paths_cross = any("1" in row for row in roads.junctions[source.start].gives_way)
        if paths_cross:
            return parameters.tight_blocking
    is_lit = any(onward.signal for onward in roads.exits[way.target])
    if is_lit and roads.edges[way.target].length < parameters.tight_metres:
        return parameters.tight_blocking
    return parameters.u_turn_blocking if is_u_turn else parameters.minor_road_blocking
