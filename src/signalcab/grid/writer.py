"""Writes the contest format."""

from collections.abc import Iterable, Iterator, Sequence

from signalcab.grid.streets import Streets


def lines(streets: Streets, stops: Sequence[int]) -> Iterator[str]:
    """`stops` are the links of home, each pickup and drop-off, and home again."""
    columns = streets.columns
    yield _line((streets.rows, columns))
    yield _line(streets.row_offsets[1:])
    yield _line(streets.column_offsets[1:])
    for lights in (streets.north_south_green, streets.east_west_green):
        for start in range(0, len(lights), columns):
            yield _line(lights[start : start + columns])
    yield _line(streets.spot(stops[0]))
    yield _line([len(stops) // 2 - 1])
    for pickup in range(1, len(stops) - 1, 2):
        yield _line(streets.spot(stops[pickup]) + streets.spot(stops[pickup + 1]))


def _line(values: Iterable[int]) -> str:
    return " ".join(map(str, values)) + "\n"
