"""Leaves out or copies vehicles, as `--scale` does."""

from collections import defaultdict
from dataclasses import replace
from random import Random

from signalcab.errors import InputError
from signalcab.sumo.formats.demand import Entry, Ids
from signalcab.sumo.model.settings import MAX_VEHICLES, Options
from signalcab.sumo.model.trips import Vehicle

_PARTS = 1000  # sumo's totals are those of a scale that is rounded to three decimals.
_JOURNEY = ("type", "route", "from", "to", "fromTaz", "toTaz", "fromJunction", "toJunction")


def scaled(
    entries: list[Entry], given: list[Vehicle], options: Options, ids: Ids
) -> tuple[list[Entry], list[Vehicle]]:
    """Each vehicle, or each flow that stays a flow, is left out or gets copies."""
    units = []
    for entry in entries:
        if entry.is_whole(options):
            units.append(entry)
        else:
            departs = ((k, given[k].depart) for k in entry.vehicles)
            units += [replace(entry, time=t, vehicles=range(k, k + 1)) for k, t in departs]
    if len(units) * options.scale > MAX_VEHICLES:
        raise InputError(f"--scale: expected at most {MAX_VEHICLES} vehicles, found more")
    own = {k for entry in entries for k in entry.vehicles}
    copied, vehicles = [], [vehicle for k, vehicle in enumerate(given) if k not in own]
    timed = sorted((unit for unit in units if not unit.is_awaited), key=lambda unit: unit.time)
    counts = {unit: _copies(options.scale, k) for k, unit in enumerate(_lined_up(timed, given))}
    for unit in (*(unit for unit in units if unit.is_awaited), *timed):
        for copy in range(counts.get(unit, 1)):
            suffix = f"{options.scale_suffix}{copy}" if copy else ""
            members = [given[k] for k in unit.vehicles]
            entry, names = _renamed(unit, members, suffix, options, ids)
            copied.append(replace(entry, vehicles=range(len(vehicles), len(vehicles) + len(names))))
            vehicles += [v._replace(id=name) for v, name in zip(members, names, strict=True)]
    return copied, vehicles


def _lined_up(units: list[Entry], given: list[Vehicle]) -> list[Entry]:
    """Stream after stream, so that an even spread along the line gives each stream its share.

    A stream is a flow, or vehicles that make the same journey. Each is lined up by time, but from
    an arbitrary member on and round again, or many short streams would all favour their first.
    """
    streams: defaultdict[object, list[Entry]] = defaultdict(list)
    for unit in units:
        element, name = unit.element, given[unit.vehicles[0]].id if unit.vehicles else unit.name
        flow = name.rpartition(".")[0]  # Its members are ID.0, ID.1 and so on.
        edges = (route.attributes.get("edges") for route in element.find_all("route"))
        streams[element.tag, flow, *map(element.attributes.get, _JOURNEY), *edges].append(unit)
    random, line = Random(0), []
    for stream in streams.values():
        first = random.randrange(len(stream))
        line += stream[first:] + stream[:first]
    return line


def _copies(scale: float, place: int) -> int:
    """How often the one at that place in the line departs: the first n together do so
    n * scale times, rounded up."""
    parts = round(scale * _PARTS)
    before, after = (-(-n * parts // _PARTS) for n in (place, place + 1))
    return after - before


def _renamed(
    entry: Entry, vehicles: list[Vehicle], suffix: str, options: Options, ids: Ids
) -> tuple[Entry, list[str]]:
    """The entry of a copy, and the ids of its vehicles."""
    element = entry.element
    if suffix and entry.is_whole(options):
        element = replace(element, attributes=element.attributes | {"id": entry.name + suffix})
        names = [entry.name + suffix + v.id.removeprefix(entry.name) for v in vehicles]
    else:
        names = [vehicle.id + suffix for vehicle in vehicles]
    if suffix:
        try:
            ids.claim(element, names if entry.is_flow or names else [entry.name + suffix])
        except InputError as error:
            advice = InputError(f"{error.message} once it is scaled; try --scale-suffix")
            raise element.blame(advice) from None
    return replace(entry, element=element, aboard=[]), names
