"""A class's marks as CSV that spreadsheets open rightly."""

import csv
import io
import os

from signalcab.contest.marking.grading import Mark
from signalcab.contest.marking.testset import Test

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def marksheet(marks: list[Mark], tests: list[Test]) -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for the local code page."""
    text = io.StringIO()
    writer = csv.writer(text)
    columns = (
        "solution",
        "score",
        "verdict",
        "passed",
        "slowest_seconds",
        "likely_mistake",
        "remark",
    )
    is_contest = any(mark.entrant.student for mark in marks)
    writer.writerow([*["student"] * is_contest, *columns, *(f"test {test.name}" for test in tests)])
    for mark in marks:
        figures = (mark.score, mark.verdict, mark.passed, f"{mark.slowest:.3f}")
        # A path keeps its meaning behind "./", and other text behind an apostrophe.
        student, source = _inert(mark.entrant.student, "'"), mark.entrant.source
        path = _inert(source.shown, os.curdir + os.sep) if source else ""
        words = (", ".join(mark.mistakes), _inert(mark.remark, "'"))
        codes = mark.codes or [""] * len(tests)
        writer.writerow([*[student] * is_contest, path, *figures, *words, *codes])
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _inert(text: str, prefix: str) -> str:
    return prefix + text if text[:1].isspace() or text.startswith(_FORMULA_STARTS) else text
