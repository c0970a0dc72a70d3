"""Routes persons' walks over footways and crossings, by the shortest way."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from signalcab.sumo.model.persons import Cross, Person, Plan, Stage, Walk
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.trips import Place
from signalcab.sumo.routing.cheapest import CostGraph

_PER_METRE = 100


def with_routed_walks(persons: Sequence[Person], roads: Roads) -> list[Person]:
    """Each `Walk` becomes the crossings on its way."""
    if not persons:
        return []
    footways = _FootwayGraph(roads)

    @cache
    def routed(plan: Plan) -> Plan:
        stages: list[Stage] = []
        for stage in plan.stages:
            stages += footways.crossings(stage) if isinstance(stage, Walk) else [stage]
        return Plan(plan.kind, (*stages,))

    return [Person(person.depart, routed(person.plan)) for person in persons]


class _FootwayGraph:
    """Its nodes are the walking areas, or the junctions of a network that has none."""

    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._nodes: dict[str, int] = {}
        before = {to: at for at, to in roads.footway_joins if at in roads.walking_areas}
        after = {at: to for at, to in roads.footway_joins if to in roads.walking_areas}

        def ends(name: str, start: str, end: str) -> tuple[int, int]:
            names = (before.get(name, f"{name} start"), after.get(name, f"{name} end"))
            one, other = (
                self._nodes.setdefault(node, len(self._nodes))
                for node in (names if roads.walking_areas else (start, end))
            )
            return one, other

        self._ends = [ends(edge.id, edge.start, edge.end) for edge in roads.edges]
        ways = [
            (*self._ends[k], edge.length, "")
            for k, edge in enumerate(roads.edges)
            if roads.is_open(k, "pedestrian")
        ]
        ways += [(*ends(name, "", ""), own.length, name) for name, own in roads.crossings.items()]
        self._across = [roads.walking_areas.get(name, 0) for name in self._nodes]
        # For each pair of nodes, the shortest way between them: its metres, crossing and direction.
        self._ways = {
            pair: Cross(metres, crossing, pair != (one, other))
            for one, other, metres, crossing in sorted(ways, key=lambda way: -way[2])
            for pair in ((one, other), (other, one))
        }
        exits = (
            (*pair, 0, round(_PER_METRE * (way.metres + self._across[pair[1]])))
            for pair, way in self._ways.items()
        )
        self._graph = CostGraph(len(self._nodes), exits)
        self._between = cache(lambda start, goal: [*self._pieces(start, goal)])

    def crossings(self, walk: Walk) -> list[Cross]:
        """Each with the metres up to it, and last the rest of the way."""
        found, metres = [], 0.0
        for piece in (piece for pair in pairwise(walk.places) for piece in self._between(*pair)):
            if piece.crossing:
                found.append(piece._replace(metres=metres))
            metres = 0 if piece.crossing else metres + piece.metres
        return [*found, Cross(metres)]

    def _pieces(self, start: Place, goal: Place) -> Iterator[Cross]:
        """A crossing, or so many metres of footway."""
        starts, goals = self._ways_off(start), self._ways_off(goal)
        found = self._graph.cheapest(_costs(starts), _costs(goals))
        if start.edge == goal.edge or not found:  # With no way, sumo lets them jump.
            yield Cross(abs(goal.position - start.position) if start.edge == goal.edge else 0)
            return
        nodes = found[0]
        yield Cross(starts[nodes[0]] + self._across[nodes[0]])
        for pair in pairwise(nodes):
            yield from (self._ways[pair], Cross(self._across[pair[1]]))
        yield Cross(goals[nodes[-1]])

    def _ways_off(self, place: Place) -> dict[int, float]:
        """The metres to each end of its edge."""
        rest = max(self._roads.edges[place.edge].length - place.position, 0)
        return dict(zip(self._ends[place.edge], (place.position, rest), strict=True))


def _costs(metres: dict[int, float]) -> list[tuple[int, int]]:
    return [(node, round(_PER_METRE * own)) for node, own in metres.items()]
