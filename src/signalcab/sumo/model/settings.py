"""Defaults, limits and options for SUMO input. A tick is a millisecond."""

from collections.abc import Callable, Collection
from typing import Literal, NamedTuple

TICKS_PER_SECOND = 1000

# In seconds; docs/streets.md says what they stand for.
LOST_TIME = 2.0
GREEN_MARGIN = 3.0
MAX_GREEN_TRIM = 3600

TRUE_WORDS = ("true", "1", "yes", "on", "x", "t")
FALSE_WORDS = ("false", "0", "no", "off", "-", "f")

MAX_XML_BYTES = 2_000_000_000  # After unpacking.
MAX_TAG_BYTES = 16_000_000
MAX_XML_DEPTH = 32
MAX_EDGES = 2_000_000
MAX_PHASES = 10_000
MAX_VEHICLES = 2_000_000
MAX_SECONDS = 10**9
MAX_THREADS = 256
MAX_SCALE = 1000
NEVER = 1 << 61  # A tick later than any other.

Objective = Literal["system", "user"]  # The least total time, or no gain for anyone who switches.
SimulatorName = Literal["builtin", "sumo"]
MAX_ITERATIONS = 10_000
MAX_SEEDS = 10_000
REPORTED_SEEDS = 4  # `route` and `retime` report the mean of so many, from their own seed on.
Adaptive = Literal["keep", "tune", "all"]
MAX_WEIGHT = 1000
MAX_CYCLE = 600  # Seconds.
LEAST_EFFORT, MOST_EFFORT = 0.01, 100

Report = Callable[[str, int, int], None]  # Gets a stage, how much of it is done, and its size.


class Listener(NamedTuple):
    """By default it hears nothing."""

    note: Callable[[str], None] = lambda message: None
    warn: Callable[[str], None] = lambda message: None
    report: Report = lambda stage, done, total: None
    writes_routes: bool = True  # Some notes only say what a route file fixes, or leaves to sumo.


QUIET = Listener()


class Rerouting(NamedTuple):
    """sumo's rerouting device, with its defaults. Times are ticks. Every trip has the device."""

    probability: float = 0  # That a vehicle with a route has it too.
    is_deterministic: bool = False  # Every so-manyth vehicle has it, and none is drawn.
    explicit: frozenset[str] = frozenset()  # The ids of vehicles that have it.
    period: int = 0  # Between two routings on the road; 0 for none.
    pre_period: int = 60 * TICKS_PER_SECOND  # Likewise while a vehicle waits to depart.
    interval: int = TICKS_PER_SECOND  # Between two samples of the speeds; 0 for none.
    samples: int = 180  # Of which the mean is taken; or if that is 0,
    weight: float = 0  # the weight of the old mean against the new sample.


class SumoSettings(NamedTuple):
    """The options of sumo that our simulation honours, with sumo's defaults. Times are ticks."""

    step_length: int = TICKS_PER_SECOND
    time_to_teleport: int = 300 * TICKS_PER_SECOND  # These four are NEVER if switched off.
    time_to_impatience: int = 180 * TICKS_PER_SECOND
    max_depart_delay: int = NEVER
    ignore_junction_blocker: int = NEVER
    lights_off: bool = False
    stops_at_end: bool = False  # The end is that of the run, and not only of the departures.
    jam_threshold: float = -1  # Seconds. These three are defaults for a program's parameters.
    detector_length: float = 0
    detector_range: float = 100
    rerouting: Rerouting = Rerouting()
    given: tuple[tuple[str, str], ...] = ()  # All options that change traffic, for the real sumo,
    ignored: tuple[str, ...] = ()  # and the names of those that we cannot honour.


class Options(NamedTuple):
    """How route files are turned into routes. Most fields are duarouter's options."""

    alone: bool = False
    reroute: bool = False
    ignore_errors: bool = False
    threads: int = 1
    seed: int = 0
    begin: int = 0
    end: int | None = None
    scale: float = 1
    scale_suffix: str = "."
    with_taz: bool = False
    junction_taz: bool = False
    mapmatch_distance: float = 100
    repair: bool = False
    remove_loops: bool = False
    keep_flows: bool = False
    exit_times: bool = False
    route_length: bool = False
    write_trips: Literal["", "edges", "junctions", "geo"] = ""
    defaults: tuple[tuple[str, str], ...] = ()  # Attributes for vehicles that lack them,
    defaults_override: bool = False  # or for all.
    vtype_output: str | None = None
    alternatives_output: str | None = None
    edgedata_output: str | None = None
    objective: Objective = "system"
    iterations: int | None = None  # The most. By default it depends on the size of the demand.
    simulator: SimulatorName = "builtin"
    convergence_output: str | None = None
    max_seconds: float | None = None  # Of the clock, for the iterations.
    sumo: SumoSettings = SumoSettings()

    @property
    def end_of_run(self) -> int:
        return self.end if self.end is not None and self.sumo.stops_at_end else NEVER


USUAL_MAX_CYCLE = 120  # Seconds (RiLSA).


class RetimingOptions(NamedTuple):
    """What a retiming may change, and how long it looks."""

    min_cycle: int = 30  # Seconds, as in the German guideline RiLSA.
    max_cycle: int | None = None  # None for USUAL_MAX_CYCLE, or an actuated light's own if longer.
    keep_cycle: bool = False
    offsets_only: bool = False
    lights: Collection[str] | None = None  # None for all.
    effort: float = 1
    adaptive: Adaptive = "keep"
    skip_phases: bool = False
    with_routes: bool = False  # The trips get our routes, and not those that sumo would give them.
    weights: tuple[tuple[str, float], ...] = ()  # How much a class's delay counts, if not once.
