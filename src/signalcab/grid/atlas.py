"""The geometry of a grid city."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import product
from math import inf

from signalcab.geometry import Box, Caption, Geometry, Greens, Light, Link, Point, Spacing
from signalcab.grid.streets import STEPS, Spot, Streets
from signalcab.language import N_, _

_MOST_ROADS = 250  # Drawn in each direction.
_MOST_MEASURED_ROADS = 12
_MOST_LIT_CROSSINGS = 12_000
_MOST_UNEVEN = 8  # Mean block over shortest block, beyond which true scale hides turns.
_STREETS = (
    N_("column {column} northbound"),
    N_("row {row} eastbound"),
    N_("column {column} southbound"),
    N_("row {row} westbound"),
)


def street_name(spot: Spot, translate: Callable[..., str] = str.format) -> str:
    heading = STEPS.index((spot[2] - spot[0], spot[3] - spot[1]))
    return translate(_STREETS[heading], row=spot[0], column=spot[1])


class GridAtlas:
    time_unit = ""
    length_unit = ""

    def __init__(self, streets: Streets) -> None:
        self._streets = streets

    def street(self, link: Link) -> str:
        assert isinstance(link, tuple)
        return street_name(link, _)

    def crossing(self, at: tuple[int, int] | str) -> str:
        return str(at)

    def why_red(self, link: Link, time: Decimal) -> str:
        assert isinstance(link, tuple)
        change, cycle = self._cycle(link[2] - 1, link[3] - 1)
        if link[0] == link[2]:
            words, end = (
                N_("{time} mod {cycle} = {phase}: north-south has green until {end}"),
                change,
            )
        else:
            words, end = N_("{time} mod {cycle} = {phase}: east-west has green until {end}"), cycle
        now, phase = (f"{value:.1f}".removesuffix(".0") for value in (time, time % cycle))
        return _(words, time=now, cycle=cycle, phase=phase, end=end)

    def _cycle(self, row: int, column: int) -> tuple[int, int]:
        """When north-south green ends, and when the cycle does."""
        crossing = row * self._streets.columns + column
        change = self._streets.north_south_green[crossing]
        return change, change + self._streets.east_west_green[crossing]

    def geometry(self, links: Sequence[Link], spacing: Spacing, close_up: bool) -> Geometry:
        streets = self._streets
        spots = {link for link in links if isinstance(link, tuple)}
        passed = {(spot[k] - 1, spot[k + 1] - 1) for spot in spots for k in (0, 2)}
        close_up = close_up or max(streets.rows, streets.columns) > _MOST_ROADS
        rows = _window(streets.rows, [at[0] for at in passed], close_up)
        columns = _window(streets.columns, [at[1] for at in passed], close_up)
        row_blocks = _blocks(streets.row_offsets, rows)
        column_blocks = _blocks(streets.column_offsets, columns)
        blocks = sorted(row_blocks + column_blocks)
        is_uneven = sum(blocks) > _MOST_UNEVEN * blocks[0] * len(blocks)
        is_equal = spacing == "equal" or (spacing == "auto" and is_uneven)
        ys = range(streets.rows) if is_equal else streets.row_offsets
        xs = range(streets.columns) if is_equal else streets.column_offsets
        block = 1 if is_equal else max(blocks[0], sum(blocks) / len(blocks) / 3)

        frame = Box(xs[columns[0]], ys[rows[0]], xs[columns[-1]], ys[rows[-1]])
        drawn_rows, drawn_columns = _thinned(rows), _thinned(columns)
        roads: list[list[Point]] = []
        if len(columns) > 1:
            roads += [[(frame.left, ys[i]), (frame.right, ys[i])] for i in drawn_rows]
        if len(rows) > 1:
            roads += [[(xs[j], frame.top), (xs[j], frame.bottom)] for j in drawn_columns]
        captions = [Caption(_("row {k}", k=i + 1), (frame.left, ys[i]), "left") for i in drawn_rows]
        captions += [
            Caption(_("col {k}", k=j + 1), (xs[j], frame.top), "top") for j in drawn_columns
        ]
        if max(len(rows), len(columns)) <= _MOST_MEASURED_ROADS:
            for i, size in zip(rows, row_blocks, strict=False):
                captions.append(Caption(f"↕ {size}", (frame.left, (ys[i] + ys[i + 1]) / 2), "left"))
            for j, size in zip(columns, column_blocks, strict=False):
                captions.append(Caption(f"↔ {size}", ((xs[j] + xs[j + 1]) / 2, frame.top), "top"))

        remark = _("Equal spacing: not to scale.") if is_equal else _("True scale.")
        if (drawn_rows, drawn_columns) != (rows, columns):
            remark += " " + _("Only some roads are drawn.")
        is_small = len(rows) * len(columns) <= _MOST_LIT_CROSSINGS
        lit = product(rows, columns) if is_small else sorted(passed)
        return Geometry(
            frame=frame,
            roads=roads,
            links={s: [(xs[s[1] - 1], ys[s[0] - 1]), (xs[s[3] - 1], ys[s[2] - 1])] for s in spots},
            lights=list(self._lights(lit, xs, ys)),
            captions=captions,
            block=block,
            clearance=block if row_blocks and column_blocks else inf,
            remark=remark,
        )

    def _lights(
        self, crossings: Iterable[tuple[int, int]], xs: Sequence[int], ys: Sequence[int]
    ) -> Iterator[Light]:
        streets = self._streets
        for row, column in crossings:
            change, cycle = self._cycle(row, column)
            for down, across in STEPS:
                if 0 <= row + down < streets.rows and 0 <= column + across < streets.columns:
                    approach = ((xs[column + across], ys[row + down]), (xs[column], ys[row]))
                    window = (0, change) if down else (change, cycle)
                    yield Light(approach, (Greens(cycle, (window,)),))


def _window(count: int, passed: list[int], close_up: bool) -> range:
    return range(max(0, min(passed) - 1), min(count, max(passed) + 2)) if close_up else range(count)


def _blocks(offsets: Sequence[int], window: range) -> list[int]:
    return [offsets[k + 1] - offsets[k] for k in window[:-1]]


def _thinned(window: range) -> range:
    return window[:: -(-len(window) // _MOST_ROADS)]
