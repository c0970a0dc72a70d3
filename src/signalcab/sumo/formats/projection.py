"""Longitude and latitude, to and from a network's coordinates."""

from math import isfinite

from signalcab.errors import InputError, SignalcabError, excerpt
from signalcab.geometry import Point
from signalcab.sumo.model.roads import Roads


class Projection:
    def __init__(self, roads: Roads) -> None:
        if not roads.projection:
            raise InputError("longitude and latitude need a network with a projection; it has none")
        try:
            import pyproj
        except ImportError:
            # No InputError, which --ignore-errors would repeat for every trip.
            raise SignalcabError(
                "longitude and latitude need pyproj: run 'pip install pyproj', "
                "or install signalcab with its extra, '.[geo]'"
            ) from None
        try:
            self._project = pyproj.Proj(roads.projection)
        except pyproj.exceptions.ProjError:
            raise InputError(
                f"the network's projection is unknown: {excerpt(roads.projection)}"
            ) from None
        self._offset = roads.offset

    def to_network(self, degrees: Point) -> Point:
        x, y = self._project(*degrees)
        if not isfinite(x + y):
            raise InputError(f"{degrees[0]},{degrees[1]} lies outside the network's projection")
        return x + self._offset[0], y + self._offset[1]

    def to_degrees(self, point: Point) -> Point:
        lon, lat = self._project(
            point[0] - self._offset[0], point[1] - self._offset[1], inverse=True
        )
        return lon, lat
