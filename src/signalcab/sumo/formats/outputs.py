"""Writes a run as sumo's own outputs. They hold only what was measured."""

from collections.abc import Iterator, Sequence

from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.formats.xmltext import escaped, write_document, xml
from signalcab.sumo.model.measures import ARRIVED, RUNNING, WAITING
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.runs import SeedRun, edge_rows, moments
from signalcab.sumo.model.settings import TICKS_PER_SECOND

_BATCH = 5000
_TRIPINFO = (
    '    <tripinfo id="%s" depart="%.2f" departLane="%s_%d" departPos="%.2f" departSpeed="%.2f" '
    'departDelay="%.2f" %s duration="%.2f" routeLength="%.2f" waitingTime="%.2f" '
    'waitingCount="%d" stopTime="%.2f" timeLoss="%.2f" vType="%s" speedFactor="%.2f"/>\n'
)
_ARRIVAL = 'arrival="%.2f" arrivalLane="%s_%d" arrivalPos="%.2f" arrivalSpeed="%.2f"'
_NO_ARRIVAL = 'arrival="-1.00" arrivalLane="" arrivalPos="-1.00" arrivalSpeed="-1.00"'
_STEP = (
    '    <step time="%.2f" inserted="%d" running="%d" waiting="%d" ended="%d" arrived="%d" '
    'halting="%d" stopped="%d" meanWaitingTime="%.2f" meanTravelTime="%.2f" meanSpeed="%.2f"/>\n'
)


def write_tripinfo(path: str, run: SeedRun, roads: Roads, with_unfinished: bool) -> None:
    """In order of arrival, as in sumo."""
    own, names = run.columns(), [escaped(edge.id) for edge in roads.edges]
    measures, fates = own.measures, (ARRIVED, RUNNING) if with_unfinished else (ARRIVED,)

    def line(k: int) -> str:
        enters, arrives = own.enters[k] / TICKS_PER_SECOND, own.arrives[k] / TICKS_PER_SECOND
        arrival = _NO_ARRIVAL
        if own.fates[k] == ARRIVED:
            arrival = _ARRIVAL % (
                arrives, names[own.last_edges[k]], measures.arrival_lanes[k],
                measures.arrival_positions[k], measures.arrival_speeds[k],
            )  # fmt: skip
        return _TRIPINFO % (
            escaped(own.ids[k]), enters, names[own.first_edges[k]], measures.depart_lanes[k],
            measures.depart_positions[k], measures.depart_speeds[k],
            enters - own.departs[k] / TICKS_PER_SECOND, arrival, arrives - enters,
            measures.route_lengths[k], measures.waiting_times[k], own.halts[k],
            own.stop_ticks[k] / TICKS_PER_SECOND, measures.time_losses[k], escaped(own.types[k]),
            own.speed_factors[k],
        )  # fmt: skip

    order = sorted(
        (k for k, fate in enumerate(own.fates) if fate in fates), key=own.arrives.__getitem__
    )
    batches = ("".join(map(line, order[k : k + _BATCH])) for k in range(0, len(order), _BATCH))
    write_document(path, Element("tripinfos", {}), batches)


def write_summary(path: str, run: SeedRun) -> None:
    steps = (
        _STEP % (step.time / TICKS_PER_SECOND, *step[1:]) for step in moments(run, run.step_length)
    )
    write_document(path, Element("summary", {}), steps)


def write_statistics(path: str, run: SeedRun) -> None:
    own = run.columns()
    measures, done = own.measures, [k for k, fate in enumerate(own.fates) if fate == ARRIVED]
    durations = [
        (end - start) / TICKS_PER_SECOND for start, end in zip(own.enters, own.arrives, strict=True)
    ]
    delays = [
        (start - due) / TICKS_PER_SECOND for due, start in zip(own.departs, own.enters, strict=True)
    ]
    never_departed = sum(delays[k] for k, fate in enumerate(own.fates) if fate == WAITING)

    def total(values: Sequence[float]) -> float:
        return float(sum(values[k] for k in done))

    totals = {
        "routeLength": total(measures.route_lengths),
        "speed": sum(measures.route_lengths[k] / (durations[k] or 1) for k in done),
        "duration": total(durations),
        "waitingTime": total(measures.waiting_times),
        "timeLoss": total(measures.time_losses),
        "departDelay": total(delays),
    }
    parts: dict[str, dict[str, float]] = {
        "vehicles": {
            "loaded": len(own.ids),
            "inserted": run.fates[RUNNING] + run.fates[ARRIVED],
            "running": run.fates[RUNNING],
            "waiting": run.fates[WAITING],
        },
        "teleports": {"total": run.teleports},
        "vehicleTripStatistics": {
            "count": len(done),
            **{name: value / (len(done) or 1) for name, value in totals.items()},
            "totalTravelTime": total(durations),
            "totalDepartDelay": total(delays) + never_departed,
        },
    }
    write_document(
        path, Element("statistics", {}), (xml(_element(*part)) for part in parts.items())
    )


def write_mean_data(path: str, run: SeedRun, roads: Roads) -> None:
    def edges() -> Iterator[Element]:
        for row in edge_rows(run, roads):
            figures: dict[str, float] = {"sampledSeconds": float(row.sampled_seconds)}
            if row.sampled_seconds:
                figures |= {
                    "traveltime": row.travel_time,
                    "density": row.density,
                    "waitingTime": row.waiting_time,
                    "timeLoss": row.time_loss,
                    "speed": row.speed,
                }
            figures |= {
                name: getattr(row, name) for name in ("departed", "arrived", "entered", "left")
            }
            yield Element("edge", {"id": row.id} | _element("", figures).attributes)

    interval = _element(
        "interval", {"begin": run.begin / TICKS_PER_SECOND, "end": run.end / TICKS_PER_SECOND}
    )
    interval.attributes["id"], interval.children = "DEFAULT_EDGEDATA", [*edges()]
    write_document(path, Element("meandata", {}), [xml(interval)])


def _element(tag: str, figures: dict[str, float]) -> Element:
    return Element(
        tag, {k: str(v) if isinstance(v, int) else f"{v:.2f}" for k, v in figures.items()}
    )
