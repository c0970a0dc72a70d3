"""Expands a flow into its vehicles."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count, islice, takewhile
from math import log1p
from random import Random

from signalcab.errors import InputError
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND

_RATES = ("period", "vehsPerHour", "perHour", "personsPerHour", "containersPerHour", "probability")
TIMING = ("begin", "end", "number", *_RATES)
_DAY = 86_400 * TICKS_PER_SECOND
_LATEST = MAX_SECONDS * TICKS_PER_SECOND


def within(interval: Element, element: Element) -> Element:
    raise NotImplementedError


def check(attributes: Attributes) -> float:
    """For a flow that sumo will expand. Returns about how many members it has."""
    begin = attributes.get("begin", "0")
    is_time = begin not in ("begin", "now", "triggered", "containerTriggered")
    start = values.ticks(attributes, "begin", 0) if is_time else 0
    return _plan(attributes, start, Random(0), lambda _: None)[1]


def lies_within(attributes: Attributes, start: int, begin: int, end: int | None) -> bool:
    """Whether every member of a flow that starts at `start` departs from `begin` until `end`."""
    if end is None or start < begin:
        return start >= begin
    if "end" in attributes:
        return values.ticks(attributes, "end") <= end
    if is_random(attributes) or not _rate_names(attributes):
        return False
    period = _period(attributes, _rate_names(attributes)[0])
    return start + (values.whole(attributes, "number") - 1) * period < end


def ending(flow: Element, end: int | None, begin: int) -> Element:
    """A flow that has no end of its own ends with the demand, if that has an end."""
    attributes = flow.attributes
    if end is None or "end" in attributes or ("number" in attributes and _rate_names(attributes)):
        return flow
    return replace(flow, attributes=attributes | {"end": values.format_ticks(max(begin, end))})


def member(flow: Element, name: str, depart: int, lateness: int) -> Element:
    """One vehicle, person or container of a flow, as an element of its own."""
    own = {"id": name, "depart": values.format_ticks(depart)}
    kept = {k: v for k, v in flow.attributes.items() if k not in (*TIMING, *own)}
    tag = flow.tag.removesuffix("Flow") if flow.tag != "flow" else "vehicle"
    children = [delayed(child, lateness) for child in flow.children]
    return Element(tag, own | kept, flow.file, flow.line, children)


def departures(
    attributes: Attributes, begin: int, room: int, random: Random, note: Callable[[str], None]
) -> list[int]:
    """The flow's times of departure, if they are at most `room`."""
    times, expected = _plan(attributes, begin, random, note)
    if expected > room:
        raise InputError(f"expected at most {room} more vehicles (the limit), found more")
    return list(times)


def _rate_names(attributes: Attributes) -> list[str]:
    return [name for name in _RATES if name in attributes]


def is_random(attributes: Attributes) -> bool:
    return "probability" in attributes or attributes.get("period", "").startswith("exp(")


def _plan(
    attributes: Attributes, begin: int, random: Random, note: Callable[[str], None]
) -> tuple[Iterator[int], float]:
    raise NotImplementedError


def delayed(stop: Element, delay: int) -> Element:
    """As in sumo, the timetable of a flow's stops moves with each departure."""
    if stop.tag != "stop":  # A route may hold stops.
        return replace(stop, children=[delayed(child, delay) for child in stop.children])
    moved = {
        name: values.format_ticks(time + delay)
        for name in ("until", "arrival")
        if (time := values.ticks(stop.attributes, name, -1, least=-1)) >= 0
    }
    return replace(stop, attributes=stop.attributes | moved)


def _period(attributes: Attributes, name: str) -> int:
    raise NotImplementedError


def _random_times(
    attributes: Attributes, begin: int, random: Random
) -> tuple[float, Iterator[int]]:
    raise NotImplementedError
