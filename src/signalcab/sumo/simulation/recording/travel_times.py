# cython: infer_types=True
"""The time that each road takes at the mean speed of the last minutes, as sumo's drivers know it.

A *section* is an edge, or the internal lanes by which one edge leads into another.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import firsts
from signalcab.sumo.simulation.state.network import LaneNetwork
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.state.layout import LaneLayout

_SLOWEST = 0.001  # Metres a second, so that every time is finite (sumo).


class TravelTimes:
    """Sections are the edges, and then the turns in the order of `Roads.turns`."""

    def __init__(
        self,
        network: LaneNetwork,
        vehicles: Vehicles,
        lanes: Lanes,
        layout: LaneLayout,
        is_on: bool,
    ) -> None:
        self.network, self.vehicles, self.lanes = network, vehicles, lanes
        device = self.vehicles.settings.rerouting
        measured = layout.sections if is_on else []
        sections = [own for own, _length in measured]
        self.first_lanes = firsts(sections)
        self.section_lanes = array("i", [lane for own in sections for lane in own])
        self.interval = self.vehicles.steps_in(device.interval) if is_on else 0
        self.sample_count, self.weight = device.samples, device.weight
        self.sampled_at, self.place = -self.interval, 0
        self.speeds = array("d", [self._speed(k) for k in range(len(sections))])  # Their means.
        self.samples = array("f", self.speeds) * self.sample_count
        self.lengths = array("d", [length for _lanes, length in measured])
        self.ticks = array("q", [0]) * len(sections)

    def sample(self) -> None:
        """Those that are due. After a time with empty streets, that is several."""
        if not self.interval or self.vehicles.now < self.sampled_at + self.interval:
            return
        due = min(
            (self.vehicles.now - self.sampled_at) // self.interval, max(self.sample_count, 100)
        )
        self.sampled_at = self.vehicles.now
        while due > 0:
            self._take_sample()
            due -= 1

    def refresh(self) -> None:
        """Bring `ticks` up to date."""
        section: cython.int
        for section in range(len(self.speeds)):
            ticks: cython.longlong = int(
                1000 * self.lengths[section] / max(self.speeds[section], _SLOWEST)
            )
            self.ticks[section] = ticks

    def _take_sample(self) -> None:
        section: cython.int
        count: cython.int = len(self.speeds)
        for section in range(count):
            speed = self._speed(section)
            if self.sample_count:
                place = self.place * count + section
                old: cython.double = self.samples[place]
                self.samples[place] = speed
                new: cython.double = self.samples[place]
                self.speeds[section] += (new - old) / self.sample_count
            else:
                self.speeds[section] = (
                    self.weight * self.speeds[section] + (1 - self.weight) * speed
                )
        self.place = (self.place + 1) % max(self.sample_count, 1)

    def _speed(self, section: cython.int) -> cython.double:
        """In metres a second. An empty lane counts as one vehicle at the limit."""
        total = count = 0.0
        has_other_lane: cython.bint = self.first_lanes[section + 1] - self.first_lanes[section] > 1
        for k in range(self.first_lanes[section], self.first_lanes[section + 1]):
            lane = self.section_lanes[k]
            vehicle = self.lanes.heads[lane]
            if vehicle < 0:
                total += self.vehicles.lane_speeds[lane]
                count += 1
            while vehicle >= 0:
                if not (has_other_lane and self.vehicles.is_at_stop(vehicle)):
                    total += self.vehicles.speeds[vehicle]
                    count += 1
                vehicle = self.vehicles.followers[vehicle]
        return total / max(count, 1.0) / self.vehicles.step_length
