"""Turns a NEMA program, whose two rings run side by side, into one sequence of stages."""

from itertools import zip_longest

from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Phase

_STRENGTH = "rsgG"  # Where the rings differ on a link, the later letter holds.


def nema_stages(logic: Element, settings: Attributes) -> tuple[list[Phase], int] | None:
    """The phases and their gap-out time; None if the program names no rings.

    A stage shows one phase of each ring, and is followed by its yellow and its red clearance.
    A stage for which nobody waits is skipped.
    """
    named = {phase.attributes.get("name"): phase.attributes for phase in logic.find_all("phase")}
    rings = [settings.get(key, "").replace(",", " ").split() for key in ("ring1", "ring2")]
    stages: list[list[Attributes]] = []
    for pair in zip_longest(*rings):
        if stage := [named[name] for name in dict.fromkeys(pair) if name and name in named]:
            stages += [stage] * (stage not in stages)
    if not stages:
        return None

    def longest(stage: list[Attributes], name: str, default: int) -> int:
        return max(values.ticks(phase, name, default * TICKS_PER_SECOND) for phase in stage)

    phases = []
    for number, stage in enumerate(stages):
        links = zip(*(phase["state"] for phase in stage), strict=False)
        green = "".join(max(letters, key=_STRENGTH.find) for letters in links)
        yellow = green.replace("G", "y").replace("g", "y")
        least = max(longest(stage, "minDur", 5), TICKS_PER_SECOND)
        most = max(longest(stage, "maxDur", 0), least)
        change, clearance = (max(longest(stage, name, 0), 1) for name in ("yellow", "red"))
        later = tuple(3 * ((number + k) % len(stages)) for k in range(1, len(stages) + 1))
        here = 3 * number
        phases += [
            Phase(most, least, most, green, here + 1, (here, here + 1)),
            Phase(change, change, change, yellow, here + 2),
            Phase(clearance, clearance, clearance, yellow.replace("y", "r"), later[0], later),
        ]
    return phases, max(longest(stage, "vehext", 2) for stage in stages)
