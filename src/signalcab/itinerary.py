"""A solved trip. Every value is immutable; times are exact decimals in the input's units."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from signalcab.errors import InputError
from signalcab.geometry import Atlas, Link, Spacing
from signalcab.language import _

Turn = Literal["straight", "left", "right", "u-turn"]

MAX_STRETCHES = 1_000_000


@dataclass(frozen=True, slots=True)
class Stretch:
    """The drive along one link: a grid's spot `(x1, y1, x2, y2)`, or the id of a SUMO edge."""

    link: Link
    street: str
    enter: Decimal
    leave: Decimal
    distance: float
    span: tuple[float, float]  # Where on the link the drive begins and ends, from 0 to 1.


@dataclass(frozen=True, slots=True)
class Crossing:
    """One visit to a crossing: `(row, column)` from 1, or the id of a SUMO junction."""

    at: tuple[int, int] | str
    arrive: Decimal
    light: Literal["green", "red", "none"]  # As seen on arrival.
    green_at: Decimal | None  # When a red light changes.
    wait: Decimal  # At the red light, as for a lone vehicle.
    turn: Turn
    queue: Decimal = Decimal("0.0")  # What other vehicles add to that.


@dataclass(frozen=True, slots=True)
class Leg:
    """From one stop to the next. Crossing `k` lies between stretches `k` and `k + 1`."""

    number: int
    to: str  # "pickup 1", "drop-off 1", "home", "stop 1" or "destination".
    depart: Decimal
    arrive: Decimal
    crossings: tuple[Crossing, ...] = field(repr=False)
    stretches: tuple[Stretch, ...] = field(repr=False)
    # The crossings' queues, the wait to enter the first street, and the delay on the last.
    queueing: Decimal = field(default=Decimal("0.0"), repr=False)

    @property
    def waiting(self) -> Decimal:
        return sum((crossing.wait for crossing in self.crossings), Decimal("0.0"))

    @property
    def driving(self) -> Decimal:
        return self.arrive - self.depart - self.waiting - self.queueing


@dataclass(frozen=True, slots=True)
class Itinerary:
    """A whole shift or trip. In a notebook it displays as its map.

    Its views are the one import against the flow: people and notebooks look for them here.
    """

    origin: str  # "home" or "start", or the stop before the first leg shown.
    legs: tuple[Leg, ...]
    _atlas: Atlas = field(repr=False, compare=False)

    @property
    def depart(self) -> Decimal:
        return self.legs[0].depart

    @property
    def finish(self) -> Decimal:
        return self.legs[-1].arrive

    @property
    def waiting(self) -> Decimal:
        """Time at red lights. Time at a SUMO trip's stops is neither this nor driving."""
        return sum((leg.waiting for leg in self.legs), Decimal(0))

    @property
    def queueing(self) -> Decimal:
        """Time lost to other vehicles."""
        return sum((leg.queueing for leg in self.legs), Decimal(0))

    @property
    def driving(self) -> Decimal:
        return sum((leg.driving for leg in self.legs), Decimal(0))

    def directions(self, *, lang: str | None = None) -> str:
        """What `signalcab explain` prints. `lang` is "en" or "zh"; by default, SIGNALCAB_LANG."""
        from signalcab.views import texts

        return texts.directions_text(self, lang)

    def to_json(self) -> str:
        """What `signalcab explain --json` prints."""
        from signalcab.views import texts

        return texts.json_text(self)

    def to_svg(self, *, title: str = "", spacing: Spacing = "auto", lang: str | None = None) -> str:
        """The map that `signalcab draw` writes."""
        from signalcab.views import texts

        return texts.svg_text(self, title, spacing, lang)

    def to_html(
        self, *, title: str = "", spacing: Spacing = "auto", lang: str | None = None
    ) -> str:
        """The replay that `signalcab draw` writes."""
        from signalcab.views import texts

        return texts.html_text(self, title, spacing, lang)

    def _repr_svg_(self) -> str | None:
        from signalcab.views import texts

        return texts.notebook_svg(self)


def only_leg(itinerary: Itinerary, number: int) -> Itinerary:
    origin = itinerary.legs[number - 2].to if number > 1 else itinerary.origin
    return Itinerary(origin, itinerary.legs[number - 1 : number], itinerary._atlas)


def too_long(most_stretches: int) -> InputError:
    return InputError(
        _("the route is too long to show: it has more than {most} blocks", most=most_stretches)
    )
