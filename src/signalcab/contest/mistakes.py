"""The catalogue of classic mistakes, and the diagnosis made from it."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from itertools import islice, permutations
from typing import NamedTuple

from signalcab.contest.case import Case
from signalcab.contest.judge import Verdict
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


_AXES = ((NORTH_SOUTH, EAST_WEST), (NORTH_SOUTH,), (EAST_WEST,))
_HALF_OPEN = "North-south has green during [0, g) of each cycle, and east-west during [g, g + r)."
_TURNS = "Straight on and left need green; a right turn and a U-turn never do."
_STANDS = "A stop at the spot where the taxi already stands takes no time."

MISTAKES = (
    Mistake(
        "u-turn-on-red", "waits for green before a U-turn", _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, U_TURN)),),
    ),
    Mistake(
        "right-on-red", "waits for green before a right turn", _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, RIGHT)),),
    ),
    Mistake(
        "every-turn-needs-green", "waits for green before every turn", _TURNS,
        (Rules(needs_green=(STRAIGHT, LEFT, RIGHT, U_TURN)),),
    ),
    Mistake("left-needs-green", "turns left on red", _TURNS, (Rules(needs_green=(STRAIGHT,)),)),
    Mistake(
        "left-and-right-swapped", "takes left for right", "Row numbers grow towards the south.",
        (Rules(needs_green=(STRAIGHT, RIGHT)),),
    ),
    Mistake(
        "lights-ignored", "never waits for a light",
        "The taxi turns once per visit, so it cannot chain turns within a crossing to pass a red.",
        (Rules(needs_green=()),),
    ),
    Mistake(
        "light-of-arrival", "obeys the light of the direction in which it leaves",
        "The light that counts is the one for the direction in which the taxi arrives.",
        (Rules(obeys_exit_light=True),),
    ),
    Mistake(
        "green-begins-on-arrival", "misses a green that begins just as it arrives", _HALF_OPEN,
        tuple(Rules(misses_green_start=axes) for axes in _AXES),
    ),
    Mistake(
        "green-ends-on-arrival", "drives on when the green ends just as it arrives", _HALF_OPEN,
        tuple(Rules(runs_green_end=axes) for axes in _AXES),
    ),
    Mistake(
        "north-south-green-first", "gives east-west traffic the first green", _HALF_OPEN,
        (Rules(east_west_first=True, swaps_g_and_r=True), Rules(east_west_first=True)),
    ),
    Mistake("g-before-r", "swaps the tables g and r", _HALF_OPEN, (Rules(swaps_g_and_r=True),)),
    Mistake(
        "clock-runs-across-legs", "restarts the lights' clock at every stop",
        "The lights run from time 0 through the whole shift.",
        (Rules(restarts_clock=True),),
    ),
    Mistake(
        "crossing-visited-twice", "never passes a crossing twice in one leg",
        "A later visit from another side can be better: search over sides of blocks.",
        (Rules(one_visit_per_crossing=True),),
    ),
    Mistake(
        "half-units", "rounds halves to whole numbers",
        "The middle of an odd block lies at .5: double every length and time.",
        (Rules(halves="floor"), Rules(halves="floor then ceiling"),
         Rules(halves="floor the answer")),
    ),
    Mistake(
        "offsets-not-gaps", "reads the offsets as gaps between roads",
        "h and w are distances from the first road; a block is the difference of two.",
        (Rules(reads_gaps=True),),
    ),
    Mistake(
        "stop-where-the-taxi-stands", "drives a lap to reach the spot where it stands", _STANDS,
        (Rules(laps="for any stop"),),
    ),
    Mistake(
        "no-orders", "drives a lap to get home when it is home already", _STANDS,
        (Rules(laps="for home"),),
    ),
    Mistake(
        "return-home", "stays at the last drop-off", "The shift ends when the taxi is home again.",
        (Rules(returns_home=False),),
    ),
)  # fmt: skip

_EMPTY_LINE = (
    "Its line of offsets is empty, and the taxi can only turn back: read words, not lines."
)
BLIND_SPOTS = (
    BlindSpot("one-row", "a single row", _EMPTY_LINE, lambda case: case.rows == 1),
    BlindSpot("one-column", "a single column", _EMPTY_LINE, lambda case: case.columns == 1),
    BlindSpot(
        "one-row, one-column",
        "a single row or a single column",
        _EMPTY_LINE,
        lambda case: 1 in (case.rows, case.columns),
    ),
)


def may_print(value: Decimal | None, case: Case, rules: Rules) -> bool:
    """Whether a solution with these rules can give this answer."""
    # With one visit per crossing, the answer depends on how the solution's queue breaks ties.
    tie_orders = islice(permutations(range(4)), None if rules.one_visit_per_crossing else 1)
    return value is not None and any(2 * value == finish_ticks(case, rules, o) for o in tie_orders)


def diagnose(tried: Mapping[Case, Verdict]) -> Mistake | BlindSpot | None:
    """The one entry that accounts for every input tried; None rather than a guess."""
    failed = {case for case, verdict in tried.items() if verdict.fault not in (None, "format")}
    if not failed:
        return None
    # Small inputs first: they rule out most mistakes before any large one is solved slowly.
    cases = sorted(tried, key=lambda case: case.rows * case.columns * len(case.stops))

    def reproduces(rules: Rules) -> bool:
        return all(may_print(tried[case].value, case, rules) for case in cases)

    matches = [mistake for mistake in MISTAKES if any(map(reproduces, mistake.variants))]
    if matches:
        return matches[0] if len(matches) == 1 else None
    for blind_spot in BLIND_SPOTS:
        covered = set(filter(blind_spot.covers, tried))
        if failed <= covered and 2 * len(failed) > len(covered) < len(tried):
            return blind_spot
    return None
