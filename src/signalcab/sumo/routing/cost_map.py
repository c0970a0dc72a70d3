# cython: infer_types=True
"""A graph whose costs are the same at any time, as a map for the search."""

from __future__ import annotations

from array import array

from signalcab.engine.map import Map

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

_UNREACHED = 1 << 62


class CostMap(Map):
    """The exits of node `k` are `first_exits[k]` up to `first_exits[k + 1]`. Two more links follow
    the nodes: the hub, which leads to the starts, and the sink, to which the goals lead."""

    def __init__(
        self,
        first_exits: array[int],
        targets: array[int],
        slots: array[int],
        fixed_costs: array[int],
    ) -> None:
        count = len(first_exits) - 1
        Map.__init__(self, count + 2, max(count, len(targets)) + 1)
        self.hub, self.sink = count, count + 1
        self.first_exits, self.targets = first_exits, targets
        # An exit costs its fixed cost, that of its slot, and that of its target.
        self.slots, self.fixed_costs = slots, fixed_costs
        self.costs = self.floors = array("q")
        self.labels = array("q", [_UNREACHED]) * (count + 2)
        self.goal_costs = array("q", [-1]) * count
        self.starts = self.goals = array("i")
        self.start_costs = array("q")

    def set_costs(self, costs: array[int], floors: array[int]) -> None:
        """Of each node, and then each other slot; negative for one that is closed. A node costs at
        least its floor. With none, only the fixed costs count."""
        if len(costs) and (len(costs) < self.hub or len(floors) != self.hub):
            raise IndexError("too few costs")
        self.costs, self.floors = costs, floors

    def set_ends(self, starts: list[tuple[int, int]], goals: list[tuple[int, int]]) -> None:
        """Each is a node, with what it costs to get there or on from there."""
        k: cython.int
        if not all([0 <= node < self.hub for node, _ in starts + goals]):  # noqa: C419
            raise IndexError("no such node")
        for k in range(len(self.goals)):
            self.goal_costs[self.goals[k]] = -1
        self.starts = array("i", [node for node, _ in starts])
        self.start_costs = array("q", [cost for _, cost in starts])
        self.goals = array("i", [node for node, _ in goals])
        for node, cost in goals:
            self.goal_costs[node] = cost

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        k: cython.int
        for k in range(self.link_count):
            self.labels[k] = _UNREACHED
        self.labels[start] = time
        return time

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        k: cython.int
        cost: cython.longlong = key
        count: cython.int = 0
        if cost > self.labels[link]:
            return 0
        if link == self.hub:
            for k in range(len(self.starts)):
                count += self._offer(count, self.starts[k], cost + self.start_costs[k])
            return count
        if self.goal_costs[link] >= 0:
            count += self._offer(count, self.sink, cost + self.goal_costs[link])
        for k in range(self.first_exits[link], self.first_exits[link + 1]):
            target = self.targets[k]
            more = self.fixed_costs[k]
            if len(self.costs):
                if self.costs[target] < 0 or self.costs[self.slots[k]] < 0:
                    continue
                more += self.costs[self.slots[k]] + max(self.costs[target], self.floors[target])
            count += self._offer(count, target, cost + more)
        return count

    def _offer(self, k: cython.int, link: cython.int, cost: cython.longlong) -> cython.int:
        if cost >= self.labels[link]:
            return 0
        self.labels[link], self.exit_links[k], self.exit_keys[k] = cost, link, cost
        return 1
