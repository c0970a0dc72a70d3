"""A search as a table with a row for each move. It is Markdown, and lines up on a terminal."""

from collections.abc import Iterator
from unicodedata import east_asian_width

from signalcab.language import N_, _
from signalcab.search_steps import Move, SearchRecord, Spot
from signalcab.views.wording import amount

_HEADINGS = (
    N_("Step"),
    N_("Taken out"),
    N_("Earliest"),
    N_("Turn"),
    N_("Wait"),
    N_("Next spot"),
    N_("Arrival"),
)
_TURNS = {
    "straight": N_("straight"),
    "right": N_("right"),
    "u-turn": N_("U-turn"),
    "left": N_("left"),
}


def spot_name(spot: Spot) -> str:
    return "({},{})→({},{})".format(*spot)


def search_table(record: SearchRecord) -> Iterator[str]:
    rows = [[_(heading) for heading in _HEADINGS]]
    for number, step in enumerate(record.steps, 1):
        taken = [str(number), spot_name(step.spot), amount(step.time, "")]
        for cells in [*map(_cells, step.moves)] or [[_("goal"), "", "", ""]]:
            rows.append(taken + cells)
            taken = [""] * len(taken)
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        padded = (c + " " * (width - _width(c)) for c, width in zip(row, widths, strict=True))
        yield f"| {' | '.join(padded)} |"


def _cells(move: Move) -> list[str]:
    arrival = amount(move.arrive, "")
    if move.known is not None:
        arrival += f" {'<' if move.improves else '≥'} {amount(move.known, '')}"
    wait = amount(move.wait, "") if move.wait else ""
    return [_(_TURNS[move.turn]), wait, spot_name(move.to), arrival]


def _width(text: str) -> int:
    return sum(1 + (east_asian_width(c) in "WF") for c in text)
