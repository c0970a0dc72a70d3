"""argparse's own messages, in the current language."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from signalcab.language import N_, _, current

_WORDS = {
    N_("usage: "),
    N_("options"),
    N_("positional arguments"),
    N_("show this help message and exit"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("one of the arguments %s is required"),
    N_("unrecognized arguments: %s"),
    N_("not allowed with argument %s"),
    N_("ignored explicit argument %r"),
    N_("expected one argument"),
    N_("expected at least one argument"),
    N_("expected %s arguments"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
}


@contextmanager
def translated_argparse() -> Iterator[None]:
    """argparse asks gettext's global catalogue, which follows the locale and not `--lang`."""
    names = vars(argparse)
    before = {name: names[name] for name in ("_", "ngettext")}
    if current() != "en":
        names["_"] = _translated
        names["ngettext"] = lambda one, many, count: _translated(many)
    try:
        yield
    finally:
        names.update(before)


def _translated(message: str) -> str:
    return _(message) if message in _WORDS else message
