"""Marks solutions on a folder of tests."""

import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.diagnosis import diagnose
from signalcab.contest.judge import Fault, judge
from signalcab.contest.process import Caps
from signalcab.contest.solution import SUFFIXES, MissingCompilerError, built, language_of_source
from signalcab.contest.trials import Trials
from signalcab.errors import InputError, SignalcabError, locate
from signalcab.files import marked_encoding, open_input
from signalcab.grid import reader
from signalcab.grid.limits import CONTEST
from signalcab.grid.shift import Shift, dumps
from signalcab.language import _

ACCEPTED, COMPILE_ERROR = "AC", "CE"
_CODES: dict[Fault | None, str] = {
    None: ACCEPTED,
    "wrong-answer": "WA",
    "format": "WA",
    "crash": "RE",
    "time-out": "TLE",
    "too-much-memory": "MLE",
    "too-much-output": "OLE",
}
_MAX_ANSWER_BYTES = 1000


class Test(NamedTuple):
    name: str
    paths: tuple[str, str]
    data: bytes
    answer: str
    case: Case | None  # None if it cannot serve a diagnosis.


class Mark(NamedTuple):
    solution: str
    codes: list[str]  # A judge's verdict for each test; none if it could not be judged here.
    slowest: float = 0
    mistakes: str = ""
    remark: str = ""

    @property
    def verdict(self) -> str:
        """As on a judge, that of the first test that fails."""
        return next(
            (code for code in self.codes if code != ACCEPTED), ACCEPTED if self.codes else ""
        )

    @property
    def passed(self) -> int:
        return self.codes.count(ACCEPTED)

    @property
    def score(self) -> int | None:
        """Rounded down, so that 100 means every test."""
        return 100 * self.passed // len(self.codes) if self.codes else None


def find_tests(directory: str, warn: Callable[[str], None]) -> list[Test]:
    if not os.path.isdir(directory):
        raise InputError(_("expected a folder of .in and .out files"), directory)
    paths = {
        (path.stem, path.suffix.lower()): str(path) for path in _visible(Path(directory).iterdir())
    }
    names = {name for name, suffix in paths if suffix in (".in", ".out")}
    if not names:
        raise InputError(_("expected a folder of .in and .out files"), directory)
    tests = []
    for name in sorted(names, key=_natural):
        for suffix, other in ((".in", ".out"), (".out", ".in")):
            if (name, suffix) not in paths:
                raise InputError(
                    _("it has no {suffix} file beside it", suffix=suffix), paths[name, other]
                )
        tests.append(_test(name, paths[name, ".in"], paths[name, ".out"], warn))
    return tests


def find_solutions(paths: Iterable[str]) -> list[str]:
    suffixes, found = " ".join(SUFFIXES), []
    for path in paths:
        if os.path.isdir(path):
            inside = _sources_in(path)
            if not inside:
                raise InputError(_("it holds no source file ({suffixes})", suffixes=suffixes), path)
            found += inside
        else:
            open_input(path).close()
            if not language_of_source(path):
                raise InputError(_("expected a source file ({suffixes})", suffixes=suffixes), path)
            found.append(path)
    return list(dict.fromkeys(found))


def mark(path: str, tests: list[Test], caps: Caps, on_test: Callable[[], None]) -> Mark:
    """Whatever the student's file does, this returns."""
    try:
        with built(path, caps) as solution:
            trials, verdicts = Trials(solution, caps, lambda: None), []
            for test in tests:
                verdicts.append(judge(solution.run(test.data, caps), test.answer))
                if test.case:
                    trials.record(test.case, verdicts[-1])
                on_test()
            codes = [_CODES[verdict.fault] for verdict in verdicts]
            clues = []
            with suppress(SignalcabError):  # It may have removed its own program.
                clues = diagnose(trials) if {"WA", "RE"} & set(codes) else []
    except MissingCompilerError as error:
        return Mark(path, [], remark=str(error))
    except SignalcabError as error:
        lines = getattr(error, "details", "").splitlines()
        remark = next((line for line in lines if "error" in line.lower()), str(error))
        return Mark(
            path,
            [COMPILE_ERROR if isinstance(error, InputError) else "RE"] * len(tests),
            remark=remark,
        )
    slowest = max(verdict.run.seconds for verdict in verdicts)
    names = ", ".join(clue.name for clue in clues if clue.name)
    return Mark(path, codes, slowest, names, " ".join(filter(None, (c.evidence for c in clues))))


def _test(name: str, input_path: str, answer_path: str, warn: Callable[[str], None]) -> Test:
    shift = Shift._of(*reader.read_path(input_path, False, warn))
    with open_input(answer_path) as stream:
        data = stream.read(_MAX_ANSWER_BYTES)
    answer = data.decode(marked_encoding(data) or "utf-8", "replace").strip(" \t\r\n\x1a")
    is_ours = answer == str(right := shift.solve())
    if not is_ours:
        message = _(
            "signalcab's answer is {right}; marking follows this file all the same", right=right
        )
        warn(locate(message, answer_path))
    is_small = max(shift.city.rows, shift.city.columns) <= CONTEST.side
    # Written afresh, as a byte-order mark in a coach's file must not fail the whole class.
    return Test(
        name,
        (input_path, answer_path),
        dumps(shift).encode(),
        answer,
        Case.of(shift) if is_ours and is_small else None,
    )


def _sources_in(folder: str) -> list[str]:
    found = []
    for name in sorted((path.name for path in _visible(Path(folder).iterdir())), key=_natural):
        path = os.path.join(folder, name)
        if os.path.isdir(path) and not os.path.islink(path):
            found += _sources_in(path)
        elif language_of_source(name) and os.path.isfile(path):
            found.append(path)
    return found


def _visible(paths: Iterable[Path]) -> list[Path]:
    """Archives made on a Mac hold a hidden twin of each file."""
    return [path for path in paths if not path.name.startswith((".", "__MACOSX"))]


def _natural(name: str) -> str:
    """Sorts 2 before 10."""
    return re.sub("[0-9]+", lambda number: number[0].zfill(20), name)
