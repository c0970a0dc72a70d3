"""An itinerary in words."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from signalcab.itinerary import Crossing, Itinerary, Leg
from signalcab.language import N_, _, ngettext
from signalcab.views.wording import amount, stop_name, with_unit

Kind = Literal["heading", "drive", "wait", "queue", "on-red", "arrive", "total"]

_TURNS = {
    "straight": N_("Go straight on"),
    "left": N_("Turn left"),
    "right": N_("Turn right"),
    "u-turn": N_("Make a U-turn"),
}
_LEAST_QUEUE = 2  # Seconds; less is counted, but not worth a line.
_LONGEST_DETOUR = 4  # Crossings, as in a lap of one block.


class Step(NamedTuple):
    time: Decimal
    kind: Kind
    text: str


class Directions:
    def __init__(self, itinerary: Itinerary) -> None:
        self._itinerary = itinerary
        self._atlas = itinerary._atlas

    def lines(self) -> Iterator[tuple[Kind, str]]:
        """The whole text, each line with its kind."""
        width = len(f"{self._itinerary.finish:.1f}")
        for leg, steps in self.legs():
            yield "heading", self.heading(leg)
            for step in steps:
                yield step.kind, f"  {step.time:>{width}.1f}  {step.text}"
            yield "drive", ""
        yield "total", self.totals()

    def legs(self) -> Iterator[tuple[Leg, list[Step]]]:
        legs = self._itinerary.legs
        for index, leg in enumerate(legs):
            stay = legs[index + 1].depart - leg.arrive if index + 1 < len(legs) else Decimal(0)
            yield leg, [*self._steps(leg), self._arrival(leg, stay)]

    def heading(self, leg: Leg) -> str:
        if leg.to == "home":
            return _("Leg {k}: home", k=leg.number)
        return _("Leg {k}: to {stop}", k=leg.number, stop=stop_name(leg.to))

    def totals(self) -> str:
        trip = self._itinerary
        parts = self._shares(trip)
        if stopped := trip.finish - trip.depart - trip.driving - trip.waiting - trip.queueing:
            parts.append(_("{time} at stops", time=self.time(stopped)))
        to = trip.legs[-1].to
        words = (
            N_("Home at {clock}: {parts}.")
            if to == "home"
            else N_("At {stop} at {clock}: {parts}.")
        )
        return _(
            words, stop=stop_name(to), clock=self._clock(trip.finish), parts=_(", ").join(parts)
        )

    def time(self, span: Decimal) -> str:
        return amount(span, self._atlas.time_unit)

    def _clock(self, time: Decimal) -> str:
        return with_unit(f"{time:.1f}", self._atlas.time_unit)

    def _shares(self, part: Itinerary | Leg) -> list[str]:
        return [
            _("{time} driving", time=self.time(part.driving)),
            _("{time} waiting", time=self.time(part.waiting)),
            *[_("{time} in queues", time=self.time(part.queueing))] * bool(part.queueing),
        ]

    def _steps(self, leg: Leg) -> Iterator[Step]:
        if not leg.crossings and leg.depart == leg.arrive:
            return
        breaks = [k + 1 for k, crossing in enumerate(leg.crossings) if is_named(crossing)]
        for first, end in zip([0, *breaks], [*breaks, len(leg.stretches)], strict=True):
            drive = self._drive(leg, first, end)
            if first == 0:
                enter = leg.stretches[0].enter
                if enter - leg.depart >= _LEAST_QUEUE:
                    held = _("Wait {time} for room to set out", time=self.time(enter - leg.depart))
                    yield Step(leg.depart, "queue", held)
                yield Step(enter, "drive", _("Drive {drive}", drive=drive))
            else:
                yield from self._crossing(leg, first - 1, drive)

    def _crossing(self, leg: Leg, index: int, drive: str) -> Iterator[Step]:
        crossing = leg.crossings[index]
        leave = crossing.arrive + crossing.wait
        words = {
            "place": self._atlas.crossing(crossing.at),
            "turn": _(_TURNS[crossing.turn]),
            "drive": drive,
        }
        if crossing.wait:
            times = {"time": self.time(crossing.wait), "clock": self._clock(leave)}
            wait = _("Wait {time} at {place}: green at {clock}", **times, **words)
            if why := self._atlas.why_red(leg.stretches[index].link, crossing.arrive):
                wait = _("{text} ({hint})", text=wait, hint=why)
            yield Step(crossing.arrive, "wait", wait)
        if is_queue(crossing):
            yield Step(
                leave,
                "queue",
                _("Queue {time} at {place}", time=self.time(crossing.queue), **words),
            )
        leave += crossing.queue
        if crossing.wait or is_queue(crossing):
            yield Step(leave, "drive", _("{turn}, then {drive}", **words))
        elif crossing.light == "red":
            yield Step(leave, "on-red", _("{turn} on red at {place}, then {drive}", **words))
            if detour := self._detour(leg, index):
                yield Step(leave, "on-red", detour)
        else:
            yield Step(leave, "drive", _("{turn} at {place}, then {drive}", **words))

    def _drive(self, leg: Leg, first: int, end: int) -> str:
        run = leg.stretches[first:end]
        distance = amount(sum(stretch.distance for stretch in run), self._atlas.length_unit)
        street, last_street = (self._atlas.street(run[k].link) for k in (0, -1))
        text = _("{distance} along {street}", distance=distance, street=street)
        if len(run) > 1:
            text += ngettext(
                ", straight through {count} crossing",
                ", straight through {count} crossings",
                len(run) - 1,
            )
        return (
            text
            if last_street == street
            else _("{text} into {street}", text=text, street=last_street)
        )

    def _detour(self, leg: Leg, index: int) -> str | None:
        """Words for a turn on red that brings the taxi back before the light has changed."""
        red = leg.crossings[index]
        for back in leg.crossings[index + 1 : index + 1 + _LONGEST_DETOUR]:
            leave = back.arrive + back.wait
            if back.at == red.at and red.green_at and leave < red.green_at:
                return _(
                    "This gets round the red light: through {place} again at {clock}, "
                    "{time} before it changes",
                    place=self._atlas.crossing(red.at),
                    clock=self._clock(leave),
                    time=self.time(red.green_at - leave),
                )
        return None

    def _arrival(self, leg: Leg, stay: Decimal) -> Step:
        text = (
            _("Arrive home") if leg.to == "home" else _("Arrive at {stop}", stop=stop_name(leg.to))
        )
        shares = [_("already there")] if leg.depart == leg.arrive else self._shares(leg)
        text = _("{text} ({hint})", text=text, hint=_(", ").join(shares))
        if stay:
            text = _("{text} and stay {time}", text=text, time=self.time(stay))
        return Step(leg.arrive, "arrive", text)


def is_queue(crossing: Crossing) -> bool:
    return crossing.queue >= _LEAST_QUEUE


def is_named(crossing: Crossing) -> bool:
    """Whether the directions speak of this crossing."""
    return crossing.turn != "straight" or bool(crossing.wait) or is_queue(crossing)
