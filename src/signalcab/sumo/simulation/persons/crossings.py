# cython: infer_types=True
"""TO BE WRITTEN: who waits for whom at a pedestrian crossing. Under this stand-in nobody does."""

from __future__ import annotations

from signalcab.sumo.simulation.signals.lights import Lights
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.setup import RunSetup


class Crossings:
    def __init__(self, setup: RunSetup, vehicles: Vehicles, lanes: Lanes, lights: Lights) -> None:
        self.vehicles, self.lanes, self.lights = vehicles, lanes, lights
        self.lengths = setup.crowd.crossing_lengths
        self.is_in_use = False  # While it is not, drivers need not ask for `free_distance`.

    def free_distance(
        self, vehicle: cython.int, lane: cython.int, distance: cython.double
    ) -> cython.double:
        """How far its front may go before it must stand for pedestrians who cross that internal
        lane; 1e9 if it need not. The lane begins `distance` ahead, which is negative once the
        vehicle is on it. This writes nothing, so threads may call it."""
        return 1e9
