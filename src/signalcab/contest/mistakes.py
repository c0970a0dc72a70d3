"""The catalogue of classic mistakes."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice, permutations
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.wrong_taxi import (
    EAST_WEST,
    LEFT,
    NORTH_SOUTH,
    RIGHT,
    STRAIGHT,
    U_TURN,
    Rules,
    finish_ticks,
)
from signalcab.language import N_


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
        N_("The taxi turns once per visit: it cannot chain turns in a crossing to pass a red."),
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
)  # fmt: skip

_EMPTY_LINE = N_(
    "Its line of offsets is empty, and the taxi can only turn back: read words, not lines. "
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


def answers_under(rules: Rules, case: Case) -> Iterator[Decimal | None]:
    """Each answer that a solution with these rules can give; None if it never gets there."""
    if rules == Rules():
        yield case.answer()
        return
    # With one visit per crossing, the answer depends on how the solution's queue breaks ties.
    for order in islice(permutations(range(4)), None if rules.one_visit_per_crossing else 1):
        ticks = finish_ticks(case, rules, order)
        yield None if ticks is None else Decimal(ticks) / 2
