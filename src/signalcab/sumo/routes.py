"""Routes a whole demand and writes it for sumo."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from time import perf_counter

from signalcab.errors import InputError
from signalcab.files import write_whole
from signalcab.sumo.formats.demand import Demand, Departure
from signalcab.sumo.formats.values import format_ticks
from signalcab.sumo.formats.xmlstream import Element, Progress
from signalcab.sumo.model.trips import Trip
from signalcab.sumo.model.vehicles import Profile
from signalcab.sumo.routing.driving import drive, passages
from signalcab.sumo.routing.graph import Graph, Graphs

_BATCH = 50_000  # Departures whose routes are held in memory at once.
_TASK = 50  # Trips that a thread takes at a time.
_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\n": "&#10;",
        "\r": "&#13;",
        "\t": "&#9;",
    }
)

_Outcome = tuple[str, int] | InputError  # A vehicle's XML and its travel time, or why not.


@dataclass
class Tally:
    routed: int = 0
    copied: int = 0
    travel_ticks: int = 0
    routing_seconds: float = 0


def write_routes(
    graphs: Graphs,
    demand: Demand,
    path: str,
    exit_times: bool,
    threads: int,
    on_error: Callable[[InputError], None],
    progress: Progress | None = None,
) -> Tally:
    """The file is the same for any number of threads. A name that ends in .gz is packed."""
    tally = Tally()

    def batches() -> Iterator[str]:
        root = _opening(Element("routes", demand.namespaces))
        yield f'<?xml version="1.0" encoding="UTF-8"?>\n{root}>\n'
        yield "".join(map(_xml, demand.definitions))
        total = len(demand.departures)
        for first in range(0, total, _BATCH):
            batch = demand.departures[first : first + _BATCH]
            texts = [_xml(d.element) if d.trip is None else "" for d in batch]
            tally.copied += sum(map(bool, texts))
            outcomes = _outcomes(graphs, batch, exit_times, threads, tally)
            for done, (index, outcome) in enumerate(outcomes):
                if isinstance(outcome, InputError):
                    on_error(batch[index].element.blame(outcome))
                else:
                    texts[index], travel_ticks = outcome
                    tally.routed += 1
                    tally.travel_ticks += travel_ticks
                if progress:
                    progress(first + done, total)
            yield "".join(texts)
        yield "</routes>\n"

    chunks = (text.encode() for text in batches())
    write_whole(path, _packed(chunks) if path.endswith(".gz") else chunks)
    return tally


def _outcomes(
    graphs: Graphs, batch: list[Departure], exit_times: bool, threads: int, tally: Tally
) -> Iterator[tuple[int, _Outcome]]:
    """Profile by profile, so that each graph is built once however the types alternate."""
    groups: defaultdict[Profile, list[tuple[int, Element, Trip]]] = defaultdict(list)
    for index, (_, element, trip) in enumerate(batch):
        if trip:
            groups[trip.profile].append((index, element, trip))

    def run_task(graph: Graph, task: list[tuple[int, Element, Trip]]) -> list[tuple[int, _Outcome]]:
        return [(index, _route(graph, element, trip, exit_times)) for index, element, trip in task]

    pool = ThreadPoolExecutor(threads)
    try:
        for profile, trips in groups.items():
            run = partial(run_task, graphs[profile])
            started = perf_counter()
            tasks = (trips[first : first + _TASK] for first in range(0, len(trips), _TASK))
            for results in pool.map(run, tasks) if threads > 1 else map(run, tasks):
                yield from results
            tally.routing_seconds += perf_counter() - started
    finally:
        pool.shutdown(cancel_futures=True)


def _route(graph: Graph, element: Element, trip: Trip, exit_times: bool) -> _Outcome:
    try:
        runs = drive(graph, trip)
    except InputError as error:
        return error
    all_edges, edges = graph.roads.edges, [trip.start.edge]
    for run in runs:
        edges += run.edges[1:]
    travel_ticks = runs[-1].arrive - trip.depart
    route = {
        "edges": " ".join([all_edges[k].id for k in edges]),
        "cost": format_ticks(travel_ticks),
    }
    if exit_times:
        leaves = [passage.leave for run in runs for _, passage in passages(graph, run)]
        route["exitTimes"] = " ".join(map(format_ticks, [*leaves, runs[-1].arrive]))
    kept = {name: value for name, value in element.attributes.items() if name not in ("from", "to")}
    vehicle = Element("vehicle", kept, children=[Element("route", route), *element.children])
    return _xml(vehicle), travel_ticks


def _opening(element: Element) -> str:
    pairs = (f' {name}="{value.translate(_ESCAPES)}"' for name, value in element.attributes.items())
    return f"<{element.tag}{''.join(pairs)}"


def _xml(element: Element, indent: str = "    ") -> str:
    if not element.children:
        return f"{indent}{_opening(element)}/>\n"
    inside = "".join(_xml(child, indent + "    ") for child in element.children)
    return f"{indent}{_opening(element)}>\n{inside}{indent}</{element.tag}>\n"


def _packed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=zlib.MAX_WBITS | 16)  # The gzip container.
    yield from map(packer.compress, chunks)
    yield packer.flush()
