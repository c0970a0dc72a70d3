"""Turns the search's links into an itinerary."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise

from signalcab.grid.atlas import GridAtlas, street_name
from signalcab.grid.streets import TICKS_PER_UNIT, Streets, format_ticks
from signalcab.itinerary import MAX_STRETCHES, Crossing, Itinerary, Leg, Stretch, Turn, too_long

_TURNS: tuple[Turn, ...] = ("straight", "right", "u-turn", "left")


def trace_route(streets: Streets, start: int, time: int, goal: int) -> Itinerary:
    _check_length(streets, (start, goal), MAX_STRETCHES)
    leg = _leg(streets, 1, "destination", start, time, goal)[0]
    return Itinerary("start", (leg,), GridAtlas(streets))


def trace_shift(
    streets: Streets,
    stops: Sequence[int],
    only_leg: int | None = None,
    most_stretches: int = MAX_STRETCHES,
    progress: Callable[[int, int], None] | None = None,
    depart: int = 0,
) -> Itinerary:
    """The whole shift, or one leg of it counted from 1."""
    first, last = (1, len(stops) - 1) if only_leg is None else (only_leg, only_leg)
    _check_length(streets, stops[first - 1 : last + 1], most_stretches)
    time = streets.tour(stops[:first], progress, depart)
    legs = []
    for number in range(first, last + 1):
        to = _stop_name(number, stops)
        leg, time = _leg(streets, number, to, stops[number - 1], time, stops[number])
        legs.append(leg)
        if progress:
            progress(number, last)
    return Itinerary(_stop_name(first - 1, stops), tuple(legs), GridAtlas(streets))


def _check_length(streets: Streets, stops: Sequence[int], most: int) -> None:
    """Refuse before any search, from the fewest blocks that the route can have."""
    blocks = len(stops) - 1
    for start, goal in pairwise(map(streets.spot, stops)):
        blocks += abs(start[0] - goal[0]) + abs(start[1] - goal[1])
        if blocks > most:
            raise too_long(most)


def _stop_name(index: int, stops: Sequence[int]) -> str:
    if index in (0, len(stops) - 1):
        return "home"
    return f"{'pickup' if index % 2 else 'drop-off'} {(index + 1) // 2}"


def _leg(
    streets: Streets, number: int, to: str, start: int, depart: int, goal: int
) -> tuple[Leg, int]:
    links: list[int] = []
    arrive = streets.drive(start, depart, goal, links)
    stretches, crossings = [], []
    time = depart
    for index, link in enumerate(links):
        is_last = index == len(links) - 1
        span = (0.5 if index == 0 else 0.0, 0.5 if is_last else 1.0)
        distance = streets.length(link) * (span[1] - span[0])
        enter, time = time, time + int(distance * TICKS_PER_UNIT)
        spot = streets.spot(link)
        street = street_name(spot)
        stretches.append(Stretch(spot, street, units(enter), units(time), distance, span))
        if not is_last:
            crossing, time = _crossing(streets, link, time, _TURNS[(links[index + 1] - link) & 3])
            crossings.append(crossing)
    leg = Leg(number, to, units(depart), units(arrive), tuple(crossings), tuple(stretches))
    return leg, arrive


def _crossing(streets: Streets, link: int, time: int, turn: Turn) -> tuple[Crossing, int]:
    """The visit at the end of `link`, and the tick at which the taxi leaves."""
    green = streets.next_green(link, time)
    leave = green if turn in ("straight", "left") else time
    crossing = Crossing(
        at=streets.spot(link)[2:],
        arrive=units(time),
        light="red" if green > time else "green",
        green_at=units(green) if green > time else None,
        wait=units(leave - time),
        turn=turn,
    )
    return crossing, leave


def units(ticks: int) -> Decimal:
    return Decimal(format_ticks(ticks))
