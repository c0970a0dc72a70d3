"""Writes routed vehicles, and all that passes through, in an order that sumo accepts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from operator import itemgetter
from typing import cast

from signalcab.errors import InputError
from signalcab.sumo.formats import flows
from signalcab.sumo.formats.demand import Demand, Entry
from signalcab.sumo.formats.faults import Faults
from signalcab.sumo.formats.persons import first_lines
from signalcab.sumo.formats.route_files import RouteFiles
from signalcab.sumo.formats.values import format_ticks
from signalcab.sumo.formats.xmlstream import Attributes, Element, parsed
from signalcab.sumo.formats.xmltext import escaped, opening, write_document, xml
from signalcab.sumo.model.settings import Options
from signalcab.sumo.model.shapes import point_at
from signalcab.sumo.model.trips import Place, RoutedTrip, Vehicle

_ENDS = {
    "route",
    *(end + kind for end in ("from", "to") for kind in ("", "Junction", "XY", "LonLat")),
    *("viaJunctions", "viaXY", "viaLonLat"),
}
_BATCH = 5000

# When it is written, its entry, and the vehicle if the entry is not written whole.
_Item = tuple[int, Entry, int | None]


class RoutesWriter:
    """`routed` has a value for each of the demand's vehicles; None for one that is left out."""

    def __init__(
        self, demand: Demand, routed: Sequence[RoutedTrip | None], options: Options, faults: Faults
    ) -> None:
        self._demand = demand
        self._routed = routed
        self._options = options
        self._edges = demand.places.roads.edges
        self._edge_ids = [escaped(edge.id) for edge in self._edges]
        self._items = sorted(_departing(demand, routed, options, faults), key=itemgetter(0))

    def write(self, path: str) -> None:
        options, definitions = self._options, self._demand.files.definitions
        types = [element for element in definitions if element.tag.startswith("vType")]
        if options.vtype_output:
            write_document(options.vtype_output, Element("routes", {}), map(xml, types))
            definitions = [
                element for element in definitions if not element.tag.startswith("vType")
            ]
        root = Element("routes", self._demand.files.namespaces)
        if options.alternatives_output:
            write_document(options.alternatives_output, root, self._texts(definitions, True))
        write_document(path, root, self._texts(definitions, False))

    def as_read(self) -> RouteFiles:
        """What reading the written file would give, before its elements are sorted."""
        files = self._demand.files
        return files._replace(travellers=parsed(self._texts([], False), "the new routes"))

    def _texts(self, definitions: list[Element], as_alternatives: bool) -> Iterator[str]:
        yield "".join(map(xml, definitions))
        items = iter(self._items)
        while batch := list(islice(items, _BATCH)):
            yield "".join(self._batch_texts(batch, as_alternatives))

    def _batch_texts(self, batch: list[_Item], as_alternatives: bool) -> Iterator[str]:
        """A flow's vehicles with one path and one duration differ only in their ids and times."""
        vehicles, routed = self._demand.vehicles, cast(Sequence[RoutedTrip], self._routed)
        tails: dict[tuple[int, int, int], str] = {}
        may_share = not (self._options.write_trips or self._options.exit_times)
        for _, entry, index in batch:
            element = entry.element
            if index is None or element.tag != "flow" or element.children or not may_share:
                yield self._text(entry, index, as_alternatives)
                continue
            name, depart, trip, _, _ = vehicles[index]
            path, arrive, _ = routed[index]
            head = f'    <vehicle id="{name}" depart="{format_ticks(depart)}"'
            if not (tail := tails.get(key := (id(trip), id(path), arrive - depart))):
                tail = tails[key] = self._text(entry, index, as_alternatives).removeprefix(head)
            yield head + tail

    def _text(self, entry: Entry, index: int | None, as_alternatives: bool) -> str:
        if entry.is_copied:
            return xml(entry.element)
        if index is None:
            return xml(self._flow(entry))
        vehicle, routed = self._demand.vehicles[index], cast(RoutedTrip, self._routed[index])
        source = cast(Entry, vehicle.source)
        element, children = source.element, source.element.children
        if element.tag == "flow" and children:
            children = [flows.delayed(child, vehicle.lateness) for child in children]
        if self._options.write_trips:
            attributes = self._own(source, vehicle) | self._trip_ends(vehicle, routed, element)
            return xml(Element("trip", attributes, children=children))
        route = self._route(vehicle, routed, source, as_alternatives)
        if as_alternatives:
            route = f'<routeDistribution last="0">{route}</routeDistribution>'
        inside = "".join([xml(child, " " * 8) for child in children])
        start = opening("vehicle", self._own(source, vehicle))
        return f"    {start}>\n        {route}\n{inside}    </vehicle>\n"

    def _own(self, source: Entry, vehicle: Vehicle) -> Attributes:
        element = source.element
        kept = {name: value for name, value in element.attributes.items() if name not in _ENDS}
        if element.tag == "flow":
            own = {"id": vehicle.id, "depart": format_ticks(vehicle.depart)}
            kept = own | {k: v for k, v in kept.items() if k not in (*flows.TIMING, *own)}
        elif kept["id"] != vehicle.id:  # A copy that --scale made.
            kept["id"] = vehicle.id
        if kept["depart"] == "now":
            kept["depart"] = format_ticks(vehicle.depart)
        return kept

    def _route(
        self, vehicle: Vehicle, routed: RoutedTrip, source: Entry, is_alternative: bool
    ) -> str:
        ids, edges = self._edge_ids, routed.path.edges
        more = ' probability="1"' if is_alternative else ""
        if source.route_colour:
            more += f' color="{escaped(source.route_colour)}"'
        if self._options.exit_times and routed.timetable:
            times = [*routed.timetable.leaves[:-1], routed.arrive]
            more += f' exitTimes="{" ".join(map(format_ticks, times))}"'
        if self._options.route_length:
            more += f' routeLength="{sum(self._edges[edge].length for edge in edges):.2f}"'
        cost = format_ticks(routed.arrive - vehicle.depart)
        return f'<route edges="{" ".join([ids[edge] for edge in edges])}" cost="{cost}"{more}/>'

    def _flow(self, entry: Entry) -> Element:
        """Its vehicles' routes become a distribution, from which sumo draws."""
        vehicles = self._demand.vehicles
        routed = {k: found for k in entry.vehicles if (found := self._routed[k])}
        first = min(routed)
        source = cast(Entry, vehicles[first].source)
        element, colour = (
            source.element,
            {"color": source.route_colour} if source.route_colour else {},
        )
        attributes = {k: v for k, v in entry.element.attributes.items() if k not in _ENDS}
        if len({vehicles[k].trip.kind.vehicle_class for k in routed}) > 1:
            # sumo would draw type and route apart, and might send one class down another's lane.
            attributes["type"] = element.attributes["type"]
            routed = {k: found for k, found in routed.items() if vehicles[k].source is source}
        if self._options.write_trips:
            ends = self._trip_ends(vehicles[first], routed[first], element)
            return replace(element, attributes=attributes | ends)
        counts = Counter(
            " ".join(self._edges[e].id for e in found.path.edges) for found in routed.values()
        )
        routes = [
            Element("route", {"edges": edges, "probability": str(n), **colour})
            for edges, n in counts.items()
        ]
        child = routes[0] if len(routes) == 1 else Element("routeDistribution", {}, children=routes)
        return Element("flow", attributes, children=[child, *element.children])

    def _trip_ends(self, vehicle: Vehicle, routed: RoutedTrip, element: Element) -> Attributes:
        places, style = self._demand.places, self._options.write_trips
        first, last = routed.path.edges[0], routed.path.edges[-1]
        if style == "junctions":
            ends = {"fromJunction": self._edges[first].start, "toJunction": self._edges[last].end}
        elif style == "geo":
            ends = {}
            for name, edge in (("from", first), ("to", last)):
                # The middle, since at its ends an edge is no nearer than its neighbours.
                point = point_at(Place(edge, self._edges[edge].length / 2), places.roads)
                if places.roads.projection:
                    ends[f"{name}LonLat"] = "{:.7f},{:.7f}".format(
                        *places.projection.to_degrees(point)
                    )
                else:
                    ends[f"{name}XY"] = "{:.2f},{:.2f}".format(*point)
        else:
            ends = {"from": self._edges[first].id, "to": self._edges[last].id}
        if "viaJunctions" in element.attributes:
            ends["viaJunctions"] = element.attributes["viaJunctions"]
        elif vehicle.trip.via:
            ends["via"] = " ".join(self._edges[cast(int, edge)].id for edge in vehicle.trip.via)
        return ends


def _departing(
    demand: Demand, routed: Sequence[RoutedTrip | None], options: Options, faults: Faults
) -> Iterator[_Item]:
    """sumo reads only a little ahead of its clock, so what awaits an event must come first."""
    vehicles = demand.vehicles
    for entry in demand.entries:
        time = -1 if entry.is_awaited else entry.time
        members = [k for k in entry.vehicles if routed[k]]
        is_whole = entry.is_whole(options)
        if not is_whole:
            yield from [(time if time < 0 else vehicles[k].depart, entry, k) for k in members]
        elif members or entry.is_copied:
            yield time, entry, None
        for person in entry.aboard:
            [line] = first_lines(person.element)
            ridden = [k for k in members if vehicles[k].id == line] or members[:1]
            if is_whole and (members or entry.is_copied):
                yield time, person, None
            elif ridden and vehicles[ridden[0]].id == line:
                yield time if time < 0 else vehicles[ridden[0]].depart, person, None
            else:
                faults.leave_out(
                    person.element, InputError("the vehicle that it starts in is not written")
                )
