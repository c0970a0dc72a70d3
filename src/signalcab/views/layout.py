"""Places an itinerary on a sheet, in pixels. The picture and the replay both draw this."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import dist
from typing import NamedTuple

from signalcab.geometry import Box, Light, Link, Point, Polyline, Spacing
from signalcab.itinerary import Crossing, Itinerary, Leg, Stretch, too_long
from signalcab.views import polylines
from signalcab.views.directions import is_named, is_queue
from signalcab.views.wording import label_keys, shortened, stop_label, stop_name

MAX_DRAWN_STRETCHES = 40_000
# Blue, pink, grey, lavender and purple. To colour-blind readers every red, green, orange or yellow
# is close to a light's colour, so the legs do without them and differ in lightness too.
LEG_COLOURS = ("#5068F0", "#B05890", "#404048", "#A0A0D8", "#680088")
LEG_COLOURS_ON_DARK = ("#4878E0", "#B07090", "#FAFAFA", "#B0E0F8", "#C098F0")

_SMALL_SHEET, _LARGE_SHEET = 760, 2200
_READABLE_BLOCK, _LONGEST_BLOCK = 90, 260


class Track(NamedTuple):
    """The line that one leg draws. From one knot to the next the taxi moves evenly, or stands."""

    leg: Leg
    colour: str
    points: list[Point]
    knots: list[tuple[int, float]]  # The index of a point, and a time at which the taxi is there.
    waits: list[tuple[Crossing, Point, Point]]  # Each with the taxi's place and heading.


class Marker(NamedTuple):
    """All the stops at one place."""

    text: str
    title: str
    colour: str | None  # That of the leg that first ends here; None for the origin.
    at: Point
    heading: Point


class PictureLayout:
    def __init__(self, itinerary: Itinerary, spacing: Spacing, close_up: bool) -> None:
        links = [stretch.link for leg in itinerary.legs for stretch in leg.stretches]
        # Detours may lengthen a route that passed the check on its shortest form.
        if len(links) > 3 * MAX_DRAWN_STRETCHES:
            raise too_long(3 * MAX_DRAWN_STRETCHES)
        self.itinerary = itinerary
        self.geometry = geometry = itinerary._atlas.geometry(links, spacing, close_up)
        frame = geometry.frame
        extent = max(frame.right - frame.left, frame.bottom - frame.top, geometry.block)
        wanted = max(_SMALL_SHEET / extent, _READABLE_BLOCK / geometry.block)
        self._scale = min(wanted, _LARGE_SHEET / extent, _LONGEST_BLOCK / geometry.block)
        self.frame = Box(0, 0, *self.place((frame.right, frame.bottom)))
        self.block = geometry.block * self._scale
        self.side = -1 if geometry.keeps_left else 1

        widest_half_road = min(0.24 * geometry.clearance * self._scale, 240)
        self.line_width = min(max(widest_half_road / 4.4, 3.4), 4.5)
        if len(itinerary.legs) == 1:  # With no leg beside it, it can be bold on a large sheet.
            bold = min(extent * self._scale / 280, 0.7 * widest_half_road)
            self.line_width = max(self.line_width, bold)
        self._pitch = 1.5 * self.line_width
        lanes = _lanes(itinerary.legs, max(1, int(widest_half_road / self._pitch)))
        self.half_road = min(max((max(lanes) + 2) * self._pitch, 19), widest_half_road)
        self._lane_count = max(lanes) + 1
        self._setback = min(self.half_road + 1, 0.25 * self.block) if geometry.links_meet else 0
        self._stop_points: dict[tuple[Link, float], Point] = {}
        self.tracks = list(map(self._track, itinerary.legs, lanes, _colours(itinerary.legs)))

    def place(self, point: Point) -> Point:
        frame = self.geometry.frame
        return (point[0] - frame.left) * self._scale, (point[1] - frame.top) * self._scale

    def placed(self, line: Polyline) -> list[Point]:
        return [self.place(point) for point in line]

    def stop_line(self, light: Light) -> tuple[Point, Point]:
        """The ends of the bar across a light's lanes, from the driver's left to right."""
        before, end = self.placed(light.approach)
        heading = polylines.direction(*light.approach)
        back = -min(self._setback, 0.4 * dist(before, end))
        left, right = sorted((0.12 * self.side * self.half_road, self.side * self.half_road))
        return polylines.moved(end, heading, back, left), polylines.moved(end, heading, back, right)

    def markers(self) -> Iterator[Marker]:
        first = self.tracks[0]
        stops = [(self.itinerary.origin, None, first.leg.stretches[0], 0, first.points[0])]
        stops_by_place = defaultdict(list)
        for name, colour, stretch, end, point in stops + [
            (track.leg.to, track.colour, track.leg.stretches[-1], 1, track.points[-1])
            for track in self.tracks
        ]:
            stops_by_place[stretch.link, stretch.span[end]].append((name, colour, point))
        for (link, share), here in stops_by_place.items():
            names = list(dict.fromkeys(name for name, _, _ in here))
            words = [stop_label(name) for name in names]
            text = " ".join(words if len(words) <= 3 else [*words[:2], f"+{len(words) - 2}"])
            line = self.placed(self.geometry.links[link])
            _, heading = polylines.pose_at(line, share * polylines.length(line))
            yield Marker(text, ", ".join(map(stop_name, names)), here[0][1], here[0][2], heading)

    def junctions(self) -> dict[str, tuple[Point, Point]]:
        """The place and the heading at each junction that the directions name by its id.

        A grid's crossings are found by their row and column.
        """
        found: dict[str, tuple[Point, Point]] = {}
        for leg in self.itinerary.legs:
            for crossing, stretch in zip(leg.crossings, leg.stretches, strict=False):
                if isinstance(crossing.at, str) and is_named(crossing):
                    before, end = self.placed(self.geometry.links[stretch.link][-2:])
                    found.setdefault(
                        shortened(crossing.at), (end, polylines.direction(before, end))
                    )
        return found

    def label_keys(self) -> list[str]:
        return label_keys([self.itinerary.origin, *(leg.to for leg in self.itinerary.legs)])

    def _track(self, leg: Leg, lane: int, colour: str) -> Track:
        track = Track(leg, colour, [], [], [])
        right = self.side * max(
            self.half_road * (lane + 1) / (self._lane_count + 1), self._pitch / 2
        )
        heading, time = (1.0, 0.0), float(leg.stretches[0].enter)
        for index, stretch in enumerate(leg.stretches):
            line, entering, leaving = self._lane_line(stretch, right)
            if not index:
                line = self._from_stop(stretch, 0, line)
            if index == len(leg.stretches) - 1:
                line = self._from_stop(stretch, 1, line[::-1])[::-1]
            if index:
                crossing, stand = leg.crossings[index - 1], track.points[-1]
                if crossing.wait or is_queue(crossing):
                    track.waits.append((crossing, stand, heading))
                time = float(crossing.arrive + crossing.wait + crossing.queue)
                line = [*self._turn(crossing, stand, heading, line[0], entering), *line]
            if not track.knots or track.knots[-1][1] < time:
                track.knots.append((max(0, len(track.points) - 1), time))
            track.points.extend(line)
            track.knots.append((len(track.points) - 1, float(stretch.leave)))
            heading = leaving
        return track

    def _from_stop(self, stretch: Stretch, end: int, line: list[Point]) -> list[Point]:
        """A stop has one dot, on the first leg to touch it. A leg in another lane pulls over."""
        dot = self._stop_points.setdefault((stretch.link, stretch.span[end]), line[0])
        if dot == line[0]:
            return line
        size = polylines.length(line)
        return [dot, *polylines.part(line, min(dist(dot, line[0]), size / 2), size)]

    def _lane_line(self, stretch: Stretch, right: float) -> tuple[list[Point], Point, Point]:
        """A stretch between its crossings, with the headings at both ends."""
        line = polylines.shifted(self.placed(self.geometry.links[stretch.link]), right)
        size = polylines.length(line)
        # The taxi stands just behind the stop line, so that its light stays visible.
        least = min(self._setback, 0.4 * size)
        most = size - min(self._setback + self.line_width, 0.45 * size)
        start, end = (min(max(share * size, least), most) for share in stretch.span)
        headings = (polylines.pose_at(line, distance)[1] for distance in (start, end))
        return polylines.part(line, start, end), next(headings), next(headings)

    def _turn(
        self, crossing: Crossing, start: Point, leaving: Point, end: Point, entering: Point
    ) -> Iterator[Point]:
        if crossing.turn == "u-turn":
            reach = max(min(0.7 * dist(start, end), 0.6 * self.block), 1.3 * self._setback, 4)
            yield from polylines.bend(start, leaving, end, entering, reach)
        elif dist(leaving, entering) > 0.05:
            yield from polylines.bend(start, leaving, end, entering, 0.42 * dist(start, end))


def _colours(legs: tuple[Leg, ...]) -> list[str]:
    """Each leg takes the colours in turn, but passes over those of the legs that it meets."""
    seen: defaultdict[object, set[str]] = defaultdict(set)  # At each crossing and on each link.
    colours: list[str] = []
    for leg in legs:
        places = [*(crossing.at for crossing in leg.crossings), *(s.link for s in leg.stretches)]
        met = Counter(colour for place in places for colour in seen[place])
        first = (leg.number - 1) % len(LEG_COLOURS)
        in_turn = [c for c in LEG_COLOURS[first:] + LEG_COLOURS[:first] if [c] != colours[-1:]]
        colours.append(min(in_turn, key=met.__getitem__))
        for place in places:
            seen[place].add(colours[-1])
    return colours


def _lanes(legs: tuple[Leg, ...], most: int) -> list[int]:
    """For each leg, the innermost lane that hides the least of the earlier legs."""
    taken: defaultdict[tuple[Link, int], set[int]] = defaultdict(set)
    lanes = []
    for leg in legs:
        # Halves are told apart, so that a leg can go on in the lane in which the last one ended.
        halves = [
            (stretch.link, half)
            for stretch in leg.stretches
            for half in (0, 1)
            if stretch.span[0] < (half + 1) / 2 and stretch.span[1] > half / 2
        ]
        clashes = Counter(lane for half in halves for lane in taken[half])
        lanes.append(min(range(most), key=clashes.__getitem__))
        for half in halves:
            taken[half].add(lanes[-1])
    return lanes
