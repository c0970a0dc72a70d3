"""The catalogue of classic mistakes."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice, permutations
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.diagnosing.wrong_taxi import (
    EAST_WEST,
    LEFT,
    NORTH_SOUTH,
    RIGHT,
    STRAIGHT,
    U_TURN,
    Rules,
    finish_ticks,
)
from signalcab.language import N_, _, current


class Mistake(NamedTuple):
    name: str
    taxi: str  # Completes "your answers match a taxi that ...".
    rule: str
    variants: tuple[Rules, ...]  # The ways in which people make it.


class BlindSpot(NamedTuple):
    """A kind of input that people mishandle, with no one wrong answer to recognise."""

    name: str
    inputs: str
    rule: str
    covers: Callable[[Case], bool]


class Clue(NamedTuple):
    """One part of a diagnosis, in the current language. An observation has no name or advice."""

    name: str
    evidence: str
    advice: str


_AXES = ((NORTH_SOUTH, EAST_WEST), (NORTH_SOUTH,), (EAST_WEST,))
_HALF_OPEN = N_(
    "North-south has green during [0, g) of each cycle, and east-west during [g, g + r)."
)
_TURNS = N_("Straight on and left need green; a right turn and a U-turn never do.")
_STANDS = N_(
    "A stop at the spot where the taxi already stands takes no time. "
    "The statement is silent on this; it is signalcab's decision."
)

MISTAKES = (
    Mistake(
        "u-turn-on-red", N_("waits for green before a U-turn"), _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, U_TURN)),),
    ),
    Mistake(
        "right-on-red", N_("waits for green before a right turn"), _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, RIGHT)),),
    ),
    Mistake(
        "every-turn-needs-green", N_("waits for green before every turn"), _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, RIGHT, U_TURN)),),
    ),
    Mistake("left-needs-green", N_("turns left on red"), _TURNS, (Rules(needs_green=(STRAIGHT,)),)),
    Mistake(
        "left-and-right-swapped", N_("takes left for right"),
        N_("Row numbers grow towards the south."),
        (Rules(needs_green=(STRAIGHT, RIGHT)),),
    ),
    Mistake(
        "lights-ignored", N_("never waits for a light"),
        N_("Straight on and left need green, and turns cannot be chained to pass a red."),
        (Rules(needs_green=()),),
    ),
    Mistake(
        "light-of-arrival", N_("obeys the light of the direction in which it leaves"),
        N_("The light that counts is the one for the direction in which the taxi arrives."),
        (Rules(obeys_exit_light=True),),
    ),
    Mistake(
        "green-begins-on-arrival", N_("misses a green that begins just as it arrives"), _HALF_OPEN,
        tuple(Rules(misses_green_start=axes) for axes in _AXES),
    ),
    Mistake(
        "green-ends-on-arrival", N_("drives on when the green ends just as it arrives"), _HALF_OPEN,
        tuple(Rules(runs_green_end=axes) for axes in _AXES),
    ),
    Mistake(
        "north-south-green-first", N_("gives east-west traffic the first green"), _HALF_OPEN,
        (Rules(east_west_first=True, swaps_g_and_r=True), Rules(east_west_first=True)),
    ),
    Mistake("g-before-r", N_("swaps the tables g and r"), _HALF_OPEN, (Rules(swaps_g_and_r=True),)),
    Mistake(
        "clock-runs-across-legs", N_("restarts the lights' clock at every stop"),
        N_("The lights run from time 0 through the whole shift."),
        (Rules(restarts_clock=True),),
    ),
    Mistake(
        "crossing-visited-twice", N_("never passes a crossing twice in one leg"),
        N_("A later visit from another side can be better: search over sides of blocks, "
           "and close one when it leaves the queue, not when it enters."),
        (Rules(one_visit_per_crossing=True),),
    ),
    Mistake(
        "half-units", N_("rounds halves to whole numbers"),
        N_("The middle of an odd block lies at .5: double every length and time."),
        (Rules(halves="floor"), Rules(halves="floor then ceiling"),
         Rules(halves="floor the answer")),
    ),
    Mistake(
        "offsets-not-gaps", N_("reads the offsets as gaps between roads"),
        N_("h and w are distances from the first road; a block is the difference of two."),
        (Rules(reads_gaps=True),),
    ),
    Mistake(
        "stop-where-the-taxi-stands", N_("drives a lap to reach the spot where it stands"), _STANDS,
        (Rules(laps="for any stop"),),
    ),
    Mistake(
        "no-orders", N_("drives a lap to get home when it is home already"), _STANDS,
        (Rules(laps="for home"),),
    ),
    Mistake(
        "return-home", N_("stays at the last drop-off"),
        N_("The shift ends when the taxi is home again."),
        (Rules(returns_home=False),),
    ),
    Mistake(
        "no-u-turn", N_("never makes a U-turn"),
        N_("A U-turn is allowed at every crossing, on red too."),
        (Rules(makes_u_turns=False),),
    ),
    Mistake(
        "wait-until-green", N_("waits for the whole length of a red, however late it arrives"),
        N_("The taxi waits only for what is left of the red."),
        (Rules(waits_a_whole_red=True),),
    ),
    Mistake(
        "side-of-the-road", N_("stops on the wrong side of the road"),
        N_("The spot x1 y1 x2 y2 is on the side that runs from (x1, y1) towards (x2, y2)."),
        (Rules(reverses_spots=True),),
    ),
)  # fmt: skip

_EMPTY_LINE = N_(
    "Such a city has an empty line of offsets, and the taxi can only drive on or turn back. "
    "The statement is silent on that line; leaving it empty is signalcab's decision."
)
BLIND_SPOTS = (
    BlindSpot("one-row", N_("cities of a single row"), _EMPTY_LINE, lambda case: case.rows == 1),
    BlindSpot(
        "one-column", N_("cities of a single column"), _EMPTY_LINE, lambda case: case.columns == 1
    ),
    BlindSpot(
        "one-row, one-column",
        N_("cities of a single row or a single column"),
        _EMPTY_LINE,
        lambda case: 1 in (case.rows, case.columns),
    ),
    BlindSpot(
        "stop-where-the-taxi-stands",
        N_("shifts that stop where the taxi stands"),
        _STANDS,
        lambda case: case.repeats_a_stop,
    ),
)


_SUMMARIES = {
    **{mistake.name: mistake.taxi for mistake in MISTAKES},
    "one-row": N_("fails on a single row"),
    "one-column": N_("fails on a single column"),
    "one-row, one-column": N_("fails on a single row or column"),
    "output-to-file": N_("writes its answer to a file"),
    "no-output": N_("prints nothing"),
    "input-not-read": N_("does not read its input"),
    "extra-output": N_("prints more than the answer"),
    "one-decimal": N_("does not print exactly one decimal"),
    "six-digits": N_("prints only six digits"),
    "32-bit-floats": N_("loses precision"),
    "infinity-too-small": N_("has too small an infinity"),
    "narrow-integers": N_("overflows an integer"),
    "arrays-too-small": N_("has too small an array"),
    "state-not-reset": N_("keeps something from the leg before"),
}


def summary(name: str) -> str:
    """For a table. The names are English words already; other languages get a short phrase."""
    return name if current() == "en" else _(_SUMMARIES[name])


def is_rule(name: str) -> bool:
    return any(name == rule.name for rules in (MISTAKES, BLIND_SPOTS) for rule in rules)


def answers_under(rules: Rules, case: Case) -> Iterator[Decimal | None]:
    """Each answer that a solution with these rules can give; None if it never gets there."""
    if rules == Rules():
        yield case.answer()
        return
    # With one visit per crossing, the answer depends on how the solution's queue breaks ties.
    for order in islice(permutations(range(4)), None if rules.one_visit_per_crossing else 1):
        ticks = finish_ticks(case, rules, order)
        yield None if ticks is None else Decimal(ticks) / 2
