"""From a coach's choices to the files that a judge takes."""

import os
from typing import NamedTuple

from signalcab.contest.packaging import USUAL_SECONDS, JudgeName, hustoj, hydro, kattis, luogu
from signalcab.contest.packaging.archive import encoded, zipped
from signalcab.contest.packaging.problem import Problem, scored_tests
from signalcab.errors import InputError, SignalcabError
from signalcab.language import _

_LAYOUTS = {
    "luogu": luogu.package,
    "hydro": hydro.package,
    "hustoj": hustoj.package,
    "kattis": kattis.package,
}


class Package(NamedTuple):
    problem: Problem
    data: bytes
    beside: dict[str, bytes]  # By path: what the judge takes through a form.


def build(
    judge: JudgeName, path: str, seed: int, seconds: float | None, megabytes: int, pass_fail: bool
) -> Package:
    stem, suffix = os.path.splitext(path)
    suffixes = (".xml", ".zip") if judge == "hustoj" else (".zip",)
    if suffix.lower() not in suffixes:
        raise InputError(_("expected a name that ends in {suffix}", suffix=suffixes[0]), path)
    if pass_fail and judge != "kattis":
        raise SignalcabError(_("--pass-fail applies only to --judge kattis"))
    tests = tuple(scored_tests(seed))
    milliseconds = round(1000 * (seconds or USUAL_SECONDS))
    if judge == "hydro":
        most = hydro.MOST_TOTAL_MILLISECONDS // len(tests)
        milliseconds = milliseconds if seconds else min(milliseconds, most - most % 100)
        _check_ceiling("--timeout", milliseconds / 1000, most / 1000)
        _check_ceiling("--memory", megabytes, hydro.MOST_MEGABYTES)
    problem = Problem(seed, tests, milliseconds, megabytes, pass_fail)
    files = _LAYOUTS[judge](problem)
    data = zipped(files) if suffix.lower() == ".zip" else encoded(*files.values())
    beside = luogu.beside(stem) if judge == "luogu" else {}
    return Package(problem, data, {name: encoded(contents) for name, contents in beside.items()})


def _check_ceiling(flag: str, value: float, most: float) -> None:
    if value > most:
        message = _("by default, Hydro refuses to judge these tests above {most:g}", most=most)
        raise SignalcabError(f"{flag}: {message}")
