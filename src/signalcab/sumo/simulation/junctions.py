# cython: infer_types=True
"""Right of way."""

from __future__ import annotations

from array import array

from signalcab.sumo.simulation.lanes import Lanes
from signalcab.sumo.simulation.network import Network
from signalcab.sumo.simulation.signals import Signals
from signalcab.sumo.simulation.tables import RED, YELLOW
from signalcab.sumo.simulation.vehicles import Vehicles

try:
    import cython
except ImportError:
    from signalcab.engine import uncompiled as cython  # type: ignore[no-redef]

if not cython.compiled:
    from signalcab.sumo.simulation.car_following import braking_distance

_YELLOW = YELLOW
_RED = RED
_TIME_GAP = 1.0  # Seconds between clearing a junction and a foe's arrival.
_PATIENCE = 180.0  # Seconds until a waiting driver takes any gap in which the foe can brake.
_DETECTOR_SECONDS = 2.0  # How far before an adaptive light its detector lies.
_NOTICE = 15.0  # Seconds; no driver needs a longer gap.
_HALF_STEP = 0.5
_FAR = 1e9


class Junctions:
    def __init__(
        self, network: Network, signals: Signals, vehicles: Vehicles, lanes: Lanes
    ) -> None:
        self.network = network
        self.signals = signals
        self.vehicles = vehicles
        self.lanes = lanes
        count = len(network.link_edges)
        self.dues, self.due_times = array("d", [0]) * (2 * count), array("q", [-9]) * (2 * count)
        self.cleared, self.waited_at = array("d", [0]) * count, array("q", [-9]) * count
        self.is_queued, self.full_lane = False, -1

    def shown(self, link: cython.int) -> cython.int:
        controller = self.network.link_controllers[link]
        if controller < 0:
            return self.network.link_rules[link]
        return self.signals.show(
            controller, self.network.link_shows[link], 1000 * self.vehicles.now
        )

    def halts_for(
        self, vehicle: cython.int, shown: cython.int, distance: cython.double
    ) -> cython.bint:
        return shown == _RED or (
            shown == _YELLOW
            and braking_distance(self.vehicles.speeds[vehicle], self.vehicles.decels[vehicle])
            <= distance
        )

    def announce(
        self, vehicle: cython.int, link: cython.int, distance: cython.double, speed: cython.double
    ) -> None:
        """Tell those who give way, and an adaptive light, that the vehicle is coming."""
        shown = self.shown(link)
        if self.halts_for(vehicle, shown, distance):
            return
        if shown <= self.network.link_prolongs[link]:
            lane = self.vehicles.lanes[vehicle]
            detector = min(
                _DETECTOR_SECONDS * self.network.lane_speeds[lane], self.network.lane_lengths[lane]
            )
            if detector - self.vehicles.lengths[vehicle] < distance < detector + speed:
                self.signals.detect(self.network.link_controllers[link], 1000 * self.vehicles.now)
        if self.is_queued:  # It will not get there, so nobody need wait for it.
            return
        later = min(speed + 2 * self.vehicles.accels[vehicle], self.vehicles.cruises[vehicle])
        due = self.vehicles.now - 1 + 2 * distance / (speed + max(speed, later))
        slot = 2 * self.network.link_entries[link] + (self.vehicles.now & 1)
        if self.due_times[slot] != self.vehicles.now or due < self.dues[slot]:
            self.dues[slot], self.due_times[slot] = due, self.vehicles.now

    def must_give_way(
        self, vehicle: cython.int, link: cython.int, distance: cython.double
    ) -> cython.bint:
        if self.network.first_foes[link] == self.network.first_foes[link + 1]:
            return False
        speed = self.vehicles.speeds[vehicle]
        top = self.vehicles.cruise(vehicle, self.network.link_speeds[link])
        arrive = (
            self.vehicles.now - 1 + distance / max(speed, min(self.vehicles.accels[vehicle], top))
        )
        leave = self.vehicles.now - 1.0
        ahead = distance + self.network.link_lengths[link] + self.vehicles.lengths[vehicle]
        while ahead > 0 and leave < self.vehicles.now + _NOTICE:
            speed = min(speed + self.vehicles.accels[vehicle], top)
            leave += min(ahead / speed, 1.0)
            ahead -= speed
        impatience = min(self.vehicles.waits[vehicle] / _PATIENCE, 1.0)
        needed = leave + _TIME_GAP - impatience * (leave - arrive)
        if (
            self.network.link_entries[link] == link
        ):  # From a stop line one sets off with the next step.
            needed += _HALF_STEP
        for k in range(self.network.first_foes[link], self.network.first_foes[link + 1]):
            foe = self.network.foes[k]
            slot = 2 * foe + (self.vehicles.now + 1 & 1)
            # Drivers may wait for each other in a ring, until one of them loses patience.
            if (
                self.waited_at[foe] >= self.vehicles.now - 1
                and impatience < 1
                and not self.network.link_among_equals[link]
            ):
                return True
            margin = 0.0
            if (
                self.network.link_lanes[self.network.link_exits[foe]]
                == self.network.link_lanes[link]
            ):
                # It will be behind us, and must have time to slow to our speed.
                margin = (
                    max(self.network.link_speeds[foe] - speed, 0.0) / self.vehicles.decels[vehicle]
                )
            is_coming: cython.bint = self.due_times[slot] == self.vehicles.now - 1
            if self.cleared[foe] > arrive or (is_coming and self.dues[slot] < needed + margin):
                return True
        return False

    def is_full_beyond(
        self, vehicle: cython.int, link: cython.int, step: cython.int
    ) -> cython.bint:
        """Whether a queue leaves it no room on the lanes just past the junction."""
        needed = self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle]
        while link >= 0:
            step += 1
            lane = self.lanes.lane_after(self.network.link_exits[link], step)
            if self.lanes.counts[lane] and self.lanes.rooms[lane] < _FAR / 2:
                if self.lanes.rooms[lane] < needed:
                    self.full_lane = lane
                return self.lanes.rooms[lane] < needed
            needed += (
                self.lanes.counts[lane]
                * (self.vehicles.lengths[vehicle] + self.vehicles.min_gaps[vehicle])
                - self.network.lane_lengths[lane]
            )
            if needed <= 0:
                return False
            link = self.lanes.link_from(lane, step, vehicle)
        return False
