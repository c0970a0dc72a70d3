"""Every constant of the assignment, with its unit and its reason."""

from __future__ import annotations

from typing import NamedTuple

from signalcab.sumo.model.convergence import CONVERGED_GAP


class Parameters(NamedTuple):
    period: int = 450  # s for which a delay is taken to hold: five cycles of a usual light.
    most_slots: int = 2_000_000  # Periods times turns, of 56 bytes each,
    slots_per_vehicle: int = 100  # and for each vehicle, as more would stay empty.
    memory: float = 0.75  # What is left of an observed delay after each iteration.
    user_memory: float = 0.3  # An equilibrium is of the present delays, not of past ones.
    prior: float = 3.0  # A wider mean counts as this many observations: one in each iteration.
    first_flow: float = 180  # Vehicles an hour until flows are known: a tenth of a lane's capacity.

    # A lock-up's size is chance, so one vehicle's delay counts up to sumo's time to teleport,
    longest_delay: int = 300  # in s,
    most_held: float = 5.0  # and as causing that many such delays at most.
    # For a system optimum, drivers keep that many times their headway, so that the routes leave
    # some capacity spare. Signals are likewise designed for up to 95% of theirs.
    reserve: float = 1.05

    # A vehicle that waits to be let into a stream may stand across another. That is too rare to be
    # measured at each turn, so it is charged as a penalty.
    u_turn_blocking: float = 20  # s: half of a green in netconvert's cycle of 90 s.
    minor_road_blocking: float = 15  # s: less, as it need not swing round.
    tight_blocking: float = 45  # s: a whole green is lost if it blocks a junction too, as it does
    tight_metres: float = 25  # within three queued cars of a light,
    stub_metres: float = 15  # or in a U-turn less than two cars past a crossing.

    # The search overrates its bound, which gives up a little to look at far less.
    least_weighted_edges: int = 2000  # On fewer, a search is quick even if it looks at them all.
    waits_left: float = 0.5  # Of the mean waits ahead, as knowing the phases avoids about half.
    waits_if_blind: float = 1.2  # First routes are mostly replaced, so any of equal ones will do.
    most_links: float = 6e8  # Looked at in routing every vehicle once: two minutes of one core.

    trip_noise: float = 0.2  # How much one trip's time varies between runs, as a share of it.
    least_gain: float = 0.01  # The share of its cost that a vehicle must save to change its route.
    loop_gain: int = 120  # s that passing a junction twice must save: the longest usual cycle.

    starts_blind: bool = True  # First routes that all aimed at the same greens would jam.
    first_share: float = 0.5  # Of the vehicles, those offered a new route in the first iteration,
    least_share: float = 0.1  # and in late ones. In between it falls as in successive averages.
    least_sample: int = 200  # Vehicles from which the relative gap is estimated.
    setback: float = 0.25  # An iteration this much worse than the best is undone,
    caution: float = 0.7  # and later ones move that many times as many vehicles.
    swinging_iterations: int = 20  # After these, a step moves under 7% of the vehicles.

    converged_gap: float = CONVERGED_GAP
    clear_gain: float = 0.005  # A smaller share of the mean trip is not worth more iterations.
    patience: int = 4  # Iterations without a clear gain after which there are no more, and as many
    gap_patience: float = 0.01  # again for each relative gap of this size.
    most_iterations: int = 36
    most_driving: float = 1e9  # s of all vehicles in all iterations: some minutes of work.
    # With at most this share of all time in queues, vehicles hardly bear on each other's routes.
    light_queues: float = 0.1
    # Of all vehicles in all iterations there: further ones would gain a percent for seconds each.
    most_light_driving: float = 1e8

    # With more trips times edges, every iteration takes seconds.
    large_demand: float = 2e7
    keeps_last_move: bool = True  # It is untried, but probably a gain.

    finalists: int = 2  # Sets of routes that are compared at the end, on the same drivers.
    enough_trips: int = 10_000  # In all draws of routes that have no rival: a mean within 0.2%.
    most_edges: int = 8_000_000  # Edges of all routes in all those runs, which are kept in memory.
    sumo_candidates: int = 3  # Likewise in sumo, where a run takes fifty times as long.
    sumo_draws: int = 2
    corrected_iterations: int = 4  # Between two candidates for sumo.

    def for_demand(self, trips: int, edges: int) -> Parameters:
        """For a system optimum. A large demand's first routes aim at the greens, which makes them
        good enough to keep if traffic is light."""
        if trips * edges <= self.large_demand:
            return self
        return self._replace(starts_blind=False, most_light_driving=0, keeps_last_move=False)


PARAMETERS = Parameters()
