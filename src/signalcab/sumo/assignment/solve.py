"""The iterations of routing: drive everyone, learn the delays, and send a share of them anew."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from math import inf, sqrt
from operator import sub
from random import Random

from signalcab.errors import InputError
from signalcab.sumo.assignment.heuristic_weight import extra_weight, usual_weight
from signalcab.sumo.assignment.loading import edge_loads, new_link_costs
from signalcab.sumo.assignment.runs import Runs
from signalcab.sumo.assignment.timetables import loners, timed_trips
from signalcab.sumo.model.loads import EdgeLoad
from signalcab.sumo.model.loops import without_loops
from signalcab.sumo.model.settings import TICKS_PER_SECOND, Options, Report
from signalcab.sumo.model.trips import Path, RoutedTrip, Vehicle
from signalcab.sumo.model.vehicle_types import Profile
from signalcab.sumo.routing.alone import route_alone
from signalcab.sumo.routing.batches import route_each
from signalcab.sumo.routing.graph import Graph, Graphs, Outlook
from signalcab.sumo.routing.legs import find_route
from signalcab.sumo.simulation.step import Simulation

_MOST_ITERATIONS = 36
_MOST_DRIVING = 1e9 * TICKS_PER_SECOND  # For all vehicles in all iterations: some minutes of work.
_ITERATIONS_IF_ALL_QUEUE = 110  # Rounds can only shorten queues, so few queues get few iterations.
_PATIENCE = 6  # Rounds without a clear gain, after which there are no more.
_LEAST_SHARE = 0.1
_TRIP_NOISE = 0.2  # How much one trip's time varies between runs, as a share of it.
_SETBACK = 0.1  # A round this much worse than the best is undone,
_CAUTION = 0.7  # and later ones move that many times as many vehicles.
_BLIND = 1000.0  # A spread at which every light costs its mean wait.


class Assignment:
    """`vehicles` are in order of departure."""

    def __init__(
        self, graphs: Graphs, vehicles: Sequence[Vehicle], options: Options, report: Report
    ) -> None:
        self._graphs = graphs
        self._graph = cache(graphs.__getitem__)  # Every round needs them all.
        self._vehicles = vehicles
        self._options = options
        self._report = report
        self._costs = new_link_costs(graphs.roads, vehicles)
        self._entry_delays: Sequence[int] = [0] * len(vehicles)

    def run(
        self, on_error: Callable[[int, InputError], None]
    ) -> tuple[dict[int, RoutedTrip], list[EdgeLoad]]:
        """The trips by their places in `vehicles`. `on_error` gets each one that has no route."""
        first = self._first_routes(on_error)
        indices = sorted(first)
        self._vehicles = vehicles = [self._vehicles[k] for k in indices]
        runs = Runs(self._graphs.roads, vehicles, [first[k].path for k in indices], self._report)
        exact = set()
        alone = loners(vehicles, [first[k].arrive for k in indices])
        del first  # Those that are replaced would stay in memory.
        for index, found in route_alone(self._graphs, vehicles, alone, self._options):
            if not isinstance(found, InputError):
                runs.take(index, found.path)
                exact.add(index)
        movable = [
            k for k, vehicle in enumerate(vehicles) if not vehicle.trip.given and k not in exact
        ]
        run = self._improved(runs, movable) if movable else runs.drive(0, "Timing")
        runs.enter(run, self._costs, self._graph)
        waits = zip(
            (path.edges[0] for path in runs.paths),
            map(sub, run.recorder.enters, runs.fleet.departs),
            strict=True,
        )
        timed = timed_trips(self._graphs, runs, run, exact)
        return dict(zip(indices, timed, strict=True)), edge_loads(
            self._costs, waits, run.recorder.teleports
        )

    def _first_routes(self, on_error: Callable[[int, InputError], None]) -> dict[int, RoutedTrip]:
        """Blind to the lights' phases: routes that all aim at the same greens would jam."""
        vehicles = self._vehicles
        first = {
            k: RoutedTrip(v.trip.given, v.depart) for k, v in enumerate(vehicles) if v.trip.given
        }
        wanted = [k for k in range(len(vehicles)) if k not in first]
        for index, found in self._route(wanted, "Routing", is_blind=True):
            if isinstance(found, InputError):
                on_error(index, found)
            else:
                first[index] = found
        return first

    def _improved(self, runs: Runs, movable: list[int]) -> Simulation:
        """Leaves the best paths found in `runs`, and returns their run with the mean drivers."""
        random, departs = Random(self._options.seed), sum(runs.fleet.departs)
        noise = _TRIP_NOISE / sqrt(len(runs.paths))
        best, least, last_gain, boldness, most_queued = runs.paths[:], inf, 0, 1.0, 0.0
        for number in range(1, _MOST_ITERATIONS):
            run = runs.drive(1 + random.getrandbits(30), f"Iteration {number}")
            total = sum(run.recorder.arrives) - departs
            if total < least * (1 - noise / 2):
                last_gain = number
            # Among iterations that chance alone could tell apart, the later knows more.
            if total < least * (1 + noise):
                best, least = runs.paths[:], min(total, least)
            if number == last_gain + _PATIENCE:
                runs.go_back(best)
                break
            runs.enter(run, self._costs, self._graph)
            self._costs.settle()
            entry_delays, hindered = (
                array("q", map(sub, run.recorder.enters, runs.fleet.departs)),
                run.recorder.hindered,
            )
            del run  # Two at once would double the memory.
            if total > least * (1 + noise + _SETBACK):
                runs.go_back(best)
                boldness *= _CAUTION
            else:
                self._entry_delays = entry_delays
            queued = (sum(self._costs.edge_ticks[2::3]) + sum(entry_delays)) / (total or 1)
            most_queued = max(most_queued, queued)
            iterations = min(
                _ITERATIONS_IF_ALL_QUEUE * most_queued, _MOST_DRIVING / (total or 1) - 1
            )
            # The method of successive averages. The emptier the roads, the more can move at first.
            share = boldness * max(
                1.5 / (number + 2), _LEAST_SHARE, (1 - 5 * queued) * (number == 1)
            )
            moving = [
                k for k in movable if random.random() < share or (number == 1 and not hindered[k])
            ]
            for index, found in self._route(moving, f"Iteration {number + 1}"):
                if not isinstance(found, InputError):
                    runs.take(index, found.path)
            if number + 1 > iterations:
                break
        return self._checked(runs, best, least * (1 + noise) + departs)

    def _checked(self, runs: Runs, best: list[Path], latest: float) -> Simulation:
        """The last move is still untried. It is undone if the arrivals add up to over `latest`."""
        run = runs.drive(0, "Timing")
        if sum(run.recorder.arrives) > latest and runs.paths != best:
            runs.go_back(best)
            del run
            run = runs.drive(0, "Timing")
        return run

    def _route(
        self, indices: list[int], stage: str, is_blind: bool = False
    ) -> Iterator[tuple[int, RoutedTrip | InputError]]:
        vehicles = self._vehicles

        def profile_of(index: int) -> Profile:
            return vehicles[index].trip.kind.traffic_profile

        def route(graph: Graph, index: int, extra: float, tally: list[int] | None) -> RoutedTrip:
            vehicle = vehicles[index]
            kind = vehicle.trip.kind
            if self._entry_delays[index] >= TICKS_PER_SECOND:
                vehicle = vehicle._replace(depart=vehicle.depart + self._entry_delays[index])
            # An even spread with the drivers' standard deviation reaches this far either way.
            spread = _BLIND if is_blind else sqrt(3) * kind.speed_deviation / kind.speed_factor
            heuristic_weight = usual_weight(graph, is_blind) + extra
            outlook = Outlook(self._costs.delays, spread, heuristic_weight, tally)
            found = find_route(self._graphs, graph, vehicle, outlook)
            if self._options.remove_loops:
                return found._replace(path=without_loops(found.path, vehicle.trip, graph.roads))
            return found

        def effort(index: int, extra: float) -> int:
            tally: list[int] = []
            with suppress(InputError):
                route(self._graph(profile_of(index)), index, extra, tally)
            return sum(tally)

        extra = extra_weight(indices, len(vehicles), len(self._graphs.roads.edges), effort)
        return route_each(
            indices,
            profile_of,
            self._graph,
            lambda graph, index: route(graph, index, extra, None),
            self._options.threads,
            lambda done: self._report(stage, done, len(indices)),
        )
