"""Builds C and C++: as a judge does, and in the ways that help to find a bug."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from signalcab.contest.running import drafting
from signalcab.contest.running.process import STACK_BYTES
from signalcab.contest.running.program import Instrument, Run
from signalcab.files import decoded

COMPILERS = {"C": ("gcc", "clang", "cc"), "C++": ("g++", "clang++", "c++")}
# The first that the compiler knows is taken. Left to themselves, old ones choose C++98.
_STANDARDS = {"C": ("gnu11", "gnu99"), "C++": ("gnu++17", "gnu++14", "gnu++11", "gnu++0x")}
_SANITIZING = ("-g", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS")
_INSTRUMENTS: dict[Instrument, list[tuple[str, ...]]] = {  # Likewise.
    "sanitizers": [(*_SANITIZING, f"-fsanitize={k}") for k in ("address,undefined", "undefined")],
    "zeros": [("-ftrivial-auto-var-init=zero",)],
    "junk": [("-ftrivial-auto-var-init=pattern",)],
}
SANITIZER_SETTINGS = {
    "ASAN_OPTIONS": "detect_leaks=0:handle_abort=1:handle_sigill=1",
    "UBSAN_OPTIONS": "print_stacktrace=1",
}


class NativeCompiler:
    """`call` runs a compiler's command in a folder. Each method builds in the source's folder."""

    def __init__(
        self,
        compiler: str,
        language: str,
        flags: Sequence[str],
        call: Callable[[list[str], Path], Run],
    ) -> None:
        self._compiler, self._language, self._call = compiler, language, call
        # One list of flags serves a whole class, so a standard applies to its own language only.
        self._flags = [
            flag
            for flag in flags
            if not flag.startswith("-std=") or ("++" in flag) == (language == "C++")
        ]
        self._standards = list(_STANDARDS[language])

    def build(self, source: Path, *more: str) -> tuple[Run, list[str]]:
        """What the compiler did, and the command that runs its program."""
        while True:
            done = self._compile(source, *more, "-o", "solution.exe")
            is_unknown = done.exit_code and f"-std={self._standards[0]}".encode() in _first(done)
            if not is_unknown or len(self._standards) == 1:
                return done, [str(source.with_name("solution.exe"))]
            del self._standards[0]

    def warnings(self, source: Path) -> str:
        return decoded(self._compile(source, "-c", "-Wall", "-o", "warnings.o").errors)

    def instrumented(self, source: Path, instrument: Instrument) -> list[str] | None:
        """None if the compiler cannot do that."""
        for flags in _INSTRUMENTS[instrument]:
            done, command = self.build(source, "-O0", *flags)
            if not (done.exit_code or done.excess):
                return command
        return None

    def drafts(self, folder: Path, texts: dict[int, str]) -> tuple[Run, dict[int, list[str]]]:
        (source := folder / "all.cpp").write_text(drafting.joined(texts), "utf-8", newline="")
        done, command = self.build(source, "-O0", "-w", "-fpermissive", "-Wno-return-type")
        return done, {number: [*command, str(number)] for number in texts}

    def _compile(self, source: Path, *more: str) -> Run:
        # Paths are relative, as MinGW cannot open one with Chinese letters in a user's name.
        usual = ["-O2", f"-std={self._standards[0]}", "-DONLINE_JUDGE", *stack_flags(sys.platform)]
        given = ["-x", self._language.lower(), as_argument(source), "-x", "none"]
        command = [self._compiler, *usual, *given, *self._flags, *more, "-lm"]
        return self._call(command, source.parent)


def as_argument(source: Path) -> str:
    """Its name, in a form that no program takes for an option."""
    return source.name if source.name[0].isalnum() else os.path.join(os.curdir, source.name)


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


def _first(done: Run) -> bytes:
    return done.errors.partition(b"\n")[0]
