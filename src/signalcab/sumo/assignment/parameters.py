"""Every constant of the assignment, with its unit and its reason."""

from typing import NamedTuple


class Parameters(NamedTuple):
    period: int = 450  # s for which a delay is taken to hold: five cycles of a usual light.
    memory: float = 0.75  # What is left of an observed delay after each iteration.
    user_memory: float = 0.3  # An equilibrium is of the present delays, not of past ones.
    prior: float = 3.0  # A wider mean counts as this many observations: one in each iteration.
    first_flow: float = 180  # Vehicles an hour until flows are known: a tenth of a lane's capacity.

    # A lock-up's size is chance, so one vehicle's delay counts up to sumo's time to teleport,
    longest_delay: int = 300  # in s,
    most_held: float = 5.0  # and as causing that many such delays at most.
    # For a system optimum, drivers keep that many times their headway, so that the routes leave
    # some capacity spare. Signals are likewise designed for 90 to 95% of theirs.
    reserve: float = 1.1

    trip_noise: float = 0.2  # How much one trip's time varies between runs, as a share of it.
    least_gain: float = 0.01  # The share of its cost that a vehicle must save to change its route.
    loop_gain: int = 120  # s that passing a junction twice must save: the longest usual cycle.

    first_share: float = 0.5  # Of the vehicles, those offered a new route in the first iteration,
    least_share: float = 0.1  # and in late ones. In between it falls as in successive averages.
    least_sample: int = 200  # Vehicles from which the relative gap is estimated.
    setback: float = 0.25  # An iteration this much worse than the best is undone,
    caution: float = 0.7  # and later ones move that many times as many vehicles.
    clear_gain: float = 0.005  # A smaller share of the mean trip is not worth more iterations.
    patience: int = 4  # Iterations without a clear gain after which there are no more, and as many
    gap_patience: float = 0.01  # again for each relative gap of this size.
    swinging_iterations: int = 20  # After these, a step moves under 7% of the vehicles.
    most_iterations: int = 36
    most_driving: float = 1e9  # s of all vehicles in all iterations: some minutes of work.
    # With more s of all vehicles, an iteration takes seconds. If queues are light too, chance hides
    # nothing, so the first iteration without a clear gain is the last and needs no rival.
    costly_driving: float = 5e6
    # With more vehicles times edges, every iteration takes minutes. Such a demand is routed once,
    # aiming at the greens, and is iterated only if more than the given share of time is in queues.
    huge_demand: float = 1e9
    light_queues: float = 0.1
    converged_gap: float = 0.05  # With a larger relative gap, the summary says so.

    finalists: int = 2  # Sets of routes that are compared at the end,
    draws: int = 4  # each on the same draws of the drivers.
    enough_trips: int = 20_000  # In all draws of routes that have no rival: a mean within 0.2%.
    most_edges: int = 8_000_000  # Edges of all routes in all those runs, which are kept in memory.
    sumo_candidates: int = 3  # Likewise in sumo, where a run takes fifty times as long.
    sumo_draws: int = 2
    corrected_iterations: int = 4  # Between two candidates for sumo.


PARAMETERS = Parameters()
