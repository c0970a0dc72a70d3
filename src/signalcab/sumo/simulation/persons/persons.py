# cython: infer_types=True
"""Persons, as far as they delay vehicles: on crossings, and in boarding. Times are steps.

A person on a footway meets nobody, so only the end of each stage is an event.
"""

from __future__ import annotations

from array import array

from signalcab.sumo.model.roads import PRIORITY
from signalcab.sumo.simulation.driving.stops import Stops
from signalcab.sumo.simulation.persons.crossings import Crossings
from signalcab.sumo.simulation.persons.crowd import PAUSE, RIDE, WALK
from signalcab.sumo.simulation.persons.parameters import WALKING
from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.layout import YELLOW
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from random import Random

    import cython

    from signalcab.sumo.simulation.persons.crowd import Crowd
    from signalcab.sumo.simulation.results import Results

_WALK, _PAUSE, _RIDE, _PRIORITY, _YELLOW = WALK, PAUSE, RIDE, PRIORITY, YELLOW
_BUSY, _AT_KERB, _CROSSING, _AWAY = range(4)  # One who is away rides, waits to, or is done.


class Persons:
    def __init__(
        self,
        crowd: Crowd,
        vehicles: Vehicles,
        stops: Stops,
        lights: Lights,
        crossings: Crossings,
        results: Results,
        random: Random,
    ) -> None:
        self.vehicles, self.stops = vehicles, stops
        self.lights, self.crossings = lights, crossings
        # `Crowd` and `Results` describe these.
        self.departs, self.kinds, self.amounts = crowd.departs, crowd.kinds, crowd.amounts
        self.untils, self.targets, self.is_backward = crowd.untils, crowd.targets, crowd.is_backward
        self.first_rides, self.rides, self.ride_ends = (
            crowd.first_rides,
            crowd.rides,
            crowd.ride_ends,
        )
        self.boarding_ticks, self.seats = crowd.boarding_ticks, crowd.capacities[:]
        self.first_link, self.kerb_depths = crowd.first_link, crowd.kerb_depths
        self.crossing_waits, self.crossing_counts = results.crossing_waits, results.crossing_counts
        count, step = len(crowd.departs), self.vehicles.step_length
        factors = [min(max(random.gauss(1, deviation), 0.2), 2) for deviation in crowd.deviations]
        share = step * WALKING.speed_share
        self.speeds = array("d", [share * crowd.top_speeds[k] * factors[k] for k in range(count)])
        self.notice, self.longest_hold = WALKING.notice / step, WALKING.longest_hold / step
        # For each person: the stage, the state in it, and when that is over.
        self.stages, self.states = crowd.first_stages[:], array("b", [_AWAY]) * count
        self.ends = array("d", [0]) * count
        self.holds = array("i", [0]) * count  # Steps that a vehicle has stood in their way.
        self.next_to_depart = 0
        self.active, self.active_count = array("i", [0]) * count, 0  # All who are not away.
        # Lists of those who wait for each ride, and of those who will alight at each stop.
        self.waiting = array("i", [-1]) * crowd.ride_count
        self.alighting = array("i", [-1]) * len(crowd.first_rides)
        self.behind = array("i", [-1]) * count
        # The vehicles at their stops, and the tick at which each one's doors are free.
        self.stopped, self.stopped_count = array("i", [0]) * len(stops.begun), 0
        self.doors_free = array("q", [0]) * len(crowd.capacities)

    def next_event(self) -> cython.longlong:
        """The step at which any has something to do; -1 for never."""
        if self.active_count:
            return self.vehicles.now
        if self.next_to_depart < len(self.departs):
            return max(self.vehicles.steps_in(self.departs[self.next_to_depart]), self.vehicles.now)
        return -1

    def move(self) -> None:
        k: cython.int
        now = self.vehicles.now
        while self.next_to_depart < len(self.departs) and (
            self.departs[self.next_to_depart] <= self.vehicles.step_ticks * now
        ):
            self._set_out(self.next_to_depart, now)
            self.next_to_depart += 1
        if len(self.waiting):
            self._serve_stops()
        self.stops.begun_count, self.crossings.is_in_use = 0, False
        kept: cython.int = 0
        for k in range(self.active_count):
            person = self.active[kept] = self.active[k]
            if self.ends[person] <= now + self.notice or self.states[person] != _BUSY:
                self._go_on(person)
            kept += self.states[person] != _AWAY
        self.active_count = kept

    def _set_out(self, person: cython.int, time: cython.double) -> None:
        self._begin_stage(person, time)
        if self.states[person] != _AWAY:
            self.active[self.active_count] = person
            self.active_count += 1

    def _begin_stage(self, person: cython.int, time: cython.double) -> None:
        stage = self.stages[person]
        step: cython.double = self.vehicles.step_ticks
        self.states[person] = _BUSY
        if self.kinds[stage] == _WALK:
            self.ends[person] = time + self.amounts[stage] / self.speeds[person]
        elif self.kinds[stage] == _PAUSE:
            self.ends[person] = max(time + self.amounts[stage] / step, self.untils[stage] / step)
        else:
            self.states[person] = _AWAY
            if self.kinds[stage] == _RIDE:
                ride = self.targets[stage]
                self.behind[person], self.waiting[ride] = self.waiting[ride], person

    def _go_on(self, person: cython.int) -> None:
        now = self.vehicles.now
        stage = self.stages[person]
        crossing = self.targets[stage] if self.kinds[stage] == _WALK else -1
        is_due: cython.bint = self.ends[person] <= now
        if crossing < 0 or (is_due and self.states[person] == _CROSSING):
            if is_due:
                self.stages[person] += 1
                self._begin_stage(person, self.ends[person])
            return
        if is_due:
            self._at_kerb(person, crossing)
        if self.states[person] == _CROSSING:
            rest = (self.ends[person] - now) * self.speeds[person]
            walked = self.crossings.lengths[crossing] - rest
            if not self.crossings.occupy(crossing, self.is_backward[stage], walked):
                self.holds[person] = 0
            elif self.holds[person] < self.longest_hold:
                self.holds[person] += 1
                self.ends[person] += 1
        elif self.lights.rules[self.first_link + crossing] == _PRIORITY:
            lag = self.ends[person] - now
            depth = self.kerb_depths[2 * crossing + self.is_backward[stage]]
            if lag * self.speeds[person] < depth:  # Drivers see them on the walking area.
                self.crossings.claim(crossing, lag)

    def _at_kerb(self, person: cython.int, crossing: cython.int) -> None:
        link, now = self.first_link + crossing, self.vehicles.now
        is_new: cython.bint = self.states[person] == _BUSY
        rule = self.lights.rules[link]
        steps = self.crossings.lengths[crossing] / self.speeds[person]
        if rule >= _YELLOW or not (
            rule == _PRIORITY or self.crossings.has_gap(crossing, steps, now - self.ends[person])
        ):
            self.lights.callers[link] += is_new
            self.states[person] = _AT_KERB
            self.crossing_waits[crossing] += self.vehicles.step_length
            return
        self.lights.callers[link] -= not is_new
        self.crossing_counts[crossing] += 1
        start = self.crossings.leave_kerb(crossing, self.ends[person] if is_new else now - 1)
        self.states[person], self.ends[person] = _CROSSING, start + steps

    def _serve_stops(self) -> None:
        k: cython.int
        for k in range(self.stops.begun_count):
            vehicle = self.stops.begun[k]
            self.stopped[self.stopped_count] = vehicle
            self.stopped_count += 1
            self._let_out(vehicle)
        kept: cython.int = 0
        for k in range(self.stopped_count):
            vehicle = self.stopped[kept] = self.stopped[k]
            if self.vehicles.resumes[vehicle] + 1 >= self.vehicles.now:
                self._let_in(vehicle)
                kept += 1
        self.stopped_count = kept

    def _let_out(self, vehicle: cython.int) -> None:
        stop = self.vehicles.next_stops[vehicle] - 1
        person = self.alighting[stop]
        self.alighting[stop] = -1
        while person >= 0:
            onward = self.behind[person]
            self.seats[vehicle] += 1
            self.stages[person] += 1
            self._set_out(person, self._pass_door(vehicle) / (1.0 * self.vehicles.step_ticks))
            person = onward

    def _let_in(self, vehicle: cython.int) -> None:
        stop = self.vehicles.next_stops[vehicle] - 1
        now = self.vehicles.step_ticks * self.vehicles.now
        for k in range(self.first_rides[stop], self.first_rides[stop + 1]):
            ride = self.rides[k]
            end = self.ride_ends[k]
            while (
                self.waiting[ride] >= 0
                and self.seats[vehicle] > 0
                and self.doors_free[vehicle] < now
            ):
                person = self.waiting[ride]
                self.waiting[ride] = self.behind[person]
                self.seats[vehicle] -= 1
                self._pass_door(vehicle)
                if end >= 0:
                    self.behind[person], self.alighting[end] = self.alighting[end], person

    def _pass_door(self, vehicle: cython.int) -> cython.longlong:
        """One person gets in or out. Returns the tick at which that is done."""
        now = self.vehicles.step_ticks * (self.vehicles.now - 1)
        self.doors_free[vehicle] = max(self.doors_free[vehicle], now) + self.boarding_ticks[vehicle]
        self.stops.keep_until(vehicle, self.doors_free[vehicle])
        return self.doors_free[vehicle]
