"""The exact earliest arrival through fixed-time traffic lights.

>>> import signalcab
>>> print(signalcab.load("examples/sample.in").solve())
1620.0
"""

__version__ = "1.1.0"
__all__ = [
    "City",
    "Crossing",
    "InputError",
    "InputWarning",
    "Itinerary",
    "Leg",
    "Network",
    "NoRouteError",
    "Project",
    "RetimingResult",
    "RoutingResult",
    "Shift",
    "SignalPhase",
    "SignalProgram",
    "SignalcabError",
    "SimulationResult",
    "Stretch",
    "dumps",
    "generate",
    "load",
    "load_network",
    "load_project",
    "loads",
]

TYPE_CHECKING = False  # Importing typing would cost `solve` more than its search.
if TYPE_CHECKING:
    from signalcab.errors import InputError, InputWarning, NoRouteError, SignalcabError
    from signalcab.grid.city import City
    from signalcab.grid.shift import Shift, dumps, generate, load, loads
    from signalcab.itinerary import Crossing, Itinerary, Leg, Stretch
    from signalcab.sumo.api import Network, load_network
    from signalcab.sumo.api.programs import SignalPhase, SignalProgram
    from signalcab.sumo.api.project import Project, load_project
    from signalcab.sumo.api.results import RetimingResult, RoutingResult, SimulationResult
else:
    _MODULES = {
        "errors": ("InputError", "InputWarning", "NoRouteError", "SignalcabError"),
        "grid.city": ("City",),
        "grid.shift": ("Shift", "dumps", "generate", "load", "loads"),
        "itinerary": ("Crossing", "Itinerary", "Leg", "Stretch"),
        "sumo.api": ("Network", "load_network"),
        "sumo.api.programs": ("SignalPhase", "SignalProgram"),
        "sumo.api.project": ("Project", "load_project"),
        "sumo.api.results": ("RetimingResult", "RoutingResult", "SimulationResult"),
    }

    def __getattr__(name: str) -> object:
        """Import each public name on first use, so that `solve` pays for none of them."""
        for module, names in _MODULES.items():
            if name in names:
                return getattr(__import__(f"{__name__}.{module}", fromlist=names), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
