"""Builds C and C++: as a judge does, and in the ways that help to find a bug."""

import os
import sys
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from signalcab.contest.running.process import STACK_BYTES, Run
from signalcab.files import decoded

COMPILERS = {"C": ("gcc", "clang", "cc"), "C++": ("g++", "clang++", "c++")}
# The first that the compiler knows is taken. Left to themselves, old ones choose C++98.
_STANDARDS = {"C": ("gnu11", "gnu99"), "C++": ("gnu++17", "gnu++14", "gnu++11", "gnu++0x")}
_SANITIZING = ("-O0", "-g", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS")
SANITIZER_SETTINGS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:handle_sigill=1",
    "UBSAN_OPTIONS": "print_stacktrace=1",
}


class NativeBuild:
    """`call` runs a compiler's command in `scratch`, where `source` lies."""

    def __init__(
        self,
        compiler: str,
        language: str,
        source: str,
        flags: Sequence[str],
        scratch: Path,
        call: Callable[[list[str]], Run],
    ) -> None:
        self._compiler, self._language, self._source = compiler, language, source
        self._scratch, self._call = scratch, call
        # One list of flags serves a whole class, so a standard applies to its own language only.
        self._flags = [
            flag
            for flag in flags
            if not flag.startswith("-std=") or ("++" in flag) == (language == "C++")
        ]
        self._standard = ""

    def build(self) -> tuple[Run, list[str]]:
        """What the compiler did, and the command that runs its program."""
        for standard in _STANDARDS[self._language]:
            self._standard = standard
            done = self._compile("solution.exe")
            if not (done.exit_code and f"-std={self._standard}".encode() in _first_line(done)):
                break
        return done, [str(self._scratch / "solution.exe")]

    @cached_property
    def warnings(self) -> str:
        return decoded(self._compile("warnings.o", "-c", "-Wall").errors)

    @cached_property
    def sanitized(self) -> list[str] | None:
        """The command that runs it under sanitizers; None if the compiler has none."""
        for kinds in ("address,undefined", "undefined"):
            done = self._compile("sanitized.exe", *_SANITIZING, f"-fsanitize={kinds}")
            if not (done.exit_code or done.excess):
                return [str(self._scratch / "sanitized.exe")]
        return None

    def _compile(self, output: str, *more: str) -> Run:
        # Paths are relative, as MinGW cannot open one with Chinese letters in a user's name.
        usual = ["-O2", f"-std={self._standard}", "-DONLINE_JUDGE", *stack_flags(sys.platform)]
        source = ["-x", self._language.lower(), self._source, "-x", "none"]
        return self._call(
            [self._compiler, *usual, *source, *self._flags, *more, "-o", output, "-lm"]
        )


def stack_flags(platform: str) -> list[str]:
    """On Windows the linker sets the size of the stack, which is 1 or 2 MB otherwise."""
    return [f"-Wl,--stack,{STACK_BYTES}"] if platform == "win32" else []


def compiler_environment(scratch: Path) -> dict[str, str]:
    """MinGW cannot spell a folder with letters outside the code page, but it can its short name."""
    if sys.platform != "win32":
        return {}
    import ctypes

    short = ctypes.create_unicode_buffer(1024)
    ctypes.windll.kernel32.GetShortPathNameW(str(scratch), short, len(short))
    folder = short.value if short.value and short.value.isascii() else os.environ.get("PUBLIC")
    return dict.fromkeys(("TMP", "TEMP"), folder) if folder else {}


def _first_line(done: Run) -> bytes:
    return done.errors.partition(b"\n")[0]
