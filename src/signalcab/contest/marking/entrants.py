"""Finds what is to be marked: every source file, or one for each student of a contest."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from signalcab.contest.folders import File, Folder, is_container, listed, natural_order, readable
from signalcab.contest.running.program import SUFFIXES, language_of_source
from signalcab.errors import InputError
from signalcab.files import open_input
from signalcab.language import _

_MOST_WARNINGS = 20
_OTHER_LANGUAGES = (".pas", ".pp", ".dpr", ".go", ".rs", ".cs", ".js", ".kt", ".rb", ".php", ".bas")
_NO_SOURCE = (".in", ".out", ".ans", ".exe", ".o", ".obj", ".class", ".pyc", "")
_PREFERENCE = ("C++", "C", "Java", "Python")


class Entrant(NamedTuple):
    """One row of the marks."""

    student: str  # Empty outside a contest.
    source: File | None
    remark: str = ""
    is_excused: bool = False  # It is we who cannot build it, so it gets no score rather than 0.

    @property
    def name(self) -> str:
        return self.student or (self.source.shown if self.source else "")


def find_entrants(
    paths: Iterable[str], problem: str | None, scratch: str, warn: Callable[[str], None]
) -> list[Entrant]:
    entrants: list[Entrant] = []
    passed_over: list[str] = []
    for path in dict.fromkeys(paths):
        if not is_container(path):
            entrants.append(_lone_file(path, problem))
        elif problem:
            entrants += _students(listed(path, scratch), problem, passed_over)
        else:
            entrants += _sources(listed(path, scratch), passed_over)
    for what in passed_over[:_MOST_WARNINGS]:
        warn(_("passed over: {what}", what=what))
    if len(passed_over) > _MOST_WARNINGS:
        warn(_("passed over {count} more", count=len(passed_over) - _MOST_WARNINGS))
    if not problem:
        entrants = list(dict.fromkeys(entrants))
        names = Counter(os.path.basename(entrant.name) for entrant in entrants)
        [(name, count)] = names.most_common(1)
        if count > 1:
            advice = _(
                "several files are called {file}; for one row a student, use --problem {name}",
                file=name, name=os.path.splitext(name)[0],
            )  # fmt: skip
            warn(advice)
    return entrants


def _lone_file(path: str, problem: str | None) -> Entrant:
    open_input(path).close()
    if not language_of_source(path):
        raise InputError(
            _("expected a source file ({suffixes})", suffixes=" ".join(SUFFIXES)), path
        )
    parts = os.path.splitext(readable(os.path.abspath(path)))[0].split(os.sep)
    student = next(part for part in reversed(parts) if not _is_called(part, problem or os.sep))
    return Entrant(student if problem else "", File(readable(path), path))


def _sources(root: Folder, passed_over: list[str]) -> list[Entrant]:
    files = root.all_files()
    found = [Entrant("", file) for file in files if language_of_source(file.shown)]
    if not found:
        message = _("it holds no source file ({suffixes})", suffixes=" ".join(SUFFIXES))
        raise InputError(message, root.shown)
    passed_over += [file.shown for file in files if not language_of_source(file.shown)]
    passed_over += [f.shown + os.sep for f in root.walk() if not (f.files or f.folders)]
    return found


def _students(root: Folder, problem: str, passed_over: list[str]) -> list[Entrant]:
    folder = _class_folder(root, problem)
    others = [inner for name, inner in folder.folders.items() if not _is_called(name, problem)]
    if any(_in_place(folder, problem)) and not any(any(_in_place(f, problem)) for f in others):
        name = os.path.basename(os.path.abspath(folder.shown))
        return [_student(re.sub(r"(?i)\.zip$", "", name), folder, problem)]
    if not folder.folders:
        message = _("expected a folder for each student, with {name}.cpp or the like", name=problem)
        raise InputError(message, root.shown)
    passed_over += [file.shown for file in folder.files.values()]
    return [
        _student(name, folder.folders[name], problem)
        for name in sorted(folder.folders, key=natural_order)
    ]


def _class_folder(folder: Folder, problem: str) -> Folder:
    """A zip often wraps the class in one more folder, and LemonLime keeps it in `source`."""
    while True:
        inner = list(folder.folders.values())
        if "source" in folder.folders and "data" in folder.folders:
            inner = [folder.folders["source"]]
        if len(inner) != 1 or not inner[0].folders:
            return folder
        if any(_in_place(inner[0], problem)) and not any(
            any(_in_place(below, problem))
            for name, below in inner[0].folders.items()
            if not _is_called(name, problem)
        ):
            return folder  # A class of one.
        folder = inner[0]


def _is_called(name: str, problem: str) -> bool:
    return name.casefold() == problem.casefold()


def _in_place(student: Folder, problem: str) -> Iterator[File]:
    """The files that a contest's rules would take: NAME/NAME.* and then NAME.*."""
    places = [folder for name, folder in student.folders.items() if _is_called(name, problem)]
    for place in (*places, student):
        for name, file in place.files.items():
            stem, suffix = os.path.splitext(name)
            if _is_called(stem, problem) and (
                language_of_source(name) or suffix.lower() in _OTHER_LANGUAGES
            ):
                yield file


def _student(name: str, folder: Folder, problem: str) -> Entrant:
    def within(file: File) -> str:
        return file.shown.removeprefix(folder.shown).lstrip(os.sep)

    found = list(_in_place(folder, problem))
    if usable := [file for file in found if language_of_source(file.shown)]:
        usable.sort(key=lambda file: _PREFERENCE.index(str(language_of_source(file.shown))))
        source, remark = usable[0], ""
        if len(usable) > 1:
            remark = _("Marked {file}, not {other}.", file=within(source), other=within(usable[1]))
        elif not os.path.basename(source.shown).startswith(problem):
            remark = _("A judge on Linux would not find {file}: case matters.", file=within(source))
        return Entrant(name, source, remark)
    if found:
        remark = _("{file} is in a language that we do not build.", file=within(found[0]))
        return Entrant(name, None, remark, is_excused=True)
    for file in folder.all_files():
        path, suffix = within(file), os.path.splitext(file.shown)[1].lower()
        if problem.casefold() in path.casefold() and suffix not in _NO_SOURCE:
            remark = _(
                "{file} is misnamed or misplaced: expected {name}.cpp or {name}/{name}.cpp.",
                file=path, name=problem,
            )  # fmt: skip
            return Entrant(name, None, remark)
    remark = _("No source file for {name}.", name=problem)
    if others := [within(file) for file in folder.all_files()]:
        remark += " " + _("The folder holds: {files}", files=" ".join(others[:3]))
    return Entrant(name, None, remark)
