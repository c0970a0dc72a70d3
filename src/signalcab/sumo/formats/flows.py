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
    """A flow takes what it lacks of its times from the interval around it."""
    if not element.tag.lower().endswith("flow"):
        return element
    span = {name: value for name, value in interval.attributes.items() if name in ("begin", "end")}
    attributes = span | element.attributes
    rates = _rate_names(attributes)
    if "number" in attributes and rates and "end" in span and "end" not in element.attributes:
        # It stops at whichever comes first, but a flow of its own may name only one of the two.
        begin, end = values.ticks(attributes, "begin", 0), values.ticks(attributes, "end")
        if is_random(attributes):
            expected = (
                _random_times(attributes, begin, Random(0))[0] * (end - begin) / TICKS_PER_SECOND
            )
        else:
            expected = (end - begin) / _period(attributes, rates[0])
        del attributes["end" if values.whole(attributes, "number") <= expected else "number"]
    return replace(element, attributes=attributes)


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
    """The times, and about how many they are."""
    rates = _rate_names(attributes)
    number = values.whole(attributes, "number") if "number" in attributes else None
    if len(rates) > 1 or (rates and number is not None and "end" in attributes):
        raise InputError("expected at most two of end, number and one rate, found more")
    if not rates and number is None:
        raise InputError(f"expected one of number, {', '.join(_RATES)}, found none")
    if "end" not in attributes and (number is None or not rates):
        note("a flow without an end lasts 24 hours, as in sumo")
    end = values.ticks(attributes, "end", _LATEST if rates and number is not None else begin + _DAY)
    if end < begin:
        raise values.unexpected(attributes, "end", "a time from begin on")

    times: Iterator[int]
    if not rates:
        assert number is not None
        times, expected = count(begin, (end - begin) // max(1, number)), float(number)
    elif is_random(attributes):
        note("random flows are drawn here, with a fixed seed, so that each vehicle has a time")
        per_second, drawn = _random_times(attributes, begin, random)
        times, expected = (
            takewhile(end.__gt__, drawn),
            per_second * (end - begin) / TICKS_PER_SECOND,
        )
    else:
        period = _period(attributes, rates[0])
        times, expected = iter(range(begin, end, period)), (end - begin) / period
    return islice(times, number), expected if number is None else number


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
    if name != "period":
        return round(3600 * TICKS_PER_SECOND / values.number(attributes, name, None, 1e-6, 3.6e6))
    if period := values.ticks(attributes, name):
        return period
    raise values.unexpected(attributes, name, "more than 0")


def _random_times(
    attributes: Attributes, begin: int, random: Random
) -> tuple[float, Iterator[int]]:
    """The vehicles per second, and an endless draw of their times."""
    is_poisson = "period" in attributes
    if is_poisson:
        rate = values.number({"period": attributes["period"][4:-1]}, "period", None, 1e-9)
    else:
        rate = values.number(attributes, "probability", None, 1e-9, 1)

    def draw() -> Iterator[int]:
        seconds: float = 0 if is_poisson else -1
        while True:
            if is_poisson:
                seconds += random.expovariate(rate)
            else:  # One trial a second: skip to the next success.
                seconds += 1 + (int(random.expovariate(-log1p(-rate))) if rate < 1 else 0)
            yield begin + round(seconds * TICKS_PER_SECOND)

    return rate, draw()
