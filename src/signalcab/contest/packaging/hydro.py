"""Hydro: a zip of one folder."""

from collections.abc import Iterator

from signalcab.contest import model_solutions
from signalcab.contest.marking.suite import TIERS
from signalcab.contest.packaging.archive import Files
from signalcab.contest.packaging.markup import markdown
from signalcab.contest.packaging.problem import Problem
from signalcab.contest.packaging.statement import statements

# Beyond these, a site with the default settings imports a problem and then refuses to judge it.
MOST_TOTAL_MILLISECONDS = 60_000
MOST_MEGABYTES = 512


def package(problem: Problem) -> Files:
    first, *_others = both = statements("by_tier")
    # It has no `limits`, which would overwrite those of config.yaml.
    about = f"title: {first.title}\npid: TAXI\ntag: [{', '.join(first.tags)}]\n"
    files: dict[str, str | bytes] = {"problem.yaml": about}
    for statement in both:
        text = markdown(statement.sections.values(), pictures_at="file://", is_hydro=True)
        files[f"problem_{statement.language}.md"] = text
        files[f"additional_file/{statement.picture.name}"] = statement.picture.png
    files["testdata/config.yaml"] = "".join(f"{line}\n" for line in _configuration(problem))
    for test in problem.tests:
        files[f"testdata/t{test.number}.in"] = test.given
        files[f"testdata/t{test.number}.out"] = test.answer
    # The extension is Hydro's name for the language, and that of Python 3 has a dot in it.
    files["std/model.cc"] = model_solutions.source("cpp")
    return {f"taxi/{path}": contents for path, contents in files.items()}


def _configuration(problem: Problem) -> Iterator[str]:
    yield "type: default"
    yield "checker_type: default"
    yield f"time: {problem.milliseconds}ms"
    yield f"memory: {problem.megabytes}m"
    yield "subtasks:"
    for tier in TIERS:
        yield f"  - id: {tier.number}"
        yield f"    score: {tier.points}"
        yield "    type: min"
        yield "    cases:"
        for test in problem.tests_of(tier):
            yield f"      - {{input: t{test.number}.in, output: t{test.number}.out}}"
