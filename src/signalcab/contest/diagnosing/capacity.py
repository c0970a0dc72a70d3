"""Mistakes that show only when numbers or cities are large."""

from array import array
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue, named, observed
from signalcab.contest.running.judge import to_six_digits
from signalcab.grid.limits import CONTEST
from signalcab.language import _

_FLOAT_HALVES_END = 2**23
_LEAST_LARGE_ANSWER = 10_000
_LEAST_FAILURES = 3
_TWO_DIGITS = 12


class Answer(NamedTuple):
    given: Decimal | None  # None after a crash.
    right: Decimal  # By the rules that the solution follows on small inputs.

    @property
    def is_wrong(self) -> bool:
        return self.given != self.right


def capacity_probes() -> list[Case]:
    pairs = [*map(_length_pair, probes.LENGTH_BOUNDS), *map(_light_pair, probes.LIGHT_BOUNDS)]
    return [
        *(case for pair in pairs for case in pair),
        *_two_digit_probes(),
        *probes.roomy_probes(CONTEST.side, CONTEST.orders, False),
        *probes.roomy_probes(CONTEST.side, CONTEST.orders, True),
        *probes.rising_answers(),
    ]


def capacity_clue(answers: Mapping[Case, Answer], overruns: Callable[[Case], bool]) -> Clue | None:
    """The one cause that accounts for every wrong answer; or else what they have in common.

    `overruns` says whether the solution is seen to leave an array on an input.
    """
    arrays = partial(_small_arrays, overruns=overruns)
    tests = (_six_digits, _narrow_lengths, _narrow_lights, _floats, arrays, _large_answers)
    return next(filter(None, (test(answers) for test in tests)), None)


def _two_digit_probes() -> list[Case]:
    """A failure this soon has to do with digits as likely as with room."""
    return probes.roomy_probes(_TWO_DIGITS, _TWO_DIGITS, True)


def _wrong(answers: Mapping[Case, Answer]) -> dict[Case, Answer]:
    return {case: answer for case, answer in answers.items() if answer.is_wrong}


def _six_digits(answers: Mapping[Case, Answer]) -> Clue | None:
    if any(answer.given != to_six_digits(answer.right) for answer in answers.values()):
        return None
    least = min(answer.right for answer in _wrong(answers).values())
    return named(
        "six-digits",
        _(
            "Your answers are right to 6 digits, which is all that cout prints: "
            "{given:g} for {right:.1f}.",
            given=float(least),
            right=least,
        ),
    )


def _length_pair(bound: int) -> tuple[Case, Case]:
    return probes.with_block(bound - 4), probes.with_block(bound + 4)


def _light_pair(bound: int) -> tuple[Case, Case]:
    return probes.with_light(bound - 4), probes.with_light(bound + 4)


def _breaking_bound(
    answers: Mapping[Case, Answer],
    bounds: Iterable[int],
    pair: Callable[[int], tuple[Case, Case]],
    measure: Callable[[Case], int],
) -> int | None:
    """The bound that two near twins straddle, and that every failing input reaches."""
    least = min(map(measure, _wrong(answers)))
    for bound in bounds:
        below, above = (answers.get(case) for case in pair(bound))
        if below and above and not below.is_wrong and above.is_wrong and least >= bound:
            return bound
    return None


def _narrow(evidence: str) -> Clue:
    return named("narrow-integers", evidence)


def _narrow_lengths(answers: Mapping[Case, Answer]) -> Clue | None:
    bound = _breaking_bound(answers, probes.LENGTH_BOUNDS, _length_pair, probes.longest_offset)
    return (
        _narrow(_("It fails only once a distance reaches {bound}.", bound=bound)) if bound else None
    )


def _narrow_lights(answers: Mapping[Case, Answer]) -> Clue | None:
    bound = _breaking_bound(answers, probes.LIGHT_BOUNDS, _light_pair, probes.longest_cycle)
    return (
        _narrow(_("It fails only once a light's time reaches {bound}.", bound=bound))
        if bound
        else None
    )


def _floats(answers: Mapping[Case, Answer]) -> Clue | None:
    wrong = _wrong(answers).values()
    first = min(answer.right for answer in wrong)
    # The search looks up to a block past the answer.
    if len(wrong) < _LEAST_FAILURES or not _FLOAT_HALVES_END - CONTEST.offset <= first < 10**7:
        return None
    for given, right in wrong:
        if (
            given is None
            or array("f", [float(given)])[0] != given
            or abs(given - right) > right / 100
        ):
            return None
    return named(
        "32-bit-floats",
        _("Only answers above 8,000,000 fail, and narrowly: it loses precision."),
    )


def _small_arrays(answers: Mapping[Case, Answer], overruns: Callable[[Case], bool]) -> Clue | None:
    wrong = _wrong(answers)
    if any(max(case.rows, case.columns, case.order_count) <= _TWO_DIGITS for case in wrong):
        return None
    # Their stops lie in the first corner, so only the amount of input is large.
    if not any(map(overruns, probes.roomy_probes(CONTEST.side, CONTEST.orders, False))):
        return None
    return named(
        "arrays-too-small",
        _("It runs past the end of an array once the city is large or the orders are many."),
    )


def _large_answers(answers: Mapping[Case, Answer]) -> Clue | None:
    wrong = _wrong(answers)
    first = min(answer.right for answer in wrong.values())
    ladder = [answers[case] for case in probes.rising_answers() if case in answers]
    beyond = [answer for answer in ladder if answer.right >= first]
    if (
        first < _LEAST_LARGE_ANSWER
        or not beyond
        or not all(a.is_wrong for a in beyond[1:] or beyond)
    ):
        return None
    evidence = _("Only large answers fail: the smallest was {first:.1f}.", first=first)
    given = [
        (a.given, probes.longest_offset(case)) for case, a in wrong.items() if a.given is not None
    ]
    if len(given) < max(len(wrong), _LEAST_FAILURES):
        return observed(evidence)
    # A time that never beats "infinity" leaves the answer stuck within a block of it.
    if all(abs(value - first) <= first / 4 + offset for value, offset in given) and max(
        answer.right for answer in beyond
    ) > first * Decimal("1.5"):
        stuck = _("Only answers from about {first:.1f} fail, and yours stay near it.", first=first)
        return named("infinity-too-small", stuck)
    if first < 1.25 * probes.LENGTH_BOUNDS[-1] and all(abs(v) <= 2**16 + o for v, o in given):
        return _narrow(evidence)
    return observed(evidence)
