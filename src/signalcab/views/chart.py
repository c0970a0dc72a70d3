"""Time on the road against time of departure, with the best start marked."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, Decimal
from functools import partial

from signalcab.geometry import Box, VehicleCounts
from signalcab.language import _
from signalcab.views import shapes
from signalcab.views.layout import LEG_COLOURS
from signalcab.views.lettering import text_width
from signalcab.views.shapes import FAINT, INK, ROAD
from signalcab.views.wording import amount

_WIDTH, _HEIGHT, _FONT = 760, 340, 13
_BEST = "#D55E00"
_COUNTS = ("On the road", "Of those, standing", "Waiting to depart")
_COUNT_COLOURS = ("#14508C", _BEST, FAINT)

Sample = tuple[Decimal, Decimal]


def departure_chart(samples: Sequence[Sample], best: Sample, unit: str, title: str) -> str:
    first, last = samples[0][0], max(samples[-1][0], samples[0][0] + 1)
    longest = max(duration for _start, duration in samples)
    margin = max((longest - best[1]) / 10, Decimal(1))
    low, high = max(best[1] - margin, Decimal(0)), longest + margin

    place = partial(_place, (first, last), (low, high))
    body, faint = _axes((first, last), (low, high)), f'fill="{FAINT}"'
    line = shapes.path([place(*sample) for sample in samples])
    body.append(
        f'<path class="curve" d="{line}" fill="none" stroke="{LEG_COLOURS[0]}" stroke-width="1.8"/>'
    )
    body.append(shapes.dot(place(*best), 6, _BEST, "#FFFFFF"))

    left = -text_width(f"{high:.1f}", _FONT) - 10
    suffix = f" ({_(unit)})" * bool(unit)
    words = _(
        "Best start {start}: {time} on the road",
        start=amount(best[0], unit),
        time=amount(best[1], unit),
    )
    body += [
        shapes.text((left, -68), title[:80], f'font-size="{1.3 * _FONT}" font-weight="700"'),
        shapes.dot((left + 6, -42), 6, _BEST, "#FFFFFF"),
        shapes.text((left + 18, -42), words),
        shapes.text((left, -16), _("Time on the road") + suffix, faint),
        shapes.text(
            (_WIDTH, _HEIGHT + 38), _("Time of departure") + suffix, f'{faint} text-anchor="end"'
        ),
    ]
    sheet = Box(left, -80, _WIDTH + text_width(f"{last:f}", _FONT) / 2, _HEIGHT + 45).grown(18)
    return shapes.picture(sheet, 1600, _FONT, f"{title} {words}", body)


def counts_chart(counts: Sequence[VehicleCounts], title: str) -> str:
    times = Decimal(counts[0].time), Decimal(max(counts[-1].time, counts[0].time + 1))
    numbers = Decimal(0), Decimal(max(max(own[1:]) for own in counts) * 21 // 20 + 5)
    body, left = _axes(times, numbers), -text_width(f"{numbers[1]}", _FONT) - 10
    for k, (name, colour) in enumerate(zip(_COUNTS, _COUNT_COLOURS, strict=True)):
        line = shapes.path(
            [_place(times, numbers, Decimal(own.time), Decimal(own[k + 1])) for own in counts]
        )
        body.append(
            f'<path class="curve" d="{line}" fill="none" stroke="{colour}" stroke-width="1.6"/>'
        )
        body.append(shapes.rectangle(Box(170 * k, -24, 170 * k + 22, -20), f'fill="{colour}"'))
        body.append(shapes.text((170 * k + 28, -22), name))
    body.append(
        shapes.text((_WIDTH, _HEIGHT + 38), "Time (s)", f'fill="{FAINT}" text-anchor="end"')
    )
    return shapes.picture(
        Box(left, -30, _WIDTH + 10, _HEIGHT + 45).grown(12), 1600, _FONT, title, body
    )


def _place(across: Sample, up: Sample, x: Decimal, y: Decimal) -> tuple[float, float]:
    return float(_WIDTH * (x - across[0]) / (across[1] - across[0])), float(
        _HEIGHT * (up[1] - y) / (up[1] - up[0])
    )


def _axes(across: Sample, up: Sample) -> list[str]:
    """For those ranges."""
    body, faint = [], f'fill="{FAINT}"'
    for value in _marks(*up, 6):
        y = _place(across, up, across[0], value)[1]
        body.append(f'<path d="{shapes.path([(0, y), (_WIDTH, y)])}" stroke="{ROAD}"/>')
        body.append(shapes.text((-8, y), f"{value:f}", f'{faint} text-anchor="end"'))
    for value in _marks(*across, max(2, min(8, 70 // len(f"{across[1]:f}"[:20])))):
        x = _place(across, up, value, up[0])[0]
        body.append(f'<path d="{shapes.path([(x, _HEIGHT), (x, _HEIGHT + 5)])}" stroke="{INK}"/>')
        body.append(shapes.text((x, _HEIGHT + 16), f"{value:f}", f'{faint} text-anchor="middle"'))
    body.append(f'<path d="{shapes.path([(0, _HEIGHT), (_WIDTH, _HEIGHT)])}" stroke="{INK}"/>')
    return body


def _marks(low: Decimal, high: Decimal, most: int) -> Iterator[Decimal]:
    """Round values: multiples of 1, 2 or 5 times a power of ten."""
    least = (high - low) / most
    step = next(s for k in (1, 2, 5, 10) if (s := Decimal(k).scaleb(least.adjusted())) >= least)
    mark = (low / step).to_integral_value(ROUND_CEILING) * step
    while mark <= high:
        yield mark
        mark += step
