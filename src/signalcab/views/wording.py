"""The words for an itinerary's values, which themselves are never translated."""

from decimal import Decimal

from signalcab.language import N_, _

_LONGEST_ID = 28
# For each kind of stop: its name in a sentence, its label on a map, and the key to that label.
_STOPS = {
    "home": (N_("home"), N_("Home"), ""),
    "start": (N_("the start"), N_("Start"), ""),
    "destination": (N_("the destination"), N_("End"), ""),
    "pickup": (N_("pickup {k}"), N_("P{k}"), N_("P: pickup.")),
    "drop-off": (N_("drop-off {k}"), N_("D{k}"), N_("D: drop-off.")),
    "stop": (N_("stop {k}"), N_("S{k}"), N_("S: stop.")),
}


def stop_name(stop: str) -> str:
    kind, _space, number = stop.partition(" ")
    return _(_STOPS[kind][0], k=number)


def stop_label(stop: str) -> str:
    kind, _space, number = stop.partition(" ")
    return _(_STOPS[kind][1], k=number)


def label_keys(stops: list[str]) -> list[str]:
    kinds = {stop.partition(" ")[0] for stop in stops}
    return [_(key) for kind, (*_names, key) in _STOPS.items() if key and kind in kinds]


def shortened(junction: str) -> str:
    """The id of a junction that was joined from many can run to hundreds of characters."""
    return junction if len(junction) <= _LONGEST_ID else f"{junction[: _LONGEST_ID - 1]}…"


def amount(value: float | Decimal, unit: str) -> str:
    text = f"{value:.1f}".removesuffix(".0")
    return with_unit(_("under 0.1") if value and text == "0" else text, unit)


def with_unit(number: str, unit: str) -> str:
    return f"{number} {_(unit)}" if unit else number
