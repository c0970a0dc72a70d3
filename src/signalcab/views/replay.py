"""The replay: one HTML file that holds its script, its style and all that they display."""

import base64
import gzip
import json
from collections.abc import Iterable
from importlib.resources import files
from statistics import median
from string import Template

from signalcab.geometry import Point
from signalcab.views.directions import Directions
from signalcab.views.layout import Layout
from signalcab.views.lettering import as_text

_SCRIPTS = ("timeline.js", "camera.js", "painter.js", "controls.js")


def replay(layout: Layout, title: str) -> str:
    page = files(__package__) / "page"
    directions = Directions(layout.itinerary)
    # Packed, because 40,000 lights and their route are several megabytes of plain JSON.
    scene = json.dumps(_scene(layout, directions), separators=(",", ":")).encode()
    return Template((page / "replay.html").read_text("utf-8")).substitute(
        title=as_text(title),
        totals=as_text(directions.totals()),
        remark=as_text(layout.geometry.remark),
        style=(page / "replay.css").read_text("utf-8"),
        script="\n".join((page / name).read_text("utf-8") for name in _SCRIPTS),
        scene=base64.b64encode(gzip.compress(scene, 6, mtime=0)).decode(),
    )


def _scene(layout: Layout, directions: Directions) -> dict[str, object]:
    itinerary, geometry = layout.itinerary, layout.geometry
    drives = [float(s.leave - s.enter) for leg in itinerary.legs for s in leg.stretches]
    moments = {crossing.arrive for leg in itinerary.legs for crossing in leg.crossings}
    moments |= {itinerary.depart, *(leg.arrive for leg in itinerary.legs)}
    return {
        "depart": float(itinerary.depart),
        "finish": float(itinerary.finish),
        "unit": itinerary._atlas.time_unit,
        "pace": median([drive for drive in drives if drive] or [1]),  # Time per second of replay.
        "moments": sorted(map(float, moments)),
        "frame": layout.frame,
        "halfRoad": layout.half_road,
        "lineWidth": layout.line_width,
        "block": layout.block,
        "side": layout.side,
        "linksMeet": geometry.links_meet,
        "roads": [_flat(layout.placed(road)) for road in geometry.roads],
        "captions": [
            [c.text, c.side, *_flat(layout.placed([c.at, c.towards]))] for c in geometry.captions
        ],
        "lights": [[*_flat(layout.stop_line(light)), light.turns] for light in geometry.lights],
        "markers": [[m.text, m.colour, *m.at, *m.heading] for m in layout.markers()],
        "legs": [
            {
                "heading": directions.heading(leg),
                "colour": track.colour,
                "strides": _strides(track.points),
                "knotPoints": [index for index, _ in track.knots],
                "knotTimes": [time for _, time in track.knots],
                "steps": [[float(step.time), step.kind, step.text] for step in steps],
            }
            for track, (leg, steps) in zip(layout.tracks, directions.legs(), strict=True)
        ],
    }


def _flat(points: Iterable[Point]) -> list[float]:
    return [round(value, 2) for point in points for value in point]


def _strides(points: Iterable[Point]) -> list[int]:
    """Each point less the one before, in hundredths of a pixel: these repeat, so they pack well."""
    values = [round(100 * value) for point in points for value in point]
    return [value - before for value, before in zip(values, [0, 0, *values], strict=False)]
