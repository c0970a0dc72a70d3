"""Rewrites C and C++ so that it means in WebAssembly what it means to g++ on a 64-bit judge.

Each rewriting keeps every line's number.
"""

import re
from collections.abc import Callable

from signalcab.contest.diagnosing.editing.source import Source

_SPECIFIERS = r"\b(?:long|double|int|unsigned|signed|const)\b"
_WIDER_NAMES = {
    "LONG_MAX": "LLONG_MAX",
    "LONG_MIN": "LLONG_MIN",
    "ULONG_MAX": "ULLONG_MAX",
    "labs": "llabs",
    "lround": "llround",
    "atol": "atoll",
    "stol": "stoll",
    "strtol": "strtoll",
    "__builtin_clzl": "__builtin_clzll",
    "__builtin_ctzl": "__builtin_ctzll",
}
_LONG_LITERAL = r"(?i)(?<![\w.])(?<!\de[-+])((?:0x[\da-f']+|\d[\d']*)u?)(l)(u?)\b"
_LONG_FORMAT = re.compile(r"(%[-+0*\d.]*)l(?=[diux])")
_SIZE_TYPE = r"\b(?:std::)?(size_t|ssize_t|ptrdiff_t|u?intptr_t|u?int_fast(?:16|32)_t)\b"

Reading = Callable[[str, str], str]


def as_written(text: str, language: str) -> str:
    """But for `main` without a type, which clang alone refuses."""
    source = Source(text, language)
    bare = source.find(r"(?:\A|[;}]|(?m:^[ \t]*#.*$))\s*(?=main\s*\()")
    place = bare[0].end() if bare else 0
    return source.text[:place] + "int " * bool(bare) + source.text[place:]


def with_wide_long(text: str, language: str) -> str:
    def widened(found: re.Match[str]) -> str:
        words = found[0].split()
        is_narrow = words.count("long") == 1 and "double" not in words
        return found[0].replace("long", "long long") if is_narrow else found[0]

    text = as_written(text, language)
    text = _replaced(text, language, rf"{_SPECIFIERS}(?:\s+{_SPECIFIERS})*", widened)
    text = _replaced(text, language, _LONG_LITERAL, r"\1\2\2\3")
    names = rf"\b(?:{'|'.join(_WIDER_NAMES)})\b"
    text = _replaced(text, language, names, lambda found: _WIDER_NAMES[found[0]])
    return re.sub(r'"(?:\\.|[^"\\\n])*"', lambda found: _LONG_FORMAT.sub(r"\1ll", found[0]), text)


def with_wide_sizes(text: str, language: str) -> str:
    """The library's own sizes stay narrow, so this may break what was right."""

    def widened(found: re.Match[str]) -> str:
        return "unsigned long long" if found[1].startswith(("size", "u")) else "long long"

    text = _replaced(with_wide_long(text, language), language, _SIZE_TYPE, widened)
    return re.sub(r"%z(?=[du])", "%ll", text).replace("SIZE_MAX", "UINT64_MAX")


READINGS: tuple[Reading, ...] = (with_wide_long, with_wide_sizes, as_written)


def _replaced(
    text: str, language: str, pattern: str, new: str | Callable[[re.Match[str]], str]
) -> str:
    """Outside comments and strings."""
    source = Source(text, language)
    text = source.text
    for found in reversed(source.find(pattern)):
        replacement = new(found) if callable(new) else found.expand(new)
        if replacement != found[0]:
            text = text[: found.start()] + replacement + text[found.end() :]
    return text
