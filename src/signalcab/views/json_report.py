"""An itinerary as JSON; docs/explain.md lists the keys."""

import json
from collections.abc import Iterator, Mapping
from decimal import Decimal

from signalcab.itinerary import Itinerary

FORMAT = 1

_LEG_KEYS = ("number", "to", "depart", "arrive", "driving", "waiting")
_CROSSING_KEYS = ("at", "arrive", "light", "green_at", "wait", "turn")


def json_lines(itinerary: Itinerary) -> Iterator[str]:
    """One object, with a line for each crossing."""
    # Only streets have other vehicles.
    is_street = isinstance(itinerary.legs[0].stretches[0].link, str)
    leg_keys = _LEG_KEYS + ("queueing",) * is_street
    crossing_keys = _CROSSING_KEYS + ("queue",) * is_street
    totals = _members(itinerary, ("depart", "finish", *leg_keys[4:]))
    yield f'{{"format": {FORMAT}, {totals}, "legs": ['
    for leg in itinerary.legs:
        links = json.dumps([stretch.link for stretch in leg.stretches])
        yield f'  {{{_members(leg, leg_keys)},\n   "links": {links},\n   "crossings": ['
        for number, crossing in enumerate(leg.crossings, 1):
            yield f"    {{{_members(crossing, crossing_keys)}}}" + "," * (
                number < len(leg.crossings)
            )
        yield "  ]}" + "," * (leg is not itinerary.legs[-1])
    yield "]}"


def json_object(fields: Mapping[str, object]) -> str:
    members = (f'"{key}": {_value(value)}' for key, value in {"format": FORMAT, **fields}.items())
    return "{" + ", ".join(members) + "}"


def _members(source: object, keys: tuple[str, ...]) -> str:
    return ", ".join(f'"{key}": {_value(getattr(source, key))}' for key in keys)


def _value(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    # The json module could write a decimal only by rounding it to a float.
    return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value)
