"""The turns of a network, as the link costs need them."""

from array import array
from collections import Counter
from functools import cache
from itertools import accumulate

from signalcab.sumo.model.roads import PRIORITY, Connection, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND

# A vehicle that waits to be let into a stream may stand across another. That is too rare to be
# measured at each turn, so it is charged as a blocking penalty.
# It blocks for about so many seconds: half a green, or less where it need not swing round.
_U_TURN_BLOCKING, _MINOR_ROAD_BLOCKING = 20, 15
# Within a few cars' length of a light it blocks that junction too, and a whole green is lost.
_TIGHT_BLOCKING, _TIGHT_METRES = 45, 25
# So does a U-turn less than two cars past a crossing, as its queue stands in that crossing.
_STUB_METRES = 15


class TurnTables:
    """In the order of `Roads.turns`; a network without any gets one that no edge has."""

    def __init__(self, roads: Roads) -> None:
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
            "d", [TICKS_PER_SECOND * _blocking_time(way, roads) for way in ways] or [0]
        )


def _blocking_time(way: Connection, roads: Roads) -> int:
    is_u_turn = way.direction in ("t", "T")
    if not is_u_turn and (way.rule == PRIORITY or way.signal):
        return 0
    source = roads.edges[way.source]
    if is_u_turn and source.length < _STUB_METRES and source.start in roads.junctions:
        paths_cross = any("1" in row for row in roads.junctions[source.start].gives_way)
        if paths_cross:
            return _TIGHT_BLOCKING
    is_lit = any(onward.signal for onward in roads.exits[way.target])
    if is_lit and roads.edges[way.target].length < _TIGHT_METRES:
        return _TIGHT_BLOCKING
    return _U_TURN_BLOCKING if is_u_turn else _MINOR_ROAD_BLOCKING
