"""What the runs on one network share about its lights."""

from collections import defaultdict
from functools import cached_property
from itertools import chain, groupby

from signalcab.sumo.model.roads import GIVE_WAY, RULES
from signalcab.sumo.model.settings import NEVER, SumoSettings
from signalcab.sumo.model.signals import Phase, Program
from signalcab.sumo.simulation.signals.approaches import Approach, Track, approach_of, tracks_before
from signalcab.sumo.simulation.signals.placement import Zone, zones_of
from signalcab.sumo.simulation.state.layout import LaneLayout, PlacedJunction

_MOST_KEPT = 4096  # Programs whose detectors are remembered. A retiming tries many more.


class SignalPlans:
    def __init__(self, layout: LaneLayout, settings: SumoSettings, begin: int) -> None:
        self.layout, self.settings, self.begin = layout, settings, begin
        # For each light: each connection or crossing, and its place in a phase's state.
        self.lights = defaultdict[str, list[tuple[int, int]]](list)
        # For each level crossing: its tracks' connections, which have no place.
        self._rails = defaultdict[str, list[int]](list)
        running = layout.roads.running
        for number, way in enumerate(layout.ways):
            if way.light in running and way.link >= 0:
                self.lights[way.light].append((number, way.link))
            elif way.light in running:
                self._rails[way.light].append(number)
        for number, crossing in enumerate(layout.roads.crossings.values(), len(layout.entries)):
            if crossing.light in running and crossing.link >= 0:
                self.lights[crossing.light].append((number, crossing.link))
        self._approaches: dict[str, list[Approach]] = {}
        self._tracks: dict[str, list[Track]] = {}
        self._zones: dict[object, list[Zone]] = {}

    def programs(self, replacements: dict[str, Program]) -> list[Program]:
        """The first program of each light, and then those that a WAUT will show."""
        roads = self.layout.roads
        first = [replacements.get(light) or roads.running[light] for light in self.lights]
        later = (
            roads.programs[light, name]
            for light, waut in roads.wauts.items()
            if light in self.lights
            for _, name in waut.switches
        )
        return [*dict.fromkeys((*first, *later))]

    def phases(self, program: Program) -> list[Phase]:
        """A light that is switched off has one, for ever."""
        if program.phases:
            return program.phases
        layout, links = self.layout, self.lights[program.light]
        crossings = [*layout.roads.crossings.values()]
        letters = ["O"] * (1 + max(place for _, place in links))
        for number, place in links:
            if number < len(layout.ways):
                gives_way = RULES.get(layout.ways[number].unlit_state) == GIVE_WAY
            else:
                gives_way = not crossings[number - len(layout.entries)].has_priority
            if gives_way:
                letters[place] = "o"
        return [Phase(NEVER, NEVER, NEVER, "".join(letters), 0)]

    def zones(self, program: Program) -> list[Zone]:
        """Its detectors."""
        phases = [(phase.state, phase.shortest, phase.is_actuated) for phase in program.phases]
        key = program.light, program.kind, *phases, *program.parameters.items()
        if (zones := self._zones.get(key)) is None:
            if len(self._zones) > _MOST_KEPT:
                self._zones.clear()
            approaches = self._approaches_of(program.light)
            zones = self._zones[key] = [*zones_of(program, approaches, self.layout, self.settings)]
        return zones

    def tracks_before(self, light: str) -> list[Track]:
        if light not in self._tracks:
            tracks = (tracks_before(self.layout, number) for number in self._rails.get(light, ()))
            self._tracks[light] = [*chain.from_iterable(tracks)]
        return self._tracks[light]

    def _approaches_of(self, light: str) -> list[Approach]:
        if light not in self._approaches:
            layout = self.layout
            numbers = (number for number, _ in self.lights[light] if number < len(layout.ways))
            lanes = ([*own] for _, own in groupby(numbers, layout.from_lanes.__getitem__))
            self._approaches[light] = [
                approach_of(layout, own, self._junctions[own[0]]) for own in lanes
            ]
        return self._approaches[light]

    @cached_property
    def _junctions(self) -> dict[int, PlacedJunction]:
        """By the connections that enter them."""
        return {number: placed for placed in self.layout.junctions for number in placed.ways}
