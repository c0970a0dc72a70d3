"""Runs a student's Python file within this interpreter, as if it had a process of its own.

The page gives this module an interpreter to itself, since it replaces parts of the library.
"""

import array
import atexit
import builtins
import gc
import json
import linecache
import os
import shutil
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import ModuleType
from typing import Any, NoReturn

_FOLDER, _STDIN = "/solution", "/solution-input"
_LARGEST_SIZE = 2**63 - 1  # As on a judge; it is a favourite infinity.
_STREAMS = ("stdin", "stdout", "stderr")

_kept_outputs: list[int] = []  # Copies of descriptors 1 and 2, which a solution may close.
_exit_functions: list[Callable[[], object]] = []


def run_script(request_json: str) -> str:
    """Both are JSON. The page collects what is written to standard output and standard error."""
    request = json.loads(request_json)
    with _own_folder(request["input"]), _own_streams() as stdin, _own_settings():
        result = _execute(request["program"], request["name"])
        result["has_read_input"] = os.lseek(stdin, 0, os.SEEK_CUR) > 0
    result["files"] = {name: _start_of(name, request["output_bytes"]) for name in os.listdir()}
    return json.dumps(result)


def _execute(source: str, name: str) -> dict[str, Any]:
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__, sys.argv = name, [name]
    linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
    result: dict[str, Any] = {"exit_code": 0}
    try:
        exec(compile(source, name, "exec", dont_inherit=True), vars(main))
    except SystemExit as ending:
        code = ending.code or 0
        result["exit_code"] = code & 0xFF if isinstance(code, int) else 1
    except BaseException as error:
        frames = error.__traceback__ and error.__traceback__.tb_next
        with suppress(OSError, ValueError, MemoryError):
            traceback.print_exception(type(error), error, frames, file=sys.__stderr__)
        result = {"exit_code": 1, "lack": _lack(error)}
        if isinstance(error, MemoryError):
            result["excess"] = "too-much-memory"
    with suppress(BaseException):
        while _exit_functions:
            _exit_functions.pop()()
    # The files that it left open are flushed and closed as they are freed.
    for stream in _STREAMS:
        for attribute in (stream, f"__{stream}__"):
            with suppress(AttributeError, OSError, ValueError):
                getattr(sys, attribute).flush()
            setattr(sys, attribute, None)
    vars(main).clear()
    return result


def _lack(error: BaseException) -> str | None:
    if isinstance(error, ModuleNotFoundError):
        return "module"
    return "stack" if isinstance(error, RecursionError) and "kB" in str(error) else None


@contextmanager
def _own_folder(text: str) -> Iterator[None]:
    os.chdir("/")
    shutil.rmtree(_FOLDER, ignore_errors=True)
    os.mkdir(_FOLDER)
    os.chdir(_FOLDER)
    with open(_STDIN, "w") as stream:
        stream.write(text)
    yield
    os.chdir(_FOLDER)


@contextmanager
def _own_streams() -> Iterator[int]:
    """Yields a descriptor that shares its position with standard input, which may get closed."""
    for number, descriptor in enumerate([_kept_outputs[0], *_kept_outputs]):
        os.dup2(descriptor, number)  # All three are taken now, so the input gets another.
    stdin = os.open(_STDIN, os.O_RDONLY)
    os.dup2(stdin, 0)
    for number, name in enumerate(_STREAMS):
        setattr(sys, name, os.fdopen(number, "w" if number else "r", -1, "utf-8", closefd=False))
        setattr(sys, f"__{name}__", getattr(sys, name))
    yield stdin
    os.close(stdin)


@contextmanager
def _own_settings() -> Iterator[None]:
    """Undoes what a solution commonly changes, and frees what it leaves in cycles."""
    names, limit = dict(vars(builtins)), sys.getrecursionlimit()
    yield
    vars(builtins).update(names)
    sys.setrecursionlimit(limit)
    gc.enable()
    gc.collect()


def _start_of(name: str, most: int) -> str:
    with suppress(OSError), open(name, errors="replace") as stream:
        return "" if name.endswith(".in") else stream.read(most + 1)
    return ""


def _supply_input(event: str, arguments: tuple[Any, ...]) -> None:
    """Whatever NAME.in it opens holds the input."""
    if event == "open" and str(path := arguments[0]).endswith(".in") and not os.path.lexists(path):
        with suppress(OSError):
            os.symlink(_STDIN, path)


class _WideArray(array.array):  # type: ignore[type-arg]
    """A C long has 64 bits on a judge."""

    def __new__(cls, typecode: str, *values: Any) -> Any:
        return super().__new__(cls, {"l": "q", "L": "Q"}.get(typecode, typecode), *values)


def _exit(code: int) -> NoReturn:
    raise SystemExit(code)


def _at_exit(function: Callable[..., object], *arguments: object) -> object:
    _exit_functions.append(lambda: function(*arguments))
    return function


def install() -> None:
    """There are no threads, so one that is started for the sake of a deep stack runs at once."""
    replacements: list[tuple[object, str, object]] = [
        (threading.Thread, "start", lambda thread: thread.run()),
        (threading.Thread, "join", lambda thread, timeout=None: None),
        (threading, "stack_size", lambda size=0: 0),
        (os, "_exit", _exit),
        (os, "system", lambda command: 0),  # For os.system("pause").
        (atexit, "register", _at_exit),
        (array, "array", _WideArray),
        (sys, "maxsize", _LARGEST_SIZE),
    ]
    for owner, name, value in replacements:
        setattr(owner, name, value)
    _kept_outputs.extend(map(os.dup, (1, 2)))
    sys.addaudithook(_supply_input)
    gc.freeze()  # So that the collection after each run is quick.
