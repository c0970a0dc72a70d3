"""What goes wrong with a demand's elements, and what the user is told of them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, runtime_checkable

from signalcab.errors import InputError, locate
from signalcab.sumo.formats.vehicle_types import unmodelled
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.model.settings import Listener
from signalcab.sumo.model.trips import Vehicle

Rejected = tuple[str | None, InputError]  # An element's id, and why it was left out.


@runtime_checkable
class _HasElement(Protocol):
    element: Element


class Faults:
    """A fault raises `InputError`, or with `ignore_errors` is a warning and is left out."""

    def __init__(
        self, listener: Listener, ignore_errors: bool, rejected: Iterable[Rejected] = ()
    ) -> None:
        self.ignore_errors = ignore_errors
        self.rejected = [*rejected]
        self.unmodelled: set[str] = set()  # What is asked of sumo that our simulation ignores.
        self._listener = listener
        self._noted: set[str] = set()

    def attempt(self, read: Callable[[Element], None], element: Element) -> None:
        try:
            read(element)
        except InputError as error:
            self.leave_out(element, error)

    def leave_out(self, element: Element, error: InputError) -> None:
        blamed = element.blame(error)
        if not self.ignore_errors:
            raise blamed from None
        self.rejected.append((element.attributes.get("id"), blamed))
        self._listener.warn(f"{blamed}; left out")

    def leaving_out(self, vehicles: Sequence[Vehicle]) -> Callable[[int, InputError], None]:
        """What takes a vehicle's error. A flow is named once, however many of its vehicles fail."""
        failed: set[object] = set()

        def leave_out(index: int, error: InputError) -> None:
            source = vehicles[index].source
            if isinstance(source, _HasElement) and source not in failed:
                failed.add(source)
                self.leave_out(source.element, error)

        return leave_out

    def note_unmodelled(self, element: Element) -> None:
        for name in unmodelled(element):
            self.unmodelled.add(name)
            self.note(element, f"{name} is passed on to sumo, but our times do not allow for it")

    def note_for_routes(self, element: Element, message: str) -> None:
        if self._listener.writes_routes:
            self.note(element, message)

    def note(self, element: Element, message: str) -> None:
        """Each kind of note is given once, at its first place."""
        if message not in self._noted:
            self._noted.add(message)
            self._listener.note(locate(message, element.file, element.line))
