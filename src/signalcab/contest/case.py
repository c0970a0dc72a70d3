"""An input as plain values that are easy to change."""

from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from signalcab.errors import issue_warning
from signalcab.grid import families, reader
from signalcab.grid.city import City
from signalcab.grid.shift import Shift, dumps
from signalcab.grid.streets import Spot, Streets

Table = tuple[tuple[int, ...], ...]


class Case(NamedTuple):
    row_blocks: tuple[int, ...]  # Lengths between neighbouring rows: gaps, not offsets.
    column_blocks: tuple[int, ...]
    north_south_green: Table
    east_west_green: Table
    stops: tuple[Spot, ...]  # Home, then each pickup and drop-off.

    @property
    def rows(self) -> int:
        return len(self.row_blocks) + 1

    @property
    def columns(self) -> int:
        return len(self.column_blocks) + 1

    @property
    def order_count(self) -> int:
        return len(self.stops) // 2

    def shift(self) -> Shift:
        offsets = accumulate(self.row_blocks), accumulate(self.column_blocks)
        city = City(*offsets, self.north_south_green, self.east_west_green)
        return Shift(city, self.stops[0], zip(self.stops[1::2], self.stops[2::2], strict=True))

    def text(self) -> str:
        return dumps(self.shift())

    def answer(self) -> str:
        return str(self.shift().solve())


def generated(family: str, rows: int, columns: int, order_count: int, seed: int) -> Case:
    return _case(*families.generate(family, rows, columns, order_count, seed))


def seed_with_half(family: str, rows: int, columns: int, order_count: int, first: int) -> int:
    """The next seed whose answer ends in .5, which a 32-bit float cannot hold past 2**23."""
    shape = (family, rows, columns, order_count)
    return next(seed for seed in count(first) if generated(*shape, seed).answer().endswith(".5"))


def one_rule_cases() -> Iterator[Case]:
    """The sample, then a small input for each rule."""
    paths = [path for path in (files(__package__) / "cases").iterdir() if path.name.endswith(".in")]
    for path in sorted(paths, key=lambda path: (path.name != "sample.in", path.name)):
        yield _case(*reader.read_bytes(path.read_bytes(), path.name, False, issue_warning))


def _case(streets: Streets, stops: Sequence[int]) -> Case:
    def blocks(offsets: Sequence[int]) -> tuple[int, ...]:
        return tuple(after - before for before, after in pairwise(offsets))

    def table(lights: Sequence[int]) -> Table:
        starts = range(0, len(lights), streets.columns)
        return tuple(tuple(lights[start : start + streets.columns]) for start in starts)

    return Case(
        blocks(streets.row_offsets),
        blocks(streets.column_offsets),
        table(streets.north_south_green),
        table(streets.east_west_green),
        tuple(map(streets.spot, stops[:-1])),
    )
