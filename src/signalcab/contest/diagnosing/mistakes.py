"""The catalogue of classic mistakes."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import lru_cache
from itertools import islice, permutations, product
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


_AXES = ((NORTH_SOUTH, EAST_WEST), (NORTH_SOUTH,), (EAST_WEST,))
_HALF_OPEN = N_(
    "North-south has green during [0, g) of each cycle, and east-west during [g, g + r)."
)
_TURNS = N_("Straight on and left need green; a right turn and a U-turn never do.")
_STANDS = N_(
    "A stop at the spot where the taxi already stands takes no time. "
    "The statement is silent on this; it is signalcab's decision."
)

_HALVES = N_("The middle of an odd block lies at .5: double every length and time.")

# A suite's small tests are drawn until they catch these, so a change here changes its files.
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
        _HALVES,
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

_NUMBERINGS = ((0, 1, 3, 2), (0, 2, 1, 3), (0, 2, 3, 1), (0, 3, 1, 2))  # Not round the compass.
RARER_MISTAKES = (
    Mistake(
        "half-units", N_("rounds halves to whole numbers"), _HALVES,
        (Rules(halves="floor each half"), Rules(halves="floor the first"),
         Rules(halves="floor the last"), Rules(halves="ceil the last"),
         Rules(halves="floor each leg"), Rules(halves="floor the phase"),
         Rules(halves="round the answer up")),
    ),
    Mistake(
        "wait-until-green", N_("waits too long or too little at a red light"),
        N_("With p = t mod (g + r), north-south waits g + r - p if p >= g, "
           "and east-west waits g - p if p < g."),
        (Rules(waits="a cycle"), Rules(waits="a green"), Rules(waits="to the cycle's end"),
         Rules(waits="a unit more"), Rules(waits="a cycle more")),
    ),
    Mistake(
        "never-waits", N_("takes a red light for a closed road"),
        N_("At a red light the taxi may also wait, and then drive straight on or turn left."),
        (Rules(waits="never"),),
    ),
    Mistake(
        "lights-misread", N_("reads the values of g and r in another order"),
        N_("First come n lines of m values g, and only then n lines of m values r."),
        (Rules(reads_lights="in pairs"), Rules(reads_lights="line by line"),
         Rules(reads_lights="by column")),
    ),
    Mistake(
        "lights-not-doubled", N_("doubles some lengths and times but not others"),
        N_("If you count in halves, double the blocks, g and r, each of them once."),
        tuple(Rules(light_ticks=ticks) for ticks in ((1, 1), (1, 2), (2, 1), (4, 4))),
    ),
    Mistake(
        "answer-not-halved", N_("reports twice or half the time"),
        N_("If you count in halves, divide by 2 once, when you print."),
        (Rules(answer_scale=2), Rules(answer_scale=0.5)),
    ),
    Mistake(
        "half-blocks", N_("miscounts the block where a leg begins or ends"),
        N_("A spot is the middle of a block: count half of the first block and half of the last."),
        tuple(Rules(end_halves=(a, b)) for a, b in product(range(3), range(4)) if (a, b) != (1, 1)),
    ),
    Mistake(
        "turn-table", N_("mixes up the turns for some headings only"),
        N_("A left turn leads from north to west, west to south, south to east and east to north."),
        (*(Rules(mirrored_axes=axes) for axes in _AXES[1:]),
         *(Rules(heading_numbers=numbers, axis_by_parity=by_parity)
           for numbers in _NUMBERINGS for by_parity in (False, True))),
    ),
    Mistake(
        "light-skipped", N_("obeys some lights but never others"),
        N_("Every light counts: on both axes, and at the first and last crossing of a leg."),
        (*(Rules(lit_axes=axes) for axes in _AXES[1:]), Rules(unlit="first"), Rules(unlit="last")),
    ),
    Mistake(
        "light-of-another-crossing", N_("obeys the light of the crossing before or after"),
        N_("The light that counts is at the crossing where the taxi turns."),
        (Rules(light_of="last"), Rules(light_of="next")),
    ),
    Mistake(
        "light-at-another-time", N_("looks at a light before it has reached the crossing"),
        N_("First drive to the crossing, and then look at the light at that time."),
        (Rules(looks_early=1), Rules(looks_early=2)),
    ),
    Mistake(
        "goal-heading", N_("reaches a stop from any direction"),
        N_("A stop is reached only by driving from (x1, y1) towards (x2, y2)."),
        (Rules(goal="either side"), Rules(goal="any heading")),
    ),
    Mistake(
        "order-of-stops", N_("leaves out a leg, or starts one from the wrong stop"),
        N_("Drive from home to each pickup and its drop-off in turn, and home only at the end. "
           "Each leg starts where the one before it ended."),
        (Rules(visits="pickups"), Rules(visits="drop-offs"), Rules(visits="home between"),
         Rules(visits="from home"), Rules(visits="from the pickup"), Rules(visits="rides"),
         Rules(visits="all but the last order"), Rules(visits="each order from home")),
    ),
    Mistake(
        "time-counted-twice", N_("adds each leg's time of arrival to the clock"),
        N_("A search that starts at the current time gives the new time, not a duration."),
        (Rules(adds_clock=True),),
    ),
    Mistake(
        "closed-too-early", N_("keeps the first time found for a spot, not the earliest"),
        N_("A time is final, also that of the goal, when it leaves the queue, not when it enters."),
        (Rules(closes_early="all"), Rules(closes_early="all", sorts_by="middle"),
         Rules(closes_early="the goal", sorts_by="middle"), Rules(closes_early="the goal")),
    ),
    Mistake(
        "breadth-first", N_("takes the route of the fewest blocks"),
        N_("Blocks and waits differ in length, so take the earliest state from a priority queue."),
        tuple(Rules(closes_early="all", sorts_by="entry", neighbours=order)
              for order in permutations(range(4))),
    ),
)  # fmt: skip
ALL_MISTAKES = MISTAKES + RARER_MISTAKES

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


def is_usual(case: Case) -> bool:
    return not any(blind_spot.covers(case) for blind_spot in BLIND_SPOTS)


def answers_under(rules: Rules, case: Case) -> Iterator[Decimal | None]:
    """Each answer that a solution with these rules can give; None if it never gets there."""
    if rules == Rules():
        yield case.answer()
        return
    for order in islice(permutations(range(4)), None if rules.depends_on_ties else 1):
        yield _answer(rules, case, order)


@lru_cache(1 << 15)
def _answer(rules: Rules, case: Case, tie_order: tuple[int, ...]) -> Decimal | None:
    ticks = finish_ticks(case, rules, tie_order)
    return None if ticks is None else Decimal(ticks) / 2
