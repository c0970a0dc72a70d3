"""The pieces of an SVG picture."""

from itertools import pairwise

from signalcab.geometry import Box, Point, Polyline
from signalcab.views.lettering import as_text

PAPER, ROAD, INK, FAINT = "#FCFBF8", "#E3E1DB", "#1F2429", "#646B73"


def picture(sheet: Box, widest: int, font: float, title: str, body: list[str]) -> str:
    """It shrinks to fit a browser's window."""
    width, height = sheet.right - sheet.left, sheet.bottom - sheet.top
    shrink = min(1, widest / width)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width * shrink:.0f}" '
        f'height="{height * shrink:.0f}" viewBox="{numbers(*sheet[:2], width, height)}" '
        f'font-family="system-ui, Helvetica, Arial, sans-serif" font-size="{font:.1f}" '
        f'fill="{INK}" stroke-linejoin="round" style="max-width:100vw;max-height:100vh">',
        f"<title>{as_text(title)}</title>",
        rectangle(sheet, f'fill="{PAPER}"'),
    )
    return "\n".join([*head, *body, "</svg>\n"])


def numbers(*values: float) -> str:
    return " ".join(f"{value:.1f}".removesuffix(".0") for value in values)


def path(points: Polyline) -> str:
    distinct = [points[0], *(b for a, b in pairwise(points) if a != b)]
    return "M" + " ".join(numbers(*point) for point in distinct)


def text(at: Point, words: str, look: str = "") -> str:
    return f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" dy=".35em" {look}>{as_text(words)}</text>'


def dot(at: Point, radius: float, fill: str, edge: str) -> str:
    return (
        f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}" fill="{fill}" '
        f'stroke="{edge}" stroke-width="{radius / 2.6:.1f}"/>'
    )


def rectangle(box: Box, look: str) -> str:
    return (
        f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.right - box.left:.1f}" '
        f'height="{box.bottom - box.top:.1f}" {look}/>'
    )
