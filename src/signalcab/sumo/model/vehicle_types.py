"""Vehicle types, as far as they bear on a route."""

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from random import Random
from typing import NamedTuple

from signalcab.errors import InputError, excerpt

Permission = tuple[str, str]  # The `allow` and `disallow` of a lane or a connection.
RAIL_CLASSES = ("tram", "rail", "rail_urban", "rail_electric", "rail_fast", "subway", "cable_car")
PATIENT = -1e9  # The impatience that sumo calls "off".
_KM_H = 1 / 3.6


class Preference(NamedTuple):
    """The time on edges of that routing type counts as divided by `priority`. It holds for the
    types and classes named, or for all if there are none."""

    routing_type: str
    priority: float
    types: tuple[str, ...]
    classes: tuple[str, ...]


class Profile(NamedTuple):
    """Vehicles with the same profile share one graph."""

    vehicle_class: str
    top_speed: float
    speed_factor: float  # On speed limits.
    accel: float
    decel: float
    is_steady: bool  # The driver neither dawdles nor differs from others.
    train_length: float = 0  # Which must fit where it reverses.
    dawdle: float | None = None  # In traffic, how far below its wish it drives on average.
    priorities: tuple[tuple[str, float], ...] = ()  # In traffic, for each routing type.


class VehicleType(NamedTuple):
    """The defaults are those of sumo's passenger car."""

    length: float = 5
    max_speed: float = 200 * _KM_H
    accel: float = 2.6
    decel: float = 4.5
    speed_deviation: float = 0.1  # Between drivers, as a share of the limit.
    sigma: float = 0.5  # Each second a driver falls short by up to this share of `accel`.
    min_gap: float = 2.5
    desired_speed: float = 10_000 * _KM_H
    speed_factor: float = 1
    tau: float = 1
    vehicle_class: str = "passenger"
    priorities: tuple[tuple[str, float], ...] = ()  # For each routing type that it has a view on.
    name: str = ""
    distributions: tuple[str, ...] = ()  # Those that it is a member of.
    has_rerouting: bool | None = None  # None leaves the device to sumo's options.
    cooperation: float = 1  # From 0 to 1: how readily its driver lets others change lanes.
    # Factors on its driver's eagerness to change lanes: for the route, for speed and to keep right.
    route_eagerness: float = 1
    speed_eagerness: float = 1
    right_eagerness: float = 1
    boarding_duration: float = 0.5  # Seconds for each person.
    person_capacity: int | None = None  # None for that of its class.
    # From 0 to 1: how far its driver forces a way in. Waiting adds to it; PATIENT outweighs that.
    impatience: float = 0

    @property
    def top_speed(self) -> float:
        return min(self.max_speed, self.desired_speed * self.speed_factor)

    @property
    def profile(self) -> Profile:
        """The mean driver of the type, without dawdling."""
        return _profile(self)

    @property
    def traffic_profile(self) -> Profile:
        """Rounded, so that a fleet of many types needs few graphs."""
        return _traffic_profile(self)


@lru_cache(4096)
def _profile(kind: VehicleType) -> Profile:
    train_length = kind.length * (kind.vehicle_class in RAIL_CLASSES)
    return Profile(
        kind.vehicle_class,
        kind.top_speed,
        kind.speed_factor,
        kind.accel,
        kind.decel,
        not (kind.sigma or kind.speed_deviation),
        train_length,
    )


@lru_cache(4096)
def _traffic_profile(kind: VehicleType) -> Profile:
    def rounded(value: float, step: float) -> float:
        return round(value / step) * step if value > 2 * step else value

    return kind.profile._replace(
        top_speed=rounded(kind.top_speed, 0.5 if kind.top_speed < 15 else 5),
        speed_factor=rounded(kind.speed_factor, 0.05),
        accel=rounded(kind.accel, 0.5),
        decel=rounded(kind.decel, 0.5),
        dawdle=round(kind.sigma * kind.accel / 2 * 3) / 3,
        priorities=kind.priorities,
    )


def _cars(names: str, deviation: float) -> dict[str, VehicleType]:
    return dict.fromkeys(names.split(), VehicleType(speed_deviation=deviation))


# The defaults of sumo 1.28; a test asks sumo for them.
_DEFAULTS = {
    **_cars("passenger private hov vip evehicle custom1 custom2", 0.1),
    **_cars("army authority cable_car ignoring", 0),
    **_cars("taxi", 0.05),
    "aircraft": VehicleType(72.7, speed_deviation=0),
    "bicycle": VehicleType(1.6, 50 * _KM_H, 1.2, 3, 0.1, 0.5, 0.5, 20 * _KM_H),
    "bus": VehicleType(12, 100 * _KM_H, 1.2, 4, 0),
    "coach": VehicleType(14, 100 * _KM_H, 2, 4, 0.05),
    "container": VehicleType(6.096, speed_deviation=0),
    "delivery": VehicleType(6.5, speed_deviation=0.05),
    "drone": VehicleType(0.5, speed_deviation=0),
    "emergency": VehicleType(6.5, speed_deviation=0),
    "moped": VehicleType(2.1, 60 * _KM_H, 1.1, 7),
    "motorcycle": VehicleType(2.2, accel=6, decel=10),
    "pedestrian": VehicleType(0.215, 37.58 * _KM_H, 1.5, 2, 0.1, 0.5, 0.25, 5 * _KM_H),
    "rail": VehicleType(135, 160 * _KM_H, 0.25, 1.3, 0, 0, 5),
    "rail_electric": VehicleType(200, 220 * _KM_H, 0.5, 1.3, 0, 0, 5),
    "rail_fast": VehicleType(200, 330 * _KM_H, 0.5, 1.3, 0, 0, 5),
    "rail_urban": VehicleType(109.5, 100 * _KM_H, 1, 3, 0, 0, 5),
    "scooter": VehicleType(1.2, 25 * _KM_H, 1.2, 3, 0.1, 0.5, 0.5, 20 * _KM_H),
    "ship": VehicleType(17, 14.845 * _KM_H, 0.1, 0.15, 0.1, 0),
    "subway": VehicleType(109.5, 100 * _KM_H, speed_deviation=0, min_gap=5),
    "trailer": VehicleType(16.5, 130 * _KM_H, 1.1, 4, 0.05),
    "tram": VehicleType(22, 80 * _KM_H, 1, 3, 0, 0),
    "truck": VehicleType(7.1, 130 * _KM_H, 1.3, 4, 0.05),
    "wheelchair": VehicleType(1.2, 30 * _KM_H, 1.5, 2, 0.1, 0.5, 0.5, 5 * _KM_H),
}
CLASSES = {name: kind._replace(vehicle_class=name) for name, kind in _DEFAULTS.items()}
# Persons that fit into a vehicle; 4 for any other class.
CAPACITIES = {
    "bus": 85, "coach": 70, "tram": 120, "rail_urban": 300, "subway": 300, "rail": 434,
    "rail_electric": 425, "rail_fast": 425,
}  # fmt: skip
OLD_CLASS_NAMES = {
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


@lru_cache(4096)
def permits(permission: Permission, vehicle_class: str) -> bool:
    allow, disallow = ({OLD_CLASS_NAMES.get(n, n) for n in names.split()} for names in permission)
    if vehicle_class == "ignoring":
        return True
    return bool(allow & {"all", vehicle_class}) if allow else not disallow & {"all", vehicle_class}


class VehicleTypes:
    """Types and distributions by name. A built-in type may be defined anew, once."""

    def __init__(self, preferences: Sequence[Preference] = ()) -> None:
        self._preferences = preferences
        self._types = {
            name: self._with_priorities(name, CLASSES[kind])
            for name, kind in _BUILT_IN_TYPES.items()
        }
        self._probabilities: dict[str, float] = {}  # Of all that the files define.
        self._distributions: dict[str, dict[str, float]] = {}
        self._urns: dict[str, tuple[list[str], list[float]]] = {}  # Members, and summed weights.
        self._by_class: dict[str, list[str]] = {}

    def add(self, name: str, kind: VehicleType, probability: float) -> None:
        self._claim(name, probability)
        self._types[name] = self._with_priorities(name, kind)

    def add_distribution(self, name: str, members: list[tuple[str, float | None]]) -> None:
        """A member may be named twice, or be a distribution itself. None is its own probability."""
        weights: dict[str, float] = {}
        for member, given in members:
            parts = self._distributions.get(member) or {self._known(member): 1}
            weight = self._probabilities.get(member, 1) if given is None else given
            for part, share in parts.items():
                weights[part] = weights.get(part, 0) + weight * share / sum(parts.values())
        if not sum(weights.values()):
            raise InputError("expected a vType with a probability above 0, found none")
        self._claim(name, 1)
        self._distributions[name] = weights
        self._urns[name] = [*weights], [*accumulate(weights.values())]
        for member, kind in ((member, self._types[member]) for member in weights):
            self._types[member] = kind._replace(distributions=(*kind.distributions, name))

    def is_distribution(self, name: str) -> bool:
        return name in self._distributions

    def members(self, name: str) -> list[str]:
        """The types that a name can turn out to be."""
        weights = self._distributions.get(name) or {self._known(name): 1}
        return [member for member, weight in weights.items() if weight]

    def one_of_each_class(self, name: str) -> list[str]:
        if name not in self._by_class:
            classes = {self._types[member].vehicle_class: member for member in self.members(name)}
            self._by_class[name] = list(classes.values())
        return self._by_class[name]

    def draw(self, name: str, random: Random) -> str:
        members, sums = self._urns[name]
        return members[bisect(sums, random.random() * sums[-1], 0, len(sums) - 1)]

    def __getitem__(self, name: str) -> VehicleType:
        return self._types[self._known(name)]

    def _with_priorities(self, name: str, kind: VehicleType) -> VehicleType:
        """As in duarouter, a preference for the type goes before one for its class or for all."""
        general = [p for p in self._preferences if not (p.types or p.classes)]
        of_class = [p for p in self._preferences if kind.vehicle_class in p.classes]
        own = [p for p in self._preferences if name in p.types]
        priorities = {p.routing_type: p.priority for p in (*general, *of_class, *own)}
        return kind._replace(priorities=(*sorted(priorities.items()),), name=name)

    def _claim(self, name: str, probability: float) -> None:
        if name in self._probabilities:
            raise InputError("this id is defined twice")
        self._probabilities[name] = probability

    def _known(self, name: str) -> str:
        if name not in self._types:
            raise InputError(f"unknown vType {excerpt(name)}")
        return name
