"""Finds the sizes of arrays, and enlarges them."""

import re
from collections.abc import Iterator

from signalcab.contest.diagnosing.editing.source import INDICES, NUMBER, Edit, Source, value_of


def room_remedies(source: Source) -> Iterator[Edit]:
    """Each number that is the size of an array, made larger."""
    sizes = sorted(array_sizes(source).items(), key=lambda size: size[1] <= 4)
    usable = [(span, int(size)) for span, size in sizes if 2 < size < 10**7]
    for factor in (2, 20):
        changes = [(*span, str(factor * size + 10)) for span, size in usable]
        for change in changes:
            yield source.edit("arrays-too-small", [change])
        for size in sorted({size for _span, size in usable}):
            alike = [change for change, at in zip(changes, usable, strict=True) if at[1] == size]
            yield source.edit("arrays-too-small", alike)
    small = [(*span, "130") for span, size in usable if 4 < size < 130]
    if small:
        yield source.edit("arrays-too-small", small)
    yield from source.every("keys-collide", r"(?<=\*)\s*\d{2,3}(?=\s*\+)", r"\0*11")


def array_sizes(source: Source) -> dict[tuple[int, int], float]:
    """By their places; also those of constants that serve as a size."""
    sizes = {}
    for size in _size_expressions(source):
        for word in re.finditer(rf"({NUMBER})|\w+", size[1]):
            if word[1]:
                sizes[size.start(1) + word.start(), size.start(1) + word.end()] = value_of(word[1])
                continue
            constant = rf"(?:define\s+{word[0]}\s+\(?|(?<![\w.]){word[0]}\s*=\s*)({NUMBER})"
            sizes |= {found.span(1): value_of(found[1]) for found in source.find(constant)}
    return sizes


def _size_expressions(source: Source) -> Iterator[re.Match[str]]:
    if source.language == "Python":
        yield from source.find(r"\]\s*\*\s*(\w+|\([^()]*\))")
        yield from source.find(r"range\(([^(),]*)\)\s*\]")
        return
    declarator = rf"\w+{INDICES}*(?:\s*=\s*(?:[-\w.]+|\{{[^{{}}]*\}}))?"
    type_ = r"\b(?!return\b|else\b|do\b)\w+(?:\s+|\s*<[\w\s,:<>]*>\s*)|struct[^{}]*\{[^{}]*\}\s*"
    declaration = rf"(?:{type_})(?=\w+\s*[\[,=]){declarator}(?:\s*,\s*{declarator})*"
    pattern = declaration if source.is_native else rf"new\s+\w+{INDICES}+"
    for found in source.find(pattern):
        yield from re.compile(r"\[([^][]*)\]").finditer(source.code, *found.span())
