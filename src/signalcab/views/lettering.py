"""Finds room for text on the sheet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape
from itertools import product
from unicodedata import east_asian_width

from signalcab.geometry import Box, Point

_CELL = 64
_NOT_IN_XML = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def as_text(text: str) -> str:
    """Users' text, made inert for SVG and HTML."""
    return escape(_NOT_IN_XML.sub("\ufffd", text))


def text_width(text: str, size: float) -> float:
    """An estimate on the wide side, since the reader's font is unknown."""
    return size * sum(1 if east_asian_width(c) in "WF" else 0.62 for c in text)


def box_at(centre: Point, width: float, height: float) -> Box:
    x, y = centre
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


class Occupancy:
    """The boxes taken so far, indexed by cell."""

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    def take(self, box: Box) -> None:
        for cell in _cells(box):
            self._cells[cell].append(box)

    def take_first_free(self, candidates: Iterable[Box]) -> Box | None:
        for box in candidates:
            if not any(box.meets(other) for cell in _cells(box) for other in self._cells[cell]):
                self.take(box)
                return box
        return None


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in box)
    return product(range(left, right + 1), range(top, bottom + 1))
