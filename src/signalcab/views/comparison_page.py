"""The report on a retiming: one page with a map, a time-space diagram and every light's timing."""

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import sqrt

from signalcab.comparison import ChangedLight, Comparison, Corridor, Cycle, TimeSpace
from signalcab.geometry import Box, Point, Polyline
from signalcab.views import polylines, shapes
from signalcab.views.lettering import as_text
from signalcab.views.report import report_page
from signalcab.views.shapes import FAINT, INK, ROAD

_WIDTH, _MAP_HEIGHT, _DIAGRAM_HEIGHT = 920, 620, 330
_CHANGES = (-20, -8, -2, 2, 8, 20)  # Seconds.
# Blue against orange, which most people can tell apart.
_COLOURS = ("#14508C", "#3F8FCB", "#A3CBE6", "#BDBAB2", "#F4C384", "#E5832B", "#A03A0C")
_GREENS, _YELLOW, _RED = ("#2E8B57", "#63B583"), "#E8C15A", "#C62828"
_LABEL_CHARACTERS = 14


def comparison_page(comparison: Comparison, net_file: str) -> str:
    parts = [*_figures(comparison)]
    if comparison.lights:
        parts += _map(comparison)
    if comparison.corridor:
        parts += _corridor(comparison.corridor, bool(comparison.lights))
    if comparison.lights:
        parts += _lights(comparison.lights)
    parts.append(
        "<p class=faint>These timings are for simulation studies. "
        "A real street needs a traffic engineer.</p>"
    )
    return report_page(f"Signal timings for {os.path.basename(net_file)}", parts)


def _figures(comparison: Comparison) -> Iterator[str]:
    if comparison.refusal:
        yield f"<p>The given lights were kept, as {as_text(comparison.refusal)}.</p>"
    yield "<table class=figures><tr><th>For the mean vehicle<th>Before<th>After<th>Change"
    names = ("Trip, in seconds", "Delay, in seconds", "Stops")
    for name, old, new in zip(names, comparison.before, comparison.after, strict=True):
        change = f"{new / old - 1:+.0%}" if old else ""
        yield f"<tr><td>{name}<td>{old:.1f}<td>{new:.1f}<td>{change}"
    for own in comparison.classes if len(comparison.classes) > 1 else ():
        change = f"{own.after / own.before - 1:+.0%}" if own.before else ""
        yield (
            f"<tr><td>Delay of the class {as_text(own.name)}<td>{own.before:.1f}<td>"
            f"{own.after:.1f}<td>{change}"
        )
    yield "</table>"


def _svg(sheet: Box, label: str, body: Sequence[str]) -> str:
    box = shapes.numbers(*sheet[:2], sheet.right - sheet.left, sheet.bottom - sheet.top)
    return f'<svg role="img" aria-label="{label}" viewBox="{box}">{"".join(body)}</svg>'


def _map(comparison: Comparison) -> Iterator[str]:
    streets = comparison.streets
    frame = Box.around([point for street in streets for point in street.line])
    width, height = max(frame.right - frame.left, 1), max(frame.bottom - frame.top, 1)
    scale = min(_WIDTH / width, _MAP_HEIGHT / height)
    most, widest = max(s.vehicles for s in streets) or 1, min(max(140 / sqrt(len(streets)), 2), 8)

    def placed(line: Polyline) -> list[Point]:
        margin = (_WIDTH - width * scale) / 2
        return [((x - frame.left) * scale + margin, (y - frame.top) * scale) for x, y in line]

    unused = "".join(shapes.path(placed(street.line)) for street in streets if not street.vehicles)
    body = [f'<path d="{unused}" stroke="{ROAD}"/>']
    for street in sorted((s for s in streets if s.vehicles), key=lambda s: abs(s.change)):
        thickness = widest * max(street.vehicles / most, 0.25)
        side = -1 if comparison.keeps_left else 1
        line = shapes.path(polylines.shifted(placed(street.line), side * thickness / 2))
        words = f"{street.name}: {street.vehicles} vehicles, {street.change:+.1f} s each"
        colour = _COLOURS[bisect_right(_CHANGES, street.change)]
        body.append(
            f'<path class="street" d="{line}" stroke="{colour}" stroke-width="{thickness:.1f}">'
            f"<title>{as_text(words)}</title></path>"
        )
    for number, light in enumerate(comparison.lights):
        dot = shapes.dot(placed([light.at])[0], widest / 2 + 1, "#FFFFFF", INK)
        body.append(f'<a href="#light-{number}"><title>{as_text(light.id)}</title>{dot}</a>')
    yield "<h2>Where the delay changed</h2>"
    yield (
        "<p>A street's colour is the change in each vehicle's delay on it, and its width the "
        "number of vehicles. A ring is a retimed light; click it for its timing.</p>"
    )
    yield _svg(Box(0, 0, _WIDTH, height * scale).grown(12), "The change in delay", body)
    steps = pairwise(_CHANGES)
    ranges = [
        f"below {_CHANGES[0]} s",
        *(f"{a:+} to {b:+}" for a, b in steps),
        f"above +{_CHANGES[-1]} s",
    ]
    yield _key(zip(_COLOURS, ranges, strict=True))


def _key(entries: Iterable[tuple[str, str]]) -> str:
    spans = (f'<span><i style="background:{c}"></i>{words}</span>' for c, words in entries)
    return f"<p class=key>{''.join(spans)}</p>"


def _corridor(corridor: Corridor, has_changed: bool) -> Iterator[str]:
    yield f"<h2>The busiest corridor: {as_text(corridor.name)}</h2>"
    yield (
        "<p>Each line is a vehicle that drives up the page as time runs to the right, from second "
        f"{corridor.begin:.0f} on. It is level where the vehicle stands. Each bar shows a "
        "light's green and red for this direction, or is grey if detectors decide those. In a "
        "green wave, lines pass the bars unbent.</p>"
    )
    for name, diagram in [("Before", corridor.before), ("After", corridor.after)][
        : 1 + has_changed
    ]:
        yield f"<h3>{name}</h3>{_diagram(diagram, corridor, name)}"


def _diagram(diagram: TimeSpace, corridor: Corridor, name: str) -> str:
    left, width = 120, _WIDTH - 190

    def at(time: float, metres: float) -> Point:
        return left + width * time / corridor.seconds, _DIAGRAM_HEIGHT * (
            1 - metres / corridor.metres
        )

    def bar(start: float, end: float, metres: float, colour: str) -> str:
        (x, y), (to_x, _) = at(start, metres), at(end, metres)
        return shapes.rectangle(Box(x, y - 5, to_x, y), f'fill="{colour}"')

    plot = Box(left, -6, left + width, _DIAGRAM_HEIGHT)
    paths = "".join(shapes.path([at(*point) for point in path]) for path in diagram.paths)
    inside = [f'<path class="vehicles" d="{paths}"/>']
    labels, last = [], float("inf")
    for line in diagram.lines:
        inside.append(bar(0, corridor.seconds, line.metres, _RED if line.greens else _COLOURS[3]))
        inside += [bar(start, end, line.metres, _GREENS[1]) for start, end in line.greens]
        if (y := at(0, line.metres)[1] - 2) < last - 13:
            short = line.light[:_LABEL_CHARACTERS] + "…" * (len(line.light) > _LABEL_CHARACTERS)
            labels.append(shapes.text((left - 8, last := y), short, 'text-anchor="end"'))
            labels.append(
                shapes.text((plot.right + 8, y), f"{line.metres:.0f} m", f'fill="{FAINT}"')
            )
    for time in range(0, int(corridor.seconds) + 1, 60):
        look = f'text-anchor="middle" fill="{FAINT}"'
        labels.append(shapes.text((at(time, 0)[0], _DIAGRAM_HEIGHT + 14), f"{time} s", look))
    body = [
        f'<clipPath id="{name}">{shapes.rectangle(plot, "")}</clipPath>',
        shapes.rectangle(plot, f'fill="#FFFFFF" stroke="{ROAD}"'),
        f'<g clip-path="url(#{name})">{"".join(inside)}</g>',
        *labels,
    ]
    return _svg(Box(0, -12, _WIDTH, _DIAGRAM_HEIGHT + 26), f"Time-space diagram: {name}", body)


def _lights(lights: Sequence[ChangedLight]) -> Iterator[str]:
    longest = max(cycle.length for light in lights for cycle in (light.before, light.after))
    yield "<h2>Each light's timing</h2>"
    yield (
        "<p>The upper bar is the given program and the lower one the new, with each phase's "
        "seconds. An actuated green shows its least and its most, and below the bars stands how "
        "long it really ran. The light that gained most comes first.</p>"
    )
    yield _key([(_GREENS[0], "green"), (_YELLOW, "yellow"), (_RED, "all red")])
    yield "<table class=lights><tr><th>Light<th>Delay<th>Phases<th>Control<th>Cycle<th>Offset"
    for number, light in enumerate(lights):
        cycles = light.before, light.after
        yield (
            f'<tr id="light-{number}"><td>{as_text(light.id)}<br>'
            f"<span class=faint>{as_text(light.streets)}</span><td>{light.change:+.1f} s<br>"
            f"<span class=faint>{light.vehicles:,} vehicles</span>"
            f"<td>{''.join(_bar(cycle, longest) for cycle in cycles)}{_ran(light.after)}"
            f"<td>{'<br>'.join(cycle.control for cycle in cycles)}"
            f"<td>{'<br>'.join(_length(cycle) for cycle in cycles)}"
            f"<td>{'<br>'.join(f'{cycle.offset % cycle.length:g} s' for cycle in cycles)}"
        )
    yield "</table>"


def _length(cycle: Cycle) -> str:
    return "≤ " * cycle.control.startswith(("actuated", "delay")) + f"{cycle.length:g} s"


def _ran(cycle: Cycle) -> str:
    times = [
        "never ran" if phase.ran is None else "{1:.0f} s ({0:g} to {2:g})".format(*phase.ran)
        for phase in cycle.phases
        if phase.bounds
    ]
    is_known = any(phase.ran for phase in cycle.phases)
    return f'<div class="faint ran">Mean greens: {", ".join(times)}</div>' * is_known


def _bar(cycle: Cycle, longest: float) -> str:
    phases, greens = [], 0
    for seconds, state, bounds, _ in cycle.phases:
        colour = _YELLOW if set(state) & set("yYu") else _RED
        if colour == _RED and set(state) & set("Gg"):
            colour, greens = _GREENS[greens % 2], greens + 1
        look = f"width:{100 * seconds / longest:.2f}%;background:{colour}"
        label = "{:g}–{:g}".format(*bounds) if bounds else f"{seconds:g}"
        words = label * (seconds >= longest * max(len(label), 2) / 55 and colour != _YELLOW)
        phases.append(f'<span style="{look}" title="{label} s: {as_text(state)}">{words}</span>')
    return f"<div class=bar>{''.join(phases)}</div>"
