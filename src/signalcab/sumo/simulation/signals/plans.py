"""TO BE WRITTEN: what the runs on one network share about its lights."""

from collections import defaultdict

from signalcab.sumo.model.settings import SumoSettings
from signalcab.sumo.simulation.state.layout import LaneLayout


class SignalPlans:
    def __init__(self, layout: LaneLayout, settings: SumoSettings, begin: int) -> None:
        self.roads, self.begin = layout.roads, begin
        # For each light: each connection or crossing, and its place in a phase's state. A track
        # over a level crossing has a light, but no place.
        self.lights = defaultdict[str, list[tuple[int, int]]](list)
        crossings = enumerate(layout.roads.crossings.values(), len(layout.entries))
        for number, way in (*enumerate(layout.ways), *crossings):
            if way.light in layout.roads.running and way.link >= 0:  # type: ignore[attr-defined]
                self.lights[way.light].append((number, way.link))  # type: ignore[attr-defined]
