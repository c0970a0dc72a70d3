"""The lesson's search, as it stands after any of its steps."""

from collections.abc import Iterable
from decimal import Decimal

from signalcab.browser.host import Message
from signalcab.browser.solving import read
from signalcab.grid.dijkstra import record_search
from signalcab.search_steps import Move, SearchRecord, SearchStep, Spot
from signalcab.views.search_picture import MOST_ROADS_DRAWN, search_svg
from signalcab.views.search_table import spot_name
from signalcab.views.wording import amount


def search(text: str, leg: int, step: int) -> Message:
    streets, stops = read(text)
    if max(streets.rows, streets.columns) > MOST_ROADS_DRAWN:
        return {"most_roads": MOST_ROADS_DRAWN}
    whole = record_search(streets, stops, leg)
    record = whole.until(step)
    settled = {taken.spot: taken.time for taken in record.steps}
    reached = {record.start: record.depart} | {s: m.arrive for s, m in record.best_moves().items()}
    # Among equal times, the spot that will leave the queue first is listed first.
    turns = {taken.spot: number for number, taken in enumerate(whole.steps)}
    queue = sorted(
        (entry for entry in reached.items() if entry[0] not in settled),
        key=lambda entry: (entry[1], turns.get(entry[0], len(turns))),
    )
    moves = record.steps[-1].moves if record.steps else ()
    _, behind, _, ahead = record.steps[-1].spot if record.steps else record.start
    return {
        "legs": len(stops) - 1,
        "steps": len(whole.steps),
        "picture": search_svg(record),
        "across": ((behind + ahead) / 2 - 1) / max(1, streets.columns - 1),
        "queue": _listed(queue),
        "settled": _listed(settled.items()),
        "light": _light(record, record.steps[-1]) if moves else None,
        "moves": list(map(_move, moves)),
    }


def _listed(times: Iterable[tuple[Spot, Decimal]]) -> list[tuple[str, str]]:
    return [(spot_name(spot), amount(time, "")) for spot, time in times]


def _light(record: SearchRecord, step: SearchStep) -> Message:
    """The light ahead of the spot, at the moment when the taxi reaches it."""
    x1, y1, x2, y2 = step.spot
    rows, columns = record.row_offsets, record.column_offsets
    length = abs(rows[x2 - 1] - rows[x1 - 1]) + abs(columns[y2 - 1] - columns[y1 - 1])
    time = step.time + Decimal(length) / 2
    g, r = record.north_south_green[x2 - 1][y2 - 1], record.east_west_green[x2 - 1][y2 - 1]
    phase, is_north_south = time % (g + r), x1 != x2
    return {
        "crossing": f"({x2},{y2})",
        "time": float(time),
        "g": g,
        "r": r,
        "phase": float(phase),
        "is_north_south": is_north_south,
        "is_green": (phase < g) == is_north_south,
    }


def _move(move: Move) -> Message:
    return {
        "turn": move.turn,
        "wait": amount(move.wait, ""),
        "to": spot_name(move.to),
        "arrive": amount(move.arrive, ""),
        "known": None if move.known is None else amount(move.known, ""),
        "improves": move.improves,
    }
