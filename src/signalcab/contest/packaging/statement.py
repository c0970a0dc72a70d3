"""The statement in each language, as values that `markup` can write in any form."""

import tomllib
from typing import Literal, NamedTuple

from signalcab.contest.case import sample
from signalcab.contest.marking.suite import TIERS
from signalcab.contest.packaging.problem import data_bytes, data_text, texts
from signalcab.grid.limits import CONTEST
from signalcab.language import LOCALES, current

Scoring = Literal["by_tier", "by_test", "pass_fail"]


class Listing(NamedTuple):
    kind: Literal["input", "output"]
    caption: str
    text: str


class Picture(NamedTuple):
    name: str
    caption: str
    png: bytes


# A paragraph or a list of points may hold $formulas$.
Block = str | list[str] | Listing | Picture


class Section(NamedTuple):
    heading: str
    blocks: list[Block]


class Statement(NamedTuple):
    language: str
    title: str
    source: str
    tags: list[str]
    picture: Picture
    sections: dict[str, Section]  # In the order of reading.


def statements(scoring: Scoring) -> list[Statement]:
    """That of the current language comes first."""
    languages = sorted(LOCALES, key=lambda language: language != current())
    return [_statement(language, scoring) for language in languages]


def _statement(language: str, scoring: Scoring) -> Statement:
    words = tomllib.loads(data_text(f"statement.{language}.toml"))
    name = f"sample-{language}.png"
    picture = Picture(name, words["captions"]["picture"], data_bytes(name))
    given, answer = texts(sample())
    limits: list[Block] = [[point % vars(CONTEST) for point in words["limits"]]]
    if scoring != "pass_fail":
        tiers = [words["scoring"]["tier"] % tier._asdict() for tier in TIERS]
        limits += [words["scoring"][scoring], tiers]
    blocks: dict[str, list[Block]] = {
        "description": words["description"],
        "input": words["input"],
        "output": words["output"],
        "sample": [
            Listing("input", words["captions"]["input"], given),
            Listing("output", words["captions"]["output"], answer),
        ],
        "explanation": [*words["explanation"], picture],
        "limits": limits,
        "credit": words["credit"],
    }
    sections = {key: Section(words["headings"][key], blocks[key]) for key in blocks}
    return Statement(language, words["title"], words["source"], words["tags"], picture, sections)
