"""What every judge's package holds, apart from its layout."""

from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

from signalcab.contest.case import Case, sample
from signalcab.contest.marking.suite import TIERS, Tier, suite, tier_of

FULL_MARKS = sum(tier.points for tier in TIERS)


class Test(NamedTuple):
    number: str  # Padded, so that names sort as numbers do.
    tier: Tier
    points: int  # Its share of the tier's, for a judge that wants a score on each test.
    given: str
    answer: str


class Problem(NamedTuple):
    seed: int
    tests: tuple[Test, ...]
    milliseconds: int
    megabytes: int
    is_pass_fail: bool

    def tests_of(self, tier: Tier) -> list[Test]:
        return [test for test in self.tests if test.tier == tier]


def scored_tests(seed: int) -> Iterator[Test]:
    """The suite, tier by tier. The sample is left out, since its answer is printed for all."""
    cases = [case for case in suite(seed).values() if case != sample()]
    number = 0
    for tier in TIERS:
        own = [case for case in cases if tier_of(case) == tier]
        share, spare = divmod(tier.points, len(own))
        for k, case in enumerate(own):
            number += 1
            yield Test(f"{number:02}", tier, share + (k < spare), *texts(case))


def texts(case: Case) -> tuple[str, str]:
    """The input file and the answer file."""
    return case.text(), f"{case.answer()}\n"


def data_text(name: str) -> str:
    """With line feeds, even from a checkout that has CRLF."""
    return (files(__package__) / "data" / name).read_text("utf-8")


def data_bytes(name: str) -> bytes:
    return (files(__package__) / "data" / name).read_bytes()
