"""A whole demand as one picture: a street's width is its load, and its colour its delay."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from math import cos, pi, sin, sqrt
from textwrap import wrap

from signalcab.geometry import Box, LoadedStreet, LoadMap, Point, Polyline
from signalcab.language import LOCALES, _, current
from signalcab.views import polylines, shapes
from signalcab.views.lettering import Occupancy, as_text, box_at, text_width
from signalcab.views.shapes import FAINT, INK, PAPER, ROAD

_SIDE, _FONT = 1000, 14
_LEAST_VIEW = 2000  # Metres. A demand that uses one street is still shown in its district.
_LEAST_WIDTH = 46 * _FONT  # Room for the legend.
# The upper bounds of the Highway Capacity Manual's levels of service A to E at a light.
_DELAYS = (10, 20, 35, 55, 80)
# Darker with every step, so that they read without colour too.
_COLOURS = ("#A9C7D8", "#E8C15A", "#E8903A", "#D1502B", "#9C1C3C", "#3F0D45")
_BADGE = 9  # The radius of the number that marks a junction.
_LIST_CHARACTERS = 34


def load_svg(load_map: LoadMap, title: str) -> str:
    return _LoadPicture(load_map).render(title)


def load_page(load_map: LoadMap, title: str) -> str:
    lang = LOCALES[current()].replace("_", "-")
    return (
        f'<!DOCTYPE html>\n<html lang="{lang}">\n<meta '
        f'charset="utf-8">\n<title>{as_text(title)}</title>\n'
        f'<body style="margin:0;display:grid;place-items:center;background:{PAPER}">\n'
        f"{load_svg(load_map, title)}</body>\n</html>\n"
    )


def _badge(at: Point, number: int) -> str:
    look = f'fill="#FFFFFF" font-size="{0.85 * _FONT:.1f}" font-weight="700" text-anchor="middle"'
    return shapes.dot(at, _BADGE, INK, INK) + shapes.text(at, str(number), look)


def _hidden(pieces: list[tuple[tuple[Point, Point], int]], radius: float, at: Point) -> int:
    """The vehicles on the pieces of street that a mark there would touch."""
    return sum(count for piece, count in pieces if polylines.distance_to(at, *piece) < radius)


class _LoadPicture:
    def __init__(self, load_map: LoadMap) -> None:
        self._map = load_map
        self._unused = _near_the_traffic(load_map)
        lines = [*(street.line for street in load_map.streets), *self._unused]
        self._frame = frame = Box.around([point for line in lines for point in line])
        self._scale = _SIDE / max(frame.right - frame.left, frame.bottom - frame.top, 1)
        self._most = max((street.vehicles for street in load_map.streets), default=1)
        self._widest = min(max(280 / sqrt(len(lines)) / 2, 1.5), 9)
        self._inked = [Box(0, 0, *self._placed([frame[2:]])[0]).grown(self._widest)]

    def render(self, title: str) -> str:
        unused = "".join(shapes.path(self._placed(line)) for line in self._unused)
        body = [
            '<g fill="none" stroke-linecap="round">',
            f'<path d="{unused}" stroke="{ROAD}" stroke-width="1.2"/>',
        ]
        body += [
            *map(self._street, sorted(self._map.streets, key=lambda street: street.delay)),
            "</g>",
        ]
        body += [*self._marks(), *self._list()]
        inked = Box.around([corner for box in self._inked for corner in (box[:2], box[2:])])
        left, top = inked.left, inked.top - 2.5 * _FONT
        width = max(inked.right - left, _LEAST_WIDTH, text_width(title, 1.3 * _FONT))
        body.append(shapes.text((left, top), title, f'font-size="{1.3 * _FONT}" font-weight="700"'))
        body += self._legend(left, inked.bottom + 2.2 * _FONT)
        sheet = Box(left, top - _FONT, left + width, inked.bottom + 10 * _FONT).grown(1.5 * _FONT)
        return shapes.picture(sheet, 1600, _FONT, title, body)

    def _placed(self, line: Polyline) -> list[Point]:
        return [
            ((x - self._frame.left) * self._scale, (y - self._frame.top) * self._scale)
            for x, y in line
        ]

    def _width(self, vehicles: int) -> float:
        return self._widest * max(vehicles / self._most, 0.14)

    def _street(self, street: LoadedStreet) -> str:
        width, side = self._width(street.vehicles), -1 if self._map.keeps_left else 1
        line = polylines.shifted(self._placed(street.line), side * width / 2)
        words = _(
            "{street}: {count} vehicles, each delayed {delay:.0f} s",
            street=street.name,
            count=street.vehicles,
            delay=street.delay,
        )
        look = (
            f'stroke="{_COLOURS[bisect_right(_DELAYS, street.delay)]}" stroke-width="{width:.1f}"'
        )
        title = f"<title>{as_text(words)}</title>"
        return f'<path class="street" d="{shapes.path(line)}" {look}>{title}</path>'

    def _marks(self) -> Iterator[str]:
        """Each number stands where it hides the least of the busy streets."""
        occupied = Occupancy()
        for number, junction in enumerate(self._map.worst_junctions, 1):
            [(x, y)] = self._placed([junction.at])
            near = [
                (piece, street.vehicles)
                for street in self._map.streets
                for piece in pairwise(self._placed(street.line))
                if Box.around(piece).grown(8 * _BADGE).meets(Box(x, y, x, y))
            ]
            places = [
                (x + reach * cos(k * pi / 6), y + reach * sin(k * pi / 6))
                for reach in (3 * _BADGE, 5 * _BADGE)
                for k in range(12)
            ]
            places.sort(key=partial(_hidden, near, _BADGE + self._widest))
            box = occupied.take_first_free(box_at(at, 2 * _BADGE, 2 * _BADGE) for at in places)
            centre = ((box.left + box.right) / 2, (box.top + box.bottom) / 2) if box else (x, y)
            self._inked.append(box_at(centre, 2 * _BADGE, 2 * _BADGE))
            yield f'<path d="{shapes.path([(x, y), centre])}" stroke="{INK}"/>'
            yield shapes.dot((x, y), 2.2, INK, "#FFFFFF") + _badge(centre, number)

    def _list(self) -> Iterator[str]:
        if not self._map.worst_junctions:
            return
        left, y = max(box.right for box in self._inked) + 2 * _FONT, 0.5 * _FONT
        lines = [(left, y, _("The junctions with most delay"), 'font-weight="600"')]
        for number, junction in enumerate(self._map.worst_junctions, 1):
            y += 0.8 * _FONT
            yield _badge((left + _BADGE, y + 1.3 * _FONT), number)
            for words, look in (
                (junction.streets, ""),
                (_("junction {id}", id=junction.id), f'fill="{FAINT}"' * bool(junction.streets)),
                (_("{minutes:,.1f} min in all", minutes=junction.delay / 60), 'font-weight="600"'),
            ):
                for line in wrap(words, _LIST_CHARACTERS, max_lines=3, placeholder="…"):
                    y += 1.3 * _FONT
                    lines.append((left + 2.8 * _BADGE, y, line, look))
        for x, y, words, look in lines:
            self._inked.append(Box(x, y, x + text_width(words, _FONT), y + _FONT))
            yield shapes.text((x, y), words, look)

    def _legend(self, left: float, y: float) -> Iterator[str]:
        def row(y: float, heading: str, samples: list[tuple[str, float, str]]) -> Iterator[str]:
            yield shapes.text((left, y), heading, 'font-weight="600"')
            for k, (colour, width, words) in enumerate(samples):
                x = left + 7.5 * _FONT * k
                yield shapes.rectangle(
                    box_at((x + _FONT, y + 1.5 * _FONT), 2 * _FONT, width), f'fill="{colour}"'
                )
                yield shapes.text((x + 2.4 * _FONT, y + 1.5 * _FONT), words)

        ranges = [f"{low}–{high}" for low, high in zip((0, *_DELAYS), _DELAYS, strict=False)] + [
            f"> {_DELAYS[-1]}"
        ]
        yield from row(
            y,
            _("Seconds of delay for each vehicle, at red lights and in queues"),
            [(c, 8, r) for c, r in zip(_COLOURS, ranges, strict=True)],
        )
        counts = sorted({max(1, self._most * share // 4) for share in (1, 2, 4)})
        yield from row(
            y + 3.4 * _FONT,
            _("Vehicles"),
            [(FAINT, self._width(count), f"{count:,}") for count in counts],
        )
        remark = _("Hover on a street for its figures.")
        yield shapes.text((left, y + 7 * _FONT), remark, f'fill="{FAINT}"')


def _near_the_traffic(load_map: LoadMap) -> list[Polyline]:
    """The unused streets, without those that would shrink the map, such as a long railway."""
    if not load_map.streets:
        return [*load_map.unused]
    used = Box.around([point for street in load_map.streets for point in street.line])
    near = used.grown(max(used.right - used.left, used.bottom - used.top, _LEAST_VIEW) / 4)
    return [line for line in load_map.unused if all(near.meets(Box(*p, *p)) for p in line)]
