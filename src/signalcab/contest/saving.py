"""Saves cases as NAME.in and NAME.out, never over a file of the user's."""

import os
from collections.abc import Mapping
from itertools import count

from signalcab.contest.case import Case
from signalcab.errors import InputError
from signalcab.files import open_input, reason, write_whole
from signalcab.language import _


def check_directory(directory: str) -> None:
    if os.path.lexists(directory) and not os.path.isdir(directory):
        raise InputError(_("expected a directory, found a file"), directory)


def save_under_free_name(directory: str, name: str, case: Case) -> str:
    """Returns the path without its extension."""
    stems = (os.path.join(directory, f"{name}-{number}") for number in count(1))
    stem = next(stem for stem in stems if not _existing(stem))
    save(stem, case)
    return os.path.normpath(stem)


def save(stem: str, case: Case) -> None:
    _save(stem, _contents(case))


def save_all(directory: str, cases: Mapping[str, Case]) -> None:
    """A file that is there already must hold just what we would write."""
    stems = {os.path.join(directory, name): _contents(case) for name, case in cases.items()}
    for stem, contents in stems.items():
        for path in _existing(stem):
            with open_input(path) as stream:
                wanted = contents[path.removeprefix(stem)]
                if stream.read(len(wanted) + 1) != wanted:
                    raise InputError(
                        _("it exists with other contents; choose another directory"), path
                    )
    for stem, contents in stems.items():
        _save(stem, contents)


def _contents(case: Case) -> dict[str, bytes]:
    return {".out": f"{case.answer()}\n".encode(), ".in": case.text().encode()}


def _existing(stem: str) -> list[str]:
    return [path for path in (f"{stem}.in", f"{stem}.out") if os.path.lexists(path)]


def _save(stem: str, contents: Mapping[str, bytes]) -> None:
    directory = os.path.dirname(stem) or "."
    try:
        os.makedirs(directory, exist_ok=True)
    except OSError as error:
        raise InputError(_("cannot create it: {reason}", reason=reason(error)), directory) from None
    for extension, data in contents.items():
        write_whole(stem + extension, [data])
