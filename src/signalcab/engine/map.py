"""What the search asks of a map."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

# Spare items after a small, busy array, so that two threads never write to one cache line.
CACHE_PADDING = 32


class Map:
    """Links numbered from 0. The time of a link is the tick at which its end is reached, and its
    key is that time plus a lower bound on the ticks from there to the end of the goal.

    A map belongs to one search. It notes what the leg has reached, in whatever form is smallest,
    and offers only what improves on that. The search is exact if:

    - first in, first out: reaching a link later never reaches one of its exits earlier;
    - the bound is consistent: the key never falls from a link to one of its exits.
    """

    def __init__(self, link_count: int, most_exits: int) -> None:
        self.link_count = link_count
        self.most_exits = most_exits
        self.exit_links = array("i", [0]) * (most_exits + CACHE_PADDING)
        self.exit_keys = array("Q", [0]) * (most_exits + CACHE_PADDING)

    def aim(self, start: cython.int, time: cython.ulonglong, goal: cython.int) -> cython.ulonglong:
        """Forget the last leg, and return the key of `start` at `time`."""
        raise NotImplementedError

    def exits(self, link: cython.int, key: cython.ulonglong) -> cython.int:
        """Fill in the link and key of each exit that is reached sooner than before, and return how
        many there are. A link comes here once for each time that it was offered, best first."""
        raise NotImplementedError
