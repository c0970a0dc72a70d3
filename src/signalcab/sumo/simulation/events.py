"""What changes on the roads at set times: closures, speed signs, and the programs of a WAUT."""

from collections.abc import Callable, Iterator
from functools import partial
from heapq import merge
from itertools import groupby
from operator import attrgetter, itemgetter

from signalcab.sumo.model.roads import SpeedChange
from signalcab.sumo.model.settings import NEVER
from signalcab.sumo.simulation.setup import RunSetup
from signalcab.sumo.simulation.step import Simulation

Event = tuple[int, Callable[[], None]]  # The tick, and what happens then.
_SLOWEST = 0.001  # Metres a second, so that no time is endless under a limit of 0.


def events(setup: RunSetup, simulation: Simulation) -> Iterator[Event]:
    """In order of time, and closed by one that never comes."""
    roads = setup.layout.roads

    def switches(light: str) -> Iterator[Event]:
        for time, name in roads.wauts[light].times(setup.begin):
            yield time, partial(simulation.lights.show, roads.programs[light, name])

    changes = sorted({time for closure in roads.closures for time in (closure.begin, closure.end)})
    signs = groupby(sorted(roads.speed_changes, key=attrgetter("time")), attrgetter("time"))
    return merge(
        ((time, partial(_close_lanes, setup, simulation, time)) for time in changes),
        ((time, partial(_set_limits, setup, simulation, [*own])) for time, own in signs),
        *(switches(light) for light in roads.wauts if light in setup.plans.lights),
        [(NEVER, lambda: None)],
        key=itemgetter(0),
    )


def _close_lanes(setup: RunSetup, simulation: Simulation, time: int) -> None:
    layout, classes = setup.layout, simulation.route_lanes.open_classes
    closures = [
        (lane, closure)
        for closure in layout.roads.closures
        for number, lane in enumerate(range(*layout.first_lanes[closure.edge :][:2]))
        if closure.lane in (None, number)
    ]
    for lane, _ in closures:
        classes[lane] = setup.network.lane_classes[lane]
    for lane, closure in closures:
        if closure.begin <= time < closure.end:
            classes[lane] &= layout.admitted(closure.permission)
    simulation.look_round(True)


def _set_limits(setup: RunSetup, simulation: Simulation, changes: list[SpeedChange]) -> None:
    """A class keeps a limit of its own that is lower than the sign's."""
    layout, vehicles, usual = setup.layout, simulation.vehicles, setup.network.lane_speeds
    for change in changes:
        lane = layout.first_lanes[change.edge] + change.lane
        for place in range(lane, len(usual), len(layout.lanes)):
            speed = usual[place]
            if change.speed >= 0:
                has_own = speed != layout.lanes[lane].speed
                speed = max(min(change.speed, speed) if has_own else change.speed, _SLOWEST)
            vehicles.lane_speeds[place] = speed * vehicles.step_length
    simulation.look_round(False)
