"""The `legacy` version of the Kattis and ICPC format, with the two files that DOMjudge adds."""

import re
from string import Template
from uuid import UUID, uuid5

from signalcab.contest import model_solutions
from signalcab.contest.case import sample
from signalcab.contest.marking.suite import TIERS
from signalcab.contest.packaging.archive import Files
from signalcab.contest.packaging.markup import html, latex
from signalcab.contest.packaging.problem import FULL_MARKS, Problem, data_text, texts
from signalcab.contest.packaging.statement import Statement, statements
from signalcab.grid.limits import CONTEST

_NAMESPACE = UUID("6f1c3b0e-52d7-4c58-9a41-8e0b7d2a73c1")  # Drawn at random, once.


def package(problem: Problem) -> Files:
    """It has no folder round it, since DOMjudge looks for problem.yaml at the root."""
    both = statements("pass_fail" if problem.is_pass_fail else "by_tier")
    [english] = (statement for statement in both if statement.language == "en")
    files: dict[str, str | bytes] = {
        "problem.yaml": _configuration(problem, english),
        # The format itself has no time limit: Kattis derives one from the accepted solutions.
        "domjudge-problem.ini": f"timelimit = {problem.milliseconds / 1000:g}\n",
        "problem.html": _page(both),
    }
    for statement in both:
        files[f"problem_statement/problem.{statement.language}.tex"] = _tex(statement)
        files[f"problem_statement/{statement.picture.name}"] = statement.picture.png
    files["data/sample/01.in"], files["data/sample/01.ans"] = texts(sample())
    for test in problem.tests:
        stem = f"data/secret/tier{test.tier.number}/{test.number}"
        files |= {f"{stem}.in": test.given, f"{stem}.ans": test.answer}
    if not problem.is_pass_fail:
        files |= {f"{group}/testdata.yaml": _yaml(keys) for group, keys in _groups().items()}
    validator = Template(data_text("validate.cpp")).substitute(vars(CONTEST))
    return files | {
        "input_validators/validate.cpp": validator,
        "submissions/accepted/model.cpp": model_solutions.source("cpp"),
        "submissions/accepted/model.py": f"#!/usr/bin/env python3\n{model_solutions.source('py')}",
    }


def _configuration(problem: Problem, statement: Statement) -> str:
    """With no `validator_flags`, spacing is ignored, as on the other judges, and no digit is."""
    keys: dict[str, object] = {
        "name": statement.title,
        "uuid": uuid5(_NAMESPACE, f"{problem.seed} {problem.is_pass_fail}"),
        "source": statement.source,
        # The format has no name for the MIT licence, which allows this use and more.
        "license": "educational",
        "rights_owner": "the signalcab authors",
        "limits": f"{{memory: {problem.megabytes}}}",
    }
    if not problem.is_pass_fail:
        # The specification calls this key `scoring`, which problemtools rejects.
        keys |= {"type": "scoring", "grading": "{show_test_data_groups: true}"}
    return _yaml(keys)


def _groups() -> dict[str, dict[str, object]]:
    """A group inherits the keys that it omits, and only the root may have `ignore_sample`."""

    def group(on_reject: str, grader_flags: str, points: int) -> dict[str, object]:
        return {"on_reject": on_reject, "grader_flags": grader_flags, "range": f"0 {points}"}

    groups = {
        "data": group("continue", "ignore_sample", FULL_MARKS),
        "data/sample": group("continue", "sum", 0) | {"accept_score": 0},
        "data/secret": group("continue", "sum accept_if_any_accepted", FULL_MARKS),
    }
    for tier in TIERS:
        groups[f"data/secret/tier{tier.number}"] = group("break", "min", tier.points) | {
            "accept_score": tier.points,
            "input_validator_flags": f"{tier.side} {tier.orders}",
        }
    return groups


def _yaml(keys: dict[str, object]) -> str:
    return "".join(f"{key}: {value}\n" for key, value in keys.items())


def _page(both: list[Statement]) -> str:
    articles = (
        f'<article lang="{each.language}">\n<h1>{each.title}</h1>\n'
        f"{html(each.sections.values())}</article>"
        for each in both
    )
    page = Template(data_text("problem.html"))
    return page.substitute(title=both[0].title, articles="\n<hr>\n".join(articles))


def _tex(statement: Statement) -> str:
    sections = (section for key, section in statement.sections.items() if key != "sample")
    text = f"\\problemname{{{statement.title}}}\n\n{latex(sections)}"
    if statement.language != "zh":
        return text
    # Kattis's document class breaks lines only at spaces, so each clause gets a line of its own.
    return data_text("chinese.tex") + re.sub("(?<=[，。；：])(?=.)", "\n", text)
