"""The replay: one HTML file that holds its script, its style and all that they display."""

import base64
import gzip
import json
from collections.abc import Iterable
from importlib.resources import files
from statistics import median
from string import Template

from signalcab.geometry import Point
from signalcab.language import LOCALES, N_, _, current
from signalcab.views.directions import Directions
from signalcab.views.layout import LEG_COLOURS, LEG_COLOURS_ON_DARK, PictureLayout
from signalcab.views.lettering import as_text
from signalcab.views.wording import stop_label, with_unit

_SCRIPTS = (
    "timeline.js",
    "camera.js",
    "painter.js",
    "controls.js",
    "legs.js",
    "waits.js",
    "keyboard.js",
)
_WORDS = {
    "map": N_("The map. Shift and the arrow keys pan; plus and minus zoom."),
    "view": N_("View"),
    "zoom_in": N_("Zoom in"),
    "zoom_out": N_("Zoom out"),
    "fit": N_("Fit"),
    "fit_hint": N_("Show the whole map"),
    "follow": N_("Follow"),
    "follow_hint": N_("Follow the taxi"),
    "loading": N_("Loading…"),
    "no_script": N_("The replay needs JavaScript."),
    "playback": N_("Playback"),
    "previous": N_("Previous crossing"),
    "next": N_("Next crossing"),
    "previous_wait": N_("Previous wait"),
    "next_wait": N_("Next wait"),
    "play": N_("Play"),
    "pause": N_("Pause"),
    "play_hint": N_("Play or pause (space)"),
    "speed": N_("Speed"),
    "time": N_("Time"),
    "directions": N_("Directions"),
    "legend": N_("Legend"),
    "legs": N_("The legs' colours"),
    "taxi": N_("taxi"),
    "red": N_("red light"),
    "green": N_("green light"),
    "driven": N_("driven"),
    "ahead": N_("still to drive"),
    "wait": N_("wait at a red light"),
    "queue": N_("wait in a queue"),
    "keys": N_(
        "Space: play. ← →: crossings. ↑ ↓: directions. W, Shift+W: waits. [ ]: speed. "
        "+ − 0: zoom. Shift and arrows: pan. F: follow."
    ),
}


def replay(layout: PictureLayout, title: str) -> str:
    page = files(__package__) / "page"
    directions = Directions(layout.itinerary)
    # Packed, because 40,000 lights and their route are several megabytes of plain JSON.
    scene = json.dumps(_scene(layout, directions), separators=(",", ":")).encode()
    return Template((page / "replay.html").read_text("utf-8")).substitute(
        {name: as_text(_(words)) for name, words in _WORDS.items()},
        lang=LOCALES[current()].replace("_", "-"),
        label_keys=as_text(" ".join(layout.label_keys())),
        title=as_text(title or _("Replay")),
        totals=as_text(directions.totals()),
        remark=as_text(layout.geometry.remark),
        style=(page / "replay.css").read_text("utf-8"),
        script="\n".join((page / name).read_text("utf-8") for name in _SCRIPTS),
        scene=base64.b64encode(gzip.compress(scene, 6, mtime=0)).decode(),
    )


def _scene(layout: PictureLayout, directions: Directions) -> dict[str, object]:
    itinerary, geometry = layout.itinerary, layout.geometry
    drives = [float(s.leave - s.enter) for leg in itinerary.legs for s in leg.stretches]
    moments = {crossing.arrive for leg in itinerary.legs for crossing in leg.crossings}
    moments |= {itinerary.depart, *(leg.arrive for leg in itinerary.legs)}
    return {
        "depart": float(itinerary.depart),
        "finish": float(itinerary.finish),
        "unit": with_unit("", itinerary._atlas.time_unit).strip(),
        "pace": median([drive for drive in drives if drive] or [1]),  # Time per second of replay.
        "moments": sorted(map(float, moments)),
        "frame": layout.frame,
        "halfRoad": layout.half_road,
        "lineWidth": layout.line_width,
        "block": layout.block,
        "side": layout.side,
        "linksMeet": geometry.links_meet,
        "onDark": dict(zip(LEG_COLOURS, LEG_COLOURS_ON_DARK, strict=True)),
        "roads": [_flat(layout.placed(road)) for road in geometry.roads],
        "captions": [
            [c.text, c.side, *_flat(layout.placed([c.at, c.towards]))] for c in geometry.captions
        ],
        "lights": [[*_flat(layout.stop_line(light)), light.turns] for light in geometry.lights],
        "markers": [[m.text, m.colour, *m.at, *m.heading] for m in layout.markers()],
        "junctions": [[name, *_flat(pose)] for name, pose in layout.junctions().items()],
        "legs": [
            {
                "heading": directions.heading(leg),
                "label": _("Leg {k}: {stop}", k=leg.number, stop=stop_label(leg.to)),
                "colour": track.colour,
                "strides": _strides(track.points),
                "knotPoints": [knot[0] for knot in track.knots],
                "knotTimes": [knot[1] for knot in track.knots],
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
