"""Runs a user's command once, within caps on time, memory and output."""

import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from tempfile import TemporaryFile
from threading import Event, Thread
from time import monotonic
from typing import IO

import psutil

from signalcab.contest.running.groups import CREATION_FLAGS, ProcessGroup
from signalcab.contest.running.program import MAX_OUTPUT_BYTES, Caps, Excess, Run
from signalcab.errors import SignalcabError, excerpt
from signalcab.files import reason
from signalcab.language import _

_MEGABYTE = 1 << 20
_MAX_FILE_BYTES = 256 * _MEGABYTE
STACK_BYTES = 256 * _MEGABYTE
_WATCH_SECONDS = 0.02
_LARGE_INPUT_BYTES, _FIRST_LOOK_SECONDS = 10_000, 0.001
_NO_ERROR_BOXES = 0x8003  # SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SEM_NOOPENFILEERRORBOX.


def run(
    command: Sequence[str],
    data: bytes,
    caps: Caps,
    folder: str | None = None,
    environment: Mapping[str, str] | None = None,
    file_bytes: int = 0,
) -> Run:
    """`file_bytes` is the size of an input that it may read from a file instead."""
    with TemporaryFile(buffering=0) as stdin:
        stdin.write(data)
        stdin.seek(0)
        process = _start(command, stdin, folder, environment)
        group = ProcessGroup(process)
        try:
            # On a large input the memory is of interest, also if the run is over at once.
            is_large = max(len(data), file_bytes) > _LARGE_INPUT_BYTES
            done = _watch(process, group, caps, _FIRST_LOOK_SECONDS if is_large else _WATCH_SECONDS)
        except BaseException:  # Ctrl-C does not reach a process in a group of its own.
            group.end()
            process.wait()
            raise
        return done._replace(has_read_input=stdin.tell() > 0)  # The two share one position.


class _Usage:
    """What a process and all that it starts have used so far."""

    def __init__(self, group: ProcessGroup) -> None:
        self.ended = Event()
        self.bytes = 0  # Resident. A cap on addresses would keep Java and sanitizers from starting.
        self.most_bytes = 0
        self.clock_seconds = 0.0
        self._group = group
        self._sampled_at = monotonic()
        Thread(target=self._await_end, daemon=True).start()

    def sample(self) -> None:
        self.bytes, is_runnable = 0, False
        for pid in self._group.members():
            with suppress(psutil.Error), (member := psutil.Process(pid)).oneshot():
                self.bytes += member.memory_info().rss
                # Elsewhere, a process that sleeps may be called running too.
                is_runnable |= sys.platform == "linux" and member.status() == psutil.STATUS_RUNNING
        self.most_bytes = max(self.most_bytes, self.bytes)
        before, self._sampled_at = self._sampled_at, monotonic()
        self.clock_seconds += 0 if is_runnable else self._sampled_at - before

    def _await_end(self) -> None:
        try:
            self._group.await_leader()
        finally:
            self.ended.set()


def _watch(process: subprocess.Popen[bytes], group: ProcessGroup, caps: Caps, pause: float) -> Run:
    if sys.platform == "linux":
        with suppress(psutil.Error, OSError):
            psutil.Process(process.pid).rlimit(psutil.RLIMIT_FSIZE, (_MAX_FILE_BYTES,) * 2)
    usage = _Usage(group)
    output, errors = bytearray(), bytearray()

    def read_output(pipe: IO[bytes]) -> None:
        with pipe:
            while len(output) <= MAX_OUTPUT_BYTES and (chunk := pipe.read(4096)):
                output.extend(chunk)
            if len(output) > MAX_OUTPUT_BYTES:
                group.end()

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
    while not excess and not usage.ended.wait(pause):
        pause = min(1.5 * pause, _WATCH_SECONDS)
        if caps.cancel and caps.cancel.is_set():
            raise KeyboardInterrupt
        usage.sample()
        if usage.bytes > caps.megabytes * _MEGABYTE:
            excess = "too-much-memory"
        elif group.seconds() > caps.seconds or usage.clock_seconds > caps.clock_seconds:
            excess = "time-out"
    group.end()  # Also after a normal exit, whose children may still hold the pipes.
    usage.ended.wait()
    exit_code = process.returncode
    for reader in readers:
        reader.join(1)
    if len(output) > MAX_OUTPUT_BYTES or -exit_code == getattr(signal, "SIGXFSZ", None):
        excess = "too-much-output"
    elif not excess and group.seconds() > caps.seconds:
        excess = "time-out"
    done = Run(exit_code, bytes(output), bytes(errors), excess, group.seconds())
    return done._replace(megabytes=usage.most_bytes / _MEGABYTE)


def _start(
    command: Sequence[str],
    stdin: IO[bytes],
    folder: str | None,
    environment: Mapping[str, str] | None,
) -> subprocess.Popen[bytes]:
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
            env={**os.environ, **environment} if environment else None,
            start_new_session=True,
            creationflags=CREATION_FLAGS,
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
    return process


@cache
def _set_inherited_limits() -> None:
    """As on a judge: a deep stack, and no core file or dialogue box after a crash."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetErrorMode(_NO_ERROR_BOXES)
    else:
        import resource

        for kind, wanted in ((resource.RLIMIT_STACK, STACK_BYTES), (resource.RLIMIT_CORE, 0)):
            soft, hard = resource.getrlimit(kind)
            if not wanted or 0 <= soft < wanted:
                with suppress(ValueError, OSError):
                    resource.setrlimit(kind, (wanted if hard < 0 else min(wanted, hard), hard))
