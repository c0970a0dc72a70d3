"""Time on the road against time of departure, with the best start marked."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, Decimal

from signalcab.geometry import Box
from signalcab.language import _
from signalcab.views import shapes
from signalcab.views.layout import LEG_COLOURS
from signalcab.views.lettering import text_width
from signalcab.views.shapes import FAINT, INK, ROAD
from signalcab.views.wording import amount

_WIDTH, _HEIGHT, _FONT = 760, 340, 13
_BEST = "#D55E00"

Sample = tuple[Decimal, Decimal]


def departure_chart(samples: Sequence[Sample], best: Sample, unit: str, title: str) -> str:
    first, last = samples[0][0], max(samples[-1][0], samples[0][0] + 1)
    longest = max(duration for _start, duration in samples)
    margin = max((longest - best[1]) / 10, Decimal(1))
    low, high = max(best[1] - margin, Decimal(0)), longest + margin

    def place(start: Decimal, duration: Decimal) -> tuple[float, float]:
        return float(_WIDTH * (start - first) / (last - first)), float(
            _HEIGHT * (high - duration) / (high - low)
        )

    body, faint = [], f'fill="{FAINT}"'
    for duration in _marks(low, high, 6):
        y = place(first, duration)[1]
        body.append(f'<path d="{shapes.path([(0, y), (_WIDTH, y)])}" stroke="{ROAD}"/>')
        body.append(shapes.text((-8, y), f"{duration:f}", f'{faint} text-anchor="end"'))
    for start in _marks(first, last, max(2, min(8, 70 // len(f"{last:f}")))):
        x = place(start, low)[0]
        body.append(f'<path d="{shapes.path([(x, _HEIGHT), (x, _HEIGHT + 5)])}" stroke="{INK}"/>')
        body.append(shapes.text((x, _HEIGHT + 16), f"{start:f}", f'{faint} text-anchor="middle"'))
    line = shapes.path([place(*sample) for sample in samples])
    body.append(f'<path d="{shapes.path([(0, _HEIGHT), (_WIDTH, _HEIGHT)])}" stroke="{INK}"/>')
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


def _marks(low: Decimal, high: Decimal, most: int) -> Iterator[Decimal]:
    """Round values: multiples of 1, 2 or 5 times a power of ten."""
    least = (high - low) / most
    step = next(s for k in (1, 2, 5, 10) if (s := Decimal(k).scaleb(least.adjusted())) >= least)
    mark = (low / step).to_integral_value(ROUND_CEILING) * step
    while mark <= high:
        yield mark
        mark += step
