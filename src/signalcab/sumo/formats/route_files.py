"""Reads route files, and sorts their elements into definitions and travellers."""

from collections.abc import Iterable
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.sumo.formats import flows
from signalcab.sumo.formats.additional import DEFINITION_TAGS, PERSON_TAGS, VEHICLE_TAGS
from signalcab.sumo.formats.definitions import Definitions
from signalcab.sumo.formats.faults import Faults, Rejected
from signalcab.sumo.formats.places import Places
from signalcab.sumo.formats.scenery import Scenery
from signalcab.sumo.formats.xmlstream import Attributes, Element, OnBytesRead, read_with_includes
from signalcab.sumo.model.settings import MAX_VEHICLES


class RouteFiles(NamedTuple):
    """What the files hold, before any option or seed has a say."""

    paths: tuple[str, ...]
    namespaces: Attributes
    definitions: list[Element]  # Types, named routes and whatever else is only copied.
    known: Definitions
    travellers: list[Element]  # Vehicles, persons and their flows, in file order.
    # Those of the additional files. sumo loads them itself, so they are no part of the output.
    background: list[Element]
    rejected: list[Rejected]
    unmodelled: frozenset[str]


def read_route_files(
    scenery: Scenery,
    places: Places,
    paths: Iterable[str],
    faults: Faults,
    progress: OnBytesRead | None = None,
    before: RouteFiles | None = None,
) -> RouteFiles:
    """The elements of `before` come first, as if their files were read again."""
    sorter, paths = _Sorter(places, faults), (*paths,)
    for element in scenery.demand:
        faults.attempt(sorter.sort, element)
    background = sorter.travellers
    sorter.travellers, sorter.definitions = [], []
    if before:
        sorter.namespaces |= before.namespaces
        for element in (*before.definitions, *before.travellers):
            faults.attempt(sorter.sort, element)
    for path in paths:
        read_with_includes(path, sorter.read_root, sorter.sort, progress)
    return RouteFiles(
        (*(before.paths if before else ()), *paths),
        sorter.namespaces,
        sorter.definitions,
        sorter.known,
        sorter.travellers,
        background,
        faults.rejected[:],
        frozenset(faults.unmodelled),
    )


class _Sorter:
    def __init__(self, places: Places, faults: Faults) -> None:
        self.namespaces: Attributes = {}
        self.definitions: list[Element] = []
        self.travellers: list[Element] = []
        self.known = Definitions(places.roads)
        self._places, self._faults = places, faults

    def read_root(self, root: Element) -> None:
        if root.tag == "net":
            message = f"expected <routes> as the root, found <{root.tag}>"
            raise InputError(message, root.file, root.line)
        self.namespaces |= {k: v for k, v in root.attributes.items() if k.startswith("xmlns:")}

    def sort(self, element: Element) -> None:
        if len(self.travellers) + len(self.definitions) > MAX_VEHICLES:
            raise InputError(f"expected at most {MAX_VEHICLES} elements, found more")
        if element.tag in VEHICLE_TAGS or element.tag in PERSON_TAGS:
            self.travellers.append(element)
        elif element.tag == "interval":
            element.each_child(lambda child: self.sort(flows.within(element, child)))
        elif element.tag in DEFINITION_TAGS:
            try:
                self._define(element)
            except InputError as error:
                if not self._faults.ignore_errors:
                    raise
                self._faults.leave_out(element, error)
        elif element.holds((*VEHICLE_TAGS, *PERSON_TAGS, *DEFINITION_TAGS)):
            element.each_child(self.sort)  # sumo looks through any wrapper.
        else:
            self._faults.note(element, f"<{element.tag}> is not interpreted, only copied")
            self.definitions.append(element)

    def _define(self, element: Element) -> None:
        self.known.add(element)
        self._faults.note_unmodelled(element)
        if element.tag == "route":
            self._places.stops(element.find_all("stop"), "ignoring", lambda _: None)
        self.definitions.append(element)
