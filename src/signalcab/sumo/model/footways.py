"""Which edges a pedestrian can walk between."""

from signalcab.sumo.model.roads import Roads


class Footways:
    """People walk an edge both ways. Without walking areas they cross any junction freely."""

    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._parents: dict[str, str] = {}
        joins = [
            *roads.footway_joins,
            *(
                (roads.edges[place.edge].id, roads.edges[edge].id)
                for place in roads.stopping_places.values()
                for edge, _position in place.accesses
            ),
        ]
        if not roads.footway_joins:
            joins += [
                (edge.id, f"junction {junction}")  # No id holds a space.
                for index, edge in enumerate(roads.edges)
                if roads.is_open(index, "pedestrian")
                for junction in (edge.start, edge.end)
            ]
        for one, other in joins:
            self._parents[self._root(one)] = self._root(other)

    def join(self, start: int, goal: int) -> bool:
        return self._root(self._roads.edges[start].id) == self._root(self._roads.edges[goal].id)

    def _root(self, name: str) -> str:
        parents = self._parents
        while (parent := parents.get(name, name)) != name:
            parents[name] = parents.get(parent, parent)
            name = parent
        return name
