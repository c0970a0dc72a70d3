"""The cheapest way through a graph whose costs do not change on the way."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from operator import itemgetter

from signalcab.engine.router import Router
from signalcab.sumo.routing import landmarks
from signalcab.sumo.routing.cost_map import CostMap

Exit = tuple[int, int, int, int]  # Its source and target, its slot, and its fixed cost.


class CostGraph:
    """`CostMap` describes the costs. Threads may share it."""

    def __init__(self, node_count: int, exits: Iterable[Exit]) -> None:
        ordered = sorted(exits, key=itemgetter(0))
        sources, targets, slots, fixed = ([own[k] for own in ordered] for k in range(4))
        firsts = landmarks.first_exits(sources, node_count)[0]
        tables = firsts, array("i", targets), array("i", slots), array("q", fixed)
        self._router = Router(lambda: CostMap(*tables))

    def cheapest(
        self,
        starts: list[tuple[int, int]],
        goals: list[tuple[int, int]],
        costs: Sequence[int] = (),
        floors: Sequence[int] = (),
    ) -> tuple[list[int], int] | None:
        """The nodes from a start to a goal, and their cost."""
        search = self._router.borrow()
        cost_map = search.map
        assert isinstance(cost_map, CostMap)
        if len(costs):
            cost_map.set_costs(costs, floors)  # type: ignore[arg-type]
        cost_map.set_ends(starts, goals)
        search.begin(cost_map.hub, 0, cost_map.sink, True)
        while not search.advance():
            pass
        found = (search.route()[1:-1], search.arrival) if search.found else None
        self._router.give_back(search)
        return found
