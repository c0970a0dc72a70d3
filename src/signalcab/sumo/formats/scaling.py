"""Leaves out or copies vehicles, as `--scale` does."""

from dataclasses import replace

from signalcab.errors import InputError
from signalcab.sumo.formats.demand import Entry, Ids
from signalcab.sumo.model.settings import MAX_VEHICLES, Options
from signalcab.sumo.model.trips import Vehicle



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
    counts = {unit: _copies(options.scale, k) for k, unit in enumerate(timed)}
    for unit in (*(unit for unit in units if unit.is_awaited), *timed):
        for copy in range(counts.get(unit, 1)):
            suffix = f"{options.scale_suffix}{copy}" if copy else ""
            members = [given[k] for k in unit.vehicles]
            entry, names = _renamed(unit, members, suffix, options, ids)
            copied.append(replace(entry, vehicles=range(len(vehicles), len(vehicles) + len(names))))
            vehicles += [v._replace(id=name) for v, name in zip(members, names, strict=True)]
    return copied, vehicles


def _copies(scale: float, number: int) -> int:
    raise NotImplementedError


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
