# cython: infer_types=True
"""What the lights know of the traffic. Times are ticks."""

from __future__ import annotations

from array import array
from operator import attrgetter

from signalcab.sumo.simulation.signals.tables import Tables
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.layout import firsts

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.fleet import Fleet

_LONG_AGO = -1e15
_MOST_FILTERS = 62  # Different lists of vehicle types; each has a bit.


class Detectors:
    def __init__(self, tables: Tables, lanes: Lanes, fleet: Fleet, link_count: int) -> None:
        self.network, self.vehicles, self.lanes = lanes.network, lanes.vehicles, lanes
        # `DetectorRow` and `Piece` describe these.
        rows = [detector for row in tables.rows for detector in row.detectors]
        pieces = [piece for row in rows for piece in row.pieces]
        self.served_lanes = array("i", map(attrgetter("lane"), rows))
        self.max_gaps = array("d", map(attrgetter("max_gap"), rows))
        self.jam_thresholds = array("d", map(attrgetter("jam_threshold"), rows))
        self.notes_loss = array("b", map(attrgetter("notes_loss"), rows))
        self.first_pieces = firsts(map(attrgetter("pieces"), rows))
        self.owners = array("i", [k for k in range(len(rows)) for _ in rows[k].pieces])
        self.piece_lanes = array("i", map(attrgetter("lane"), pieces))
        self.starts = array("d", map(attrgetter("start"), pieces))
        self.ends = array("d", map(attrgetter("end"), pieces))
        self.lasts = array("d", map(attrgetter("last"), pieces))
        # A detector with a filter sees the vehicles that have its bit.
        filters = sorted({row.types for row in rows} - {""})[:_MOST_FILTERS]
        self.filters = array(
            "q", [(row.types in filters) and 1 << filters.index(row.types) for row in rows]
        )
        self.matches = fleet.matching(filters)
        # For each detector: when a vehicle was last on it, which, and since when.
        self.detected_at = array("d", [_LONG_AGO]) * len(rows)
        self.occupants, self.occupied_since = (
            array("i", [-1]) * len(rows),
            array("q", [0]) * len(rows),
        )
        # For each vehicle: the steps lost on a detector, for which lane, and when it was last seen.
        count = self.vehicles.count * any(map(attrgetter("notes_loss"), rows))
        self.losses = array("d", [0]) * count
        self.lost_before, self.seen_at = array("i", [-1]) * count, array("q", [-9]) * count
        self.callers = array("i", [0]) * link_count  # The persons who wait at each crossing.

    def detect(self) -> None:
        """Once all have moved."""
        piece: cython.int
        for piece in range(len(self.owners)):
            lane = self.piece_lanes[piece]
            if not self.lanes.is_busy[lane]:
                continue
            vehicle = self.lanes.last_out[lane]
            if vehicle >= 0:
                beyond = self.vehicles.odometers[vehicle] - self.lanes.left_at[lane]
                self._sense(piece, vehicle, self.network.lane_lengths[lane] + beyond)
            vehicle = self.lanes.heads[lane]
            while vehicle >= 0 and self.vehicles.positions[vehicle] >= self.starts[piece]:
                self._sense(piece, vehicle, self.vehicles.positions[vehicle])
                vehicle = self.vehicles.followers[vehicle]

    def is_occupied(self, detector: cython.int, now: cython.longlong) -> cython.bint:
        return self.detected_at[detector] >= now

    def is_active(self, detector: cython.int, now: cython.longlong) -> cython.bint:
        """Whether vehicles follow each other closely over it."""
        is_jammed: cython.bint = self.is_occupied(detector, now) and (
            now - self.occupied_since[detector] >= self.jam_thresholds[detector]
        )
        return not is_jammed and now - self.detected_at[detector] < self.max_gaps[detector]

    def sees(self, detector: cython.int, vehicle: cython.int) -> cython.bint:
        return not self.filters[detector] or self.filters[detector] & self.matches[vehicle] != 0

    def _sense(self, piece: cython.int, vehicle: cython.int, front: cython.double) -> None:
        detector = self.owners[piece]
        speed = self.vehicles.speeds[vehicle]
        past = front - self.vehicles.lengths[vehicle] - self.ends[piece]
        if past > speed or not self.sees(detector, vehicle):
            return
        step = self.vehicles.step_ticks
        now = step * self.vehicles.now
        left: cython.double = now + step - (step * past / speed if past > 0 else 0.0)
        is_foremost: cython.bint = past <= 0 and self.detected_at[detector] < now + step
        if is_foremost and self.occupants[detector] != vehicle:
            self.occupants[detector], self.occupied_since[detector] = vehicle, now
        self.detected_at[detector] = max(self.detected_at[detector], left)
        if self.notes_loss[detector] and front < self.lasts[piece]:
            self._note_loss(vehicle, self.served_lanes[detector], front - self.starts[piece])

    def _note_loss(self, vehicle: cython.int, lane: cython.int, within: cython.double) -> None:
        if self.seen_at[vehicle] == self.vehicles.now:
            return
        speed = self.vehicles.speeds[vehicle]
        loss = max(1 - speed / self.vehicles.cruises[vehicle], 0.0)
        if self.lost_before[vehicle] != lane or self.seen_at[vehicle] + 1 != self.vehicles.now:
            self.losses[vehicle] = 0.0
            loss *= within / speed if within < speed else 1.0
        self.losses[vehicle] += loss
        self.lost_before[vehicle], self.seen_at[vehicle] = lane, self.vehicles.now
