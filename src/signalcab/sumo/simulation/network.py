# cython: infer_types=True
"""Lanes, connections and conflicts. Lengths are metres, and speeds metres a second."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from signalcab.sumo.simulation.tables import LaneTables


class Network:
    def __init__(self, tables: LaneTables) -> None:
        self.first_lanes = tables.first_lanes
        self.lane_edges = tables.lane_edges
        self.first_links = tables.first_links
        self.link_edges = tables.link_edges
        self.link_lanes = tables.link_lanes
        self.link_rules = tables.link_rules
        self.link_controllers = tables.link_controllers
        self.link_shows = tables.link_shows
        self.link_entries = tables.link_entries
        self.link_exits = tables.link_exits
        self.link_keeps_clear = tables.link_keeps_clear
        self.link_among_equals = tables.link_among_equals
        self.link_prolongs = tables.link_prolongs
        self.first_foes = tables.first_foes
        self.foes = tables.foes
        self.lane_lengths = tables.lane_lengths
        self.lane_speeds = tables.lane_speeds
        self.link_lengths = tables.link_lengths
        self.link_speeds = tables.link_speeds
        self.link_sights = tables.link_sights
        self.lane_classes = tables.lane_classes
        self.link_classes = tables.link_classes
        self.road_lanes = tables.first_lanes[len(tables.first_lanes) - 1]  # The rest are internal.
