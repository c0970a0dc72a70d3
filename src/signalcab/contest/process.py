"""Runs a user's command once, within caps on time, memory and output."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from tempfile import TemporaryFile
from threading import Event, Thread
from time import monotonic
from typing import IO, Literal, NamedTuple

import psutil

from signalcab.errors import SignalcabError, excerpt
from signalcab.files import reason
from signalcab.language import _

MAX_OUTPUT_BYTES = 1 << 16
_MEGABYTE = 1 << 20
_MAX_FILE_BYTES = 256 * _MEGABYTE
_STACK_BYTES = 256 * _MEGABYTE
_WATCH_SECONDS = 0.02

Excess = Literal["time-out", "too-much-memory", "too-much-output"]


class Caps(NamedTuple):
    seconds: float
    megabytes: int
    cancel: Event | None = None  # Lets another thread end the run, as Ctrl-C would.


class Run(NamedTuple):
    exit_code: int  # Negative for a signal.
    output: bytes
    errors: bytes  # Its start and its end, if it is long.
    excess: Excess | None = None  # The cap for which it was stopped.
    seconds: float = 0
    has_read_input: bool = True


def run(command: Sequence[str], data: bytes, caps: Caps, folder: str | None = None) -> Run:
    with TemporaryFile(buffering=0) as stdin:
        stdin.write(data)
        stdin.seek(0)
        process = _start(command, stdin, folder)
        try:
            done = _watch(process, caps)
        except BaseException:  # Ctrl-C does not reach a process in a group of its own.
            _end_group(process)
            process.wait()
            raise
        return done._replace(has_read_input=stdin.tell() > 0)  # The two share one position.


def _watch(process: subprocess.Popen[bytes], caps: Caps) -> Run:
    started = monotonic()
    output, errors = bytearray(), bytearray()

    def read_output(pipe: IO[bytes]) -> None:
        with pipe:
            while len(output) <= MAX_OUTPUT_BYTES and (chunk := pipe.read(4096)):
                output.extend(chunk)
            if len(output) > MAX_OUTPUT_BYTES:
                _end_group(process)

    def read_errors(pipe: IO[bytes]) -> None:
        with pipe:  # Debugging output is no fault, so it is drained.
            while chunk := pipe.read(1 << 16):
                errors.extend(chunk)
                del errors[MAX_OUTPUT_BYTES:-MAX_OUTPUT_BYTES]

    readers = [
        Thread(target=read_output, args=[process.stdout], daemon=True),
        Thread(target=read_errors, args=[process.stderr], daemon=True),
    ]
    for reader in readers:
        reader.start()
    excess: Excess | None = None
    while not excess and not _ends_soon(process):
        if caps.cancel and caps.cancel.is_set():
            raise KeyboardInterrupt
        if _group_bytes(process.pid) > caps.megabytes * _MEGABYTE:
            excess = "too-much-memory"
        elif monotonic() - started > caps.seconds:
            excess = "time-out"
    seconds = monotonic() - started
    _end_group(process)  # Also after a normal exit, whose children may still hold the pipes.
    exit_code = process.wait()
    for reader in readers:
        reader.join(1)
    if len(output) > MAX_OUTPUT_BYTES or -exit_code == getattr(signal, "SIGXFSZ", None):
        excess = "too-much-output"
    return Run(exit_code, bytes(output), bytes(errors), excess, seconds)


def _ends_soon(process: subprocess.Popen[bytes]) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(_WATCH_SECONDS)
    return process.returncode is not None


def _group_bytes(leader: int) -> int:
    """Resident memory. A cap on addresses would stop Java and sanitizers from starting at all."""
    members = []
    if sys.platform == "win32":
        with suppress(psutil.Error):
            members = [leader, *(child.pid for child in psutil.Process(leader).children(True))]
    else:
        for pid in psutil.pids():
            with suppress(OSError):
                members += [pid] * (os.getpgid(pid) == leader)
    total = 0
    for pid in members:
        with suppress(psutil.Error):
            total += psutil.Process(pid).memory_info().rss
    return total


def _start(command: Sequence[str], stdin: IO[bytes], folder: str | None) -> subprocess.Popen[bytes]:
    _set_inherited_limits()
    pipe = subprocess.PIPE
    try:
        process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=stdin,
            stdout=pipe,
            stderr=pipe,
            cwd=folder,
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        name, cause = command[0], reason(error)
        if os.path.isfile(name) and not os.path.dirname(name):
            cause = _("it is not on the PATH (did you mean ./{name}?)", name=name)
        elif " " in name and not os.path.exists(name):
            cause = _("there is no shell: give each word as an argument of its own")
        raise SignalcabError(
            _("cannot start {name}: {reason}", name=excerpt(name), reason=cause)
        ) from None
    if sys.platform == "linux":
        with suppress(psutil.Error, OSError):
            psutil.Process(process.pid).rlimit(psutil.RLIMIT_FSIZE, (_MAX_FILE_BYTES,) * 2)
    return process


@cache
def _set_inherited_limits() -> None:
    """As on a judge: a deep stack, and no core file after a crash."""
    if sys.platform != "win32":
        import resource

        for kind, wanted in ((resource.RLIMIT_STACK, _STACK_BYTES), (resource.RLIMIT_CORE, 0)):
            soft, hard = resource.getrlimit(kind)
            if not wanted or 0 <= soft < wanted:
                with suppress(ValueError, OSError):
                    resource.setrlimit(kind, (wanted if hard < 0 else min(wanted, hard), hard))


def _end_group(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
