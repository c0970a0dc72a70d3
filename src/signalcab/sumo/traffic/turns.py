"""The turns of a network, as the ledger needs them."""

from array import array
from collections import Counter
from itertools import accumulate

from signalcab.sumo.model.roads import PRIORITY, Connection, Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND

# Our simulation lets a vehicle slip into a stream that, in sumo, it may stand across while it waits
# to be let in. For about so many seconds: half a green, or less where it need not swing round.
_U_TURN_MISHAP, _MINOR_ROAD_MISHAP = 20, 15
# A U-turn right behind a junction blocks that too, and a whole green is lost.
_TIGHT_U_TURN_MISHAP, _TIGHT_METRES = 45, 25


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
        kinds = [(way.direction.lower(), way.rule, way.signal is not None) for way in ways]
        numbers = {kind: number for number, kind in enumerate(dict.fromkeys(kinds))}
        self.kinds = array("i", [numbers[kind] for kind in kinds] or [0])
        self.mishaps = array("d", [TICKS_PER_SECOND * _mishap(way, roads) for way in ways] or [0])


def _mishap(way: Connection, roads: Roads) -> int:
    if way.direction in ("t", "T"):
        is_tight = roads.edges[way.source].length < _TIGHT_METRES
        return _TIGHT_U_TURN_MISHAP if is_tight else _U_TURN_MISHAP
    return _MINOR_ROAD_MISHAP if way.rule != PRIORITY and way.signal is None else 0
