"""The network and the vehicles as the plain arrays that the simulation reads."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

from signalcab.sumo.model.roads import FULL_STOP, GIVE_WAY, PRIORITY, Connection, Roads
from signalcab.sumo.model.signals import OPEN, Program, Signal
from signalcab.sumo.model.trips import Vehicle
from signalcab.sumo.model.vehicle_types import Permission, permits

YELLOW, RED = 3, 4  # With the three rules, what a link can show.
MOST_LANES = 62  # A set of an edge's lanes is the bits of one number.
_SHOWS = dict(
    zip(
        "GOgosyYru",
        [*[PRIORITY] * 2, *[GIVE_WAY] * 2, FULL_STOP, *[YELLOW] * 2, *[RED] * 2],
        strict=True,
    )
)
_SLOWEST = 0.1


class LightTables:
    """Controller `k` runs phases `first_phases[k]` and up. A link's place in `shows` plus the
    controller's phase is what the link shows."""

    def __init__(self) -> None:
        self.first_phases, self.start_phases = array("i"), array("i")
        self.start_times, self.steady_times, self.cycles = array("q"), array("q"), array("q")
        self.shortest, self.longest, self.following = array("q"), array("q"), array("i")
        self.shows = array("i")
        self._controllers: dict[Program, int] = {}
        self._places: dict[Signal, int] = {}

    def add(self, signal: Signal) -> tuple[int, int]:
        """Its controller, and its place in `shows`."""
        if signal not in self._places:
            self._places[signal] = len(self.shows)
            self.shows.extend(_SHOWS[letter] for letter in signal.letters)
        if signal.program not in self._controllers:
            self._add_controller(signal.program)
        return self._controllers[signal.program], self._places[signal]

    def _add_controller(self, program: Program) -> None:
        self._controllers[program] = len(self.cycles)
        began, lead_in, loop = program.sequence()
        adapts = program.is_adaptive
        shortest = [phase.shortest if adapts else phase.duration for phase in program.phases]
        self.first_phases.append(len(self.shortest))
        self.start_phases.append((lead_in + loop)[0])
        self.start_times.append(began)
        self.steady_times.append(began + sum(shortest[k] for k in lead_in))
        self.cycles.append(sum(shortest[k] for k in loop))
        self.shortest.extend(shortest)
        self.longest.extend(phase.longest if adapts else 0 for phase in program.phases)
        self.following.extend(phase.following for phase in program.phases)


class LaneTables:
    """Lanes are numbered edge by edge. After them come the bays: the places inside a junction
    where a turning vehicle waits for a gap. A link leads from the end of a lane into another."""

    def __init__(self, roads: Roads, classes: Sequence[str]) -> None:
        @cache
        def admitted(permission: Permission) -> int:
            return sum(permits(permission, name) << bit for bit, name in enumerate(classes))

        lanes = [lane for edge in roads.edges for lane in edge.lanes]
        self.first_lanes = array(
            "i", accumulate((len(edge.lanes) for edge in roads.edges), initial=0)
        )
        self.lane_edges = array("i", [k for k, edge in enumerate(roads.edges) for _ in edge.lanes])
        self.lane_lengths = array("d", [edge.length for edge in roads.edges for _ in edge.lanes])
        self.lane_speeds = array("d", [max(lane.speed, _SLOWEST) for lane in lanes])
        self.lane_classes = array("q", [admitted(lane.permission) for lane in lanes])
        self.lights = LightTables()
        self.link_edges, self.link_lanes, self.link_rules = array("i"), array("i"), array("i")
        self.link_lengths, self.link_speeds, self.link_sights = array("d"), array("d"), array("d")
        self.link_controllers, self.link_shows = array("i"), array("i")
        self.link_classes = array("q")
        self.link_entries = array("i")  # The link by which its junction is entered,
        self.link_exits = array("i")  # and the one by which it is left.
        self.link_prolongs = array("i")  # Its vehicles prolong a green that shows up to this rule.
        self.link_keeps_clear, self.link_among_equals = array("i"), array("i")

        ways = sorted(roads.connections, key=self._from_lane)
        bays = [k for k, way in enumerate(ways) if len(way.inside) > 1]
        for k, way in enumerate(ways):
            classes_admitted = admitted(way.permission) & self.lane_classes[self._to_lane(way)]
            for lane in way.inside:
                classes_admitted &= admitted(lane.permission)
            self._add_link(way, k, classes_admitted & self.lane_classes[self._from_lane(way)])
        for k in bays:
            self._add_bay(ways[k], k)
        counts = [0] * len(lanes) + [1] * len(bays)
        for way in ways:
            counts[self._from_lane(way)] += 1
        self.first_links = array("i", accumulate(counts, initial=0))
        self._add_foes(roads, ways, bays)

    def _from_lane(self, way: Connection) -> int:
        return self.first_lanes[way.source] + way.from_lane

    def _to_lane(self, way: Connection) -> int:
        return self.first_lanes[way.target] + way.to_lane

    def _add_link(self, way: Connection, entry: int, classes: int) -> None:
        controller, shows = self.lights.add(way.signal) if way.signal else (-1, 0)
        speeds = [lane.speed for lane in way.inside] or [self.lane_speeds[self._to_lane(way)]]
        self.link_exits.append(len(self.link_edges))
        self.link_entries.append(entry)
        self.link_edges.append(way.target)
        self.link_lanes.append(self._to_lane(way))
        self.link_lengths.append(sum(lane.length for lane in way.inside))
        self.link_speeds.append(max(min(speeds), _SLOWEST))
        self.link_rules.append(way.rule)
        self.link_sights.append(way.sight)
        self.link_controllers.append(controller)
        self.link_shows.append(shows)
        self.link_classes.append(classes)
        self.link_prolongs.append(_prolonged(way.signal))
        self.link_among_equals.append(way.is_among_equals)
        self.link_keeps_clear.append(way.keeps_clear and bool(way.inside))

    def _add_bay(self, way: Connection, entry: int) -> None:
        """The entry link now leads into the bay, and a new link from there gives way."""
        self.link_exits[entry] = len(self.link_edges)
        rest = way._replace(inside=way.inside[1:], signal=None, rule=GIVE_WAY, keeps_clear=False)
        self._add_link(rest, entry, self.link_classes[entry])
        self.link_lanes[entry], self.link_lengths[entry] = len(self.lane_edges), 0
        self.lane_edges.append(-1)
        self.lane_lengths.append(way.inside[0].length)
        self.lane_speeds.append(self.link_speeds[entry])
        self.lane_classes.append(self.link_classes[entry])

    def _add_foes(self, roads: Roads, ways: list[Connection], bays: list[int]) -> None:
        """A link's foes are the entry links to which it gives way."""
        leaving = defaultdict(list)
        for k, way in enumerate(ways):
            leaving[f"{roads.edges[way.source].id}_{way.from_lane}"].append(k)
        places = cache(lambda row: [k for k, bit in enumerate(reversed(row)) if bit == "1"])
        foes: list[list[int]] = [[] for _ in ways]
        crossed: set[int] = set()
        for junction in roads.junctions.values():
            links = [k for lane in junction.incoming.split() for k in leaving.get(lane, ())]
            for link, row in zip(links, junction.gives_way, strict=False):
                found = (links[k] for k in places(row) if k < len(links))
                foes[link] = [foe for foe in found if _can_meet(ways[link], ways[foe])]
                crossed.update(
                    [link, *(links[k] for k in places(row) if k < len(links))] * ("1" in row)
                )
        for k in range(len(ways)):  # Where no paths cross, standing is in nobody's way.
            self.link_keeps_clear[k] &= k in crossed
        for k in bays:
            foes.append(foes[k])
            foes[k] = []
        self.first_foes = array("i", accumulate(map(len, foes), initial=0))
        self.foes = array("i", [foe for found in foes for foe in found])


def _prolonged(signal: Signal | None) -> int:
    """As in sumo, a turn that has a green of its own does not prolong the one that it shares."""
    if signal is None or not signal.program.is_adaptive:
        return -1
    return PRIORITY if "G" in signal.letters else FULL_STOP


def _can_meet(way: Connection, foe: Connection) -> bool:
    """One who is caught in the junction by the red leaves before the cross traffic comes."""
    return not (way.signal and foe.signal) or _overlap(way.signal.letters, foe.signal.letters)


@cache
def _overlap(letters: str, others: str) -> bool:
    return any(a in OPEN and b in OPEN for a, b in zip(letters, others, strict=False))


class FleetTables:
    """The vehicles, in order of departure."""

    def __init__(self, vehicles: Sequence[Vehicle]) -> None:
        kinds = [vehicle.trip.kind for vehicle in vehicles]
        self.classes = sorted({kind.vehicle_class for kind in kinds})
        self.class_bits = array(
            "q", [1 << self.classes.index(kind.vehicle_class) for kind in kinds]
        )
        self.lengths = array("d", [kind.length for kind in kinds])
        self.min_gaps = array("d", [kind.min_gap for kind in kinds])
        self.accels = array("d", [kind.accel for kind in kinds])
        self.decels = array("d", [kind.decel for kind in kinds])
        self.taus = array("d", [max(kind.tau, 1) for kind in kinds])  # At least the step.
        self.sigmas = array("d", [kind.sigma for kind in kinds])
        self.top_speeds = array("d", [kind.top_speed for kind in kinds])
        self.speed_factors = array("d", [kind.speed_factor for kind in kinds])
        self.deviations = array("d", [kind.speed_deviation for kind in kinds])
        self.departs = array("q", [vehicle.depart for vehicle in vehicles])
        self.depart_speeds = array("d", [vehicle.trip.depart_speed for vehicle in vehicles])
        stops = [(vehicle, stop) for vehicle in vehicles for stop in vehicle.trip.stops]
        self.first_stops = array("i", accumulate((len(v.trip.stops) for v in vehicles), initial=0))
        self.stop_positions = array("d", [stop.place.position for _, stop in stops])
        self.stop_durations = array("q", [stop.duration for _, stop in stops])
        self.stop_untils = array(
            "q", [vehicle.leaves(stop, -stop.duration) for vehicle, stop in stops]
        )
        self.stop_parks = array("i", [stop.is_parking for _, stop in stops])


class RouteTables:
    """All routes end to end: those of vehicle `k` are steps `first_steps[k]` and up."""

    def __init__(
        self,
        edges: Sequence[array[int]],
        stop_steps: Sequence[Sequence[int]],
        ends: tuple[array[float], array[float]],
    ) -> None:
        self.first_steps = array("i", accumulate(map(len, edges), initial=0))
        self.edges = array("i", b"".join(edges))
        self.stop_steps = array(
            "i",
            [
                first + step
                for first, steps in zip(self.first_steps, stop_steps, strict=False)
                for step in steps
            ],
        )
        self.start_positions, self.end_positions = ends
