"""Runs searches for any number of threads. Not compiled: this is where Ctrl-C is noticed."""

from __future__ import annotations

from _thread import get_ident

from signalcab.engine.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from signalcab.engine.map import Map


class Router:
    """Keeps one search, with its map and buffers, for each query that is under way at once."""

    def __init__(self, new_map: Callable[[], Map]) -> None:
        self._new_map = new_map
        self._idle: dict[int, Search] = {}  # By the thread that used it last.

    def earliest(
        self, start: int, time: int, goal: int, route: list[int] | None = None
    ) -> int | None:
        """The earliest tick at the end of `goal`, from the end of `start` at `time`.

        None if no route exists. If `route` is given, the links are appended to it.
        """
        search = self.borrow()
        search.begin(start, time, goal, route is not None)
        while not search.advance():
            pass
        arrival = search.arrival if search.found else None
        if route is not None and search.found:
            route += search.route()
        self.give_back(search)
        return arrival

    def swept(self, start: int, time: int, nowhere: int) -> _Loan:
        """Search all that can be reached, by aiming at a link that cannot. Within a `with` block,
        the map then holds whatever it noted."""
        search = self.borrow()
        search.begin(start, time, nowhere, False)
        while not search.advance():
            pass
        return _Loan(self, search)

    def borrow(self) -> Search:
        # Popping is atomic, so no two threads get one search. A thread's own is in its cache.
        try:
            return self._idle.pop(get_ident(), None) or self._idle.popitem()[1]
        except KeyError:
            return Search(self._new_map())

    def give_back(self, search: Search) -> None:
        self._idle[get_ident()] = search


class _Loan:
    def __init__(self, router: Router, search: Search) -> None:
        self._router = router
        self._search = search

    def __enter__(self) -> Map:
        return self._search.map

    def __exit__(self, *_: object) -> None:
        self._router.give_back(self._search)
