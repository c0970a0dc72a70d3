"""HUSTOJ: one XML file in the Free Problem Set format."""

from collections.abc import Iterator
from string import ascii_lowercase

from signalcab.contest import model_solutions
from signalcab.contest.packaging.archive import Files
from signalcab.contest.packaging.markup import html, html_blocks
from signalcab.contest.packaging.problem import Problem
from signalcab.contest.packaging.statement import statements


def package(problem: Problem) -> Files:
    head = ['<?xml version="1.0" encoding="UTF-8"?>', '<fps version="1.4">', "<item>"]
    return {"taxi.xml": "\n".join([*head, *_elements(problem), "</item>", "</fps>\n"])}


def _elements(problem: Problem) -> Iterator[str]:
    first, *_others = both = statements("by_tier")

    def field(name: str, *further: str) -> str:
        """The page has a heading for each field, and one text for all its readers."""
        texts = (
            html_blocks(each.sections[name].blocks) + html(each.sections[key] for key in further)
            for each in both
        )
        return "<hr>\n".join(texts)

    seconds, rest = divmod(problem.milliseconds, 1000)
    time, unit = (problem.milliseconds, "ms") if rest else (seconds, "s")
    yield _element("title", first.title)
    yield f'<time_limit unit="{unit}">{time}</time_limit>'
    yield f'<memory_limit unit="mb">{problem.megabytes}</memory_limit>'
    yield _element("description", field("description", "sample", "explanation"))
    yield _element("input", field("input", "limits"))
    yield _element("output", field("output"))
    # A sample here would become one more test, worth 10 of 110.
    yield _element("sample_input", "")
    yield _element("sample_output", "")
    for test in problem.tests:
        # Tests that agree up to the first dot are all or nothing; the brackets hold a weight.
        name = f"{ascii_lowercase[test.tier.number - 1]}.{test.number}[{test.points}]"
        yield _element("test_input", test.given, f' name="{name}"')
        yield _element("test_output", test.answer, f' name="{name}"')
    yield _element("hint", field("credit"))
    yield _element("source", first.source)
    yield _element("solution", model_solutions.source("cpp"), ' language="C++"')
    yield _element("solution", model_solutions.source("py"), ' language="Python"')


def _element(name: str, text: str, attributes: str = "") -> str:
    """The importer trims nothing, so no space stands round the text."""
    sections = text.replace("]]>", "]]]]><![CDATA[>")
    return f"<{name}{attributes}><![CDATA[{sections}]]></{name}>"
