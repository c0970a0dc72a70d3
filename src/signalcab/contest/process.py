"""Runs a user's command once, within bounds on time and output."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from tempfile import TemporaryFile
from threading import Thread
from typing import IO, NamedTuple

from signalcab.errors import SignalcabError, excerpt
from signalcab.files import reason

MAX_OUTPUT_BYTES = 1 << 16


class Run(NamedTuple):
    exit_code: int | None  # None after a time-out; negative for a signal.
    output: bytes  # Longer than MAX_OUTPUT_BYTES if the command was stopped for it.
    last_errors: bytes


def run(command: Sequence[str], text: str, timeout: float) -> Run:
    with TemporaryFile() as stdin:
        stdin.write(text.encode())
        stdin.seek(0)
        process = _start(command, stdin)
        try:
            return _watch(process, timeout)
        except BaseException:  # Ctrl-C does not reach a process in a group of its own.
            _end_group(process)
            raise


def _watch(process: subprocess.Popen[bytes], timeout: float) -> Run:
    output, errors = bytearray(), bytearray()

    def read_output(pipe: IO[bytes]) -> None:
        with pipe:
            while len(output) <= MAX_OUTPUT_BYTES and (chunk := pipe.read(4096)):
                output.extend(chunk)
            if len(output) > MAX_OUTPUT_BYTES:
                _end_group(process)

    def read_errors(pipe: IO[bytes]) -> None:
        with pipe:  # Debugging output is no fault, so it is drained and only its end is kept.
            while chunk := pipe.read(1 << 16):
                errors[:] = (errors + chunk)[-MAX_OUTPUT_BYTES:]

    readers = [
        Thread(target=read_output, args=[process.stdout], daemon=True),
        Thread(target=read_errors, args=[process.stderr], daemon=True),
    ]
    exit_code = None
    for reader in readers:
        reader.start()
    with suppress(subprocess.TimeoutExpired):
        exit_code = process.wait(timeout)
    _end_group(process)  # Also after a normal exit, whose children may still hold the pipes.
    process.wait()
    for reader in readers:
        reader.join(1)
    return Run(exit_code, bytes(output), bytes(errors))


def _start(command: Sequence[str], stdin: IO[bytes]) -> subprocess.Popen[bytes]:
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            command, bufsize=0, stdin=stdin, stdout=pipe, stderr=pipe, start_new_session=True
        )
    except (OSError, ValueError) as error:
        name, hint = command[0], ""
        if name.endswith((".py", ".cpp", ".cc", ".c", ".java")):
            hint = " (give the compiled program, or the interpreter and then the file)"
        elif os.path.isfile(name) and not os.path.dirname(name):
            hint = f" (did you mean ./{name}?)"
        elif " " in name:
            hint = " (there is no shell: give each word as an argument of its own)"
        raise SignalcabError(f"cannot start {excerpt(name)}: {reason(error)}{hint}") from None


def _end_group(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
