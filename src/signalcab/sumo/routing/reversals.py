"""Where a train can reverse: it must leave over the very track that it stands on."""

from collections.abc import Sequence

from signalcab.sumo.model.roads import Roads


def always_fits(roads: Roads, source: int, target: int, length: float) -> bool:
    """Whether a turn is no reversal, or one that fits whichever way the train came."""
    if not _is_reversal(roads, source, target):
        return True
    room, seen = roads.edges[source].length, {target}
    while room < length:  # With no switch on the way back, there is only one way to have come.
        onward = [way for way in roads.exits[target] if not _is_reversal(roads, target, way.target)]
        if (
            len(onward) != 1
            or not roads.edges[onward[0].target].reverse
            or onward[0].target in seen
        ):
            return False
        seen.add(target := onward[0].target)
        room += roads.edges[target].length + sum(lane.length for lane in onward[0].inside)
    return True


def all_fit(roads: Roads, edges: Sequence[int], length: float) -> bool:
    for step in range(len(edges) - 1):
        if _is_reversal(roads, edges[step], edges[step + 1]):
            room, back = roads.edges[edges[step]].length, 1
            while room < length and back <= step and step + back + 1 < len(edges):
                came, leaves = edges[step - back], edges[step + back + 1]
                if not _is_reversal(roads, came, leaves):
                    return False
                inside = roads.turns[came, edges[step - back + 1]][0].inside
                room += roads.edges[came].length + sum(lane.length for lane in inside)
                back += 1
            if room < length:
                return False
    return True


def _is_reversal(roads: Roads, source: int, target: int) -> bool:
    return roads.edges[source].reverse == roads.edges[target].id
