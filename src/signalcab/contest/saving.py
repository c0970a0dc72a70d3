"""Saves cases as NAME.in and NAME.out, never over a file of the user's."""

import os
from collections.abc import Callable, Mapping
from itertools import count

from signalcab.contest.case import Case
from signalcab.errors import InputError
from signalcab.files import holds, reason, write_whole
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


def save_all(
    directory: str, cases: Mapping[str, Case], outdated: Callable[[], Mapping[str, Case]]
) -> int:
    """A file that is there already must hold just what we would write, or what `outdated` has
    under its name. Returns the number of such outdated cases, which are replaced."""
    stems = {name: os.path.join(directory, name) for name in cases}
    differing = [
        (name, path)
        for name, stem in stems.items()
        for path in _existing(stem)
        if not _holds(path, cases[name])
    ]
    old = outdated() if differing else {}
    for name, path in differing:
        if name not in old or not _holds(path, old[name]):
            raise InputError(_("it exists with other contents; choose another directory"), path)
    for name, stem in stems.items():
        save(stem, cases[name])
    return len(dict(differing))


def _holds(path: str, case: Case) -> bool:
    return holds(path, _contents(case)[os.path.splitext(path)[1]])


def _contents(case: Case) -> dict[str, bytes]:
    return {".out": f"{case.answer()}\n".encode(), ".in": case.text().encode()}


def _existing(stem: str) -> list[str]:
    return [path for path in (f"{stem}.in", f"{stem}.out") if os.path.lexists(path)]


def save(stem: str, case: Case) -> None:
    directory = os.path.dirname(stem) or "."
    try:
        os.makedirs(directory, exist_ok=True)
    except OSError as error:
        raise InputError(_("cannot create it: {reason}", reason=reason(error)), directory) from None
    for extension, data in _contents(case).items():
        write_whole(stem + extension, [data])
