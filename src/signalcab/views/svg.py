"""The map as one SVG picture."""

from collections.abc import Iterator
from itertools import pairwise
from math import atan2, degrees, dist, isinf

from signalcab.geometry import Box, Caption, Point, Polyline
from signalcab.language import _
from signalcab.views import polylines, shapes
from signalcab.views.directions import Directions, is_queue
from signalcab.views.layout import LEG_COLOURS, PictureLayout, Track
from signalcab.views.lettering import Occupancy, as_text, box_at, text_width
from signalcab.views.shapes import FAINT, INK, PAPER, ROAD
from signalcab.views.wording import stop_name

_RED = "#C62828"
_PALE_ROAD, _QUEUE = "#EFEDE8", "#6A3D9A"
_MOST_LEGS_LISTED = 12
_MOST_WAITS_SPELLED = 30
_MOST_WAITS_LABELLED = 60


def svg(layout: PictureLayout, title: str, widest: int = 1600) -> str:
    return _Picture(layout, title).render(widest)


class _Picture:
    def __init__(self, layout: PictureLayout, title: str) -> None:
        self._layout = layout
        self._title = title
        self._directions = Directions(layout.itinerary)
        frame = layout.frame
        self._font = 13 * max(1, max(frame.right, frame.bottom) / 1500)
        self._view = frame.grown(layout.half_road + 2 if layout.geometry.links_meet else 0)
        # On a grid every crossing has a light, so marking them would say nothing.
        self._shows_lights = bool(layout.geometry.lights) and not layout.geometry.links_meet
        self._occupied = Occupancy()
        self._inked = [self._view]  # Everything that the sheet must hold.
        self._street_names: set[str] = set()
        self._unlabelled_waits = 0
        # Painted in this order, so that no line or dot lies over a label.
        self._leaders: list[str] = []
        self._tags: list[str] = []

    def render(self, widest: int) -> str:
        layout, font = self._layout, self._font
        # Text claims its room in order of importance.
        edge_captions = [*self._captions("left"), *self._captions("top")]
        self._keep_clear_of_dots()
        stops, waits = list(self._stops()), list(self._waits())
        self._junctions()
        street_names = list(self._captions("along"))
        body = list(self._roads())
        for track in layout.tracks:
            body += self._route(track)
        body += [*self._leaders, *waits[::-1], *stops, *street_names, *edge_captions, *self._tags]

        inked = Box.around([corner for b in self._inked for corner in (b[:2], b[2:])])
        totals = self._directions.totals()
        width = max(inked.right - inked.left, 40 * font, text_width(totals, font))
        left = (inked.left + inked.right - width) / 2
        top = inked.top - (4.6 if self._title else 2.6) * font
        if self._title:
            fits = int(width * len(self._title) / text_width(self._title, 1.3 * font))
            title = self._title if len(self._title) <= fits else f"{self._title[: fits - 1]}…"
            look = f'font-size="{1.3 * font:.1f}" font-weight="700"'
            body.append(shapes.text((left, top + font), title, look))
        body.append(shapes.text((left, inked.top - 1.7 * font), totals))
        legend, bottom = self._legend(left, inked.bottom + 2.2 * font, width)

        sheet = Box(left, top, left + width, bottom).grown(1.5 * font)
        return shapes.picture(sheet, widest, font, f"{self._title} {totals}".strip(), body + legend)

    def _roads(self) -> Iterator[str]:
        layout, view = self._layout, self._view
        roads = (layout.placed(road) for road in layout.geometry.roads)
        path = "".join(shapes.path(road) for road in roads if Box.around(road).meets(view))
        box = (view.left, view.top, view.right - view.left, view.bottom - view.top)
        cap = "square" if layout.geometry.links_meet else "round"
        yield (  # An inner picture clips without needing an id, which a notebook would repeat.
            '<svg x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" '.format(*box)
            + f'viewBox="{shapes.numbers(*box)}" fill="none">'
        )
        width = max(2 * layout.half_road, 1)
        colour = ROAD if layout.block > 60 else _PALE_ROAD  # A fine mesh would drown the route.
        look = f'stroke="{colour}" stroke-width="{width:.1f}" stroke-linecap="{cap}"'
        yield f'<path d="{path}" {look}/>'
        if layout.half_road > 12 and layout.geometry.links_meet:
            yield f'<path d="{path}" stroke="{PAPER}" stroke-width="1.5" stroke-dasharray="7 6"/>'
        if isinf(layout.geometry.clearance):
            yield self._crossing_ticks()
        if self._shows_lights:
            bars = (layout.stop_line(light) for light in layout.geometry.lights)
            path = "".join(shapes.path(bar) for bar in bars if Box.around(bar).meets(view))
            yield f'<path class="lights" d="{path}" stroke="{INK}" stroke-width="2.5"/>'
        yield "</svg>"

    def _crossing_ticks(self) -> str:
        """On a lone road, nothing else shows where the crossings are."""
        layout, ticks = self._layout, set()
        for light in layout.geometry.lights:
            centre, heading = layout.place(light.approach[1]), polylines.direction(*light.approach)
            ends = [polylines.moved(centre, heading, 0, k * layout.half_road) for k in (-1, 1)]
            ticks.add(shapes.path(sorted(ends)))
        return f'<path d="{"".join(sorted(ticks))}" stroke="{PAPER}" stroke-width="3"/>'

    def _captions(self, side: str) -> Iterator[str]:
        for caption in self._layout.geometry.captions:
            if caption.side == side:
                yield from self._caption(caption)

    def _caption(self, caption: Caption) -> Iterator[str]:
        layout, font = self._layout, self._font
        (x, y), width = layout.place(caption.at), text_width(caption.text, font)
        halo = f'stroke="{PAPER}" stroke-width="{0.4 * font:.1f}" paint-order="stroke"'
        look = f'fill="{FAINT}" text-anchor="middle" {halo}'
        if caption.side == "along":
            heading = polylines.direction(caption.at, caption.towards)
            x, y = polylines.moved((x, y), heading, 0, -layout.side * (layout.half_road + font))
            dx, dy = heading if heading[0] >= 0 else (-heading[0], -heading[1])
            look += f' transform="rotate({shapes.numbers(degrees(atan2(dy, dx)), x, y)})"'
            box = box_at((x, y), dx * width + abs(dy) * font, abs(dy) * width + dx * font)
        else:
            if caption.side == "left":
                x -= layout.half_road + 0.6 * font + width / 2
            else:
                y -= layout.half_road + font
            box = box_at((x, y), width + 0.5 * font, 1.5 * font)
        is_repeat = caption.text in self._street_names or not self._view.meets(Box(x, y, x, y))
        if caption.side == "along" and is_repeat:
            return
        # Between the labels of two columns there may be no room, but there is above them.
        places = [box, box_at((x, y - 1.6 * font), width, 1.5 * font)][
            : 1 + (caption.side == "top")
        ]
        if taken := self._occupied.take_first_free(places):
            self._street_names.add(caption.text)
            self._inked.append(taken)
            yield shapes.text((x, y + taken.top - box.top), caption.text, look)

    def _route(self, track: Track) -> Iterator[str]:
        width = self._layout.line_width
        arrows = "".join(_arrows(track.points, 1.35 * width + 1.5, max(22 * width, 90)))
        yield (
            f'<g class="leg"><title>{as_text(self._directions.heading(track.leg))}</title>'
            f'<path d="{shapes.path(track.points)}" fill="none" stroke="{track.colour}" '
            f'stroke-width="{width:.1f}" stroke-linecap="round"/>'
            f'<path d="{arrows}" fill="{track.colour}"/></g>'
        )

    def _keep_clear_of_dots(self) -> None:
        layout = self._layout
        waits = [wait[1] for track in layout.tracks for wait in track.waits]
        dots = [marker.at for marker in layout.markers()] + waits * (
            len(waits) <= _MOST_WAITS_SPELLED
        )
        for at in dots:
            self._occupied.take(box_at(at, 2 * layout.line_width + 3, 2 * layout.line_width + 3))

    def _junctions(self) -> None:
        for name, (at, heading) in self._layout.junctions().items():
            places = list(self._places_beside(at, heading, name, 5, 0.85))
            box = self._occupied.take_first_free(places) or places[0]
            self._tag(at, box, name, FAINT, PAPER, FAINT, 0.85)

    def _stops(self) -> Iterator[str]:
        radius = self._layout.line_width + 1.5
        for marker in self._layout.markers():
            colour = marker.colour or INK
            places = list(self._places_beside(marker.at, marker.heading, marker.text, 5))
            box = self._occupied.take_first_free(places) or places[0]
            paper, ink = ("#FFFFFF", INK) if marker.colour else (INK, "#FFFFFF")
            self._tag(marker.at, box, marker.text, colour, paper, ink)
            dot = shapes.dot(marker.at, radius, "#FFFFFF", colour)
            yield f'<g class="stop"><title>{as_text(marker.title)}</title>{dot}</g>'

    def _waits(self) -> Iterator[str]:
        waits = [wait for track in self._layout.tracks for wait in track.waits]
        waits.sort(key=lambda wait: -wait[0].wait - wait[0].queue)
        is_busy = len(waits) > _MOST_WAITS_SPELLED
        for rank, (crossing, at, heading) in enumerate(waits):
            time = self._directions.time
            parts = [_("wait {time}", time=time(crossing.wait))] * bool(crossing.wait)
            parts += [_("queue {time}", time=time(crossing.queue))] * is_queue(crossing)
            words = _(", ").join(parts)
            text, size = (time(crossing.wait + crossing.queue), 0.8) if is_busy else (words, 1)
            ink, paper = (_RED, "#FDECEA") if crossing.wait else (_QUEUE, "#F3EBFA")
            places = self._places_beside(at, heading, text, 1 if is_busy else 3, size)
            box = self._occupied.take_first_free(places if rank < _MOST_WAITS_LABELLED else [])
            if box:
                self._tag(at, box, text, ink, paper, ink, size)
            self._unlabelled_waits += box is None
            dot = shapes.dot(at, self._layout.line_width + 1, ink, "#FFFFFF")
            title = _("{text} from {clock:.1f}", text=words, clock=crossing.arrive)
            yield f'<g class="wait"><title>{title}</title>{dot}</g>'

    def _places_beside(
        self, at: Point, heading: Point, text: str, rings: int, size: float = 1
    ) -> Iterator[Box]:
        """Boxes for a tag, best first: on the kerb side, near, and behind rather than ahead."""
        font = size * self._font
        width, height = text_width(text, font) + 1.3 * font, 1.55 * font
        across = abs(heading[1]) * width + abs(heading[0]) * height
        along = abs(heading[0]) * width + abs(heading[1]) * height
        for ring in range(rings):
            for side in (1, -1):
                gap = self._layout.half_road * (1.1 - 0.4 * side) + 4 + ring * 1.8 * font
                for ahead in (-0.45, -1.1, 0.8):
                    right = side * self._layout.side * (gap + across / 2)
                    yield box_at(polylines.moved(at, heading, ahead * along, right), width, height)

    def _tag(
        self, at: Point, box: Box, text: str, edge: str, paper: str, ink: str, size: float = 1
    ) -> None:
        self._inked.append(box)
        centre = ((box.left + box.right) / 2, (box.top + box.bottom) / 2)
        stroke = f'stroke="{edge}" stroke-width="{1.5 * size**3:.1f}"'
        font = size * self._font
        look = f'fill="{ink}" font-size="{font:.1f}" font-weight="600" text-anchor="middle"'
        self._leaders.append(f'<path d="{shapes.path([at, centre])}" {stroke}/>')
        self._tags.append(
            shapes.rectangle(box, f'rx="{0.4 * font:.1f}" fill="{paper}" {stroke}')
            + shapes.text(centre, text, look)
        )

    def _legend(self, left: float, y: float, width: float) -> tuple[list[str], float]:
        font, tracks = self._font, self._layout.tracks
        if len(tracks) <= _MOST_LEGS_LISTED:
            entries = [
                (
                    t.colour,
                    _(
                        "leg {k}: {stop} at {clock:.1f}",
                        k=t.leg.number,
                        stop=stop_name(t.leg.to),
                        clock=t.leg.arrive,
                    ),
                )
                for t in tracks
            ]
        else:
            numbers = {c: [t.leg.number for t in tracks if t.colour == c] for c in LEG_COLOURS}
            entries = [
                (colour, _("legs {numbers}", numbers=_listed(legs)))
                for colour, legs in numbers.items()
                if legs
            ]
        at_red = {bool(wait[0].wait) for track in tracks for wait in track.waits}
        entries += [(_RED, _("wait at a red light"))] * (True in at_red)
        entries += [(_QUEUE, _("wait in a queue"))] * (False in at_red)
        parts, x = [], left
        for colour, text in entries:
            room = text_width(text, 0.9 * font) + 3.6 * font
            if x > left and x + room > left + width:
                x, y = left, y + 1.7 * font
            sample = box_at((x + 0.9 * font, y), 1.8 * font, 0.35 * font)
            parts.append(
                shapes.dot((x + 1.3 * font, y), 0.42 * font, colour, "#FFFFFF")
                if colour in (_RED, _QUEUE)
                else shapes.rectangle(sample, f'rx="2" fill="{colour}"')
            )
            parts.append(shapes.text((x + 2.3 * font, y), text))
            x += room
        for remark in filter(None, self._remarks()):
            y += 1.7 * font
            parts.append(shapes.text((left, y), remark, f'fill="{FAINT}"'))
        return parts, y

    def _remarks(self) -> Iterator[str]:
        keys = self._layout.label_keys()
        keys += [_("Black bar: traffic light.")] * self._shows_lights
        keys += [_("Grey label: junction.")] * bool(self._layout.junctions())
        yield " ".join(keys)
        yield self._layout.geometry.remark
        if self._unlabelled_waits:
            yield _(
                "Waits without a label: {count}. Hover on one, or draw one leg.",
                count=self._unlabelled_waits,
            )


def _listed(numbers: list[int]) -> str:
    return ", ".join(map(str, numbers[:_MOST_LEGS_LISTED])) + ", …" * (
        len(numbers) > _MOST_LEGS_LISTED
    )


def _arrows(points: Polyline, size: float, spacing: float) -> Iterator[str]:
    """Arrowheads on straight pieces that have room for one, about `spacing` apart."""
    since_last = spacing * 0.7
    for a, b in pairwise(points):
        piece = dist(a, b)
        since_last += piece
        if since_last >= spacing and piece >= size:
            since_last = 0
            heading = polylines.direction(a, b)
            outline = ((1.1, 0), (-0.9, 1), (-0.4, 0), (-0.9, -1))
            yield (
                shapes.path(
                    [
                        polylines.moved(a, heading, piece / 2 + u * size, v * size)
                        for u, v in outline
                    ]
                )
                + "Z"
            )
