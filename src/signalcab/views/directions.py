"""An itinerary in words."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from signalcab.itinerary import Crossing, Itinerary, Leg

Kind = Literal["heading", "drive", "wait", "on-red", "arrive", "total"]

_TURNS = {
    "straight": "Go straight on",
    "left": "Turn left",
    "right": "Turn right",
    "u-turn": "Make a U-turn",
}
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
        return f"Leg {leg.number}: {_destination(leg)}"

    def totals(self) -> str:
        trip = self._itinerary
        parts = [f"{self.time(trip.driving)} driving", f"{self.time(trip.waiting)} waiting"]
        if stopped := trip.finish - trip.depart - trip.driving - trip.waiting:
            parts.append(f"{self.time(stopped)} at stops")
        to = trip.legs[-1].to
        place = "Home" if to == "home" else f"At {_with_article(to)}"
        return f"{place} at {self._clock(trip.finish)}: {', '.join(parts)}."

    def time(self, span: Decimal) -> str:
        return _amount(span, self._atlas.time_unit)

    def _clock(self, time: Decimal) -> str:
        return f"{time:.1f} {self._atlas.time_unit}".rstrip()

    def _steps(self, leg: Leg) -> Iterator[Step]:
        if not leg.crossings and leg.depart == leg.arrive:
            return
        breaks = [k + 1 for k, at in enumerate(leg.crossings) if at.turn != "straight" or at.wait]
        for first, end in zip([0, *breaks], [*breaks, len(leg.stretches)], strict=True):
            drive = self._drive(leg, first, end)
            if first == 0:
                yield Step(leg.depart, "drive", f"Drive {drive}")
                continue
            crossing = leg.crossings[first - 1]
            place, turn, leave = _place(crossing), _TURNS[crossing.turn], crossing.arrive
            if crossing.wait:
                leave += crossing.wait
                wait = f"Wait {self.time(crossing.wait)} at {place}"
                yield Step(crossing.arrive, "wait", f"{wait}: green at {self._clock(leave)}")
                yield Step(leave, "drive", f"{turn}, then {drive}")
            elif crossing.light == "red":
                yield Step(leave, "on-red", f"{turn} on red at {place}, then {drive}")
                if detour := self._detour(leg, first - 1):
                    yield Step(leave, "on-red", detour)
            else:
                yield Step(leave, "drive", f"{turn} at {place}, then {drive}")

    def _drive(self, leg: Leg, first: int, end: int) -> str:
        run = leg.stretches[first:end]
        distance = _amount(sum(stretch.distance for stretch in run), self._atlas.length_unit)
        text = f"{distance} along {run[0].street}"
        if len(run) > 1:
            text += f", straight through {len(run) - 1} crossing{'s' * (len(run) > 2)}"
        return text if run[-1].street == run[0].street else f"{text} into {run[-1].street}"

    def _detour(self, leg: Leg, index: int) -> str | None:
        """Words for a turn on red that brings the taxi back before the light has changed."""
        red = leg.crossings[index]
        for back in leg.crossings[index + 1 : index + 1 + _LONGEST_DETOUR]:
            leave = back.arrive + back.wait
            if back.at == red.at and red.green_at and leave < red.green_at:
                return (
                    f"This gets round the red light: through {_place(red)} again at "
                    f"{self._clock(leave)}, {self.time(red.green_at - leave)} before it changes"
                )
        return None

    def _arrival(self, leg: Leg, stay: Decimal) -> Step:
        text = "Arrive home" if leg.to == "home" else f"Arrive at {_with_article(leg.to)}"
        if leg.depart == leg.arrive:
            text += " (already there)"
        else:
            text += f" ({self.time(leg.driving)} driving, {self.time(leg.waiting)} waiting)"
        return Step(leg.arrive, "arrive", f"{text} and stay {self.time(stay)}" if stay else text)


def _destination(leg: Leg) -> str:
    return "home" if leg.to == "home" else f"to {_with_article(leg.to)}"


def _with_article(stop: str) -> str:
    return f"the {stop}" if stop == "destination" else stop


def _place(crossing: Crossing) -> str:
    return f"junction {crossing.at}" if isinstance(crossing.at, str) else str(crossing.at)


def _amount(value: float | Decimal, unit: str) -> str:
    text = f"{value:.1f}".removesuffix(".0")
    return f"{'under 0.1' if value and text == '0' else text} {unit}".rstrip()
