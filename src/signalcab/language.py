"""The language of messages. gettext is imported only when a message is to be translated."""

from __future__ import annotations

import os
from _thread import _local

TYPE_CHECKING = False
if TYPE_CHECKING:
    from gettext import NullTranslations

LOCALES = {"en": "en", "zh": "zh_CN"}

_thread = _local()
_catalogues: dict[str, NullTranslations] = {}


def language_of(name: str) -> str | None:
    """ "zh" for zh, zh-CN or zh_CN.UTF-8; None for a language that we lack."""
    code = name.strip().lower().replace("-", "_").partition(".")[0].partition("_")[0]
    return code if code in LOCALES else None


def current() -> str:
    """The locale has no say, so that a script's output is the same on every machine."""
    chosen: str | None = getattr(_thread, "language", None)
    return chosen or language_of(os.environ.get("SIGNALCAB_LANG", "")) or "en"


class Speaking:
    """Sets this thread's language within a `with` block. None leaves it as it is."""

    def __init__(self, language: str | None) -> None:
        self._language = language

    def __enter__(self) -> None:
        self._before = getattr(_thread, "language", None)
        _thread.language = self._language or self._before

    def __exit__(self, *_: object) -> None:
        _thread.language = self._before


def _(message: str, /, **values: object) -> str:
    """The message in the current language, with its `{fields}` filled in."""
    language = current()
    return (message if language == "en" else _catalogue(language).gettext(message)).format(**values)


def ngettext(one: str, many: str, count: int, /, **values: object) -> str:
    """Like `_`, with `count` among the fields."""
    language = current()
    if language == "en":
        return (one if count == 1 else many).format(count=count, **values)
    return _catalogue(language).ngettext(one, many, count).format(count=count, **values)


def N_(message: str) -> str:
    """Marks a message that is translated later, where it is shown."""
    return message


def _catalogue(language: str) -> NullTranslations:
    if language not in _catalogues:
        import gettext

        folder = os.path.join(os.path.dirname(__file__), "locale")
        _catalogues[language] = gettext.translation("signalcab", folder, [LOCALES[language]])
    return _catalogues[language]
