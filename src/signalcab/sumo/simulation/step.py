# cython: infer_types=True
"""One second of the simulation: its phases, in order."""

from __future__ import annotations

from signalcab.sumo.simulation.blocking import Blocking
from signalcab.sumo.simulation.driving import MOST_ANNOUNCEMENTS, Driving
from signalcab.sumo.simulation.insertion import Insertion
from signalcab.sumo.simulation.lane_changing import LaneChanging
from signalcab.sumo.simulation.lane_choice import LaneChoice
from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.movement import Movement
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.recorder import Recorder
from signalcab.sumo.simulation.right_of_way import RightOfWay
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.fleet import Fleet
    from signalcab.sumo.simulation.results import Results
    from signalcab.sumo.simulation.timings import Timings

_MOST_ANNOUNCEMENTS = MOST_ANNOUNCEMENTS
_SORTING_PERIOD = 16  # Seconds.


class Simulation:
    """One run. `advance` takes whole steps. To share a step among threads, call `begin_step`, then
    `choose_speeds` once for each share, in any order or at once, and then `finish_step`."""

    def __init__(
        self,
        network: Network,
        timings: Timings,
        fleet: Fleet,
        results: Results,
        seed: int,
        shares: int,
    ) -> None:
        self.vehicles = Vehicles(network, fleet, results.routes, seed)
        self.choice = LaneChoice(network, self.vehicles, fleet)
        self.lanes = Lanes(network, self.vehicles, self.choice)
        self.signals = Signals(timings, network, self.vehicles, self.lanes)
        self.right_of_way = RightOfWay(Blocking(self.lanes, self.signals))
        self.recorder = Recorder(results, network, self.vehicles, self.lanes, self.signals)
        self.insertion = Insertion(fleet, self.choice, self.recorder)
        self.movement = Movement(self.insertion)
        self.lane_changing = LaneChanging(self.lanes)
        self.drivings = [Driving(self.right_of_way) for _ in range(shares)]
        self.driving = self.drivings[0]
        self.room = 0  # The vehicles for whose announcements each share has room.

    def advance(self, effort: cython.longlong, until: cython.longlong) -> None:
        """Take steps for about that many vehicles, but none from second `until` on."""
        self._make_room()
        with cython.nogil:
            while effort > 0 and self._may_step(until) and self.lanes.vehicle_count <= self.room:
                effort -= 1 + self.lanes.vehicle_count
                self._switch_signals()
                self.driving.choose_speeds(0, self.lanes.busy_count)
                self.right_of_way.collect(self.driving.first, self.driving.end)
                self.right_of_way.break_deadlocks(self.driving.first, self.driving.end)
                self.right_of_way.give_way(self.driving.first, self.driving.end)
                self._carry_out()

    def begin_step(self, until: cython.longlong) -> bool:
        """False if no step is left before second `until`."""
        if not self._may_step(until):
            return False
        self._make_room()
        self._switch_signals()
        return True

    def choose_speeds(self, share: cython.int) -> None:
        driving: Driving = self.drivings[share]
        count: cython.longlong = self.lanes.busy_count
        shares: cython.int = len(self.drivings)
        with cython.nogil:
            driving.choose_speeds(count * share // shares, count * (share + 1) // shares)

    def finish_step(self) -> None:
        driving: Driving
        for driving in self.drivings:
            self.right_of_way.collect(driving.first, driving.end)
        for driving in self.drivings:
            self.right_of_way.break_deadlocks(driving.first, driving.end)
        for driving in self.drivings:
            self.right_of_way.give_way(driving.first, driving.end)
        with cython.nogil:
            self._carry_out()

    def _may_step(self, until: cython.longlong) -> cython.bint:
        if self.recorder.arrived == self.vehicles.count:
            return False
        if not self.lanes.busy_count:  # Nothing happens on empty streets.
            self.vehicles.now = max(min(self.insertion.next_event(), until), self.vehicles.now)
        return self.vehicles.now < until

    def _switch_signals(self) -> None:
        self.signals.switch()
        if self.vehicles.now % _SORTING_PERIOD == 0 and self.lanes.busy_count * 100 > len(
            self.lanes.busy
        ):
            self.lanes.sort_busy()

    def _carry_out(self) -> None:
        self.movement.move()
        self.movement.cross()
        self.lane_changing.change()
        self.insertion.insert()
        self.lanes.drop_empty()
        self.vehicles.now += 1

    def _make_room(self) -> None:
        driving: Driving
        if self.lanes.vehicle_count >= self.room:
            self.room = 2 * self.lanes.vehicle_count + 100
            self.right_of_way.reserve(len(self.drivings) * self.room * _MOST_ANNOUNCEMENTS)
            for share, driving in enumerate(self.drivings):
                driving.first = share * self.room * _MOST_ANNOUNCEMENTS
