"""Makes a student's source file ready to run, in a scratch folder of its own."""

import os
import re
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from signalcab.contest import process
from signalcab.contest.judge import text_of
from signalcab.contest.process import Caps, Run
from signalcab.errors import InputError, SignalcabError
from signalcab.files import decoded, open_input
from signalcab.language import _

SUFFIXES = {
    ".c": "C",
    **dict.fromkeys((".cpp", ".cc", ".cxx", ".c++"), "C++"),
    ".java": "Java",
    ".py": "Python",
}
_COMPILERS = {"C": ("gcc", "clang", "cc"), "C++": ("g++", "clang++", "c++")}
_MAX_SOURCE_BYTES = 1 << 22
_COMPILE_SECONDS, _COMPILE_MEGABYTES = 60, 2048
_OPENS_FILE = re.compile(r"^(?:(?!//).)*\b(?:f(?:re)?open|i?fstream)\b", re.MULTILINE)
_PUBLIC_CLASS = re.compile(r"^[ \t]*public\s+(?:(?:final|abstract)\s+)*class\s+(\w+)", re.MULTILINE)


class CompileError(InputError):
    """`details` is what the compiler printed."""

    details = ""


class MissingCompilerError(SignalcabError):
    pass


class Solution(NamedTuple):
    command: Sequence[str]
    folder: str | None = None  # Where it runs; None for the current one.
    opens_files: bool = False  # As far as its source shows.

    def run(self, data: bytes, caps: Caps) -> Run:
        done = process.run(self.command, data, caps, self.folder)
        if self.folder:  # Tracebacks should name the student's file, not our copy.
            scratch = os.fsencode(os.path.dirname(self.folder) + os.sep)
            return done._replace(errors=done.errors.replace(scratch, b""))
        return done

    def files_written(self) -> list[str]:
        return sorted(path.name for path in Path(self.folder).glob("*")) if self.folder else []


def language_of_source(path: str) -> str | None:
    suffix = os.path.splitext(path)[1]
    return SUFFIXES.get(suffix.lower())


def is_source(command: Sequence[str]) -> bool:
    """A script that can be started as it is stays a command, with the interpreter that it names."""
    if len(command) > 1 or not language_of_source(command[0]):
        return False
    with suppress(OSError, TypeError), open(shutil.which(command[0]) or "", "rb") as script:
        return script.read(2) != b"#!"
    return True


@contextmanager
def built(path: str, caps: Caps) -> Iterator[Solution]:
    text = _source_text(path)
    with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as scratch:
        builder = _Builder(path, Path(scratch), caps)
        language = str(language_of_source(path))
        if language == "Python":
            command = builder.python(text)
        else:
            command = builder.java(text) if language == "Java" else builder.native(text, language)
        os.mkdir(folder := os.path.join(scratch, "run"))
        yield Solution(command, folder, bool(_OPENS_FILE.search(text)))


class _Builder:
    def __init__(self, path: str, scratch: Path, caps: Caps) -> None:
        self._path = path
        self._scratch = scratch
        self._caps = caps

    def python(self, text: str) -> list[str]:
        source = self._copy(re.sub(r"(?m)\A(.*\n)?#.*coding[:=].*", r"\1#", text))
        check = "import py_compile, sys; sys.exit(not py_compile.compile(sys.argv[1], 'checked'))"
        self._compile([sys.executable, "-P", "-c", check, source])
        # -P, since a solution may well be called heapq.py.
        return [sys.executable, "-P", "-B", "-X", "utf8", str(self._scratch / source)]

    def native(self, text: str, language: str) -> list[str]:
        program = str(self._scratch / "solution.exe")
        flags = ["-O2", "-DONLINE_JUDGE", "-iquote", os.path.dirname(os.path.abspath(self._path))]
        source = ["-x", language.lower(), self._copy(text)]
        self._compile(
            [self._tool(language, *_COMPILERS[language]), *flags, *source, "-o", program, "-lm"]
        )
        return [program]

    def java(self, text: str) -> list[str]:
        compiler, runner = self._tool("Java", "javac"), self._tool("Java", "java")
        public = _PUBLIC_CLASS.search(text)  # Java wants the file to be named after it.
        source = self._copy(text, f"{public[1] if public else 'Main'}.java")
        self._compile(
            [compiler, "-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d", "classes", source]
        )
        classes = self._scratch / "classes"
        starters = [
            ".".join(path.relative_to(classes).with_suffix("").parts)
            for path in sorted(
                classes.rglob("*.class"), key=lambda path: (path.stem != "Main", path)
            )
            if b"\x00\x04main" in path.read_bytes()
        ]
        heap = f"-Xmx{max(16, self._caps.megabytes * 3 // 4)}m"
        flags = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xss64m", heap]
        return [runner, *flags, "-cp", str(classes), starters[0] if starters else "Main"]

    def _copy(self, text: str, name: str = "") -> str:
        name = name or os.path.basename(self._path)
        (self._scratch / name).write_text(text, "utf-8", newline="")
        return name if name[0].isalnum() else os.path.join(os.curdir, name)  # Never an option.

    def _tool(self, language: str, *names: str) -> str:
        if found := next(filter(None, map(shutil.which, names)), None):
            return os.path.abspath(found)
        message = _(
            "{path}: {language} needs {tool}, which is not installed or not on the PATH",
            path=self._path, language=language, tool=names[0],
        )  # fmt: skip
        raise MissingCompilerError(message)

    def _compile(self, command: list[str]) -> None:
        caps = Caps(_COMPILE_SECONDS, _COMPILE_MEGABYTES, self._caps.cancel)
        done = process.run(command, b"", caps, str(self._scratch))
        if done.excess or done.exit_code:
            too_much = _("compiling it takes too much time or memory")
            error = CompileError(too_much if done.excess else _("it does not compile"), self._path)
            error.details = text_of(done.output + done.errors)
            raise error


def _source_text(path: str) -> str:
    """Editors on Chinese Windows save GBK or UTF-16, which compilers here would refuse."""
    with open_input(path) as stream:
        data = stream.read(_MAX_SOURCE_BYTES + 1)
    if len(data) > _MAX_SOURCE_BYTES:
        raise CompileError(_("it is longer than {most} bytes", most=_MAX_SOURCE_BYTES), path)
    return decoded(data)
