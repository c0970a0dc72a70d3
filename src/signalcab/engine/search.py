"""The search loop."""

from __future__ import annotations

from array import array

from signalcab.engine.frontier import Frontier
from signalcab.engine.map import Map

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

COMPILED = cython.compiled


class Search:
    """One leg at a time on one map, in slices so that the interpreter can see Ctrl-C."""

    def __init__(self, map: Map) -> None:
        self.map = map
        self._frontier = Frontier()
        self._came_from = array("i")
        self._keep_route = False
        self._start = self._goal = 0
        self.found = False
        self.arrival = 0

    def begin(
        self, start: cython.int, time: cython.ulonglong, goal: cython.int, keep_route: cython.bint
    ) -> None:
        """Start from the end of link `start` at `time`."""
        if not (0 <= start < self.map.link_count and 0 <= goal < self.map.link_count):
            raise IndexError("no such link")
        if keep_route and not len(self._came_from):
            self._came_from = array("i", [0]) * self.map.link_count
        self._start, self._goal, self._keep_route = start, goal, keep_route
        self.found = False
        self._frontier.clear()
        self._frontier.reserve(1)
        self._frontier.push(self.map.aim(start, time, goal), start)

    def advance(self) -> bool:
        """Search one slice. True when the leg is over, `found` or not."""
        room: cython.int = self.map.most_exits
        self._frontier.reserve(room)
        with cython.nogil:
            self._expand(self.map, self._frontier, self._frontier.capacity - room)
        return self.found or not self._frontier.size

    def _expand(self, map: Map, frontier: Frontier, full: cython.int) -> None:
        _: cython.int
        k: cython.int
        for _ in range(1 << 18):
            if not 0 < frontier.size <= full:
                return
            link: cython.int = frontier.pop()
            if link == self._goal:
                self.found, self.arrival = True, frontier.last_key
                return
            for k in range(map.exits(link, frontier.last_key)):
                frontier.push(map.exit_keys[k], map.exit_links[k])
                if self._keep_route:
                    self._came_from[map.exit_links[k]] = link

    def route(self) -> list[int]:
        """The links of the leg just found, from start to goal."""
        if not (self.found and self._keep_route):
            raise RuntimeError("no route was kept")
        link: cython.int = self._goal
        links = [link]
        while link != self._start:
            link = self._came_from[link]
            links.append(link)
        links.reverse()
        return links
