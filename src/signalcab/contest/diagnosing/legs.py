"""Finds the first leg that a solution gets wrong, though it prints only the time at the end."""

from decimal import Decimal
from itertools import accumulate, pairwise, product
from unicodedata import east_asian_width

from signalcab.contest.case import Case
from signalcab.contest.running.trials import Trials
from signalcab.grid.limits import CONTEST
from signalcab.grid.streets import STEPS, Spot
from signalcab.language import N_, _

_ENDINGS, _MOST_CROSSINGS = 6, 9
_SECONDS = 15
_HALF = Decimal("0.5")
_HEADINGS = (N_("northbound"), N_("eastbound"), N_("southbound"), N_("westbound"))


def wrong_leg_lines(trials: Trials, case: Case) -> list[str]:
    """A leg counts as right if some other shift that begins with it, and with the legs before it,
    gets the right answer."""
    city, stops = case.shift().city, (*case.stops, case.stops[0])

    def finish(route: tuple[Spot, ...], time: Decimal) -> list[Decimal]:
        steps = pairwise(route)
        return list(
            accumulate(
                steps, lambda at, leg: city.earliest_arrival(leg[0], leg[1], at), initial=time
            )
        )

    def endings(leg: int) -> list[Case]:
        """Those are best in which no wait at a light would swallow an error of half a unit."""
        near = _spots_near(case, stops[leg], stops[0])
        tails = [*zip(near)] if leg % 2 else [(), *product(near[:3], near)]
        ranked: dict[int, list[Case]] = {}
        for tail in tails:
            other = case._replace(stops=stops[: leg + 1] + tail)
            route = (*other.stops[leg:], stops[0])
            departures = (max(times[leg] - _HALF, Decimal(0)), times[leg], times[leg] + _HALF)
            is_new = other != case and other.order_count <= CONTEST.orders
            if is_new and all(a != b for a, b in pairwise(route)):
                kind = len({finish(route, time)[-1] for time in departures})
                ranked.setdefault(kind, []).append(other)
        return ranked[max(ranked)][:_ENDINGS] if ranked else []

    times, is_over = finish(stops, Decimal(0)), trials.timer(_SECONDS)
    right, wrong = 0, len(stops) - 1
    while wrong - right > 1:
        if is_over():
            return []
        leg = (right + wrong) // 2
        right, wrong = (leg, wrong) if any(map(trials.is_right, endings(leg))) else (right, leg)
    start, goal = (" ".join(map(str, spot)) for spot in stops[right : wrong + 1])
    verdict = (
        _(
            "Leg {leg} seems to be the first that goes wrong: other shifts that begin with the "
            "same legs before it come out right.",
            leg=wrong,
        )
        if right
        else _("No other shift that begins with leg 1 came out right, so start with that leg.")
    )
    facts = _(
        "It leaves {start} at {depart}, and should reach {goal} at {arrive}.",
        start=start, depart=times[right] + Decimal("0.0"), goal=goal, arrive=times[wrong],
    )  # fmt: skip
    heading = _("Its earliest times at each crossing, by heading and before any wait:")
    return [verdict, facts, heading, *_table(case, stops[right], times[right], stops[wrong])]


def _spots_near(case: Case, *spots: Spot) -> list[Spot]:
    crossings = dict.fromkeys(end for spot in spots for end in (spot[2:], spot[:2]))
    return [
        (x, y, x + down, y + across)
        for x, y in crossings
        for down, across in STEPS
        if _is_inside(case, x + down, y + across)
    ]


def _is_inside(case: Case, row: int, column: int) -> bool:
    return 0 < row <= case.rows and 0 < column <= case.columns


def _table(case: Case, start: Spot, depart: Decimal, goal: Spot) -> list[str]:
    """Of a larger city, the crossings that are nearest to the two ends of the leg."""
    city = case.shift().city
    everywhere = product(range(1, case.rows + 1), range(1, case.columns + 1))
    ends = (start[2:], goal[:2], goal[2:])
    nearest = sorted(everywhere, key=lambda c: min(abs(c[0] - x) + abs(c[1] - y) for x, y in ends))
    rows = [[_("crossing"), *map(_, _HEADINGS)]]
    for x, y in sorted(nearest[:_MOST_CROSSINGS]):
        spots = [(x - down, y - across, x, y) for down, across in STEPS]
        times = [
            f"{city.earliest_arrival(start, spot, depart) + _HALF * case.length(spot):.1f}"
            if _is_inside(case, *spot[:2])
            else "-"
            for spot in spots
        ]
        rows.append([f"({x}, {y})", *times])
    width = 2 + max(_width(cell) for row in rows for cell in row)
    return ["  " + "".join(" " * (width - _width(cell)) + cell for cell in row) for row in rows]


def _width(text: str) -> int:
    return sum(1 + (east_asian_width(letter) == "W") for letter in text)
