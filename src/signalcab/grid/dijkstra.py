"""The textbook search of the C++ model solution, with each step recorded. It is for teaching:
the engine finds the same times with far less work, in steps that a student would not recognise."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

from signalcab.grid.city import City
from signalcab.grid.streets import STEPS, Streets
from signalcab.grid.tracing import _TURNS, units
from signalcab.itinerary import Turn
from signalcab.search_steps import Move, SearchRecord, SearchStep


def record_search(streets: Streets, stops: Sequence[int], leg: int) -> SearchRecord:
    """`leg` is counted from 1, and begins when the legs before it end."""
    start, goal, depart = stops[leg - 1], stops[leg], streets.tour(stops[:leg])
    city = City._of(streets)
    return SearchRecord(
        leg,
        tuple(streets.row_offsets),
        tuple(streets.column_offsets),
        city.north_south_green,
        city.east_west_green,
        streets.spot(start),
        units(depart),
        streets.spot(goal),
        tuple(_steps(streets, start, depart, goal)),
    )


def _steps(streets: Streets, start: int, depart: int, goal: int) -> Iterator[SearchStep]:
    reached, queue = {start: depart}, [(depart, start)]
    while queue[0][1] != goal:
        time, link = heappop(queue)
        if time > reached[link]:
            continue
        at_light, moves = time + streets.length(link), []
        for turn, onward in _exits(streets, link):
            leave = streets.next_green(link, at_light) if turn in ("straight", "left") else at_light
            arrive = leave + streets.length(onward)
            known = units(reached[onward]) if onward in reached else None
            spots = streets.spot(link), streets.spot(onward)
            moves.append(Move(*spots, turn, units(leave - at_light), units(arrive), known))
            if moves[-1].improves:
                reached[onward] = arrive
                heappush(queue, (arrive, onward))
        yield SearchStep(streets.spot(link), units(time), tuple(moves))
    yield SearchStep(streets.spot(goal), units(reached[goal]), ())


def _exits(streets: Streets, link: int) -> Iterator[tuple[Turn, int]]:
    _, _, row, column = streets.spot(link)
    for quarters, turn in enumerate(_TURNS):
        heading = (link + quarters) & 3
        down, across = STEPS[heading]
        if 0 < row + down <= streets.rows and 0 < column + across <= streets.columns:
            yield turn, 4 * ((row - 1) * streets.columns + column - 1) + heading
