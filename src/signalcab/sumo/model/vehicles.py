"""Vehicle types, as far as they bear on a route."""

import re
from random import Random
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element

Permission = tuple[str, str]  # The `allow` and `disallow` of a lane or a connection.
TYPE_TAGS = ("vType", "vTypeDistribution")


class _ClassDefaults(NamedTuple):
    length: float = 5
    top_km_h: float = 200
    desired_km_h: float = 10_000


_CAR_LIKE = "passenger private taxi hov vip army authority evehicle cable_car custom1 custom2"
# The defaults of sumo 1.28; a test asks sumo for them.
CLASSES = dict.fromkeys([*_CAR_LIKE.split(), "ignoring"], _ClassDefaults()) | {
    "aircraft": _ClassDefaults(72.7),
    "bicycle": _ClassDefaults(1.6, 50, 20),
    "bus": _ClassDefaults(12, 100),
    "coach": _ClassDefaults(14, 100),
    "container": _ClassDefaults(6.096),
    "delivery": _ClassDefaults(6.5),
    "drone": _ClassDefaults(0.5),
    "emergency": _ClassDefaults(6.5),
    "moped": _ClassDefaults(2.1, 60),
    "motorcycle": _ClassDefaults(2.2),
    "pedestrian": _ClassDefaults(0.215, 37.58, 5),
    "rail": _ClassDefaults(135, 160),
    "rail_electric": _ClassDefaults(200, 220),
    "rail_fast": _ClassDefaults(200, 330),
    "rail_urban": _ClassDefaults(109.5, 100),
    "scooter": _ClassDefaults(1.2, 25, 20),
    "ship": _ClassDefaults(17, 14.845),
    "subway": _ClassDefaults(109.5, 100),
    "trailer": _ClassDefaults(16.5, 130),
    "tram": _ClassDefaults(22, 80),
    "truck": _ClassDefaults(7.1, 130),
    "wheelchair": _ClassDefaults(1.2, 30, 5),
}
_OLD_CLASS_NAMES = {
    "cityrail": "rail_urban",
    "lightrail": "tram",
    "public_army": "army",
    "public_authority": "authority",
    "public_emergency": "emergency",
    "public_transport": "bus",
    "rail_slow": "rail",
    "transport": "truck",
}
_BUILT_IN_TYPES = {
    "DEFAULT_VEHTYPE": "passenger",
    "DEFAULT_BIKETYPE": "bicycle",
    "DEFAULT_TAXITYPE": "taxi",
    "DEFAULT_RAILTYPE": "rail",
    "DEFAULT_PEDTYPE": "pedestrian",
    "DEFAULT_CONTAINERTYPE": "container",
}
_SLOWEST = 0.001


class Profile(NamedTuple):
    """Vehicles with the same profile share one graph."""

    vehicle_class: str
    top_speed: float
    speed_factor: float  # On speed limits.


class VehicleType(NamedTuple):
    vehicle_class: str
    length: float
    max_speed: float
    desired_speed: float
    speed_factor: float

    def profile(self, vehicle: Attributes) -> Profile:
        # Two decimals, so that drivers with a factor each still share a few dozen graphs.
        factor = round(values.number(vehicle, "speedFactor", self.speed_factor, 0.01), 2)
        return Profile(self.vehicle_class, min(self.max_speed, self.desired_speed * factor), factor)


def permits(permission: Permission, vehicle_class: str) -> bool:
    allow, disallow = ({_OLD_CLASS_NAMES.get(n, n) for n in names.split()} for names in permission)
    if vehicle_class == "ignoring":
        return True
    return bool(allow & {"all", vehicle_class}) if allow else not disallow & {"all", vehicle_class}


def read_type(attributes: Attributes) -> VehicleType:
    name = attributes.get("vClass", "passenger")
    name = _OLD_CLASS_NAMES.get(name, name)
    if name not in CLASSES:
        raise values.unexpected(attributes, "vClass", "one of SUMO's vehicle classes")
    defaults = CLASSES[name]
    max_speed = values.number(attributes, "maxSpeed", defaults.top_km_h / 3.6, _SLOWEST)
    desired = defaults.desired_km_h / 3.6
    if name in ("bicycle", "pedestrian") and "maxSpeed" in attributes:
        desired = max_speed  # sumo keeps this meaning from before it had desiredMaxSpeed.
    factor = attributes.get("speedFactor", "1")
    if distribution := re.match(r"\s*normc?\(([^,]*),", factor):
        factor = distribution[1]
    return VehicleType(
        name,
        values.number(attributes, "length", defaults.length),
        max_speed,
        values.number(attributes, "desiredMaxSpeed", desired, _SLOWEST),
        values.number({"speedFactor": factor}, "speedFactor", least=0.01),
    )


class VehicleTypes:
    def __init__(self, inherited: "VehicleTypes | None" = None) -> None:
        built_in = {name: {"vClass": kind} for name, kind in _BUILT_IN_TYPES.items()}
        self._attributes: dict[str, Attributes] = dict(
            inherited._attributes if inherited else built_in
        )
        self._types = {name: read_type(given) for name, given in self._attributes.items()}
        self._distributions: dict[str, dict[str, float]] = dict(
            inherited._distributions if inherited else {}
        )

    def load(self, element: Element) -> None:
        """A vType or a vTypeDistribution."""
        attributes = element.attributes
        name = values.text(attributes, "id")
        if name in self._distributions or (name in self._types and name not in _BUILT_IN_TYPES):
            raise InputError("this id is defined twice")
        if element.tag == "vType":
            if "refId" in attributes:
                attributes = self._attributes[self._known(attributes["refId"])] | attributes
            self._types[name] = read_type(attributes)
            self._attributes[name] = attributes
        else:
            self._distributions[name] = self._members(element)

    def is_distribution(self, name: str) -> bool:
        return name in self._distributions

    def draw(self, name: str, random: Random) -> str:
        members = self._distributions[name]
        return random.choices(list(members), list(members.values()))[0]

    def __getitem__(self, name: str) -> VehicleType:
        return self._types[self._known(name)]

    def _known(self, name: str) -> str:
        if name not in self._types:
            raise InputError(f"unknown vType {excerpt(name)}")
        return name

    def _members(self, distribution: Element) -> dict[str, float]:
        members = {}
        weights = iter(distribution.attributes.get("probabilities", "").split())
        for name in distribution.attributes.get("vTypes", "").split():
            weight = next(weights, None) or self._attributes[self._known(name)].get(
                "probability", "1"
            )
            members[self._known(name)] = values.number({"probability": weight}, "probability")
        for child in distribution.find_all("vType"):
            if "id" in child.attributes:
                self.load(child)
            name = child.attributes.get("id") or values.text(child.attributes, "refId")
            members[self._known(name)] = values.number(child.attributes, "probability", 1)
        if not sum(members.values()):
            raise InputError("expected a vType with a probability above 0, found none")
        return members
