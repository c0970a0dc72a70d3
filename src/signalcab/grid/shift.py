"""The taxi's shift of the public API, and its text."""

from __future__ import annotations

import os
from array import array
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import IO, Self

from signalcab.errors import InputError, excerpt, issue_warning
from signalcab.files import unreadable
from signalcab.grid import arguments, checks, dispatching, families, reader, writer
from signalcab.grid.city import City
from signalcab.grid.limits import MAX_FILE_BYTES
from signalcab.grid.streets import Spot, Streets
from signalcab.grid.tracing import trace_shift, units
from signalcab.itinerary import Itinerary


class Shift:
    """A city, a home spot and the orders, each a pickup spot and a drop-off spot.

    >>> city = City([200], [100, 400], [[10, 20, 10], [20, 40, 30]], [[20, 20, 20]] * 2)
    >>> shift = Shift(city, (2, 1, 1, 1), [((2, 2, 1, 2), (1, 2, 1, 3))])
    >>> print(shift.solve())
    1620.0
    >>> [float(leg.arrive) for leg in shift.itinerary().legs]
    [500.0, 750.0, 1620.0]
    """

    def __init__(
        self, city: City, home: Sequence[int], orders: Iterable[Sequence[Sequence[int]]]
    ) -> None:
        if not isinstance(city, City):
            raise InputError(f"city: expected a City, found {excerpt(city)}")
        start = arguments.spot_links([home], city.rows, city.columns, checks.home_name)
        self._city = city
        self._stops = start + arguments.order_links(orders, city.rows, city.columns) + start

    @classmethod
    def _of(cls, streets: Streets, stops: array[int]) -> Self:
        shift = cls.__new__(cls)
        shift._city, shift._stops = City._of(streets), stops
        return shift

    @property
    def city(self) -> City:
        return self._city

    @property
    def home(self) -> Spot:
        return self._city._streets.spot(self._stops[0])

    @property
    def orders(self) -> tuple[tuple[Spot, Spot], ...]:
        """Built anew on each access."""
        spots = [self._city._streets.spot(link) for link in self._stops[1:-1]]
        return tuple(zip(spots[::2], spots[1::2], strict=True))

    def solve(self, depart: float | Decimal | Fraction = 0) -> Decimal:
        """The earliest time home. A `Decimal`, because a float would round the largest answers."""
        return dispatching.journey(self._city._streets, self._stops).finish(depart)

    def itinerary(self, depart: float | Decimal | Fraction = 0) -> Itinerary:
        """A route that achieves `solve()`. Its memory grows with the crossings passed."""
        return trace_shift(
            self._city._streets, self._stops, depart=dispatching.ticks(depart, "depart")
        )

    def latest_departure(self, arrive_by: float | Decimal | Fraction) -> Decimal:
        """The latest start that is home by then; `InputError` if even 0 is too late.

        >>> load("examples/sample.in").latest_departure(1620)
        Decimal('20.0')
        """
        return dispatching.journey(self._city._streets, self._stops).latest_departure(arrive_by)

    def best_departure(
        self, earliest: float | Decimal | Fraction, latest: float | Decimal | Fraction
    ) -> Decimal:
        """The start that makes the shortest shift; the earliest among equals.

        The window includes both its ends, and is at most 100,000 long.
        """
        return dispatching.journey(self._city._streets, self._stops).best_departure(
            earliest, latest
        )

    def reordered(self, depart: float | Decimal | Fraction = 0) -> Shift:
        """The same orders in the sequence that is home soonest, one passenger at a time.

        It is exact up to 10 orders. For up to 1000 it is the best found, never worse than the given
        one, and an `InputWarning` says how far off it can be.
        """
        streets = self._city._streets
        stops, found = dispatching.reordered(
            streets, self._stops, dispatching.ticks(depart, "depart")
        )
        if found.bound < found.finish:
            gap = units(found.finish - found.bound)
            issue_warning(f"this sequence is not proven best; none is home more than {gap} sooner")
        return Shift._of(streets, stops)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shift) and (self.city, self._stops) == (other.city, other._stops)

    def __hash__(self) -> int:
        return hash((self._city, self._stops.tobytes()))

    def __repr__(self) -> str:
        return f"<Shift of {len(self._stops) // 2 - 1} orders in {self._city!r}>"


def load(path: str | os.PathLike[str] | IO[str] | IO[bytes], *, strict: bool = False) -> Shift:
    """Read a file in the contest format, by its path or open in either mode.

    `strict` enforces the contest's limits and layout.
    """
    if isinstance(path, str | bytes | os.PathLike):
        return Shift._of(*reader.read_path(os.fsdecode(path), strict, issue_warning))
    if not hasattr(path, "read"):
        raise InputError(f"path: expected a path or an open file, found {excerpt(path)}")
    name = name if isinstance(name := getattr(path, "name", None), str) else "<file>"
    data = bytearray()
    try:
        while len(data) <= MAX_FILE_BYTES and (chunk := path.read(1 << 22)):
            data += chunk.encode(errors="replace") if isinstance(chunk, str) else chunk
    except (OSError, ValueError) as error:
        raise unreadable(error, name) from None
    return Shift._of(*reader.read_bytes(bytes(data), name, strict, issue_warning))


def loads(text: str | bytes, *, strict: bool = False) -> Shift:
    r"""Read the contest format from text, or from the bytes of a file.

    >>> loads("1 2\n\n5\n1 1\n1 1\n1 1 1 2\n0\n").home
    (1, 1, 1, 2)
    """
    if isinstance(text, str):
        text = text.encode(errors="replace")
    if not isinstance(text, bytes | bytearray):
        raise InputError(f"text: expected str or bytes, found {excerpt(text)}")
    return Shift._of(*reader.read_bytes(bytes(text), "<text>", strict, issue_warning))


def dumps(shift: Shift) -> str:
    """The shift in the contest's exact layout; `loads` gives an equal shift back."""
    return "".join(writer.lines(shift.city._streets, shift._stops))


def generate(
    family: str = "random", rows: int = 10, columns: int = 10, orders: int = 5, seed: int = 1
) -> Shift:
    """The shift that `signalcab generate` prints.

    >>> generate("tiny", rows=2, columns=3, orders=4)
    <Shift of 4 orders in <City of 2x3 crossings>>
    """
    if not isinstance(family, str) or family not in families.FAMILIES:
        names = ", ".join(families.FAMILIES)
        raise InputError(f"family: expected one of {names}, found {excerpt(family)}")
    numbers = {"rows": rows, "columns": columns, "orders": orders, "seed": seed}
    for name, number in numbers.items():
        if not isinstance(number, Integral) or number < 0:
            raise InputError(f"{name}: expected a whole number from 0, found {excerpt(number)}")
    return Shift._of(*families.generate(family, *map(int, numbers.values())))
