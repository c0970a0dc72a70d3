"""Messages and progress on standard error."""

from __future__ import annotations

import sys
import time

from signalcab.errors import printable
from signalcab.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Self, TextIO

    import rich.progress

_QUIET_SECONDS = 2.0


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def complain(kind: str, message: str) -> None:
    if sys.stderr:
        print(f"signalcab: {kind}: {printable(message)}", file=sys.stderr)


def note(message: str) -> None:
    complain("note", message)


class Progress:
    """A bar on a terminal. It appears, and Rich is imported, only once a run has proved long."""

    def __init__(self, title: str, quiet_seconds: float = _QUIET_SECONDS) -> None:
        self._title = title
        self._due = time.monotonic() + quiet_seconds if is_terminal(sys.stderr) else None
        self._bar: rich.progress.Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None

    def stage(self, title: str) -> None:
        self._title = title

    def update(self, done: int, total: int) -> None:
        if self._due is None or time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.1
        if self._bar is None:
            import rich.console
            import rich.progress

            console = rich.console.Console(stderr=True)
            self._bar = rich.progress.Progress(console=console, transient=True)
            self._bar.add_task("")
            self._bar.start()
        task = self._bar.task_ids[0]
        self._bar.update(task, description=_(self._title), completed=done, total=total or None)
