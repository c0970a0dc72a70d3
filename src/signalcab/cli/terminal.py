"""Messages and progress on standard error."""

from __future__ import annotations

import io
import os
import stat
import sys
import time

from signalcab.errors import printable
from signalcab.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Self, TextIO

    import rich.progress

_QUIET_SECONDS = 2.0
_CHINESE = ("cp936", "gbk", "cp54936", "gb18030")


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def choose_encoding(stream: TextIO | None) -> None:
    """Windows gives a file or a pipe the local code page, which may lack Chinese, so we use UTF-8.

    A pipe keeps a Chinese code page, because PowerShell and `more` read it as that.
    """
    if stream is None or stream.isatty() or os.environ.get("PYTHONIOENCODING"):
        return
    is_pipe = stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    if isinstance(stream, io.TextIOWrapper) and not (is_pipe and stream.encoding in _CHINESE):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def complain(kind: str, message: str) -> None:
    if sys.stderr:
        print(f"signalcab: {kind}: {printable(message)}", file=sys.stderr)


def note(message: str) -> None:
    complain("note", message)


class ProgressBar:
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
