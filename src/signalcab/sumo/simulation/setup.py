"""All that the runs of one fleet share."""

from __future__ import annotations

from typing import NamedTuple

from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import Options, SumoSettings
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.persons.crowd import Crowd
from signalcab.sumo.simulation.signals.plans import SignalPlans
from signalcab.sumo.simulation.state.layout import LaneLayout
from signalcab.sumo.simulation.state.network import LaneNetwork


class RunSetup(NamedTuple):
    layout: LaneLayout
    network: LaneNetwork
    plans: SignalPlans
    fleet: Fleet
    crowd: Crowd
    settings: SumoSettings
    begin: int

    @classmethod
    def of(cls, roads: Roads, fleet: Fleet, options: Options) -> RunSetup:
        layout = LaneLayout(roads, fleet.classes)
        plans = SignalPlans(layout, options.sumo, options.begin)
        crowd = Crowd(layout, fleet)
        return cls(layout, LaneNetwork(layout), plans, fleet, crowd, options.sumo, options.begin)

    def with_fleet(self, fleet: Fleet) -> RunSetup:
        """For another of the same classes."""
        return self._replace(fleet=fleet, crowd=Crowd(self.layout, fleet))
