"""What the search asks of a map."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

# Spare items after a small, busy array, so that two threads never write to one cache line.
CACHE_PADDING = 32


class Map:
    """Links numbered from 0. The time of a link is the tick at which its end is reached.

    A map belongs to one search, so it may keep notes on the current leg. The search is exact if:

    - first in, first out: reaching a link later never reaches one of its exits earlier;
    - the bound is consistent: time plus bound never falls from a link to one of its exits;
    - a leg lasts less than `labels.LEG_TICKS`.
    """

    def __init__(self, link_count: int, most_exits: int) -> None:
        self.link_count = link_count
        self.most_exits = most_exits
        room = most_exits + CACHE_PADDING
        self.exit_links = array("i", [0]) * room
        self.exit_times = array("Q", [0]) * room
        self.exit_bounds = array("Q", [0]) * room

    def aim(self, goal: cython.int, time: cython.ulonglong) -> None:
        """Get ready for a leg that starts at `time` and ends on link `goal`."""
        raise NotImplementedError

    def exits(self, link: cython.int, time: cython.ulonglong) -> cython.int:
        """Return the number of exits. For each, fill in its link, its time, and a lower bound on
        the ticks from there to the end of the goal.

        It is called at most once per link and leg. An exit may be left out if another route is
        known to be at least as good.
        """
        raise NotImplementedError
