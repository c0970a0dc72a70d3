"""Luogu: a flat zip of tests. The statement is typed into a form, so it is written apart."""

import os
from urllib.parse import quote

from signalcab.contest.packaging.archive import Files
from signalcab.contest.packaging.markup import markdown
from signalcab.contest.packaging.problem import Problem
from signalcab.contest.packaging.statement import statements


def package(problem: Problem) -> Files:
    """A name may hold only one run of digits. The scores are shares of a tier's, since the file
    cannot ask for all or nothing, and the site adds them up unless it is told otherwise."""
    files: dict[str, str] = {}
    entries = []
    for test in problem.tests:
        files |= {f"t{test.number}.in": test.given, f"t{test.number}.out": test.answer}
        entries.append(
            f"t{test.number}.in:\n"
            f"  timeLimit: {problem.milliseconds}\n"
            f"  memoryLimit: {problem.megabytes * 1024}\n"
            f"  score: {test.points}\n"
            f"  subtaskId: {test.tier.number}\n"
        )
    return files | {"config.yml": "\n".join(entries)}


def beside(stem: str) -> Files:
    """The statements and their pictures, at paths that begin like the zip's."""
    files: dict[str, str | bytes] = {}
    for statement in statements("by_test"):
        text = markdown(
            statement.sections.values(), quote(f"{os.path.basename(stem)}-", errors="replace")
        )
        files[f"{stem}-statement-{statement.language}.md"] = f"# {statement.title}\n\n{text}"
        files[f"{stem}-{statement.picture.name}"] = statement.picture.png
    return files
