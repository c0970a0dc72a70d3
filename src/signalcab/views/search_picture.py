"""A search after its latest step, as an SVG picture: each spot is a tag that holds its time."""

from collections.abc import Iterator
from itertools import pairwise, product
from math import dist

from signalcab.geometry import Box, Point
from signalcab.language import N_, _
from signalcab.search_steps import Move, SearchRecord, Spot
from signalcab.views import polylines, shapes
from signalcab.views.lettering import box_at, text_width
from signalcab.views.search_table import spot_name
from signalcab.views.shapes import FAINT, INK, PAPER, ROAD
from signalcab.views.wording import amount

MOST_ROADS_DRAWN = 8

_FONT = 15
_BLUE, _RED, _GREEN, _GREY = "#0072B2", "#C62828", "#007A5A", "#9AA0A6"
# A spot's fill, edge and ink in each state. They differ in lightness too, for a printed page.
_LOOKS = {
    N_("just taken out"): (_BLUE, _BLUE, "#FFFFFF"),
    N_("final"): ("#565D64", "#565D64", "#FFFFFF"),
    N_("in the queue"): ("#FFE3A3", "#B87F00", INK),
    N_("not reached"): ("#FFFFFF", _GREY, FAINT),
}
_CURRENT, _FINAL, _QUEUED, _UNREACHED = _LOOKS
_TAG_HEIGHT, _TIP = 1.7 * _FONT, 0.7 * _FONT


def search_svg(record: SearchRecord) -> str:
    return _Picture(record).render()


class _Picture:
    def __init__(self, record: SearchRecord) -> None:
        self._record, self._best = record, record.best_moves()
        self._times = {record.start: record.depart} | {s: m.arrive for s, m in self._best.items()}
        self._rows, self._columns = len(record.row_offsets), len(record.column_offsets)
        longest = max(4, *(len(amount(time, "")) for time in self._times.values()))
        self._tag_width = text_width("0" * longest, 1.15 * _FONT) + 10  # Bold digits are wider.
        # Tags lie side by side on a north-south road, so that is the wider one.
        self._half_road = (self._tag_width + 10, _TAG_HEIGHT + 14)
        self._block = (2 * self._half_road[0] + self._tag_width + 150, 2 * self._half_road[1] + 150)

    def render(self) -> str:
        record, route = self._record, self._record.route()
        tried = [move for step in record.steps[-1:] for move in step.moves if move.improves]
        body = [*self._roads(), *self._captions()]
        body += [self._line(move, _GREY, 1.5) for move in self._best.values()]
        body += [self._line(move, _BLUE, 3.5) for move in route or tried]
        body += [self._wait(move) for move in route or tried if move.wait]
        body += [self._tag(spot) for spot in self._spots()]

        left = -self._half_road[0] - text_width(f"↕ {record.row_offsets[-1]} ", _FONT)
        top = -self._half_road[1] - 5 * _FONT
        right, bottom = self._crossing(self._rows, self._columns)
        right, bottom = right + self._half_road[0] + 8 * _FONT, bottom + self._half_road[1]
        title, legend_y = self._title(), bottom + 4.6 * _FONT
        legend, legend_right = self._legend(left, legend_y)
        look = f'font-size="{1.15 * _FONT:.1f}" font-weight="700"'
        body += [shapes.text((left, top + _FONT), title, look), *legend]
        right = max(right, legend_right, left + text_width(title, 1.15 * _FONT))
        sheet = Box(left, top, right, legend_y + 0.5 * _FONT).grown(_FONT)
        return shapes.picture(sheet, 1600, _FONT, title, body)

    def _title(self) -> str:
        record = self._record
        if not record.steps:
            return _("Leg {k}: only the start is in the queue", k=record.leg)
        return _(
            "Leg {k}, step {number}: {spot} is final at {time}",
            k=record.leg,
            number=len(record.steps),
            spot=spot_name(record.steps[-1].spot),
            time=amount(record.steps[-1].time, ""),
        )

    def _crossings(self) -> list[tuple[int, int]]:
        return list(product(range(1, self._rows + 1), range(1, self._columns + 1)))

    def _spots(self) -> Iterator[Spot]:
        return ((*a, *b) for a, b in product(self._crossings(), repeat=2) if dist(a, b) == 1)

    def _crossing(self, row: int, column: int) -> Point:
        return (column - 1) * self._block[0], (row - 1) * self._block[1]

    def _pose(self, spot: Spot) -> tuple[Point, Point]:
        """The centre of a spot's tag, and its heading."""
        behind, ahead = self._crossing(*spot[:2]), self._crossing(*spot[2:])
        heading = polylines.direction(behind, ahead)
        lane = self._half_road[bool(heading[0])] / 2
        return polylines.moved(behind, heading, dist(behind, ahead) / 2, lane), heading

    def _roads(self) -> Iterator[str]:
        across, down = self._half_road
        ends = [((i, 1), (i, self._columns)) for i in range(1, self._rows + 1)]
        ends += [((1, j), (self._rows, j)) for j in range(1, self._columns + 1)]
        for first, last in ends:
            (left, top), (right, bottom) = self._crossing(*first), self._crossing(*last)
            road = Box(left - across, top - down, right + across, bottom + down)
            yield shapes.rectangle(road, f'fill="{ROAD}"')
        for spot in self._spots():
            if spot[:2] < spot[2:]:
                behind, ahead = self._crossing(*spot[:2]), self._crossing(*spot[2:])
                clear = self._half_road[spot[1] == spot[3]]
                median = polylines.part([behind, ahead], clear, dist(behind, ahead) - clear)
                yield f'<path d="{shapes.path(median)}" stroke="{PAPER}" stroke-width="3"/>'

    def _captions(self) -> Iterator[str]:
        record, (across, down) = self._record, self._half_road
        faint = f'fill="{FAINT}" font-size="{0.9 * _FONT:.1f}"'
        for row, column in self._crossings():
            x, y = self._crossing(row, column)
            x, y = x + across + 0.4 * _FONT, y + down + 0.9 * _FONT
            g, r = (
                t[row - 1][column - 1] for t in (record.north_south_green, record.east_west_green)
            )
            yield shapes.text((x, y), f"({row},{column})", 'font-weight="600"')
            yield shapes.text((x, y + 1.2 * _FONT), f"g={g} r={r}", faint)
        for k, (near, far) in enumerate(pairwise(record.column_offsets)):
            at = ((k + 0.5) * self._block[0], -down - _FONT)
            yield shapes.text(at, f"↔ {far - near}", f'{faint} text-anchor="middle"')
        for k, (near, far) in enumerate(pairwise(record.row_offsets)):
            at = (-across - 0.4 * _FONT, (k + 0.5) * self._block[1])
            yield shapes.text(at, f"↕ {far - near}", f'{faint} text-anchor="end"')

    def _stop_line(self, spot: Spot, end: int) -> Point:
        """Where a spot's lane meets the crossing ahead (1) or the one behind (-1)."""
        centre, heading = self._pose(spot)
        axis = bool(heading[1])
        return polylines.moved(
            centre, heading, end * (self._block[axis] / 2 - self._half_road[axis])
        )

    def _points(self, move: Move) -> list[Point]:
        (start, leaving), (end, entering) = self._pose(move.origin), self._pose(move.to)
        near, far = self._stop_line(move.origin, 1), self._stop_line(move.to, -1)
        reach = dist(near, far) * (0.6 if move.turn == "u-turn" else 0.35)
        return [start, near, *polylines.bend(near, leaving, far, entering, reach), far, end]

    def _line(self, move: Move, colour: str, width: float) -> str:
        look = f'fill="none" stroke="{colour}" stroke-width="{width}"'
        return f'<path d="{shapes.path(self._points(move))}" {look}/>'

    def _wait(self, move: Move) -> str:
        text = _("wait {time}", time=amount(move.wait, ""))
        # Past the fork, since the other turns from this spot need not wait.
        at, size = self._points(move)[-4], 0.85 * _FONT
        box = box_at(at, text_width(text, size) + 6, 1.4 * size)
        look = f'fill="{_RED}" font-size="{size:.1f}" font-weight="600" text-anchor="middle"'
        frame = shapes.rectangle(box, f'rx="4" fill="#FDECEA" stroke="{_RED}"')
        return frame + shapes.text(at, text, look)

    def _state(self, spot: Spot) -> str:
        taken = [step.spot for step in self._record.steps]
        if spot in taken:
            return _CURRENT if spot == taken[-1] else _FINAL
        return _QUEUED if spot in self._times else _UNREACHED

    def _tag(self, spot: Spot) -> str:
        centre, heading = self._pose(spot)
        length, breadth = (self._tag_width / 2, _TAG_HEIGHT / 2)[:: 1 if heading[0] else -1]
        corners = ((-length, 1), (length, 1), (length + _TIP, 0), (length, -1), (-length, -1))
        outline = [
            polylines.moved(centre, heading, ahead, side * breadth) for ahead, side in corners
        ]
        fill, edge, ink = _LOOKS[self._state(spot)]
        path = f'<path d="{shapes.path(outline)}Z"'
        rings = ((_GREEN, 10), (PAPER, 4)) if spot == self._record.goal else ()
        ring = "".join(f'{path} stroke="{colour}" stroke-width="{n}"/>' for colour, n in rings)
        text = amount(self._times[spot], "") if spot in self._times else "∞"
        return (
            f'<g class="spot"><title>{spot_name(spot)}</title>{ring}'
            f'{path} fill="{fill}" stroke="{edge}" stroke-width="1.5"/>'
            + shapes.text(centre, text, f'fill="{ink}" font-weight="600" text-anchor="middle"')
            + "</g>"
        )

    def _legend(self, x: float, y: float) -> tuple[list[str], float]:
        """With the x at which it ends."""
        entries = [(_(state), fill, edge, 1.5) for state, (fill, edge, _ink) in _LOOKS.items()]
        parts = []
        for text, fill, edge, width in (*entries, (_("goal"), PAPER, _GREEN, 3)):
            look = f'fill="{fill}" stroke="{edge}" stroke-width="{width}"'
            parts.append(shapes.rectangle(box_at((x + 0.7 * _FONT, y), 1.4 * _FONT, _FONT), look))
            parts.append(shapes.text((x + 1.8 * _FONT, y), text))
            x += text_width(text, 0.9 * _FONT) + 3.4 * _FONT
        return parts, x - _FONT
