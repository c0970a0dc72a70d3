"""Checks a NEMA program, and lays its two rings out as one sequence of stages for the router."""

from itertools import zip_longest

from signalcab.errors import InputError
from signalcab.sumo.formats import values
from signalcab.sumo.model.rings import phase_numbers, rings_of
from signalcab.sumo.model.signals import Phase, Program

_STRENGTH = "rsgG"  # Where the rings differ on a link, the later letter holds.


def nema_stages(program: Program) -> list[Phase]:
    """A stage shows one phase of each ring, and is followed by a yellow as long as its
    clearance."""
    for phase in program.phases:
        for name in ("yellow", "red", "vehext"):
            values.number(dict(phase.given), name, 0, most=3600)
    for name in ("minRecall", "maxRecall", "latchingDetectors"):
        phase_numbers(program, name)
    rings = rings_of(program)
    if any({phase.side for phase in ring} != {0, 1} for ring in rings):
        raise InputError("expected the parameters ring1 and ring2, with phases beyond each barrier")
    if len({len(phase.state) for phase in program.phases}) > 1:
        raise InputError("state: expected as many letters in every phase")
    stages: list[Phase] = []
    for side in (0, 1):
        for pair in zip_longest(*([p for p in ring if p.side == side] for ring in rings)):
            both = [*filter(None, pair)]
            links = zip(*(own.phase.state for own in both), strict=False)
            green = "".join(max(letters, key=_STRENGTH.find) for letters in links)
            least = max(own.phase.shortest for own in both) or 1
            change = max(own.clearance for own in both) or 1
            yellow = green.replace("G", "y").replace("g", "y")
            stages += [
                Phase(least, least, least, green, 0),
                Phase(change, change, change, yellow, 0),
            ]
    return [stage._replace(following=(k + 1) % len(stages)) for k, stage in enumerate(stages)]
