"""All that the diagnosis knows of a solution. Nothing here starts a process."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from threading import Event
from typing import Literal, NamedTuple

MAX_OUTPUT_BYTES = 1 << 16
SUFFIXES = {
    ".c": "C",
    **dict.fromkeys((".cpp", ".cc", ".cxx", ".c++"), "C++"),
    ".java": "Java",
    ".py": "Python",
}

Excess = Literal["time-out", "too-much-memory", "too-much-output"]
# Under sanitizers; or unoptimised, with each variable that lacks a first value set to 0 or to junk.
Instrument = Literal["sanitizers", "zeros", "junk"]


class Caps(NamedTuple):
    seconds: float  # Of processor time.
    megabytes: int
    cancel: Event | None = None  # Lets another thread end the run, as Ctrl-C would.

    @property
    def clock_seconds(self) -> float:
        """For a run that sleeps or waits. Time spent waiting for a free core does not count."""
        return 2 * self.seconds + 2


class Run(NamedTuple):
    exit_code: int  # Negative for a signal.
    output: bytes
    errors: bytes  # Its start and its end, if it is long.
    excess: Excess | None = None  # The cap for which it was stopped.
    seconds: float = 0  # Of processor time.
    has_read_input: bool = True
    megabytes: float = 0  # The most resident memory seen; 0 if it ended before the first look.


@dataclass(kw_only=True)
class Program:
    """Only `run` is required. The rest is evidence, which the diagnosis can do without."""

    name: str = ""
    language: str | None = None
    text: str = ""  # Its source.
    problem: str | None = None  # It may read NAME.in and write NAME.out.
    # The files that messages may name, each with the name by which the student knows it.
    own_files: Mapping[str, str] = field(default_factory=dict)

    def run(self, data: bytes, caps: Caps) -> Run:
        raise NotImplementedError

    def files_written(self) -> list[str]:
        return []

    def with_standard_streams(self) -> "Program | None":
        """Where files are required, the same program without that rule."""
        return None

    def warnings(self) -> str:
        """What the compiler prints with all its usual warnings on."""
        return ""

    def instrumented(self, instrument: Instrument) -> "Program | None":
        return None

    def edited(self, text: str) -> "Program | None":
        """Another source, built just as this one was; None if it does not compile."""
        return None

    def drafts(self, texts: Sequence[str]) -> Iterator["Program | None"]:
        """Like `edited` for each, but built in any way that is quicker."""
        return map(self.edited, texts)


def language_of_source(path: str) -> str | None:
    suffix = os.path.splitext(path)[1]
    return SUFFIXES.get(suffix.lower())
