"""The types and named routes that a demand's vehicles refer to."""

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.trips import Route, read_route
from signalcab.sumo.formats.vehicle_types import read_types
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.vehicle_types import VehicleTypes

Choices = list[tuple[Route, float]]  # Each with its probability.
ROUTE_TAGS = ("route", "routeDistribution")


class Definitions:
    def __init__(self, roads: Roads) -> None:
        self.types = VehicleTypes(roads.preferences)
        self._roads = roads
        self._routes: dict[str, Choices] = {}

    def add(self, element: Element) -> None:
        if element.tag in ROUTE_TAGS:
            values.identifier(element.attributes)
            self._read_routes(element)
        else:
            read_types(element, self.types)

    def routes_of(self, vehicle: Element) -> Choices:
        """None for one that has no route yet."""
        if "route" in vehicle.attributes:
            return self.named(vehicle.attributes["route"])
        for child in vehicle.children:
            if child.tag in ROUTE_TAGS:
                return self._read_routes(child, is_named=False)
        return []

    def named(self, name: str) -> Choices:
        if name not in self._routes:
            raise InputError(f"unknown route {excerpt(name)}")
        return self._routes[name]

    def _read_routes(self, element: Element, is_named: bool = True) -> Choices:
        attributes = element.attributes
        if element.tag == "routeDistribution":
            weights = iter(attributes.get("probabilities", "").split())
            members = [
                Element("route", {"refId": name, "probability": next(weights, "1")})
                for name in attributes.get("routes", "").split()
            ]
            choices = [
                choice
                for member in members + element.find_all("route")
                for choice in self._read_routes(member, is_named)
            ]
            if not sum(weight for _, weight in choices):
                raise InputError("expected a route with a probability above 0, found none")
        else:
            weight = values.number(attributes, "probability", 1)
            if "refId" in attributes:
                choices = [(route, weight) for route, _ in self.named(attributes["refId"])]
            else:
                choices = [(read_route(element, self._roads, is_named), weight)]
        if is_named and "id" in attributes:
            if attributes["id"] in self._routes:
                raise InputError("this id is defined twice")
            self._routes[attributes["id"]] = choices
        return choices
