# cython: infer_types=True
"""TO BE WRITTEN: lane changing. Under this stand-in nobody changes."""

from __future__ import annotations

from signalcab.sumo.simulation.lane_changing.route_lanes import RouteLanes
from signalcab.sumo.simulation.state.lanes import Lanes
from signalcab.sumo.simulation.state.vehicles import Vehicles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.setup import RunSetup


class LaneChanges:
    def __init__(
        self, setup: RunSetup, vehicles: Vehicles, lanes: Lanes, route_lanes: RouteLanes
    ) -> None:
        self.vehicles, self.lanes, self.route_lanes = vehicles, lanes, route_lanes

    def change(self) -> None:
        """Once all have moved. It may set `Vehicles.speed_caps` and `taus` for the next step."""
