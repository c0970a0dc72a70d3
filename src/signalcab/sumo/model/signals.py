"""Signal programs, and the effective green that each gives to one of its links."""

from dataclasses import dataclass, field
from typing import NamedTuple

from signalcab.errors import InputError, excerpt
from signalcab.sumo.formats import values
from signalcab.sumo.formats.xmlstream import Element
from signalcab.sumo.settings import MAX_PHASES, MAX_SECONDS, TICKS_PER_SECOND

_OPEN, _CLOSED = "GgsoO", "ryYu"
_OPENNESS = str.maketrans(_OPEN + _CLOSED, "1" * len(_OPEN) + "0" * len(_CLOSED))
_SHORTEST_GREEN = TICKS_PER_SECOND


class Phase(NamedTuple):
    duration: int
    shortest: int  # What an adaptive program gives it on empty streets.
    openness: str  # "1" or "0" for each link.
    following: int


class Schedule(NamedTuple):
    """Green during the half-open `windows`. From `steady` on they repeat every `cycle`.

    They are listed up to the first that ends after `steady + cycle`, so a search for the next
    green never wraps. With none left, the light stays red.
    """

    steady: int
    cycle: int
    windows: tuple[tuple[int, int], ...]


ALWAYS_GREEN = Schedule(0, 1, ((0, 1),))


@dataclass
class Program:
    phases: list[Phase]  # Empty if the light is switched off.
    offset: int
    kind: str
    source: Element = field(repr=False)

    @property
    def is_adaptive(self) -> bool:
        return self.kind not in ("static", "off")

    def openness(self, link_index: int) -> str:
        """Whether the link may be passed in each phase, as "1" or "0"."""
        try:
            return "".join([phase.openness[link_index] for phase in self.phases])
        except IndexError:
            message = f"state: expected a letter for link {link_index}, found too few"
            raise self.source.blame(InputError(message)) from None

    def schedule(self, openness: str, lost_time: int, margin: int) -> Schedule:
        if "0" not in openness:
            return ALWAYS_GREEN
        time, lead_in, loop = self._sequence()
        cycle = sum(self.phases[k].duration for k in loop)
        # After a lead-in, the first lap may begin within a green that later laps don't have.
        steady = time + sum(self.phases[k].duration for k in lead_in) + cycle if lead_in else 0
        time -= 0 if lead_in else cycle
        greens: list[list[int]] = []
        for index in lead_in + 5 * loop:  # Enough laps that no window kept is cut short.
            end = time + self.phases[index].duration
            if openness[index] == "1" and greens and greens[-1][1] == time:
                greens[-1][1] = end
            elif openness[index] == "1":
                greens.append([time, end])
            time = end
        is_endless = all(openness[index] == "1" for index in loop)
        windows = []
        for start, end in greens:
            if is_endless and end == time:
                start = min(start + lost_time, steady)
            else:
                start, end = _effective(start, end, lost_time, margin)
            if end > 0:
                windows.append((max(start, 0), end))
            if end > steady + cycle:
                break
        return Schedule(steady, cycle, tuple(windows))

    def mean_wait(self, openness: str) -> int:
        """For an adaptive program: the wait at a random time, if every phase is at its shortest.

        Greens are not trimmed, since a detector holds the green for a vehicle that is near.
        """
        if self.kind == "delay_based":  # It turns green for a lone vehicle as that comes up.
            return 0
        count = len(self.phases)
        phases = [
            p._replace(duration=p.shortest, following=(k + 1) % count)
            for k, p in enumerate(self.phases)
        ]
        _, cycle, windows = Program(phases, 0, "static", self.source).schedule(openness, 0, 0)
        area = last_end = 0
        for start, end in windows:  # Within a red, the wait falls evenly to 0.
            area += (start - min(last_end, cycle)) ** 2 - (start - min(start, cycle)) ** 2
            last_end = end
        return area // (2 * cycle)

    def _sequence(self) -> tuple[int, list[int], list[int]]:
        """When the phase of time 0 began, the phases from it that run once, and those that loop.

        As in sumo, the offset is counted through all phases in file order, whatever `next` says.
        """
        index, elapsed = 0, -self.offset % sum(phase.duration for phase in self.phases)
        while elapsed >= self.phases[index].duration:
            elapsed -= self.phases[index].duration
            index += 1
        seen: dict[int, int] = {}
        while index not in seen:
            seen[index] = len(seen)
            index = self.phases[index].following
        order = list(seen)
        return -elapsed, order[: seen[index]], order[seen[index] :]


def _effective(start: int, end: int, lost_time: int, margin: int) -> tuple[int, int]:
    """Trim a green. A short one is trimmed less, in proportion, and keeps a second."""
    trim = min(lost_time + margin, max(0, end - start - _SHORTEST_GREEN))
    lost = trim and trim * lost_time // (lost_time + margin)
    return start + lost, end - (trim - lost)


class Programs:
    """The programs of every light. As in sumo, the one loaded last runs."""

    def __init__(self) -> None:
        self.running: dict[str, Program] = {}
        self._loaded: dict[tuple[str, str], Program] = {}

    def load(self, element: Element) -> None:
        attributes = element.attributes
        light, name = values.text(attributes, "id"), attributes.get("programID", "")
        begins_with_run = attributes.get("offset") == "begin"
        offset = 0 if begins_with_run else values.ticks(attributes, "offset", 0, -MAX_SECONDS)
        phases = _phases(element.find_all("phase"))
        kind = attributes.get("type", "static")
        known = self._loaded.get((light, name))
        if known and phases:
            raise InputError(f"programID {excerpt(name)} exists already; sumo needs a new one")
        if known:  # Without phases it only moves the offset.
            known.offset = offset
        elif phases or "off" in (name, kind) or kind.startswith("rail"):
            phases = [] if "off" in (name, kind) else phases
            source = Element(element.tag, {"id": light}, element.file, element.line)
            program = Program(phases, offset, kind, source)
            self.running[light] = self._loaded[light, name] = program
        else:
            raise InputError(
                f"expected phases, or the programID of a loaded program, found {excerpt(name)}"
            )


def _phases(elements: list[Element]) -> list[Phase]:
    if len(elements) > MAX_PHASES:
        raise InputError(f"expected at most {MAX_PHASES} phases, found {len(elements)}")
    phases = []
    for index, element in enumerate(elements):
        try:
            phases.append(_phase(element, index, len(elements)))
        except InputError as error:
            raise element.blame(error) from None
    return phases


def _phase(element: Element, index: int, count: int) -> Phase:
    attributes = element.attributes
    duration = values.ticks(attributes, "duration")
    if not duration:
        raise values.unexpected(attributes, "duration", "more than 0")
    state = values.text(attributes, "state")
    if state.strip(_OPEN + _CLOSED):
        raise values.unexpected(attributes, "state", f"only the letters {_OPEN}{_CLOSED}")
    following = -1
    if choices := attributes.get("next", "").split():  # A static program takes the first.
        following = values.whole({"next": choices[0]}, "next", -1, count - 1)
    shortest = values.ticks(attributes, "minDur", duration, least=-1)
    return Phase(
        duration,
        shortest if shortest > 0 else duration,
        state.translate(_OPENNESS),
        following if following >= 0 else (index + 1) % count,
    )
