"""Expands a flow into its vehicles."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, repeat
from math import ceil, floor, inf, log1p
from random import Random

from signalcab.errors import InputError
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.settings import MAX_SECONDS, TICKS_PER_SECOND

_RATES = ("period", "vehsPerHour", "perHour", "personsPerHour", "containersPerHour", "probability")
TIMING = ("begin", "end", "number", *_RATES)
_HOUR = 3600 * TICKS_PER_SECOND
_DAY = 86_400 * TICKS_PER_SECOND
_LATEST = MAX_SECONDS * TICKS_PER_SECOND


def within(interval: Element, element: Element) -> Element:
    """An element as it would be written outside its `<interval>`, which bears only on flows."""
    if element.tag == "interval":
        return element
    if not element.tag.lower().endswith("flow"):  # It may be wrapped around flows.
        return replace(element, children=[within(interval, child) for child in element.children])
    own = element.attributes
    span = (name for name in ("begin", "end") if name in interval.attributes)
    attributes = own | {name: own.get(name, interval.attributes[name]) for name in span}
    if "number" in own and "end" not in own and _rate_names(own):
        # A flow on its own cannot have both `number` and `end` beside a rate.
        limited = {name: value for name, value in attributes.items() if name != "end"}
        with suppress(InputError):  # A fault is reported when the flow is expanded.
            limited = _with_one_limit(attributes)
        attributes = limited
    return replace(element, attributes=attributes)


def _with_one_limit(attributes: Attributes) -> Attributes:
    """Of a flow's `number` and its interval's `end`, keeps the one that stops it in sumo."""
    begin, end = values.ticks(attributes, "begin", 0), values.ticks(attributes, "end")
    number, rate = values.whole(attributes, "number"), _rate_names(attributes)[0]
    if end < begin or (
        rate == "probability" and _random_rate(attributes) * _seconds(end - begin) < number
    ):
        return {name: value for name, value in attributes.items() if name != "number"}
    if not is_random(attributes) and (period := _period(attributes, rate)):
        # Unlike a flow's own end, this one lets a vehicle depart in the step that reaches it.
        number = min(number, (_whole_second(end) - begin) // period + 1)
    return {k: v for k, v in attributes.items() if k != "end"} | {"number": str(number)}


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
    notes: list[str] = []  # A flow that is refused gets its error alone.
    times, expected = _plan(attributes, begin, random, notes.append)
    if expected > room:
        raise InputError(f"expected at most {room} more vehicles (the limit), found more")
    for message in notes:
        note(message)
    return list(times)


def _rate_names(attributes: Attributes) -> list[str]:
    return [name for name in _RATES if name in attributes]


def is_random(attributes: Attributes) -> bool:
    return "probability" in attributes or attributes.get("period", "").startswith("exp(")


def _plan(
    attributes: Attributes, begin: int, random: Random, note: Callable[[str], None]
) -> tuple[Iterable[int], float]:
    """The times of departure, none of which is worked out yet, and about how many they are."""
    rates = _rate_names(attributes)
    if len(rates) > 1:
        raise InputError(f"expected one rate, found {' and '.join(rates)}")
    if not rates and "number" not in attributes:
        raise InputError("expected one of number, period, vehsPerHour, perHour and probability")
    number = values.whole(attributes, "number") if "number" in attributes else None
    if rates and number is not None:
        if "end" in attributes:
            raise InputError(f"expected either end or number with {rates[0]}, found both")
        end = _LATEST
    else:
        end = _end(attributes, begin, note)

    if is_random(attributes):
        rate = _random_rate(attributes)
        note("the departures of a random flow are drawn here, with a fixed seed")
        draw = _by_chance if "probability" in attributes else _poisson
        expected = min(rate * _seconds(end - begin), inf if number is None else number)
        return islice(draw(rate, begin, end, random), number), expected

    if number is None:
        if not (period := _period(attributes, rates[0])):
            raise values.unexpected(attributes, rates[0], "at least 0.001 s between departures")
        times = range(begin, end, period)
        return times, len(times)
    period = _period(attributes, rates[0]) if rates else (end - begin) // max(number, 1)
    if begin + (number - 1) * period > _LATEST:
        raise InputError(f"expected the last departure by {MAX_SECONDS} s, found a later one")
    spaced = range(begin, begin + number * period, period) if period else repeat(begin, number)
    return spaced, number


def _end(attributes: Attributes, begin: int, note: Callable[[str], None]) -> int:
    if "end" not in attributes:
        note("a flow without an end lasts 24 hours, as in sumo")
        return min(begin + _DAY, _LATEST)
    if (end := values.ticks(attributes, "end")) < begin:
        raise values.unexpected(attributes, "end", "a time that is not before the begin")
    return end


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
    """The ticks between the departures of a regular flow, from the rate of that name."""
    if name == "period":
        return values.ticks(attributes, name)
    return round(min(_HOUR / _positive(attributes, name), 2 * _LATEST))  # Never infinite.


def _random_rate(attributes: Attributes) -> float:
    """The mean number of departures in a second."""
    if "probability" in attributes:
        values.number(attributes, "probability", most=1)
        return _positive(attributes, "probability")
    if attributes["period"].endswith(")"):
        with suppress(InputError):
            return _positive({"rate": attributes["period"][len("exp(") : -1]}, "rate")
    raise values.unexpected(attributes, "period", "exp(RATE) with a rate of more than 0")


def _positive(attributes: Attributes, name: str) -> float:
    if not (value := values.number(attributes, name)):
        raise values.unexpected(attributes, name, "more than 0")
    return value


def _by_chance(chance: float, begin: int, end: int, random: Random) -> Iterator[int]:
    """Each whole second has a departure with that chance. The number of empty seconds before the
    next one is geometric, so one draw skips them all."""
    time = _whole_second(begin)
    while True:
        empty = random.expovariate(-log1p(-chance)) if chance < 1 else 0
        time += floor(min(empty, MAX_SECONDS)) * TICKS_PER_SECOND
        if time >= end:
            return
        yield time
        time += TICKS_PER_SECOND


def _poisson(rate: float, begin: int, end: int, random: Random) -> Iterator[int]:
    elapsed = 0.0
    while (elapsed := elapsed + random.expovariate(rate) * TICKS_PER_SECOND) < end - begin:
        yield begin + floor(elapsed)


def _seconds(ticks: int) -> float:
    return ticks / TICKS_PER_SECOND


def _whole_second(time: int) -> int:
    """The first that is not before `time`, in ticks."""
    return ceil(_seconds(time)) * TICKS_PER_SECOND
