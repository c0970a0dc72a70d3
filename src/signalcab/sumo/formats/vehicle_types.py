"""Reads vehicle types and their distributions."""

import re
from typing import Any

from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Attributes, Element
from signalcab.sumo.model.vehicle_types import (
    CLASSES,
    OLD_CLASS_NAMES,
    PATIENT,
    VehicleType,
    VehicleTypes,
)

_LEAST = 0.001
# The attribute, the field, and the least value.
_NUMBERS = (
    ("length", "length", _LEAST),
    ("maxSpeed", "max_speed", _LEAST),
    ("desiredMaxSpeed", "desired_speed", _LEAST),
    ("accel", "accel", _LEAST),
    ("decel", "decel", _LEAST),
    ("minGap", "min_gap", 0),
    ("tau", "tau", _LEAST),
    ("speedDev", "speed_deviation", 0),
    ("boardingDuration", "boarding_duration", 0),
    ("lcCooperative", "cooperation", -1),
    ("lcStrategic", "route_eagerness", -1),
    ("lcSpeedGain", "speed_eagerness", -1),
    ("lcKeepRight", "right_eagerness", -1),
)
# Of the attributes in SUMO's schema, those that we honour or that have no bearing on traffic. Any
# other gets a note, unless it has the value that we assume.
_KNOWN = {
    "vType": re.compile(
        "id|refId|length|minGap|maxSpeed|desiredMaxSpeed|probability|speedFactor|speedDev|vClass"
        "|accel|decel|sigma|tau|impatience|personCapacity|boardingDuration"
        "|lc(Cooperative|Strategic|SpeedGain|KeepRight)"
        "|emergencyDecel|width|height|mass|color|guiShape|imgFile|osgFile|emissionClass"
        "|containerCapacity|parkingBadges|maneuverAngleTimes|collisionMinGapFactor"
        # These count only with sublanes, which get a note of their own.
        "|.*Lat.*|latAlignment|lc(Sublane|Pushy|PushyGap|LaneDiscipline|TurnAlignmentDistance)"
    ).fullmatch,
    "stop": re.compile(r"(?!(split|join|extension|permitted|priority|collision)$).*").fullmatch,
    "vehicle": re.compile(
        r"(?!(insertionChecks|arrivalSpeed|arrivalLane|arrivalEdge)$).*"
    ).fullmatch,
}
_PLAIN = {
    "scale": "1",
    "carFollowModel": "Krauss",
    "laneChangeModel": "LC2013",
    "arrivalSpeed": "current",
    "arrivalLane": "current",
    "insertionChecks": "all",
}
_DEVICES = re.compile(
    r"has\.(bluelight|taxi|glosa|driverstate|toc|stationfinder|friction|elechybrid)\.device"
    r"|device\.rerouting\.(?!probability).*|(junction|carFollow|laneChange)Model\..*"
).fullmatch


def read_types(element: Element, types: VehicleTypes) -> None:
    """A vType or a vTypeDistribution."""
    attributes = element.attributes
    name = values.identifier(attributes)
    if element.tag == "vType":
        base = types[attributes["refId"]] if "refId" in attributes else None
        for model in element.children:  # The old way to give a car-following model's values.
            if model.tag.startswith("carFollowing-"):
                attributes = attributes | model.attributes
        kind = with_devices(read_type(attributes, base), element)
        types.add(name, kind, values.number(attributes, "probability", 1))
        return
    given = [
        values.number({"probability": word}, "probability")
        for word in attributes.get("probabilities", "").split()
    ]
    members = [
        (member, given[k] if k < len(given) else None)
        for k, member in enumerate(attributes.get("vTypes", "").split())
    ]
    for child in element.find_all("vType"):
        if "id" in child.attributes:
            read_types(child, types)
        member = child.attributes.get("id") or values.text(child.attributes, "refId")
        members.append((member, values.number(child.attributes, "probability", 1)))
    types.add_distribution(name, members)


def read_type(attributes: Attributes, base: VehicleType | None = None) -> VehicleType:
    """A type made from another keeps that one's values, even under a new class."""
    name = attributes.get("vClass", base.vehicle_class if base else "passenger")
    name = OLD_CLASS_NAMES.get(name, name)
    if name not in CLASSES:
        raise values.unexpected(attributes, "vClass", "one of SUMO's vehicle classes")
    kind = (base or CLASSES[name])._replace(vehicle_class=name)
    if name in ("bicycle", "pedestrian") and "maxSpeed" in attributes:
        # sumo keeps this meaning from before it had desiredMaxSpeed.
        kind = kind._replace(desired_speed=values.number(attributes, "maxSpeed", least=_LEAST))
    if spread := re.match(r"\s*normc?\(([^,]*),([^,)]*)", attributes.get("speedFactor", "")):
        attributes = {"speedDev": spread[2]} | attributes | {"speedFactor": spread[1]}
    fields: dict[str, Any] = {
        field: values.number(attributes, attribute, None, least)
        for attribute, field, least in _NUMBERS
        if attribute in attributes
    }
    fields["sigma"] = values.number(attributes, "sigma", kind.sigma, 0, 1)
    if attributes.get("impatience") == "off":
        fields["impatience"] = PATIENT
    elif "impatience" in attributes:
        fields["impatience"] = values.number(attributes, "impatience", least=PATIENT)
    if "personCapacity" in attributes:
        fields["person_capacity"] = values.whole(attributes, "personCapacity")
    values.check_colour(attributes)
    return kind._replace(**fields, speed_factor=_speed_factor(attributes, kind))


def with_devices(kind: VehicleType, element: Element) -> VehicleType:
    """With what the params of a type or a vehicle say of the rerouting device."""
    for param in element.find_all("param"):
        if param.attributes.get("key") == "has.rerouting.device":
            return kind._replace(has_rerouting=values.is_true(param.attributes, "value"))
    return kind


def unmodelled(element: Element) -> list[str]:
    """What a type, a vehicle or their children ask of sumo that changes times, and we ignore."""
    attributes = element.attributes
    is_known = _KNOWN.get("vehicle" if element.tag in ("trip", "flow") else element.tag, bool)
    found = [
        name for name in attributes if not is_known(name) and attributes[name] != _PLAIN.get(name)
    ]
    if element.tag == "param" and _DEVICES(attributes.get("key", "")):
        found.append(attributes["key"])
    if element.tag.startswith("carFollowing-") and element.tag != "carFollowing-Krauss":
        found.append(element.tag)
    return found + [name for child in element.children for name in unmodelled(child)]


def with_own_factor(kind: VehicleType, vehicle: Attributes) -> VehicleType:
    if "speedFactor" not in vehicle:
        return kind
    return kind._replace(speed_factor=_speed_factor(vehicle, kind), speed_deviation=0)


def _speed_factor(attributes: Attributes, kind: VehicleType) -> float:
    # Two decimals, so that drivers with a factor each still share a few dozen graphs.
    return round(values.number(attributes, "speedFactor", kind.speed_factor, 0.01), 2)
