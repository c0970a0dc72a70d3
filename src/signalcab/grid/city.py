"""The grid city of the public API."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Self

from signalcab.dispatch import matrices
from signalcab.grid import arguments, dispatching
from signalcab.grid.streets import Streets
from signalcab.grid.tracing import trace_route, units
from signalcab.itinerary import Itinerary


class City:
    """Roads and lights, prepared once for many queries. Threads may share one.

    The arguments are the input's `h`, `w`, `g` and `r`: the distance of each later row from row 1
    and of each later column from column 1, then two tables with a value for each crossing.
    A spot is `(x1, y1, x2, y2)`, counted from 1. Bad values raise `InputError`.

    >>> city = City([200], [100, 400], [[10, 20, 10], [20, 40, 30]], [[20, 20, 20]] * 2)
    >>> city.earliest_arrival((2, 1, 1, 1), (2, 2, 1, 2))
    Decimal('500.0')
    """

    def __init__(
        self,
        row_offsets: Iterable[int],
        column_offsets: Iterable[int],
        north_south_green: Iterable[Iterable[int]],
        east_west_green: Iterable[Iterable[int]],
    ) -> None:
        self._streets = Streets(
            *arguments.city_arrays(row_offsets, column_offsets, north_south_green, east_west_green)
        )

    @classmethod
    def _of(cls, streets: Streets) -> Self:
        city = cls.__new__(cls)
        city._streets = streets
        return city

    @property
    def rows(self) -> int:
        return self._streets.rows

    @property
    def columns(self) -> int:
        return self._streets.columns

    @property
    def row_offsets(self) -> tuple[int, ...]:
        """This and the next three are the constructor's arguments, built anew on each access."""
        return tuple(self._streets.row_offsets[1:])

    @property
    def column_offsets(self) -> tuple[int, ...]:
        return tuple(self._streets.column_offsets[1:])

    @property
    def north_south_green(self) -> tuple[tuple[int, ...], ...]:
        return self._table(self._streets.north_south_green)

    @property
    def east_west_green(self) -> tuple[tuple[int, ...], ...]:
        return self._table(self._streets.east_west_green)

    def _table(self, lights: Sequence[int]) -> tuple[tuple[int, ...], ...]:
        starts = range(0, len(lights), self.columns)
        return tuple(tuple(lights[start : start + self.columns]) for start in starts)

    def earliest_arrival(
        self, start: Sequence[int], goal: Sequence[int], depart: float | Decimal | Fraction = 0
    ) -> Decimal:
        """The earliest time at `goal`. `depart` is a multiple of 0.5 from 0 to 10**18."""
        (start_link, goal_link), time = self._query(start, goal, depart)
        return units(self._streets.drive(start_link, time, goal_link))

    def route(
        self, start: Sequence[int], goal: Sequence[int], depart: float | Decimal | Fraction = 0
    ) -> Itinerary:
        """The same query with its route, as an itinerary of one leg."""
        (start_link, goal_link), time = self._query(start, goal, depart)
        return trace_route(self._streets, start_link, time, goal_link)

    def matrix(
        self, spots: Iterable[Sequence[int]], depart: float | Decimal | Fraction = 0
    ) -> list[list[Decimal]]:
        """Row `i` holds the durations from spot `i` to each spot, leaving at `depart`.

        It takes one search a row, on all cores, for up to 2000 spots.

        >>> city = City([200], [100, 400], [[10, 20, 10], [20, 40, 30]], [[20, 20, 20]] * 2)
        >>> city.matrix([(2, 1, 1, 1), (2, 2, 1, 2)])[0]
        [Decimal('0.0'), Decimal('500.0')]
        """
        listed = arguments.listed(spots, "spots", matrices.MAX_PLACES)
        links = arguments.spot_links(listed, self.rows, self.columns, lambda k: f"spot {k + 1}")
        return dispatching.matrix(self._streets, links, dispatching.ticks(depart, "depart"))

    def _query(
        self, start: object, goal: object, depart: float | Decimal | Fraction
    ) -> tuple[Sequence[int], int]:
        names = ("the start", "the goal")
        stops = arguments.spot_links((start, goal), self.rows, self.columns, names.__getitem__)
        return stops, dispatching.ticks(depart, "depart")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, City) and self._streets.given == other._streets.given

    def __hash__(self) -> int:
        return hash(tuple(values.tobytes() for values in self._streets.given))

    def __repr__(self) -> str:
        return f"<City of {self.rows}x{self.columns} crossings>"
