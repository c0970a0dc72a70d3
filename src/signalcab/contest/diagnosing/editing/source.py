"""A source as text to search and to change, in any of our languages."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_STRING = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
_NOT_CODE = re.compile(rf"//.*|(?s:/\*.*?\*/)|{_STRING}|(?m:^[ \t]*(?:#\s*include|import)\b.*)")
_NOT_PYTHON = re.compile(rf"#.*|(?s:\"\"\".*?\"\"\"|'''.*?''')|{_STRING}")
_CONTEXT, _LONGEST_CHANGE, _MOST_LINES_SHOWN = 28, 70, 2

INDICES = r"(?:\s*\[(?:[^][]|\[(?:[^][]|\[[^][]*\])*\])*\])"
NUMBER = r"(?<![\w.])(?:0x[\da-fA-F]+|\d+(?:\.\d*)?(?:e\+?\d+)?)"
PARENTHESES = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
OPERAND = rf"(?:\w+|{PARENTHESES})(?:{INDICES}|{PARENTHESES}|\.\w+)*"

Change = tuple[int, int, str]  # From where to where, and the new text.


class Edit(NamedTuple):
    name: str  # Of the mistake that it would mend.
    text: str
    line: int
    shown: tuple[str, ...] = ()  # The change, as in a diff.
    told: str = ""  # Or in words, if it is only an experiment and not the way to mend it.


class Source:
    """`code` is `text` with blanks for its comments and strings, so places are the same in both."""

    def __init__(self, text: str, language: str | None) -> None:
        self.text, self.language = text.replace("\r\n", "\n"), language
        self.is_native = language in ("C", "C++")
        not_code = _NOT_PYTHON if language == "Python" else _NOT_CODE
        self.code = not_code.sub(lambda found: re.sub(".", " ", found[0]), self.text)

    def find(self, pattern: str) -> list[re.Match[str]]:
        return list(re.finditer(pattern, self.code))

    def line_at(self, place: int) -> int:
        return self.text.count("\n", 0, place) + 1

    def blocks(self) -> dict[int, int]:
        """The place of each opening brace, with that of the one that closes it."""
        blocks, opened = {}, []
        for brace in self.find("[{}]"):
            if brace[0] == "{":
                opened.append(brace.start())
            elif opened:
                blocks[opened.pop()] = brace.start()
        return blocks

    def edit(self, name: str, changes: Iterable[Change]) -> Edit:
        text, changes = self.text, sorted(changes)
        for start, end, new in reversed(changes):
            text = text[:start] + new + text[end:]
        lines = zip(self.text.split("\n"), text.split("\n"), strict=False)
        differing = [(k, old, new) for k, (old, new) in enumerate(lines, 1) if old != new]
        shown = [line for pair in differing[:_MOST_LINES_SHOWN] for line in _diff(*pair)]
        shown += ["..."] * (len(differing) > _MOST_LINES_SHOWN)
        return Edit(name, text, self.line_at(changes[0][0]), tuple(shown))

    def each(self, name: str, pattern: str, *news: str) -> Iterator[Edit]:
        """An edit for every match and every replacement."""
        for found in self.find(pattern):
            for new in news:
                yield self.edit(name, [self.change(found, new)])

    def every(self, name: str, pattern: str, *news: str) -> Iterator[Edit]:
        """For each replacement, one edit of all matches."""
        if matches := self.find(pattern):
            for new in news:
                yield self.edit(name, [self.change(found, new) for found in matches])

    def change(self, found: re.Match[str], new: str) -> Change:
        """In `new`, \\1 stands for the text of that group, with its strings. Lines keep their
        numbers."""
        new = re.sub(r"\\(\d)", lambda group: self.text[slice(*found.span(int(group[1])))], new)
        return *found.span(), new + "\n" * (found[0].count("\n") - new.count("\n"))


def value_of(number: str) -> float:
    return int(number, 16) if number.startswith("0x") else float(number)


def _diff(number: int, old: str, new: str) -> Iterator[str]:
    head = _common(old, new)
    tail = _common(old[head:][::-1], new[head:][::-1])
    for sign, line in (("-", old), ("+", new)):
        start = max(0, head - _CONTEXT)
        end = min(len(line) - tail, head + _LONGEST_CHANGE) + _CONTEXT
        before, after = ("..." * bool(cut.strip()) for cut in (line[:start], line[end:]))
        yield f"{number} {sign} {before}{' '.join(line[start:end].split())}{after}".rstrip()


def _common(one: str, other: str) -> int:
    pairs = list(zip(one, other, strict=False))
    return next((k for k, (a, b) in enumerate(pairs) if a != b), len(pairs))
