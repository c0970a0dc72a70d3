"""The two questions of departure, in the units that people use."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from signalcab.dispatch import departures
from signalcab.dispatch.departures import MAX_STARTS, Arrival, Progress
from signalcab.errors import InputError
from signalcab.language import _

Time = float | Decimal | Fraction


class Journey(NamedTuple):
    """A shift or a trip whose start is open."""

    arrival: Arrival
    to_ticks: Callable[[Time, str], int]  # It checks a caller's time, under that name.
    from_ticks: Callable[[int], Decimal]
    step: int  # The ticks between the starts that a window holds.
    given_start: int = 0
    # What the caller calls the deadline, and the two ends of a window.
    names: tuple[str, str, str] = ("arrive_by", "earliest", "latest")

    def finish(self, depart: Time) -> Decimal:
        return self.from_ticks(self.arrival(self.to_ticks(depart, "depart")))

    def latest_departure(self, arrive_by: Time, progress: Progress | None = None) -> Decimal:
        start = departures.latest_start(
            self.arrival, self.to_ticks(arrive_by, self.names[0]), progress
        )
        if start is None:
            raise InputError(
                _("no start is early enough: leaving at 0 arrives at {time}", time=self.finish(0))
            )
        return self.from_ticks(start)

    def best_departure(
        self, earliest: Time, latest: Time, progress: Progress | None = None
    ) -> Decimal:
        return self.from_ticks(
            departures.best_start(self.arrival, self._starts(earliest, latest), progress)
        )

    def durations(
        self, earliest: Time, latest: Time, best: Time, progress: Progress
    ) -> list[tuple[Decimal, Decimal]]:
        samples = departures.sampled(
            self.arrival, self._starts(earliest, latest), self.to_ticks(best, "best"), progress
        )
        return [(self.from_ticks(start), self.from_ticks(ticks)) for start, ticks in samples]

    def _starts(self, earliest: Time, latest: Time) -> range:
        _deadline, opening, closing = self.names
        first, last = self.to_ticks(earliest, opening), self.to_ticks(latest, closing)
        if last < first:
            message = _(
                "{name}: expected a time from {earliest} on, found {latest}",
                name=closing, earliest=earliest, latest=latest,
            )  # fmt: skip
            raise InputError(message)
        if (last - first) // self.step >= MAX_STARTS:
            message = _(
                "{name}: expected a window of at most {widest:.0f}, found {width}",
                name=closing,
                widest=self.from_ticks((MAX_STARTS - 1) * self.step),
                width=self.from_ticks(last - first),
            )
            raise InputError(message)
        return range(first, last + 1, self.step)
