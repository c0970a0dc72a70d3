"""Finds a coach's tests in a folder or a zip."""

import os
from collections.abc import Callable, Iterator
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.folders import File, Folder, is_container, listed, natural_order
from signalcab.errors import InputError, locate
from signalcab.files import marked_encoding, open_input
from signalcab.grid import reader
from signalcab.grid.limits import CONTEST
from signalcab.grid.shift import Shift, dumps
from signalcab.language import _

_ANSWER_SUFFIXES = (".ans", ".a", ".out")  # An .out may be what some solution wrote.
_MAX_ANSWER_BYTES = 1000

Warn = Callable[[str], None]


class Test(NamedTuple):
    name: str
    paths: tuple[str, ...]
    data: bytes
    answer: str
    case: Case | None  # None if it cannot serve a diagnosis.


def find_tests(path: str, problem: str | None, scratch: str, warn: Warn) -> list[Test]:
    """With a `problem`, the tests of a contest's other problems are left out."""
    root = listed(path, scratch) if is_container(path) else Folder(path)
    tops = [
        inner
        for folder in root.walk()
        for name, inner in folder.folders.items()
        if problem and name.casefold() == problem.casefold() and _holds_tests(inner)
    ]
    folders = {folder.shown: folder for top in tops or [root] for folder in top.walk()}
    pairs = [pair for f in folders.values() for pair in _pairs(f, f is root, problem, warn)]
    if not pairs:
        raise InputError(_("expected a folder of .in and .out files, or a zip of them"), path)
    places = [os.path.abspath(_stem(given.shown)) for given, _answers in pairs]
    common = os.path.commonpath(list(map(os.path.dirname, places)))
    tests = [
        _test(os.path.relpath(place, common).replace(os.sep, "/"), *pair, warn)
        for place, pair in zip(places, pairs, strict=True)
    ]
    return sorted(tests, key=lambda test: natural_order(test.name))


def _stem(name: str) -> str:
    return name[:-3] if name.lower().endswith(".in") else name


def _holds_tests(folder: Folder) -> bool:
    return any(file.shown.lower().endswith((".ans", ".a", ".out")) for file in folder.all_files())


def _pairs(
    folder: Folder, is_top: bool, problem: str | None, warn: Warn
) -> Iterator[tuple[File, list[File]]]:
    """Half a test is an error among tests, and elsewhere only a warning."""
    files = {
        (stem, suffix.lower()): file
        for name, file in folder.files.items()
        for stem, suffix in [os.path.splitext(name)]
    }
    stems = {stem for stem, suffix in files if suffix in (".in", *_ANSWER_SUFFIXES)}
    own = {stem for stem in stems if problem and stem.casefold().startswith(problem.casefold())}
    halves, is_among_tests = [], is_top
    for stem in sorted(own or stems, key=natural_order):
        answers = [files[stem, suffix] for suffix in _ANSWER_SUFFIXES if (stem, suffix) in files]
        given = files.get((stem, ".in")) or folder.files.get(stem)  # Polygon's have no suffix.
        if given and answers:
            is_among_tests = True
            yield given, answers
        else:
            missing = _("it has no .out, .ans or .a file beside it")
            missing = missing if given else _("it has no .in file beside it")
            halves.append(InputError(missing, (given or answers[0]).shown))
    for half in halves:
        if is_among_tests:
            raise half
        warn(_("passed over: {what}", what=half))


def _answer(file: File) -> str:
    with open_input(file.path) as stream:
        data = stream.read(_MAX_ANSWER_BYTES)
    return data.decode(marked_encoding(data) or "utf-8", "replace").strip(" \t\r\n\x1a")


def _test(name: str, given: File, answer_files: list[File], warn: Warn) -> Test:
    with open_input(given.path) as stream:
        shift = Shift._of(*reader.read_stream(stream, given.shown, False, warn))
    answers, right = {file: _answer(file) for file in answer_files}, str(shift.solve())
    answer_file = min(answers, key=lambda file: answers[file] != right)
    answer = answers[answer_file]
    for stale in (file for file in answers if answers[file] != answer):
        warn(
            locate(
                _("it differs from {other}, which decides", other=answer_file.shown), stale.shown
            )
        )
    is_ours = answer == right
    if not is_ours:
        message = _(
            "signalcab's answer is {right}; marking follows this file all the same", right=right
        )
        warn(locate(message, answer_file.shown))
    is_small = max(shift.city.rows, shift.city.columns) <= CONTEST.side
    # Written afresh, as a byte-order mark in a coach's file must not fail the whole class.
    return Test(
        name,
        tuple(file.path for file in (given, *answers)),
        dumps(shift).encode(),
        answer,
        Case.of(shift) if is_ours and is_small else None,
    )
