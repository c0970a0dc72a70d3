"""Before and after a retiming, in the plain figures that the summary and the report show."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from signalcab.comparison import ChangedLight, ChangedStreet, Comparison, Cycle, Figures
from signalcab.sumo.assignment.loading import edge_loads, enter_run, entry_waits, new_link_costs
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.retiming.corridor import busiest_corridor
from signalcab.sumo.retiming.solve import Retimed
from signalcab.sumo.routing.atlas import centre_line
from signalcab.sumo.routing.graph import Graphs
from signalcab.sumo.simulation.fleet import Fleet
from signalcab.sumo.simulation.results import Results


def compared(retimed: Retimed, fleet: Fleet, graphs: Graphs, new_graphs: Graphs) -> Comparison:
    roads = graphs.roads
    before, old_delays, old_counts = _measured(retimed.before, fleet, graphs)
    after, new_delays, new_counts = _measured(retimed.after, fleet, new_graphs)

    def change(edges: Sequence[int]) -> float:
        """In the delay of a vehicle at the end of those edges."""
        old, new = (
            sum(delays[e] for e in edges) / (sum(counts[e] for e in edges) or 1)
            for delays, counts in ((old_delays, old_counts), (new_delays, new_counts))
        )
        return new - old

    approaches: dict[Program, dict[int, None]] = {}
    for way in roads.connections:
        if way.signal and way.signal.program.light in retimed.programs:
            approaches.setdefault(way.signal.program, {})[way.source] = None
    lights = [
        ChangedLight(
            program.light,
            " and ".join(roads.street_names(roads.edges[edges[0]].end)),
            centre_line(roads.edges[edges[0]], roads)[-1],
            round(sum(new_counts[edge] for edge in edges)),
            change(edges),
            _cycle(program),
            _cycle(retimed.programs[program.light]),
        )
        for program, own in approaches.items()
        for edges in [[*own]]
    ]
    streets = [
        ChangedStreet(
            edge.name or edge.id, centre_line(edge, roads), round(new_counts[k]), change([k])
        )
        for k, edge in enumerate(roads.edges)
    ]
    runs = (retimed.before[0], roads), (retimed.after[0], new_graphs.roads)
    return Comparison(
        before,
        after,
        retimed.refusal,
        sorted(lights, key=lambda light: light.change * light.vehicles),
        streets,
        busiest_corridor(runs, fleet),
        roads.keeps_left,
    )


def _measured(
    runs: Sequence[Results], fleet: Fleet, graphs: Graphs
) -> tuple[Figures, list[float], list[float]]:
    """With each edge's seconds of delay and its vehicles, as means over the runs."""
    roads, count = graphs.roads, len(fleet.departs)
    delays, counts = [0.0] * len(roads.edges), [0.0] * len(roads.edges)
    for results in runs:
        costs = new_link_costs(roads, [], "system")
        enter_run(costs, results, fleet, graphs.__getitem__)
        for load in edge_loads(costs, entry_waits(results, fleet), results.teleports):
            delays[load.edge] += load.delay / len(runs)
            counts[load.edge] += load.vehicles / len(runs)
    figures = Figures(
        fmean(results.mean_trip(fleet) for results in runs),
        sum(delays) / count,
        fmean(sum(results.halts) / count for results in runs),
    )
    return figures, delays, counts


def _cycle(program: Program) -> Cycle:
    phases = [(phase.duration / TICKS_PER_SECOND, phase.state) for phase in program.phases]
    return Cycle(program.offset / TICKS_PER_SECOND, phases)
