"""A record of Dijkstra's search over one leg, as plain values for a table, a picture or a page."""

from decimal import Decimal
from typing import NamedTuple

from signalcab.itinerary import Turn

Spot = tuple[int, int, int, int]


class Move(NamedTuple):
    """From the middle of one block, through the crossing ahead, to the middle of the next."""

    origin: Spot
    to: Spot
    turn: Turn
    wait: Decimal
    arrive: Decimal
    known: Decimal | None  # The best time at `to` before this move was tried.

    @property
    def improves(self) -> bool:
        return self.known is None or self.arrive < self.known


class SearchStep(NamedTuple):
    """One spot leaves the queue, and its time is final. The goal's step tries no moves."""

    spot: Spot
    time: Decimal
    moves: tuple[Move, ...]


class SearchRecord(NamedTuple):
    leg: int
    row_offsets: tuple[int, ...]  # These begin with the first road's 0.
    column_offsets: tuple[int, ...]
    north_south_green: tuple[tuple[int, ...], ...]
    east_west_green: tuple[tuple[int, ...], ...]
    start: Spot
    depart: Decimal
    goal: Spot
    steps: tuple[SearchStep, ...]

    def until(self, count: int) -> "SearchRecord":
        """The search as it stood after that many steps."""
        return self._replace(steps=self.steps[:count])

    def best_moves(self) -> dict[Spot, Move]:
        """For each spot that has been reached, but the start, the earliest way there so far."""
        return {move.to: move for step in self.steps for move in step.moves if move.improves}

    def route(self) -> list[Move]:
        """The moves to the goal; none until it has left the queue."""
        if not self.steps or self.steps[-1].spot != self.goal:
            return []
        best, at, moves = self.best_moves(), self.goal, []
        while at != self.start:
            moves.append(best[at])
            at = best[at].origin
        return moves[::-1]
