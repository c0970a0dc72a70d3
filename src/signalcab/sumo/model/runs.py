"""One seed's run of a project, kept small, and the rows of its tables."""

from __future__ import annotations

import pickle
import zlib
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.measures import ARRIVED, RUNNING, Measures, PhaseTimes
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND

_PLACES = 2  # Of every figure, as in sumo's files.


class TripRow(NamedTuple):
    """One vehicle in one run. Times are seconds, and mean what those of sumo's tripinfo do."""

    seed: int
    id: str
    vehicle_type: str
    vehicle_class: str
    from_edge: str
    to_edge: str
    depart: float
    depart_delay: float
    arrival: float
    duration: float
    route_length: float
    time_loss: float
    waiting_time: float
    waiting_count: int
    stop_time: float
    has_arrived: bool  # If not, its times run until the end of the simulation.


class EdgeRow(NamedTuple):
    """One edge that was used in one run. The figures mean what those of sumo's edge data do."""

    seed: int
    id: str
    departed: int
    arrived: int
    entered: int
    left: int
    sampled_seconds: float
    travel_time: float
    speed: float
    density: float
    time_loss: float
    waiting_time: float
    depart_delay: float
    teleports: int


class LightRow(NamedTuple):
    """One traffic light in one run, with the totals of the edges that end at it."""

    seed: int
    id: str
    vehicles: int
    time_loss: float
    waiting_time: float
    mean_time_loss: float


class Columns(NamedTuple):
    """Times are ticks. `Results` describes what it has too."""

    # For each vehicle:
    ids: list[str]
    types: list[str]
    classes: list[str]
    departs: array[int]
    enters: array[int]
    arrives: array[int]
    fates: array[int]
    halts: array[int]
    stop_ticks: array[int]
    speed_factors: array[float]
    first_edges: array[int]
    last_edges: array[int]
    # Others:
    teleports: array[int]
    crossing_waits: array[float]
    crossing_counts: array[int]
    measures: Measures
    phase_times: dict[str, list[PhaseTimes]]


class SeedRun(NamedTuple):
    """A study may have thousands, so all but the totals are packed."""

    seed: int
    begin: int  # Ticks.
    end: int
    step_length: int
    fates: tuple[int, ...]  # How many vehicles had each.
    teleports: int
    mean_trip: float  # Seconds, with any wait to depart.
    mean_delay: float  # Time loss, and that wait.
    mean_stops: float
    packed: bytes

    @classmethod
    def of(cls, seed: int, begin: int, end: int, step_length: int, columns: Columns) -> SeedRun:
        count, due = len(columns.ids) or 1, sum(columns.departs)
        waited = (sum(columns.enters) - due) / TICKS_PER_SECOND
        return cls(
            seed,
            begin,
            end,
            step_length,
            (*map(columns.fates.count, range(4)),),
            sum(columns.teleports),
            (sum(columns.arrives) - due) / count / TICKS_PER_SECOND,
            (sum(columns.measures.time_losses) + waited) / count,
            sum(columns.halts) / count,
            zlib.compress(pickle.dumps(columns), 1),
        )

    def columns(self) -> Columns:
        columns: Columns = pickle.loads(zlib.decompress(self.packed))
        return columns


def trip_rows(run: SeedRun, roads: Roads) -> Iterator[TripRow]:
    own = run.columns()
    measures = own.measures
    for k, (due, enters, arrives) in enumerate(
        zip(own.departs, own.enters, own.arrives, strict=True)
    ):
        yield TripRow(
            run.seed,
            own.ids[k],
            own.types[k],
            own.classes[k],
            roads.edges[own.first_edges[k]].id,
            roads.edges[own.last_edges[k]].id,
            enters / TICKS_PER_SECOND,
            (enters - due) / TICKS_PER_SECOND,
            arrives / TICKS_PER_SECOND,
            (arrives - enters) / TICKS_PER_SECOND,
            round(measures.route_lengths[k], _PLACES),
            round(measures.time_losses[k], _PLACES),
            round(measures.waiting_times[k], _PLACES),
            own.halts[k],
            own.stop_ticks[k] / TICKS_PER_SECOND,
            own.fates[k] == ARRIVED,
        )


def edge_rows(run: SeedRun, roads: Roads) -> Iterator[EdgeRow]:
    own = run.columns()
    measures, span = own.measures, (run.end - run.begin) / TICKS_PER_SECOND or 1
    departed, arrived, waited = Counter[int](), Counter[int](), Counter[int]()
    for k, (first, last, fate) in enumerate(
        zip(own.first_edges, own.last_edges, own.fates, strict=True)
    ):
        departed[first] += fate in (RUNNING, ARRIVED)
        arrived[last] += fate == ARRIVED
        waited[first] += own.enters[k] - own.departs[k]
    for k, edge in enumerate(roads.edges):
        seconds, metres = max(measures.edge_seconds[k], 0), max(measures.edge_metres[k], 0)
        if seconds or k in departed or measures.edges_entered[k]:
            travel_time, speed, density, time_loss, waiting_time = (
                round(figure, _PLACES)
                for figure in (
                    edge.length * seconds / metres if metres else float(seconds),
                    metres / seconds if seconds else 0.0,
                    1000 * seconds / span / (edge.length or 1),
                    max(measures.edge_losses[k], 0.0),
                    measures.edge_waits[k],
                )
            )
            yield EdgeRow(
                run.seed, edge.id, departed[k], arrived[k], measures.edges_entered[k],
                measures.edges_left[k], round(seconds + measures.edge_overlaps[k], _PLACES),
                travel_time, speed, density, time_loss, waiting_time,
                waited[k] / TICKS_PER_SECOND, own.teleports[k],
            )  # fmt: skip


def light_rows(run: SeedRun, roads: Roads) -> Iterator[LightRow]:
    measures = run.columns().measures

    def total(values: Sequence[float], edges: list[int]) -> float:
        return round(sum(values[edge] for edge in edges), _PLACES)

    for light, edges in roads.approaches.items():
        count, loss = int(total(measures.edges_left, edges)), total(measures.edge_losses, edges)
        waiting = total(measures.edge_waits, edges)
        yield LightRow(run.seed, light, count, loss, waiting, round(loss / (count or 1), _PLACES))


def mean_loads(runs: Sequence[SeedRun], roads: Roads) -> list[EdgeLoad]:
    """All time loss counts as queueing here, as sumo does not tell it from red."""
    sums: defaultdict[str, list[float]] = defaultdict(lambda: [0.0] * 5)
    for row in (row for run in runs for row in edge_rows(run, roads)):
        figures = (
            row.departed + row.entered,
            row.sampled_seconds,
            row.time_loss,
            row.depart_delay,
            row.teleports,
        )
        sums[row.id][:] = [
            total + figure / len(runs) for total, figure in zip(sums[row.id], figures, strict=True)
        ]
    return [
        EdgeLoad(
            roads.edge_indices[name],
            max(round(count), 1),
            seconds - loss,
            0,
            loss,
            entry,
            round(teleports),
        )
        for name, (count, seconds, loss, entry, teleports) in sums.items()
    ]


def class_delays(run: SeedRun) -> dict[str, tuple[int, float]]:
    """Each class's vehicles and their seconds of delay; for pedestrians, at crossings."""
    own, counts, delays = run.columns(), Counter[str](), defaultdict[str, float](float)
    for name, due, enters, loss in zip(
        own.classes, own.departs, own.enters, own.measures.time_losses, strict=True
    ):
        counts[name] += 1
        delays[name] += loss + (enters - due) / TICKS_PER_SECOND
    counts["pedestrian"] += sum(own.crossing_counts)
    delays["pedestrian"] += sum(own.crossing_waits)
    return {name: (count, delays[name]) for name, count in counts.items() if count}


class Moment(NamedTuple):
    """One step of a run, as in sumo's summary. A mean of nothing is -1."""

    time: int
    inserted: int
    running: int
    waiting: int
    ended: int
    arrived: int
    halting: int
    stopped: int
    mean_waiting_time: float
    mean_travel_time: float
    mean_speed: float


def moments(run: SeedRun, period: int) -> Iterator[Moment]:
    """Every so many ticks."""
    own = run.columns()
    timeline = own.measures.timeline
    places = {round(TICKS_PER_SECOND * timeline[k]): k for k in range(0, len(timeline), 4)}
    # Each is a time, which of the counts it raises, and the ticks that it adds to that one's sum.
    events = [(due, 0, 0) for due in own.departs]
    for due, enters, arrives, fate in zip(
        own.departs, own.enters, own.arrives, own.fates, strict=True
    ):
        if fate in (RUNNING, ARRIVED):
            events.append((enters, 1, enters - due))
        if fate != RUNNING and arrives < run.end:
            events.append((arrives, 2 if fate == ARRIVED else 3, arrives - enters))
    events.sort(reverse=True)
    counts, sums = [0] * 4, [0] * 4
    for time in range(run.begin, run.end, period):
        while events and events[-1][0] <= time:
            _, kind, ticks = events.pop()
            counts[kind] += 1
            sums[kind] += ticks
        due, inserted, arrived, discarded = counts
        halting, driving, speeds = (
            timeline[places[time] + 1 : places[time] + 4] if time in places else (0, 0, 0)
        )
        yield Moment(
            time,
            inserted,
            inserted - arrived,
            due - inserted - discarded,
            arrived + discarded,
            arrived,
            int(halting),
            max(inserted - arrived - int(driving), 0),
            sums[1] / inserted / TICKS_PER_SECOND if inserted else -1,
            sums[2] / arrived / TICKS_PER_SECOND if arrived else -1,
            speeds / driving if driving else -1,
        )
