"""Every constant of the retiming, with its unit and its source or reason."""

from typing import NamedTuple


class Parameters(NamedTuple):
    least_green: int = 5  # s; netconvert's and the German guideline RiLSA's least green.
    walking_speed: float = 1.2  # m/s, at which a crossing's green must suffice to cross (RiLSA).
    most_added_wait: int = 30  # s by which the mean time at any approach may grow.
    least_vehicles: int = 20  # With fewer on an approach, its simulated mean is mostly chance.

    saturation_flow: float = 0.5  # Vehicles a second of green on one lane: 1,800 an hour.
    overflow_period: float = 900  # s over which an overflowing queue grows (the same manual).
    permitted_share: float = 0.5  # Of its saturation flow, left to a turn that has to give way.
    queue_spacing: float = 7.5  # m for each car in a queue that the report draws.
    cycle_step: float = 1.2  # The ratio between two common cycles that are tried.
    longest_platoon: float = 120  # s of driving after which a platoon has dispersed.

    # Where a light with detectors starts from: a timing's gap, reach and zone. A point needs a gap
    # of a queue's headway. A zone sees each vehicle until it is too near to stop, and needs none.
    first_point: tuple[float, float, float] = (2.0, 1.5, 0.0)
    first_zone: tuple[float, float, float] = (0.5, 2.5, 0.7)
    # A delay-based light sees a vehicle in time to end another green: one yellow ahead.
    first_area: tuple[float, float, float] = (0.02, 3.5, 0.0)
    first_jam: float = 10  # s: a queue that can move has done so five cars back by then.
    passing_time: float = 1.9  # s for each car of a queue (sumo).
    usual_longest_green: int = 50  # s (netconvert).
    gaps: tuple[float, float] = (0.01, 6.0)  # s.
    reaches: tuple[float, float] = (0.2, 10.0)  # s.
    headroom: float = 1.5  # Times a fixed green: the longest actuated one (Signal Timing Manual).

    # The search gets as many runs as make this many vehicle steps, within the two bounds.
    vehicle_steps: float = 7e8
    least_runs: int = 340
    most_runs: int = 1400
    runs_per_light: int = 450  # More find nothing better.
    # s after the last departure, beyond twice the longest free trip, at which a run is stopped.
    clearing_time: float = 600
    # It is stopped sooner if the given lights have by then kept all vehicles on the road for
    most_slowdown: float = 3  # that many times as long as they need on empty streets,
    cheap_run: float = 2e6  # and for that many s, which take a third of a second to simulate.
    starts: int = 3  # First guesses that are improved for a while before one is chosen,
    start_share: float = 0.25  # with this share of the runs among them.
    # A plan with cycles stays in the search if its mean trip is longer by at most this share:
    early_lead: float = 0.15  # after that first tuning,
    late_lead: float = 0.04  # and after a third of the rest, when only one goes on.
    variants: int = 3  # Changes that are tried for a light at once,
    wide_variants: int = 7  # and from that effort on, so that a cluster has work enough.
    wide_effort: float = 8
    first_move: float = 0.25  # The largest change at first, as a share of the cycle,
    last_move: float = 0.06  # and at the end.
    late_move: float = 0.09  # From here on a fixed light, by now well tuned, may get detectors.
    vehicle_noise: float = 3.0  # s by which a change moves one vehicle's time by chance alone.
    starving_weight: float = 200  # Vehicles that an approach counts as, once it nears its bound.
    penalty_growth: float = 4  # Its penalty is multiplied by this for the search's last stage,
    repairs: int = 4  # and again in up to this many more, while every finalist breaks the bound.
    repair_share: float = 0.12  # Of the runs, for each of those.
    finalists: int = 4  # Timings from the end of the search, which are compared
    draws: int = 4  # on this many fresh draws of the drivers.
    sumo_finalists: int = 2
    least_gain: float = 0.02  # A smaller share of the delay is no clear gain.
    # Seeds on which a gain is checked again if it could be chance, as when one run locks up. They
    # halve the standard error.
    deciding_seeds: int = 16
    routing_iterations: int = 12  # Between the two halves of the search, where there are trips.


PARAMETERS = Parameters()
