"""The messages of a command on SUMO input, on the terminal and in log files."""

import gc
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from signalcab.cli.terminal import ProgressBar
from signalcab.errors import SignalcabError, printable
from signalcab.files import write_whole
from signalcab.sumo.model.settings import Listener


@contextmanager
def listening(
    note: Callable[[str], None],
    warn: Callable[[str], None],
    on_stage: Callable[[str], None] | None = None,
    has_bar: bool = True,
) -> Iterator[Listener]:
    """With a bar for all that is done within the block."""
    stages = [""]

    def report(stage: str, done: int, total: int) -> None:
        if stage != stages[-1]:
            stages.append(stage)
            progress.stage(stage)
            if on_stage:
                on_stage(stage)
        if has_bar:
            progress.update(done, total)

    gc.disable()  # A run is millions of objects that live to the end; scanning them is waste.
    try:
        with ProgressBar("Reading", quiet_seconds=0.5) as progress:
            yield Listener(note, warn, report)
    finally:
        gc.freeze()
        gc.enable()


def model_name(simulator: str, seeds: range) -> str:
    """Where a time comes from."""
    which = f"seeds {seeds[0]} to {seeds[-1]}" if len(seeds) > 1 else f"seed {seeds[0]}"
    return f"{'sumo' if simulator == 'sumo' else 'our simulation'}, on {which}"


class Log:
    """Messages go to standard error, since standard output may be the routes themselves."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        self._lines: list[tuple[bool, str]] = []  # Each with whether it is a complaint.
        self._warnings = 0

    def __enter__(self) -> "Log":
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        options, most = self._options, self._options.aggregate_warnings
        if 0 <= most < self._warnings:
            self._complain("warning", f"{self._warnings - most} more warnings were not shown")
        if isinstance(error, SignalcabError):
            self._lines.append((True, f"signalcab: error: {printable(str(error))}"))
        for path, kinds in (
            (options.log, (False, True)),
            (options.message_log, (False,)),
            (options.error_log, (True,)),
        ):
            if path and path.upper() != "NUL":
                write_whole(
                    path, [f"{line}\n".encode() for kind, line in self._lines if kind in kinds]
                )

    def note(self, message: str) -> None:
        self._complain("note", message)

    def warn(self, message: str) -> None:
        self._warnings += 1
        if not 0 <= self._options.aggregate_warnings < self._warnings:
            self._complain("warning", message)

    def stage(self, stage: str) -> None:
        if self._options.verbose:
            self.say([f"{stage} ..."], True)

    def say(self, lines: list[str], is_shown: bool, is_complaint: bool = False) -> None:
        for line in map(printable, lines):
            self._lines.append((is_complaint, line))
            if is_shown and sys.stderr:
                print(line, file=sys.stderr)

    def _complain(self, kind: str, message: str) -> None:
        self.say([f"signalcab: {kind}: {message}"], not self._options.no_warnings, True)
