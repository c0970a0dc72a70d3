# cython: infer_types=True
"""Sums one run's times by light and by approach. An approach is an edge that ends at a light."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

    from signalcab.sumo.simulation.results import Results


class Passages:
    """A vehicle's way is cut at each light's stop line. Times are seconds."""

    def __init__(self, edge_lights: array[int], light_count: int) -> None:
        self._edge_lights, self.total = edge_lights, 0.0  # The total is of all trips.
        # For each light, from the cut before it to the cut after it: all that it bears on.
        self.around = array("d", [0]) * light_count
        # For each approach, its vehicles, and their time from the cut before it.
        self.counts = array("i", [0]) * len(edge_lights)
        self.approaching = array("d", [0]) * len(edge_lights)

    def enter(self, results: Results, departs: array[int], weights: array[float]) -> None:
        self._weights = weights
        self._edges, self._first_indices = results.routes.edges, results.routes.first_indices
        self._leaves, self._arrives, self._departs = results.leaves, results.arrives, departs
        self._around, self._counts, self._approaching = self.around, self.counts, self.approaching
        vehicle: cython.int
        for vehicle in range(len(departs)):
            self._enter_vehicle(vehicle)

    def _enter_vehicle(self, vehicle: cython.int) -> None:
        light: cython.int = -1
        cut = cut_before = self._departs[vehicle]
        weight = self._weights[vehicle] / 1000.0
        self.total += weight * (self._arrives[vehicle] - cut)
        for index in range(self._first_indices[vehicle], self._first_indices[vehicle + 1] - 1):
            edge = self._edges[index]
            if self._edge_lights[edge] >= 0:
                if light >= 0:
                    self._around[light] += weight * (self._leaves[index] - cut_before)
                self._counts[edge] += 1
                self._approaching[edge] += (self._leaves[index] - cut) / 1000.0
                light, cut_before, cut = self._edge_lights[edge], cut, self._leaves[index]
        if light >= 0:
            self._around[light] += weight * (self._arrives[vehicle] - cut_before)
